"""The model: everything that an analysis needs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from jacket.errors import located
from jacket.model.case_factors import earthquake_factors
from jacket.model.design_basis import standard_combinations
from jacket.model.display import Displayed, counted
from jacket.model.earthquake_cases import check_earthquakes, usual_combinations, usual_loads
from jacket.model.environment import STANDARD_GRAVITY, Sea, headings_of, sweep_of
from jacket.model.parts import ModelParts
from jacket.model.validation.limits import check_limits
from jacket.model.validation.references import check_references


@dataclass(frozen=True, kw_only=True)
class Model(ModelParts, Displayed):
    def __repr__(self) -> str:
        parts = {"joint": self.joints, "member": self.members, "plate": self.plates, "sea": self.seas}
        return f"<Model {self.title!r}: {', '.join(counted(len(part), noun) for noun, part in parts.items())}>"

    def _validate(self) -> None:
        with located(self.source.origins):
            check_limits(self)
            check_references(self)
            check_earthquakes(self)


def gravity_of(model: Model) -> float:
    return model.site.gravity if model.site else STANDARD_GRAVITY


def swept(model: Model) -> Model:
    """The model with each wave going round the whole circle, and its current and wind going with it."""

    def freed(sea: Sea) -> Sea:
        if sea.wave is None or sweep_of(sea):
            return sea
        turning: dict[str, Any] = {"current": sea.current, "wind": sea.wind}
        for key, flow in turning.items():
            if flow and flow.heading is not None and not flow.relative and len(headings_of(sea)) == 1:
                turning[key] = replace(flow, heading=flow.heading - headings_of(sea)[0], relative=True)
        return replace(
            sea, headings=None, phases=sea.phases if isinstance(sea.phases, int) else 72, keep=None, **turning
        )

    return replace(model, seas={name: freed(sea) for name, sea in model.seas.items()})


def with_conditions(model: Model) -> Model:
    """The model with its standard conditions written out as combinations."""
    if model.conditions is None:
        return model
    standard = standard_combinations(model.conditions, model.checks.code) | usual_combinations(model)
    chosen = (*model.design_cases, *standard) if model.design_cases else ()
    loads, combinations = {**model.loads, **usual_loads(model)}, {**model.combinations, **standard}
    return replace(model, loads=loads, combinations=combinations, conditions=None, design_cases=chosen)


def with_earthquake_cases(model: Model) -> Model:
    """The model with a design case for each earthquake that it puts in no combination."""
    if not (usual := usual_combinations(model)):
        return model
    chosen = (*design_cases(model), *usual) if model.design_cases or not model.combinations else ()
    loads, combinations = {**model.loads, **usual_loads(model)}, {**model.combinations, **usual}
    return replace(model, loads=loads, combinations=combinations, design_cases=chosen)


def without_earthquakes(model: Model) -> Model:
    """For a format that has none. The combinations that hold one go too, as they would pass for complete."""
    if not (gone := earthquake_factors(model.earthquakes, model.combinations)):
        return model

    def others(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(name for name in names if name not in gone)

    combinations = {
        name: replace(one, factors={part: one.factors[part] for part in others(one.factors)})
        for name, one in model.combinations.items()
        if name not in gone and others(one.factors)
    }
    checks = replace(model.checks, pile_cases=others(model.checks.pile_cases or ()) or None)
    return replace(
        model, earthquakes={}, combinations=combinations, design_cases=others(model.design_cases), checks=checks
    )


def design_cases(model: Model) -> tuple[str, ...]:
    return model.design_cases or tuple(model.combinations or {**model.loads, **model.seas})

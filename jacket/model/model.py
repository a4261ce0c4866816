"""The model: everything that an analysis needs."""

from dataclasses import dataclass, replace
from typing import Any

from jacket.errors import located
from jacket.model.design_basis import standard_combinations
from jacket.model.display import Displayed, counted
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
    standard = standard_combinations(model.conditions, model.checks.code)
    chosen = (*model.design_cases, *standard) if model.design_cases else ()
    return replace(model, combinations={**model.combinations, **standard}, conditions=None, design_cases=chosen)


def design_cases(model: Model) -> tuple[str, ...]:
    return model.design_cases or tuple(model.combinations or {**model.loads, **model.seas})

"""What each stage finds, and the one verdict on them all."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.results import Design, JointCheck, MemberCheck, Unchecked, Working
from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.inplace.json_text import case_json
from jacket.errors import InputError, unknown
from jacket.json_values import json_value
from jacket.model.display import Displayed, counted
from jacket.model.model import Model
from jacket.model.units import Dimension
from jacket.version import FORMAT, VERSION

Verdict = Literal["pass", "fail", "incomplete"]
GIVEN = "given"  # the source of a value that the user set


@dataclass(frozen=True)
class Factor:
    """A factor, or a default, that the stage used."""

    name: str
    value: float
    source: str  # a clause, GIVEN, or "recalled" where no source confirms it
    _dimension: Dimension | None = None


def given_or(name: str, given: float | None, default: float, source: str, kind: Dimension | None = None) -> Factor:
    return Factor(name, float(default), source, kind) if given is None else Factor(name, float(given), GIVEN, kind)


@dataclass(frozen=True)
class Criterion:
    """A limit on the stage as a whole, such as its reserve of buoyancy."""

    name: str
    value: float
    limit: float
    passed: bool
    where: str = ""  # the case, step or part that governs
    _dimension: Dimension | None = None


@dataclass(frozen=True)
class Outcome:
    """What a kind of stage hands back."""

    findings: Any  # a frozen dataclass; its fields become keys of the stage's JSON, but for those with an underscore
    designs: tuple[Design, ...] = ()  # from `checked`
    factors: tuple[Factor, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    notes: Notes = field(default_factory=Notes)
    not_checked: tuple[Unchecked, ...] = ()


@dataclass(frozen=True)
class StageResult:
    kind: str
    verdict: Verdict
    mass: float  # dry, with the contingency
    centre_of_mass: tuple[float, ...]
    factors: tuple[Factor, ...]
    criteria: tuple[Criterion, ...]
    members: Mapping[str, MemberCheck] = field(repr=False)
    joints: Mapping[str, JointCheck] = field(repr=False)
    not_checked: tuple[Unchecked, ...]
    scope: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    warnings: tuple[str, ...]
    findings: Any = field(repr=False)
    cases: Mapping[str, CaseResult] = field(repr=False)
    _frame: Model = field(repr=False)  # as it is in this stage
    _designs: tuple[Design, ...] = field(repr=False)

    def explain(self, name: str) -> list[Working]:
        """The governing calculation for a member, or for each brace of a joint."""
        for part in ("members", "joints"):
            worst = getattr(self, part).get(name)
            for design in self._designs:
                if worst and getattr(design, part).get(name) is worst:
                    return design.explain(name)
        raise InputError(unknown("checked member or joint", name, [*self.members, *self.joints]))


@dataclass(frozen=True)
class GoverningStage:
    utilisation: float
    clause: str
    stage: str
    case: str


@dataclass(frozen=True)
class Installation(Displayed):
    passed: bool  # only if nothing fails and nothing is left unchecked
    verdict: Verdict
    code: str
    members: Mapping[str, GoverningStage]
    joints: Mapping[str, GoverningStage]
    stages: Mapping[str, StageResult]
    not_run: tuple[str, ...]  # the model's other stages, which the verdict does not cover
    warnings: tuple[str, ...]
    model: Model

    def __repr__(self) -> str:
        return f"<Installation {self.model.title!r}: {self.verdict}, {counted(len(self.stages), 'stage')}>"

    def explain(self, name: str) -> list[Working]:
        """The calculation for a member, or for each brace of a joint, in the stage that governs it."""
        if not (worst := [part[name] for part in (self.members, self.joints) if name in part]):
            raise InputError(unknown("checked member or joint", name, [*self.members, *self.joints]))
        stage = worst[0].stage
        return [replace(one, title=f"Stage {stage}. {one.title}") for one in self.stages[stage].explain(name)]

    def to_dict(self) -> dict[str, Any]:
        """What `jacket install --json` prints."""
        head = {"format": FORMAT, "version": VERSION, "title": self.model.title, "warnings": [*map(str, self.warnings)]}
        checks = json_value(self, "stages", "warnings", "model")
        return head | {"checks": checks, "stages": {name: _stage_dict(one) for name, one in self.stages.items()}}


def _stage_dict(stage: StageResult) -> dict[str, Any]:
    cases = {name: json.loads(case_json(case)) for name, case in stage.cases.items()}
    return json_value(stage, "findings", "cases") | json_value(stage.findings) | {"cases": cases}

"""The cases of a lift, and their checks with the factor that each part takes."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.cases import StageCase, checked, coded_cases
from jacket.analysis.installation.lift.factors import LiftFactors, PartFactors
from jacket.analysis.installation.lift.sharing import Hanging, shortened, skews, without_pushing
from jacket.analysis.installation.results import Verdict
from jacket.arrays import Floats
from jacket.codes.lifting import iso_tolerance
from jacket.loads.loadset import LoadSet, combine
from jacket.model.stages.lift import Lift


class LiftCase(NamedTuple):
    loads: LoadSet  # with the contingency, DAF, skew and misfit
    static: Floats  # the slings' tensions in the same case without the DAF


def misfits(stage: Lift, names: list[str]) -> Floats:
    return np.array([stage.misfit.get(name, 0.0) for name in names], dtype=float)


def tries_tolerance(stage: Lift, hanging: Hanging) -> bool:
    """ISO has no skew factor, and asks for the misfit itself."""
    return stage.rule == "iso" and stage.skew is None and bool(hanging.influence.any())


def lift_cases(bare: Bare, stage: Lift, hanging: Hanging, factors: LiftFactors, name: str) -> dict[str, LiftCase]:
    rigging, daf, skew = hanging.rigging, factors.daf.value, factors.skew.value
    always = rigging.reach - rigging.lengths - misfits(stage, rigging.names)
    none = np.zeros(len(always))

    def case(on_weight: float, skewed: Floats = none, short: Floats = none) -> LiftCase:
        """A skew is a share of the load, so it grows with the DAF. A misfit is a length, and does not."""
        moving, still = (without_pushing(hanging, f * on_weight, always + short + f * skewed) for f in (daf, 1.0))
        loads = combine([(daf * on_weight, hanging.weight), (1.0, shortened(bare, rigging, moving))])
        return LiftCase(loads, on_weight * hanging.tensions + hanging.influence @ still)

    cases = {name: case(1.0)}
    if skew > 1 and hanging.influence.any():
        cases |= {f"{name} skew {slings}": case(1.0, skewed) for slings, skewed in skews(hanging, skew).items()}
    elif skew > 1:  # no sling can take load from another, so all take the factor
        cases[f"{name} skew"] = case(skew)
    if tries_tolerance(stage, hanging):
        errors = np.diag([iso_tolerance(length) for length in rigging.lengths])
        cases |= {f"{name} short {one}": case(1.0, short=e) for one, e in zip(rigging.names, errors, strict=True)}
    return cases


def designs_of(bare: Bare, hanging: Hanging, cases: dict[str, LiftCase], parts: PartFactors) -> list[Design]:
    """One for each factor, on the parts that take it. The first also holds the plain cases."""
    designs: list[Design] = []
    for factor in sorted({value for table in parts for value in table.values()}):
        staged = {} if designs else {name: StageCase(case.loads, checked=False) for name, case in cases.items()}
        for name, case in cases.items():
            label = name if factor == 1 else f"{name} x{factor:.6g}"
            coded = coded_cases(bare, label, combine([(factor, case.loads)]))
            staged |= {key: one for key, one in coded.items() if one.checked}
        members, joints, plates = ({name for name, value in table.items() if value == factor} for table in parts)
        designs.append(_only(checked(bare, hanging.supports, staged, joints=joints), members, plates))
    return designs


def _only(design: Design, members: set[str], plates: set[str]) -> Design:
    """The others are dropped afterwards, since a member that is left out of the check takes its joints with it."""
    kept_members = {name: one for name, one in design.members.items() if name in members}
    kept_plates = {name: one for name, one in design.plates.items() if name in plates}
    others = {("member", name) for name in design.members.keys() - members}
    unchecked = tuple(one for one in design.not_checked if (one.kind, one.name) not in others)
    values = [one.utilisation for part in (kept_members, kept_plates, design.joints) for one in part.values()]
    verdict: Verdict = "fail" if not all(value <= 1 for value in values) else "incomplete" if unchecked else "pass"
    return replace(
        design,
        members=kept_members,
        plates=kept_plates,
        not_checked=unchecked,
        verdict=verdict,
        passed=verdict == "pass",
    )

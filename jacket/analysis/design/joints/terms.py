"""The terms on which a case's joints are checked, and the state of a brace at one position."""

from collections.abc import Mapping
from typing import NamedTuple

from jacket.analysis.design.basis import Situation
from jacket.arrays import Floats
from jacket.codes.joints import simple as joints
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares
from jacket.codes.quantities import Calculation
from jacket.model.joint_rules import JointRules

# A state has these on its first axis: the six of JointForces, the three of Shares, and Qg.
P, M_IN, M_OUT, QG, STATE_SIZE = 0, 1, 2, 9, 10
BRACE, CHORD, SHARES = slice(0, 3), slice(3, 6), slice(6, 9)


class Terms(NamedTuple):
    code: str
    increase: float
    numbers: Mapping[str, float]
    sum_ratios: bool


def terms_of(code: str, rules: JointRules, numbers: dict[str, float], situation: Situation) -> Terms:
    increase = rules.allowable_increases.get(situation.case, situation.increase)
    if factor := rules.resistance_factors.get(situation.case, 1.0 if situation.accidental else None):
        numbers = numbers | dict.fromkeys(joints.RESISTANCE_FACTORS.values(), factor)
        numbers |= {"iso_joint_yield_factor": 1.0} if factor == 1 else {}
    return Terms(code, increase, numbers, rules.mixed_classes == "ratios")


def unpacked(state: Floats) -> tuple[JointForces, Shares, Floats]:
    return JointForces(*state[:6]), Shares(*state[SHARES]), state[QG]


def as_simple_joint(terms: Terms, geometry: JointGeometry, state: Floats, label: str = "") -> Calculation:
    code, increase, numbers, sum_ratios = terms
    return joints.check_joint(code, geometry, *unpacked(state), increase, numbers, sum_ratios, label)

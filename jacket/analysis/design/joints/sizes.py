"""The sizes and the steel that each connection is checked with: the model's, as its joint rules change them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.design.basis import Basis
from jacket.arrays import Bools, Floats
from jacket.codes.joints import simple as joints
from jacket.codes.joints.quantities import JointGeometry
from jacket.errors import InputError, unknown
from jacket.geometry.tubular_joints import Connections
from jacket.model.design_basis import Checks
from jacket.model.joint_rules import USUAL_RULES, Can, JointOverride, JointRules
from jacket.model.model import Model

AS_MODELLED, MODELLED_CAN = JointOverride(), Can()


def joint_rules_of(checks: Checks) -> JointRules:
    return checks.joint_rules or USUAL_RULES


def check_names(model: Model) -> None:
    """Refuse joint rules and pile cases that name what the model does not have."""
    rules, cases = joint_rules_of(model.checks), {**model.loads, **model.seas, **model.combinations}
    for name in model.checks.pile_cases or ():
        if name not in cases:
            raise InputError(unknown("case", name, cases), "checks", "pile_cases")

    def require(kind: str, names: Iterable[str] | None, known: Mapping[str, object], *key: str) -> None:
        for name in names or ():
            if name not in known:
                raise InputError(unknown(kind, name, known), "checks", "joint_rules", *key)

    for kind, known, keys in (
        ("case", cases, ("cases", "allowable_increases", "resistance_factors")),
        ("joint", model.joints, ("only", "leave_out", "at")),
        ("section", model.sections, ("yields", "inner_walls")),
    ):
        for key in keys:
            require(kind, getattr(rules, key), known, key)
    for joint, override in rules.at.items():
        require("member", override.cans, model.members, "at", joint, "cans")
        for name in override.cans:
            if joint not in model.members[name].joints:
                raise InputError(f"{name} does not end at {joint}", "checks", "joint_rules", "at", joint, "cans")


def chosen(basis: Basis, found: Connections, rules: JointRules) -> Bools:
    """The connections that are to be checked."""
    ends, layout = basis.ends, basis.layout
    at_joint = np.full(len(layout.xyz), rules.only is None and basis.checks.joints)
    at_joint[[layout.joint_index[name] for name in rules.only or ()]] = basis.checks.joints
    at_joint[[layout.joint_index[name] for name in rules.leave_out]] = False
    of_members = basis.wanted[ends.member[found.brace]] & basis.wanted[ends.member[found.chord]].any(axis=1)
    return of_members & at_joint[ends.joint[found.brace]]


def with_gap_limits(found: Connections, rules: JointRules) -> Connections:
    least = -np.inf if rules.least_gap is None else rules.least_gap
    return replace(found, gap=np.clip(found.gap, least, np.inf if rules.greatest_gap is None else rules.greatest_gap))


def geometry_of(basis: Basis, found: Connections, rules: JointRules) -> JointGeometry:
    """By connection. A yield stress that is not known is nan."""
    layout, ends = basis.layout, basis.ends
    joint_names, member_names = layout.joint_names, layout.member_names
    own = [rules.at.get(joint_names[joint], AS_MODELLED) for joint in ends.joint[found.brace].tolist()]
    braces = (member_names[member] for member in ends.member[found.brace].tolist())
    cans = [one.cans.get(brace, MODELLED_CAN) for one, brace in zip(own, braces, strict=True)]
    chord, brace = layout.segments.section[[found.chord_segment, ends.segment[found.brace]]]

    fy = _given([rules.yields.get(name, rules.yield_stress) for name in layout.section_index], basis.fy)
    of_joint = [one.yield_stress for one in own]
    fy_brace = _given(of_joint, fy[brace]) if rules.brace_yields else basis.fy[brace]

    T = _given([one.chord_wall for one in own], found.T)
    inner = np.array([rules.inner_walls.get(name, 0.0) for name in layout.section_index])[chord]
    inner[np.array([one.filled for one in own], dtype=bool)] = np.inf
    T_grouted = np.minimum(np.hypot(T, inner), rules.grouted_wall_limit * T) * (inner > 0)

    least = joints.least_can_length(found.D, found.d, found.theta)
    modelled = np.where(np.isinf(found.can_length) & (T > found.T), least, found.can_length)
    length = {"modelled": modelled, "least": least, "longer": np.maximum(modelled, least)}[rules.can_length]
    can = joints.can_factor(
        np.minimum(found.d / found.D, 1.0),
        found.D,
        np.minimum(_given([one.length for one in cans], length), 1e3),
        _given([one.nominal_wall for one in cans], found.nominal_wall),
        _given([one.wall for one in cans], T),
    )
    return JointGeometry(
        found.D, T, found.d, found.t, found.theta, _given(of_joint, fy[chord]), fy_brace, can, T_grouted
    )


def _given(values: list[float | None], otherwise: Floats) -> Floats:
    given = np.array(values, dtype=float)
    return np.where(np.isnan(given), otherwise, given)

"""The sizes and the steel that each connection is checked with: the model's, as its joint rules change them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.design.basis import Basis
from jacket.arrays import Bools, Floats, Ints
from jacket.codes.joints import simple as joints
from jacket.codes.joints.overlaps import least_overlap
from jacket.codes.joints.quantities import ISO_CODES, JointGeometry, joint_code
from jacket.errors import InputError, unknown
from jacket.geometry.tubular_joints import Connections
from jacket.model.design_basis import Checks
from jacket.model.joint_rules import USUAL_RULES, Can, JointOverride, JointRules
from jacket.model.model import Model
from jacket.model.sections import Section, Tube

AS_MODELLED, MODELLED_CAN = JointOverride(), Can()
CHORD_YIELD_RATIO = 0.8  # the most of its tensile strength that counts as yield (API 7.2.1)


def joint_rules_of(checks: Checks) -> JointRules:
    return checks.joint_rules or USUAL_RULES


def check_names(model: Model) -> None:
    """Refuse joint rules and pile cases that name what the model does not have."""
    rules, cases = (
        joint_rules_of(model.checks),
        {**model.loads, **model.seas, **model.earthquakes, **model.combinations},
    )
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
        for key in ("cans", "through"):
            require("member", getattr(override, key), model.members, "at", joint, key)
            for name in getattr(override, key):
                if joint not in model.members[name].joints:
                    raise InputError(f"{name} does not end at {joint}", "checks", "joint_rules", "at", joint, key)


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


def overrides_of(basis: Basis, found: Connections, rules: JointRules) -> list[JointOverride]:
    names = basis.layout.joint_names
    return [rules.at.get(names[joint], AS_MODELLED) for joint in basis.ends.joint[found.brace].tolist()]


def named_through(basis: Basis, found: Connections, rules: JointRules) -> Bools:
    """The braces that the model says run through their overlaps."""
    names, members = basis.layout.member_names, basis.ends.member[found.brace].tolist()
    both = zip(overrides_of(basis, found, rules), members, strict=True)
    return np.array([names[member] in one.through for one, member in both], dtype=bool)


def yields_of(basis: Basis, found: Connections, rules: JointRules) -> tuple[Floats, Floats]:
    """Of the chord and of the brace, whatever their tensile strengths."""
    chord, brace = sections_of(basis, found)
    fy = _given([rules.yields.get(name, rules.yield_stress) for name in basis.layout.section_index], basis.fy)
    of_joint = [one.yield_stress for one in overrides_of(basis, found, rules)]
    return _given(of_joint, fy[chord]), _given(of_joint, fy[brace]) if rules.brace_yields else basis.fy[brace]


def sections_of(basis: Basis, found: Connections) -> Ints:
    """(2, connections): of the chord and of the brace."""
    return basis.layout.segments.section[[found.chord_segment, basis.ends.segment[found.brace]]]


def geometry_of(basis: Basis, found: Connections, rules: JointRules) -> JointGeometry:
    """By connection. A yield stress that is not known is nan."""
    layout, code, own = basis.layout, rules.code or basis.code, overrides_of(basis, found, rules)
    braces = (layout.member_names[member] for member in basis.ends.member[found.brace].tolist())
    cans = [one.cans.get(brace, MODELLED_CAN) for one, brace in zip(own, braces, strict=True)]
    ratios = np.array([[CHORD_YIELD_RATIO], [joint_code(code).brace_yield_ratio]])
    limits = ratios * np.nan_to_num(basis.fu, nan=np.inf)[sections_of(basis, found)]
    fy_chord, fy_brace = np.minimum(yields_of(basis, found, rules), limits)

    T = _given([one.chord_wall for one in own], found.T)
    walls = [_inner_wall(layout.sections[i], rules.inner_walls.get(name)) for name, i in layout.section_index.items()]
    inner = np.array(walls)[layout.segments.section[found.chord_segments]].min(axis=1)
    filled = np.isinf(inner) | np.array([one.filled for one in own], dtype=bool)
    T_grouted = np.minimum(np.hypot(T, inner), rules.grouted_wall_limit * T) * ((inner > 0) & ~filled)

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
    # ISO 14.4 drops the reduction at an overlap. API drops it where the loads balance, and a K share never has it.
    if code in ISO_CODES:
        i, j = found.same_side
        can[i[(i != j) & (-found.gap >= least_overlap(np.maximum(found.d[i], found.d[j])))]] = 1.0
    sideways = found.overlap_sideways & (code in ISO_CODES)
    return JointGeometry(
        found.D, T, found.d, found.t, found.theta, fy_chord, fy_brace, can, T_grouted, filled, found.offset, sideways
    )


def _inner_wall(section: Section, given: float | None) -> float:
    """Of the tube that is grouted inside a section: zero if there is none, and infinite if grout alone fills it."""
    if given or not isinstance(section, Tube):
        return given or 0.0
    return section.inner.thickness if section.inner else np.inf if section.grout else 0.0


def _given(values: list[float | None], otherwise: Floats) -> Floats:
    given = np.array(values, dtype=float)
    return np.where(np.isnan(given), otherwise, given)

"""Checks of tubular joints, classified by their load path at every position of the wave."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import ROWS_AT_ONCE, Basis, Situation, end_stations
from jacket.analysis.design.joints.minimum import Demands, brace_strengths, ranks, weakest
from jacket.analysis.design.joints.overlaps import Overlaps, find_overlaps, overlap_states, overlap_values
from jacket.analysis.design.joints.shaken import shaken_overlaps, shaken_states
from jacket.analysis.design.joints.sizes import (
    CHORD_YIELD_RATIO,
    chosen,
    geometry_of,
    joint_rules_of,
    named_through,
    overrides_of,
    sections_of,
    with_gap_limits,
    yields_of,
)
from jacket.analysis.design.joints.terms import QG, SHARES, STATE_SIZE, P, Terms, as_simple_joint, terms_of
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.interaction import utilisation
from jacket.codes.joints import simple as joints
from jacket.codes.joints.minimum import share_to_carry, with_margin
from jacket.codes.joints.quantities import JointGeometry, joint_code
from jacket.codes.quantities import Calculation
from jacket.codes.tubes import tube
from jacket.frame.beams import MY, MZ, PLANES, N
from jacket.geometry.tubular_joints import Connections, find_connections, wall_at
from jacket.model.joint_rules import JointRules
from jacket.statics.member_peaks import over_positions


@dataclass(frozen=True, eq=False)
class JointData:
    basis: Basis
    connections: Connections
    geometry: JointGeometry  # as columns (connections, 1)
    from_forces: sparse.csr_array  # section forces to the six of JointForces
    same_side: sparse.csr_array
    far_side: sparse.csr_array
    gap_factors: sparse.csr_array  # Qg for each pair on the same side
    checked: Bools
    skipped: dict[int, str]  # connections that cannot be checked, and why
    rules: JointRules
    code: str
    overlaps: Overlaps
    demands: Demands
    primary: Bools  # connections that have a minimum strength, if the model asks for it
    owner: Ints  # the connection of each row of a WorstJoint that holds a utilisation

    @property
    def needs_minimum_strength(self) -> Bools:
        return self.primary & self.basis.checks.minimum_strength

    @property
    def keeps_ranks(self) -> bool:
        return self.basis.checks.minimum_strength and bool(self.demands.applies.any())

    def terms(self, situation: Situation) -> Terms:
        return terms_of(self.code, self.rules, self.basis.rules, situation)


class WorstJoint(NamedTuple):
    """The rows are the connections, and then those of each check of the overlaps.

    For the minimum strength the connections follow twice more, pulled and pushed, with `minimum.ranks` as their values.
    """

    value: Floats
    instant: Ints
    state: Floats  # (rows, STATE_SIZE)


def joint_data(basis: Basis) -> JointData:
    layout, ends = basis.layout, basis.ends
    rules = joint_rules_of(basis.checks)
    found = with_gap_limits(find_connections(layout, ends, rules), rules)
    columns, wanted = np.array(geometry_of(basis, found, rules)), chosen(basis, found, rules)
    count, code, (i, j) = len(wanted), rules.code or basis.code, found.same_side
    unknown = np.isnan(columns).any(axis=0)
    reasons = {
        "it overlaps a brace that has no yield stress": np.isin(np.arange(count), i[(found.gap < 0) & unknown[j]]),
        "the brace is wider than the chord": found.d > 1.02 * found.D,
        "a material has no yield stress": unknown,
    }
    skipped = {int(row): reason for reason, rows in reasons.items() for row in np.flatnonzero(rows & wanted)}
    geometry = JointGeometry(*np.nan_to_num(columns, nan=1.0)[:, :, None])

    def matrix(values: Floats | float, pairs: tuple[Ints, Ints]) -> sparse.csr_array:
        return sparse.csr_array((np.broadcast_to(values, pairs[0].shape), pairs), shape=(count, count))

    qg = matrix(joints.gap_factor(code, take(geometry, (i, 0)), found.gap, basis.rules), found.same_side)
    checked = wanted & ~np.isin(np.arange(count), list(skipped))
    usable = np.isin(ends.joint[found.brace], ends.joint[found.brace[checked]]) & ~unknown
    fy_as_chord = np.fmin(geometry.fy_brace[:, 0], CHORD_YIELD_RATIO * basis.fu[sections_of(basis, found)[1]])
    overlaps = find_overlaps(
        found, geometry, ends.outward[found.brace], usable, named_through(basis, found, rules), fy_as_chord
    )

    primary = np.array([one.minimum_strength for one in overrides_of(basis, found, rules)], dtype=bool)
    primary &= checked & bool(joint_code(code).minimum)
    grouted = np.ravel(geometry.T_grouted + geometry.filled) > 0
    fy_brace = yields_of(basis, found, rules)[1]
    strengths = brace_strengths(basis, code, found, fy_brace)
    applies = primary & (share_to_carry(code, grouted) > 0)
    older = code == "api-wsd" and rules.minimum_rule == "older"
    older_fy = np.nan_to_num(fy_brace, nan=1.0)[:, None] if older else None
    return JointData(
        basis,
        found,
        geometry,
        _force_matrix(basis, found, found.to_face * rules.at_face),
        matrix(1.0, found.same_side),
        matrix(1.0, found.far_side),
        qg,
        checked,
        skipped,
        rules,
        code,
        overlaps,
        Demands(
            code,
            rules.mixed_classes == "ratios",
            geometry,
            *strengths,
            applies,
            older_fy,
            basis.seismic_joints and code == "api-wsd",
        ),
        primary,
        np.concatenate([np.arange(count), *overlaps.owners]),
    )


def _force_matrix(basis: Basis, found: Connections, relief: Floats) -> sparse.csr_array:
    """A sagging Mz squeezes the +y fibre and a sagging My the +z fibre, whichever way the member runs.

    The brace's moments are carried a distance `relief` along it by the shears at its end.
    """
    ends, stations, count = basis.ends, len(basis.cuts.owner), len(found.brace)
    normal = np.cross(found.axis, found.radial)
    sides = [(0, found.brace, np.ones((2, count)), np.cross(normal, ends.outward[found.brace]))]
    sides += [(3, end, _own_share(basis, end) / 2, found.radial) for end in found.chord.T]  # averaged over two sides
    entries = []
    for first, end, (axial, bending), in_plane in sides:
        station, axes = end_stations(basis.cuts, ends.member[end], ends.side[end]), basis.layout.axes[ends.member[end]]
        entries.append((axial, first, N, station))
        for row, fibre in ((first + 1, in_plane), (first + 2, normal)):
            entries += [
                (bending * (axes[:, axis] * fibre).sum(axis=1), row, M, station) for axis, M in ((1, MZ), (2, MY))
            ]
    arm, shear_of = relief * (1 - 2 * ends.side[found.brace]), {M: V for V, M in PLANES}
    entries += [(share * arm, row, shear_of[M], station) for share, row, M, station in entries if row in (1, 2)]
    values = np.concatenate([entry[0] for entry in entries])
    rows = np.concatenate([row * count + np.arange(count) for _, row, _, _ in entries])
    columns = np.concatenate([force * stations + station for _, _, force, station in entries])
    return sparse.csr_array((values, (rows, columns)), shape=(6 * count, 6 * stations))


def _own_share(basis: Basis, end: Ints) -> Floats:
    """Of the axial force and the moment at each end, what the outer tube carries if another is grouted inside it."""
    layout, ends = basis.layout, basis.ends
    segment, position = ends.segment[end], ends.side[end] * layout.length[ends.member[end]]
    own = tube.properties(ends.diameter[end], wall_at(layout, segment, position))
    area, inertia = (layout.property_at(name, segment, position) for name in ("area", "iy"))
    shares = np.minimum([own.A / area, own.A * own.r**2 / inertia], 1.0)
    plain = [all(getattr(one, key, None) is None for key in ("stiffness", "inner", "grout")) for one in layout.sections]
    return np.where(np.array(plain)[layout.segments.section[segment]], 1.0, shares)


def check_joints(data: JointData, situation: Situation, forces: Floats, first_index: int = 0) -> WorstJoint:
    terms = data.terms(situation)
    if situation.quakes:
        each = shaken_states(data.from_forces, data.gap_factors, data.far_side, forces, situation.quakes)
        state = np.concatenate(list(each), axis=2)
    else:
        state = joint_states(data, forces)
    values, step = np.zeros(state.shape[1:]), max(1, ROWS_AT_ONCE // state.shape[2])
    pulled, pushed = np.zeros(values.shape), np.zeros(values.shape)
    for rows in (slice(start, start + step) for start in range(0, len(values), step)):
        values[rows] = utilisation(as_simple_joint(terms, take(data.geometry, rows), state[:, rows]))
        if data.keeps_ranks:
            pulled[rows], pushed[rows] = ranks(data.demands, rows, state[:, rows], bool(situation.quakes))
    parts: list[tuple[Floats, Floats]] = [(values, state)]
    if len(data.overlaps.over) and situation.quakes:
        parts += shaken_overlaps(data.overlaps, terms, data.geometry, state)
    elif len(data.overlaps.over):
        for check, own in enumerate(overlap_states(data.overlaps, state)):
            parts.append((overlap_values(data.overlaps, terms, data.geometry, check, own), own))
    if data.keeps_ranks:
        parts += [(pulled, state), (pushed, state)]
    worst = WorstJoint(*map(np.concatenate, zip(*(_highest(*part, first_index) for part in parts), strict=True)))
    worst.value[: len(data.owner)] *= data.checked[data.owner]
    return worst


def joint_states(data: JointData, forces: Floats) -> Floats:
    count, positions = len(data.checked), forces.shape[2]
    state = np.empty((STATE_SIZE, count, positions))
    state[:6] = (data.from_forces @ forces.reshape(-1, positions)).reshape(6, count, positions)
    punch = state[P] * np.sin(data.geometry.theta)
    state[SHARES] = joints.classify(punch, data.same_side, data.far_side)
    # Qg is that of the gaps to the braces that do the balancing, each weighted by its load.
    pulls, pushes = np.maximum(punch, 0.0), np.maximum(-punch, 0.0)
    weighted, total = (
        np.where(punch > 0, matrix @ pushes, matrix @ pulls) for matrix in (data.gap_factors, data.same_side)
    )
    state[QG] = (weighted + 1e-30) / (total + 1e-30)
    return state


def _highest(values: Floats, state: Floats, first_index: int) -> WorstJoint:
    value, instant, _ = over_positions(values)
    return WorstJoint(value, instant + first_index, state[:, np.arange(len(value)), instant].T)


def kept_for_minimum(data: JointData, worst: WorstJoint) -> WorstJoint:
    """(connections, candidates). If the minimum strength is not asked for, the position of the worst utilisation."""
    count = len(data.checked)
    firsts = len(data.owner) + np.array([0, count]) if data.keeps_ranks else np.array([0])
    return take(worst, np.arange(count)[:, None] + firsts)


def margin_over(data: JointData, utilisations: Floats) -> Calculation | None:
    """The minimum strength of the one code that takes it from the joint's utilisation."""
    return with_margin(utilisations, data.basis.rules["iso_joint_margin"]) if data.code == "iso19902" else None


def highest_at_joints(data: JointData, situation: Situation, forces: Floats) -> Floats:
    """By connection, for sizing: the greatest of its utilisations and any minimum strength that it needs."""
    worst, value = check_joints(data, situation, forces), np.zeros(len(data.checked))
    np.maximum.at(value, data.owner, worst.value[: len(data.owner)])
    if margin := margin_over(data, value):
        value = np.maximum(value, utilisation(margin) * data.needs_minimum_strength)
    if data.keeps_ranks:
        value = np.maximum(value, weakest(data.demands, np.moveaxis(kept_for_minimum(data, worst).state, 2, 0))[0])
    return value

"""Checks of simple tubular joints, classified by their load path at every position of the wave."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import ROWS_AT_ONCE, Basis, Situation, end_stations
from jacket.analysis.design.joints.sizes import chosen, geometry_of, joint_rules_of, with_gap_limits
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.interaction import utilisation
from jacket.codes.joints import simple as joints
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares
from jacket.codes.quantities import Calculation, TubeSection
from jacket.codes.tubes import api, tube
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

    @property
    def needs_minimum_strength(self) -> bool:
        return self.basis.checks.minimum_strength and self.code == "api-wsd"


class WorstJoint(NamedTuple):
    """By connection."""

    value: Floats
    instant: Ints
    state: Floats  # (connections, 10): the six forces, the shares K, X and Y, and Qg


def joint_data(basis: Basis) -> JointData:
    layout, ends = basis.layout, basis.ends
    rules = joint_rules_of(basis.checks)
    found = with_gap_limits(find_connections(layout, ends, rules), rules)
    columns, wanted = np.array(geometry_of(basis, found, rules)), chosen(basis, found, rules)
    count, code = len(wanted), rules.code or basis.code
    reasons = {
        "the brace is wider than the chord": found.d > 1.02 * found.D,
        "a material has no yield stress": np.isnan(columns).any(axis=0),
    }
    skipped = {int(row): reason for reason, rows in reasons.items() for row in np.flatnonzero(rows & wanted)}
    geometry = JointGeometry(*np.nan_to_num(columns, nan=1.0)[:, :, None])

    def matrix(values: Floats | float, pairs: tuple[Ints, Ints]) -> sparse.csr_array:
        return sparse.csr_array((np.broadcast_to(values, pairs[0].shape), pairs), shape=(count, count))

    of_pairs = take(geometry, (found.same_side[0], 0))
    qg = matrix(joints.gap_factor(code, of_pairs, found.gap, basis.rules), found.same_side)
    checked = wanted & ~np.isin(np.arange(count), list(skipped))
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
    return np.where(
        [getattr(layout.sections[i], "stiffness", None) is None for i in layout.segments.section[segment]], 1.0, shares
    )


def calculate_joints(data: JointData, situation: Situation, rows: Ints | slice, state: Floats) -> Calculation:
    increase = data.rules.allowable_increases.get(situation.case, situation.increase)
    numbers = data.basis.rules
    if factor := data.rules.resistance_factors.get(situation.case, 1.0 if situation.accidental else None):
        numbers = numbers | {"iso_joint_resistance_factor": factor, "norsok_joint_material_factor": factor}
        numbers |= {"iso_joint_yield_factor": 1.0} if factor == 1 else {}
    geometry, forces, shares = take(data.geometry, rows), JointForces(*state[:6]), Shares(*state[6:9])
    sum_ratios = data.rules.mixed_classes == "ratios"
    return joints.check_joint(data.code, geometry, forces, shares, state[9], increase, numbers, sum_ratios)


def check_joints(data: JointData, situation: Situation, forces: Floats, first_index: int = 0) -> WorstJoint:
    count, positions = len(data.checked), forces.shape[2]
    state, values = np.empty((10, count, positions)), np.zeros((count, positions))
    state[:6] = (data.from_forces @ forces.reshape(-1, positions)).reshape(6, count, positions)
    punch = state[0] * np.sin(data.geometry.theta)
    state[6:9] = joints.classify(punch, data.same_side, data.far_side)
    # Qg is that of the gaps to the braces that do the balancing, each weighted by its load.
    pulls, pushes = np.maximum(punch, 0.0), np.maximum(-punch, 0.0)
    weighted, total = (
        np.where(punch > 0, matrix @ pushes, matrix @ pulls) for matrix in (data.gap_factors, data.same_side)
    )
    state[9] = (weighted + 1e-30) / (total + 1e-30)
    step = max(1, ROWS_AT_ONCE // positions)
    for rows in (slice(start, start + step) for start in range(0, count, step)):
        values[rows] = utilisation(calculate_joints(data, situation, rows, state[:, rows]))
    value, instant, _ = over_positions(values)
    return WorstJoint(value * data.checked, instant + first_index, state[:, np.arange(count), instant].T)


def highest_at_joints(data: JointData, situation: Situation, forces: Floats) -> Floats:
    """By connection, for sizing: the greater of its utilisation and any minimum strength that it needs."""
    value = check_joints(data, situation, forces).value
    if data.needs_minimum_strength and len(value):
        return np.maximum(value, utilisation(minimum_strength(data))[:, 0] * data.checked)
    return value


def minimum_strength(data: JointData) -> Calculation:
    """API 7.2.3: each connection against half of its brace's own strength, that of its weakest tube."""
    basis, layout, segments = data.basis, data.basis.layout, data.basis.layout.segments
    rows = np.flatnonzero(layout.round[segments.section])
    member, section, middle = segments.member[rows], segments.section[rows], (segments.start + segments.end)[rows] / 2
    d, t = layout.property_at("depth", rows, middle), wall_at(layout, rows, middle)
    fy, length = np.nan_to_num(basis.fy[section], nan=1.0), (basis.k * basis.length).max(axis=1)[member]
    buckling = api.column_strength(TubeSection(d, t, fy, basis.E[section], length), length)
    least = np.full((len(layout.length), 2), np.inf)
    np.minimum.at(least, member, (np.pi * t * (d - t) * [fy, buckling]).T)
    brace = data.connections.brace
    pull, push = least[basis.ends.member[brace]].T[:, :, None]
    # A yield stress given for the joint scales the yield load. To be safe it only ever raises the buckling load.
    ratio = data.geometry.fy_brace / np.nan_to_num(basis.fy[segments.section[basis.ends.segment[brace]], None], nan=1.0)
    return joints.minimum_strength(data.geometry, pull * ratio, push * np.maximum(ratio, 1.0))


def geometry_flags(data: JointData) -> dict[str, Bools]:
    """Connections outside the range of the formulae."""
    flags = {text: np.ravel(rows) for text, rows in joints.outside_range(data.code, data.geometry).items()}
    i, j = data.connections.same_side
    deep = i[(i != j) & (data.connections.gap < -0.6 * data.connections.D[i])]
    flags["braces overlap by more than 0.6 D"] = np.isin(np.arange(len(data.checked)), deep)
    flags["the chord ends at the joint"] = data.connections.chord[:, 0] == data.connections.chord[:, 1]
    return {text: rows & data.checked for text, rows in flags.items()}

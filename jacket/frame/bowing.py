"""Axial forces acting through the slope of members: sway (P-Δ) and bowing (P-δ) in one.

An axial force N adds g = N w' to the shear, so dM/dx = V + g, and shear strain follows that sum (Engesser). Between two
stations g is a parabola, known by its values at three Gauss points. Each value is a load on the first-order member,
whose flexibility is exact for segments, cones and releases. By virtual work the slopes θ at those points obey

    ω θ = Fᵀ u - Sᵀ e - G g,    g = N θ

with ω their weights, u the end movements, and e the strains that the span loads cause between held ends. F, S and G
are the fixed-end forces, section forces and flexibility of unit values of g. The slopes are condensed out, so a member
stays one element.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.arrays import GAUSS_WEIGHTS, Floats, Ints, gauss_points, pairs
from jacket.frame.beams import JUMP, MY, MZ, PLANES, Beams, Elements, spring_limits
from jacket.frame.solver import Mechanism
from jacket.frame.spans import Stations

SHEARS, MOMENTS = np.array(PLANES).T
POINTS, WEIGHTS = 0.5 + np.array([-1, 0, 1]) * 0.15**0.5, np.array([5, 8, 5]) / 18
AT_ENDS = np.vander([0.0, 1.0], 3) @ np.linalg.inv(np.vander(POINTS, 3))  # of the parabola through the points
HERMITE = np.array([[1.0, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]])  # to the powers of t


@dataclass(frozen=True, eq=False)
class Bows:
    """Members with equally many intervals. Each bending plane is a bow of its own, unless the section couples them.

    The moment over an interval is the cubic given by (M, V) at its start and at its end.
    """

    member: Ints  # (bows,)
    station: Ints  # (bows, points): the station before each point
    weight: Floats  # (bows, points): ω
    ends: Ints  # (bows, 4 planes): rows among the twelve end forces of all members
    rows: Ints  # (bows, 4 intervals planes): rows among the section forces at all stations
    fixed_end: Floats  # (bows, ends, points): F
    section: Floats  # (bows, rows, points): S
    work: Floats  # (bows, points, rows): Sᵀ e from the section forces
    root: Floats  # (bows, points, points): G = root rootᵀ
    to_stations: sparse.csr_array  # from `rows`; a station between two intervals takes their mean


def bows_of(elements: Elements, stations: Stations) -> list[Bows]:
    beams = elements.beams
    before = np.flatnonzero((np.diff(stations.member) == 0) & (np.diff(stations.position) > 0))
    energy = _energies(beams, stations.member[before], stations.position[before], stations.position[before + 1])
    members, first, count = np.unique(stations.member[before], return_index=True, return_counts=True)
    coupled = np.isin(members, [] if beams.coupling is None else beams.part_member[beams.coupling != 0])
    if (springs := beams.springs) is not None:
        skew = np.abs(springs.compliance[:, MY, MZ]) > 1e-12 * springs.compliance[:, MY, MY]
        coupled |= np.isin(members, springs.member[skew])
    found = []
    for n, both in sorted(set(zip(count.tolist(), coupled.tolist(), strict=True))):
        intervals = first[(count == n) & (coupled == both), None] + np.arange(n)
        planes = np.tile([[0, 1]] if both else [[0], [1]], (len(intervals), 1))
        intervals = intervals.repeat(1 if both else 2, axis=0)
        own = energy[intervals[:, None, None, :], planes[:, :, None, None], planes[:, None, :, None]]
        found.append(_bows(elements, stations, before[intervals], planes, own))
    return found


def _energies(beams: Beams, member: Ints, start: Floats, end: Floats) -> Floats:
    """∫ (M M/EI + V V/GA) dx between the four cubics of each interval, shape (intervals, plane, plane, 4, 4)."""
    row, part = pairs(member, beams.part_member)
    a, b = np.maximum(beams.part_start[part], start[row]), np.minimum(beams.part_end[part], end[row])
    row, part, a, b = (values[b > a] for values in (row, part, a, b))
    h = (end - start)[row, None, None]
    t, n = (gauss_points(a, b) - start[row, None])[:, :, None] / h, np.arange(4)
    moment, shear = ((powers @ HERMITE) * h ** (n % 2) for powers in (t**n, n * t ** np.maximum(n - 1, 0) / h))
    weight = np.outer(b - a, GAUSS_WEIGHTS)[:, :, None]
    bending, shearing = ((shape * weight).mT @ shape for shape in (moment, shear))
    energy, compliance = np.zeros((len(row), 2, 2, 4, 4)), beams.compliance[part, :, None, None]
    for plane, (V, M) in enumerate(PLANES):
        energy[:, plane, plane] = compliance[:, M] * bending + compliance[:, V] * shearing
    if beams.coupling is not None:
        energy[:, 0, 1] = energy[:, 1, 0] = beams.coupling[part, None, None] * bending
    energy = np.add.reduceat(energy, np.searchsorted(row, np.arange(len(member))))
    if (springs := beams.springs) is not None:  # M c M, in the interval on the member's side of each
        row, spring = pairs(member, springs.member)
        x = spring_limits(beams, springs)[spring]
        row, spring = (values[(start[row] <= x) & (x < end[row])] for values in (row, spring))
        size = (end - start)[row, None]
        at_spring = ((springs.position[spring] - start[row])[:, None] / size) ** n @ HERMITE * size ** (n % 2)
        turning = springs.compliance[spring][:, MOMENTS][:, :, MOMENTS]
        np.add.at(energy, row, np.einsum("spq,si,sj->spqij", turning, at_spring, at_spring))
    return energy


def _slips(beams: Beams, member: Ints, planes: Ints) -> Floats:
    """The compliance in shear of the springs at each end of each bow, shape (bows, planes, 2)."""
    slips = np.zeros((len(beams.length), 2, 2))
    if (springs := beams.springs) is not None:
        np.add.at(slips, (springs.member, springs.side), springs.compliance[:, SHEARS, SHEARS])
    return slips[member[:, None], :, planes]


def _bows(elements: Elements, stations: Stations, before: Ints, planes: Ints, energy: Floats) -> Bows:
    """`before` is (bows, intervals), `planes` (bows, 1 or 2) and `energy` (bows, plane, plane, intervals, 4, 4)."""
    (count, n), p, member = before.shape, planes.shape[1], stations.member[before[:, 0]]
    x = stations.position[before[:, :, None] + [0, 1]]
    weight = (np.diff(x) * WEIGHTS).reshape(count, -1)

    def in_each_plane(values: Floats) -> Floats:
        return np.kron(np.eye(p), values.reshape(count, 4 * n, -1))

    def strained(forces: Floats) -> Floats:
        return (energy @ forces.reshape(count, 1, p, n, 4, -1)).sum(axis=2).reshape(forces.shape)

    # Section forces with no force at A: of each unit g, and of a unit shear and a unit moment at A.
    unit, from_start = np.zeros((count, n, 2, 2, 3 * n)), np.zeros((count, n, 2, 2, 2))
    unit[:, :, :, 0] = weight[:, None, None] * (np.arange(3 * n) // 3 < np.arange(n)[:, None, None] + [[0], [1]])
    unit[:, :, :, 1] = np.kron(np.eye(n), AT_ENDS).reshape(n, 2, 3 * n)
    from_start[..., 0, 0], from_start[..., 0, 1], from_start[..., 1, 0] = x, 1.0, 1.0
    unit, from_start = in_each_plane(unit), in_each_plane(from_start)

    at_A = np.stack([SHEARS[planes], MOMENTS[planes]], axis=2).reshape(count, -1)
    ends = np.hstack([at_A, 6 + at_A])
    at_B = np.kron(np.eye(p), np.stack([0 * weight, weight], axis=1))
    terms = np.concatenate([strained(from_start).mT @ unit, at_B], axis=1)
    fixed_end = elements.fixity[member[:, None, None], ends[:, :, None], ends[:, None, :]] @ terms
    section = unit + from_start @ (JUMP[at_A, None] * fixed_end[:, : 2 * p])
    work = np.ascontiguousarray(strained(section).mT)
    G = work @ section
    if (slips := _slips(elements.beams, member, planes)).any():
        # A spring across the member feels the shear without g, which is the same at both ends.
        shear, by_end = fixed_end[:, : 2 * p : 2], work.reshape(count, -1, p, 4 * n)
        G += shear.mT @ (slips.sum(axis=2, keepdims=True) * shear)
        by_end[..., [1, -1]] += shear.mT[..., None] * slips[:, None]
    # A uniform g is a couple on the ends and strains nothing in a pinned member, so G can be singular.
    root = np.linalg.cholesky(G + 1e-12 * np.einsum("bii->b", G)[:, None, None] * np.eye(3 * n * p))

    total, force = len(stations.member), np.stack([MOMENTS[planes], SHEARS[planes]] * 2, axis=2)
    rows = (total * force[:, :, None] + before[:, None, :, None] + [0, 0, 1, 1]).ravel()
    share = 1 / np.bincount(rows)[rows]
    return Bows(
        member,
        np.tile(before.repeat(3, axis=1), p),
        np.tile(weight, p),
        12 * member[:, None] + ends,
        rows.reshape(count, -1),
        fixed_end,
        section,
        work,
        root,
        sparse.csr_array((share, (rows, np.arange(len(rows)))), shape=(6 * total, len(rows))),
    )


def at_points(bows: Bows, tension: Floats) -> Floats:
    """The axial force at the Gauss points, from that at the stations."""
    t = np.resize(POINTS, bows.station.shape[1])
    return (1 - t) * tension[bows.station] + t * tension[bows.station + 1]


def bowing_stiffness(bows: Bows, tension: Floats) -> Floats:
    """Z = N (ω + G N)⁻¹, for which g = Z (Fᵀ u - Sᵀ e). Raises Mechanism if a member buckles between held ends."""
    N = at_points(bows, tension)
    per_length, G = N / bows.weight, bows.root @ bows.root.mT
    doubtful = np.einsum("bii,bi->b", G, np.maximum(-per_length, 0.0)) >= 1  # a trace bounds every eigenvalue
    root = bows.root[doubtful]
    if (np.linalg.eigvalsh(root.mT @ (per_length[doubtful, :, None] * root)) <= -1).any():
        raise Mechanism(np.zeros(0))
    G *= N[:, None, :]
    np.einsum("bii->bi", G)[:] += bows.weight
    return N[:, :, None] * np.linalg.inv(G)


def end_stiffness(all_bows: Sequence[Bows], stiffnesses: Sequence[Floats], members: int) -> Floats:
    """F Z Fᵀ: what the axial forces add to each member's stiffness, shape (members, 12, 12)."""
    added = np.zeros((12 * members, 12))
    for bows, Z in zip(all_bows, stiffnesses, strict=True):
        added[bows.ends[:, :, None], bows.ends[:, None, :] % 12] = bows.fixed_end @ Z @ bows.fixed_end.mT
    return added.reshape(-1, 12, 12)


def span_slopes(bows: Bows, held: Floats, curvature: Floats | None) -> Floats:
    """-Sᵀ e, from the section forces between held ends and the free curvature after each station (6 stations, n)."""
    slopes = -(bows.work @ held[bows.rows])
    if curvature is not None:
        h = bows.weight.reshape(len(bows.member), -1, 3).sum(axis=2, keepdims=True)
        areas = (np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12]) * h ** np.array([1, 2, 1, 2])).reshape(bows.rows.shape)
        slopes -= bows.section.mT @ (areas[:, :, None] * curvature[bows.rows[:, ::4].repeat(4, axis=1)])
    return slopes


def arm_stiffness(arms: Floats, tension_times_length: Floats) -> Floats:
    """Against turning rigid arms (..., 3) that are in tension: each is a string of no flexibility."""
    square = np.maximum((arms**2).sum(axis=-1), 1e-30)[..., None, None]
    across = np.eye(3) - arms[..., :, None] * arms[..., None, :] / square
    return tension_times_length[..., None, None] * across

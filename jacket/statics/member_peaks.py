"""The largest value of some measure of the section forces on each member, over stations and positions."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints, parabola_peak
from jacket.frame.beams import MY, MZ, PLANES, N
from jacket.statics.stations import Cuts

ONLY_MOMENTS = np.array([0.0, 0, 0, 0, 1, 1])[:, None, None]
NEAR = 0.8  # only stations this near a member's peak are searched for a higher one beside them
Measure = Callable[[Floats, Floats, Ints], Floats]  # of forces (6, ...), stress per force (3, ...), and stations


class Extreme(NamedTuple):
    value: Floats
    instant: Ints  # the number of the wave position that gives it
    position: Floats  # along the member; zero for joints


class Summits(NamedTuple):
    """The peak of a measure at each station, and the intervals beside those peaks that may hold a higher one."""

    value: Floats
    instant: Ints
    station: Ints  # at which each interval starts
    neighbour: Ints  # at which it ends
    start: Floats  # the forces (6, intervals) at the instant of that station's peak
    end: Floats


def larger(old: Extreme, new: Extreme) -> Extreme:
    """Ties go to the old, so that rounding does not choose between mirror-image headings."""
    wins = new.value > old.value + 1e-9 * np.abs(old.value)
    return Extreme(*(np.where(wins, b, a) for a, b in zip(old, new, strict=True)))


@lru_cache(maxsize=256)
def _zeros(shape: tuple[int, ...]) -> Any:
    return np.broadcast_to(np.int32(0), shape)  # takes no memory, which counts with hundreds of cases


def over_positions(values: Floats, sign: int = 1) -> Extreme:
    """The largest of sign times the values, along the last axis."""
    nothing = _zeros(values.shape[:-1])
    if values.shape[-1] == 1:
        return Extreme(sign * values[..., 0], nothing, nothing)
    index = values.argmax(axis=-1) if sign > 0 else values.argmin(axis=-1)
    flat = index + np.arange(0, values.size, values.shape[-1]).reshape(index.shape)
    return Extreme(sign * values.ravel()[flat], index, nothing)


def over_stations(cuts: Cuts, at_stations: Extreme) -> Extreme:
    value = np.maximum.reduceat(at_stations.value, cuts.first)
    # The first of the stations that tie, so that rounding does not choose between the ends of a symmetric member.
    tied = np.flatnonzero(~(at_stations.value < (value - 1e-9 * np.abs(value))[cuts.owner]))
    station = tied[np.searchsorted(tied, cuts.first)]
    return Extreme(value, at_stations.instant[station].astype(np.int32), at_stations.position[station])


def at_stations(cuts: Cuts, values: Floats, sign: int = 1) -> Extreme:
    return over_positions(values, sign)._replace(position=cuts.stations.position)


def resultant(a: Floats, b: Floats) -> Floats:
    size = a * a  # several times faster than numpy's hypot
    size += b * b
    return np.sqrt(size, out=size)


def peak_resultant(a: Floats, b: Floats) -> Extreme:
    """`over_positions` of the resultant, with a root taken only at the peak."""
    square = a * a
    square += b * b
    value, instant, position = over_positions(square)
    return Extreme(np.sqrt(value), instant, position)


def normal_stress(forces: Floats, bending: Floats, per_force: Floats, is_round: np.ndarray) -> Floats:
    """|N|/A + M/W, on the resultant moment for a tube and at the corner of any other section."""
    stress = np.abs(forces[N])
    stress *= per_force[0]
    flexure = bending * per_force[1]
    if len(square := np.flatnonzero(~is_round)):
        rows = slice(square[0], square[-1] + 1)  # a slice is much quicker than a list of rows
        corner = sum(np.abs(forces[m][rows]) * per_force[i][rows] for i, m in ((1, MY), (2, MZ)))
        np.copyto(flexure[rows], corner, where=~is_round[rows, None])
    stress += flexure
    return stress


def stress_at(cuts: Cuts, station: Ints | slice, forces: Floats, bending: Floats, per_force: Floats) -> Floats:
    """The `normal_stress` at some stations; for an angle, the greatest at any of its corners."""
    stress = normal_stress(forces, bending, per_force, cuts.round[station])
    if len(rows := np.flatnonzero(cuts.skew[station])):
        axial, my, mz = forces[N][rows] * per_force[0][rows], forces[MY][rows], forces[MZ][rows]
        greatest = np.zeros_like(axial)
        for per_my, per_mz in cuts.at_corners[cuts.section[station][rows]].transpose(1, 2, 0)[..., None]:
            np.maximum(greatest, np.abs(axial + per_my * my + per_mz * mz), out=greatest)
        stress[rows] = greatest
    return stress


@lru_cache(maxsize=2)
def stress_per_moment(cuts: Cuts) -> Floats:
    """At each station, under unit moments about both axes."""
    unit = np.broadcast_to(ONLY_MOMENTS, (6, len(cuts.owner), 1))
    return stress_at(cuts, slice(None), unit, resultant(unit[MY], unit[MZ]), cuts.per_force[:, :, None])[:, 0]


def summits(cuts: Cuts, piece: slice, forces: Floats, values: Floats, floor: Floats, per_moment: Floats) -> Summits:
    """Of the values on a piece of whole members.

    `floor` is every member's peak so far, and `per_moment` the value of unit moments at every station.
    """
    (value, instant, _), x, owner = over_positions(values), cuts.stations.position[piece], cuts.owner[piece]
    members = slice(owner[0], owner[-1] + 1) if len(owner) else piece
    best = np.maximum(np.maximum.reduceat(value, cuts.first[members] - piece.start), floor[members])
    near = np.flatnonzero(value > NEAR * best[owner - members.start])
    a, b = np.concatenate([near, near]), np.concatenate([np.maximum(near - 1, 0), np.minimum(near + 1, len(x) - 1)])
    here, there = (station * values.shape[1] + instant[a] for station in (a, b))
    top = value[a]
    fall = top - values.take(there)
    # A peak inside needs a load there to bend the diagram, and it must outweigh the fall to the neighbour.
    h = (x[b] - x[a]) * (owner[b] == owner[a])
    bulge = np.abs(h) * sum(np.abs(forces[V].take(here) - forces[V].take(there)) for V, _ in PLANES)
    keep = np.flatnonzero((fall >= 0) & (2 * bulge * per_moment[piece][a] > fall + 1e-7 * top))
    a, b = a[keep], b[keep]
    return Summits(value, instant, a + piece.start, b + piece.start, forces[:, a, instant[a]], forces[:, b, instant[a]])


def between_stations(cuts: Cuts, found: Summits, measure: Measure) -> Extreme:
    """Each station's peak, raised to any higher one beside it at the same wave position.

    Moments follow the cubic that matches their values and slopes (the shears) at both ends of an interval,
    which is exact under a straight line load.
    """
    x, a, b = cuts.stations.position, found.station, found.neighbour
    evaluate, t = _inside(cuts, found.start[..., None], found.end[..., None], a, b, measure), np.full(len(a), 0.5)
    for reach in (0.5, 0.05):
        t = np.clip(t, reach, 1 - reach)
        t += reach * parabola_peak(np.hstack([evaluate(t[:, None] + step) for step in (-reach, 0, reach)]))[0]
    peak = evaluate(t[:, None])[:, 0]
    value, position = found.value.copy(), x.copy()
    higher = np.flatnonzero(peak > value[a] * (1 + 1e-12))
    higher = higher[np.argsort(peak[higher])]  # of a station's two sides, the higher is written last
    value[a[higher]], position[a[higher]] = peak[higher], (x[a] + t * (x[b] - x[a]))[higher]
    return Extreme(value, found.instant, position)


def _inside(cuts: Cuts, start: Floats, end: Floats, a: Ints, b: Ints, measure: Measure) -> Callable[[Floats], Floats]:
    """The measure at shares t of the way from stations a to their neighbours b, which have those forces."""
    h = (cuts.stations.position[b] - cuts.stations.position[a])[:, None]
    first, last = cuts.per_force[:, a, None], cuts.per_force[:, b, None]

    return lambda t: measure(interpolate_forces(start, end, h, t), first + t * (last - first), a)


def interpolate_forces(start: Floats, end: Floats, h: Floats, t: Floats) -> Floats:
    """Section forces (6, ...) at shares t of the way between two stations a signed distance h apart."""
    inside = start + t * (end - start)
    for V, M in PLANES:
        chord = end[M] - start[M]
        inside[M] += t * (1 - t) * ((1 - t) * (h * start[V] - chord) - t * (h * end[V] - chord))
    return inside

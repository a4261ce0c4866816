"""The largest value of some measure of the section forces on each member, over stations and positions."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Ints, parabola_peak
from jacket.frame.beams import MY, MZ, PLANES, N
from jacket.statics.stations import Cuts

ONLY_MOMENTS = np.array([0.0, 0, 0, 0, 1, 1])[:, None, None]
Forces = Floats | Sequence[Floats]  # the six, each with the positions last
ForcesAt = Callable[[Ints, Ints], Floats]  # (6, stations) at stations, each at its own position
Measure = Callable[[Forces, Floats, Ints | slice], Floats]  # of forces, stress per force (3, ...), and stations


class Extreme(NamedTuple):
    value: Floats
    instant: Ints  # the number of the wave position that gives it
    position: Floats  # along the member; zero for joints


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


def span_of(values: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest along the last axis. NumPy's own min and max are slow along a short one."""
    return -over_positions(values, -1).value, over_positions(values).value


def over_stations(cuts: Cuts, found: Extreme, station: Ints) -> Extreme:
    """Each member's largest, from those found at some stations in their order; -inf for a member with none."""
    owner, count = cuts.owner[station], len(cuts.first)
    value, instant, position = np.full(count, -np.inf), np.zeros(count, np.int32), np.zeros(count)
    first = np.flatnonzero(np.diff(owner, prepend=-1) > 0)
    members = owner[first]
    value[members] = np.maximum.reduceat(found.value, first)
    # The first of the stations that tie, so that rounding does not choose between the ends of a symmetric member.
    tied = np.flatnonzero(~(found.value < (value - 1e-9 * np.abs(value))[owner]))
    chosen = tied[np.searchsorted(tied, first)]
    instant[members], position[members] = found.instant[chosen], found.position[chosen]
    return Extreme(value, instant, position)


def at_stations(cuts: Cuts, values: Floats) -> Extreme:
    return over_positions(values)._replace(position=cuts.stations.position)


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


def normal_stress(forces: Forces, bending: Floats, per_force: Floats, is_round: Bools) -> Floats:
    """|N|/A + M/W, on the resultant moment for a tube and at the corner of any other section."""
    stress = bending * per_force[1]
    if len(square := np.nonzero(~is_round)[0]):
        rows = slice(square[0], square[-1] + 1)  # a slice is much quicker than a list of rows
        corner = sum(np.abs(forces[m][rows]) * per_force[i][rows] for i, m in ((1, MY), (2, MZ)))
        np.copyto(stress[rows], corner, where=~is_round[rows][..., None])
    stress += np.abs(forces[N]) * per_force[0]
    return stress


def stress_at(cuts: Cuts, station: Ints | slice, forces: Forces, bending: Floats, per_force: Floats) -> Floats:
    """The `normal_stress` at some stations; for an angle, the greatest at any of its corners."""
    stress = normal_stress(forces, bending, per_force, cuts.round[station])
    if (rows := cuts.skew[station]).any():
        axial, my, mz = (forces[N] * per_force[0])[rows], forces[MY][rows], forces[MZ][rows]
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


def moment_rise(cuts: Cuts, shear: Floats) -> Floats:
    """The most that a moment can add to a peak beside each station, from the greatest shear at every station.

    Over an interval h, the cubic of `interpolate_forces` stands at most V h / 4 above its higher end, where V is the
    greater shear of the two ends. Twice that leaves room for a taper, where stress and moment peak apart.
    """
    h = np.diff(cuts.stations.position) * (np.diff(cuts.owner) == 0)
    rise = np.pad(np.maximum(shear[:-1], shear[1:]) * h / 2, 1)
    return np.maximum(rise[:-1], rise[1:])


def measured(cuts: Cuts, measure: Measure, station: Ints, forces: Floats) -> Floats:
    """Of forces (6, stations)."""
    return measure(forces[..., None], cuts.per_force.take(station, axis=1)[..., None], station)[:, 0]


def between_stations(
    cuts: Cuts, station: Ints, peaks: Extreme, forces: Floats, forces_at: ForcesAt, measure: Measure, per_moment: Floats
) -> Extreme:
    """The peaks at some stations, which have those forces, each raised to any higher one beside it at that instant.

    Moments follow the cubic that matches their values and slopes (the shears) at both ends of an interval,
    which is exact under a straight line load. `per_moment` is the measure of unit moments at every station.
    """
    (value, instant, position), x = peaks, cuts.stations.position
    owner = np.append(cuts.owner, -1)  # so that the first station and the last have one neighbour each
    # Each interval to be tried runs from the station a of a peak to its neighbour b, before it (side 0) or after.
    side, peak = np.nonzero((owner[station + np.array([[-1], [1]])] == owner[station]) & (value > 0))
    a, b, here = station[peak], station[peak] + 2 * side - 1, forces.take(peak, axis=1)
    there = forces_at(b, instant[peak])
    fall = value[peak] - measured(cuts, measure, b, there)
    # A peak inside needs a load there to bend the diagram, and it must outweigh the fall to the neighbour.
    bulge = np.abs(x[b] - x[a]) * sum(np.abs(here[V] - there[V]) for V, _ in PLANES)
    keep = np.flatnonzero((fall >= 0) & (2 * bulge * per_moment[a] > fall + 1e-7 * value[peak]))
    peak, a, b = peak[keep], a[keep], b[keep]
    start, end = (forces.take(keep, axis=1)[..., None] for forces in (here, there))
    evaluate, t = _inside(cuts, start, end, a, b, measure), np.full(len(a), 0.5)
    for reach in (0.5, 0.05):  # a parabola over the whole interval, and then one close about its peak
        t = np.clip(t, reach, 1 - reach)
        t += reach * parabola_peak(np.hstack([evaluate(t[:, None] + step) for step in (-reach, 0, reach)]))[0]
    inside, value, position = evaluate(t[:, None])[:, 0], value.copy(), position.copy()
    higher = np.flatnonzero(inside > value[peak] * (1 + 1e-12))
    higher = higher[np.argsort(inside[higher])]  # of a station's two sides, the higher is written last
    value[peak[higher]], position[peak[higher]] = inside[higher], (x[a] + t * (x[b] - x[a]))[higher]
    return Extreme(value, instant, position)


def _inside(cuts: Cuts, start: Floats, end: Floats, a: Ints, b: Ints, measure: Measure) -> Callable[[Floats], Floats]:
    """The measure at shares t of the way from stations a to their neighbours b, which have those forces."""
    h = (cuts.stations.position[b] - cuts.stations.position[a])[:, None]
    first, last = (cuts.per_force.take(end, axis=1)[..., None] for end in (a, b))

    return lambda t: measure(interpolate_forces(start, end, h, t), first + t * (last - first), a)


def interpolate_forces(start: Floats, end: Floats, h: Floats, t: Floats) -> Floats:
    """Section forces (6, ...) at shares t of the way between two stations a signed distance h apart."""
    inside = start + t * (end - start)
    for V, M in PLANES:
        chord = end[M] - start[M]
        inside[M] += t * (1 - t) * ((1 - t) * (h * start[V] - chord) - t * (h * end[V] - chord))
    return inside

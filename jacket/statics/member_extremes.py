"""The extremes of every member over a block of positions: a quick search, and then the peaks worked in full."""

from collections.abc import Iterable, Mapping
from functools import partial

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.frame.beams import MY, MZ, VY, VZ, N, T
from jacket.statics.member_peaks import (
    Extreme,
    Measure,
    between_stations,
    measured,
    moment_rise,
    over_positions,
    over_stations,
    peak_resultant,
    resultant,
    stress_at,
    stress_per_moment,
)
from jacket.statics.recovery import Pending, Piece, forces_at, in_pieces
from jacket.statics.stations import Cuts

ROUGH = 1e-5  # the share by which a search in single precision may put a station under its member's peak
MOST_RISE = 0.25  # and that by which a peak beside a station may be higher


def member_extremes(
    cuts: Cuts, forces: Floats, pending: Pending | None, known: Mapping[str, Extreme]
) -> dict[str, Extreme]:
    """Of the forces given and those pending together.

    A member that cannot beat what is `known` from earlier blocks is left at -inf, so the two must then be merged.
    """
    at, searched = partial(forces_at, cuts, forces, pending), _searched(cuts, in_pieces(cuts, forces, pending))
    # The measures that may peak between stations, each with its value under unit moments about both axes.
    per_moment = {"bending": np.broadcast_to(np.sqrt(2), cuts.owner.shape), "stress": stress_per_moment(cuts)}
    found, rise = {}, moment_rise(cuts, searched["shear"][0])
    for name, measure in _measures(cuts).items():
        value, instant = searched[name]
        best = np.maximum.reduceat(value, cuts.first)
        best = np.maximum(best, known[name].value) if known else best
        reach = value + np.minimum(rise * per_moment[name], MOST_RISE * value) if name in per_moment else value
        # Only stations that can reach their member's best go on. So do those that are not a number.
        station = np.flatnonzero(~(reach < (best - ROUGH * np.abs(best))[cuts.owner]))
        peaks = Extreme(value[station], instant[station], cuts.stations.position[station])
        if pending or name in per_moment:
            there = at(station, peaks.instant)
            overflowed = ~np.isfinite(peaks.value)  # the search then chose nothing, and the case is refused
            peaks = peaks._replace(value=np.where(overflowed, np.inf, measured(cuts, measure, station, there)))
        if name in per_moment:
            peaks = between_stations(cuts, station, peaks, there, at, measure, per_moment[name])
        found[name] = over_stations(cuts, peaks, station)
    return found


def _measures(cuts: Cuts) -> dict[str, Measure]:
    return {
        "axial": lambda forces, *_: forces[N],
        "-axial": lambda forces, *_: -forces[N],
        "shear": lambda forces, *_: resultant(forces[VY], forces[VZ]),
        "torsion": lambda forces, *_: np.abs(forces[T]),
        "bending": lambda forces, *_: resultant(forces[MY], forces[MZ]),
        "stress": lambda forces, per_force, station: stress_at(
            cuts, station, forces, resultant(forces[MY], forces[MZ]), per_force
        ),
    }


def _searched(cuts: Cuts, pieces: Iterable[Piece]) -> dict[str, tuple[Floats, Ints]]:
    """The peak of each of the `_measures` at every station, and the position that gives it."""
    count = len(cuts.owner)
    found = {name: (np.full(count, -np.inf), np.zeros(count, dtype=int)) for name in _measures(cuts)}
    for station, forces in pieces:
        bending = resultant(forces[MY], forces[MZ])
        per_force = cuts.per_force[:, station, None].astype(bending.dtype, copy=False)
        peaks = {
            "axial": over_positions(forces[N]),
            "-axial": over_positions(forces[N], -1),
            "shear": peak_resultant(forces[VY], forces[VZ]),
            "torsion": over_positions(np.abs(forces[T])),
            "bending": over_positions(bending),
            "stress": over_positions(stress_at(cuts, station, forces, bending, per_force)),
        }
        for name, (value, instant, _) in peaks.items():
            where = station if isinstance(station, slice) else station[:, : value.shape[1]]
            found[name][0][where], found[name][1][where] = value, instant
    return found

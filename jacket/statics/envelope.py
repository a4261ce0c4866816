"""A case's extremes over its wave positions, gathered block by block so that memory stays flat."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.frame.beams import MY, MZ, VY, VZ, N, T
from jacket.loads import loadset
from jacket.statics.member_peaks import (
    Extreme,
    Measure,
    between_stations,
    half_intervals,
    larger,
    measured,
    over_positions,
    over_stations,
    peak_resultant,
    resultant,
    stress_at,
    stress_per_moment,
)
from jacket.statics.recovery import Pending, Piece, forces_at, in_pieces
from jacket.statics.response import Responder, Response
from jacket.statics.shaking import Quakes, peak_of, sign_of, steady_part
from jacket.statics.stations import Cuts

ROUGH = 1e-5  # the share by which a search in single precision may put a station under its member's peak
MOST_RISE = 0.25  # and that by which a peak beside a station may be higher


@dataclass(frozen=True, eq=False)
class Envelope:
    """Every extreme is a maximum; a minimum is kept as the maximum of the negative, under "-name"."""

    extremes: dict[str, Extreme]
    applied: Floats  # (6, positions), in the order gathered
    reacted: Floats


def envelope_of(
    responder: Responder,
    response: Response,
    first_index: int = 0,
    known: Envelope | None = None,
    pending: Pending | None = None,
) -> Envelope:
    """The envelope of a block of positions, merged with what is known from earlier blocks."""
    found = _member_extremes(responder.cuts, response.forces, pending, known)
    for name, values in (("movements", response.movements), ("reactions", response.reactions)):
        found[name], found[f"-{name}"] = over_positions(values), over_positions(values, -1)

    layout = responder.structure.layout
    reacted = loadset.resultant(response.reactions, layout.xyz[responder.structure.supports], layout.origin)
    if first_index:
        found = {name: extreme._replace(instant=extreme.instant + first_index) for name, extreme in found.items()}
    block = Envelope(found, response.applied, reacted)
    return merge(known, block) if known else block


def _member_extremes(cuts: Cuts, forces: Floats, pending: Pending | None, known: Envelope | None) -> dict[str, Extreme]:
    """Only what may beat the known extremes is worked out; the other members are left at -inf."""
    at, searched = partial(forces_at, cuts, forces, pending), _searched(cuts, in_pieces(cuts, forces, pending))
    per_moment = {"bending": np.broadcast_to(np.sqrt(2), cuts.owner.shape), "stress": stress_per_moment(cuts)}
    # Beside a station a moment rises by less than its slope, the shear, times half the way to the next.
    found, rise = {}, searched["shear"][0] * half_intervals(cuts)
    for name, measure in _measures(cuts).items():
        value, instant = searched[name]
        best = np.maximum.reduceat(value, cuts.first)
        best = np.maximum(best, known.extremes[name].value) if known else best
        reach = value + np.minimum(rise * per_moment[name], MOST_RISE * value) if name in per_moment else value
        station = np.flatnonzero(~(reach < (best - ROUGH * np.abs(best))[cuts.owner]))
        extreme = Extreme(value[station], instant[station], cuts.stations.position[station])
        if pending or name in per_moment:
            there = at(station, extreme.instant)
            extreme = extreme._replace(value=measured(cuts, measure, station, there))
        if name in per_moment:
            extreme = between_stations(cuts, station, extreme, there, at, measure, per_moment[name])
        found[name] = over_stations(cuts, extreme, station)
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
        per_force = cuts.per_force[:, station, None].astype(bending.dtype)
        peaks = (
            over_positions(forces[N]),
            over_positions(forces[N], -1),
            peak_resultant(forces[VY], forces[VZ]),
            over_positions(np.abs(forces[T])),
            over_positions(bending),
            over_positions(stress_at(cuts, station, forces, bending, per_force)),
        )
        for (value, instant), peak in zip(found.values(), peaks, strict=True):
            where = station if isinstance(station, slice) else station[:, : peak.value.shape[1]]
            value[where], instant[where] = peak.value, peak.instant
    return found


def shaken_envelope(responder: Responder, signed: Response, quakes: Quakes) -> Envelope:
    """Over every sign, as one position. Each total is combined on its own, and adds to that of the static loads."""
    layout, steady = responder.structure.layout, steady_part(signed)

    def reacted(response: Response) -> Floats:
        return loadset.resultant(response.reactions, layout.xyz[responder.structure.supports], layout.origin)

    extremes = envelope_of(responder, signed).extremes
    side = sign_of(steady.applied + 1e-9 * np.abs(steady.applied).max())
    return Envelope(
        {name: extreme._replace(instant=np.zeros_like(extreme.instant)) for name, extreme in extremes.items()},
        steady.applied + side * peak_of(quakes, lambda response: response.applied)[:, None],
        reacted(steady) - side * peak_of(quakes, reacted)[:, None],
    )


def merge(old: Envelope, new: Envelope) -> Envelope:
    extremes = {name: larger(extreme, new.extremes[name]) for name, extreme in old.extremes.items()}
    return Envelope(extremes, np.hstack([old.applied, new.applied]), np.hstack([old.reacted, new.reacted]))

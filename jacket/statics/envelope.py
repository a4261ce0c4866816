"""A case's extremes over its wave positions, gathered block by block so that memory stays flat."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.frame.beams import MY, MZ, VY, VZ, N, T
from jacket.loads import loadset
from jacket.statics.member_peaks import (
    Extreme,
    Summits,
    between_stations,
    larger,
    over_positions,
    over_stations,
    peak_resultant,
    resultant,
    stress_at,
    stress_per_moment,
    summits,
)
from jacket.statics.recovery import Pending, recovered
from jacket.statics.response import Responder, Response
from jacket.statics.shaking import Quakes, peak_of, sign_of, steady_part
from jacket.statics.stations import Cuts


@dataclass(frozen=True, eq=False)
class Envelope:
    """Every extreme is a maximum; a minimum is kept as the maximum of the negative, under "-name"."""

    extremes: dict[str, Extreme]
    applied: Floats  # (6, positions), in the order gathered
    reacted: Floats


def envelope_of(
    responder: Responder, response: Response, first_index: int = 0, known: Envelope | None = None, pending: Pending = ()
) -> Envelope:
    """The envelope of a block of positions, merged with what is known from earlier blocks."""
    found = _member_extremes(responder.cuts, recovered(responder.cuts, response.forces, pending), known)
    for name, values in (("movements", response.movements), ("reactions", response.reactions)):
        found[name], found[f"-{name}"] = over_positions(values), over_positions(values, -1)

    layout = responder.structure.layout
    reacted = loadset.resultant(response.reactions, layout.xyz[responder.structure.supports], layout.origin)
    if first_index:
        found = {name: extreme._replace(instant=extreme.instant + first_index) for name, extreme in found.items()}
    block = Envelope(found, response.applied, reacted)
    return merge(known, block) if known else block


def _member_extremes(cuts: Cuts, pieces: Iterable[tuple[slice, Floats]], known: Envelope | None) -> dict[str, Extreme]:
    floor = {name: known.extremes[name].value if known else np.zeros(len(cuts.first)) for name in ("bending", "stress")}
    bending_per_moment = np.broadcast_to(np.sqrt(2), cuts.owner.shape)

    def scan(piece: slice, forces: Floats) -> dict[str, Extreme | Summits]:
        bending = resultant(forces[MY], forces[MZ])
        stress = stress_at(cuts, piece, forces, bending, cuts.per_force[:, piece, None])
        return {
            "axial": over_positions(forces[N]),
            "-axial": over_positions(forces[N], -1),
            "shear": peak_resultant(forces[VY], forces[VZ]),
            "torsion": over_positions(np.abs(forces[T])),
            "bending": summits(cuts, piece, forces, bending, floor["bending"], bending_per_moment),
            "stress": summits(cuts, piece, forces, stress, floor["stress"], stress_per_moment(cuts)),
        }

    def bending_measure(inside: Floats, per_force: Floats, station: Ints) -> Floats:
        return resultant(inside[MY], inside[MZ])

    def stress_measure(inside: Floats, per_force: Floats, station: Ints) -> Floats:
        return stress_at(cuts, station, inside, bending_measure(inside, per_force, station), per_force)

    scans, found = [scan(*piece) for piece in pieces], {}
    for name in scans[0]:
        whole = [np.concatenate(field, axis=-1) for field in zip(*(one[name] for one in scans), strict=True)]
        if measure := {"bending": bending_measure, "stress": stress_measure}.get(name):
            found[name] = over_stations(cuts, between_stations(cuts, Summits(*whole), measure))
        else:
            found[name] = over_stations(cuts, Extreme(*whole)._replace(position=cuts.stations.position))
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

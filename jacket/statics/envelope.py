"""A case's extremes over its wave positions, gathered block by block so that memory stays flat."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.loads import loadset
from jacket.statics.member_extremes import member_extremes
from jacket.statics.member_peaks import Extreme, larger, over_positions
from jacket.statics.recovery import Pending
from jacket.statics.response import Responder, Response
from jacket.statics.shaking import Quakes, peak_of, sign_of, steady_part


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
    found = member_extremes(responder.cuts, response.forces, pending, known.extremes if known else {})
    for name, values in (("movements", response.movements), ("reactions", response.reactions)):
        found[name], found[f"-{name}"] = over_positions(values), over_positions(values, -1)

    layout = responder.structure.layout
    reacted = loadset.resultant(response.reactions, layout.xyz[responder.structure.supports], layout.origin)
    if first_index:
        found = {name: extreme._replace(instant=extreme.instant + first_index) for name, extreme in found.items()}
    block = Envelope(found, response.applied, reacted)
    return merge(known, block) if known else block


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

"""P-delta: axial forces acting through the sway of each member's ends."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.frame.assembly import with_p_delta
from jacket.frame.beams import N
from jacket.frame.solver import Mechanism
from jacket.frame.spans import Stations
from jacket.statics.response import Responder


def softened(responder: Responder, forces: Floats) -> Responder:
    """On a frame that is factorised again, with the mean axial force of each member in `forces`."""
    structure, length = responder.structure, responder.structure.layout.length
    tension = mean_along(responder.cuts.stations, length) @ forces[N, :, 0]
    try:
        frame = with_p_delta(structure.frame, structure.ends, tension / length)
    except Mechanism:
        raise InputError("with P-delta the frame buckles under these static loads") from None
    return replace(responder, structure=replace(structure, frame=frame))


def mean_along(stations: Stations, length: Floats) -> sparse.csr_array:
    """From values at the stations to their mean along each member, by trapezoids."""
    step = np.diff(stations.position) * (np.diff(stations.member) == 0)
    weight = (np.append(step, 0.0) + np.append(0.0, step))[: len(stations.member)] / 2 / length[stations.member]
    return sparse.csr_array((weight, (stations.member, np.arange(len(weight)))), shape=(len(length), len(weight)))

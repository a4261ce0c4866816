"""P-delta: axial forces acting through the sway of each member's ends."""

from dataclasses import replace

import numpy as np

from jacket.analysis.response import Responder
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.frame.assembly import with_p_delta
from jacket.frame.beams import N
from jacket.frame.solver import Mechanism


def softened(responder: Responder, forces: Floats) -> Responder:
    """On a frame that is factorised again, with the mean axial force of each member in `forces`."""
    structure, stations = responder.structure, responder.cuts.stations
    axial, length = forces[N, :, 0], structure.layout.length
    pieces = (axial[1:] + axial[:-1]) / 2 * np.diff(stations.position) * (np.diff(stations.member) == 0)
    tension = np.bincount(stations.member[1:], pieces, len(length)) / length
    try:
        frame = with_p_delta(structure.frame, structure.ends, tension / length)
    except Mechanism:
        raise InputError("with P-delta the frame buckles under this case's static loads") from None
    return replace(responder, structure=replace(structure, frame=frame))

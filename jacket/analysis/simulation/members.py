"""The members that a simulation follows, and their forces."""

from collections.abc import Sequence

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, unknown
from jacket.frame.beams import MY, MZ, N
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.response import Responder, make_responder
from jacket.statics.stations import cut_members

OF_MEMBERS = {
    "axial": (N, 0),
    "moment_y_start": (MY, 0),
    "moment_z_start": (MZ, 0),
    "moment_y_end": (MY, 1),
    "moment_z_end": (MZ, 1),
}


def responder_for(loaded: LoadedFrame, members: Sequence[str]) -> Responder:
    layout, intervals = loaded.layout, np.zeros(len(loaded.layout.length), dtype=int)
    carrying = {name: i for name, i in layout.member_index.items() if layout.structural[i]}
    for name in members:
        if name not in carrying:
            raise InputError(unknown("structural member", name, carrying))
    intervals[[carrying[name] for name in members] or 0] = 1
    return make_responder(loaded.responder.structure, cut_members(layout, intervals, ()))


def member_rows(responder: Responder, members: Sequence[str], forces: Floats) -> list[Floats]:
    """Each of OF_MEMBERS, member by member, from the section forces (6, stations, positions)."""
    index, member = responder.structure.layout.member_index, responder.cuts.stations.member
    owners = [np.flatnonzero(member == index[name]) for name in members]
    return [forces[force, own[-end]] for own in owners for force, end in OF_MEMBERS.values()]

"""The parts of the frame that are not members: springs, piles, and whatever bears one way only."""

from dataclasses import astuple

import numpy as np

from jacket.analysis.pushover.joints import joint_parts
from jacket.analysis.pushover.piles import pile_parts
from jacket.frame.collapse.parts import Freedoms, Part, Springs, Stops
from jacket.model.pushover import Pushover
from jacket.model.supports import spring_matrix
from jacket.statics.gaps import UP, one_way_parts
from jacket.statics.loaded_frame import LoadedFrame

HARD = 1e3  # a stop's stiffness, over that of what bears on it


def further_parts(loaded: LoadedFrame, settings: Pushover, freedoms: Freedoms, removed: frozenset[str]) -> list[Part]:
    """A pile's head is free in all that its support does not hold, so a part here must carry it."""
    return [
        *_springs(loaded, freedoms),
        *_end_springs(loaded, freedoms),
        *joint_parts(loaded, settings, freedoms, removed),
        *pile_parts(loaded.foundation, freedoms, settings.hardening),
        *_stops(loaded, freedoms, removed),
    ]


def _springs(loaded: LoadedFrame, freedoms: Freedoms) -> list[Part]:
    layout = loaded.layout
    if not (sprung := {joint: one for joint, one in layout.supports.items() if any(one.springs)}):
        return []
    stiffness = np.array([spring_matrix(one) for one in sprung.values()])
    stiffness[[one.lifts_off for one in sprung.values()], UP, UP] = 0.0
    return [Springs(freedoms.of_nodes(np.array([layout.joint_index[joint] for joint in sprung])), stiffness)]


def _end_springs(loaded: LoadedFrame, freedoms: Freedoms) -> list[Part]:
    """Those that the members state. A one-way member's axial spring at A is in its stop."""
    layout = loaded.layout
    if not (sprung := [i for i, member in enumerate(layout.members) if member.end_springs]):
        return []
    rates = np.array(
        [[rate or 0.0 for end in layout.members[i].end_springs or () for rate in astuple(end)] for i in sprung]
    )
    rates[[layout.members[i].carries != "both" for i in sprung], 0] = 0.0
    return [Springs(freedoms.of_slips(np.array(sprung))[rates > 0][:, None], rates[rates > 0][:, None, None])]


def _stops(loaded: LoadedFrame, freedoms: Freedoms, removed: frozenset[str]) -> list[Part]:
    layout, structure, rows = loaded.layout, loaded.responder.structure, []
    members, supports = one_way_parts(layout)
    members = [name for name in members if name not in removed]
    for name in members:
        i = layout.member_index[name]
        sense = {"tension": 1, "compression": -1}.get(layout.members[i].carries, 0)
        slip = freedoms.of_slips(np.array([i]))[0, 0]
        spring = springs[0].x if (springs := layout.members[i].end_springs) else None
        rows.append((slip, spring or HARD * structure.elements.stiffness[i, 0, 0], sense, layout.members[i].gap))
    for joint in supports:
        up = 6 * layout.joint_index[joint] + UP
        rows.append((up, layout.supports[joint].springs[UP] or HARD * structure.frame.stiffness[up, up], -1, 0.0))
    if not rows:
        return []
    freedom, stiffness, senses, gap = np.array(rows).T
    labels = [("slack", name) for name in members] + [("lift-off", joint) for joint in supports]
    return [Stops(freedom.astype(int)[:, None], stiffness, senses, gap, labels)]

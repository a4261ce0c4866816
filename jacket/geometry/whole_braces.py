"""Braces as they are built and inspected, each of which may be modelled as several members."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from jacket.arrays import Bools, Ints
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds, member_ends

STEEP = np.cos(np.radians(20))  # of a leg
CHORD = 1.5  # a tube that is this many times wider ends a brace, and does not cross it


def whole_braces(layout: Layout) -> list[tuple[str, ...]]:
    """A brace runs on in line, through crossings and the joints of other braces, to a leg, a chord or a support."""
    ends = member_ends(layout)
    supported = np.isin(ends.joint, [layout.joint_index[joint] for joint in layout.supports])
    is_brace = (layout.role == "brace") & ~_unnamed_legs(layout, ends, supported)
    is_brace[ends.member[ends.wishbone]] = False
    i, j = ends.neighbours()
    is_wider = (j != ends.partner[i]) & (ends.diameter[j] > CHORD * ends.diameter[i])
    stops = supported | ~is_brace[ends.member]
    stops[i[~is_brace[ends.member[j]] | is_wider]] = True
    line, braces = _lines(layout, ends, ~stops), dict[int, list[str]]()
    for member in np.flatnonzero(is_brace):
        braces.setdefault(line[member], []).append(layout.member_names[member])
    return list(map(tuple, braces.values()))


def _unnamed_legs(layout: Layout, ends: MemberEnds, supported: Bools) -> Bools:
    """Where no member has the role, the legs are the steep lines that stand on supports."""
    steep = (np.abs(layout.axes[:, 0, 2]) > STEEP) & ~(layout.role == "leg").any()
    line = _lines(layout, ends, steep[ends.member])
    return steep & np.isin(line, line[ends.member[supported]])


def _lines(layout: Layout, ends: MemberEnds, may_run_on: Bools) -> Ints:
    """A label for each member, shared with those that it runs on into."""
    on, count = np.flatnonzero((ends.partner >= 0) & may_run_on & may_run_on[ends.partner]), len(layout.length)
    graph = sparse.coo_array((np.ones(len(on)), (ends.member[on], ends.member[ends.partner[on]])), shape=(count, count))
    return connected_components(graph, directed=False)[1]

"""The spans over which members bend between real supports, in each of their two planes.

A span is a run of members end to end, as for buckling, but an X's crossing holds it in the X's plane only, and a
hinge ends it. Plane 0 is bending about local y, which moves along z; plane 1 is about z.
A piece is one member in one plane.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.arrays import GAUSS_POINTS, GAUSS_WEIGHTS, Bools, Floats, Ints, split
from jacket.geometry.bracing import HOLDS, whole_runs
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds, member_ends
from jacket.model.members import RELEASES, six_flags

ELEMENTS = 8  # to a span, wherever its joints are; a uniform span's lowest frequency is then right to 0.02 %


@dataclass(frozen=True, eq=False)
class FreeSpans:
    layout: Layout
    ends: MemberEnds
    of_piece: Ints  # (members, 2): the span; -1 for an appurtenance
    start: Floats  # (members, 2): where end A lies along the span
    sense: Floats  # (members, 2): -1 if the member runs against the span
    length: Floats  # by span
    members: list[list[int]]  # by span, in order
    end: Ints  # (spans, 2), into `ends`
    plane: Ints  # (spans, 2): of the member at each end
    propped: Bools  # (spans, 2): that end is held sideways by the axial force of a member, or by a plate
    released: Bools  # (ends, 6)
    dangling: Bools  # by member: it leads only to a free end


class Points(NamedTuple):
    """Along spans: both ends and the Gauss points of strips that cross no boundary between elements."""

    row: Ints  # of the strip that was given
    member: Ints
    plane: Ints
    position: Floats  # along the member
    span: Ints
    element: Ints
    t: Floats  # from 0 to 1 along the element
    weight: Floats  # a length; zero at the ends


def free_spans(layout: Layout) -> FreeSpans:
    ends = member_ends(layout)
    flags = [[six_flags(end, RELEASES) for end in one.releases or ("fixed", "fixed")] for one in layout.members]
    released = np.array(flags, dtype=bool).reshape(-1, 2, 6)[ends.member, ends.side]
    hinged = np.asarray(released[:, [1, 2, 4, 5]].any(axis=1))
    run, props, dangling = whole_runs(layout, ends, (ends.partner >= 0) & ~hinged & ~hinged[ends.partner])

    end_of = np.zeros((len(run), 2), dtype=int)
    end_of[ends.member, ends.side] = np.arange(len(ends.member))
    labels, at, partner = run.tolist(), end_of.tolist(), ends.partner.tolist()
    member_at, side_at, lengths = ends.member.tolist(), ends.side.tolist(), layout.length.tolist()

    def onward(member: int, plane: int, side: int) -> tuple[int, int, int] | None:
        """The piece beyond this side of a piece, and its own far side."""
        other, label = partner[at[member][side]], labels[member][plane]
        if other < 0 or label not in labels[member_at[other]]:
            return None
        return member_at[other], labels[member_at[other]].index(label), 1 - side_at[other]

    of_piece, start, sense = np.full(run.shape, -1), np.zeros(run.shape), np.ones(run.shape)
    chains: list[list[int]] = []
    rows = []
    for member, plane in np.argwhere(layout.structural[:, None] & [True, True]).tolist():
        if of_piece[member, plane] >= 0:
            continue
        first, seen = (member, plane, 0), {member}
        while (before := onward(*first)) and before[0] not in seen:  # a ring has no first
            first = before
            seen.add(first[0])
        piece: tuple[int, int, int] | None = (first[0], first[1], 1 - first[2])
        chain, length, last = [], 0.0, first
        while piece and of_piece[piece[:2]] < 0:
            forwards, last = piece[2] == 1, piece
            of_piece[piece[:2]], sense[piece[:2]] = len(chains), 1.0 if forwards else -1.0
            start[piece[:2]] = length if forwards else length + lengths[piece[0]]
            length += lengths[piece[0]]
            chain.append(piece[0])
            piece = onward(*piece)
        chains.append(chain)
        rows.append((length, at[first[0]][first[2]], at[last[0]][last[2]], first[1], last[1]))
    table = np.array(rows).reshape(-1, 5)
    end, planes = table[:, 1:3].astype(int), table[:, 3:].astype(int)
    strength, directions = np.linalg.eigh(props[end])
    along = np.einsum("sei,seij->sej", layout.axes[ends.member[end], 2 - planes], directions)
    propped = ((along**2 * (strength > HOLDS)).sum(axis=2) >= 0.9) & ~released[end, 2 - planes]
    return FreeSpans(
        layout, ends, of_piece, start, sense, table[:, 0], chains, end, planes, propped, released, dangling
    )


def place_on_spans(spans: FreeSpans, member: Ints, plane: Ints | int, position: Floats) -> tuple[Ints, Ints, Floats]:
    """The span, the element and the share of that element, for points on members."""
    span = spans.of_piece[member, plane]
    x = ELEMENTS * (spans.start[member, plane] + spans.sense[member, plane] * position) / spans.length[span]
    element = np.clip(x.astype(int), 0, ELEMENTS - 1)
    return span, element, x - element


def span_points(spans: FreeSpans, member: Ints, start: Floats, end: Floats) -> Points:
    """For strips of members, in both planes. They come in sixes, in the order of their spans."""
    row, plane = np.nonzero(spans.of_piece[member] >= 0)
    order = np.argsort(spans.of_piece[member[row], plane], kind="stable")
    row, plane = row[order], plane[order]
    piece = member[row], plane
    nodes = np.outer(spans.length[spans.of_piece[piece]], np.arange(1, ELEMENTS) / ELEMENTS)
    parent, a, b = split(start[row], end[row], (nodes - spans.start[piece][:, None]) * spans.sense[piece][:, None])
    position = (a[:, None] + np.outer(b - a, [1e-6, *GAUSS_POINTS, 1 - 1e-6])).ravel()
    row, plane = row[parent].repeat(6), plane[parent].repeat(6)
    weight = np.outer(b - a, [0.0, *GAUSS_WEIGHTS, 0.0]).ravel()
    return Points(row, member[row], plane, position, *place_on_spans(spans, member[row], plane, position), weight)


def span_tips(spans: FreeSpans) -> Floats:
    """Where each span starts and ends, (spans, 2, 3)."""
    return spans.layout.tips[spans.ends.member[spans.end], spans.ends.side[spans.end]]

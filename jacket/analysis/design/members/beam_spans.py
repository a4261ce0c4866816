"""Stretches of a line of members, and the moment diagram over each, from which Cb and Cm are found."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints, runs
from jacket.frame.beams import MY, MZ
from jacket.statics.member_peaks import interpolate_forces
from jacket.statics.stations import Cuts

QUARTERS = np.array([1e-7, 0.25, 0.5, 0.75, 1 - 1e-7])  # the ends are just inside, as the moment may step there


class Pieces(NamedTuple):
    """The members of each line."""

    line: Ints
    member: Ints
    ends: Floats  # (pieces, 2): where the member's first and second end lie, as shares of the line
    weights: Floats  # (pieces, 2): the line's moment for the member's unit My and unit Mz


class Spans(NamedTuple):
    """The ends and quarter points of each span, and the stations within it."""

    before: Ints  # (5, spans): the station before each point
    share: Floats  # of the way to the next
    gap: Floats  # between the two
    weights: Floats  # (2, 5, spans)
    first: Ints  # (spans + 1,), into the two below; each span opens with a station of no weight, so that none is empty
    inner: Ints
    inner_weights: Floats  # (2, inner)


def spans_of(cuts: Cuts, length: Floats, pieces: Pieces, line: Ints, start: Floats, end: Floats) -> Spans:
    """For spans from `start` to `end`, as shares of their lines. `length` is by member."""
    member, x = cuts.stations.member, cuts.stations.position
    first, last = (np.searchsorted(member, pieces.member + side) - side for side in (0, 1))
    origin, reach = pieces.ends[:, 0], pieces.ends[:, 1] - pieces.ends[:, 0]

    # Lines are laid out along one axis, two apart, and so are members, so that one search finds each point.
    low = 2 * pieces.line + pieces.ends.min(axis=1)
    order, points = np.argsort(low), start + QUARTERS[:, None] * (end - start)
    piece = order[np.searchsorted(low[order], 2 * line + points, side="right") - 1]
    own, along = pieces.member[piece], np.clip((points - origin[piece]) / reach[piece], 0.0, 1.0)
    before = np.searchsorted(2 * member + x / length[member], 2 * own + along, side="right") - 1
    before = np.clip(before, first[piece], last[piece] - 1)
    gap = x[before + 1] - x[before]
    share = np.clip((along * length[own] - x[before]) / np.maximum(gap, 1e-12), 0.0, 1.0)

    holder, place = runs(last - first + 1)
    station = first[holder] + place
    key = 2 * pieces.line[holder] + origin[holder] + reach[holder] * x[station] / length[member[station]]
    order = np.argsort(key)
    lower, upper = (np.searchsorted(key[order], 2 * line + edge) for edge in (start + 1e-6, end - 1e-6))
    span, place = runs(counts := upper - lower + 1)
    inner = order[lower[span] + place - 1]
    inner_weights = pieces.weights[holder[inner]].T * (place > 0)
    weights = np.moveaxis(pieces.weights[piece], -1, 0)
    return Spans(before, share, gap, weights, np.append(0, np.cumsum(counts)), station[inner], inner_weights)


def diagram(spans: Spans, which: Ints, forces: Floats, instants: Ints | None) -> tuple[Floats, Floats, Floats]:
    """The five moments (5, which, n), and the least and greatest anywhere (which, n).

    `forces` is (6, stations, positions); n is the positions, or 1 where there is an instant for each of `which`.
    """
    before, (by_y, by_z) = spans.before[:, which], spans.weights[:, :, which, None]
    near = [forces[:, at] if instants is None else forces[:, at, instants, None] for at in (before, before + 1)]
    inside = interpolate_forces(near[0], near[1], spans.gap[:, which, None], spans.share[:, which, None])
    five = by_y * inside[MY] + by_z * inside[MZ]

    row, place = runs(spans.first[which + 1] - spans.first[which])
    entry = spans.first[which][row] + place
    at = (spans.inner[entry],) if instants is None else (spans.inner[entry], instants[row], None)
    by_y, by_z = spans.inner_weights[:, entry, None]
    moments, starts = by_y * forces[MY][at] + by_z * forces[MZ][at], np.flatnonzero(place == 0)
    low, high = np.minimum.reduceat(moments, starts), np.maximum.reduceat(moments, starts)
    return five, np.minimum(low, five.min(axis=0)), np.maximum(high, five.max(axis=0))

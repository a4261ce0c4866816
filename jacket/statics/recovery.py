"""Section forces that are never held whole.

A block of positions has millions of them, and an envelope wants only their extremes. So they are searched a few
members at a time, in single precision, while they are in the processor's cache. That only chooses where to look: the
forces that count are then worked in double precision, each at its own station and position.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints, runs, take
from jacket.frame.beams import JUMP, MY, MZ, PLANES, VY, VZ, N
from jacket.frame.spans import StripIntegrals, add_strip_loads
from jacket.statics.member_peaks import Forces
from jacket.statics.stations import Cuts

VALUES_AT_ONCE = 72_000  # stations times positions
SINGLE = np.float32
Piece = tuple[Ints | slice, Forces]  # some stations, and the forces there


class Stack(NamedTuple):
    """Members with the same number of stations. Each has a small matrix, which serves for either plane of bending."""

    members: Ints
    stations: Ints  # (members, stations)
    strips: Ints  # (members, strips); a member with fewer has columns of zeros
    matrix: Floats  # (members, shear and then moment at each station, shear and moment at A and then the strips' loads)


@dataclass(frozen=True, eq=False)
class Recovery:
    """The way from the forces at A and the loads on some strips to the section forces."""

    integrals: StripIntegrals  # station by station
    first: Ints  # the first of those for each station, and their count at the end
    stacks: list[Stack]


class Pending(NamedTuple):
    """Section forces still to be recovered, from what acts on the members."""

    recovery: Recovery
    start: Floats  # (members, 6, positions): the end forces at A
    loads: Floats  # (directions y, z and perhaps x; strips; 4; positions)
    factor: float = 1.0  # on those loads

    def times(self, factor: float) -> "Pending":
        return self if factor == 1 else self._replace(start=factor * self.start, factor=factor * self.factor)


def recovery_of(cuts: Cuts, member: Ints, integrals: StripIntegrals) -> Recovery:
    """`member` is that of each strip."""
    integrals = take(integrals, np.argsort(integrals.station, kind="stable"))
    first = np.searchsorted(integrals.station, np.arange(len(cuts.owner) + 1))
    own, by_member = cuts.stations.member[cuts.first], np.argsort(member, kind="stable")
    low, high = (np.searchsorted(member[by_member], own, side) for side in ("left", "right"))  # each member's strips
    place = np.empty(len(member), dtype=int)  # of each strip among those of its member
    place[by_member] = runs(np.bincount(member))[1]

    def stack(rows: Ints, count: int) -> Stack:
        """Of some members with `count` stations each."""
        stations, width = cuts.first[rows, None] + np.arange(count), (high - low)[rows].max()
        matrix = np.zeros((len(rows), 2, count, 2 + 4 * width), SINGLE)
        # V = V(A) + the loads passed, and M = M(A) + x V(A) + their moments.
        matrix[:, 0, :, 0], matrix[:, 1, :, 0], matrix[:, 1, :, 1] = 1.0, cuts.stations.position[stations], 1.0
        where, strip, force, moment = _passed(integrals, first, stations.ravel())
        row, station, columns = where[:, None] // count, where[:, None] % count, 2 + 4 * place[strip, None] + range(4)
        matrix[row, 0, station, columns], matrix[row, 1, station, columns] = force, moment
        strips = by_member[np.minimum(low[rows, None] + np.arange(width), len(member) - 1)]
        return Stack(own[rows], stations, strips, matrix.reshape(len(rows), 2 * count, -1))

    counts = np.bincount(cuts.owner)
    # Members are stacked with their like, so that few columns are wasted and tubes are not searched as beams.
    doublings = np.frexp(high - low)[1]  # of the number of strips; always under 64
    kinds = np.unique((64 * counts + doublings) * 2 + cuts.round[cuts.first], return_inverse=True)[1]
    alike = [np.flatnonzero(kinds == kind) for kind in range(kinds.max() + 1)]
    return Recovery(integrals, first, [stack(rows, counts[rows[0]]) for rows in alike])


def _passed(integrals: StripIntegrals, first: Ints, station: Ints) -> tuple[Ints, Ints, Floats, Floats]:
    """Every strip that starts before one of the stations: that station's place in the list, and its integrals."""
    where, nth = runs(first[station + 1] - first[station])
    pair = first[station][where] + nth
    return where, integrals.strip[pair], integrals.force.take(pair, axis=0), integrals.moment.take(pair, axis=0)


def in_pieces(cuts: Cuts, forces: Floats, pending: Pending | None = None) -> Iterator[Piece]:
    """The sum of the forces given (6, stations, one or all positions) and those pending, a few members at a time.

    A force that is the same all along each member is given at its first station only.
    """
    if pending is None:
        ends = [*range(0, len(cuts.owner), 1 + VALUES_AT_ONCE // forces.shape[2]), len(cuts.owner)]
        yield from ((slice(a, b), forces[:, a:b]) for a, b in pairwise(ends))
        return
    is_given = forces.any(axis=(1, 2))
    for whole in pending.recovery.stacks:
        count = 1 + VALUES_AT_ONCE // (whole.stations.shape[1] * pending.start.shape[2])
        for first in range(0, len(whole.members), count):
            stack = take(whole, slice(first, first + count))
            found = _roughly(stack, pending)
            for force in np.flatnonzero(is_given):
                found[force] = found[force] + forces[force].take(stack.stations, axis=0).astype(SINGLE)
            yield stack.stations, found


def _roughly(stack: Stack, pending: Pending) -> list[Floats]:
    """The six pending forces, each (members, stations or one, positions)."""
    (members, count), (directions, _, _, positions) = stack.stations.shape, pending.loads.shape
    at_start = pending.start.take(stack.members, axis=0).astype(SINGLE)
    at_start *= JUMP[:, None].astype(SINGLE)
    actions = np.zeros((directions, members, stack.matrix.shape[2], positions), SINGLE)
    for plane, (V, M) in enumerate(PLANES):
        actions[plane, :, 0], actions[plane, :, 1] = at_start[:, V], at_start[:, M]
    actions[:, :, 2:] = pending.loads.take(stack.strips, axis=1).reshape(directions, members, -1, positions)
    if pending.factor != 1:
        actions[:, :, 2:] *= pending.factor
    found = list(at_start.swapaxes(0, 1)[:, :, None])  # the torsion, at least, stays as it is at A
    planes = stack.matrix @ actions
    found[VY], found[VZ] = planes[:2, :, :count]
    found[MZ], found[MY] = planes[:2, :, count:]
    if directions == 3:  # loads along the member add up as those across it do in the shear
        found[N] = found[N] + SINGLE(JUMP[N]) * planes[2, :, :count]
    return found


def forces_at(cuts: Cuts, forces: Floats, pending: Pending | None, station: Ints, instant: Ints) -> Floats:
    """The same sum in double precision, (6, stations), with each station at a position of its own."""
    given = forces.reshape(6, -1).take(station * forces.shape[2] + instant % forces.shape[2], axis=1)
    if pending is None:
        return given
    recovery, start, loads, factor = pending
    found = JUMP[:, None] * start[cuts.stations.member[station], :, instant].T
    for V, M in PLANES:
        found[M] += cuts.stations.position[station] * found[V]
    where, strip, force, moment = _passed(recovery.integrals, recovery.first, station)
    for direction, on_strips in zip((VY, VZ, N), loads, strict=False):
        add_strip_loads(found, direction, where, force, moment, factor * on_strips[strip, :, instant[where]])
    return given + found

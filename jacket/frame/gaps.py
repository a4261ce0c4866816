"""Gaps in a linear frame: each either is closed and carries a force, or is open and carries none.

With f0 the forces when all are closed and K the frame's stiffness against opening them, the openings g satisfy

    f = f0 + K g,   f >= 0,   g >= 0,   f g = 0

which is a linear complementarity problem. Block pivoting nearly always solves it in a few steps. Where that cycles,
or P-delta makes its answer unstable, the active-set method takes over.
"""

import numpy as np

from jacket.arrays import Bools, Floats

# K is singular if opening some gaps leaves a mechanism. This share of a gap's own stiffness keeps it solvable, and
# the force that it takes is then given back.
TETHER = 1e-10
ROUNDING = 1e-9  # of the largest force
UNSTABLE = -10 * TETHER  # a scaled stiffness under this is no rounding
MOST_PIVOTS = 12
VALUES_AT_ONCE = 2_000_000


class Unrestrained(Exception):
    """The load opens these gaps without end."""

    def __init__(self, gaps: Bools) -> None:
        self.gaps = gaps


def openings(stiffness: Floats, closed_force: Floats, own_stiffness: Floats, loose: Bools, size: Floats) -> Floats:
    """The openings (positions, gaps). A `loose` gap carries nothing either way, so it may open by a negative amount.

    `size` is a typical force at each position, against which what is left over counts as rounding.
    """
    scale = own_stiffness**-0.5
    K, force = scale[:, None] * stiffness * scale + TETHER * np.eye(len(scale)), closed_force * scale
    found, may_buckle = np.zeros_like(force), bool(np.linalg.eigvalsh(K)[0] < UNSTABLE)
    step = max(1, VALUES_AT_ONCE // K.size)
    for rows in (slice(first, first + step) for first in range(0, len(force), step)):
        is_open, noise = loose | (force[rows] < 0), ROUNDING * size[rows, None] * scale
        for _ in range(20):  # each round moves the tethers' anchors to where the last one ended
            before = found[rows].copy()
            found[rows] = _pivot(K, force[rows] - TETHER * before, is_open, loose, noise, may_buckle)
            is_open, left = loose | (found[rows] > 0), TETHER * np.abs(found[rows] - before)
            if (left <= noise).all():
                break
        if (left > 1e3 * noise).any():
            worst = left[(left / noise).max(axis=1).argmax()]
            raise Unrestrained(worst > 0.01 * worst.max())
    return found * scale


def _pivot(K: Floats, force: Floats, is_open: Bools, loose: Bools, noise: Floats, may_buckle: bool) -> Floats:
    """Change the state of every gap that is wrong, at all positions at once, until none is."""
    opening, is_open, rows = np.zeros_like(force), is_open.copy(), np.arange(len(force))
    for _ in range(MOST_PIVOTS):
        opening[rows] = solve_open(K, is_open[rows], -force[rows, :, None])[:, :, 0]
        carried = force[rows] + opening[rows] @ K
        wrong = np.where(is_open[rows], opening[rows] < -noise[rows], carried < -noise[rows]) & ~loose
        is_open[rows] ^= wrong
        if not len(rows := rows[wrong.any(axis=1)]):
            break
    if may_buckle:
        states, which = np.unique(is_open, axis=0, return_inverse=True)
        least = np.array([np.linalg.eigvalsh(K[state][:, state]).min(initial=0.0) for state in states])
        rows = np.union1d(rows, np.flatnonzero(least[which.ravel()] < UNSTABLE))
    for row in rows:
        opening[row] = _descend(K, force[row], loose, noise[row])
    return opening


def _descend(K: Floats, force: Floats, loose: Bools, noise: Floats) -> Floats:
    """One gap at a time and always downhill in energy, so that it cannot cycle or end on an unstable state."""
    opening, is_open = np.zeros(len(K)), loose.copy()
    for _ in range(100 + 20 * len(K)):
        carried, step = force + K @ opening, np.zeros(len(K))
        stiffness, shapes = np.linalg.eigh(K[is_open][:, is_open])
        if stiffness.min(initial=0.0) < UNSTABLE:  # it falls over, until some gap closes
            reach, step[is_open] = np.inf, shapes[:, 0] * (-1 if carried[is_open] @ shapes[:, 0] > 0 else 1)
        else:
            reach, step[is_open] = 1.0, -shapes @ (carried[is_open] @ shapes / np.maximum(stiffness, TETHER))
        closing = (step < 0) & ~loose
        room = np.where(closing, opening / np.where(closing, -step, 1.0), np.inf)
        if room.min() < reach:
            opening += room.min() * step
            opening[room.argmin()], is_open[room.argmin()] = 0.0, False
            continue
        if reach == np.inf:
            raise Unrestrained(np.abs(step) > 0.01)
        opening += step
        excess = np.where(is_open, 0.0, (force + K @ opening) / noise)
        if excess.min() >= -1:
            return opening
        is_open[excess.argmin()] = True
    raise Unrestrained(is_open)


def solve_open(K: Floats, is_open: Bools, loads: Floats) -> Floats:
    """The openings (positions, gaps, n) under loads of that shape, with the closed gaps held shut."""
    matrix = np.where(is_open[:, :, None] & is_open[:, None, :], K, np.eye(len(K)))
    return np.linalg.solve(matrix, loads * is_open[:, :, None])

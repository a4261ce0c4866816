"""Gaps in a linear frame: each either is closed and carries a force, or is open and carries none.

With f0 the forces when all are closed and K the frame's stiffness against opening them, the openings g satisfy

    f = f0 + K g,   f >= 0,   g >= 0,   f g = 0

which is a linear complementarity problem. It is solved by block pivoting (Júdice and Pires, 1994).
"""

import numpy as np

from jacket.arrays import Bools, Floats

# K is singular if opening some gaps leaves a mechanism. This share of a gap's own stiffness keeps it solvable, and
# the force that it takes is then given back.
TETHER = 1e-10
ROUNDING = 1e-9  # of the largest force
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
    found = np.zeros_like(force)
    step = max(1, VALUES_AT_ONCE // K.size)
    for rows in (slice(first, first + step) for first in range(0, len(force), step)):
        is_open, noise = loose | (force[rows] < 0), ROUNDING * size[rows, None] * scale
        for _ in range(20):  # each round moves the tethers' anchors to where the last one ended
            before = found[rows].copy()
            found[rows], is_open = _pivot(K, force[rows] - TETHER * before, is_open, loose, noise)
            left = TETHER * np.abs(found[rows] - before)
            if (left <= noise).all():
                break
        if (left > 1e3 * noise).any():
            worst = left[(left / noise).max(axis=1).argmax()]
            raise Unrestrained(worst > 0.01 * worst.max())
    return found * scale


def _pivot(K: Floats, force: Floats, is_open: Bools, loose: Bools, noise: Floats) -> tuple[Floats, Bools]:
    count = len(K)
    opening, is_open, rows = np.zeros_like(force), is_open.copy(), np.arange(len(force))
    fewest, patience = np.full(len(force), count + 1), np.zeros(len(force), dtype=int)
    for _ in range(100 + 50 * count):
        opening[rows] = solve_open(K, is_open[rows], -force[rows, :, None])[:, :, 0]
        carried = force[rows] + opening[rows] @ K
        wrong = np.where(is_open[rows], opening[rows] * K.diagonal() < -noise[rows], carried < -noise[rows]) & ~loose
        rows, wrong = rows[wrong.any(axis=1)], wrong[wrong.any(axis=1)]
        if not len(rows):
            return opening, is_open
        # Changing all the wrong gaps at once is quick but can cycle; changing only the first always ends.
        patience[rows] = np.where(wrong.sum(axis=1) < fewest[rows], 3, patience[rows] - 1)
        fewest[rows] = np.minimum(fewest[rows], wrong.sum(axis=1))
        is_open[rows] ^= wrong & ((patience[rows] > 0)[:, None] | (wrong.cumsum(axis=1) == 1))
    raise Unrestrained(wrong[0])


def solve_open(K: Floats, is_open: Bools, loads: Floats) -> Floats:
    """The openings (positions, gaps, n) under loads of that shape, with the closed gaps held shut."""
    matrix = np.where(is_open[:, :, None] & is_open[:, None, :], K, np.eye(len(K)))
    return np.linalg.solve(matrix, loads * is_open[:, :, None])

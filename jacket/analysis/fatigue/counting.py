"""Rainflow counting (ASTM E1049, 5.4.5) of many repeating histories at once."""

import numpy as np

from jacket.arrays import Floats, Ints, take
from jacket.codes.sn import Curve, cycle_damage


def counted_damage(curve: Curve, stress: Floats) -> Floats:
    """In one period of each history (hot spots, instants). The curve's fields have a value for each hot spot."""
    spot, ranges, cycles = rainflow(*turning_points(stress))
    return np.bincount(spot, cycles * cycle_damage(take(curve, spot), ranges.astype(float)), len(stress))


def turning_points(stress: Floats) -> tuple[Ints, Floats]:
    """The row and the value of each. A smooth peak that falls between two instants is found by a parabola."""
    wrapped = np.concatenate([stress[:, -2:], stress, stress[:, :2]], axis=1)
    width, flat = wrapped.shape[1], wrapped.ravel()
    rising, turns = flat[1:] > flat[:-1], np.zeros(wrapped.shape, dtype=bool)
    np.not_equal(rising[1:], rising[:-1], out=turns.ravel()[1:-1])
    turns[:, :2] = turns[:, -2:] = False
    at = np.flatnonzero(turns)
    before, a, b, c, after = (flat[at + shift] for shift in range(-2, 3))
    bend = 2 * b - a - c  # never zero at a turn, but for rounding
    bend[bend == 0] = np.inf
    # Where a member has just dried the history has a corner, which a parabola would overshoot.
    smooth = np.clip(3 * np.minimum((2 * a - before - b) / bend, (2 * c - b - after) / bend), 0.0, 1.0)
    return at // width, b + smooth * (c - a) / bend * (c - a) / 8


def rainflow(row: Ints, value: Floats) -> tuple[Ints, Floats, Floats]:
    """The row, range and number of cycles. A range that is less than both its neighbours closes, and is taken out."""
    rows, ranges = [row[:0]], [value[:0]]
    while len(row):
        last = np.append(np.flatnonzero(row[1:] != row[:-1]), len(row) - 1)
        first = np.append(0, last[:-1] + 1)
        following = np.arange(1, len(row) + 1)
        following[last] = first
        size = np.abs(value[following] - value)
        less = size < size[following]
        after_less = np.empty_like(less)
        after_less[following] = less
        closed = np.flatnonzero(less & ~after_less)
        if not len(closed):  # the greatest range is left, there and back
            rows.append(row)
            ranges.append(size)
            break
        rows.append(row[closed])
        ranges.append(size[closed])
        kept = np.ones(len(row), dtype=bool)
        kept[closed] = kept[following[closed]] = False
        left = np.flatnonzero(kept)
        row, value = row[left], value[left]
    cycles = np.ones(sum(map(len, rows)))
    cycles[len(cycles) - len(row) :] = 0.5
    return np.concatenate(rows), np.concatenate(ranges), cycles

"""Cb and Cm from a moment diagram: five moments at the ends and quarter points, and the greatest size anywhere."""

import numpy as np

from jacket.arrays import Floats

TINY = 1e-30
STRAIGHT = 0.01  # a diagram that strays from its chord by less than this share of its peak has no span load


def end_ratio(five: Floats) -> Floats:
    """M1/M2: the smaller end moment over the larger, positive in double curvature."""
    return -five[0] * five[4] / np.maximum(np.maximum(five[0] ** 2, five[4] ** 2), TINY)


def cb_from_ends(five: Floats, peak: Floats) -> Floats:
    """9th edition, F1.3. It is 1 if the moment in the span exceeds those at both ends."""
    m, at_ends = end_ratio(five), np.maximum(np.abs(five[0]), np.abs(five[4]))
    return np.where(peak < at_ends * (1 + 1e-6), np.clip(1.75 + 1.05 * m + 0.3 * m * m, 1.0, 2.3), 1.0)


def cb_from_quarters(five: Floats, peak: Floats) -> Floats:
    """AISC 360, F1-1."""
    MA, MB, MC = np.abs(five[1:4])
    return np.maximum(12.5 * peak / np.maximum(2.5 * peak + 3 * MA + 4 * MB + 3 * MC, TINY), 1.0)


def cm_from_ends(five: Floats, peak: Floats) -> Floats:
    """AISC 360, A-8-4; 1 with a load in the span."""
    bow = np.abs(five - np.linspace(five[0], five[4], 5)).max(axis=0)
    straight = (bow < STRAIGHT * peak) & (peak < np.abs(five[[0, 4]]).max(axis=0) * (1 + STRAIGHT))
    return np.where(straight, 0.6 - 0.4 * end_ratio(five), 1.0)

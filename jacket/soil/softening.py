"""Soil springs that are pushed past their peak: their energy, and what they remember."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.soil.springs import Springs

FULL = 0.999  # of its greatest resistance, at which a spring has peaked


class Softening(NamedTuple):
    springs: Springs
    constant: Floats  # of each piece: energy = constant + intercept * movement + slope * movement² / 2
    peak_at: Floats  # the movement, in the shape of the springs


def softening(springs: Springs) -> Softening:
    curve = np.floor(springs.axis / 2).astype(int)
    first = np.searchsorted(curve, np.arange(curve[-1] + 1))
    x = (springs.axis - 2 * curve) * springs.reach.ravel()[curve]
    steps = -np.diff(springs.intercept, prepend=0.0) * x - np.diff(springs.slope, prepend=0.0) * x**2 / 2
    total = np.cumsum(steps)
    peaked = springs.intercept + springs.slope * x >= FULL * springs.peak.ravel()[curve]
    peak_at = np.minimum.reduceat(np.where(peaked, x, np.inf), first)
    return Softening(springs, total - total[first][curve], peak_at.reshape(springs.start.shape))


def resisting(soil: Softening, size: Floats, farthest: Floats) -> tuple[Floats, Floats, Floats]:
    """The energy, secant and tangent. A spring that has been past its peak goes back along its secant."""
    springs = soil.springs
    x = np.maximum(size, farthest * (farthest > soil.peak_at))
    piece = np.searchsorted(springs.axis, springs.start + np.minimum(x / springs.reach, 1.0), side="right") - 1
    intercept, slope = springs.intercept[piece], springs.slope[piece]
    secant = slope + intercept / np.maximum(x, 1e-100)
    energy = soil.constant[piece] + intercept * x + slope * x**2 / 2 - secant * (x**2 - size**2) / 2
    return energy, secant, np.where(size < x, secant, slope)

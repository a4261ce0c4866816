"""Many nonlinear springs as one table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats


@dataclass(frozen=True, eq=False)
class Springs:
    """The curves lie end to end on one axis, each scaled to run from 2 n to 2 n + 1, so one search serves all."""

    axis: Floats  # where each straight piece starts; a curve's last piece is flat
    intercept: Floats  # of each piece: resistance = intercept + slope * movement
    slope: Floats
    ahead: Floats  # the greatest secant at any point beyond each piece
    start: Floats  # in the shape of the springs
    reach: Floats  # the movement at each curve's last point
    peak: Floats  # each curve's greatest resistance

    @cached_property
    def hides_a_peak(self) -> bool:
        """Whether curves start slack and also soften, so that a step along their tangent could pass their peak."""
        first = np.searchsorted(self.axis, self.start)
        return bool((self.ahead[first] > 1.2 * self.slope[first]).any() and (self.slope < 0).any())


class Stiffness(NamedTuple):
    secant: Floats
    tangent: Floats
    firm: Floats  # the greatest secant from here on, which is above zero even on a curve's flat start


def tabulate(curves: Sequence[Floats], shape: tuple[int, ...]) -> Springs:
    counts = np.array([curve.shape[1] for curve in curves])
    movement, resistance = np.concatenate(curves, axis=1)
    owner, last = np.repeat(np.arange(len(curves)), counts), np.cumsum(counts) - 1
    inner = np.flatnonzero(np.diff(owner) == 0)
    slope, secants = np.zeros_like(movement), np.zeros((len(curves), counts.max()))
    slope[inner] = np.diff(resistance)[inner] / np.diff(movement)[inner]
    from_the_end = last[owner] - np.arange(len(owner))
    secants[owner[inner], from_the_end[inner]] = resistance[inner + 1] / movement[inner + 1]
    return Springs(
        2 * owner + movement / movement[last][owner],
        resistance - slope * movement,
        slope,
        np.maximum.accumulate(secants, axis=1)[owner, from_the_end],
        2.0 * np.arange(len(curves)).reshape(shape),
        movement[last].reshape(shape),
        np.maximum.reduceat(resistance, last + 1 - counts).reshape(shape),
    )


def stiffness(springs: Springs, movement: Floats) -> Stiffness:
    """At movements (positions, *shape) of either sign, or complex."""
    size = np.abs(movement)
    piece = np.searchsorted(springs.axis, springs.start + np.minimum(size / springs.reach, 1.0), side="right") - 1
    tangent = springs.slope[piece]
    secant = tangent + springs.intercept[piece] / np.maximum(size, 1e-100)
    return Stiffness(secant, tangent, np.maximum(secant, springs.ahead[piece]))

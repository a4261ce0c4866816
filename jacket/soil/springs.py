"""Many nonlinear springs as one table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats


@dataclass(frozen=True, eq=False)
class Springs:
    """The curves lie end to end on one axis, each scaled to run from 2 n to 2 n + 1, so one search serves all."""

    movement: Floats
    resistance: Floats
    start: Floats  # in the shape of the springs
    reach: Floats  # the movement at each curve's last point
    first: Floats  # and at its first, up to which it is straight


def tabulate(curves: Sequence[Floats], shape: tuple[int, ...]) -> Springs:
    reach, first = (np.array([curve[0, i] for curve in curves]) for i in (-1, 1))
    movement = np.concatenate([2 * n + curve[0] / curve[0, -1] for n, curve in enumerate(curves)])
    resistance = np.concatenate([curve[1] for curve in curves])
    return Springs(
        movement, resistance, 2 * np.arange(len(curves)).reshape(shape), reach.reshape(shape), first.reshape(shape)
    )


def secant(springs: Springs, movement: Floats) -> Floats:
    """Resistance over movement, for movements (positions, *shape) of either sign."""
    size = np.maximum(np.abs(movement), springs.first)
    return np.interp(springs.start + np.minimum(size / springs.reach, 1.0), springs.movement, springs.resistance) / size

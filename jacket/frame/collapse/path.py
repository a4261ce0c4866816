"""The path of a frame under a rising load: through its peak and down the far side."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.frame.collapse.equilibrium import Found, Problem, find_equilibrium, newton
from jacket.frame.collapse.system import History, State, committed

Ending = Literal["fell", "drift", "reached", "stalled"]

FALLEN = 0.6  # of the peak, below which the path ends
PEAK_ERROR = 0.003  # the most that a peak may hide between two steps, as a share of it
BEND, BEND_BEYOND = 0.02, 0.06  # of the peak: how far a step may leave the tangent, near the peak and well below it
MOST_STEPS, MOST_ITERATIONS, PATIENCE = 600, 25, 300


class Point(NamedTuple):
    state: State
    history: History
    factor: float
    work: float  # the pushed load's own displacement since the start: its work per unit of the factor


def follow(
    problem: Problem, start: Point, first: float, farthest: float, until: float = np.inf
) -> Iterator[Point | Ending]:
    """Each point in equilibrium, and last of all why the path ends.

    The first step aims at the factor `first`. The path ends at the work `farthest`, or at the factor `until`.
    """
    pushed, here, peak = problem.pushed, start, 0.0
    if not (tangent := newton(problem, start.state, 0.0, True)):
        yield "stalled"
        return
    slope = 1 / (pushed @ tangent.per_factor)
    heading, stiffest = tangent.per_factor * slope, abs(slope)
    step = min(first / stiffest, farthest / 10)
    least = step / 2000

    for _ in range(MOST_STEPS):
        size = min(step, farthest - here.work)
        finest = size <= least or size <= here.work * PEAK_ERROR / 2
        found = _advance(problem, here, heading, size, slope, PATIENCE if finest else MOST_ITERATIONS)
        if not found and finest:
            found, size = _leap(problem, here, heading, size, farthest - here.work)
            if not found:
                break
        if not found:
            step = size / 3
            continue
        top, expected = max(peak, found.factor, 1e-30), here.factor + slope * size
        new_slope = 1 / (pushed @ found.per_factor)
        bend = abs(found.factor - expected) / top / (BEND if max(expected, found.factor) > 0.95 * top else BEND_BEYOND)
        # The path bends down, so it lies under the tangent at the step's start. It may have turned within the step.
        turned = slope > 0 and (new_slope < 0 or found.factor < here.factor + slope * size / 4)
        hidden = turned and expected > top * (1 + PEAK_ERROR)
        beyond = here.factor < 0.95 * peak and size <= 0.03 * here.work  # a jump there need not be placed closely
        if not finest and (hidden or (bend > 2 and not beyond)):
            step = size / (2.5 if bend < 6 else 4)
            continue
        if found.factor >= until:
            share = (until - here.factor) / (found.factor - here.factor)
            guess = here.state.unknowns + share * (found.state.unknowns - here.state.unknowns)
            if not (found := find_equilibrium(problem, here.history, guess, until, False, PATIENCE)):
                break
            yield _point(problem, here, found)
            yield "reached"
            return

        jumped, before, here = bend > 2, here, _point(problem, here, found)
        yield here
        peak, slope = max(peak, here.factor), float(np.clip(new_slope, -stiffest, np.inf))
        heading = found.per_factor * new_slope if jumped else (here.state.unknowns - before.state.unknowns) / size
        if here.factor < FALLEN * peak or here.factor <= 0:
            yield "fell"
            return
        if here.work >= farthest * (1 - 1e-9):
            yield "drift"
            return
        growth = min(2.0, 0.9 / np.sqrt(bend + 1e-9), 10 / found.iterations)
        step = min(max(size * max(growth, 0.7), least), farthest / 10)
    yield "stalled"


def _point(problem: Problem, before: Point, found: Found) -> Point:
    work = before.work + problem.pushed @ (found.state.unknowns - before.state.unknowns)
    return Point(found.state, committed(problem.system, found.state), float(found.factor), float(work))


def _advance(problem: Problem, here: Point, heading: Floats, size: float, slope: float, most: int) -> Found | None:
    guess = here.state.unknowns + size * heading
    return find_equilibrium(problem, here.history, guess, here.factor + slope * size, True, most)


def _leap(problem: Problem, here: Point, heading: Floats, size: float, room: float) -> tuple[Found | None, float]:
    """Where the finest step fails, longer ones may land beyond the trouble."""
    for longer in np.unique(np.minimum(size * np.array([4, 16, 64]), room)).tolist():
        if found := _advance(problem, here, heading, longer, 0.0, PATIENCE):
            return found, longer
    return None, size


def ramp(problem_at: Callable[[float], Problem], start: Point, step: float) -> Point | None:
    """Under control of the share of a problem, from 0 to 1; for what is imposed, which has no peak to pass."""
    here, share, longest = start, 0.0, step
    while share < 1:
        problem = problem_at(to := min(share + step, 1.0))
        if found := find_equilibrium(problem, here.history, here.state.unknowns, 0.0, False, 4 * MOST_ITERATIONS):
            here, share, step = _point(problem, here, found), to, min(2 * step, longest)
        elif (step := step / 4) < 1e-4:
            return None
    return here

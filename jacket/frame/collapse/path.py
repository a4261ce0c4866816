"""The path of a frame under a rising load: through its peak and down the far side."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.frame.collapse.equilibrium import Found, Problem, find_equilibrium, newton
from jacket.frame.collapse.system import History, State, committed

Ending = Literal["fell", "drift", "reached", "stalled"]

FALLEN = 0.6  # of the peak, below which the path ends
PEAK_ERROR = 0.004  # the most that a peak may hide within a step in which the path is seen to turn, as a share of it
BEND, BEND_BEYOND = 0.01, 0.06  # of the peak: how far any step may leave the tangent, above the peak so far and below
JUMP, FINEST = 0.06, 0.001  # of the displacement so far: the longest step that may hold a jump, and the shortest
ROUGHLY = 5e-5  # how well a step need settle below the peak
OVERSHOOT = 0.01  # the step to first yield aims this far past it
HASTY = 0.005  # of the displacement so far: the shortest step that a part may turn down
MOST_STEPS, MOST_ITERATIONS, PATIENCE = 1000, 25, 300


class Point(NamedTuple):
    state: State
    history: History
    factor: float
    work: float  # the pushed load's own displacement since the start: its work per unit of the factor


def follow(
    problem: Problem,
    start: Point,
    first: float,
    farthest: float,
    usage: Callable[[State], float],
    until: float = np.inf,
) -> Iterator[Point | Ending]:
    """Each point in equilibrium, and last of all why the path ends.

    The first step aims at the factor `first`. The path ends at the work `farthest`, or at the factor `until`.
    A step is placed where `usage` first reaches 1.
    """
    pushed, here, peak = problem.pushed, start, 0.0
    if not (tangent := newton(problem, start.state, 0.0, True)):
        yield "stalled"
        return
    slope = 1 / (pushed @ tangent.per_factor)
    heading, stiffest = tangent.per_factor * slope, abs(slope)
    step = min(first / stiffest, farthest / 10)
    least, wall, tries, used = step / 2000, 0.0, 0, usage(start.state)

    for _ in range(MOST_STEPS):
        size = min(step, farthest - here.work)
        # The path bends down, so it lies under its tangent: no peak within the step can be above `expected`.
        expected, finest = here.factor + slope * size, size <= max(least, FINEST * here.work)
        may_jump = finest or (size <= JUMP * here.work and expected <= peak * (1 + PEAK_ERROR))
        allowed = max(peak, expected) * (BEND if expected > peak else BEND_BEYOND)
        floor, most = (-np.inf, PATIENCE if finest else 60) if may_jump else (expected - 3 * allowed, MOST_ITERATIONS)
        sought = problem._replace(settled=ROUGHLY) if expected < peak else problem
        found = _advance(sought, here, size * heading, expected, most, floor)
        if found and expected < peak < found.factor:  # a new peak must be well settled
            found = find_equilibrium(problem, here.history, found.state.unknowns, found.factor, True, most, floor)
        if not found and finest:
            found, size = _leap(problem, here, heading, size, farthest - here.work)
            if not found:
                break
        if not found:
            step, wall, tries = size / 2, here.work + size, 2
            continue
        top, new_slope = max(peak, found.factor), 1 / (pushed @ found.per_factor)
        bend = abs(found.factor - expected) / allowed
        turned = slope > 0 and (new_slope < 0 or found.factor < here.factor + slope * size / 4)
        if not may_jump and (bend > 1 or (turned and expected > top * (1 + PEAK_ERROR))):
            step = size * float(np.clip(0.7 / np.sqrt(bend + 1e-9), 0.3, 0.6))
            continue
        now = usage(found.state) if used < 1 else used
        if used < 1 and now > 1 + 4 * OVERSHOOT and size > 0.01 * here.work and not finest:
            step = size * max((1 + OVERSHOOT - used) / (now - used), 0.3)
            continue
        point = _point(problem, here, found)
        if not finest and size > HASTY * here.work and any(getattr(one, "hasty", False) for one in point.history.parts):
            step, wall, tries = size / 2, here.work + size, 2
            continue
        if found.factor >= until:
            share = (until - here.factor) / (found.factor - here.factor)
            guess = here.state.unknowns + share * (found.state.unknowns - here.state.unknowns)
            if not (found := find_equilibrium(problem, here.history, guess, until, False, PATIENCE)):
                break
            yield _point(problem, here, found)
            yield "reached"
            return

        jumped, before, here = bend > 1, here, point
        yield here
        peak, slope = max(peak, here.factor), float(np.clip(new_slope, -stiffest, np.inf))
        heading = found.per_factor * new_slope if jumped else (here.state.unknowns - before.state.unknowns) / size
        if here.factor < FALLEN * peak or here.factor <= 0:
            yield "fell"
            return
        if here.work >= farthest * (1 - 1e-9):
            yield "drift"
            return
        growth = 2.0 if jumped else np.clip(min(0.75 / np.sqrt(bend + 1e-9), 20 / found.iterations), 0.7, 2.0)
        step = min(max(size * growth, least), farthest / 6)
        if used < now < 1:
            step = max(min(step, size * (1 + OVERSHOOT - now) / (now - used)), least)
        used = now
        if not jumped and tries and wall > here.work + least:  # close in on where a step failed
            step, tries = min(step, (wall - here.work) / tries), tries - 1
    yield "stalled"


def _point(problem: Problem, before: Point, found: Found) -> Point:
    work = before.work + problem.pushed @ (found.state.unknowns - before.state.unknowns)
    return Point(found.state, committed(problem.system, found.state), float(found.factor), float(work))


def _advance(problem: Problem, here: Point, move: Floats, factor: float, most: int, floor: float) -> Found | None:
    return find_equilibrium(problem, here.history, here.state.unknowns + move, factor, True, most, floor)


def _leap(problem: Problem, here: Point, heading: Floats, size: float, room: float) -> tuple[Found | None, float]:
    """Where the finest step fails, longer ones may land beyond the trouble."""
    for longer in np.unique(np.minimum(size * np.array([4, 16, 64]), room)).tolist():
        if found := _advance(problem, here, longer * heading, here.factor, PATIENCE, -np.inf):
            return found, longer
    return None, size


def ramp(problem_at: Callable[[float], Problem], start: Point, step: float, finest: float = 1e-4) -> Point | None:
    """Under control of the share of a problem, from 0 to 1; for what is imposed, which has no peak to pass."""
    here, share, longest = start, 0.0, step
    while share < 1:
        problem = problem_at(to := min(share + step, 1.0))
        if found := find_equilibrium(problem, here.history, here.state.unknowns, 0.0, False, 4 * MOST_ITERATIONS):
            here, share, step = _point(problem, here, found), to, min(2 * step, longest)
        elif (step := step / 4) < finest:
            return None
    return here

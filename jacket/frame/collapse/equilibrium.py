"""One state of equilibrium, as the least energy: Newton's method, kept running downhill.

With the pushed load's own displacement held, its factor is the multiplier of that constraint. Where the path snaps
back or forks, there is no equilibrium close by that is stable, and the descent carries on to the next one that is.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU

from jacket.arrays import Floats
from jacket.frame.collapse.corners import as_expected, rigid_parts, share_to_corner
from jacket.frame.collapse.members import condense, end_forces, end_stiffness
from jacket.frame.collapse.system import History, Imposed, State, System, evaluate, factorise, unloaded

LOOSE = 1e-9  # of the elastic stiffness, added to the tangent alone so that what hangs loose stays put
SHIFTS = (0.0, 0.01, 0.1, 1.0, 100.0)  # shares of the elastic stiffness, added in turn until the tangent is stable
ON_JOINTS = 0.01  # of that, for the joints: most instability is within members
LOWER = 2e-7  # of the work of the loads: a state is unstable if one beside it has this much less energy
CAUTION = 0.3  # that of `tangent_of`, once a step has overshot; it fades as whole steps are taken


class Problem(NamedTuple):
    system: System
    elastic: Floats  # the entries of the unloaded frame's tangent
    held: Floats  # loads on the unknowns that stay as they are
    pushed: Floats  # those that have a factor
    imposed: Imposed | None = None
    settled: float = 5e-7  # the energy that may be left to gain, over the work of the loads


class Newton(NamedTuple):
    correction: Floats  # that removes the unbalanced forces
    per_factor: Floats  # the movement per unit of the factor
    unstable: Callable[[], Floats] | None  # finds a way downhill, if the tangent had to be changed to be stable
    shift: int


class Found(NamedTuple):
    state: State
    factor: float
    per_factor: Floats
    iterations: int


def _tangent(
    system: System, state: State, loads: Floats, damping: float = 0.0, caution: float = 0.0
) -> tuple[Floats, Floats, list]:
    """The entries of the joints' tangent, the loads (unknowns, any) condensed onto the joints, and the members."""
    blocks, passed, members = [np.zeros(0)], np.zeros((system.gather.shape[0], loads.shape[1])), []
    first = 0
    for batch, strained, own in zip(system.members, state.members, system.shapes(loads), strict=True):
        members.append(condensed := condense(batch, strained, own, damping, caution))
        blocks.append(end_stiffness(batch, strained, condensed.stiffness, strained.force[:, :6]).ravel())
        on_ends = end_forces(strained, condensed.following.mT @ own)
        passed[first : (first := first + 18 * len(own))] = on_ends.reshape(-1, loads.shape[1])
    entries = system.summing @ np.concatenate(blocks + [trial.tangent.ravel() for trial in state.parts])
    return entries + system.constant.data, loads[: system.edges[0]] - system.scatter @ passed, members


def elastic_entries(system: System) -> Floats:
    zero = np.zeros(system.size)
    rest = evaluate(system, zero, unloaded(system))
    parts = [one._replace(tangent=0 * one.tangent) if one.rigid else one for one in rest.parts]
    entries = _tangent(system, rest._replace(parts=parts), zero[:, None])[0]
    K = system.constant
    diagonal = K.indices == np.repeat(np.arange(K.shape[0]), np.diff(K.indptr))
    own = entries[diagonal]
    entries[diagonal] += 1e-6 * np.where(own > 1e-12 * own.max(initial=0.0), own, own.max(initial=1.0))
    return entries


def _with_shapes(system: System, state: State, members: list, joints: Floats, loaded: bool) -> Floats:
    moved, first, every = system.gather @ joints, 0, [joints]
    for strained, condensed in zip(state.members, members, strict=True):
        own = moved[first : (first := first + 18 * len(strained.force))].reshape(len(strained.force), 18, -1)
        shapes = -condensed.following @ (strained.placed.gradient @ own[:, :12] + own[:, 12:])
        every.append((shapes + condensed.relaxed if loaded else shapes).reshape(-1, joints.shape[1]))
    return np.concatenate(every)


def newton(
    problem: Problem, state: State, factor: float, steered: bool, shift: int = 0, caution: float = 0.0
) -> Newton | None:
    """`steered` holds the pushed load's displacement, and so allows the tangent one negative stiffness along it."""
    system, K = problem.system, problem.system.constant
    loads = np.column_stack([problem.held + factor * problem.pushed - state.force, problem.pushed])
    for attempt in range(shift, len(SHIFTS)):
        entries, on_joints, members = _tangent(system, state, loads, SHIFTS[attempt], caution)
        data = entries + (ON_JOINTS * SHIFTS[attempt] + LOOSE) * problem.elastic
        matrix = sparse.csc_array((data, K.indices, K.indptr), shape=K.shape)
        try:
            lu = factorise(matrix)
        except RuntimeError:
            continue
        if (negative := int((lu.U.diagonal() <= 0).sum())) > steered:
            continue
        correction, per_factor = _with_shapes(system, state, members, lu.solve(on_joints), True).T
        if negative and per_factor @ problem.pushed >= 0:
            continue
        unstable = None
        if attempt:
            steering = (per_factor[: len(on_joints)], on_joints[:, 1] / (per_factor @ problem.pushed or 1.0))
            unstable = partial(_softest_shape, problem, state, members, lu, steering if steered else None)
        elif any(one.unstable is not None for one in members):
            unstable = partial(_buckling_shapes, system, members)
        return Newton(correction, per_factor, unstable, attempt)
    return None


def _softest_shape(
    problem: Problem, state: State, members: list, lu: SuperLU, steering: tuple[Floats, Floats] | None
) -> Floats:
    """By inverse iteration; if steered, among the shapes that leave the pushed load's displacement alone."""
    K = problem.system.constant
    shape = np.random.default_rng(0).standard_normal(K.shape[0])
    metric = sparse.csc_array((problem.elastic, K.indices, K.indptr), shape=K.shape)
    for _ in range(6):
        shape = lu.solve(metric @ shape)
        if steering:
            shape -= steering[0] * (steering[1] @ shape)
        shape /= np.sqrt(shape @ (metric @ shape))
    return _with_shapes(problem.system, state, members, shape[:, None], False)[:, 0]


def _buckling_shapes(system: System, members: list) -> Floats:
    """Of the members that would buckle between held ends."""
    shapes = np.zeros(system.size)
    for own, one in zip(system.shapes(shapes), members, strict=True):
        own += 0.0 if one.unstable is None else one.unstable
    return shapes


def find_equilibrium(
    problem: Problem, history: History, guess: Floats, factor: float, steered: bool, most: int, floor: float = -np.inf
) -> Found | None:
    """From a guess, keeping either its displacement along the pushed load or the factor. None if it does not settle.

    It gives up early if the factor stays below `floor`.
    """
    system, pushed = problem.system, problem.pushed

    def at(unknowns: Floats) -> State:
        return evaluate(system, unknowns, history, problem.imposed)

    def potential(state: State) -> float:
        return float(state.energy - loads @ state.unknowns)

    loads = problem.held if steered else problem.held + factor * pushed
    state, shift, caution, below = at(guess), 0, 0.0, 0  # `below` counts the iterations under the floor
    recent = [potential(state)]
    for iteration in range(1, most + 1):
        if not np.isfinite(state.energy) or not (step := newton(problem, state, factor, steered, shift, caution)):
            return None
        direction, was_damped, shift = step.correction, shift, max(step.shift - 1, 0)
        if steered:
            change = -(pushed @ direction) / (pushed @ step.per_factor)
            direction, factor = direction + change * step.per_factor, factor + change
        below = (below + 1 + (step.unstable is not None)) * (factor < floor)
        if below >= 3:
            return None
        unbalanced = problem.held + factor * pushed - state.force
        gain, work = float(unbalanced @ direction), float(abs(state.force @ state.unknowns) + abs(state.energy))
        rigid = rigid_parts(system, state, history, direction)
        if not caution and abs(gain) <= problem.settled * work + 1e-18 and as_expected(rigid):
            if was_damped:  # judge its stability by the true tangent
                shift = 0
                continue
            lower = None
            if step.unstable is not None:  # balanced, but perhaps as a pencil is on its point
                way = step.unstable()
                way -= steered * pushed * (pushed @ way) / (pushed @ pushed or 1.0)
                tries = [at(state.unknowns + size * np.sqrt(work) * way) for size in (0.1, -0.1, 0.01, -0.01, 1e-3)]
                lower = min(tries, key=potential)
            if lower is None or potential(lower) > potential(state) - LOWER * work:
                corrected = at(state.unknowns + direction)
                return Found(min(state, corrected, key=potential), factor, step.per_factor, iteration)
            state, recent = lower, [potential(lower)]
            continue

        # Turning a stiff member also stretches it, which the next step undoes; so the energy may rise a while.
        # The step is cut back to the foot of a parabola until the energy is below that of the last three.
        length = longest = share_to_corner(rigid, gain)
        allowed = max(recent[-3:]) + 1e-13 * work
        for _ in range(20):
            trial = at(state.unknowns + length * direction)
            if potential(trial) <= allowed - 1e-4 * length * gain:
                break
            rise = potential(trial) - recent[-1] + length * gain
            length *= float(np.clip(length * gain / (2 * rise), 0.1, 0.5)) if rise > 0 else 0.1
        else:
            return None
        while step.unstable is not None and 1 <= length < 1000:  # a stiffened tangent takes steps that are too short
            if potential(further := at(state.unknowns + 2 * length * direction)) >= potential(trial):
                break
            trial, length = further, 2 * length
        state, shift = trial, max(shift - 2 * (length >= longest), 0)
        caution = 0.4 * caution if length >= longest else float(np.clip(3 * caution, CAUTION, 1.0))
        caution *= gain > 5 * problem.settled * work  # the end is judged by the true tangent
        recent.append(potential(state))
    return None

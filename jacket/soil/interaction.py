"""Pile-structure interaction: a linear structure, condensed to its pile heads, on nonlinear piles.

Newton's method starts from rest, where the soil is stiffest, and so comes to the first stable equilibrium from below.
Every step goes downhill in energy: a tangent that is not stable is stiffened towards the secant, and a line search
cuts back a step that overshoots. If there is no equilibrium the piles run away.
"""

from typing import Literal, NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real, take
from jacket.soil.chain import Chains, Unstable, from_the_head, to_the_head
from jacket.soil.piles import AT_THE_HEAD, Bed, Piles, State, at_rest, at_the_heads, bed_of, linearise, resistance

TOLERANCE = 1e-6  # on the residual as a share of the load, each measured by the root of the work that it does
MOST_ITERATIONS, MOST_CUTS = 500, 30
STIFFENINGS = (1e-9, 1e-5, 0.01, 0.15, 1.0)  # shares of the way from the tangent to the secant, tried in turn
RUNAWAY, TOO_FAR = 20.0, 0.1  # movements in pile lengths: that show a mechanism; that linear geometry cannot describe


class PileFailure(Exception):
    def __init__(self, pile: int, cause: str) -> None:
        self.pile, self.cause = pile, cause


class _System(NamedTuple):
    piles: Piles
    axes: Floats
    free: Bools
    diameter: Floats
    p_delta: bool = True
    cautious: bool = False  # short steps, which cannot jump over a narrow peak of resistance


class _Trial(NamedTuple):
    """A guess at each position, and the forces that it leaves out of balance."""

    heads: Floats
    state: State
    bed: Bed
    on_heads: Floats  # from the loads, the structure and the piles' torsion
    on_nodes: State  # from the steel and the soil


class _Stopped(Exception):
    def __init__(self, why: Literal["runaway", "unstable", "stalled"], pile: int, state: State) -> None:
        self.why, self.pile, self.state = why, pile, state


def interact(
    piles: Piles,
    axes: Floats,
    stiffness: Floats,
    free: Bools,
    loads: Floats,
    diameter: Floats,
    p_multiplier: Real = 1.0,
) -> tuple[Floats, State]:
    """The heads' movements (positions, piles, 6) and the piles' state.

    `axes` (piles, 6, 6) turn global movements into each pile's own. `stiffness` is the structure's at the heads, for
    all positions or for each. `free` (piles, 6) marks what is not held, and `loads` is (positions, piles, 6).
    `p_multiplier` is by position and pile.
    """
    system = _System(piles, axes, free, diameter, cautious=piles.t_z.hides_a_peak or piles.p_y.hides_a_peak)
    stiffness = np.broadcast_to(stiffness, (len(loads), free.size, free.size))
    rest = at_rest(piles, len(loads), p_multiplier)
    try:
        heads, state = _newton(system, stiffness, loads, rest)
    except _Stopped:
        each = [_with_caution(system, stiffness[[i]], loads[[i]], take(rest, [i])) for i in range(len(loads))]
        heads = np.concatenate([found[0] for found in each])
        state = State(*map(np.concatenate, zip(*(found[1] for found in each), strict=True)))
    _refuse_large_movements(system, state)
    return heads, state


def _refuse_large_movements(system: _System, state: State) -> None:
    """Battered piles that have plunged can still hang on their bending, in an equilibrium of no use."""
    plunged = _slip(system.piles, state) > system.diameter
    if plunged.any():
        position, pile = np.argwhere(plunged)[0]
        raise _axial_failure(int(pile), state.settlement[position, pile, -1])
    travel = _travel(state).max(axis=0)
    excess = travel / np.maximum(TOO_FAR * system.piles.length.sum(axis=1), system.diameter)
    if excess.max() > 1:
        worst = int(excess.argmax())
        raise PileFailure(worst, f"it comes to rest only after moving {travel[worst]:.3g} m, too far to be analysed")


def _with_caution(system: _System, stiffness: Floats, loads: Floats, rest: State) -> tuple[Floats, State]:
    """One position. If that fails too, a solution without P-delta tells buckling from a want of capacity."""
    try:
        return _newton(system._replace(cautious=True), stiffness, loads, rest)
    except _Stopped as stopped:
        failure = stopped
    if failure.why != "stalled":
        try:
            _newton(system._replace(cautious=True, p_delta=False), stiffness, loads, rest)
        except _Stopped as stopped:
            failure = stopped
        else:
            raise PileFailure(failure.pile, "it buckles, as its axial force acts on its deflection")
    raise _explained(system.piles, failure)


def _explained(piles: Piles, failure: _Stopped) -> PileFailure:
    if failure.why == "stalled":
        return PileFailure(failure.pile, "the iteration does not converge, though the soil is not shown to fail")
    slip = _slip(piles, failure.state)[0]
    if slip.max() > 0.01 * np.abs(failure.state.deflection).max():
        return _axial_failure(int(slip.argmax()), failure.state.settlement[0, slip.argmax(), -1])
    if failure.why == "runaway":
        return PileFailure(failure.pile, "the soil cannot carry the load: its sideways capacity is exceeded")
    return PileFailure(failure.pile, "the structure buckles on its piles, or the soil gives them no support")


def _slip(piles: Piles, state: State) -> Floats:
    """How far each pile has moved as a whole, if all of it is past the last point of its axial curves; or else zero."""
    slip, bears = np.abs(state.settlement).min(axis=2), piles.q_z.peak * state.settlement[..., -1] > 0
    reach = np.maximum((piles.t_z.reach * (piles.t_z.peak > 0)).max(axis=(1, 2)), piles.q_z.reach * bears)
    return slip * (slip > reach)


def _axial_failure(pile: int, settlement: float) -> PileFailure:
    sense = "compression" if settlement > 0 else "tension"
    return PileFailure(pile, f"the soil cannot carry the load: its capacity in {sense} is exceeded")


def _travel(state: State) -> Floats:
    """The greatest movement of each pile, (positions, piles)."""
    return np.maximum(np.abs(state.settlement), np.abs(state.deflection)).max(axis=2)


def _newton(system: _System, stiffness: Floats, loads: Floats, rest: State) -> tuple[Floats, State]:
    heads, state, active = np.zeros_like(loads), State(*map(np.copy, rest)), np.arange(len(loads))
    trial = _trial(system, stiffness, loads, heads, state)
    furthest = RUNAWAY * system.piles.length.sum(axis=1)
    for _ in range(MOST_ITERATIONS):
        head_step, step = _newton_step(system, stiffness, trial)
        work = _work(trial, head_step, step)
        done = np.abs(work) <= TOLERANCE**2 * _scale(loads, trial)
        trial = _line_search(system, stiffness, loads, trial, head_step, step, work)
        travel = _travel(trial.state) / furthest
        if not travel.max() <= 1:
            raise _Stopped("runaway", int(travel.max(axis=0).argmax()), trial.state)
        if done.any():
            for whole, part in zip((heads, *state), (trial.heads, *trial.state), strict=True):
                whole[active[done]] = part[done]
            if done.all():
                return heads, state
            active, stiffness, loads = active[~done], stiffness[~done], loads[~done]
            trial = _trial(system, stiffness, loads, trial.heads[~done], take(trial.state, ~done))
    raise _Stopped("stalled", int(_travel(step).max(axis=0).argmax()), trial.state)


def _trial(system: _System, stiffness: Floats, loads: Floats, heads: Floats, state: State) -> _Trial:
    bed, down = bed_of(system.piles, state), system.axes[:, 3]
    torque = system.piles.torsion[:, None] * (heads * down).sum(axis=2, keepdims=True) * down
    on_heads = loads - torque - (stiffness @ heads.reshape(len(heads), -1, 1)).reshape(heads.shape)
    held = resistance(system.piles, state, bed, system.p_delta)
    return _Trial(heads, state, bed, on_heads, State(*(-force for force in held)))


def _work(trial: _Trial, head_step: Floats, step: State) -> Floats:
    """That of the forces out of balance, over a step: the rate at which the energy falls along it."""
    pairs = zip((trial.on_heads, *trial.on_nodes), (head_step, *step), strict=True)
    return np.sum([(force * moved.conj()).real.sum(axis=(1, 2)) for force, moved in pairs], axis=0)


def _scale(loads: Floats, trial: _Trial) -> Floats:
    """The work of the loads. A slight load that closes a gap in the curves does less than round-off, hence a floor."""
    (axial, lateral), state = trial.bed, trial.state
    firm = axial.firm * state.settlement**2 + lateral.firm * np.abs(state.deflection) ** 2
    return np.maximum(np.abs((loads * trial.heads).sum(axis=(1, 2))), 1e-3 * firm.sum(axis=(1, 2)))


def _tangent(system: _System, stiffness: Floats, trial: _Trial) -> tuple[Chains, Chains, Floats]:
    """The piles' chains and the whole matrix at the heads, stiffened no more than it takes to make them stable."""
    count, every, keep = len(system.axes), np.arange(len(system.axes)), system.free.ravel()
    axial, lateral = trial.bed
    for share in STIFFENINGS:
        shaft = axial.tangent + share * (axial.firm - axial.tangent)
        along, across = (k + share * (lateral.firm - k) for k in (lateral.tangent, lateral.secant))
        try:
            chains = linearise(system.piles, trial.state, shaft, along, across, system.p_delta)
            whole = stiffness.copy().reshape(-1, count, 6, count, 6)
            heads = system.axes.mT @ at_the_heads(system.piles, *chains) @ system.axes
            whole[:, every, :, every] += heads.swapaxes(0, 1)
            matrix = whole.reshape(stiffness.shape)
            matrix = matrix if keep.all() else matrix[:, keep][:, :, keep]
            np.linalg.cholesky(matrix)
            return *chains, matrix
        except Unstable as error:
            weakest = error.pile
        except np.linalg.LinAlgError:
            weakest = int(_travel(trial.state).max(axis=0).argmax())
    raise _Stopped("unstable", weakest, trial.state)


def _newton_step(system: _System, stiffness: Floats, trial: _Trial) -> tuple[Floats, State]:
    axial, lateral, matrix = _tangent(system, stiffness, trial)
    into_pile, forces = AT_THE_HEAD @ system.axes, trial.on_nodes
    push, axial_loads = to_the_head(axial, forces.settlement[..., None])
    sway, lateral_loads = to_the_head(lateral, np.stack([forces.deflection, forces.turn], axis=-1).view(float))
    on_heads = trial.on_heads + (into_pile.mT @ np.concatenate([push, sway], axis=-1)[..., None])[..., 0]

    head_step = np.zeros_like(on_heads)
    head_step[:, system.free] = np.linalg.solve(matrix, on_heads[:, system.free, None])[..., 0]
    moved = (into_pile @ head_step[..., None])[..., 0]
    bent = from_the_head(lateral, lateral_loads, moved[..., 1:]).view(complex)
    sunk = from_the_head(axial, axial_loads, moved[..., :1])[..., 0]
    return head_step, State(sunk, bent[..., 0], bent[..., 1], np.zeros_like(forces.p_multiplier))


def _longest_step(system: _System, state: State, step: State) -> Floats:
    """The multiple of a step that at most doubles a pile's movement, beyond that at which soil usually peaks."""
    share = np.full(state.settlement.shape[:2], np.inf)
    for moved, more, peak in ((state.settlement, step.settlement, 0.01), (state.deflection, step.deflection, 0.05)):
        room = np.abs(moved).max(axis=2) + peak * system.diameter
        if system.cautious:
            room = np.where(room < system.diameter / 2, room / 10, room)
        share = np.minimum(share, room / np.maximum(np.abs(more).max(axis=2), 1e-9 * room))
    return share.min(axis=1)


def _line_search(
    system: _System, stiffness: Floats, loads: Floats, start: _Trial, head_step: Floats, step: State, work: Floats
) -> _Trial:
    """The whole step, unless it passes the least energy along its line, or hardly starts towards it."""
    longest = _longest_step(system, start.state, step)
    share = np.minimum(longest, 1.0)
    low, high, work_low, work_high = np.zeros_like(work), longest, work, np.zeros_like(work)
    round_off = (0.01 * TOLERANCE) ** 2 * _scale(loads, start)
    for _ in range(MOST_CUTS):
        s = share[:, None, None]
        state = State(*(old + s * more for old, more in zip(start.state, step, strict=True)))
        trial = _trial(system, stiffness, loads, start.heads + s * head_step, state)
        left = _work(trial, head_step, step)
        beyond = (left < -0.1 * work) & (work > round_off)
        short = np.where(work_high < 0, left > 0.5 * work, (left > 0.8 * work) & (share < longest) & (work > round_off))
        if not (beyond | short).any():
            break
        low, work_low = np.where(short, share, low), np.where(short, left, work_low)
        high, work_high = np.where(beyond, share, high), np.where(beyond, left, work_high)
        # False position, kept away from the ends of its bracket.
        between = np.clip(work_low / np.maximum(work_low - work_high, 1e-300), 0.1, 0.9)
        better = np.where(work_high < 0, low + between * (high - low), np.minimum(8 * share, longest))
        share = np.where(beyond | short, better, share)
    return trial

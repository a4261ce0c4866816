"""Parts that are rigid until they yield, such as joints, put sharp corners in the frame's energy.

Newton's method would step across such a corner and back for ever, and would take a part that is about to yield for
one that holds. Both are cheap to find out from those parts alone.
"""

from typing import Any, NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.frame.collapse.members import times
from jacket.frame.collapse.parts import Part, Trial
from jacket.frame.collapse.system import History, State, System

LEVEL = 0.02  # of the energy's first slope along a step: one this small is at the bottom
UNBALANCED = 0.005  # of an element's greatest force: how far it may be from that which the step expected


class RigidPart(NamedTuple):
    part: Part
    history: Any
    now: Trial
    moved: Floats
    step: Floats

    def at(self, share: float) -> Trial:
        return self.part.trial(self.moved + share * self.step, self.history)

    def expected(self, share: float) -> Floats:
        return self.now.force + share * times(self.now.tangent, self.step)


def rigid_parts(system: System, state: State, history: History, direction: Floats) -> list[RigidPart]:
    if not any(trial.rigid for trial in state.parts):
        return []
    both = system.gather @ np.column_stack([state.unknowns, direction])[: system.edges[0]]
    first, found = system.to_members.shape[0], []
    for part, before, trial in zip(system.parts, history.parts, state.parts, strict=True):
        own = both[first : (first := first + part.freedoms.size)].T.reshape(2, *part.freedoms.shape)
        if trial.rigid:
            found.append(RigidPart(part, before, trial, *own))
    return found


def as_expected(parts: list[RigidPart]) -> bool:
    """Whether their forces after the step are those that their tangents promised."""
    for one in parts:
        force = one.at(1.0).force
        size = np.abs(force).max(axis=1, keepdims=True)
        if (np.abs(force - one.expected(1.0)) > UNBALANCED * (size + 0.01 * size.max())).any():
            return False
    return True


def share_to_corner(parts: list[RigidPart], gain: float) -> float:
    """The share of a Newton step, up to 1, at which the energy is least if all else is as its tangent says.

    `gain` is the rate at which the energy falls at first. The tangents on either side of a corner meet at it.
    """

    def energy_and_slope(share: float) -> tuple[float, float, float]:
        energy, slope = gain * share * (share / 2 - 1), gain * (share - 1)
        for one in parts:
            trial = one.at(share)
            energy += trial.energy - one.now.energy - share * float(np.vdot(one.expected(share / 2), one.step))
            slope += float(np.vdot(trial.force - one.expected(share), one.step))
        return share, energy, slope

    low, high = (0.0, 0.0, -gain), energy_and_slope(1.0)
    if high[2] < gain / 2 or gain <= 0:
        return 1.0
    for _ in range(20):
        (a, at_a, down), (b, at_b, up) = low, high
        meeting = (at_b - at_a + down * a - up * b) / (down - up)
        middle = energy_and_slope(meeting if a < meeting < b else (a + b) / 2)
        if abs(middle[2]) < LEVEL * gain:
            break
        low, high = (middle, high) if middle[2] < 0 else (low, middle)
    return middle[0]

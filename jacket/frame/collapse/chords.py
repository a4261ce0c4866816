"""Large movements: the six deformations of each member, measured from the chord between its ends.

They are its stretch, its twist, and the slopes of its ends from the chord: along y at A and B, then along z.
A joint's three turns are one rotation vector, so the deformations depend on the movements and not on their history.
"""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats

EYE = np.eye(3)
_SKEW = np.cross(EYE, EYE[:, None, :]).reshape(3, 9)
STEEPEST = 0.999  # the sine of an end's slope; beyond it the slope has no meaning


class Chords(NamedTuple):
    span: Floats  # (members, 3): from end A to end B, unloaded
    arms: Floats  # (members, 2, 3): rigid, from each node to its end
    axes: Floats  # (members, 3, 3)
    small: Floats  # (members, 6, 12): the deformations per movement of the nodes, while those are small
    stays: Bools  # the chord is taken not to turn: a sliding link, whose ends may pass each other


class Placed(NamedTuple):
    deformation: Floats  # (members, 6)
    gradient: Floats  # (members, 6, 12)
    along: Floats
    length: Floats
    arms: Floats
    across: Floats  # (members, 2 ends, 2, 3): local y and z
    carry: Floats  # (members, 9, 12): to the change of the chord and the spins of the two ends
    rates: Floats  # (members, 6, 9): the gradient in those


def skew(r: Floats) -> Floats:
    return (r @ _SKEW).reshape(*r.shape, 3)


def rotations(vector: Floats) -> tuple[Floats, Floats]:
    """Rodrigues' R - I, and the spin per change of the rotation vector."""
    angle = np.sqrt((vector * vector).sum(axis=-1))[..., None, None] + 1e-30
    a, b = np.sin(angle) / angle, 2 * (np.sin(angle / 2) / angle) ** 2
    c = np.where(angle < 1e-3, 1 / 6, (1 - a) / angle**2)
    S = skew(vector)
    SS = S @ S
    return a * S + b * SS, EYE + b * S + c * SS


def small_deformations(length: Floats) -> Floats:
    """(members, 6, 12): from the local movements of the two ends. Its transpose gives the end forces."""
    B = np.zeros((len(length), 6, 12))
    B[:, 0, [0, 6]] = B[:, 1, [3, 9]] = -1, 1
    B[:, 2, 5] = B[:, 3, 11] = 1
    B[:, 4, 4] = B[:, 5, 10] = -1
    B[:, 2:4, 1] = B[:, 4:6, 2] = 1 / length[:, None]
    B[:, 2:4, 7] = B[:, 4:6, 8] = -1 / length[:, None]
    return B


def place(chords: Chords, movements: Floats) -> Placed:
    count, moved = len(movements), movements.reshape(-1, 2, 2, 3)
    turn, spin = rotations(moved[:, :, 1])
    swing = (turn @ chords.arms[..., None])[..., 0]
    tips, arms = moved[:, :, 0] + swing, chords.arms + swing
    change = np.where(chords.stays[:, None], 0.0, tips[:, 1] - tips[:, 0])
    chord = chords.span + change
    length = np.sqrt((chord * chord).sum(axis=1))
    e = chord / length[:, None]
    across = chords.axes[:, None, 1:] @ (turn + EYE).mT
    crossed = skew(across)

    q, rates = np.empty((count, 6)), np.zeros((count, 6, 9))
    q[:, 0] = ((chord + chords.span) * change).sum(axis=1) / (length + np.sqrt((chords.span**2).sum(axis=1)))
    rates[:, 0, :3] = e
    q[:, 1] = (across[:, 0, 1] * across[:, 1, 0] - across[:, 0, 0] * across[:, 1, 1]).sum(axis=1) / 2
    twisting = crossed[:, 1, 0] @ across[:, 0, 1, :, None] - crossed[:, 1, 1] @ across[:, 0, 0, :, None]
    rates[:, 1, 3:6], rates[:, 1, 6:] = -twisting[..., 0] / 2, twisting[..., 0] / 2
    t = across.swapaxes(1, 2).reshape(count, 4, 3)
    q[:, 2:] = -(t @ e[..., None])[..., 0]
    rates[:, 2:, :3] = -(t + q[:, 2:, None] * e[:, None]) / length[:, None, None]
    turning = -(crossed @ e[:, None, None, :, None])[..., 0]
    rates[:, 2::2, 3:6], rates[:, 3::2, 6:] = turning[:, 0], turning[:, 1]
    q[:, 1:] = np.arcsin(np.clip(q[:, 1:], -STEEPEST, STEEPEST))
    rates[:, 1:] /= np.cos(q[:, 1:, None])

    carry, levers = np.zeros((count, 9, 12)), skew(arms) @ spin
    carry[:, :3, :3], carry[:, :3, 3:6], carry[:, :3, 6:9], carry[:, :3, 9:] = -EYE, levers[:, 0], EYE, -levers[:, 1]
    carry[:, 3:6, 3:6], carry[:, 6:, 9:] = spin[:, 0], spin[:, 1]
    gradient = rates @ carry
    if chords.stays.any():
        gradient[chords.stays] = small = chords.small[chords.stays]
        q[chords.stays] = (small @ movements[chords.stays, :, None])[..., 0]
    return Placed(q, gradient, e, length, arms, across, carry, rates)


def geometric_stiffness(chords: Chords, placed: Placed, forces: Floats) -> Floats:
    """(members, 12, 12): the second derivatives of the deformations, times the forces that work through them."""
    q, _, e, length, arms, across, carry, rates = placed
    forces, L = forces * ~chords.stays[:, None], length[:, None, None]
    K = rates[:, 1:].mT @ (rates[:, 1:] * (forces[:, 1:] * np.tan(q[:, 1:]))[..., None])  # of the arcsine
    on_sines = forces[:, 1:] / np.cos(q[:, 1:])
    m = -(on_sines[:, 1:].reshape(-1, 2, 2).mT[..., None] * across).sum(axis=2)  # the slopes' work is e · m at each end
    P, both = EYE - _outer(e, e), m.sum(axis=1)
    leaning = _outer(e, (P @ both[..., None])[..., 0])
    K[:, :3, :3] += (forces[:, 0, None, None] * P - (leaning + leaning.mT + _trace(_outer(e, both)) * P) / L) / L
    mixed = -(P / L)[:, None] @ skew(m)
    W = _outer(across[:, 0, 1], across[:, 1, 0]) - _outer(across[:, 0, 0], across[:, 1, 1])
    W *= on_sines[:, 0, None, None] / 2
    pull = (forces[:, None] @ rates[:, :, :3]) * np.array([[-1.0], [1.0]])
    own = _outer(e[:, None], m) + _outer(pull, arms) + W[:, None]
    own = (own + own.mT) / 2 - _trace(own) * EYE
    for end, at in enumerate((slice(3, 6), slice(6, 9))):
        K[:, :3, at] += mixed[:, end]
        K[:, at, :3] += mixed[:, end].mT
        K[:, at, at] += own[:, end]
    between = _trace(W) * EYE - W
    K[:, 3:6, 6:] += between.mT
    K[:, 6:, 3:6] += between
    return carry.mT @ K @ carry


def _outer(a: Floats, b: Floats) -> Floats:
    return a[..., :, None] * b[..., None, :]


def _trace(a: Floats) -> Floats:
    return (a[..., 0, 0] + a[..., 1, 1] + a[..., 2, 2])[..., None, None]

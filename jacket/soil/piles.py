"""Piles as beams on nonlinear springs, condensed to their heads, for many positions of the wave at once.

A pile's x runs down from its head. Soil resists the resultant sideways movement, so the two bending planes
share one secant stiffness and are carried as complex numbers, y + i z. Each element has half of its springs at
each end. All piles at all positions are stacked into one banded matrix.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbsv

from jacket.arrays import Floats
from jacket.soil.springs import Springs, secant


@dataclass(frozen=True, eq=False)
class Piles:
    """Arrays are (piles, elements), with the same number of elements in every pile."""

    length: Floats
    EA: Floats
    EI: Floats
    torsion: Floats  # (piles,): a linear spring at the head
    p_y: Springs  # (piles, elements, 2), force per length
    t_z: Springs  # the same
    q_z: Springs  # (piles,), force


class State(NamedTuple):
    """(positions, piles, nodes)."""

    settlement: Floats
    deflection: Floats  # complex
    turn: Floats  # complex: the slope


class Condensed(NamedTuple):
    head: Floats  # (positions, piles, 6, 6): the secant stiffness in the pile's axes
    axial_shape: Floats  # (positions, piles, nodes, 1), for a unit settlement of the head
    lateral_shape: Floats  # (positions, piles, 2 nodes, 2), for a unit deflection and a unit turn
    tension: Floats  # (positions, piles, elements): that which softened or stiffened the bending


class Unstable(Exception):
    def __init__(self, pile: int) -> None:
        self.pile = pile


def at_rest(piles: Piles, positions: int) -> State:
    shape = (positions, len(piles.length), piles.length.shape[1] + 1)
    return State(np.zeros(shape), np.zeros(shape, dtype=complex), np.zeros(shape, dtype=complex))


def _ends(values: Floats) -> Floats:
    return np.stack([values[..., :-1], values[..., 1:]], axis=-1)


def _bending(piles: Piles) -> Floats:
    """On deflection and turn at both ends. No shear strain: p-y curves were derived from tests without it."""
    h, one = piles.length, np.ones_like(piles.length)
    near, far = 4 * h**2, 2 * h**2
    k = np.array(
        [
            [12 * one, 6 * h, -12 * one, 6 * h],
            [6 * h, near, -6 * h, far],
            [-12 * one, -6 * h, 12 * one, -6 * h],
            [6 * h, far, -6 * h, near],
        ]
    )
    return np.moveaxis(k * piles.EI / h**3, (0, 1), (2, 3))


def _chain(elements: Floats, freedoms: int) -> tuple[Floats, Floats]:
    """The head stiffness of chains of elements (positions, piles, elements, 2 f, 2 f), and their shapes."""
    *batch, count, size, _ = elements.shape
    f = freedoms
    band = np.zeros((*batch, f * (count + 1), size))  # LAPACK's lower form, transposed
    for i in range(size):
        for j in range(i + 1):
            band[..., j : j + f * count : f, i - j] += elements[..., i, j]
    loads = np.zeros((f, *batch, f * count))
    loads[..., :f] = -np.moveaxis(elements[..., 0, f:, :f], -1, 0)
    _, shapes, failed = dpbsv(band[..., f:, :].reshape(-1, size).T, loads.reshape(f, -1).T, lower=1)
    if failed:
        raise Unstable((failed - 1) // (f * count) % batch[1])
    shapes = shapes.reshape(*batch, f * count, f)
    head = elements[..., 0, :f, :f] + elements[..., 0, :f, f:] @ shapes[..., :f, :]
    return head, np.concatenate([np.broadcast_to(np.eye(f), (*batch, f, f)), shapes], axis=-2)


def condense(piles: Piles, state: State) -> Condensed:
    """With every spring at its secant stiffness in this state."""
    half, stretch = piles.length[..., None] / 2, piles.EA / piles.length
    bar = stretch[..., None, None] * np.array([[1, -1], [-1, 1]]) + (half * secant(piles.t_z, _ends(state.settlement)))[
        ..., None
    ] * np.eye(2)
    tip = state.settlement[..., -1]
    bar[..., -1, 1, 1] += secant(piles.q_z, tip) * (tip >= 0)  # the tip takes no pull
    axial, axial_shape = _chain(bar, 1)

    tension = stretch * np.diff(state.settlement)
    soil, string = half * secant(piles.p_y, _ends(np.abs(state.deflection))), tension / piles.length
    beam = np.tile(_bending(piles), (len(tip), 1, 1, 1, 1))
    beam[..., ::2, ::2] += soil[..., None] * np.eye(2) + string[..., None, None] * np.array([[1, -1], [-1, 1]])
    lateral, lateral_shape = _chain(beam, 2)

    head = np.zeros((*tip.shape, 6, 6))
    head[..., 0, 0], head[..., 3, 3] = axial[..., 0, 0], piles.torsion
    head[..., 1::4, 1::4] = lateral  # y with rz
    head[..., 2:5:2, 2:5:2] = lateral * [[1, -1], [-1, 1]]  # z with ry, which is minus the slope
    return Condensed(head, axial_shape, lateral_shape, tension)


def expand(condensed: Condensed, head: Floats) -> State:
    """The whole piles, from the six movements of their heads in their own axes."""
    sideways = np.stack([head[..., 1] + 1j * head[..., 2], head[..., 5] - 1j * head[..., 4]], axis=-1)
    lateral = (condensed.lateral_shape * sideways[..., None, :]).sum(axis=-1)
    return State(condensed.axial_shape[..., 0] * head[..., :1], lateral[..., ::2], lateral[..., 1::2])


class PileForces(NamedTuple):
    """(positions, piles, elements, 2 ends). Shear, moment and reaction are complex."""

    axial: Floats  # tension is positive
    shear: Floats
    moment: Floats
    reaction: Floats  # per length, against the deflection


def pile_forces(piles: Piles, state: State) -> PileForces:
    half, deflection, settlement = (
        piles.length[..., None] / 2 * [1, -1],
        _ends(state.deflection),
        _ends(state.settlement),
    )
    moved = np.stack([deflection, _ends(state.turn)], axis=-1).reshape(*deflection.shape[:-1], 4, 1)
    ends = (_bending(piles) @ moved)[..., 0]
    reaction = secant(piles.p_y, np.abs(deflection)) * deflection
    axial = (piles.EA / piles.length * np.diff(state.settlement))[..., None] - half * secant(
        piles.t_z, settlement
    ) * settlement
    return PileForces(axial, ends[..., :1] + half * reaction, ends[..., 1::2] * [-1, 1], reaction)

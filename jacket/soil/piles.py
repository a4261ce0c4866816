"""Piles as beams on nonlinear springs, for many positions of the wave at once.

A pile's x runs down from its head. Soil resists the resultant sideways movement, so the two bending planes are
carried as complex numbers, y + i z. Each end of an element has the soil of the half that is next to it. There is no
shear strain: p-y curves were derived from tests without it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.soil.chain import Chains, factorise
from jacket.soil.springs import Springs, Stiffness, stiffness

# From a head's six movements to its settlement, deflections y and z, and their slopes, which are rz and minus ry.
AT_THE_HEAD = np.eye(6)[[0, 1, 2, 5, 4]] * np.array([1, 1, 1, 1, -1])[:, None]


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

    @cached_property
    def bending(self) -> Floats:
        """The steel's band (see chain.py), on each node's y, z and their two slopes."""
        h, k = self.length[..., None], (self.EI / self.length**3)[..., None]
        band = np.zeros((len(h), h.shape[1] + 1, 4, 7))
        upper, lower = band[:, :-1], band[:, 1:]
        for end, sign in ((upper, 1), (lower, -1)):
            end[..., :2, 0] += 12 * k
            end[..., 2:, 0] += 4 * k * h**2
            end[..., 2:, 2] += sign * 6 * k * h
        lower[..., :2, 4], lower[..., :2, 2] = -12 * k, -6 * k * h
        lower[..., 2:, 6], lower[..., 2:, 4] = 6 * k * h, 2 * k * h**2
        return band


class State(NamedTuple):
    """(positions, piles, nodes)."""

    settlement: Floats
    deflection: Floats  # complex
    turn: Floats  # complex: the slope
    p_multiplier: Floats  # (positions, piles, 1): on the p-y curves; zero in a change of state, or its forces


class Bed(NamedTuple):
    """The soil's stiffness in a state, gathered at the nodes."""

    axial: Stiffness
    lateral: Stiffness


def at_rest(piles: Piles, positions: int, p_multiplier: Real = 1.0) -> State:
    shape = (positions, len(piles.length), piles.length.shape[1] + 1)
    multiplier = (p_multiplier * np.ones(shape[:2]))[..., None]
    return State(np.zeros(shape), np.zeros(shape, dtype=complex), np.zeros(shape, dtype=complex), multiplier)


def _ends(values: Floats) -> Floats:
    return np.stack([values[..., :-1], values[..., 1:]], axis=-1)


def _at_nodes(upper: Floats, lower: Floats) -> Floats:
    """The sum at each node of values at the two ends of the elements."""
    total = np.zeros((*upper.shape[:-1], upper.shape[-1] + 1), dtype=upper.dtype)
    total[..., :-1] = upper
    total[..., 1:] += lower
    return total


def _along(values: Floats) -> Floats:
    """The change over each element."""
    return values[..., 1:] - values[..., :-1]


def bed_of(piles: Piles, state: State) -> Bed:
    half, tip = piles.length / 2, state.settlement[..., -1]
    axial, lateral = (
        Stiffness(*(_at_nodes(half * k[..., 0], half * k[..., 1]) for k in stiffness(springs, _ends(np.abs(moved)))))
        for springs, moved in ((piles.t_z, state.settlement), (piles.p_y, state.deflection))
    )
    for shaft, bearing in zip(axial, stiffness(piles.q_z, tip), strict=True):
        shaft[..., -1] += bearing * (tip >= 0)  # the tip takes no pull
    for k in lateral:
        k *= state.p_multiplier
    return Bed(axial, lateral)


def tension_of(piles: Piles, state: State) -> Floats:
    return piles.EA / piles.length * _along(state.settlement)


def _beam_forces(piles: Piles, state: State) -> tuple[Floats, Floats, Floats]:
    """Slope-deflection: each element's shear, and the moments on its upper and lower ends."""
    chord = _along(state.deflection) / piles.length
    a, b, k = state.turn[..., :-1] - chord, state.turn[..., 1:] - chord, 2 * piles.EI / piles.length
    upper, lower = k * (2 * a + b), k * (a + 2 * b)
    return (upper + lower) / piles.length, upper, lower


def resistance(piles: Piles, state: State, bed: Bed, p_delta: bool) -> State:
    """The forces at the nodes that hold the piles in this state, one for each of its movements."""
    tension, (shear, upper, lower) = tension_of(piles, state), _beam_forces(piles, state)
    if p_delta:
        shear = shear - tension / piles.length * _along(state.deflection)
    return State(
        _at_nodes(-tension, tension) + bed.axial.secant * state.settlement,
        _at_nodes(shear, -shear) + bed.lateral.secant * state.deflection,
        _at_nodes(upper, lower),
        np.zeros_like(state.p_multiplier),
    )


def linearise(
    piles: Piles, state: State, shaft: Floats, along: Floats, across: Floats, p_delta: bool
) -> tuple[Chains, Chains]:
    """The axial and the lateral chains, on soil of this stiffness: axially, along the deflection and across it."""
    stretch = piles.EA / piles.length
    bar = np.zeros((*shaft.shape, 1, 2))
    bar[..., 0, 0], bar[..., 1:, 0, 1] = shaft + _at_nodes(stretch, stretch), -stretch

    string = tension_of(piles, state) / piles.length * p_delta
    way = state.deflection / np.maximum(np.abs(state.deflection), 1e-100)
    both, extra = across + _at_nodes(string, string), along - across
    beam = np.repeat(piles.bending[None], len(shaft), axis=0)
    beam[..., 0, 0] += both + extra * way.real**2
    beam[..., 1, 0] += both + extra * way.imag**2
    beam[..., 1, 1] += extra * way.real * way.imag
    beam[..., 1:, :2, 4] -= string[..., None]
    return factorise(bar), factorise(beam)


def at_the_heads(piles: Piles, axial: Chains, lateral: Chains) -> Floats:
    """The stiffness (positions, piles, 6, 6) in each pile's own axes."""
    head = AT_THE_HEAD[1:].T @ lateral.stiffness @ AT_THE_HEAD[1:]
    head[..., 0, 0], head[..., 3, 3] = axial.stiffness[..., 0, 0], piles.torsion
    return head


def secant_stiffness(piles: Piles, state: State) -> Floats:
    """At the heads, with every spring at its secant stiffness in this state."""
    axial, lateral = (springs.secant for springs in bed_of(piles, state))
    return at_the_heads(piles, *linearise(piles, state, axial, lateral, lateral, True))


class PileForces(NamedTuple):
    """(positions, piles, elements, 2 ends). Shear, moment and reaction are complex."""

    axial: Floats  # tension is positive
    shear: Floats
    moment: Floats
    reaction: Floats  # per length, against the deflection


def pile_forces(piles: Piles, state: State) -> PileForces:
    half = piles.length[..., None] / 2 * [1, -1]
    deflection, settlement = _ends(state.deflection), _ends(state.settlement)
    shear, upper, lower = _beam_forces(piles, state)
    reaction = state.p_multiplier[..., None] * stiffness(piles.p_y, deflection).secant * deflection
    axial = tension_of(piles, state)[..., None] - half * stiffness(piles.t_z, settlement).secant * settlement
    return PileForces(axial, shear[..., None] + half * reaction, np.stack([-upper, lower], axis=-1), reaction)

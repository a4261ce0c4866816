"""Members that yield and buckle, each as one element.

A member is known at sections along it, which are Lobatto's points on each span between its changes of section.
Its unknowns are the six deformations of its chord, and shapes that strain the sections but leave the ends alone.
Every section is free to take its own strain, so equilibrium holds at each one, hinges form where they will, and
the elastic stiffness is exact. Deflection from the chord draws the ends together by ½ ∫ (v'² - v₀'²) dx, and that
gives buckling. The shapes are condensed out member by member, so the frame's solver sees only the joints.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg.lapack import dposv

from jacket.arrays import Floats, Ints
from jacket.frame.collapse.chords import Chords, Placed, geometric_stiffness, place
from jacket.frame.collapse.fibres import Fibres, levers, section_stiffness

LEAST_HARDENING = 1e-5  # with none at all, a section that has yielded through would have no one strain


@cache
def lobatto(count: int) -> tuple[Floats, Floats]:
    """Points on 0..1, and the integrals from 0 to each point of the polynomials through them."""
    x = np.array([-1, *legendre.Legendre.basis(count - 1).deriv().roots().real, 1])
    integrals = legendre.legint(np.linalg.inv(legendre.legvander(x, count - 1)), lbnd=-1)
    return (x + 1) / 2, legendre.legvander(x, count) @ integrals / 2


@dataclass(frozen=True, eq=False)
class Members:
    """Those with the same number of sections, n. Each has 3 n + 3 unknowns."""

    index: Ints  # among all members
    chords: Chords
    position: Floats  # (members, n)
    integral: Floats  # (members, n, n): from A to each section; the last row holds the sections' own lengths
    fibres: Fibres  # (members × n, fibres)
    lever: Floats
    safe: Floats  # (members × n, 2): the least yield strain and the farthest fibre
    hardening: float
    elastic: Floats  # (members, n, 3, 3): each section's stiffness, times its length
    shear: Floats  # (members, 3): the stiffness against the mean shear strains along y and z, and against twist
    strains: Floats  # (members, 3 n + 3, unknowns): those of the sections, then those three
    stiffness: Floats  # (members, 6, unknowns): the elastic rows of the chord; among the shapes it is the unit matrix
    slopes: Floats  # (members, 2 n, unknowns): from the chord, along y and then z
    bowing: Floats  # (members, unknowns, unknowns): ∫ v'² dx; diagonal among the shapes
    bow: Floats  # (members, unknowns): ∫ v' v₀' dx

    @property
    def weight(self) -> Floats:
        return self.integral[:, -1]


class Plastic(NamedTuple):
    """Kept only for the sections that have yielded."""

    section: Ints
    strain: Floats  # (those sections, fibres)


class Strained(NamedTuple):
    energy: float
    placed: Placed
    unknowns: Floats
    force: Floats  # (members, unknowns): the first is the mean axial force
    drawing: Floats  # the gradient of the drawing together of the ends
    strains: Floats  # (members, n, 3)
    plastic: Plastic
    flow: Floats  # by fibre, of the sections in `plastic`: the plastic strain of this step


class Condensed(NamedTuple):
    stiffness: Floats  # (members, 6, 6)
    following: Floats  # (members, shapes, 6): what the shapes lose per deformation of the chord
    relaxed: Floats  # (members, shapes, loads): what they gain under loads, with the chord held
    unstable: Floats | None  # (members, shapes): a way in which each would buckle between held ends, or zeros


def build_members(
    index: Ints, chords: Chords, position: Floats, integral: Floats, fibres: Fibres, shear: Floats, hardening: float
) -> Members:
    """Straight ones. Each section is `position` from A."""
    (count, n), weight, length = position.shape, integral[:, -1], position[:, -1]
    size, stretch = 3 * n + 3, 3 * np.arange(n)
    # The chord's deformations from the strains; then the strains from those and from all but six of themselves.
    A = np.zeros((count, size, size))
    A[:, 0, stretch], A[:, 1, -1] = weight, 1.0
    for plane in (0, 1):
        A[:, 2 + 2 * plane, stretch + 1 + plane] = -weight * (1 - position / length[:, None])
        A[:, 3 + 2 * plane, stretch + 1 + plane] = weight * position / length[:, None]
        A[:, 2 + 2 * plane : 4 + 2 * plane, 3 * n + plane] = -1.0
    A[:, np.arange(6, size), np.setdiff1d(np.arange(size), [3 * (n // 2), 1, 2, 3 * n - 2, 3 * n - 1, size - 1])] = 1.0
    B = np.linalg.inv(A)
    B[:, stretch, 0] = 1 / length[:, None]

    lever = levers(fibres)
    elastic = section_stiffness(lever, fibres.stiffness).reshape(count, n, 3, 3) * weight[..., None, None]
    inner = _stiffness(elastic, shear, B[:, :, 6:])
    B[:, :, 6:] = B[:, :, 6:] @ np.linalg.inv(np.linalg.cholesky(inner)).mT
    B[:, :, 1:6] -= B[:, :, 6:] @ _stiffness(elastic, shear, B)[:, 6:, 1:6]

    turned = [np.eye(size)[2 + 2 * p] + integral @ B[:, stretch + 1 + p] + B[:, None, 3 * n + p] for p in (0, 1)]
    slopes = np.concatenate(turned, axis=1)
    bowing = slopes.mT @ (np.tile(weight, 2)[..., None] * slopes) * ~chords.stays[:, None, None]
    modes = np.linalg.eigh(bowing[:, 6:, 6:])[1]  # the shapes become those of buckling between held ends
    B[:, :, 6:], slopes[:, :, 6:] = B[:, :, 6:] @ modes, slopes[:, :, 6:] @ modes
    bowing[:, :, 6:] = bowing[:, :, 6:] @ modes
    bowing[:, 6:] = modes.mT @ bowing[:, 6:]
    reach = np.maximum(np.hypot(fibres.y, fibres.z), np.hypot(fibres.outer_y, fibres.outer_z)).max(axis=1)
    safe = np.column_stack([np.minimum(fibres.tension, fibres.compression).min(axis=1), reach])
    return Members(
        *(index, chords, position, integral, fibres, lever, safe, max(hardening, LEAST_HARDENING), elastic, shear),
        *(B, _stiffness(elastic, shear, B)[:, :6].copy(), slopes, bowing, np.zeros((count, size))),
    )


def _stiffness(sections: Floats, shear: Floats, B: Floats) -> Floats:
    count, n = sections.shape[:2]
    blocks = np.concatenate([sections, (shear[..., None] * np.eye(3))[:, None]], axis=1)
    return B.mT @ (blocks @ B.reshape(count, n + 1, 3, -1)).reshape(B.shape)


def unyielded(members: Members) -> Plastic:
    return Plastic(np.zeros(0, dtype=int), members.fibres.y[:0])


def times(matrices: Floats, vectors: Floats) -> Floats:
    return (matrices @ vectors[..., None])[..., 0]


def yield_bound(members: Members, strains: Floats) -> Floats:
    """For each section, no less than its greatest strain over that of yield."""
    stretch, y, z = strains.reshape(-1, 3).T
    return (np.abs(stretch) + np.sqrt(y * y + z * z) * members.safe[:, 1]) / members.safe[:, 0]


def strain_members(members: Members, moved: Floats, shapes: Floats, before: Plastic, free: Floats | None) -> Strained:
    """`moved` is (members, 18): the movements of the two nodes, then what slips at the ends add to the deformations.

    The energy includes what yielding has spent since `before`. `free` strains, as from heat, cause no stress.
    """
    placed, (count, n) = place(members.chords, moved[:, :12]), members.position.shape
    unknowns = np.concatenate([placed.deformation + moved[:, 12:], shapes], axis=1)
    drawing = times(members.bowing, unknowns) + members.bow
    along_axis = unknowns.copy()
    along_axis[:, 0] += ((drawing + members.bow) * unknowns).sum(axis=1) / 2
    every = times(members.strains, along_axis)
    if free is not None:
        every -= free
    strains = every[:, :-3].reshape(count, n, 3).copy()
    forces = np.einsum("mnij,mnj->mni", members.elastic, strains).reshape(-1, 3)
    shears = members.shear * every[:, -3:]
    energy = (np.vdot(forces, strains) + np.vdot(shears, every[:, -3:])) / 2

    near = yield_bound(members, strains) > 1
    near[before.section] = True
    section, fibres = np.flatnonzero(near), members.fibres
    lever, old = members.lever[section], np.zeros((len(section), fibres.y.shape[1]))
    old[np.searchsorted(section, before.section)] = before.strain
    # Bilinear steel is an elastic share, `hardening`, beside one that is perfectly plastic.
    yielding = fibres.stiffness[section] * ((1 - members.hardening) * members.weight.ravel()[section, None])
    strain = (strains.reshape(-1, 1, 3)[section] @ lever)[:, 0]
    trial = strain - old
    flow = trial - np.minimum(np.maximum(trial, -fibres.compression[section]), fibres.tension[section])
    energy -= np.vdot(yielding, old * (strain + trial) + flow * flow) / 2
    plastic = old + flow
    forces[section] -= times(lever, yielding * plastic)

    force = (np.concatenate([forces.reshape(count, -1), shears], axis=1)[:, None] @ members.strains)[:, 0]
    force += force[:, :1] * drawing
    kept = plastic.any(axis=1)
    now = Plastic(section[kept], plastic[kept])
    return Strained(float(energy), placed, unknowns, force, drawing, strains, now, flow[kept])


def tangent_of(members: Members, state: Strained, soft: Ints, caution: float = 0.0) -> Floats:
    """(those members, unknowns, unknowns). `soft` is in order, and has every member that is yielding.

    A fibre that has only just yielded may well unload. One that has flowed by `caution` times its yield strain keeps
    half its stiffness, which stops Newton's method from overshooting. It does not change the equilibrium.
    """
    flows, n, N, g = state.flow.any(axis=1), members.position.shape[1], state.force[:, 0, None, None], state.drawing
    section, flow = state.plastic.section[flows], np.abs(state.flow[flows])
    lost = members.fibres.stiffness[section] * flow / (flow + (caution * members.safe[section, :1] + 1e-300))
    lost *= (1 - members.hardening) * members.weight.ravel()[section, None]
    tangent = members.elastic[soft]
    tangent[np.searchsorted(soft, section // n), section % n] -= section_stiffness(members.lever[section], lost)
    H = _stiffness(tangent, members.shear[soft], members.strains[soft])
    g, h = g[soft], H[:, 0] + H[:, :1, 0] * g[soft] / 2
    H += np.stack([g, h], axis=2) @ np.stack([h, g], axis=1)
    H += N[soft] * members.bowing[soft]
    return H


def condense(members: Members, state: Strained, loads: Floats, damping: float = 0.0, caution: float = 0.0) -> Condensed:
    """The tangent on the chord's deformations. `loads` is (members, shapes, any).

    The shapes of members that yield or buckle are stiffened by `damping`, a share of their elastic stiffness.
    """
    (count, n), N, g = members.position.shape, state.force[:, 0, None, None], state.drawing
    section, rows = state.plastic.section[state.flow.any(axis=1)], members.stiffness
    diagonal = 1 + N * members.bowing.diagonal(axis1=1, axis2=2)[:, 6:, None]
    general = (diagonal.min(axis=(1, 2)) < 0.01) | (np.abs(rows[:, 0, 6:]).max(axis=1) > 1e-9 * np.sqrt(rows[:, 0, 0]))
    general[section // n] = True
    diagonal[general] = 1.0

    # An elastic member's shapes have a diagonal stiffness, but for their stretching: Sherman and Morrison's formula.
    h, axial = rows[:, 0] + rows[:, :1, 0] * g / 2, rows[:, :1, :1]
    rows = rows + N * members.bowing[:, :6] + g[:, :6, None] * h[:, None] + h[:, :6, None] * g[:, None]
    solved, eased = np.concatenate([rows[..., 6:].mT, loads], axis=2) / diagonal, g[:, 6:, None] / diagonal
    solved -= eased * (axial * (g[:, None, 6:] @ solved) / (1 + axial * (g[:, None, 6:] @ eased)))

    unstable = None
    if len(soft := np.flatnonzero(general)):
        H = tangent_of(members, state, soft, caution)
        np.einsum("mii->mi", H)[:, 6:] += damping
        rows[soft] = H[:, :6]
        solved[soft], shapes = _solve_stably(H[:, 6:, 6:], np.concatenate([H[:, 6:, :6], loads[soft]], axis=2))
        if shapes.any():
            unstable = np.zeros((count, shapes.shape[1]))
            unstable[soft] = shapes
    return Condensed(rows[..., :6] - rows[..., 6:] @ solved[..., :6], solved[..., :6], solved[..., 6:], unstable)


def _solve_stably(stiffness: Floats, loads: Floats) -> tuple[Floats, Floats]:
    """With any negative stiffness reversed, so that a Newton step runs downhill. Also the worst such shapes."""
    solved, unstable = np.empty_like(loads), np.zeros(loads.shape[:2])
    for i, (K, load) in enumerate(zip(stiffness, loads, strict=True)):
        _, solved[i], failed = dposv(K.T, load, lower=True)
        if failed:
            values, vectors = np.linalg.eigh(K)
            solved[i] = (vectors / np.maximum(np.abs(values), LEAST_HARDENING / 10)) @ (vectors.T @ load)
            unstable[i] = vectors[:, 0]
    return solved, unstable


def end_stiffness(members: Members, state: Strained, condensed: Floats, chord_forces: Floats) -> Floats:
    """(members, 18, 18), on the freedoms of `strain_members`."""
    B = np.concatenate([state.placed.gradient, np.broadcast_to(np.eye(6), condensed.shape)], axis=2)
    K = B.mT @ (condensed @ B)
    K[:, :12, :12] += geometric_stiffness(members.chords, state.placed, chord_forces)
    return K


def end_forces(state: Strained, chord_forces: Floats) -> Floats:
    """(members, 18, any) from (members, 6, any)."""
    return np.concatenate([state.placed.gradient.mT @ chord_forces, chord_forces], axis=1)

"""Timoshenko beams by the flexibility method, which is exact for any run of segments and any span load.

The six section forces are s = (N, Vy, Vz, T, My, Mz). Tension is positive, and each bending plane obeys
dV/dx = q and dM/dx = V: Vy goes with Mz, and Vz with My. A member's twelve end forces are those that its
joints apply to it, (Fx, Fy, Fz, Mx, My, Mz) at A and then at B, in local axes.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Ints, pairs

N, VY, VZ, T, MY, MZ = range(6)
PLANES = ((VY, MZ), (VZ, MY))
JUMP = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])  # the step in s across a unit local force or moment
SAME_PLACE = 1e-8  # as a share of a member's length


class Springs(NamedTuple):
    """Springs of no length within members, listed member by member. A load just at one acts on its joint's side."""

    member: Ints
    side: Ints  # the end that it belongs to: 0 for A, 1 for B
    position: Floats
    compliance: Floats  # (springs, 6, 6): from the section forces to the steps in movement that they work through


@dataclass(frozen=True, eq=False)
class Beams:
    """Members as runs of prismatic parts, listed member by member."""

    length: Floats
    released: Bools  # (members, 12)
    part_member: Ints
    part_start: Floats
    part_end: Floats
    compliance: Floats  # (parts, 6): 1/EA, 1/GAy, 1/GAz, 1/GJ, 1/EIy, 1/EIz
    # Where y and z are not principal axes, a moment in one plane curves the other by -Iyz / E (Iy Iz - Iyz²).
    # Iy in the compliance is then Iy - Iyz²/Iz, and Iz likewise.
    coupling: Floats | None = None  # (parts,)
    springs: Springs | None = None


@dataclass(frozen=True, eq=False)
class Elements:
    beams: Beams
    stiffness: Floats  # (members, 12, 12), local, with the releases condensed out
    fixity: Floats  # (members, 12, 12): from the `load_terms` of a span load to its fixed-end forces


def tube_shear_factor(area: Floats, inertia: Floats, nu: Floats) -> Floats:
    """The shear coefficient of a hollow circle, from the strain energy of Saint-Venant's flexure; SubDyn uses it."""
    q = (4 * np.pi * inertia - area**2) / (4 * np.pi * inertia + area**2)  # (bore / diameter)²
    denominator = (1 + q) ** 2 * (7 + 14 * nu + 8 * nu**2) + 4 * q * (5 + 10 * nu + 4 * nu**2)
    return 6 * (1 + nu) ** 2 * (1 + q) ** 2 / denominator


def carry(distance: Floats) -> Floats:
    """H(x), for which s(a + x) = H(x) s(a) along an unloaded length."""
    H = np.tile(np.eye(6), (len(distance), 1, 1))
    for shear, moment in PLANES:
        H[:, moment, shear] = distance
    return H


def flexibility(beams: Beams, member: Ints, start: Floats) -> Floats:
    """The integral of H(x)ᵀ c H(x) from `start` to the member's end, with c the compliances."""
    F = np.zeros((6, 6, len(member)))
    _fill_flexibility(F, beams, member, start)
    return np.ascontiguousarray(F.transpose(2, 0, 1))


def _fill_flexibility(F: Floats, beams: Beams, member: Ints, start: Floats) -> None:
    """Into zeros (6, 6, starts). With the long axis last, the entries that stay zero cost nothing."""
    row, part = pairs(member, beams.part_member)
    a, b = np.maximum(beams.part_start[part], start[row]), np.maximum(beams.part_end[part], start[row])
    integrals = b - a, (b * b - a * a) / 2, (b * b * b - a * a * a) / 3

    def integral(compliance: Floats, power: int) -> Floats:
        return np.bincount(row, compliance[part] * integrals[power], len(member))

    for i, compliance in enumerate(beams.compliance.T):
        F[i, i] = integral(compliance, 0)
    for shear, moment in PLANES:
        F[shear, shear] += integral(beams.compliance[:, moment], 2)
        F[shear, moment] = F[moment, shear] = integral(beams.compliance[:, moment], 1)
    if beams.coupling is not None:
        for i, j, power in ((MY, MZ, 0), (VY, MY, 1), (VZ, MZ, 1), (VY, VZ, 2)):
            F[i, j] = F[j, i] = integral(beams.coupling, power)
    if (springs := beams.springs) is not None:
        H = carry(springs.position)
        row, spring = pairs(member, springs.member)
        beyond = start[row] < spring_limits(beams, springs)[spring]
        np.add.at(F.transpose(2, 0, 1), row[beyond], (H.mT @ springs.compliance @ H)[spring[beyond]])


def spring_limits(beams: Beams, springs: Springs) -> Floats:
    """Loads before these positions lie on A's side of each spring."""
    return springs.position + (1 - 2 * springs.side) * SAME_PLACE * beams.length[springs.member]


def flexible_spans(beams: Beams) -> Floats:
    """Where each member starts and stops bending (members, 2): at its ends, or at its innermost springs."""
    span = np.outer(beams.length, [0.0, 1.0])
    if (springs := beams.springs) is not None:
        at_A = springs.side == 0
        np.maximum.at(span[:, 0], springs.member[at_A], springs.position[at_A])
        np.minimum.at(span[:, 1], springs.member[~at_A], springs.position[~at_A])
    return span


def load_terms(beams: Beams, member: Ints, position: Floats) -> Floats:
    """What six unit point loads do to a member with no force at A, shape (loads, 12, 6).

    The first six rows are the deformations that the force at A must undo, the rest the section forces at B.
    """
    terms = np.zeros((12, 6, len(member)))
    _fill_flexibility(terms[:6], beams, member, position)
    terms[range(6, 12), range(6)] = 1.0  # H(length - position)
    for shear, moment in PLANES:
        terms[6 + moment, shear] = beams.length[member] - position
        terms[:6, shear] -= position * terms[:6, moment]  # the flexibility times H(-position)
    terms *= JUMP[:, None]
    return terms.transpose(2, 0, 1)


def _statics(length: Floats) -> Floats:
    """From the section forces at A to the twelve end forces of an unloaded member."""
    return JUMP[:, None] * np.concatenate([carry(np.zeros_like(length)), -carry(length)], axis=1).reshape(-1, 2, 6, 6)


def loose_releases(released: Bools) -> Bools:
    """Which members could move on their own, with both joints held still."""
    patterns, which = np.unique(released, axis=0, return_inverse=True)
    statics = _statics(np.ones(1)).reshape(12, 6)
    loose = [row.any() and np.linalg.matrix_rank(statics[row]) < row.sum() for row in patterns]
    return np.array(loose, dtype=bool)[which.ravel()]


def build_elements(beams: Beams) -> Elements:
    count = len(beams.length)
    statics = _statics(beams.length).reshape(count, 12, 6)
    spring = statics @ np.linalg.inv(flexibility(beams, np.arange(count), np.zeros(count)))
    stiffness = spring @ statics.mT
    at_B = np.vstack([np.zeros((6, 6)), -np.diag(JUMP)])
    fixity = np.concatenate([-spring, np.broadcast_to(at_B, (count, 12, 6))], axis=2)

    # Static condensation: let each released direction move until its force is zero.
    some = beams.released.any(axis=1)
    k, free = stiffness[some], beams.released[some][:, None, :] * np.eye(12)
    relax = np.eye(12) - k @ free @ np.linalg.solve(free @ k @ free + (np.eye(12) - free), free)
    relax[beams.released[some]] = 0.0
    condensed, size = relax @ k @ relax.mT, np.sqrt(np.einsum("mii->mi", k))
    # Rounding must not leave a trace of stiffness behind, for it would hide a mechanism.
    condensed[np.abs(condensed) < 1e-13 * size[:, :, None] * size[:, None, :]] = 0.0
    stiffness[some], fixity[some] = condensed, relax @ fixity[some]
    return Elements(beams, stiffness, fixity)

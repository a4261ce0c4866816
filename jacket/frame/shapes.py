"""How points along members move: with their ends, and in shapes of their own between held ends.

The shapes inside a member are its deflections under loads at inner nodes. They span what as many beam elements
would, segments and releases included. They do no work on the ends' shapes, and are scaled to unit stiffness,
so the frame's one factorisation still serves.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.arrays import Floats, Ints, pairs, runs
from jacket.frame.beams import JUMP, SAME_PLACE, Elements, carry, flexibility, flexible_spans, load_terms
from jacket.frame.links import block_matrix


@dataclass(frozen=True, eq=False)
class Inner:
    """The inner nodes, member by member."""

    member: Ints
    position: Floats
    loads: sparse.csr_array  # (6 nodes, shapes): the loads on them that give each shape


def _end_forces(elements: Elements, member: Ints, position: Floats) -> tuple[Floats, Floats]:
    """The deformation terms (points, 6, 6) and the fixed-end forces (points, 12, 6) of unit loads."""
    terms = load_terms(elements.beams, member, position)
    return terms[:, :6], elements.fixity[member] @ terms


def _influence(
    elements: Elements, member: Ints, position: Floats, inner: tuple[Ints, Floats]
) -> tuple[Ints, Ints, Floats]:
    """The movement of points per unit load on the inner nodes of their members, by virtual work."""
    p, q = pairs(member, inner[0])
    if not len(p):
        return p, q, np.zeros((0, 6, 6))
    (D_p, ends_p), (D_q, ends_q) = _end_forces(elements, member, position), _end_forces(elements, *inner)
    s_p, s_q = JUMP[:, None] * ends_p[:, :6], JUMP[:, None] * ends_q[:, :6]  # section forces at A
    whole_q = flexibility(elements.beams, inner[0], np.zeros(len(s_q))) @ s_q + D_q
    unit_p, unit_q = carry(-position) * JUMP, carry(-inner[1]) * JUMP
    beyond = (position[p] > inner[1][q])[:, None, None]
    both = np.where(beyond, D_p[p].mT @ unit_q[q], unit_p[p].mT @ D_q[q])
    return p, q, s_p[p].mT @ whole_q[q] + D_p[p].mT @ s_q[q] + both


def inner_shapes(elements: Elements, divisions: Ints) -> Inner:
    member, place = runs(divisions - 1)
    start, end = flexible_spans(elements.beams)[member].T
    position = start + (end - start) * (place + 1) / divisions[member]
    p, q, G = _influence(elements, member, position, (member, position))
    for count in np.unique(divisions[divisions > 1] - 1):
        chosen = divisions[member[p]] - 1 == count
        whole = G[chosen].reshape(-1, count, count, 6, 6).swapaxes(2, 3).reshape(-1, 6 * count, 6 * count)
        loads = np.linalg.inv(np.linalg.cholesky(whole)).mT
        G[chosen] = loads.reshape(-1, count, 6, count, 6).swapaxes(2, 3).reshape(-1, 6, 6)
    return Inner(member, position, block_matrix(G, p, q, (len(member), len(member))))


def point_shapes(
    elements: Elements, inner: Inner, member: Ints, position: Floats
) -> tuple[sparse.csr_array, sparse.csr_array]:
    """The six local movements of points: from the members' end movements, and from the loads on inner nodes."""
    count, members = len(member), len(elements.fixity)
    from_ends = -_end_forces(elements, member, position)[1].mT if count else np.zeros((0, 6, 12))  # by Betti's theorem
    p, q, G = _influence(elements, member, position, (inner.member, inner.position))
    from_inner = block_matrix(G, p, q, (count, len(inner.member)))
    return block_matrix(from_ends, np.arange(count), member, (count, members)), from_inner


def classical_shapes(
    elements: Elements, inner: Inner, member: Ints, position: Floats
) -> tuple[sparse.csr_array, sparse.csr_array]:
    """As `point_shapes`, but between nodes by Hermite's cubics, with no shear strain: the usual consistent mass."""
    count = 1 + np.bincount(inner.member, minlength=len(elements.fixity))[member]
    start, end = flexible_spans(elements.beams)[member].T
    if elements.beams.springs is not None:  # the end nodes are on the member's side of its springs
        inside = 2 * SAME_PLACE * elements.beams.length[member]
        start, end = start + inside, end - inside
    h, on_arm = (end - start) / count, (position < start) | (position > end)
    first = np.clip((position - start) // h, 0, count - 1)
    t, parts = np.where(on_arm, 0.0, (position - start) / h - first), []
    for side, near, sign in ((0, 1 - t, 1), (1, t, -1)):
        N = near[:, None, None] * np.eye(6)
        for across, turn, sense in ((1, 5, sign), (2, 4, -sign)):
            N[:, across, across], N[:, across, turn] = near**2 * (3 - 2 * near), sense * h * near**2 * (1 - near)
            N[:, turn, across], N[:, turn, turn] = -sense * 6 * near * (1 - near) / h, near * (3 * near - 2)
        at = np.where(on_arm, position, start + (first + side) * h)
        nodes, node = np.unique(member + 1j * at, return_inverse=True)  # as pairs; many points share each
        from_nodes = block_matrix(N, np.arange(len(N)), node, (len(N), len(nodes)))
        parts.append([from_nodes @ one for one in point_shapes(elements, inner, nodes.real.astype(int), nodes.imag)])
    return parts[0][0] + parts[1][0], parts[0][1] + parts[1][1]

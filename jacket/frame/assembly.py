"""The assembled frame: from loads on nodes and members to movements, end forces and reactions."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import Bools, Floats, Ints
from jacket.frame.links import block_matrix, rigid_arm
from jacket.frame.solver import Factor, Mechanism, factorise, redundant


@dataclass(frozen=True, eq=False)
class Frame:
    """A node's own six unknowns are its movements before linking; supports act on those."""

    links: sparse.csr_array  # unknowns to the movements of the nodes
    gather: sparse.csr_array  # unknowns to the twelve local end movements of each member
    start_stiffness: sparse.csr_array  # unknowns to the six end forces at A of each member
    stiffness: sparse.csr_array  # of the structure, without support springs
    springs: sparse.csr_array
    free: Ints
    supported: Ints  # held or sprung
    factor: Factor
    geometric: sparse.csr_array | None = None  # P-delta of rigid arms: node movements to the loads that they take away
    idle: Ints = field(default_factory=lambda: np.zeros(0, dtype=int))  # turns that nothing resists, and so are held


class Solution(NamedTuple):
    """The last axis of each array runs over the load cases."""

    movements: Floats  # (nodes, 6, cases)
    start_forces: Floats  # (members, 6, cases)
    reactions: Floats  # (supported, cases)


def end_matrix(nodes: Ints, arms: Floats, axes: Floats, node_count: int) -> sparse.csr_array:
    """Node movements to local end movements, through rigid arms (members, 2, 3) and axes (members, 3, 3)."""
    turn = np.zeros((len(axes), 1, 6, 6))
    turn[:, 0, :3, :3] = turn[:, 0, 3:, 3:] = axes
    blocks = (turn @ rigid_arm(arms)).reshape(-1, 6, 6)
    return block_matrix(blocks, np.arange(nodes.size), nodes.ravel(), (nodes.size, node_count))


def diagonal(blocks: Floats) -> sparse.csr_array:
    index = np.arange(len(blocks))
    return block_matrix(blocks, index, index, (len(blocks), len(blocks)))


def assemble(
    member_stiffness: Floats,
    ends: sparse.csr_array,
    plates: sparse.csr_array,
    links: sparse.csr_array,
    held: Bools,
    springs: sparse.csr_array,
) -> Frame:
    """`plates` and `springs` are stiffnesses on the nodes. Raises Mechanism, with the movements of the nodes."""
    gather = ends @ links
    stiffness = sparse.csr_array(gather.T @ diagonal(member_stiffness) @ gather + links.T @ plates @ links)
    exists = abs(links).sum(axis=0) > 0
    free = np.flatnonzero(exists & ~held.ravel())
    idle = free[:0]
    try:
        try:
            factor = _factorise(stiffness, springs, free)
        except Mechanism:
            if not len(idle := _idle_turns(stiffness, springs, free)):
                raise
            factor = _factorise(stiffness, springs, free := np.setdiff1d(free, idle))
    except Mechanism as mechanism:
        raise Mechanism((links[:, free] @ mechanism.shape).reshape(-1, 6)) from None
    supported = np.flatnonzero(held.ravel() | (springs.diagonal() > 0))
    start_stiffness = diagonal(member_stiffness[:, :6]) @ gather
    return Frame(links, gather, start_stiffness, stiffness, springs, free, supported, factor, idle=idle)


def _typical(stiffness: sparse.csr_array, springs: sparse.csr_array) -> Floats:
    return stiffness.diagonal().reshape(-1, 3).mean(axis=1).repeat(3) + springs.diagonal()


def _factorise(stiffness: sparse.csr_array, springs: sparse.csr_array, free: Ints, may_buckle: bool = False) -> Factor:
    matrix = sparse.csr_array(stiffness + springs)[free][:, free]
    return factorise(matrix, np.abs(_typical(stiffness, springs))[free], may_buckle)


def _idle_turns(stiffness: sparse.csr_array, springs: sparse.csr_array, free: Ints) -> Ints:
    """The turns to hold where joints can spin with none of them travelling: alone or together, about any axis."""
    if not len(turns := free[free % 6 >= 3]):
        return turns
    return turns[redundant(sparse.csr_array(stiffness + springs)[turns][:, turns], _typical(stiffness, springs)[turns])]


def with_p_delta(frame: Frame, members: Floats, arms: sparse.csr_array) -> Frame:
    """With the geometric stiffness of members (members, 12, 12) and on nodes. Raises Mechanism if it buckles."""
    added = frame.gather.T @ diagonal(members) @ frame.gather + frame.links.T @ arms @ frame.links
    return replace(restrained(frame, added, frame.springs, frame.free), geometric=arms)


def restrained(frame: Frame, added: sparse.csr_array, springs: sparse.csr_array, free: Ints) -> Frame:
    """Factorised again, with more or less stiffness and on other supports. Raises Mechanism if it is unstable."""
    stiffness = sparse.csr_array(frame.stiffness + added)
    factor = _factorise(stiffness, springs, free, True)
    return replace(frame, stiffness=stiffness, springs=springs, free=free, factor=factor)


def solve(
    frame: Frame, fixed_end: Floats | None, nodal: Floats | None = None, imposed: Floats | None = None
) -> Solution:
    """Fixed-end forces are (12 members, cases). Nodal loads and movements of the ground are (6 nodes, cases).

    Raises Mechanism if a load drives an idle turn.
    """
    cases = next(given for given in (fixed_end, nodal, imposed) if given is not None).shape[1]
    loads = np.zeros((frame.stiffness.shape[0], cases)) if fixed_end is None else -(frame.gather.T @ fixed_end)
    if nodal is not None:
        loads += frame.links.T @ nodal
    if imposed is None:
        unknowns = np.zeros_like(loads)
        unknowns[frame.free] = frame.factor.solve(loads[frame.free])
    else:
        unknowns, moved = imposed.copy(), np.flatnonzero(imposed.any(axis=1))  # springs start unstretched
        unknowns[frame.free] += frame.factor.solve((loads - frame.stiffness[:, moved] @ imposed[moved])[frame.free])
    if len(frame.idle):
        _require_undriven(frame, unknowns, loads)
    start_forces = (frame.start_stiffness @ unknowns).reshape(-1, 6, cases)
    if fixed_end is not None:
        start_forces += fixed_end.reshape(-1, 12, cases)[:, :6]
    reactions = frame.stiffness[frame.supported] @ unknowns - loads[frame.supported]
    return Solution((frame.links @ unknowns).reshape(-1, 6, cases), start_forces, reactions)


def _require_undriven(frame: Frame, unknowns: Floats, loads: Floats) -> None:
    rows = frame.stiffness[frame.idle]
    rounding = 1e-7 * (np.abs(loads).max(axis=0) + (abs(frame.stiffness) @ np.abs(unknowns)).max(axis=0) / 1e3)
    if (driven := (np.abs(rows @ unknowns - loads[frame.idle]) > rounding).any(axis=1)).any():
        shape = np.zeros(len(loads))
        shape[frame.idle[driven]] = 1.0
        raise Mechanism(shape.reshape(-1, 6))


def condense(frame: Frame, held: Ints) -> Floats:
    """The frame's stiffness against moving some of its held unknowns: Khh - Khf Kff⁻¹ Kfh."""
    rows = frame.stiffness[held]
    coupling = rows[:, frame.free]
    batches = np.array_split(np.arange(len(held)), 1 + len(held) // 48)  # a few at a time, to bound the memory
    relief = [coupling @ frame.factor.solve(coupling[batch].toarray().T) for batch in batches]
    return rows[:, held].toarray() - np.hstack(relief)

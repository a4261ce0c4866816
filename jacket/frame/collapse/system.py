"""The whole frame as one energy of its unknowns, with its gradient and its tangent.

The unknowns are those of the joints, which the sparse solver sees, and then the members' own shapes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from jacket.arrays import Floats, Ints, pairs
from jacket.frame.collapse.members import Members, Plastic, Strained, end_forces, strain_members, unyielded
from jacket.frame.collapse.parts import Part, Trial


@dataclass(frozen=True, eq=False)
class System:
    members: tuple[Members, ...]
    parts: tuple[Part, ...]
    spread: sparse.csr_array  # the joints' unknowns to all `Freedoms`
    to_members: sparse.csr_array  # all freedoms to the eighteen of each member, batch after batch
    plates: sparse.csr_array  # a constant stiffness on all freedoms
    gather: sparse.csr_array  # the joints' unknowns to the freedoms of the members, and then of the parts
    scatter: sparse.csr_array  # its transpose
    summing: sparse.csr_array  # the entries of their tangents to those of the frame's
    constant: sparse.csc_array  # the plates' share of the frame's tangent, with room for all the rest
    edges: Ints  # where the joints' unknowns end, and then the shapes of each batch

    @property
    def size(self) -> int:
        return int(self.edges[-1])

    def shapes(self, unknowns: Floats) -> list[Floats]:
        """Views (members, shapes, ...), batch by batch."""
        spans = zip(self.members, self.edges, self.edges[1:], strict=False)
        return [unknowns[a:b].reshape(len(batch.index), -1, *unknowns.shape[1:]) for batch, a, b in spans]


class Imposed(NamedTuple):
    """What strains the frame without being a force."""

    movements: Floats  # of all freedoms
    strains: Sequence[Floats]  # by batch


class History(NamedTuple):
    members: Sequence[Plastic]
    parts: Sequence[Any]


class State(NamedTuple):
    unknowns: Floats
    energy: float
    force: Floats  # the gradient of the energy
    members: list[Strained]
    parts: list[Trial]


def build_system(
    members: Sequence[Members],
    parts: Sequence[Part],
    spread: sparse.csr_array,
    to_members: sparse.csr_array,
    plates: sparse.csr_array,
) -> System:
    """The columns of `spread` are put in the order in which they are best solved for, once and for all."""
    gather = sparse.vstack([to_members @ spread, *(spread[part.freedoms.ravel()] for part in parts)], format="csr")
    gather.eliminate_zeros()
    widths = np.concatenate(
        [np.full(to_members.shape[0] // 18, 18), *(np.full(*part.freedoms.shape) for part in parts)]
    )
    order = _solving_order(gather, widths, spread.T @ plates @ spread)
    gather, spread = gather[:, order], spread[:, order]
    size, fixed = spread.shape[1], sparse.coo_array(spread.T @ plates @ spread)
    # Where each entry of each element's tangent goes is worked out once.
    entries, first_row, first_entry = gather.tocoo(), np.cumsum(widths) - widths, np.cumsum(widths**2) - widths**2
    element = np.searchsorted(first_row, entries.row, side="right") - 1
    row, column, (i, j) = entries.row - first_row[element], entries.col.astype(int), pairs(element, element)
    keys = column[j] * size + column[i], fixed.col.astype(int) * size + fixed.row, np.arange(size) * (size + 1)
    used, place = np.unique(np.concatenate(keys), return_inverse=True)
    source = first_entry[element[i]] + row[i] * widths[element[i]] + row[j]
    summing = sparse.csr_array(
        (entries.data[i] * entries.data[j], (place[: len(i)], source)), shape=(len(used), int((widths**2).sum()))
    )
    data = np.bincount(place[len(i) : len(i) + fixed.nnz], fixed.data, len(used)).astype(float)
    pattern = (used % size).astype("i4"), np.searchsorted(used, size * np.arange(size + 1)).astype("i4")
    edges = np.cumsum([size, *(batch.bow[:, 6:].size for batch in members)])
    constant = sparse.csc_array((data, *pattern), shape=(size, size))
    return System(
        tuple(members), tuple(parts), spread, to_members, plates, gather, gather.T.tocsr(), summing, constant, edges
    )


def _solving_order(gather: sparse.csr_array, widths: Ints, plates: sparse.csr_array) -> Ints:
    """That of least degree, from a matrix with the pattern of the tangent."""
    entries, element = gather.tocoo(), np.repeat(np.arange(len(widths)), widths)
    touches = sparse.csr_array(
        (np.ones(entries.nnz), (element[entries.row], entries.col)), shape=(len(widths), gather.shape[1])
    )
    pattern = touches.T @ touches + (plates != 0)
    dominant = sparse.csc_array(pattern + sparse.diags_array(pattern.sum(axis=1) + 1))
    return np.argsort(factorise(dominant, "MMD_AT_PLUS_A").perm_c)


def factorise(matrix: sparse.csc_array, order: str = "NATURAL") -> SuperLU:
    """On its diagonal, so that the signs of the pivots count its negative stiffnesses."""
    return splu(matrix, order, diag_pivot_thresh=0.0, relax=1, panel_size=4, options={"SymmetricMode": True})


def unloaded(system: System) -> History:
    return History([unyielded(batch) for batch in system.members], [None] * len(system.parts))


def committed(system: System, state: State) -> History:
    members = list(zip(system.members, state.members, strict=True))
    parts = [
        part.commit(trial._replace(members=members)) for part, trial in zip(system.parts, state.parts, strict=True)
    ]
    return History([batch.plastic for batch in state.members], parts)


def evaluate(system: System, unknowns: Floats, history: History, imposed: Imposed | None = None) -> State:
    joints = unknowns[: system.edges[0]]
    moved, first, energy = system.gather @ joints, 0, 0.0
    if imposed:
        moved[: system.to_members.shape[0]] += system.to_members @ imposed.movements
    members, parts, forces = [], [], [np.zeros(0)]
    for i, (batch, shapes) in enumerate(zip(system.members, system.shapes(unknowns), strict=True)):
        own = moved[first : (first := first + 18 * len(shapes))].reshape(-1, 18)
        members.append(strain_members(batch, own, shapes, history.members[i], imposed.strains[i] if imposed else None))
        forces.append(end_forces(members[-1], members[-1].force[:, :6, None]).ravel())
    for part, before in zip(system.parts, history.parts, strict=True):
        own = moved[first : (first := first + part.freedoms.size)].reshape(part.freedoms.shape)
        parts.append(part.trial(own, before))
        forces.append(parts[-1].force.ravel())
    force = system.scatter @ np.concatenate(forces)
    if system.plates.nnz:
        every = system.spread @ joints + (imposed.movements if imposed else 0.0)
        in_plates = system.plates @ every
        energy, force = every @ in_plates / 2, force + in_plates @ system.spread
    energy += sum(one.energy for one in members) + sum(one.energy for one in parts)
    force = np.concatenate([force, *(batch.force[:, 6:].ravel() for batch in members)])
    return State(unknowns, energy, force, members, parts)

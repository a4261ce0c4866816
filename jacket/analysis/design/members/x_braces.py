"""X braces: a crossing holds a diagonal out of its plane only while the other diagonal is in tension."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import end_stations
from jacket.analysis.design.members.columns import Columns, forces_at
from jacket.arrays import Floats, Ints
from jacket.frame.beams import N
from jacket.model.sections import both

ROUNDING = 1e-9  # of a member's own force; a smaller pull in the other diagonal is none


@dataclass(frozen=True, eq=False)
class XBraces:
    effective: Floats  # (2, stations, 1): K L over the whole diagonal, and never less than the usual
    held_by: sparse.csr_array  # (members, stations): the sections of other diagonals that must be in tension


def x_braces_of(columns: Columns) -> XBraces:
    basis, member = columns.basis, columns.basis.cuts.stations.member
    found, inertia = basis.crossings, np.array([columns.property("iy"), columns.property("iz")])
    whole = (basis.k_uncrossed * found.length)[member].T * np.sqrt(inertia / found.inertia[member].T)
    held, stations = (
        found.member,
        end_stations(basis.cuts, basis.ends.member[found.held_by], basis.ends.side[found.held_by]),
    )
    if given := {i: one.crossing for i, one in enumerate(basis.layout.members) if one.crossing}:
        k = np.zeros_like(basis.k)
        k[list(given)] = [both(crossing.k) for crossing in given.values()]
        whole = np.where(k[member].T > 0, columns.effective[:, :, 0] * (k / basis.k)[member].T, whole)
        index, kept = basis.layout.member_index, ~np.isin(held, list(given))
        # A member that is named must be in tension at both its ends.
        own, other, side = np.array(
            [(i, index[name], end) for i, crossing in given.items() for name in crossing.held_by for end in (0, 1)]
        ).T
        held, stations = np.r_[held[kept], own], np.r_[stations[kept], end_stations(basis.cuts, other, side)]
    effective, shape = np.maximum(columns.effective, whole[:, :, None]), (len(basis.layout.length), len(member))
    return XBraces(effective, sparse.csr_array((np.ones(len(stations)), (held, stations)), shape=shape))


def unheld(data: XBraces, members: Ints, rows: Ints, forces: Floats, instants: Ints | None) -> Floats:
    """1 where a station is in an X and a diagonal that crosses it is not in tension, else 0: (rows, n or 1)."""
    first, count = data.held_by.indptr[members], np.diff(data.held_by.indptr)[members]
    if not count.any():
        return np.zeros((1, 1))
    found = np.zeros((len(rows), forces.shape[2] if instants is None else 1))
    for i in range(count.max()):
        some = np.flatnonzero(count > i)
        when = None if instants is None else instants[some]
        other, own = (forces_at(forces, N, at, when) for at in (data.held_by.indices[first[some] + i], rows[some]))
        found[some] = np.maximum(found[some], other <= ROUNDING * np.abs(own))
    return found

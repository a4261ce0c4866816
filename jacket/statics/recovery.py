"""Section forces for a few members at a time.

A block of positions has millions of them. Where only their extremes are wanted, each piece is recovered, searched and
dropped while it is still in the processor's cache, and the whole is never held.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import Floats
from jacket.statics.stations import Cuts

VALUES_AT_ONCE = 72_000  # stations times positions


class Unrecovered(NamedTuple):
    """Section forces that are still a product: of a matrix, in `pieces_of` the stations, and what acts on members."""

    matrices: list[sparse.csr_array]
    actions: Floats  # (the six forces at A of each member and then the loads on strips, positions)


Pending = Sequence[tuple[float, Unrecovered]]  # each with its factor


def pieces_of(cuts: Cuts, positions: int) -> list[slice]:
    """Runs of stations that hold whole members."""
    starts = cuts.first[np.diff(cuts.first * positions // VALUES_AT_ONCE, prepend=-1) > 0]
    return [slice(*ends) for ends in pairwise([0, *starts[1:].tolist(), len(cuts.owner)])]


def in_pieces(cuts: Cuts, section: sparse.csr_array, positions: int) -> list[sparse.csr_array]:
    """The rows (6 stations) of a matrix that belong to each piece."""
    rows = np.arange(section.shape[0]).reshape(6, -1)
    return [section[rows[:, piece].ravel()] for piece in pieces_of(cuts, positions)]


def recovered(cuts: Cuts, forces: Floats, pending: Pending = ()) -> Iterator[tuple[slice, Floats]]:
    """Each piece with its forces (6, stations, positions): those given, and those pending."""
    positions = (pending[0][1].actions if pending else forces).shape[-1]
    for i, piece in enumerate(pieces_of(cuts, positions)):
        total = forces[:, piece]
        for factor, (matrices, actions) in pending:
            term = (matrices[i] @ actions).reshape(6, -1, positions)
            if factor != 1:
                term *= factor
            if total.shape[2] > 1 or total.any():
                term += total
            total = term
        yield piece, total

"""Linear chains of elements, condensed to their first node. All chains are stacked into one banded matrix.

A band is (..., nodes, freedoms, width): for each freedom j, the entries K[j, j], K[j, j - 1], and so on. It is
factorised from the last freedom to the first, K = U Ut, so that the head's own block of U is its condensed stiffness.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbtrf, dtbtrs

from jacket.arrays import Floats


class Unstable(Exception):
    """A chain is not stable, even with its head held."""

    def __init__(self, pile: int) -> None:
        self.pile = pile


class Chains(NamedTuple):
    stiffness: Floats  # (positions, piles, freedoms, freedoms), at the head
    factor: Floats  # as LAPACK holds it, with the freedoms in reverse
    corner: Floats  # the head's block of U


def factorise(band: Floats) -> Chains:
    *_, piles, nodes, freedoms, width = band.shape
    reverse = band.reshape(-1, width)[::-1].copy()
    # A spring at the head, taken off again below, lets a chain be factorised that needs the structure to hold it.
    prop = np.abs(band[..., 0, :, 0])
    reverse[::-1].reshape(band.shape)[..., 0, :, 0] += prop
    factor, failed = dpbtrf(reverse.T, lower=1, overwrite_ab=1)
    if failed:
        raise Unstable((len(reverse) - failed) // (nodes * freedoms) % piles)
    row, column = np.indices((freedoms, freedoms))
    corner = factor.T[::-1].reshape(band.shape)[..., 0, column, np.abs(column - row)] * (column >= row)
    return Chains(corner @ corner.mT - prop[..., None] * np.eye(freedoms), factor, corner)


def _sweep(chains: Chains, values: Floats, transposed: str) -> Floats:
    solved, _ = dtbtrs(chains.factor, values.reshape(-1, 1)[::-1], uplo="L", trans=transposed)
    return np.ascontiguousarray(solved[::-1]).reshape(values.shape)


def to_the_head(chains: Chains, loads: Floats) -> tuple[Floats, Floats]:
    """What loads (..., nodes, freedoms) bring to the held head, and the half-solved loads for `from_the_head`."""
    reduced = _sweep(chains, loads, "N")
    return (chains.corner @ reduced[..., 0, :, None])[..., 0], reduced


def from_the_head(chains: Chains, reduced: Floats, head: Floats) -> Floats:
    """The movement of every node under those loads, given that of the head."""
    reduced = reduced.copy()
    reduced[..., 0, :] = (chains.corner.mT @ head[..., None])[..., 0]
    return _sweep(chains, reduced, "T")

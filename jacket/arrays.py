"""Array tools shared by every layer: ragged rows, the strip polynomial and a root finder."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

# The names say what an array holds. NumPy's own stubs cannot follow dtypes through indexing and arithmetic.
Floats = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[Any]
Real = float | Floats
Columns = TypeVar("Columns", bound=tuple)

# A distributed load is a cubic on each strip of a member, known by its values at four Gauss points.
GAUSS_POINTS = (legendre.leggauss(4)[0] + 1) / 2  # on 0..1
GAUSS_WEIGHTS = legendre.leggauss(4)[1] / 2
LAGRANGE = np.linalg.inv(np.vander(GAUSS_POINTS, increasing=True))  # [power, point]


def gauss_points(start: Floats, end: Floats) -> Floats:
    """The four sampling points of each strip, shape (strips, 4)."""
    return start[:, None] + (end - start)[:, None] * GAUSS_POINTS


def runs(counts: Ints) -> tuple[Ints, Ints]:
    """For rows of the given lengths laid end to end: the row of each item, and its place in that row."""
    row = np.repeat(np.arange(len(counts)), counts)
    return row, np.arange(len(row)) - (np.cumsum(counts) - counts)[row]


def pairs(owners: Ints, sorted_owners: Ints) -> tuple[Ints, Ints]:
    """Every index pair (i, j) with owners[i] == sorted_owners[j], in order of i."""
    first = np.searchsorted(sorted_owners, owners, side="left")
    i, place = runs(np.searchsorted(sorted_owners, owners, side="right") - first)
    return i, first[i] + place


def split(start: Floats, end: Floats, cuts: Floats) -> tuple[Ints, Floats, Floats]:
    """Cut each interval at its own row of `cuts`. Returns the parent, start and end of each piece."""
    inside = np.clip(cuts, start[:, None], end[:, None])
    edges = np.sort(np.column_stack([start, inside, end]), axis=1)
    parent, piece = np.nonzero(np.diff(edges, axis=1) > 1e-12 * (end - start)[:, None])
    return parent, edges[parent, piece], edges[parent, piece + 1]


def subdivide(start: Floats, end: Floats, longest: Real) -> tuple[Ints, Floats, Floats]:
    """Divide each interval evenly into pieces no longer than `longest`; returns as `split` does."""
    counts = np.maximum(np.ceil((end - start) / longest - 1e-9), 1).astype(int)
    parent, place = runs(counts)
    step = ((end - start) / counts)[parent]
    return parent, start[parent] + place * step, start[parent] + (place + 1) * step


def take(columns: Columns, index: Any) -> Columns:
    """A named tuple of arrays, with each one indexed."""
    return type(columns)(*(column[index] for column in columns))


def cross_matrix(r: Floats) -> Floats:
    """The matrices [r]× for which [r]× v = r × v."""
    return np.cross(np.eye(3), r[..., None, :])


def bisect(f: Callable[[float], float], low: float, high: float) -> float:
    """A root between bounds of opposite sign. (Importing scipy.optimize would cost more than the search.)"""
    negative_at_low = f(low) < 0
    for _ in range(56):
        middle = (low + high) / 2
        low, high = (middle, high) if (f(middle) < 0) == negative_at_low else (low, middle)
    return (low + high) / 2


def parabola_peak(three: Floats) -> tuple[Floats, Floats]:
    """The offset, in steps, and the height of the parabola through evenly spaced values (..., 3)."""
    a, b, c = np.moveaxis(three, -1, 0)
    bend = 2 * b - a - c
    offset = np.clip((c - a) / (2 * np.where(bend > 0, bend, np.inf)), -1, 1)
    return offset, b + offset * (c - a) / 4

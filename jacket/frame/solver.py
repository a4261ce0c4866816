"""One sparse factorisation of a stiffness matrix, which refuses a mechanism."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from threading import Lock
from weakref import finalize

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from jacket.arrays import Bools, Floats

MANY, SAFELY_POSITIVE = 8, 1e-12  # the loads at once, and the least scaled stiffness, for which Cholesky is used
LARGE = 20_000  # unknowns from which, once made, it pays even for one load at a time
SINGULAR = 2e-15  # rounding leaves a true mechanism a scaled stiffness of about 1e-16


class Mechanism(Exception):
    """The frame can move without straining."""

    def __init__(self, shape: Floats) -> None:
        self.shape = shape


@dataclass(frozen=True, eq=False)
class Factor:
    solve: Callable[[Floats], Floats]  # loads (unknowns, cases) to movements
    softest: float  # the least scaled stiffness; results lose about -log10 of it in digits


def factorise(stiffness: sparse.csr_array, typical: Floats, may_buckle: bool = False) -> Factor:
    """`typical` is a stiffness for each unknown against which it counts as loose, such as its joint's mean."""
    if not len(typical):
        return Factor(lambda loads: loads, 1.0)
    scale = np.where(typical > 0, typical, 1.0)[:, None] ** -0.5
    K = sparse.csc_array(stiffness.multiply(scale).multiply(scale.T))
    try:
        lu = _symmetric_lu(K)
        solve, singular = lu.solve, may_buckle and bool((lu.U.diagonal() <= 0).any())
    except RuntimeError:  # an exact zero pivot: shift it, only to learn what is loose
        solve, singular = _symmetric_lu(K + 1e-13 * sparse.eye_array(len(typical), format="csc")).solve, True

    # Inverse iteration finds the softest shape, even where rounding kept every pivot from being zero.
    shape: Floats = np.random.default_rng(0).standard_normal(len(typical))
    for _ in range(4):
        shape = solve(shape)
        shape /= np.linalg.norm(shape)
    softest = float(shape @ (K @ shape))
    if singular or not softest > SINGULAR:
        raise Mechanism(shape * scale[:, 0])
    in_bulk = cache(lambda: _cholesky(K) if softest > SAFELY_POSITIVE else solve)

    def movements(loads: Floats) -> Floats:
        pays = loads.shape[1] >= MANY or (len(typical) >= LARGE and in_bulk.cache_info().currsize)
        return scale * (in_bulk() if pays else solve)(scale * loads)

    return Factor(movements, softest)


def redundant(stiffness: sparse.csr_array, typical: Floats) -> Bools:
    """One unknown for each way in which a matrix is loose, so that it is firm once they are held: its zero pivots."""
    scale = np.where(typical > 0, typical, 1.0)[:, None] ** -0.5
    K = stiffness.multiply(scale).multiply(scale.T)
    # A shift keeps the pivots off zero. Those that are nothing but the shift grow with it.
    small, large = (_symmetric_lu(sparse.csc_array(K + e * sparse.eye_array(len(typical)))) for e in (1e-14, 1e-13))
    return np.abs(large.U.diagonal()[large.perm_c]) > 3 * np.abs(small.U.diagonal()[small.perm_c])


def _cholesky(K: sparse.csc_array) -> Callable[[Floats], Floats]:
    """CHOLMOD solves many loads at once over twice as fast as SuperLU, but cannot say what is loose."""
    from cholespy import CholeskySolverD, MatrixType

    entries, lock = K.tocoo(), Lock()
    rows, columns = entries.row.astype("i4"), entries.col.astype("i4")
    solver = [CholeskySolverD(K.shape[0], rows, columns, entries.data, MatrixType.COO)]

    def solve(loads: Floats) -> Floats:
        movements = np.empty(loads.shape)
        with lock:  # it has one workspace
            solver[0].solve(np.ascontiguousarray(loads), movements)
        return movements

    finalize(solve, solver.clear)  # the library complains of any solver that outlives the interpreter
    return solve


def _symmetric_lu(K: sparse.csc_array) -> SuperLU:
    return splu(K, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})

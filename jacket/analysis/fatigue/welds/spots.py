"""All the hot spots as matrices, from which any few can be taken at their own cost."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from jacket.analysis.fatigue.welds.girths import Circle
from jacket.analysis.fatigue.welds.hot_spots import AXIAL, COS, NOMINAL, OUT_OF_PLANE, SIN, HotSpots
from jacket.analysis.fatigue.welds.load_path import LoadPath, narrowed, path_stresses
from jacket.arrays import Floats, Ints
from jacket.codes.sn import Curve


@dataclass(frozen=True, eq=False)
class Spots:
    """Some hot spots. Their nominal stresses are linear in the section forces; their SCFs follow the load path."""

    index: Ints  # among all of them
    nominal: sparse.csr_array  # section forces (6 stations, instants) to nominal stresses
    from_nominal: Callable[[Floats], Floats]  # those to (hot spots, instants), with the thickness effect
    curve: Curve  # by hot spot


def spot_picker(
    joints: HotSpots, rows: Ints, circles: Sequence[Circle], factor: Floats, curves: Floats
) -> Callable[[Ints | None], Spots]:
    """The hot spots are those `rows` of the joints', and then eight on each circle. `factor` is on their stresses."""
    count = len(joints.path.punch)
    nominal = sparse.vstack([joints.nominal, _circle_matrix(circles, joints.nominal.shape[1])], format="csr")
    nominal.eliminate_zeros()
    round_circles = sparse.kron(sparse.eye_array(len(circles)), np.column_stack([np.ones(len(COS)), COS, SIN]))
    of_joints = joints.around[rows]
    # The columns are the nominal stresses of the joints and of the circles, and then those that follow the load path.
    blocks = [[of_joints[:, : NOMINAL * count], None, of_joints[:, NOMINAL * count :]], [None, round_circles, None]]
    around = sparse.csr_array(sparse.diags_array(factor) @ sparse.block_array(blocks))
    around.eliminate_zeros()
    plane = connected_components(joints.path.same_side + joints.path.far_side, directed=False)[1]
    first_part = nominal.shape[0]

    def some(index: Ints | None) -> Spots:
        index = np.arange(len(factor)) if index is None else np.asarray(index)
        wanted = around[index]
        used = np.unique(wanted.indices)
        linked = np.flatnonzero(np.isin(plane, plane[(used[used >= first_part] - first_part) % max(count, 1)]))
        driving = np.concatenate([AXIAL * count + linked, OUT_OF_PLANE * count + linked])
        needed = np.concatenate([driving, np.setdiff1d(used[used < first_part], driving)])
        wanted = wanted[:, np.concatenate([needed, (first_part + count * np.arange(6)[:, None] + linked).ravel()])]

        @cache
        def typed(dtype: Any) -> tuple[sparse.csr_array, LoadPath]:
            return wanted.astype(dtype), narrowed(joints.path, linked, dtype)

        def from_nominal(stress: Floats) -> Floats:
            (matrix, path), n = typed(stress.dtype), len(linked)
            if not n:
                return matrix @ stress
            both = np.empty((matrix.shape[1], stress.shape[1]), stress.dtype)
            both[: len(needed)] = stress
            path_stresses(path, both[:n], both[n : 2 * n], both[len(needed) :].reshape(2, 3, n, -1))
            return matrix @ both

        return Spots(index, nominal[needed], from_nominal, Curve(*curves[index].T))

    return some


def _circle_matrix(circles: Sequence[Circle], width: int) -> sparse.csr_array:
    if not circles:
        return sparse.csr_array((0, width))
    values = np.concatenate([one.nominal.ravel() for one in circles])
    columns = np.concatenate([np.tile(one.columns, 3) for one in circles])
    rows = np.arange(3 * len(circles)).repeat(np.repeat([len(one.columns) for one in circles], 3))
    return sparse.csr_array((values, (rows, columns)), shape=(3 * len(circles), width))

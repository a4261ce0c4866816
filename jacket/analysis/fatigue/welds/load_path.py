"""The part of the hot-spot stresses that is not linear: SCFs that follow the load path among the braces of a plane."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import Floats, Ints
from jacket.codes.joints.simple import classify


class LoadPath(NamedTuple):
    """Factors have the connections on their last axis, and the chord and brace sides on their first."""

    punch: Floats  # load across the chord per unit axial stress
    twist: Floats  # moment about the chord per unit out-of-plane stress
    same_side: sparse.csr_array
    far_side: sparse.csr_array
    same_sense: sparse.csr_array  # these two hold -1 where the out-of-plane directions of a pair are opposed
    far_sense: sparse.csr_array
    y_axial: Floats  # (2, crown and saddle, connections)
    x_axial: Floats
    k_axial: list[sparse.csr_array]  # for each partner
    out_of_plane: Floats
    balanced_out_of_plane: Floats
    shared_out_of_plane: Floats | None  # on a short chord, when a partner bends the same way
    carry_over: list[sparse.csr_array]


def narrowed(path: LoadPath, rows: Ints, dtype: Any) -> LoadPath:
    """For some connections, which must include all their partners."""

    def part(value: Any) -> Any:
        if isinstance(value, list):
            return [part(side) for side in value]
        if value is None:
            return None
        return (value[rows][:, rows] if sparse.issparse(value) else value[..., rows]).astype(dtype)

    return LoadPath(*map(part, path))


def path_stresses(path: LoadPath, axial: Floats, out_of_plane: Floats, parts: Floats) -> None:
    """Fills `parts`, (sides, 3, connections, instants): axial at the crown and the saddle, and out-of-plane."""
    punch, twist = axial * path.punch[:, None], out_of_plane * path.twist[:, None]
    K, X, Y = classify(punch, path.same_side, path.far_side)
    pulled, pulls, pushes = punch > 0, np.maximum(punch, 0.0), np.maximum(-punch, 0.0)

    def over_opposed(matrix: sparse.csr_array) -> Floats:
        return np.where(pulled, matrix @ pushes, matrix @ pulls)

    per_opposed = K / np.maximum(over_opposed(path.same_side), 1e-20) * axial
    as_x, as_y = X * axial, Y * axial
    near, far = path.same_sense @ twist, path.far_sense @ twist
    balanced = np.clip(far * near / np.maximum(near**2, 1e-30), 0.0, 1.0)
    for side in (0, 1):
        as_k = per_opposed * over_opposed(path.k_axial[side])  # each partner counts by the load that it balances
        for place in (0, 1):
            x, y = path.x_axial[side, place, :, None], path.y_axial[side, place, :, None]
            parts[side, place] = as_k + as_x * x + as_y * y
        alone, through = path.out_of_plane[side, :, None], path.balanced_out_of_plane[side, :, None]
        if path.shared_out_of_plane is not None:
            shared = np.clip((near - twist) * twist / np.maximum(twist**2, 1e-30), 0.0, 1.0)
            alone = alone + shared * (path.shared_out_of_plane[side, :, None] - alone)
        parts[side, 2] = (alone + balanced * (through - alone)) * out_of_plane + path.carry_over[side] @ out_of_plane

"""The centre of gravity at the corners of its envelope, and the weight that puts it there."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from jacket.analysis.installation.bare_frame import Bare, mass_loads
from jacket.analysis.installation.free_body import upright_axes
from jacket.analysis.installation.lift.rigging import Rigging, from_hook, hung
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.loads.loadset import LoadSet, totals
from jacket.model.stages.lift import Lift


def corners(bare: Bare, stage: Lift, nominal: Rigging) -> Iterator[tuple[str, Rigging]]:
    """The hook moves with the centre; but on slings of given lengths the body tilts."""
    axes = upright_axes(bare.up)[:2]
    for shift in product(*((half, -half) if half else (0.0,) for half in stage.centre_shift or (0, 0))):
        if not any(shift):
            continue
        name = "".join(f"{'+' if value > 0 else '-'}{axis}" for value, axis in zip(shift, "xy", strict=True) if value)
        move = np.array(shift) @ axes
        try:
            if stage.slings or stage.sling_length:
                yield name, hung(nominal.names, nominal.points, bare.centre + move, nominal.lengths, bare.up)
            else:
                yield name, from_hook(nominal.names, nominal.points, bare.centre + move, nominal.hook + move, bare.up)
        except InputError as error:
            raise InputError(f"at the corner {name} of the envelope, {error.cause}", "centre_shift") from None


def weight_of(bare: Bare, rigging: Rigging) -> LoadSet:
    """Each mass is multiplied by 1 + b·r, with b = M (Σ m r rᵀ)⁻¹ Δ. That moves the centre by Δ and keeps M.

    The place r is taken in space, and not in plan, so that the centre keeps its height on a body that tilts.
    """
    shift, gravity = rigging.centre - bare.centre, -bare.gravity * rigging.vertical
    if not shift.any():
        return mass_loads(bare, gravity)
    second = _second_moments(bare)
    b = np.linalg.lstsq(second, bare.mass * shift, rcond=1e-9)[0]
    if np.linalg.norm(second @ b / bare.mass - shift) > 1e-6:
        raise InputError(
            "the mass has no spread in this direction, so its centre cannot shift that way", "centre_shift"
        )
    return mass_loads(bare, lambda xyz: np.outer(1 + (xyz - bare.centre) @ b, gravity))


def _second_moments(bare: Bare) -> Floats:
    """Σ m r rᵀ about the centre, from the moments of forces per mass r_i e_j, which are Σ m r_i r × e_j."""

    def moment(i: int, j: int) -> Floats:
        loads = mass_loads(bare, lambda xyz: np.outer((xyz - bare.centre)[:, i], np.eye(3)[j]))
        return totals(bare.layout, loads)[3:]

    about = [(moment(i, 2), moment(i, 0)) for i in range(3)]  # r × z is (y, -x, 0), and r × x is (0, z, -y)
    return np.array([[-with_z[1], with_z[0], with_x[1]] for with_z, with_x in about])

"""Finding the natural modes, and the share of the mass that each one moves."""

from dataclasses import replace

import numpy as np

from jacket.analysis.modes.results import Modes
from jacket.arrays import Floats
from jacket.dynamics.modal_basis import Modal, as_points, modal_basis
from jacket.errors import InputError, issue_warnings
from jacket.frame.links import rigid_arm
from jacket.model.dynamics import MOST_DIVISIONS
from jacket.model.model import Model
from jacket.statics.loaded_frame import analysing, load_frame


def modes(model: Model, count: int | None = None, *, dry: bool = False, divisions: int | None = None) -> Modes:
    """The lowest modes, in Hz, s and kg. `dry` leaves out growth, contained water and added mass.

    >>> import jacket
    >>> modes(jacket.load("models/tripod.toml"), count=2).periods.shape
    (2,)
    """
    if divisions is not None and not 1 <= divisions <= MOST_DIVISIONS:
        raise InputError(f"must lie between 1 and {MOST_DIVISIONS}", "divisions")
    count = model.dynamics.modes if count is None else replace(model.dynamics, modes=count).modes
    with analysing(model):
        modal = modal_basis(load_frame(model), count, dry=dry, divisions=divisions)
    doubts = [*modal.warnings, *[f"the model has only {len(modal.omega)} modes"] * (len(modal.omega) < count)]
    mass, participation = _participation(modal)
    shapes = dict(zip(modal.structure.layout.joint_names, modal.joints.mT, strict=True))
    warnings = (*model.source.warnings, *issue_warnings(doubts))
    return Modes(model, modal.omega / (2 * np.pi), mass, participation, shapes, warnings, modal)


def _participation(modal: Modal) -> tuple[Floats, Floats]:
    layout, lumps = modal.structure.layout, modal.inertia.joints
    member, position, mass = as_points(modal.inertia.strips, modal.inertia.points)
    # The six rigid movements of the whole, as each mass feels them.
    arms = rigid_arm(layout.points(member, position)).reshape(-1, 2, 3, 6)
    points = (layout.axes[member, None] @ arms).reshape(-1, 6)
    joints = rigid_arm(layout.xyz)
    pushed = points.T * mass.ravel()
    whole = pushed @ points + (joints.mT @ lumps @ joints).sum(axis=0)
    moved = modal.along(member, position).reshape(len(points), len(modal.omega))
    factors = pushed @ moved + (joints.mT @ lumps @ modal.joints).sum(axis=0)
    turn = np.array([*-np.linalg.solve(whole[:2, :2], whole[:2, 5]), 0, 0, 0, 1])  # about the centre of mass
    motions = np.vstack([np.eye(6)[:3], turn])
    total = np.einsum("ai,ij,aj->a", motions, whole, motions)
    return total[:3], (motions @ factors).T ** 2 / np.where(total > 0, total, np.inf)

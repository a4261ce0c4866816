"""Turns that no member resists. They are held, which changes nothing so long as no load or mass drives them."""

import numpy as np

from jacket.arrays import Floats
from jacket.errors import gathered
from jacket.statics.structure import Structure, name_mechanism

AT_ONCE, ROUNDING = 64, 1e-6


def spinning_support(structure: Structure) -> str | None:
    """The only support, if the whole structure can spin on it."""
    frame, supports = structure.frame, structure.supports
    if len(supports) != 1 or not len(frame.idle) or np.isin(6 * supports[0] + np.arange(3, 6), frame.supported).all():
        return None
    return structure.layout.joint_names[supports[0]]


def idle_warnings(structure: Structure) -> list[str]:
    """With those from the building of the structure."""
    return [*structure.warnings, *_held_turns(structure)]


def _held_turns(structure: Structure) -> list[str]:
    if not len(idle := structure.frame.idle):
        return []
    if support := spinning_support(structure):
        return [
            f"the whole structure is free to spin about its only support, {support}; no load here drives that, so it "
            "is held, but a real one must be restrained against turning"
        ]
    joints = [structure.layout.joint_names[i] for i in np.unique(idle // 6)]
    return [gathered("no member resists a turn of these joints and no load drives it, so it is held", joints)]


def require_no_idle_mass(structure: Structure, masses: Floats) -> None:
    """Refuse an idle turn that moves a member or a mass (joints, 6, 6). A truss's bar may spin on its axis."""
    frame, layout = structure.frame, structure.layout
    size = masses.diagonal(axis1=1, axis2=2).sum(axis=1)[:, None]
    for first in range(0, len(frame.idle), AT_ONCE):
        turns = frame.idle[first : first + AT_ONCE]
        unknowns = np.zeros((frame.stiffness.shape[0], len(turns)))
        unknowns[turns, np.arange(len(turns))] = 1.0
        unknowns[frame.free] = -frame.factor.solve((frame.stiffness @ unknowns)[frame.free])
        shapes = (frame.links @ unknowns).reshape(-1, 6, len(turns))[: len(masses)]
        travel = np.abs((frame.gather @ unknowns).reshape(-1, 6, len(turns))[:, :3]).max(axis=(0, 1))
        carried = (((masses @ shapes) * shapes).sum(axis=1) > ROUNDING**2 * size).any(axis=0)
        if (driven := carried | (travel > ROUNDING) | bool(spinning_support(structure))).any():
            raise name_mechanism(layout, shapes[..., driven.argmax()])

"""A held load on a rigid arm, such as a deck's weight at its centre of gravity, adds to the tilt of its joint."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.frame.collapse.parts import Freedoms, Springs
from jacket.frame.collapse.system import System
from jacket.model.cases import weight_of
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.structure import Structure


@dataclass(frozen=True, eq=False)
class Tilts(Springs):
    """On the turns of joints. A weight W at a height h above one is a spring of -W h."""

    joints: Ints


def leaders(structure: Structure) -> Ints:
    """For each node, the one that leads any rigid body that it is on; or else itself."""
    return abs(structure.nodes.links[3::6]).argmax(axis=1) // 6


def tilt_parts(structure: Structure, freedoms: Freedoms) -> list[Tilts]:
    """As yet unloaded."""
    layout = structure.layout
    names = [name for leader, others in layout.links.items() for name in (leader, *others)]
    names += [point.joint for point in layout.masses if any(point.offset)]
    joints = np.unique(np.array([layout.joint_index[name] for name in names], dtype=int))
    joints = joints[structure.nodes.structural[joints]]
    return [Tilts(freedoms.of_nodes(joints)[:, 3:], np.zeros((len(joints), 3, 3)), joints)] if len(joints) else []


def offset_weights(loaded: LoadedFrame, loads: Mapping[str, float]) -> Floats:
    """(joints, 3, 3): the sum of F rᵀ for the weights F of the point masses at their offsets r."""
    layout, found = loaded.layout, np.zeros((len(loaded.layout.xyz), 3, 3))
    factor = sum(f * one.masses for name, f in loads.items() if (one := weight_of(loaded.model.loads[name])))
    for point in layout.masses:
        found[layout.joint_index[point.joint], 2] -= factor * point.mass * layout.gravity * np.array(point.offset)
    return found


def tilt_stiffness(structure: Structure, forces: Floats, weights: Floats) -> Floats:
    """(joints, 3, 3), from the forces on the nodes and the `offset_weights`.

    A turn θ moves the end of an arm r by θ × r, which is in the load already, and by ½ θ × (θ × r) more.
    """
    xyz, count = structure.nodes.xyz, len(weights)
    arms = (xyz - xyz[leaders(structure)])[:count]
    work = weights + forces[:count, :, None] * arms[:, None]
    return np.trace(work, axis1=1, axis2=2)[:, None, None] * np.eye(3) - (work + work.mT) / 2


def tilted(system: System, stiffness: Floats) -> System:
    parts = (replace(one, stiffness=stiffness[one.joints]) if isinstance(one, Tilts) else one for one in system.parts)
    return replace(system, parts=tuple(parts))

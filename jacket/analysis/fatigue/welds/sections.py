"""The stations and sections from which nominal stresses are found."""

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.geometry.layout import Layout
from jacket.geometry.tubular_joints import wall_loss
from jacket.statics.stations import Cuts


def stress_per_force(layout: Layout, cuts: Cuts) -> Floats:
    """(3, stations), as `Cuts.per_force`, but on what even corrosion has left of each tube."""
    per_force, loss = cuts.per_force.copy(), wall_loss(layout)[cuts.stations.member]
    at = np.flatnonzero(cuts.round & (loss > 0))
    D = layout.property_at("depth", cuts.segment[at], cuts.stations.position[at])
    left, area, inertia = D - 2 * loss[at], 1 / per_force[0, at], D / 2 / per_force[1, at]
    per_force[0, at] = 1 / np.maximum(area - np.pi / 4 * (D**2 - left**2), 1e-3 * area)
    per_force[1:, at] = left / 2 / np.maximum(inertia - np.pi / 64 * (D**4 - left**4), 1e-3 * inertia)
    return per_force


def stations_at(layout: Layout, cuts: Cuts, member: Ints, position: Floats) -> Ints:
    """The first station at each place, which must have one."""
    on, along = cuts.stations.member, cuts.stations.position
    return np.searchsorted(2 * on + along / layout.length[on], 2 * member + position / layout.length[member] - 1e-8)


def is_dented(layout: Layout, member: int) -> bool:
    damage = layout.members[member].damage
    return bool(damage and (damage.dent or damage.patch))

"""Loads on plates, which go to the joints at their corners."""

from collections.abc import Sequence

import numpy as np

from jacket.arrays import Floats
from jacket.frame.shells import corner_areas, shell_normals
from jacket.geometry.layout import Layout
from jacket.geometry.plates import Plates
from jacket.loads.loadset import LoadSet, combine, forces_near_joints
from jacket.model.cases import PlatePressure


def corner_loads(layout: Layout, plates: Plates, traction: Floats) -> LoadSet:
    """From a force per area at each corner, shape (plates, corners, 3)."""
    force = corner_areas(plates.corners) @ traction
    return forces_near_joints(layout, plates.joints.ravel(), plates.corners.reshape(-1, 3), force.reshape(-1, 3))


def pressure_loads(layout: Layout, pressures: Sequence[PlatePressure]) -> LoadSet:
    parts = []
    for plates in layout.plates if pressures else ():
        pressure = np.zeros(plates.joints.shape)
        for load in pressures:
            if load.plate in plates.row:
                pressure[plates.row[load.plate]] += load.pressure
        parts.append((1.0, corner_loads(layout, plates, pressure[:, :, None] * shell_normals(plates.corners)[:, None])))
    return combine(parts)

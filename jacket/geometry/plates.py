"""The plates as arrays: their corners, their steel, and their stiffeners smeared over them."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints
from jacket.errors import InputError, unknown
from jacket.frame.shells import Smeared
from jacket.model.model import Model
from jacket.model.plates import DIRECTIONS, FACES, Plate
from jacket.model.sections import Cone, elastic_properties, farthest_fibres, properties


@dataclass(frozen=True, eq=False)
class Plates:
    """The triangles, or the quadrilaterals."""

    row: dict[str, int]
    joints: Ints  # (plates, corners)
    corners: Floats  # (plates, corners, 3), after offsets
    thickness: Floats  # for weight and buoyancy, with the stiffeners spread over the plate
    density: Floats
    plating: Floats  # the thickness for stiffness
    E: Floats
    G: Floats
    bends: Bools  # not a membrane
    stiffeners: Smeared | None


def lay_out_plates(model: Model, count: int, joint_index: dict[str, int], xyz: Floats) -> Plates | None:
    plates = {name: plate for name, plate in model.plates.items() if len(plate.joints) == count}
    if not plates:
        return None
    joints = np.array([[joint_index[joint] for joint in plate.joints] for plate in plates.values()])
    corners = xyz[joints] + [plate.offsets or [(0, 0, 0)] * count for plate in plates.values()]
    edges = np.roll(corners, -1, axis=1) - corners
    turns = np.cross(edges, np.roll(edges, -1, axis=1))
    normal, size = turns.sum(axis=1, keepdims=True), (edges**2).sum(axis=2).max(axis=1, keepdims=True)
    if (bad := ((turns * normal).sum(axis=2) <= 1e-10 * size**2).any(axis=1)).any():
        cause = "its corners must go round a convex outline, with no three on one line"
        raise InputError(cause, "plates", list(plates)[int(bad.argmax())])
    thickness, density = np.array([_spread(model, name, plate) for name, plate in plates.items()]).T
    records, row = list(plates.values()), {name: i for i, name in enumerate(plates)}
    plating, bends = np.array([one.thickness for one in records]), np.array([not one.membrane for one in records])
    E, G = np.array([(steel.E, steel.G) for steel in (model.materials[one.material] for one in records)]).T
    return Plates(row, joints, corners, thickness, density, plating, E, G, bends, _smeared(model, records))


def _spread(model: Model, name: str, plate: Plate) -> tuple[float, float]:
    """The thickness and density of a plain plate with the same volume and mass."""
    thickness, mass = plate.thickness, plate.thickness * model.materials[plate.material].density
    for one in plate.stiffeners:
        if one.section not in model.sections:
            raise InputError(unknown("section", one.section, model.sections), "plates", name, "stiffeners")
        section = model.sections[one.section]
        size = properties(section)
        if isinstance(section, Cone) or not size.depth:
            cause = f"a stiffener needs a section of one known depth, which {one.section!r} lacks"
            raise InputError(cause, "plates", name, "stiffeners")
        if one.spacing < size.width:
            cause = f"the spacing ({one.spacing:.4g} m) is less than the stiffener's width; check its unit"
            raise InputError(cause, "plates", name, "stiffeners")
        added = len(FACES[one.side]) * size.area / one.spacing
        thickness, mass = thickness + added, mass + added * model.materials[section.material].density
    return plate.load_thickness or thickness, mass / thickness if plate.density is None else plate.density


def _smeared(model: Model, plates: list[Plate]) -> Smeared | None:
    """A stiffener stands on the plate by its farthest fibre: a tee on its web, and an angle on the toe of a leg."""
    rows = []
    for row, plate in enumerate(plates):
        for one in plate.stiffeners:
            section = model.sections[one.section]
            size, steel = elastic_properties(section), model.materials[section.material]
            rigidities = np.array([steel.E * size.area, steel.E * size.iy, steel.G * size.j]) / one.spacing
            height = plate.thickness / 2 + farthest_fibres(section)[1]
            angle = np.radians(DIRECTIONS[one.direction] if isinstance(one.direction, str) else one.direction)
            rows += [(row, angle, *rigidities, face * height) for face in FACES[one.side]]
    if not rows:
        return None
    element, angle, axial, bending, torsion, height = np.array(rows).T
    eccentric = np.array([plate.eccentric for plate in plates])
    return Smeared(element.astype(int), angle, axial, bending, torsion, height, eccentric)

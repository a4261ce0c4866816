"""What the plate check needs of the model: one matrix from movements to stresses, and a bound for pressure."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import Basis
from jacket.arrays import Bools, Floats, Ints, runs, take
from jacket.frame.assembly import end_matrix
from jacket.frame.shells import plane_stress, shell_normals, shell_strains, strain_along
from jacket.geometry.layout import Layout
from jacket.geometry.plates import Plates
from jacket.model.model import Model
from jacket.model.plates import FACES, Plate
from jacket.model.sections import properties

POINTS = 5  # the centre, and the middle of each side


class Steel(NamedTuple):
    """By plate. Each set of stiffeners has two fibres, its root and its tip; a plate with fewer has idle ones."""

    t: Floats
    fy: Floats  # nan if not known
    fibre_fy: Floats  # (plates, fibres)
    span: Floats  # of the plating, as a strip
    per_pressure: Floats  # the stress that a unit pressure adds in the plating
    fibre_per_pressure: Floats


@dataclass(frozen=True, eq=False)
class PlateData:
    """The plates that are checked."""

    basis: Basis
    row: dict[str, int]
    steel: Steel
    matrix: sparse.csr_array  # from the joints' movements to (plates, six stresses and then the fibres', POINTS)
    skipped: dict[str, str]  # with the reason


def plate_data(model: Model, basis: Basis) -> PlateData:
    layout = basis.layout
    if not layout.plates:
        return PlateData(basis, {}, Steel._make(np.zeros((6, 0))), sparse.csr_array((0, 0)), {})
    sets = max(sum(len(FACES[one.side]) for one in plate.stiffeners) for plate in model.plates.values())
    parts = [_of_one_shape(model, basis, plates, 2 * max(sets, 1)) for plates in layout.plates]
    steel = Steel(*map(np.concatenate, zip(*(steel for steel, _ in parts), strict=True)))
    matrix = sparse.vstack([matrix for _, matrix in parts], format="csr")

    place = {name: i for i, name in enumerate(name for plates in layout.plates for name in plates.row)}
    known = np.isfinite(steel.fy) & np.isfinite(steel.fibre_fy).all(axis=1)
    wanted = [name for name, plate in model.plates.items() if plate.check]
    reason = "its steel or that of its stiffeners has no yield stress; give the material one, or checks.yield"
    row = {name: i for i, name in enumerate(name for name in wanted if known[place[name]])}
    kept = np.array([place[name] for name in row], dtype=int)
    matrix = matrix[np.arange(matrix.shape[0]).reshape(len(place), -1)[kept].ravel()]
    return PlateData(basis, row, take(steel, kept), matrix, {name: reason for name in wanted if name not in row})


def _of_one_shape(model: Model, basis: Basis, plates: Plates, fibres: int) -> tuple[Steel, sparse.csr_array]:
    layout, records = basis.layout, [model.plates[name] for name in plates.row]
    count, t, poisson = len(records), plates.plating, plates.E / (2 * plates.G) - 1
    C = plane_stress(plates.E, poisson)
    stress = np.zeros((count, 6 + fibres, 6))  # from the strains and the curvatures
    stress[:, :3, :3], stress[:, 3:6, 3:] = C, t[:, None, None] / 2 * C
    fy = np.array([model.materials[one.material].yield_stress or basis.checks.yield_stress for one in records], float)
    fibre_fy, in_fibres = fy[:, None].repeat(fibres, axis=1), np.zeros((count, fibres))
    span, with_stiffeners = _strip_span(layout, plates), np.zeros(count)
    moment = span**2 / 8  # per pressure and width, simply supported

    if sets := plates.stiffeners:
        row, (spacing, section) = sets.element, _sets_of(records, layout.section_index)
        fibre = row[:, None], 2 * runs(np.bincount(row, minlength=count))[1][:, None] + np.arange(2)
        depth = np.array([properties(layout.sections[i]).depth for i in section])
        z = np.sign(sets.height)[:, None] * (t[row, None] / 2 + depth[:, None] * [0, 1])
        E, along = basis.E[section, None], strain_along(sets.angle)[:, None].repeat(2, axis=1)
        stress[:, 6:][fibre] = E[..., None] * np.concatenate([along, z[..., None] * along], axis=2)
        fibre_fy[fibre] = basis.fy[section, None]

        # Each set, with all its plating, spans the element alone. The plating is continuous over the stiffeners.
        EA, Et = sets.axial, plates.E[row] * t[row]
        neutral = sets.height * EA / (EA + Et)
        EI = sets.bending + EA * (sets.height - neutral) ** 2 + Et * (neutral**2 + t[row] ** 2 / 12)
        curvature = _extent(plates.corners[row], sets.angle) ** 2 / 8 / EI
        in_fibres[fibre] = E * curvature[:, None] * np.abs(z - neutral[:, None])
        np.maximum.at(with_stiffeners, row, plates.E[row] * curvature * (np.abs(neutral) + t[row] / 2))
        np.minimum.at(moment, row, spacing**2 / 12)
        np.minimum.at(span, row, spacing)

    strains = shell_strains(plates.corners, t, plates.E, poisson, plates.bends, sets)
    blocks = (stress[:, None] @ strains).swapaxes(1, 2).reshape(count, -1, strains.shape[3])
    each = sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1))).tocsr()
    each.eliminate_zeros()
    arms = plates.corners - layout.xyz[plates.joints]
    corners = end_matrix(plates.joints, arms, np.tile(np.eye(3), (count, 1, 1)), len(layout.xyz))
    return Steel(t, fy, fibre_fy, span, 6 * moment / t**2 + with_stiffeners, in_fibres), each @ corners


def _sets_of(records: list[Plate], section_index: Mapping[str, int]) -> tuple[Floats, Ints]:
    """The spacing and the section of each set, in the order of `Smeared`."""
    sets = [one for plate in records for one in plate.stiffeners for _ in FACES[one.side]]
    return np.array([one.spacing for one in sets]), np.array([section_index[one.section] for one in sets])


def _extent(corners: Floats, angle: Floats) -> Floats:
    """Of each plate, along a line at an angle from its first side."""
    x = corners[:, 1] - corners[:, 0]
    line = np.cos(angle)[:, None] * x + np.sin(angle)[:, None] * np.cross(shell_normals(corners), x)
    return np.ptp((corners * line[:, None]).sum(axis=2), axis=1) / np.linalg.norm(line, axis=1)


def _strip_span(layout: Layout, plates: Plates) -> Floats:
    """The least width between sides that lie on members. With no such sides it is the longest side."""
    sides = np.roll(plates.corners, -1, axis=1) - plates.corners
    length, carried = np.linalg.norm(sides, axis=2), _on_members(layout, plates)
    from_side = plates.corners[:, None] - plates.corners[:, :, None]
    width = np.linalg.norm(np.cross(sides[:, :, None], from_side), axis=3).max(axis=2) / length
    spans = carried & (np.roll(carried, 2, axis=1) if sides.shape[1] == 4 else carried.all(axis=1, keepdims=True))
    return np.where(spans.any(axis=1), np.where(spans, width, np.inf).min(axis=1), length.max(axis=1))


def _on_members(layout: Layout, plates: Plates) -> Bools:
    def pair(a: Ints, b: Ints) -> Ints:
        return np.minimum(a, b) * len(layout.xyz) + np.maximum(a, b)

    return np.isin(pair(plates.joints, np.roll(plates.joints, -1, axis=1)), pair(*layout.ends[layout.structural].T))


def pressures_of(model: Model, row: Mapping[str, int], factors: Mapping[str, float]) -> Floats:
    """The greatest on each plate, of either sign, under these factored loads."""
    at_corners = np.zeros((len(row), 4))
    for name, factor in factors.items():
        for load in model.loads[name].pressures:
            if load.plate in row:
                at_corners[row[load.plate], : len(model.plates[load.plate].joints)] += factor * np.array(load.pressure)
    return np.abs(at_corners).max(axis=1)

"""The geometry as a mesh, through meshio: members as lines between their offset ends, and plates."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.geometry.layout import Layout

MESH_SUFFIXES = {".vtu": "vtu", ".vtk": "vtk", ".msh": "gmsh22", ".mesh": "medit"}


def mesh_bytes(
    layout: Layout,
    suffix: str,
    on_members: Mapping[str, Floats] | None = None,
    on_joints: Mapping[str, Floats] | None = None,
) -> bytes:
    """The joints come first among the points. An offset end is a point of its own, with its joint's values."""
    import meshio

    points, joint_of, cells = [layout.xyz], [np.arange(len(layout.xyz))], []
    for joints, corners in [(layout.ends, layout.tips), *((plates.joints, plates.corners) for plates in layout.plates)]:
        moved, nodes = (corners != layout.xyz[joints]).any(axis=2), joints.copy()
        nodes[moved] = sum(map(len, points)) + np.arange(moved.sum())
        points.append(corners[moved])
        joint_of.append(joints[moved])
        cells.append(({2: "line", 3: "triangle", 4: "quad"}[joints.shape[1]], nodes))
    first = np.searchsorted(layout.segments.member, np.arange(len(layout.length)))
    values = {"diameter": layout.property_at("depth", first, layout.segments.start[first]), **(on_members or {})}
    kept = [i for i, (_, nodes) in enumerate(cells) if len(nodes)]
    mesh = meshio.Mesh(np.vstack(points), [cells[i] for i in kept])
    if suffix in (".vtu", ".vtk"):  # the others hold only tags
        on_plates = {"diameter": 0.0}  # a plate has no member's result, and a zero there would read as a pass
        mesh.cell_data = {
            name: [np.full(len(cells[i][1]), on_plates.get(name, np.nan)) if i else column for i in kept]
            for name, column in values.items()
        }
        mesh.point_data = {name: column[np.concatenate(joint_of)] for name, column in (on_joints or {}).items()}
    elif suffix == ".msh":
        mesh.cell_data = {
            f"gmsh:{tag}": [np.full(len(cells[i][1]), i + 1) for i in kept] for tag in ("physical", "geometrical")
        }
    try:
        with tempfile.TemporaryDirectory() as folder:
            mesh.write(path := Path(folder) / f"mesh{suffix}", MESH_SUFFIXES[suffix])
            return path.read_bytes()
    except OSError as error:
        raise InputError(f"the mesh cannot be written to the temporary folder: {error.strerror}") from None

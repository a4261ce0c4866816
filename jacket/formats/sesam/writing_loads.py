"""Writing static load cases."""

from collections import defaultdict

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sesam.output import Output
from jacket.formats.sesam.writing_beams import Mesh
from jacket.model.cases import LoadCase, PointLoad, weight_of
from jacket.model.model import Model, gravity_of
from jacket.model.supports import as_support, held_flags

POINT_WIDTH = 2e-3  # of its element's length: Sesam has no point load on a beam, only a short line load


def write_loads(out: Output, model: Model, mesh: Mesh) -> None:
    for number, (name, case) in enumerate(model.loads.items(), 1):
        out.name("TDLOAD", number, name)
        joints = _write_gravity(out, model, number, name, case)
        for joint, load in case.joints.items():
            joints[joint] += load
        for joint, total in joints.items():
            if total.any():
                out.record("BNLOAD", number, 0, 0, 0, mesh.nodes[joint], 6, *total)
        for joint, movement in case.movements.items():
            held = np.array(held_flags(as_support(model.supports[joint])))
            values = np.array([*movement[:3], *np.radians(movement[3:])])
            out.record("BNDISPL", number, 1, 0, 0, mesh.nodes[joint], 6, *values * held)
            if values[~held].any():
                out.lose("the movement of the foot of a spring is left out", name)
        for line in case.line_loads:
            length = mesh.pieces[line.member][-1].end
            ends = [[*line.load, *line.moment], [*(line.end_load or line.load), *(line.end_moment or line.moment)]]
            values = _in_global_axes(mesh, line.member, line.axes, np.array(ends))
            _write_line(out, mesh, number, line.member, 1, line.start, min(line.end or length, length), values)
        for point in case.point_loads:
            _write_point(out, mesh, number, point)
            out.lose("a point load on a member becomes a short line load with the same resultant", name)


def _write_gravity(out: Output, model: Model, number: int, name: str, case: LoadCase) -> defaultdict[str, Floats]:
    """BGRAV weighs the beams and the masses alike. Returns the loads at joints that make up any difference."""
    weight, down = weight_of(case), np.array([0, 0, -gravity_of(model)])
    factors = (weight.steel, weight.masses) if weight else (0.0, 0.0)
    on_steel, on_masses = (factor * down - case.acceleration for factor in factors)
    if weight and model.site:
        out.lose("BGRAV is the weight in air, so these loads lose their buoyancy, growth and flooding", name)
    if on_steel.any():
        out.record("BGRAV", number, 0, 0, 0, *on_steel)
    joints: defaultdict[str, Floats] = defaultdict(lambda: np.zeros(6))
    for point in model.masses.values() if on_steel.any() or on_masses.any() else ():
        joints[point.joint] += point.mass * np.concatenate([on_masses - on_steel, np.cross(point.offset, on_masses)])
    return joints


def _in_global_axes(mesh: Mesh, member: str, axes: str, values: Floats) -> Floats:
    if axes == "global":
        return values
    return (values.reshape(-1, 3) @ mesh.layout.axes[mesh.layout.member_index[member]]).reshape(values.shape)


def _write_point(out: Output, mesh: Mesh, number: int, point: PointLoad) -> None:
    pieces = mesh.pieces[point.member]
    piece = next((one for one in pieces if point.at <= one.end), pieces[-1])
    at, width = min(point.at, piece.end), POINT_WIDTH * (piece.end - piece.start)
    start = min(max(at - width / 2, piece.start), piece.end - width)
    slope = 6 * ((at - start) / width - 0.5)  # near an end the strip is off centre, and its slope makes up for that
    load = _in_global_axes(mesh, point.member, point.axes, np.array([*point.force, *point.moment]))
    _write_line(
        out, mesh, number, point.member, 2, start, start + width, np.outer([1 - slope, 1 + slope], load / width)
    )


def _write_line(
    out: Output, mesh: Mesh, number: int, member: str, kind: int, start: float, end: float, values: Floats
) -> None:
    """`values` has forces and moments per length, at the start and at the end. The kind for moments is two higher."""
    for piece in mesh.pieces[member]:
        a, b = max(start, piece.start), min(end, piece.end)
        if b - a > 1e-6 * (piece.end - piece.start):
            p, q = (values[0] + (values[1] - values[0]) * (x - start) / (end - start) for x in (a, b))
            for own, three in ((kind, slice(0, 3)), (kind + 2, slice(3, 6))):
                if values[:, three].any():
                    place = piece.element, a - piece.start, piece.end - b
                    out.record("BELOAD1", number, own, 0, 0, *place, 6, 0, *p[three], *q[three])

"""The still water's forces on the moving jacket: buoyancy, drag, added mass and water entry.

Points are in the model's axes. A position is x and z of the jacket's centre and its angle, as in `motion`.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.afloat.hull import TO_LOAD, Hull, buoyancy_loads, displaced, wet_strips
from jacket.analysis.installation.bare_frame import Bare
from jacket.arrays import Floats
from jacket.loads.given import Surface
from jacket.loads.loadset import LoadSet, StripLoads, combine
from jacket.sea.hydrostatics import Wet
from jacket.sea.morison import morison, morison_terms


@dataclass(frozen=True, eq=False)
class Diver:
    """The jacket as the water meets it. Its arrays are by tube of the hull."""

    hull: Hull
    centre: Floats  # of gravity
    axes: Floats  # e, across and n
    normals: Floats  # (tubes, 2, 3): each member's local y and z
    drag: Floats  # ½ ρ Cd D, per unit of wet area
    inertia: Floats  # Ca ρ, or ρ for the water inside a flooded member
    entry: Floats  # Ca ρ


class Flow(NamedTuple):
    """At the points of the wet strips, along the two normals: (strips, 2, points)."""

    modes: Floats  # three such: the velocity from a unit of surge, of heave and of pitch
    added: Floats  # mass per length
    force: Floats  # per length, but for the part in the jacket's own accelerations


def diver_of(bare: Bare, hull: Hull, axes: Floats, cd: float, ca: float, entry: bool) -> Diver:
    segments, radius, solid = bare.layout.segments, hull.tubes.radius.mean(axis=1), hull.tubes.sign > 0
    width = bare.masses.exposure.widths(hull.segment, (segments.start + segments.end)[hull.segment] / 2).mean(axis=0)
    terms = morison_terms(hull.density, np.where(solid, width, 2 * radius), cd * solid, np.where(solid, ca, 1.0))
    drag, inertia = np.array(terms) * hull.tubes.sign / np.maximum(np.pi * radius**2, 1e-12)  # a bore's area is < 0
    normals = bare.layout.axes[segments.member[hull.segment], 1:]
    return Diver(hull, bare.centre, axes, normals, drag, inertia, inertia * solid * entry)


def earth_axes(diver: Diver, angle: float) -> Floats:
    """Rows: aft, across and up."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]]) @ diver.axes


def surface_at(diver: Diver, position: Floats) -> Surface:
    up = earth_axes(diver, position[2])[2]
    return Surface(up, float(up @ diver.centre - position[1]), diver.hull.flooded)


def water_forces(diver: Diver, position: Floats, velocity: Floats) -> tuple[Floats, Floats]:
    """The forces in surge, heave and pitch, and the matrix of added mass."""
    hull, (aft, _, up) = diver.hull, earth_axes(diver, position[2])
    level = up @ diver.centre - position[1]
    wet = wet_strips(hull, up, level)
    volume, moment = displaced(hull, up, level, wet)
    buoyancy = hull.density * hull.gravity * np.array([0.0, volume, aft @ (volume * diver.centre - moment)])
    if not len(wet.tube):
        return buoyancy, np.zeros((3, 3))
    flow = _flow(diver, wet, aft, up, velocity)
    summed = (flow.modes * wet.length[:, None]).reshape(3, -1)
    return buoyancy + summed @ flow.force.ravel(), summed @ (flow.modes * flow.added).reshape(3, -1).T


def water_loads(diver: Diver, position: Floats, velocity: Floats, acceleration: Floats) -> LoadSet:
    """The same forces, along the members."""
    hull, (aft, _, up) = diver.hull, earth_axes(diver, position[2])
    level = surface_at(diver, position).level
    wet, segments = wet_strips(hull, up, level), hull.layout.segments
    flow, segment = _flow(diver, wet, aft, up, velocity), hull.segment[wet.tube]
    value = np.zeros((len(segment), 4, 6))
    value[:, :, 1:3] = ((flow.force - flow.added * np.tensordot(acceleration, flow.modes, 1)) @ TO_LOAD).mT
    first = segments.start[segment]
    moving = LoadSet(strips=StripLoads(segments.member[segment], first + wet.start, first + wet.end, value))
    return combine([(1.0, buoyancy_loads(hull, up, level)), (1.0, moving)])


def _flow(diver: Diver, wet: Wet, aft: Floats, up: Floats, velocity: Floats) -> Flow:
    (_, heave, omega), tube = velocity, wet.tube
    x, z = (wet.xyz @ aft - diver.centre @ aft)[:, None], (wet.xyz @ up - diver.centre @ up)[:, None]
    nx, nz = (diver.normals @ aft)[tube, :, None], (diver.normals @ up)[tube, :, None]
    modes = np.empty((3, len(tube), 2, x.shape[2]))
    modes[0], modes[1], modes[2] = nx, nz, nx * z - nz * x
    v = velocity[0] * nx + heave * nz + omega * modes[2]
    centripetal = -(omega**2) * (nx * x + nz * z)
    drag, added = ((per_area[tube, None] * wet.area)[:, None] for per_area in (diver.drag, diver.inertia))
    gained = (diver.entry[tube, None] * wet.width)[:, None] * np.maximum(omega * x - heave, 0)  # added mass, a second
    force = morison(drag, added, np.sqrt(v[:, :1] ** 2 + v[:, 1:] ** 2), -v, -centripetal) - gained * v
    return Flow(modes, added, force)

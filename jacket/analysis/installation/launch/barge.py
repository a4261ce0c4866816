"""The barge in the vertical plane: its buoyancy at any draft and trim, and the ballast that makes it float as asked.

x points aft and z up from still water. Angles are in radians, and positive stern down.
"""

import math
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError


@dataclass(frozen=True, eq=False)
class Ballasted:
    """The barge without the jacket. Its points are in its own axes."""

    profile: Floats  # (corners, 2)
    beam: float
    density: float  # of the water
    mass: float
    centre: Floats  # of gravity
    start: Floats  # x and z of that centre, and the trim


def turned(points: Floats, angle: float) -> Floats:
    """From a body's axes to the earth's."""
    cos, sin = math.cos(angle), math.sin(angle)
    return points @ np.array([[cos, -sin], [sin, cos]])


def placed(barge: Ballasted, position: Floats, points: Floats) -> Floats:
    """Where points of the barge are, when its centre and trim are `position`."""
    return position[:2] + turned(points - barge.centre, position[2])


def area_below(corners: Floats, level: float = 0.0) -> tuple[float, float, float]:
    """Of a polygon clipped at a level: its area, and its first moments ∫ x dA and ∫ (z - level) dA.

    By Green's theorem, in a form to which the waterline adds nothing.
    """
    area = along = up = 0.0
    points = [(x, z - level) for x, z in corners.tolist()]
    for (x1, z1), (x2, z2) in zip(points, points[1:] + points[:1], strict=True):
        if z1 >= 0 and z2 >= 0:
            continue
        if z1 > 0 or z2 > 0:
            cut = x1 + (x2 - x1) * z1 / (z1 - z2)
            x1, z1, x2, z2 = (cut, 0.0, x2, z2) if z1 > 0 else (x1, z1, cut, 0.0)
        area += (x1 - x2) * (z1 + z2) / 2
        along += (x1 - x2) * (x1 * (2 * z1 + z2) + x2 * (z1 + 2 * z2)) / 6
        up += (x1 - x2) * (z1 * z1 + z1 * z2 + z2 * z2) / 6
    return (area, along, up) if area >= 0 else (-area, -along, -up)  # the corners may run either way


def net_buoyancy(barge: Ballasted, position: Floats) -> Floats:
    """Buoyancy less weight, over g: along x and z, and turning about the barge's centre."""
    area, moment, _ = area_below(placed(barge, position, barge.profile))
    per_area = barge.density * barge.beam
    return np.array([0.0, per_area * area - barge.mass, per_area * (area * position[0] - moment)])


def ballast(
    profile: Floats,
    beam: float,
    kg: float,
    trim: float,
    draft: float,
    density: float,
    jacket_mass: float,
    jacket_centre: Floats,
) -> Ballasted:
    """The mass and centre that give this draft at the origin and this trim, with the jacket aboard."""
    corners = np.array(profile, dtype=float)
    _require_simple(corners)
    origin = np.array([0.0, -draft])
    afloat = origin + turned(corners, trim)
    if afloat[:, 1].max() <= 0:
        raise InputError("the barge cannot float so: at this draft and trim it is wholly under water", "barge")
    area, moment, height = area_below(afloat)
    displaced = density * beam * area
    mass = displaced - jacket_mass
    if mass <= 0:
        raise InputError(
            f"the barge cannot float so: at this draft and trim it displaces {displaced / 1e3:,.0f} t, and the jacket "
            f"alone is {jacket_mass / 1e3:,.0f} t; give it more draft, or take a larger barge",
            "barge",
        )
    jacket = origin + turned(jacket_centre, trim)
    aft = (density * beam * moment - jacket_mass * jacket[0]) / mass
    centre = np.array([(aft - kg * math.sin(trim)) / math.cos(trim), kg])
    if not corners[:, 0].min() < centre[0] < corners[:, 0].max():
        raise InputError(
            "the barge cannot float so: its own centre of gravity would have to lie beyond its "
            f"{'stern' if centre[0] > corners[:, 0].mean() else 'bow'}; change its draft, its trim or tail_x",
            "barge",
        )
    barge = Ballasted(corners, beam, density, mass, centre, np.array([*(origin + turned(centre, trim)), trim]))
    # Longitudinal GM = z_B + I/V - z_G
    if (height + _waterline_inertia(afloat)) / area <= (mass * barge.start[1] + jacket_mass * jacket[1]) / displaced:
        raise InputError("the barge cannot float so: with the jacket aboard it is unstable in pitch", "barge")
    return barge


def pull_to_slide(weight: float, friction: float, slope: float) -> float:
    """W (μ cos θ - sin θ). It is negative if the jacket slides by itself."""
    return weight * (friction * math.cos(slope) - math.sin(slope))


def _waterline_inertia(corners: Floats) -> float:
    """The second moment of the waterline's length about its own centre."""
    a, b = corners, np.roll(corners, -1, axis=0)
    cut = (a[:, 1] < 0) != (b[:, 1] < 0)
    x = np.sort(a[cut, 0] + (b - a)[cut, 0] * a[cut, 1] / (a - b)[cut, 1])
    length, first, second = (np.sum(x[1::2] ** k - x[::2] ** k) / k for k in (1, 2, 3))
    return float(second - first**2 / length)


def _require_simple(corners: Floats) -> None:
    edge = np.roll(corners, -1, axis=0) - corners
    to = corners[None] - corners[:, None]
    side = edge[:, None, 0] * to[..., 1] - edge[:, None, 1] * to[..., 0]  # of each corner, from each edge
    straddled = side * np.roll(side, -1, axis=1) < 0
    if (straddled & straddled.T).any() or not side.any():
        raise InputError("the corners must run in order round the barge's side, and enclose it", "barge", "profile")

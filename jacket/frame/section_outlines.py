"""The area, second moments and torsion constant of a cross-section, from its outline."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats

ARC_POINTS = 33  # to a rounded corner; its area is then right to 0.2 %


class Moments(NamedTuple):
    area: float
    y: float  # of the centroid
    z: float
    iy: float  # about the centroid
    iz: float
    iyz: float  # ∫ y z dA


def polygon_moments(points: Floats | Sequence[tuple[float, float]]) -> Moments:
    """By Green's theorem, for corners (y, z) listed anticlockwise."""
    (y0, z0), (y1, z1) = np.transpose(points), np.roll(points, -1, axis=0).T
    cross = y0 * z1 - y1 * z0
    area = cross.sum() / 2
    y, z = (y0 + y1) @ cross / (6 * area), (z0 + z1) @ cross / (6 * area)
    iy = (z0 * z0 + z0 * z1 + z1 * z1) @ cross / 12 - area * z * z
    iz = (y0 * y0 + y0 * y1 + y1 * y1) @ cross / 12 - area * y * y
    iyz = (y0 * z1 + 2 * y0 * z0 + 2 * y1 * z1 + y1 * z0) @ cross / 24 - area * y * z
    return Moments(*map(float, (area, y, z, iy, iz, iyz)))


def rounded(corners: Sequence[tuple[float, float, float]]) -> Floats:
    """The polygon through corners (y, z, radius), each replaced by an arc that touches its two sides."""
    points, radius = np.array(corners) @ [1, 1j, 0], np.array(corners)[:, 2]
    arriving = (side := points - np.roll(points, 1)) / np.abs(side)
    turn = np.angle(np.roll(arriving, -1) / arriving)
    inward = 1j * arriving * radius * np.sign(turn)
    centre = points - arriving * radius * np.abs(np.tan(turn / 2)) + inward
    arcs = centre[:, None] - inward[:, None] * np.exp(1j * turn[:, None] * np.linspace(0, 1, ARC_POINTS))
    return np.column_stack([arcs.real.ravel(), arcs.imag.ravel()])


def rectangle_torsion(a: float, b: float) -> float:
    """Roark's formula for a solid rectangle."""
    long, short = max(a, b), min(a, b)
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def tee_junction(tf: float, tw: float, r: float) -> float:
    """α D⁴, what J gains where a web meets the middle of a flange (El Darwish and Johnston 1965)."""
    D = ((tf + r) ** 2 + (tw / 2 + r) ** 2 - r**2) / (2 * r + tf)  # the largest circle that fits there
    alpha = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * tw * r / tf**2 - 0.0725 * (tw / tf) ** 2
    return alpha * D**4


def corner_junction(tf: float, tw: float, r: float) -> float:
    """The same where it meets the flange's edge."""
    D = 2 * (3 * r + tw + tf - math.sqrt(2 * (2 * r + tw) * (2 * r + tf)))
    alpha = -0.0908 + 0.2621 * tw / tf + 0.1231 * r / tf - 0.0752 * tw * r / tf**2 - 0.0945 * (tw / tf) ** 2
    return alpha * D**4


def open_torsion(flanges: int, b: float, tf: float, h: float, tw: float, junction: float) -> float:
    """J of one or two flanges on a web of clear height h. Each free edge loses 0.105 t⁴."""
    free_web = 0.105 * tw**4 if flanges == 1 else 0.0
    fitted = flanges * (b * tf**3 / 3 - 0.21 * tf**4 + junction) + h * tw**3 / 3 - free_web
    # The junctions were fitted to rolled proportions. Whatever the shape, it is stiffer than its plates cut apart.
    return max(fitted, flanges * rectangle_torsion(b, tf) + rectangle_torsion(h, tw))

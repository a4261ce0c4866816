"""Rules of thumb that give a new jacket its first sizes, with no analysis. The design check has the last word."""

import math
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.sections import Tube

E, DENSITY, WATER = 210e9, 7850.0, 1025.0
LEG_STRESS, BRACE_STRESS = 150e6, 110e6  # axial, in the storm; the rest of the allowable is left for bending
SPAN_RATIO = 42  # a brace's length over its diameter, for KL/r near 95


def stock_tube(diameter: float, thickness: float) -> Tube:
    """Diameters come in steps of 50 mm, and walls in whole millimetres."""
    return Tube(math.ceil(diameter * 20 - 1e-9) / 20, math.ceil(thickness * 1000 - 1e-9) / 1000)


@dataclass(frozen=True, eq=False)
class Drag:
    """The storm's load under the crest, on a column 1 m wide, in slices."""

    z: Floats
    force: Floats

    def shear(self, z: float) -> float:
        return float(self.force[self.z > z].sum())

    def moment(self, z: float) -> float:
        return float(self.force @ np.maximum(self.z - z, 0))


def storm_drag(depth: float, height: float, period: float, current: tuple[float, float]) -> Drag:
    """From a linear wave stretched to its crest, with the current at the sea bed and at the surface."""
    omega = 2 * math.pi / period
    deep = omega**2 / STANDARD_GRAVITY
    k = deep / math.sqrt(math.tanh(deep * depth))  # Eckart's approximation
    share, wet = (np.arange(200) + 0.5) / 200, depth + 0.6 * height
    speed = omega * height / 2 * np.cosh(k * depth * share) / math.sinh(k * depth) + np.interp(share, (0, 1), current)
    return Drag(share * wet - depth, 0.5 * WATER * 1.05 * speed**2 * wet / len(share))


def leg_tube(diameter: float, force: float) -> Tube:
    """A leg is flooded, so it carries no pressure."""
    return stock_tube(diameter, max(diameter / 55, force / (LEG_STRESS * math.pi * diameter)))


def brace_tube(length: float, force: float, head: float, leg_diameter: float) -> Tube:
    """For a sealed brace under `head` metres of water."""
    # API 6.2.5: a long tube's hoop stress p D/2t stays within half of its buckling stress, 0.88 E (t/D)², with a
    # further 1.5 left for the brace's other loads.
    pressure = WATER * STANDARD_GRAVITY * max(head, 1.0)
    slenderness = min(45.0, (0.88 * E / (1.5 * pressure)) ** (1 / 3))
    area = force / BRACE_STRESS
    wanted = max(length / SPAN_RATIO, math.sqrt(area * slenderness / math.pi), 0.45, 0.22 * leg_diameter)
    diameter = math.ceil(min(wanted, 0.85 * leg_diameter) * 20 - 1e-9) / 20  # β stays within the joint formulae
    return stock_tube(diameter, max(diameter / slenderness, area / (math.pi * diameter)))


def can_wall(chord: Tube, brace: Tube, angle: float) -> float:
    """The wall at which a joint has half the brace's yield load (API 7.2.3), in its weakest class, X."""
    beta = min(brace.diameter / chord.diameter, 1.0)
    qu = min(2.8 + 12 * beta, 23 * beta)
    area = math.pi * (brace.diameter - brace.thickness) * brace.thickness
    needed = math.sqrt(0.5 * area * math.sin(angle) / qu)  # from P = Qu Fy T²/sin θ
    return max(1.12 * needed, 1.25 * chord.thickness)  # the margin covers the reduction for a short can


def can_tube(chord: Tube, wall: float) -> Tube:
    """A thick can swells beyond its chord, since the joint formulae stop at D/2T = 10."""
    millimetres = math.ceil(wall * 1000 - 1e-9)
    return Tube(max(chord.diameter, (20 * millimetres + 2) / 1000), millimetres / 1000)


def can_length(chord: Tube, brace: Tube, angle: float) -> float:
    """From the joint to beyond the brace's toe, with room to slide the brace by D/4 for its gap (API figure 7.2)."""
    toe = chord.diameter / 2 / math.tan(angle) + brace.diameter / 2 / math.sin(angle)
    return max(toe + chord.diameter / 4 + max(chord.diameter / 4, 0.3), 1.25 * chord.diameter)

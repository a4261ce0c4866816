"""Tubes and cones."""

import math
from dataclasses import dataclass
from typing import ClassVar

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.section_properties import Properties, Stiffness, both
from jacket.model.units import Size


def _tube(diameter: float, thickness: float) -> Properties:
    bore = diameter - 2 * thickness
    area, inertia = math.pi * thickness * (diameter - thickness), math.pi * (diameter**4 - bore**4) / 64
    around, hollow = math.pi * diameter, math.pi * bore**2 / 4
    return Properties(area, area / 2, area / 2, 2 * inertia, inertia, inertia, diameter, diameter, around, hollow)


def _check_wall(diameter: float, thickness: float) -> None:
    if thickness > diameter / 2:
        raise InputError(
            f"the wall ({thickness:.4g} m) is thicker than the radius ({diameter / 2:.4g} m); check the two "
            "sizes and their unit",
            "thickness",
        )


@dataclass(frozen=True)
class Tube(Record):
    shape: ClassVar[str] = "tube"
    diameter: Size
    thickness: Size
    material: str = "steel"
    stiffness: Stiffness | None = None

    def _validate(self) -> None:
        self._positive("diameter", "thickness")
        _check_wall(self.diameter, self.thickness)

    def _at(self, share: float) -> Properties:
        return _tube(self.diameter, self.thickness)


@dataclass(frozen=True)
class Cone(Record):
    """A tube whose diameter, and wall if wanted, change evenly from the segment's start to its end."""

    shape: ClassVar[str] = "cone"
    diameter: tuple[Size, Size]
    thickness: Size | tuple[Size, Size]
    material: str = "steel"
    stiffness: Stiffness | None = None  # makes it prismatic for stiffness; weight and stress keep the taper

    def _validate(self) -> None:
        self._positive("diameter", "thickness")
        for diameter, thickness in zip(self.diameter, both(self.thickness), strict=True):
            _check_wall(diameter, thickness)

    def _at(self, share: float) -> Properties:
        (d0, d1), (t0, t1) = self.diameter, both(self.thickness)
        return _tube(d0 + share * (d1 - d0), t0 + share * (t1 - t0))

"""Tubes and cones."""

import math
from dataclasses import dataclass
from typing import ClassVar

from jacket.errors import InputError, within
from jacket.model.base import Record
from jacket.model.section_properties import Properties, Stiffness, both
from jacket.model.tube_details import Grout, InnerTube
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
    inner: InnerTube | None = None
    grout: Grout | None = None

    def _validate(self) -> None:
        self._positive("diameter", "thickness")
        _check_wall(self.diameter, self.thickness)
        if self.inner and self.grout:
            raise InputError("a tube has either an inner tube or a filling of grout, not both")
        if self.inner:
            with within("inner"):
                _check_wall(self.inner.diameter, self.inner.thickness)
                if self.inner.diameter > self.diameter - 2 * self.thickness + 1e-9:
                    raise InputError("the inner tube does not fit inside the outer one")

    def _at(self, share: float) -> Properties:
        own = _tube(self.diameter, self.thickness)
        if self.inner:  # the grout between the two adds no stiffness
            core, ratio = _tube(self.inner.diameter, self.inner.thickness), 1.0
        elif self.grout:  # transformed to steel
            bore = self.diameter - 2 * self.thickness
            core, ratio = _tube(bore, bore / 2), self.grout.modular_ratio
        else:
            return own
        area, inertia = own.area + core.area / ratio, own.iy + core.iy / ratio
        stiffer = {"shear_area_y": area / 2, "shear_area_z": area / 2, "j": 2 * inertia, "iy": inertia, "iz": inertia}
        return own._replace(area=area, hollow=own.area + own.hollow - area, **stiffer)


def with_grout(tube: Tube, steel_density: float) -> tuple[float, float]:
    """The area that steel and grout fill in a grouted tube, and their mean density."""
    own = _tube(tube.diameter, tube.thickness)
    steel, grout, density = own.area, own.hollow, tube.grout.density if tube.grout else 0.0
    if tube.inner:
        inner = _tube(tube.inner.diameter, tube.inner.thickness)
        steel, grout, density = steel + inner.area, grout - inner.area - inner.hollow, tube.inner.grout_density
    return steel + grout, (steel * steel_density + grout * density) / (steel + grout)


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

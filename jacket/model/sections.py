"""Materials and cross-sections. A section's depth lies along local z, so Iy is its strong axis."""

import math
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from jacket.errors import InputError
from jacket.model.record import Record
from jacket.model.units import Density, SecondMoment, SectionArea, Size, Stress


@dataclass(frozen=True)
class Material(Record):
    E: Stress
    G: Stress
    density: Density
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})

    def _validate(self) -> None:
        self._positive("E", "G", "yield_stress")
        self._not_negative("density")


class Properties(NamedTuple):
    area: float
    shear_area_y: float  # infinite where shear deformation is left out
    shear_area_z: float
    j: float
    iy: float
    iz: float
    width: float  # overall, along local y; zero if not known
    depth: float  # overall, along local z
    perimeter: float  # on which growth settles
    hollow: float  # enclosed area that is either sealed or flooded


@dataclass(frozen=True)
class Stiffness(Record):
    """Properties, as from a catalogue, that replace those of a section's outline."""

    area: SectionArea
    iy: SecondMoment
    iz: SecondMoment
    j: SecondMoment

    def _validate(self) -> None:
        self._positive(*vars(self))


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


def both(value: Any) -> tuple[Any, Any]:
    """A pair from a value that may be given once for two ends or two directions."""
    return value if isinstance(value, tuple) else (value, value)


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


@dataclass(frozen=True)
class _Flanged(Record):
    depth: Size
    width: Size
    flange_thickness: Size
    web_thickness: Size
    material: str = "steel"
    stiffness: Stiffness | None = None
    webs: ClassVar[int]

    def _validate(self) -> None:
        self._positive("depth", "width", "flange_thickness", "web_thickness")
        if 2 * self.flange_thickness > self.depth:
            raise InputError("the two flanges are thicker than the section is deep", "flange_thickness")
        if self.webs * self.web_thickness > self.width:
            raise InputError("the webs are thicker than the section is wide", "web_thickness")


@dataclass(frozen=True)
class ISection(_Flanged):
    shape: ClassVar[str] = "i"
    webs: ClassVar[int] = 1

    def _at(self, share: float) -> Properties:
        d, b, tf, tw = self.depth, self.width, self.flange_thickness, self.web_thickness
        h = d - 2 * tf
        return Properties(
            area=2 * b * tf + h * tw,
            shear_area_y=5 / 6 * 2 * b * tf,
            shear_area_z=d * tw,
            j=(2 * b * tf**3 + (d - tf) * tw**3) / 3,  # Saint-Venant, thin open walls
            iy=(b * d**3 - (b - tw) * h**3) / 12,
            iz=(2 * tf * b**3 + h * tw**3) / 12,
            width=b,
            depth=d,
            perimeter=4 * b + 2 * d - 2 * tw,
            hollow=0.0,
        )


@dataclass(frozen=True)
class Box(_Flanged):
    shape: ClassVar[str] = "box"
    webs: ClassVar[int] = 2

    def _at(self, share: float) -> Properties:
        d, b, tf, tw = self.depth, self.width, self.flange_thickness, self.web_thickness
        h, c = d - 2 * tf, b - 2 * tw
        return Properties(
            area=b * d - c * h,
            shear_area_y=2 * b * tf,
            shear_area_z=2 * d * tw,
            j=2 * ((b - tw) * (d - tf)) ** 2 / ((b - tw) / tf + (d - tf) / tw),  # Bredt, 4 A² / ∮ ds/t
            iy=(b * d**3 - c * h**3) / 12,
            iz=(d * b**3 - h * c**3) / 12,
            width=b,
            depth=d,
            perimeter=2 * (b + d),
            hollow=c * h,
        )


@dataclass(frozen=True)
class GeneralSection(Record):
    """Any section, by its properties. It needs a depth and a width to draw wave load or to show a stress."""

    shape: ClassVar[str] = "general"
    area: SectionArea
    iy: SecondMoment
    iz: SecondMoment
    j: SecondMoment
    material: str = "steel"
    shear_area_y: SectionArea | None = None
    shear_area_z: SectionArea | None = None
    depth: Size | None = None
    width: Size | None = None
    fibres: tuple[Size, Size] | None = None  # the farthest from the centroid along y and z, if not half the size

    def _validate(self) -> None:
        self._positive("area", "iy", "iz", "j", "shear_area_y", "shear_area_z", "depth", "width", "fibres")
        if (self.depth is None) != (self.width is None):
            raise InputError("give both the depth and the width, or neither")

    def _at(self, share: float) -> Properties:
        shear_y, shear_z = self.shear_area_y or math.inf, self.shear_area_z or math.inf
        b, d = self.width or 0.0, self.depth or 0.0
        return Properties(self.area, shear_y, shear_z, self.j, self.iy, self.iz, b, d, 2 * (b + d), 0.0)


Section = Tube | Cone | ISection | Box | GeneralSection


def properties(section: Section, share: float = 0.5) -> Properties:
    """The properties at a share of the way along a segment; only a cone's depend on it."""
    return section._at(share) if isinstance(section, Cone) else elastic_properties(section, share)


def elastic_properties(section: Section, share: float = 0.5) -> Properties:
    """Those that set the stiffness."""
    outline = section._at(share)
    if isinstance(section, GeneralSection) or section.stiffness is None:
        return outline
    given = section.stiffness
    found = outline._replace(area=given.area, j=given.j, iy=given.iy, iz=given.iz)
    if outline.hollow:  # the outline displaces what it did
        found = found._replace(hollow=max(outline.area + outline.hollow - given.area, 0.0))
    if isinstance(section, Tube | Cone):
        found = found._replace(shear_area_y=given.area / 2, shear_area_z=given.area / 2)
    return found

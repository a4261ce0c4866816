"""Cross-sections. A section's depth lies along local z, so Iy is its strong axis."""

import math
from dataclasses import dataclass, field
from typing import ClassVar

from jacket.errors import InputError
from jacket.frame.section_outlines import corner_junction, open_torsion, polygon_moments, tee_junction
from jacket.model.base import Record
from jacket.model.section_properties import (
    Material as Material,
    Properties as Properties,
    Stiffness as Stiffness,
    both as both,
)
from jacket.model.tube_sections import Cone as Cone, Tube as Tube
from jacket.model.units import SecondMoment, SectionArea, Size

BY_NAME = "sections taken from the built-in tables"  # the subject of the warning that lists them


def _check_fillet(fillet: float | None, room: float) -> None:
    if fillet and not 0 < fillet <= room:
        raise InputError(f"must be from zero to {room:.4g} m, to fit the section; check its unit", "fillet")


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
    fillet: Size | None = None  # the root radius; even a zero counts the junctions of web and flanges in J
    rolled: bool | None = None  # or welded; by default rolled if it has a root radius
    bottom_width: Size | None = None  # of the flange on the -z side, if it is not as the top one
    bottom_flange_thickness: Size | None = None

    def _validate(self) -> None:
        self._positive("depth", "width", "flange_thickness", "web_thickness", "bottom_width", "bottom_flange_thickness")
        bb, tb = self._bottom()
        web, outstands = self.depth - self.flange_thickness - tb, min(self.width, bb) - self.web_thickness
        if web < 0:
            raise InputError("the two flanges are thicker than the section is deep", "flange_thickness")
        if outstands < 0:
            raise InputError("the webs are thicker than the section is wide", "web_thickness")
        _check_fillet(self.fillet, min(outstands, web) / 2)

    def _bottom(self) -> tuple[float, float]:
        return self.bottom_width or self.width, self.bottom_flange_thickness or self.flange_thickness

    def _is_unequal(self) -> bool:
        return self._bottom() != (self.width, self.flange_thickness)

    def _outline(self) -> list[tuple[float, float]]:
        """Its corners (y, z) anticlockwise, from the middle of the bottom face."""
        (bb, tb), d, b, tw = self._bottom(), self.depth, self.width, self.web_thickness
        under = d - self.flange_thickness
        right = [(bb / 2, 0), (bb / 2, tb), (tw / 2, tb), (tw / 2, under), (b / 2, under), (b / 2, d)]
        return right + [(-y, z) for y, z in reversed(right)]

    def _corners(self) -> list[tuple[float, float]]:
        """The six points (y, z) from the centroid where the stress may be greatest."""
        outline = self._outline()
        centre, inner = polygon_moments(outline).z, 1 if self._bottom()[0] > self.width else 4
        return [(side * outline[i][0], outline[i][1] - centre) for i in (0, inner, 5) for side in (1, -1)]

    def _at(self, share: float) -> Properties:
        (bb, tb), d, b, tf, tw = self._bottom(), self.depth, self.width, self.flange_thickness, self.web_thickness
        h, flanges = d - (tf + tb), b * tf + bb * tb
        if self.fillet is None:
            j = (b * tf**3 + bb * tb**3 + (d - (tf + tb) / 2) * tw**3) / 3  # Saint-Venant, thin open walls
        else:  # half of each of the two sections that have one of its flanges twice
            j = sum(open_torsion(2, w, t, h, tw, tee_junction(t, tw, self.fillet)) for w, t in ((b, tf), (bb, tb))) / 2
        return Properties(
            area=flanges + h * tw,
            shear_area_y=5 / 6 * flanges,
            shear_area_z=d * tw,
            j=j,
            iy=polygon_moments(self._outline()).iy if self._is_unequal() else (b * d**3 - (b - tw) * h**3) / 12,
            iz=(tf * b**3 + tb * bb**3 + h * tw**3) / 12,
            width=max(b, bb),
            depth=d,
            perimeter=2 * (b + bb) + 2 * d - 2 * tw,
            hollow=0.0,
        )


@dataclass(frozen=True)
class Box(_Flanged):
    shape: ClassVar[str] = "box"
    webs: ClassVar[int] = 2
    rolled: bool = False  # a rectangular tube with round corners, rather than four welded plates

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
    iyz: SecondMoment = 0.0  # the product of inertia, ∫ y z dA

    def _validate(self) -> None:
        self._positive("area", "iy", "iz", "j", "shear_area_y", "shear_area_z", "depth", "width", "fibres")
        if (self.depth is None) != (self.width is None):
            raise InputError("give both the depth and the width, or neither")
        if self.iyz**2 >= self.iy * self.iz:
            raise InputError("no section has a product of inertia as large as √(iy iz)", "iyz")

    def _at(self, share: float) -> Properties:
        shear_y, shear_z = self.shear_area_y or math.inf, self.shear_area_z or math.inf
        b, d = self.width or 0.0, self.depth or 0.0
        return Properties(self.area, shear_y, shear_z, self.j, self.iy, self.iz, b, d, 2 * (b + d), 0.0, self.iyz)

    def _corners(self) -> list[tuple[float, float]]:
        """The points (y, z) from the centroid where the stress may be greatest."""
        y, z = farthest_fibres(self)
        return [(-y, -z), (y, -z), (y, z), (-y, z)]


DERIVED = {"key": None}  # marks a field that follows from the others, and so is no key of the file


@dataclass(frozen=True)
class OpenSection(GeneralSection):
    """A general section whose properties follow from its sizes. The member's axis is at the centroid."""

    area: SectionArea = field(init=False, repr=False, metadata=DERIVED)
    iy: SecondMoment = field(init=False, repr=False, metadata=DERIVED)
    iz: SecondMoment = field(init=False, repr=False, metadata=DERIVED)
    j: SecondMoment = field(init=False, repr=False, metadata=DERIVED)
    iyz: SecondMoment = field(init=False, repr=False, metadata=DERIVED)
    shear_area_y: SectionArea = field(init=False, repr=False, metadata=DERIVED)
    shear_area_z: SectionArea = field(init=False, repr=False, metadata=DERIVED)
    fibres: tuple[Size, Size] = field(init=False, repr=False, metadata=DERIVED)
    depth: Size = field()
    width: Size = field()
    material: str = field(default="steel", kw_only=True)
    stiffness: Stiffness | None = field(default=None, kw_only=True)
    fillet: Size = field(default=0.0, kw_only=True)  # the root radius
    rolled: bool | None = field(default=None, kw_only=True)  # or welded; by default rolled if it has a root radius

    def _outline(self) -> list[tuple[float, float]]:
        """Its corners (y, z) anticlockwise, from the least y and z of the rectangle around it."""
        raise NotImplementedError

    def _derive(self, j: float, shear_area_y: float, shear_area_z: float, symmetric: bool = True) -> None:
        own = polygon_moments(self._outline())
        given = self.stiffness or Stiffness(own.area, own.iy, own.iz, j)
        found = vars(given) | {
            "iyz": 0.0 if symmetric else own.iyz * math.sqrt(given.iy * given.iz / (own.iy * own.iz)),
            "shear_area_y": shear_area_y if given.shear_area_y is None else given.shear_area_y,
            "shear_area_z": shear_area_z if given.shear_area_z is None else given.shear_area_z,
            "fibres": (max(own.y, self.width - own.y), max(own.z, self.depth - own.z)),
        }
        for name, value in found.items():
            object.__setattr__(self, name, value)

    def _check_plates(self, flanges: int, flange: float, web: float, outstands: int = 1) -> None:
        if flanges * flange >= self.depth or web >= self.width:
            raise InputError("the thicknesses must fit within the depth and the width; check their unit")
        _check_fillet(self.fillet, min((self.width - web) / outstands, self.depth / flanges - flange))

    def _corners(self) -> list[tuple[float, float]]:
        own = polygon_moments(self._outline())
        return [(y - own.y, z - own.z) for y, z in self._outline()]


@dataclass(frozen=True)
class Channel(OpenSection):
    """The web lies along z, and the flanges point along +y."""

    shape: ClassVar[str] = "channel"
    flange_thickness: Size
    web_thickness: Size

    def _validate(self) -> None:
        self._positive("depth", "width", "flange_thickness", "web_thickness")
        d, b, tf, tw = self.depth, self.width, self.flange_thickness, self.web_thickness
        self._check_plates(2, tf, tw)
        j = open_torsion(2, b, tf, d - 2 * tf, tw, corner_junction(tf, tw, self.fillet))
        self._derive(j, 5 / 6 * 2 * b * tf, d * tw)

    def _outline(self) -> list[tuple[float, float]]:
        d, b, tf, tw = self.depth, self.width, self.flange_thickness, self.web_thickness
        return [(0, 0), (b, 0), (b, tf), (tw, tf), (tw, d - tf), (b, d - tf), (b, d), (0, d)]


@dataclass(frozen=True)
class Tee(OpenSection):
    """The flange is on the +z side."""

    shape: ClassVar[str] = "tee"
    flange_thickness: Size
    web_thickness: Size

    def _validate(self) -> None:
        self._positive("depth", "width", "flange_thickness", "web_thickness")
        d, b, tf, tw = self.depth, self.width, self.flange_thickness, self.web_thickness
        self._check_plates(1, tf, tw, outstands=2)
        self._derive(open_torsion(1, b, tf, d - tf, tw, tee_junction(tf, tw, self.fillet)), 5 / 6 * b * tf, d * tw)

    def _outline(self) -> list[tuple[float, float]]:
        d, b, h = self.depth, self.width, self.depth - self.flange_thickness
        left, right = (b - self.web_thickness) / 2, (b + self.web_thickness) / 2
        return [(left, 0), (right, 0), (right, h), (b, h), (b, d), (0, d), (0, h), (left, h)]


@dataclass(frozen=True)
class Angle(OpenSection):
    """From the heel, one leg runs `depth` along +z and the other `width` along +y."""

    shape: ClassVar[str] = "angle"
    thickness: Size
    least_inertia: SecondMoment | None = field(default=None, kw_only=True)  # about the minor principal axis

    def _validate(self) -> None:
        self._positive("depth", "width", "thickness", "least_inertia")
        d, b, t = self.depth, self.width, self.thickness
        self._check_plates(1, t, t)
        heel = corner_junction(t, t, self.fillet) + 0.105 * t**4  # the fit is for a flange with one free edge
        self._derive(open_torsion(1, b, t, d - t, t, heel), 5 / 6 * b * t, 5 / 6 * d * t, symmetric=False)
        if least := self.least_inertia:
            if least >= min(self.iy, self.iz):
                raise InputError("this must be below the second moments about both legs", "least_inertia")
            object.__setattr__(self, "iyz", -math.sqrt((self.iy - least) * (self.iz - least)))  # Mohr's circle

    def _outline(self) -> list[tuple[float, float]]:
        d, b, t = self.depth, self.width, self.thickness
        return [(0, 0), (b, 0), (b, t), (t, t), (t, d), (0, d)]


Section = Tube | Cone | ISection | Box | GeneralSection | Channel | Tee | Angle


def farthest_fibres(section: Section) -> tuple[float, float]:
    """From the centroid along y and z; zero if the section has no size."""
    size, (y, z) = properties(section), getattr(section, "fibres", None) or (0.0, 0.0)
    if isinstance(section, ISection) and section._is_unequal():
        z = max(abs(height) for _, height in section._corners())
    return max(y, size.width / 2), max(z, size.depth / 2)


def corner_stresses(section: Section) -> list[tuple[float, float]]:
    """The stress at each corner per unit My and per unit Mz, with bending about the principal axes.

    It is empty but for a section whose principal axes are not y and z, or an I with unequal flanges.
    """
    if not (
        (isinstance(section, GeneralSection) and section.iyz)
        or (isinstance(section, ISection) and section._is_unequal())
    ):
        return []
    size = properties(section)
    iy, iz, iyz = size.iy, size.iz, size.iyz
    determinant = iy * iz - iyz**2
    return [((y * iyz - z * iz) / determinant, (z * iyz - y * iy) / determinant) for y, z in section._corners()]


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
    stated = {"shear_area_y": given.shear_area_y, "shear_area_z": given.shear_area_z}
    return found._replace(**{name: area or math.inf for name, area in stated.items() if area is not None})

"""The site and its seas. Elevations are in the model's own datum."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.members import Overrides
from jacket.model.units import Acceleration, Angle, Density, Length, Size, Speed, Time, Viscosity
from jacket.model.wind import Wind
from jacket.sea.current import CurrentStretching
from jacket.sea.morison import API_BLOCKAGE
from jacket.sea.theory import Theory
from jacket.sea.wave import Stretching

STANDARD_GRAVITY = 9.80665
Keep = Literal["shear", "overturning", "least shear", "least overturning", "up", "down"]
MOST_POSITIONS = 100_000  # headings times phases; 1 degree by 2 degrees is 64,800


@dataclass(frozen=True)
class Growth(Record):
    top: Length
    bottom: Length
    thickness: Size | tuple[Size, Size]  # a pair is at the top and at the bottom
    density: Density
    cd: float | None = None  # in place of the rule's
    cm: float | None = None

    def _validate(self) -> None:
        self._not_negative("thickness", "density", "cd", "cm")
        if self.top <= self.bottom:
            raise InputError("the top must be above the bottom; both are elevations, negative under water")


@dataclass(frozen=True)
class Morison(Record):
    """Drag and inertia coefficients. In a table, each row names the diameter that it is for."""

    cd: float
    cm: float
    diameter: Size | None = None
    axial_cd: float = 0.0
    axial_cm: float = 0.0

    def _validate(self) -> None:
        self._not_negative(*vars(self))


def check_table(rows: object, key: str) -> None:
    if isinstance(rows, tuple):
        sizes = [row.diameter for row in rows]
        if not sizes or None in sizes or any(a >= b for a, b in pairwise(sizes)):
            raise InputError("a table of coefficients needs rows with a diameter each, in rising order", key)


@dataclass(frozen=True)
class Coefficients(Record):
    """For members without and with growth. The defaults are those of API RP 2A-WSD, 5.3.1.2.8."""

    smooth: Morison | tuple[Morison, ...] = Morison(0.65, 1.6)
    rough: Morison | tuple[Morison, ...] = Morison(1.05, 1.2)

    def _validate(self) -> None:
        check_table(self.smooth, "smooth")
        check_table(self.rough, "rough")


def _one_pair_for_all(record: "Site | Sea") -> None:
    """A single `Morison` serves for members with and without growth."""
    if isinstance(given := record.coefficients, Morison):
        object.__setattr__(record, "coefficients", Coefficients(given, given))


@dataclass(frozen=True)
class Site(Record):
    depth: Length
    water_density: Density = 1025.0
    gravity: Acceleration = STANDARD_GRAVITY
    viscosity: Viscosity = 1.19e-6  # sea water at 15 °C
    growth: tuple[Growth, ...] = ()
    coefficients: Literal["api", "dean", "spm"] | Coefficients | tuple[Morison, ...] = "api"
    still_water: Length = 0.0  # its elevation, for a model with another datum
    added_mass: float | None = None  # the coefficient for the mass that vibrates with tubes, in place of Cm - 1

    def __post_init__(self) -> None:
        _one_pair_for_all(self)
        super().__post_init__()

    def _validate(self) -> None:
        self._positive("depth", "water_density", "gravity", "viscosity")
        self._not_negative("added_mass")
        check_table(self.coefficients, "coefficients")
        for lower, upper in pairwise(sorted(self.growth, key=lambda band: band.bottom)):
            if upper.bottom < lower.top - 1e-9:
                raise InputError("two growth bands overlap", "growth")

    @property
    def mudline(self) -> float:
        return self.still_water - self.depth


@dataclass(frozen=True)
class Wave(Record):
    height: Length | tuple[tuple[Angle, Length], ...]  # one height, or [heading, height] pairs
    period: Time
    theory: Theory = "auto"
    stretching: Stretching | None = None

    def _validate(self) -> None:
        self._positive("height", "period")
        if self.stretching and self.theory not in ("airy", "auto"):
            raise InputError(f"only Airy waves are stretched; {self.theory} holds up to its surface", "stretching")
        if isinstance(self.height, tuple):
            by_heading = {heading % 360: height for heading, height in self.height}
            if not by_heading or min(by_heading.values()) <= 0:
                raise InputError("give [heading, height] pairs, with heights above zero", "height")
            if any(by_heading[heading % 360] != height for heading, height in self.height):
                raise InputError("one heading is given two heights", "height")


@dataclass(frozen=True)
class Current(Record):
    profile: tuple[tuple[Length, Speed], ...]  # [elevation, speed] pairs
    heading: Angle | None = None  # towards; without one it follows the wave
    stretching: CurrentStretching = "linear"
    relative: bool = False  # the heading is measured from the wave's
    veer: tuple[Angle, ...] = ()  # added to the heading, one for each level of the profile

    def _validate(self) -> None:
        if len(self.veer) not in (0, len(self.profile)):
            raise InputError("give an angle for each level of the profile, or none", "veer")
        if not self.profile or len({level for level, _ in self.profile}) < len(self.profile):
            raise InputError("give one or more [elevation, speed] pairs, each at its own elevation", "profile")


@dataclass(frozen=True)
class Sweep(Record):
    """The whole circle of headings, in even steps from zero."""

    step: Angle

    def _validate(self) -> None:
        if not 0.1 <= self.step <= 180:
            raise InputError("must lie between 0.1 and 180 degrees", "step")


@dataclass(frozen=True)
class Blockage(Record):
    """The API table for a given number of legs, or the actuator disk on the members cut at one elevation."""

    legs: int | None = None
    end_on: Angle | None = None
    elevation: Length | None = None

    def _validate(self) -> None:
        if (self.legs is None) == (self.elevation is None):
            raise InputError("give either the number of legs or an elevation")
        if self.legs is not None and self.legs not in API_BLOCKAGE:
            raise InputError('the API table covers 3, 4, 6 or 8 legs; use blockage = "actuator-disk"', "legs")


@dataclass(frozen=True)
class Shielding(Record):
    spacing: Length  # between conductor centres, along the wave

    def _validate(self) -> None:
        self._positive("spacing")


@dataclass(frozen=True)
class Sea(Record):
    wave: Wave | None = None
    current: Current | None = None
    headings: Sweep | tuple[Angle, ...] | None = None
    phases: int | tuple[Angle, ...] = 72
    tide: Length = 0.0
    surge: Length = 0.0
    kinematics_factor: float = 1.0
    blockage: float | Literal["api", "actuator-disk"] | Blockage = 1.0
    shielding: float | Shielding = 1.0
    doppler: bool = True
    coefficients: Literal["api", "dean", "spm"] | Coefficients | tuple[Morison, ...] | None = None
    overrides: Mapping[str, Overrides] = field(default_factory=dict)
    wind: Wind | None = None
    convective: bool = False  # Morison's inertia takes the convective acceleration too
    surface_buoyancy: float = 0.0  # the factor on the buoyancy gained under the crest and lost under the trough
    keep: Keep | None = None  # solve only the position with the most or least of this
    diffraction: Literal["alone", "group"] | None = None  # large upright legs take the diffraction inertia load

    def __post_init__(self) -> None:
        _one_pair_for_all(self)
        super().__post_init__()

    def _validate(self) -> None:
        if self.wave is None and self.current is None:
            raise InputError("a sea needs a wave, a current or both")
        if self.diffraction not in (None, "alone", "group"):
            raise InputError('must be "alone" or "group"', "diffraction")
        if self.diffraction and (self.wave is None or self.wave.theory == "solitary"):
            raise InputError("needs a periodic wave", "diffraction")
        self._positive("kinematics_factor")
        self._not_negative("blockage", "shielding")
        check_table(self.coefficients, "coefficients")
        if self.headings == ():
            raise InputError("give at least one heading", "headings")
        count = self.phases if isinstance(self.phases, int) else len(self.phases)
        if count < 1:
            raise InputError("give at least one phase", "phases")
        if count * len(headings_of(self)) > MOST_POSITIONS:
            raise InputError(f"more than {MOST_POSITIONS:,} headings times phases; use coarser steps")


def sweep_of(sea: Sea) -> Sweep | None:
    """The sweep, unless the headings are listed or the sea is only a current with a heading of its own."""
    if sea.headings is None:
        own_heading = sea.current and sea.current.heading is not None and not sea.current.relative
        return None if sea.wave is None and own_heading else Sweep(15.0)
    return sea.headings if isinstance(sea.headings, Sweep) else None


def headings_of(sea: Sea) -> tuple[float, ...]:
    if sweep := sweep_of(sea):
        return tuple(float(n * sweep.step) for n in range(int((360 - 1e-6) // sweep.step) + 1))
    if isinstance(sea.headings, tuple):
        return tuple(map(float, sea.headings))
    return (float(sea.current.heading or 0.0),) if sea.current else ()


def is_frozen(sea: Sea) -> bool:
    """Whether it is solved at one position only, and so acts as a static load."""
    return sea.keep is not None or len(headings_of(sea)) * len(phases_of(sea)) == 1


def towards(flow: Current | Wind | None, wave_heading: float) -> float:
    """The heading of a current or a wind."""
    if flow is None or flow.heading is None:
        return wave_heading
    return flow.heading + wave_heading * flow.relative


def phases_of(sea: Sea) -> tuple[float, ...]:
    if sea.wave is None:
        return (0.0,)
    if isinstance(sea.phases, int):
        return tuple(360 * n / sea.phases for n in range(sea.phases))
    return tuple(map(float, sea.phases))

"""Static load cases and combinations."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.members import Overrides
from jacket.model.units import (
    Acceleration,
    Angle,
    AngularAcceleration,
    AngularVelocity,
    Expansion,
    Force,
    Length,
    Moment,
    MomentPerLength,
    PerLength,
    Point,
    Pressure,
    Size,
    Warming,
)
from jacket.model.wind import Wind

Axes = Literal["global", "local"]
Condition = Literal["operating", "storm"]


@dataclass(frozen=True)
class PointLoad(Record):
    member: str
    at: Length  # from the member's first end, after its offset
    force: tuple[Force, Force, Force] = (0, 0, 0)
    moment: tuple[Moment, Moment, Moment] = (0, 0, 0)
    axes: Axes = "global"

    def _validate(self) -> None:
        self._not_negative("at")


@dataclass(frozen=True)
class LineLoad(Record):
    """A load per true length, straight from `load` at `start` to `end_load` at `end`."""

    member: str
    load: tuple[PerLength, PerLength, PerLength] = (0, 0, 0)
    end_load: tuple[PerLength, PerLength, PerLength] | None = None  # the same as `load` if left out
    start: Length = 0.0
    end: Length | None = None  # the member's end if left out
    axes: Axes = "global"
    moment: tuple[MomentPerLength, MomentPerLength, MomentPerLength] = (0, 0, 0)
    end_moment: tuple[MomentPerLength, MomentPerLength, MomentPerLength] | None = None

    def _validate(self) -> None:
        self._not_negative("start")
        if self.end is not None and self.end <= self.start:
            raise InputError("must lie beyond the start", "end")


@dataclass(frozen=True)
class ThermalLoad(Record):
    member: str
    change: Warming | tuple[Warming, Warming] = 0.0  # on the axis; a pair is at the two ends
    gradient: tuple[Warming, Warming] = (0, 0)  # the + face less the - face, across local y and z
    across: tuple[Size, Size] | None = None  # the distances between those faces, if not the section's own
    expansion: Expansion = 1.2e-5

    def _validate(self) -> None:
        self._positive("across")


@dataclass(frozen=True)
class PlatePressure(Record):
    plate: str
    pressure: Pressure | tuple[Pressure, ...]  # along the plate's normal; one value, or one for each corner


@dataclass(frozen=True)
class Weight(Record):
    """The platform's own weight in water, with a factor on each part."""

    steel: float = 1.0
    masses: float = 1.0
    growth: float = 1.0
    buoyancy: float = 1.0
    flooding: float = 1.0
    method: Literal["marine", "rational"] = "marine"
    still_water: Length | None = None  # the elevation it floats to, if not that of the site or of the case's sea
    below_mudline: bool = False  # whether buoyancy goes on there


@dataclass(frozen=True)
class LoadCase(Record):
    joints: Mapping[str, tuple[Force, Force, Force, Moment, Moment, Moment]] = field(default_factory=dict)
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    movements: Mapping[str, tuple[Length, Length, Length, Angle, Angle, Angle]] = field(default_factory=dict)
    weight: Weight | bool = False
    overrides: Mapping[str, Overrides] = field(default_factory=dict)
    thermal_loads: tuple[ThermalLoad, ...] = ()
    pressures: tuple[PlatePressure, ...] = ()
    wind: Wind | None = None
    acceleration: tuple[Acceleration, Acceleration, Acceleration] = (0, 0, 0)  # the dry mass resists it
    sea: float | None = None  # the factor with which the sea of the same name is part of this case
    allowable_increase: float | None = None
    accidental: bool = False  # checked with resistance factors of 1, under the codes that have them
    # The structure turns as a rigid body about `centre`, which is the point that has the `acceleration`.
    angular_acceleration: tuple[AngularAcceleration, AngularAcceleration, AngularAcceleration] = (0, 0, 0)
    angular_velocity: tuple[AngularVelocity, AngularVelocity, AngularVelocity] = (0, 0, 0)
    centre: Point = (0, 0, 0)
    mass_factor: float = 1.0  # on the dry mass that resists this motion

    def _validate(self) -> None:
        self._not_negative("mass_factor")
        self._positive("allowable_increase")


def is_moving(case: LoadCase) -> bool:
    return any((*case.acceleration, *case.angular_acceleration, *case.angular_velocity))


def weight_of(case: LoadCase) -> Weight | None:
    return Weight() if case.weight is True else case.weight or None


@dataclass(frozen=True)
class Combination(Record):
    factors: Mapping[str, float]  # on loads, seas and other combinations
    condition: Condition = "operating"
    allowable_increase: float | None = None  # on allowable stresses, in place of the condition's 1 or 4/3
    accidental: bool = False  # checked with resistance factors of 1, under the codes that have them

    def _validate(self) -> None:
        self._positive("allowable_increase")
        if not self.factors:
            raise InputError("name at least one case", "factors")

"""What is found on the bed. A safety factor is None where nothing acts against it, or the soil is not known."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Safety:
    value: float
    required: float
    heading: float | None = None
    phase: float | None = None
    mat: str | None = None  # for bearing; for overturning, the two at the ends of the edge


@dataclass(frozen=True)
class MatResult:
    place: tuple[float, ...]  # x and y
    sides: tuple[float, ...]  # along x and y, before it is turned
    turn: float
    depth: float
    stiffness: float
    still_water: float  # its reaction under the greatest weight
    least: float  # in the sea, under the least weight
    greatest: float  # in the sea, under the greatest weight
    pressure: float  # the greatest
    capacity_without_shear: float | None
    capacity: float | None  # where its safety in the sea is least
    bearing_safety: float | None  # there
    lifts: bool


@dataclass(frozen=True)
class MudmatFindings:
    greatest_weight: float  # in water, with the contingency and what is hung on it
    least_weight: float
    soil: str | None  # "clay" or "sand"
    base_shear: float  # the greatest
    mats: Mapping[str, MatResult]
    bearing_safety_still_water: Safety | None
    bearing_safety: Safety | None
    sliding_safety: Safety | None
    overturning_safety: Safety | None
    lifting: tuple[str, ...]
    highest_wave: float | None  # of the sea's period, at which all four factors are met; 0 if there is none
    highest_wave_limit: str | None  # the factor that limits it, or "breaking"

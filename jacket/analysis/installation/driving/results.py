"""What is found of each pile that is driven."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class StickUp:
    """At the foot of the free length, in the section of the pile that it uses most."""

    free_length: float
    diameter: float
    thickness: float
    axial_stress: float
    moment: float
    least_moment: float  # from the side force at the head
    bending_stress: float
    slenderness: float
    utilisation: float
    clause: str
    longest: float  # the free length at which the utilisation is 1


@dataclass(frozen=True)
class BlowResult:
    penetration: float
    shaft_resistance: float
    toe_resistance: float
    set: float
    blows_per_metre: float | None  # None if the toe does not advance
    compression: float  # the greatest stresses of the blow, anywhere in the pile
    tension: float
    runs: bool  # the weight of pile and hammer exceeds the resistance, so no blow is needed


@dataclass(frozen=True)
class FirstPeak:
    """Of the force on the head, at full penetration."""

    force: float
    time: float
    stress: float


@dataclass(frozen=True)
class DrivenPile:
    alike: tuple[str, ...]  # the piles that this one stands for, itself included
    length: float
    penetration: float
    batter: float
    yield_stress: float  # the least
    least_wall: float
    impedance: float  # of its head
    stick_up: StickUp
    first_peak: FirstPeak | None
    blows: tuple[BlowResult, ...]  # empty if there is no soil
    refusal: float | None  # the penetration at which it refuses
    total_blows: float | None  # to full penetration, unless it refuses


@dataclass(frozen=True)
class DrivingFindings:
    impact_speed: float
    piles: Mapping[str, DrivenPile]

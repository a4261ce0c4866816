"""What a transport stage finds. Vectors are in the model's axes, which move with the barge."""

from collections.abc import Mapping
from dataclasses import dataclass

Vector = tuple[float, ...]


@dataclass(frozen=True)
class MotionResult:
    """Accelerations are in m/s² and include gravity, as an accelerometer would read them."""

    centre: Vector
    acceleration: Vector  # of that centre
    angular_acceleration: Vector  # deg/s²
    at_centre_of_mass: Vector
    at_joints: Mapping[str, Vector]
    totals: Vector  # of the whole load, about the model's origin
    wind: Vector  # its part of the force


@dataclass(frozen=True)
class Peak:
    value: float
    case: str | None  # None if it never happens


@dataclass(frozen=True)
class SupportResult:
    """The greatest in any unfactored case, normal to the deck and along it."""

    push: Peak
    uplift: Peak
    shear: Peak
    lifts_in: tuple[str, ...]  # the cases in which a support that cannot pull carries nothing


@dataclass(frozen=True)
class SeafasteningResult:
    tension: Peak
    compression: Peak
    shear: Peak
    bending: Peak


@dataclass(frozen=True)
class TransportFindings:
    centre: Vector  # of motion
    up: Vector
    along: Vector  # the barge's length
    motions: Mapping[str, MotionResult]
    supports: Mapping[str, SupportResult]
    seafastenings: Mapping[str, SeafasteningResult]  # members

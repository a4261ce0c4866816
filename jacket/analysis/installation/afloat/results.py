"""What flotation and upending find. Elevations are above still water, whatever the model's datum."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Attitude:
    up: tuple[float, ...]  # in the model's axes
    level: float  # the value of up · p on still water
    tilt: float  # of the model's z from the vertical
    centre_of_gravity_elevation: float  # of the dry mass
    centre_of_buoyancy_elevation: float | None  # None in the air
    lowest_joint: float
    clearance: float  # of the lowest steel from the bed
    elevations: Mapping[str, float] = field(repr=False)


@dataclass(frozen=True)
class Floating(Attitude):
    metacentric_heights: tuple[float, float]  # ascending
    waterplane_area: float


@dataclass(frozen=True)
class Damaged:
    members: tuple[str, ...]
    volume: float  # of the compartment
    reserve_buoyancy_over_buoyancy: float
    reserve_buoyancy_over_weight: float
    position: Floating | None  # None if it sinks


@dataclass(frozen=True)
class FlotationFindings(Floating):
    """Intact, but for `damaged`."""

    weight: float
    submerged_buoyancy: float
    centre_of_buoyancy: tuple[float, ...]  # afloat, in the model's axes
    reserve_buoyancy_over_buoyancy: float
    reserve_buoyancy_over_weight: float
    damaged: Mapping[str, Damaged] = field(repr=False)
    dummy_reaction: float  # the largest, over the weight
    depth: float


@dataclass(frozen=True)
class Contents:
    """Of a compartment."""

    state: str  # "filled", "open" or "unvented"
    share: float
    mass: float
    inside_water_elevation: float
    air_pressure_absolute: float


@dataclass(frozen=True)
class UpendingPosition(Attitude):
    step: float  # 0 at the start, 1 at the end of the first step, and fractions on the way
    hook_elevation: float | None  # None before the hook is used
    hook: tuple[float, ...] | None  # in the model's axes; None unless a sling is taut
    hook_load: float
    tensions: Mapping[str, float]
    ballast_mass: float
    ballast: Mapping[str, Contents]


@dataclass(frozen=True)
class PathPoint:
    step: float
    tilt: float
    hook_load: float
    clearance: float


@dataclass(frozen=True)
class UpendingFindings:
    weight: float
    start: UpendingPosition | None  # None if it does not float by itself
    steps: tuple[UpendingPosition, ...]  # one for each of the stage's
    path: tuple[PathPoint, ...] = field(repr=False)  # every position, within the steps too
    greatest_hook_load: float
    greatest_tensions: Mapping[str, float]
    least_clearance: float
    dummy_reaction: float  # the largest, over the weight
    depth: float
    _compartments: Mapping[str, tuple[str, ...]] = field(repr=False)  # their members

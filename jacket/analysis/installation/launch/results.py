"""What a launch finds. Elevations are above still water, and angles are in degrees, positive stern down."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jacket.arrays import Floats


@dataclass(frozen=True)
class LaunchInstant:
    time: float
    slide: float  # of the jacket's centre past the pin, along the runner
    slide_speed: float
    normal_force: float  # of the barge on the jacket, square to the runner
    barge_trim: float
    jacket_angle: float  # of the runner to the horizontal
    jacket_centre_z: float
    lowest_joint: float


@dataclass(frozen=True)
class LaunchCase:
    """An instant at which the frame is checked."""

    time: float
    rocker_force: float  # square to the runner
    bearing: Mapping[str, float]  # each joint's part of it
    out_of_balance: float  # what dummy restraints take in the plane of the launch, over the weight; it must be nil
    out_of_plane: float  # the same in sway, roll and yaw, which the motion leaves out


@dataclass(frozen=True)
class AtRest:
    up: tuple[float, ...]  # in the model's axes
    centre_z: float
    lowest_joint: float
    elevations: Mapping[str, float] = field(repr=False)


@dataclass(frozen=True)
class LaunchHistory:
    time: tuple[float, ...]
    slide_speed: tuple[float, ...]  # until separation, so it is shorter than the rest; as is the next
    normal_force: tuple[float, ...]
    barge_trim: tuple[float, ...]
    jacket_angle: tuple[float, ...]
    lowest_joint: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class LaunchView:
    """Barge and jacket at one time, with x aft and z up from still water."""

    label: str
    time: float
    barge: Floats  # (corners, 2)
    rocker: Floats  # (3, 2): its ends and its pin
    axes: Floats  # rows: the earth's x, y and z in the model's axes
    centre: Floats  # where the jacket's centre of gravity is


@dataclass(frozen=True)
class LaunchFindings:
    jacket_pitch_inertia: float
    reserve_buoyancy: float  # (B - W)/B
    barge_mass: float  # with its ballast
    barge_centre_x: float
    pull_to_start: float  # against the friction at rest; zero if the jacket starts by itself
    greatest_winch_pull: float  # while it slides
    phases: tuple[tuple[str, float], ...]  # each with the time at which it starts
    tipping: LaunchInstant
    separation: LaunchInstant
    greatest_rocker_normal_force: float
    greatest_rocker_angle: float
    greatest_barge_trim: float
    lowest_joint: float  # at any time, or at rest
    lowest_joint_name: str
    time_of_lowest_joint: float | None  # None if it is lowest at rest
    clearance: float  # of that joint from the bed
    at_rest: AtRest
    instants: Mapping[str, LaunchCase]
    history: LaunchHistory = field(repr=False)
    _views: tuple[LaunchView, ...] = field(repr=False)
    _depth: float = field(repr=False)

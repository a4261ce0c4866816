"""Launch from a barge: the runners on which the jacket slides, and the barge with its rocker."""

from dataclasses import dataclass, field
from typing import ClassVar

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.stages.base import Stage
from jacket.model.units import Angle, Force, Length, Speed, Time

STEEPEST = 20.0  # degrees of trim
LONGEST = 600.0  # s of free motion


@dataclass(frozen=True, kw_only=True)
class Barge(Record):
    """In its own axes: x points aft and z up from the keel. What is left out is sized to suit the jacket."""

    profile: tuple[tuple[Length, Length], ...] = ()  # the corners of its side, in order
    beam: Length | None = None
    kg: Length | None = None  # the height of its own centre of gravity, ballast included
    trim: Angle | None = None  # stern down, with the jacket where it starts
    draft_at_origin: Length | None = None
    pitch_radius: Length | None = None  # of gyration
    added_mass: tuple[float, float, float] | None = None  # surge, heave and pitch: kg, kg and kg m²
    damping: tuple[float, float, float] | None = None  # N s/m, N s/m and N m s
    pin: tuple[Length, Length] | None = None  # of the rocker
    rocker_depth: Length | None = None  # from the pin up to the line of the runners' joints
    tail_x: Length | None = None  # where the runners' tail starts
    friction: float | None = None  # while sliding

    def _validate(self) -> None:
        self._positive("beam", "pitch_radius")
        self._not_negative("added_mass", "damping", "rocker_depth", "friction")
        if 0 < len(self.profile) < 3:
            raise InputError("give at least three corners of the barge's side, each as [x, z]", "profile")
        if self.trim is not None and abs(self.trim) > STEEPEST:
            raise InputError(f"the trim is in degrees, stern down, and must be within {STEEPEST:g}", "trim")
        if self.friction is not None and self.friction >= 1:
            raise InputError("this is a coefficient, such as 0.05; it must be below 1", "friction")


@dataclass(frozen=True, kw_only=True)
class Launch(Stage):
    """The jacket lies on its runners, so `up` plays no part unless its centre of gravity is in their plane."""

    kind: ClassVar[str] = "launch"
    runners: tuple[tuple[str, ...], ...]  # the joints of each, from its tail to its head, which leaves first
    barge: Barge = field(default_factory=Barge)
    flooded: tuple[str, ...] = ()  # members, groups or roles that are open to the sea; all others are sealed
    cd: float | None = None
    ca: float | None = None
    entry: bool = True  # the force of entering the water
    static_friction: float | None = None
    winch_speed: Speed | None = None  # zero if there is no winch
    pull_available: Force | None = None  # of the winches and jacks together
    rocker_length: Length | None = None  # with the pin at its middle
    clearance: Length | None = None  # the least allowed between the jacket and the bed
    duration: Time | None = None  # for which the motion is followed after separation

    def _validate(self) -> None:
        super()._validate()
        self._positive("pull_available", "rocker_length", "duration")
        self._not_negative("cd", "ca", "static_friction", "winch_speed", "clearance")
        if len(self.runners) < 2:
            raise InputError('give at least two runners, such as [["A0", "A4"], ["B0", "B4"]]', "runners")
        for i, runner in enumerate(self.runners):
            if len(runner) < 2:
                raise InputError("name the joint at the runner's tail and the one at its head", "runners", i)
        names = [name for runner in self.runners for name in runner]
        for name in names:
            if names.count(name) > 1:
                raise InputError(f"joint {name} is named twice", "runners")
        if self.duration is not None and self.duration > LONGEST:
            raise InputError(f"must be at most {LONGEST:g} s", "duration")

"""Members, supports and masses."""

import re
from dataclasses import dataclass
from typing import Literal

from jacket.errors import InputError, unknown, within
from jacket.model.record import Record
from jacket.model.units import Angle, Density, Length, Mass, PerLength, PerRadian, Point, SectionArea, Size

Role = Literal["leg", "brace", "conductor", "deck", "pile", "appurtenance"]
RESTRAINTS = {"fixed": "111111", "pinned": "111000", "free": "000000"}
RELEASES = {"fixed": "000000", "pinned": "000011"}


def six_flags(text: str, words: dict[str, str]) -> tuple[bool, ...]:
    """Six flags such as "111001", or a word that stands for them."""
    flags = words.get(text.lower(), text)
    if not re.fullmatch("[01]{6}", flags):
        raise InputError(unknown("word", text, words) + ' (or give six flags, such as "111001")')
    return tuple(flag == "1" for flag in flags)


@dataclass(frozen=True)
class Segment(Record):
    """A length of a member. One segment leaves its length out and takes what remains."""

    section: str
    length: Length | None = None

    def _validate(self) -> None:
        self._positive("length")


@dataclass(frozen=True)
class Override(Record):
    """Changes to what loads a member, never to its stiffness. A pair is for load along local y and z."""

    cd: float | tuple[float, float] | None = None
    cm: float | tuple[float, float] | None = None
    cd_factor: float | tuple[float, float] | None = None
    cm_factor: float | tuple[float, float] | None = None
    axial_cd: float | None = None
    axial_cm: float | None = None
    diameter: Size | tuple[Size, Size] | None = None  # before growth
    growth: bool | None = None
    flooded: bool | None = None
    density: Density | None = None
    area: SectionArea | None = None
    displaced_area: SectionArea | None = None

    def _validate(self) -> None:
        self._not_negative(*vars(self))


Overrides = Override | tuple[Override, ...]  # for the whole member, or one for each segment


@dataclass(frozen=True)
class Member(Record):
    joints: tuple[str, str]
    section: str | None = None
    segments: tuple[Segment, ...] = ()  # from the first joint to the second, in place of a section
    role: Role = "brace"
    group: str | None = None
    offsets: tuple[Point, Point] | None = None  # rigid arms from each joint to the member's end, global axes
    releases: tuple[str, str] | None = None  # local Fx Fy Fz Mx My Mz at each end, 1 = released
    roll: Angle = 0.0
    flooded: bool = False
    override: Overrides | None = None
    k: float | tuple[float, float] | None = None  # effective length factor, about local y and z
    moment_factor: float | None = None

    def _validate(self) -> None:
        if (self.section is None) == (not self.segments):
            raise InputError("give either a section or a list of segments")
        if sum(segment.length is None for segment in self.segments) > 1:
            raise InputError("only one segment may leave its length out", "segments")
        if self.releases:
            with within("releases"):
                for end in self.releases:
                    six_flags(end, RELEASES)
        self._positive("k", "moment_factor")


def segments_of(member: Member) -> tuple[Segment, ...]:
    return member.segments or (Segment(member.section or ""),)


@dataclass(frozen=True)
class Support(Record):
    """Restraint in global x, y, z, rx, ry, rz: each direction is held, on a spring, or free."""

    held: str = "free"
    springs: tuple[PerLength, PerLength, PerLength, PerRadian, PerRadian, PerRadian] = (0, 0, 0, 0, 0, 0)

    def _validate(self) -> None:
        self._not_negative("springs")
        if any(held and rate for held, rate in zip(six_flags(self.held, RESTRAINTS), self.springs, strict=True)):
            raise InputError("a direction is both held and on a spring; choose one", "springs")


def as_support(support: Support | str) -> Support:
    return Support(support) if isinstance(support, str) else support


@dataclass(frozen=True)
class PointMass(Record):
    joint: str
    mass: Mass
    offset: Point = (0, 0, 0)  # from the joint to the centre of gravity
    radii: Point = (0, 0, 0)  # of gyration, about global axes through that centre

    def _validate(self) -> None:
        self._not_negative("mass", "radii")

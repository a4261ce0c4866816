"""Members, supports and masses."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, unknown, within
from jacket.model.record import Record
from jacket.model.units import Angle, Area, Density, Length, Mass, PerLength, PerRadian, Point, SectionArea, Size

Role = Literal["leg", "brace", "conductor", "deck", "pile", "appurtenance"]
Direction = tuple[float, float, float]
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

    cd: float | tuple[float | None, float | None] | None = None
    cm: float | tuple[float | None, float | None] | None = None
    cd_factor: float | tuple[float, float] | None = None
    cm_factor: float | tuple[float, float] | None = None
    axial_cd: float | None = None
    axial_cm: float | None = None
    diameter: Size | tuple[Size | None, Size | None] | None = None  # before growth
    growth: bool | None = None
    flooded: bool | None = None
    density: Density | None = None
    area: SectionArea | None = None
    displaced_area: SectionArea | None = None
    sheltered_ends: Length | None = None  # this much of each end of the member lies inside a joint, out of the flow

    def _validate(self) -> None:
        self._not_negative(*vars(self))


Overrides = Override | tuple[Override, ...]  # for the whole member, or one for each segment


def by_segment(given: Overrides | None, count: int = 1) -> tuple[Override, ...]:
    """Those that are given for each segment, or else that of the whole member `count` times."""
    return given if isinstance(given, tuple) else (given or Override(),) * count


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
    hangs_on: tuple[str, ...] = ()  # for an appurtenance: the joints that take its load, if not those it touches
    # For design checks only. A pair is for buckling about local y and z.
    k: float | tuple[float, float] | None = None
    buckling_length: Length | tuple[Length, Length] | None = None  # zero or None: found from the frame
    moment_factor: float | Literal["a", "b", "c"] | None = None
    ring_spacing: Length | None = None
    flange_bracing: Length | None = None
    check: bool = True

    def _validate(self) -> None:
        _check_segments(self)
        if self.releases:
            with within("releases"):
                for end in self.releases:
                    six_flags(end, RELEASES)
        if self.hangs_on and self.role != "appurtenance":
            raise InputError('only a member with role = "appurtenance" hangs on joints', "hangs_on")
        self._positive("k", "moment_factor", "ring_spacing", "flange_bracing")
        self._not_negative("buckling_length")


def is_wishbone(member: Member) -> bool:
    """A link that is released along its axis, which holds a pile or a conductor sideways."""
    return any(end.startswith("1") for end in member.releases or ())


def segments_of(member: "Member | Pile") -> tuple[Segment, ...]:
    return member.segments or (Segment(member.section or ""),)


@dataclass(frozen=True, kw_only=True)
class Pile(Record):
    """An open tube in the soil, from the supported joint down."""

    penetration: Length  # along the pile, from the mudline to its tip
    soil: str
    section: str | None = None
    segments: tuple[Segment, ...] = ()  # from the head down, in place of a section
    direction: Direction | None = None  # by default that of the leg above it
    top: str | None = None  # the joint up to which it runs inside its leg
    grouted: bool = False
    mudline: Length | None = None  # the elevation of the soil here, if not the site's
    end_area: Area | None = None  # for bearing, in place of the lesser of plugged and unplugged
    friction_factors: tuple[float, ...] = ()  # one for each segment
    torsion_stiffness: PerRadian | None = None  # by default GJ/L

    def _validate(self) -> None:
        self._positive("penetration", "torsion_stiffness")
        self._not_negative("end_area", "friction_factors")
        _check_segments(self)
        if len(self.friction_factors) not in (0, len(segments_of(self))):
            raise InputError("give one for each segment", "friction_factors")
        if self.direction and abs(self.direction[2]) <= np.hypot(*self.direction[:2]):
            raise InputError("must lie within 45 degrees of the vertical", "direction")
        if self.grouted and not self.top:
            raise InputError("a grouted pile needs the joint at its top", "grouted")


def _check_segments(run: Member | Pile) -> None:
    if (run.section is None) == (not run.segments):
        raise InputError("give either a section or a list of segments")
    if sum(segment.length is None for segment in run.segments) > 1:
        raise InputError("only one segment may leave its length out", "segments")


@dataclass(frozen=True)
class Support(Record):
    """Restraint in global x, y, z, rx, ry, rz: each direction is held, on a spring, or free."""

    held: str = "free"
    springs: tuple[PerLength, PerLength, PerLength, PerRadian, PerRadian, PerRadian] = (0, 0, 0, 0, 0, 0)

    spring_axes: tuple[Direction, Direction] | None = None  # their x, and a direction in their x-z plane

    pile: Pile | None = None  # it carries every direction that is not held

    def _validate(self) -> None:
        self._not_negative("springs")
        if self.pile and any(self.springs):
            raise InputError("a pile cannot also have springs", "springs")
        if self.spring_axes:
            if np.linalg.norm(np.cross(*self.spring_axes)) < 1e-9:
                raise InputError("the two directions must not be parallel", "spring_axes")
            return
        if any(held and rate for held, rate in zip(six_flags(self.held, RESTRAINTS), self.springs, strict=True)):
            raise InputError("a direction is both held and on a spring; choose one", "springs")


def as_support(support: Support | str) -> Support:
    return Support(support) if isinstance(support, str) else support


def held_flags(support: Support) -> tuple[bool, ...]:
    """The directions in which the frame is held for its factorisation. The piles then let their heads go."""
    return six_flags("fixed" if support.pile else support.held, RESTRAINTS)


def spring_matrix(support: Support) -> Floats:
    """The six by six stiffness of the springs, in global axes."""
    x, towards_z = np.array(support.spring_axes or ((1, 0, 0), (0, 0, 1)), dtype=float)
    y = np.cross(towards_z, x)
    turn = np.kron(np.eye(2), [axis / np.linalg.norm(axis) for axis in (x, y, np.cross(x, y))])
    return turn.T @ np.diag(support.springs) @ turn


@dataclass(frozen=True)
class Plate(Record):
    """A flat shell on three or four joints, listed round its edge. Its normal follows the right-hand rule."""

    joints: tuple[str, ...]
    thickness: Size
    material: str = "steel"
    group: str | None = None
    offsets: tuple[Point, ...] = ()  # a rigid arm from each joint to its corner, global axes
    membrane: bool = False  # no bending stiffness

    def _validate(self) -> None:
        self._positive("thickness")
        if len(self.joints) not in (3, 4) or len(set(self.joints)) < len(self.joints):
            raise InputError("a plate needs three or four different joints", "joints")
        if len(self.offsets) not in (0, len(self.joints)):
            raise InputError("give an offset for each joint, or none", "offsets")


@dataclass(frozen=True)
class PointMass(Record):
    joint: str
    mass: Mass
    offset: Point = (0, 0, 0)  # from the joint to the centre of gravity
    radii: Point = (0, 0, 0)  # of gyration, about global axes through that centre

    def _validate(self) -> None:
        self._not_negative("mass", "radii")

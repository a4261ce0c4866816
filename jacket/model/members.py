"""Members, their segments, and the overrides on what loads them."""

import re
from dataclasses import astuple, dataclass
from typing import Literal, Protocol

from jacket.errors import InputError, unknown, within
from jacket.model.base import Record
from jacket.model.tube_details import Damage, Ring
from jacket.model.units import Angle, Density, Length, PerLength, PerRadian, Point, SectionArea, Size

Role = Literal["leg", "brace", "conductor", "deck", "pile", "appurtenance"]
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
    added_mass_diameter: Size | None = None  # growth included; for the mass that vibrates, not for wave load

    def _validate(self) -> None:
        self._not_negative(*vars(self))


Overrides = Override | tuple[Override, ...]  # for the whole member, or one for each segment


def by_segment(given: Overrides | None, count: int = 1) -> tuple[Override, ...]:
    """Those that are given for each segment, or else that of the whole member `count` times."""
    return given if isinstance(given, tuple) else (given or Override(),) * count


@dataclass(frozen=True)
class Crossing(Record):
    """Braces that hold a tube only while they are all in tension. Its own K is for then."""

    held_by: tuple[str, ...]
    k: float | tuple[float, float]  # at all other times, on the same lengths; it never shortens them

    def _validate(self) -> None:
        self._positive("k")
        if not self.held_by:
            raise InputError("name at least one member", "held_by")


@dataclass(frozen=True)
class EndSprings(Record):
    """Stiffnesses at one end of a member, along and about its local axes. One that is left out is rigid."""

    x: PerLength | None = None
    y: PerLength | None = None
    z: PerLength | None = None
    rx: PerRadian | None = None
    ry: PerRadian | None = None
    rz: PerRadian | None = None

    def _validate(self) -> None:
        for name, rate in vars(self).items():
            if rate is not None and rate <= 0:
                raise InputError("must be above zero; leave it out to be rigid, or free it with `releases`", name)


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
    ring_spacing: Length | tuple[Length | None, ...] | None = None  # a list has one for each segment
    flange_bracing: Length | None = None
    check: bool = True
    # The axial force that it can carry, and how far it must first be pulled or pushed.
    carries: Literal["both", "tension", "compression", "none"] = "both"
    gap: Size = 0.0
    # For a tube: the rings at `ring_spacing`, those at the junctions of its cones, and what has befallen it.
    ring: Ring | None = None
    junction_ring: Ring | None = None
    damage: Damage | None = None
    # For a beam.
    cb: float | None = None  # in place of that from the moment diagram
    twist_bracing: Length | None = None  # the effective length between restraints against twist, as a column
    stiffener_spacing: Length | None = None  # of the transverse stiffeners on the web of an I or a channel
    tension_field: bool = False
    angle_strut: Literal["plane", "space"] | None = None  # the truss in which an angle is loaded through one leg
    connected_leg: Literal["long", "short"] = "long"
    # For a tube in an X or a K, in place of what is found from the frame.
    crossing: Crossing | None = None
    end_springs: tuple[EndSprings, EndSprings] | None = None  # where `releases` act, and in the same directions

    def _validate(self) -> None:
        check_segments(self)
        if self.releases:
            with within("releases"):
                for end in self.releases:
                    six_flags(end, RELEASES)
        if self.end_springs is not None:
            _check_end_springs(self.end_springs, self.releases or ("fixed", "fixed"))
        if self.hangs_on and self.role != "appurtenance":
            raise InputError('only a member with role = "appurtenance" hangs on joints', "hangs_on")
        self._positive("k", "moment_factor", "ring_spacing", "flange_bracing")
        self._positive("cb", "twist_bracing", "stiffener_spacing")
        if self.cb and self.cb > 5:
            raise InputError("no moment diagram gives a Cb above 5", "cb")
        if self.tension_field and not self.stiffener_spacing:
            raise InputError("a tension field needs stiffeners; give stiffener_spacing", "tension_field")
        if self.connected_leg != "long" and not self.angle_strut:
            raise InputError('it is for a strut; give angle_strut = "plane" or "space"', "connected_leg")
        self._not_negative("buckling_length", "gap")
        if self.gap and self.carries not in ("tension", "compression"):
            raise InputError('a gap needs carries = "tension" or "compression"', "gap")
        if self.carries != "both" and is_wishbone(self):
            raise InputError("the member is released along its axis, so it can carry no axial force at all", "carries")
        if isinstance(self.ring_spacing, tuple) and len(self.ring_spacing) != len(segments_of(self)):
            raise InputError("give one spacing, or one for each segment", "ring_spacing")


def _check_end_springs(ends: tuple[EndSprings, EndSprings], releases: tuple[str, str]) -> None:
    if len(ends) != 2 or not all(isinstance(end, EndSprings) for end in ends):
        raise InputError("give the EndSprings of each of the two ends", "end_springs")
    for end, release in zip(ends, releases, strict=True):
        if any(rate and is_free for rate, is_free in zip(astuple(end), six_flags(release, RELEASES), strict=True)):
            raise InputError("a direction is both released and on a spring; choose one", "end_springs")


def is_wishbone(member: Member) -> bool:
    """A link that is released along its axis, which holds a pile or a conductor sideways."""
    return any(end.startswith("1") for end in member.releases or ())


class Run(Protocol):
    """A member or a pile: one section, or several end to end."""

    @property
    def section(self) -> str | None: ...
    @property
    def segments(self) -> tuple[Segment, ...]: ...


def segments_of(member: Run) -> tuple[Segment, ...]:
    return member.segments or (Segment(member.section or ""),)


def check_segments(run: Run) -> None:
    if (run.section is None) == (not run.segments):
        raise InputError("give either a section or a list of segments")
    if sum(segment.length is None for segment in run.segments) > 1:
        raise InputError("only one segment may leave its length out", "segments")

"""How welds are assessed for fatigue: their curves, safety factors and SCFs, by zone, by joint and by member."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from jacket.errors import InputError, unknown
from jacket.model.base import Record
from jacket.model.tube_details import Ring
from jacket.model.units import Length, Size, Stress

ZONES = ("air", "splash", "submerged", "buried")
# From the chord's two lengths beside a joint: their sum, their mean, or 4 L1 L2 / (L1 + L2).
ChordSpan = Literal["total", "mean", "weighted"]
Scfs = tuple[float, float, float, float]  # a zero leaves that one to the formulae
Improvement = Literal["none", "profiled", "ground", "peened"]


@dataclass(frozen=True)
class UserCurve(Record):
    """Straight between its points on logarithmic axes, and beyond them: there is no endurance limit."""

    points: tuple[tuple[Stress, float], ...]  # stress range and cycles, with the cycles rising
    reference_wall: Size | None = None  # without one there is no thickness effect
    thickness_exponent: float = 0.25

    def _validate(self) -> None:
        self._positive("reference_wall")
        self._not_negative("thickness_exponent")
        ordered = all(a[0] > b[0] > 0 and 0 < a[1] < b[1] for a, b in pairwise(self.points))
        if len(self.points) < 2 or not ordered:
            raise InputError("give two or more [stress range, cycles], the stress falling as the cycles rise", "points")
        if not all(1 <= m <= 20 for m in slopes(self)):
            raise InputError("each slope m must lie between 1 and 20", "points")


def slopes(curve: UserCurve) -> list[float]:
    return [math.log(b[1] / a[1]) / math.log(a[0] / b[0]) for a, b in pairwise(curve.points)]


@dataclass(frozen=True, kw_only=True)
class WeldClass(Record):
    """What is left out is taken from the next wider rule."""

    curve: str | None = None  # of tubular joints
    girth_curve: str | None = None  # of girth welds, thickness steps, cone junctions and piles
    safety_factor: float | None = None
    improvement: Improvement | None = None  # of tubular joints

    def _validate(self) -> None:
        if self.safety_factor is not None and not 1 <= self.safety_factor <= 1000:
            raise InputError("must lie between 1 and 1000", "safety_factor")


@dataclass(frozen=True, kw_only=True)
class BraceWeld(WeldClass):
    """The weld of a brace to its chord. Four SCFs are: axial at the crown and the saddle, in-plane, out-of-plane."""

    scf: float | None = None  # in place of all eight
    chord_scfs: Scfs | None = None
    brace_scfs: Scfs | None = None
    least_scf: float | None = None  # on those from the formulae: 1.5, or 2.5 with rings
    chord_length: Length | None = None  # between the chord's supports, in place of that found from the frame
    fixity: float | None = None  # of the chord's ends: 0.5 is fixed and 1 is pinned
    chord_wall: Size | None = None  # for the SCFs, in place of the model's
    ring: Ring | None = None  # inside the chord, under the brace
    ring_spacing: Size | None = None
    check: bool | None = None  # false leaves it out
    chord_span: ChordSpan | None = None

    def _validate(self) -> None:
        super()._validate()
        self._not_negative("chord_scfs", "brace_scfs")
        self._positive("scf", "least_scf", "chord_length", "chord_wall", "ring_spacing")
        if self.fixity is not None and not 0.5 <= self.fixity <= 1:
            raise InputError("must be from 0.5, for fixed ends, to 1, for pinned ones", "fixity")


@dataclass(frozen=True, kw_only=True)
class JointWelds(BraceWeld):
    braces: Mapping[str, BraceWeld] = field(default_factory=dict)  # by member


@dataclass(frozen=True, kw_only=True)
class MemberWelds(WeldClass):
    """The welds along a member or a pile, and those of its ends to their chords."""

    scf: float | None = None  # in place of all that the formulae give
    misalignment: Size | None = None
    check: bool | None = None  # false leaves them out

    def _validate(self) -> None:
        super()._validate()
        self._positive("scf")
        self._not_negative("misalignment")


@dataclass(frozen=True, kw_only=True)
class WeldRules(WeldClass):
    """The narrowest rule wins: a brace at a joint, the joint, the member, the zone, and then these."""

    splash_zone: tuple[Length, Length] | None = None  # the elevations of its bottom and top
    zones: Mapping[str, WeldClass] = field(default_factory=dict)  # air, splash, submerged, buried
    at: Mapping[str, JointWelds] = field(default_factory=dict)  # by joint
    members: Mapping[str, MemberWelds] = field(default_factory=dict)
    piles: Mapping[str, MemberWelds] = field(default_factory=dict)  # by the joint at the head
    curves: Mapping[str, UserCurve] = field(default_factory=dict)  # the user's own, by name
    girth_welds: bool = True  # false assesses tubular joints alone
    misalignment: Size | None = None  # of the walls at a girth weld; by default a tenth of the thinner, up to 3 mm
    at_face: bool = True  # brace forces at the chord's face, not at the member's end
    fixity: float | None = None  # of every chord's ends, in place of that found from the frame
    least_scf: float = 1.5
    greatest_scf: float | None = None  # on those from the formulae for tubular joints
    grouted_wall_limit: float = 1.75  # on a grouted chord's equivalent wall, times its own
    chord_span: ChordSpan = "total"

    def _validate(self) -> None:
        super()._validate()
        self._positive("least_scf", "greatest_scf")
        self._not_negative("misalignment")
        for name in self.zones:
            if name not in ZONES:
                raise InputError(unknown("zone", name, ZONES), "zones")
        if self.splash_zone and self.splash_zone[0] > self.splash_zone[1]:
            raise InputError("give its bottom and then its top", "splash_zone")
        if self.fixity is not None and not 0.5 <= self.fixity <= 1:
            raise InputError("must be from 0.5, for fixed ends, to 1, for pinned ones", "fixity")
        if self.greatest_scf is not None and self.greatest_scf < self.least_scf:
            raise InputError("must not be below the least SCF", "greatest_scf")
        if self.grouted_wall_limit < 1:
            raise InputError("must be at least 1", "grouted_wall_limit")

"""What a pushover finds, in SI. A factor multiplies the pushed load."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from jacket.arrays import Floats
from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.model.model import Model
from jacket.version import FORMAT, VERSION

# The load fell well below its peak; the drift limit came after the peak, or with the load still rising; the solver
# found no further equilibrium; the frame cannot carry what is held; without the members removed it is a mechanism.
Ending = Literal["fell", "drift", "rising", "stalled", "hold", "mechanism"]
TEARING = "joint tearing"  # the flag of a joint that is taken to hold its capacity in tension


@dataclass(frozen=True)
class Event:
    kind: str  # yield, hinge or buckling; or one of a part's, such as pile plunge, brace removed or lift-off
    member: str  # or the joint, for a support or a pile; or "BRACE at JOINT"
    factor: float  # zero if it came under the held loads
    displacement: float


@dataclass(frozen=True)
class Flag:
    """Something that is not modelled, and would have come by the peak."""

    kind: str  # local buckling, fracture, shear, buckling (of a member released across its axis) or joint tearing
    member: str  # or "BRACE at JOINT"
    factor: float


@dataclass(frozen=True, eq=False)
class Curve:
    displacement: Floats  # along the pushed load since it began: the mean of its points, weighted by their forces
    factor: Floats


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The frame at one point of the curve. Joints and members are in the order of the result's names."""

    factor: float
    displacement: float
    movements: Floats = field(repr=False)  # (joints, 6), with the turns as a rotation vector in radians
    lines: Floats = field(repr=False)  # (members, 9, 3): how far evenly spaced points of each member have moved
    axial: Floats = field(repr=False)  # (members,): the mean force, positive in tension
    states: tuple[str, ...] = field(repr=False)  # elastic, yield, hinge, buckling, removed or appurtenance


@dataclass(frozen=True, eq=False)
class PushedHeading:
    heading: float | None  # None without a sea
    phase: float | None
    peak: float
    at_least: bool  # the frame may carry more than `peak`; `note` says why
    first_yield: float | None  # None if nothing yields
    residual: float | None  # the factor at the end of the curve, if that is beyond the peak
    base_shear: float  # at the peak, of the held and pushed loads together
    ended: Ending
    note: str  # how it ended, as a sentence
    curve: Curve = field(repr=False)
    events: tuple[Event, ...] = field(repr=False)  # in order
    flags: tuple[Flag, ...] = field(repr=False)
    at_peak: Snapshot = field(repr=False)
    at_end: Snapshot = field(repr=False)


@dataclass(frozen=True, eq=False)
class ReserveStrength:
    """Of one `[pushovers.NAME]`."""

    headings: tuple[PushedHeading, ...]
    required: float | None
    yield_stresses: Mapping[str, float | None]  # by section; None for one that stays elastic
    removed: tuple[str, ...]
    scope: tuple[str, ...] = field(repr=False)  # what is and is not modelled
    mechanism: str = ""  # what can move without resistance in a linear analysis, once the members are removed

    @property
    def governing(self) -> PushedHeading:
        return min(self.headings, key=lambda one: one.peak)

    @property
    def reserve_strength(self) -> float:
        return self.governing.peak

    @property
    def at_least(self) -> bool:
        return self.governing.at_least

    @property
    def verdict(self) -> Literal["pass", "fail", "undecided"] | None:
        """None unless a ratio is required.

        It is undecided if the solver stalled, or a flag came, below that; or if any section has no strength to lose.
        """
        if self.required is None:
            return None
        short = [one for one in self.headings if one.peak < self.required]
        if any(one.ended != "stalled" or not one.at_least for one in short):
            return "fail"
        flagged = any(flag.factor < self.required for one in self.headings for flag in one.flags)
        return "undecided" if short or flagged or None in self.yield_stresses.values() else "pass"

    def to_dict(self) -> dict[str, Any]:
        head = {"reserve_strength": self.reserve_strength, "at_least": self.at_least, "verdict": self.verdict}
        return head | {"heading": self.governing.heading} | json_value(self)


@dataclass(frozen=True, eq=False)
class Pushovers(Displayed):
    model: Model = field(repr=False)
    pushovers: Mapping[str, ReserveStrength]
    joints: tuple[str, ...] = field(repr=False)
    members: tuple[str, ...] = field(repr=False)
    warnings: tuple[str, ...]

    def __getitem__(self, name: str) -> ReserveStrength:
        return self.pushovers[name]

    @property
    def passed(self) -> bool | None:
        """Whether every ratio that is required was shown. None if none is."""
        verdicts = {one.verdict for one in self.pushovers.values()} - {None}
        return verdicts == {"pass"} if verdicts else None

    def to_dict(self) -> dict[str, Any]:
        """What `jacket pushover --json` prints."""
        head = {"format": FORMAT, "version": VERSION, "title": self.model.title, "warnings": list(self.warnings)}
        names = {"joints": list(self.joints), "members": list(self.members)}
        return head | {"pushovers": {name: one.to_dict() for name, one in self.pushovers.items()}} | names

"""The outcome of a design check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from jacket.analysis.design.records import KEYS, check_records
from jacket.analysis.inplace.records import Records, group_of
from jacket.analysis.inplace.results import Results
from jacket.codes.quantities import Calculation, Step
from jacket.errors import InputError, unknown
from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.model.sections import Cone, Tube


@dataclass(frozen=True)
class MemberCheck:
    utilisation: float
    clause: str
    case: str
    heading: float | None
    phase: float | None
    position: float


@dataclass(frozen=True)
class SlamCheck:
    utilisation: float  # with slam
    without: float  # the member's worst in any case, with none
    governs: bool
    case: str
    heading: float | None
    phase: float | None
    velocity: float  # normal to the member
    load: float  # per length, before the factor on the sea
    span: float
    moment: float  # the greatest from that load, with the factor for impact


@dataclass(frozen=True)
class BraceCheck:
    utilisation: float
    clause: str
    case: str
    heading: float | None
    phase: float | None
    classification: Mapping[str, float]  # the shares of K, X and Y there
    minimum_strength: float | None  # half the brace's strength over the joint's
    angle: float
    gap: float | None  # to the nearest brace on the same side and in the same plane
    flags: tuple[str, ...]  # how its geometry lies outside the range of the formulae


@dataclass(frozen=True)
class JointCheck:
    """The first five are those of the worst brace."""

    utilisation: float
    clause: str
    case: str
    heading: float | None
    phase: float | None
    brace: str
    chord: tuple[str, ...]
    minimum_strength: float | None  # the worst of any brace
    braces: Mapping[str, BraceCheck]


@dataclass(frozen=True)
class AxialCheck:
    utilisation: float
    load: float  # at the head; in compression, with the pile's own weight
    capacity: float  # ultimate
    safety_factor: float
    case: str
    heading: float | None
    phase: float | None
    group_efficiency: float = 1.0  # which the capacity holds


@dataclass(frozen=True)
class SleeveCheck:
    utilisation: float
    clause: str
    case: str
    heading: float | None
    phase: float | None
    axial: float  # at the pile's head; tension is positive
    torsion: float
    stress: float  # from the axial load, between the pile and the grout
    allowable: float  # for that stress, with the resistance factor


@dataclass(frozen=True)
class PileCheck:
    """The first three are those of the worst of its checks."""

    utilisation: float
    clause: str
    case: str
    compression: AxialCheck
    tension: AxialCheck
    stress: MemberCheck | None  # its position is from the head; None if the pile is outside the formulae' range
    plugged: bool
    penetration: float
    required_penetration: float | None  # for these head loads; None if the known soil is not enough
    sleeve: SleeveCheck | None = None  # None if it has none, or one outside the range of the formulae
    p_multiplier: tuple[float, float] = (1.0, 1.0)  # the least and the greatest for any direction of load


@dataclass(frozen=True)
class PlateCheck:
    """At its centre. Stresses are x, y and xy, with x along its first side."""

    utilisation: float
    clause: str
    case: str
    heading: float | None
    phase: float | None
    von_mises: float  # on the worse face
    membrane: tuple[float, ...]
    bending: tuple[float, ...]  # on the top face
    stiffener: float | None  # at the fibre that is nearest to yield
    bound: float  # the highest utilisation of any case at its centre or sides, with a strip's bending under pressure


@dataclass(frozen=True)
class GroupCheck:
    members: int
    not_checked: int
    mass: float
    utilisation: float | None
    member: str | None


@dataclass(frozen=True)
class AirGap:
    value: float
    required: float
    sea: str
    passed: bool
    deck_loaded: bool = False  # that sea's load on the deck's silhouettes is in the results


@dataclass(frozen=True)
class Sway:
    value: float  # the greatest horizontal movement
    limit: float | None
    joint: str
    case: str
    passed: bool | None  # None without a limit


@dataclass(frozen=True)
class Unchecked:
    kind: str  # "member", "joint", "pile", "plate" or "model"
    name: str
    reason: str


@dataclass(frozen=True)
class Working:
    """One check in full, with every value a plain number."""

    title: str
    inputs: Mapping[str, Step]
    calculation: Calculation


@dataclass(frozen=True)
class Findings:
    """What the JSON holds under "checks"."""

    passed: bool  # only if nothing fails and nothing is left unchecked
    verdict: Literal["pass", "fail", "incomplete"]
    code: str
    cases: tuple[str, ...]
    members: Mapping[str, MemberCheck]
    joints: Mapping[str, JointCheck]
    piles: Mapping[str, PileCheck]
    groups: Mapping[str, GroupCheck]
    air_gap: AirGap | None
    sway: Sway
    not_checked: tuple[Unchecked, ...]
    excluded: tuple[str, ...]  # members that the model asks not to check
    advice: tuple[str, ...]
    scope: tuple[str, ...]  # what this check never covers, as far as it concerns this model
    unconfirmed: tuple[str, ...]
    # Keyword only, so that the fields of Design keep their places.
    excluded_joints: tuple[str, ...] = field(default=(), kw_only=True)  # tubular joints that the model leaves out
    joint_code: str = field(default="", kw_only=True)
    joint_cases: tuple[str, ...] = field(default=(), kw_only=True)
    beam_code: str = field(default="", kw_only=True)
    plates: Mapping[str, PlateCheck] = field(default_factory=dict, kw_only=True)
    excluded_plates: tuple[str, ...] = field(default=(), kw_only=True)
    slam: Mapping[str, SlamCheck] = field(default_factory=dict, kw_only=True)  # by member, if it was asked for


@dataclass(frozen=True)
class Design(Findings, Displayed):
    results: Results = field(repr=False)
    _workings: Callable[[str], list[Working]] = field(repr=False)

    def __repr__(self) -> str:
        checks: list[Any] = [*self.members.values(), *self.joints.values(), *self.piles.values(), *self.plates.values()]
        highest = f", highest utilisation {max(one.utilisation for one in checks):.3f}" if checks else ""
        return f"<Design {self.results.model.title!r}: {self.verdict}{highest}, {len(self.not_checked)} not checked>"

    def records(self, table: Literal["members", "joints", "piles", "plates"]) -> Records:
        """Flat rows in SI that `pandas.DataFrame` accepts, with those not checked shown as such."""
        if table not in KEYS:
            raise InputError(unknown("table", table, KEYS))
        model, checks = self.results.model, getattr(self, table)
        excluded = {"members": self.excluded, "joints": self.excluded_joints, "plates": self.excluded_plates}
        unchecked = [(one.name, one.reason) for one in self.not_checked if one.kind == table[:-1]]
        for one in self.not_checked:  # a gap in the check of the whole model leaves no row as a plain pass
            if one.kind == "model" and (one.name != "beams" or table == "members"):
                unchecked += [(name, one.reason) for name in checks if one.name != "beams" or self._is_beam(name)]
        return check_records(table, checks, unchecked, excluded.get(table, ()), lambda name: group_of(model, name))

    def _is_beam(self, name: str) -> bool:
        model = self.results.model
        member = model.members.get(name)
        sections = [member.section, *(segment.section for segment in member.segments)] if member else []
        return any(not isinstance(model.sections.get(section), Tube | Cone) for section in sections if section)

    def explain(self, name: str) -> list[Working]:
        """The governing calculation for a member, for each brace of a joint, for a pile or for a plate."""
        return self._workings(name)

    def to_dict(self) -> dict[str, Any]:
        """What `jacket check --json` prints."""
        return self.results.to_dict() | {"checks": json_value(findings_of(self))}


def findings_of(design: Design) -> Findings:
    return Findings(**{name: getattr(design, name) for name in Findings.__dataclass_fields__})

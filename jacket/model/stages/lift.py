"""A lift in air, on slings from one hook."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from jacket.errors import InputError, listed, unknown
from jacket.model.stages.base import Stage
from jacket.model.units import Force, Length, Mass, Point

FACTORS = ("daf", "skew", "centre_factor", "lift_point_factor", "framing_factor", "member_factor", "breaking_factor")


@dataclass(frozen=True, kw_only=True)
class Lift(Stage):
    """A factor that is left out is the rule's."""

    kind: ClassVar[str] = "lift"
    points: tuple[str, ...] = ()  # joints; by default those of `slings`
    # At most one of these four sets the rigging. With none, the flattest sling stands at 60 degrees.
    hook: Point | None = None
    hook_height: Length | None = None  # its coordinate along `up`, straight above the centre of gravity
    slings: Mapping[str, Length] = field(default_factory=dict)  # their lengths
    sling_length: Length | None = None  # of them all
    sling_stiffness: Force | None = None  # EA
    stiffness_at: Mapping[str, Force] = field(default_factory=dict)  # of the slings that differ from that
    misfit: Mapping[str, Length] = field(default_factory=dict)  # negative is short
    rigging_mass: Mass | None = None
    centre_shift: tuple[Length, Length] | None = None  # half the sides of the centre of gravity's envelope, in plan
    rule: Literal["nd", "api", "iso"] = "nd"
    site: Literal["onshore", "inshore", "offshore"] | None = None  # offshore; but onshore by ISO's rule
    daf: float | None = None
    skew: float | None = None
    centre_factor: float | None = None  # on the design forces, in place of an envelope
    lift_point_factor: float | None = None
    framing_factor: float | None = None  # on the members that frame into a lift point
    member_factor: float | None = None  # on the others
    breaking_factor: float | None = None
    side_force: float | None = None  # as a share of a lift point's design force

    def _validate(self) -> None:
        super()._validate()
        points = lift_points(self)
        if not points:
            raise InputError('name the joints that the slings hold, such as ["A4", "B4", "C4", "D4"]', "points")
        if twice := {name: None for name in points if points.count(name) > 1}:
            raise InputError(f"a lift point has one sling, but {listed(twice)} is named twice", "points")
        ways = [
            key for key in ("hook", "hook_height", "slings", "sling_length") if getattr(self, key) not in (None, {})
        ]
        if len(ways) > 1:
            raise InputError(f"give {ways[0]} or {ways[1]}, since each sets the place of the hook", ways[1])
        for key in ("slings", "stiffness_at", "misfit"):
            _check_by_point(key, getattr(self, key), points)
        self._positive("sling_length", "sling_stiffness")
        self._not_negative("rigging_mass", "centre_shift")
        for key in FACTORS:
            if (value := getattr(self, key)) is not None and not 1 <= value <= 10:
                raise InputError("this is a factor on the load, such as 1.25; it must lie between 1 and 10", key)
        if self.side_force is not None and not 0 <= self.side_force <= 1:
            raise InputError("this is a share of the design force, such as 0.05", "side_force")
        if self.rule == "iso" and self.site not in (None, "onshore") and self.daf is None:
            raise InputError("ISO 19902 gives factors only onshore; give daf, or choose another rule", "site")


def lift_points(stage: Lift) -> list[str]:
    return list(stage.points or stage.slings)


def _check_by_point(key: str, table: Mapping[str, float], points: list[str]) -> None:
    for name, value in table.items():
        if name not in points:
            raise InputError(unknown("lift point", name, points), key, name)
        if key != "misfit" and value <= 0:
            raise InputError("must be above zero", key, name)
    missing = [name for name in points if name not in table]
    if missing and table and key == "slings":
        raise InputError(f"give a value for every lift point; there is none for {listed(missing)}", key)

"""The jacket stands on its mudmats, before it is piled."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.environment import Sea
from jacket.model.stages.base import Stage
from jacket.model.supports import Support
from jacket.model.units import Angle, Force, Length, PerLength, Stress, UnitWeight


@dataclass(frozen=True)
class Mat(Record):
    """One mat, where it differs from the stage's."""

    side: Length | tuple[Length, Length] | None = None  # a pair is along x and along y
    depth: Length | None = None  # of its base, under the bed
    turn: Angle = 0.0  # of its sides from x and y, anticlockwise

    def _validate(self) -> None:
        self._positive("side")
        self._not_negative("depth")


@dataclass(frozen=True)
class Clay(Record):
    strength: Stress  # undrained
    submerged_unit_weight: UnitWeight = 0.0  # it counts only for a mat under the surface

    def _validate(self) -> None:
        self._positive("strength")
        self._not_negative("submerged_unit_weight")


@dataclass(frozen=True)
class Sand(Record):
    friction_angle: Angle
    submerged_unit_weight: UnitWeight

    def _validate(self) -> None:
        self._positive("submerged_unit_weight")
        if not 15 <= self.friction_angle <= 50:
            raise InputError("must lie between 15 and 50 degrees", "friction_angle")


@dataclass(frozen=True, kw_only=True)
class Mudmats(Stage):
    """What is left as None takes a default, which the results state."""

    kind: ClassVar[str] = "mudmats"
    supports: tuple[str, ...] | Mapping[str, Support | str] = ()  # the joints with mats; by default the legs' feet
    side: Length | tuple[Length, Length] | None = None
    depth: Length = 0.0
    mats: Mapping[str, Mat] = field(default_factory=dict)  # by joint
    clay: Clay | None = None
    sand: Sand | None = None
    soil: str | None = None  # one of the model's, in place of those two
    stiffness: PerLength | None = None  # of every mat
    shear_modulus: Stress | None = None  # of the soil, from which each mat's stiffness follows
    poisson: float | None = None
    flooded: tuple[str, ...] | None = None  # members, groups or roles, besides those that the model floods
    hung: Mapping[str, Force] = field(default_factory=dict)  # by joint, the weight of pile sections as they hang
    sea: Sea | bool = True  # false for still water alone
    # The least safety factors.
    bearing_safety_still_water: float | None = None
    bearing_safety: float | None = None
    sliding_safety: float | None = None
    overturning_safety: float | None = None

    def _validate(self) -> None:
        super()._validate()
        self._positive("side", "stiffness", "shear_modulus")
        self._positive("bearing_safety_still_water", "bearing_safety", "sliding_safety", "overturning_safety")
        self._not_negative("depth", "poisson")
        if any(self.up[:2]) or self.up[2] < 0:
            raise InputError("on the bed the jacket stands as it does in place, so up must be [0, 0, 1]", "up")
        if len(set(self.supports)) < len(self.supports):
            raise InputError("a joint is named twice", "supports")
        if sum(one is not None for one in (self.clay, self.sand, self.soil)) > 1:
            raise InputError("give only one of clay, sand and soil")
        if self.stiffness and self.shear_modulus:
            raise InputError("give either stiffness or shear_modulus", "stiffness")
        if (self.poisson or 0.0) > 0.5:
            raise InputError("must not exceed 0.5", "poisson")
        for joint in (joint for joint, weight in self.hung.items() if weight < 0):
            raise InputError("a weight must not be negative", "hung", joint)
        if isinstance(self.sea, Sea) and self.sea.keep:
            raise InputError("the mats are checked at every heading and phase; leave this out", "sea", "keep")

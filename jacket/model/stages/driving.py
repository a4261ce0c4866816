"""Pile driving: the hammer stands on the pile, and then strikes it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from jacket.errors import InputError
from jacket.model.stages.base import Stage
from jacket.model.supports import Support
from jacket.model.units import Force, Length, Mass, Moment, PerLength, Size, Time


@dataclass(frozen=True, kw_only=True)
class Driving(Stage):
    """What is left as None comes from the model's piles, or takes a default that the results state."""

    kind: ClassVar[str] = "driving"
    supports: tuple[str, ...] | Mapping[str, Support | str] = ()  # the joints whose piles are driven; by default all
    # The pile.
    diameter: Size | None = None
    thickness: Size | None = None
    material: str | None = None  # with those two
    length: Length | None = None  # from the hammer to the toe
    penetration: Length | None = None
    batter: float | None = None  # across over down: 0.125 for 1 in 8
    free_length: Length | None = None  # that stands above its last guide
    # The hammer.
    energy: Moment | None = None  # rated
    efficiency: float | None = None
    ram_mass: Mass | None = None
    helmet_mass: Mass = 0.0
    cushion: PerLength | None = None  # its stiffness
    restitution: float | None = None
    hammer_weight: Force | None = None
    hammer_centre_above_head: Length | None = None
    # The soil.
    soil: str | None = None
    shaft_resistance: Force | None = None  # at full penetration and even along it, in place of a soil's
    toe_resistance: Force | None = None
    shaft_factor: float | None = None  # on the static capacity
    toe_factor: float | None = None
    quake: Length | None = None
    shaft_damping: float | None = None  # Smith's J, in s/m
    toe_damping: float | None = None
    # The analysis.
    step: Length | None = None  # between penetrations
    duration: Time | None = None  # for which a blow is followed
    dynamic_limit: float | None = None  # on the stress of the blow, as a share of yield

    def _validate(self) -> None:
        super()._validate()
        self._positive("diameter", "thickness", "length", "penetration", "free_length", "energy", "efficiency")
        self._positive("ram_mass", "cushion", "restitution", "hammer_weight", "quake", "step", "duration")
        self._positive("dynamic_limit")
        self._not_negative("batter", "helmet_mass", "hammer_centre_above_head", "shaft_resistance", "toe_resistance")
        self._not_negative("shaft_factor", "toe_factor", "shaft_damping", "toe_damping")
        for key in ("efficiency", "restitution", "dynamic_limit", "batter"):
            if (getattr(self, key) or 0.0) > 1:
                raise InputError("this is a ratio, and cannot exceed 1", key)
        for pair in (("diameter", "thickness"), ("shaft_resistance", "toe_resistance")):
            if sum(getattr(self, key) is None for key in pair) == 1:
                raise InputError(f"give both {pair[0]} and {pair[1]}, or neither")
        if self.diameter and self.thickness and self.thickness > self.diameter / 2:
            raise InputError("the wall is thicker than the radius; check the two sizes and their unit", "thickness")
        if self.material and not self.diameter:
            raise InputError("this goes with diameter and thickness", "material")
        if self.soil and self.shaft_resistance is not None:
            raise InputError("give either a soil or the two resistances", "soil")
        if (self.quake or 0.0) > 0.1:
            raise InputError("this is over 0.1 m; it is a length, so check its unit", "quake")

"""Settings for the dynamic analyses, and a random sea."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.held_back import HeldBack
from jacket.model.mass_rules import MassRules
from jacket.model.units import Angle, Length, Time

MOST_MODES, MOST_DIVISIONS = 200, 40


@dataclass(frozen=True)
class Dynamics(Record):
    amplify: bool = False  # add to every regular wave the inertia loads of the steady response to it
    damping: float = 0.02  # of critical, in every mode
    modes: int = 10
    mass_loads: Mapping[str, float] = field(default_factory=dict)  # cases whose downward loads are mass, with factors
    pile_case: str | None = None  # at whose greatest horizontal load the piles are linearised; at rest without one
    mass: MassRules = field(default_factory=MassRules)
    held_back: HeldBack = field(default_factory=HeldBack)  # what the reader of a dyninp had to say

    def _validate(self) -> None:
        if not 0 < self.damping <= 0.5:
            raise InputError("this is a share of critical damping, above 0 and at most 0.5, such as 0.02", "damping")
        if not 1 <= self.modes <= MOST_MODES:
            raise InputError(f"must lie between 1 and {MOST_MODES}", "modes")


@dataclass(frozen=True)
class RandomSea(Record):
    hs: Length
    tp: Time
    gamma: float = 3.3  # JONSWAP's peak factor; 1 gives Pierson-Moskowitz
    heading: Angle = 0.0
    spreading: float | None = None  # n of cos^n; long-crested without it
    seed: int = 0

    def _validate(self) -> None:
        self._positive("hs", "tp", "spreading")
        self._not_negative("seed")
        if not 1 <= self.gamma <= 20:
            raise InputError("must lie between 1 and 20", "gamma")

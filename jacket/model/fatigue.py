"""The model's settings for fatigue."""

from dataclasses import dataclass, field
from typing import Literal

from jacket.model.base import Record
from jacket.model.climate import Climate
from jacket.model.environment import Current
from jacket.model.held_back import HeldBack
from jacket.model.listed_seas import SeasAtHeading
from jacket.model.units import Angle
from jacket.model.weld_rules import WeldRules


@dataclass(frozen=True, kw_only=True)
class FatigueSettings(Record):
    service_life: float | None = None  # years
    welds: WeldRules = field(default_factory=WeldRules)
    listed: tuple[SeasAtHeading, ...] = ()  # for SACS's method, which serves when no climate is given
    held_back: HeldBack = field(default_factory=HeldBack)  # what the reader of an ftginp had to say
    climate: Climate | None = None  # serves when none is given, ahead of the listed seas
    method: Literal["sampled", "rainflow", "spectral", "deterministic", "sacs"] | None = None
    headings: tuple[Angle, ...] | None = None  # equally likely, for a climate that has none
    spreading: float | None = None  # n of cos^n; long-crested without it
    current: Current | None = None
    buoyancy: bool = True  # as it changes with the surface

    def _validate(self) -> None:
        self._positive("service_life", "spreading")

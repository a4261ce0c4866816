"""The model's settings for fatigue."""

from dataclasses import dataclass, field

from jacket.model.base import Record
from jacket.model.held_back import HeldBack
from jacket.model.listed_seas import SeasAtHeading
from jacket.model.weld_rules import WeldRules


@dataclass(frozen=True, kw_only=True)
class FatigueSettings(Record):
    service_life: float | None = None  # years
    welds: WeldRules = field(default_factory=WeldRules)
    listed: tuple[SeasAtHeading, ...] = ()  # for SACS's method, which serves when no climate is given
    held_back: HeldBack = field(default_factory=HeldBack)  # what the reader of an ftginp had to say

    def _validate(self) -> None:
        self._positive("service_life")

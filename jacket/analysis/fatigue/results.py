"""What a fatigue assessment found."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue.life import Life
from jacket.json_values import json_value
from jacket.model.display import Displayed, counted
from jacket.model.model import Model
from jacket.version import FORMAT, VERSION

__all__ = ["Fatigue", "Life"]


@dataclass(frozen=True)
class Fatigue(Displayed):
    passed: bool
    verdict: Literal["pass", "fail", "incomplete"]
    method: str
    dynamic: bool
    curve: str
    service_life_years: float
    safety_factor: float
    required_life_years: float
    settings: Mapping[str, Any]  # of the method
    natural_periods: tuple[float, ...]
    lives: tuple[Life, ...]  # shortest first
    not_checked: tuple[Unchecked, ...]
    excluded: tuple[str, ...]  # members with check = false
    scope: tuple[str, ...]
    warnings: tuple[str, ...]
    model: Model = field(repr=False, compare=False)

    def __repr__(self) -> str:
        return f"<Fatigue {self.model.title!r}: {self.verdict}, {counted(len(self.lives), 'weld')}>"

    def to_dict(self) -> dict[str, Any]:
        """The same as `jacket fatigue --json` prints. An infinite life is None."""
        found = json_value(self, "model")
        for life in found["lives"]:
            life["life_years"] = None if life["life_years"] == math.inf else life["life_years"]
        return {"format": FORMAT, "version": VERSION, "title": self.model.title, **found}

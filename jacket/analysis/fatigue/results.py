"""What a fatigue assessment found."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue.life import Life
from jacket.analysis.fatigue.slam import SlamDamage
from jacket.arrays import Floats, Ints
from jacket.json_values import json_value
from jacket.model.display import Displayed, counted
from jacket.model.model import Model
from jacket.version import FORMAT, VERSION

__all__ = ["Fatigue", "Life"]


class Breakdown(NamedTuple):
    """Where the yearly damage at each weld's worst hot spot comes from. Rows are in the order of the lives."""

    states: Floats  # (states, 2): Hs and Tp, or the height and period of counted waves
    headings: Floats
    by_state: Floats  # (lives, states)
    by_heading: Floats  # (lives, headings)
    spot: Ints  # among those of `find_welds`, given these arguments after the frame:
    welds: tuple[str | None, float | None, tuple[str, ...], bool]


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
    _breakdown: Breakdown | None = field(default=None, repr=False, compare=False)  # for plots, and not in the JSON
    slam: tuple[SlamDamage, ...] = ()  # its part of the damage, if it was asked for; greatest first

    def __repr__(self) -> str:
        return f"<Fatigue {self.model.title!r}: {self.verdict}, {counted(len(self.lives), 'weld')}>"

    def to_dict(self) -> dict[str, Any]:
        """The same as `jacket fatigue --json` prints. An infinite life is None."""
        found = json_value(self, "model")
        if self.method == "sampled":  # a script may look for this key of the spectral method, which was the default
            found["settings"]["steepness"] = None
        for life in found["lives"]:
            life["life_years"] = None if life["life_years"] == math.inf else life["life_years"]
        return {"format": FORMAT, "version": VERSION, "title": self.model.title, **found}

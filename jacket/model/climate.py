"""The waves of a site over the years: a scatter diagram of sea states, or counts of single waves."""

from dataclasses import dataclass, field
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Angle, Length, Time


@dataclass(frozen=True)
class Occurrence(Record):
    """A sea state with its significant height, or a single wave, and how often it comes."""

    height: Length
    period: Time
    count: float
    heading: Angle | None = None  # towards
    where: str = field(default="", compare=False, repr=False, metadata={"key": None})  # its file and line
    gamma: float | None = None  # this sea state's own peak factor

    def _validate(self) -> None:
        self._not_negative("height", "count")
        if self.height and self.count:
            self._positive("period")
        if self.gamma is not None and not 1 <= self.gamma <= 10:
            raise InputError("must lie between 1 and 10", "gamma")


@dataclass(frozen=True)
class Climate(Record):
    """With peak or zero-crossing periods the rows are sea states, and only the ratios of their counts matter."""

    kind: Literal["tp", "tz", "waves"]
    rows: tuple[Occurrence, ...]
    metres_assumed: bool = field(default=False, compare=False, metadata={"key": None})  # its file named no unit

    def _validate(self) -> None:
        if not any(row.count and row.height for row in self.rows):
            raise InputError("no wave ever occurs: give a row with a height and a count above zero")
        if len({row.heading is None for row in self.rows}) > 1:
            raise InputError("give a heading in every row, or in none")

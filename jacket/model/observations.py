"""Observed wave heights or wind speeds."""

from dataclasses import dataclass
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record

KINDS = {"hs": "significant height", "hmax": "single-wave height", "wind": "wind speed"}
UNITS = {"hs": "m", "hmax": "m", "wind": "m/s"}
GREATEST = {"hs": 25.0, "hmax": 45.0, "wind": 95.0}  # above any measured at sea


@dataclass(frozen=True)
class Observations(Record):
    kind: Literal["hs", "hmax", "wind"]
    values: tuple[float, ...]  # m or m/s
    bearings: tuple[float, ...] = ()  # where each comes from, in degrees clockwise from north
    years: tuple[float, ...] = ()  # the year of each, if known
    warnings: tuple[str, ...] = ()
    times: tuple[float, ...] = ()  # of each, in seconds since 1970, if known

    def _validate(self) -> None:
        if not self.values:
            raise InputError("give at least one value", "values")
        if {len(self.bearings), len(self.years), len(self.times)} - {0, len(self.values)}:
            raise InputError("give a bearing, a year or a time for every value, or for none")
        if max(map(abs, self.times), default=0) >= 1e11:
            raise InputError("give times in seconds since 1970", "times")
        for i, value in enumerate(self.values):
            if not 0 <= value <= GREATEST[self.kind]:
                cause = f"{value:g} {UNITS[self.kind]} is not a {KINDS[self.kind]} at sea"
                raise InputError(f"{cause}; check the unit, or blank it if it flags a missing value", "values", i)
        for i, bearing in enumerate(self.bearings):
            if not 0 <= bearing <= 360:
                raise InputError(f"{bearing:g} is not a bearing from 0 to 360 degrees", "bearings", i)

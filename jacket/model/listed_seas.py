"""Sea states heading by heading, each heading with the regular waves that give its transfer functions, as in SACS."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.environment import Wave
from jacket.model.units import Angle, Length, Time


@dataclass(frozen=True)
class ListedSea(Record):
    hs: Length
    tp: Time
    share: float  # of all time; the shares count as given, whatever their sum
    gamma: float = 1.0

    def _validate(self) -> None:
        self._not_negative("hs", "tp", "share")
        if not 1 <= self.gamma <= 10:
            raise InputError("must lie between 1 and 10", "gamma")


@dataclass(frozen=True)
class SeasAtHeading(Record):
    heading: Angle
    seas: tuple[ListedSea, ...]
    waves: tuple[Wave, ...]
    stress_factor: float = 1.0

    def _validate(self) -> None:
        self._positive("stress_factor")


def go_all_round(listed: Iterable[SeasAtHeading]) -> bool:
    """Whether the headings are nowhere over 45° apart, so that a sea can be spread over their transfer functions."""
    headings = sorted(one.heading % 360 for one in listed)
    return bool(headings) and all(b - a < 45.01 for a, b in pairwise([*headings, headings[0] + 360]))

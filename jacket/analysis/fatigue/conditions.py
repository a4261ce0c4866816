"""The climate as the methods take it, and the damage that each part of it does."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import InputError
from jacket.model.climate import Climate
from jacket.model.listed_seas import SeasAtHeading
from jacket.model.validation.limits import MOST_HEADINGS, at_most
from jacket.sea.spectra import zero_crossing_ratio

YEAR = 365.25 * 86400
EIGHT_HEADINGS = tuple(range(0, 360, 45))
MOST_CONDITIONS = 1_000_000


@dataclass(frozen=True)
class Condition:
    """A sea state with Hs, Tp and its share of the time; or a wave with its count in a year."""

    height: float
    period: float
    count: float
    heading: float
    gamma: float
    stress_factor: float = 1.0
    where: str = ""


def conditions_of(climate: Climate, headings: Sequence[float] | None, gamma: float, years: float) -> list[Condition]:
    own = climate.rows[0].heading is not None
    if headings is not None and (own or not len(headings)):
        raise InputError("the climate gives its own" if own else "give at least one", "headings")
    spread = EIGHT_HEADINGS if headings is None else headings
    at_most(MOST_HEADINGS, spread, "headings")
    if not np.isfinite(spread).all():
        raise InputError("each must be a finite number of degrees", "headings")
    if len(climate.rows) * (1 if own else len(spread)) > MOST_CONDITIONS:
        raise InputError(f"the climate's rows times the headings are more than the limit of {MOST_CONDITIONS:,}")
    total = years if climate.kind == "waves" else sum(row.count for row in climate.rows)
    total *= 1 if own else len(spread)
    return [
        Condition(
            row.height,
            row.period / (zero_crossing_ratio(row.gamma or gamma) if climate.kind == "tz" else 1.0),
            row.count / total,
            float(heading) % 360,
            row.gamma or gamma,
            where=row.where,
        )
        for row in climate.rows
        if row.count and row.height
        for heading in (spread if row.heading is None else [row.heading])
    ]


def listed_conditions(listed: Sequence[SeasAtHeading]) -> list[Condition]:
    """Their shares count as given."""
    found = [
        Condition(sea.hs, sea.tp, sea.share, one.heading % 360, sea.gamma, one.stress_factor)
        for one in listed
        for sea in one.seas
        if sea.hs and sea.share
    ]
    if not found or not all(one.period for one in found):
        raise InputError("give sea states with a height, a period and a share above zero", "fatigue", "listed")
    return found


class Tally:
    """The yearly damage at each hot spot, by sea state or wave and by heading."""

    def __init__(self, conditions: Sequence[Condition], spots: int) -> None:
        self.states = {key: i for i, key in enumerate(sorted({(one.height, one.period) for one in conditions}))}
        self.headings = {key: i for i, key in enumerate(sorted({one.heading for one in conditions}))}
        self.by_state: dict[int, Floats] = {}  # of those that have had any
        self.by_heading = np.zeros((len(self.headings), spots))
        self.error: Floats | None = None  # the standard error of the total, if it comes from sampling

    def add(self, condition: Condition, damage: Floats, spots: Ints | slice = slice(None)) -> None:
        state = self.states[condition.height, condition.period]
        self.by_state.setdefault(state, np.zeros(self.by_heading.shape[1], np.float32))[spots] += damage
        self.by_heading[self.headings[condition.heading], spots] += damage

    def divide(self, by: Floats) -> None:
        for part in (*self.by_state.values(), self.by_heading):
            part /= by

    @property
    def total(self) -> Floats:
        return self.by_heading.sum(axis=0)


def worst_spots(weld: Ints, damage: Floats) -> Ints:
    """Of each weld, the first hot spot with its greatest damage."""
    return np.lexsort((-damage, weld))[np.flatnonzero(np.diff(weld, prepend=-1))]

"""What the dates of observations say about them: repeats, steps, rates and seasons."""

from dataclasses import replace
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, listed
from jacket.model.observations import Observations

DAY = 86400.0
YEAR = 365.25 * DAY
SEASON = 85 * DAY  # a little under any three months
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
BLOCK = 24  # steps over which one is judged usual, so that a gap or an extra report does not count


def without_repeats(observations: Observations, notes: list[str], *, one_each: bool) -> Observations:
    """Each repeated row once. With `one_each`, of different values at one time only the greatest."""
    if not observations.times:
        return observations
    times, values = np.array(observations.times, dtype=float), np.array(observations.values, dtype=float)
    rows = np.column_stack([times, -values, observations.bearings or np.zeros(len(times))])
    kept = np.unique(rows, axis=0, return_index=True)[1]  # by time, the greatest first
    shared = np.diff(times[kept], prepend=-np.inf) == 0
    many = shared.mean() > 0.2
    if many and not (times % DAY).any():  # several a day, dated without the hour
        return observations
    if len(repeats := np.setdiff1d(np.arange(len(times)), kept)):
        notes.append(f"repeated rows are left out, {len(repeats)} in all, from {_date(times[repeats].min())}")
    if shared.any():
        clash = f"{shared.sum()} rows repeat a time with another value, from {_date(times[kept][shared][0])}"
        if one_each and many:
            raise InputError(f"{clash}; keep one site and one level, and give the times in full")
        notes.append(f"{clash}; {'the greatest is kept' if one_each else 'all are counted'}")
    kept = np.sort(kept[~shared] if one_each else kept)
    fields = {name: getattr(observations, name) for name in ("values", "bearings", "years", "times")}
    thinned: dict[str, Any] = {name: tuple(one[i] for i in kept) for name, one in fields.items() if one}
    return replace(observations, **thinned)


def check_annual(times: tuple[float, ...], mend: str) -> list[str]:
    """Annual maxima fall one to a year, though the year may start on any day, as a winter's does."""
    t = np.sort(times)
    if len(np.unique(_calendar(t, "Y"))) < len(t):
        starts = DAY * np.arange(365)[:, None]
        if not np.diff((t - starts) // YEAR).all(axis=1).any():
            close = int(np.diff(t).argmin())
            pair = f"{_date(t[close])} and {_date(t[close + 1])}"
            raise InputError(f"the dates do not fall one to a year, as {pair} show; {mend}")
        notes = ["two values share a calendar year, so they are taken as the maxima of years that start on another day"]
    else:
        notes = []
    if len(t) < 0.8 * (span := round(np.ptp(t) / YEAR) + 1):
        notes.append(f"{len(t)} values in {span} years are taken as annual maxima; storm peaks need --per-year")
    return notes


def check_rate(observations: Observations, per_year: float) -> list[str]:
    """Refuse a number of states or peaks a year that the dates contradict, and states that miss a season."""
    if not observations.times:
        rate = len(observations.years) / (len(set(observations.years)) or 1)
        return [f"the years given hold {rate:.4g} rows each, not {per_year:g}"] * (rate > 1.25 * per_year)
    t = _spread(observations.times)
    if not (steps := _usual_steps(t)):
        return _peak_notes(t, per_year)
    notes, rates = _season_notes(t, steps[-1]), [YEAR / step for step in steps]
    apart = f"the dates are {' and '.join(map(_duration, steps))} apart"
    found = f"{apart}, which is {' and '.join(f'{rate:.0f}' for rate in rates)} states a year"
    mean_rate = len(t) * YEAR / (np.ptp(t) + steps[0])
    if not rates[-1] / 1.25 <= per_year <= 1.25 * rates[0]:
        if abs(per_year / mean_rate - 1) > 0.15:
            raise InputError(f"{found}, not {per_year:g}; correct --per-year")
        return [
            *notes,
            f"{found}; {per_year:g} is right only if the gaps are calm weather, and too low if data are lost",
        ]
    if len(steps) > 1:
        notes.append(f"{found}; all rows weigh alike, at {per_year:g} a year, so thin them to one step")
    elif abs(per_year / rates[0] - 1) > 0.02:
        notes.append(f"{found}, but {per_year:g} is used")
    if len(steps) == 1 and (filled := mean_rate / rates[0]) < 0.9:
        notes.append(f"gaps take {1 - filled:.0%} of the time between the first and last dates, and may hide storms")
    return notes


def weighting_notes(times: tuple[float, ...]) -> list[str]:
    """Shares of rows are shares of time only at one step."""
    steps = _usual_steps(_spread(times)) if len(times) > 2 * BLOCK else []
    apart = " and ".join(map(_duration, steps))
    return [f"the dates are {apart} apart, and the shares are of rows, not of time"] * (len(steps) > 1)


def _spread(times: tuple[float, ...]) -> Floats:
    """Distinct and in order. Rows that share a date without an hour are spread evenly over their day."""
    distinct, first, counts = np.unique(np.sort(times), return_index=True, return_counts=True)
    if (distinct % DAY).any():
        return distinct
    place = np.arange(len(times)) - np.repeat(first, counts)
    return np.repeat(distinct, counts) + DAY * place / np.repeat(counts, counts)


def _usual_steps(t: Floats) -> list[float]:
    """The steps of a series of states, shortest first; none for storm peaks, which come days apart and at random."""
    steps = np.diff(t)
    if len(steps) < 2 or (np.median(steps) > DAY and np.mean(np.abs(np.diff(steps)) <= 0.11 * steps[1:]) < 0.6):
        return []
    usual = np.sort([np.quantile(b, 0.5, method="lower") for b in np.array_split(steps, len(steps) // BLOCK or 1)])
    groups = np.split(usual, np.flatnonzero(usual[1:] > 1.2 * usual[:-1]) + 1)
    main = [group for group in groups if len(group) >= 0.1 * len(usual) or group.sum() >= 0.1 * usual.sum()]
    return [float(np.median(group)) for group in main or [usual]]


def _season_notes(t: Floats, step: float) -> list[str]:
    if step > 32 * DAY:
        return []
    around = np.sort(t % YEAR)
    holes = np.diff(around, append=around[0] + YEAR) - step
    cover = 1 - holes[holes > 7 * DAY].sum() / YEAR
    counts = np.bincount(_calendar(t, "M") % 12, minlength=12)
    if cover < 0.75 or holes.max() > SEASON:
        empty = listed((MONTHS[month] for month in np.flatnonzero(counts == 0)), 12)
        none = f", and nothing of {empty}" if 0 in counts else ""
        raise InputError(f"the dates cover only {cover:.0%} of the calendar{none}, so a season is missing")
    thin = [MONTHS[month] for month in np.flatnonzero(counts < 0.7 * counts.mean())]
    return [f"the dates hold too little of {listed(thin, 12)}, so the seasons weigh unevenly"] if thin else []


def _peak_notes(t: Floats, per_year: float) -> list[str]:
    """The record began before its first peak and ended after its last, so the dates give the rate only roughly."""
    years = max(np.ptp(t) / YEAR * (len(t) + 1) / (len(t) - 1), 1.0)
    rate = len(t) / years
    found = f"the dates give {len(t)} peaks in about {years:.3g} years, or {rate:.3g} a year"
    if not 0.5 < per_year / rate < 2:
        raise InputError(f"{found}, not {per_year:g}; correct --per-year")
    return [f"{found}, but {per_year:g} is used"] * bool(abs(per_year / rate - 1) > 0.15)


def _calendar(t: Floats, unit: str) -> np.ndarray:
    """Whole years ("Y") or months ("M") since 1970."""
    return t.astype("int64").astype("datetime64[s]").astype(f"datetime64[{unit}]").astype("int64")


def _date(time: float) -> str:
    return str(np.datetime64(int(time), "s"))[:-3].replace("T", " ").removesuffix(" 00:00")


def _duration(step: float) -> str:
    units = ((DAY, "d"), (3600, "h"), (60, "min"))
    size, unit = next((one for one in units if step >= 0.99 * one[0]), (1, "s"))
    return f"{step / size:.3g} {unit}"

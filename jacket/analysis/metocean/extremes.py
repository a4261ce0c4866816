"""Return values, from annual maxima or from a year or more of sea states."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from jacket.analysis.metocean.results import DesignWave, MetoceanResult, require, steepness_notes
from jacket.analysis.metocean.sampling import check_annual, check_rate, without_repeats
from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings, unknown
from jacket.model.observations import GREATEST, Observations
from jacket.sea import extremes
from jacket.sea.statistics import rayleigh_largest

FITS = {"gumbel": extremes.small_sample_fit, "likelihood": extremes.likelihood_fit}
USUAL_YEARS = (2.0, 5.0, 10.0, 25.0, 50.0, 100.0)


@dataclass(frozen=True)
class Level:
    years: float
    value: float
    lower: float | None = None
    upper: float | None = None


@dataclass(frozen=True, eq=False)
class ReturnValues(MetoceanResult):
    kind: str
    method: str
    count: int
    mode: float  # of the annual maximum
    scale: float
    confidence: float | None
    years: float
    value: float
    levels: tuple[Level, ...]
    design_wave: DesignWave | None
    _points: Floats  # the annual variate and the value of each observation


def return_values(
    observations: Observations,
    years: float = 100.0,
    *,
    per_year: float | None = None,
    method: str | None = None,
    confidence: float | None = None,
    period: float | None = None,
) -> ReturnValues:
    """Gumbel's fit to annual maxima, or to sea states at `per_year` a year. In m or m/s, with `period` in s."""
    require("years", years, 1.1, 1e5)
    notes = list(observations.warnings)
    if per_year is not None:
        require("per_year", per_year, 0.1, 6e4)
        observations = without_repeats(observations, notes, one_each=True)
    x = np.sort(np.array(observations.values, dtype=float))
    if len(x) < (fewest := 5 if per_year is None else 20):
        raise InputError(f"a fit needs at least {fewest} values; found {len(x)}")
    if np.ptp(x[-max(10, len(x) // 5) :]) < 1e-6:
        raise InputError("the highest values are all the same, so nothing can be fitted")
    spans = np.unique([*USUAL_YEARS, years])
    y, ranked = extremes.return_variate(spans), extremes.ranked_variates(len(x))
    if per_year is None:
        method, confidence = "gumbel" if method is None else method, 0.9 if confidence is None else confidence
        if method not in FITS:
            raise InputError(unknown("method", method, FITS), "method")
        require("confidence", confidence, 0.5, 0.99)
        notes += _annual_notes(observations, years)
        mode, scale = map(float, FITS[method](x))
        variates = np.vstack([y, extremes.limit_variates(FITS[method], len(x), y, confidence)])
    else:
        if method is not None or confidence is not None:
            raise InputError("a method and a confidence go with annual maxima, not with sea states")
        notes += _state_notes(observations, per_year)
        method, (mode, scale), variates = "states", extremes.tail_fit(x), y[None]
        mode, ranked = mode + scale * math.log(per_year), ranked - math.log(per_year)  # F to the power per_year
    levels = tuple(Level(*row) for row in np.vstack([spans, np.maximum(mode + scale * variates, 0)]).T.tolist())
    value = next(level.value for level in levels if level.years == years)
    if not 0 < value <= 2 * GREATEST[observations.kind]:
        raise InputError(f"the fit gives {value:.3g} in {years:g} years, which no sea has; check the values")
    if value > GREATEST[observations.kind]:
        notes.append(f"the {years:g}-year value, {value:.3g}, is above any measured at sea")
    if x[-1] > value and years > len(x) / (per_year or 1):
        notes.append(f"the largest observation, {x[-1]:.3g}, is above the {years:g}-year value; look at the plot")
    if wave := _design_wave(observations.kind, value, years, period, notes):
        notes += steepness_notes(wave)
    fitted = observations.kind, method, len(x), mode, scale, confidence, years, value
    return ReturnValues(*fitted, levels, wave, np.array([ranked, x]), warnings=issue_warnings(notes))


def _annual_notes(observations: Observations, years: float) -> list[str]:
    count, mend = (
        len(observations.values),
        "give annual maxima, or say how many states or storm peaks a year holds (--per-year)",
    )
    if repeated := [year for year, times in Counter(observations.years).items() if times > 1]:
        raise InputError(f"the year {repeated[0]:g} comes more than once; {mend}")
    dated = bool(observations.years or observations.times)
    if count > (1000 if dated else 200):
        raise InputError(f"{count} values are too many to be annual maxima; {mend}")
    if min(observations.values) == 0:
        raise InputError("an annual maximum is zero; blank it if that year is missing")
    notes = [] if dated else [f"no years are given, so the values are taken as {count} annual maxima"]
    if observations.times and not observations.years:
        notes += check_annual(observations.times, mend)
    if count < 20 or years > 4 * count:
        notes.append(f"{count} years are a short record for a {years:g}-year value; heed the confidence limits")
    return notes


def _state_notes(observations: Observations, per_year: float) -> list[str]:
    count, notes = len(observations.values), check_rate(observations, per_year)
    if count < 0.75 * per_year:
        raise InputError(f"{count} states cover only {count / per_year:.0%} of a year, so a season may be missing")
    return [
        *notes,
        f"{count} states are taken as independent and as {count / per_year:.2f} years; "
        "so short a record may miss the storms that govern, and no confidence limits are given",
    ]


def _design_wave(kind: str, value: float, years: float, period: float | None, notes: list[str]) -> DesignWave | None:
    if kind == "wind":
        if period is not None:
            raise InputError("a wind has no wave period", "period")
        return None
    height, basis = value, f"The {years:g}-year single wave."
    if kind == "hs":
        height = rayleigh_largest(value, 1000)
        basis = f"The most probable largest of 1000 waves in the {years:g}-year Hs = {value:.3g} m."
        notes.append(f"the design wave is 1.86 Hs; over all storms the {years:g}-year wave may be up to a tenth higher")
    if period is None:
        period, root = 2.94 * math.sqrt(height), math.sqrt(height)  # DNV-RP-C205, for Norwegian waters
        notes.append(
            f"the wave's period is assumed as 2.94 √H; try {2.55 * root:.1f} to {3.32 * root:.1f} s, or give it"
        )
    else:
        require("period", period, 1, 30, "s")
    return DesignWave(height, period, basis)

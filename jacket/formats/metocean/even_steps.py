"""From a record's times as they were written to even steps, naming every gap."""

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import listed
from jacket.formats.metocean.spreadsheet import Sheet
from jacket.model.surface_record import FEWEST_SAMPLES
from jacket.sea.statistics import zero_crossings

MOST_FILLED = 0.1  # of the samples


def even_steps(
    sheet: Sheet, rows: Ints, times: Floats, resolution: float, level: Floats, notes: list[str]
) -> tuple[float, Floats]:
    """The step, and the elevations at that step over the longest stretch without a long gap."""
    if len(back := np.flatnonzero(np.diff(times) < 0)):
        raise sheet.error(rows[back[0] + 1], "time runs backwards; sort the rows, or split the file into its records")
    if (even := _unrounded(times, resolution)) is not None:
        times, tick = even, np.diff(np.unique(times)).min()
        notes.append(f"the times are rounded to {tick:g} s; the samples are taken as {even[1]:.6g} s apart")
    again = np.r_[False, np.diff(times) == 0]
    if len(clash := np.flatnonzero(again[1:] & (np.abs(np.diff(level)) > 0))):
        raise sheet.error(rows[clash[0] + 1], "the same time as the row before, with another elevation")
    if again.any():
        notes.append(f"repeated rows are left out at {sheet.place(rows[again])}")
        rows, times, level = rows[~again], times[~again], level[~again]
    present = ~np.isnan(level)
    if present.sum() < FEWEST_SAMPLES:
        raise sheet.error(rows[0], f"a record needs at least {FEWEST_SAMPLES} samples at different times")
    change = np.diff(times)
    usual = np.quantile(change, 0.5, method="lower")
    usual = change[np.abs(change / usual - 1) < 0.55].mean()
    absent = rows[~present]
    skipped = rows[1:][change > 1.55 * usual]
    rows, times, level = rows[present], times[present], level[present]

    periods = zero_crossings(usual, level)[1]
    short = max(3.5 * usual, min(periods.mean() / 8, 1.0) if len(periods) else 0.0)
    breaks = np.flatnonzero(np.diff(times) > short) + 1
    kept = max(np.split(np.arange(len(rows)), breaks), key=len)
    used = f"lines {sheet.lines[rows[kept[0]]]}-{sheet.lines[rows[kept[-1]]]}"
    if len(breaks):
        gaps = listed(f"{times[i] - times[i - 1]:g} s before line {sheet.lines[rows[i]]}" for i in breaks)
        if len(kept) < max(FEWEST_SAMPLES, len(rows) / 4):
            raise sheet.error(rows[breaks[0]], f"gaps leave no unbroken quarter of the record: {gaps}")
        notes.append(
            f"gaps too long to fill: {gaps}; only the longest unbroken stretch is used, {used} "
            f"({len(kept)} of {len(rows)} samples), so the largest wave may be left out"
        )
    rows, times, level = rows[kept], times[kept], level[kept]
    inside = (absent > rows[0]) & (absent < rows[-1])
    if inside.any():
        notes.append(f"missing values are interpolated at {sheet.place(absent[inside])}")
    if not inside.all():
        notes.append(f"missing values are left out at {sheet.place(absent[~inside])}")
    if len(skipped := skipped[(skipped > rows[0]) & (skipped <= rows[-1])]):
        notes.append(f"gaps in time are interpolated before {sheet.place(skipped)}")
    return _resampled(sheet, rows, times, resolution, usual, level, notes)


def _resampled(
    sheet: Sheet, rows: Ints, times: Floats, resolution: float, usual: float, level: Floats, notes: list[str]
) -> tuple[float, Floats]:
    change = np.diff(times) / usual
    if len(close := np.flatnonzero(change < 0.25)):
        raise sheet.error(rows[close[0] + 1], f"the step falls to under a quarter of the usual {usual:g} s")
    steps = np.maximum(np.round(change - 0.05), 1)
    places = np.r_[0, np.cumsum(steps)]
    if places[-1] + 1 - len(rows) > max(2, MOST_FILLED * places[-1]):
        message = f"over {MOST_FILLED:.0%} of the samples are missing, the first before this line, or the step changes"
        raise sheet.error(rows[1:][steps > 1][0], message)
    step, misfit = _fit(places, times)
    count = int(places[-1]) + 1
    if misfit > max(0.01 * step, 0.75 * resolution if resolution < 0.45 * step else 0.0):
        off = np.abs(change - steps)
        worst = sheet.place(rows[1:][off >= off.max() / 2])
        step = float(times[-1] - times[0]) / (count - 1)
        places = (times - times[0]) / step
        notes.append(f"the steps are uneven, most of all at {worst}; the record is resampled at {step:.6g} s")
    elif count == len(rows):
        return float(f"{step:.12g}"), level
    from scipy.interpolate import CubicSpline  # straight lines would cut the crests

    return float(f"{step:.12g}"), CubicSpline(places, level, bc_type="natural")(np.arange(count))


def _fit(places: Floats, times: Floats) -> tuple[float, float]:
    """The step of the straight line through the times, and their largest distance from it."""
    x, y = places - places.mean(), times - times.mean()
    step = float(np.sum(x * y) / np.sum(x * x))
    return step, float(np.abs(y - step * x).max())


def _unrounded(times: Floats, resolution: float) -> Floats | None:
    """Even times, if these are such times rounded as coarsely as their step: 0, 0, 1, 1 or 0.1, 0.2, 0.4, 0.5."""
    change, places = np.diff(times), np.arange(len(times))
    ticks = 1 + np.flatnonzero(change)
    if 3 <= len(ticks) < len(times) / 3:  # many samples share each time, and the clock's ticks give the step
        step, misfit = _fit(ticks.astype(float), times[ticks])
        runs = np.diff(np.r_[0, ticks, len(times)])
        if misfit <= 1.5 * step and runs.max() <= runs[1:-1].min() + 2:
            return step * places
    step, misfit = _fit(places, times)
    # One lost sample also lies within rounding of a line, but rounding repeats its pattern.
    odd = np.sum(np.abs(change - np.median(change)) > resolution / 2)
    rounded = 0 < step < 2 * resolution and misfit <= 0.75 * resolution and odd >= max(4, len(times) / 10)
    return step * places if rounded else None

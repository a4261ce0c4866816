"""The time of each row of a record, from numbers, timestamps or a column for each part of the time."""

import re
from datetime import date

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.formats.metocean.columns import LENGTHS, TIMES, YEAR_NAME, Column, numbers
from jacket.formats.metocean.spreadsheet import Sheet
from jacket.formats.metocean.timestamps import folded, full_year, moment

TIME_NAME = re.compile(r"t$|(elapsed|time|timestamp|zeit|tid|tijd|temps|tiempo|tempo)\b")
INDEX_NAME = re.compile(r"(|#|n|i|no|nr|id|idx|index|row|scan|count|record|sample)( ?(no|nr|number|index|#))?")
PARTS = {
    "year": YEAR_NAME.pattern,
    "month": "month|mon?|mes|mese|mois|monat|maand",
    "day": "day|dd|dy|dia|giorno|jour|tag|dag",
    "hour": "hours?|hh?|hr|hora|ora|heure|stunde|uur",
    "minute": "mins?|mn|minut[eo]s?|minuut",
    "second": "ss?|se[cgk]s?|se[cgk][ou]nd[eo]?s?",
    "millisecond": "ms|msec|millis|milliseconds?",
}
SECONDS = {"hour": 3600.0, "minute": 60.0, "second": 1.0, "millisecond": 1e-3}


def find_time_columns(sheet: Sheet, rows: list[int], columns: list[Column]) -> list[Column]:
    """Those that hold times, parts of a time or sample numbers."""
    parts, count = _parts(sheet, rows, columns).values(), sum(c.kind != "text" for c in columns)
    return [c for c in columns if c.kind == "moment" or c in parts or _counts_time(sheet, rows, c, count)]


def record_times(
    sheet: Sheet, rows: list[int], time_columns: list[Column], step: float | None, notes: list[str]
) -> tuple[Floats, float, bool]:
    """Seconds from the first row, the last place to which they are written, and whether the file gives their unit."""
    parts = _parts(sheet, rows, time_columns)
    timed = [c for c in time_columns if c.kind == "number" and _is_time(c) and c not in parts.values()]
    timed.sort(key=lambda c: not c.unit)
    moments = [c for c in time_columns if c.kind == "moment"]
    if ("second" in parts or _clock(sheet, rows, moments)) and not (len(timed) == 1 and timed[0].unit):
        times = _timestamps(sheet, rows, moments, parts)
        return times, _resolution(times), True
    counters = timed or [c for c in time_columns if c.kind == "number" and c not in parts.values()]
    unread = next((f"{c} holds no times in a known form" for c in time_columns if c.kind == "text"), None)
    if not counters:
        if step is None:
            raise InputError(f"{unread or 'found no column of times'}; give the step between samples", where=sheet.path)
        if unread:
            notes.append(f"{unread}, so any gaps go unseen")
        jumps = np.diff([sheet.lines[row] for row in rows])
        if len(after := np.array(rows[1:])[jumps > jumps.min()]):
            notes.append(f"lines without data are closed up, and may be lost samples, before {sheet.place(after)}")
        return step * np.arange(len(rows)), 0.0, False
    clock = counters[0]
    times = numbers(sheet, rows, clock)
    if len(bad := np.flatnonzero(np.isnan(times))):
        raise sheet.error(rows[bad[0]], f"expected a time, found {sheet.cell(rows[bad[0]], clock.index)!r}")
    assumed = _likely_unit(times)
    times = np.round(times - times[0], 6 if abs(times[0]) > 1e8 else 12)  # seconds since 1970 carry float noise
    if not timed and (np.median(np.diff(times)) == 1 or (clock.heading and INDEX_NAME.fullmatch(clock.name))):
        if step is None:
            raise InputError(f"{clock} seems to number the samples; give the step between them", where=sheet.path)
        return times * step, 0.0, False
    if clock.unit and clock.unit.split()[0].lower() not in TIMES:
        raise InputError(f"{clock} is in {clock.unit!r}; times must be in s, ms, min or h", where=sheet.path)
    if not clock.unit and step is None:
        notes.append(f"{clock} has no unit and is taken as time in {assumed}")
    scale = TIMES[(clock.unit or assumed).split()[0].lower()]
    return times * scale, _resolution(times) * scale, bool(clock.unit)


def _parts(sheet: Sheet, rows: list[int], columns: list[Column]) -> dict[str, Column]:
    """The columns that each hold one part of the date or of the time of day."""
    parts: dict[str, Column] = {}
    for column in (c for c in columns if c.kind != "moment"):
        heading = folded(column.heading).lstrip("# ")
        if heading == "mm":  # a month or a minute by its place, or else millimetres
            heading = "minute" if "hour" in parts else "month" if parts.keys() & {"year", "day"} else ""
        if name := next((name for name, pattern in PARTS.items() if re.fullmatch(pattern, heading)), None):
            parts.setdefault(name, column)
    if not {"year", "month", "day"} <= set(parts):
        parts = {name: column for name, column in parts.items() if name in SECONDS}
    values = {name: np.nan_to_num(numbers(sheet, rows, parts[name])) for name in SECONDS.keys() & parts.keys()}
    clock = _clock(sheet, rows, columns)
    split = not clock and {"minute", "second"} <= set(values) and values["second"].max() < 61
    split = split and not any((values[name] % 1).any() for name in values.keys() & {"hour", "minute"})
    kept = ["year", "month", "day", *(["hour", "minute", "second"] if split else [])]
    if "millisecond" in values and 0 <= values["millisecond"].min() <= values["millisecond"].max() < 1000:
        fractions = clock and any(re.search(r":\d\d[.,]\d", sheet.cell(row, clock.index)) for row in rows[:9])
        if (clock and not fractions) or (split and not (values["second"] % 1).any()):
            kept.append("millisecond")
    return {name: column for name, column in parts.items() if name in kept}


def _is_time(column: Column) -> bool:
    return bool(TIME_NAME.match(column.name)) or (column.unit or "").lower() in TIMES


def _counts_time(sheet: Sheet, rows: list[int], column: Column, columns: int) -> bool:
    """Whether the column holds times or sample numbers. Such a column rises, as the sea's surface does not."""
    if column.kind == "text":
        return bool(TIME_NAME.match(column.name) or re.search(r"\d:\d\d", sheet.cell(rows[0], column.index)))
    if columns == 1 or ((column.unit or "").lower() in LENGTHS and not TIME_NAME.match(column.name)):
        return False
    if TIME_NAME.match(column.name) and column.name != "t":  # T may be a temperature or a period
        return True
    if not (_is_time(column) or INDEX_NAME.fullmatch(column.name) or column.index == 0):
        return False
    change = np.diff(numbers(sheet, rows[:500], column))
    rises = bool(np.sum(change > 0) > 4 * np.sum(change < 0))
    return rises or (column.index == 0 and column.name == "t")


def _likely_unit(times: Floats) -> str:
    """Of times without one: a spreadsheet counts days from 1900, and a computer small units from 1970."""
    if 2e4 < times[0] < 8e4 and np.ptp(times) < 1e-4 * len(times):
        return "days"
    return next((unit for unit in ("milliseconds", "us", "ns") if 5e8 < times[0] * TIMES[unit] < 5e9), "seconds")


def _resolution(times: Floats) -> float:
    return next((10.0**-n for n in range(9) if np.abs(times - times.round(n)).max() < 1e-3 * 10.0**-n), 0.0)


def _clock(sheet: Sheet, rows: list[int], columns: list[Column]) -> Column | None:
    """The column with the time of day. A spreadsheet writes midnight as a bare date."""
    found = ((c, moment(sheet.cell(row, c.index))) for c in columns if c.kind == "moment" for row in rows[:2])
    return next((column for column, match in found if match and match[4]), None)


def _stamps(sheet: Sheet, rows: list[int], moments: list[Column], parts: dict[str, Column]) -> list[str]:
    """Each row's date and time of day as one text, from however many columns hold them."""

    def cells(column: Column | None) -> list[str]:
        return [sheet.cell(row, column.index) if column else "00:00" for row in rows]

    clock = _clock(sheet, rows, moments)
    times = cells(clock)
    if (first := moment(times[0])) and first[1]:
        return times
    if {"year", "month", "day"} <= set(parts):
        years, months, days = (cells(parts[name]) for name in ("year", "month", "day"))
        dates = [f"{full_year(y)}-{m}-{d}" for y, m, d in zip(years, months, days, strict=True)]
    elif dated := [c for c in moments if c != clock and not _clock(sheet, rows, [c])]:
        dates = cells(dated[0])
    else:
        return times
    return [f"{day} {time}".strip() for day, time in zip(dates, times, strict=True)]


def _timestamps(sheet: Sheet, rows: list[int], moments: list[Column], parts: dict[str, Column]) -> Floats:
    days: list[tuple[str, ...]] = []
    seconds, cycle = np.zeros(len(rows)), 3600 if "second" in parts and "hour" not in parts else 86400
    for name in SECONDS.keys() & parts.keys():
        seconds += SECONDS[name] * numbers(sheet, rows, parts[name])
    for i, (row, text) in enumerate(zip(rows, _stamps(sheet, rows, moments, parts), strict=True)):
        match = moment(text)
        if np.isnan(seconds[i]):
            raise sheet.error(row, "a part of the time is missing")
        if not match or (days and bool(match[1]) != bool(days[0][0])):
            raise sheet.error(row, f"expected a time like that of the first row, found {text!r}")
        hour, minute, second = (int(match[n] or 0) for n in (4, 5, 6))  # a bare date is midnight
        if match[7] and not match[6]:  # mm:ss.0, as a spreadsheet shows fractions of a second
            hour, minute, second, cycle = 0, hour, minute, 3600
        if minute > 59 or second > 60:
            raise sheet.error(row, f"{text!r} is not a time")
        if match[8]:
            hour = hour % 12 + 12 * (match[8].upper() == "P")
        if match[9]:
            minute -= int(match[9] + "1") * (60 * int(match[10]) + int(match[11] or 0))
        seconds[i] += 3600 * hour + 60 * minute + second + float((match[7] or "0").replace(",", "."))
        days.append(match.group(1, 2, 3))
    if not days[0][0]:  # only a short step over the top of the clock is midnight; any other fall is a fault
        seconds[1:] += cycle * np.cumsum(np.diff(seconds) < -cycle * 23 / 24)
        return np.round(seconds - seconds[0], 6)
    readings = []
    for order in [(0, 1, 2)] if len(days[0][0]) > 2 else [(2, 1, 0), (2, 0, 1), (0, 1, 2)]:
        number = {day: _day(*(int(day[n]) for n in order)) for day in set(days)}
        readings.append(np.array([number[day] - number[days[0]] for day in days]))
    valid = [reading for reading in readings if not np.isnan(reading).any()]
    if not valid:
        bad = 0 if np.isnan(readings[0][0]) else int(np.isnan(readings[0]).argmax())
        raise sheet.error(rows[bad], f"{'-'.join(days[bad])} is not a date; write it as year-month-day")
    # Only differences matter, and of day-first and month-first just one runs on unbroken over midnight.
    best = min(valid, key=lambda reading: np.abs(np.diff(reading)).sum())
    return np.round(86400 * best + seconds - seconds[0], 6)


def _day(year: int, month: int, day: int) -> float:
    try:
        return date(year + 2000 * (year < 100), month, day).toordinal()
    except ValueError:
        return np.nan

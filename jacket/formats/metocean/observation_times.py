"""The year and the date of each observation."""

import re
from collections import Counter
from datetime import date

import numpy as np

from jacket.arrays import Floats
from jacket.formats.metocean.columns import TIMES, YEAR_NAME, Column, name_and_unit, numbers
from jacket.formats.metocean.observation_names import name_of
from jacket.formats.metocean.record_times import PARTS
from jacket.formats.metocean.spreadsheet import Sheet
from jacket.formats.metocean.timestamps import MONTHS, folded, full_year, moment

DAY, EPOCH = 86400.0, date(1970, 1, 1).toordinal()
SERIAL_1970 = 25569  # a spreadsheet's number for 1 January 1970
DATE_NAME = re.compile(r".*(?:date|time|epoch|datum|dato|fecha|yyyymm).*|valid|data|zeit|tid|tijd|temps|tiempo")
# 1991-01, 19910113, 1991011306, 199101130600 and SWAN's 19910113.060000
COMPACT = re.compile(r"((?:18|19|20|21)\d\d)(?:-(\d\d)|(\d\d)(\d\d)(?:[._T ]?(\d\d)(?:(\d\d)(\d\d)?)?)?)", re.ASCII)
SWAN_TIME = re.compile(r"\d{8}\.\d{6}")


def observation_years(sheet: Sheet, rows: list[int], names: list[str]) -> tuple[float, ...]:
    """From a column of years, or else of dates; none unless every row has one."""
    columns = [i for i, name in enumerate(names) if name in ("winter", "season") or YEAR_NAME.fullmatch(folded(name))]
    if (at := next((i for i in columns if sheet.cell(rows[0], i)[:1].isdigit()), None)) is not None:
        found = [re.match(r"\d{4}|\d\d$", sheet.cell(row, at)) for row in rows]
    else:
        dates = [next(filter(None, map(moment, sheet.rows[row])), [""])[0] for row in rows]
        found = [re.search(r"\d{4}", date) for date in dates]
        counts = Counter(match[0] for match in found if match)
        if len(counts) > len(rows) / 2 and max(counts.values()) < 3:  # two winters may peak in one year
            return ()
    return tuple(float(match[0]) for match in found if match) if all(found) else ()


def observation_times(sheet: Sheet, head: int, rows: list[int], notes: list[str]) -> tuple[float, ...]:
    """Seconds since 1970; none unless every row has a date."""
    names = list(map(name_of, sheet.rows[head]))
    parts, sample = _parts(names), rows[:: len(rows) // 9 + 1]
    if names[0] == "column 1":
        parts = _unheaded_parts(sheet, rows)
    stamps = {i: found for i in range(len(names)) if (found := _first_stamp(sheet, sample, i))}
    dated = next((i for i, stamp in stamps.items() if stamp[1]), None)
    clock = next((i for i, stamp in stamps.items() if not stamp[1]), None)

    def cells(column: int) -> list[str]:
        return [sheet.cell(row, column) for row in rows]

    if dated is not None:
        times = _from_stamps(cells(dated))
    elif {"year", "month"} <= set(parts):
        days = cells(parts["day"]) if "day" in parts else ["1"] * len(rows)
        triples = zip(cells(parts["year"]), cells(parts["month"]), days, strict=True)
        times = DAY * np.array([_day(*triple) for triple in triples])
        if "day" not in parts:
            times, clock, parts = _over_months(times), None, {}
    else:
        columns = (i for i, name in enumerate(names) if DATE_NAME.fullmatch(name) or SWAN_TIME.match(cells(i)[0]))
        readings = (_from_numbers(sheet, rows, i, sheet.rows[head][i]) for i in columns if i != clock)
        times = next((one for one in readings if np.isfinite(one).mean() > 0.5), np.array([]))
    if not len(times):
        return ()
    if not (times[np.isfinite(times)] % DAY).any():
        if clock is not None:
            times += [_time_of_day(moment(text)) for text in cells(clock)]
        elif "hour" in parts:
            hours = _numbers(sheet, rows, parts["hour"])
            times += 3600 * (hours // 100 + hours % 100 / 60 if (hours > 24).any() else hours)  # 0630 is 06:30
            if "minute" in parts:
                times += 60 * _numbers(sheet, rows, parts["minute"])
    if len(bad := np.flatnonzero(~(np.abs(times) < 1e11))):
        notes.append(f"the dates are not checked, since none can be read at {sheet.place(rows[i] for i in bad)}")
        return ()
    return tuple(times.tolist())


def _parts(names: list[str]) -> dict[str, int]:
    """The columns that each hold one part of the date. M and MM are the month or the minute by their place."""
    parts: dict[str, int] = {}
    for i, name in enumerate(folded(name).lstrip("# ") for name in names):
        if name in ("m", "mm"):
            name = "minute" if "hour" in parts else "month"
        name = "day" if name == "d" and "month" in parts else name
        if part := next((part for part, pattern in PARTS.items() if re.fullmatch(pattern, name)), None):
            parts.setdefault(part, i)
    return parts


def _unheaded_parts(sheet: Sheet, rows: list[int]) -> dict[str, int]:
    """A file without headings may start with the year, the month and the day."""
    days = (_day(*(sheet.cell(row, i) for i in range(3))) if len(sheet.cell(row, 0)) == 4 else np.nan for row in rows)
    return {"year": 0, "month": 1, "day": 2} if all(abs(day) < 200 * 365 for day in days) else {}


def _over_months(starts: Floats) -> Floats:
    """Rows that give only their month are spread evenly over it."""
    order = np.argsort(starts, kind="stable")
    _, first, counts = np.unique(starts[order], return_index=True, return_counts=True)
    share = np.empty(len(starts))
    share[order] = (np.arange(len(starts)) - np.repeat(first, counts) + 0.5) / np.repeat(counts, counts)
    return starts + share * DAY * _month_lengths(starts)


def _month_lengths(starts: Floats) -> Floats:
    months = np.nan_to_num(starts).astype("int64").astype("datetime64[s]").astype("datetime64[M]")
    return ((months + 1).astype("datetime64[D]") - months.astype("datetime64[D]")).astype(float)


def _numbers(sheet: Sheet, rows: list[int], column: int) -> Floats:
    return numbers(sheet, rows, Column(column, "", "", None, "number"))


def _first_stamp(sheet: Sheet, sample: list[int], column: int) -> re.Match[str] | None:
    found = [stamp for row in sample if (stamp := moment(sheet.cell(row, column)))]
    return found[0] if 2 * len(found) > len(sample) else None


def _day(year: str, month: str, day: str) -> float:
    """Days since 1970, or nan."""
    if month.isalpha():
        month = next((str(n) for n, start in enumerate(MONTHS, 1) if re.match(start, folded(month))), "")
    try:
        number = date(int(full_year(year)), int(month), int(day)).toordinal()
    except (ValueError, OverflowError):
        return np.nan
    return number - EPOCH if len(year) in (2, 4) else np.nan


def _time_of_day(stamp: re.Match[str] | None) -> float:
    if not stamp:
        return np.nan
    hour, minute, second = (int(stamp[n] or 0) for n in (4, 5, 6))
    if stamp[8]:
        hour = hour % 12 + 12 * (stamp[8].upper() == "P")
    if stamp[9]:
        minute -= int(stamp[9] + "1") * (60 * int(stamp[10]) + int(stamp[11] or 0))
    return 3600.0 * hour + 60 * minute + second


def _from_stamps(texts: list[str]) -> Floats:
    """Of day first and month first, the reading whose dates exist, run in order and are the most even."""
    stamps = list(map(moment, texts))
    days = [stamp.group(1, 2, 3) if stamp and stamp[1] else ("", "", "") for stamp in stamps]
    readings = []
    for order in ((2, 1, 0), (2, 0, 1), (0, 1, 2)):
        number = {day: _day(*(day[n] for n in ((0, 1, 2) if len(day[0]) > 2 else order))) for day in set(days)}
        readings.append(np.array([number[day] for day in days]))
    return DAY * min(readings, key=_disorder) + np.array([_time_of_day(stamp) for stamp in stamps])


def _disorder(days: Floats) -> tuple[float, ...]:
    steps = np.diff(days)
    return np.isnan(days).sum(), min((steps < 0).sum(), (steps > 0).sum()), np.nansum(np.diff(np.sort(days)) ** 2)


def _from_numbers(sheet: Sheet, rows: list[int], column: int, heading: str) -> Floats:
    """Dates written without separators, a spreadsheet's day numbers, or seconds or milliseconds since 1970."""
    found = [COMPACT.fullmatch(sheet.cell(row, column).replace(",", ".")) for row in rows]
    times = np.full(len(rows), np.nan)
    for i, match in enumerate(found):
        if match:
            hour, minute, second = (int(match[n] or 0) for n in (5, 6, 7))
            times[i] = DAY * _day(match[1], match[2] or match[3], match[4] or "1") + 3600 * hour + 60 * minute + second
    if np.isfinite(times).mean() > 0.5:
        return _over_months(times) if any(match and match[2] for match in found) else times
    counts = _numbers(sheet, rows, column)
    stated = TIMES.get((name_and_unit(heading, TIMES)[1] or "").lower().split(" ")[0])
    for low, high, origin, unit in ((1.4e4, 8e4, SERIAL_1970, DAY), (1e8, 5e9, 0, 1.0), (1e11, 5e12, 0, 1e-3)):
        if stated in (None, unit) and (inside := (low < counts) & (counts < high)).mean() > 0.9:
            return np.round((np.where(inside, counts, np.nan) - origin) * unit)
    return times

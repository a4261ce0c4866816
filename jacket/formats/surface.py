"""A measured surface record from CSV. Whatever is assumed, repaired or left out is named in a warning."""

import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import InputError, listed, unknown
from jacket.formats.spreadsheet import BLANKS, MOMENT, Sheet, heading_and_unit, is_value, read_sheet
from jacket.model.surface import FEWEST_SAMPLES, HIGHEST, SurfaceRecord
from jacket.model.units import FOOT, INCH
from jacket.sea.statistics import zero_crossings


def _spellings(units: dict[str, float]) -> dict[str, float]:
    return {word: size for words, size in units.items() for word in words.split()}


LENGTHS = _spellings(
    {"m metre metres meter meters": 1.0, "dm": 0.1, "ft foot feet": FOOT, "in inch inches": INCH}
    | {f"{p[0]}m {p}metre {p}metres {p}meter {p}meters": size for p, size in (("centi", 0.01), ("milli", 0.001))}
)
TIMES = _spellings(
    {"s sec secs second seconds": 1.0, "ms msec millis millisecond milliseconds": 1e-3, "us µs μs": 1e-6}
    | {"min mins minute minutes": 60.0, "h hr hrs hour hours": 3600.0, "d day days": 86400.0}
)
UNITS = LENGTHS | TIMES
TIME_NAME = re.compile(r"t$|(elapsed|time|timestamp|zeit|tid|tijd|temps|tiempo|tempo)\b")
INDEX_NAME = re.compile(r"(|#|n|i|no|nr|id|idx|index|row|scan|count|record|sample)( ?(no|nr|number|index|#))?")
SURFACE_NAME = re.compile(r"(?<![a-z])(eta|η|zeta|elev|surface|water ?level|level|heave|wl|z(?![a-z]))")
OTHER_NAME = re.compile(r"(hs|hm0|hmax|swh|wvht|tp|tz|significant|pressure|force|voltage|volts|temperature)\b")
MISSING = re.compile(r"|[-+]?(nan|inf)|n/?a|null|none|missing|mm|[-?*.]+|#.*", re.IGNORECASE)
FLAG = re.compile(r"-?(99+(\.9+)?|9\.99+|999+\.\d+|3276[78]|65535)")
MOST_FILLED = 0.1  # of the samples


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    name: str
    unit: str | None
    kind: str  # "number", "moment" or "text"

    def __str__(self) -> str:
        return repr(self.heading) if self.heading else f"column {self.index + 1}"


def load_record(
    path: str | Path, column: str | int | None = None, step: float | None = None, unit: str | None = None
) -> SurfaceRecord:
    """Read surface elevations against time; docs/csv.md gives the forms.

    `column` is the elevation's heading or its number from 1, `step` is in seconds for a file without times,
    and `unit` is that of the elevations where the file gives none.
    """
    if step is not None and not 1e-6 <= step <= 1e6:
        raise InputError(f"must be a time above zero, from 1e-06 to 1e+06 s; found {step:g}", "step")
    sheet = read_sheet(path)
    notes: list[str] = []
    kinds = _kinds(sheet)
    rows = _data_rows(sheet, kinds, notes)
    columns = _columns(sheet, rows, kinds)
    clocks = [c for c in columns if c.kind == "moment" or _counts_time(sheet, rows, c, len(columns))]
    surface = _surface_column(sheet, columns, clocks, column, notes)
    scale = _length_unit(sheet, rows[0], surface, unit, notes)
    level = scale * _levels(sheet, rows, surface, len(kinds), notes)
    times, resolution, stated = _times(sheet, rows, [c for c in clocks if c != surface], step, notes)
    if len(wild := np.flatnonzero(np.abs(level) >= HIGHEST)):
        raise sheet.error(rows[wild[0]], f"{level[wild[0]]:g} m is not a level of the sea; check the unit")
    found, level = _even(sheet, np.array(rows), times, resolution, level, notes)
    if step is not None and abs(found / step - 1) > 0.01:
        if stated:
            raise sheet.error(rows[0], f"the times are {found:g} s apart, but the step given is {step:g} s")
        notes.append(f"the times are {found:g} apart and have no unit; the step given, {step:g} s, is used")
    if step is None or stated:
        step = found
    if not 1e-3 <= step <= 2:
        notes.append(f"a step of {step:g} s is unusual for a record of waves; check the unit of time")
    if 4 * level.std() > 25:
        notes.append(f"the significant height is {4 * level.std():.3g} m, above any measured sea; check the unit")
    try:
        return SurfaceRecord(step, level, tuple(f"{sheet.path}: {note}" for note in notes))
    except InputError as error:
        error.where = sheet.path
        raise


def _lines(sheet: Sheet, rows: Ints | list[int]) -> str:
    """Such as "lines 4-6, 9"."""
    lines = np.array([sheet.lines[row] for row in rows])
    runs = np.split(lines, np.flatnonzero(np.diff(lines) != 1) + 1)
    spans = (f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    return f"line{'s' * (len(lines) > 1)} {listed(spans, most=10)}"


# The table: which rows are data, and what each column holds.


def _kinds(sheet: Sheet) -> list[str]:
    """What each column holds, judged by the lower half of the file, which is clear of titles."""
    lower = sheet.rows[len(sheet.rows) // 2 :]
    sample = [row for row in lower[:: len(lower) // 200 + 1] if any(map(is_value, row))]
    sample = sample or [row for row in sheet.rows if any(map(is_value, row))]
    kinds = []
    for index in range(max(map(len, sample), default=0)):
        cells = [row[index] for row in sample if index < len(row) and not MISSING.fullmatch(row[index])]
        cells = cells or [row[index] for row in sheet.rows if index < len(row) and is_value(row[index])]
        moments, values = sum(bool(MOMENT.fullmatch(cell)) for cell in cells), sum(map(is_value, cells))
        kinds.append("text" if 2 * values <= len(cells) else "moment" if 2 * moments > values else "number")
    if "number" not in kinds:
        raise InputError("found no column of numbers", where=sheet.path)
    return kinds


def _data_rows(sheet: Sheet, kinds: list[str], notes: list[str]) -> list[int]:
    key = next(index for index, kind in enumerate(kinds) if kind != "text")

    def is_data(row: int) -> bool:
        cells = [sheet.cell(row, index) for index, kind in enumerate(kinds) if kind != "text"]
        gaps = (is_value(cell) or (cell != "mm" and MISSING.fullmatch(cell)) for cell in cells)
        return is_value(sheet.cell(row, key)) or (any(cells) and all(gaps))

    data = [is_data(row) for row in range(len(sheet.rows))]
    start = next((row for row in range(len(data)) if data[row : row + 3] == [True] * 3), None)
    if start is None or sum(data[start:]) < FEWEST_SAMPLES:
        raise InputError(f"a record needs at least {FEWEST_SAMPLES} rows of numbers together", where=sheet.path)
    # A damaged first row must not pass for the headings, which may be numbered 1, 2 but not 0.059.
    if start > 1 and any(is_value(cell) and re.search(r"[.,]\d", cell) for cell in sheet.rows[start - 1][key + 1 :]):
        raise sheet.error(start - 1, f"expected a row of headings or of data, found {sheet.cell(start - 1, key)!r}")
    rows = [row for row in range(start, len(data)) if data[row]]
    for row in range(start, rows[-1]):
        if not data[row] and sheet.rows[row] not in sheet.rows[:start]:  # a logger may repeat its headings
            raise sheet.error(row, f"expected a number or a time, found {sheet.cell(row, key)!r}")
    if outside := [row for row in range(start) if data[row]] + list(range(rows[-1] + 1, len(data))):
        notes.append(f"left out as no part of the table: {_lines(sheet, outside)}")
    return rows


def _columns(sheet: Sheet, rows: list[int], kinds: list[str]) -> list[Column]:
    width = len(kinds)
    above = [_aligned(sheet, row, kinds) for row in sheet.rows[max(rows[0] - 3, 0) : rows[0]]]
    headings, units = above[-1] if above else [], []
    for i in range(1, len(above)):
        words = [cell.lower() for cell in above[i] if cell]
        known = sum(word in UNITS or word[0] in "([" for word in words)
        named = any(TIME_NAME.match(word) for word in words)
        if above[i - 1] and known and not named and (3 * known >= len(words) or set(words) & set(LENGTHS)):
            headings, units = above[i - 1], above[i]
    if headings and sheet.separator != BLANKS:
        most = max(len(headings), 2)
        for row in rows:
            if len(sheet.rows[row]) > most and (sheet.separator == "," or len(sheet.rows[row]) > width):
                raise sheet.error(row, "more cells than headings; name every column, and quote decimal commas")
    if not headings and sheet.separator == ",":
        usual = int(np.median([len(sheet.rows[row]) for row in rows]))
        if long := [row for row in rows if len(sheet.rows[row]) > usual]:
            raise sheet.error(long[0], "more cells than the other rows have; quote decimal commas")
    columns = []
    for index, kind in enumerate(kinds):
        heading = headings[index] if index < len(headings) else ""
        name, unit = heading_and_unit(heading)
        suffix = re.fullmatch(r"(?:(.*?)(?: in |[ _/,.-]+))?([^ _/,.-]+)", name)
        if not unit and suffix and suffix[2] in UNITS and name not in ("h", "d"):
            name, unit = suffix[1] or "", suffix[2]
        below = units[index].strip("()[] ") if index < len(units) else ""
        if below.lower() in UNITS and unit and UNITS.get(unit.lower(), 0) not in (0, UNITS[below.lower()]):
            raise sheet.error(rows[0] - 1, f"{heading!r} has a second unit, {below!r}")
        unit = below if below.strip("-") and (unit or "").lower() not in UNITS else unit
        if kind != "text":
            columns.append(Column(index, heading, name.replace("_", " ").strip(" ."), unit, kind))
    return columns


def _aligned(sheet: Sheet, cells: list[str], kinds: list[str]) -> list[str]:
    """A row above the data as one cell for each column, or nothing if it is a title."""
    if sheet.separator != BLANKS or len(cells) == len(kinds):
        return cells if len(cells) > 1 or len(kinds) == 1 else []
    grouped = [part.strip() for part in re.findall(r"[^()\[\]]+[(\[][^()\[\]]*[)\]]", " ".join(cells))]
    for found in (cells, grouped):
        if len(found) == len(kinds):
            return found
        if len(found) == len(kinds) - 1 and kinds[:2] == ["moment", "moment"]:  # one heading over date and time
            return [found[0], *found]
    return []


def _numbers(sheet: Sheet, rows: list[int], column: Column) -> Floats:
    values = np.array([sheet.number(row, column.index) for row in rows], dtype=float)
    return np.where(np.abs(values) < 1e20, values, np.nan)  # beyond are the fill values of netCDF and instruments


def _is_time(column: Column) -> bool:
    return bool(TIME_NAME.match(column.name)) or (column.unit or "").lower() in TIMES


def _counts_time(sheet: Sheet, rows: list[int], column: Column, columns: int) -> bool:
    """Whether the column holds times or sample numbers. Such a column rises, as the sea's surface does not."""
    if columns == 1 or ((column.unit or "").lower() in LENGTHS and not TIME_NAME.match(column.name)):
        return False
    if TIME_NAME.match(column.name) and column.name != "t":  # T may be a temperature or a period
        return True
    if not (_is_time(column) or INDEX_NAME.fullmatch(column.name) or column.index == 0):
        return False
    change = np.diff(_numbers(sheet, rows[:500], column))
    rises = bool(np.sum(change > 0) > 4 * np.sum(change < 0))
    return rises or (column.index == 0 and column.name == "t")


def _surface_column(
    sheet: Sheet, columns: list[Column], clocks: list[Column], wanted: str | int | None, notes: list[str]
) -> Column:
    free = [c for c in columns if c not in clocks]
    choices = listed(map(str, free), most=12)
    if not free:
        raise InputError("found times but no column of elevations", where=sheet.path)
    if wanted is not None:
        text = str(wanted).strip().lower()
        found = [c for c in free if c.heading.lower() == text and isinstance(wanted, str)]
        found = found or [c for c in free if text.replace("_", " ") in (c.name, str(c.index + 1))]
        if len(found) != 1:
            cause = "several columns are called" if found else "no column of elevations is"
            raise InputError(f"{cause} {wanted!r}; give the heading or number of one of {choices}", where=sheet.path)
        return found[0]
    found = free if len(free) == 1 else [c for c in free if SURFACE_NAME.search(c.name)]
    if len(found) != 1:
        raise InputError(f"cannot tell which is the elevation; give the column, one of {choices}", where=sheet.path)
    if OTHER_NAME.match(found[0].name) or TIME_NAME.match(found[0].name):
        raise InputError(f"{found[0]} is not an elevation, and no other column holds plain numbers", where=sheet.path)
    if len(free) > 1:
        notes.append(f"{found[0]} is taken as the elevation, among {choices}; give the column to choose")
    return found[0]


def _length_unit(sheet: Sheet, first: int, column: Column, given: str | None, notes: list[str]) -> float:
    written = LENGTHS.get(re.split(r"[ ,]", (column.unit or "").lower())[0])  # "m above MSL" is in metres
    if given is not None:
        if (scale := LENGTHS.get(given.strip().lower())) is None:
            raise InputError(unknown("unit", given, ("m", "cm", "mm", "ft", "in")), "unit")
        if written not in (None, scale):
            raise InputError(f"{column} is in {column.unit}, but the unit given is {given}", where=sheet.path)
        return scale
    if written:
        return written
    if column.unit:
        raise InputError(f"{column} is in {column.unit!r}, which is not a length; give the unit", where=sheet.path)
    titles = " ".join([*sheet.comments, *(" ".join(row) for row in sheet.rows[:first])]).lower()
    for word in re.findall(r"[^\W\d_]+", titles):
        if word != "in" and LENGTHS.get(word, 1) != 1:
            raise InputError(f"{column} has no unit, and the file mentions {word!r}; give the unit", where=sheet.path)
    notes.append(f"{column} has no unit and is taken to be in metres")
    return 1.0


def _levels(sheet: Sheet, rows: list[int], column: Column, width: int, notes: list[str]) -> Floats:
    """The elevations as written, with nan where one is missing."""
    level, at = _numbers(sheet, rows, column), np.array(rows)
    if sheet.separator == BLANKS:  # between blanks, a short row does not show which of its cells is missing
        usual = min(width, np.median([len(sheet.rows[row]) for row in rows]))
        level[[len(sheet.rows[row]) < usual for row in rows]] = np.nan
    flags = np.isin(level, [value for value in np.unique(level) if FLAG.fullmatch(f"{value:.10g}")])
    sound = level[~flags & ~np.isnan(level)]
    if len(sound) < FEWEST_SAMPLES:
        raise InputError(f"{column} has fewer than {FEWEST_SAMPLES} usable values", where=sheet.path)
    middle = np.median(sound)
    away = np.abs(level - middle)
    sigma = np.quantile(np.abs(sound - middle), 0.9) / 1.645  # the deviation of a Gaussian sea, blind to spikes
    # 999 mm is a fair elevation in a real sea, so a flag must also stand clear of the measurements.
    flagged = flags & (away > min(8 * sigma, 1.5 * np.abs(sound - middle).max()))
    if flagged.any():
        shown = listed(f"{value:g}" for value in level[flagged])
        notes.append(f"{shown} is taken as a flag for a missing value at {_lines(sheet, at[flagged])}")
        level[flagged] = np.nan
    if (doubtful := flags & (level <= -999)).any():
        notes.append(f"kept as measured, but may flag a missing value: {_lines(sheet, at[doubtful])}")
    if (spikes := ~flagged & (away > 8 * sigma)).any():
        notes.append(f"kept as measured, but over 8 standard deviations from the rest: {_lines(sheet, at[spikes])}")
    runs = np.split(at, np.flatnonzero(np.diff(level) != 0) + 1)
    crossings = np.count_nonzero(np.diff(sound > middle))
    if stuck := [row for run in runs if len(run) >= max(8, len(sound) / (int(crossings) or 1)) for row in run]:
        notes.append(f"kept as measured, but the gauge seems stuck at {_lines(sheet, stuck)}")
    return level


# Time: from cells to seconds, and from seconds to even steps.


def _times(
    sheet: Sheet, rows: list[int], clocks: list[Column], step: float | None, notes: list[str]
) -> tuple[Floats, float, bool]:
    """Seconds from the first row, the last place to which they are written, and whether the file gives their unit."""
    timed = [c for c in clocks if c.kind == "number" and _is_time(c)]
    timed.sort(key=lambda c: not c.unit)
    moments = [c for c in clocks if c.kind == "moment"]
    if any(":" in sheet.cell(rows[0], c.index) for c in moments) and not (len(timed) == 1 and timed[0].unit):
        times = _timestamps(sheet, rows, moments)
        return times, _resolution(times), True
    counters = timed or [c for c in clocks if c.kind == "number"]
    if not counters:
        if step is None:
            raise InputError("found no column of times; give the step between samples", where=sheet.path)
        jumps = np.diff([sheet.lines[row] for row in rows])
        if len(after := np.array(rows[1:])[jumps > jumps.min()]):
            notes.append(f"lines without data are closed up, and may be lost samples, before {_lines(sheet, after)}")
        return step * np.arange(len(rows)), 0.0, False
    clock = counters[0]
    times = _numbers(sheet, rows, clock)
    if len(bad := np.flatnonzero(np.isnan(times))):
        raise sheet.error(rows[bad[0]], f"expected a time, found {sheet.cell(rows[bad[0]], clock.index)!r}")
    times = np.round(times - times[0], 6 if abs(times[0]) > 1e8 else 12)  # seconds since 1970 carry float noise
    if not timed and (np.median(np.diff(times)) == 1 or (clock.heading and INDEX_NAME.fullmatch(clock.name))):
        if step is None:
            raise InputError(f"{clock} seems to number the samples; give the step between them", where=sheet.path)
        return times * step, 0.0, False
    if clock.unit and clock.unit.split()[0].lower() not in TIMES:
        raise InputError(f"{clock} is in {clock.unit!r}; times must be in s, ms, min or h", where=sheet.path)
    if not clock.unit and step is None:
        notes.append(f"{clock} has no unit and is taken as time in seconds")
    scale = TIMES[clock.unit.split()[0].lower()] if clock.unit else 1.0
    return times * scale, _resolution(times) * scale, bool(clock.unit)


def _resolution(times: Floats) -> float:
    return next((10.0**-n for n in range(9) if np.abs(times - times.round(n)).max() < 1e-3 * 10.0**-n), 0.0)


def _timestamps(sheet: Sheet, rows: list[int], columns: list[Column]) -> Floats:
    clock = next(c for c in columns if ":" in sheet.cell(rows[0], c.index))
    dated = [c for c in columns if ":" not in sheet.cell(rows[0], c.index)]
    parts = [*dated[:1], clock] if len(sheet.cell(rows[0], clock.index).split(":")[0]) <= 2 else [clock]
    days: list[tuple[str, ...]] = []
    seconds, cycle = np.empty(len(rows)), 86400
    for i, row in enumerate(rows):
        text = " ".join(sheet.cell(row, c.index) for c in parts).strip()
        match = MOMENT.fullmatch(text)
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
        seconds[i] = 3600 * hour + 60 * minute + second + float((match[7] or "0").replace(",", "."))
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


def _fit(places: Floats, times: Floats) -> tuple[float, float]:
    """The step of the straight line through the times, and their largest distance from it."""
    x, y = places - places.mean(), times - times.mean()
    step = float(np.sum(x * y) / np.sum(x * x))
    return step, float(np.abs(y - step * x).max())


def _unrounded(times: Floats, resolution: float) -> Floats | None:
    """Even times, if these are such times rounded as coarsely as their step: 0, 0, 1, 1 or 0.1, 0.2, 0.4, 0.5."""
    change, places = np.diff(times), np.arange(len(times))
    step, misfit = _fit(places, times)
    # One lost sample also lies within rounding of a line, but rounding repeats its pattern.
    odd = np.sum(np.abs(change - np.median(change)) > resolution / 2)
    rounded = 0 < step < 2 * resolution and misfit <= 0.75 * resolution and odd >= max(4, len(times) / 10)
    return step * places if rounded else None


def _even(
    sheet: Sheet, rows: Ints, times: Floats, resolution: float, level: Floats, notes: list[str]
) -> tuple[float, Floats]:
    """The step, and the elevations at that step over the longest stretch without a long gap."""
    if len(back := np.flatnonzero(np.diff(times) < 0)):
        raise sheet.error(rows[back[0] + 1], "time runs backwards; sort the rows, or split the file into its records")
    if (even := _unrounded(times, resolution)) is not None:
        times = even
        notes.append(f"the times are rounded to {resolution:g} s; the samples are taken as {even[1]:.6g} s apart")
    again = np.r_[False, np.diff(times) == 0]
    if len(clash := np.flatnonzero(again[1:] & (np.abs(np.diff(level)) > 0))):
        raise sheet.error(rows[clash[0] + 1], "the same time as the row before, with another elevation")
    if again.any():
        notes.append(f"repeated rows are left out at {_lines(sheet, rows[again])}")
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
        notes.append(f"missing values are interpolated at {_lines(sheet, absent[inside])}")
    if not inside.all():
        notes.append(f"missing values are left out at {_lines(sheet, absent[~inside])}")
    if len(skipped := skipped[(skipped > rows[0]) & (skipped <= rows[-1])]):
        notes.append(f"gaps in time are interpolated before {_lines(sheet, skipped)}")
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
        worst = _lines(sheet, rows[1:][off >= off.max() / 2])
        step = float(times[-1] - times[0]) / (count - 1)
        places = (times - times[0]) / step
        notes.append(f"the steps are uneven, most of all at {worst}; the record is resampled at {step:.6g} s")
    elif count == len(rows):
        return float(f"{step:.12g}"), level
    from scipy.interpolate import CubicSpline  # straight lines would cut the crests

    return float(f"{step:.12g}"), CubicSpline(places, level, bc_type="natural")(np.arange(count))

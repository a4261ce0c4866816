"""A measured surface record from CSV. Whatever is assumed, repaired or left out is named in a warning."""

import re
from pathlib import Path

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, listed, located, unknown
from jacket.formats.metocean.columns import (
    FLAG,
    LENGTHS,
    MISSING,
    TIMES,
    Column,
    aligned,
    column_kinds,
    name_and_unit,
    numbers,
    unit_mentioned,
)
from jacket.formats.metocean.even_steps import even_steps
from jacket.formats.metocean.force_column import read_force
from jacket.formats.metocean.record_times import TIME_NAME, find_time_columns, record_times
from jacket.formats.metocean.spreadsheet import BLANKS, Sheet, is_value, read_sheet
from jacket.model.surface_record import FEWEST_SAMPLES, HIGHEST, SurfaceRecord

UNITS = LENGTHS | TIMES
SURFACE_NAME = re.compile(r"(?<![a-z])(eta|η|zeta|elev|surface|water ?level|level|heave|wl|(?:out)?z(?![a-z]))")
OTHER_NAME = re.compile(
    r"(hs|hm0|hmax|swh|wvht|tp|tz|significant|pressure|force|voltage|volts|temperature)\b"
    r"|.*\b(acc|accel\w*|vel|velocity)\b"
)


def load_record(
    path: str | Path,
    column: str | int | None = None,
    step: float | None = None,
    unit: str | None = None,
    *,
    force: str | int | None = None,
) -> SurfaceRecord:
    """Read surface elevations against time into m and s; docs/csv.md gives the forms.

    `column` is the elevation's heading or its number from 1, `step` is in seconds for a file without times,
    and `unit` is that of the elevations where the file gives none. `force` is the column of the force on a pile.
    """
    if step is not None and not 1e-6 <= step <= 1e6:
        raise InputError(f"must be a time above zero, from 1e-06 to 1e+06 s; found {step:g}", "step")
    sheet = read_sheet(path)
    notes: list[str] = []
    kinds = column_kinds(sheet)
    rows = _data_rows(sheet, kinds, notes)
    columns = _columns(sheet, rows, kinds, notes)
    time_columns = find_time_columns(sheet, rows, columns)
    loads = None
    if force is not None:
        taken, loads = read_force(sheet, rows, [c for c in columns if c not in time_columns], force, notes)
        columns = [c for c in columns if c != taken]
    surface = _surface_column(sheet, columns, time_columns, column, notes)
    scale = _length_unit(sheet, rows[0], surface, unit, notes)
    level = scale * _levels(sheet, rows, surface, len(kinds), notes)
    times, resolution, stated = record_times(sheet, rows, [c for c in time_columns if c != surface], step, notes)
    if len(wild := np.flatnonzero(np.abs(level) >= HIGHEST)):
        raise sheet.error(rows[wild[0]], f"{level[wild[0]]:g} m is not a level of the sea; check the unit")
    if loads is not None:  # the two must lose the same rows, to stay in step
        missing = np.isnan(level + loads)
        level[missing] = loads[missing] = np.nan
    found, level = even_steps(sheet, np.array(rows), times, resolution, level, notes)
    if loads is not None:
        loads = even_steps(sheet, np.array(rows), times, resolution, loads, [])[1]
        if len(loads) != len(level):
            raise InputError("gaps put the force out of step with the surface; cut them out", where=sheet.path)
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
    with located({(): sheet.path}):
        return SurfaceRecord(step, level, tuple(f"{sheet.path}: {note}" for note in notes), loads)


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
        notes.append(f"left out as no part of the table: {sheet.place(outside)}")
    fewest = min(len(sheet.rows[row]) for row in rows[:-1])
    if len(sheet.rows[rows[-1]]) < fewest and fewest > 2:  # even its last cell may have lost digits
        notes.append(f"the last row is cut off, and is left out: {sheet.place([rows.pop()])}")
    return rows


def _columns(sheet: Sheet, rows: list[int], kinds: list[str], notes: list[str]) -> list[Column]:
    width = len(kinds)
    above = [aligned(sheet, row, kinds) for row in sheet.rows[max(rows[0] - 3, 0) : rows[0]]]
    headings, units = above[-1] if above else [], []
    for i in range(1, len(above)):
        words = [cell.lower() for cell in above[i] if cell]
        known = sum(word in UNITS or word[0] in "([" for word in words)
        named = any(TIME_NAME.match(word) for word in words)
        if above[i - 1] and known and not named and (3 * known >= len(words) or set(words) & set(LENGTHS)):
            headings, units = above[i - 1], above[i]
    if headings and sheet.separator != BLANKS:
        most = max(len(headings), 2)
        marked = []
        for row in (row for row in rows if len(sheet.rows[row]) > most):
            # A Spotter buoy flags samples in an unnamed column. A decimal comma would push a number there instead.
            if kinds[most - 1 : most] == ["number"] and "".join(sheet.rows[row][most:]).isalpha():
                marked.append(row)
            elif sheet.separator == "," or len(sheet.rows[row]) > width:
                raise sheet.error(row, "more cells than headings; name every column, and quote decimal commas")
        if marked:
            notes.append(f"kept as measured, but marked in a last column that has no heading: {sheet.place(marked)}")
    if not headings and sheet.separator == ",":
        usual = int(np.median([len(sheet.rows[row]) for row in rows]))
        if long := [row for row in rows if len(sheet.rows[row]) > usual]:
            raise sheet.error(long[0], "more cells than the other rows have; quote decimal commas")
    columns = []
    for index, kind in enumerate(kinds):
        heading = headings[index] if index < len(headings) else ""
        name, unit = name_and_unit(heading, UNITS)
        below = units[index].strip("()[] ") if index < len(units) else ""
        if below.lower() in UNITS and unit and UNITS.get(unit.lower(), 0) not in (0, UNITS[below.lower()]):
            raise sheet.error(rows[0] - 1, f"{heading!r} has a second unit, {below!r}")
        unit = below if below.strip("-") and (unit or "").lower() not in UNITS else unit
        columns.append(Column(index, heading, name, unit, kind))
    return columns


def _surface_column(
    sheet: Sheet, columns: list[Column], time_columns: list[Column], wanted: str | int | None, notes: list[str]
) -> Column:
    free = [c for c in columns if c.kind != "text" and c not in time_columns]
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
    stated = (column.unit or "").lower()  # "m above MSL" is in metres, but "m x 100" and "m per s" are not
    written = None if re.search(r"[ x×*/]10|\bper\b", stated) else LENGTHS.get(re.split(r"[ ,]", stated)[0])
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
    if word := unit_mentioned(sheet, first, LENGTHS):
        raise InputError(f"{column} has no unit, and the file mentions {word!r}; give the unit", where=sheet.path)
    notes.append(f"{column} has no unit and is taken to be in metres")
    return 1.0


def _levels(sheet: Sheet, rows: list[int], column: Column, width: int, notes: list[str]) -> Floats:
    """The elevations as written, with nan where one is missing."""
    level, at = numbers(sheet, rows, column), np.array(rows)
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
        notes.append(f"{shown} is taken as a flag for a missing value at {sheet.place(at[flagged])}")
        level[flagged] = np.nan
    if (doubtful := flags & (level <= -999)).any():
        notes.append(f"kept as measured, but may flag a missing value: {sheet.place(at[doubtful])}")
    if (spikes := ~flagged & (away > 8 * sigma)).any():
        notes.append(f"kept as measured, but over 8 standard deviations from the rest: {sheet.place(at[spikes])}")
    runs = np.split(at, np.flatnonzero(np.diff(level) != 0) + 1)
    crossings = np.count_nonzero(np.diff(sound > middle))
    if stuck := [row for run in runs if len(run) >= max(8, len(sound) / (int(crossings) or 1)) for row in run]:
        notes.append(f"kept as measured, but the gauge seems stuck at {sheet.place(stuck)}")
    return level

"""A ground acceleration record, from a PEER .AT2 file or a CSV file. Its unit is never guessed."""

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings, listed
from jacket.formats.metocean.columns import LENGTHS, MISSING, TIMES
from jacket.formats.metocean.spreadsheet import Sheet, is_value, read_sheet
from jacket.formats.text import TextFile, read_text
from jacket.model.environment import STANDARD_GRAVITY as G
from jacket.model.ground_record import MOST_SAMPLES, STRONGEST, GroundRecord

NAMED = {"g": G, "g's": G, "mg": G / 1000, "%g": G / 100, "gal": 0.01, "gals": 0.01}
PER_SECOND_SQUARED = re.compile(r"([a-z]+?)(?:[/_](?:s|sec)(?:2|[/_](?:s|sec))|[.·*]?s-2|ps2|/ss)")
CHOICES = "g, m/s2, cm/s2, gal, mm/s2, ft/s2 or in/s2"
NUMBER = r"[-+]?(?:\d{1,20}(?:\.\d{0,30})?|\.\d{1,30})(?:[eEdD][-+]?\d{1,3})?"
SAMPLE = re.compile(rf"{NUMBER}(?=[-+]|$)", re.ASCII)  # a fixed format leaves no blank before a minus sign
COUNTS = (  # of NGA-West2, and of the older databases
    re.compile(rf"NPTS\s*=\s*(\d{{1,9}})[\s,;]+DT\s*=\s*({NUMBER})\s*(?:SEC\w*|S\b|[,;]|$)", re.IGNORECASE),
    re.compile(rf"^\s*(\d{{1,9}})[\s,]+({NUMBER})\s+NPTS\s*,?\s*DT", re.IGNORECASE),
)
HEAD = 30  # lines within which a header ends
TIME_NAME = re.compile(r"t|times?|zeit|temps|tiempo|tempo|tid|tijd|elapsed( time)?")
OTHER_MOTION = re.compile(r"\b(vel|disp|dis\b)")


class _Heading(NamedTuple):
    text: str
    name: str
    unit: str | None


def acceleration_unit(text: str | None) -> float | None:
    """Its size in m/s², or None if it is no unit of acceleration."""
    word = re.sub(r"\s|\^|\*\*", "", unicodedata.normalize("NFKC", text or "").lower().replace("−", "-"))
    match = PER_SECOND_SQUARED.fullmatch(word)
    return LENGTHS.get(match[1]) if match else NAMED.get(word)


def load_ground(
    path: str | Path, column: str | int | None = None, step: float | None = None, unit: str | None = None
) -> GroundRecord:
    """Read a ground acceleration into m/s² and s, from a PEER .AT2 file or a CSV file.

    `column` is its heading or its number from 1, `step` is in seconds for a file without times, and `unit` is that of
    the accelerations where the file gives none.
    """
    if unit is not None and not acceleration_unit(unit):
        raise InputError(f"{unit!r} is not a unit of acceleration; give {CHOICES}", "unit")
    file = read_text(path)
    own_step, values, own_unit, lines = _read_peer(file) if _is_peer(file) else _read_table(read_sheet(path), column)
    if own_step and step is not None and not abs(step / own_step - 1) < 1e-3:
        raise InputError(f"the file's step is {own_step:g} s, not the {step:g} s that was given", where=file.name)
    if not own_step and step is None:
        raise InputError("the file has no times; give the time between samples with --step", where=file.name)
    size = _size(file.name, own_unit, unit) / G
    worst = int(np.abs(values).argmax())
    peak, notes = abs(float(values[worst])) * size, []
    if peak > STRONGEST:
        raise InputError(f"{peak:.3g} g is no earthquake's; check this value and the unit", where=file.at(lines[worst]))
    if not 0.002 <= peak <= 2:
        notes.append(f"the peak of {peak:.3g} g is unusual for a design earthquake; check the unit")
    if abs(values.mean()) > 0.1 * abs(values[worst]):
        notes.append(f"the mean is {values.mean() * size:.3g} g, where an earthquake's is zero; it is not removed")
    if (step := own_step or step or 0.0) > 0.05:
        notes.append(f"a step of {step:g} s holds no motion quicker than {2 * step:g} s")
    try:
        record = GroundRecord(step, values * size * G, Path(path).name, tuple(f"{file.name}: {one}" for one in notes))
    except InputError as error:
        raise InputError(str(error), where=file.name) from None
    issue_warnings(record.warnings)
    return record


def holds_ground_motion(path: str | Path, column: str | None, unit: str | None) -> bool:
    """Whether the file says that it does: by PEER's header, or by the unit of what would be read."""
    file = read_text(path)
    if _is_peer(file) or acceleration_unit(unit):
        return True
    if not re.search(r"(?i)(?<![a-z])(m?g|gals?)\b|s(ec)?\W{0,2}[2²]|[/_]s(ec)?/?s", file.text[:5000]):
        return False
    sheet = read_sheet(path)
    headings = _headings(sheet, _first_row(sheet))
    chosen = [headings[_named(sheet, headings, column)]] if column else [one for one in headings if not _is_time(one)]
    units = [one.unit for one in chosen]
    return any(map(acceleration_unit, units)) and not any((one or "").lower() in LENGTHS for one in units)


def _size(where: str, own: str | None, given: str | None) -> float:
    stated, told = acceleration_unit(own), acceleration_unit(given)
    if own and not stated and (not told or own.lower().partition("/")[0] in LENGTHS):
        raise InputError(f"its unit, {own!r}, is not one of acceleration: {CHOICES}", where=where)
    if stated and told and stated != told:
        raise InputError(f"the file gives its unit as {own}, not the {given} that was given", where=where)
    if size := stated or told:
        return size
    raise InputError(
        f"the file gives no unit; write it in the heading, as in `acceleration (g)`, or give --unit: {CHOICES}",
        where=where,
    )


def _is_peer(file: TextFile) -> bool:
    if Path(file.name).suffix.lower() in (".at2", ".vt2", ".dt2"):
        return True
    head = file.text[:5000]
    counted = any(form.search(line) for line in head.split("\n")[:HEAD] for form in COUNTS)
    return counted and bool(re.search(r"(?im)^[^#%\n]*TIME (SERIES|HISTORY) IN UNITS", head))


def _read_peer(file: TextFile) -> tuple[float | None, Floats, str | None, list[int]]:
    lines = file.text.split("\n")
    counts = [(n, match) for n, line in enumerate(lines[:HEAD], 1) for form in COUNTS if (match := form.search(line))]
    if not counts:
        raise InputError("found no line with NPTS and DT in seconds, as an .AT2 file's fourth has", where=file.name)
    last, match = counts[0]
    count, step, title = int(match[1]), _number(match[2]), " ".join(lines[:last])
    if other := re.search(r"(?i)(VELOCITY|DISPLACEMENT)\s+TIME", title):
        raise InputError(
            f"this is a record of {other[1].lower()}; give the .AT2 file, of acceleration", where=file.name
        )
    if not (2 <= count <= MOST_SAMPLES and step > 0):
        raise InputError(f"NPTS must lie between 2 and {MOST_SAMPLES:,}, and DT be above zero", where=file.at(last))
    values, places = list[float](), list[int]()
    for n, line in enumerate(lines[last:], last + 1):
        if len(values) >= count and re.match(r"\W*END\b", line, re.IGNORECASE):
            break
        for word in line.split():
            if len(word) > 400 or "".join(found := SAMPLE.findall(word)) != word:
                raise InputError(f"{word[:30]!r} is not a number", where=file.at(n))
            values += map(_number, found)
            places += [n] * len(found)
        if len(values) > count + 100:
            break
    if len(values) < count or any(values[count:]):  # zeros may fill the last line
        found_count = len(values) if len(values) < count else "more"
        raise InputError(f"NPTS is {count}, but the file holds {found_count} values", where=file.at(last))
    unit = re.search(r"(?i)UNITS\s+OF\s+([^\s.,;]+)", title)
    return step, np.array(values[:count]), unit[1] if unit else None, places


def _number(text: str) -> float:
    return float(text.lower().replace("d", "e"))


def _read_table(sheet: Sheet, column: str | int | None) -> tuple[float | None, Floats, str | None, list[int]]:
    first = _first_row(sheet)
    rows, headings = range(first, len(sheet.rows)), _headings(sheet, first)
    if len(rows) > MOST_SAMPLES:
        raise InputError(f"more than {MOST_SAMPLES:,} samples", where=sheet.path)
    if longer := next((row for row in rows if len(sheet.rows[row]) > len(headings)), None):
        raise sheet.error(longer, "this row has more cells than the first; give one row for each instant")
    filled = [i for i in range(len(headings)) if sheet.cell(first, i) or headings[i].text]
    time = next((i for i in filled if _is_time(headings[i])), None)
    if time is None and len(filled) > 1 and not headings[filled[0]].text:
        time = filled[0]
    others = [i for i in filled if i != time]
    likely = [i for i in others if acceleration_unit(headings[i].unit) or "acc" in headings[i].name] or others
    if column is None and len(likely) != 1:
        names = listed(headings[i].text or str(i + 1) for i in likely)
        cause = f"choose the accelerations with --column: {names}" if likely else "found no column of accelerations"
        raise InputError(cause, where=sheet.path)
    chosen = likely[0] if column is None else _named(sheet, headings, column)
    if chosen == time or OTHER_MOTION.search(headings[chosen].name):
        raise InputError(f"column {headings[chosen].text or chosen + 1} holds no accelerations", where=sheet.path)
    step = None if time is None else _step(sheet, rows, _numbers(sheet, rows, time), headings[time].unit)
    if step is None and (gaps := np.flatnonzero(np.diff(sheet.lines[first:]) > 1)).size not in (0, len(rows) - 1):
        raise sheet.error(first + int(gaps[0]) + 1, "the line above has no sample, and there are no times to go by")
    return step, _numbers(sheet, rows, chosen), headings[chosen].unit, sheet.lines[first:]


def _first_row(sheet: Sheet) -> int:
    """Of the data: the first that starts with a number and is followed by another."""
    starts = [is_value(next(filter(None, row), "")) for row in sheet.rows[: 10 * HEAD]]
    first = next((i for i in range(len(starts) - 1) if starts[i] and starts[i + 1]), None)
    if first is None:
        raise InputError("found no rows of numbers", where=sheet.path)
    if any(starts[:first]) and all(map(is_value, filter(None, sheet.rows[starts.index(True)]))):
        return starts.index(True)  # a bad second row must not hide the first
    while first and _is_spoilt(sheet.rows[first - 1], len(sheet.rows[first])):
        first -= 1
    return first


def _is_spoilt(row: list[str], width: int) -> bool:
    """Whether it is a row of data with a bad first cell, which must not pass for the headings."""
    return len(row) == width and (all(map(is_value, row[1:])) if width > 1 else bool(MISSING.fullmatch(row[0])))


def _headings(sheet: Sheet, first: int) -> list[_Heading]:
    """From the row above the data, or from the two above if the nearer holds only units."""
    above = [row for row in sheet.rows[max(first - 2, 0) : first] if len(row) >= len(sheet.rows[first]) - 1]
    width = max(len(sheet.rows[first]), len(sheet.rows[first + 1]))
    if above and len(above[-1]) < width and not all(_unit_alone(cell) for cell in above[-1]):
        above = []  # a title
    cells = [[*row, *[""] * width][: max(width, len(above[-1]))] for row in above]
    texts = cells[-1] if cells else [""] * width
    if len(cells) == 2 and all(_unit_alone(cell) or not cell.strip("-()[] ") for cell in texts):
        texts = [f"{a} ({b.strip('()[] ')})" if b.strip("-()[] ") else a for a, b in zip(*cells, strict=False)]
    return [_heading(text) for text in texts] + [_heading("")] * (width - len(texts))


def _unit_alone(text: str) -> bool:
    word = text.strip("()[] ").lower()
    return bool(acceleration_unit(word) or word in TIMES or word.partition("/")[0] in LENGTHS)


def _heading(text: str) -> _Heading:
    """Such as `acc (g)`, `acc [m/s^2]`, `acc_g`, `acc in cm/s2` or `gal`."""
    plain = " ".join(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).lower().split())[:200]
    if match := re.fullmatch(r"(.*)[(\[]([^()\[\]]*)[)\]]", plain):
        return _Heading(text, match[1].strip(" _"), match[2].strip() or None)
    for start in (0, *(one.end() for one in re.finditer(r"[ _,/-]+", plain))):
        if acceleration_unit(plain[start:]) or (plain[start:] in TIMES and plain not in ("h", "d")):
            name = re.sub(r" in$", "", plain[:start].strip(" _,/-"))
            if name.rpartition("_")[2].rpartition(" ")[2] not in LENGTHS:  # not the seconds of a speed
                return _Heading(text, name, plain[start:])
    return _Heading(text, plain, None)


def _is_time(heading: _Heading) -> bool:
    return bool(TIME_NAME.fullmatch(heading.name)) or heading.unit in TIMES


def _named(sheet: Sheet, headings: list[_Heading], column: str | int) -> int:
    word = str(column).strip().lower()
    found = [i for i, one in enumerate(headings) if word in (one.text.lower(), one.name)]
    if len(found) == 1:
        return found[0]
    if not found and re.fullmatch(r"[0-9]{1,6}", word) and 1 <= int(word) <= len(headings):
        return int(word) - 1
    names = listed(one.text or str(i + 1) for i, one in enumerate(headings))
    raise InputError(f"{column!r} does not name one column; there are {names}", where=sheet.path)


def _numbers(sheet: Sheet, rows: range, column: int) -> Floats:
    values = np.array([sheet.number(row, column) for row in rows], dtype=float)
    if len(bad := np.flatnonzero(~(np.abs(values) < 1e20))):
        row = rows[int(bad[0])]
        raise sheet.error(row, f"{sheet.cell(row, column)[:30]!r} in column {column + 1} is not a usable number")
    return values


def _step(sheet: Sheet, rows: range, times: Floats, unit: str | None) -> float:
    if unit and unit not in TIMES:
        raise InputError(f"{unit!r} is not a unit of time, such as s or ms", where=sheet.path)
    step = float(times[-1] - times[0]) / (len(times) - 1)
    # Times may be rounded, but a lost row moves some by half a step or more.
    if not step > 0 or np.abs(times - times[0] - step * np.arange(len(times))).max() > 0.26 * step:
        odd = int(np.abs(np.diff(times) - np.median(np.diff(times))).argmax())
        raise sheet.error(rows[odd + 1], "the times must rise in even steps; resample the record, or mend this row")
    if not unit and step >= 1:
        raise InputError(
            f"the times rise by {step:g}; give their unit in the heading, as `time (ms)`", where=sheet.path
        )
    return float(f"{step * TIMES[unit or 's']:.12g}")

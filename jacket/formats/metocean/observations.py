"""Wave heights or wind speeds from CSV, with their years and directions."""

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from jacket.errors import InputError, listed, located, unknown
from jacket.formats.metocean.columns import (
    FLAG,
    LENGTHS,
    MISSING,
    SPEEDS,
    YEAR_NAME,
    aligned,
    column_kinds,
    name_and_unit,
    unit_mentioned,
    with_slash,
)
from jacket.formats.metocean.spreadsheet import BLANKS, Sheet, is_value, read_sheet
from jacket.formats.metocean.timestamps import folded, moment
from jacket.model.observations import GREATEST, KINDS, UNITS, Observations

MEASURES = LENGTHS | SPEEDS
NAMES = {
    "hs": r"(?:annual )?(?:max(?:imum)? )?(?:sea surface wave )?"
    r"(?:h ?s|v?h ?m0|hsig|swh|wvht|significant (?:wave )?height)(?: max| \(h(?:s|m0)\))?",
    "hmax": r"h ?max",
    "wind": r"(?:annual )?(?:max(?:imum)? )?(?:wind(?: ?speed)?|wspd|u ?10)",
}
SUMMARY = re.compile(r"(?:sum|totals?|mean|average|(?:max|min)(?:imum)?)\b", re.IGNORECASE)
DIRECTION = re.compile(r".*\b(?:dir|direction|bearing|from|towards|mwd|vmdr|wdir)\b.*")
OWNERS = {"wind": r"wind|wdir", "wave": r"wave|mwd|vmdr|swell", "current": r"current"}
POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")


def load_observations(
    path: str | Path,
    column: str | int | None = None,
    *,
    kind: str | None = None,
    unit: str | None = None,
    directions: str | None = None,
    direction_column: str | int | None = None,
) -> Observations:
    """Read one column of heights or speeds into m or m/s; docs/metocean.md gives the forms.

    Bearings, in degrees, are read only if `directions` says that they are "from" or "towards".
    """
    if kind is not None and kind not in KINDS:
        raise InputError(unknown("kind", kind, KINDS), "kind")
    sheet, head = _table(read_sheet(path), column)
    headings, notes = [name_and_unit(text, MEASURES) for text in sheet.rows[head]], list[str]()
    meanings = [_kind(name) for name, _ in headings]
    likely = [i for i, one in enumerate(meanings) if (one and kind in (None, one)) or len(meanings) == 1]
    at = _choose(sheet, head, column, likely, "column")
    if (found := meanings[at] or kind) is None or kind not in (None, found):
        raise sheet.error(head, f"{sheet.rows[head][at]!r} is {found or 'unclear'}; the kind is hs, hmax or wind")
    scale = _scale(sheet, head, headings[at][1], unit, found, notes)
    turn, way = _directions(sheet, head, found, directions, direction_column)
    rows, absent = [], []
    for row in _data_rows(sheet, head):
        lost = _is_missing(sheet, row, at, GREATEST[found] / scale)
        if lost or (way is not None and _is_missing(sheet, row, way, 360) and sheet.number(row, at) != 0):
            absent.append(row)
        else:
            rows.append(row)
    if not rows:
        raise sheet.error(head, f"no row holds a value for {sheet.rows[head][at]!r}")
    if absent:
        notes.append(f"rows with a missing value are left out, {len(absent)} in all: {sheet.place(absent)}")
    values = [_number(sheet, row, at) for row in rows]
    sound = max((value for value in values if not FLAG.fullmatch(f"{value:.10g}")), default=math.inf)
    for row, value in zip(rows, values, strict=True):
        if value > 1.5 * sound:
            raise sheet.error(row, f"{value:g} seems to flag a missing value; blank it")
    bearings = [] if way is None else [(_bearing(sheet, row, way) + turn) % 360 for row in rows]
    origins: dict[Any, str] = {("values", i): sheet.error(row, "").where for i, row in enumerate(rows)}
    with located({**origins, (): sheet.path}):
        return Observations(
            found,  # type: ignore[arg-type]
            tuple(value * scale for value in values),
            tuple(bearings),
            _years(sheet, rows, [name for name, _ in headings]),
            tuple(f"{sheet.path}: {note}" for note in notes),
        )


def _table(sheet: Sheet, column: str | int | None) -> tuple[Sheet, int]:
    """The sheet with exactly one heading over each column, taking in any row of units, and the row of headings."""
    head = _heading_row(sheet, column)
    if head < 0:
        numbered = [f"column {i + 1}" for i in range(max(map(len, sheet.rows)))]
        return replace(sheet, rows=[numbered, *sheet.rows], lines=[sheet.lines[0], *sheet.lines]), 0
    rows, lines = list(sheet.rows), list(sheet.lines)
    rows[head] = _over_columns(sheet, head)
    if _holds_units(sheet, head + 1):
        for i, (heading, below) in enumerate(zip(rows[head], _over_columns(sheet, head + 1), strict=False)):
            stated, unit = (name_and_unit(heading, MEASURES)[1] or "").lower(), below.strip("()[]- ")
            if unit and stated not in MEASURES:
                rows[head][i] = f"{heading} ({unit})"
            elif unit and MEASURES.get(unit.lower()) not in (None, MEASURES[stated]):
                raise sheet.error(head + 1, f"{heading!r} has a second unit, {unit!r}")
        del rows[head + 1], lines[head + 1]
    return replace(sheet, rows=rows, lines=lines), head


def _over_columns(sheet: Sheet, row: int) -> list[str]:
    cells = aligned(sheet, sheet.rows[row], column_kinds(sheet)) if sheet.separator == BLANKS else sheet.rows[row]
    if not cells:
        raise sheet.error(row, "this row does not match the columns; put quotes round a heading that holds blanks")
    return list(cells)


def _holds_units(sheet: Sheet, row: int) -> bool:
    cells = sheet.rows[row] if row < len(sheet.rows) else []
    units = (with_slash(cell.strip("()[] ")).lower() for cell in cells if cell != "MM")  # which is a missing value
    return any(unit in MEASURES for unit in units) and not any(map(is_value, cells))


def _data_rows(sheet: Sheet, head: int) -> range:
    rows, width = range(head + 1, len(sheet.rows)), len(sheet.rows[head])
    dated = 2 * sum(sheet.cell(row, 0)[:1].isdigit() for row in rows) > len(rows)
    for row in rows:
        first, count = sheet.cell(row, 0), len(sheet.rows[row])
        if count > width:
            raise sheet.error(row, "this row has more cells than there are headings")
        named = dated and count > 1 and first[:1].isalpha() and not (MISSING.fullmatch(first) or moment(first))
        if named or SUMMARY.match(first):
            raise sheet.error(row, f"{first!r} is not an observation; delete this row")
        if sheet.separator == BLANKS and 1 < count < width:
            raise sheet.error(row, "a cell is missing, and blanks do not show which; write NaN in its place")
    return rows


def _is_missing(sheet: Sheet, row: int, column: int, greatest: float) -> bool:
    """Blank, or a flag such as 99.0 or -999 that cannot be a measurement."""
    if (value := sheet.number(row, column)) is None:
        return bool(MISSING.fullmatch(sheet.cell(row, column)))
    return not 0 <= value <= greatest and bool(FLAG.fullmatch(f"{value:.10g}"))


def _name(heading: str) -> str:
    return name_and_unit(heading, MEASURES)[0]


def _kind(name: str) -> str | None:
    return next((kind for kind, pattern in NAMES.items() if re.fullmatch(pattern, name)), None)


def _heading_row(sheet: Sheet, column: str | int | None) -> int:
    """-1 if there is none."""
    valued = [any(map(is_value, cells)) for cells in sheet.rows[:1000]]
    for row, cells in enumerate(sheet.rows[: len(valued)]):
        named = any(_kind(_name(cell)) or _name(cell) == _name(str(column)) for cell in cells)
        title = len(cells) == 1 and any(len(below) > 1 for below in sheet.rows[row + 1 : row + 3])
        below = row + 1 + _holds_units(sheet, row + 1)
        more = any(_kind(_name(cell)) for cells in sheet.rows[below : below + 3] for cell in cells)
        if named and not title and not valued[row] and (any(valued[below : below + 1]) or not more):
            return row
    if not any(valued):
        raise sheet.error(0, "expected a row of headings, such as year, Hs (m), and rows of numbers under it")
    above = valued.index(True) - 1
    return above - (above > 0 and _holds_units(sheet, above))


def _choose(sheet: Sheet, head: int, asked: str | int | None, likely: list[int], option: str) -> int:
    cells = sheet.rows[head]
    if asked is not None:
        text = str(asked).strip().lower()
        likely = [i for i, cell in enumerate(cells) if text in (str(i + 1), cell.lower(), _name(cell))]
    if len(likely) != 1:
        raise sheet.error(head, f"choose the {option} by its heading or number, from {listed(map(repr, cells), 16)}")
    return likely[0]


def _scale(sheet: Sheet, head: int, stated: str | None, given: str | None, kind: str, notes: list[str]) -> float:
    known = SPEEDS if kind == "wind" else LENGTHS
    units = [unit.lower() for unit in (stated, given) if unit is not None]
    for unit in units:
        if unit not in known:
            usual = (word for word in known if word.isascii() and len(word) < 5)
            raise sheet.error(head, unknown(f"unit of {KINDS[kind]}", unit, usual))
    if len({known[unit] for unit in units}) > 1:
        raise sheet.error(head, f"the column is in {stated}, but the unit given is {given}")
    if not units:
        if word := unit_mentioned(sheet, head + 1, known):
            raise sheet.error(head, f"the file mentions {word!r}, but the column has no unit; give the unit")
        notes.append(f"the {KINDS[kind]} has no unit and is taken in {UNITS[kind]}")
    return known[units[0]] if units else 1.0


def _directions(
    sheet: Sheet, head: int, kind: str, sense: str | None, column: str | int | None
) -> tuple[float, int | None]:
    """The turn that makes the bearings "from", and their column."""
    if sense is None and column is None:
        return 0.0, None
    if sense not in ("from", "towards"):
        raise InputError("say whether the bearings are 'from' or 'towards'", "directions")
    names = [text.lower().replace("_", " ") for text in sheet.rows[head]]
    others = "|".join(words for owner, words in OWNERS.items() if owner != ("wind" if kind == "wind" else "wave"))
    likely = [i for i, name in enumerate(names) if DIRECTION.fullmatch(name) and not re.search(others, name)]
    at = _choose(sheet, head, column, likely, "direction column")
    if re.search(r"\bfrom\b(?! (?:true )?n)" if sense == "towards" else r"\bto(?:wards?)?\b", names[at]):
        raise sheet.error(head, f"{sheet.rows[head][at]!r} contradicts directions {sense!r}")
    if re.search(r"\b(?:rad|radians?|headings?)\b", names[at]):
        raise sheet.error(head, f"{sheet.rows[head][at]!r}: a rose takes bearings, in degrees clockwise from north")
    return 180.0 * (sense == "towards"), at


def _number(sheet: Sheet, row: int, column: int) -> float:
    if (value := sheet.number(row, column)) is None:
        raise sheet.error(row, f"expected a number in column {column + 1}; found {sheet.cell(row, column)!r}")
    return value


def _bearing(sheet: Sheet, row: int, column: int) -> float:
    text = sheet.cell(row, column).upper()
    if text in POINTS or _is_missing(sheet, row, column, 360):  # only a calm comes here without a direction
        return 22.5 * POINTS.index(text) if text in POINTS else 0.0
    if not 0 <= (bearing := _number(sheet, row, column)) <= 360:
        raise sheet.error(row, f"{text} is not a bearing from 0 to 360 degrees; blank it if it is missing")
    return bearing


def _years(sheet: Sheet, rows: list[int], names: list[str]) -> tuple[float, ...]:
    """From a column of years, or else of dates; none unless every row has one."""
    columns = [i for i, name in enumerate(names) if name in ("winter", "season") or YEAR_NAME.fullmatch(folded(name))]
    if (at := next((i for i in columns if sheet.cell(rows[0], i)[:1].isdigit()), None)) is not None:
        found = [re.match(r"\d{4}|\d\d$", sheet.cell(row, at)) for row in rows]
    else:
        dates = [next(filter(None, map(moment, sheet.rows[row])), [""])[0] for row in rows]
        found = [re.search(r"\d{4}", date) for date in dates]
        if len({match[0] for match in found if match}) > len(rows) / 2:  # two winters may peak in one year
            return ()
    return tuple(float(match[0]) for match in found if match) if all(found) else ()

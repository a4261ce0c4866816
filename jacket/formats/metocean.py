"""Wave heights or wind speeds from CSV, with their years and directions."""

import math
import re
from pathlib import Path
from typing import Any

from jacket.errors import InputError, listed, located, unknown
from jacket.formats.spreadsheet import MOMENT, Sheet, heading_and_unit, is_value, read_sheet
from jacket.formats.surface import FLAG, LENGTHS, MISSING
from jacket.model.observations import KINDS, UNITS, Observations
from jacket.model.units import FOOT

KNOT = 1852 / 3600
SPEEDS = {"m/s": 1.0, "ft/s": FOOT, "km/h": 1 / 3.6, "mph": 0.44704}
SPEEDS |= dict.fromkeys(("kn", "kt", "kts", "knot", "knots"), KNOT)
NAMES = {
    "hs": r"(?:annual )?(?:max(?:imum)? )?(?:h ?s|h ?m0|hsig|swh|wvht|significant (?:wave )?height)(?: max)?",
    "hmax": r"h ?max",
    "wind": r"(?:annual )?(?:max(?:imum)? )?(?:wind(?: ?speed)?|wspd|u ?10)",
}
DIRECTION = re.compile(r".*\b(?:dir|direction|bearing|from|towards|mwd|wdir)\b.*")
OWNERS = {"wind": r"wind|wdir", "wave": r"wave|mwd|swell", "current": r"current"}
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
    """Read one column of heights or speeds; docs/metocean.md gives the forms.

    Bearings are read only if `directions` says that they are "from" or "towards".
    """
    if kind is not None and kind not in KINDS:
        raise InputError(unknown("kind", kind, KINDS), "kind")
    sheet = read_sheet(path)
    head = _heading_row(sheet, column)
    headings, notes = [_parts(text) for text in sheet.rows[head]], list[str]()
    meanings = [_kind(name) for name, _ in headings]
    at = _choose(sheet, head, column, [i for i, one in enumerate(meanings) if one and kind in (None, one)], "column")
    if (found := meanings[at] or kind) is None or kind not in (None, found):
        raise sheet.error(head, f"{sheet.rows[head][at]!r} is {found or 'unclear'}; the kind is hs, hmax or wind")
    scale = _scale(sheet, head, headings[at][1], unit, found, notes)
    turn, way = _directions(sheet, head, found, directions, direction_column)
    rows, absent = [], []
    for row in range(head + 1, len(sheet.rows)):
        if len(sheet.rows[row]) > len(headings):
            raise sheet.error(row, "this row has more cells than there are headings")
        if re.match(r"(?i)(?:sum|total|mean|average|max|min)", sheet.cell(row, 0)):
            raise sheet.error(row, f"{sheet.cell(row, 0)!r} is not an observation; delete this row")
        if MISSING.fullmatch(sheet.cell(row, at)) or (
            way is not None and MISSING.fullmatch(sheet.cell(row, way)) and sheet.number(row, at) != 0
        ):
            absent.append(str(sheet.lines[row]))
        else:
            rows.append(row)
    if not rows:
        raise sheet.error(head, f"no row holds a value for {sheet.rows[head][at]!r}")
    if absent:
        notes.append(f"rows with a missing value are left out, {len(absent)} in all: line {listed(absent)}")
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


def _parts(text: str) -> tuple[str, str | None]:
    """The name and unit of a heading such as `Hs (m)` or `hs_m`."""
    name, unit = heading_and_unit(text.replace("_", " "))
    stem, _, last = name.rpartition(" ")
    return (stem, last) if stem and not unit and last in LENGTHS | SPEEDS else (name, unit)


def _kind(name: str) -> str | None:
    return next((kind for kind, pattern in NAMES.items() if re.fullmatch(pattern, name)), None)


def _heading_row(sheet: Sheet, column: str | int | None) -> int:
    first = next((row for row, cells in enumerate(sheet.rows) if any(map(is_value, cells))), 0)
    for row, cells in enumerate(sheet.rows):
        named = any(_kind(_parts(cell)[0]) or _parts(cell)[0] == _parts(str(column))[0] for cell in cells)
        title = len(cells) == 1 and any(len(below) > 1 for below in sheet.rows[row + 1 : row + 3])
        if named and not title and not any(map(is_value, cells)):
            return row
    if not first:
        raise sheet.error(0, "expected a row of headings, such as year, Hs (m), and rows of numbers under it")
    return first - 1


def _choose(sheet: Sheet, head: int, asked: str | int | None, likely: list[int], option: str) -> int:
    cells = sheet.rows[head]
    if asked is not None:
        text = str(asked).strip().lower()
        likely = [i for i, cell in enumerate(cells) if text in (str(i + 1), cell.lower(), _parts(cell)[0])]
    if len(likely) != 1:
        raise sheet.error(head, f"choose the {option} by its heading or number, from {listed(map(repr, cells), 16)}")
    return likely[0]


def _scale(sheet: Sheet, head: int, stated: str | None, given: str | None, kind: str, notes: list[str]) -> float:
    known = SPEEDS if kind == "wind" else LENGTHS
    units = [unit.lower() for unit in (stated, given) if unit is not None]
    for unit in units:
        if unit not in known:
            raise sheet.error(head, unknown(f"unit of {KINDS[kind]}", unit, known))
    if len({known[unit] for unit in units}) > 1:
        raise sheet.error(head, f"the column is in {stated}, but the unit given is {given}")
    if not units:
        titles = " ".join([*sheet.comments, *(cell for cells in sheet.rows[: head + 1] for cell in cells)]).lower()
        if named := [word for word in re.findall(r"[a-z/]+", titles) if word != "in" and known.get(word, 1) != 1]:
            raise sheet.error(head, f"the file mentions {named[0]!r}, but the column has no unit; give the unit")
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
    if text in POINTS or MISSING.fullmatch(text):  # only a calm comes here without a direction
        return 22.5 * POINTS.index(text) if text in POINTS else 0.0
    if not 0 <= (bearing := _number(sheet, row, column)) <= 360:
        raise sheet.error(row, f"{text} is not a bearing from 0 to 360 degrees; blank it if it is missing")
    return bearing


def _years(sheet: Sheet, rows: list[int], names: list[str]) -> tuple[float, ...]:
    """From a column of years, or else of dates; none unless every row has one."""
    at = next((i for i, name in enumerate(names) if name in ("year", "yr", "yy", "yyyy", "winter", "season")), None)
    if at is not None:
        found = [re.match(r"\d{4}|\d\d$", sheet.cell(row, at)) for row in rows]
    else:
        dates = [next((cell for cell in sheet.rows[row] if MOMENT.fullmatch(cell)), "") for row in rows]
        found = [re.search(r"\d{4}", date) for date in dates]
        if len({match[0] for match in found if match}) > len(rows) / 2:  # two winters may peak in one year
            return ()
    return tuple(float(match[0]) for match in found if match) if all(found) else ()

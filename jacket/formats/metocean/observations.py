"""Wave heights or wind speeds from a table, with their dates and directions."""

import math
import re
from pathlib import Path
from typing import Any

from jacket.errors import InputError, listed, located, unknown
from jacket.formats.metocean.columns import FLAG, LENGTHS, MISSING, SPEEDS, name_and_unit, unit_mentioned, with_slash
from jacket.formats.metocean.observation_names import (
    MEASURES,
    OF_CURRENT,
    OF_WIND,
    RARER_NAMES,
    component_pairs,
    is_component,
    kind_of,
    level_of,
    likely_columns,
    likely_directions,
    name_of,
)
from jacket.formats.metocean.observation_table import data_rows, headed_table
from jacket.formats.metocean.observation_times import observation_times, observation_years
from jacket.formats.metocean.spreadsheet import Sheet, read_sheet
from jacket.model.observations import GREATEST, KINDS, UNITS, Observations

POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
VARIABLE = re.compile(r"vrb|var|vbl|variable|calm", re.IGNORECASE)  # in place of a direction
SWAN_FLAG = -9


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
    A wind's two components give both its speed and its bearing.
    """
    if kind is not None and kind not in KINDS:
        raise InputError(unknown("kind", kind, KINDS), "kind")
    if directions not in ("from", "towards") and (directions, direction_column) != (None, None):
        raise InputError("say whether the bearings are 'from' or 'towards'", "directions")
    sheet, head = headed_table(read_sheet(path), column)
    names, notes = list(map(name_of, sheet.rows[head])), list[str]()
    found, columns = _measured_columns(sheet, head, column, kind, notes)
    scale = _scale(sheet, head, columns, unit, found, notes)
    way = None
    if directions and (len(columns) == 1 or direction_column is not None):
        likely = likely_directions(sheet.rows[head], found, level_of(names[columns[0]]))
        way = _direction_column(sheet, head, likely, directions, direction_column, notes)
    rows = _usable_rows(sheet, head, columns, way, GREATEST[found] / scale, notes)
    parts = [_values(sheet, rows, at, signed=len(columns) == 2) for at in columns]
    values, bearings = parts[0] if len(parts) == 1 else list(map(math.hypot, *parts)), []
    if way is not None:
        bearings = [(_bearing(sheet, row, way) + 180 * (directions == "towards")) % 360 for row in rows]
    elif directions:
        bearings = [math.degrees(math.atan2(-u, -v)) % 360 for u, v in zip(*parts, strict=True)]
        grid = "; x and y are taken as east and north, but a model's grid may be turned"
        notes.append("the directions come from the components" + grid * bool(re.search(r"\bx", names[columns[0]])))
    origins: dict[Any, str] = {("values", i): sheet.error(row, "").where for i, row in enumerate(rows)}
    times = observation_times(sheet, head, rows, notes)
    with located({**origins, (): sheet.path}):
        return Observations(
            found,  # type: ignore[arg-type]
            tuple(value * scale for value in values),
            tuple(bearings),
            observation_years(sheet, rows, names),
            tuple(f"{sheet.path}: {note}" for note in notes),
            times,
        )


def _measured_columns(
    sheet: Sheet, head: int, asked: str | int | None, kind: str | None, notes: list[str]
) -> tuple[str, list[int]]:
    """The kind, and its column or the columns of its eastward and northward components."""
    cells = sheet.rows[head]
    names, likely = list(map(name_of, cells)), likely_columns(cells, kind)
    pairs = component_pairs(names)
    currents = [i for i in pairs if OF_CURRENT.fullmatch(names[i]) and not OF_WIND.fullmatch(names[i])]
    if asked is None and currents and not likely:
        both = f"{cells[currents[0]]!r} and {cells[pairs[currents[0]]]!r}"
        raise sheet.error(head, f"{both} are the components of a current; only waves and winds are read")
    at = _choose(sheet, head, asked, likely, "column")
    columns = next(([*pair] for pair in pairs.items() if at in pair), [at])
    name = names[columns[0]]
    meaning = "wind" if len(columns) == 2 else kind_of(name) or kind_of(name, RARER_NAMES)
    if (found := meaning or kind) is None or kind not in (None, found):
        raise sheet.error(head, f"{cells[at]!r} is {found or 'unclear'}; the kind is hs, hmax or wind")
    if len(columns) == 2:
        both = " and ".join(repr(cells[i]) for i in columns)
        if kind is None and not OF_WIND.fullmatch(name):
            raise sheet.error(head, f"{both} are components, perhaps of a current; give the kind if they are a wind's")
        notes.append(f"{both} are taken as components, and the speed as √(u² + v²)")
        if columns[0] in currents:
            notes.append(f"{both} seem to be a current's, but the results call it a wind")
    elif is_component(name) and re.search(r"wi?nd|grd|cur|water", name) and not re.search(r"speed|spd", name):
        raise sheet.error(head, f"{cells[at]!r} is one component; give both, or the speed")
    if found == "wind" and level_of(name) not in (None, 10):
        notes.append(f"{cells[at]!r} seems to be the wind at {level_of(name)} m, and is not reduced to 10 m")
    return found, columns


def _usable_rows(
    sheet: Sheet, head: int, columns: list[int], way: int | None, greatest: float, notes: list[str]
) -> list[int]:
    least = -greatest if len(columns) == 2 else 0
    rows, absent, variable, undirected = (list[int]() for _ in range(4))
    for row in data_rows(sheet, head):
        if any(_is_missing(sheet, row, at, least, greatest, SWAN_FLAG) for at in columns):
            absent.append(row)
        elif way is None or all(_is_calm(sheet, row, at) for at in columns):
            rows.append(row)
        elif VARIABLE.fullmatch(sheet.cell(row, way)):
            variable.append(row)
        else:
            (undirected if _is_missing(sheet, row, way, 0, 360) else rows).append(row)
    if way is not None and (variable or undirected) and all(_is_calm(sheet, row, columns[0]) for row in rows):
        raise sheet.error(head, f"no row with a value above zero holds a direction in {sheet.rows[head][way]!r}")
    if not rows:
        raise sheet.error(head, f"no row holds a value for {' and '.join(repr(sheet.rows[head][i]) for i in columns)}")
    if absent := sorted(absent + undirected):
        notes.append(f"rows with a missing value are left out, {len(absent)} in all: {sheet.place(absent)}")
    if variable:
        notes.append(f"rows with a variable direction are left out, {len(variable)} in all: {sheet.place(variable)}")
    return rows


def _values(sheet: Sheet, rows: list[int], column: int, signed: bool) -> list[float]:
    values = [0.0 if _is_calm(sheet, row, column) else _number(sheet, row, column) for row in rows]
    sound = max((abs(value) for value in values if not FLAG.fullmatch(f"{value:.10g}")), default=math.inf)
    for row, value in zip(rows, values, strict=True):
        if abs(value) > 1.5 * sound:
            raise sheet.error(row, f"{value:g} seems to flag a missing value; blank it")
        if value < 0 and not signed:
            mend = "blank it if it flags a missing value; if it is a wind's component, head the two u10 and v10"
            raise sheet.error(row, f"{value:g} is negative, and so not a height or a speed; {mend}")
    return values


def _is_calm(sheet: Sheet, row: int, column: int) -> bool:
    return sheet.number(row, column) == 0 or sheet.cell(row, column).lower() == "calm"


def _is_missing(sheet: Sheet, row: int, column: int, least: float, greatest: float, flag: float | None = None) -> bool:
    """Blank, an airport's M, a fill value, or a flag such as 99.0 or -999 that cannot be a measurement."""
    if (value := sheet.number(row, column)) is None:
        return bool(MISSING.fullmatch(sheet.cell(row, column))) or sheet.cell(row, column) == "M"
    if least <= value <= greatest:
        return False
    return value == flag or abs(value) >= 1e20 or bool(FLAG.fullmatch(f"{value:.10g}"))


def _choose(sheet: Sheet, head: int, asked: str | int | None, likely: list[int], option: str) -> int:
    cells = sheet.rows[head]
    if asked is not None:
        text = str(asked).strip().lower()
        likely = [i for i, cell in enumerate(cells) if text in (str(i + 1), cell.lower(), name_of(cell))]
        likely = [i for i in likely if cells[i].split()[:1] == [asked]] or likely  # MM is not mm
    if len(likely) != 1:
        raise sheet.error(head, f"choose the {option} by its heading or number, from {listed(map(repr, cells), 16)}")
    return likely[0]


def _scale(sheet: Sheet, head: int, columns: list[int], given: str | None, kind: str, notes: list[str]) -> float:
    known, cells = SPEEDS if kind == "wind" else LENGTHS, sheet.rows[head]
    written = ("knot" if cells[i].lower() == "sknt" else name_and_unit(cells[i], MEASURES)[1] for i in columns)
    stated = [unit for unit in written if unit is not None]
    units = [with_slash(unit.lower()) for unit in (*stated, given) if unit is not None]
    for unit in units:
        if unit not in known:
            usual = (word for word in known if word.isascii() and len(word) < 5)
            raise sheet.error(head, unknown(f"unit of {KINDS[kind]}", unit, usual))
    if len({known[unit] for unit in units[: len(stated)]}) > 1:
        raise sheet.error(head, f"one component is in {stated[0]}, and the other in {stated[1]}")
    if len({known[unit] for unit in units}) > 1:
        raise sheet.error(head, f"the column is in {stated[0]}, but the unit given is {given}")
    if not units:
        headings = {"mm", "dm"} & {cell.lower() for cell in cells}  # the month, the minute or the mean direction
        if word := unit_mentioned(sheet, head + 1, {word: known[word] for word in known.keys() - headings}):
            raise sheet.error(head, f"the file mentions {word!r}, but the column has no unit; give the unit")
        notes.append(f"the {KINDS[kind]} has no unit and is taken in {UNITS[kind]}")
    return known[units[0]] if units else 1.0


def _direction_column(
    sheet: Sheet, head: int, likely: list[int], sense: str, asked: str | int | None, notes: list[str]
) -> int:
    at = _choose(sheet, head, asked, likely, "direction column")
    name = sheet.rows[head][at].lower().replace("_", " ")
    if re.search(r"\bfrom\b(?! (?:true )?n)" if sense == "towards" else r"\bto(?:wards?)?\b", name):
        raise sheet.error(head, f"{sheet.rows[head][at]!r} contradicts directions {sense!r}")
    if re.search(r"\b(?:rad|radians?|headings?)\b", name):
        raise sheet.error(head, f"{sheet.rows[head][at]!r}: a rose takes bearings, in degrees clockwise from north")
    if any("SWAN" in comment for comment in sheet.comments):
        notes.append("SWAN's directions are taken as bearings, which they are only if it ran with SET NAUTICAL")
    return at


def _number(sheet: Sheet, row: int, column: int) -> float:
    if (value := sheet.number(row, column)) is None:
        raise sheet.error(row, f"expected a number in column {column + 1}; found {sheet.cell(row, column)!r}")
    return value


def _bearing(sheet: Sheet, row: int, column: int) -> float:
    text = sheet.cell(row, column).upper()
    if text in POINTS or VARIABLE.fullmatch(text) or _is_missing(sheet, row, column, 0, 360):  # the last two, of a calm
        return 22.5 * POINTS.index(text) if text in POINTS else 0.0
    if not 0 <= (bearing := _number(sheet, row, column)) <= 360:
        raise sheet.error(row, f"{text} is not a bearing from 0 to 360 degrees; blank it if it is missing")
    return bearing

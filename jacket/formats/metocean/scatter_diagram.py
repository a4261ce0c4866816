"""Scatter diagrams and wave counts from CSV: a list of rows, or a matrix of heights by periods."""

import re
from pathlib import Path
from typing import Any

from jacket.errors import located
from jacket.formats.metocean.columns import LENGTHS, TIMES
from jacket.formats.metocean.spreadsheet import Sheet, heading_and_unit, read_sheet
from jacket.model.climate import Climate, Occurrence
from jacket.model.units import ANGLE, LENGTH, TIME, parse_quantity

NAMES = {
    "hs": r"h_?s|h_?m0|hsig|significant (?:wave )?height",
    "tp": r"t_?p|(?:spectral )?peak (?:wave )?period",
    "tz": r"t_?z|t_?m?02|zero[- ](?:up[- ]?)?crossing period",
    "height": r"h|(?:wave )?height",
    "period": r"t|(?:wave )?period",
    "count": r"n|%|counts?|number(?: of \w+)?|occurr?ences?|probability|percent(?:age)?|frequency|hours|waves|cycles",
    "heading": r"headings?",
}
MEASURES = {"hs": LENGTH, "height": LENGTH, "tp": TIME, "tz": TIME, "period": TIME, "heading": ANGLE}
KINDS: dict[tuple[str, str], Any] = {("hs", "tp"): "tp", ("hs", "tz"): "tz", ("height", "period"): "waves"}
TOTAL = re.compile(r"(?:sum|totals?|all|σ)\W*", re.IGNORECASE)
BAND = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:-|–|to) ?(\d+(?:[.,]\d+)?)(?: ?\| ?[\d.,]+ ?%)?")
EXPECTED = (
    "expected the headings Hs, Tp (or Tz) and occurrences; or height, period and count; "
    "or a matrix with Hs \\ Tp (or Hs \\ Tz) in its corner and the periods beside it"
)


def load_climate(path: str | Path) -> Climate:
    """Read a scatter diagram or wave counts into m, s and degrees, which a heading without a unit is taken to mean."""
    sheet = read_sheet(path)
    for row, cells in enumerate(sheet.rows):
        if sum(_meaning(cell) is not None for cell in cells) >= 2:
            return _from_list(sheet, row)
        periods = (_class_value(sheet, row, column) is not None for column in range(1, len(cells)))
        if cells and len(corner := _corner(cells[0])) == 2 and any(periods):
            return _from_matrix(sheet, row, corner)
    for row, cells in enumerate(sheet.rows):  # with the corner right, name the cell that is not a period
        if len(cells) > 1 and len(corner := _corner(cells[0])) == 2:
            return _from_matrix(sheet, row, corner)
    raise sheet.error(0, EXPECTED)


def _meaning(text: str) -> str | None:
    name = heading_and_unit(text)[0]
    return next((key for key, pattern in NAMES.items() if re.fullmatch(pattern, name)), None)


def _corner(text: str) -> list[str]:
    return [part for part in re.split(r"[\\/|]| by | vs\.? ", text) if _meaning(part)]


def _scale(sheet: Sheet, row: int, heading: str) -> float:
    unit, dimension = heading_and_unit(heading)[1], MEASURES.get(_meaning(heading) or "")
    if unit and unit.isupper() and unit.lower() in LENGTHS | TIMES:  # as in HS (M)
        unit = unit.lower()
    with located({(): sheet.error(row, "").where}):
        return parse_quantity(f"1 {unit}", dimension) if unit and dimension else 1.0


def _class_value(sheet: Sheet, row: int, column: int) -> float | None:
    """A number, or the middle of a band such as 1.0-1.5, which its share may follow: `1.0-1.5 | 30%`."""
    if band := BAND.fullmatch(sheet.cell(row, column)):
        return sum(float(edge.replace(",", ".")) for edge in band.groups()) / 2
    return sheet.number(row, column)


def _value(sheet: Sheet, row: int, column: int, what: str) -> float:
    text = sheet.cell(row, column)
    value = sheet.number(row, column) if what in ("count", "heading") else _class_value(sheet, row, column)
    if what == "count" and re.fullmatch(r"\d+(?:[.,]\d+)? ?%", text):
        value = float(text.rstrip(" %").replace(",", ".")) / 100
    if value is None:
        raise sheet.error(row, f"expected a number for the {what} in column {column + 1}; found {text!r}")
    return value


def _occurrence(sheet: Sheet, row: int, *values: Any) -> Occurrence:
    where = sheet.error(row, "").where
    with located({(): where}):
        return Occurrence(*values, where=where)  # type: ignore[misc]


def _body(sheet: Sheet, head: int) -> list[int]:
    return [row for row in range(head + 1, len(sheet.rows)) if not TOTAL.fullmatch(sheet.cell(row, 0))]


def _require_one_scale(sheet: Sheet, head: int, columns: list[int]) -> None:
    """Beside 10%, a bare 20 would weigh two hundred times as much."""
    cells = [(row, column) for row in _body(sheet, head) for column in columns]
    if any(sheet.cell(*cell).endswith("%") for cell in cells):
        for row, column in cells:
            if (sheet.number(row, column) or 0) > 0:
                found = sheet.cell(row, column)
                raise sheet.error(row, f"{found!r} has no % sign, but other counts have; write them all alike")


def _climate(sheet: Sheet, head: int, kind: Any, rows: list[Occurrence], height: str) -> Climate:
    with located({(): sheet.error(head, "").where}):
        return Climate(kind, tuple(rows), metres_assumed=heading_and_unit(height)[1] is None)


def _from_list(sheet: Sheet, head: int) -> Climate:
    headings, columns = sheet.rows[head], {}
    for column, text in enumerate(headings):
        if heading_and_unit(text)[0].startswith("dir"):
            raise sheet.error(head, f"{text!r} may be from or towards; name it heading, and give degrees from +x to +y")
        if (key := _meaning(text)) is None or key in columns:
            raise sheet.error(head, f"the column {text!r} is {'repeated' if key else 'not understood'}; {EXPECTED}")
        columns[key] = column
    pair = next((pair for pair in KINDS if {*pair, "count"} == set(columns) - {"heading"}), None)
    if pair is None:
        raise sheet.error(head, EXPECTED)
    if KINDS[pair] == "waves" and re.search(r"%|percent|probab|hours|freq", headings[columns["count"]].lower()):
        raise sheet.error(head, "single waves need counts; for sea states, name the columns Hs and Tp (or Tz)")
    order = dict(zip((*pair, "count", "heading"), ("height", "period", "count", "heading"), strict=True))
    fields = [
        (columns[key], what, _scale(sheet, head, headings[columns[key]]))
        for key, what in order.items()
        if key in columns
    ]
    _require_one_scale(sheet, head, [columns["count"]])
    rows = []
    for row in _body(sheet, head):
        if len(sheet.rows[row]) > len(headings):
            raise sheet.error(row, "this row has more cells than there are headings")
        rows.append(_occurrence(sheet, row, *(_value(sheet, row, at, what) * scale for at, what, scale in fields)))
    return _climate(sheet, head, KINDS[pair], rows, headings[columns[pair[0]]])


def _from_matrix(sheet: Sheet, head: int, corner: list[str]) -> Climate:
    kind = KINDS.get((_meaning(corner[0]) or "", _meaning(corner[1]) or ""))
    if kind is None:
        raise sheet.error(
            head, "put the heights down the side, the periods along the top, and Hs \\ Tp or Hs \\ Tz here"
        )
    metres, seconds = (_scale(sheet, head, text) for text in corner)
    columns = [column for column, text in enumerate(sheet.rows[head]) if column and not TOTAL.fullmatch(text)]
    periods = {column: _value(sheet, head, column, "period") * seconds for column in columns}
    _require_one_scale(sheet, head, columns)
    rows = []
    for row in _body(sheet, head):
        if len(sheet.rows[row]) > len(sheet.rows[head]):
            raise sheet.error(row, "this row has more cells than there are periods; head a column of totals with Sum")
        height = _value(sheet, row, 0, "height") * metres
        rows += [
            _occurrence(sheet, row, height, period, _value(sheet, row, column, "count"))
            for column, period in periods.items()
            if sheet.cell(row, column) not in ("", "-", "–")
        ]
    return _climate(sheet, head, kind, rows, corner[0])

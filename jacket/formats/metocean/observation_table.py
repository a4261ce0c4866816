"""Where a table of observations has its headings, its units and its rows."""

import re
from dataclasses import replace

from jacket.formats.metocean.columns import MISSING, aligned, column_kinds, name_and_unit, with_slash
from jacket.formats.metocean.observation_names import MEASURES, kind_of, name_of
from jacket.formats.metocean.spreadsheet import BLANKS, Sheet, is_value
from jacket.formats.metocean.timestamps import moment

SUMMARY = re.compile(r"(?:sum|totals?|mean|average|(?:max|min)(?:imum)?)\b", re.IGNORECASE)


def headed_table(sheet: Sheet, column: str | int | None) -> tuple[Sheet, int]:
    """The sheet with exactly one heading over each column, taking in any row of units, and the row of headings."""
    sheet = _without_tide(sheet)
    head = _heading_row(sheet, column)
    if head < 0:
        numbered = [f"column {i + 1}" for i in range(max(map(len, sheet.rows)))]
        return replace(sheet, rows=[numbered, *sheet.rows], lines=[sheet.lines[0], *sheet.lines]), 0
    headings, comments = _over_columns(sheet, head), sheet.comments
    if not headings:
        raise sheet.error(head, "this row does not match the columns; put quotes round a heading that holds blanks")
    start = head + 1 + _holds_units(sheet, head + 1)
    if start > head + 1:
        units = _over_columns(sheet, head + 1)
        if not units:  # only some columns have one, and blanks do not show which
            comments += (" ".join(sheet.rows[head + 1]),)
        for i, (heading, below) in enumerate(zip(headings, units, strict=False)):
            stated, unit = (name_and_unit(heading, MEASURES)[1] or "").lower(), below.strip("()[]- ")
            if unit and stated not in MEASURES:
                headings[i] = f"{heading} ({unit})"
            elif unit and MEASURES.get(unit.lower()) not in (None, MEASURES[stated]):
                raise sheet.error(head + 1, f"{heading!r} has a second unit, {unit!r}")
    # Files joined end to end repeat their headings.
    kept = [row for row in range(start, len(sheet.rows)) if sheet.rows[row] not in sheet.rows[head:start]]
    rows = [*sheet.rows[:head], headings, *(sheet.rows[row] for row in kept)]
    lines = [*sheet.lines[: head + 1], *(sheet.lines[row] for row in kept)]
    return replace(sheet, rows=rows, lines=lines, comments=comments), head


def data_rows(sheet: Sheet, head: int) -> range:
    rows, width = range(head + 1, len(sheet.rows)), len(sheet.rows[head])
    dated = 2 * sum(sheet.cell(row, 0)[:1].isdigit() for row in rows) > len(rows)
    for row in rows:
        first, count = sheet.cell(row, 0), len(sheet.rows[row])
        if count > width:
            raise sheet.error(row, "this row has more cells than there are headings")
        named = dated and count > 1 and first[:1].isalpha() and not (MISSING.fullmatch(first) or moment(first))
        named = named and first.lower() not in ("m", "calm", "vrb", "var")
        if named or SUMMARY.match(first):
            raise sheet.error(row, f"{first!r} is not an observation; delete this row")
        if sheet.separator == BLANKS and 1 < count < width:
            raise sheet.error(row, "a cell is missing, and blanks do not show which; write NaN in its place")
    return rows


def _without_tide(sheet: Sheet) -> Sheet:
    """NDBC added TIDE as a last column during 2000, so only some rows of that year's files have it."""
    top = sheet.rows[0]
    if sheet.separator != BLANKS or "WVHT" not in top or not (top[-1] == "VIS" or top[-2:] == ["VIS", "TIDE"]):
        return sheet
    width = top.index("VIS") + 1
    return replace(sheet, rows=[row[:width] if len(row) == width + 1 else row for row in sheet.rows])


def _over_columns(sheet: Sheet, row: int) -> list[str]:
    return list(aligned(sheet, sheet.rows[row], column_kinds(sheet)) if sheet.separator == BLANKS else sheet.rows[row])


def _holds_units(sheet: Sheet, row: int) -> bool:
    cells = sheet.rows[row] if row < len(sheet.rows) else []
    if any(kind_of(name_of(cell)) for cell in cells):  # among headings, M is the month
        return False
    units = (with_slash(cell.strip("()[] ")).lower() for cell in cells if cell != "MM")  # which is a missing value
    bare = [unit for unit in units if unit in MEASURES]
    if cells and re.fullmatch(r"#?(?:year|yy|yyyy)", cells[0], re.IGNORECASE) and cells[1:2] in (["M"], ["MM"]):
        return False
    return bool(bare) and not any(map(is_value, cells))


def _heading_row(sheet: Sheet, column: str | int | None) -> int:
    """-1 if there is none."""
    valued = [any(map(is_value, cells)) for cells in sheet.rows[:1000]]
    if not any(valued):
        raise sheet.error(0, "expected a row of headings, such as year, Hs (m), and rows of numbers under it")

    def named(row: int) -> bool:
        return any(kind_of(name_of(cell)) or name_of(cell) == name_of(str(column)) for cell in sheet.rows[row])

    width, above = _above_data(sheet, valued)
    for row, cells in enumerate(sheet.rows[: len(valued)]):
        if valued[row] or not named(row):
            continue
        title = len(cells) == 1 and any(len(below) > 1 for below in sheet.rows[row + 1 : row + 3])
        title = title or (above > row and (named(above) or len(cells) != width))
        below = row + 1 + _holds_units(sheet, row + 1)
        more = any(kind_of(name_of(cell)) for cells in sheet.rows[below : below + 3] for cell in cells)
        if not title and (any(valued[below : below + 1]) or not more):
            return row
    if above >= 0:
        return above
    above = valued.index(True) - 1
    return above - (above > 0 and _holds_units(sheet, above))


def _above_data(sheet: Sheet, valued: list[bool]) -> tuple[int, int]:
    """The table's width, and the row of as many words that stands over the data and any units, or -1.

    A title may hold a number, such as a latitude, or a word such as "wind", and is still not that row.
    """
    kinds = column_kinds(sheet)
    for row, cells in enumerate(sheet.rows[: len(valued)]):
        filled = [cell for cell, kind in zip(cells, kinds, strict=False) if kind != "text"]
        if valued[row] and 2 * len(cells) > len(kinds) and all(is_value(c) or MISSING.fullmatch(c) for c in filled):
            above = row - 1 - (row > 1 and _holds_units(sheet, row - 1))
            fits = above >= 0 and not valued[above] and len(sheet.rows[above]) == len(kinds)
            return len(kinds), above if fits and not all(map(MISSING.fullmatch, sheet.rows[above])) else -1
    return len(kinds), -1

"""CSV as loggers and spreadsheets save it: cells, their lines and their numbers."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from pathlib import Path

from jacket.errors import InputError, listed
from jacket.formats.metocean.timestamps import moment
from jacket.formats.other_kinds import refuse_other_kind
from jacket.formats.text import read_text

BLANKS, WHOLE_LINE = " ", "\n"  # beside the true separators
COMMENT = re.compile(r"\s*(?:#(?!N/A|NV|[A-Z/0]+[!?])|%|//|!)[#%/!]*")  # #N/A and #DIV/0! are cells
WORD = re.compile(r'"([^"]*)"|(\S+(?: +(?:\([^()]*\)|\[[^\[\]]*\])(?!\S))?)')  # a unit stays with its heading
BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
# A number under each decimal mark. Thousands come in threes and never follow a leading zero.
FORMS = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}([{other} '’])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eEdD][-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
# Typeset signs and spaces, and full-width characters.
PLAIN = str.maketrans("\u2212\u2013\xa0\u202f\u2009", "--   ") | {0xFF00 + n: 0x20 + n for n in range(1, 95)}


@dataclass(frozen=True)
class Sheet:
    path: str
    rows: list[list[str]]  # with title rows; without comments, blank rows and trailing empty cells
    lines: list[int]
    separator: str = ","
    comments: tuple[str, ...] = ()

    def cell(self, row: int, column: int) -> str:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def number(self, row: int, column: int) -> float | None:
        """None if the cell is missing or not a finite number. A cell such as 1,234 follows the decimal mark of
        its column, or else of the file, and is refused if neither settles it."""
        text = self.cell(row, column)
        values = _readings(text)
        if len(set(values.values())) < 2:
            return next(iter(values.values()), None)
        marks = self._marks.get(column) or set().union(*self._marks.values())
        if not marks and "." in text and self.separator != ";":
            return values["."]
        if len(marks) == 1:
            return values[next(iter(marks))]
        low, high = sorted(values.values(), key=abs)
        raise self.error(row, f"{text!r} may mean {low:g} or {high:g}; write {text}0 or {high:g}")

    def error(self, row: int, message: str) -> InputError:
        return InputError(message, where=f"{self.path}:{self.lines[row]}" if self.lines else self.path)

    def place(self, rows: Iterable[int]) -> str:
        """Such as "lines 4-6, 9"."""
        lines = [self.lines[row] for row in rows]
        runs = [[line for _, line in run] for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0])]
        spans = (f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
        return f"line{'s' * (len(lines) > 1)} {listed(spans, most=10)}"

    @cached_property
    def _marks(self) -> dict[int, set[str]]:
        """For each column, the decimal marks of the cells that can be read only one way."""
        marks: dict[int, set[str]] = {}
        for row in self.rows:
            for column, text in enumerate(row):
                if len(values := _readings(text)) == 1:
                    marks.setdefault(column, set()).update(values)
        return marks


def read_sheet(path: str | Path) -> Sheet:
    file = read_text(path)
    refuse_other_kind(file, "a table of sea data, such as a CSV file,")
    text = file.text if file.text.isascii() else file.text.translate(PLAIN)
    lines = {n: line for n, line in enumerate(text.split("\n"), 1) if line.strip()}
    first = next(iter(lines))
    declared = re.fullmatch(r'"?sep=([^\w"])"?[,;\s]*', lines[first], re.IGNORECASE)
    if declared:
        del lines[first]
    comments = {n: line[mark.end() :] for n, line in lines.items() if (mark := COMMENT.match(line))}
    body = {n: line for n, line in lines.items() if n not in comments}
    try:
        separator = declared[1] if declared else _separator(list(body.values()), file.name)
        rows = _split(body, separator)
        rows |= _commented_headings(comments, rows, separator)
    except csv.Error:
        raise InputError("a cell is too long to be part of a table; check the quotes", where=file.name) from None
    if not rows:
        raise InputError("the file holds no table", where=file.name)
    order = sorted(rows)
    return Sheet(file.name, [rows[n] for n in order], order, separator, tuple(comments.values()))


def heading_and_unit(text: str) -> tuple[str, str | None]:
    """The name in lower case and the unit as written, from a heading such as `Hs (m)` or `eta [cm]`."""
    text = " ".join(text.split())
    match = re.fullmatch(r"(.*)[(\[]([^()\[\]]*)[)\]]", text)
    return (match[1].strip().lower(), match[2].strip() or None) if match else (text.lower(), None)


def _readings(text: str) -> dict[str, float]:
    """The cell's value under each decimal mark that fits it."""
    values, text = {}, text.removesuffix("°")
    for mark, form in FORMS.items():
        if match := form.fullmatch(text):
            digits = text.replace(match[1], "") if match[1] else text
            value = float(digits.replace(mark, ".").lower().replace("d", "e"))
            if math.isfinite(value):
                values[mark] = value
    return values


def is_value(text: str) -> bool:
    """Whether the cell is a number, a date or a time."""
    return bool(_readings(text) or moment(text))


def _is_units(line: str) -> bool:
    """Such as `[ ]  [m]  [degr]`."""
    return line.lstrip().startswith(("(", "[")) and not BRACKETED.sub("", line).strip()


def _cells(line: str, separator: str) -> list[str]:
    if separator == BLANKS and _is_units(line):
        cells = BRACKETED.findall(line)
    elif separator == BLANKS:
        cells = [quoted or bare for quoted, bare in WORD.findall(line)]
    elif '"' in line:
        cells = next(csv.reader([line], delimiter=separator.replace(WHOLE_LINE, "\x00"), skipinitialspace=True))
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _split(lines: dict[int, str], separator: str) -> dict[int, list[str]]:
    rows: dict[int, list[str]] = {}
    wrapped = 0
    for n, line in lines.items():
        if n == wrapped:
            continue
        # A heading wrapped inside its cell spans two lines. A stray quote must not swallow a row of data.
        rest = lines.get(n + 1, "")
        if line.count('"') % 2 and rest.count('"') % 2 and not is_value(rest.split(separator)[0].strip('" ')):
            line, wrapped = f"{line} {rest}", n + 1
        if cells := _cells(line, separator):
            rows[n] = cells
    return rows


def _separator(lines: list[str], name: str) -> str:
    """The separator that leaves the most rows as values alone; the order settles a tie."""
    sample = lines[:: len(lines) // 200 + 1]

    def score(separator: str) -> float:
        # A sheet's empty columns count, so that `0,5;;` is one number.
        split = [line for line in sample if separator in (line.strip() if separator == BLANKS else line)]
        rows = [[cell for cell in _cells(line, separator) if cell] for line in split]
        if 2 * len(rows) < sum(bool(re.match(r'[-+\s"]*\d', line)) for line in sample):
            return 0.0
        if separator == BLANKS:  # the blank inside a timestamp does not part a row that commas part
            rows = [row for row in rows if all(is_value(cell) for cell in row if "," in cell)]
        share = sum(sum(map(is_value, row)) / len(row) + 0.01 for row in rows if row)
        # Commas and blanks also occur inside cells, so they must do clearly better.
        return share * {",": 1.0, BLANKS: 0.99}.get(separator, 2.1)

    best = max(("\t", ";", "|", ",", BLANKS), key=score)
    if not score(best):
        return WHOLE_LINE
    return WHOLE_LINE if best == "," and _one_column(lines, name) else best


def _one_column(lines: list[str], name: str) -> bool:
    """Whether lines such as 0,25 are one column with decimal commas rather than two of whole numbers."""
    lines = [line.strip() for line in lines]
    start = next((i for i, line in enumerate(lines) if is_value(line.split(",")[0])), len(lines))
    data = [line for line in lines[start:] if "," in line]
    if not data or not all(re.fullmatch(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?", line) for line in data):
        return False
    counting = all(float(a.split(",")[0]) < float(b.split(",")[0]) for a, b in pairwise(data))
    if not counting and any(re.search(r"^-0,|,0\d", line) for line in data):
        return True
    if start:
        return len(_cells(lines[start - 1], ",")) < 2
    raise InputError(f"{data[0]!r} may be one number or two; add a row of headings", where=name)


def _commented_headings(comments: dict[int, str], rows: dict[int, list[str]], separator: str) -> dict[int, list[str]]:
    """Loggers and numpy.savetxt write the headings, and perhaps the units, as the last comments above the data."""
    if not rows or not comments:
        return {}
    width = Counter(map(len, rows.values())).most_common(1)[0][0]
    first = next(n for n, row in rows.items() if len(row) == width)
    found: dict[int, list[str]] = {}
    if not is_value(rows[first][0]):
        return found
    if not comments.get(first - 1, "").strip() and _is_units(comments.get(first - 2, "")):
        first -= 1  # SWAN ends its headings with a bare %
    for n in (first - 1, first - 2):
        cells = _cells(comments.get(n, ""), BLANKS if separator == WHOLE_LINE else separator)
        if len(cells) != width or is_value(cells[0]):  # a row of data that was commented out stays out
            break
        found[n] = cells
    return found

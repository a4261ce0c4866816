"""The lines, settings and tables that all of OpenFAST's input files are made of."""

import math
import re
from collections.abc import Container
from dataclasses import dataclass
from itertools import takewhile

from jacket.errors import InputError
from jacket.formats.text import TextFile
from jacket.model.base import LARGEST
from jacket.model.validation.limits import MOST_PARTS

NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?", re.I)
WORD = re.compile(r""""[^"]*"|'[^']*'|[!#].*|[^\s,!#]+""")
LOGICALS = {"true": 1, "t": 1, "false": 0, "f": 0}
RULE = re.compile(r"--|==")  # the line of dashes above each part of the file


@dataclass(frozen=True)
class Line:
    where: str
    text: str
    words: list[str]  # without any comment

    @property
    def keyword(self) -> str:
        """The name on a line of the form `value name - description`."""
        return self.words[1].lower() if len(self.words) > 1 else ""

    def error(self, cause: str) -> InputError:
        return InputError(cause, where=self.where)


@dataclass(frozen=True)
class Table:
    where: str
    heading: str  # in lower case
    rows: list[Line]


class Settings:
    """The lines of the form `value name - description`, by name."""

    def __init__(self, file: TextFile, lines: list[Line]) -> None:
        self.file = file
        self._named: dict[str, list[Line]] = {}
        for line in lines[2 * bool(lines and RULE.match(lines[0].text)) :]:  # the title may say anything
            name = next((word for word in line.words[1:] if not NUMBER.fullmatch(word)), "")
            self._named.setdefault(name.lower(), []).append(line)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._named

    def line(self, name: str) -> Line:
        if name not in self:
            raise InputError(f"no line with a value and then {name}; the file may be cut short", where=self.file.name)
        line, *others = self._named[name.lower()]
        if others:
            raise others[0].error(f"a second {name} line; the first is at {line.where}")
        if line.keyword != name.lower():
            raise line.error(f"{name} takes one value; decimals take a point, not a comma")
        return line

    def word(self, name: str) -> str:
        return self.line(name).words[0].strip("\"'").lower()

    def number(self, name: str, default: float | None = None) -> float:
        """`default` stands for the word DEFAULT, where that is allowed."""
        return default if default is not None and self.word(name) == "default" else number_at(self.line(name), 0)

    def switch(self, name: str) -> int:
        """A choice or a flag. It is off in the versions that do not have it."""
        if name not in self:
            return 0
        flag = LOGICALS.get(self.word(name).strip("."))
        return int(whole_at(self.line(name), 0)) if flag is None else flag


def lines_of(file: TextFile) -> list[Line]:
    lines = []
    for number, text in enumerate(file.text.split("\n"), 1):
        if words := [word for word in WORD.findall(text) if word[0] not in "!#"]:
            lines.append(Line(file.at(number), text.strip(), words))
    return lines


def before_end(lines: list[Line]) -> list[Line]:
    """OpenFAST reads nothing after the END of its list of outputs. The title may start with that word too."""
    return lines[:2] + list(takewhile(lambda line: line.words[0].strip("\"'").upper() != "END", lines[2:]))


def table_under(first: Line, body: list[Line]) -> Table:
    count = int(whole_at(first, 0))
    if count > MOST_PARTS:
        raise first.error(f"{first.words[1]} is more than the limit of {MOST_PARTS:,}")
    heading = list(takewhile(lambda line: not NUMBER.match(line.words[0]), body[:2]))  # names, then units
    rows = body[len(heading) :]
    if len(rows) != count:  # extra rows too, or one added without raising the count would be lost
        raise first.error(f"{first.words[1]} is {count}, but the table has {len(rows)} row{'s' * (len(rows) != 1)}")
    return Table(first.where, " ".join(word for line in heading for word in line.words).lower(), rows)


def number_at(line: Line, column: int) -> float:
    word = line.words[column]
    value = float(word.lower().replace("d", "e")) if NUMBER.fullmatch(word) else math.nan
    if not abs(value) <= LARGEST:
        raise line.error(f"{word!r} in column {column + 1} is not a usable number")
    return value


def whole_at(line: Line, column: int) -> str:
    """A whole number as text, so that 7, 07 and 7.0 name the same thing."""
    value = number_at(line, column)
    if value < 0 or not value.is_integer():
        raise line.error(f"{line.words[column]!r} in column {column + 1} must be a whole number, not below zero")
    return str(int(value))


def values_of(row: Line, *widths: int) -> list[float]:
    """The numbers of a row, which has one of these widths. Text may follow them, as Fortran allows."""
    count = len(list(takewhile(NUMBER.fullmatch, row.words)))
    check_commas(row, count)
    rest = row.words[count:]
    # Numbers after the text mean that it is a slip in a wider row, and no comment.
    comment = count in widths and (count == max(widths) or sum(bool(NUMBER.fullmatch(word)) for word in rest) < 2)
    if rest and count < max(widths) and not comment:
        raise row.error(f"{rest[0]!r} in column {count + 1} is not a usable number")
    if count not in widths:
        hint = "; decimals take a point, not a comma" * ("," in row.text and count > min(widths))
        raise row.error(f"the row has {count} values, where {' or '.join(map(str, widths))} are expected{hint}")
    return [number_at(row, column) for column in range(count)]


def check_commas(row: Line, count: int) -> None:
    """Commas may part values, but 1,5 among values parted by spaces is a decimal, and two leave a value out."""
    words = list(WORD.finditer(row.text))[:count]
    text = row.text[: words[-1].end()] if words else ""
    if re.search(r"\s", text) and (decimal := re.search(r"\S*\d,\d\S*", text)):
        raise row.error(f"{decimal[0]!r}: decimals take a point, not a comma, and thousands take no mark")
    if re.search(r"(^|,)\s*,", text):
        raise row.error("a value is missing before a comma")


def by_id(table: Table, kind: str) -> dict[str, Line]:
    rows: dict[str, Line] = {}
    for row in table.rows:
        name = whole_at(row, 0)
        if rows.setdefault(name, row) is not row:
            raise row.error(f"{kind} {name} is listed twice; the first is at {rows[name].where}")
    return rows


def known_at(row: Line, column: int, kind: str, known: Container[str]) -> str:
    name = whole_at(row, column)
    if name not in known:
        raise row.error(f"unknown {kind} {name} in column {column + 1}")
    return name

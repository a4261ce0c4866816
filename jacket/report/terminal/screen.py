"""Laying out an answer that fits one screen. Names are cut short to fit, and numbers never are."""

import shutil
import textwrap
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size

from jacket.model.display import counted
from jacket.model.units import Units
from jacket.report.tables.numbers import printable
from jacket.report.tables.table import Table, as_text, headers
from jacket.report.terminal.console import show_line, show_lines

NARROWEST, WIDEST = 60, 100  # columns
NAME = 24  # columns for a name within a sentence
LEAST_CELL = 8


def width() -> int:
    return min(max(shutil.get_terminal_size((WIDEST, 0)).columns, NARROWEST), WIDEST)


def short(name: str, room: int = NAME) -> str:
    """Cut in the middle, since names often differ only at their ends."""
    name = printable(name)
    if cell_len(name) <= room:
        return name
    tail = (room - 2) // 2
    return set_cell_size(name, room - 2 - tail) + ".." + set_cell_size(name[::-1], tail)[::-1]


def clipped(line: str) -> str:
    line, room = printable(line), width()
    return line if cell_len(line) <= room else set_cell_size(line, room - 3) + "..."


def wrapped(line: str) -> list[str]:
    return textwrap.wrap(printable(line), width(), subsequent_indent="  ", break_on_hyphens=False) or [""]


def first_few(lines: Sequence[str], most: int, lead: str = "") -> list[str]:
    """At most so many lines, of which the last counts those that had no room."""
    kept = lines if len(lines) <= most else [*lines[: most - 1], f"and {len(lines) - most + 1} more"]
    return [clipped(lead + line) for line in kept]


def aligned(rows: Sequence[Sequence[str]], words: Sequence[bool]) -> list[str]:
    """Columns of words are narrowed, widest first. If that is not enough, the last columns are left out."""
    wanted, room = [max(cell_len(printable(cell)) for cell in column) for column in zip(*rows, strict=True)], width()
    sizes = [min(size, room) for size in wanted]
    while sum(sizes) + 2 * (len(sizes) - 1) > room:
        size, i = max(((size, i) for i, size in enumerate(sizes) if words[i]), default=(0, 0))
        if size > LEAST_CELL:
            sizes[i] -= 1
        else:
            sizes = [min(size, room) for size in wanted[: len(sizes) - 1]]

    def cell(text: str, size: int, left: bool) -> str:
        return set_cell_size(short(text, size), size) if left else text.rjust(size)

    lines = ["  ".join(map(cell, row, sizes, words)).rstrip() for row in rows]
    lost = [rows[0][i] for i in range(len(sizes), len(wanted)) if any(row[i] for row in rows[1:])]
    return lines + [clipped(f"No room for: {', '.join(lost)}")] * bool(lost)


def table_lines(table: Table, units: Units, most: int = 10) -> list[str]:
    if not table.rows:
        return []
    rows = as_text(table, units)[:most]
    names, labels = zip(*(printable(head).partition(" [")[::2] for head in headers(table, units)), strict=True)
    heads = [names, *[[label and f"[{label}" for label in labels]] * any(labels)]
    words = [not all(map(_is_number, column)) for column in zip(*rows, strict=True)]
    if any(len(name) > NAME for name in names):
        heads[0] = [short(name) for name in names]
    more = [f"and {len(table.rows) - most} more"] * (len(table.rows) > most)
    return ["", *wrapped(short(table.title, 2 * width() - 20)), *aligned([*heads, *rows], words), *more]


def _is_number(text: str) -> bool:
    return len(text) < 16 and not text.strip("0123456789.-+e> ")


def closing_line(warnings: int, more: str = "the rest") -> str:
    above = f"{counted(warnings, 'warning')}, above." if warnings else "No warnings."
    return f"{above} --details gives {more}."


def show_answer(answer: str, lines: Iterable[str], passed: bool | None = None) -> None:
    for line in wrapped(answer):
        show_line(line, {True: "bold green", False: "bold red", None: "bold"}[passed])
    if rest := [part for line in lines for part in ([line] if cell_len(line) <= width() else wrapped(line))]:
        show_lines(rest)

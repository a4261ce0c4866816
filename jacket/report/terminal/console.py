"""Summaries for the terminal. Users' text is passed as text, never as markup."""

import shutil
import textwrap
from collections.abc import Iterable, Mapping
from itertools import accumulate

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from jacket.model.units import Units
from jacket.report.tables.numbers import printable
from jacket.report.tables.table import Table, as_text, headers

WIDE = 10_000  # columns; so many that no number is cut short
BETWEEN = 2  # spaces, from one column of a table to the next


def _console() -> Console:
    return Console(width=WIDE, markup=False, highlight=False, emoji=False)


def show_line(text: str = "", style: str = "") -> None:
    _console().print(Text(printable(text), style))


def show_lines(lines: Iterable[str]) -> None:
    print("\n".join(map(printable, lines)))


def show_notes(notes: Mapping[str, Iterable[str]]) -> None:
    for title, lines in notes.items():
        show_line()
        show_line(title, "bold")
        show_lines(lines)


def _folded(rows: list[list[str]], width: int) -> list[str] | None:
    """For a table of words that is too wide: its first columns as they are, and the rest under one another."""
    starts = list(accumulate((max(map(len, column)) + BETWEEN for column in zip(*rows, strict=True)), initial=0))
    if starts[-1] <= width:
        return None
    kept, lines = max(i for i, start in enumerate(starts) if start <= 0.6 * width), []
    for row in rows:
        lead = "".join(cell.ljust(starts[i + 1] - starts[i]) for i, cell in enumerate(row[:kept]))
        room = max(width - len(lead), 20)
        rest = [
            line
            for cell in row[kept:]
            for line in textwrap.wrap(
                cell, room, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
            )
        ]
        lines += [(lead + "".join(rest[:1])).rstrip(), *(" " * len(lead) + line for line in rest[1:])]
    return lines


def show_table(table: Table, units: Units) -> None:
    if not table.rows:
        return
    show_line()
    show_line(table.title, "bold")
    heads, rows = headers(table, units), as_text(table, units)
    is_text = [all(isinstance(row[i], str | None) for row in table.rows) for i in range(len(heads))]
    if all(is_text):
        words = [list(map(printable, row)) for row in (heads, *rows)]
        if lines := _folded(words, shutil.get_terminal_size((WIDE, 0)).columns):
            show_lines(lines)
            return
    grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    for header, left in zip(heads, is_text, strict=True):
        grid.add_column(Text(printable(header).replace(" [", "\n[")), justify="left" if left else "right")
    for row in rows:
        grid.add_row(*(Text(printable(cell)) for cell in row))
    _console().print(grid)

"""Summaries for the terminal. Users' text is passed as text, never as markup."""

from collections.abc import Iterable, Mapping

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from jacket.model.units import Units
from jacket.report.tables.numbers import printable
from jacket.report.tables.table import Table, as_text, headers


def _console() -> Console:
    return Console(width=10_000, markup=False, highlight=False, emoji=False)  # so wide that no number is cut short


def show_line(text: str = "", style: str = "") -> None:
    _console().print(Text(printable(text), style))


def show_lines(lines: Iterable[str]) -> None:
    print("\n".join(map(printable, lines)))


def show_notes(notes: Mapping[str, Iterable[str]]) -> None:
    for title, lines in notes.items():
        show_line()
        show_line(title, "bold")
        show_lines(lines)


def show_table(table: Table, units: Units) -> None:
    if not table.rows:
        return
    grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    for i, header in enumerate(headers(table, units)):
        is_text = all(isinstance(row[i], str | None) for row in table.rows)
        grid.add_column(Text(printable(header).replace(" [", "\n[")), justify="left" if is_text else "right")
    for row in as_text(table, units):
        grid.add_row(*(Text(printable(cell)) for cell in row))
    show_line()
    show_line(table.title, "bold")
    _console().print(grid)

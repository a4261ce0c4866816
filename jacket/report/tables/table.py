"""A table with units, which the terminal, the report and the CSV files all show."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from jacket.model.units import ANGLE, FORCE, MOMENT, Dimension, Units, label, scale
from jacket.report.tables.numbers import degrees, figures_like


class Column(NamedTuple):
    name: str
    dimension: Dimension | None = None


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]  # text, None, or numbers in SI


def headers(table: Table, units: Units) -> list[str]:
    return [f"{name} [{label(units, dimension)}]" if dimension else name for name, dimension in table.columns]


def in_units(table: Table, units: Units) -> list[list[Any]]:
    scales = [scale(units, column.dimension) if column.dimension else 1.0 for column in table.columns]
    return [
        [cell / s if isinstance(cell, float) else cell for cell, s in zip(row, scales, strict=True)]
        for row in table.rows
    ]


def as_text(table: Table, units: Units) -> list[list[str]]:
    """Columns of one kind share their decimals, set by the largest value among them."""
    rows, kinds = in_units(table, units), [column.dimension or column.name for column in table.columns]
    columns, size = list(zip(*rows, strict=True)), dict.fromkeys(kinds, 0.0)
    for kind, cells in zip(kinds, columns, strict=False):
        size[kind] = max([size[kind], *(abs(cell) for cell in cells if isinstance(cell, float))])

    def texts(kind: Any, cells: Sequence[Any]) -> list[str]:
        number = degrees if kind == ANGLE else figures_like(size[kind], 5 if kind in (FORCE, MOMENT) else 4)
        return [number(cell) if isinstance(cell, float) else "-" if cell is None else str(cell) for cell in cells]

    return [list(row) for row in zip(*map(texts, kinds, columns), strict=True)]

"""A table with units, which the terminal, the report and the CSV files all show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from jacket.model.units import ANGLE, FORCE, MOMENT, Dimension, Units, label, scale
from jacket.report.tables.numbers import degrees, figures_like, rounded_like, utilisation

RATIOS = "utilisation", "minimum strength", "bound"  # the names of columns whose limit is 1


class Column(NamedTuple):
    name: str
    dimension: Dimension | None = None


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]  # text, None, or numbers in SI
    digits: int | None = None  # significant figures, where an engineer's rounding is too coarse, as for inputs


def headers(table: Table, units: Units) -> list[str]:
    return [f"{name} [{label(units, dimension)}]" if dimension else name for name, dimension in table.columns]


def in_units(table: Table, units: Units) -> list[list[Any]]:
    scales = [scale(units, column.dimension) if column.dimension else 1.0 for column in table.columns]
    return [
        [cell / s if isinstance(cell, float) else cell for cell, s in zip(row, scales, strict=True)]
        for row in table.rows
    ]


def as_text(table: Table, units: Units) -> list[list[str]]:
    """A column's decimals are set by its largest value. Forces share theirs, as do moments."""
    rows, kinds = in_units(table, units), [column.dimension or column.name for column in table.columns]
    columns, size = list(zip(*rows, strict=True)), dict.fromkeys(kinds, 0.0)
    for kind, cells in zip(kinds, columns, strict=False):
        size[kind] = max([size[kind], *(abs(cell) for cell in cells if isinstance(cell, float))])

    def texts(column: Column, kind: Any, cells: Sequence[Any]) -> list[str]:
        own = max((abs(cell) for cell in cells if isinstance(cell, float)), default=0.0)
        # Beside larger columns of its kind, one of rounding noise must still show as zero.
        shared = kind in (FORCE, MOMENT) or own < 1e-4 * size[kind]
        place = column.name in ("x", "y", "z")  # coordinates are read together, and keep a figure more
        largest = size[kind] if shared or place else max(own, size[kind] / 100)
        number = _rounding(kind, largest, table.digits or (4 if place else None))
        return [number(cell) if isinstance(cell, float) else "-" if cell is None else str(cell) for cell in cells]

    return [list(row) for row in zip(*map(texts, table.columns, kinds, columns), strict=True)]


def _rounding(kind: Dimension | str, size: float, digits: int | None) -> Callable[[float], str]:
    if kind == ANGLE:
        return degrees
    if kind in RATIOS:
        return utilisation
    if digits:
        return figures_like(size, digits)
    if isinstance(kind, str):
        return figures_like(size, 3)
    return rounded_like(size, kind)

"""Parts of a model as tables: a column for each value, and a further table for each list that they hold.

The columns come from the model's classes, so a new input appears in the report without being named here.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial
from typing import Annotated, Any

from jacket.model.base import Record
from jacket.model.piles import Soil
from jacket.model.units import Dimension, Units, label, scale
from jacket.report.plots.soil_log import soil_unit
from jacket.report.tables.table import Column, Table
from jacket.report.web.listings import listing
from jacket.report.web.model_text import given, inside, keys_of

Row = dict[str, str]
UnitOf = Callable[[Dimension], tuple[str, float]]  # a label, and its value in SI
MOST_COLUMNS = 10  # that fit across A4
FEW_RECORDS = 3  # these stand side by side, with a row for each value
MOST_ENTRIES = 1000  # of one list
WORDS = {
    "p_y": "p-y curves",
    "t_z": "t-z curves",
    "q_z": "q-z curves",
    "p_delta": "P-delta",
    "cd": "Cd",
    "cm": "Cm",
    "strain50": "strain at half strength",
}
PAIRS = {"points": "movement: resistance", "profile": "elevation: speed", "height": "heading: height"}
COMPONENTS = {"joints": ("Fx", "Fy", "Fz", "Mx", "My", "Mz"), "movements": ("ux", "uy", "uz", "rx", "ry", "rz")}


class Given(str):
    """A number that is already rounded, and is aligned and sorted as a number."""


def record_tables(title: str, records: Mapping[str, Any], units: Units, counted: Collection[str] = ()) -> list[Table]:
    """The lists that are named in `counted` get no table."""
    lists: dict[str, list[Row]] = {}
    unit_of = partial(soil_unit if any(isinstance(one, Soil) for one in records.values()) else _model_unit, units)

    def cells(record: Any, owner: str, prefix: str = "") -> Row:
        row: Row = {}
        kind: type = type(record)
        for name, key, hint, default in keys_of(kind):
            value, words = getattr(record, name), prefix + WORDS.get(key, key.replace("_", " "))
            if value in (None, (), {}) or (value == default and isinstance(value, tuple) and not any(value)):
                continue
            if isinstance(value, Record):
                row |= cells(value, owner, f"{words} ")
            elif _is_list(name, value):
                shown = 0 if name in counted else MOST_ENTRIES
                row[f"{words}, listed" if shown else f"{words}, count"] = Given(
                    f"{shown} of {len(value)}" if 0 < shown < len(value) else len(value)
                )
                found = lists.setdefault(words, [])
                for entry, item in list(value.items() if isinstance(value, Mapping) else enumerate(value, 1))[:shown]:
                    head = {"of": owner, "name" if isinstance(entry, str) else "no.": str(entry)}
                    if isinstance(item, Record):
                        found.append(head | cells(item, f"{owner} {entry}".strip()))
                    else:
                        hints = inside(inside(hint, Mapping)[-1], tuple)
                        parts = zip(COMPONENTS[name], item, hints, strict=True)
                        found.append(head | dict(_cell(*part, unit_of) for part in parts))
            else:
                words += f" ({PAIRS[name]})" if name in PAIRS and isinstance(value, tuple) else ""
                row.update([_cell(words, value, hint, unit_of)])
        return row

    tables = list(_tables(title, [{"name": name} | cells(one, name) for name, one in records.items()], 1))
    for words, rows in lists.items():
        more = _tables(f"{title}: {words}", rows, 2)
        tables += more if words.endswith(("layers", "growth")) else map(listing, more)
    return tables


def _model_unit(units: Units, dimension: Dimension) -> tuple[str, float]:
    return label(units, dimension), scale(units, dimension)


def _is_list(name: str, value: Any) -> bool:
    if isinstance(value, Mapping):
        return name in COMPONENTS or isinstance(next(iter(value.values())), Record)
    return isinstance(value, tuple) and isinstance(value[0], Record)


def _cell(words: str, value: Any, hint: Any, unit_of: UnitOf) -> tuple[str, str]:
    """A heading with its units, and the text under it."""
    labels: list[str] = []

    def text(value: Any, hint: Any, nested: bool = False) -> str:
        if isinstance(value, Mapping):
            return "; ".join(f"{key}: {text(item, inside(hint, Mapping)[-1])}" for key, item in value.items())
        if isinstance(value, tuple):
            hints = [one for one in inside(hint, tuple) if one is not ...]
            items = [text(item, hints[i % len(hints)], True) for i, item in enumerate(value)]
            if value and isinstance(value[0], tuple):
                return "; ".join(items)
            return (": " if nested and len(items) == 2 else ", ").join(items)
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, int | float):
            if dimension := inside(hint, Annotated)[-1]:
                name, unit = unit_of(dimension)
                labels.append(name)
                value /= unit
            return Given(given(value))
        return "-" if value is None else str(value)

    found = text(value, hint)
    return (f"{words} [{', '.join(dict.fromkeys(labels))}]" if labels else words), found


def _tables(title: str, rows: list[Row], keys: int) -> Iterator[Table]:
    """Split to fit the page; each part repeats the first `keys` columns, which name the row."""
    names = list(dict.fromkeys(name for row in rows for name in row))
    if keys == 1 and 0 < len(rows) <= FEW_RECORDS and (len(names) > MOST_COLUMNS or not rows[0]["name"]):
        columns = [Column(""), *(Column(f"{row['name'] or 'value'} ") for row in rows)]
        yield Table(title, columns, [[name, *(str(row.get(name, "-")) for row in rows)] for name in names[1:]])
        return
    heads, rest = [name for name in names[:keys] if any(row[name] for row in rows)], names[keys:]
    same = [name for name in rest if len({row.get(name) for row in rows}) == 1]
    if len(rest) > MOST_COLUMNS and len(rows) > 1 and same:
        yield Table(
            f"{title}: the same for all", [Column(""), Column("value")], [[one, str(rows[0][one])] for one in same]
        )
        rest = [name for name in rest if name not in same]
    parts = max(1, -(-len(rest) // MOST_COLUMNS))
    for part in range(parts if rows else 0):
        some = heads + rest[part * len(rest) // parts : (part + 1) * len(rest) // parts]
        cells = [[row.get(name) for name in some] for row in rows]
        yield Table(title + ", continued" * bool(part), list(map(Column, some)), cells)

"""Tables as CSV, in the model's units. The page shows the design cases' envelope; these hold every case."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from jacket.analysis.cases import MEMBER_KEYS, CaseResult, table_of
from jacket.analysis.results import Results
from jacket.model.units import FORCE, LENGTH, MOMENT, SIZE, STRESS, Units
from jacket.report.tables import SIX, Column, Table, headers, in_units

Files = dict[str, list[bytes]]
MOVEMENTS = [*(Column(f"u{axis}", SIZE) for axis in "xyz"), *(Column(f"r{axis} [rad]") for axis in "xyz")]
MEASURES = dict(zip(MEMBER_KEYS, (FORCE, FORCE, FORCE, MOMENT, MOMENT, STRESS), strict=True))
# Files that only some runs write. Add to these any table that is not saved on every run.
OCCASIONAL = (
    *("member_checks", "joint_checks", "brace_checks", "pile_checks", "penetration", "groups", "not_checked"),
    "coefficients",
    "fatigue",
)


class Saved(NamedTuple):
    """A table for the page that is also written as a file, or one for the file alone."""

    name: str
    table: Table
    on_page: bool = True


def table_files(items: Iterable[object], units: Units) -> Files:
    return {f"{item.name}.csv": csv_chunks([item.table], units) for item in items if isinstance(item, Saved)}


def withdrawn_files(folder: Path) -> Files:
    """An earlier run's checks must not be read as this run's."""
    names = (f"{name}.csv" for name in OCCASIONAL)
    return {name: [b'"The latest run did not make this table."\r\n'] for name in names if (folder / name).is_file()}


def case_files(results: Results) -> Files:
    cases, units = results.cases.items(), results.model.units
    files = {
        "member_forces.csv": (_members(name, case) for name, case in cases),
        "displacements.csv": (_ranges(name, case, "movements") for name, case in cases),
        "reactions.csv": (_ranges(name, case, "reactions") for name, case in cases),
    }
    return {name: csv_chunks(tables, units) for name, tables in files.items()}


def csv_chunks(tables: Iterable[Table], units: Units) -> list[bytes]:
    return list(csv_stream(tables, units))


def csv_stream(tables: Iterable[Table], units: Units) -> Iterator[bytes]:
    """Tables with the same columns, under one header."""
    for i, table in enumerate(tables):
        rows = in_units(table, units) if i else [headers(table, units), *in_units(table, units)]
        yield "".join(map(_line, rows)).encode()


def _line(row: Sequence[Any]) -> str:
    return ",".join([f"{cell + 0.0:.10g}" if isinstance(cell, float) else _other(cell) for cell in row]) + "\r\n"


def _other(cell: Any) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    # A spreadsheet runs text that starts like a formula, even inside quotes.
    guard = "'" if cell.startswith(("\t", "\r", "\n")) or cell.lstrip().startswith(("=", "+", "-", "@")) else ""
    return '"' + guard + cell.replace('"', '""') + '"'


def _members(name: str, case: CaseResult) -> Table:
    table, blank = table_of(case), [None] * len(case.members)
    columns = [Column("case"), Column("member")]
    values: list[list] = [[name] * len(blank), list(case.members)]
    for measure, dimension in MEASURES.items():
        extreme, title = table.envelope.extremes[MEMBER_KEYS[measure]], measure.replace("_", " ")
        value = (-extreme.value if measure == "axial_min" else extreme.value).astype(object)
        value[~table.names.sized & (measure == "stress")] = None
        angles = [every[extreme.instant].tolist() if len(every) else blank for every in (table.headings, table.phases)]
        columns += [Column(title, dimension), Column(f"{title} heading [deg]"), Column(f"{title} phase [deg]")]
        columns.append(Column(f"{title} at", LENGTH))
        values += [value.tolist(), *angles, extreme.position.tolist()]
    return Table(name, columns, list(zip(*values, strict=True)))


def _ranges(name: str, case: CaseResult, key: str) -> Table:
    table = table_of(case)
    joints, six = (table.names.joints, MOVEMENTS) if key == "movements" else (table.names.supports, SIX)
    extremes = table.envelope.extremes
    values = np.hstack([-extremes[f"-{key}"].value, extremes[key].value])[list(joints.values())].tolist()
    columns = [Column(f"{side} {column.name}", column.dimension) for side in ("min", "max") for column in six]
    rows = [[name, joint, *row] for joint, row in zip(joints, values, strict=True)]
    return Table(name, [Column("case"), Column("joint"), *columns], rows)

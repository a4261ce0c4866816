"""Tables as CSV, in the model's units. The page shows the design cases' envelope; these hold each case."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import orjson

from jacket.analysis.inplace.case_results import MEMBER_KEYS, CaseResult, table_of
from jacket.analysis.inplace.results import Results
from jacket.arrays import Floats
from jacket.model.units import FORCE, LENGTH, MOMENT, SIZE, STRESS, Units, scale
from jacket.report.tables.inplace import SIX
from jacket.report.tables.table import Column, Table, headers, in_units

Files = dict[str, Iterable[bytes]]
DIGITS = 10
MOVEMENTS = [*(Column(f"u{axis}", SIZE) for axis in "xyz"), *(Column(f"r{axis} [rad]") for axis in "xyz")]
MEASURES = dict(zip(MEMBER_KEYS, (FORCE, FORCE, FORCE, MOMENT, MOMENT, STRESS), strict=True))
USUAL = ("member_forces", "displacements", "reactions", "balance", "headings", "weights", "members", "joints")
# Files that only some runs write. Add to these any table that is not saved on every run.
OCCASIONAL = (
    *("member_checks", "joint_checks", "brace_checks", "pile_checks", "penetration", "groups", "not_checked"),
    "plate_checks",
    "coefficients",
    "fatigue",
    "earthquakes",
    "earthquake_modes",
    *("stages", "governing_members", "governing_joints", "stage_members", "stage_joints", "factors", "criteria"),
    "slam",
    "vortex",
    *("reserve_strength", "failures", "flags", "curves", "yield_stresses", "removals"),
)
OF_A_STAGE = "stage[0-9]*_*_[0-9]*.csv"


class Saved(NamedTuple):
    """A table for the page that is also written as a file, or one for the file alone."""

    name: str
    table: Table
    on_page: bool = True


class Block(NamedTuple):
    """The rows of one case or sea in a table that is too long to pass through Python cell by cell."""

    columns: Sequence[Column]  # the first two are for `owner` and `names`
    owner: str
    names: tuple[str, ...]
    values: Floats  # (names, other columns) in SI; NaN where there is none


class SavedBlocks(NamedTuple):
    """Such a table, for the file alone."""

    name: str
    blocks: Iterable[Block]


def table_files(items: Iterable[object], units: Units) -> Files:
    files: Files = {}
    for item in items:
        if isinstance(item, Saved):
            files[f"{item.name}.csv"] = csv_stream([item.table], units)
        elif isinstance(item, SavedBlocks):
            files[f"{item.name}.csv"] = _block_stream(item.blocks, units)
    return files


def withdrawn_files(folder: Path) -> Files:
    """An earlier run's checks must not be read as this run's."""
    names = [*(f"{name}.csv" for name in OCCASIONAL), *(path.name for path in folder.glob(OF_A_STAGE))]
    return {name: [b'"The latest run did not make this table."\r\n'] for name in names if (folder / name).is_file()}


def case_files(results: Results, names: Sequence[str]) -> Files:
    cases, units = [(name, results.cases[name]) for name in names], results.model.units
    files = {
        "member_forces.csv": (_members(name, case) for name, case in cases),
        "displacements.csv": (_ranges(name, case, "movements") for name, case in cases),
        "reactions.csv": (_ranges(name, case, "reactions") for name, case in cases),
    }
    return {name: _block_stream(blocks, units) for name, blocks in files.items()}


def csv_stream(tables: Iterable[Table], units: Units) -> Iterator[bytes]:
    """Tables with the same columns, under one header."""
    for i, table in enumerate(tables):
        rows = in_units(table, units) if i else [headers(table, units), *in_units(table, units)]
        yield "".join(map(_line, rows)).encode()


def _line(row: Sequence[Any]) -> str:
    return ",".join([f"{cell + 0.0:.{DIGITS}g}" if isinstance(cell, float) else _other(cell) for cell in row]) + "\r\n"


def _other(cell: Any) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    # A spreadsheet runs text that starts like a formula, even inside quotes.
    guard = "'" if cell.startswith(("\t", "\r", "\n")) or cell.lstrip().startswith(("=", "+", "-", "@")) else ""
    return '"' + guard + cell.replace('"', '""') + '"'


def _block_stream(blocks: Iterable[Block], units: Units) -> Iterator[bytes]:
    for i, block in enumerate(blocks):
        if i == 0:
            yield _line(headers(Table("", block.columns, []), units)).encode()
        if block.names:
            scales = [scale(units, dimension) if dimension else 1.0 for _, dimension in block.columns[2:]]
            owner, rows = _other(block.owner).encode(), _number_rows(block.values / scales)
            yield owner + (b"\r\n" + owner).join(map(bytes.__add__, _cells(block.names), rows)) + b"\r\n"


@lru_cache(maxsize=4)
def _cells(names: tuple[str, ...]) -> list[bytes]:
    return [f",{_other(name)},".encode() for name in names]


def _number_rows(values: Floats) -> list[bytes]:
    """orjson writes the shortest text of each number, many times faster than Python; so they are rounded first."""
    size = np.log10(np.abs(values), out=np.zeros(values.shape), where=np.abs(values) > 1e-290)
    shift = 10.0 ** np.maximum(DIGITS - 1 - np.floor(size), 0)
    rounded = np.ascontiguousarray(np.rint(values * shift) / shift + 0.0)
    text = orjson.dumps(rounded, option=orjson.OPT_SERIALIZE_NUMPY)
    return text.translate(None, b"[nul").replace(b".0,", b",").replace(b".0]", b"]")[:-2].split(b"],")


def _members(name: str, case: CaseResult) -> Block:
    table, blank = table_of(case), np.full(len(case.members), np.nan)
    columns, values = [Column("case"), Column("member")], []
    for measure, dimension in MEASURES.items():
        extreme, title = table.envelope.extremes[MEMBER_KEYS[measure]], measure.replace("_", " ")
        value = -extreme.value if measure == "axial_min" else extreme.value
        angles = [every[extreme.instant] if len(every) else blank for every in (table.headings, table.phases)]
        columns += [Column(title, dimension), Column(f"{title} heading [deg]"), Column(f"{title} phase [deg]")]
        columns.append(Column(f"{title} at", LENGTH))
        values += [np.where(table.names.sized | (measure != "stress"), value, np.nan), *angles, extreme.position]
    return Block(columns, name, tuple(case.members), np.column_stack(values))


def _ranges(name: str, case: CaseResult, key: str) -> Block:
    table = table_of(case)
    joints, six = (table.names.joints, MOVEMENTS) if key == "movements" else (table.names.supports, SIX)
    extremes = table.envelope.extremes
    values = np.hstack([-extremes[f"-{key}"].value, extremes[key].value])[list(joints.values())]
    columns = [Column(f"{side} {column.name}", column.dimension) for side in ("min", "max") for column in six]
    return Block([Column("case"), Column("joint"), *columns], name, tuple(joints), values)

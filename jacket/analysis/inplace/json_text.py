"""Results in the JSON format. Cases can hold millions of entries, so they are filled into text templates."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np
import orjson
from pydantic_core import to_json

from jacket.analysis.inplace.case_results import MEMBER_KEYS, CaseResult, Table, table_of
from jacket.arrays import Floats


def case_json(case: CaseResult) -> bytes:
    table = table_of(case)
    parts = {
        "members": _members(table),
        "displacements": _ranges(table, "movements", table.names.joints),
        "reactions": _ranges(table, "reactions", table.names.supports),
        "balance": to_json(case.balance),
    }
    if case.applied is not None:
        parts["applied"] = to_json(case.applied)
    if case.buckling is not None:
        parts["buckling"] = to_json(case.buckling)
    pieces = [piece for key, text in parts.items() for piece in (b",", to_json(key), b":", text)]
    return b"".join([b"{", *pieces[1:], b"}"])


@lru_cache(maxsize=8)
def _joins(names: tuple[str, ...], opening: bytes, closing: bytes) -> list[bytes]:
    """The text before each name's first number, and that after the last number of all."""
    starts = [to_json(name) + b":" + opening for name in names]
    return [b"{" + starts[0], *(closing + b"," + start for start in starts[1:]), closing + b"}"]


def _fill(names: Collection[str], row: str, columns: list[Floats]) -> bytes:
    """An object with one entry for each name, each `row` with that name's numbers in place of its %s."""
    if not names:
        return b"{}"
    opening, *between, closing = row.encode().split(b"%s")
    words = [b"", *between] * len(names) + [b""]
    words[:: len(between) + 1] = _joins(tuple(names), opening, closing)
    # The words take the places of the numbers' brackets and commas, so that no number becomes a Python object.
    numbers = orjson.dumps(np.column_stack(columns).ravel(), option=orjson.OPT_SERIALIZE_NUMPY)
    return (b"%%s%s%%s" % numbers[1:-1].replace(b",", b"%s")) % tuple(words)


def _members(table: Table) -> bytes:
    extremes = [table.envelope.extremes[key] for key in MEMBER_KEYS.values()]
    least, *rest, stress = (extreme.value for extreme in extremes)
    columns = [0.0 - least, *rest, np.where(table.names.sized, stress, np.nan)]
    moves = len(table.headings) > 1
    for extreme in extremes:
        columns += [table.headings[extreme.instant], table.phases[extreme.instant]] if moves else []
        columns.append(extreme.position)
    place = '{"heading":%s,"phase":%s,"position":%s}' if len(table.headings) else '{"position":%s}'
    if len(table.headings) == 1:
        place %= float(table.headings[0]), float(table.phases[0]), "%s"
    governing = ",".join(f'"{key}":{place}' for key in MEMBER_KEYS)
    row = '{"axial":[%s,%s],"shear":%s,"torsion":%s,"bending":%s,"stress":%s,"governing":{' + governing + "}}"
    return _fill(table.names.members, row, columns)


def _ranges(table: Table, key: str, rows: dict[str, int]) -> bytes:
    low, high, index = table.envelope.extremes[f"-{key}"], table.envelope.extremes[key], list(rows.values())
    six = ",".join(["%s"] * 6)
    columns, row = [0.0 - low.value[index], high.value[index]], f'"min":[{six}],"max":[{six}]'
    if len(table.headings) > 1:
        places, six = np.column_stack([table.headings, table.phases]), ",".join(['{"heading":%s,"phase":%s}'] * 6)
        columns += [places[extreme.instant[index]].reshape(-1, 12) for extreme in (low, high)]
        row += f',"governing":{{"min":[{six}],"max":[{six}]}}'
    return _fill(rows, "{" + row + "}", columns)

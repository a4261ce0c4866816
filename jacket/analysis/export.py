"""Results as the plain data of the JSON format. Cases are built column by column, since they can be huge."""

from dataclasses import asdict
from typing import Any

from jacket.analysis.cases import MEMBER_KEYS, CaseResult, Table, table_of

FORMAT = 1


def plain(record: Any) -> Any:
    """A dataclass as dicts and lists, as JSON would give it back."""
    return _listed(asdict(record))


def _listed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _listed(item) for key, item in value.items()}
    return [_listed(item) for item in value] if isinstance(value, tuple | list) else value


def case_data(case: CaseResult) -> dict[str, Any]:
    table = table_of(case)
    data = {
        "members": _members(table),
        "displacements": _ranges(table, "movements", table.names.joints),
        "reactions": _ranges(table, "reactions", table.names.supports),
        "balance": plain(case.balance),
    }
    return data if case.applied is None else data | {"applied": list(case.applied)}


def _members(table: Table) -> dict[str, Any]:
    extremes = [table.envelope.extremes[key] for key in MEMBER_KEYS.values()]
    least, *rest = (extreme.value for extreme in extremes)
    values = zip((0.0 - least).tolist(), *(column.tolist() for column in rest), table.names.sized.tolist(), strict=True)
    if len(table.headings):
        places = [
            zip(table.headings[e.instant].tolist(), table.phases[e.instant].tolist(), e.position.tolist(), strict=True)
            for e in extremes
        ]
        columns = [[{"heading": h, "phase": p, "position": x} for h, p, x in place] for place in places]
    else:
        columns = [[{"position": x} for x in extreme.position.tolist()] for extreme in extremes]
    return {
        name: {
            "axial": [low, high],
            "shear": shear,
            "torsion": torsion,
            "bending": bending,
            "stress": stress if sized else None,
            "governing": dict(zip(MEMBER_KEYS, governing, strict=True)),
        }
        for name, (low, high, shear, torsion, bending, stress, sized), *governing in zip(
            table.names.members, values, *columns, strict=True
        )
    }


def _ranges(table: Table, key: str, rows: dict[str, int]) -> dict[str, Any]:
    low, high = table.envelope.extremes[f"-{key}"], table.envelope.extremes[key]
    least, greatest = (0.0 - low.value).tolist(), high.value.tolist()
    data: dict[str, Any] = {name: {"min": least[row], "max": greatest[row]} for name, row in rows.items()}
    if len(table.headings):
        places = [
            {"heading": h, "phase": p} for h, p in zip(table.headings.tolist(), table.phases.tolist(), strict=True)
        ]
        at_least, at_greatest = low.instant.tolist(), high.instant.tolist()
        for name, row in rows.items():
            data[name]["governing"] = {
                "min": [places[i] for i in at_least[row]],
                "max": [places[i] for i in at_greatest[row]],
            }
    return data

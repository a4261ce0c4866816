"""Results as rows of plain values, straight from the envelope's arrays. docs/python.md lists the keys."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from jacket.analysis.inplace.case_results import Table
from jacket.arrays import Floats
from jacket.model.model import Model

Records = list[dict[str, str | float | None]]


def _rows(columns: Mapping[str, Sequence]) -> Records:
    keys = list(columns)
    return [dict(zip(keys, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def group_of(model: Model, member: str) -> str | None:
    """A pile inside a leg is not among the model's members, and has no group."""
    return (model.members[member].group or None) if member in model.members else None


def _members(model: Model, case: str, table: Table) -> Records:
    extremes, names = table.envelope.extremes, table.names.members
    rows, stress = np.array(list(names.values()), dtype=int), extremes["stress"]

    def at_stress(values: Floats) -> list[float | None]:
        return [value if sized else None for value, sized in zip(values.tolist(), table.names.sized[rows], strict=True)]

    def angles(values: Floats) -> list[float | None]:
        return at_stress(values.astype(float)[stress.instant[rows]]) if len(values) else [None] * len(rows)

    return _rows(
        {
            "case": [case] * len(rows),
            "member": list(names),
            "group": [group_of(model, name) for name in names],
            "axial_min": (0.0 - extremes["-axial"].value[rows]).tolist(),
            "axial_max": extremes["axial"].value[rows].tolist(),
            **{key: extremes[key].value[rows].tolist() for key in ("shear", "torsion", "bending")},
            "stress": at_stress(stress.value[rows]),
            "heading": angles(table.headings),
            "phase": angles(table.phases),
            "position": at_stress(stress.position[rows]),
        }
    )


def _ranges(case: str, table: Table, quantity: str, names: dict[str, int], components: str) -> Records:
    rows, extremes = list(names.values()), table.envelope.extremes
    least, greatest = 0.0 - extremes[f"-{quantity}"].value[rows], extremes[quantity].value[rows]
    columns: dict[str, Sequence] = {"case": [case] * len(rows), "joint": list(names)}
    for i, key in enumerate(components.split()):
        columns |= {f"{key}_min": least[:, i].tolist(), f"{key}_max": greatest[:, i].tolist()}
    return _rows(columns)


def _joints(model: Model, case: str, table: Table) -> Records:
    return _ranges(case, table, "movements", table.names.joints, "ux uy uz rx ry rz")


def _reactions(model: Model, case: str, table: Table) -> Records:
    return _ranges(case, table, "reactions", table.names.supports, "fx fy fz mx my mz")


TABLES: dict[str, Callable[[Model, str, Table], Records]] = {
    "members": _members,
    "joints": _joints,
    "reactions": _reactions,
}

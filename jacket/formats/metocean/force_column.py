"""The column of a record that holds the force on a pile."""

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, listed
from jacket.formats.metocean.columns import FLAG, Column, name_and_unit, numbers
from jacket.formats.metocean.spreadsheet import Sheet
from jacket.model.environment import STANDARD_GRAVITY

POUND = 0.45359237 * STANDARD_GRAVITY
FORCES = {"n": 1.0, "kn": 1e3, "kgf": STANDARD_GRAVITY, "tf": 1e3 * STANDARD_GRAVITY, "lbf": POUND, "kip": 1e3 * POUND}


def read_force(
    sheet: Sheet, rows: list[int], columns: list[Column], wanted: str | int, notes: list[str]
) -> tuple[Column, Floats]:
    """The column, and its forces in N with nan where one is missing."""
    text = str(wanted).strip().lower()
    names = {c: name_and_unit(c.heading, FORCES) for c in columns if c.kind == "number"}
    found = [c for c, (name, _) in names.items() if text in (c.heading.lower(), name, str(c.index + 1))]
    if len(found) != 1:
        choices = listed(map(str, names), most=12)
        raise InputError(f"no one column is {wanted!r}; give the force as one of {choices}", where=sheet.path)
    column = found[0]
    if not (unit := column.unit or names[column][1]):
        notes.append(f"{column} has no unit that is known, and is taken to be in newtons")
    elif unit.lower() not in FORCES:
        raise InputError(
            f"{column} is in {unit!r}; give the force on the whole pile, in N, kN, kgf, tf, lbf or kip",
            where=sheet.path,
        )
    force = numbers(sheet, rows, column)
    flags = np.isin(force, [value for value in np.unique(force) if FLAG.fullmatch(f"{value:.10g}")])
    flags &= np.abs(force) > 1.5 * np.nanmax(np.abs(force[~flags]), initial=0.0)
    if flags.any():
        notes.append(f"the force is taken as flagged missing at {sheet.place(np.array(rows)[flags])}")
    return column, np.where(flags, np.nan, force) * FORCES[(unit or "n").lower()]

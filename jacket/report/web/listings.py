"""Tables that list everything, where the terminal lists only the worst."""

from dataclasses import dataclass, replace

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.inplace.results import Results
from jacket.model.units import ANGLE, FORCE, LENGTH, MOMENT, SIZE, STRESS
from jacket.report.tables.csv_files import MEASURES, MOVEMENTS
from jacket.report.tables.design import UTILISATION
from jacket.report.tables.inplace import HEADING, PHASE, balance_table
from jacket.report.tables.table import Column, Table
from jacket.report.web.envelopes import known, member_envelope, movement_envelope, stress_places


@dataclass(frozen=True)
class Listing(Table):
    """A table with a row for every part. On paper a long one is cut to its first rows."""

    ranked: bool = False  # the worst come first


def listing(table: Table, ranked: bool = False) -> Listing:
    return Listing(table.title, table.columns, table.rows, table.digits, ranked=ranked)


def force_table(results: Results) -> Table:
    envelope, places = member_envelope(results), stress_places(results)
    rows: list[list] = []
    values = known(np.column_stack([envelope[name] for name in MEASURES]))
    for name, row in zip(results.model.members, values, strict=True):
        case, at = places.get(name, (None, None))
        if row[0] is not None:
            rows.append([name, *row, case, *((at.heading, at.phase, at.position) if at else [None] * 3)])
    rows.sort(key=lambda row: -(row[len(MEASURES)] or 0.0))
    columns = [Column("member"), *(Column(name, FORCE) for name in ("min axial", "max axial", "shear"))]
    columns += [Column("torsion", MOMENT), Column("bending", MOMENT), Column("stress", STRESS), Column("stress from")]
    title = "Member forces over the design cases, by |N|/A + M/W (not a code check)"
    return Listing(title, [*columns, HEADING, PHASE, Column("at", LENGTH)], rows, ranked=True)


def displacement_table(results: Results) -> Table:
    values = known(movement_envelope(results)[:, :, :3].transpose(1, 2, 0).reshape(-1, 6))
    rows: list[list] = [
        [name, *row] for name, row in zip(results.model.joints, values, strict=True) if row[0] is not None
    ]
    columns = [Column(f"{side} {name}", dimension) for name, dimension in MOVEMENTS[:3] for side in ("min", "max")]
    rows.sort(key=lambda row: -max(map(abs, row[1:])))
    title = "Joint displacements over the design cases, greatest first"
    return Listing(title, [Column("joint"), *columns], rows, ranked=True)


def sortable_balance(results: Results) -> Table:
    """With the case named on both of its rows."""
    table = balance_table(results)
    return replace(table, rows=[[*table.rows[i - i % 2][:3], *row[3:]] for i, row in enumerate(table.rows)])


def sweep_table(results: Results) -> Table:
    rows = [
        [name, h.heading, h.base_shear, h.base_shear_phase, h.overturning, h.overturning_phase, float(h.blockage)]
        for name, sea in results.seas.items()
        for h in sea.headings
    ]
    columns = [Column("sea"), HEADING, Column("base shear", FORCE), Column("shear phase", ANGLE)]
    columns += [Column("overturning", MOMENT), Column("overturning phase", ANGLE), Column("blockage")]
    return Table("Wave and current, by heading", columns, rows)


def brace_table(design: Design) -> Table:
    rows = []
    for name, joint in design.joints.items():
        for brace, c in joint.braces.items():
            check = [c.utilisation, c.minimum_strength, c.clause, c.case, c.heading, c.phase]
            shares = [float(c.classification.get(kind, 0.0)) for kind in "KXY"]
            rows.append([name, brace, *check, *shares, c.angle, c.gap, "; ".join(c.flags)])
    columns = [Column("joint"), Column("brace"), UTILISATION, *map(Column, ("minimum strength", "clause", "case"))]
    columns += [HEADING, PHASE, *map(Column, "KXY"), Column("angle", ANGLE), Column("gap", SIZE), Column("flags")]
    return Table("Braces at tubular joints", columns, rows)


def unchecked_table(design: Design) -> Table:
    rows = [[item.kind, item.name, item.reason] for item in design.not_checked]
    rows += [["member", name, "left out, as the model asks"] for name in design.excluded]
    rows += [["plate", name, "left out, as the model asks"] for name in design.excluded_plates]
    return Listing("Not checked, in full", [Column("kind"), Column("name"), Column("reason")], rows)

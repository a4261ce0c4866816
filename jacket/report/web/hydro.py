"""The diameters and Morison coefficients that loaded each member."""

from collections.abc import Sequence

import numpy as np

from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.model.units import SIZE
from jacket.report.tables.csv_files import Block
from jacket.report.tables.table import Column, Table
from jacket.report.web.envelopes import known
from jacket.report.web.listings import Listing

RANGES = [Column("diameter", SIZE), Column("Cd"), Column("factor on Dean's Cd"), Column("Cm")]
RANGES += [Column("axial Cd"), Column("axial Cm")]
COLUMNS = [Column(f"{side} {name}", dimension) for name, dimension in RANGES for side in ("min", "max")]
ALWAYS = np.array([name.split()[1] in ("diameter", "Cd", "Cm") for name, _ in COLUMNS])  # the rest, only if in use


def coefficient_ranges(results: Results, sea: str) -> Floats:
    """(members, RANGES, 2) over the wetted points and both directions across the member. NaN where there is none."""
    immersion = loaded_frame_of(results).passage(sea, results.seas[sea].critical.base_shear.heading).immersion
    hydro, member = immersion.probes.hydro, immersion.member.repeat(4)
    cd, dean = hydro.cd[:2], hydro.follows_speed[:2]
    values = [hydro.diameter[:2], np.where(dean, np.nan, cd), np.where(dean, cd, np.nan), hydro.cm[:2]]
    found = np.full((len(results.model.members), len(RANGES), 2), np.nan)
    for i, by_direction in enumerate([*values, hydro.cd[2:], hydro.cm[2:]]):
        for points in by_direction:
            np.fmin.at(found[:, i, 0], member, points)
            np.fmax.at(found[:, i, 1], member, points)
    return found


def coefficients_by_sea(members: Sequence[str], ranges: dict[str, Floats]) -> list[Block]:
    columns, names = [Column("sea"), Column("member"), *COLUMNS], tuple(members)
    return [Block(columns, sea, names, found.reshape(-1, len(COLUMNS))) for sea, found in ranges.items()]


def coefficients_overall(members: Sequence[str], ranges: dict[str, Floats]) -> Table:
    every = np.array(list(ranges.values()))
    found = np.stack([np.fmin.reduce(every[..., 0]), np.fmax.reduce(every[..., 1])], axis=2).reshape(-1, len(COLUMNS))
    used = np.flatnonzero(np.nan_to_num(found).reshape(len(members), -1, 2).any(axis=(0, 2)).repeat(2) | ALWAYS)
    rows = [[name, *row] for name, row in zip(members, known(found[:, used]), strict=True)]
    return Listing("Effective diameters and coefficients", [Column("member"), *(COLUMNS[i] for i in used)], rows)

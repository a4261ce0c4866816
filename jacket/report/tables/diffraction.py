"""Tables of the loads on large piles and caissons."""

import numpy as np

from jacket.analysis.diffraction.caisson import Caisson
from jacket.analysis.diffraction.results import Curve, Diffraction, Resultant
from jacket.model.units import ANGLE, FORCE, LENGTH, LINE_LOAD, MOMENT, TIME, Dimension
from jacket.report.tables.inplace import PHASE
from jacket.report.tables.table import Column, Table

PRESSURE = Dimension("pressure", "{force}/{length}^2", (-2, 0, 1, 0))


def wave_line(height: float, length: float, given: bool) -> str:
    size = f"of height {height:g} m" if given else "of 1 m amplitude (2 m high; --height sets it)"
    return f"Linear wave {size}, {length:.4g} m long"


def pile_tables(found: Diffraction) -> list[Table]:
    piles = list(enumerate(found.piles, start=1))
    place = [Column("pile"), *(Column(name, LENGTH) for name in ("x", "y", "radius"))]
    alone = [Column("ka"), Column("Cm"), Column("lag", ANGLE), Column("alone", FORCE)]
    ratios = Table(
        "Each pile alone, and its force in the group over that",
        [*place, *alone, *(Column(f"ratio {name}") for name in ("x", "y", "peak"))],
        [
            [i, p.x, p.y, p.radius, p.ka, p.cm, p.lag, p.force_alone]
            + [f"{ratio:.4f}" for ratio in (p.ratio_x, p.ratio_y, p.ratio_peak)]
            for i, p in piles
        ],
    )

    def row(force: Resultant, moment: Resultant) -> list[float]:
        sizes = force.in_line.amplitude, force.transverse.amplitude, force.peak.amplitude
        return [*sizes, force.peak.phase, moment.peak.amplitude]

    forces = [Column(name, FORCE) for name in ("in line", "transverse", "peak")]
    rows: list[list] = [[str(i), *row(p.force, p.moment), p.run_up] for i, p in piles]
    if len(piles) > 1:
        rows.append(["all", *row(found.force, found.moment), None])
    columns = [Column("pile"), *forces, PHASE, Column("moment at bed", MOMENT), Column("run-up", LENGTH)]
    return [ratios, Table("Amplitudes", columns, rows)]


def detail_tables(found: Diffraction) -> list[Table]:
    piles = list(enumerate(found.piles, start=1))
    around = np.column_stack([piles[0][1].wall.bearing, *(p.wall.pressure for _, p in piles)]).tolist()
    heads = [Column("bearing", ANGLE), *(Column(f"pile {i}", PRESSURE) for i, _ in piles)]
    wall = Table("Pressure amplitude round each wall at still water", heads, around[::3])
    columns = [Column("z", LENGTH), Column("load", LINE_LOAD), Column("shear", FORCE), Column("moment", MOMENT)]
    tables = [wall]
    for i, p in piles:
        along = p.profile
        levels = [*range(len(along.z) - 1, 0, -4), 0]
        rows = [[float(one[j]) for one in (along.z, along.load, along.shear, along.moment)] for j in levels]
        tables.append(Table(f"Peaks along pile {i}", columns, rows))
    return tables


def curve_table(curve: Curve) -> Table:
    count = curve.ratio_x.shape[1]
    names = [Column(f"{i + 1} {axis}") for i in range(count) for axis in "xy"]
    rows = [
        [float(ka), float(period), float(alone[0]), *(f"{r:.4f}" for pair in zip(x, y, strict=True) for r in pair)]
        for ka, period, alone, x, y in zip(
            curve.ka, curve.period, curve.force_alone, curve.ratio_x, curve.ratio_y, strict=True
        )
    ]
    columns = [Column("ka"), Column("period", TIME), Column("pile 1 alone", FORCE), *names]
    return Table("Force ratios against ka, by pile and axis", columns, rows)


def caisson_table(found: Caisson) -> Table:
    loads = {
        "horizontal [kN]": found.horizontal,
        "vertical [kN]": found.vertical,
        "overturning [kN m]": found.overturning,
    }
    rows = [
        [name, one.froude_krylov / 1e3, one.factor, one.amplitude / 1e3] if one else [name, None, None, None]
        for name, one in loads.items()
    ]
    columns = list(map(Column, ("", "Froude-Krylov", "factor", "amplitude")))
    return Table(f"Hogben and Standing's loads at ka = {found.ka:.4g}", columns, rows)

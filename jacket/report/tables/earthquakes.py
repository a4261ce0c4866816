"""Earthquakes as tables and as lines of text."""

from jacket.analysis.inplace.results import Results
from jacket.model.units import FORCE, MASS, MOMENT, TIME
from jacket.report.tables.numbers import quantity
from jacket.report.tables.table import Column, Table


def earthquake_line(results: Results, name: str, shown: str) -> str:
    found = results.earthquakes[name]
    x, y = (quantity(value, FORCE, results.model.units) for value in found.base_shear[:2])
    share = int(100 * min(found.mass_share[:2]) + 1e-6)
    return (
        f"Earthquake {shown}: base shear {x} in x, {y} in y; "
        f"period {found.periods[0]:.3g} s; {len(found.periods)} modes, {share} % of mass"
    )


def earthquake_table(results: Results) -> Table:
    columns = [Column("earthquake"), Column("axis"), Column("factor"), Column("mass", MASS), Column("in the modes [%]")]
    columns += [Column("base shear", FORCE), Column("moment about it", MOMENT)]
    rows = [
        [name, axis, f"{factor:g}", mass, 100 * share, shear, moment]
        for name, one in results.earthquakes.items()
        for axis, factor, mass, share, shear, moment in zip(
            "xyz",
            results.model.earthquakes[name].directions,
            one.mass,
            one.mass_share,
            one.base_shear,
            one.overturning,
            strict=True,
        )
    ]
    return Table("Earthquakes: the peak totals, which do not act together", columns, rows)


def mode_table(results: Results, least_share: float = 0.0) -> Table:
    columns = [Column("earthquake"), Column("mode"), Column("period", TIME), Column("acceleration [g]")]
    rows = [
        [name, i + 1, one.periods[i], one.accelerations[i], *(100 * share for share in shares)]
        for name, one in results.earthquakes.items()
        for i, shares in enumerate(one.modal_shares)
        if max(shares) >= least_share
    ]
    title = f"The modes that move {100 * least_share:g} % of the mass or more" if least_share else "The modes"
    return Table(title, [*columns, *(Column(f"mass along {axis} [%]") for axis in "xyz")], rows)

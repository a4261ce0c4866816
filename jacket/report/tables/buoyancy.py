"""The method of buoyancy and its level, in words. Programs differ in both, so a total means little without them."""

from jacket.analysis.inplace.weight_summary import ModelSummary
from jacket.model.units import LENGTH, Units
from jacket.report.tables.numbers import quantity


def buoyancy_lines(summary: ModelSummary, units: Units, with_table: bool = False) -> list[str]:
    """`with_table`: it stands under the table of weights, which is always for the site's still water."""
    if (taken := summary.buoyancy) is None:
        return []
    levels = [quantity(level, LENGTH, units) for level in taken.case_levels]
    if not levels:
        line = "Buoyancy: in no design case"
    else:
        span = levels[0] if len(levels) == 1 else f"{levels[0]} to {levels[-1]}, by case"
        line = f"Buoyancy: {' and '.join(taken.methods)} method, up to still water at z = {span}"
    lines = [line + ", and with the wave surface" * (taken.follows_waves and bool(levels))]
    if with_table and taken.case_levels != (taken.level,):
        lines.append(f"The table has the water displaced below z = {quantity(taken.level, LENGTH, units)}")
    return lines

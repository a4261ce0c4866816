"""Pile driving, as a sentence, tables and a picture."""

import numpy as np
from matplotlib.figure import Figure

from jacket.analysis.installation.driving.results import DrivenPile, DrivingFindings
from jacket.analysis.installation.results import StageResult
from jacket.codes.pile_driving import REFUSALS
from jacket.errors import listed
from jacket.model.units import FORCE, LENGTH, MOMENT, SIZE, STRESS, Units, label, scale
from jacket.report.plots.figures import GREY, RED, canvas, panels, plain
from jacket.report.tables.numbers import quantity
from jacket.report.tables.table import Column, Table


def _blows(pile: DrivenPile, units: Units) -> list[float | None]:
    """Per unit of the model's length."""
    return [one.blows_per_metre and one.blows_per_metre * scale(units, LENGTH) for one in pile.blows]


def driving_summary(stage: StageResult, units: Units) -> str:
    found: DrivingFindings = stage.findings
    longest = f"longest stick-up is {quantity(min(p.stick_up.longest for p in found.piles.values()), LENGTH, units)}"
    if refused := [(pile.refusal, name) for name, pile in found.piles.items() if pile.refusal is not None]:
        depth, name = min(refused)
        reached, needed = (quantity(value, LENGTH, units) for value in (depth, found.piles[name].penetration))
        return f"Pile {name} refuses at {reached} of {needed}; the {longest}."
    if counts := [count for pile in found.piles.values() for count in _blows(pile, units) if count]:
        return f"Driving takes up to {max(counts):.0f} blows/{label(units, LENGTH)}; the {longest}."
    return f"The {longest}."


def driving_tables(stage: StageResult, units: Units) -> list[Table]:
    found: DrivingFindings = stage.findings
    columns = [Column("piles"), Column("free length", LENGTH), Column("wall", SIZE), Column("moment", MOMENT)]
    columns += [Column("axial stress", STRESS), Column("bending stress", STRESS), Column("KL/r")]
    columns += [Column("utilisation"), Column("longest", LENGTH)]
    rows = []
    for pile in found.piles.values():
        one = pile.stick_up
        stresses = one.axial_stress, one.bending_stress, one.slenderness, one.utilisation
        rows.append([listed(pile.alike), one.free_length, one.thickness, one.moment, *stresses, one.longest])
    tables = [Table("Stick-up under the hammer", columns, rows)]
    columns = [Column("penetration", LENGTH), Column("shaft", FORCE), Column("toe", FORCE), Column("set", SIZE)]
    columns += [Column(f"blows/{label(units, LENGTH)}"), Column("compression", STRESS), Column("tension", STRESS)]
    for pile in (pile for pile in found.piles.values() if pile.blows):
        rows = []
        for blow, count in zip(pile.blows, _blows(pile, units), strict=True):
            refused = pile.refusal is not None and blow.penetration >= pile.refusal
            driven = [None] * 4 if blow.runs else [blow.set, count, blow.compression, blow.tension]
            remark = "runs" if blow.runs else "refusal" if refused else ""
            rows.append([blow.penetration, blow.shaft_resistance, blow.toe_resistance, *driven, remark])
        tables.append(Table(f"Driving of {listed(pile.alike)}", [*columns, Column("remark")], rows))
    return tables


def driving_figure(stage: StageResult) -> Figure:
    """Resistance, blows and stresses against penetration; or the stick-up, if no blow was struck."""
    found: DrivingFindings = stage.findings
    units, metre = stage._frame.units, scale(stage._frame.units, LENGTH)
    if not (piles := [pile for pile in found.piles.values() if pile.blows]):
        return _stick_ups(found, units)
    fig, (resistance, blows, stress) = panels(None, 1, 3, (11, 6), sharey=True)
    refusal, force, pascal = REFUSALS[0][0] * metre, scale(units, FORCE), scale(units, STRESS)
    for i, pile in enumerate(piles):
        colour, first = f"C{i}", "" if i == 0 else "_"  # a label that starts with an underscore is not shown
        rows = [(b.penetration, b.shaft_resistance, b.toe_resistance, b.compression, b.tension) for b in pile.blows]
        tip, shaft, toe, pushed, pulled = np.array(rows).T / np.c_[[metre, force, force, pascal, pascal]]
        struck = np.array([np.nan if blow.runs else 1.0 for blow in pile.blows])
        resistance.plot(shaft + toe, tip, color=colour, label=f"{first}total")
        resistance.plot(toe, tip, color=colour, linestyle="--", label=f"{first}toe")
        counts = np.array([count or 100 * refusal for count in _blows(pile, units)])
        blows.plot(counts * struck, tip, color=colour, marker=".", label=" " + plain(listed(pile.alike)))
        stress.plot(pushed * struck, tip, color=colour, label=f"{first}compression")
        stress.plot(pulled * struck, tip, color=colour, linestyle="--", label=f"{first}tension")
        if pile.refusal is not None:
            blows.axhline(pile.refusal / metre, color=RED, linewidth=0.9, label=f"{first}refuses")
    if blows.dataLim.x1 > refusal / 3:
        blows.axvline(refusal, color=GREY, linestyle=":", label="300 blows in 0.3 m")
        blows.set_xlim(right=1.5 * refusal)
    limit = min(one.limit for one in stage.criteria if one.name == "dynamic stress")
    stress.axvline(limit / pascal, color=RED, linestyle=":", label="limit")
    unit = label(units, LENGTH)
    resistance.set(xlabel=f"Resistance [{label(units, FORCE)}]", ylabel=f"Penetration [{unit}]")
    resistance.set_ylim(max(pile.penetration for pile in piles) / metre, 0)
    blows.set_xlabel(f"Blows per {unit}")
    stress.set_xlabel(f"Stress of the blow [{label(units, STRESS)}]")
    for ax in (resistance, blows, stress):
        ax.set_xlim(left=0)
        ax.grid(alpha=0.25)
        ax.legend(fontsize=8, loc="upper right")
    fig.suptitle("Driving, below where the pile runs under its own weight and the hammer's")
    return fig


def _stick_ups(found: DrivingFindings, units: Units) -> Figure:
    fig, ax = canvas(None, (7, 2 + 0.5 * len(found.piles)))
    rows, metre, piles = np.arange(len(found.piles)), scale(units, LENGTH), found.piles.values()
    ax.barh(rows - 0.2, [pile.stick_up.free_length / metre for pile in piles], 0.4, label="free length")
    ax.barh(rows + 0.2, [pile.stick_up.longest / metre for pile in piles], 0.4, color=GREY, label="longest")
    ax.set_yticks(rows, [plain(listed(pile.alike)) for pile in piles])
    ax.set(xlabel=f"Stick-up [{label(units, LENGTH)}]", title="Stick-up under the hammer")
    fig.legend(loc="outside right center", fontsize=8)
    return fig

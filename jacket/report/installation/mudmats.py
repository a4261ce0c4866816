"""The jacket on its mudmats, as a sentence, tables and a picture."""

from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from jacket.analysis.installation.mudmats.results import MudmatFindings, Safety
from jacket.analysis.installation.results import StageResult
from jacket.errors import listed
from jacket.model.units import ANGLE, FORCE, LENGTH, Dimension, Units, label, scale
from jacket.report.plots.figures import GREY, RED, canvas, plain
from jacket.report.tables.numbers import figure, quantity
from jacket.report.tables.table import Column, Table

PRESSURE = Dimension("pressure", "{force}/{length}^2", (-2, 0, 1, 0))


def _safeties(found: MudmatFindings) -> dict[str, Safety]:
    every = {
        "bearing in still water": found.bearing_safety_still_water,
        "bearing": found.bearing_safety,
        "sliding": found.sliding_safety,
        "overturning": found.overturning_safety,
    }
    return {name: one for name, one in every.items() if one}


def mudmats_summary(stage: StageResult, units: Units) -> str:
    found: MudmatFindings = stage.findings
    parts = [f"The mats press up to {quantity(max(one.pressure for one in found.mats.values()), PRESSURE, units)}"]
    if safeties := _safeties(found):
        name, one = min(safeties.items(), key=lambda item: item[1].value / item[1].required)
        parts.append(f"safety {one.value:.2f} in {name}, of {one.required:g} needed")
    if found.lifting:
        parts.append(f"lifting at {listed(found.lifting)}")
    if found.highest_wave:
        parts.append(f"waves up to {quantity(found.highest_wave, LENGTH, units)} pass")
    return "; ".join(parts) + "."


def mudmats_tables(stage: StageResult, units: Units) -> list[Table]:
    found: MudmatFindings = stage.findings
    columns = [Column("mat"), Column("side", LENGTH), Column("other side", LENGTH)]
    columns += [Column(name, FORCE) for name in ("still water", "least", "greatest")]
    columns += [Column("pressure", PRESSURE), Column("capacity without shear", FORCE), Column("safety in the sea")]
    rows = [
        [name, *m.sides, m.still_water, m.least, m.greatest, m.pressure, m.capacity_without_shear, m.bearing_safety]
        for name, m in found.mats.items()
    ]
    safety = Table(
        "Safety on the bed",
        [*map(Column, ("against", "safety", "needed")), Column("heading", ANGLE), Column("phase", ANGLE), Column("at")],
        [[name, one.value, one.required, one.heading, one.phase, one.mat] for name, one in _safeties(found).items()],
    )
    totals = Table(
        "Weight in water, and the sea",
        [
            *(Column(name, FORCE) for name in ("greatest weight", "least weight", "base shear")),
            Column("highest wave", LENGTH),
            Column("limited by"),
        ],
        [[found.greatest_weight, found.least_weight, found.base_shear, found.highest_wave, found.highest_wave_limit]],
    )
    return [Table("Reactions of the mats", columns, rows), *[safety] * bool(safety.rows), totals]


def mudmats_figure(stage: StageResult) -> Figure:
    """The mats in plan under the frame, each with its greatest pressure."""
    found: MudmatFindings = stage.findings
    frame, (fig, ax) = stage._frame, canvas(None, (8, 6.5))
    units, metre, mats = frame.units, scale(frame.units, LENGTH), []
    lines = [[[x / metre for x in frame.joints[end][:2]] for end in one.joints] for one in frame.members.values()]
    ax.add_collection(LineCollection(lines, colors=GREY, linewidths=0.5, alpha=0.5))
    pressures = [mat.pressure / scale(units, PRESSURE) for mat in found.mats.values()]
    middle = sum(mat.place[1] for mat in found.mats.values()) / len(found.mats)
    for (name, mat), pressure in zip(found.mats.items(), pressures, strict=True):
        x, y, a, b = (value / metre for value in (*mat.place, *mat.sides))
        mats.append(Rectangle((x - a / 2, y - b / 2), a, b, angle=mat.turn, rotation_point="center"))
        above, corners = mat.place[1] >= middle, mats[-1].get_corners()[:, 1]
        ax.annotate(
            plain(f"{name}: {figure(pressure, digits=3)}{', lifts' * mat.lifts}"),
            (x, corners.max() if above else corners.min()),
            (0, 4 if above else -4),
            textcoords="offset points",
            ha="center",
            va="bottom" if above else "top",
            color=RED if mat.lifts else "black",
        )
    edges = [RED if mat.lifts else "black" for mat in found.mats.values()]
    drawn = PatchCollection(mats, cmap="Oranges", array=pressures, edgecolors=edges, clim=(0, 1.2 * max(pressures)))
    ax.add_collection(drawn)
    ax.margins(0.1)
    ax.autoscale_view()
    unit = label(units, LENGTH)
    ax.set(aspect="equal", xlabel=f"x [{unit}]", ylabel=f"y [{unit}]", title="The mats, with their greatest pressures")
    fig.colorbar(drawn, label=f"Pressure [{label(units, PRESSURE)}]")
    return fig

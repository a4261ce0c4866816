"""Flotation and upending: a sentence, tables and a picture for each."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.installation.afloat.results import (
    Attitude,
    Damaged,
    Floating,
    FlotationFindings,
    UpendingFindings,
    UpendingPosition,
)
from jacket.analysis.installation.results import StageResult
from jacket.arrays import Floats
from jacket.geometry.layout import Layout, lay_out
from jacket.model.units import ANGLE, FORCE, LENGTH, MASS, STRESS, Units, label, scale
from jacket.report.installation.side_view import draw_frame, draw_water, line_of_sight, on_page
from jacket.report.plots.figures import BLUE, GREEN, ORANGE, RED, panels, plain
from jacket.report.tables.numbers import degrees, quantity
from jacket.report.tables.table import Column, Table

MOST_VIEWS = 10  # in the strip of an upending


def flotation_summary(stage: StageResult, units: Units) -> str:
    found: FlotationFindings = stage.findings
    sinks = [name for name, one in found.damaged.items() if one.position is None]
    return (
        f"It floats {degrees(found.tilt)}° from upright, with {found.reserve_buoyancy_over_buoyancy:.1%} reserve "
        f"buoyancy and a GM of {quantity(round(found.metacentric_heights[0], 3), LENGTH, units)}"
        + (f"; it sinks with {sinks[0]} flooded." if sinks else ".")
    )


def flotation_tables(stage: StageResult, units: Units) -> list[Table]:
    found: FlotationFindings = stage.findings
    centres: list[list] = [
        ["weight", found.weight, *stage.centre_of_mass, found.centre_of_gravity_elevation],
        ["buoyancy afloat", found.weight, *found.centre_of_buoyancy, found.centre_of_buoyancy_elevation],
        ["buoyancy submerged", found.submerged_buoyancy, None, None, None, None],
    ]
    conditions: list[tuple[str, FlotationFindings | Damaged, Floating | None]] = [
        ("intact", found, found),
        *((f"{name} flooded", one, one.position) for name, one in found.damaged.items()),
    ]
    rows = [
        [
            name if at else f"{name}: sinks",
            100 * one.reserve_buoyancy_over_buoyancy,
            100 * one.reserve_buoyancy_over_weight,
            *((at.tilt, *at.metacentric_heights, at.lowest_joint, at.clearance) if at else [None] * 5),
        ]
        for name, one, at in conditions
    ]
    reserves = Column("reserve, % of buoyancy"), Column("reserve, % of weight")
    return [
        Table(
            "Weight and buoyancy",
            [Column("force"), Column("size", FORCE), *_lengths("x", "y", "z", "elevation")],
            centres,
        ),
        Table(
            "Floating positions",
            [
                Column("condition"),
                *reserves,
                Column("tilt", ANGLE),
                *_lengths("least GM", "greatest GM", "lowest joint", "clearance"),
            ],
            rows,
        ),
        Table(
            "Joints above still water, intact",
            [Column("joint"), *_lengths("elevation")],
            list(found.elevations.items()),
        ),
    ]


def flotation_figure(stage: StageResult) -> Figure:
    """Intact from the side and from the end, and the flooded position that turns furthest from it."""
    found: FlotationFindings = stage.findings
    layout, side, centre = lay_out(stage._frame), line_of_sight([found.up]), np.array(stage.centre_of_mass)
    views: list[tuple[str, Attitude, Floats, Sequence[str]]] = [
        ("Intact, from the side", found, side, ()),
        ("Intact, from the end", found, np.cross(side, found.up), ()),
    ]
    if afloat := [(name, one.position, one.members) for name, one in found.damaged.items() if one.position]:
        name, worst, members = min(afloat, key=lambda one: np.dot(one[1].up, found.up))
        turn = np.cross(worst.up, found.up)
        views.append((f"{name} flooded", worst, turn if np.linalg.norm(turn) > 1e-6 else side, members))
    figure, axes = panels(None, 1, len(views), (4.2 * len(views), 4.6), sharey=True)
    figure.set_layout_engine("compressed")
    unit = scale(layout.units, LENGTH)
    pages = [on_page(layout.tips, np.array(at.up), at.level, sight, centre) for _, at, sight, _ in views]
    for ax, page, (title, at, sight, marked) in zip(axes, pages, views, strict=True):
        draw_frame(ax, layout, page, unit, marked)
        draw_water(ax, found.depth, unit, np.array(pages))
        ax.set_title(plain(f"{title}: tilt {degrees(at.tilt)}°"), fontsize=10)
        centres = [(centre, "gravity", "o", RED), (np.array(found.centre_of_buoyancy), "buoyancy", "^", GREEN)]
        for point, name, marker, colour in centres[: 2 if at is found else 1]:
            drawn = on_page(point, np.array(at.up), at.level, sight, centre) / unit
            ax.plot(*drawn, marker, color=colour, label=f"centre of {name}", zorder=5)
    axes[0].set_ylabel(f"above still water [{label(layout.units, LENGTH)}]")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    return figure


def upending_summary(stage: StageResult, units: Units) -> str:
    found: UpendingFindings = stage.findings
    return (
        f"It ends {degrees(found.steps[-1].tilt)}° from upright; the hook carries up to "
        f"{quantity(found.greatest_hook_load, FORCE, units)}, and the least clearance is "
        f"{quantity(found.least_clearance, LENGTH, units)}."
    )


def upending_tables(stage: StageResult, units: Units) -> list[Table]:
    found: UpendingFindings = stage.findings
    named = _named(found)
    columns = [Column("hook", LENGTH), Column("hook load", FORCE), Column("tilt", ANGLE), Column("ballast", MASS)]
    steps = [
        [name, one.hook_elevation, one.hook_load, one.tilt, one.ballast_mass, one.lowest_joint, one.clearance]
        for name, one in named
    ]
    tables = [Table("Upending", [Column("step"), *columns, *_lengths("lowest joint", "clearance")], steps)]
    if found.greatest_tensions:
        rows = [[name, *one.tensions.values()] for name, one in named]
        rows.append(["greatest", *found.greatest_tensions.values()])
        tables.append(
            Table("Sling forces", [Column("step"), *(Column(name, FORCE) for name in found.greatest_tensions)], rows)
        )
    if ballast := [
        [step, name, one.state, 100 * one.share, one.mass, one.inside_water_elevation, one.air_pressure_absolute]
        for step, position in named
        for name, one in position.ballast.items()
    ]:
        columns = [*map(Column, ("step", "compartment", "state", "% full")), Column("water", MASS)]
        tables.append(Table("Ballast", [*columns, *_lengths("its level"), Column("air, absolute", STRESS)], ballast))
    return tables


def upending_figure(stage: StageResult) -> Figure:
    """A strip of side views, over the hook load and the clearance against tilt."""
    found: UpendingFindings = stage.findings
    layout, named = lay_out(stage._frame), _named(found)
    shown = [named[i] for i in np.linspace(0, len(named) - 1, min(len(named), MOST_VIEWS)).round().astype(int)]
    rows = 1 if len(shown) <= 5 else 2
    figure = Figure((11, 3 + 2.8 * rows), layout="constrained")
    grid = figure.add_gridspec(2, 1, height_ratios=[2.8 * rows, 3])
    strip, curves = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
    axes = [strip.add_subplot(rows, -(-len(shown) // rows), i + 1) for i in range(len(shown))]
    _draw_strip(axes, stage, layout, shown)
    for ax, key, dimension in zip(curves.subplots(1, 2), ("hook_load", "clearance"), (FORCE, LENGTH), strict=True):
        unit = scale(layout.units, dimension)
        ax.plot([one.tilt for one in found.path], [getattr(one, key) / unit for one in found.path], color=BLUE)
        for name, one in named:
            point = one.tilt, getattr(one, key) / unit
            ax.plot(*point, "o", color=BLUE, markersize=4)
            ax.annotate(name, point, xytext=(4, 4), textcoords="offset points", fontsize=8)
        for limit in (one.limit for one in stage.criteria if one._dimension == dimension):
            ax.axhline(limit / unit, color=RED, linestyle="--", linewidth=1, label="limit")
            ax.legend(frameon=False, fontsize=8)
        ax.set(xlabel="tilt from upright [°]", ylabel=f"{key.replace('_', ' ')} [{label(layout.units, dimension)}]")
        ax.margins(0.08, 0.12)
        ax.invert_xaxis()
        ax.grid(alpha=0.3)
    return figure


def _draw_strip(
    axes: list[Axes], stage: StageResult, layout: Layout, shown: list[tuple[str, UpendingPosition]]
) -> None:
    found: UpendingFindings = stage.findings
    sight, centre = line_of_sight([one.up for _, one in shown]), np.array(stage.centre_of_mass)
    unit, drawn = scale(layout.units, LENGTH), []
    for ax, (name, one) in zip(axes, shown, strict=True):
        view = np.array(one.up), one.level, sight, centre
        drawn.append(on_page(layout.tips, *view))
        wet = [member for key, held in one.ballast.items() if held.share > 1e-6 for member in found._compartments[key]]
        draw_frame(ax, layout, drawn[-1], unit, wet)
        for joint, tension in one.tensions.items() if one.hook else ():
            sling = on_page(np.array([stage._frame.joints[joint], one.hook]), *view)
            ax.plot(
                *sling.T / unit,
                "-" if tension else ":",
                color=ORANGE,
                linewidth=1.1,
                marker="o",
                markevery=[1],
                markersize=3,
            )
            drawn.append(sling[None])
        ax.set_title(f"{name}: {degrees(one.tilt)}°, {quantity(one.hook_load, FORCE, layout.units)}", fontsize=9)
    for ax in axes:
        draw_water(ax, found.depth, unit, np.concatenate(drawn))
        ax.set_xticks([])
    axes[0].set_ylabel(f"above still water [{label(layout.units, LENGTH)}]")


def _named(found: UpendingFindings) -> list[tuple[str, UpendingPosition]]:
    steps = [(str(i + 1), one) for i, one in enumerate(found.steps)]
    return [("start", found.start), *steps] if found.start else steps


def _lengths(*names: str) -> list[Column]:
    return [Column(name, LENGTH) for name in names]

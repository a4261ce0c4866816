"""A launch's sentence, tables, and strip of side views over its curves in time."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.installation.launch.results import LaunchFindings
from jacket.analysis.installation.results import StageResult
from jacket.geometry.layout import lay_out
from jacket.model.units import ANGLE, FORCE, LENGTH, MASS, SPEED, TIME, Units, label, scale
from jacket.report.installation.side_view import draw_frame, draw_water
from jacket.report.plots.figures import BLUE, GREY, ORANGE
from jacket.report.tables.numbers import quantity
from jacket.report.tables.table import Column, Table


def launch_summary(stage: StageResult, units: Units) -> str:
    found: LaunchFindings = stage.findings
    force, dive = (
        quantity(found.greatest_rocker_normal_force, FORCE, units),
        quantity(-found.lowest_joint, LENGTH, units),
    )
    return (
        f"Tips at {found.tipping.time:.1f} s with {force} on the rocker, leaves at {found.separation.time:.1f} s, "
        f"dives to {dive}{' and strikes the bed' * (found.clearance < 0)}."
    )


def launch_tables(stage: StageResult, units: Units) -> list[Table]:
    found: LaunchFindings = stage.findings
    motion = {
        "time": TIME,
        "slide": LENGTH,
        "slide_speed": SPEED,
        "normal_force": FORCE,
        "barge_trim": ANGLE,
        "jacket_angle": ANGLE,
        "lowest_joint": LENGTH,
    }
    events = {"tipping": vars(found.tipping), "separation": vars(found.separation)}
    barge = {
        Column("mass with ballast", MASS): found.barge_mass,
        Column("its centre, x", LENGTH): found.barge_centre_x,
        Column("pull to start", FORCE): found.pull_to_start,
        Column("greatest winch pull", FORCE): found.greatest_winch_pull,
        Column("greatest rocker force", FORCE): found.greatest_rocker_normal_force,
        Column("greatest rocker angle", ANGLE): round(found.greatest_rocker_angle, 1),
        Column("greatest trim", ANGLE): round(found.greatest_barge_trim, 2),
    }
    dive = {
        Column("lowest joint"): found.lowest_joint_name,
        Column("elevation", LENGTH): found.lowest_joint,
        Column("time", TIME): found.time_of_lowest_joint,
        Column("clearance", LENGTH): found.clearance,
        Column("lowest at rest", LENGTH): found.at_rest.lowest_joint,
        Column("reserve buoyancy, % of buoyancy"): 100 * found.reserve_buoyancy,
    }
    return [
        Table(
            "Tipping and separation",
            [Column("event"), *(Column(key.replace("_", " "), kind) for key, kind in motion.items())],
            [[name, *(round(event[key], 2) for key in motion)] for name, event in events.items()],
        ),
        Table("Barge", list(barge), [list(barge.values())]),
        Table("Deepest dive", list(dive), [list(dive.values())]),
        Table(
            "Instants checked",
            [
                *(Column("case"), Column("time", TIME), Column("barge's push", FORCE), Column("joints that bear")),
                *(Column("most on one", FORCE), Column("on dummy restraints, % of weight")),
            ],
            [
                [
                    *(name, case.time, case.rocker_force),
                    " ".join(joint for joint, push in case.bearing.items() if push > 1e-6 * case.rocker_force) or None,
                    max(case.bearing.values(), default=None),
                    round(100 * max(case.out_of_balance, case.out_of_plane), 2),
                ]
                for name, case in found.instants.items()
            ],
        ),
    ]


def launch_figure(stage: StageResult) -> Figure:
    figure = Figure((11, 8.5), layout="constrained")
    grid = figure.add_gridspec(2, 1)
    above, below = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
    _side_views(list(above.subplots(2, 3, sharex=True, sharey=True).flat), stage)
    _curves(list(below.subplots(2, 2, sharex=True).flat), stage.findings, stage._frame.units)
    return figure


def _side_views(axes: list[Axes], stage: StageResult) -> None:
    found: LaunchFindings = stage.findings
    layout, units = lay_out(stage._frame), stage._frame.units
    unit = scale(units, LENGTH)
    frames = [(layout.tips - stage.centre_of_mass) @ view.axes[::2].T + view.centre for view in found._views]
    shown = np.vstack([*(tips.reshape(-1, 2) for tips in frames), *(view.barge for view in found._views)])
    for ax, view, tips in zip(axes, found._views, frames, strict=True):
        ax.fill(*view.barge.T / unit, facecolor="#c9ced6", edgecolor=GREY, zorder=2)
        ax.fill(*view.rocker.T / unit, color=ORANGE, zorder=2.5)
        draw_frame(ax, layout, tips, unit)
        draw_water(ax, found._depth, unit, shown)
        ax.set_title(f"{view.label.capitalize()}, {view.time:.1f} s", fontsize=10)
    for ax in axes[::3]:
        ax.set_ylabel(f"elevation [{label(units, LENGTH)}]", fontsize=9)


def _curves(axes: list[Axes], found: LaunchFindings, units: Units) -> None:
    history = found.history
    curves = {
        "angle": (history.jacket_angle, ANGLE),
        "slide speed": (history.slide_speed, SPEED),
        "barge's push": (history.normal_force, FORCE),
        "lowest joint": (history.lowest_joint, LENGTH),
    }
    for ax, (name, (values, kind)) in zip(axes, curves.items(), strict=True):
        ax.plot(history.time[: len(values)], np.array(values) / scale(units, kind), color=BLUE, label="jacket")
        ax.set_ylabel(f"{name} [{label(units, kind)}]", fontsize=9)
        ax.axvspan(found.tipping.time, found.separation.time, color=ORANGE, alpha=0.13, linewidth=0, label="tipping")
        ax.tick_params(labelsize=8)
        ax.grid(alpha=0.3)
    axes[0].plot(history.time, history.barge_trim, color=GREY, label="barge")
    axes[0].legend(fontsize=8)
    if found.clearance < -found.lowest_joint:
        bed = axes[3].axhline(-found._depth / scale(units, LENGTH), color="#8a6d3b", label="bed")
        axes[3].legend(handles=[bed], fontsize=8)
    for ax in axes[2:]:
        ax.set_xlabel("time [s]", fontsize=9)

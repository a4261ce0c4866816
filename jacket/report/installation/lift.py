"""A lift's sentence, tables and picture of the rigging."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from jacket.analysis.installation.free_body import upright_axes
from jacket.analysis.installation.lift.results import LiftFindings
from jacket.analysis.installation.results import StageResult
from jacket.arrays import Floats
from jacket.model.units import ANGLE, FORCE, LENGTH, MASS, Units, scale
from jacket.report.plots.figures import BLUE, GREY, ORANGE, RED, panels, plain
from jacket.report.tables.numbers import quantity
from jacket.report.tables.table import Column, Table


def lift_summary(stage: StageResult, units: Units) -> str:
    found: LiftFindings = stage.findings
    name, sling = max(found.slings.items(), key=lambda item: item[1].tension)
    tilt = f", tilt {found.tilt:.1f}°" if found.tilt >= 0.05 else ""
    hook, tension = (quantity(force, FORCE, units) for force in (found.hook_load, sling.tension))
    angles = dict.fromkeys(f"{pick(one.angle for one in found.slings.values()):.0f}°" for pick in (min, max))
    place = ", ".join(f"{round(value / scale(units, LENGTH), 1) + 0.0:g}" for value in found.hook)
    return (
        f"Hook load {hook}, greatest sling force {tension} at {name}{tilt}; hook at ({place}) {units.length}, "
        f"{quantity(found.above_points, LENGTH, units)} above the lift points, slings at {' to '.join(angles)}."
    )


def lift_tables(stage: StageResult, units: Units) -> list[Table]:
    found: LiftFindings = stage.findings
    slings = found.slings
    cases = next(iter(slings.values())).tensions

    def forces(*names: str) -> list[Column]:
        return [Column(name, FORCE) for name in names]

    def lengths(*names: str) -> list[Column]:
        return [Column(name, LENGTH) for name in names]

    return [
        Table(
            "Hook",
            [*lengths(*"xyz"), Column("static hook mass", MASS), *forces("hook load"), Column("tilt", ANGLE)],
            [[*found.hook, found.static_hook_mass, found.hook_load, round(found.tilt, 2)]],
        ),
        Table(
            "Slings",
            [
                Column("at"),
                *lengths("length"),
                Column("angle", ANGLE),
                *forces("static", "least", "greatest"),
                Column("case"),
            ],
            [
                [name, one.length, round(one.angle, 1), one.static_tension, one.least_tension, one.tension, one.case]
                for name, one in slings.items()
            ],
            digits=5,  # slings are cut to these lengths
        ),
        Table(
            "Design forces of the lift points and rigging",
            [Column("at"), *forces("design", "vertical", "horizontal", "side", "sling to break at", "shackle")],
            [
                [name, *vars(one).values(), slings[name].required_breaking_load, slings[name].shackle_load]
                for name, one in found.lift_points.items()
            ],
        ),
        Table(
            "Sling forces by case",
            [Column("case"), *forces(*slings)],
            [[case, *(one.tensions[case] for one in slings.values())] for case in cases],
        ),
    ]


def lift_figure(stage: StageResult) -> Figure:
    """As the body hangs: in two elevations, and from above with each sling's greatest force and its angle."""
    found: LiftFindings = stage.findings
    units, axes = stage._frame.units, upright_axes(np.array(found.vertical))
    fig, (front, side, plan) = panels(None, 1, 3, (12.0, 6.0), width_ratios=(1, 1, 1.5))
    across = [f"{'xyz'[np.abs(axis).argmax()]} from the hook [{units.length}]" for axis in axes]
    across[2] = f"height from the hook [{units.length}]"
    for ax, title, shown in ((front, "front", [0, 2]), (side, "side", [1, 2]), (plan, "plan", [0, 1])):
        _draw(ax, stage, axes[shown], with_forces=ax is plan)
        ax.set(title=title, xlabel=across[shown[0]], ylabel=across[shown[1]])
    fig.legend(*front.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    fig.suptitle(plain(lift_summary(stage, units)))
    return fig


def _draw(ax: Axes, stage: StageResult, page: Floats, with_forces: bool) -> None:
    found, model = stage.findings, stage._frame
    unit = scale(model.units, LENGTH)
    at = {name: page @ np.subtract(xyz, found.hook) / unit for name, xyz in model.joints.items()}
    lines = [[at[joint] for joint in one.joints] for one in model.members.values()]
    lines += [[at[joint] for joint in (*one.joints, one.joints[0])] for one in model.plates.values()]
    ax.add_collection(LineCollection(lines, colors=GREY, linewidths=0.7, alpha=0.7))
    centre = page @ np.subtract(stage.centre_of_mass, found.hook) / unit
    ax.plot([0, centre[0]], [0, centre[1]], ":", color=RED, linewidth=1)
    for i, (name, sling) in enumerate(found.slings.items()):
        (x, y), slack = at[name], sling.tension == 0
        label = "_" if i else "slings, with their greatest force and angle to the horizontal"
        ax.plot([x, 0], [y, 0], "--" if slack else "-", color=BLUE, marker="o", markersize=4, label=label)
        if with_forces:
            force = "slack" if slack else quantity(sling.tension, FORCE, model.units)
            ax.annotate(
                f"{plain(name)}: {force}\n{sling.angle:.1f}°",
                (x, y),
                (0, 8 if y >= 0 else -8),
                textcoords="offset points",
                ha="center",
                va="bottom" if y >= 0 else "top",
                color=BLUE,
                fontsize=9,
                bbox={"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 1},
            )
    ax.plot(0, 0, "v", color=ORANGE, markersize=12, label="hook")
    ax.plot(*centre, "X", color=RED, markersize=8, markeredgecolor="white", label="centre of gravity")
    ax.margins(0.15 if with_forces else 0.05)
    ax.set_aspect("equal", adjustable="datalim")

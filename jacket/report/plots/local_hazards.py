"""Where vortex shedding and slam act on the frame, and how hard."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from jacket.analysis.design.results import Design
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.vortex.results import Vortex
from jacket.errors import InputError
from jacket.geometry.layout import lay_out
from jacket.model.model import Model
from jacket.model.units import SPEED, label, scale
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, RED, panels, plain
from jacket.report.plots.views import choose_view

MOST_BARS = 15
FLOWS = {
    "current": (BLUE, "o"),
    "waves": (GREEN, "s"),
    "wind": (GREY, "^"),
    "yard": ("#7b4fa3", "D"),
    "tow": ("k", "v"),
}


def _frame(ax: Axes, model: Model, marked: Mapping[tuple[str, str], Sequence[str]]) -> None:
    """The members in grey, and over them those that are named, by legend and colour."""
    layout = lay_out(model)
    lines = choose_view(layout, "3d").project(layout.tips.reshape(-1, 3)).reshape(-1, 2, 2)
    ax.add_collection(LineCollection(list(lines), colors="#c8ccd2", linewidths=0.7))
    for (_, colour), names in marked.items():
        rows = [layout.member_index[name] for name in names if name in layout.member_index]
        ax.add_collection(LineCollection(list(lines[rows]), colors=colour, linewidths=1.8))
    if keys := [Line2D([], [], color=colour, label=text) for (text, colour), names in marked.items() if names]:
        ax.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0.0), frameon=False, ncols=2)
    ax.autoscale_view()
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()


def plot_vortex(found: Vortex, axes: Sequence[Axes] | None = None) -> Figure:
    """The members that lock in, and each member's speed of flow against its speed of onset across that flow."""
    fig, (left, right) = panels(axes, 1, 2, (10, 5.6), width_ratios=(2, 3))
    rows = [(name, one) for members in found.flows.values() for name, one in members.items()]
    ways = (("in line", ORANGE), ("across", RED))
    _frame(
        left,
        found.model,
        {(f"lock-in {way}", colour): [name for name, one in rows if one.locks_in == way] for way, colour in ways},
    )
    left.set_title("Vortex shedding")
    unit, units = scale(found.model.units, SPEED), label(found.model.units, SPEED)
    for flow, members in found.flows.items():
        colour, marker = FLOWS[flow.split()[0]]
        points = np.array([(one.onset_across, one.speed, bool(one.locks_in)) for one in members.values() if one.speed])
        if len(points):
            x, y, locked = np.unique(points.round(6), axis=0).T
            faces = [colour if one else "none" for one in locked]
            right.scatter(x / unit, y / unit, 22, marker=marker, facecolors=faces, edgecolors=colour, linewidths=0.8)
            right.plot([], [], marker, color=colour, label=plain(flow))
    if right.collections:
        right.set(xscale="log", yscale="log")
        x_limits, y_limits = right.get_xlim(), right.get_ylim()
        both, rules = np.array([1e-3, 1e5]), found.model.vortex
        right.plot(both, both, color=RED, lw=1, label="onset across")
        right.plot(
            both, both * rules.in_line[0] / rules.across[0], "--", color=ORANGE, lw=1, label="onset in line, in water"
        )
        right.set(xlim=x_limits, ylim=y_limits)
        right.legend(loc="upper center", bbox_to_anchor=(0.5, -0.12), frameon=False, ncols=4)
    right.set(xlabel=f"speed of onset across the flow [{units}]", ylabel=f"greatest speed normal to the span [{units}]")
    right.set_title("Filled marks lock in")
    right.grid(alpha=0.3)
    return fig


def plot_slam(found: Design | Fatigue, axes: Sequence[Axes] | None = None) -> Figure:
    """The members that are slammed, and the worst of their utilisations or of their welds' damage."""
    if not found.slam:
        raise InputError("no slam was found to draw; it needs [slam], and a level member in the splash zone")
    fig, (left, right) = panels(axes, 1, 2, (10, 5.6), width_ratios=(2, 3))
    if isinstance(found, Design):
        model, members = found.results.model, list(found.slam)
        worst = sorted(found.slam.items(), key=lambda item: -item[1].utilisation)[:MOST_BARS]
        names = [name for name, _ in worst]
        bars = {"with slam": [one.utilisation for _, one in worst], "without": [one.without for _, one in worst]}
        right.axvline(1.0, color=RED, lw=1)
        right.set_xlabel("utilisation")
    else:
        model, members, welds = found.model, [one.brace for one in found.slam], found.slam[:MOST_BARS]
        names = [f"{one.brace} at {one.joint}" for one in welds]
        bars = {"from slam": [one.damage_per_year for one in welds]}
        bars["from all else"] = [one.damage_per_year * (1 / one.share - 1) for one in welds]
        right.set(xscale="log", xlabel="damage in a year")
    _frame(left, model, {("slammed", ORANGE): members})
    left.set_title("Slam")
    for (text, values), colour, shift in zip(bars.items(), (ORANGE, BLUE), (-0.2, 0.2), strict=True):
        right.barh(np.arange(len(names)) + shift, values, 0.4, color=colour, label=text)
    right.set_yticks(range(len(names)), list(map(plain, names)))
    right.invert_yaxis()
    right.legend(loc="upper center", bbox_to_anchor=(0.5, -0.12), frameon=False, ncols=2)
    return fig

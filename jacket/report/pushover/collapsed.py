"""The frame at the end of a pushover, coloured by what has happened to each member."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from jacket.analysis.pushover.results import PushedHeading, Pushovers
from jacket.geometry.layout import Layout, lay_out
from jacket.report.plots.figures import ORANGE, RED
from jacket.report.plots.scenery import draw_plates_and_supports
from jacket.report.plots.views import View, choose_view
from jacket.report.pushover.words import ratio
from jacket.report.tables.numbers import degrees
from jacket.statics.loaded_frame import written_out

# The colour and the width of line, from the least harm to the most.
STATES = {
    "appurtenance": ("#b9c0c9", 0.6),
    "elastic": ("#5b6b80", 0.9),
    "yield": ("#e3b505", 1.4),
    "hinge": (ORANGE, 1.9),
    "buckling": (RED, 2.4),
    "removed": ("black", 1.2),
}
MARKERS = {"yield": ("o", 4), "hinge": ("s", 5), "buckling": ("v", 8)}
OTHERS = [("#7b3294", "D"), ("#008b8b", "P"), ("#8c510a", "X"), ("#c51b7d", "p"), ("#1b7837", "^"), ("black", "*")]
SEVERITY = {"pile yield": 0, "pile hinge": 1, "brace removed": 3}
SHOWN = 0.06  # of the frame's size: movements are magnified to about this


def look_of(kind: str, at: PushedHeading) -> tuple[str, str, int]:
    """The colour, marker and size of an event. Those of joints, piles and other parts are dealt out in turn."""
    if kind in MARKERS:
        return STATES[kind][0], *MARKERS[kind]
    others = sorted({*(event.kind for event in at.events), *at.at_end.states} - set(STATES))
    return *OTHERS[others.index(kind) % len(OTHERS)], 7


def draw_collapsed(ax: Axes, found: Pushovers, at: PushedHeading) -> None:
    layout, end = lay_out(written_out(found.model)), at.at_end
    view, states = _view(layout, at.heading), np.array(end.states)
    share = np.linspace(0, 1, end.lines.shape[1])
    straight = np.column_stack([1 - share, share]) @ layout.tips
    moved = np.where((states == "removed")[:, None, None], 0.0, end.lines)
    size, farthest = np.linalg.norm(np.ptp(layout.xyz, axis=0)), np.linalg.norm(moved, axis=2).max(initial=0.0)
    times = max(n for n in (1, 2, 3, 5, 10, 20, 50, 100) if n == 1 or n * farthest <= SHOWN * size)
    lines = view.project(straight + times * moved)
    ax.add_collection(LineCollection(list(view.project(layout.tips)), colors="#e2e5e9", linewidths=0.6, zorder=0))
    draw_plates_and_supports(ax, replace(layout, plates=()), view, 1.0)
    for state in dict.fromkeys([*STATES, *end.states]):
        if (own := states == state).any():
            colour, width = STATES.get(state) or (look_of(state, at)[0], 2.4)
            style, name = ":" if state == "removed" else "-", f"{state} ({own.sum()})"
            ax.add_collection(LineCollection(list(lines[own]), colors=colour, lw=width, linestyles=style, label=name))
    places = dict(zip(found.members, lines[:, len(share) // 2], strict=True))
    places |= dict(zip(found.joints, view.project(layout.xyz + times * end.movements[:, :3]), strict=True))
    for name, member, line in zip(found.members, layout.members, lines, strict=True):  # a brace's end at its joint
        for joint, piece in zip(member.joints, (line[:2], line[-2:]), strict=True):
            places[f"{name} at {joint}"] = piece.mean(axis=0)
    # Each place shows the worst that befell it, or a pile's yield would hide its plunge.
    of_parts = [event for event in at.events if event.kind not in (*STATES, *end.states) and event.member in places]
    worst = {event.member: event.kind for event in sorted(of_parts, key=lambda event: SEVERITY.get(event.kind, 2))}
    for kind in dict.fromkeys(worst.values()):
        points = [places[name] for name in worst if worst[name] == kind]
        colour, marker, points_wide = look_of(kind, at)
        ax.plot(*np.transpose(points), marker, color=colour, markersize=points_wide, label=kind, zorder=5)
    where = "" if at.heading is None else f", heading {degrees(at.heading)}°"
    scale = "to scale" if times == 1 else f"\N{MULTIPLICATION SIGN} {times}"
    ax.set_title(f"At the end of the push{where}\nfactor {ratio(end.factor)}; movements {scale}", fontsize=11)
    ax.autoscale_view()
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    ax.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, 0.0), ncols=2, frameon=False)


def _view(layout: Layout, heading: float | None) -> View:
    """A plane frame is seen square on. Any other is turned by quarters, until it is pushed towards the right."""
    for axis, name in ((1, "front"), (0, "side")):
        if np.ptp(layout.xyz[:, axis]) < 1e-6:
            return choose_view(layout, name)
    view, turn = choose_view(layout, "3d"), np.pi / 2 * round(((heading or 0.0) - 20) / 90)
    cos, sin = np.cos(turn), np.sin(turn)
    return replace(view, page=view.page @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]))

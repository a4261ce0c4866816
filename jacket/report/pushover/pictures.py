"""A pushover's curve, its rose of reserve strength, and the ranking of braces."""

from collections.abc import Sequence
from typing import Literal, get_args

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.pushover.removal import Removal
from jacket.analysis.pushover.results import PushedHeading, Pushovers, ReserveStrength
from jacket.errors import InputError, unknown
from jacket.model.units import LENGTH, Units, label, scale
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, RED, plain
from jacket.report.pushover.collapsed import draw_collapsed, look_of
from jacket.report.pushover.words import answer, brace_name, ratio, removals_of, weakest_name
from jacket.report.tables.numbers import degrees

Picture = Literal["curve", "rose", "frame", "removals"]
WIDTHS = {"curve": 6.2, "rose": 4.6, "frame": 4.8, "removals": 6.2}  # inches
HEIGHT, MOST_BARS, LONGEST_NAME = 5.6, 20, 34


def plot_pushover(
    found: Pushovers,
    picture: Picture | Sequence[Picture] | None = None,
    *,
    name: str | None = None,
    heading: float | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The "curve", the "rose", the collapsed "frame" or the "removals"; by default all that there are, side by side.

    They are of the weakest pushover and heading, unless others are named. `ax` takes one picture, and is polar for
    the rose.
    """
    name = weakest_name(found) if name is None else name
    if name not in found.pushovers:
        raise InputError(unknown("pushover", name, found.pushovers))
    one, removals = found[name], removals_of(found, name)
    at, has = _pushed_at(one, heading), pictures_of(found, name)
    chosen = has if picture is None else [picture] if isinstance(picture, str) else list(picture)
    for kind in chosen:
        if kind not in has:
            needs = "several headings" if kind == "rose" else "`remove_each`"
            raise InputError(f"the {kind} needs {needs}" if kind in WIDTHS else unknown("picture", kind, WIDTHS))
    if not chosen or (ax is not None and (len(chosen) > 1 or (ax.name == "polar") != (chosen[0] == "rose"))):
        raise InputError("name one picture for these axes, which must be polar for the rose and for no other")
    axes = [ax] if ax is not None else _axes_for(chosen)
    for kind, own in zip(chosen, axes, strict=True):
        if kind == "curve":
            _draw_curve(own, one, at, found.model.units)
        elif kind == "rose":
            _draw_rose(own, one)
        elif kind == "frame":
            draw_collapsed(own, found, at)
        else:
            _draw_removals(own, one, removals)
    fig = axes[0].figure.figure
    if picture is None:
        fig.suptitle(plain(f"{name}: {answer(one)}"), wrap=True)
    return fig


def pictures_of(found: Pushovers, name: str) -> list[Picture]:
    lacks = {"rose": len(found[name].headings) < 2, "removals": not removals_of(found, name)}
    return [kind for kind in get_args(Picture) if not lacks.get(kind)]


def _pushed_at(one: ReserveStrength, heading: float | None) -> PushedHeading:
    if heading is None:
        return one.governing
    known = {degrees(at.heading % 360): at for at in one.headings if at.heading is not None}
    if degrees(heading % 360) not in known:
        raise InputError(f"it was not pushed at {heading:g}°, but at: {', '.join(known) or 'no heading'}", "heading")
    return known[degrees(heading % 360)]


def _axes_for(kinds: Sequence[str]) -> list[Axes]:
    if list(kinds) == ["frame"]:  # alone, it has room for its braces to be told apart
        return [Figure((7.5, 9), layout="constrained").add_subplot()]
    rows = 2 if len(kinds) == 4 else 1
    widths = [WIDTHS["curve"]] * 2 if rows == 2 else [WIDTHS[kind] for kind in kinds]
    fig = Figure((sum(widths), rows * HEIGHT), layout="constrained")
    grid = fig.add_gridspec(rows, len(widths), width_ratios=widths)
    return [fig.add_subfigure(grid[i]).add_subplot(polar=kind == "rose") for i, kind in enumerate(kinds)]


def _draw_curve(ax: Axes, one: ReserveStrength, at: PushedHeading, units: Units) -> None:
    unit = scale(units, LENGTH)
    for i, other in enumerate(other for other in one.headings if other is not at):
        name = "_" if i else "other headings"
        ax.plot(other.curve.displacement / unit, other.curve.factor, color="#cdd2d9", linewidth=0.8, label=name)
    ax.plot(at.curve.displacement / unit, at.curve.factor, color=BLUE, linewidth=1.8)
    for kind in dict.fromkeys(event.kind for event in at.events):
        points = np.array([(event.displacement / unit, event.factor) for event in at.events if event.kind == kind])
        colour, marker, size = look_of(kind, at)
        name = f"{kind} ({len(points)})"
        ax.plot(*points.T, marker, color=colour, markersize=size, markeredgewidth=0, label=name, zorder=2 + size)
    if at.flags:
        flag = at.flags[0]
        ax.axhline(flag.factor, color=GREY, linestyle=":", label=f"{flag.kind}, not modelled")
    if one.required is not None:
        ax.axhline(one.required, color=GREEN, linestyle="--", linewidth=1.1, label=f"required, {one.required:g}")
    top = at.at_peak.displacement / unit, at.peak
    ax.plot(*top, "o", markersize=11, markerfacecolor="none", color="black", zorder=12)
    text = f"{'at least' if at.at_least else 'peak'} {ratio(at.peak, one.required)}"
    ax.annotate(text, top, (0, 9), textcoords="offset points", ha="right", zorder=12)
    if at.ended == "stalled":
        end = at.at_end.displacement / unit, at.at_end.factor
        ax.plot(*end, "x", color="black", markersize=9, label="solver stalled", zorder=12)
    ax.margins(0.04, 0.1)
    ax.set_xlim(left=min(0.0, ax.dataLim.x0))
    ax.set_ylim(bottom=min(0.0, ax.dataLim.y0))
    ax.set(xlabel=f"Displacement along the pushed load [{label(units, LENGTH)}]", ylabel="Factor on the pushed load")
    where = "" if at.heading is None else f", heading {degrees(at.heading)}°"
    ax.set_title(f"Load against displacement{where}", fontsize=11)
    ax.grid(alpha=0.3)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize=8, loc="best")


def _draw_rose(ax: Axes, one: ReserveStrength) -> None:
    ordered = sorted(one.headings, key=lambda at: (at.heading or 0.0) % 360)
    angle = np.radians([(at.heading or 0.0) % 360 for at in ordered])
    around = np.append(angle, angle[0] + 2 * np.pi)
    style = "-" if np.diff(around).max() < np.radians(91) else ""  # no line claims what lies in a wide gap
    peaks = np.array([at.peak for at in ordered])
    yields = np.array([at.first_yield for at in ordered], dtype=float)
    for values, colour, name in ((peaks, BLUE, "peak"), (yields, ORANGE, "first yield")):
        ax.plot(around, np.append(values, values[0]), f"o{style}", color=colour, markersize=4, label=name)
    if bound := [i for i, at in enumerate(ordered) if at.at_least]:
        ax.plot(angle[bound], peaks[bound], "o", color=BLUE, markerfacecolor="white", markersize=6, label="at least")
    if one.required is not None:
        circle = np.linspace(0, 2 * np.pi, 121)
        ax.plot(circle, np.full(121, one.required), "--", color=GREEN, label=f"required, {one.required:g}")
    worst = one.governing
    name = f"least, {ratio(worst.peak, one.required)} at {degrees(worst.heading)}°"
    ax.plot(np.radians(worst.heading or 0), worst.peak, "o", color=RED, markersize=11, mfc="none", label=name)
    ax.set_ylim(0, 1.12 * max(peaks.max(), one.required or 0.0) or 1.0)
    ax.set_title("Reserve strength by heading", fontsize=11)
    ax.tick_params(labelsize=8)
    ax.grid(alpha=0.4)
    ax.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.08), ncols=2, frameon=False)


def _draw_removals(ax: Axes, intact: ReserveStrength, removals: Sequence[Removal]) -> None:
    shown = removals[:MOST_BARS]
    bars = ax.barh(range(len(shown)), [one.reserve_strength or 0.0 for one in shown], 0.7, color=BLUE, alpha=0.75)
    ax.bar_label(bars, list(map(_loss, shown)), padding=3, fontsize=8, bbox={"color": "white", "pad": 0.5})
    names = [name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 2] + ".." for name in map(brace_name, shown)]
    ax.set_yticks(range(len(shown)), list(map(plain, names)), fontsize=8)
    ax.axvline(intact.reserve_strength, color=GREY, linestyle="--", linewidth=1, zorder=0)
    ax.set_xlim(0, 1.3 * max(intact.reserve_strength, ax.dataLim.x1))
    ax.set_ylim(max(len(shown), 6) - 0.4, -0.6)
    ax.set_xlabel(f"Reserve strength without it; intact, {ratio(intact.reserve_strength)}")
    ax.set_title("Braces taken out" + f": the worst {MOST_BARS} of {len(removals)}" * (shown != removals), fontsize=11)


def _loss(one: Removal) -> str:
    if one.mechanism or one.lost is None:
        return "mechanism" if one.mechanism else "not known"
    if not one.reserve_strength and not one.at_least:
        return "cannot stand"
    return f"at least {ratio(one.reserve_strength or 0.0)}" if one.at_least else f"{one.lost:z.0%} lost"

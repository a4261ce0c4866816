"""Pictures of the whole frame: force diagrams, colours, the deflected shape and the wave's loads."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from jacket.analysis.design.results import Design
from jacket.analysis.inplace.case_results import table_of
from jacket.analysis.inplace.member_diagrams import DIAGRAM_INTERVALS, Snapshot, snapshot
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.errors import InputError, unknown
from jacket.frame.beams import MY, MZ, VY, VZ, N, T
from jacket.geometry.layout import Layout
from jacket.model.model import design_cases
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, label, scale
from jacket.report.plots.figures import BLUE, GREY, ORANGE, RED, canvas, plain, position_text
from jacket.report.plots.scenery import draw_labels, draw_plates_and_supports, draw_site
from jacket.report.plots.views import View, choose_view
from jacket.report.tables.numbers import figure, quantity, utilisation

Shown = Literal["geometry", "axial", "shear", "torsion", "bending", "stress", "utilisation", "deflection", "loads"]
DIMENSIONS = {"axial": FORCE, "shear": FORCE, "torsion": MOMENT, "bending": MOMENT, "stress": STRESS}
INK, PEAK_LABELS = "#374151", 8
MOST_STATIONS = 8000  # shared among the members in view, so that a labelled peak is the true one


@dataclass(frozen=True, eq=False)
class Drawing:
    ax: Axes
    layout: Layout
    view: View
    unit: float  # of length on the page
    labels: list[tuple[Floats, str]]

    def page(self, xyz: Floats) -> Floats:
        return self.view.project(xyz) / self.unit

    @property
    def reach(self) -> float:
        """How far from its member the largest ordinate of a diagram is drawn."""
        length = self.layout.length[self.view.members]
        return float(
            min(0.25 * np.percentile(length, 70), 0.07 * np.ptp(self.layout.tips[self.view.members], axis=(0, 1)).max())
        )

    def members(self, **style: object) -> LineCollection:
        layout, shown = self.layout, self.view.members
        first = np.searchsorted(layout.segments.member, np.flatnonzero(shown))
        size = layout.property_at("depth", first, layout.segments.start[first])
        widths = np.clip(2.2 * size / max(size.max(initial=0.0), 1e-9), 0.6, None) * (1.0 if shown.sum() < 600 else 0.6)
        lines = LineCollection(list(self.page(layout.tips[shown])), **{"linewidths": widths, "zorder": 3} | style)  # type: ignore[arg-type]
        self.ax.add_collection(lines)
        return lines


def plot_frame(
    outcome: Results | Design,
    case: str | None = None,
    show: Shown = "stress",
    view: str = "3d",
    heading: float | None = None,
    phase: float | None = None,
    *,
    colours: bool = False,
    joint_names: bool = False,
    member_names: bool = False,
    ax: Axes | None = None,
) -> Figure:
    """The frame in a case, by default the design case that stresses it most. In the model's units and degrees.

    Diagrams, the deflected shape and the loads are at one position, by default that of the greatest horizontal
    load. Colours are of the envelope, unless a position is given; `colours` asks for them in place of a diagram.
    """
    results, design = (outcome.results, outcome) if isinstance(outcome, Design) else (outcome, None)
    if show not in get_args(Shown):
        raise InputError(unknown("picture", show, get_args(Shown)))
    layout = loaded_frame_of(results).layout
    chosen = choose_view(layout, view)
    if not len(layout.length) and show != "geometry":
        show = "geometry"
    fig, ax = canvas(ax, page_size(layout, chosen))
    drawing = Drawing(ax, layout, chosen, scale(layout.units, LENGTH), [])
    draw_plates_and_supports(ax, layout, chosen, drawing.unit)
    if show == "geometry":
        title = "Geometry"
        drawing.members(colors=INK)
        draw_site(ax, layout, chosen, drawing.unit, None, 0.0, 0.0)
    else:
        title = _draw_case(drawing, results, design, case, show, (heading, phase), colours)
    finish(drawing, title, joint_names, member_names)
    return fig


def _draw_case(
    drawing: Drawing,
    results: Results,
    design: Design | None,
    case: str | None,
    show: str,
    place: tuple[float | None, float | None],
    colours: bool,
) -> str:
    loaded, in_colour = loaded_frame_of(results), colours or show in ("stress", "utilisation")
    if show == "utilisation" and design is None:
        raise InputError("utilisation comes from a design check; pass the result of jacket.check")
    if show == "utilisation" and (case or place != (None, None)):
        raise InputError("utilisation is the worst of all design cases, so it takes no case, heading or phase")
    case = case or max(
        design_cases(results.model),
        key=lambda name: table_of(results.cases[name]).envelope.extremes["stress"].value.max(),
    )
    if case not in results.cases:
        raise InputError(unknown("case", case, results.cases))
    envelope, default = in_colour and place == (None, None), results.cases[case].balance
    heading, phase = (
        usual if given is None or usual is None else given
        for given, usual in zip(place, (default.heading, default.phase), strict=True)
    )
    seas = [*loaded.cases[case].seas, *loaded.cases[case].frozen]
    water = None
    if seas and heading is not None and not envelope:
        water = loaded.passage(seas[0], heading).immersion.probes.water
    draw_site(drawing.ax, drawing.layout, drawing.view, drawing.unit, water, heading or 0.0, phase or 0.0)
    where = f"in {case}" + (", envelope" * bool(seas) if envelope else position_text(heading, phase))
    if design and show == "utilisation":
        partly = {item.name for item in design.not_checked if item.kind == "member"}
        known = {name: one.utilisation for name, one in design.members.items()}
        colour_members(drawing, {name: value for name, value in known.items() if value > 1 or name not in partly}, show)
        return "Utilisation of members (grey: not checked)"
    if in_colour and show in DIMENSIONS:
        members = (results.cases[case] if envelope else results.at(case, heading or 0.0, phase or 0.0)).members
        values = {name: max(m.axial, key=abs) if show == "axial" else getattr(m, show) for name, m in members.items()}
        colour_members(drawing, values, show)
        return f"{show.capitalize()} {where}"
    intervals = np.clip(MOST_STATIONS // drawing.view.members.sum(), 16, DIAGRAM_INTERVALS)
    shot = snapshot(loaded, case, heading, phase, intervals * drawing.view.members)
    if show == "deflection":
        return f"Deflected shape {where}\n{_deflected(drawing, shot)}"
    legend = _loads(drawing, shot, bool(seas)) if show == "loads" else _diagram(drawing, shot, show)
    return f"{show.capitalize()} {where}\n{legend}"


def colour_members(drawing: Drawing, values: dict[str, float | None], show: str) -> None:
    layout, units, shown = drawing.layout, drawing.layout.units, drawing.view.members
    value = np.array([values.get(name) for name in layout.member_names], dtype=float)[shown]
    value /= scale(units, DIMENSIONS[show]) if show in DIMENSIONS else 1.0
    top = 1.0 if show == "utilisation" else float(np.nanmax(np.abs(value), initial=1e-12))
    palette = colormaps["coolwarm_r" if show == "axial" else "viridis"].with_extremes(bad="#c4c8ce", over="#e11d1d")
    lines = drawing.members(cmap=palette, norm=Normalize(-top * (show == "axial"), top))
    lines.set_array(np.ma.masked_invalid(value))
    lines.set_linewidth(1.7 * np.array(lines.get_linewidth()))
    names = {"utilisation": "Utilisation (red: above 1)", "axial": "Axial force, tension positive"}
    name = names.get(show, show.capitalize())
    name += f" [{label(units, DIMENSIONS[show])}]" if show in DIMENSIONS else ""
    drawing.ax.figure.colorbar(
        lines, ax=drawing.ax, shrink=0.6, label=name, extend="max" if show == "utilisation" else "neither"
    )
    middles = drawing.page(layout.tips[shown].mean(axis=1))
    drawing.labels.extend(
        (middles[i], utilisation(value[i]) if show == "utilisation" else figure(value[i], digits=3))
        for i in np.argsort(-np.abs(value))[:PEAK_LABELS]
        if np.isfinite(value[i])
    )


def _along(drawing: Drawing, shot: Snapshot) -> tuple[Floats, Floats, list[Floats]]:
    """Each station's place and axes, and the stations of each member."""
    stations = shot.cuts.stations
    xyz = drawing.layout.points(stations.member, stations.position)
    return xyz, drawing.layout.axes[stations.member], np.split(np.arange(len(xyz)), shot.cuts.first[1:])


def _diagram(drawing: Drawing, shot: Snapshot, show: str) -> str:
    xyz, axes, runs = _along(drawing, shot)
    run = drawing.view.project(axes[:, 0])
    across = run[:, ::-1] * [-1, 1] / np.maximum(np.linalg.norm(run, axis=1, keepdims=True), 1e-9)
    if show in ("axial", "torsion"):
        value = shot.forces[N if show == "axial" else T]
        ordinate = across * value[:, None]
        note = "blue: tension, red: compression" if show == "axial" else "blue: positive"
    else:
        y, z = shot.forces[[VY, VZ]] if show == "shear" else -shot.forces[[MZ, MY]]
        ordinate = drawing.view.project(y[:, None] * axes[:, 1] + z[:, None] * axes[:, 2])
        value = np.abs((ordinate * across).sum(axis=1)) if drawing.view.flat else np.hypot(y, z)
        if drawing.view.flat:
            ordinate = across * (ordinate * across).sum(axis=1, keepdims=True)
        note = ("the part in this plane" if drawing.view.flat else "resultant") + (
            ", drawn on the tension side" if show == "bending" else ""
        )
    peak, base = np.abs(value).max(initial=0.0), drawing.page(xyz)
    tip = base + ordinate * drawing.reach / drawing.unit / (peak or 1.0) * (0.6 if show == "axial" else 1.0)
    colours = [RED if value[stations].sum() < 0 else BLUE for stations in runs]
    shapes = [np.vstack([base[stations], tip[stations[::-1]]]) for stations in runs]
    drawing.ax.add_collection(
        PolyCollection(shapes, facecolors=colours, edgecolors=colours, alpha=0.4, linewidths=0.7, zorder=2)
    )
    drawing.members(colors=INK, linewidths=0.8)
    units = drawing.layout.units
    worst = sorted((stations[np.abs(value[stations]).argmax()] for stations in runs), key=lambda i: -abs(value[i]))
    middle = np.array([tip[stations].mean(axis=0) for stations in runs])[shot.cuts.owner]
    at = middle if show in ("axial", "torsion") else tip  # those hardly vary, and the ends are crowded
    drawing.labels.extend(
        (at[i], figure(value[i] / scale(units, DIMENSIONS[show]), digits=3))
        for i in worst[: 3 * PEAK_LABELS if drawing.view.flat else PEAK_LABELS]
    )
    return f"[{label(units, DIMENSIONS[show])}], {note}"


def _deflected(drawing: Drawing, shot: Snapshot) -> str:
    xyz, axes, runs = _along(drawing, shot)
    moved, real = np.einsum("is,sij->sj", shot.deflection, axes), drawing.layout.structural[shot.cuts.stations.member]
    most = np.linalg.norm(moved[real], axis=1).max(initial=0.0)
    factor = float(f"{1.3 * drawing.reach / most:.1g}") if most else 1.0
    drawing.members(colors="#c4c8ce", linewidths=0.8)
    shape = drawing.page(xyz + factor * moved)
    lines = [shape[stations] for stations in runs if real[stations[0]]]
    drawing.ax.add_collection(LineCollection(lines, colors=BLUE, linewidths=1.1, zorder=4))
    return f"largest {quantity(most, LENGTH, drawing.layout.units)}, drawn {factor:g} times its size"


def _loads(drawing: Drawing, shot: Snapshot, of_the_sea: bool) -> str:
    xyz, axes, _ = _along(drawing, shot)
    load = np.einsum("is,sij->sj", shot.sea_load if of_the_sea else shot.load, axes)
    size = np.linalg.norm(load, axis=1)
    # About one arrow to a cell of the page, the longest in it, so that dense frames stay legible.
    order = np.argsort(-size)[: np.count_nonzero(size)]
    cells = (drawing.view.project(xyz[order]) / (0.45 * drawing.reach)).round()
    keep = order[np.unique(cells, axis=0, return_index=True)[1]]
    arrows = drawing.page(load[keep]) * 1.6 * drawing.reach / (size.max(initial=0.0) or 1.0)
    drawing.members(colors=INK, linewidths=0.8)
    if len(keep):
        drawing.ax.quiver(
            *drawing.page(xyz[keep]).T,
            *arrows.T,
            angles="xy",
            scale_units="xy",
            scale=1,
            color=ORANGE,
            width=0.003,
            minlength=0,
            zorder=5,
        )
        drawing.ax.update_datalim(drawing.page(xyz[keep]) + arrows)
    what = "Morison load" if of_the_sea else "line load"
    return f"{what} per length, at most {quantity(size.max(initial=0.0), LINE_LOAD, drawing.layout.units)}"


def page_size(layout: Layout, view: View) -> tuple[float, float]:
    width, height = (
        np.ptp(view.project(layout.tips[view.members].reshape(-1, 3) if view.flat else layout.xyz), axis=0) + 1e-6
    )
    return float(np.clip(2.8 + 7.5 * width / height, 6.5, 11)), float(np.clip(2 + 8 * height / width, 4.5, 9))


def finish(drawing: Drawing, title: str, joint_names: bool, member_names: bool) -> None:
    ax, layout, view = drawing.ax, drawing.layout, drawing.view
    first, newline, rest = title.partition("\n")
    ax.set_title(plain(first + f": {view.title}" * bool(view.title)) + newline + plain(rest), fontsize=10)
    ax.autoscale_view()
    ax.set_aspect("equal", adjustable="datalim")
    unit = label(layout.units, LENGTH)
    if view.is_elevation or view.page[1, 2] < 0.5:
        names = [
            next((f"{'-' * int(d[i] < 0)}{'xyz'[i]}" for i in range(3) if abs(d[i]) > 0.9999), "along the face")
            for d in view.page
        ]
        ax.set(xlabel=f"{names[0]} [{unit}]", ylabel=f"{names[1]} [{unit}]")
        ax.spines[["top", "right"]].set_visible(False)
    else:
        ax.set_axis_off()
        for axis, direction in zip("xyz", 24 * view.page.T, strict=True):
            ax.annotate(
                axis,
                (0.06, 0.05),
                direction,
                "axes fraction",
                "offset points",
                ha="center",
                va="center",
                color=GREY,
                arrowprops={"arrowstyle": "<-", "color": GREY, "shrinkB": 0},
            )
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.07 * ax.axison), ncols=4, frameon=False, fontsize=8)
    joints = np.unique(layout.ends[view.members])
    if joint_names:
        draw_labels(ax, drawing.page(layout.xyz[joints]), np.array(layout.joint_names)[joints].tolist(), RED)
    if drawing.labels:
        points, texts = zip(*drawing.labels, strict=True)
        draw_labels(ax, np.array(points), list(texts), "black", 8)
    if member_names:
        middles = drawing.page(layout.tips[view.members].mean(axis=1))
        draw_labels(ax, middles, np.array(layout.member_names)[view.members].tolist(), BLUE)

"""What is drawn around the members: the sea, the mudline, growth, plates, links, supports and names."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from jacket.arrays import Floats
from jacket.geometry.layout import Layout
from jacket.loads.flow import unit_vector
from jacket.loads.water import Water
from jacket.model.parts import linked_pairs
from jacket.report.plots.figures import GREEN, GREY, ORANGE, plain
from jacket.report.plots.views import View

SEA, MUD = "#22a6c7", "#8a6d46"


def draw_site(
    ax: Axes, layout: Layout, view: View, unit: float, water: Water | None, heading: float, phase: float
) -> None:
    site, shown = layout.site, layout.tips[view.members].reshape(-1, 3)
    if site is None or view.page[1, 2] < 0.5 or not len(shown):
        return
    level, centre = water.level if water else site.still_water, (shown.min(axis=0) + shown.max(axis=0)) / 2 * [1, 1, 0]
    half = 0.5 * np.ptp(shown[:, :2], axis=0).max() + 0.12 * np.ptp(shown[:, 2]) + 1
    line = centre + np.outer(
        np.linspace(-half, half, 200), view.page[0] if view.is_elevation or not water else unit_vector(heading)
    )
    outline = (
        line[[0, -1]]
        if view.is_elevation
        else centre + half * 0.8 * np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0], [-1, -1, 0]])
    )
    for z, colour, style, name in ((level, SEA, "--", "still water"), (site.mudline, MUD, "-", "mudline")):
        drawn = view.project(outline + np.array([0, 0, z])).T / unit
        ax.plot(*drawn, style, color=colour, linewidth=0.9, label=name, zorder=0)
    if water and water.wave:
        line[:, 2] = level + water.wave.surface(water.wave.k * line @ unit_vector(heading) - np.radians(phase))
        ax.plot(*view.project(line).T / unit, color=SEA, linewidth=1.8, label="wave", zorder=1)
    for i, band in enumerate(site.growth if view.is_elevation else ()):
        edge = view.project(line[0])[0] + np.array([0, 0.04 * half])
        low, high = (max(level, site.mudline) / unit for level in (band.bottom, band.top))
        ax.fill_between(
            edge / unit, low, high, color=GREEN, alpha=0.45, edgecolor="white", label="growth" if i == 0 else None
        )


def draw_plates_and_supports(ax: Axes, layout: Layout, view: View, unit: float) -> None:
    shown = np.isin(np.arange(len(layout.xyz)), layout.ends[view.members]) | (not view.flat)
    for plates in layout.plates:
        corners = view.project(plates.corners[shown[plates.joints].all(axis=1)]) / unit
        ax.add_collection(
            PolyCollection(list(corners), facecolor="#d7dbe0", edgecolor=GREY, linewidth=0.3, alpha=0.6, zorder=1)
        )
    links = np.array([[layout.joint_index[name] for name in pair] for pair in linked_pairs(layout.links)], dtype=int)
    if len(links) and (seen := shown[links].all(axis=1)).any():
        lines = list(view.project(layout.xyz[links[seen]]) / unit)
        ax.add_collection(LineCollection(lines, colors=ORANGE, linewidths=1.2, linestyles=":", label="rigid link"))
    supports = [i for i in map(layout.joint_index.__getitem__, layout.supports) if shown[i]]
    ax.plot(*view.project(layout.xyz[supports]).T / unit, linestyle="", marker=6, color="black", markersize=7, zorder=4)


def draw_labels(ax: Axes, points: Floats, texts: list[str], colour: str, size: float = 7.0) -> None:
    """Label points in order, leaving out any that would cover an earlier one. Call it once the limits are set."""
    ax.apply_aspect()
    taken = getattr(ax, "_label_boxes", np.zeros((0, 4)))
    pixel = size * ax.figure.dpi / 72
    for point, (x, y), text in zip(points, ax.transData.transform(points), texts, strict=True):
        box = np.array([x, y, 0.36 * pixel * len(text) + 0.4 * pixel, 0.9 * pixel])
        if not (np.abs(taken[:, :2] - box[:2]) < taken[:, 2:] + box[2:]).all(axis=1).any():
            taken = np.vstack([taken, box])
            paper = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.6}
            ax.text(
                point[0],
                point[1],
                plain(text),
                fontsize=size,
                color=colour,
                ha="center",
                va="center",
                bbox=paper,
                zorder=6,
            )
    ax._label_boxes = taken  # type: ignore[attr-defined]

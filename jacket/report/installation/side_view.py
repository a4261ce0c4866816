"""A frame seen from the side at any attitude, with the water."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from jacket.arrays import Floats
from jacket.geometry.layout import Layout
from jacket.report.plots.figures import BLUE, GREY
from jacket.report.plots.scenery import MUD, SEA


def line_of_sight(ups: Sequence[Sequence[float]]) -> Floats:
    """The direction in the model that shows these attitudes best: the axis about which it has turned from upright."""
    turns = np.cross(np.array(ups, dtype=float), [0.0, 0.0, 1.0])
    most = turns[np.linalg.norm(turns, axis=1).argmax()]
    return most / np.linalg.norm(most) if np.linalg.norm(most) > 1e-6 else np.array([0.0, -1.0, 0.0])


def on_page(points: Floats, up: Floats, level: float, sight: Floats, middle: Floats, shift: float = 0.0) -> Floats:
    """Points of the model as (across, elevation above still water), with the point `middle` at `shift` across."""
    across = np.cross(sight, up)
    if np.linalg.norm(across) < 1e-9:
        across = np.cross(np.eye(3)[np.abs(up).argmin()], up)
    return np.stack([(points - middle) @ across / np.linalg.norm(across) + shift, points @ up - level], axis=-1)


def draw_frame(ax: Axes, layout: Layout, tips: Floats, unit: float, marked: Sequence[str] = ()) -> None:
    """`tips` are those of the layout, from `on_page`. Thick tubes are drawn thick, and `marked` members blue."""
    first = np.searchsorted(layout.segments.member, np.arange(len(layout.members)))
    size = layout.property_at("depth", first, layout.segments.start[first])
    widths = 0.4 + 1.4 * size / max(size.max(), 1e-9)
    colours = [BLUE if name in marked else "#30343b" for name in layout.member_names]
    widths = widths + 1.2 * np.isin(layout.member_names, marked)
    ax.add_collection(LineCollection(list(tips / unit), colors=colours, linewidths=widths, zorder=3))
    ax.autoscale_view()


def draw_water(ax: Axes, depth: float, unit: float, shown: Floats) -> None:
    """Set the limits to take in the `shown` points of the page, and the bed if it is near."""
    low, high = shown.reshape(-1, 2).min(axis=0), np.maximum(shown.reshape(-1, 2).max(axis=0), [-np.inf, 0])
    size = float((high - low).max())
    if depth < size - low[1]:
        low[1] = min(low[1], -depth)
    low, high = (low - 0.07 * size) / unit, (high + 0.07 * size) / unit
    ax.axhspan(-depth / unit, 0, color=SEA, alpha=0.13, linewidth=0, zorder=0)
    ax.axhspan(min(low[1], -depth / unit), -depth / unit, color=MUD, alpha=0.35, linewidth=0, zorder=0)
    ax.axhline(0, color=SEA, linewidth=1.0, zorder=1)
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.tick_params(labelsize=8, color=GREY)

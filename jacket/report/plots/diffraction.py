"""The surface round large piles, the loads on them, and their forces against ka."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import TwoSlopeNorm
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from jacket.analysis.diffraction.results import Curve, Diffraction
from jacket.arrays import Floats
from jacket.errors import listed
from jacket.report.plots.figures import GREY, panels
from jacket.sea.diffraction import inertia_coefficient

PIXELS, MOST_NAMED, MOST_COLOURED = 200, 25, 4


def plot_diffraction(found: Diffraction, curve: Curve | None = None, axes: Sequence[Axes] | None = None) -> Figure:
    """The surface, wall pressure, load and moment, in m, kPa, kN/m and MN m; with a curve, also forces against ka."""
    rows = 3 if curve else 2
    fig, (surface, wall, load, moment, *rest) = panels(axes, rows, 2, (11.5, 4.0 * rows))
    _map(found, surface)
    piles = found.piles
    bearing, z = np.append(piles[0].wall.bearing, 360), piles[0].profile.z
    pressure = np.array([np.append(p.wall.pressure, p.wall.pressure[0]) for p in piles])
    _lines(wall, bearing, pressure / 1e3)
    wall.set(title="Wall pressure at still water", xlabel="bearing from +x [deg]", ylabel="amplitude [kPa]")
    wall.set(xlim=(0, 360), xticks=range(0, 361, 90), ylim=(0, None))
    _lines(load, z, np.array([p.profile.load for p in piles]) / 1e3, upright=True)
    load.set(title="Peak load along each pile", xlabel="load [kN/m]", ylabel="z [m]", xlim=(0, None))
    _lines(moment, z, np.array([p.profile.moment for p in piles]) / 1e6, upright=True)
    moment.set(title="Peak bending moment", xlabel="moment [MN m]", ylabel="z [m]", xlim=(0, None))
    if curve:
        _curves(found, curve, *rest)
    if axes is None:
        fig.suptitle(
            f"H = {found.height:g} m, T = {found.period:.4g} s, L = {found.length:.4g} m, heading {found.heading:g}°"
        )
    return fig


def _curves(found: Diffraction, curve: Curve, left: Axes, right: Axes) -> None:
    if len(found.piles) == 1:
        cm = np.abs(inertia_coefficient(curve.ka))[None]
        shown = [("Force", "amplitude [MN]", curve.force_alone.T / 1e6), ("Equivalent inertia coefficient", "Cm", cm)]
    else:
        ratio = "over the pile alone"
        shown = [("In-line force", ratio, curve.ratio_in_line.T), ("Transverse force", ratio, curve.ratio_transverse.T)]
    for ax, (title, label, values) in zip((left, right), shown, strict=True):
        _lines(ax, curve.ka, values)
        ax.axvline(found.piles[0].ka, color=GREY, linestyle=":", linewidth=0.9)
        ax.set(title=title, xlabel="ka of pile 1", ylabel=label, ylim=(0, None))


def _lines(ax: Axes, along: Floats, values: Floats, upright: bool = False) -> None:
    """One line for each pile. Mirror-image piles share a line, and only the highest few lines are coloured."""
    alike: dict[int, list[int]] = {}
    for i, row in enumerate(values):
        first = next((j for j in alike if np.abs(values[j] - row).max() <= 1e-6 * np.abs(values).max() + 1e-12), i)
        alike.setdefault(first, []).append(i + 1)
    highest = sorted(alike, key=lambda i: -values[i].max())[:MOST_COLOURED]
    for first, numbers in alike.items():
        points = (values[first], along) if upright else (along, values[first])
        if first in highest:
            ax.plot(*points, color=f"C{first % 10}", linewidth=1.2, label=listed(map(str, numbers), most=4))
        else:
            ax.plot(*points, color="#d0d4d9", linewidth=0.7, zorder=1.6)
    ax.grid(linewidth=0.3)
    ax.margins(*((0.05, 0) if upright else (0, 0.05)))
    if len(values) > 1:
        ax.legend(title="pile", fontsize=8, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def _map(found: Diffraction, ax: Axes) -> None:
    x, y, a = np.array([(p.x, p.y, p.radius) for p in found.piles]).T
    half = max(np.ptp(x), np.ptp(y)) * 0.65 + 4 * a.max()
    east, north = ((one.min() + one.max()) / 2 + np.linspace(-half, half, PIXELS) for one in (x, y))
    gain = np.abs(found.surface(east, north[:, None])) / (found.height / 2)
    norm = TwoSlopeNorm(1.0, 0.0, max(2.0, float(np.nanmax(gain))))
    image = ax.pcolormesh(east, north, gain, cmap="RdBu_r", norm=norm, rasterized=True)
    ax.figure.colorbar(image, cax=ax.inset_axes((1.03, 0, 0.04, 1)), label="over the incident wave's")
    for i, pile in enumerate(found.piles, start=1):
        ax.add_patch(Circle((pile.x, pile.y), pile.radius, facecolor="#d7dade", edgecolor="black", linewidth=0.8))
        if 1 < len(x) <= MOST_NAMED:
            ax.text(pile.x, pile.y, str(i), ha="center", va="center_baseline", fontsize=8)
    step = 0.06 * np.array([np.cos(np.radians(found.heading)), np.sin(np.radians(found.heading))])
    tip, tail = tuple(0.09 + step), tuple(0.09 - step)
    ax.annotate("", tip, tail, xycoords="axes fraction", arrowprops={"arrowstyle": "-|>", "color": "black"})
    ax.set(title="Amplitude of the surface", xlabel="x [m]", ylabel="y [m]", aspect="equal")

"""Sketches of a model's site: an elevation with its water levels, and the profiles of current and growth."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from jacket.analysis.design.results import AirGap
from jacket.errors import InputError, listed
from jacket.loads.water import still_water, wave_at
from jacket.model.environment import Site, headings_of
from jacket.model.model import Model
from jacket.model.units import LENGTH, SIZE, SPEED, label, scale
from jacket.report.plots.figures import BLUE, GREEN, GREY, RED, canvas, panels, plain
from jacket.report.plots.scenery import MUD, SEA

MOST_IN_LEGEND = 6


def _site_of(model: Model) -> Site:
    if model.site is None:
        raise InputError("the model has no site to draw")
    return model.site


def plot_elevation(model: Model, air_gap: AirGap | None = None, *, ax: Axes | None = None) -> Figure:
    """The frame seen along +y, with the water levels, the highest wave and, if it is given, the air gap."""
    site, unit, name = _site_of(model), scale(model.units, LENGTH), label(model.units, LENGTH)
    fig, ax = canvas(ax, (8, 5.5))
    points = np.array(list(model.joints.values()), float).reshape(-1, 3)[:, ::2] / unit
    row = {joint: i for i, joint in enumerate(model.joints)}
    ends = np.array([[row[joint] for joint in member.joints] for member in model.members.values()], int).reshape(-1, 2)
    ax.add_collection(LineCollection(list(points[ends]), colors="#374151", linewidths=0.8 if len(ends) < 600 else 0.25))
    margin = 0.25 * max(np.ptp(points, axis=0).max(), site.depth / unit)
    left, right = points[:, 0].min() - margin, points[:, 0].max() + margin
    levels = [(site.mudline, "mudline", MUD), (site.still_water, "still water", SEA)]
    tides = [still_water(site, sea) for sea in model.seas.values()]
    if tides and max(tides) > site.still_water:
        levels.append((max(tides), "highest water level", SEA))
    if tides and min(tides) < site.still_water:
        levels.append((min(tides), "lowest water level", SEA))

    waves = []
    for key, sea in model.seas.items():
        if sea.wave and (air_gap is None or key == air_gap.sea):
            own = [heading for heading, _ in sea.wave.height] if isinstance(sea.wave.height, tuple) else []
            solved = filter(None, (wave_at(site, sea, heading) for heading in (*headings_of(sea), *own)))
            waves += [(still_water(site, sea), one.wave, key) for one in solved]
    x, surface = np.linspace(left, right, 200), np.full(200, site.still_water)
    if waves:
        level, wave, key = max(waves, key=lambda one: one[0] + one[1].crest)
        crest, at = level + wave.crest, right - margin / 2
        surface = level + wave.surface(wave.k * (x - at) * unit)
        ax.plot(x, surface / unit, color=SEA, linewidth=1.6)
        levels.append((crest, f"crest of {plain(key)}", BLUE))
        if air_gap:
            colour, underside = GREEN if air_gap.passed else RED, crest + air_gap.value
            levels.append((underside, "underside of deck", GREY))
            levels.append((crest + air_gap.value / 2, "", colour))
            ax.plot([at, at], [crest / unit, underside / unit], color=colour, linewidth=2, marker="_")
    ax.fill_between(x, site.mudline / unit, surface / unit, color=SEA, alpha=0.1, linewidth=0)
    low = min(site.mudline / unit, points[:, 1].min()) - 0.2 * margin
    high = max(points[:, 1].max(), max(levels)[0] / unit) + 0.3 * margin
    ax.fill_between(x, low, site.mudline / unit, color=MUD, alpha=0.25, linewidth=0)

    written = -np.inf
    for z, what, colour in sorted(levels):
        written = max(z / unit, written + 0.04 * (high - low))  # no label covers the one below
        text = f"{what} {z / unit:+z.2f} {name}"
        if what:
            ax.hlines(z / unit, left, right, colors=colour, linewidths=0.7, linestyles="--")
        elif air_gap:
            text = f"air gap {air_gap.value / unit:.2f} {name} (needs {air_gap.required / unit:.2f})"
        leader = {"arrowstyle": "-", "color": colour, "linewidth": 0.5, "relpos": (0, 0.5)}
        place = (right + 0.06 * (right - left), written)
        ax.annotate(text, (right, z / unit), place, color=colour, size=9, va="center", arrowprops=leader)
    ax.set(xlim=(left, right), ylim=(low, high), aspect="equal", xlabel=f"x [{name}]", ylabel=f"elevation [{name}]")
    ax.set_title("Elevation and water levels", size=10)
    ax.spines[["top", "right"]].set_visible(False)
    return fig


def plot_profiles(model: Model, *, axes: Sequence[Axes] | None = None) -> Figure:
    """Each current as it was given, before stretching and blockage; and the thickness of marine growth."""
    site, units, unit = _site_of(model), model.units, scale(model.units, LENGTH)
    fig, (flow, growth) = panels(axes, 1, 2, (8, 3.4), sharey=True)
    profiles: dict[tuple, list[str]] = {}
    for name, sea in model.seas.items():
        if sea.current:
            profiles.setdefault(tuple(sorted(sea.current.profile)), []).append(name)
    for profile, names in profiles.items():
        z, speed = np.array(profile, float).T
        levels = np.unique([site.mudline, *z, site.still_water])
        speeds = np.interp(levels, z, speed) / scale(units, SPEED)
        flow.plot(speeds, levels / unit, marker="o", markersize=3, label=" " + plain(listed(names, 2)))
    if 0 < len(profiles) <= MOST_IN_LEGEND:
        flow.legend(fontsize=8)
    for band in site.growth:
        thickness = np.broadcast_to(band.thickness, 2) / scale(units, SIZE)
        growth.fill_betweenx([band.top / unit, band.bottom / unit], 0, thickness, color=GREEN, alpha=0.45)
    for ax, title, along, any_given in (
        (flow, "Current, as given", f"speed [{label(units, SPEED)}]", profiles),
        (growth, "Marine growth", f"thickness [{label(units, SIZE)}]", site.growth),
    ):
        ax.axhline(site.still_water / unit, color=SEA, linestyle="--", linewidth=0.9)
        ax.axhline(site.mudline / unit, color=MUD, linewidth=0.9)
        ax.set(xlabel=along, xlim=(min(0.0, ax.dataLim.x0) if any_given else 0, None if any_given else 1))
        ax.set_title(title if any_given else f"{title}: none", size=10)
    flow.set_ylabel(f"elevation [{label(units, LENGTH)}]")
    return fig

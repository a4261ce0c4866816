"""One wave: its surface by each theory, the flow under it, and its place on the chart of ranges."""

from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.wave.procedure import level_of
from jacket.analysis.wave.results import WaveDescription
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, RED, panels
from jacket.report.plots.wave_theories import theory_chart
from jacket.sea.theory import THEORIES

COLOURS = dict(zip(THEORIES, (GREY, "#b59a00", GREEN, BLUE, ORANGE, RED, "#8e5bb5"), strict=True))


def plot_wave(wave: WaveDescription, *, axes: Sequence[Axes] | None = None) -> Figure:
    """In m, s and kPa. Beside the wave's own theory go Airy's and those that are in their range.

    Four `axes` take the surface, the chart, the flow and the pressure. More take the orbits, the wall and the pile.
    """
    extras = [_orbits] + [_wall] * bool(wave.wall) + [_pile] * bool(wave.regime and wave.regime.pressures)
    if axes is None:
        mosaic = [[name for name in row for _ in range(6 // len(row))] for row in ("ab", "cd", "efg"[: len(extras)])]
        axes = list(Figure((11, 11.5), layout="constrained").subplot_mosaic(cast(Any, mosaic)).values())
    count = min(max(np.size(np.array(axes)), 4), 4 + len(extras))
    fig, (surface, chart, flow, pressure, *more) = panels(axes, 1, count, (11, 8))
    for picture, ax in zip(extras, more, strict=False):
        picture(wave, ax)
    own = wave._waves[wave.theory]
    in_range = [one.theory for one in wave.theories if one.status == "in range"]
    x = np.linspace(-0.5, 0.5, 601) * own.length
    for name, one in wave._waves.items():
        if name in (wave.theory, "airy", *in_range):
            width, style = (2.2, "-") if one is own else (1.1, "--")
            label = name if name in in_range else f"{name} (out of range)"
            surface.plot(x, one.surface(one.k * x), style, color=COLOURS[name], linewidth=width, label=label)
    surface.set(xlabel="distance from the crest [m]", ylabel="z [m]", xlim=(x[0], x[-1]))
    surface.set_ylim(top=wave.crest + 0.3 * wave.height)
    surface.set_title(f"H = {wave.height:.4g} m, T = {wave.period:.4g} s, d = {wave.depth:.4g} m", fontsize=10)
    surface.legend(loc="upper center", ncols=3, frameon=False, fontsize=8)
    theory_chart({"this wave": np.array([wave.depth, wave.height]) / (wave.gravity * wave.period**2)}, chart)

    top = wave.profile[0].z
    z = np.union1d(np.linspace(-min(wave.depth, 0.75 * own.length), 0, 30), top * np.sin(np.linspace(0, np.pi / 2, 14)))
    levels = [level_of(own, one, wave._density) for one in z]
    for key, label, colour, style in (
        ("velocity", "u under the crest", BLUE, "-"),
        ("vertical_velocity", "largest w", BLUE, "--"),
        ("acceleration", "largest du/dt", ORANGE, "-"),
        ("vertical_acceleration", "largest dw/dt", ORANGE, "--"),
    ):
        flow.plot([getattr(level, key) for level in levels], z, style, color=colour, label=label)
    flow.set_xlabel("velocity [m/s], acceleration [m/s²]")
    flow.legend(loc="best", frameon=False, fontsize=9)
    pressure.plot([level.dynamic_pressure / 1e3 for level in levels], z, color=BLUE)
    pressure.set_xlabel("pressure above hydrostatic [kPa]")
    for ax, title in ((flow, "Kinematics"), (pressure, "Dynamic pressure under the crest")):
        ax.set_title(f"{title} ({wave.theory})", fontsize=10)
        ax.set(ylabel="z [m]", ylim=(z[0], None), xlim=(0, 1.05 * ax.get_xlim()[1]))
    for ax in (surface, flow, pressure):
        ax.axhline(0, color=GREY, linewidth=0.6)
        ax.grid(alpha=0.25)
    return fig


def _orbits(wave: WaveDescription, ax: Axes) -> None:
    for orbit in wave.orbits:
        ax.plot(orbit._x, orbit._z, color=BLUE, linewidth=1.2)
        ax.plot(orbit._x[-1], orbit._z[-1], ".", color=ORANGE)
    ax.axhline(0, color=GREY, linewidth=0.6)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set(xlabel="along the heading [m]", ylabel="z [m]")
    ax.set_title("Orbits from trough to trough, ending at the dots", fontsize=10)


def _wall(wave: WaveDescription, ax: Axes) -> None:
    assert wave.wall
    x, chi = np.linspace(0, 4 * wave.wall.first_node, 401), wave.wall.reflection
    amplitude = wave.height / 2 * np.abs(1 + chi * np.exp(1j * np.pi * x / wave.wall.first_node))
    ax.fill_between(x, -amplitude, amplitude, color=BLUE, alpha=0.4, linewidth=0)
    ax.set(xlabel="distance from the wall [m]", ylabel="z [m]", xlim=(0, x[-1]))
    ax.set_title("Range of the surface at a wall (linear)", fontsize=10)


def _pile(wave: WaveDescription, ax: Axes) -> None:
    assert wave.regime
    angles = [one.angle for one in wave.regime.pressures]
    for key, colour, style in (("greatest", ORANGE, "--"), ("under_crest", BLUE, "-"), ("least", GREEN, "--")):
        values = [getattr(one, key) / 1e3 for one in wave.regime.pressures]
        ax.plot(angles, values, style, color=colour, label=key.replace("_", " "))
    ax.set(xlabel="angle from the side facing the waves [deg]", ylabel="pressure [kPa]", xticks=range(0, 181, 45))
    ax.set_title("Round the pile, in potential flow", fontsize=10)
    ax.legend(frameon=False, fontsize=9)

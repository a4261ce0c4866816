"""One wave: its surface by each theory, the flow under it, and its place on the chart of ranges."""

from collections.abc import Sequence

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
    """Four panels, in m, s and kPa. Beside the wave's own theory go Airy's and those that are in their range."""
    fig, (surface, chart, flow, pressure) = panels(axes, 2, 2, (11, 8))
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

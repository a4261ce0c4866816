"""A wave on the chart of the theories' ranges."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.inplace.results import Results
from jacket.errors import InputError
from jacket.loads.water import still_water
from jacket.report.plots.figures import GREY, RED, canvas, plain
from jacket.sea.linear import wave_number
from jacket.sea.theory import AIRY_URSELL_LIMIT, STOKES_URSELL_LIMIT, URSELL_LIMIT, breaking_height


def plot_theories(results: Results, *, ax: Axes | None = None) -> Figure:
    """Each sea's wave, as H/gT² against d/gT² at its apparent period, among the limits of the theories."""
    model, waves = results.model, {}
    for name, sea in results.seas.items():
        if sea.wave and model.site:
            depth = still_water(model.site, model.seas[name]) - model.site.mudline
            waves[f"{name} ({sea.wave.theory})"] = np.array([depth, sea.wave.height]) / (
                model.site.gravity * sea.wave.apparent_period**2
            )
    if not waves:
        raise InputError("this picture needs a wave, and the model has none")
    return theory_chart(waves, ax)


def theory_chart(waves: dict[str, np.ndarray], ax: Axes | None = None) -> Figure:
    """Waves are given as d/gT² and H/gT², so g and T are 1 throughout."""
    points = np.array(list(waves.values()))
    d = np.geomspace(min(1e-3, points[:, 0].min() / 2), max(0.3, points[:, 0].max() * 5), 300)
    k = np.array([wave_number(1.0, depth, 1.0) for depth in d])
    length = 2 * np.pi / k
    breaking = np.array([breaking_height(1.0, depth, 1.0) for depth in d])
    lowest = min(5e-5, points[:, 1].min() / 2)
    airy = np.minimum(length * np.tanh(k * d) / 16, AIRY_URSELL_LIMIT * d**3 / length**2)
    stokes = np.minimum(STOKES_URSELL_LIMIT * d**3 / length**2, breaking)
    fig, ax = canvas(ax, (8, 6))
    bands = (
        (lowest, airy, "#e3edf9", "Airy is adequate"),
        (airy, stokes, "#e2f2e7", "Stokes, if its surface error is small"),
        (stokes, breaking, "#fdeedd", "stream function or cnoidal"),
    )
    for low, high, colour, name in bands:
        ax.fill_between(d, low, high, facecolor=colour, edgecolor=GREY, linewidth=0.5, label=name)
    cnoidal = URSELL_LIMIT * d**3 / length**2
    ax.plot(d[cnoidal < breaking], cnoidal[cnoidal < breaking], ":", color=GREY, label="H L²/d³ = 32π²/3")
    ax.plot(d, breaking, color="black", label="breaking")
    names: dict[tuple[float, ...], list[str]] = {}
    for name, point in waves.items():
        names.setdefault(tuple(np.log10(point).round(2)), []).append(name)
    for same in names.values():
        ax.plot(*waves[same[0]], "o", color=RED)
        text = same[0] + f" and {len(same) - 1} more" * (len(same) > 1)
        ax.annotate(plain(text), tuple(waves[same[0]]), (6, -10), textcoords="offset points", fontsize=9)
    ax.set(xscale="log", yscale="log", xlim=(d[0], d[-1]), ylim=(lowest, 0.15), xlabel="d / gT²", ylabel="H / gT²")
    ax.set_title("Ranges of the wave theories", fontsize=10)
    ax.legend(loc="upper left", frameon=False, fontsize=9)
    ax.grid(alpha=0.25)
    return fig

"""An earthquake's spectrum, with the modes on it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.inplace.results import Results
from jacket.errors import InputError, unknown
from jacket.model.earthquakes import spectral_acceleration
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, panels, plain

NOTABLE = 0.01  # of the mass; modes that move less are only ticked


def plot_earthquake(results: Results, case: str | None = None, *, axes: Sequence[Axes] | None = None) -> Figure:
    """On two axes: the spectrum with each mode's share of the mass, and the sum of the shares. By default the first."""
    if not results.earthquakes:
        raise InputError("the model has no earthquake; add [earthquakes.NAME]")
    name = case or next(iter(results.earthquakes))
    if name not in results.earthquakes:
        raise InputError(unknown("earthquake", name, results.earthquakes))
    found, quake = results.earthquakes[name], results.model.earthquakes[name]
    periods, Sa, shares = map(np.array, (found.periods, found.accelerations, found.modal_shares))
    T = np.geomspace(min(0.02, periods[-1] / 1.3), max(5.0, 1.5 * periods[0]), 600)
    fig, (above, below) = panels(axes, 2, 1, (8, 6), sharex=True, height_ratios=[3, 2])
    above.plot(T, spectral_acceleration(quake, T), color="black", linewidth=1.2)
    above.plot(periods, Sa, "|", color=GREY, markersize=8, label="a mode")
    for axis, share, colour in zip("xyz", shares.T, (BLUE, ORANGE, GREEN), strict=True):
        big = share > NOTABLE
        above.scatter(periods[big], Sa[big], 700 * share[big], facecolors="none", edgecolors=colour, linewidths=1.5)
        above.plot([], [], "o", color=colour, fillstyle="none", label=f"its share of the mass along {axis}, by area")
        total = 100 * np.append(0.0, share.cumsum())
        below.step([T[-1], *periods], total, where="post", color=colour, label=f"{axis}: {total[-1]:.1f} %")
    below.axhline(100 * quake.mass_share, color=GREY, linestyle="--", linewidth=0.8)
    above.set(ylabel="acceleration [g]", ylim=(0, 1.45 * spectral_acceleration(quake, T).max()))
    above.set_title(plain(f"Earthquake {name}: {len(periods)} modes, {100 * quake.damping:g} % damping"))
    below.set(xlabel="period [s]", ylabel="mass moved by\nlonger modes [%]", ylim=(0, 104))
    above.legend(loc="upper right", fontsize=8, ncols=2)
    below.legend(loc="lower left", fontsize=8)
    for ax in (above, below):
        ax.set(xscale="log", xlim=(T[0], T[-1]))
        ax.xaxis.set_major_formatter("{x:g}")
        ax.grid(alpha=0.25, which="both")
    return fig

"""A ground record with its spectrum, and the platform's response to it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.simulation.ground import GroundResponse
from jacket.analysis.simulation.record_spectrum import RecordSpectrum
from jacket.model.environment import STANDARD_GRAVITY
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, panels, plain
from jacket.report.tables.ground import kind_of, shown_unit

PANELS = {
    "Ground": {"x": "ground_x", "y": "ground_y", "z": "ground_z"},
    "Base force": {"x": "base_shear_x", "y": "base_shear_y", "z": "vertical_force"},
    "Overturning": {"about x": "overturning_x", "about y": "overturning_y"},
    "Deck movement": {"x": "deck_x", "y": "deck_y", "z": "deck_z"},
}


def plot_ground(found: GroundResponse | RecordSpectrum, axes: Sequence[Axes] | None = None) -> Figure:
    """A record in g with its spectrum; or, in the model's units, the response with the greatest base shear."""
    return _spectrum(found, axes) if isinstance(found, RecordSpectrum) else _response(found, axes)


def _spectrum(found: RecordSpectrum, axes: Sequence[Axes] | None) -> Figure:
    fig, (in_time, by_period) = panels(axes, 2, 1, (8, 6.5), height_ratios=[2, 3])
    ground = found.scale * found.record.acceleration / STANDARD_GRAVITY
    in_time.plot(np.arange(len(ground)) * found.record.step, ground, color=BLUE, linewidth=0.6)
    in_time.set(xlabel="Time [s]", ylabel="Ground [g]", xmargin=0)
    in_time.set_title(plain(found.record.name or "Ground acceleration"), fontsize=10)
    by_period.semilogx(found.periods, found.acceleration / STANDARD_GRAVITY, color=BLUE)
    by_period.axhline(found.peak_ground / STANDARD_GRAVITY, color=GREY, linestyle="--", linewidth=0.8)
    by_period.set(xlabel="Period [s]", ylabel="Pseudo-acceleration [g]", xmargin=0, ylim=(0, None))
    by_period.xaxis.set_major_formatter("{x:g}")
    by_period.set_title(f"Spectrum with {100 * found.damping:g} % damping; dashed, the ground's peak", fontsize=10)
    by_period.grid(alpha=0.25, which="both")
    return fig


def _response(found: GroundResponse, axes: Sequence[Axes] | None) -> Figure:
    run = max(found.runs, key=lambda run: max(run.signals[key].peak for key in PANELS["Base force"].values()))
    rows = [(title, run.signals, keys) for title, keys in PANELS.items()]
    rows += [(name, signals, {"axial": "axial"}) for name, signals in list(run.members.items())[:4]]
    fig, chosen = panels(axes, len(rows), 1, (10, 0.8 + 1.6 * len(rows)), sharex=True)
    for ax, (title, signals, keys) in zip(chosen, rows, strict=True):
        text, unit = shown_unit(found.model.units, kind_of(next(iter(keys.values()))))
        largest = max(signals[key].peak for key in keys.values())
        for (name, key), colour in zip(keys.items(), (BLUE, ORANGE, GREEN), strict=False):
            if signals[key].peak >= 1e-3 * largest:
                ax.plot(run.time, signals[key].history / unit, color=colour, linewidth=0.7, label=name)
        ax.set(ylabel=f"{plain(title)}\n[{text}]", xmargin=0)
        ax.grid(alpha=0.25)
        ax.legend(frameon=False, fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
    names = ", ".join(f"{name or 'a record'} along {axis}" for axis, name in run.records.items())
    chosen[0].set_title(plain(names + f", times {found.scale:g}" * (found.scale != 1)), fontsize=10)
    chosen[-1].set_xlabel("Time [s]")
    return fig

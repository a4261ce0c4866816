"""Mode shapes, and the histories and spectra of a simulation."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from jacket.analysis.modes.results import Modes
from jacket.analysis.simulation.results import Simulation
from jacket.model.units import label, scale
from jacket.report.plots.figures import BLUE, GREY, ORANGE, panels, plain
from jacket.report.plots.views import choose_view
from jacket.report.tables.dynamics import channels

MOST_DRAWN, POINTS, SHOWN_CYCLES = 12, 13, 30


def plot_modes(modes: Modes, view: str = "3d", axes: Sequence[Axes] | None = None) -> Figure:
    """The first twelve at most, in Hz and s, each to its own scale over the frame at rest."""
    modal, count = modes._modal, min(len(modes.frequencies), MOST_DRAWN if axes is None else len(axes))
    layout, columns = modal.structure.layout, count if axes is not None or count <= 5 else (count + 1) // 2
    rows, seen = -(-count // columns), choose_view(layout, view)
    fig, chosen = panels(axes, rows, columns, (2.8 * columns, 4.6 * rows))
    member = np.flatnonzero(seen.members).repeat(POINTS)
    position = layout.length[member] * np.tile(np.linspace(0, 1, POINTS), len(member) // POINTS)
    rest, moved = layout.points(member, position), layout.axes[member].mT @ modal.along(member, position)[:, :3]
    size = np.ptp(layout.xyz, axis=0).max()
    for i, ax in enumerate(chosen):
        ax.set_axis_off()
        if i >= count:
            continue
        most = np.linalg.norm(moved[..., i], axis=1).max()
        bends = most > 1e-6 * size * np.abs(modal.joints[:, 3:, i]).max()  # pure twist moves no axis
        for xyz, colour, width in (
            (rest, "#c8ccd2", 0.6),
            (rest + moved[..., i] * (0.07 * size / most if bends else 0), BLUE, 0.9),
        ):
            ax.add_collection(
                LineCollection(list(seen.project(xyz).reshape(-1, POINTS, 2)), colors=colour, linewidths=width)
            )
        ax.set_aspect("equal", adjustable="datalim")
        ax.autoscale_view()
        ax.set_title(f"Mode {i + 1}: {modes.frequencies[i]:.3g} Hz, {modes.periods[i]:.3g} s", fontsize=10)
    return fig


def plot_simulation(simulation: Simulation, axes: Sequence[Axes] | None = None) -> Figure:
    """Each history around the greatest shear, in the model's units, with its Rayleigh extreme and its spectrum."""
    found, units, shear = channels(simulation), simulation.model.units, simulation.signals["base_shear"]
    fig, chosen = panels(axes, len(found), 2, (11, 0.6 + 1.7 * len(found)), width_ratios=[3, 1], sharex="col")
    width = SHOWN_CYCLES * len(shear.history) // max(shear.cycles, 1)
    first = int(np.clip(shear.history.argmax() - width // 2, 0, max(len(shear.history) - width, 0)))
    highest = 0.0
    for (name, kind, one), left, right in zip(found, chosen[::2], chosen[1::2], strict=True):
        unit, values = scale(units, kind), one.history[first : first + width]
        left.plot((first + np.arange(len(values))) * simulation.step, values / unit, color=BLUE, linewidth=0.9)
        left.axhline(one.rayleigh_extreme / unit, color=ORANGE, linestyle="--", linewidth=0.9)
        left.axhline(0, color=GREY, linewidth=0.5)
        left.set_ylabel(f"{plain(name)}\n[{label(units, kind)}]", fontsize=8)
        right.fill_between(one.frequency, one.spectrum / unit**2, color=BLUE, alpha=0.6, linewidth=0)
        right.set_ylabel(f"({label(units, kind)})² / Hz", fontsize=8)
        right.set_ylim(bottom=0)
        highest = max(highest, one.frequency[np.searchsorted(np.cumsum(one.spectrum), 0.995 * one.spectrum.sum())])
    chosen[0].set_title(
        f"Around the greatest shear; dashed, the Rayleigh extreme at {simulation.probability:g}", fontsize=10
    )
    chosen[1].set_title("Spectrum", fontsize=10)
    chosen[-2].set_xlabel("time [s]")
    chosen[-1].set(xlabel="frequency [Hz]", xlim=(0, 1.1 * highest))
    return fig

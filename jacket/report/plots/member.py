"""Force diagrams of one member."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.inplace.results import Results, governing_case, loaded_frame_of
from jacket.analysis.inplace.sweep_histories import force_bands
from jacket.arrays import Floats
from jacket.frame.beams import MY, MZ, VY, VZ, N, T
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE, label, scale
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, panels, plain, position_text
from jacket.report.tables.numbers import figure

SIGNS = "Local axes. Tension is positive; a positive moment sags the member towards -y (Mz) or -z (My); V = dM/dx."
BAND = "\nGrey band: the least and the greatest over all headings and phases."
SHAKEN = "\nGrey band: the earthquake's peaks both ways. They do not act together. The load is the static one."
FORCES = [
    ("Axial N", FORCE, N),
    ("Torsion T", MOMENT, T),
    ("Shear Vy", FORCE, VY),
    ("Shear Vz", FORCE, VZ),
    ("Moment Mz", MOMENT, MZ),
    ("Moment My", MOMENT, MY),
]


def plot_member(
    results: Results,
    member: str,
    case: str | None = None,
    heading: float | None = None,
    phase: float | None = None,
    *,
    axes: Sequence[Axes] | None = None,
) -> Figure:
    """Load, deflection and forces on eight axes, in the model's units and degrees. By default where most stressed."""
    case, loaded, units = governing_case(results, member, case), loaded_frame_of(results), results.model.units
    found = results.member_forces(member, case, heading, phase)
    x = found.position / scale(units, LENGTH)
    forces = [found.axial, found.shear_y, found.shear_z, found.torsion, found.moment_y, found.moment_z]
    fig, panel = panels(axes, 4, 2, (11, 9), sharex=True)
    for ax, name, dimension, vector in zip(
        panel, ("Load", "Deflection"), (LINE_LOAD, SIZE), (found.load, found.deflection), strict=False
    ):
        for axis, values, colour in zip("xyz", vector / scale(units, dimension), (GREEN, ORANGE, BLUE), strict=True):
            ax.plot(
                x, values.round(9), color=colour, label=f"{axis}: {figure(values[np.abs(values).argmax()].round(9))}"
            )
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 0.98), ncols=3, frameon=False, fontsize=8)
        ax.set_ylabel(f"{name} [{label(units, dimension)}]")

    stations, swept = loaded.responder.cuts.stations, bool(loaded.cases[case].seas)
    shaken = bool(loaded.cases[case].earthquakes)
    rows = stations.member == loaded.layout.member_index[member]
    bands = force_bands(loaded, case)[:, :, rows] if swept or shaken else None
    for ax, (name, dimension, force), colour in zip(
        panel[2:], FORCES, (GREEN, GREEN, ORANGE, BLUE, ORANGE, BLUE), strict=True
    ):
        if bands is not None:
            band = bands[:, force].round(3) / scale(units, dimension)
            ax.fill_between(stations.position[rows] / scale(units, LENGTH), *band, color=GREY, alpha=0.2, linewidth=0)
        _draw(ax, x, forces[force].round(3) / scale(units, dimension), colour)
        ax.set_ylabel(f"{name} [{label(units, dimension)}]")
    first, second = results.model.members[member].joints
    for ax in panel:
        ax.axhline(0, color=GREY, linewidth=0.7)
        ax.set(xlim=(x[0], x[-1]), ymargin=0.15)
        if np.abs(ax.get_ylim()).max() < 1e-12:  # nothing to show
            ax.set(ylim=(-1, 1), yticks=[0])
        ax.grid(alpha=0.25)
    for ax in panel[-2:]:
        ax.set_xlabel(plain(f"Distance from {first} towards {second} [{label(units, LENGTH)}]"))
    if axes is None:
        fig.suptitle(plain(f"Member {member} in {case}{position_text(found.heading, found.phase)}"))
        fig.supxlabel(SIGNS + BAND * swept + SHAKEN * shaken, fontsize=8, color=GREY)
        fig.align_ylabels()
    return fig


def _draw(ax: Axes, x: Floats, values: Floats, colour: str) -> None:
    ax.plot(x, values, color=colour)
    ax.fill_between(x, values, color=colour, alpha=0.15, linewidth=0)
    peaks = {int(np.abs(values).argmax())} | (
        {int(values.argmin()), int(values.argmax())} if values.min() < 0 < values.max() else set()
    )
    for i in peaks:
        side = 1 if x[i] < x[-1] / 2 else -1
        ax.plot(x[i], values[i], "o", color=colour, markersize=4, clip_on=False)
        offset = (5 * side, 7 if values[i] >= 0 else -7)
        ax.annotate(
            figure(values[i]),
            (x[i], values[i]),
            offset,
            textcoords="offset points",
            ha="left" if side > 0 else "right",
            va="center",
            fontsize=8,
        )

"""Force diagrams of one member."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.results import Results
from jacket.arrays import Floats
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, label, scale
from jacket.report.figures import BLUE, GREEN, GREY, ORANGE, plain
from jacket.report.numbers import degrees, figure

SIGNS = "Local axes. Tension is positive; a positive moment sags the member towards -y (Mz) or -z (My); V = dM/dx."


def plot_member(
    results: Results, member: str, case: str, heading: float | None = None, phase: float | None = None
) -> Figure:
    """Load and forces along a member, by default at the heading and phase that stress it most."""
    forces, units = results.member_forces(member, case, heading, phase), results.model.units
    panels = [
        (
            "Load",
            LINE_LOAD,
            {"qx": (forces.load[0], GREEN), "qy": (forces.load[1], ORANGE), "qz": (forces.load[2], BLUE)},
        ),
        ("Axial", FORCE, {"N": (forces.axial, GREEN)}),
        ("Shear", FORCE, {"Vy": (forces.shear_y, ORANGE), "Vz": (forces.shear_z, BLUE)}),
        ("Torsion", MOMENT, {"T": (forces.torsion, GREEN)}),
        ("Bending", MOMENT, {"Mz": (forces.moment_z, ORANGE), "My": (forces.moment_y, BLUE)}),
    ]
    fig = Figure(figsize=(8, 9), layout="constrained")
    axes, x = fig.subplots(len(panels), sharex=True), forces.position / scale(units, LENGTH)
    for ax, (name, dimension, curves) in zip(axes, panels, strict=True):
        for symbol, (values, colour) in curves.items():
            _draw(ax, x, values / scale(units, dimension), symbol, colour)
        ax.set_ylabel(f"{name} [{label(units, dimension)}]")
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, title="peak")
    first, second = results.model.members[member].joints
    axes[-1].set_xlabel(plain(f"Distance from {first} towards {second} [{label(units, LENGTH)}]"))
    where = "" if forces.heading is None else f", heading {degrees(forces.heading)}°, phase {degrees(forces.phase)}°"
    fig.suptitle(plain(f"Member {member} in {case}{where}"))
    fig.supxlabel(SIGNS, fontsize=8, color=GREY)
    return fig


def _draw(ax: Axes, x: Floats, values: Floats, symbol: str, colour: str) -> None:
    values = values.round(9)
    peak = np.abs(values).argmax()
    ax.plot(x, values, color=colour, label=f"{symbol} {figure(values[peak])}")
    ax.plot(x[peak], values[peak], "o", color=colour, markersize=4, clip_on=False)
    ax.fill_between(x, values, color=colour, alpha=0.12, linewidth=0)
    ax.axhline(0, color=GREY, linewidth=0.7)
    ax.set_xlim(x[0], x[-1])
    ax.grid(alpha=0.25)

"""Pictures of the sweep: by heading, by phase, and by both for one member."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from jacket.analysis.inplace.results import Results, governing_case, loaded_frame_of
from jacket.analysis.inplace.sweep_histories import drag_and_inertia, member_history
from jacket.errors import InputError, unknown
from jacket.loads.flow import unit_vector
from jacket.model.units import FORCE, MOMENT, label, scale
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, RED, canvas, panels, plain
from jacket.report.plots.frame import DIMENSIONS
from jacket.report.tables.numbers import degrees, figure, quantity


def choose_sea(results: Results, sea: str | None) -> str:
    """By default, the one with the greatest shear."""
    if not results.seas or (sea and sea not in results.seas):
        raise InputError(
            unknown("sea", sea, results.seas) if sea else "this picture needs a sea, and the model has none"
        )
    return sea or max(results.seas, key=lambda name: results.seas[name].critical.base_shear.value)


def plot_polar(results: Results, sea: str | None = None, *, axes: Sequence[Axes] | None = None) -> Figure:
    """Peak base shear and overturning, in the model's units, against heading. Axes that are given must be polar."""
    name, units = choose_sea(results, sea), results.model.units
    found = results.seas[name]
    rows = sorted(found.headings, key=lambda row: row.heading % 360)
    angles = np.radians([row.heading % 360 for row in rows])
    all_round = np.diff(angles, append=angles[0] + 2 * np.pi).max() <= np.radians(46)
    fig, axes = panels(axes, 1, 2, (9.5, 6), subplot_kw={"projection": "polar"})
    for ax, key, dimension in zip(axes, ("base_shear", "overturning"), (FORCE, MOMENT), strict=True):
        values = np.array([getattr(row, key) for row in rows]) / scale(units, dimension)
        peak = getattr(found.critical, key)
        top = 1.12 * peak.value / scale(units, dimension) or 1.0
        loop = [*range(len(rows)), 0]
        ax.plot(angles[loop], values[loop], "o-" if all_round else "o", color=BLUE, markersize=3.5)
        ax.plot(
            [np.radians(peak.heading)] * 2, [0, top / 1.12], "-D", color=RED, markevery=[1], label="critical heading"
        )
        if found.lozano_heading is not None:
            ax.plot([np.radians(found.lozano_heading)] * 2, [0, top], ":", color=GREY, label="Lozano's estimate")
        ax.set_ylim(0, top)
        ax.set_yticks(MaxNLocator(4).tick_values(0, top)[1:-1])
        ax.set_rlabel_position((peak.heading + 157) % 360)  # type: ignore[attr-defined]
        ax.tick_params(labelsize=8)
        title = plain(f"{key.replace('_', ' ').capitalize()} in {name}")
        ax.set_title(f"{title}\n{quantity(peak.value, dimension, units)} towards {degrees(peak.heading)}°", fontsize=10)
    axes[0].legend(loc="upper center", bbox_to_anchor=(0.5, -0.07), ncols=2, frameon=False, fontsize=8)
    return fig


def plot_phases(
    results: Results, sea: str | None = None, heading: float | None = None, *, axes: Sequence[Axes] | None = None
) -> Figure:
    """Drag and inertia in the model's units, along a heading in degrees: by default the critical one for shear."""
    name, units = choose_sea(results, sea), results.model.units
    heading = results.seas[name].critical.base_shear.heading if heading is None else heading
    phases = np.linspace(-180, 180, 181)
    drag, inertia = drag_and_inertia(loaded_frame_of(results), name, heading, phases)
    fig, axes = panels(axes, 2, 1, (8, 6), sharex=True)
    parts = (
        ("Base shear", FORCE, [*unit_vector(heading), 0, 0, 0]),
        ("Overturning", MOMENT, [0, 0, 0, *unit_vector(heading + 90)]),
    )
    for ax, (what, dimension, along) in zip(axes, parts, strict=True):
        morison = np.array([along @ drag, along @ inertia]) / scale(units, dimension)
        total = morison.sum(axis=0)
        for values, colour, text, width in (
            (morison[0], ORANGE, "drag", 1.2),
            (morison[1], GREEN, "inertia", 1.2),
            (total, BLUE, "total", 2.2),
        ):
            ax.plot(phases, values, color=colour, label=text, linewidth=width)
        i = total.argmax()
        ax.plot(phases[i], total[i], "o", color=BLUE)
        peak = f"{figure(total[i])} at {degrees(phases[i])}°"
        ax.annotate(peak, (phases[i], total[i]), (8, 4), textcoords="offset points", fontsize=9)
        ax.axhline(0, color=GREY, linewidth=0.7)
        ax.set(
            ylabel=f"{what} [{label(units, dimension)}]", xlim=(-180, 180), xticks=range(-180, 181, 45), ymargin=0.12
        )
        ax.grid(alpha=0.25)
    axes[0].set_title(plain(f"Wave and current in {name}, along heading {degrees(heading)}°"), fontsize=10)
    axes[0].legend(frameon=False, loc="upper right")
    axes[-1].set_xlabel("Phase [deg]; the crest is on the origin at 0")
    return fig


def plot_map(
    results: Results, member: str, case: str | None = None, show: str = "stress", *, ax: Axes | None = None
) -> Figure:
    """The peak along one member, in the model's units, at every heading and phase of a case."""
    case = governing_case(results, member, case, swept=True)
    loaded = loaded_frame_of(results)
    units = results.model.units
    if show not in DIMENSIONS:
        raise InputError(unknown("quantity", show, DIMENSIONS))
    if not loaded.cases[case].seas:
        raise InputError(f"{case} has only one position, so there is no map of it; --sweep gives a deck's waves more")
    headings, phases = np.array(loaded.cases[case].headings), (np.array(loaded.cases[case].phases) + 180) % 360 - 180
    history = member_history(loaded, member, case, show) / scale(units, DIMENSIONS[show])
    values = history[np.ix_(headings.argsort(), phases.argsort())]
    headings, phases, top = np.sort(headings), np.sort(phases), np.abs(values).max()
    fig, ax = canvas(ax, (8.5, 5.5))
    colours = {"cmap": "coolwarm_r", "vmin": -top, "vmax": top} if show == "axial" else {"cmap": "viridis"}
    mesh = ax.pcolormesh(np.arange(len(phases)), np.arange(len(headings)), values, **colours)
    fig.colorbar(mesh, ax=ax, label=f"{show.capitalize()} [{label(units, DIMENSIONS[show])}]")
    for axis, angles in ((ax.xaxis, phases), (ax.yaxis, headings)):  # the steps need not be even
        ticks = range(0, len(angles), max(1, len(angles) // 8))
        axis.set_ticks(ticks, [degrees(angles[i]) for i in ticks])
    row, column = np.unravel_index(np.abs(values).argmax(), values.shape)
    ax.plot(column, row, "o", markerfacecolor="none", markeredgecolor=RED, markersize=11, markeredgewidth=2)
    peak = f"peak {figure(values[row, column])} at heading {degrees(headings[row])}°, phase {degrees(phases[column])}°"
    ax.set_title(plain(f"Member {member} in {case}: {peak}"), fontsize=10)
    ax.set(xlabel="Phase [deg]", ylabel="Heading [deg]")
    return fig

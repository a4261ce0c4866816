"""Pictures of a fatigue assessment: the frame coloured by life, and where one weld's damage comes from."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from jacket.analysis.fatigue.results import Breakdown, Fatigue
from jacket.analysis.fatigue.transfer import transfer_functions
from jacket.errors import InputError, unknown
from jacket.geometry.layout import lay_out
from jacket.model.units import LENGTH, STRESS, label, scale
from jacket.report.plots.figures import BLUE, GREY, canvas, panels, plain
from jacket.report.plots.frame import PEAK_LABELS, Drawing, finish, page_size
from jacket.report.plots.scenery import draw_plates_and_supports, draw_site
from jacket.report.plots.views import choose_view
from jacket.report.tables.numbers import degrees, figure
from jacket.statics.loaded_frame import written_out

MOST_HEADINGS = 3  # whose transfer functions are drawn: those that do the most damage
DECADES = 3  # of life on the colour scale, upwards from the life required


def plot_lives(found: Fatigue, view: str = "3d", *, ax: Axes | None = None) -> Figure:
    """The frame, with each member coloured by the shortest life of its welds, in years. Red is too short."""
    layout = lay_out(written_out(found.model))
    chosen, least = choose_view(layout, view), found.required_life_years
    life, fails = np.full(len(layout.length), np.nan), np.zeros(len(layout.length), dtype=bool)
    for one in found.lives:
        if (member := layout.member_index.get(one.brace)) is not None:
            life[member] = np.fmin(life[member], one.life_years)
            fails[member] |= one.utilisation > 1
    # A weld may have a safety factor of its own, so red goes by its utilisation and not by the scale.
    shade = np.where(fails, least / 2, np.clip(life, least, least * 10**DECADES))[chosen.members]

    fig, ax = canvas(ax, page_size(layout, chosen))
    drawing = Drawing(ax, layout, chosen, scale(layout.units, LENGTH), [])
    draw_plates_and_supports(ax, layout, chosen, drawing.unit)
    draw_site(ax, layout, chosen, drawing.unit, None, 0.0, 0.0)
    palette = colormaps["viridis_r"].with_extremes(bad="#c4c8ce", under="#e11d1d")
    lines = drawing.members(cmap=palette, norm=LogNorm(least, least * 10**DECADES))
    lines.set_array(np.ma.masked_invalid(shade))
    lines.set_linewidth(1.7 * np.array(lines.get_linewidth()))
    fig.colorbar(lines, ax=ax, shrink=0.6, label="Life [years] (red: too short)", extend="both")
    middles, life = drawing.page(layout.tips[chosen.members].mean(axis=1)), life[chosen.members]
    shortest = [i for i in np.argsort(life)[:PEAK_LABELS] if life[i] < least * 10**DECADES]
    drawing.labels.extend((middles[i], figure(life[i], digits=3)) for i in shortest)
    finish(drawing, "Shortest fatigue life of each member (grey: not assessed)", False, False)
    return fig


def plot_weld(found: Fatigue, joint: str | None = None, brace: str | None = None) -> Figure:
    """A weld's transfer function, and its damage by sea state and by heading, in the model's units.

    It is the weld with the shortest life, among those at the joint and on the brace if these are given.
    """
    row, parts = _weld(found, joint, brace), found._breakdown
    life = found.lives[row]
    if parts is None or not parts.by_heading[row].any():
        raise InputError(f"no wave stresses the weld of {life.brace} at {life.joint}")
    fig, (transfer, states, headings) = panels(None, 1, 3, (12.0, 4.0))
    _transfer(transfer, found, parts, row)
    _by_state(states, found, parts, row)
    share = 100 * parts.by_heading[row] / parts.by_heading[row].sum()
    headings.bar([degrees(heading) for heading in parts.headings], share, color=BLUE)
    headings.tick_params(axis="x", labelrotation=90 * (len(share) > 8))
    headings.set(title="Damage by heading", xlabel="Heading [deg]", ylabel="Share [%]")
    where = f"{life.kind}, {life.side} side"
    fig.suptitle(plain(f"{life.brace} at {life.joint} ({where}): {figure(life.life_years, digits=3)} years"))
    return fig


def _weld(found: Fatigue, joint: str | None, brace: str | None) -> int:
    rows = list(range(len(found.lives)))
    for key, name in (("joint", joint), ("brace", brace)):
        names = [getattr(found.lives[row], key) for row in rows]
        if name is not None and name not in names:
            raise InputError(unknown(f"assessed {key}", name, dict.fromkeys(names)))
        rows = [row for row, own in zip(rows, names, strict=True) if name in (None, own)]
    return rows[0]


def _transfer(ax: Axes, found: Fatigue, parts: Breakdown, row: int) -> None:
    units, headings = found.model.units, parts.headings[np.argsort(-parts.by_heading[row])[:MOST_HEADINGS]]
    periods, ranges = transfer_functions(found, [row], headings.tolist())
    for heading, values in zip(headings, ranges[0] * scale(units, LENGTH) / scale(units, STRESS), strict=True):
        ax.plot(periods, values, label=f"{degrees(heading)}°")
    if found.natural_periods and found.natural_periods[0] > periods.min():
        ax.axvline(found.natural_periods[0], color=GREY, linestyle=":", label="first mode")
    name = f"Stress range over wave height [{label(units, STRESS)}/{label(units, LENGTH)}]"
    ax.set(title="Transfer function, in regular waves", xlabel="Period [s]", ylabel=name, ylim=(0, None))
    ax.legend()


def _by_state(ax: Axes, found: Fatigue, parts: Breakdown, row: int) -> None:
    units, (height, period) = found.model.units, parts.states.T
    share, height = 100 * parts.by_state[row] / parts.by_state[row].sum(), height / scale(units, LENGTH)
    ax.scatter(period, height, s=4 + 500 * share / share.max(), color=BLUE, alpha=0.35, linewidths=0)
    for i in np.argsort(-share)[:PEAK_LABELS]:
        if share[i] >= 1:
            ax.annotate(f"{share[i]:.0f}", (period[i], height[i]), ha="center", va="center", fontsize=8)
    what, x, y = ("wave", "Period", "Height") if found.method == "deterministic" else ("sea state", "Tp", "Hs")
    ax.set(title=f"Damage by {what} [%]", xlabel=f"{x} [s]", ylabel=f"{y} [{label(units, LENGTH)}]")
    ax.margins(0.12)

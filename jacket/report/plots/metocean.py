"""Pictures of records, winds, currents, hindcasts, return values and roses."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.projections.polar import PolarAxes
from matplotlib.ticker import MaxNLocator

from jacket.analysis.metocean.extremes import ReturnValues
from jacket.analysis.metocean.record_statistics import RecordStatistics
from jacket.analysis.metocean.results import MetoceanResult
from jacket.analysis.metocean.roses import Rose
from jacket.analysis.metocean.wave_growth import Hindcast
from jacket.analysis.metocean.weather import IsobarWind, WindCurrent
from jacket.errors import InputError
from jacket.model.observations import KINDS, UNITS
from jacket.report.plots.figures import BLUE, GREY, ORANGE, panels
from jacket.sea.extremes import return_variate
from jacket.sea.statistics import bretschneider_period

Given = Sequence[Axes] | None
SHOWN_WAVES = 30


def plot_metocean(result: MetoceanResult, axes: Given = None) -> Figure:
    """In SI. A record takes three or four axes, a current or a hindcast two, a rose one polar, and the rest one."""
    pictures: dict[type, Callable[..., Figure]] = {RecordStatistics: _record, ReturnValues: _returns, Rose: _rose}
    pictures |= {IsobarWind: _wind, WindCurrent: _current, Hindcast: _hindcast}
    if picture := pictures.get(type(result)):
        return picture(result, axes)
    raise InputError(f"expected a metocean result; found a {type(result).__name__}")


def _record(r: RecordStatistics, axes: Given) -> Figure:
    wanted = 3 if axes is not None and len(axes) == 3 else 4
    fig, (history, spectrum, heights, *more) = panels(axes, 1, wanted, (15, 3.8), width_ratios=[1.8, 1, 1, 1])
    count = len(r._level)
    width = min(count, SHOWN_WAVES * count // r.waves)
    shown = np.arange(width) + np.clip(r._level.argmax() - width // 2, 0, count - width)
    history.plot(shown * r.step, r._level[shown], color=BLUE, linewidth=0.9)
    history.axhline(0, color=GREY, linewidth=0.5)
    history.set(title="Around the highest crest", xlabel="time [s]", ylabel="elevation [m]")
    top = r.frequency[np.searchsorted(np.cumsum(r.spectrum), 0.99 * r.spectrum.sum())]
    spectrum.fill_between(r.frequency, r.spectrum, color=BLUE, alpha=0.6, linewidth=0)
    spectrum.set(title=f"Hm0 {r.hm0:.3g} m, Tp {r.tp:.3g} s", xlabel="frequency [Hz]", ylabel="density [m²/Hz]")
    spectrum.set(xlim=(0, min(1.2 * top, r.frequency[-1])), ylim=(0, None))
    share = np.geomspace(0.5 / r.waves, 1, 200)
    heights.semilogy(r._heights, np.arange(1, r.waves + 1) / (r.waves + 1), ".", color=BLUE, label="measured")
    heights.semilogy(r.hrms * np.sqrt(-np.log(share)), share, color=ORANGE, label="Rayleigh")
    heights.set(title=f"{r.waves} waves", xlabel="height [m]", ylabel="share that is higher")
    heights.legend(frameon=False, loc="lower left")
    for periods in more:
        periods.plot(r._periods, np.arange(1, r.waves + 1) / (r.waves + 1), ".", color=BLUE, label="measured")
        share = np.linspace(1e-3, 1, 1000)
        periods.plot(bretschneider_period(r._periods.mean(), share), share, color=ORANGE, label="Bretschneider")
        periods.set(title="Periods", xlabel="period [s]", ylabel="share that is longer")
        periods.legend(frameon=False, loc="lower left")
    return fig


def _wind(r: IsobarWind, axes: Given) -> Figure:
    fig, (ax,) = panels(axes, 1, 1, (6, 2.4))
    bars = ax.barh(
        ["at 10 m", "gradient", "geostrophic"], [r.surface, r.gradient, r.geostrophic], color=[BLUE, GREY, GREY]
    )
    ax.bar_label(bars, fmt="%.1f", padding=3)
    ax.margins(x=0.12)
    ax.set(title=f"Wind from isobars: Beaufort force {r.beaufort} at 10 m", xlabel="speed [m/s]")
    return fig


def _current(r: WindCurrent, axes: Given) -> Figure:
    fig, (profile, plan) = panels(axes, 1, 2, (9, 4.2))
    profile.plot(r.speed, r.z, ".-", color=BLUE)
    profile.set(title="Wind-driven current", xlabel="speed [m/s]", ylabel="z [m]", xlim=(0, None))
    tips, wind = r.speed * np.exp(1j * np.radians(r.heading)), r.speed[0] * np.exp(1j * np.radians(r.wind_heading))
    for tip in tips:
        plan.plot([0, tip.real], [0, tip.imag], color=GREY, linewidth=0.5)
    plan.plot(tips.real, tips.imag, ".-", color=BLUE, label="current, down from the surface")
    plan.plot([0, wind.real], [0, wind.imag], "--", color=ORANGE, label="downwind")
    plan.set_aspect("equal", adjustable="datalim")
    plan.set(title="Seen from above", xlabel="along x [m/s]", ylabel="along y [m/s]")
    plan.legend(frameon=False, loc="upper center", bbox_to_anchor=(0.5, -0.15), ncols=2)
    return fig


def _hindcast(r: Hindcast, axes: Given) -> Figure:
    fig, chosen = panels(axes, 1, 2, (10, 4))
    for row, (ax, value, name) in enumerate(zip(chosen, (r.hs, r.tp), ("Hs [m]", "Tp [s]"), strict=True), 1):
        for method, curve in r._curves.items():
            ax.plot(curve[0] / 1e3, curve[row], color=BLUE if method == r.method else GREY, label=method.upper())
        ax.plot(r.effective_fetch / 1e3, value, "o", color=ORANGE, label=f"this sea, limited by {r.limit}")
        ax.set(title=f"{name}: {value:.3g}", xlabel="fetch [km]", ylabel=name, xlim=(0, None), ylim=(0, None))
    chosen[0].legend(frameon=False, loc="lower right")
    return fig


def _returns(r: ReturnValues, axes: Given) -> Figure:
    fig, (ax,) = panels(axes, 1, 1, (7.5, 4.6))
    y = return_variate(np.array([level.years for level in r.levels]))
    points = r._points if r.confidence else r._points[:, -max(10, r.count // 5) :]
    ends = np.array([min(points[0, 0], y[0]), max(points[0, -1], y[-1])])
    ax.plot(*points, ".", color=BLUE, label="annual maxima" if r.confidence else "highest states")
    ax.plot(ends, r.mode + r.scale * ends, color=ORANGE, label="Gumbel")
    if r.confidence:
        lower, upper = np.array([(level.lower, level.upper) for level in r.levels]).T
        ax.fill_between(y, lower, upper, color=ORANGE, alpha=0.15, linewidth=0, label=f"{r.confidence:.0%} limits")
    ticks = np.array([one for one in (1.1, 2, 10, 100, 1e3, 1e4, 1e5) if one <= r.levels[-1].years])
    ax.set_xticks(return_variate(ticks), [f"{one:g}" for one in ticks])
    ax.set(xlabel="return period [years]", ylabel=f"{KINDS[r.kind]} [{UNITS[r.kind]}]")
    ax.set_title(f"{r.years:g}-year value: {r.value:.3g} {UNITS[r.kind]}")
    ax.grid(alpha=0.3)
    ax.legend(frameon=False, loc="upper left")
    return fig


def _rose(r: Rose, axes: Given) -> Figure:
    fig, (ax,) = panels(axes, 1, 1, (7.5, 5.6), subplot_kw={"projection": "polar"})
    if not isinstance(ax, PolarAxes):
        raise InputError("a rose needs polar axes")
    ax.set_theta_zero_location("N")
    ax.set_theta_direction(-1)
    angles, shares = np.radians([one.bearing_from for one in r.sectors]), np.array([one.shares for one in r.sectors])
    for i, colour in enumerate(colormaps["YlGnBu"](np.linspace(0.25, 1, shares.shape[1]))):
        name, under = f"{r.classes[i]:g} to {r.classes[i + 1]:g}", 100 * shares[:, :i].sum(axis=1)
        ax.bar(angles, 100 * shares[:, i], 1.8 * np.pi / len(angles), under, color=colour, label=name)
    ax.set_xticks(np.radians(np.arange(0, 360, 45)), ["N", "NE", "E", "SE", "S", "SW", "W", "NW"])
    ax.set_rlabel_position(min(r.sectors, key=lambda one: one.share).bearing_from)
    ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="both"))
    ax.yaxis.set_major_formatter("{x:g}%")
    ax.set(title="Where it comes from", axisbelow=True)
    ax.grid(alpha=0.4)
    ax.legend(title=f"{KINDS[r.kind]} [{UNITS[r.kind]}]", frameon=False, loc="upper left", bbox_to_anchor=(1.05, 1))
    return fig

"""The wave in the deck: where it wets the silhouettes, and its load against phase and heading."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.errors import InputError, unknown
from jacket.loads.flow import unit_vector
from jacket.loads.wave_in_deck import crest_level, deck_force, wetting
from jacket.loads.waves import Passage, wave_totals
from jacket.model.units import FORCE, LENGTH, Units, label, scale
from jacket.report.plots.figures import BLUE, GREY, ORANGE, RED, panels, plain
from jacket.report.tables.numbers import degrees, quantity
from jacket.report.tables.wave_in_deck import hardest_strike


def plot_deck(
    results: Results, sea: str | None = None, heading: float | None = None, axes: Sequence[Axes] | None = None
) -> Figure:
    """The wave in the deck, in the model's units: by default in the sea and at the heading that load it most."""
    if sea is not None and sea not in results.seas:
        raise InputError(unknown("sea", sea, results.seas))
    if not results.model.silhouettes:
        raise InputError("the model has no [silhouettes], so there is no wave-in-deck load to draw")
    if not (hardest := hardest_strike(results, sea)):
        raise InputError("no crest reaches a silhouette, so there is no wave-in-deck load to draw")
    name, heading, units = hardest[0], hardest[1].heading if heading is None else heading, results.model.units
    passage, unit = loaded_frame_of(results).passage(name, heading), scale(units, FORCE)
    fig, (side, by_phase, by_heading) = panels(axes, 3, 1, (8, 9), height_ratios=[3, 2, 2])
    _from_the_side(side, passage, units)
    side.set_title(plain(f"Wave in deck in {name}, along heading {degrees(heading)}°; no uplift"), fontsize=10)

    phases = np.linspace(-180, 180, 361)
    total, deck = unit_vector(heading) @ wave_totals(passage, phases)[:3], deck_force(passage.strikes, phases)
    for values, colour, text in ((total - deck, GREY, "members"), (deck, ORANGE, "deck"), (total, BLUE, "total")):
        by_phase.plot(phases, values / unit, color=colour, label=text)
    by_phase.set(xlabel="Phase [deg]; the crest is on the origin at 0", xlim=(-180, 180), xticks=range(-180, 181, 45))

    rows = sorted(results.seas[name].headings, key=lambda row: row.heading)
    for key, colour, text in (("deck_force", ORANGE, "deck"), ("base_shear", BLUE, "total")):
        peaks = [getattr(row, key) / unit for row in rows]
        by_heading.plot([row.heading for row in rows], peaks, "o-", color=colour, label=text, markersize=3)
    by_heading.set(xlabel="Heading [deg]")
    for ax, what in ((by_phase, "Base shear"), (by_heading, "Peak base shear")):
        ax.set_ylabel(f"{what} [{label(units, FORCE)}]")
        ax.axhline(0, color=GREY, linewidth=0.7)
        ax.grid(alpha=0.25)
        ax.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return fig


def _from_the_side(ax: Axes, passage: Passage, units: Units) -> None:
    immersion, along, unit = passage.immersion, unit_vector(passage.heading), scale(units, LENGTH)
    layout, water, decks = immersion.exposure.layout, immersion.probes.water, immersion.decks
    spans = np.array([np.sort(deck.corners @ along[:2])[[0, -1]] for deck in decks])
    phase = passage.strikes[0].crest_phase if passage.strikes else 0.0
    low = water.level - 0.3 * max(crest_level(water) - water.level, 1.0)
    high = max(crest_level(water), *(deck.top for deck in decks))
    s = spans.mean() + np.linspace(-1, 1, 201) * max(np.ptp(spans), 1.6 * (high - low))
    eta = water.wave.surface(water.wave.k * s - np.radians(phase)) if water.wave else 0 * s
    ax.fill_between(s / unit, low / unit, np.maximum(water.level + eta, low) / unit, color=BLUE, alpha=0.15)
    ax.axhline(water.level / unit, color=BLUE, linewidth=0.7, linestyle="--")
    lines = np.stack([layout.tips @ along, layout.tips[..., 2]], axis=-1) / unit
    ax.add_collection(LineCollection(list(lines), colors=GREY, linewidths=0.6))
    for deck, span in zip(decks, spans / unit, strict=True):
        ax.fill_between(span, deck.underside / unit, deck.top / unit, facecolor="none", edgecolor="black")
        ax.annotate(plain(deck.name), (span[1], (deck.underside + deck.top) / 2 / unit), (4, -3),
                    textcoords="offset points", fontsize=8)  # fmt: skip
    for strike in passage.strikes:
        height, _, force = (float(one[0]) for one in wetting(strike, np.array([strike.crest_phase])))
        bottom, span = strike.deck.underside, np.array([strike.front, strike.back]) / unit
        ax.fill_between(span, bottom / unit, (bottom + height) / unit, color=ORANGE, alpha=0.6, linewidth=0)
        ax.annotate(quantity(force, FORCE, units), (span[0], (bottom + height / 2) / unit), (-32, 0), color=RED,
                    textcoords="offset points", ha="right", va="center", fontsize=8,
                    arrowprops={"arrowstyle": "->", "color": RED})  # fmt: skip
    ax.set(xlim=(s[0] / unit, s[-1] / unit), ylim=(low / unit, (high + 0.08 * (high - low)) / unit))
    ax.set(xlabel=f"Along the wave [{label(units, LENGTH)}]", ylabel=f"z [{label(units, LENGTH)}]")

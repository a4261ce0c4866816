"""Pictures of a pile: its response against depth, and its capacity against penetration."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacket.analysis.design.piles.axial import capacities
from jacket.analysis.design.results import Design
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE, label, scale
from jacket.report.plots.figures import BLUE, GREEN, GREY, ORANGE, RED, panels, plain, position_text
from jacket.report.tables.numbers import figure


def plot_pile(
    outcome: Results | Design,
    pile: str,
    case: str | None = None,
    heading: float | None = None,
    phase: float | None = None,
    *,
    axes: Sequence[Axes] | None = None,
) -> Figure:
    """On five axes, in the model's units and degrees. By default where the pile's head is sheared most.

    A design check shows it where its utilisation is highest instead, and adds the capacity that it needs.
    """
    results, checked = (outcome.results, outcome.piles.get(pile)) if isinstance(outcome, Design) else (outcome, None)
    if checked and case in (None, checked.case) and heading is None and phase is None:
        each = checked.compression, checked.tension, checked.stress, checked.sleeve
        worst = next(one for one in each if one and one.utilisation == checked.utilisation)
        case, heading, phase = worst.case, worst.heading, worst.phase
    found = results.pile_profile(pile, case, heading, phase)
    units = results.model.units
    foundation = loaded_frame_of(results).foundation
    assert foundation is not None
    placed, metre = next(one for one in foundation.placed if one.joint == pile), scale(units, LENGTH)
    fig, panel = panels(axes, 1, 5, (13, 6.5))
    curves = [
        ("Deflection", SIZE, found.deflection),
        ("Moment", MOMENT, found.moment),
        ("Axial force", FORCE, found.axial),
        ("Soil reaction", LINE_LOAD, found.soil_reaction),
    ]
    for ax, (name, dimension, values) in zip(panel, curves, strict=False):
        values = values / scale(units, dimension)
        ax.plot(values, found.depth / metre, color=BLUE)
        ax.fill_betweenx(found.depth / metre, values, color=BLUE, alpha=0.15, linewidth=0)
        ax.set(
            xlabel=f"{name} [{label(units, dimension)}]",
            ylim=(found.depth[-1] / metre, min(found.depth[0], 0.0) / metre),
        )
        ax.set_title(f"peak {figure(max(values, key=abs))}", fontsize=9)
        for layer in placed.soil.layers:
            ax.axhline(layer.bottom / metre, color=GREY, linewidth=0.6, linestyle=":")
        ax.tick_params(labelleft=ax is panel[0])
    panel[0].set_ylabel(f"Depth under the mudline [{label(units, LENGTH)}]")

    needed = (checked and checked.required_penetration) or 0.0
    reach = max(2.0, 1.1 * needed / placed.pile.penetration)
    group = capacities(loaded_frame_of(results).layout, foundation)(foundation.placed.index(placed), reach)
    ax, curve, (pushed, pulled), force = panel[4], group.alone, group.efficiencies, scale(units, FORCE)
    lines = [
        (pushed * (curve.outside + curve.plugged), "plugged", BLUE),
        (pushed * (curve.outside + curve.unplugged), "unplugged", GREEN),
        (pulled * curve.outside, "tension", ORANGE),
    ]
    for values, name, colour in lines:
        ax.plot(values / force, curve.penetration / metre, color=colour, label=name)
    needs = [(checked.compression, "compression", BLUE), (checked.tension, "tension", ORANGE)] if checked else []
    for need, name, colour in needs:
        if need.load:
            ultimate = need.load * need.safety_factor / force
            ax.axvline(ultimate, color=colour, linestyle="--", linewidth=0.9, label=f"needed in {name}")
    ax.axhline(placed.pile.penetration / metre, color=RED, linewidth=0.9, label="tip")
    ax.set(
        xlabel=f"Ultimate capacity [{label(units, FORCE)}]",
        ylabel=f"Penetration [{label(units, LENGTH)}]",
        ylim=(curve.penetration[-1] / metre, 0),
        xlim=(0, None),
    )
    ax.legend(fontsize=7, loc="upper right")
    for ax in panel:
        ax.grid(alpha=0.25)
        ax.locator_params(axis="x", nbins=3)
    if axes is None:
        fig.suptitle(plain(f"Pile {pile} in {found.case}{position_text(found.heading, found.phase)}"))
    return fig

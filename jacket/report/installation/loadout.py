"""A load-out, as a sentence, tables and a picture."""

import numpy as np
from matplotlib.figure import Figure

from jacket.analysis.installation.loadout.results import LoadOutFindings
from jacket.analysis.installation.results import StageResult
from jacket.errors import listed
from jacket.model.units import FORCE, SIZE, Units, label, scale
from jacket.report.plots.figures import RED, canvas, plain
from jacket.report.tables.numbers import figure, quantity
from jacket.report.tables.table import Column, Table

MOST_NUMBERS = 500  # cells of the picture in which there is room to write


def loadout_summary(stage: StageResult, units: Units) -> str:
    found: LoadOutFindings = stage.findings
    name, shoe = max(found.shoes.items(), key=lambda item: item[1].greatest)
    pull = f"{'pull' if found.pull >= 0 else 'hold back with'} {quantity(abs(found.pull), FORCE, units)}"
    tips = f"; it tips without {listed(found.tips_without)}" if found.tips_without else ""
    return f"Shoe {name} takes up to {quantity(shoe.greatest, FORCE, units)} ({shoe.case}); {pull}{tips}."


def loadout_tables(stage: StageResult, units: Units) -> list[Table]:
    found: LoadOutFindings = stage.findings
    shoes = Table(
        "Reactions of the shoes",
        [
            Column("shoe"),
            *(Column(name, FORCE) for name in ("level", "least", "greatest")),
            Column("in case"),
            Column("widest gap", SIZE),
            Column("if removed"),
        ],
        [
            [name, one.level, one.least, one.greatest, one.case, one.gap, _if_removed(found, name)]
            for name, one in found.shoes.items()
        ],
    )
    rows = []
    for name, state in found.states.items():
        most = max(state.reactions, key=state.reactions.__getitem__)
        aboard, lifted = ", ".join(state.on_barge) or None, ", ".join(state.gaps) or None
        rows.append([name, aboard, most, state.reactions[most], lifted, state.pull])
    columns = [Column("case"), Column("on the barge"), Column("most loaded"), Column("reaction", FORCE)]
    return [shoes, Table("Cases of the load-out", [*columns, Column("lifted"), Column("pull", FORCE)], rows)]


def _if_removed(found: LoadOutFindings, shoe: str) -> str | None:
    return "tips" if shoe in found.tips_without else "stands" if f"without {shoe}" in found.states else None


def loadout_figure(stage: StageResult) -> Figure:
    """Every shoe's reaction in every case."""
    found: LoadOutFindings = stage.findings
    units, shoes = stage._frame.units, list(found.shoes)
    R = np.array([[state.reactions[name] for name in shoes] for state in found.states.values()]) / scale(units, FORCE)
    fig, ax = canvas(None, (min(max(7, 3 + 0.6 * len(shoes)), 16), min(1.8 + 0.26 * len(R), 16)))
    image = ax.imshow(R, cmap="Blues", vmin=0, aspect="auto")
    for (row, column), value in np.ndenumerate(R if R.size <= MOST_NUMBERS else R[:0]):
        lifted = shoes[column] in list(found.states.values())[row].gaps
        text = figure(value, R.max(), 3) if value else "lifts" if lifted else "–"
        colour = RED if lifted else "white" if value > 0.6 * R.max() else "black"
        ax.text(column, row, text, ha="center", va="center", fontsize=7, color=colour)
    ax.set_xticks(range(len(shoes)), map(plain, shoes), fontsize=8, rotation=90 * (max(map(len, shoes)) > 6))
    ax.set_yticks(range(len(R)), map(plain, found.states), fontsize=8)
    tips = f"\nThe frame tips without {listed(found.tips_without)}" if found.tips_without else ""
    ax.set(xlabel="Shoe", title=plain(f"Reactions of the shoes{tips}"))
    fig.colorbar(image, label=f"Reaction [{label(units, FORCE)}]")
    return fig

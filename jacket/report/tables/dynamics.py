"""Tables of modes and simulations."""

from collections.abc import Iterator

from jacket.analysis.modes.results import Modes
from jacket.analysis.simulation.results import Simulation
from jacket.analysis.simulation.signals import Signal
from jacket.model.units import FORCE, LENGTH, MOMENT, SIZE, TIME, Dimension, label, scale
from jacket.report.tables.numbers import figure
from jacket.report.tables.table import Column, Table

KINDS = {"elevation": LENGTH, "base_shear": FORCE, "deck_sway": SIZE, "axial": FORCE}
ROWS_AT_ONCE = 10_000


def mode_table(modes: Modes) -> Table:
    columns = [Column("mode"), Column("frequency [Hz]"), Column("period", TIME)]
    columns += [Column(f"mass {name} [%]") for name in ("x", "y", "z", "twist")]
    rows = [
        [i + 1, f, 1 / f, *(f"{100 * one:.1f}" for one in shares)]
        for i, (f, shares) in enumerate(zip(modes.frequencies.tolist(), modes.participation, strict=True))
    ]
    rows.append(["sum", None, None, *(f"{100 * one:.1f}" for one in modes.participation.sum(axis=0))])
    return Table("Natural modes", columns, rows)


def channels(simulation: Simulation) -> list[tuple[str, Dimension, Signal]]:
    groups = [("", simulation.signals), *((f"{name} ", signals) for name, signals in simulation.members.items())]
    return [
        (owner + key.replace("_", " "), KINDS.get(key, MOMENT), one)
        for owner, signals in groups
        for key, one in signals.items()
    ]


def signal_table(simulation: Simulation) -> Table:
    units, rows = simulation.model.units, []
    for name, kind, one in channels(simulation):
        values = one.mean, one.deviation, one.min, one.max, one.rayleigh_extreme, one.observed_extreme
        unit = scale(units, kind)
        texts = [None if value is None else figure(value / unit, max(one.max, -one.min) / unit) for value in values]
        rows.append([f"{name} [{label(units, kind)}]", *texts, one.bandwidth, one.kurtosis, one.cycles])
    names = "", "mean", "deviation", "least", "greatest", "Rayleigh", "observed", "bandwidth", "kurtosis", "cycles"
    how = "Dynamic" if simulation.dynamic else "Quasi-static"
    return Table(
        f"{how} response, with the extremes that a cycle exceeds with probability {simulation.probability:g}",
        list(map(Column, names)),
        rows,
    )


def history_tables(simulation: Simulation) -> Iterator[Table]:
    """Piece by piece, since there may be millions of rows."""
    found = channels(simulation)
    columns = [Column("time", TIME), *(Column(name, kind) for name, kind, _ in found)]
    for first in range(0, len(found[0][2].history), ROWS_AT_ONCE):
        values = zip(*(one.history[first : first + ROWS_AT_ONCE].tolist() for *_, one in found), strict=True)
        yield Table(
            "Histories", columns, [[float(i * simulation.step), *row] for i, row in enumerate(values, start=first)]
        )

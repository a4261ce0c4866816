"""Tables and summaries of a ground record, and of the platform's response to it."""

from collections.abc import Iterator

import numpy as np

from jacket.analysis.simulation.ground import GroundResponse, GroundRun, History
from jacket.analysis.simulation.record_spectrum import RecordSpectrum
from jacket.model.display import counted
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.units import FORCE, MOMENT, SIZE, TIME, Dimension, Units, label, scale
from jacket.report.tables.dynamics import ROWS_AT_ONCE
from jacket.report.tables.numbers import figure, quantity
from jacket.report.tables.table import Column, Table

GROUND = Dimension("acceleration", "m/s^2")
KINDS = {"ground": GROUND, "base": FORCE, "vertical": FORCE, "axial": FORCE, "deck": SIZE}
BRIEF_PERIODS = (0.05, 0.1, 0.2, 0.3, 0.5, 1.0, 1.5, 2.0, 3.0, 5.0)


def kind_of(key: str) -> Dimension:
    return KINDS.get(key.partition("_")[0], MOMENT)


def shown_unit(units: Units, kind: Dimension) -> tuple[str, float]:
    return ("g", STANDARD_GRAVITY) if kind == GROUND else (label(units, kind), scale(units, kind))


def ground_channels(run: GroundRun) -> list[tuple[str, Dimension, History]]:
    groups = [("", run.signals), *((f"{name} ", signals) for name, signals in run.members.items())]
    return [(owner + key.replace("_", " "), kind_of(key), one) for owner, own in groups for key, one in own.items()]


def ground_answer(found: GroundResponse) -> str:
    units, peaks = found.model.units, found.peaks
    shear, sway = (max("xy", key=lambda axis: peaks[f"{what}_{axis}"]) for what in ("base_shear", "deck"))
    parts = [
        f"base shear {quantity(peaks[f'base_shear_{shear}'], FORCE, units)} along {shear}",
        f"deck movement {quantity(peaks[f'deck_{sway}'], SIZE, units)} along {sway}",
    ]
    parts += [f"vertical force {quantity(peaks['vertical_force'], FORCE, units)}"] * ("z" in found.mass_share)
    lead = "Greatest" if len(found.runs) == 1 else f"Mean peak of {len(found.runs)} earthquakes:"
    return f"{lead} {', '.join(parts)}."


def ground_basis(found: GroundResponse) -> list[str]:
    shares = ", ".join(f"{share:.0%} along {axis}" for axis, share in found.mass_share.items())
    return [
        f"{counted(len(found.periods), 'mode')}, the first of {figure(found.periods[0], digits=3)} s, with "
        f"{100 * found.damping:g} % damping. Of the mass they hold {shares}; the rest follows the ground.",
        "The earthquake acts alone, without weights, and nothing is checked against a code.",
    ]


def peak_table(found: GroundResponse) -> Table:
    units, rows = found.model.units, []
    lines = list(zip(*map(ground_channels, found.runs), strict=True))
    largest = {
        kind: max(one.peak for line in lines for _, own, one in line if own == kind) for (_, kind, _), *_ in lines
    }
    for line in lines:
        (name, kind, first), peaks = line[0], [one.peak for *_, one in line]
        text, unit = shown_unit(units, kind)
        if kind == GROUND and not max(peaks):
            continue
        several = len(line) > 1
        values = (np.mean(peaks), min(peaks), max(peaks)) if several else (first.peak, first.min, first.max)
        size = max(max(peaks), 1e-3 * largest[kind]) / unit  # rounding noise shows as zero
        last = int(np.argmax(peaks)) + 1 if several else f"{first.time:.2f}"
        rows.append([f"{name} [{text}]", *(figure(float(value) / unit, size) for value in values), last])
    names = ("", "peak", "least", "greatest", "at [s]")
    if len(found.runs) > 1:
        names = ("", "mean peak", "least peak", "greatest peak", "in run")
    return Table("Response to the ground's motion", list(map(Column, names)), rows)


def ground_histories(found: GroundResponse) -> Iterator[Table]:
    """Piece by piece, one earthquake after another."""
    for number, run in enumerate(found.runs, 1):
        own = ground_channels(run)
        columns = [Column("run"), Column("time", TIME), *(Column(name, kind) for name, kind, _ in own)]
        values = np.column_stack([run.time, *(one.history for *_, one in own)])
        for first in range(0, len(values), ROWS_AT_ONCE):
            yield Table("Histories", columns, [[number, *row] for row in values[first : first + ROWS_AT_ONCE].tolist()])


def spectrum_answer(found: RecordSpectrum) -> str:
    top, record = int(found.acceleration.argmax()), found.record
    return (
        f"Peak ground acceleration {found.peak_ground / STANDARD_GRAVITY:.3g} g, in "
        f"{record.step * (len(record.acceleration) - 1):.4g} s. With {100 * found.damping:g} % damping, the spectrum "
        f"peaks at {found.acceleration[top] / STANDARD_GRAVITY:.3g} g, at {found.periods[top]:g} s."
    )


def spectrum_table(found: RecordSpectrum, brief: bool = False) -> Table:
    nearest = np.unique(np.abs(np.log(found.periods[:, None] / BRIEF_PERIODS)).argmin(axis=0))
    rows = [
        [
            f"{found.periods[i]:g}",
            f"{found.acceleration[i] / STANDARD_GRAVITY:.4f}",
            f"{1e3 * found.displacement[i]:.2f}",
        ]
        for i in (nearest if brief else range(len(found.periods)))
    ]
    return Table("Response spectrum", list(map(Column, ("period [s]", "acceleration [g]", "displacement [mm]"))), rows)

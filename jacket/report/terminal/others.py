"""The one screen of the commands for dynamics, fatigue, waves, the sea and diffraction."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from jacket.model.display import counted
from jacket.model.units import FORCE, LENGTH, MOMENT, SPEED, TIME, Units
from jacket.report.tables.numbers import degrees, figure, quantity
from jacket.report.tables.table import Table
from jacket.report.terminal.screen import closing_line, first_few, short, show_answer, table_lines

if TYPE_CHECKING:
    from jacket.analysis.diffraction.caisson import Caisson
    from jacket.analysis.diffraction.results import Diffraction
    from jacket.analysis.fatigue.results import Fatigue
    from jacket.analysis.modes.results import Modes
    from jacket.analysis.simulation.results import Simulation
    from jacket.analysis.wave.results import WaveDescription

SI = Units(force="kN")


def show_brief(answer: str, lines: Iterable[str], warnings: int, passed: bool | None = None) -> None:
    show_answer(answer, [*lines, "", closing_line(warnings)], passed)


def show_modes(found: Modes, warnings: int) -> None:
    from jacket.report.tables.dynamics import mode_table

    table, periods = mode_table(found), [figure(one, digits=3) for one in found.periods[:3].tolist()]
    if len(table.rows) > 13:
        title = f"The first 12 of {len(found.periods)} natural modes, and the sum over all"
        table = replace(table, title=title, rows=[*table.rows[:12], table.rows[-1]])
    answer = f"Longest natural period{'s' * (len(periods) > 1)}: {', '.join(periods)} s."
    show_brief(answer, table_lines(table, found.model.units, 13), warnings)


def show_simulation(found: Simulation, warnings: int) -> None:
    from jacket.report.tables.dynamics import channels, signal_table

    units, table = found.model.units, signal_table(found)
    peaks = [
        f"{name} {quantity(max(one.max, -one.min), kind, units)}"
        for name, kind, one in channels(found)[: len(found.signals)]
        if name != "elevation"
    ]
    table = replace(table, columns=table.columns[:7], rows=[row[:7] for row in table.rows])
    show_brief(f"Greatest {', '.join(peaks)}.", table_lines(table, units, 12), warnings)


def show_fatigue(found: Fatigue, warnings: int, report: str) -> None:
    from jacket.report.tables.fatigue import fatigue_notes, fatigue_verdict, life_table

    lines = [fatigue_notes(found)["Fatigue basis"][0], *table_lines(life_table(found, 5), found.model.units), ""]
    for one in found.slam[:1]:
        worst = f"at the worst, on {short(one.brace)}, it does {one.share:.0%} of the damage"
        lines.append(f"Slam reaches {counted(len(found.slam), 'weld')}; {worst}.")
    reasons = Counter((one.kind, one.reason) for one in found.not_checked).most_common()
    lines += first_few([f"{counted(count, kind)}: {why}" for (kind, why), count in reasons], 3, "Not checked: ")
    lines += [f"Not checked, as the model asks: {len(found.excluded)}"] * bool(found.excluded)
    lines += [closing_line(warnings, "more lives, the basis and the scope"), report]
    show_answer(fatigue_verdict(found), lines, found.passed)


def show_wave(found: WaveDescription, warnings: int) -> None:
    from jacket.report.tables.wave import theory_table, wave_lines

    theory, given, answer, *rest = wave_lines(found)
    lines = [f"Theory: {theory}", given, *rest, *table_lines(theory_table(found), SI)]
    show_answer(f"Wave {answer}", [*lines, "", closing_line(warnings, "the orbits, velocities and pressures")])


def diffraction_answer(found: Diffraction) -> str:
    force, moment = found.force.peak.amplitude, found.moment.peak.amplitude
    return (
        f"Peak force {quantity(force, FORCE, SI)} and moment at the bed {quantity(moment, MOMENT, SI)}, "
        f"on {counted(len(found.piles), 'pile')}."
    )


def show_diffraction(found: Diffraction, wave: str, warnings: int) -> None:
    from jacket.report.tables.diffraction import pile_tables

    show_brief(diffraction_answer(found), [wave, *table_lines(pile_tables(found)[1], SI)], warnings)


def caisson_answer(found: Caisson) -> str:
    loads = {
        "horizontal": (found.horizontal, FORCE),
        "vertical": (found.vertical, FORCE),
        "overturning": (found.overturning, MOMENT),
    }
    parts = [
        f"{name} {quantity(one.amplitude, kind, SI) if one else 'not given'}" for name, (one, kind) in loads.items()
    ]
    return f"Amplitudes: {', '.join(parts)}."


def show_caisson(found: Caisson, wave: str, warnings: int) -> None:
    from jacket.report.tables.diffraction import caisson_table

    show_brief(caisson_answer(found), [wave, *table_lines(caisson_table(found), SI)], warnings)


def show_metocean(result: Any, tables: list[Table], warnings: int) -> None:
    answer, lines, table = metocean_answer(result, tables)
    show_brief(answer, [*lines, *table_lines(table, SI, 16)], warnings)


def metocean_answer(result: Any, tables: list[Table]) -> tuple[str, list[str], Table]:
    """With the lines and the table that bear it out."""
    from jacket.analysis.metocean.extremes import ReturnValues
    from jacket.analysis.metocean.record_statistics import RecordStatistics
    from jacket.analysis.metocean.roses import Rose
    from jacket.analysis.metocean.wave_growth import Hindcast
    from jacket.analysis.metocean.weather import IsobarWind, WindCurrent
    from jacket.report.tables.metocean import fit_lines, period_line
    from jacket.sea.wind import beaufort

    table, lines = tables[0], []
    match result:
        case RecordStatistics():
            answer = f"Hm0 {quantity(result.hm0, LENGTH, SI)}, Tp {quantity(result.tp, TIME, SI)}."
            table, lines = tables[1], [table.title, period_line(result)]
            if fit := result.morison:
                answer += f" Cd {fit.least_squares.cd:.2f}, Cm {fit.least_squares.cm:.2f}."
                lines += fit_lines(fit)
        case IsobarWind():
            answer = f"Wind at 10 m: {quantity(result.surface, SPEED, SI)}, Beaufort force {result.beaufort}."
        case WindCurrent():
            _, speed, heading = max(table.rows, key=lambda row: row[0])
            answer = f"Surface current {quantity(speed, SPEED, SI)}, towards {degrees(heading)} deg."
            table = replace(table, rows=table.rows[:: -(-len(table.rows) // 12)])
        case Hindcast():
            answer = f"Hs {quantity(result.hs, LENGTH, SI)}, Tp {quantity(result.tp, TIME, SI)}."
        case Rose():
            most = max(result.sectors, key=lambda one: one.share)
            answer = f"Most often from {degrees(most.bearing_from)} deg ({most.share:.0%}), "
            answer += f"which is a heading of {degrees(most.heading)} deg."
            if len(table.rows) > 16:
                table = replace(table, rows=sorted(table.rows, key=lambda row: -row[2]))
        case _:
            assert isinstance(result, ReturnValues)
            value = quantity(result.value, SPEED if result.kind == "wind" else LENGTH, SI)
            answer = f"The {result.years:g}-year value is {value}"
            answer += f", Beaufort force {beaufort(result.value)}." if result.kind == "wind" else "."
    if wave := getattr(result, "design_wave", None):
        period = f", period {quantity(wave.period, TIME, SI)}" if wave.period else ""
        answer += f" Design wave: height {quantity(wave.height, LENGTH, SI)}{period}."
        lines.append(wave.basis)
    return answer, lines, table

"""What `run`, `check` and `inspect` print with --details."""

from typing import TYPE_CHECKING

from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.inplace.results import Results
from jacket.analysis.inplace.sea_results import SeaResult, WaveResult
from jacket.analysis.inplace.weight_summary import ModelSummary
from jacket.analysis.inspection.results import Inspection
from jacket.model.exposure_category import exposure_lines
from jacket.model.model import Model, design_cases
from jacket.model.units import FORCE, LENGTH, MOMENT, Units
from jacket.report.tables import inplace as tables
from jacket.report.tables.buoyancy import buoyancy_lines
from jacket.report.tables.earthquakes import earthquake_table, mode_table
from jacket.report.tables.numbers import degrees, quantity
from jacket.report.tables.wave_in_deck import deck_table
from jacket.report.terminal.console import show_line, show_notes, show_table

if TYPE_CHECKING:
    from jacket.analysis.design.results import Design


def show_model(model: Model, summary: ModelSummary) -> None:
    if model.title:
        show_line(model.title, "bold")
    counts = {"joints": summary.joints, "members": summary.members, "plates": summary.plates}
    counts |= {name: len(getattr(model, name)) for name in ("supports", "loads", "seas", "earthquakes", "combinations")}
    show_line(", ".join(f"{count} {name[: -1 if count == 1 else None]}" for name, count in counts.items() if count))
    for line in exposure_lines(model.checks.pemex):
        show_line(line)
    if model.stages:
        show_line("Stages: " + ", ".join(f"{name} ({one.kind})" for name, one in model.stages.items()))
    show_table(tables.weight_table(summary), model.units)
    for line in buoyancy_lines(summary, model.units, with_table=True):
        show_line(line)


def show_findings(inspection: Inspection) -> None:
    findings = [f"{finding.kind}: {finding.message}" for finding in inspection.findings]
    notes = {
        "Not supported, and would change results": inspection.unapplied,
        "Sections taken from the built-in tables": inspection.named_sections,
        "Passed over, changing nothing": [f"{kind}: {count}" for kind, count in inspection.harmless.items()],
        "Model checks": findings or ["No loose or unsupported parts, duplicates, crossings or kinks found."],
    }
    show_notes({title: lines for title, lines in notes.items() if lines})


def describe_wave(wave: WaveResult, units: Units) -> str:
    theory = f"{wave.theory}, stretching {wave.stretching}" if wave.stretching else wave.theory
    height, length, crest = (quantity(value, LENGTH, units) for value in (wave.height, wave.length, wave.crest))
    return f"{theory}: height {height}, apparent period {wave.apparent_period:.3g} s, length {length}, crest {crest}"


def critical_lines(sea: SeaResult, units: Units) -> list[str]:
    peaks = ("base shear", sea.critical.base_shear, FORCE), ("overturning", sea.critical.overturning, MOMENT)
    lines = [
        f"Critical heading for {what}: {degrees(peak.heading)} deg, {quantity(peak.value, dimension, units)} "
        f"at phase {degrees(peak.phase)} deg"
        for what, peak, dimension in peaks
    ]
    if sea.lozano_heading is not None:
        lines.append(f"Lozano's estimate, from the pile positions alone: {degrees(sea.lozano_heading)} deg")
    return lines


def show_results(results: Results, cases: dict[str, CaseResult] | None, top: int) -> None:
    """Without `cases`, the reactions are of the design cases and the members are left to a design check."""
    units = results.model.units
    show_model(results.model, results.summary)
    single = {name: sea for name, sea in results.seas.items() if len(sea.headings) == 1}
    single = single if len(single) > 2 else {}
    show_table(tables.sea_table(single), units)
    for name, sea in results.seas.items():
        if name in single:
            continue
        show_table(tables.heading_table(name, sea), units)
        show_line(f"Wave {describe_wave(sea.wave, units)}" if sea.wave else "Current only")
        if sea.wave and sea.wave.reason.startswith("auto"):
            show_line(f"Theory chosen by {sea.wave.reason}")
        for line in critical_lines(sea, units):
            show_line(line, "bold")
    for name in results.seas:
        if (on_decks := deck_table(results, name)).rows:
            show_table(on_decks, units)
    if results.earthquakes:
        show_table(earthquake_table(results), units)
        show_table(mode_table(results, 0.01), units)
    show_table(tables.balance_table(results), units)
    if (buckling := tables.buckling_table(results.cases)).rows:
        show_table(buckling, units)
    show_table(
        tables.reaction_table(cases or {name: results.cases[name] for name in design_cases(results.model)}), units
    )
    show_table(tables.member_table(cases or {}, top), units)


def show_design(design: "Design", top: int) -> None:
    from jacket.report.tables import design as checks

    for table in (
        checks.member_check_table(design, top),
        checks.joint_check_table(design, top),
        checks.plate_check_table(design, top),
        checks.pile_check_table(design),
        checks.penetration_table(design),
        checks.group_table(design, 4 * top),
    ):
        show_table(table, design.results.model.units)
    show_notes({"Platform": checks.platform_lines(design), **checks.note_lists(design)})
    show_line()
    show_line(checks.verdict_line(design), "bold green" if design.passed else "bold red")

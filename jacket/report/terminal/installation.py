"""What `install` prints."""

from collections.abc import Sequence

from jacket.analysis.design.results import Working
from jacket.analysis.installation.results import Installation, StageResult
from jacket.model.units import Units
from jacket.report.installation import overview
from jacket.report.tables.workings import working_table
from jacket.report.terminal.console import show_line, show_notes, show_table
from jacket.report.terminal.screen import closing_line, first_few, short, show_answer, table_lines, wrapped

WORST, LISTED = 4, 10  # members or criteria, on the one screen and with --details
SCREEN = 40  # lines; the factors of several stages are printed only if they fit


def show_installation(found: Installation, warnings: int, report: str) -> None:
    units, lines = found.model.units, []
    for name, stage in found.stages.items():
        governs = f" ({text})" if (text := overview.what_governs(stage)) else ""
        verdict = {"pass": "passes", "fail": "FAILS", "incomplete": "is INCOMPLETE"}[stage.verdict]
        lines += wrapped(f"{short(name)} {verdict}{governs}. {overview.stage_summary(stage, units)}")
    failed = overview.failed_criteria(found)  # wrapped and not clipped, since they end in numbers
    lines += [line for one in failed[:WORST] for line in wrapped(f"Not met: {one}")]
    lines += [f"Not met: {len(failed) - WORST} more"] * (len(failed) > WORST)
    lines += first_few(overview.all_unchecked(found), 3, "Not checked: ")
    lines += table_lines(overview.governing_table(found, "member", WORST), units)
    factors = [
        line
        for name, stage in found.stages.items()
        for line in wrapped(f"Factors of {short(name)}: {_factors_by_source(stage, units)}.")
    ]
    if len(found.stages) > 1 and len(lines) + len(factors) + 5 > SCREEN:
        count = sum(len(stage.factors) for stage in found.stages.values())
        factors = [f"{count} factors and defaults were used; --details or --stage NAME prints them with their sources."]
    closing = closing_line(warnings, "the tables and the scope")
    show_answer(overview.verdict_line(found), [*lines, "", *factors, closing, report], found.passed)


def _factors_by_source(stage: StageResult, units: Units) -> str:
    sources: dict[str, list[str]] = {}
    for one in stage.factors:
        sources.setdefault(one.source, []).append(f"{one.name} {overview.factor_value(one, units)}")
    return "; ".join(f"{', '.join(texts)} [{source}]" for source, texts in sources.items())


def show_stages(found: Installation) -> None:
    units = found.model.units
    _show_verdict(found)
    for name, stage in found.stages.items():
        show_line()
        show_line(f"Stage {name} ({stage.kind}): {stage.verdict.upper()}", "bold")
        show_line(overview.stage_summary(stage, units))
        shared = overview.criterion_table(stage, units), overview.factor_table(stage, units)
        for table in (*overview.stage_tables(stage, units), *shared):
            show_table(table, units)
        show_notes(overview.stage_notes(stage))
    for part in ("member", "joint"):
        show_table(overview.governing_table(found, part, LISTED), units)
    show_line()
    _show_verdict(found)


def show_workings(found: Installation, workings: Sequence[Working]) -> None:
    for working in workings:
        show_table(working_table(working, found.model.units), found.model.units)
    show_line()
    _show_verdict(found)


def _show_verdict(found: Installation) -> None:
    show_line(overview.verdict_line(found), "bold green" if found.passed else "bold red")

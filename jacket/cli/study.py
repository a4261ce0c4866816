"""Parameter studies."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import jacket
from jacket.cli.common import AsJson, Details, Scheduler, Workers, emit_json
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import sum_up_warnings, tell, warn, warned

ROWS = 12


def study(
    file: Annotated[Path, typer.Argument(help="The study file.", show_default=False)],
    as_json: AsJson = False,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Keep the cases, table and picture here.")] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    details: Details = False,
) -> None:
    """Vary a model's inputs and tabulate an analysis. Status 1 if a case fails."""
    from jacket.model.units import Units
    from jacket.report.terminal.console import show_table
    from jacket.report.terminal.screen import counted, show_answer, table_lines
    from jacket.studies.procedure import folder_for
    from jacket.studies.summary import study_table

    refuse_outputs([file], folder_for(file, out))
    warned.brief = False  # what the study waits for must be said while it waits
    found = jacket.study(file, out=out, workers=workers, scheduler=scheduler)
    warned.brief = not details
    for kind, messages in (
        ("warning", Counter(line for row in found.cases for line in row.warnings)),
        ("error", Counter(row.error for row in found.cases if row.error)),
    ):
        for message, count in messages.most_common(10):
            warn(message, f"{kind} in {count} of {len(found.cases)} cases")
    tell(f"wrote {folder_for(file, out)}, whose table has every message; {found.reused} cases were reused")
    if as_json:
        emit_json(found.to_dict())
    elif details:
        show_table(study_table(found), Units())
    else:
        failed, broken = sum(row.passed is False for row in found.cases), sum(bool(row.error) for row in found.cases)
        parts = [f"{len(found.cases) - broken} of {counted(len(found.cases), 'case')} ran"]
        if any(row.passed is not None for row in found.cases):
            parts.append(f"{sum(row.passed is True for row in found.cases)} passed and {failed} did not")
        # If there is no room for every case, those that went wrong are the ones to see.
        cases = sorted(found.cases, key=lambda row: len(found.cases) > ROWS and not (row.error or row.passed is False))
        lines = [*table_lines(study_table(replace(found, cases=tuple(cases))), Units(), ROWS), ""]
        lines.append(f"{counted(sum_up_warnings(), 'message')}, above. --details gives every case and column.")
        show_answer("; ".join(parts) + ".", lines, False if failed or broken else None)
    raise typer.Exit(1 if any(row.error or row.passed is False for row in found.cases) else 0)

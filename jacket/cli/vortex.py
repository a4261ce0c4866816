"""The screening for vortex shedding."""

from typing import Annotated

import typer
from typer import Option

import jacket
from jacket.cli.common import (
    AllowUnsupported,
    AsJson,
    Details,
    Files,
    JointFlexibility,
    OutFolder,
    Picture,
    SweepAll,
    Top,
    draw,
    emit_json,
    load_model,
    optional_measure,
)
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import sum_up_warnings, tell


def vortex(
    files: Files,
    yard_wind: Annotated[str | None, Option(metavar="SPEED", help="On the dry frame, square to every member.")] = None,
    tow_wind: Annotated[str | None, Option(metavar="SPEED", help="Likewise, in place of a stage's own.")] = None,
    sweep: SweepAll = False,
    as_json: AsJson = False,
    out: OutFolder = None,
    plot: Picture = None,
    top: Top = None,
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
    joint_flexibility: JointFlexibility = False,
) -> None:
    """Screen every member for vortex shedding in current, waves and wind. Status 1 unless all of them pass."""
    from jacket.report.tables import local_hazards as tables
    from jacket.report.terminal.console import show_line, show_notes, show_table
    from jacket.report.terminal.platform import report_line
    from jacket.report.terminal.screen import closing_line, first_few, show_answer, table_lines

    yard, tow = optional_measure(yard_wind, "SPEED", "--yard-wind"), optional_measure(tow_wind, "SPEED", "--tow-wind")
    refuse_outputs(files, out, plot)
    model = load_model(files, allow_unsupported, sweep, joint_flexibility=joint_flexibility)
    found = jacket.vortex(model, yard_wind=yard, tow_wind=tow)
    draw(plot, lambda: jacket.plot_vortex(found), files)
    if out:
        jacket.write_report(found, out)
        tell(f"wrote {out}")
    if as_json:
        emit_json(found.to_dict())
    elif details or top:
        show_table(tables.flow_table(found), model.units)
        show_table(tables.shedding_table(found, top), model.units)
        show_notes(tables.vortex_notes(found))
        show_line()
        show_line(tables.vortex_verdict(found), "bold green" if found.passed else "bold red")
    else:
        lines = table_lines(tables.flow_table(found), model.units, 5)
        lines += table_lines(tables.worst_span_table(found, 5), model.units)
        lines += first_few(tables.vortex_notes(found).get("Not screened", []), 2, "Not screened: ")
        more = f"every member, the scope, and {len(found.unconfirmed)} rules not confirmed"
        lines += [closing_line(sum_up_warnings(), more), report_line(out)]
        show_answer(tables.vortex_verdict(found), lines, found.passed)
    raise typer.Exit(0 if found.passed else 1)

"""The main job."""

from pathlib import Path
from typing import Annotated

import typer

import jacket
from jacket.cli.common import (
    LISTED,
    AllowUnsupported,
    Amplify,
    AsJson,
    Details,
    Files,
    JointFlexibility,
    OutFolder,
    SweepAll,
    Top,
    emit,
    load_model,
)
from jacket.cli.output import OutCases, OutFiles, ReportOnly, refuse_outputs, wanted_output
from jacket.cli.warned import release_warnings, sum_up_warnings, tell
from jacket.errors import InputError, unknown


def run(
    files: Files,
    as_json: AsJson = False,
    out: OutFolder = None,
    diagram: Annotated[Path | None, typer.Option(metavar="FIG", help="Draw the most loaded member.")] = None,
    case: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="List reactions and members for this case.")
    ] = None,
    top: Top = None,
    sweep: SweepAll = False,
    amplify: Amplify = False,
    allow_unsupported: AllowUnsupported = False,
    out_files: OutFiles = None,
    out_cases: OutCases = None,
    report_only: ReportOnly = False,
    details: Details = False,
    joint_flexibility: JointFlexibility = False,
) -> None:
    """Loads, member forces and the critical wave heading."""
    refuse_outputs(files, out, diagram)
    model = load_model(files, allow_unsupported, sweep, amplify, joint_flexibility, "analyse")

    from jacket.model.model import design_cases
    from jacket.report.files.json_results import results_json
    from jacket.report.tables.inplace import most_stressed

    wanted = wanted_output(model, out, as_json, out_files, out_cases, report_only)
    results = jacket.analyse(model)
    for name in case or ():
        if name not in results.cases:
            raise InputError(unknown("case", name, results.cases), "--case")
    cases = {name: results.cases[name] for name in case or design_cases(results.model)}
    if out:
        jacket.write_report(results, out, files=wanted.files, cases=wanted.cases)
    if diagram:
        from jacket.report.plots.figures import save_figure

        if not (worst := most_stressed(cases, 1)):
            raise InputError("the model has no member with forces to draw", "--diagram")
        member, name = worst[0]
        save_figure(jacket.plot_member(results, member, name), diagram, results.model.source.files)
    for path in filter(None, (out, diagram)):
        tell(f"wrote {path}")
    if as_json:
        emit(results_json(results, cases=wanted.cases))
    elif details or top or case:
        from jacket.report.terminal.summaries import show_results

        release_warnings()
        show_results(results, cases, top or LISTED)
    else:
        from jacket.report.terminal.platform import report_line, show_run

        show_run(results, cases, sum_up_warnings(), report_line(out, wanted.files))

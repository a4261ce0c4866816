"""The design check."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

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
    SlamPicture,
    SweepAll,
    Top,
    WithSlam,
    draw,
    emit,
    load_model,
    with_slam,
)
from jacket.cli.output import OutCases, OutFiles, ReportOnly, refuse_outputs, wanted_output
from jacket.cli.warned import release_warnings, sum_up_warnings, tell
from jacket.errors import within

Code = Annotated[str | None, typer.Option(help="api-wsd, iso19902, iso19902-2020 or norsok, in place of the model's.")]


def with_code(model: "jacket.Model", code: str | None) -> "jacket.Model":
    if not code:
        return model
    chosen: Any = code.lower()
    with within("--code"):
        checks = replace(model.checks, code=chosen, code_not_offered=None)
    return replace(model, checks=checks)


def check(
    files: Files,
    as_json: AsJson = False,
    out: OutFolder = None,
    code: Code = None,
    beam_code: Annotated[
        str | None, typer.Option(help="aisc9, aisc360-asd or aisc360-lrfd, in place of the model's.")
    ] = None,
    explain: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Print the working for a member, joint or pile.")
    ] = None,
    resize: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Find the lightest tubes that pass; write the model.")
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
    slam: WithSlam = False,
    plot_slam: SlamPicture = None,
) -> None:
    """Analyse, then check members and joints against a code. Status 1 unless all of it passes."""
    refuse_outputs(files, out, plot_slam, file=resize)
    model = load_model(files, allow_unsupported, sweep, amplify, joint_flexibility, "check")

    from jacket.report.files.json_results import results_json
    from jacket.report.tables.design import resize_table
    from jacket.report.tables.local_hazards import slam_table
    from jacket.report.tables.workings import working_table
    from jacket.report.terminal.console import show_table
    from jacket.report.terminal.platform import report_line, show_check
    from jacket.report.terminal.summaries import show_design, show_results

    model = sized = with_slam(model, slam or plot_slam)
    wanted = wanted_output(model, out, as_json, out_files, out_cases, report_only)
    model = with_code(model, code)
    if beam_code:
        chosen: Any = beam_code.lower()
        with within("--beam-code"):
            checks = replace(model.checks, beam_code=chosen)
        model = replace(model, checks=checks)
    if resize:
        sized, design = jacket.resize(model)
        jacket.save(sized, resize)
        tell(f"wrote {resize}")
    else:
        design = jacket.check(model)
    workings = [working for name in explain or () for working in design.explain(name)]
    draw(plot_slam, lambda: jacket.plot_slam(design), files)
    if out:
        jacket.write_report(design, out, files=wanted.files, cases=wanted.cases)
        tell(f"wrote {out}")
    if as_json:
        emit(results_json(design.results, design, workings, cases=wanted.cases))
    elif not (details or top or explain):
        resized = sum(new != model.sections.get(name) for name, new in sized.sections.items()) if resize else None
        show_check(design, sum_up_warnings(), report_line(out, wanted.files), resized)
    else:
        release_warnings()
        top = top or LISTED
        if not explain:
            show_results(design.results, None, top)
            show_table(slam_table(design, top), model.units)
            show_table(resize_table(model, sized), model.units)
        for working in workings:
            show_table(working_table(working, model.units), model.units)
        show_design(design, 0 if explain else top)
    raise typer.Exit(0 if design.passed else 1)

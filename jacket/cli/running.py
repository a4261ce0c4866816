"""The commands that solve a model."""

from pathlib import Path
from typing import Annotated

import typer

import jacket
from jacket.cli.common import AllowUnsupported, AsJson, Files, OutFolder, SweepAll, Top, emit, load_model, measure, tell
from jacket.errors import InputError, unknown


def run(
    files: Files,
    as_json: AsJson = False,
    out: OutFolder = None,
    diagram: Annotated[Path | None, typer.Option(metavar="FIG", help="Draw the most loaded member.")] = None,
    case: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="List reactions and members for this case.")
    ] = None,
    top: Top = 10,
    sweep: SweepAll = False,
    allow_unsupported: AllowUnsupported = False,
) -> None:
    """Loads, member forces and the critical wave heading."""
    from jacket.model.model import design_cases
    from jacket.report.json_output import results_json
    from jacket.report.tables import most_stressed

    results = jacket.analyse(load_model(files, allow_unsupported, sweep))
    for name in case or ():
        if name not in results.cases:
            raise InputError(unknown("case", name, results.cases), "--case")
    cases = {name: results.cases[name] for name in case or design_cases(results.model)}
    if out:
        jacket.write_report(results, out)
    if diagram:
        from jacket.report.figures import save_figure

        member, name = most_stressed(cases, 1)[0]
        save_figure(jacket.plot_member(results, member, name), diagram, results.model.source.files)
    if as_json:
        emit(results_json(results))
    else:
        from jacket.report.summaries import show_results

        show_results(results, cases, top)
    for path in filter(None, (out, diagram)):
        tell(f"wrote {path}")


def plot(
    files: Files,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FIG", help="A .png, .svg or .pdf file.")],
    member: Annotated[str, typer.Option(metavar="NAME")],
    case: Annotated[str, typer.Option(metavar="NAME")],
    heading: Annotated[str | None, typer.Option(metavar="DEG", help="By default, the governing one.")] = None,
    phase: Annotated[str | None, typer.Option(metavar="DEG", help="By default, the governing one.")] = None,
    sweep: SweepAll = False,
    allow_unsupported: AllowUnsupported = False,
) -> None:
    """Force diagrams of a member."""
    from jacket.report.figures import figure_format, save_figure

    figure_format(output)
    angles = [
        measure(text, "ANGLE", name) if text else None for text, name in ((heading, "--heading"), (phase, "--phase"))
    ]
    results = jacket.analyse(load_model(files, allow_unsupported, sweep))
    save_figure(jacket.plot_member(results, member, case, *angles), output, results.model.source.files)
    tell(f"wrote {output}")

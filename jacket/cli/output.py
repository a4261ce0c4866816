"""The options that choose what is written, and where."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

import jacket
from jacket.errors import InputError, within
from jacket.report.files.choices import chosen_cases, chosen_kinds

OutFiles = Annotated[
    list[str] | None,
    typer.Option("--out-file", metavar="KIND", help="Write only this kind: report, json, csv or vtu. May be repeated."),
]
OutCases = Annotated[
    list[str] | None,
    typer.Option("--out-case", metavar="NAME", help="Write only this case, or those like 'C0*'. May be repeated."),
]
ReportOnly = Annotated[bool, typer.Option("--report-only", help="With --out, write report.html and nothing else.")]


class Wanted(NamedTuple):
    """None stands for all."""

    files: list[str] | None
    cases: list[str] | None


def refuse_outputs(
    inputs: Sequence[Path], folder: Path | None = None, *pictures: Path | None, file: Path | None = None
) -> None:
    """A slip in an output's name is refused before the analysis, which may be long."""
    if not (folder or file or any(pictures)):
        return
    from jacket.files import refuse_file, refuse_folder

    if folder:
        refuse_folder(folder)
    for path in filter(None, (*pictures, file)):
        refuse_file(path, inputs)
    for path in filter(None, pictures):
        from jacket.report.plots.figures import figure_format

        figure_format(path)


def wanted_output(
    model: "jacket.Model",
    out: Path | None,
    as_json: bool,
    files: list[str] | None,
    cases: list[str] | None,
    report_only: bool,
) -> Wanted:
    """Refuses a slip before the analysis, which may be long."""
    if report_only and files:
        raise InputError("give this or --out-file, not both", "--report-only")
    if (report_only or files) and not out:
        raise InputError("name the folder with --out", "--report-only" if report_only else "--out-file")
    files = ["report"] if report_only else files or None
    with within("--out-file"):
        kinds = chosen_kinds(files)
    with within("--out-case"):
        from jacket.model.earthquake_cases import usual_combinations

        if cases and not (as_json or (out and kinds & {"json", "csv"})):
            raise InputError("this chooses the cases of the JSON and CSV files, and neither is being written")
        chosen_cases(
            cases or None,
            {**model.loads, **model.seas, **model.earthquakes, **model.combinations, **usual_combinations(model)},
        )
    return Wanted(files, cases or None)

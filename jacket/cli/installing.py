"""The stages of installation."""

from pathlib import Path
from typing import Annotated

import typer

import jacket
from jacket.cli.checking import Code, with_code
from jacket.cli.common import AllowUnsupported, AsJson, Details, Files, emit_json, load_model
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import release_warnings, sum_up_warnings, tell


def install(
    files: Files,
    stage: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Run only this stage. May be repeated.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the report, JSON and CSV here.")] = None,
    as_json: AsJson = False,
    code: Code = None,
    explain: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Print the governing working for a member or joint.")
    ] = None,
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
) -> None:
    """Check the stages from load-out to pile driving. Status 1 unless all of them pass."""
    from jacket.report.files.json_results import workings_json
    from jacket.report.terminal.installation import show_installation, show_stages, show_workings
    from jacket.report.terminal.platform import report_line

    refuse_outputs(files, out)
    found = jacket.install(with_code(load_model(files, allow_unsupported), code), stage or ())
    workings = [working for name in explain or () for working in found.explain(name)]
    if out:
        jacket.write_report(found, out)
        tell(f"wrote {out}")
    if as_json:
        emit_json(found.to_dict() | ({"explained": workings_json(workings)} if workings else {}))
    elif details or explain:
        release_warnings()
        if details:
            show_stages(found)
        if explain:
            show_workings(found, workings)
    else:
        show_installation(found, sum_up_warnings(), report_line(out))
    raise typer.Exit(0 if found.passed else 1)

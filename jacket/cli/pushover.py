"""Reserve strength."""

from pathlib import Path
from typing import Annotated, Any

import typer

import jacket
from jacket.cli.common import (
    AllowUnsupported,
    AsJson,
    Details,
    Files,
    JointFlexibility,
    Picture,
    Scheduler,
    Workers,
    draw,
    emit_json,
    load_model,
)
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import release_warnings, sum_up_warnings, tell, warned
from jacket.errors import InputError


def pushover(
    files: Files,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the report, JSON and CSV here.")] = None,
    as_json: AsJson = False,
    name: Annotated[
        list[str] | None, typer.Option("--name", metavar="NAME", help="Run only this pushover. May be repeated.")
    ] = None,
    heading: Annotated[
        list[float] | None, typer.Option(metavar="DEG", help="Push the sea only towards this. May be repeated.")
    ] = None,
    required: Annotated[float | None, typer.Option(metavar="R", help="The reserve strength that passes.")] = None,
    plot: Picture = None,
    remove_each: Annotated[
        bool, typer.Option("--remove-each", help="Take out each brace in turn, and rank them by the strength lost.")
    ] = False,
    brace: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Take out only this brace or group, or those like 'A1*'. May be repeated."),
    ] = None,
    every_heading: Annotated[
        bool, typer.Option("--every-heading", help="Push each damaged frame at all headings, and not at three.")
    ] = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    joint_flexibility: JointFlexibility = False,
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
) -> None:
    """Push the platform over from every heading. Status 1 if a required reserve strength is not shown."""
    from jacket.report.terminal.platform import report_line
    from jacket.report.terminal.pushover import show_in_full, show_pushovers

    # Slips are refused before the analysis, which is long.
    of_removal = {"--brace": brace, "--every-heading": every_heading or None, "--workers": workers}
    for option, value in (of_removal | {"--scheduler": scheduler}).items():
        if value is not None and not remove_each:
            raise InputError("this goes with --remove-each", option)
    refuse_outputs(files, out, plot)
    model = load_model(files, allow_unsupported, joint_flexibility=joint_flexibility)
    asked: dict[str, Any] = {"names": name, "headings": heading or None, "required": required}
    found: jacket.Pushovers
    if remove_each:
        warned.brief &= not scheduler  # what it waits for must be said while it waits
        asked |= {"braces": brace or (), "every_heading": every_heading, "workers": workers, "scheduler": scheduler}
        found = jacket.remove_each(model, **asked)
    else:
        found = jacket.pushover(model, **asked)
    if out:
        jacket.write_report(found, out)
        tell(f"wrote {out}")
    draw(plot, lambda: jacket.plot_pushover(found), files)
    if as_json:
        emit_json(found.to_dict())
    elif details:
        release_warnings()
        show_in_full(found)
    else:
        show_pushovers(found, sum_up_warnings(), report_line(out))
    raise typer.Exit(1 if found.passed is False else 0)

"""The commands that make and examine a model."""

from pathlib import Path
from typing import Annotated, Any

import typer

import jacket
from jacket.cli.common import (
    AllowUnsupported,
    AsJson,
    Details,
    Files,
    SweepAll,
    emit,
    emit_json,
    load_model,
    measure,
)
from jacket.cli.warned import sum_up_warnings, tell, warn
from jacket.errors import InputError
from jacket.version import FORMAT


def inspect(files: Files, as_json: AsJson = False, details: Details = False) -> None:
    """Counts, weights and model checks, without solving."""
    from jacket.report.terminal.platform import show_inspection
    from jacket.report.terminal.summaries import show_findings, show_model

    model = jacket.load(*files, allow_unsupported=True)
    inspection = jacket.inspect(model)
    for message in inspection.warnings[len(model.source.warnings) :]:
        warn(message)
    if as_json:
        emit_json(inspection.to_dict())
    elif details:
        show_model(model, inspection.summary)
        show_findings(inspection)
    else:
        show_inspection(model, inspection, sum_up_warnings())


def new(
    legs: Annotated[int, typer.Option(help="3, 4, 6 or 8.")] = 4,
    depth: Annotated[str, typer.Option(metavar="LENGTH", help='Of the water, as in 50 or "160 ft".')] = "50",
    batter: Annotated[float, typer.Option(help="Legs lean 1 in this; 0 for vertical.")] = 8.0,
    bays: Annotated[int | None, typer.Option(help="By default, as many as make them about square.")] = None,
    bracing: Annotated[str, typer.Option(metavar="PATTERN", help="x, k or diagonal.")] = "x",
    conductors: Annotated[int, typer.Option(help="0 to 4.")] = 2,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="By default, standard output.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the output if it exists.")] = False,
    details: Details = False,
) -> None:
    """Write a starting model of a jacket."""
    from jacket.formats.native.writer import toml_text

    pattern: Any = bracing.lower()
    model = jacket.new_jacket(legs, measure(depth, "LENGTH", "--depth"), batter, bays, pattern, conductors)
    if output is None:
        emit([toml_text(model).encode()])
    elif output.exists() and not force:
        raise InputError("exists already, and may hold your work; add --force to replace it", where=str(output))
    else:
        jacket.save(model, output, "toml")
        tell(f"wrote {output}")
        _show_written(model, f"Wrote a jacket on {legs} legs; `jacket check` checks it.", details)


def convert(
    files: Files,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="A .toml, .sacinp, .FEM or .vtu name.")],
    to: Annotated[
        str | None, typer.Option(metavar="FORMAT", help="toml, sacs, sesam or mesh, if the name does not tell.")
    ] = None,
    sweep: SweepAll = False,
    allow_unsupported: AllowUnsupported = False,
    as_json: AsJson = False,
    details: Details = False,
) -> None:
    """Write the model in another format, and say what that format cannot hold."""
    model = load_model(files, allow_unsupported, sweep)
    lost = jacket.save(model, output, to and to.lower())
    tell(f"wrote {output}")
    if as_json:
        emit_json({"format": FORMAT, "output": str(output), "lost": lost})
    else:
        losses = f"the format cannot hold all of it ({len(lost)} of the warnings)" if lost else "no loss to report"
        _show_written(model, f"Converted the model; {losses}.", details)


def _show_written(model: "jacket.Model", answer: str, details: bool) -> None:
    from jacket.report.terminal.screen import closing_line, counted, show_answer
    from jacket.report.terminal.summaries import show_model

    counts = [counted(len(getattr(model, f"{noun}s")), noun) for noun in ("joint", "member", "load", "sea")]
    show_answer(answer, [] if details else [", ".join(counts), closing_line(sum_up_warnings(), "the weights")])
    if details:
        show_model(model, jacket.inspect(model).summary)

"""Fatigue lives."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import jacket
from jacket.cli.common import (
    LISTED,
    AllowUnsupported,
    AsJson,
    Details,
    Files,
    OutFolder,
    emit_json,
    load_model,
    measure,
)
from jacket.cli.warned import sum_up_warnings, tell

CURVES = "For tubular joints: air, seawater-cp, free-corrosion or another of the manual's."


def fatigue(
    files: Files,
    climate: Annotated[Path | None, Option(metavar="CSV", help="A scatter diagram, or wave counts.")] = None,
    service_life: Annotated[float | None, Option(help="In years; by default the model's, or 25.")] = None,
    safety_factor: Annotated[float | None, Option(help="On the service life; the model's, or 2.")] = None,
    curve: Annotated[str | None, Option(help=CURVES)] = None,
    method: Annotated[str | None, Option(help="For a scatter diagram: spectral (the default) or rainflow.")] = None,
    static: Annotated[bool, Option("--static", help="Leave out the structure's dynamics.")] = False,
    damping: Annotated[float | None, Option(help="As a share of critical, such as 0.02.")] = None,
    heading: Annotated[list[float] | None, Option(help="Repeat it; equally likely. By default, every 45°.")] = None,
    joint: Annotated[list[str] | None, Option(metavar="NAME", help="Assess only this joint; repeat it.")] = None,
    gamma: Annotated[float, Option(help="JONSWAP's peak factor; 1 is Pierson-Moskowitz.")] = 3.3,
    steepness: Annotated[float, Option(help="H/L of the waves that give the transfer functions.")] = 0.05,
    years: Annotated[float, Option(help="The years that wave counts cover.")] = 1.0,
    duration: Annotated[str, Option(metavar="TIME", help="Of each history, for rainflow.")] = "3600",
    seed: Annotated[int, Option(help="Of the first history, for rainflow.")] = 0,
    simplified: Annotated[bool, Option("--simplified", help="Tubular joints only, with standard chords.")] = False,
    as_json: AsJson = False,
    out: OutFolder = None,
    top: Annotated[int | None, Option(min=1, help="Print the tables, with this many lives.")] = None,
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
) -> None:
    """Fatigue lives of the welds. Status 1 unless all of them are long enough."""
    from jacket.report.tables.fatigue import fatigue_notes, fatigue_verdict, life_table
    from jacket.report.terminal.console import show_line, show_notes, show_table
    from jacket.report.terminal.others import show_fatigue
    from jacket.report.terminal.platform import report_line

    model = load_model(files, allow_unsupported)
    found = jacket.fatigue(
        model,
        jacket.load_climate(climate) if climate else None,
        service_life=service_life,
        safety_factor=safety_factor,
        curve=curve,
        method=method,
        dynamic=not static,
        damping=damping,
        headings=heading or None,
        joints=joint or (),
        gamma=gamma,
        steepness=steepness,
        years=years,
        duration=measure(duration, "TIME", "--duration"),
        seed=seed,
        simplified=simplified,
    )
    if out:
        jacket.write_report(found, out)
        tell(f"wrote {out}")
    if as_json:
        emit_json(found.to_dict())
    elif not (details or top):
        show_fatigue(found, sum_up_warnings(), report_line(out))
    else:
        show_table(life_table(found, top or LISTED), model.units)
        show_notes(fatigue_notes(found))
        show_line()
        show_line(fatigue_verdict(found), "bold green" if found.passed else "bold red")
    raise typer.Exit(0 if found.passed else 1)

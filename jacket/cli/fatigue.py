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
    JointFlexibility,
    OutFolder,
    SlamPicture,
    WithSlam,
    draw,
    emit_json,
    load_model,
    optional_measure,
    with_slam,
)
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import sum_up_warnings, tell

CURVES = "For tubular joints: air, seawater-cp, free-corrosion or another of the manual's."


def fatigue(
    files: Files,
    climate: Annotated[Path | None, Option(metavar="CSV", help="A scatter diagram, or wave counts.")] = None,
    service_life: Annotated[float | None, Option(help="In years; by default the model's, or 25.")] = None,
    safety_factor: Annotated[float | None, Option(help="On the service life; the model's, or 2.")] = None,
    curve: Annotated[str | None, Option(help=CURVES)] = None,
    method: Annotated[str | None, Option(help="sampled (the default), rainflow, spectral or sacs.")] = None,
    static: Annotated[bool, Option("--static", help="Leave out the structure's dynamics.")] = False,
    damping: Annotated[float | None, Option(help="As a share of critical, such as 0.02.")] = None,
    heading: Annotated[list[float] | None, Option(help="Repeat it; equally likely. By default, every 45°.")] = None,
    joint: Annotated[list[str] | None, Option(metavar="NAME", help="Assess only this joint; repeat it.")] = None,
    gamma: Annotated[float, Option(help="JONSWAP's peak factor; 1 is Pierson-Moskowitz.")] = 3.3,
    steepness: Annotated[float | None, Option(help="H/L of the waves for the spectral method; 0.05.")] = None,
    years: Annotated[float, Option(help="The years that wave counts cover.")] = 1.0,
    duration: Annotated[str | None, Option(metavar="TIME", help="Of each sea state, for rainflow; 3600 s.")] = None,
    seed: Annotated[int, Option(help="Of the random seas.")] = 0,
    simplified: Annotated[
        bool,
        Option(
            "--simplified", help="Only tubular joints, on standard chords, with one curve and no changing buoyancy."
        ),
    ] = False,
    spreading: Annotated[float | None, Option(metavar="N", help="Short-crested waves, spread as cos^N.")] = None,
    current: Annotated[str | None, Option(metavar="SPEED", help="At every depth; it follows the waves.")] = None,
    current_heading: Annotated[float | None, Option(help="Towards which --current flows instead.")] = None,
    buoyancy: Annotated[bool | None, Option(help="Count buoyancy that changes with the surface.")] = None,
    plot: Annotated[Path | None, Option(metavar="FIG", help="Draw the frame, coloured by life.")] = None,
    plot_weld: Annotated[Path | None, Option(metavar="FIG", help="Draw the worst weld; narrow it by --joint.")] = None,
    brace: Annotated[str | None, Option(metavar="NAME", help="The member whose weld --plot-weld draws.")] = None,
    as_json: AsJson = False,
    out: OutFolder = None,
    top: Annotated[int | None, Option(min=1, help="Print the tables, with this many lives.")] = None,
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
    joint_flexibility: JointFlexibility = False,
    slam: WithSlam = False,
    plot_slam: SlamPicture = None,
) -> None:
    """Fatigue lives of the welds. Status 1 unless all of them are long enough."""
    from jacket.report.tables.fatigue import fatigue_notes, fatigue_verdict, life_table
    from jacket.report.tables.local_hazards import slam_damage_table
    from jacket.report.terminal.console import show_line, show_notes, show_table
    from jacket.report.terminal.others import show_fatigue
    from jacket.report.terminal.platform import report_line

    speed = optional_measure(current, "SPEED", "--current")
    if speed is None and current_heading is not None:
        raise jacket.InputError("give the current's speed too, with --current", "--current-heading")
    if brace and not plot_weld:
        raise jacket.InputError("it chooses the weld to draw; give --plot-weld too", "--brace")
    inputs = [*files, *filter(None, [climate])]
    refuse_outputs(inputs, out, plot, plot_weld, plot_slam)
    model = with_slam(load_model(files, allow_unsupported, joint_flexibility=joint_flexibility), slam or plot_slam)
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
        duration=optional_measure(duration, "TIME", "--duration"),
        seed=seed,
        simplified=simplified,
        spreading=spreading,
        current=None if speed is None else jacket.Current(((0.0, speed),), current_heading),
        buoyancy=buoyancy,
    )
    draw(plot, lambda: jacket.plot_lives(found), inputs)
    draw(plot_weld, lambda: jacket.plot_weld(found, brace=brace), inputs)
    draw(plot_slam, lambda: jacket.plot_slam(found), inputs)
    if out:
        jacket.write_report(found, out)
        tell(f"wrote {out}")
    if as_json:
        emit_json(found.to_dict())
    elif not (details or top):
        show_fatigue(found, sum_up_warnings(), report_line(out))
    else:
        show_table(life_table(found, top or LISTED), model.units)
        show_table(slam_damage_table(found, top or LISTED), model.units)
        show_notes(fatigue_notes(found))
        show_line()
        show_line(fatigue_verdict(found), "bold green" if found.passed else "bold red")
    raise typer.Exit(0 if found.passed else 1)

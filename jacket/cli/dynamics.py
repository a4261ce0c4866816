"""Natural modes, and the platform in an irregular sea or a recorded earthquake."""

from pathlib import Path
from typing import Annotated

import typer

import jacket
from jacket.cli.common import (
    AllowUnsupported,
    AsJson,
    Details,
    Files,
    JointFlexibility,
    Picture,
    draw,
    emit_json,
    load_model,
    measure,
    optional_measure,
)
from jacket.cli.ground import load_records, refuse_options, show_response
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import sum_up_warnings, tell
from jacket.errors import InputError, unknown

GAMMAS = {"jonswap": 3.3, "pm": 1.0}


def modes(
    files: Files,
    as_json: AsJson = False,
    count: Annotated[int | None, typer.Option(help="How many modes; ten unless the model says.")] = None,
    dry: Annotated[bool, typer.Option("--dry", help="Leave out growth, contained water and added mass.")] = False,
    divisions: Annotated[
        int | None, typer.Option(help="Elements in every member, in place of as many as needed.")
    ] = None,
    plot: Picture = None,
    view: Annotated[str, typer.Option(help="Of the picture, as in `jacket plot`.")] = "3d",
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
    joint_flexibility: JointFlexibility = False,
) -> None:
    """Natural periods, mass participation and mode shapes."""
    from jacket.report.tables.dynamics import mode_table
    from jacket.report.terminal.console import show_table
    from jacket.report.terminal.others import show_modes

    refuse_outputs(files, None, plot)
    found = jacket.modes(
        load_model(files, allow_unsupported, joint_flexibility=joint_flexibility), count, dry=dry, divisions=divisions
    )
    draw(plot, lambda: jacket.plot_modes(found, view), files)
    if as_json:
        emit_json(found.to_dict())
    elif details:
        show_table(mode_table(found), found.model.units)
    else:
        show_modes(found, sum_up_warnings())


def simulate(
    files: Files,
    as_json: AsJson = False,
    hs: Annotated[str | None, typer.Option(metavar="LENGTH", help="Significant height of a random sea.")] = None,
    tp: Annotated[str | None, typer.Option(metavar="TIME", help="Its peak period.")] = None,
    spectrum: Annotated[str, typer.Option(help="jonswap, or pm for Pierson-Moskowitz.")] = "jonswap",
    gamma: Annotated[float | None, typer.Option(help="JONSWAP's peak factor; 3.3 if left out.")] = None,
    spreading: Annotated[float | None, typer.Option(metavar="N", help="Spread the waves as cos^N.")] = None,
    seed: int = 0,
    record: Annotated[
        Path | None, typer.Option(metavar="CSV", help="A measured surface, in place of --hs and --tp.")
    ] = None,
    column: Annotated[str | None, typer.Option(help="The record's column of elevations.")] = None,
    heading: float = 0.0,
    sea: Annotated[
        str | None, typer.Option(metavar="NAME", help="Take current, wind, tide and factors from this sea.")
    ] = None,
    duration: Annotated[str | None, typer.Option(metavar="TIME", help="Three hours, or the record's.")] = None,
    step: Annotated[str | None, typer.Option(metavar="TIME", help="0.25 s, or the record's.")] = None,
    static: Annotated[bool, typer.Option("--static", help="Leave out the structure's own inertia.")] = False,
    stretching: Annotated[str, typer.Option(help="wheeler, or none to load up to still water.")] = "wheeler",
    gusts: Annotated[bool, typer.Option("--gusts", help="Let the sea's wind gust.")] = False,
    member: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Follow this member too.")] = None,
    probability: Annotated[float, typer.Option(help="That one cycle exceeds the extreme.")] = 0.01,
    histories: Annotated[Path | None, typer.Option(metavar="CSV", help="Write the histories.")] = None,
    plot: Picture = None,
    allow_unsupported: AllowUnsupported = False,
    details: Details = False,
    joint_flexibility: JointFlexibility = False,
    ground: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="In place of a sea, the ground's acceleration along x: .AT2 or CSV."),
    ] = None,
    ground_y: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="The same along y.")] = None,
    ground_z: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="The same upwards.")] = None,
    unit: Annotated[str | None, typer.Option(help="Of those accelerations, if the files give none.")] = None,
    scale: Annotated[float | None, typer.Option(help="A factor on them.")] = None,
    damping: Annotated[float | None, typer.Option(help="In an earthquake; 0.05 if left out.")] = None,
) -> None:
    """Histories and extremes in a random or measured sea, or in a recorded earthquake."""
    from jacket.files import write_file
    from jacket.report.tables.csv_files import csv_stream
    from jacket.report.tables.dynamics import history_tables, signal_table
    from jacket.report.terminal.console import show_table
    from jacket.report.terminal.others import show_simulation

    if paths := {axis: one for axis, one in zip("xyz", (ground, ground_y, ground_z), strict=True) if one}:
        why = "goes with a sea, not with --ground"
        refuse_options(why, hs=hs, tp=tp, gamma=gamma, spreading=spreading, record=record, sea=sea, static=static)
        refuse_options(why, gusts=gusts, seed=seed != 0, spectrum=spectrum != "jonswap")
        refuse_options(why, stretching=stretching != "wheeler", probability=probability != 0.01)
        inputs = [*files, *(path for one in paths.values() for path in one)]
        refuse_outputs(inputs, None, plot, file=histories)
        records = load_records(paths, column, optional_measure(step, "TIME", "--step"), unit)
        shaken = jacket.simulate_ground(
            load_model(files, allow_unsupported, joint_flexibility=joint_flexibility),
            *map(records.get, "xyz"),
            scale=1.0 if scale is None else scale,
            damping=damping,
            heading=heading,
            duration=optional_measure(duration, "TIME", "--duration"),
            members=member or (),
        )
        return show_response(shaken, inputs, as_json, details, plot, histories)
    refuse_options("goes with --ground", unit=unit, scale=scale, damping=damping)
    waves: jacket.RandomSea | jacket.SurfaceRecord
    if spectrum not in GAMMAS:
        raise InputError(unknown("spectrum", spectrum, GAMMAS), "--spectrum")
    if record and not (hs or tp or gamma or spreading):
        waves = jacket.load_record(record, column)
    elif hs and tp and not record and not (gamma and spectrum == "pm"):
        size = measure(hs, "LENGTH", "--hs"), measure(tp, "TIME", "--tp")
        waves = jacket.RandomSea(*size, GAMMAS[spectrum] if gamma is None else gamma, heading, spreading, seed)
    else:
        raise InputError("give either --record, or --hs and --tp, or --ground; --gamma goes with jonswap alone")
    inputs = [*files, *filter(None, [record])]
    refuse_outputs(inputs, None, plot, file=histories)
    found = jacket.simulate(
        load_model(files, allow_unsupported, joint_flexibility=joint_flexibility),
        waves,
        duration=measure(duration, "TIME", "--duration") if duration else None,
        step=measure(step, "TIME", "--step") if step else None,
        heading=heading,
        sea=sea,
        dynamic=not static,
        stretching=stretching,
        gusts=gusts,
        members=member or (),
        probability=probability,
    )
    if histories:
        write_file(histories, csv_stream(history_tables(found), found.model.units), inputs)
        tell(f"wrote {histories}")
    draw(plot, lambda: jacket.plot_simulation(found), inputs)
    if as_json:
        emit_json(found.to_dict())
    elif details or member:
        show_table(signal_table(found), found.model.units)
    else:
        show_simulation(found, sum_up_warnings())

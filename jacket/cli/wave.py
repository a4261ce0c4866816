"""One regular wave, with no structure."""

from typing import Annotated

import typer

import jacket
from jacket.cli.common import AsJson, Details, Picture, draw, emit_json, measure, optional_measure
from jacket.cli.warned import sum_up_warnings


def wave(
    height: Annotated[str, typer.Option(metavar="LENGTH", help="From trough to crest.")],
    period: Annotated[str, typer.Option(metavar="TIME")],
    depth: Annotated[str, typer.Option(metavar="LENGTH", help="Of still water.")],
    theory: Annotated[
        str, typer.Option(metavar="NAME", help="auto, airy, stokes2, stokes5, stream, cnoidal, solitary or gerstner.")
    ] = "auto",
    diameter: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Give a pile's regime, Cm and pressure.")
    ] = None,
    stretching: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of Airy's wave: wheeler, vertical, extrapolated or none.")
    ] = None,
    reflection: Annotated[
        float | None, typer.Option(metavar="SHARE", help="Put a wall in its way, which reflects 0 to 1 of the height.")
    ] = None,
    wall_angle: Annotated[
        str | None, typer.Option(metavar="DEG", help="Between the wave's heading and the wall's normal.")
    ] = None,
    gravity: Annotated[float, typer.Option(help="In m/s2.")] = 9.80665,
    water_density: Annotated[float, typer.Option(help="In kg/m3.")] = 1025.0,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
) -> None:
    """Length, crest, kinematics and pressure of a wave, by each theory."""
    from jacket.report.tables.wave import detail_tables, profile_table, theory_table, wave_lines
    from jacket.report.terminal.console import show_lines, show_table
    from jacket.report.terminal.others import show_wave

    found = jacket.describe_wave(
        measure(height, "LENGTH", "--height"),
        measure(period, "TIME", "--period"),
        measure(depth, "LENGTH", "--depth"),
        theory,
        diameter=optional_measure(diameter, "LENGTH", "--diameter"),
        stretching=stretching,
        gravity=gravity,
        water_density=water_density,
        reflection=reflection,
        wall_angle=optional_measure(wall_angle, "ANGLE", "--wall-angle"),
    )
    draw(plot, lambda: jacket.plot_wave(found))
    if as_json:
        emit_json(found.to_dict())
    elif not details:
        show_wave(found, sum_up_warnings())
    else:
        show_lines(wave_lines(found))
        show_table(profile_table(found), jacket.Units())
        for table in (theory_table(found), *detail_tables(found)):
            show_table(table, jacket.Units())

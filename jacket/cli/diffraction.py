"""Large piles and caissons, which need no model file."""

from typing import Annotated

import typer

import jacket
from jacket.cli.common import AsJson, Details, Picture, draw, emit_json, measure, optional_measure
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import sum_up_warnings
from jacket.errors import InputError

Depth = Annotated[str, typer.Option(metavar="LENGTH", help="Of the water.")]
Period = Annotated[str, typer.Option(metavar="TIME", help="Of the wave.")]
Height = Annotated[str | None, typer.Option(metavar="LENGTH", help="Of the wave; unit amplitude if left out.")]
Density = Annotated[float, typer.Option(help="Of the water, in kg/m3.")]
Gravity = Annotated[float, typer.Option(help="In m/s2.")]


def diffraction(
    pile: Annotated[list[str], typer.Option(metavar="X,Y,RADIUS", help="Once for each pile.")],
    depth: Depth,
    period: Period,
    heading: Annotated[str, typer.Option(metavar="DEG", help="Towards, anticlockwise from +x.")] = "0",
    height: Height = None,
    curve: Annotated[
        str | None, typer.Option(metavar="FROM,TO,COUNT", help="Also give the forces over this range of ka.")
    ] = None,
    detail: Annotated[
        bool, typer.Option("--detail", help="List wall pressures and the loads along each pile.")
    ] = False,
    water_density: Density = 1025.0,
    gravity: Gravity = 9.80665,
    plot: Picture = None,
    as_json: AsJson = False,
    details: Details = False,
) -> None:
    """Wave loads on large piles, alone or in a group."""
    from jacket.report.tables.diffraction import curve_table, detail_tables, pile_tables, wave_line
    from jacket.report.terminal.console import show_line, show_table
    from jacket.report.terminal.others import show_diffraction

    if odd := [text for text in pile if text.count(",") != 2]:
        raise InputError(f"give X,Y,RADIUS, such as 0,0,5; found {odd[0]!r}", "--pile")
    refuse_outputs((), None, plot)
    found = jacket.diffraction(
        [[measure(part, "LENGTH", "--pile") for part in text.split(",")] for text in pile],
        measure(depth, "LENGTH", "--depth"),
        measure(period, "TIME", "--period"),
        measure(heading, "ANGLE", "--heading"),
        height=optional_measure(height, "LENGTH", "--height"),
        water_density=water_density,
        gravity=gravity,
    )
    swept = None if curve is None else found.curve(_range(curve))
    draw(plot, lambda: jacket.plot_diffraction(found, swept))
    if as_json:
        emit_json(found.to_dict() | ({"curve": swept.to_dict()} if swept else {}))
        return
    wave = wave_line(found.height, found.length, height is not None)
    if not (details or detail or swept):
        return show_diffraction(found, wave, sum_up_warnings())
    show_line(wave)
    for table in (
        pile_tables(found) + (detail_tables(found) if detail else []) + ([curve_table(swept)] if swept else [])
    ):
        show_table(table, jacket.Units(force="kN"))


def _range(text: str) -> list[float]:
    from jacket.analysis.diffraction.results import MOST_POINTS

    try:
        first, last, points = text.split(",")
        low, high, count = float(first), float(last), int(points)
    except ValueError:
        low, high, count = 0, 0, 0
    if not (low < high and 2 <= count <= MOST_POINTS):
        raise InputError(f"give a rising range of ka and 2 to {MOST_POINTS} points, such as 0.1,3,200", "--curve")
    return [low + (high - low) * i / (count - 1) for i in range(count)]


def caisson(
    diameter: Annotated[str, typer.Option(metavar="LENGTH", help="Of the caisson.")],
    top: Annotated[str, typer.Option(metavar="LENGTH", help="The caisson's height above the bed.")],
    depth: Depth,
    period: Period,
    height: Height = None,
    water_density: Density = 1025.0,
    gravity: Gravity = 9.80665,
    as_json: AsJson = False,
    details: Details = False,
) -> None:
    """Wave loads on a submerged circular caisson."""
    from jacket.report.tables.diffraction import caisson_table, wave_line
    from jacket.report.terminal.console import show_line, show_table
    from jacket.report.terminal.others import show_caisson

    found = jacket.caisson(
        measure(diameter, "LENGTH", "--diameter"),
        measure(top, "LENGTH", "--top"),
        measure(depth, "LENGTH", "--depth"),
        measure(period, "TIME", "--period"),
        height=optional_measure(height, "LENGTH", "--height"),
        water_density=water_density,
        gravity=gravity,
    )
    if as_json:
        emit_json(found.to_dict())
    elif not details:
        show_caisson(found, wave_line(found.height, found.length, height is not None), sum_up_warnings())
    else:
        show_line(wave_line(found.height, found.length, height is not None))
        show_table(caisson_table(found), jacket.Units())

"""Measured records, and the way from weather or statistics to a design wave."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import jacket
from jacket.cli.common import AsJson, Details, Picture, draw, emit, emit_json, measure, optional_measure
from jacket.cli.ground import refuse_options, show_spectrum
from jacket.cli.output import refuse_outputs
from jacket.cli.warned import sum_up_warnings
from jacket.errors import InputError

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Winds, currents, hindcasts, extremes and roses.")

Csv = Annotated[Path, Argument(help="A CSV file.", show_default=False)]
Column = Annotated[str | None, Option(help="The column to read: its heading, or its number from 1.")]
Unit = Annotated[str | None, Option(help="The column's unit, if the file gives none.")]
Kind = Annotated[str | None, Option(help="What the column holds: hs, hmax or wind.")]
Latitude = Annotated[float, Option(help="In degrees; south is negative.")]
WindSpeed = Annotated[str, Option(metavar="SPEED", help='The mean wind at 10 m, such as "50 knot".')]
Toml = Annotated[str | None, Option(metavar="NAME", help="Print only the design wave, as the table [seas.NAME].")]


def record(
    file: Csv,
    column: Column = None,
    step: Annotated[str | None, Option(metavar="TIME", help="Between samples, if the file has no times.")] = None,
    unit: Unit = None,
    components: Annotated[int | None, Option(help="Print the tables, with this many main components.")] = None,
    force: Annotated[str | None, Option(metavar="COLUMN", help="Of the force on a pile, to find Cd and Cm.")] = None,
    diameter: Annotated[str | None, Option(metavar="LENGTH", help="Of that pile.")] = None,
    depth: Annotated[str | None, Option(metavar="LENGTH", help="Of the water at that pile.")] = None,
    water_density: Annotated[float, Option(help="In kg/m3.")] = 1025.0,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
    ground: Annotated[
        bool, Option("--ground", help="It holds a ground acceleration, if the file does not say.")
    ] = False,
    damping: Annotated[float | None, Option(help="Of a ground record's spectrum; 0.05 if left out.")] = None,
    scale: Annotated[float | None, Option(help="A factor on a ground record.")] = None,
    toml: Annotated[str | None, Option(metavar="NAME", help="Print only that spectrum, as [earthquakes.NAME].")] = None,
) -> None:
    """Statistics and spectrum of a measured surface, or an earthquake record's response spectrum."""
    from jacket.formats.ground_record import holds_ground_motion

    refuse_outputs([file], None, plot)
    if ground or (force is None and holds_ground_motion(file, column, unit)):
        refuse_options(
            "means nothing to a ground record", components=components, force=force, diameter=diameter, depth=depth
        )
        shaking = jacket.load_ground(file, column, optional_measure(step, "TIME", "--step"), unit)
        spectrum = jacket.record_spectrum(
            shaking, 0.05 if damping is None else damping, scale=1.0 if scale is None else scale
        )
        return show_spectrum(spectrum, file, as_json, details, plot, toml)
    refuse_options(
        "goes with a ground acceleration; if this is one, add --ground", damping=damping, scale=scale, toml=toml
    )
    surface = jacket.load_record(file, column, optional_measure(step, "TIME", "--step"), unit, force=force)
    pile, water = optional_measure(diameter, "LENGTH", "--diameter"), optional_measure(depth, "LENGTH", "--depth")
    with _about(file):
        found = jacket.analyse_record(
            surface, 4 if components is None else components, diameter=pile, depth=water, water_density=water_density
        )
    _show(found, as_json, details or components is not None, plot, file)


@app.command()
def wind(
    pressure: Annotated[str, Option(metavar="STEP", help='Between isobars, such as "4 hPa".')],
    spacing: Annotated[str, Option(metavar="LENGTH", help='Between isobars, such as "200 km".')],
    latitude: Latitude,
    radius: Annotated[str | None, Option(metavar="LENGTH", help="Of curved isobars; negative round a high.")] = None,
    ratio: Annotated[float, Option(help="The wind at 10 m over the wind aloft.")] = 0.6,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
) -> None:
    """The wind from isobars."""
    chart = measure(pressure, "STRESS", "--pressure"), measure(spacing, "LENGTH", "--spacing"), latitude
    _show(
        jacket.isobar_wind(*chart, radius=optional_measure(radius, "LENGTH", "--radius"), ratio=ratio),
        as_json,
        details,
        plot,
    )


@app.command()
def current(
    wind: WindSpeed,
    latitude: Latitude,
    depth: Annotated[str, Option(metavar="LENGTH", help="Of the water.")],
    heading: Annotated[float, Option(help="Where the wind blows towards, anticlockwise from +x.")] = 0.0,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
) -> None:
    """The current that a steady wind drives."""
    site = measure(wind, "SPEED", "--wind"), latitude, measure(depth, "LENGTH", "--depth")
    _show(jacket.wind_current(*site, heading=heading), as_json, details, plot)


@app.command()
def hindcast(
    wind: WindSpeed,
    fetch: Annotated[str, Option(metavar="LENGTH", help='Such as "200 km".')],
    duration: Annotated[str | None, Option(metavar="TIME", help='Such as "12 h"; else long enough.')] = None,
    method: Annotated[str, Option(help="smb or jonswap.")] = "smb",
    depth: Annotated[str | None, Option(metavar="LENGTH", help="To check that the water is deep.")] = None,
    toml: Toml = None,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
) -> None:
    """The waves from a wind, its fetch and its duration."""
    found = jacket.hindcast(
        measure(wind, "SPEED", "--wind"),
        measure(fetch, "LENGTH", "--fetch"),
        optional_measure(duration, "TIME", "--duration"),
        method=method,
        depth=optional_measure(depth, "LENGTH", "--depth"),
    )
    _show(found, as_json, details, plot, toml=toml)


@app.command()
def extremes(
    file: Csv,
    years: Annotated[float, Option(help="The return period to design for.")] = 100.0,
    per_year: Annotated[float | None, Option(help="States or peaks a year: 8766 hourly, 2922 3-hourly.")] = None,
    method: Annotated[str | None, Option(help="For annual maxima: gumbel (the default) or likelihood.")] = None,
    confidence: Annotated[float | None, Option(help="Between the two limits; 0.9 if left out.")] = None,
    period: Annotated[str | None, Option(metavar="TIME", help="Of the design wave.")] = None,
    column: Column = None,
    kind: Kind = None,
    unit: Unit = None,
    toml: Toml = None,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
) -> None:
    """Return values from annual maxima, or from sea states."""
    data, seconds = (
        jacket.load_observations(file, column, kind=kind, unit=unit),
        optional_measure(period, "TIME", "--period"),
    )
    with _about(file):
        found = jacket.return_values(
            data, years, per_year=per_year, method=method, confidence=confidence, period=seconds
        )
    _show(found, as_json, details, plot, file, toml=toml)


@app.command()
def rose(
    file: Csv,
    directions: Annotated[str, Option(metavar="from|towards", help="What the file's compass bearings mean.")],
    x_bearing: Annotated[float | None, Option(help="The compass bearing of the model's +x; else east.")] = None,
    sectors: Annotated[int, Option(help="How many.")] = 16,
    column: Column = None,
    direction_column: Annotated[str | None, Option(help="The column of bearings.")] = None,
    kind: Kind = None,
    unit: Unit = None,
    as_json: AsJson = False,
    plot: Picture = None,
    details: Details = False,
) -> None:
    """A wind or wave rose, with each sector's heading."""
    data = jacket.load_observations(
        file, column, kind=kind, unit=unit, directions=directions, direction_column=direction_column
    )
    with _about(file):
        found = jacket.rose(data, sectors, x_bearing=x_bearing)
    _show(found, as_json, details, plot, file)


@contextmanager
def _about(file: Path) -> Iterator[None]:
    """Name the file in any refusal that is not of an option."""
    try:
        yield
    except InputError as error:
        error.where = "" if error.key else str(file)
        raise


def _show(result: Any, as_json: bool, details: bool, plot: Path | None, *inputs: Path, toml: str | None = None) -> None:
    from jacket.report.tables.metocean import metocean_tables
    from jacket.report.terminal.console import show_table
    from jacket.report.terminal.others import show_metocean

    if toml is not None and (as_json or not result.design_wave):
        raise InputError("goes with wave heights, and not with --json", "--toml")
    draw(plot, lambda: jacket.plot_metocean(result), inputs)
    if toml is not None:
        emit([result.design_wave.to_toml(toml).encode()])
    elif as_json:
        emit_json(result.to_dict())
    elif not details:
        show_metocean(result, metocean_tables(result), sum_up_warnings())
    else:
        for table in metocean_tables(result):
            show_table(table, jacket.Units())

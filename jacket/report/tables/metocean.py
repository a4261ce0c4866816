"""Tables of records, hindcasts, return values and roses, in SI."""

from jacket.analysis.metocean.extremes import ReturnValues
from jacket.analysis.metocean.morison_fit import MorisonFit
from jacket.analysis.metocean.record_statistics import RecordStatistics
from jacket.analysis.metocean.results import DesignWave, MetoceanResult
from jacket.analysis.metocean.roses import Rose
from jacket.analysis.metocean.wave_growth import Hindcast
from jacket.analysis.metocean.weather import IsobarWind, WindCurrent
from jacket.model.observations import KINDS
from jacket.model.units import ANGLE, LENGTH, SPEED, TIME
from jacket.report.tables.inplace import HEADING, PHASE
from jacket.report.tables.numbers import figure
from jacket.report.tables.table import Column, Table
from jacket.sea.wind import beaufort

HIGHEST = {"mean": "mean", "third": "H1/3", "tenth": "H1/10", "max": "Hmax"}


def metocean_tables(result: MetoceanResult) -> list[Table]:
    match result:
        case RecordStatistics():
            return _record(result)
        case IsobarWind():
            speeds = {"geostrophic": result.geostrophic, "gradient": result.gradient, "at 10 m": result.surface}
            return [_with_beaufort(Table("Wind", [Column(""), Column("speed", SPEED)], list(speeds.items())), "speed")]
        case WindCurrent():
            title = f"Current under a wind towards {result.wind_heading:g}°; Ekman depth {result.ekman_depth:.0f} m"
            rows = list(zip(result.z.tolist(), result.speed.tolist(), result.heading.tolist(), strict=True))
            return [Table(title, [Column("z", LENGTH), Column("speed", SPEED), HEADING], rows)]
        case Hindcast():
            return [_hindcast(result), *_design(result.design_wave)]
        case ReturnValues():
            return [_with_beaufort(_returns(result), "value"), *_design(result.design_wave)]
    assert isinstance(result, Rose)
    return [_with_beaufort(_rose(result), "mean", "greatest")]


def _with_beaufort(table: Table, *names: str) -> Table:
    """With the force after each of these columns, if it holds speeds."""
    columns, rows = list(table.columns), [list(row) for row in table.rows]
    for speed in (Column(name, SPEED) for name in names):
        if speed in columns:
            i = columns.index(speed)
            columns.insert(i + 1, Column("Beaufort"))
            for row in rows:
                row.insert(i + 1, None if row[i] is None else beaufort(row[i]))
    return Table(table.title, columns, rows)


def period_line(r: RecordStatistics) -> str:
    third = r.highest["third"]
    assert third  # a record has at least three waves
    return (
        f"Significant period {third.period:.3g} s; Bretschneider's, 1.1 times the mean, is {r.bretschneider_ts:.3g} s"
    )


def fit_lines(fit: MorisonFit) -> list[str]:
    return [
        *(
            f"By {name}: Cd {one.cd:.2f}, Cm {one.cm:.2f}, misfit {one.misfit:.1%}"
            for name, one in (("least squares", fit.least_squares), ("Fourier averages", fit.fourier))
        ),
        f"Over {fit.cycles} waves, drag is {fit.drag_share:.0%} of the force, inertia {fit.inertia_share:.0%}",
    ]


def _fit_table(fit: MorisonFit) -> Table:
    fits = {"least squares": fit.least_squares, "Fourier averages": fit.fourier}
    rows = [[name, one.cd, one.cm, 100 * one.misfit] for name, one in fits.items()]
    return Table(fit_lines(fit)[-1], list(map(Column, ("", "Cd", "Cm", "misfit [%]"))), rows)


def _figures(title: str, values: dict[str, float | None]) -> Table:
    rows = [[name, figure(value)] for name, value in values.items() if value is not None]
    return Table(title, [Column(""), Column("value")], rows)


def _record(r: RecordStatistics) -> list[Table]:
    values: dict[str, float | None] = {"Hm0 [m]": r.hm0, "Tp [s]": r.tp, "Tm01 [s]": r.tm01, "Tm02 [s]": r.tm02}
    values |= zip(("m0 [m²]", "m1 [m²/s]", "m2 [m²/s²]", "m4 [m²/s⁴]"), r.moments.values(), strict=True)
    values |= {"bandwidth": r.bandwidth, "mean level [m]": r.mean_level}
    return [
        _figures(f"Spectrum of {r.duration:g} s, sampled every {r.step:g} s", values),
        Table(
            f"{r.waves} waves by zero up-crossing; Hrms {figure(r.hrms)} m",
            [Column(""), Column("height", LENGTH), Column("period", TIME), Column("Rayleigh", LENGTH)],
            [[HIGHEST[key], one.height, one.period, one.rayleigh] for key, one in r.highest.items() if one],
        ),
        Table(
            "Main components, as a cos(2πft + phase)",
            [Column("frequency [Hz]"), Column("period", TIME), Column("amplitude", LENGTH), PHASE],
            [[one.frequency, 1 / one.frequency, one.amplitude, one.phase] for one in r.components],
        ),
        Table(
            period_line(r),
            [Column("exceeded by"), Column("period", TIME), Column("Bretschneider", TIME)],
            [[f"{one.exceeded:.0%}", one.measured, one.bretschneider] for one in r.periods],
        ),
        *([_fit_table(r.morison)] if r.morison else []),
    ]


def _hindcast(r: Hindcast) -> Table:
    values = {"Hs [m]": r.hs, "Tp [s]": r.tp, "Ts [s]": r.ts, "α": r.alpha}
    values |= {"effective fetch [km]": r.effective_fetch / 1e3, "least duration [h]": r.least_duration / 3600}
    return _figures(f"{r.method.upper()} hindcast, limited by {r.limit}", values)


def _design(wave: DesignWave | None) -> list[Table]:
    columns = [Column("height", LENGTH), Column("period", TIME)]
    return [Table(f"Design wave. {wave.basis}", columns, [[wave.height, wave.period]])] if wave else []


def _returns(r: ReturnValues) -> Table:
    unit, names = SPEED if r.kind == "wind" else LENGTH, ["value", "lower", "upper"] if r.confidence else ["value"]
    source = f"annual maxima, with {r.confidence:.0%} limits" if r.confidence else "states"
    return Table(
        f"Return {KINDS[r.kind]} from {r.count} {source}; mode {figure(r.mode)}, scale {figure(r.scale)}",
        [Column("years"), *(Column(name, unit) for name in names)],
        [[f"{one.years:g}", *(getattr(one, name) for name in names)] for one in r.levels],
    )


def _rose(r: Rose) -> Table:
    unit = SPEED if r.kind == "wind" else LENGTH
    return Table(
        f"Rose of {KINDS[r.kind]}: {r.count} values, {r.calm:.1%} calm; +x bears {r.x_bearing:g}°",
        [Column("from bearing", ANGLE), HEADING, Column("share [%]"), Column("mean", unit), Column("greatest", unit)],
        [[one.bearing_from, one.heading, 100 * one.share, one.mean, one.max] for one in r.sectors],
    )

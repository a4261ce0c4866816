"""One wave, as lines and tables in SI."""

from dataclasses import astuple

from jacket.analysis.wave.results import WaveDescription
from jacket.model.units import ANGLE, LENGTH, SPEED
from jacket.report.tables.numbers import figure
from jacket.report.tables.table import Column, Table


def wave_lines(wave: WaveDescription) -> list[str]:
    theory = f"{wave.theory}, stretching {wave.stretching}" if wave.stretching else wave.theory
    length = "length swept" if wave.theory == "solitary" else "length"
    lines = [
        f"{theory} ({wave.reason})",
        f"height {wave.height:.5g} m, period {wave.period:.5g} s, depth {wave.depth:.5g} m",
        f"{length} {wave.length:.4g} m, celerity {wave.celerity:.3g} m/s, crest {wave.crest:.3g} m, "
        f"trough {wave.trough:.3g} m" + (f", Ursell number {wave.ursell:.3g}" if wave.ursell else ""),
        f"breaking height {wave.breaking_height:.3g} m, of which this is {wave.height / wave.breaking_height:.0%}",
    ]
    if wave.energy and wave.energy_flux:
        lines.append(
            f"by linear theory: group velocity {wave.group_velocity:.3g} m/s, "
            f"energy {figure(wave.energy / 1e3)} kJ/m2, flux {figure(wave.energy_flux / 1e3)} kW/m"
        )
    if regime := wave.regime:
        lines.append(
            f"load regime at a diameter of {regime.diameter:.4g} m: {regime.name} "
            f"(D/H {regime.diameter_over_height:.3g}, D/L {regime.diameter_over_length:.3g}"
            + (f", KC {regime.keulegan_carpenter:.3g})" if regime.keulegan_carpenter else ")")
        )
        if regime.cm1 is not None and regime.cm2 is not None:
            lines.append(
                f"Berge and Penzien's Cm {regime.cm1 + regime.cm2:.3g} (Cm1 {regime.cm1:.3g}, Cm2 {regime.cm2:.3g})"
            )
    if wall := wave.wall:
        lines += [
            f"wall reflecting {wall.reflection:g} at {wall.angle:g} deg: height {wall.greatest_height:.3g} m at it, "
            f"{wall.least_height:.3g} m at the first node, {wall.first_node:.4g} m out",
            f"on the wall: force {figure(wall.force / 1e3)} kN/m, moment {figure(wall.moment / 1e3)} kN m/m, "
            f"pressure at the bed {figure(wall.pressure_at_bed / 1e3)} kPa",
        ]
    return lines


def detail_tables(wave: WaveDescription) -> list[Table]:
    columns = [Column(name, LENGTH) for name in ("z", "horizontal", "vertical", "drift")]
    rows = [[one.z, one.horizontal, one.vertical, one.drift] for one in wave.orbits]
    tables = [Table("Orbits: half-axes, and the drift in each orbit", columns, rows)]
    if wave.regime and wave.regime.pressures:
        columns = [Column("angle", ANGLE), *(Column(f"{name} [kPa]") for name in ("under crest", "greatest", "least"))]
        rows = [[angle, *(p / 1e3 for p in rest)] for angle, *rest in map(astuple, wave.regime.pressures)]
        tables.append(Table("Pressure round the pile at trough level, in potential flow", columns, rows))
    return tables


def profile_table(wave: WaveDescription) -> Table:
    columns = [Column("z", LENGTH), Column("u", SPEED), Column("w", SPEED)]
    columns += map(Column, ("du/dt [m/s2]", "dw/dt [m/s2]", "dynamic pressure [kPa]", "pressure [kPa]"))
    rows = [[*flow, dynamic / 1e3, total / 1e3] for *flow, dynamic, total in map(astuple, wave.profile)]
    return Table("Profile: u and pressures under the crest, the others at their largest", columns, rows)


def theory_table(wave: WaveDescription) -> Table:
    columns = [Column("theory"), Column("length", LENGTH), Column("crest [m]"), Column("u at crest", SPEED)]
    columns += [Column("u at bed", SPEED), Column("surface error [%]"), Column("status")]
    rows = [
        [
            one.theory,
            one.length,
            one.crest,
            one.crest_velocity,
            one.bed_velocity,
            None if one.surface_error is None else 100 * one.surface_error,
            one.status,
        ]
        for one in wave.theories
    ]
    return Table("The theories side by side", columns, rows)

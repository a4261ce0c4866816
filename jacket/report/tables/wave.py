"""One wave, as lines and tables in SI."""

from dataclasses import astuple

from jacket.analysis.wave.results import WaveDescription
from jacket.model.units import LENGTH, SPEED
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
    if regime := wave.regime:
        lines.append(
            f"load regime at a diameter of {regime.diameter:.4g} m: {regime.name} "
            f"(D/H {regime.diameter_over_height:.3g}, D/L {regime.diameter_over_length:.3g}"
            + (f", KC {regime.keulegan_carpenter:.3g})" if regime.keulegan_carpenter else ")")
        )
    return lines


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

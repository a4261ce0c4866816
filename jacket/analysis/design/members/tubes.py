"""Tubes and cones at their stations, handed to the chosen code."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jacket.analysis.design.basis import Notes, Situation
from jacket.analysis.design.members.columns import Columns, moment_factors
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.quantities import Calculation, Column, Forces, Step, TubeSection
from jacket.codes.tubes import api, iso, norsok
from jacket.codes.tubes.unconfirmed import UNCONFIRMED
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.tubular_joints import wall_at
from jacket.model.members import Member
from jacket.model.sections import Tube, properties
from jacket.statics.member_peaks import resultant

NO_RINGS = 1e6  # m between rings, for a tube that nothing holds round


@dataclass(frozen=True, eq=False)
class Tubes:
    """By station, as columns (stations, 1). What is held for the stations of beams means nothing."""

    columns: Columns
    kind: Ints  # (stations,); those of one kind are calculated together
    section: TubeSection
    z: Floats
    outside_scope: dict[str, Bools]  # by reason


def tube_data(columns: Columns) -> Tubes:
    basis, layout, cuts = columns.basis, columns.basis.layout, columns.basis.cuts
    member, position = cuts.stations.member, cuts.stations.position
    rings = np.array([spacing for one in layout.members for spacing in _ring_spacings(one)], dtype=float)[cuts.segment]
    rings = np.where(
        np.isnan(rings), basis.bracing.length[member].min(axis=1) if basis.checks.end_rings else NO_RINGS, rings
    )
    fy, E = basis.fy[columns.section], basis.E[columns.section]
    tube = TubeSection(columns.property("depth"), wall_at(layout, cuts.segment, position), fy, E, rings)
    built_up = [
        isinstance(s, Tube) and abs(properties(s).iy / properties(Tube(s.diameter, s.thickness)).iy - 1) > 0.03
        for s in layout.sections
    ]
    outside = {
        "a grouted or built-up tube": np.array(built_up, dtype=bool)[columns.section],
        **tubes_outside_scope(basis.code, tube),
    }
    z = layout.points(member, position)[:, 2:]
    return Tubes(columns, np.zeros(len(member), dtype=int), take(tube, np.s_[:, None]), z, outside)


def _ring_spacings(member: Member) -> tuple[float | None, ...]:
    given, count = member.ring_spacing, len(member.segments) or 1
    return given if isinstance(given, tuple) else (given,) * count


def tubes_outside_scope(code: str, tube: TubeSection) -> dict[str, Bools]:
    most = 300 if code == "api-wsd" else 120
    return {
        "its material has no yield stress": np.isnan(tube.fy),
        f"D/t is above {most}": tube.D / most > tube.t * (1 + 1e-9),
        "the wall is under 6 mm": tube.t < 0.006 - 1e-9,
        "the yield stress is above 500 MPa": (tube.fy > 500e6) & (code != "api-wsd"),
    }


def hydrostatic_pressure(data: Tubes, situation: Situation, rows: Ints) -> Floats:
    """The design pressure on sealed members, with the wave's share (API 6.2.5.1)."""
    z, site, water = data.z[rows], data.columns.basis.layout.site, situation.water
    if site is None:
        return np.zeros_like(z)
    head = situation.still_water - z
    if water and water.wave:
        below = np.clip(head, 0.0, water.depth)
        head = head - below + api.design_head(below, water.depth, water.wave.height, water.wave.k)
    sealed = ~situation.flooded[data.columns.basis.cuts.segment[rows], None]
    return situation.pressure_factor * api.WATER_WEIGHT * np.maximum(head, 0.0) * sealed


def factors(data: Tubes, rows: Ints, forces: Floats, instants: Ints | None) -> Sequence[Floats]:
    cm = moment_factors(data.columns, rows, forces, instants)
    return [*cm, np.zeros((1, 1)), np.zeros((1, 1))]


def severest(data: Tubes, rows: Ints, forces: Floats, low: Floats, high: Floats) -> tuple[Floats, Sequence[Floats]]:
    peaks, about_y = np.maximum(high, -low), np.greater_equal(*data.columns.effective[:, rows, 0])
    peaks[MY:] = resultant(forces[MY, rows], forces[MZ, rows]).max(axis=1) * [about_y, ~about_y]
    bound = np.stack([peaks, peaks], axis=2)
    bound[N] = np.column_stack([np.minimum(low[N], 0.0), np.maximum(high[N], 0.0)])
    return 1.2 * bound, [*np.maximum(data.columns.cm[:, rows], 0.85), np.zeros((1, 1)), np.zeros((1, 1))]


def check_tube(
    code: str,
    rules: dict[str, float],
    situation: Situation,
    section: TubeSection,
    column: Column,
    forces: Forces,
    pressure: Floats,
) -> Calculation:
    if code == "api-wsd":
        return api.check_tube(section, column, forces, pressure, situation.increase, rules)
    return (norsok if code == "norsok" else iso).check_tube(
        section, column, forces, pressure, rules, situation.accidental
    )


def calculate(data: Tubes, situation: Situation, rows: Ints, forces: Floats, factors: Sequence[Floats]) -> Calculation:
    basis, column = data.columns.basis, Column(*data.columns.effective[:, rows], *factors[:2])
    tube, pressure, acting = take(data.section, rows), hydrostatic_pressure(data, situation, rows), Forces(*forces)
    if situation.capped and (site := basis.layout.site):  # the formulae add the capped-end force themselves
        still = (
            situation.capped * site.water_density * site.gravity * np.maximum(situation.still_water - data.z[rows], 0.0)
        )
        acting = acting._replace(N=forces[N] + still * (pressure > 0) * np.pi * tube.D**2 / 4)
    return check_tube(basis.code, basis.rules, situation, tube, column, acting, pressure)


def inputs(data: Tubes, situation: Situation, rows: Ints, factors: Sequence[Floats]) -> dict[str, Step]:
    names = {"D": "size", "t": "size", "fy": "stress", "E": "stress", "ring spacing": "length"}
    found = {
        name: Step(value, unit, "") for (name, unit), value in zip(names.items(), take(data.section, rows), strict=True)
    }
    found["p"] = Step(hydrostatic_pressure(data, situation, rows), "stress", "hydrostatic, with the wave's share")
    if data.columns.basis.code == "api-wsd":
        found["increase"] = Step(situation.increase, "", "on allowable stresses")
    return found


def notes(data: Tubes, checked: Bools) -> Notes:
    return Notes(unconfirmed=UNCONFIRMED[data.columns.basis.code])

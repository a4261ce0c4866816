"""The diameter and the Morison coefficients at points along members."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints
from jacket.loads.exposure import Exposure
from jacket.loads.water import Water, current_profile
from jacket.model.environment import Coefficients, Morison, Shielding
from jacket.sea.morison import DEAN_CM, conductor_shielding, spm_coefficients


@dataclass(frozen=True, eq=False)
class Hydrodynamics:
    """Each array is (directions, points): local y and z, then x if any member takes axial load."""

    diameter: Floats  # with growth
    cd: Floats  # where `follows_speed`, only the factor on Dean's curve
    cm: Floats
    follows_speed: Bools


def hydrodynamics(exposure: Exposure, water: Water, segment: Ints, position: Floats) -> Hydrodynamics:
    layout, sea = exposure.layout, water.sea
    member = layout.segments.member[segment]
    growth = exposure.growth(segment, layout.points(member, position)[:, 2])
    clean = exposure.widths(segment, position)
    diameter = np.where(clean > 0, clean + 2 * growth.thickness, 0.0)
    rule = sea.coefficients or water.site.coefficients
    cd, cm, axial_cd, axial_cm = _by_rule(rule, water, diameter, growth.thickness > 0)
    cd, cm = np.where(np.isnan(growth.cd), cd, growth.cd), np.where(np.isnan(growth.cm), cm, growth.cm)

    shielding = np.where(layout.role[member] == "conductor", _shielding(water, diameter), 1.0)
    follows_speed = np.isnan(exposure.changes["cd"][segment].T) & np.isnan(growth.cd) & (rule == "dean")
    cd = exposure.choose("cd", segment, cd) * exposure.choose("cd_factor", segment, 1.0) * shielding
    cm = exposure.choose("cm", segment, cm) * exposure.choose("cm_factor", segment, 1.0) * shielding
    axial_cd = exposure.choose("axial_cd", segment, axial_cd)[:1]
    axial_cm = exposure.choose("axial_cm", segment, axial_cm)[:1]
    if not (axial_cd.any() or axial_cm.any() or sea.surface_buoyancy):
        return Hydrodynamics(diameter, cd, cm, follows_speed)
    return Hydrodynamics(
        np.vstack([diameter, diameter.mean(axis=0)]),
        np.vstack([cd, axial_cd]),
        np.vstack([cm, axial_cm]),
        np.vstack([follows_speed, np.zeros(len(segment), dtype=bool)]),
    )


def _by_rule(rule: str | Coefficients | tuple[Morison, ...], water: Water, diameter: Floats, rough: Bools) -> Floats:
    """Normal Cd and Cm, then axial Cd and Cm."""
    zero = np.zeros_like(diameter)
    if isinstance(rule, tuple):
        return _look_up(rule, diameter)
    if rule == "dean":
        return np.array([zero + 1, zero + DEAN_CM, zero, zero])
    if rule == "spm":
        speed = water.peak_wave_speed + abs(np.interp(0.0, *current_profile(water.site, water.sea)))
        return np.array([*spm_coefficients(speed * diameter / water.site.viscosity), zero, zero])
    table = rule if isinstance(rule, Coefficients) else Coefficients()
    return np.where(rough, _look_up(table.rough, diameter), _look_up(table.smooth, diameter))


def _look_up(table: Morison | tuple[Morison, ...], diameter: Floats) -> Floats:
    rows = table if isinstance(table, tuple) else (table,)
    sizes, *columns = np.array([(row.diameter or 0.0, row.cd, row.cm, row.axial_cd, row.axial_cm) for row in rows]).T
    return np.array([np.interp(diameter, sizes, column) for column in columns])


def _shielding(water: Water, diameter: Floats) -> Floats | float:
    if not isinstance(water.sea.shielding, Shielding):
        return water.sea.shielding
    orbit = water.peak_wave_speed * water.wave.period / (2 * np.pi) if water.wave else np.inf
    return conductor_shielding(water.sea.shielding.spacing, diameter, orbit)

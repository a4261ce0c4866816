"""Each member as a column, station by station: what tubes and beams have in common."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.design.basis import Basis, end_stations
from jacket.arrays import Bools, Floats, Ints
from jacket.frame.beams import MY, MZ
from jacket.model.design_basis import MOMENT_RULES

RULES = {"a": 0.85, "b": -1.0, "c": np.nan}  # Cm by rule: b is found from the end moments, and c by the code
FACTORS = 4  # the numbers that a station's check takes from forces elsewhere: Cm about y and z, and two by its shape


@dataclass(frozen=True, eq=False)
class Columns:
    basis: Basis
    section: Ints  # (stations,), into the layout's sections
    effective: Floats  # (2, stations, 1): K L about y and z
    cm: Floats  # (2, stations, 1), as in RULES
    can_buckle: Bools  # (stations,); not so a member that goes slack

    def property(self, name: str) -> Floats:
        """One of the section's `Properties` at every station."""
        return self.basis.layout.property_at(name, self.basis.cuts.segment, self.basis.cuts.stations.position)


def columns_of(basis: Basis) -> Columns:
    layout, cuts, member = basis.layout, basis.cuts, basis.cuts.stations.member
    inertia = np.column_stack([layout.property_at(name, cuts.segment, cuts.stations.position) for name in ("iy", "iz")])
    # A length scaled so that this station's own section has the Euler load of the whole run.
    effective = (basis.k * basis.length)[member] * np.sqrt(inertia / basis.bracing.inertia[member])
    rules = [one.moment_factor or MOMENT_RULES.get(one.role, "a") for one in layout.members]
    cm = np.array([[RULES[rule] if isinstance(rule, str) else rule] * 2 for rule in rules], dtype=float).reshape(-1, 2)
    cm[(cm < 0) & (basis.bracing.length > 1.001 * layout.length[:, None])] = 0.85  # its ends are not the run's
    can_buckle = np.array([one.carries in ("both", "compression") for one in layout.members], dtype=bool)
    section = layout.segments.section[cuts.segment]
    return Columns(basis, section, effective.T[:, :, None], cm[member].T[:, :, None], can_buckle[member])


def forces_at(forces: Floats, component: int, stations: Ints, instants: Ints | None) -> Floats:
    """One of the section forces at some stations: (stations, positions), or (stations, 1) at an instant for each."""
    return forces[component, stations] if instants is None else forces[component, stations, instants, None]


def end_moments(columns: Columns, rows: Ints, forces: Floats, instants: Ints | None) -> tuple[Floats, Floats]:
    """My and Mz (2, rows, n) at the first and at the second end of each station's member."""
    cuts = columns.basis.cuts
    a, b = (end_stations(cuts, cuts.stations.member[rows], side) for side in (0, 1))
    return (
        np.array([forces_at(forces, M, a, instants) for M in (MY, MZ)]),
        np.array([forces_at(forces, M, b, instants) for M in (MY, MZ)]),
    )


def moment_factors(columns: Columns, rows: Ints, forces: Floats, instants: Ints | None) -> Floats:
    """Cm (2, rows, n or 1). Rule b is 0.6 - 0.4 M1/M2, within 0.4 to 0.85."""
    cm = columns.cm[:, rows]
    if not (cm < 0).any():
        return cm
    a, b = end_moments(columns, rows, forces, instants)
    double_curvature = -a * b / np.maximum(np.maximum(a * a, b * b), 1e-30)
    return np.where(cm < 0, np.clip(0.6 - 0.4 * double_curvature, 0.4, 0.85), cm)


def already_held(columns: Columns, tension: Floats) -> Floats:
    """P0/Pe (2, stations, 1), for the axial force with which P-delta was worked. Pe has no factor of safety.

    In a check these two follow the other FACTORS.
    """
    stiffness = columns.basis.E[columns.section] * np.array([columns.property("iy"), columns.property("iz")])
    return (-tension * columns.can_buckle / (np.pi**2 * stiffness))[:, :, None] * columns.effective**2


def slenderness(columns: Columns) -> Floats:
    """KL/r at each station that can be compressed."""
    area, iy, iz, iyz = map(columns.property, ("area", "iy", "iz", "iyz"))
    about_axes = (columns.effective[:, :, 0] / np.sqrt(np.array([iy, iz]) / area)).max(axis=0)
    least_radius = np.sqrt(((iy + iz) / 2 - np.hypot((iy - iz) / 2, iyz)) / area)
    return np.maximum(about_axes, columns.effective[:, :, 0].min(axis=0) / least_radius) * columns.can_buckle

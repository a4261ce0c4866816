"""The diffraction inertia load on a frame's large legs, as a factor on the acceleration in Morison's equation.

A column is a run of round, near-vertical members that passes through still water. Each level takes MacCamy and Fuchs's
load for its own diameter. In a group, that is multiplied by Linton and Evans's ratio for the waterline sections.
"""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints
from jacket.errors import InputError, listed
from jacket.loads.coefficients import Hydrodynamics, hydrodynamics
from jacket.loads.exposure import Exposure
from jacket.loads.water import Water
from jacket.sea.diffraction import Complexes, force_ratios, inertia_coefficient, overlap, scatter
from jacket.sea.linear import wave_number

STEEPEST_LEAN = 10.0  # degrees from the vertical
LEAST_SIZE = 0.05  # D/L at still water; below it the wave is not scattered
WIDEST = 1.5  # times the waterline diameter; a wider part is a footing, which the solution does not describe


@dataclass(frozen=True, eq=False)
class Columns:
    centres: Complexes  # x + i y at still water
    radii: Floats
    of_segment: Ints  # -1 for a segment in no column


@dataclass(frozen=True, eq=False)
class Scattering:
    columns: Columns
    points: Ints  # the probes that lie on columns
    column: Ints  # of each of those
    gain: Complexes  # (2, those points): the diffraction Cm over the Cm that Morison's term holds


def find_columns(exposure: Exposure, water: Water) -> Columns:
    import networkx as nx

    layout, segments = exposure.layout, exposure.layout.segments
    assert water.sea.wave is not None  # the sea has checked
    upright = np.abs(layout.axes[segments.member, 0, 2]) >= np.cos(np.radians(STEEPEST_LEAN))
    segment = np.flatnonzero(upright & layout.round[segments.section])
    member, start, end = segments.member[segment], segments.start[segment], segments.end[segment]
    at = layout.crossings(segment, np.array([water.level - 1e-6]))[:, 0]  # just under any joint at still water
    hydro = hydrodynamics(exposure, water, segment, np.clip(at, start, end))
    diameter = hydro.diameter[:2].mean(axis=0)
    # The length without a current, so that the same legs are chosen at every heading.
    length = 2 * np.pi / wave_number(water.sea.wave.period, water.depth, water.site.gravity)
    loaded = (hydro.cm[:2].min(axis=0) > 0) & (diameter > 0)
    piercing = np.flatnonzero(loaded & (start <= at) & (at < end) & (diameter >= LEAST_SIZE * length))
    centres, radii = layout.points(member[piercing], at[piercing]) @ np.array([1, 1j, 0]), diameter[piercing] / 2
    if pair := overlap(centres, radii):
        names = " and ".join(layout.member_names[member[piercing[i]]] for i in pair)
        raise InputError(f"{names} overlap at still water; if one is inside the other, override its cm with 0")

    of_segment, joined = np.full(len(segments.member), -1), nx.Graph(layout.ends[member].tolist())
    off_axis = np.abs((layout.points(member, (start + end) / 2) @ np.array([1, 1j, 0]))[:, None] - centres)
    for column, i in enumerate(piercing):
        run = np.isin(layout.ends[member, 0], list(nx.node_connected_component(joined, layout.ends[member[i], 0])))
        rivals = np.where(run[piercing], off_axis, np.inf)  # legs may meet at a joint
        own = run & loaded & (rivals.argmin(axis=1) == column) & (diameter <= WIDEST * diameter[i])
        of_segment[segment[own]] = column
    return Columns(centres, radii, of_segment)


def scattering_at(exposure: Exposure, water: Water, segment: Ints, hydro: Hydrodynamics) -> Scattering | None:
    if water.sea.diffraction is None or water.wave is None:
        return None
    columns = find_columns(exposure, water)
    points = np.flatnonzero((columns.of_segment[segment] >= 0) & ((hydro.cm * hydro.diameter)[:2].min(axis=0) > 0))
    cm = inertia_coefficient(water.wave.k * hydro.diameter[:2, points] / 2)
    return Scattering(columns, points, columns.of_segment[segment[points]], cm / hydro.cm[:2, points])


def diffract(
    acceleration: Complexes, scattering: Scattering, water: Water, heading: float, axes: Floats, along: Complexes
) -> None:
    """Change the acceleration across the columns, in place. `along` is its part along the heading, (points, harmonics).

    Every harmonic takes the factor of the first, which keeps the shape of a stretched profile.
    """
    columns, points, beta = scattering.columns, scattering.points, np.radians(heading)
    assert water.wave is not None
    if water.sea.diffraction == "group" and len(columns.radii) > 1:
        ratios = force_ratios(scatter(columns.centres, columns.radii, water.wave.k, beta))
        from_others = (ratios - [np.cos(beta), np.sin(beta)])[scattering.column]
        acceleration[:2, points] += (axes[:2, points, :2] * from_others).sum(axis=2)[:, :, None] * along[points]
    acceleration[:2, points] *= scattering.gain[:, :, None]


def scattering_warnings(
    scattering: Scattering, exposure: Exposure, water: Water, segment: Ints, z: Floats, diameter: Floats
) -> list[str]:
    """Where the legs or the sea depart from the theory. The arrays are for all the probes."""
    layout, points, column, wave = exposure.layout, scattering.points, scattering.column, water.wave
    assert wave is not None
    if not len(points):
        return [
            f"diffraction changes nothing: no round member within {STEEPEST_LEAN:g}° of the vertical passes through "
            f"still water with D/L of {LEAST_SIZE:g} or more and Cm above zero"
        ]
    others = len(points) < len(segment)
    segment, z, diameter = segment[points], z[points] - water.level, diameter[points]
    member, names = layout.segments.member[segment], np.array(layout.member_names)
    centres, radii = scattering.columns.centres, scattering.columns.radii
    foot = np.zeros(len(radii))
    ends = [layout.points(member, at[segment])[:, 2] for at in (layout.segments.start, layout.segments.end)]
    np.minimum.at(foot, column, np.minimum(*ends) - water.level)
    felt = -min(0.95 * water.depth, wave.length / 2)  # the wave hardly reaches lower
    own_cm = np.isfinite(np.fmax(exposure.changes["cm"], exposure.changes["cm_factor"])[segment, 0])
    doubts: dict[str, Bools] = {
        "the diameter varies along {}: diffraction is taken level by level, which is approximate": (z > felt)
        & (np.abs(diameter / (2 * radii[column]) - 1) > 0.1),
        "a column ends above the bed ({}): diffraction is that of a full-depth pile, with no load on its end": (
            foot[column] > felt
        ),
        "diffraction replaces the Cm that is set for {}": own_cm,
    }
    found = [text.format(listed(names[np.unique(member[at])].tolist())) for text, at in doubts.items() if at.any()]
    if water.sea.diffraction == "alone" and len(centres) > 1:
        found.append(f'each of {len(centres)} legs diffracts as if alone; diffraction = "group" adds their interaction')
    if others and diameter.max() > 0.2 * wave.length:
        found.append("only the large legs feel the scattered wave; other members are loaded by the incident wave")
    if len(wave.elevations) > 1 and abs(wave.elevations[1]) > 0.1 * wave.elevations[0]:
        found.append("diffraction is linear and this wave is not: its higher harmonics take the factor of the first")
    if water.sea.current:
        found.append("the current's effect on diffraction is not modelled, beyond the apparent period")
    return found

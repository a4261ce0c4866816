"""Self weight, growth, buoyancy and flooding.

By the marine method, buoyancy is the weight of the water that each length of member displaces, acting
upwards, between the mudline and still water. A flooded member carries the water inside it as a weight.
The rational method has the same totals, but puts the part along the member on its ends, as pressure does.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Bools, Floats, Ints, gauss_points, split
from jacket.frame.shells import corner_areas
from jacket.geometry.layout import Layout
from jacket.loads.exposure import ON_BOUNDARY, Exposure, displaced_areas, site_levels
from jacket.loads.loadset import LoadSet, PointLoads, StripLoads, combine, forces_near_joints, global_strips
from jacket.model.cases import Weight

PARTS = ("steel", "masses", "growth", "buoyancy", "flooding")


class Lumps(NamedTuple):
    joint: Ints
    xyz: Floats
    mass: dict[str, Floats]  # by part


@dataclass(frozen=True, eq=False)
class Masses:
    """Mass per length at the Gauss points of strips, and lumps. Buoyancy is the mass of the water displaced."""

    exposure: Exposure
    still_water: float
    lowest: float  # elevation at which there is buoyancy
    segment: Ints
    start: Floats
    end: Floats
    per_length: dict[str, Floats]  # by part
    lumps: Lumps  # point masses and the corners of plates


def platform_masses(exposure: Exposure, still_water: float, below_mudline: bool = False) -> Masses:
    layout, site = exposure.layout, exposure.layout.site
    strips = _strips(exposure, still_water)
    segment, position = layout.strip_points(*strips)
    z = layout.points(layout.segments.member[segment], position)[:, 2]
    lowest = site.mudline - ON_BOUNDARY if site and not below_mudline else -np.inf

    density = np.array([material.density for material in layout.materials])
    area = exposure.choose("area", segment, layout.property_at("area", segment, position))[0]
    outer, grown, inside = displaced_areas(exposure, segment, position)
    growth = exposure.growth(segment, z)
    reach = half_height_of(layout, segment, position, growth.thickness)
    wet = immersed_share(still_water - z, reach, layout.round[layout.segments.section[segment]]) * (z >= lowest)
    water = wet * (site.water_density if site else 0.0)
    parts = {
        "steel": area * exposure.choose("density", segment, density[layout.segments.section[segment]])[0],
        "masses": np.zeros(len(z)),
        "growth": grown * growth.density,
        "buoyancy": water * (outer + grown),
        "flooding": water * inside,
    }
    return Masses(exposure, still_water, lowest, *strips, parts, _lumps(layout, lowest, still_water))


def _strips(exposure: Exposure, still_water: float) -> tuple[Ints, Floats, Floats]:
    layout, site = exposure.layout, exposure.layout.site
    segments, every = layout.segments, np.arange(len(layout.segments.member))
    if site is None:
        return every, segments.start, segments.end
    thickness = exposure.growth(every, np.full(len(every), still_water)).thickness
    reach = half_height_of(layout, every, (segments.start + segments.end) / 2, thickness)
    waterline = still_water + np.outer(reach, [-1, -0.8, 0, 0.8, 1])
    levels = np.column_stack([waterline, np.tile(site_levels(site), (len(every), 1))])
    return split(segments.start, segments.end, layout.crossings(every, levels))


def half_height_of(layout: Layout, segment: Ints, position: Floats, growth: Floats) -> Floats:
    """How far a cross-section reaches above its axis."""
    sizes = np.array([layout.property_at(name, segment, position) for name in ("width", "depth")]) / 2 + growth
    y, z = sizes * np.abs(layout.axes[layout.segments.member[segment], 1:, 2]).T
    return np.where(layout.round[layout.segments.section[segment]], np.hypot(y, z), y + z)


def immersed_share(submergence: Floats, half_height: Floats, is_round: Bools) -> Floats:
    """The share of a circle, or else of a rectangle, that lies under water, so that a brace there is half afloat."""
    h = np.clip(submergence / np.maximum(half_height, ON_BOUNDARY), -1, 1)
    circle = (np.arcsin(h) + h * np.sqrt(1 - h**2)) / np.pi
    return 0.5 + (circle if is_round.all() else np.where(is_round, circle, h / 2))


def _lumps(layout: Layout, lowest: float, still_water: float) -> Lumps:
    site, points = layout.site, layout.masses
    joint = np.array([layout.joint_index[point.joint] for point in points], dtype=int)
    offset = np.array([point.offset for point in points], dtype=float).reshape(-1, 3)
    groups = [
        Lumps(joint, layout.xyz[joint] + offset, {"masses": np.array([point.mass for point in points], dtype=float)})
    ]
    for plates in layout.plates:
        volume = corner_areas(plates.corners).sum(axis=2) * plates.thickness[:, None]
        xyz = plates.corners.reshape(-1, 3)
        water = (site.water_density if site else 0.0) * ((xyz[:, 2] >= lowest) & (xyz[:, 2] < still_water))
        mass = {"steel": (volume * plates.density[:, None]).ravel(), "buoyancy": volume.ravel() * water}
        groups.append(Lumps(plates.joints.ravel(), xyz, mass))
    mass = {part: np.concatenate([g.mass.get(part, np.zeros(len(g.joint))) for g in groups]) for part in PARTS}
    return Lumps(np.concatenate([g.joint for g in groups]), np.vstack([g.xyz for g in groups]), mass)


def body_loads(masses: Masses, factors: dict[str, float], per_mass: Floats | Callable[[Floats], Floats]) -> LoadSet:
    """The load on some parts of a force per unit mass: one vector, or a function from points to a vector at each."""
    layout, lumps = masses.exposure.layout, masses.lumps
    line, lumped = (
        sum(factor * table[part] for part, factor in factors.items()) for table in (masses.per_length, lumps.mass)
    )
    member = layout.segments.member[masses.segment]
    on_line = on_lumps = per_mass
    if callable(per_mass):
        points = layout.points(member.repeat(4), gauss_points(masses.start, masses.end).ravel())
        on_line, on_lumps = per_mass(points), per_mass(lumps.xyz)
    along = global_strips(layout, member, masses.start, masses.end, np.c_[line] * on_line)
    at_joints = forces_near_joints(layout, lumps.joint, lumps.xyz, np.c_[lumped] * on_lumps)
    return combine([(1.0, along), (1.0, at_joints)])


def weight_loads(masses: Masses, weight: Weight) -> LoadSet:
    factors = {part: getattr(weight, part) for part in PARTS} | {"buoyancy": -weight.buoyancy}
    marine = body_loads(masses, factors, np.array([0, 0, -masses.exposure.layout.gravity]))
    return marine if weight.method == "marine" else combine([(1.0, marine), (1.0, _end_pressure(masses, weight))])


def _end_pressure(masses: Masses, weight: Weight) -> LoadSet:
    """Pressure on both ends of every strip, less the same spread along it: the step from marine to rational."""
    exposure, site, h = masses.exposure, masses.exposure.layout.site, masses.end - masses.start
    member = exposure.layout.segments.member[masses.segment]
    if site is None:
        return LoadSet()
    wet = exposure.layout.points(member, masses.start + h / 2)[:, 2] >= masses.lowest
    caps = []
    for position, nudge in ((masses.start, 1e-6 * h), (masses.end, -1e-6 * h)):
        outer, grown, inside = displaced_areas(exposure, masses.segment, position + nudge)
        head = np.maximum(masses.still_water - exposure.layout.points(member, position)[:, 2], 0.0) * wet
        caps.append(
            site.water_density * site.gravity * head * (weight.buoyancy * (outer + grown) - weight.flooding * inside)
        )
    axial = np.eye(6)[0]
    on_caps = np.outer(np.concatenate([caps[0], -caps[1]]), axial)
    points = PointLoads(np.tile(member, 2), np.concatenate([masses.start, masses.end]), on_caps)
    spread = np.outer(((caps[1] - caps[0]) / h).repeat(4), axial).reshape(-1, 4, 6)
    return LoadSet(points=points, strips=StripLoads(member, masses.start, masses.end, spread))


def mass_summary(masses: Masses) -> dict[str, tuple[float, Floats]]:
    """Each part's mass and first moment, from the same strips and lumps that carry its load."""
    layout = masses.exposure.layout
    segment, position = layout.strip_points(masses.segment, masses.start, masses.end)
    xyz = np.vstack([layout.points(layout.segments.member[segment], position), masses.lumps.xyz])
    length = np.outer(masses.end - masses.start, GAUSS_WEIGHTS).ravel()
    mass = {part: np.concatenate([masses.per_length[part] * length, masses.lumps.mass[part]]) for part in PARTS}
    return {part: (float(values.sum()), values @ xyz) for part, values in mass.items()}

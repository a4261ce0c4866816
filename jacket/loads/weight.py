"""Self weight, growth, buoyancy and flooding.

Buoyancy follows the marine method: the weight of the water that each length of member displaces, acting
upwards, between the mudline and still water. A flooded member carries the water inside it as a weight.
"""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Floats, Ints, split
from jacket.loads.exposure import ON_BOUNDARY, Exposure, site_levels
from jacket.loads.loadset import JointLoads, LoadSet, combine, vertical_strips
from jacket.model.cases import Weight
from jacket.model.layout import Layout
from jacket.model.model import gravity_of


@dataclass(frozen=True, eq=False)
class Masses:
    """Mass per length at the Gauss points of strips. Buoyancy is the mass of the water displaced."""

    layout: Layout
    segment: Ints
    start: Floats
    end: Floats
    per_length: dict[str, Floats]  # steel, growth, buoyancy, flooding


def member_masses(exposure: Exposure, still_water: float) -> Masses:
    layout, site = exposure.layout, exposure.layout.model.site
    strips = _strips(exposure, still_water)
    segment, position = layout.strip_points(*strips)
    member = layout.segments.member[segment]
    z = layout.points(member, position)[:, 2]

    materials = layout.model.materials
    density = np.array([materials[section.material].density for section in layout.sections])
    area = exposure.choose("area", segment, layout.property_at("area", segment, position))[0]
    steel = area * exposure.choose("density", segment, density[layout.segments.section[segment]])[0]
    outer, grown, inside = displaced_areas(exposure, segment, position)
    thickness, growth_density = exposure.growth(segment, z)
    water = np.zeros(len(z))
    if site:
        wet = _immersed_share(still_water - z, _half_height(layout, segment, position, thickness))
        water = site.water_density * wet * (z >= site.mudline - ON_BOUNDARY)
    parts = {
        "steel": steel,
        "growth": grown * growth_density,
        "buoyancy": water * (outer + grown),
        "flooding": water * inside,
    }
    return Masses(layout, *strips, parts)


def displaced_areas(exposure: Exposure, segment: Ints, position: Floats) -> tuple[Floats, Floats, Floats]:
    """The clean section's outer area, the area of its growth, and the area inside it that is flooded."""
    layout = exposure.layout
    area, hollow, perimeter = (layout.property_at(name, segment, position) for name in ("area", "hollow", "perimeter"))
    flooded = exposure.choose("flooded", segment, 0.0)[0] > 0
    steel = exposure.choose("area", segment, area)[0]
    outer = exposure.choose("displaced_area", segment, area + hollow)[0]
    outer = np.where(flooded, np.maximum(outer, steel), outer)
    overridden = ~np.isnan(exposure.changes["diameter"][segment, 0])
    perimeter = np.where(overridden, np.pi * exposure.widths(segment, position).mean(axis=0), perimeter)
    thickness, _ = exposure.growth(segment, layout.points(layout.segments.member[segment], position)[:, 2])
    grown = np.where(perimeter > 0, thickness * (perimeter + np.pi * thickness), 0.0)
    return outer, grown, np.where(flooded, outer - steel, 0.0)


def _strips(exposure: Exposure, still_water: float) -> tuple[Ints, Floats, Floats]:
    layout, site = exposure.layout, exposure.layout.model.site
    segments, every = layout.segments, np.arange(len(layout.segments.member))
    if site is None:
        return every, segments.start, segments.end
    thickness, _ = exposure.growth(every, np.full(len(every), still_water))
    reach = _half_height(layout, every, (segments.start + segments.end) / 2, thickness)
    waterline = still_water + np.outer(reach, [-1, -0.8, 0, 0.8, 1])
    levels = np.column_stack([waterline, np.tile(site_levels(site), (len(every), 1))])
    return split(segments.start, segments.end, layout.crossings(every, levels))


def _half_height(layout: Layout, segment: Ints, position: Floats, growth: Floats) -> Floats:
    """How far a cross-section reaches above its axis."""
    axis = layout.axes[layout.segments.member[segment], 0]
    return (layout.property_at("depth", segment, position) / 2 + growth) * np.hypot(axis[:, 0], axis[:, 1])


def _immersed_share(submergence: Floats, half_height: Floats) -> Floats:
    """The share of a circle that lies under water, so that a brace at the waterline is half afloat."""
    h = np.clip(submergence / np.maximum(half_height, ON_BOUNDARY), -1, 1)
    return 0.5 + (np.arcsin(h) + h * np.sqrt(1 - h**2)) / np.pi


def _point_masses(layout: Layout) -> tuple[Ints, Floats, Floats]:
    masses = layout.model.masses.values()
    joint = np.array([layout.joint_index[mass.joint] for mass in masses], dtype=int)
    offset = np.array([mass.offset for mass in masses], dtype=float).reshape(-1, 3)
    return joint, np.array([mass.mass for mass in masses], dtype=float), offset


def weight_loads(masses: Masses, weight: Weight) -> LoadSet:
    layout, parts, g = masses.layout, masses.per_length, gravity_of(masses.layout.model)
    down = weight.steel * parts["steel"] + weight.growth * parts["growth"] + weight.flooding * parts["flooding"]
    upward = g * (weight.buoyancy * parts["buoyancy"] - down)
    along = vertical_strips(layout, layout.segments.member[masses.segment], masses.start, masses.end, upward)
    joint, mass, offset = _point_masses(layout)
    force = np.outer(mass, [0, 0, -g])
    lumped = LoadSet(joints=JointLoads(joint, np.hstack([force, np.cross(offset, force)])))
    return combine([(1.0, along), (weight.masses, lumped)])


def mass_summary(masses: Masses) -> dict[str, tuple[float, Floats]]:
    """Each part's mass and first moment, from the same strips that carry its load."""
    layout = masses.layout
    segment, position = layout.strip_points(masses.segment, masses.start, masses.end)
    xyz = layout.points(layout.segments.member[segment], position)
    length = np.outer(masses.end - masses.start, GAUSS_WEIGHTS).ravel()
    joint, mass, offset = _point_masses(layout)
    lumps: dict[str, tuple[Floats, Floats]] = {name: (line * length, xyz) for name, line in masses.per_length.items()}
    lumps["masses"] = (mass, layout.xyz[joint] + offset)
    return {name: (float(lumps[name][0].sum()), lumps[name][0] @ lumps[name][1]) for name in vars(Weight())}

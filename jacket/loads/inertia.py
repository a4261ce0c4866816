"""The mass that vibrates: structure, deck, growth, contained water, added mass, and loads taken as mass."""

from dataclasses import dataclass, replace

import numpy as np

from jacket.arrays import LAGRANGE, Floats, Ints, gauss_points, split
from jacket.frame.links import rigid_arm
from jacket.geometry.layout import Layout
from jacket.loads.coefficients import hydrodynamics
from jacket.loads.exposure import ON_BOUNDARY, Exposure
from jacket.loads.loadset import LoadSet, PointLoads, StripLoads, combine
from jacket.loads.water import Water
from jacket.loads.weight import Masses, platform_masses
from jacket.model.environment import Current, Sea, Site

TRAVEL = np.array([1.0, 1, 1, 0, 0, 0])
CALM = Sea(current=Current(profile=((0.0, 0.0),)))


@dataclass(frozen=True, eq=False)
class Inertia:
    """Values along members are three masses and three moments of inertia, in local axes."""

    strips: StripLoads
    points: PointLoads
    joints: Floats  # (joints, 6, 6)
    dropped: float  # the mass that upward loads would have taken away


def platform_inertia(exposure: Exposure, weights: LoadSet, dry: bool) -> Inertia:
    layout, site = exposure.layout, exposure.layout.site
    masses = platform_masses(exposure, site.still_water if site else 0.0)
    segment, position = layout.strip_points(masses.segment, masses.start, masses.end)
    steel = masses.per_length["steel"]
    area, iy, iz = (layout.property_at(name, segment, position) for name in ("area", "iy", "iz"))
    value = np.column_stack([steel, steel, steel, *(steel * inertia / area for inertia in (iy + iz, iy, iz))])
    if site and not dry:
        value += np.outer(masses.per_length["growth"] + masses.per_length["flooding"], TRAVEL)
        z = layout.points(layout.segments.member[segment], position)[:, 2]
        added = _added_mass(exposure, site, segment, position)
        value[:, 1:3] += (added * (z >= site.mudline - ON_BOUNDARY) * (z <= site.still_water + ON_BOUNDARY)).T
    own = StripLoads(layout.segments.member[masses.segment], masses.start, masses.end, value.reshape(-1, 4, 6))

    on_joints, on_points, on_strips = masses_of_loads(layout, weights)
    carried = LoadSet(
        points=weights.points._replace(value=np.maximum(on_points, 0.0)[:, None] * TRAVEL),
        strips=weights.strips._replace(value=np.maximum(on_strips, 0.0)[:, :, None] * TRAVEL),
    )
    along = combine([(1.0, LoadSet(strips=own)), (1.0, carried)])
    spread = on_strips.mean(axis=1) * (weights.strips.end - weights.strips.start)
    dropped = -sum(float(np.minimum(part, 0.0).sum()) for part in (on_joints, on_points, spread))
    joints = _lumped(layout, masses) + np.maximum(on_joints, 0.0)[:, None, None] * np.diag(TRAVEL)
    return Inertia(along.strips, along.points, joints, dropped)


def _added_mass(exposure: Exposure, site: Site, segment: Ints, position: Floats) -> Floats:
    """Per length, for motion along local y and z: rho Ca pi D² / 4."""
    layout, hydro = exposure.layout, hydrodynamics(exposure, Water(site, CALM, None), segment, position)
    ca, diameter = np.maximum(hydro.cm[:2] - 1, 0.0), hydro.diameter[:2]
    if site.added_mass is not None:  # SACS's rule, in which other shapes have none unless they are given a width
        has_width = ~np.isnan(exposure.changes["diameter"][segment].T)
        ca = np.array(site.added_mass)
        diameter = diameter * (layout.round[layout.segments.section[segment]] | has_width)
    return site.water_density * ca * np.pi * exposure.choose("added_mass_diameter", segment, diameter) ** 2 / 4


def masses_of_loads(layout: Layout, loads: LoadSet) -> tuple[Floats, Floats, Floats]:
    """The mass whose weight is the downward load: on each joint, at each point, and per length along each strip."""
    up, g = layout.axes[:, :, 2], layout.gravity
    return (
        -np.bincount(loads.joints.joint, loads.joints.value[:, 2], len(layout.xyz)) / g,
        -np.einsum("pd,pd->p", loads.points.value[:, :3], up[loads.points.member]) / g,
        -np.einsum("sgd,sd->sg", loads.strips.value[:, :, :3], up[loads.strips.member]) / g,
    )


def _lumped(layout: Layout, masses: Masses) -> Floats:
    lumps, matrices = masses.lumps, np.zeros((len(layout.xyz), 6, 6))
    travel = rigid_arm(lumps.xyz - layout.xyz[lumps.joint])[:, :3]
    np.add.at(matrices, lumps.joint, (lumps.mass["steel"] + lumps.mass["masses"])[:, None, None] * travel.mT @ travel)
    for point in layout.masses:
        matrices[layout.joint_index[point.joint], 3:, 3:] += point.mass * np.diag(np.square(point.radii))
    return matrices


def cut_at_nodes(inertia: Inertia, length: Floats, divisions: Ints) -> Inertia:
    """With no strip across an inner node, where the shapes have corners."""
    member, start, end, value = inertia.strips
    parent, a, b = split(start, end, np.outer((length / divisions)[member], np.arange(1, divisions.max(initial=1))))
    t = (gauss_points(a, b) - start[parent, None]) / (end - start)[parent, None]
    value = np.maximum(t[:, :, None] ** np.arange(4) @ LAGRANGE @ value[parent], 0.0)
    return replace(inertia, strips=StripLoads(member[parent], a, b, value))

"""The mass that vibrates: structure, deck, growth, contained water, added mass, and loads taken as mass."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, LAGRANGE, Bools, Floats, Ints, Real, gauss_points, split
from jacket.frame.links import rigid_arm
from jacket.frame.shells import corner_areas
from jacket.geometry.layout import Layout
from jacket.geometry.plates import Plates
from jacket.loads.coefficients import hydrodynamics
from jacket.loads.exposure import ON_BOUNDARY, Exposure, expose
from jacket.loads.loadset import LoadSet, PointLoads, StripLoads, combine
from jacket.loads.water import Water
from jacket.loads.weight import Masses, platform_masses
from jacket.model.environment import Current, Sea, Site
from jacket.model.mass_rules import MassRules
from jacket.model.supports import inertia_tensor
from jacket.model.units import Direction

TRAVEL = np.array([1.0, 1, 1, 0, 0, 0])
CALM = Sea(current=Current(profile=((0.0, 0.0),)))


@dataclass(frozen=True, eq=False)
class Inertia:
    """Values along members are three masses and three moments of inertia, in local axes."""

    strips: StripLoads
    points: PointLoads
    joints: Floats  # (joints, 6, 6)
    dropped: float  # the mass that upward loads would have taken away


def platform_inertia(exposure: Exposure, weights: LoadSet, dry: bool, rules: MassRules) -> Inertia:
    exposure = _for_mass(exposure, rules)
    layout, site = exposure.layout, exposure.layout.site
    masses = platform_masses(exposure, site.still_water if site else 0.0)
    segment, position = layout.strip_points(masses.segment, masses.start, masses.end)
    steel, joints = masses.per_length["steel"], _lumped(layout, masses)
    area, iy, iz = (layout.property_at(name, segment, position) for name in ("area", "iy", "iz"))
    turning = (steel * inertia / area for inertia in ((iy + iz) * rules.torsion, iy, iz))
    value = np.column_stack([steel, steel, steel, *turning])
    if site and not dry:
        value += np.outer(masses.per_length["growth"] + masses.per_length["flooding"], TRAVEL)
        z = layout.points(layout.segments.member[segment], position)[:, 2]
        value[:, :3] += (_added_mass(exposure, site, segment, position, rules.axial_added_mass) * _is_wet(site, z)).T
        joints += _water_on_plates(layout, site, rules)
    member, value = layout.segments.member[masses.segment], rules.factor * value.reshape(-1, 4, 6)
    own = LoadSet(strips=StripLoads(member, masses.start, masses.end, value))

    on_joints, on_points, on_strips = masses_of_loads(layout, weights, rules.load_direction)
    carried = LoadSet(
        points=weights.points._replace(value=np.maximum(on_points, 0.0)[:, None] * TRAVEL),
        strips=weights.strips._replace(value=np.maximum(on_strips, 0.0)[:, :, None] * TRAVEL),
    )
    spread = on_strips.mean(axis=1) * (weights.strips.end - weights.strips.start)
    dropped = -sum(float(np.minimum(part, 0.0).sum()) for part in (on_joints, on_points, spread))
    joints = rules.factor * joints + np.maximum(on_joints, 0.0)[:, None, None] * np.diag(TRAVEL)
    joints += _given_at_joints(layout, rules)
    parts = (own, rules.lumped), (carried, rules.lumped or rules.loads_at_joints)
    joints += sum(_moved_to_joints(layout, part) for part, is_lumped in parts if is_lumped)
    along = combine([(1.0, part) for part, is_lumped in parts if not is_lumped])
    return Inertia(along.strips, along.points, joints, dropped)


def water_for_mass(site: Site | None, rules: MassRules) -> Site | None:
    """The site as the rules change it. They can put a model that has none in water."""
    if site is None and rules.depth is None:
        return None
    site = site or Site(rules.depth or 0.0)
    changes: dict[str, Any] = {"water_density": rules.water_density, "added_mass": rules.added_mass}
    if rules.depth or rules.mudline is not None:
        depth, mudline = rules.depth or site.depth, site.mudline if rules.mudline is None else rules.mudline
        changes |= {"depth": depth, "still_water": mudline + depth}
    return replace(site, **{key: value for key, value in changes.items() if value is not None})


def _for_mass(exposure: Exposure, rules: MassRules) -> Exposure:
    """The structure and its water as the rules change them."""
    layout = exposure.layout
    plates = [replace(one, density=_by_plate(one, rules, "density", one.density)) for one in layout.plates]
    layout = replace(layout, site=water_for_mass(layout.site, rules), plates=tuple(plates))
    return expose(layout, rules.members) if rules.members else replace(exposure, layout=layout)


def _by_plate(plates: Plates, rules: MassRules, key: str, default: Real) -> Floats:
    values = default * np.ones(len(plates.joints))
    for name, own in rules.plates.items():
        if name in plates.row and getattr(own, key) is not None:
            values[plates.row[name]] = getattr(own, key)
    return values


def _is_wet(site: Site, z: Floats) -> Bools:
    return (z >= site.mudline - ON_BOUNDARY) & (z <= site.still_water + ON_BOUNDARY)


def _added_mass(exposure: Exposure, site: Site, segment: Ints, position: Floats, axial: float) -> Floats:
    """Per length, for motion along local x, y and z: rho Ca pi D² / 4."""
    layout, hydro = exposure.layout, hydrodynamics(exposure, Water(site, CALM, None), segment, position)
    ca, diameter = np.maximum(hydro.cm[:2] - 1, 0.0), hydro.diameter[:2]
    if site.added_mass is not None:  # SACS's rule, in which other shapes have none unless they are given a width
        has_width = ~np.isnan(exposure.changes["diameter"][segment].T)
        ca = np.array(site.added_mass)
        diameter = diameter * (layout.round[layout.segments.section[segment]] | has_width)
    displaced = site.water_density * np.pi * exposure.choose("added_mass_diameter", segment, diameter) ** 2 / 4
    return np.vstack([axial * displaced.mean(axis=0), ca * displaced])


def _water_on_plates(layout: Layout, site: Site, rules: MassRules) -> Floats:
    """Normal to each plate, that of a disc of its area: 8/3 rho a³ (Lamb, Hydrodynamics, article 102)."""
    matrices = np.zeros((len(layout.xyz), 6, 6))
    for plates in layout.plates:
        corners, areas = plates.corners, corner_areas(plates.corners).sum(axis=2)
        normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1])
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        whole, ca = areas.sum(axis=1), _by_plate(plates, rules, "added_mass", rules.plate_added_mass)
        per_area = ca * 8 / 3 * site.water_density * (whole / np.pi) ** 1.5 / whole
        mass = areas * per_area[:, None] * _is_wet(site, corners[..., 2])
        np.add.at(matrices[:, :3, :3], plates.joints, np.einsum("pc,pi,pj->pcij", mass, normal, normal))
    return matrices


def _given_at_joints(layout: Layout, rules: MassRules) -> Floats:
    matrices = np.zeros((len(layout.xyz), 6, 6))
    for one in rules.joints:
        turn = np.kron(np.eye(2), layout.axes[layout.member_index[one.member]] if one.member else np.eye(3))
        matrices[layout.joint_index[one.joint]] += turn.T @ np.diag([*one.mass, *one.inertia]) @ turn
    return matrices


def _moved_to_joints(layout: Layout, along: LoadSet) -> Floats:
    """Mass along members, shared between their joints by the lever rule. Rotary inertia is left out."""
    member, position, mass = as_points(along.strips, along.points)
    t, shares = position / layout.length[member], np.zeros((len(layout.length), 2, 3))
    np.add.at(shares, member, np.column_stack([1 - t, t])[:, :, None] * mass[:, None, :3])
    matrices = np.zeros((len(layout.xyz), 6, 6))
    np.add.at(matrices[:, :3, :3], layout.ends, np.einsum("med,mdi,mdj->meij", shares, layout.axes, layout.axes))
    return matrices


def as_points(strips: StripLoads, points: PointLoads) -> PointLoads:
    """Each strip as its four Gauss points, and then the others."""
    value = strips.value * np.outer(strips.end - strips.start, GAUSS_WEIGHTS)[:, :, None]
    sampled = strips.member.repeat(4), gauss_points(strips.start, strips.end).ravel(), value.reshape(-1, 6)
    return PointLoads(*map(np.concatenate, zip(sampled, points, strict=True)))


def masses_of_loads(layout: Layout, loads: LoadSet, down: Direction = (0, 0, -1)) -> tuple[Floats, Floats, Floats]:
    """The mass whose weight is the downward load: on each joint, at each point, and per length along each strip."""
    pull = np.array(down) / layout.gravity
    local = layout.axes @ pull
    return (
        np.bincount(loads.joints.joint, loads.joints.value[:, :3] @ pull, len(layout.xyz)),
        np.einsum("pd,pd->p", loads.points.value[:, :3], local[loads.points.member]),
        np.einsum("sgd,sd->sg", loads.strips.value[:, :, :3], local[loads.strips.member]),
    )


def _lumped(layout: Layout, masses: Masses) -> Floats:
    lumps, matrices = masses.lumps, np.zeros((len(layout.xyz), 6, 6))
    travel = rigid_arm(lumps.xyz - layout.xyz[lumps.joint])[:, :3]
    np.add.at(matrices, lumps.joint, (lumps.mass["steel"] + lumps.mass["masses"])[:, None, None] * travel.mT @ travel)
    for point in layout.masses:
        matrices[layout.joint_index[point.joint], 3:, 3:] += inertia_tensor(point)
    return matrices


def cut_at_nodes(inertia: Inertia, length: Floats, divisions: Ints) -> Inertia:
    """With no strip across an inner node, where the shapes have corners."""
    member, start, end, value = inertia.strips
    parent, a, b = split(start, end, np.outer((length / divisions)[member], np.arange(1, divisions.max(initial=1))))
    t = (gauss_points(a, b) - start[parent, None]) / (end - start)[parent, None]
    value = np.maximum(t[:, :, None] ** np.arange(4) @ LAGRANGE @ value[parent], 0.0)
    return replace(inertia, strips=StripLoads(member[parent], a, b, value))

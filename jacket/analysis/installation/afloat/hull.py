"""What a frame displaces at any attitude. The water's surface is the plane on which up · p is `level`."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.bare_frame import Bare
from jacket.arrays import GAUSS_WEIGHTS, Bools, Floats, Ints, gauss_points, take
from jacket.errors import InputError, unknown
from jacket.frame.shells import corner_areas
from jacket.geometry.layout import Layout
from jacket.loads.exposure import displaced_areas
from jacket.loads.loadset import LoadSet, StripLoads, combine, forces_near_joints
from jacket.sea.hydrostatics import SHARES, WEIGHTS, Tubes, Wet, cut, extent, volume_under, waterplane

# From values at a strip's SHARES to those at a load's four Gauss points that have the same total and moments.
_NODES = gauss_points(np.zeros(1), np.ones(1)).ravel()
TO_LOAD = WEIGHTS[:, None] * (np.vander(SHARES, 4) @ np.linalg.inv(np.vander(_NODES))) / GAUSS_WEIGHTS


class Corners(NamedTuple):
    """Of plates. Each takes its share of the plate's volume, which goes under evenly as it sinks by twice `reach`."""

    joint: Ints
    xyz: Floats
    volume: Floats
    reach: Floats


NO_CORNERS = Corners(np.zeros(0, dtype=int), np.zeros((0, 3)), np.zeros(0), np.zeros(0))


@dataclass(frozen=True, eq=False)
class Hull:
    """The outside of a frame, or the inside of a compartment."""

    layout: Layout
    tubes: Tubes
    segment: Ints  # of each tube
    corners: Corners
    flooded: Bools  # by segment of the layout: those that are open to the sea
    density: float  # of the water
    gravity: float


class Immersion(NamedTuple):
    volume: float
    moment: Floats  # of the volume, about the origin
    waterplane: Floats  # ∫ P Pᵀ dA with P = (-p, 1)
    depth: float  # ∫ (level - up · p) dV


def hull_of(bare: Bare, flooded: Collection[str] = ()) -> Hull:
    """Every member is sealed, whatever it is in place, but for the members, groups and roles that are `flooded`.

    A section that is not round counts as the circle of the area that it displaces.
    """
    if bare.water is None:
        raise InputError("a stage afloat needs water; add [site] with its depth")
    layout = bare.layout
    if not layout.members:
        raise InputError("the structure has no members, so it sinks")
    is_open = segments_named(bare, flooded, "flooded")
    every, outer, bore = np.arange(len(is_open)), *_areas(bare)
    solid, holes = every[outer.min(axis=1) > 0], every[is_open & (bore.min(axis=1) > 0)]
    segment = np.concatenate([solid, holes])
    tubes = _tubes(layout, segment, np.vstack([outer[solid], -bore[holes]]))
    return Hull(layout, tubes, segment, _corners(layout), is_open, bare.water.water_density, bare.gravity)


def bore_of(bare: Bare, hull: Hull, chosen: Bools) -> Hull:
    """The inside of the chosen segments, where they are hollow and sealed."""
    bore = _areas(bare)[1]
    segment = np.flatnonzero(chosen & ~hull.flooded & (bore.min(axis=1) > 0))
    tubes = _tubes(bare.layout, segment, bore[segment])
    return Hull(bare.layout, tubes, segment, NO_CORNERS, hull.flooded, hull.density, hull.gravity)


def segments_named(bare: Bare, names: Collection[str], *key: str) -> Bools:
    """Those of some members, groups or roles."""
    words = [{name, one.group or name, one.role} for name, one in bare.model.members.items()]
    known = set().union(*words)
    for name in names:
        if name not in known:
            gone = f"member {name} is left out of this stage"
            raise InputError(
                gone if name in bare.whole.members else unknown("member, group or role", name, sorted(known)), *key
            )
    return np.array([not own.isdisjoint(names) for own in words])[bare.layout.segments.member]


def wet_strips(hull: Hull, up: Floats, level: float) -> Wet:
    """The wet area and the waterplane's width along the members. `hull.segment[wet.tube]` are their segments."""
    return cut(hull.tubes, up, level)


def displaced(hull: Hull, up: Floats, level: float, wet: Wet | None = None) -> tuple[float, Floats]:
    """The volume under water, and its first moment about the origin. Give the strips if they are at hand."""
    volume, moment = volume_under(wet or cut(hull.tubes, up, level))
    if len(hull.corners.joint):
        under = hull.corners.volume * _wet_share(hull.corners, up, level)
        return volume + float(under.sum()), moment + under @ hull.corners.xyz
    return volume, moment


def immersion(hull: Hull, up: Floats, level: float) -> Immersion:
    wet, corners = cut(hull.tubes, up, level), hull.corners
    (volume, moment), plane = displaced(hull, up, level, wet), waterplane(hull.tubes, wet)
    depth = level * volume - up @ moment
    if len(corners.joint):
        share, points = _wet_share(corners, up, level), np.c_[-corners.xyz, np.ones(len(corners.joint))]
        plane += (points.T * ((share > 0) & (share < 1)) * corners.volume / (2 * corners.reach)) @ points
        depth += corners.volume @ (corners.reach * share * (1 - share))
    return Immersion(volume, moment, plane, float(depth))


def submerged(hull: Hull) -> tuple[float, Floats]:
    """The whole volume, and its first moment about the origin."""
    return displaced(hull, np.eye(3)[2], levels_between(hull, np.eye(3)[2])[1] + 1)


def levels_between(hull: Hull, up: Floats) -> tuple[float, float]:
    """The level that first wets it, and the one that covers it."""
    (low, high), z = extent(hull.tubes, up), hull.corners.xyz @ up
    return float((z - hull.corners.reach).min(initial=low)), float((z + hull.corners.reach).max(initial=high))


def buoyancy_loads(hull: Hull, up: Floats, level: float) -> LoadSet:
    """With exactly the force and the moment of `displaced`. Of a bore, it is minus the weight of the water in it."""
    layout, wet, lift = hull.layout, cut(hull.tubes, up, level), hull.density * hull.gravity * up
    segment = hull.segment[wet.tube]
    member, first = layout.segments.member[segment], layout.segments.start[segment]
    axes = layout.axes[member]
    force = (wet.area @ TO_LOAD)[:, :, None] * (axes @ lift)[:, None]
    couple = (wet.moment @ TO_LOAD)[:, :, None] * np.einsum("sij,sj->si", axes, np.cross(wet.rising, lift))[:, None]
    strips = StripLoads(member, first + wet.start, first + wet.end, np.concatenate([force, couple], axis=2))
    corners = hull.corners
    on_plates = np.outer(corners.volume * _wet_share(corners, up, level), lift)
    at_corners = forces_near_joints(layout, corners.joint, corners.xyz, on_plates)
    return combine([(1.0, LoadSet(strips=take(strips, strips.end > strips.start))), (1.0, at_corners)])


def _areas(bare: Bare) -> tuple[Floats, Floats]:
    """The outer area and the bore, at both ends of each segment."""
    layout, exposure = bare.layout, bare.masses.exposure
    every, ends = np.arange(len(layout.segments.member)), (layout.segments.start, layout.segments.end)
    outer = np.column_stack([displaced_areas(exposure, every, at)[0] for at in ends])
    own = [layout.property_at("area", every, at) for at in ends]
    steel = np.column_stack([exposure.choose("area", every, area)[0] for area in own])
    bore = outer - steel
    return outer, np.where(bore > 1e-9 * outer, bore, 0.0)


def _tubes(layout: Layout, segment: Ints, area: Floats) -> Tubes:
    member, start, end = (
        part[segment] for part in (layout.segments.member, layout.segments.start, layout.segments.end)
    )
    radius = np.sqrt(np.abs(area) / np.pi)
    return Tubes(layout.points(member, start), layout.axes[member, 0], end - start, radius, np.sign(area[:, 0]))


def _corners(layout: Layout) -> Corners:
    groups = [NO_CORNERS]
    for plates in layout.plates:
        area = corner_areas(plates.corners).sum(axis=2)
        volume = (area * plates.thickness[:, None]).ravel()
        groups.append(Corners(plates.joints.ravel(), plates.corners.reshape(-1, 3), volume, np.cbrt(volume) / 2))
    return Corners(*map(np.concatenate, zip(*groups, strict=True)))


def _wet_share(corners: Corners, up: Floats, level: float) -> Floats:
    return np.clip(0.5 + (level - corners.xyz @ up) / (2 * corners.reach), 0, 1)

"""Static loads as arrays, in the form that the frame takes them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Bools, Floats, Ints, gauss_points, take
from jacket.geometry.layout import Layout


class JointLoads(NamedTuple):
    joint: Ints
    value: Floats  # (loads, 6), global


class PointLoads(NamedTuple):
    member: Ints
    position: Floats
    value: Floats  # (loads, 6), local


class StripLoads(NamedTuple):
    member: Ints
    start: Floats
    end: Floats
    value: Floats  # (strips, 4 Gauss points, 6), local, per length


class Strains(NamedTuple):
    member: Ints
    start: Floats
    end: Floats
    value: Floats  # (lengths, 6): what each section force would work through, were the member free


NO_INDEX, NO_NUMBER = np.zeros(0, dtype=int), np.zeros(0)


@dataclass(frozen=True, eq=False)
class LoadSet:
    joints: JointLoads = field(default=JointLoads(NO_INDEX, np.zeros((0, 6))))
    movements: JointLoads = field(default=JointLoads(NO_INDEX, np.zeros((0, 6))))
    points: PointLoads = field(default=PointLoads(NO_INDEX, NO_NUMBER, np.zeros((0, 6))))
    strips: StripLoads = field(default=StripLoads(NO_INDEX, NO_NUMBER, NO_NUMBER, np.zeros((0, 4, 6))))
    strains: Strains = field(default=Strains(NO_INDEX, NO_NUMBER, NO_NUMBER, np.zeros((0, 6))))


def combine(factored: Iterable[tuple[float, LoadSet]]) -> LoadSet:
    factored = [(1.0, LoadSet()), *factored]
    joined = {}
    for name, empty in vars(LoadSet()).items():
        parts = [getattr(loads, name)._replace(value=factor * getattr(loads, name).value) for factor, loads in factored]
        joined[name] = type(empty)(*map(np.concatenate, zip(*parts, strict=True)))
    return LoadSet(**joined)


def on_members(loads: LoadSet, chosen: Bools) -> LoadSet:
    """The loads along some members, with those on the joints kept."""
    kinds = {name: getattr(loads, name) for name in ("points", "strips", "strains")}
    return replace(loads, **{name: take(kind, chosen[kind.member]) for name, kind in kinds.items()})


def global_strips(layout: Layout, member: Ints, start: Floats, end: Floats, load: Floats) -> LoadSet:
    """Strips from a load per length in global axes at each Gauss point."""
    value = np.zeros((len(member), 4, 6))
    value[:, :, :3] = load.reshape(-1, 4, 3) @ layout.axes[member].mT
    return LoadSet(strips=StripLoads(member, start, end, value))


def forces_near_joints(layout: Layout, joint: Ints, xyz: Floats, force: Floats) -> LoadSet:
    """Forces at points, each carried rigidly to its joint."""
    return LoadSet(joints=JointLoads(joint, np.hstack([force, np.cross(xyz - layout.xyz[joint], force)])))


def resultant(loads: Floats, points: Floats, origin: Floats) -> Floats:
    """Six totals about the origin, from global forces and moments (points, 6, ...) at points."""
    arms = (points - origin).reshape(len(points), 3, *[1] * (loads.ndim - 2))
    moments = loads[:, 3:] + np.cross(arms, loads[:, :3], axis=1)
    return np.concatenate([loads[:, :3].sum(axis=0), moments.sum(axis=0)])


def totals(layout: Layout, loads: LoadSet) -> Floats:
    """The six totals of a load set, from its own geometry and not from the frame's matrices."""
    strips = loads.strips
    weight = np.outer(strips.end - strips.start, GAUSS_WEIGHTS)[:, :, None]
    member = np.concatenate([loads.points.member, strips.member.repeat(4)])
    position = np.concatenate([loads.points.position, gauss_points(strips.start, strips.end).ravel()])
    local = np.concatenate([loads.points.value, (strips.value * weight).reshape(-1, 6)])
    along = (local.reshape(-1, 2, 3) @ layout.axes[member]).reshape(-1, 6)
    on_joints = resultant(loads.joints.value, layout.xyz[loads.joints.joint], layout.origin)
    return on_joints + resultant(along, layout.points(member, position), layout.origin)

"""The loads that a case lists: on joints, at points and along lines."""

from collections.abc import Mapping, Sequence

import numpy as np

from jacket.arrays import Floats, Ints, gauss_points, pairs
from jacket.loads.loadset import JointLoads, LoadSet, PointLoads, StripLoads
from jacket.model.cases import LineLoad, LoadCase, PointLoad
from jacket.model.layout import Layout


def applied_loads(layout: Layout, case: LoadCase) -> LoadSet:
    movements = _on_joints(layout, case.movements)
    return LoadSet(
        joints=_on_joints(layout, case.joints),
        movements=movements._replace(value=movements.value * np.repeat([1.0, np.pi / 180], 3)),
        points=_at_points(layout, case.point_loads),
        strips=_along_lines(layout, case.line_loads),
    )


def _on_joints(layout: Layout, values: Mapping[str, Sequence[float]]) -> JointLoads:
    joint = np.array([layout.joint_index[name] for name in values], dtype=int)
    return JointLoads(joint, np.array(list(values.values()), dtype=float).reshape(-1, 6))


def _localise(layout: Layout, loads: Sequence[PointLoad | LineLoad], vectors: list) -> tuple[Ints, Floats]:
    """The member of each load, and its two vectors in that member's axes."""
    member = np.array([layout.member_index[load.member] for load in loads], dtype=int)
    given = np.array(vectors, dtype=float).reshape(-1, 2, 3)
    local = np.array([load.axes == "local" for load in loads], dtype=bool)[:, None, None]
    return member, np.where(local, given, given @ layout.axes[member].mT)


def _at_points(layout: Layout, loads: Sequence[PointLoad]) -> PointLoads:
    member, value = _localise(layout, loads, [(load.force, load.moment) for load in loads])
    return PointLoads(member, np.minimum([load.at for load in loads], layout.length[member]), value.reshape(-1, 6))


def _along_lines(layout: Layout, loads: Sequence[LineLoad]) -> StripLoads:
    member, ends = _localise(layout, loads, [(load.load, load.end_load or load.load) for load in loads])
    start = np.array([load.start for load in loads], dtype=float)
    end = np.minimum([load.end or np.inf for load in loads], layout.length[member])

    load, segment = pairs(member, layout.segments.member)
    a, b = np.maximum(start[load], layout.segments.start[segment]), np.minimum(end[load], layout.segments.end[segment])
    load, a, b = load[b > a], a[b > a], b[b > a]
    t = ((gauss_points(a, b) - start[load, None]) / (end - start)[load, None])[:, :, None]
    value = np.zeros((len(load), 4, 6))
    value[:, :, :3] = (1 - t) * ends[load, None, 0] + t * ends[load, None, 1]
    return StripLoads(member[load], a, b, value)


def load_breaks(loads: LoadSet) -> tuple[Ints, Floats]:
    """Where straight line loads start, end and change sign. Shear and moment change course there."""
    strips = loads.strips
    x, q = gauss_points(strips.start, strips.end), strips.value
    rise = q[:, 3] - q[:, 0]
    zero = x[:, :1] - q[:, 0] * (x[:, 3:] - x[:, :1]) / np.where(rise == 0, np.nan, rise)
    strip, direction = np.nonzero((zero > strips.start[:, None]) & (zero < strips.end[:, None]))
    member = np.concatenate([strips.member, strips.member, strips.member[strip]])
    return member, np.concatenate([strips.start, strips.end, zero[strip, direction]])

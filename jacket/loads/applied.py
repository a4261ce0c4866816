"""The loads that a case lists: on joints, at points, along lines, on plates, and by heat."""

from collections.abc import Mapping, Sequence

import numpy as np

from jacket.arrays import Floats, Ints, gauss_points, pairs, subdivide
from jacket.errors import InputError
from jacket.geometry.layout import Layout
from jacket.loads.loadset import JointLoads, LoadSet, PointLoads, Strains, StripLoads, combine
from jacket.loads.plates import pressure_loads
from jacket.model.cases import LineLoad, LoadCase, PointLoad, ThermalLoad
from jacket.model.sections import Cone, both

UNDER_MOMENT = 32  # stations on a distributed moment, where the shear is no longer the moment's slope
# Steps of even strain where the temperature or the size changes; odd, so that they fall between the stations.
HEATED_PARTS = 63


def applied_loads(layout: Layout, case: LoadCase) -> LoadSet:
    movements = _on_joints(layout, case.movements)
    listed = LoadSet(
        joints=_on_joints(layout, case.joints),
        movements=movements._replace(value=movements.value * np.repeat([1.0, np.pi / 180], 3)),
        points=_at_points(layout, case.point_loads),
        strips=_along_lines(layout, case.line_loads),
        strains=_by_heat(layout, case.thermal_loads),
    )
    return combine([(1.0, listed), (1.0, pressure_loads(layout, case.pressures))])


def _on_joints(layout: Layout, values: Mapping[str, Sequence[float]]) -> JointLoads:
    joint = np.array([layout.joint_index[name] for name in values], dtype=int)
    return JointLoads(joint, np.array(list(values.values()), dtype=float).reshape(-1, 6))


def _localise(layout: Layout, loads: Sequence[PointLoad | LineLoad], vectors: list, each: int) -> tuple[Ints, Floats]:
    """The member of each load, and its vectors in that member's axes."""
    member = np.array([layout.member_index[load.member] for load in loads], dtype=int)
    given = np.array(vectors, dtype=float).reshape(-1, each, 3)
    local = np.array([load.axes == "local" for load in loads], dtype=bool)[:, None, None]
    return member, np.where(local, given, given @ layout.axes[member].mT)


def _at_points(layout: Layout, loads: Sequence[PointLoad]) -> PointLoads:
    member, value = _localise(layout, loads, [(load.force, load.moment) for load in loads], 2)
    return PointLoads(member, np.minimum([load.at for load in loads], layout.length[member]), value.reshape(-1, 6))


def _along_lines(layout: Layout, loads: Sequence[LineLoad]) -> StripLoads:
    vectors = [(load.load, load.moment, load.end_load or load.load, load.end_moment or load.moment) for load in loads]
    member, ends = _localise(layout, loads, vectors, 4)
    ends, segments = ends.reshape(-1, 2, 6), layout.segments
    start = np.array([load.start for load in loads], dtype=float)
    end = np.minimum([load.end or np.inf for load in loads], layout.length[member])

    load, segment = pairs(member, segments.member)
    a, b = np.maximum(start[load], segments.start[segment]), np.minimum(end[load], segments.end[segment])
    load, a, b = load[b > a], a[b > a], b[b > a]
    t = ((gauss_points(a, b) - start[load, None]) / (end - start)[load, None])[:, :, None]
    return StripLoads(member[load], a, b, (1 - t) * ends[load, None, 0] + t * ends[load, None, 1])


def _by_heat(layout: Layout, loads: Sequence[ThermalLoad]) -> Strains:
    """The warmer face lengthens, which bends the member in the hogging sense."""
    member = np.array([layout.member_index[load.member] for load in loads], dtype=int)
    load, segment = pairs(member, layout.segments.member)
    start, end = layout.segments.start[segment], layout.segments.end[segment]
    tapers = np.array([isinstance(one, Cone) for one in layout.sections], dtype=bool)[layout.segments.section[segment]]
    varies = tapers | np.array([np.ptp(heat.change) > 0 for heat in loads], dtype=bool)[load]
    parent, start, end = subdivide(start, end, np.where(varies, (end - start) / HEATED_PARTS, np.inf))
    load, segment = load[parent], segment[parent]
    own = np.array([layout.property_at(name, segment, (start + end) / 2) for name in ("width", "depth")]).T
    value = np.zeros((len(load), 6))
    for row, heat in enumerate(loads[i] for i in load):
        across, (first, last) = np.array(heat.across or own[row]), both(heat.change)
        if any(heat.gradient) and not across.all():
            raise InputError(f"the section of {heat.member} has no size, so a gradient needs `across`", "thermal_loads")
        mean = first + (last - first) * (start[row] + end[row]) / (2 * layout.length[member[load[row]]])
        value[row, [0, 5, 4]] = heat.expansion * np.array(
            [mean, *(-np.array(heat.gradient) / np.maximum(across, 1e-30))]
        )
    return Strains(member[load], start, end, value)


def load_breaks(loads: LoadSet) -> tuple[Ints, Floats]:
    """Where straight line loads start, end and change sign. Shear and moment change course there."""
    strips = loads.strips
    x, q = gauss_points(strips.start, strips.end), strips.value
    rise = q[:, 3] - q[:, 0]
    zero = x[:, :1] - q[:, 0] * (x[:, 3:] - x[:, :1]) / np.where(rise == 0, np.nan, rise)
    strip, direction = np.nonzero((zero > strips.start[:, None]) & (zero < strips.end[:, None]))
    bent = q[:, :, 4:].any(axis=(1, 2))
    dense = np.linspace(strips.start[bent], strips.end[bent], UNDER_MOMENT + 1).T.ravel()
    member = [strips.member, strips.member, strips.member[strip], strips.member[bent].repeat(UNDER_MOMENT + 1)]
    return np.concatenate(member), np.concatenate([strips.start, strips.end, zero[strip, direction], dense])

"""Wind on members, plates and areas: ½ rho u² Cs times the area projected across the wind."""

import numpy as np

from jacket.arrays import Floats, Ints, split
from jacket.frame.links import load_shares
from jacket.frame.shells import shell_normals
from jacket.geometry.layout import Layout
from jacket.loads.exposure import ON_BOUNDARY, Exposure
from jacket.loads.flow import unit_vector
from jacket.loads.loadset import JointLoads, LoadSet, StripLoads, combine
from jacket.loads.plates import corner_loads
from jacket.model.wind import Wind, WindArea
from jacket.sea.wind import api_wind, power_law

CUT_HEIGHTS = np.array([0, 0.1, 1, 3, 10, 30, 90])  # m; the profile bends most near the water


def wind_speed(wind: Wind, height: Floats) -> Floats:
    if isinstance(wind.profile, str):
        return api_wind(wind.speed, height, wind.gust)
    return power_law(wind.speed, wind.reference_height, wind.profile, height)


def wind_pressure(wind: Wind, height: Floats) -> Floats:
    return wind.air_density / 2 * wind_speed(wind, height) ** 2 * (height > 0)


def wind_loads(exposure: Exposure, wind: Wind, heading: float, still_water: float) -> LoadSet:
    layout, along = exposure.layout, unit_vector(heading)
    level = still_water if wind.still_water is None else wind.still_water
    parts = [_on_members(exposure, wind, along, level), _on_plates(layout, wind, along, level)] if wind.members else []
    for name, area in layout.wind_areas.items():
        if wind.areas is None or name in wind.areas or area.group in wind.areas:
            parts.append(area_loads(layout, area, float(wind_pressure(wind, np.array(area.centre[2] - level))), along))
    return combine((1.0, part) for part in parts)


def _on_members(exposure: Exposure, wind: Wind, along: Floats, level: float) -> LoadSet:
    layout = exposure.layout
    segments, every = layout.segments, np.arange(len(layout.segments.member))
    cuts = layout.crossings(every, np.append(level + CUT_HEIGHTS, wind.shielded))
    segment, start, end = split(segments.start, segments.end, cuts)
    dry = layout.points(segments.member[segment], (start + end) / 2)[:, 2] > level
    strip, start, end = segment[dry], start[dry], end[dry]
    value = np.zeros((4 * len(strip), 6))
    value[:, 1:3] = wind_at_points(exposure, wind, along, level, *layout.strip_points(strip, start, end)).T
    return LoadSet(strips=StripLoads(segments.member[strip], start, end, value.reshape(-1, 4, 6)))


def wind_at_points(
    exposure: Exposure, wind: Wind, along: Floats, level: float, segment: Ints, position: Floats
) -> Floats:
    """Load per length along local y and z: in proportion to the sine of the member's angle to the wind."""
    layout = exposure.layout
    member = layout.segments.member[segment]
    shape = np.where(layout.round[layout.segments.section[segment]], wind.tube_factor, wind.flat_factor)
    z = layout.points(member, position)[:, 2]
    pressure = shape * wind_pressure(wind, z - level)
    for bottom, top in wind.shielded:
        pressure[(z >= bottom - ON_BOUNDARY) & (z <= top + ON_BOUNDARY)] = 0.0
    return pressure * exposure.widths(segment, position) * (layout.axes[member, 1:] @ along).T


def _on_plates(layout: Layout, wind: Wind, along: Floats, level: float) -> LoadSet:
    parts = []
    for plates in layout.plates:
        normal = shell_normals(plates.corners)
        pressure = wind.flat_factor * wind_pressure(wind, plates.corners[:, :, 2] - level) * (normal @ along)[:, None]
        parts.append((1.0, corner_loads(layout, plates, pressure[:, :, None] * normal[:, None])))
    return combine(parts)


def area_loads(layout: Layout, area: WindArea, pressure: float, along: Floats) -> LoadSet:
    size = np.array(area.area, dtype=float)
    if area.kind == "flat":
        projected = size * (size @ along) / (np.linalg.norm(size) or 1.0)
    else:
        projected = np.abs(size if area.kind == "faces" else size[0]) * along
    joints = np.array([layout.joint_index[joint] for joint in area.joints])
    shares = load_shares(layout.xyz[joints], np.array(area.centre)) @ (pressure * area.shape_factor * projected)
    return LoadSet(joints=JointLoads(joints, shares))

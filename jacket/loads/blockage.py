"""The factor by which the platform slows the current that passes through it."""

from collections.abc import Callable

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Floats, Ints
from jacket.errors import InputError
from jacket.loads.coefficients import hydrodynamics
from jacket.loads.exposure import Exposure
from jacket.loads.flow import unit_vector
from jacket.loads.strips import wet_strips
from jacket.loads.water import Water, current_profile
from jacket.model.environment import Blockage
from jacket.piles.plan import end_on_heading, pile_heads
from jacket.sea.morison import API_BLOCKAGE, actuator_disk_blockage, api_blockage, dean_cd


def blockage_rule(exposure: Exposure, water: Water) -> Callable[[float], float]:
    """The factor as a function of the current's heading."""
    rule, layout = water.sea.blockage, exposure.layout
    if rule == "actuator-disk":
        return _actuator_disk(exposure, water)
    if rule == "api":
        legs = len(pile_heads(layout))
        if legs not in API_BLOCKAGE:
            raise InputError(
                f"the API table covers 3, 4, 6 or 8 legs and the supports show {legs}; give the number, as in "
                '{ legs = 4 }, or use "actuator-disk"',
                "blockage",
            )
        rule = Blockage(legs)
    if isinstance(rule, Blockage) and rule.elevation is not None:
        return _disk_at_elevation(exposure, water, rule.elevation)
    if isinstance(rule, Blockage):
        count, end_on = rule.legs or 0, end_on_heading(layout) if rule.end_on is None else rule.end_on
        return lambda heading: api_blockage(count, heading - end_on)
    return lambda heading: float(rule)


def _drag_widths(exposure: Exposure, water: Water, segment: Ints, position: Floats) -> Floats:
    """Cd D along local y and z."""
    hydro = hydrodynamics(exposure, water, segment, position)
    reynolds = np.abs(current_profile(water.site, water.sea)[1]).max() * hydro.diameter / water.site.viscosity
    return (hydro.cd * np.where(hydro.follows_speed, dean_cd(reynolds), 1.0) * hydro.diameter)[:2]


def _disk_at_elevation(exposure: Exposure, water: Water, elevation: float) -> Callable[[float], float]:
    """As SACS computes it: the members cut at one level, against their width across the current."""
    layout, segments = exposure.layout, exposure.layout.segments
    level = np.array([elevation + 1e-6])  # just clear of any joints there
    position = layout.crossings(np.arange(len(segments.member)), level)[:, 0]
    cut = np.flatnonzero((position > segments.start) & (position <= segments.end))
    if not len(cut):
        raise InputError(f"no member passes the elevation {elevation:.4g} m", "blockage")
    drag = float(_drag_widths(exposure, water, cut, position[cut]).mean(axis=0).sum())
    xyz = layout.points(segments.member[cut], position[cut])

    def factor(heading: float) -> float:
        width = float(np.ptp(xyz @ unit_vector(heading + 90)))
        return actuator_disk_blockage(drag, width) if width > 1e-3 else 1.0

    return factor


def _actuator_disk(exposure: Exposure, water: Water) -> Callable[[float], float]:
    """Drag areas and outline are both projected across the current, from the mudline to still water."""
    from scipy.spatial import ConvexHull, QhullError

    layout = exposure.layout
    strips = wet_strips(exposure, Water(water.site, water.sea, None))
    member = layout.segments.member[strips.segment]
    widths = _drag_widths(exposure, water, *layout.strip_points(strips.segment, strips.start, strips.end))
    areas = widths.reshape(2, -1, 4) @ GAUSS_WEIGHTS * (strips.end - strips.start)
    corners = np.vstack([layout.points(member, strips.start), layout.points(member, strips.end)])

    def factor(heading: float) -> float:
        facing = (layout.axes[member, 1:] @ unit_vector(heading)).T
        try:
            outline = ConvexHull(np.column_stack([corners @ unit_vector(heading + 90), corners[:, 2]])).volume
        except (QhullError, ValueError):  # a lone caisson has no outline, and API gives it no blockage
            return 1.0
        return actuator_disk_blockage(float(np.linalg.norm(areas * facing, axis=0).sum()), outline)

    return factor

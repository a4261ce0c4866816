"""The factor by which the platform slows the current that passes through it."""

from collections.abc import Callable

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS
from jacket.errors import InputError
from jacket.loads.coefficients import hydrodynamics
from jacket.loads.exposure import Exposure
from jacket.loads.flow import unit_vector
from jacket.loads.piles import end_on_heading, pile_heads
from jacket.loads.strips import wet_strips
from jacket.loads.water import Water, current_profile
from jacket.model.environment import ApiBlockage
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
        rule = ApiBlockage(legs)
    if isinstance(rule, ApiBlockage):
        count, end_on = rule.legs, end_on_heading(layout) if rule.end_on is None else rule.end_on
        return lambda heading: api_blockage(count, heading - end_on)
    return lambda heading: float(rule)


def _actuator_disk(exposure: Exposure, water: Water) -> Callable[[float], float]:
    """Drag areas and outline are both projected across the current, from the mudline to still water."""
    from scipy.spatial import ConvexHull, QhullError

    layout = exposure.layout
    strips = wet_strips(layout, Water(water.site, water.sea, None))
    member = layout.segments.member[strips.segment]
    hydro = hydrodynamics(exposure, water, *layout.strip_points(strips.segment, strips.start, strips.end))
    reynolds = np.abs(current_profile(water.site, water.sea)[1]).max() * hydro.diameter / water.site.viscosity
    cd = hydro.cd * np.where(hydro.follows_speed, dean_cd(reynolds), 1.0)
    areas = (cd * hydro.diameter)[:2].reshape(2, -1, 4) @ GAUSS_WEIGHTS * (strips.end - strips.start)
    corners = np.vstack([layout.points(member, strips.start), layout.points(member, strips.end)])

    def factor(heading: float) -> float:
        facing = (layout.axes[member, 1:] @ unit_vector(heading)).T
        try:
            outline = ConvexHull(np.column_stack([corners @ unit_vector(heading + 90), corners[:, 2]])).volume
        except (QhullError, ValueError):  # a lone caisson has no outline, and API gives it no blockage
            return 1.0
        return actuator_disk_blockage(float(np.linalg.norm(areas * facing, axis=0).sum()), outline)

    return factor

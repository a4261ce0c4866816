"""The static loads that follow from the structure itself: weight, acceleration and wind."""

from jacket.geometry.layout import Layout
from jacket.loads.exposure import expose
from jacket.loads.loadset import LoadSet, combine
from jacket.loads.motion import motion_loads, motion_of
from jacket.loads.weight import platform_masses, weight_loads
from jacket.loads.wind import wind_loads
from jacket.model.cases import LoadCase, is_moving, weight_of


def is_generating(case: LoadCase) -> bool:
    return bool(case.weight or case.wind or is_moving(case))


def feels_level(case: LoadCase) -> bool:
    """Whether its loads depend on the water level of the sea that it is combined with."""
    return any(part and part.still_water is None for part in (weight_of(case), case.wind))


def generated_loads(layout: Layout, case: LoadCase, still_water: float) -> LoadSet:
    if not is_generating(case):
        return LoadSet()
    exposure, weight, parts = expose(layout, case.overrides), weight_of(case), []
    if weight:
        level = still_water if weight.still_water is None else weight.still_water
        parts.append(weight_loads(platform_masses(exposure, level, weight.below_mudline), weight))
    if is_moving(case):
        parts.append(motion_loads(platform_masses(exposure, still_water), motion_of(case), case.mass_factor))
    if case.wind:
        parts.append(wind_loads(exposure, case.wind, case.wind.heading or 0.0, still_water))
    return combine((1.0, part) for part in parts)

"""The water inside a compartment."""

from typing import Literal, NamedTuple

import numpy as np

from jacket.analysis.installation.afloat.hull import Hull, Immersion, immersion, levels_between
from jacket.arrays import Floats

ATMOSPHERE = 101325.0


class Ballast(NamedTuple):
    bore: Hull
    capacity: float
    state: Literal["filled", "open", "unvented"]
    volume: float = 0.0  # of water: what it holds if filled, or what it held when its vent was shut


class Water(NamedTuple):
    level: float  # inside, as a value of up · p
    held: Immersion
    pressure: float  # of the air above it, absolute
    energy: float  # of the water and the air, over ρ g
    stiffness: Floats  # the second derivatives of that energy by (up, level of the sea)


def water_in(ballast: Ballast, up: Floats, sea: float) -> Water:
    bore, air = ballast.bore, ballast.capacity - ballast.volume
    if ballast.state == "open":
        held = immersion(bore, up, sea)
        return Water(sea, held, ATMOSPHERE, -held.depth, -held.waterplane)
    trapped = ballast.state == "unvented" and air > 1e-9 * ballast.capacity
    head = ATMOSPHERE / (bore.density * bore.gravity)
    level, held = level_holding(bore, up, ballast.capacity, air, (sea, head) if trapped else None)
    energy, area, squeeze = (level - sea) * held.volume - held.depth, held.waterplane[3, 3], 1.0
    if trapped:
        squeeze = air / (ballast.capacity - held.volume)
        energy += head * air * (np.log(squeeze) + 1 / squeeze - 1)
        area += air / (head * squeeze**2)  # the air gives way as a larger surface would
    free_surface = held.waterplane - np.outer(held.waterplane[3], held.waterplane[3]) / max(area, 1e-12)
    return Water(level, held, ATMOSPHERE * squeeze, float(energy), -free_surface)


def level_holding(
    hull: Hull, up: Floats, capacity: float, air: float, trapped: tuple[float, float] | None = None
) -> tuple[float, Immersion]:
    """The level that leaves a volume of air above it, by Newton's method within a bracket.

    Air that is `trapped` (the sea's level, and the atmosphere as a head) obeys Boyle's law instead.
    """
    low, high = levels_between(hull, up)
    level = high - (high - low) * air / capacity
    if trapped:
        high = min(high, trapped[0] + trapped[1])  # above this the air would be at less than a vacuum
        level = low = min(low, trapped[0] - 1e-6)
    for _ in range(100):
        held, room, give = immersion(hull, up, level), air, 0.0
        if trapped:
            pressure = trapped[1] + trapped[0] - level
            room = air * trapped[1] / pressure
            give = room / pressure
        excess, slope = held.volume + room - capacity, held.waterplane[3, 3] + give
        if abs(excess) < 1e-11 * capacity:
            break
        if trapped and excess > 0 and level == low:  # the air expands beyond the bore, and some of it escapes
            break
        low, high = (low, level) if excess > 0 else (level, high)
        guess = level - excess / slope if slope > 0 else low
        level = guess if low < guess < high else (low + high) / 2
    return level, held

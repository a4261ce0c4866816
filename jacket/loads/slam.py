"""Slam: the water's velocity as the surface rises through a member, and the load that it gives."""

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.geometry.layout import Layout
from jacket.loads.flow import unit_vector
from jacket.loads.water import Water, current_profile
from jacket.model.environment import towards
from jacket.model.members import is_wishbone
from jacket.sea.current import profile_level
from jacket.sea.wave import RegularWave

FRONT = np.linspace(np.pi, 0, 721)  # theta, from the trough up the front of the wave to its crest


def slam_load(density: float, coefficient: Real, diameter: Real, velocity: Real) -> Real:
    """Per length: ½ ρ Cs D v².

    >>> round(slam_load(1025, np.pi, 0.61, 4.0))
    15714
    """
    return density / 2 * coefficient * diameter * velocity**2


def near_level(layout: Layout, slope: float) -> Bools:
    """The members that slam concerns. The deck's are a matter of wave in deck."""
    level = np.abs(layout.axes[:, 0, 2]) <= np.sin(np.radians(slope)) + 1e-9
    own = np.array([one.check and not is_wishbone(one) for one in layout.members], dtype=bool)
    return level & own & (layout.role != "deck")


def splash_zone(water: Water) -> tuple[float, float]:
    """The elevations of the trough and the crest."""
    assert water.wave is not None
    surface = water.level + water.wave.surface(FRONT[::10])
    return float(surface.min()), float(surface.max())


def rising_through(wave: RegularWave, z: Floats) -> Floats:
    """The theta at which the surface rises through each level; that of the trough or the crest beyond them."""
    return np.interp(z, np.maximum.accumulate(wave.surface(FRONT)), FRONT)


def water_velocity(water: Water, heading: float, theta: Floats, z: Floats) -> Floats:
    """Of the wave and the unblocked current together, (..., 3), with z from the sea's still water."""
    wave, sea, (theta, z) = water.wave, water.sea, (theta, z + np.zeros_like(theta))
    found, level = np.zeros((*z.shape, 3)), z
    if wave:
        flow = wave.kinematics(theta, z)
        found += np.multiply.outer(sea.kinematics_factor * flow.u, unit_vector(heading))
        found[..., 2] = flow.w
    if sea.current:
        if wave:
            level = profile_level(z, wave.surface(theta), water.depth, wave.k, sea.current.stretching)
        current = np.interp(level, *current_profile(water.site, sea))
        current = current * np.exp(1j * np.radians(towards(sea.current, heading)))
        found[..., 0] += current.real
        found[..., 1] += current.imag
    return found

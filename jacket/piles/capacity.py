"""A pile's ultimate axial capacity against its penetration."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, subdivide
from jacket.piles import soil_profile as ground
from jacket.piles.placement import PlacedPile


class Capacity(NamedTuple):
    """Ultimate values for a tip at each penetration (API RP 2A-WSD 21st edition, 6.4)."""

    penetration: Floats
    outside: Floats  # shaft friction, which is also the capacity in tension
    plugged: Floats  # end bearing on the whole section
    unplugged: Floats  # on the steel, with the friction inside
    weight: Floats  # of the steel under water

    @property
    def compression(self) -> Floats:
        return self.outside + np.minimum(self.plugged, self.unplugged)


def capacity(placed: PlacedPile, length: float, gravity: float, water_density: float) -> Capacity:
    """For every length of pile up to that given, in steps of a quarter of a metre or less."""
    _, start, end = subdivide(*placed.pieces(length), min(0.25, length / 100))
    middle = (start + end) / 2
    D, t, factor = placed.sizes(middle)
    friction = factor * (end - start) * ground.unit_friction(placed.soil, placed.depth(middle))
    bearing = ground.unit_bearing(placed.soil, placed.depth(end) - 1e-9)
    steel, inside = np.pi * t * (D - t), np.cumsum(friction * np.pi * (D - 2 * t))
    plugged, unplugged = bearing * np.pi * D**2 / 4, bearing * steel + inside
    if placed.pile.end_area is not None:
        plugged = unplugged = bearing * placed.pile.end_area
    density = np.array([material.density for material in placed.materials])[placed.segment(middle)]
    weight = np.cumsum(gravity * np.maximum(density - water_density, 0.0) * steel * (end - start))
    return Capacity(placed.depth(end) / -placed.down[2], np.cumsum(friction * np.pi * D), plugged, unplugged, weight)

"""The axial capacity of close piles in clay, which may fail as one block with the soil between them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components

from jacket.arrays import Floats, Ints
from jacket.piles import soil_profile as ground
from jacket.piles.capacity import Capacity
from jacket.piles.groups import Groups
from jacket.piles.placement import PlacedPile
from jacket.soil.curves import CLAY_BEARING

ROUND = np.exp(1j * np.radians(np.arange(0, 360, 2)))


class BlockCapacity(NamedTuple):
    """Ultimate values, for each change of depth that was asked for."""

    perimeter: Floats
    area: Floats
    side: Floats  # which is also the capacity in tension
    base: Floats
    friction: Floats  # of the same piles one by one, summed
    bearing: Floats

    @property
    def in_compression(self) -> Floats:
        """The group's efficiency."""
        return _ratio(self.side + self.base, self.friction + self.bearing)

    @property
    def in_tension(self) -> Floats:
        return _ratio(self.side, self.friction)


def _ratio(block: Floats, piles: Floats) -> Floats:
    return np.where(block < piles * (1 - 1e-9), block / np.maximum(piles, 1e-100), 1.0)


def blocks(groups: Groups) -> list[Ints]:
    """Each set of piles that is linked at some close spacing, so that a tight cluster in a loose one is tried too."""
    spacing, found = np.minimum(groups.spacing, groups.spacing.T).round(2), dict[tuple, Ints]()
    for reach in np.unique(spacing[groups.close]) if groups.rule != "none" else ():
        count, label = connected_components(groups.close & (spacing <= reach))
        found |= {tuple(rows): rows for i in range(count) if len(rows := np.flatnonzero(label == i)) > 1}
    return list(found.values())


def _outline(piles: Sequence[PlacedPile], depth: float) -> tuple[float, float]:
    """The perimeter and the area of a band drawn tight round the piles."""
    from scipy.spatial import ConvexHull

    points = np.concatenate([x + 1j * y + D / 2 * ROUND for x, y, D in (pile.circle(depth) for pile in piles)])
    hull = ConvexHull(np.column_stack([points.real, points.imag]))
    return hull.area, hull.volume  # as they are named in three dimensions


def block_capacity(piles: Sequence[PlacedPile], curves: Sequence[Capacity], deeper: Floats) -> BlockCapacity:
    """With every tip `deeper` than it is: su on the block's perimeter and 9 su on its base.

    The block ends at the highest tip, and longer piles add what they carry below it. In sand the piles act one by one.
    """

    levels = [
        np.append(pile.head_depth, -pile.down[2] * one.penetration) for pile, one in zip(piles, curves, strict=True)
    ]

    def of_each(values: Sequence[Floats], depths: Sequence[Floats]) -> Floats:
        return np.array(
            [np.interp(z, at, np.append(0.0, value)) for at, value, z in zip(levels, values, depths, strict=True)]
        )

    def strength(depths: Floats) -> Floats:
        return np.mean([ground.clay_strength(pile.soil, depths) for pile in piles], axis=0)

    built, shafts = np.array([pile.tip_depth for pile in piles]), [curve.outside for curve in curves]
    tips, bottom = list(built[:, None] + deeper), np.maximum(built.min() + deeper, 0.0)
    friction = of_each(shafts, tips).sum(axis=0)
    bearing = of_each([curve.compression - curve.outside for curve in curves], tips)
    perimeter, area = _outline(piles, built.min() / 2)[0], _outline(piles, built.min())[1]

    steps = [z for pile in piles for z in ground.changes(pile.soil) if z < bottom.max()]
    z = np.union1d(np.linspace(0.0, bottom.max(), 401), steps)
    su, alone = strength((z[:-1] + z[1:]) / 2), np.diff(of_each(shafts, [z] * len(piles)).sum(axis=0))
    gained = np.where(np.isnan(su), 0.0, su * perimeter * np.diff(z) - alone)
    side = friction + np.interp(bottom, z, np.cumsum([0.0, *gained]))

    su, longer = strength(bottom), built > built.min() + max(pile.tubes[-1].diameter for pile in piles)
    base = np.where(np.isnan(su), bearing.sum(axis=0), CLAY_BEARING * su * area + bearing[longer].sum(axis=0))
    same = np.ones_like(side)
    return BlockCapacity(perimeter * same, area * same, side, base, friction, bearing.sum(axis=0))

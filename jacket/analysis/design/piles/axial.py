"""A pile's axial capacity, alone and in its group, and the penetration that it needs."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Basis, Situation
from jacket.analysis.design.results import PileCheck
from jacket.arrays import Floats, take
from jacket.codes.interaction import calculation
from jacket.codes.quantities import Calculation, Step
from jacket.geometry.layout import Layout
from jacket.model.piles import known_depth
from jacket.piles.block import BlockCapacity, block_capacity, blocks
from jacket.piles.capacity import Capacity, capacity
from jacket.piles.foundation import Foundation
from jacket.piles.placement import PlacedPile

DEEPEST = 16  # times its length: how far the penetration that a pile needs is looked for
LABELS = "axial capacity in compression", "axial capacity in tension"


class InGroup(NamedTuple):
    """A pile's capacity against its penetration, while its neighbours lengthen as it does."""

    alone: Capacity
    blocks: dict[tuple[str, ...], BlockCapacity]  # that it is part of, by their piles

    @property
    def efficiencies(self) -> Floats:
        """In compression and in tension."""
        each = [(block.in_compression, block.in_tension) for block in self.blocks.values()]
        return np.array([np.ones((2, len(self.alone.outside))), *each]).min(axis=0)

    @property
    def ultimate(self) -> Floats:
        return self.efficiencies * [self.alone.compression, self.alone.outside]


Capacities = Callable[[int, float], InGroup]  # by the pile's row, and the reach of `capacity_curve`


def safety_factor(basis: Basis, situation: Situation) -> float:
    """API Table 9.1; the other codes' factors are recalled, and may be changed among the rules."""
    if situation.accidental:
        return 1.0
    if basis.code == "api-wsd":
        return 1.5 if situation.storm else 2.0
    if basis.code == "norsok":
        return basis.rules["norsok_pile_factor"]
    return basis.rules["iso_pile_storm_factor" if situation.storm else "iso_pile_operating_factor"]


def capacity_curve(layout: Layout, pile: PlacedPile, reach: float) -> Capacity:
    """To `reach` times the pile's length, or as far as the soil is known."""
    length = min((known_depth(pile.soil) - pile.head_depth) / -pile.down[2], reach * pile.length)
    return capacity(pile, length, layout.gravity, layout.site.water_density if layout.site else 1025.0)


def capacities(layout: Layout, foundation: Foundation) -> Capacities:
    placed, every = foundation.placed, blocks(foundation.groups)
    curve = cache(lambda row, reach: capacity_curve(layout, placed[row], reach))

    @cache
    def in_group(row: int, reach: float) -> InGroup:
        alone, found = curve(row, reach), {}
        deeper = (alone.penetration - placed[row].pile.penetration) * -placed[row].down[2]
        for rows in (rows for rows in every if row in rows):
            piles = [placed[i] for i in rows]
            found[tuple(pile.joint for pile in piles)] = block_capacity(piles, [curve(i, reach) for i in rows], deeper)
        return InGroup(alone, found)

    return in_group


def required_penetration(
    curves: Callable[[float], InGroup], built: float, pushes: Floats, pulls: Floats, factors: Floats, passes: bool
) -> float | None:
    """From the tip, up for as long as the capacity is enough, or else down until it is. Loads are by case."""
    for reach in (1,) if passes else (2, DEEPEST):
        curve, (compression, tension) = curves(reach).alone, curves(reach).ultimate
        needed = ((pushes[:, None] + curve.weight) * factors[:, None]).max(axis=0)
        enough = (compression >= needed) & (tension >= (pulls * factors).max())
        if passes:
            enough[-1] = True  # the tip itself, whatever the rounding
            found = curve.penetration[np.logical_and.accumulate(enough[::-1])[::-1]]
        else:
            found = curve.penetration[enough & (curve.penetration > built)]
        if len(found):
            return max(float(found[0]), 0.0)
    return None


def _block_steps(group: InGroup, sense: str) -> dict[str, Step]:
    """Of the block that is weakest in compression, "c", or in tension, "t"."""

    def strength(names: tuple[str, ...]) -> float:
        b = take(group.blocks[names], -1)
        return float(b.side + b.base * (sense == "c")) / max(float(b.friction + b.bearing * (sense == "c")), 1.0)

    names = min(group.blocks, key=strength)
    block = take(group.blocks[names], -1)
    steps = {
        f"U{sense}": Step(block.perimeter, "length", f"round the block of piles {', '.join(names)}"),
        f"Bs{sense}": Step(block.side, "force", "su on that perimeter in clay; elsewhere the piles' own friction"),
        f"Sf{sense}": Step(block.friction, "force", "the friction of those piles one by one, summed"),
    }
    if sense == "t":
        return steps | {"ηt": Step(block.in_tension, "", "min(1, Bst/Sft)")}
    return steps | {
        "Ab": Step(block.area, "area", "the base of that block"),
        "Bb": Step(block.base, "force", "9 su on that base in clay; elsewhere the piles' own end bearing"),
        "Sp": Step(block.bearing, "force", "their end bearing one by one, summed"),
        "ηc": Step(block.in_compression, "", "min(1, (Bsc + Bb)/(Sfc + Sp))"),
    }


def axial_steps(group: InGroup, found: PileCheck) -> Calculation:
    built, pushed, pulled = take(group.alone, -1), found.compression, found.tension
    steps = {
        "penetration": Step(found.penetration, "length", "along the pile"),
        "Qf": Step(built.outside, "force", "friction on the outside, summed down the shaft"),
        "Qp,plugged": Step(built.plugged, "force", "q on the whole section, or on the end area given"),
        "Qp,unplugged": Step(
            built.unplugged, "force", "q on the steel and friction inside, or q on the end area given"
        ),
        "Qd": Step(built.compression, "force", "Qf + min(Qp,plugged, Qp,unplugged)"),
        **(_block_steps(group, "c") | _block_steps(group, "t") if group.blocks else {}),
        "W": Step(built.weight, "force", "the pile's weight in water"),
        "Pc": Step(pushed.load, "force", f"compression at the head in {pushed.case}, with the pile's weight"),
        "FSc": Step(pushed.safety_factor, "", "of that case"),
        "Pt": Step(pulled.load, "force", f"tension at the head in {pulled.case}"),
        "FSt": Step(pulled.safety_factor, "", "of that case"),
    }
    formulae = ("FSc Pc/(ηc Qd)", "FSt Pt/(ηt Qf)") if group.blocks else ("FSc Pc/Qd", "FSt Pt/Qf")
    each = zip(LABELS, (pushed, pulled), formulae, strict=True)
    return calculation(steps, {label: (one.utilisation, formula) for label, one, formula in each})

"""The soil's resistance to driving, on each mass of the pile at each penetration."""

from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.driving.piles import WholePile
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.model.members import Segment
from jacket.model.piles import Pile
from jacket.model.stages.driving import Driving
from jacket.piles import soil_profile as ground
from jacket.piles.capacity import capacity
from jacket.piles.placement import PlacedPile

SAND_DAMPING, CLAY_DAMPING = 0.16, 0.65  # s/m, on the shaft
STEPS, MOST_STEPS = 40, 500


class Resistance(NamedTuple):
    shaft: Floats  # (masses, penetrations)
    damping: Floats  # the same shape
    toe: Floats  # (penetrations,)


def penetrations(pile: WholePile, step: float | None) -> Floats:
    """In even steps, and on both sides of each change of layer, so that no thin hard one is missed."""
    count = int(np.ceil(pile.penetration / step - 1e-9)) if step else min(STEPS, int(np.ceil(pile.penetration / 0.5)))
    if count > MOST_STEPS:
        raise InputError(f"this makes more than {MOST_STEPS} penetrations; take a longer step", "step")
    found = np.linspace(0, pile.penetration, count + 1)[1:]
    if soil := pile.soil:
        changes = [layer.bottom for layer in soil.axial_layers or soil.layers] + [row.depth for row in soil.q_z]
        edges = np.add.outer(np.array(changes) * np.hypot(1, pile.batter), [-0.01, 0.01]).ravel()
        found = np.union1d(found, edges[(edges > 0.1) & (edges < pile.penetration)])
    return found


def static_resistance(pile: WholePile, stage: Driving, edges: Floats, tips: Floats) -> Resistance:
    """Before the user's factors. The masses lie between `edges`, which are measured from the head."""
    buried = np.maximum(edges[:, None] - pile.length + tips, 0.0)
    if pile.soil is None:
        shaft = np.diff(buried, axis=0) * (stage.shaft_resistance or 0.0) / pile.penetration
        return Resistance(shaft, np.full_like(shaft, CLAY_DAMPING), np.full(len(tips), stage.toe_resistance))
    placed, soil = _at_full_penetration(pile), pile.soil
    static, cos = capacity(placed, pile.length, 0.0, 0.0), -placed.down[2]
    along, outside = np.append(static.penetration[0] - 1e-3, static.penetration), np.append(0.0, static.outside)
    layers = soil.axial_layers or soil.layers
    J = np.full(len(static.outside), CLAY_DAMPING)
    if layers and not soil.t_z:
        J[np.isnan(ground.clay_strength(soil, cos * (along[1:] + along[:-1]) / 2))] = SAND_DAMPING
    shaft, damped = (
        np.diff(np.interp(buried, along, total), axis=0)
        for total in (outside, np.append(0.0, np.cumsum(J * np.diff(outside))))
    )
    damping = damped / np.maximum(shaft, 1e-9)

    # Plugged or not, whichever resists less. The friction inside an open pile acts along its shaft.
    tube, q = pile.parts[-1][1], ground.unit_bearing(soil, cos * tips - 1e-9)
    D, t = tube.diameter, tube.thickness
    if pile.end_area is not None:
        return Resistance(shaft, damping, q * pile.end_area)
    plugged, on_steel, inside = q * np.pi * D**2 / 4, q * np.pi * t * (D - t), shaft * (D - 2 * t) / D
    cores = on_steel + inside.sum(axis=0) < plugged
    return Resistance(shaft + inside * cores, damping, np.where(cores, on_steel, plugged))


def _at_full_penetration(pile: WholePile) -> PlacedPile:
    assert pile.soil is not None
    down = np.array([pile.batter, 0, -1]) / np.hypot(1, pile.batter)
    segments = tuple(Segment(str(i), part[0]) for i, part in enumerate(pile.parts))
    record = Pile(penetration=pile.penetration, soil="", segments=segments, friction_factors=pile.friction_factors)
    tubes, materials = [part[1] for part in pile.parts], [part[2] for part in pile.parts]
    head_depth = (pile.length - pile.penetration) * down[2]
    return PlacedPile("", record, pile.soil, down, head_depth, pile.length, pile.bottoms, tubes, materials, np.zeros(3))

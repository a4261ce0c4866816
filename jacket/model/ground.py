"""What a soil offers a pile at a given depth: its curves, and from them its axial capacity."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.model.foundation import AxialCurve, LateralCurve, Layer, Soil
from jacket.model.sections import both
from jacket.soil import curves

NOTHING = np.array([[0.0, 1.0], [0.0, 0.0]])


class _Point(NamedTuple):
    layer: Layer
    X: float  # under the scoured surface
    stress: float
    strength: float


def _point(layers: Sequence[Layer], scour: float, depth: float) -> _Point:
    """Scour takes away the soil above it, and its weight with it."""
    top = stress = 0.0
    for layer in layers:
        stress += layer.submerged_weight * max(min(depth, layer.bottom) - max(top, scour), 0.0)
        if depth <= layer.bottom or layer is layers[-1]:
            break
        top = layer.bottom
    upper, lower = both(layer.strength or 0.0)
    return _Point(
        layer, depth - scour, stress, upper + (lower - upper) * min((depth - top) / (layer.bottom - top), 1.0)
    )


def _from_table(table: Sequence[LateralCurve | AxialCurve], depth: float) -> Floats:
    below = next((i for i, row in enumerate(table) if row.depth >= depth), len(table))
    upper, lower = table[max(below - 1, 0)], table[min(below, len(table) - 1)]
    a, b = (np.array([(0.0, 0.0), *row.points[row.points[0][0] == 0 :]]).T for row in (upper, lower))
    return curves.blend(a, b, (depth - upper.depth) / (lower.depth - upper.depth) if lower.depth > upper.depth else 0.0)


def p_y(soil: Soil, depth: float, D: float) -> Floats:
    if depth < soil.scour:
        return NOTHING
    if soil.p_y:
        ratio = D / (soil.diameter or D)
        return _from_table(soil.p_y, depth) * [[ratio if soil.scale_y else 1.0], [ratio]]
    layer, X, stress, strength = _point(soil.layers, soil.scour, depth)
    cyclic = soil.cyclic if layer.cyclic is None else layer.cyclic
    if layer.friction_angle is None:
        curve = curves.clay_p_y(X, stress, D, strength, layer.strain50, layer.j, cyclic)
    else:
        limit = curves.sand_limit(X, stress, D, layer.friction_angle, cyclic)
        curve = curves.sand_p_y(X, limit, layer.modulus or curves.sand_modulus(layer.friction_angle))
    return curve * [[1.0], [layer.p_factor]]


def _sand_values(layer: Layer) -> list[float]:
    usual = (
        curves.SANDS[layer.description.lower()]
        if layer.description
        else curves.sand_by_angle(layer.friction_angle or 0.0)
    )
    given = layer.beta, layer.friction_limit, layer.nq, layer.bearing_limit
    return [default if value is None else value for value, default in zip(given, usual, strict=True)]


def t_z(soil: Soil, depth: float, D: float) -> Floats:
    """As a stress on the shaft."""
    if depth < soil.scour:
        return NOTHING
    if soil.t_z:
        return _from_table(soil.t_z, depth)
    layer, _, stress, strength = _point(soil.axial_layers or soil.layers, soil.scour, depth)
    if layer.kind == "clay":
        return curves.clay_t_z(float(curves.clay_friction(strength, stress)), D, layer.residual)
    beta, limit, _, _ = _sand_values(layer)
    return curves.sand_t_z(min(beta * stress, limit))


def q_z(soil: Soil, depth: float, D: float) -> Floats:
    """As a stress under the tip. Tables of t-z without any of Q-z give none."""
    if depth < soil.scour or (soil.t_z and not soil.q_z) or (soil.q_z and depth < soil.q_z[0].depth - 1e-6):
        return NOTHING
    if soil.q_z:
        return _from_table(soil.q_z, depth)
    layer, _, stress, strength = _point(soil.axial_layers or soil.layers, soil.scour, depth)
    if layer.kind == "clay":
        return curves.q_z(curves.CLAY_BEARING * strength, D)
    _, _, nq, limit = _sand_values(layer)
    return curves.q_z(min(nq * stress, limit), D)


def changes(soil: Soil) -> list[float]:
    """The depths at which the soil steps, or changes course."""
    tables = [row.depth for table in (soil.p_y, soil.t_z) for row in table]
    return sorted({0.0, soil.scour, *tables, *(layer.bottom for layer in (*soil.layers, *soil.axial_layers))})

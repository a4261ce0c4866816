"""What a soil offers a pile at given depths: its curves, and its unit friction and bearing."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.model.piles import AxialCurve, LateralCurve, Layer, Soil
from jacket.model.sections import both
from jacket.soil import curves

NOTHING = np.array([[0.0, 1.0], [0.0, 0.0]])


class _Points(NamedTuple):
    """Places in the layers."""

    layer: Ints
    X: Floats  # under the scoured surface
    stress: Floats
    strength: Floats


def _edges(layers: Sequence[Layer]) -> Floats:
    return np.array([0.0, *(layer.bottom for layer in layers)])


def _layer_at(layers: Sequence[Layer], depths: Floats) -> Ints:
    """An edge belongs to the layer above it."""
    return np.minimum(np.searchsorted(_edges(layers)[1:], depths), len(layers) - 1)


def _points(layers: Sequence[Layer], scour: float, index: Ints, depths: Floats) -> _Points:
    """Scour takes away the soil above it, and its weight with it."""
    edges = _edges(layers)
    overburden = np.cumsum([0.0, *(np.diff(edges) * [layer.submerged_weight for layer in layers])])
    stress = np.maximum(np.interp(depths, edges, overburden) - np.interp(scour, edges, overburden), 0.0)
    upper, lower = np.array([both(layer.strength or 0.0) for layer in layers])[index].T
    share = np.clip((depths - edges[index]) / np.diff(edges)[index], 0.0, 1.0)
    return _Points(index, np.maximum(depths - scour, 0.0), stress, upper + (lower - upper) * share)


def _sampled(layers: Sequence[Layer], scour: float, depths: Floats) -> tuple[_Points, _Points, Floats]:
    """The two places whose curves are blended at each depth, and the share of the second (see `Layer.curve_at`)."""
    edges, index = _edges(layers), _layer_at(layers, depths)
    rule = np.array([layer.curve_at or "" for layer in layers])
    top = np.maximum(edges[:-1], scour)
    made_at = np.where(rule == "middle", (top + edges[1:]) / 2, top)
    following = np.minimum(index + 1, len(layers) - 1)
    share = np.clip((depths - top[index]) / np.maximum(edges[index + 1] - top[index], 1e-9), 0.0, 1.0)
    return (
        _points(layers, scour, index, np.where(rule[index] == "", depths, made_at[index])),
        _points(layers, scour, following, made_at[following]),
        share * ((rule[index] == "top") & (following > index)),
    )


def _from_table(table: Sequence[LateralCurve | AxialCurve], depths: Floats) -> list[Floats]:
    @cache
    def around(below: int) -> tuple[Floats, Floats]:
        """The curve above, and the change to the one below, at the movements of both."""
        rows = table[max(below - 1, 0)], table[min(below, len(table) - 1)]
        upper, lower = (np.array([(0.0, 0.0), *row.points[row.points[0][0] == 0 :]]).T for row in rows)
        start, end = (curves.weighted([upper, lower], weights) for weights in ([1, 0], [0, 1]))
        return start, end - start

    levels = np.array([row.depth for row in table])
    below = np.searchsorted(levels, depths)
    top, bottom = levels[np.maximum(below - 1, 0)], levels[np.minimum(below, len(table) - 1)]
    shares = (depths - top) / np.where(bottom > top, bottom - top, np.inf)
    return [
        start + share * change
        for (start, change), share in zip(map(around, below.tolist()), shares.tolist(), strict=True)
    ]


def _in_the_soil(soil: Soil, depths: Floats, found: list[Floats]) -> list[Floats]:
    return [curve if inside else NOTHING for curve, inside in zip(found, depths >= soil.scour, strict=True)]


def _scaled(soil: Soil, curve: Floats, D: float) -> Floats:
    """From the soil's own diameter, if it has one, to the pile's."""
    ratio = D / (soil.diameter or D)
    return curve if ratio == 1 else curve * [[ratio if soil.scale_y else 1.0], [ratio]]


def p_y_curves(soil: Soil, depths: Floats, diameters: Floats) -> list[Floats]:
    if soil.p_y:
        found = _from_table(soil.p_y, depths)
        return _in_the_soil(soil, depths, [_scaled(soil, c, D) for c, D in zip(found, diameters, strict=True)])

    @cache
    def made(index: int, X: float, stress: float, strength: float, pile_diameter: float) -> Floats:
        layer = soil.layers[index]
        D = soil.diameter if layer.curve_at and soil.diameter else pile_diameter
        cyclic = soil.cyclic if layer.cyclic is None else layer.cyclic
        if layer.friction_angle is None:
            curve = curves.clay_p_y(X, stress, D, strength, layer.strain50, layer.j, cyclic)
        else:
            limit = curves.sand_limit(X, stress, D, layer.friction_angle, cyclic)
            curve = curves.sand_p_y(X, limit, layer.modulus or curves.sand_modulus(layer.friction_angle))
        curve = curve * [[layer.y_factor], [layer.p_factor]]
        return _scaled(soil, curve, pile_diameter) if layer.curve_at else curve

    first, second, shares = _sampled(soil.layers, soil.scour, depths)
    places = (zip(*(column.tolist() for column in (*points, diameters)), strict=True) for points in (first, second))
    found = [
        curves.weighted([made(*upper), made(*lower)], [1 - share, share]) if share else made(*upper)
        for upper, lower, share in zip(*places, shares, strict=True)
    ]
    return _in_the_soil(soil, depths, found)


def _sand_values(layer: Layer) -> list[float]:
    if layer.kind == "clay":
        return [0.0] * 4
    given = layer.beta, layer.friction_limit, layer.nq, layer.bearing_limit
    usual = (
        curves.SANDS[layer.description.lower()]
        if layer.description
        else curves.sand_by_angle(layer.friction_angle or 0.0)
    )
    return [default if value is None else value for value, default in zip(given, usual, strict=True)]


def _of_the_layers(soil: Soil, depths: Floats) -> Floats:
    """API 6.4.2 and 6.4.3: the unit friction and the unit end bearing."""
    layers = soil.axial_layers or soil.layers
    values = np.array([[layer.kind == "clay", layer.t_factor, *_sand_values(layer)] for layer in layers])

    def at(points: _Points) -> Floats:
        clay, factor, beta, friction_limit, nq, bearing_limit = values[points.layer].T
        in_clay = curves.clay_friction(points.strength, points.stress), curves.CLAY_BEARING * points.strength
        in_sand = np.minimum(beta * points.stress, friction_limit), np.minimum(nq * points.stress, bearing_limit)
        friction, bearing = np.where(clay, in_clay, in_sand)
        return np.array([factor * friction, bearing])

    first, second, share = _sampled(layers, soil.scour, depths)
    return ((1 - share) * at(first) + share * at(second)) * (depths >= soil.scour)


def t_z_curves(soil: Soil, depths: Floats, diameters: Floats) -> list[Floats]:
    """As a stress on the shaft."""
    if soil.t_z:
        return _in_the_soil(soil, depths, _from_table(soil.t_z, depths))
    layers = soil.axial_layers or soil.layers

    @cache
    def shape(index: int, D: float) -> Floats:
        layer = layers[index]
        curve = curves.clay_t_z(1.0, D, layer.residual) if layer.kind == "clay" else curves.sand_t_z(1.0)
        stretch = layer.peak_movement * D / curve[0, (curve[1] >= 1).argmax()] if layer.peak_movement else 1.0
        return curve * [[layer.z_factor * stretch], [1.0]]

    each = zip(_layer_at(layers, depths).tolist(), diameters.tolist(), unit_friction(soil, depths), strict=True)
    return [shape(index, D) * [[1.0], [friction]] for index, D, friction in each]


def _bears(soil: Soil, depths: Floats) -> Floats:
    """Tables of t-z without any of Q-z give no end bearing, nor does a table of Q-z above its first curve."""
    first = soil.q_z[0].depth - 1e-6 if soil.q_z else np.inf if soil.t_z else 0.0
    return depths >= max(first, soil.scour)


def q_z(soil: Soil, depth: float, D: float) -> Floats:
    """As a stress under the tip."""
    depths = np.array([depth])
    if not _bears(soil, depths)[0]:
        return NOTHING
    return _from_table(soil.q_z, depths)[0] if soil.q_z else curves.q_z(unit_bearing(soil, depths)[0], D)


def _peaks(table: Sequence[AxialCurve], depths: Floats) -> Floats:
    found = _from_table(table, depths)
    starts = np.cumsum([0, *(curve.shape[1] for curve in found[:-1])])
    return np.maximum.reduceat(np.concatenate(found, axis=1)[1], starts)


def unit_friction(soil: Soil, depths: Floats) -> Floats:
    """The peak of the t-z curve at each depth."""
    return _peaks(soil.t_z, depths) * (depths >= soil.scour) if soil.t_z else _of_the_layers(soil, depths)[0]


def unit_bearing(soil: Soil, depths: Floats) -> Floats:
    """The peak of the Q-z curve at each depth."""
    if soil.q_z:
        return _peaks(soil.q_z, depths) * _bears(soil, depths)
    return np.zeros(len(depths)) if soil.t_z else _of_the_layers(soil, depths)[1]


def clay_strength(soil: Soil, depths: Floats) -> Floats:
    """The undrained strength, which is zero where the soil is scoured away. It is nan in sand, and with t-z tables."""
    layers = soil.axial_layers or soil.layers
    if soil.t_z:
        return np.full(len(depths), np.nan)
    points = _points(layers, soil.scour, _layer_at(layers, depths), depths)
    clay = np.array([layer.kind == "clay" for layer in layers])[points.layer]
    return np.where(clay, points.strength * (depths >= soil.scour), np.nan)


def _at_one_depth(of: Callable[[Soil, Floats, Floats], list[Floats]]) -> Callable[[Soil, float, float], Floats]:
    return lambda soil, depth, D: of(soil, np.array([depth], dtype=float), np.array([D], dtype=float))[0]


p_y, t_z = _at_one_depth(p_y_curves), _at_one_depth(t_z_curves)


def changes(soil: Soil) -> list[float]:
    """The depths at which the soil steps, or changes course."""
    tables = [row.depth for table in (soil.p_y, soil.t_z) for row in table]
    return sorted({0.0, soil.scour, *tables, *(layer.bottom for layer in (*soil.layers, *soil.axial_layers))})

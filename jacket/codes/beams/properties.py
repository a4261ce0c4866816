"""What the strength of one section needs beyond its stiffness: plastic moduli, shear centre and warping constant."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.codes.beams.section import I_SHAPES, Shape


class Plates(NamedTuple):
    d: float
    b: float
    tf: float
    tw: float
    bb: float
    tb: float


def _rectangles(shape: Shape, plates: Plates) -> Floats:
    """(rectangles, y or z, from or to), with z from the bottom."""
    d, b, tf, tw, bb, tb = plates
    top, web = ((-b / 2, b / 2), (d - tf, d)), (-tw / 2, tw / 2)
    if shape in I_SHAPES:
        return np.array([top, (web, (tb, d - tf)), ((-bb / 2, bb / 2), (0, tb))])
    if shape == Shape.TEE:
        return np.array([top, (web, (0, d - tf))])
    if shape == Shape.ANGLE:
        return np.array([((0, b), (0, tf)), ((0, tw), (tf, d))])
    if shape in (Shape.CHANNEL, Shape.BOX):
        webs = [((y, y + tw), (tf, d - tf)) for y in ((0, b - tw) if shape == Shape.BOX else (0,))]
        return np.array([((0, b), (0, tf)), ((0, b), (d - tf, d)), *webs])
    return np.array([((0, b), (0, d))])


def _about(spans: Floats, widths: Floats) -> tuple[float, float, float]:
    """For rectangles that span (from, to) across an axis: the centroid, the plastic neutral axis, and Z over I."""
    low, high = spans.T
    area, edges = widths @ (high - low), np.unique(spans)
    centroid = widths @ (high**2 - low**2) / (2 * area)
    plastic = np.interp(area / 2, (np.clip(edges[:, None], low, high) - low) @ widths, edges)
    Z = widths @ np.diff((spans - plastic) * np.abs(spans - plastic))[:, 0] / 2
    inertia = widths @ np.diff((spans - centroid) ** 3)[:, 0] / 3
    return float(centroid), float(plastic), float(Z / inertia)


def strength_properties(shape: Shape, plates: Plates, Iy: float, Iz: float, Iyz: float) -> dict[str, float]:
    """By their names in `BeamSection`. Z is that of the plates, raised or lowered as a catalogue's I is to theirs."""
    d, b, tf, tw, bb, tb = plates
    along_y, along_z = (parts := _rectangles(shape, plates)).transpose(1, 0, 2)
    zc, zp, Zy_per_I = _about(along_z, np.diff(along_y)[:, 0])
    yc, _, Zz_per_I = _about(along_y, np.diff(along_z)[:, 0])
    ho, Cw, yo, zo, beta = d - (tf + tb) / 2, 0.0, 0.0, 0.0, 0.0
    if shape in I_SHAPES:
        top = tf * b**3 / (tf * b**3 + tb * bb**3)  # its share of Iz
        Cw, zo = Iz * ho**2 * top * (1 - top), (tb / 2 + ho * top - zc) * (shape == Shape.UNEQUAL_I)
    elif shape == Shape.CHANNEL:
        reach, yc = b - tw / 2, yc + _taper_shift(parts, yc, Iz)
        flange, web = reach * tf, ho * tw
        Cw = tf * reach**3 * ho**2 * (3 * flange + 2 * web) / (12 * (6 * flange + web))
        yo = tw / 2 - 3 * reach * flange / (6 * flange + web) - yc
    elif shape == Shape.TEE:  # this Cw and the angle's are of the plates' own thickness, as in AISC's tables
        Cw, zo = ((b * tf) ** 3 / 4 + ((d - tf / 2) * tw) ** 3) / 36, d - tf / 2 - zc
    elif shape == Shape.ANGLE:
        Cw = tf**3 * ((d - tf / 2) ** 3 + (b - tf / 2) ** 3) / 36
        turn = np.exp(-0.5j * math.atan2(-2 * Iyz, Iy - Iz))
        centre = complex(tw / 2 - yc, tf / 2 - zc) * turn
        yo, zo = centre.real, centre.imag
        beta = abs(_wagner(parts - np.array([[yc], [zc]]), turn) - 2 * zo)
    cy = max(along_y.max() - yc, yc - along_y.min())
    found = {"Zy": Zy_per_I * Iy, "Zz": Zz_per_I * Iz, "ct": d - zc, "cy": cy, "pt": d - zp}
    return found | {"Cw": Cw, "yo": yo, "zo": zo, "beta": beta}


def _taper_shift(parts: Floats, yc: float, Iz: float) -> float:
    """How far sloping flanges move a channel's centroid along y. Their slope shows in an Iz below that of the plates.

    A slope moves steel about the middle of the outstand, which changes Iz by 2 (middle - yc) times the first moment.
    """
    spans, heights = parts[:, 0], np.diff(parts[:, 1])[:, 0]
    area, own = heights @ np.diff(spans)[:, 0], heights @ np.diff((spans - yc) ** 3)[:, 0] / 3
    middle = (spans[0, 1] + spans[-1, 1]) / 2
    return float(np.clip((Iz - own) / (2 * (middle - yc) * area), -yc / 4, 0.0))


def _wagner(parts: Floats, turn: complex) -> float:
    """∫ z (y² + z²) dA / ∫ z² dA on the principal axes. Two Gauss points each way are exact for a cubic."""
    middle, half = parts.mean(axis=2), np.diff(parts)[:, :, 0] / 2
    points = np.array([(middle + half * side / 3**0.5) @ [1, 1j] for side in product((-1, 1), repeat=2)]) * turn
    area = half.prod(axis=1)
    return float((area * points.imag * np.abs(points) ** 2).sum() / (area * points.imag**2).sum())

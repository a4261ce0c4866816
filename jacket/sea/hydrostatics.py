"""Straight tubes with flat ends, cut by a level: the plane on which up · p is `level`."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints

# Gauss's rule in an angle, which crowds the points towards the square roots at both ends of a strip.
_x, _w = np.polynomial.legendre.leggauss(12)
SHARES, WEIGHTS = (1 + np.sin(np.pi / 2 * _x)) / 2, np.pi / 4 * _w * np.cos(np.pi / 2 * _x)
PLUMB = 1e-7  # radians; a tube that leans less is cut as if it leant so much, so that it keeps its waterplane


class Tubes(NamedTuple):
    """Solid cylinders or cones."""

    foot: Floats  # (tubes, 3)
    axis: Floats  # (tubes, 3), of unit length
    length: Floats
    radius: Floats  # (tubes, 2), at the foot and at the head
    sign: Floats  # -1 for a bore that is taken out of another tube


class Wet(NamedTuple):
    """The strips under the level or cut by it. Values are at the SHARES of each strip, and have the tube's sign."""

    tube: Ints
    start: Floats  # from the tube's foot
    end: Floats
    xyz: Floats  # (strips, points, 3), on the axis
    length: Floats  # (strips, points), that each point stands for
    area: Floats  # under the level
    moment: Floats  # of that area about the axis, along `rising`
    width: Floats  # of the waterplane, per length of tube
    chord: Floats  # in which the level cuts the section
    height: Floats  # of the chord above the axis, along `rising`
    rising: Floats  # (strips, 3): the steepest direction in the section


def wet_section(r: Floats, q: Floats) -> tuple[Floats, Floats, Floats]:
    """The area of a circle under a chord at the height q r, its first moment about the centre, and the chord."""
    root = np.sqrt(1 - q * q)
    chord = 2 * r * root
    return r * r * (np.arccos(-q) + q * root), -chord * chord * chord / 12, chord


def cut(tubes: Tubes, up: Floats, level: float) -> Wet:
    rise, depth = tubes.axis @ up, level - tubes.foot @ up
    rising = up - rise[:, None] * tubes.axis
    c = np.sqrt((rising * rising).sum(axis=1))
    if (plumb := c < PLUMB).any():
        square = np.cross(up, np.eye(3)[np.abs(up).argmin()])
        rising[plumb], c[plumb] = PLUMB * square / np.linalg.norm(square), PLUMB
    r0, taper = tubes.radius[:, 0], (tubes.radius[:, 1] - tubes.radius[:, 0]) / tubes.length
    edges = np.zeros((len(c), 4))
    for i, q in ((1, -1), (2, 1)):  # where the level touches the bottom of the section, and its top
        slope = rise + q * c * taper
        edges[:, i] = (depth - q * c * r0) / np.where(np.abs(slope) < 1e-14, 1e-14, slope)
    edges[:, 3] = tubes.length
    edges = np.sort(np.clip(edges, 0, tubes.length[:, None]), axis=1)
    middle = (edges[:, :-1] + edges[:, 1:]) / 2
    wetted = (depth + c * r0)[:, None] > middle * (rise - c * taper)[:, None]
    tube, part = np.nonzero(wetted & (edges[:, 1:] > edges[:, :-1]))
    start, end = edges[tube, part], edges[tube, part + 1]
    span, sign, lean = (end - start)[:, None], tubes.sign[tube, None], c[tube, None]
    s = start[:, None] + span * SHARES
    r = r0[tube, None] + taper[tube, None] * s
    q = np.clip((depth[tube, None] - rise[tube, None] * s) / (r * lean), -1, 1)
    area, moment, chord = wet_section(r, q)
    xyz = tubes.foot[tube, None] + s[:, :, None] * tubes.axis[tube, None]
    signed = sign * area, sign * moment, sign * chord / lean
    return Wet(tube, start, end, xyz, span * WEIGHTS, *signed, chord, q * r, rising[tube] / lean)


def volume_under(wet: Wet) -> tuple[float, Floats]:
    """The volume, and its first moment about the origin."""
    volume = (wet.area * wet.length).ravel()
    return float(volume.sum()), volume @ wet.xyz.reshape(-1, 3) + (wet.moment * wet.length).sum(axis=1) @ wet.rising


def waterplane(tubes: Tubes, wet: Wet) -> Floats:
    """∫ P Pᵀ dA with P = (-p, 1): the area with its first and second moments about the origin, 4 by 4."""
    i = np.flatnonzero(wet.chord.any(axis=1))
    area, rising = wet.width[i] * wet.length[i], wet.rising[i]
    points = np.ones((*area.shape, 4))
    points[:, :, :3] = -wet.xyz[i] - wet.height[i, :, None] * rising[:, None]
    points = points.reshape(-1, 4)
    moments = (points.T * area.ravel()) @ points
    along = np.cross(rising, tubes.axis[wet.tube[i]])  # the direction of the chords
    moments[:3, :3] += (along.T * (area * wet.chord[i] ** 2 / 12).sum(axis=1)) @ along
    return moments


def extent(tubes: Tubes, up: Floats) -> tuple[float, float]:
    """The least and the greatest of up · p."""
    rise = tubes.axis @ up
    centres = (tubes.foot @ up)[:, None] + np.outer(tubes.length * rise, (0, 1))
    reach = tubes.radius * np.sqrt(np.maximum(1 - rise**2, 0))[:, None]
    return float((centres - reach).min()), float((centres + reach).max())

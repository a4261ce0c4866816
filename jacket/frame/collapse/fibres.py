"""Cross-sections as fibres of bilinear steel, which harden kinematically and unload elastically.

A section's strains are its stretch and its curvatures along y and z; a fibre at (y, z) has ε - y κy - z κz.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats

COUNT = 24  # fibres to a section
NEVER = 1e3  # the yield strain of what stays elastic
_PAIR = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2  # Gauss's two points on 0..1


class Fibres(NamedTuple):
    """Each is (sections, fibres). Damage changes these: a fibre may move, shrink, or yield sooner either way."""

    y: Floats
    z: Floats
    stiffness: Floats  # E A
    tension: Floats  # the strain at which it yields
    compression: Floats  # the same, as a positive number
    outer_y: Floats  # the point of the surface that it stands for, where yield starts
    outer_z: Floats


class Pattern(NamedTuple):
    y: Floats
    z: Floats
    area: Floats
    outer_y: Floats
    outer_z: Floats


def tube_pattern(diameter: float, thickness: float, inner: tuple[float, float] | None = None) -> Pattern:
    """Two staggered rings, at Gauss's points through the wall: exact in area and second moment, however thick.

    With an inner tube, the odd fibres are that tube's.
    """
    angle, ring = 2 * np.pi * (np.arange(COUNT) + 0.5) / COUNT, np.arange(COUNT) % 2
    if inner:
        D, t = np.array([(diameter, thickness), inner])[ring].T
        radius, area = np.sqrt((D**2 + (D - 2 * t) ** 2) / 8), 2 * np.pi * t * (D - t) / COUNT
    else:
        D, radius = np.full(COUNT, diameter), diameter / 2 - thickness * _PAIR[ring]
        area = 2 * np.pi * radius * thickness / COUNT
    cos, sin = np.cos(angle), np.sin(angle)
    return Pattern(radius * cos, radius * sin, area, D / 2 * cos, D / 2 * sin)


def plate_pattern(plates: Sequence[tuple[float, float, float, float, int]]) -> Pattern:
    """Rectangles (y0, y1, z0, z1, fibres), each with Gauss's pairs along its longer side; about their centroid."""
    rows = []
    for y0, y1, z0, z1, count in plates:
        along = ((np.arange(count // 2)[:, None] + _PAIR) / (count // 2)).ravel()
        y, z = (along, 0.5 + 0 * along) if y1 - y0 > z1 - z0 else (0.5 + 0 * along, along)
        area = np.full(count, (y1 - y0) * (z1 - z0) / count)
        corner = np.arange(count) % 4
        rows.append(
            [y0 + y * (y1 - y0), z0 + z * (z1 - z0), area, *np.array([[y0, y1] * 2, [z0, z0, z1, z1]])[:, corner]]
        )
    y, z, area, outer_y, outer_z = np.hstack(rows)
    cy, cz = area @ y / area.sum(), area @ z / area.sum()
    return Pattern(y - cy, z - cz, area, outer_y - cy, outer_z - cz)


def general_pattern(area: float, iy: float, iz: float, reach_y: float, reach_z: float) -> Pattern:
    """Area at the extreme fibres and on the axes alone, so that the plastic moments are those of first yield."""
    places, shares = [], []
    for inertia, reach in ((iz, reach_y), (iy, reach_z)):
        reach = max(reach, np.sqrt(inertia / area))
        outer = inertia / (area * reach**2)
        places.append(np.array([-reach, 0.0, reach]))
        shares.append(np.array([outer / 2, 1 - outer, outer / 2]))
    y, z, own = (np.pad(a.ravel(), (0, COUNT - 9)) for a in (*np.meshgrid(*places, indexing="ij"), np.outer(*shares)))
    return Pattern(y, z, area * own, y, z)


def matched(pattern: Pattern, area: float, iy: float, iz: float, iyz: float) -> Pattern:
    """Stretched to have exactly these properties, as when they come from a catalogue."""
    own, points = pattern.area * area / pattern.area.sum(), np.array([pattern.y, pattern.z])
    has, wanted = np.linalg.cholesky([(points * own) @ points.T, [[iz, iyz], [iyz, iy]]])
    y, z = wanted @ np.linalg.solve(has, points)
    return pattern._replace(y=y, z=z, area=own)


def levers(fibres: Fibres) -> Floats:
    """(sections, 3, fibres): the strain of each fibre per strain of its section."""
    return np.stack([np.ones_like(fibres.y), -fibres.y, -fibres.z], axis=-2)


def section_stiffness(lever: Floats, stiffness: Floats) -> Floats:
    return (lever * stiffness[..., None, :]) @ lever.mT


def yield_usage(fibres: Fibres, strains: Floats) -> Floats:
    """The strain at the surface over that of first yield."""
    strain = strains[:, :1] - fibres.outer_y * strains[:, 1:2] - fibres.outer_z * strains[:, 2:]
    return np.maximum(strain / fibres.tension, -strain / fibres.compression).max(axis=1)

"""A single angle on its principal axes: w is the major and v the minor, which AISC calls z."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.beams.section import BeamSection, Shape, Sheet
from jacket.codes.quantities import Column, Forces


class Axes(NamedTuple):
    """The two principal axes of any section; each pair is for the major axis and the minor."""

    names: tuple[str, str]
    inertia: tuple[Floats, Floats]
    length: tuple[Floats, Floats]  # K L
    cm: tuple[Floats, Floats]
    moment: tuple[Floats, Floats]
    held: tuple[Floats | None, Floats | None] = None, None  # as in `Column`


def direction(s: BeamSection) -> tuple[Floats, Floats]:
    """The cosine and sine of the turn from y to the major axis."""
    alpha = np.arctan2(-2 * s.Iyz, s.Iy - s.Iz) / 2
    return np.cos(alpha), np.sin(alpha)


def principal_axes(sheet: Sheet, shape: Shape, s: BeamSection, column: Column, forces: Forces) -> Axes:
    KLy, KLz, My, Mz = column.length_y, column.length_z, forces.My, forces.Mz
    if shape != Shape.ANGLE:
        return Axes(
            ("y", "z"), (s.Iy, s.Iz), (KLy, KLz), (column.cm_y, column.cm_z), (My, Mz), (column.held_y, column.held_z)
        )
    cos, sin = direction(s)
    sheet.add("ca", cos, "", "cosine of the turn from y to the major axis w, where tan 2α = -2 Iyz/(Iy - Iz)")
    sheet.add("sa", sin, "", "√(1 - ca²)")
    Iw = sheet.add(
        "Iw", s.Iy * cos**2 + s.Iz * sin**2 - 2 * s.Iyz * sin * cos, "inertia", "Iy ca² + Iz sa² - 2 Iyz sa ca"
    )
    Iv = sheet.add("Iv", s.Iy + s.Iz - Iw, "inertia", "Iy + Iz - Iw (about the minor axis v)")
    KLw = sheet.add("KLw", KLy * cos**2 + KLz * sin**2, "length", "KLy ca² + KLz sa²")
    KLv = sheet.add("KLv", KLy * sin**2 + KLz * cos**2, "length", "KLy sa² + KLz ca²")
    Mw = sheet.add("Mw", My * cos - Mz * sin, "moment", "My ca - Mz sa (positive compresses the toe along z)")
    Mv = sheet.add("Mv", My * sin + Mz * cos, "moment", "My sa + Mz ca (positive compresses both toes)")
    cm = np.maximum(column.cm_y, column.cm_z)
    axes = Axes(("w", "v"), (Iw, Iv), (KLw, KLv), (cm, cm), (Mw, Mv))
    if column.held_y is None:
        return axes
    push = column.held_y * s.Iy / np.maximum(KLy, 1e-6) ** 2
    held_w = sheet.add("u0w", push * KLw**2 / Iw, "", "u0y (KLw/KLy)² Iy/Iw")
    return axes._replace(held=(held_w, sheet.add("u0v", push * KLv**2 / Iv, "", "u0y (KLv/KLy)² Iy/Iv")))


def distances(s: BeamSection, y: Real, z: Real) -> tuple[Floats, Floats]:
    """Of a point given from the heel: from the w axis and from the v axis, positive where Mw and Mv compress it."""
    (cos, sin), y, z = direction(s), y - (s.b - s.cy), z - (s.d - s.ct)
    return z * cos - y * sin, y * cos + z * sin


def heel_and_toes(s: BeamSection) -> dict[str, tuple[Floats, Floats]]:
    """The `distances` of the points that AISC tabulates, which have each toe at the middle of its thickness."""
    points: dict[str, tuple[Real, Real]] = {
        "heel": (0.0, 0.0),
        "toe along z": (s.tw / 2, s.d),
        "toe along y": (s.b, s.tf / 2),
    }
    return {name: distances(s, *point) for name, point in points.items()}


def strut_slenderness(s: BeamSection, L: Floats, in_space: Bools, by_short_leg: Bools) -> Floats:
    """Lc/r of AISC 360 E5, which allows for the eccentricity of a strut that is loaded through one leg."""
    upright = (s.d >= s.b) != by_short_leg  # the connected leg lies along z
    x = L / np.sqrt(np.where(upright, s.Iz, s.Iy) / s.A)
    plane, space = np.maximum(72 + 0.75 * x, 32 + 1.25 * x), np.maximum(60 + 0.8 * x, 45 + x)
    found, legs = np.where(in_space, space, plane), np.maximum(s.d / s.b, s.b / s.d)
    least_radius = np.sqrt(((s.Iy + s.Iz) / 2 - np.hypot((s.Iy - s.Iz) / 2, s.Iyz)) / s.A)
    raised = found + np.where(in_space, 6, 4) * (legs**2 - 1)
    raised = np.maximum(raised, np.where(in_space, 0.82, 0.95) * L / least_radius)
    return np.where(by_short_leg & (legs > 1), raised, found)

"""AISC 360-16 chapter E: the nominal strength of a column."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.beams.angles import Axes
from jacket.codes.beams.section import I_SHAPES, BeamSection, Shape, Sheet, flat_flange
from jacket.codes.beams.twisting import euler_stresses, twisting_stress


class Element(NamedTuple):
    """A plate of the section, with its row of Tables B4.1a and E7.1."""

    number: int
    width: Floats
    thickness: Floats
    limit: Real  # λr over √(E/Fy)
    c1: Real = 0.22
    c2: Real = 1.49


def web_restraint(s: BeamSection) -> Floats:
    """kc of Table B4.1."""
    return np.clip(4 / np.sqrt(s.h / s.tw), 0.35, 0.76)


def _elements(shape: Shape, s: BeamSection) -> dict[str, Element]:
    web = Element(1, s.h, s.tw, 1.49, 0.18, 1.31)
    if shape in I_SHAPES:
        limit = np.where(s.rolled, 0.56, 0.64 * np.sqrt(web_restraint(s)))
        if shape == Shape.EQUAL_I:
            return {"flange": Element(4, s.b / 2, s.tf, limit), "web": web}
        return {"top": Element(2, s.b / 2, s.tf, limit), "bottom": Element(2, s.bb / 2, s.tb, limit), "web": web}
    if shape == Shape.BOX:
        row = [np.where(s.rolled, tube, welded) for tube, welded in ((1.40, 1.49), (0.20, 0.18), (1.38, 1.31))]
        return {"flange": Element(2, flat_flange(s), s.tf, *row), "web": Element(2, s.h, s.tw, *row)}
    if shape == Shape.CHANNEL:
        return {"flange": Element(2, s.b, s.tf, 0.56), "web": web}
    if shape == Shape.TEE:
        return {"flange": Element(2, s.b / 2, s.tf, 0.56), "stem": Element(1, s.d, s.tw, 0.75)}
    if shape == Shape.ANGLE:
        return {"z": Element(1, s.d, s.tw, 0.45), "y": Element(1, s.b, s.tf, 0.45)}
    return {}


def _elastic_stress(sheet: Sheet, shape: Shape, s: BeamSection, axes: Axes, k: Floats) -> Floats:
    major, minor = euler_stresses(sheet, s, axes)
    Fe, modes = np.minimum(major, minor), ", ".join(f"Fe{name}" for name in axes.names)
    if shape in (Shape.BOX, Shape.BAR, Shape.GENERAL):
        return sheet.add("Fe", Fe, "stress", f"min({modes}) (E3)")
    twisting = twisting_stress(sheet, shape, s, major, minor)
    Fe = sheet.add("Fe", np.minimum(Fe, twisting), "stress", f"min({modes}, Feft) (E3, E4)")
    if shape != Shape.ANGLE or not (strut := s.strut > 0).any():
        return Fe
    sheet.add("Lc/r", s.strut, "", "of a strut that is loaded through one leg (E5)", strut)
    eccentric = np.pi**2 * s.E / np.maximum(s.strut, 1.0) ** 2
    eccentric = np.where(np.maximum(s.d, s.b) / s.tf > 0.71 * k, np.minimum(eccentric, twisting), eccentric)
    formula = "π² E/(Lc/r)² for a strut, and at most Feft if a leg has b/t above 0.71 k; else the least mode (E5)"
    return sheet.add("Fe", np.where(strut, eccentric, Fe), "stress", formula)


def compressive_strength(sheet: Sheet, shape: Shape, s: BeamSection, axes: Axes, k: Floats) -> Floats:
    Fe = _elastic_stress(sheet, shape, s, axes, k)
    inelastic = s.fy <= 2.25 * Fe
    yielding = sheet.add("Fcr,i", 0.658 ** (s.fy / Fe) * s.fy, "stress", "0.658^(Fy/Fe) Fy (E3-2)", inelastic)
    buckling = sheet.add("Fcr,e", 0.877 * Fe, "stress", "0.877 Fe (E3-3)", ~inelastic)
    Fcr = np.where(inelastic, yielding, buckling)
    sheet.add("Fcr", Fcr, "stress", "Fcr,i if Fy/Fe is at most 2.25, else Fcr,e (E3)")
    Ae = s.A
    for name, (number, b, t, limit, c1, c2) in _elements(shape, s).items():
        ratio = limit * k * t / b * np.sqrt(s.fy / Fcr)
        slender, q = ratio < 1, c2 * ratio
        be = np.where(slender, np.minimum((1 - c1 * q) * q, 1.0), 1.0) * b
        sheet.add(f"λ,{name}", b / t, "", "its width over its thickness (Table B4.1)", slender)
        sheet.add(f"λr,{name}", limit * k, "", "the slender limit in compression (Table B4.1)", slender)
        formula = f"its width times (1 - c1 q) q, where q = c2 (λr,{name}/λ,{name}) √(Fy/Fcr) (E7-3)"
        sheet.add(f"be,{name}", be, "size", formula, slender)
        Ae = Ae - number * (b - be) * t
    Ae = sheet.add("Ae", np.maximum(Ae, 0.01 * s.A), "area", "A less what the slender plates lose (E7)")
    return sheet.add("Pn", Fcr * Ae, "force", "Fcr Ae (E7-1)")

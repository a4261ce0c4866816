"""AISC 360-16 chapter G and H3.1: nominal strengths in shear, and that of a box in torsion."""

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.beams.section import BeamSection, Shape, Sheet, flat_flange


def _cv1(ratio: Floats, kv: Real, k: Floats) -> Floats:
    return np.minimum(1.1 * np.sqrt(kv) * k / ratio, 1.0)


def _cv2(ratio: Floats, kv: Real, k: Floats) -> Floats:
    return np.where(ratio <= 1.37 * np.sqrt(kv) * k, _cv1(ratio, kv, k), 1.51 * kv * (k / ratio) ** 2)


def _plates(
    sheet: Sheet,
    s: BeamSection,
    axis: str,
    area: tuple[Floats, str],
    ratio: tuple[Floats, str],
    kv: float,
    k: Floats,
    clause: str,
) -> Floats:
    """Plates with no strength after buckling. The area and the slenderness come with their formulae."""
    formula = f"Cv2 for a slenderness of {ratio[1]}, with kv = {kv:g} (G2.2)"
    Cv = sheet.add(f"Cv{axis}", _cv2(ratio[0], kv, k), "", formula)
    return sheet.add(f"Vn{axis}", 0.6 * s.fy * area[0] * Cv, "force", f"0.6 Fy ({area[1]}) Cv{axis} ({clause})")


def _web(sheet: Sheet, s: BeamSection, k: Floats) -> Floats:
    """G2."""
    ratio, stiffened = s.h / s.tw, s.stiffeners <= 3 * s.h
    aspect = np.minimum(s.stiffeners / s.h, 3.0)
    kv = np.where(stiffened, 5 + 5 / aspect**2, 5.34)
    sheet.add("kv", kv, "", "5 + 5/(sw/h)² with stiffeners within 3 h, else 5.34 (G2-5)")
    Cv1 = sheet.add("Cv1", _cv1(ratio, kv, k), "", "min(1, 1.1 k √(kv) tw/h) (G2-3, G2-4)")
    field = stiffened & (s.tension_field > 0)
    Cv2 = sheet.add(
        "Cv2", _cv2(ratio, kv, k), "", "Cv1 up to h/tw = 1.37 k √(kv), then 1.51 kv (k tw/h)² (G2.2)", field
    )
    small_flanges = (2 * s.d * s.tw > 2.5 * (s.b * s.tf + s.bb * s.tb)) | (s.h > 6 * np.minimum(s.b, s.bb))
    with_field = Cv2 + (1 - Cv2) / (1.15 * (np.sqrt(1 + aspect**2) + aspect * small_flanges))
    formula = "Cv2 + (1 - Cv2)/(1.15 √(1 + (sw/h)²)), with sw/h added to the root if the flanges are small (G2-7, G2-8)"
    sheet.add("Cvt", with_field, "", formula, field)
    Cv = np.where(field, np.maximum(with_field, Cv1), Cv1)
    sheet.add("Cvz", Cv, "", "Cv1, or Cvt if there is a tension field and that is more")
    return sheet.add("Vnz", 0.6 * s.fy * s.d * s.tw * Cv, "force", "0.6 Fy d tw Cvz (G2-1)")


def shear_strengths(sheet: Sheet, shape: Shape, s: BeamSection, k: Floats) -> tuple[Floats, Floats]:
    """Along z and along y, for a section of plates."""
    if shape == Shape.BOX:
        flat = sheet.add("bf", flat_flange(s), "size", "the flat of the flange (B4.1)")
        return (
            _plates(sheet, s, "z", (2 * s.h * s.tw, "2 h tw"), (s.h / s.tw, "h/tw"), 5, k, "G4-1"),
            _plates(sheet, s, "y", (2 * flat * s.tf, "2 bf tf"), (flat / s.tf, "bf/tf"), 5, k, "G4-1"),
        )
    if shape in (Shape.TEE, Shape.ANGLE):
        Vnz = _plates(sheet, s, "z", (s.d * s.tw, "d tw"), (s.d / s.tw, "d/tw"), 1.2, k, "G3-1")
        area = s.b * s.tf, "b tf"
    else:
        Vnz = _web(sheet, s, k)
        area = s.b * s.tf + s.bb * s.tb, "b tf + bb tb" if shape == Shape.UNEQUAL_I else "2 b tf"
    halves = 1 if shape in (Shape.CHANNEL, Shape.ANGLE) else 2
    ratio = np.maximum(s.b / s.tf, s.bb / s.tb) / halves, "the outstand over its thickness"
    return Vnz, _plates(sheet, s, "y", area, ratio, 1.2, k, "G3-1" if shape == Shape.ANGLE else "G6-1")


def box_torsion(sheet: Sheet, s: BeamSection, k: Floats) -> Floats:
    """H3.1, for each pair of walls with its own thickness."""
    found = []
    for wall, flat, t in (("w", s.h, s.tw), ("f", flat_flange(s), s.tf)):
        ratio = flat / t
        Fcr = np.where(
            ratio <= 3.07 * k, 0.6 * s.fy * np.minimum(2.45 * k / ratio, 1), 0.458 * np.pi**2 * s.E / ratio**2
        )
        formula = "0.6 Fy up to a slenderness λ of 2.45 k, falling as 1/λ to 3.07 k, then 0.458 π² E/λ² (H3-3 to H3-5)"
        sheet.add(f"Fcr,{wall}", Fcr, "stress", formula)
        C = 2 * (s.b - s.tw) * (s.d - s.tf) * t - s.rolled * 4.5 * (4 - np.pi) * t**3
        formula = f"2 (b - tw) (d - tf) t{wall}, less 4.5 (4 - π) t{wall}³ for round corners (H3.1)"
        found.append(Fcr * sheet.add(f"C,{wall}", C, "modulus", formula))
    return sheet.add("Tn", np.minimum(*found), "moment", "min(Fcr,w C,w, Fcr,f C,f) (H3-1)")

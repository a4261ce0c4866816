"""Beams by AISC 360-16, ASD or LRFD: the available strengths, and chapter H's checks on them."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.codes.beams.aisc360_bending import angle_about_a_leg, bending_strengths
from jacket.codes.beams.aisc360_compression import compressive_strength
from jacket.codes.beams.aisc360_shear import box_torsion, shear_strengths
from jacket.codes.beams.angles import Axes, heel_and_toes, principal_axes
from jacket.codes.beams.section import I_SHAPES, BeamSection, Checks, Gradient, Memory, Shape, Sheet, Torsion
from jacket.codes.beams.twisting import free_warping, solid_shear, write_torsion
from jacket.codes.interaction import FLOOR, calculation, remaining, remaining_formula
from jacket.codes.quantities import Calculation, Column, Forces


class Method(NamedTuple):
    """The available strength over the nominal one, and the factor on loads in second-order terms."""

    factor: float
    stocky_web: float  # the same for the shear of a rolled I (G2.1a)
    alpha: float
    words: str


LRFD = Method(0.9, 1.0, 1.0, "the resistance factor of LRFD")
ACCIDENTAL = Method(1.0, 1.0, 1.0, "no factor, in an accidental case")
CHAPTERS = {
    Shape.EQUAL_I: ("F2-F5", "F6", "G2", "G6"),
    Shape.UNEQUAL_I: ("F4-F5", "F6", "G2", "G6"),
    Shape.CHANNEL: ("F2", "F6", "G2", "G6"),
    Shape.BOX: ("F7", "F7", "G4", "G4"),
    Shape.TEE: ("F9", "F6", "G3", "G6"),
    Shape.ANGLE: ("F10", "F10", "G3", "G3"),
    Shape.BAR: ("F11", "F11", "H3.3", "H3.3"),
    Shape.GENERAL: ("F12", "F12", "H3.3", "H3.3"),
}


def asd(increase: float = 1.0) -> Method:
    return Method(increase / 1.67, increase / 1.5, 1.6, "the increase over the safety factor of ASD, 1.67")


def check_beam(
    shape: Shape,
    s: BeamSection,
    column: Column,
    forces: Forces,
    gradient: Gradient,
    method: Method,
    torsion: Torsion | None = None,
    memory: Memory | None = None,
) -> Calculation:
    """Chapters D to H, for a section that `scope` does not refuse. Without `torsion` it is free to warp."""
    sheet = Sheet(memory)
    add, phi = sheet.add, method.factor
    add("φ", phi, "", f"{method.words} (B3)")
    k = add("k", np.sqrt(s.E / s.fy), "", "√(E/Fy)")
    axes = principal_axes(sheet, shape, s, column, forces)
    Pt = add("Pt", phi * s.fy * s.A, "force", "φ Fy A (D2-1)")
    Pn = sheet.once("Pn", lambda steps: compressive_strength(steps, shape, s, axes, k))
    Pc = add("Pc", phi * Pn, "force", "φ Pn (E1)")
    pull = np.maximum(forces.N, 0.0)
    push = add("Pr", pull - forces.N, "force", "max(0, -N)")
    tension, compression = pull / Pt, push / Pc
    axial = add("n", tension + compression, "", "max(N/Pt, Pr/Pc)")
    checks: Checks = {
        "AISC 360 D2 tension": (tension, "N/Pt (D2)"),
        "AISC 360 E column buckling": (compression, "Pr/Pc (E1)"),
    }

    add("Lb", s.unbraced, "length", "unbraced")
    add("Cb", gradient.cb, "", "12.5 Mmax/(2.5 Mmax + 3 MA + 4 MB + 3 MC) over the unbraced length, or as given (F1-1)")
    strengths, terms = bending_strengths(sheet, shape, s, axes, gradient, k), []
    amplifiers = _amplifiers(sheet, checks, s, axes, push, method.alpha)
    for i, (name, which) in enumerate(zip(axes.names, ("strong", "weak"), strict=True)):
        Mc, clause = add(f"Mc{name}", phi * strengths[i], "moment", f"φ Mn{name} (F1)"), CHAPTERS[shape][i]
        used = np.abs(axes.moment[i]) / Mc
        checks[f"AISC 360 {clause} {which}-axis bending"] = used, f"|M{name}|/Mc{name} ({clause})"
        terms.append(add(f"m{name}", amplifiers[i] * used, "", f"B1{name} |M{name}|/Mc{name}"))

    if shape in (Shape.BAR, Shape.GENERAL):
        for name, stress in zip("zy", solid_shear(sheet, s, forces.Vy, forces.Vz, forces.T), strict=True):
            formula = f"fv{name}/(0.6 φ Fy) (H3-8)"
            checks[f"AISC 360 H3.3 shear and torsion along {name}"] = stress / (0.6 * phi * s.fy), formula
    elif shape == Shape.BOX:
        checks |= _box_shear(sheet, s, forces, k, phi, axial + terms[0] + terms[1])
    else:
        twisted = write_torsion(sheet, torsion or free_warping(s), forces.T)
        checks |= _open_shear(sheet, shape, s, forces, twisted, k, method)

    if shape == Shape.ANGLE:
        checks |= _angle_interaction(sheet, s, axes, forces, compression - tension, terms, gradient, k, phi)
    elif shape == Shape.GENERAL:
        checks["AISC 360 H2 (H2-1) axial force and bending"] = axial + terms[0] + terms[1], "n + my + mz (H2-1)"
    elif shape in I_SHAPES:  # warping joins the bending, as in AISC's Design Guide 9
        warping = add("mw", twisted.flange_bending / (phi * s.fy), "", "fbw/(φ Fy) (H3-7)")
        checks |= _interaction(axial, terms[0] + terms[1], warping)
    else:
        checks |= _interaction(axial, terms[0] + terms[1], None)
    return calculation(sheet, checks)


def _amplifiers(sheet: Sheet, checks: Checks, s: BeamSection, axes: Axes, push: Floats, alpha: float) -> list[Floats]:
    """B1 about each axis (Appendix 8). It has no sway in it, so a K above 1 is taken out of the length."""
    found, most = [], np.zeros(1)
    sheet.add("α", alpha, "", "1.6 for working loads, else 1 (App. 8-3)")
    sways = (s.sway_y, s.sway_z) if "y" in axes.names else (np.minimum(s.sway_y, s.sway_z),) * 2
    for name, inertia, length, cm, held, sway in zip(
        axes.names, axes.inertia, axes.length, axes.cm, axes.held, sways, strict=True
    ):
        L1 = sheet.add(f"Lc1{name}", np.maximum(length / sway, 1e-6), "length", f"KL{name}, with K no more than 1")
        Pe = sheet.add(f"Pe1{name}", np.pi**2 * s.E * inertia / L1**2, "force", f"π² E I{name}/Lc1{name}² (App. 8-5)")
        sheet.add(f"Cm{name}", cm, "", "as given; 0.6 - 0.4 M1/M2 with no load in the span; else 1 (App. 8-4)")
        used = push * (alpha / Pe)
        most = np.maximum(most, used)
        if held is None:
            B1 = np.maximum(cm / np.maximum(1 - used, FLOOR), 1.0)
            formula = f"max(1, Cm{name}/max(1 - α Pr/Pe1{name}, {FLOOR}))"
        else:
            B1 = remaining(cm, used, held / sway**2)
            formula = remaining_formula(name, f"α Pr/Pe1{name}", f" (Lc1{name}/KL{name})²")
        found.append(sheet.add(f"B1{name}", B1, "", f"{formula} (App. 8-3)"))
    # E5 counts on the restraint of a strut's ends, which its Euler load leaves out.
    formula = "α Pr/min({}, {}) (App. 8-3)".format(*(f"Pe1{name}" for name in axes.names))
    checks["AISC 360 A-8 Euler load"] = most * (s.strut == 0), formula
    return found


def _interaction(axial: Floats, bending: Floats, warping: Floats | None) -> Checks:
    """H1-1b is kept above n = 0.2, so that no utilisation falls as the load grows. It governs there only beyond 1."""
    extra, named = (0.0, "") if warping is None else (warping, " + mw")
    heavy = (axial + 8 / 9 * bending + extra) * (axial >= 0.2)
    return {
        "AISC 360 H1 (H1-1a) axial force and bending": (heavy, f"n + (8/9) (my + mz){named} (H1-1a)"),
        "AISC 360 H1 (H1-1b) light axial force and bending": (
            axial / 2 + bending + extra,
            f"n/2 + my + mz{named} (H1-1b)",
        ),
    }


def _angle_interaction(
    sheet: Sheet,
    s: BeamSection,
    axes: Axes,
    forces: Forces,
    pushed: Floats,
    terms: list[Floats],
    gradient: Gradient,
    k: Floats,
    phi: float,
) -> Checks:
    """H2 at the heel and the toes, where each term has the sign of its stress."""
    checks: Checks = {}
    for point, arms in heel_and_toes(s).items():
        total = pushed
        for term, moment, arm in zip(terms, axes.moment, arms, strict=True):
            total = total + term * np.sign(moment * arm) * (np.abs(arm) > 1e-6 * s.d)
        formula = "the size of the sum of n, mw and mv, each with the sign of its stress there (H2-1)"
        checks[f"AISC 360 H2 (H2-1) axial force and bending, {point}"] = np.abs(total), formula
    M = np.where(np.abs(forces.My) >= np.abs(forces.Mz), forces.My, forces.Mz)
    alone = np.minimum(np.abs(forces.My), np.abs(forces.Mz)) < 0.01 * np.abs(M)
    applies = alone & (np.abs(s.d - s.b) < 1e-6 * s.d) & (pushed < 1e-6)
    used = np.abs(M) / (phi * angle_about_a_leg(sheet, s, M, gradient.cb, k, applies))
    checks["AISC 360 F10 bending about one leg"] = used * applies, "max(|My|, |Mz|)/(φ Mng) (F10.2)"
    return checks


def _open_shear(
    sheet: Sheet, shape: Shape, s: BeamSection, forces: Forces, twisted: Torsion, k: Floats, method: Method
) -> Checks:
    Vnz, Vny = sheet.once("Vn", lambda steps: shear_strengths(steps, shape, s, k))
    phi, (web, flange) = method.factor, CHAPTERS[shape][2:]
    stocky = (s.rolled > 0) & (s.h / s.tw <= 2.24 * k) & (shape in I_SHAPES)
    formula = "φ; for a rolled I with h/tw up to 2.24 k, that of a factor of 1 in LRFD or 1.5 in ASD (G2.1)"
    phi_web = sheet.add("φv", np.where(stocky, method.stocky_web, phi), "", formula)
    Fv = sheet.add("Fv", 0.6 * phi * s.fy, "stress", "0.6 φ Fy (H3-8)")
    along_z = np.abs(forces.Vz) / (phi_web * Vnz) + twisted.web_shear / Fv
    along_y = np.abs(forces.Vy) / (phi * Vny) + twisted.flange_shear / Fv
    return {
        f"AISC 360 {web} shear and torsion, web": (along_z, f"|Vz|/(φv Vnz) + ftw/Fv ({web}, H3.3)"),
        f"AISC 360 {flange} shear and torsion, flanges": (along_y, f"|Vy|/(φ Vny) + ftf/Fv ({flange}, H3.3)"),
    }


def _box_shear(sheet: Sheet, s: BeamSection, forces: Forces, k: Floats, phi: float, direct: Floats) -> Checks:
    Vnz, Vny = sheet.once("Vn", lambda steps: shear_strengths(steps, Shape.BOX, s, k))
    along_z, along_y = np.abs(forces.Vz) / (phi * Vnz), np.abs(forces.Vy) / (phi * Vny)
    twist = np.abs(forces.T) / (phi * sheet.once("Tn", lambda steps: box_torsion(steps, s, k)))
    together = (direct + (np.maximum(along_z, along_y) + twist) ** 2) * (twist > 0.2)
    formula = "n + my + mz + (max(|Vz|/Vnz, |Vy|/Vny)/φ + |T|/(φ Tn))² (H3-6)"
    return {
        "AISC 360 G4 shear, web": (along_z, "|Vz|/(φ Vnz) (G4)"),
        "AISC 360 G4 shear, flanges": (along_y, "|Vy|/(φ Vny) (G4)"),
        "AISC 360 H3.1 torsion": (twist, "|T|/(φ Tn) (H3.1)"),
        "AISC 360 H3 (H3-6) torsion, shear, bending and axial force": (together, formula),
    }

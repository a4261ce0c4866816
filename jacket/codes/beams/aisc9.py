"""I and box beams by the AISC ASD specification, 9th edition. Its constants are converted from ksi to MPa."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes import column as curve
from jacket.codes.beams.section import BeamSection, Torsion
from jacket.codes.beams.unconfirmed import BEAM_NUMBERS
from jacket.codes.interaction import MPA, amplify, beam_column, calculation, slenderness
from jacket.codes.quantities import Calculation, Column, Forces, Step


def moment_gradient(m: Real) -> Floats:
    """Cb of F1.3. m is the smaller end moment over the larger, positive in double curvature."""
    return np.minimum(1.75 + 1.05 * m + 0.3 * m * m, 2.3)


def is_slender(section: BeamSection, box: bool) -> Bools:
    """The sections that `check_beam` does not cover: slender by Table B5.1, or of steel above 448 MPa (65 ksi)."""
    d, b, tf, tw = section.d, section.b, section.tf, section.tw
    root, web = np.sqrt(section.fy / MPA), (d - 2 * tf) / tw
    if box:
        # Bending about z makes flanges of the webs. Past 6 to 1, F3 needs an analysis of lateral buckling.
        slender = (np.maximum((b - 2 * tw) / tf, web) * root > 625) | (d > 6 * b) | (b > 6 * d)
    else:
        slender = (b / (2 * tf) * root / np.sqrt(_kc(section)) > 249.5) | (web * root * np.sqrt(0.6) > 1995)
    return slender | (section.fy > 448.2 * MPA)


def held_warping(section: BeamSection, G: Floats, length: Floats, x: Floats) -> Torsion:
    """At x along an I section whose warping is held at both ends, under a constant torque (SACS Post 3.2.1.2)."""
    b, tf, h = section.b, section.tf, section.d - section.tf
    a = h / 2 * np.sqrt(section.E * section.Iz / (G * section.J))
    # cosh(u)/cosh(l/2a) and sinh(u)/cosh(l/2a), with u = (l/2 - x)/a, in a form that cannot overflow.
    near, far, whole = np.exp(-x / a), np.exp((x - length) / a), 1 + np.exp(-length / a)
    by_warping, bimoment = (near + far) / whole, np.abs(near - far) / whole
    by_twisting = np.maximum(1 - by_warping, 0.0) / section.J
    return Torsion(
        flange_bending=a * b / (h * section.Iz) * bimoment,
        flange_shear=1.5 * by_warping / (b * h * tf) + by_twisting * tf,
        web_shear=by_twisting * section.tw,
    )


def check_beam(
    section: BeamSection,
    box: bool,
    column: Column,
    forces: Forces,
    cb: Real,
    increase: float,
    rules: Mapping[str, float] = BEAM_NUMBERS,
    torsion: Torsion | None = None,
) -> Calculation:
    """Chapters D to H. The result means nothing for a section that `is_slender` flags.

    Without `torsion` an I section is free to warp. A box takes no notice of it.
    """
    if box or torsion is None:
        torsion = Torsion(np.zeros(1), section.tf / section.J, section.tw / section.J)
    Fy, E = section.fy, section.E
    axial = forces.N / section.A
    ft = np.maximum(axial, 0.0)
    fa = ft - axial
    fby = np.abs(forces.My) * (section.d / (2 * section.Iy))
    fbw = np.abs(forces.T) * torsion.flange_bending
    fbz = np.abs(forces.Mz) * (section.b / (2 * section.Iz)) + fbw

    Ft = increase * 0.6 * Fy
    sy = slenderness(column.length_y, np.sqrt(section.Iy / section.A))
    sz = slenderness(column.length_z, np.sqrt(section.Iz / section.A))
    s = np.maximum(sy, sz)
    Fa = increase * curve.allowable_stress(s, Fy, E)
    Fey, Fez = increase * curve.allowable_euler_stress(sy, E), increase * curve.allowable_euler_stress(sz, E)
    Cmy, amplified_y = amplify(fby, fa, Fey, column.cm_y)
    Cmz, amplified_z = amplify(fbz, fa, Fez, column.cm_z)

    allowables = _box_bending if box else _i_bending
    Fby, Fbz, bending_steps = allowables(section, fa, cb, increase, rules)
    Fby_column = Fby
    # F1.3: where Cm already takes credit for the moment gradient, Cb may not take it again in H1-1.
    credited = (column.cm_y < 0.85) & (cb > 1)
    if not box and np.any(credited):
        Fby_column = _i_bending(section, fa, np.where(credited, 1.0, cb), increase, rules)[0]
    shear = _check_shear(section, box, forces, torsion, increase, rules)

    steps = {
        "fa": Step(axial, "stress", "N/A, tension positive; the checks take its magnitude"),
        "fby": Step(fby, "stress", "|My| d/(2 Iy)"),
        "fbw": Step(fbw, "stress", "flange bending of an I by warping, |T| a b/(h Iz) sinh((l/2 - x)/a)/cosh(l/2a)"),
        "fbz": Step(fbz, "stress", "|Mz| b/(2 Iz) + fbw"),
        "increase": Step(increase, "", "on every allowable stress below (A5.2)"),
        "Ft": Step(Ft, "stress", "0.6 Fy (D1)"),
        "KL/r": Step(s, "", "about the worse axis"),
        "Cc": Step(curve.transition(Fy, E), "", "√(2π² E/Fy) (E2)"),
        "Fa": Step(Fa, "stress", "Fy (1 - u²/2)/(5/3 + 3u/8 - u³/8), u = (KL/r)/Cc; Fe' from u = 1 (E2)"),
        "Cb": Step(cb, "", "1.75 + 1.05 m + 0.3 m², at most 2.3, or as given (F1.3)"),
        **bending_steps,
        "Fby,H1-1": Step(Fby_column, "stress", "Fby; for an I with Cmy below 0.85, with Cb = 1 (F1.3)"),
        "Fey'": Step(Fey, "stress", "12π² E/(23 (KL/r)²) about y (H1)"),
        "Fez'": Step(Fez, "stress", "12π² E/(23 (KL/r)²) about z (H1)"),
        "Cmy": Step(Cmy, "", "as given, or min(0.85, 1 - 0.4 fa/Fey') (H1)"),
        "Cmz": Step(Cmz, "", "as given, or min(0.85, 1 - 0.4 fa/Fez') (H1)"),
        "fby*": Step(amplified_y, "stress", "Cmy fby/(1 - fa/Fey') (H1)"),
        "fbz*": Step(amplified_z, "stress", "Cmz fbz/(1 - fa/Fez') (H1)"),
        **shear.steps,
    }

    tension, compression, strong, weak = ft / Ft, fa / Fa, fby / Fby, fbz / Fbz
    bending = strong + weak
    pulled, heavy = axial >= 0, compression > 0.15
    stability = beam_column(
        compression, amplified_y / Fby_column + amplified_z / Fbz, bending, fa / np.minimum(Fey, Fez)
    )
    checks = {
        "AISC D1 tension": tension,
        "AISC E2 column buckling": compression,
        f"AISC {'F3' if box else 'F1'} strong-axis bending": strong,
        f"AISC {'F3' if box else 'F2'} weak-axis bending": weak,
        **shear.checks,
        "AISC H1 (H1-1) compression and bending": stability * heavy,
        "AISC H1 (H1-2) compression and bending, yield": (fa / Ft + bending) * heavy,
        "AISC H1 (H1-3) light compression and bending": (compression + bending) * ~(pulled | heavy),
        "AISC H2 (H2-1) tension and bending": (tension + bending) * pulled,
    }
    return calculation(steps, checks)


def _kc(section: BeamSection) -> Floats:
    """Table B5.1: a thin web restrains the flange less. No rolled section has so thin a web."""
    web = (section.d - 2 * section.tf) / section.tw
    return np.where(web > 70, 4.05 / np.maximum(web, 70) ** 0.46, 1.0)


def _web_is_compact(depth: Floats, wall: Floats, Fy: Floats, fa: Floats, rules: Mapping[str, float]) -> Bools:
    """Table B5.1: d/tw √Fy is at most 1680 (1 - 3.74 fa/Fy), or 675 once fa/Fy is above 0.16."""
    ratio = depth / wall * np.sqrt(Fy / MPA)
    stocky = ratio <= 675
    if np.all(stocky):
        return stocky
    return stocky | ((fa <= 0.16 * Fy) & (fa * rules["aisc_web_axial_factor"] <= (1 - ratio / 1680) * Fy))


def _i_bending(
    section: BeamSection, fa: Floats, cb: Real, increase: float, rules: Mapping[str, float]
) -> tuple[Floats, Floats, dict[str, Step]]:
    """Fby of F1 and Fbz of F2."""
    d, b, tf, tw = section.d, section.b, section.tf, section.tw
    Fy, Lb = section.fy / MPA, np.maximum(section.unbraced, 1e-6)
    Af, h = b * tf, d - 2 * tf
    flange = b / (2 * tf) * np.sqrt(Fy)
    Lc = np.minimum(199.6 * b / np.sqrt(Fy), 137900 * Af / (d * Fy))
    braced = np.where(flange <= 170.7, 0.66, np.clip(0.79 - 0.000762 * flange / np.sqrt(_kc(section)), 0.6, 0.66))

    rT = np.sqrt((tf * b**3 + h / 6 * tw**3) / 12 / (Af + h * tw / 6))
    x = Fy * (Lb / rT) ** 2 / cb
    warping = np.where(x <= 3.516e6, 2 / 3 - x / 10.549e6, 1.1721e6 / x)  # F1-6 and F1-7, over Fy
    twisting = cb * (82740 * Af / (Lb * d * Fy))  # F1-8, over Fy
    unbraced = np.minimum(np.maximum(warping, twisting), 0.6)

    compact = _web_is_compact(d, tw, section.fy, fa, rules)
    Fby = np.where(Lb <= Lc, np.where(compact, braced, 0.6), unbraced) * (increase * section.fy)
    Fbz = np.where(flange <= 170.7, 0.75, np.clip(1.075 - 0.001904 * flange, 0.6, 0.75)) * (increase * section.fy)
    strong = "0.66 Fy if compact, falling to 0.6 Fy; beyond Lc the larger of F1-6 or F1-7 and F1-8, at most 0.6 Fy (F1)"
    steps = {
        "Lc": Step(Lc, "length", "min(199.6 bf/√Fy, 137900 Af/(d Fy)), Fy in MPa (F1.1)"),
        "rT": Step(rT, "length", "radius of gyration of a flange with a sixth of the web (F1.3)"),
        "Fby": Step(Fby, "stress", strong),
        "Fbz": Step(Fbz, "stress", "0.75 Fy if compact, else Fy (1.075 - 0.001904 √Fy bf/(2 tf)) (F2)"),
    }
    return Fby, Fbz, steps


def _box_bending(
    section: BeamSection, fa: Floats, cb: Real, increase: float, rules: Mapping[str, float]
) -> tuple[Floats, Floats, dict[str, Step]]:
    """Fby and Fbz of F3. About z the walls change roles, and the moment is taken as uniform."""
    Fy = section.fy / MPA

    def about(d: Floats, b: Floats, tf: Floats, tw: Floats, m: Real) -> tuple[Floats, Floats]:
        Lc = np.maximum(13445 + 8274 * m, 8274) * (b / Fy)
        proportioned = ((b - 2 * tw) / tf * np.sqrt(Fy) <= 499) & (d <= 6 * b) & (tf <= 2 * tw)
        compact = proportioned & (section.unbraced <= Lc) & _web_is_compact(d, tw, section.fy, fa, rules)
        return Lc, np.where(compact, 0.66, 0.6) * (increase * section.fy)

    # The ratio of end moments that gives this Cb. Where Cb is capped or set to 1, the ratio errs on the safe side.
    m = (np.sqrt(1.05**2 - 1.2 * (1.75 - np.clip(cb, 1.0, 2.3))) - 1.05) / 0.6
    Lc, Fby = about(section.d, section.b, section.tf, section.tw, m)
    _, Fbz = about(section.b, section.d, section.tw, section.tf, -1.0)
    steps = {
        "Lc": Step(Lc, "length", "max(8274, 13445 + 8274 m) b/Fy, Fy in MPa, m from Cb (F3.1)"),
        "Fby": Step(Fby, "stress", "0.66 Fy if compact, d ≤ 6b, tf ≤ 2 tw and Lb ≤ Lc; else 0.6 Fy (F3)"),
        "Fbz": Step(Fbz, "stress", "as Fby with webs and flanges exchanged, and m = -1 (F3)"),
    }
    return Fby, Fbz, steps


def _shear_panel(depth: Floats, clear: Floats, wall: Floats, fy: Floats, kv: float) -> tuple[Floats, Floats]:
    """F4: the area of one web that carries shear, and its Fv."""
    Fy, ratio = fy / MPA, np.maximum(clear / wall, 1.0)
    elastic = 310260 * kv / (Fy * ratio**2)
    Cv = np.where(elastic < 0.8, elastic, 499 / ratio * np.sqrt(kv / Fy))
    stocky = ratio * np.sqrt(Fy) <= 998
    return wall * np.where(stocky, depth, clear), fy * np.where(stocky, 0.4, np.minimum(Cv / 2.89, 0.4))


def _check_shear(
    section: BeamSection, box: bool, forces: Forces, torsion: Torsion, increase: float, rules: Mapping[str, float]
) -> Calculation:
    d, b, tf, tw = section.d, section.b, section.tf, section.tw
    kv = rules["aisc_shear_buckling_coefficient"]
    web, Fvz = _shear_panel(d, d - 2 * tf, tw, section.fy, kv)
    torque = np.abs(forces.T)
    if box:
        flange, Fvy = _shear_panel(b, b - 2 * tw, tf, section.fy, kv)
        enclosed = (b - tw) * (d - tf)
        fvz = np.abs(forces.Vz) / (2 * web) + torque / (2 * enclosed * tw)
        fvy = np.abs(forces.Vy) / (2 * flange) + torque / (2 * enclosed * tf)
        in_web, in_flange = "|Vz|/(2 Aw) + |T|/(2 Am tw)", "|Vy|/(2 Af) + |T|/(2 Am tf)"
    else:
        Fvy = 0.4 * section.fy
        fvz = np.abs(forces.Vz) / web + torque * torsion.web_shear
        fvy = np.abs(forces.Vy) * (1.5 / (2 * b * tf)) + torque * torsion.flange_shear  # the peak of a parabola
        in_web, in_flange = "|Vz|/Aw + St Venant shear", "1.5 |Vy|/(2 Af) + St Venant and warping shear"
    Fvz, Fvy = increase * Fvz, increase * Fvy
    note = "adding torsion is not from the specification"
    steps = {
        "fvz": Step(fvz, "stress", f"{in_web}, Aw = d tw, or h tw if thin (F4; {note})"),
        "Fvz": Step(Fvz, "stress", "0.4 Fy to h/tw = 998/√Fy, then Fy Cv/2.89 (F4)"),
        "fvy": Step(fvy, "stress", f"{in_flange} (F4; {note})"),
        "Fvy": Step(Fvy, "stress", "as Fvz, for the flanges (F4)" if box else "0.4 Fy (F4)"),
    }
    checks: dict[str, Floats] = {
        "AISC F4 shear and torsion, web": fvz / Fvz,
        "AISC F4 shear and torsion, flanges": fvy / Fvy,
    }
    return Calculation(steps, checks)

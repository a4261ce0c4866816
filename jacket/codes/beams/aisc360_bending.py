"""AISC 360-16 chapter F: nominal moments. `k` is √(E/Fy), and a limit state that does not apply is infinite."""

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.beams.aisc360_compression import web_restraint
from jacket.codes.beams.angles import Axes, heel_and_toes
from jacket.codes.beams.section import (
    BeamSection,
    Gradient,
    Shape,
    Sheet,
    flanges,
    flat_flange,
    modulus_without,
    outstand,
    turned,
)


def bending_strengths(
    sheet: Sheet, shape: Shape, s: BeamSection, axes: Axes, gradient: Gradient, k: Floats
) -> tuple[Floats, Floats]:
    """About the major axis and the minor, for moments of the signs that these have."""
    cb = gradient.cb
    if shape == Shape.BOX:
        return _box(sheet, s, "y", cb, k), _box(sheet, turned(s), "z", cb, k)
    if shape == Shape.BAR:
        return bar(sheet, s, "y", cb), bar(sheet, turned(s), "z", cb)
    if shape == Shape.ANGLE:
        return _angle(sheet, s, axes, gradient, k)
    if shape == Shape.GENERAL:
        Mny = sheet.add("Mny", s.fy * s.Iy / s.ct, "moment", "Fy Iy/ct (F12-1; buckling is not checked)")
        return Mny, sheet.add("Mnz", s.fy * s.Iz / s.cy, "moment", "Fy Iz/cy (F12-1; buckling is not checked)")
    My = axes.moment[0]
    major = _tee(sheet, s, My, gradient, k) if shape == Shape.TEE else _flanged(sheet, shape, s, My, cb, k)
    return major, sheet.once("Mnz", lambda steps: _flanged_minor(steps, shape, s, k))


def _between(high: Real, low: Real, x: Real, start: Real, end: Real) -> Floats:
    """The straight line that falls from `high` at `start` to `low` at `end`."""
    return high - (high - low) * np.clip((x - start) / np.maximum(end - start, 1e-9), 0.0, 1.0)


def _least(sheet: Sheet, symbol: str, clause: str, limits: dict[str, Floats]) -> Floats:
    found = np.minimum.reduce(np.broadcast_arrays(*limits.values()))
    return sheet.add(symbol, found, "moment", f"the least that applies of {', '.join(limits)} ({clause})")


def _girder_factor(aw: Floats, web: Floats, k: Floats) -> Floats:
    """Rpg of F5-6."""
    aw = np.minimum(aw, 10.0)
    return np.clip(1 - aw / (1200 + 300 * aw) * (web - 5.7 * k), 1e-3, 1.0)


def _flanged(sheet: Sheet, shape: Shape, s: BeamSection, My: Floats, cb: Real, k: Floats) -> Floats:
    """An I or a channel about y. F2 to F5 are one scheme, whose terms depend on the web."""
    Fy, E, Lb, add, unequal = s.fy, s.E, s.unbraced, sheet.add, shape == Shape.UNEQUAL_I
    f, fillets = flanges(sheet, shape, s, My), s.d - s.tf - s.tb - s.h
    Sc = add("Sc", s.Iy / f.cc, "modulus", "Iy/cc")
    St = add("St", s.Iy / (s.d - f.cc), "modulus", "Iy/(d - cc)")
    ho = add("ho", s.d - (s.tf + s.tb) / 2, "size", "d - (tf + tb)/2" if unequal else "d - tf")
    Mp = add("Mp", Fy * np.minimum(s.Zy, 1.6 * np.minimum(Sc, St)), "moment", "Fy min(Zy, 1.6 Sc, 1.6 St) (F2-1, F4.2)")

    hc = np.maximum(2 * (f.cc - f.tc) - fillets, 1e-6 * s.d)
    add("hc", hc, "size", "twice the flat of the web that is in compression (B4.1)")
    web, web_r = add("λw", hc / s.tw, "", "hc/tw"), add("λrw", 5.7 * k, "", "5.7 k (Table B4.1)")
    if unequal:
        hp = np.maximum(2 * (f.pc - f.tc) - fillets, 1e-6 * s.d)
        add("hp", hp, "size", "as hc, from the plastic neutral axis (B4.1)")
        web_p = np.minimum(hc / hp * k / (0.54 * Mp / (Fy * np.minimum(Sc, St)) - 0.09) ** 2, web_r)
        add("λpw", web_p, "", "min(λrw, (hc/hp) k/(0.54 Mp/(Fy min(Sc, St)) - 0.09)²) (Table B4.1)")
    else:
        web_p = add("λpw", 3.76 * k, "", "3.76 k (Table B4.1)")
    compact, slender = (web <= web_p) & (not unequal), web > web_r  # F2 and F3; F5; F4 is the rest
    elastic = slender | (unequal & (f.tc * f.bc**3 / 12 <= 0.23 * s.Iz))

    def plastified(S: Floats) -> Floats:
        return np.where(elastic, Fy * S, np.minimum(_between(Mp, Fy * S, web, web_p, web_r), Mp))

    rule = "Mp falling to Fy {0} from λpw to λrw; Fy {0} for a slender web or a small compression flange"
    M0 = add("M0", plastified(Sc), "moment", rule.format("Sc") + " (F2-1, F4-9, F5-1)")
    FL = Fy * np.where(slender, 0.7, np.clip(St / Sc, 0.5, 0.7))
    add("FL", FL, "stress", "0.7 Fy; Fy St/Sc if that is less and the web is not slender, but 0.5 Fy at least (F4-6)")
    aw = add("aw", hc * s.tw / (f.bc * f.tc), "", "hc tw/(bfc tfc) (F4-12)", ~compact)
    rt = add("rt", f.bc / np.sqrt(12 + 2 * aw), "size", "bfc/√(12 (1 + aw/6)) (F4-11)", ~compact)
    rts = add("rts", np.sqrt(np.sqrt(s.Iz * s.Cw) / Sc), "size", "√(√(Iz Cw)/Sc) (F2-7)", compact)
    r = add("r", np.where(compact, rts, rt), "size", "rts for equal flanges on a compact web, else rt")
    c = ho / 2 * np.sqrt(s.Iz / s.Cw) if shape == Shape.CHANNEL else 1.0
    j = np.where(elastic, 0.0, s.J * c / (Sc * ho))
    add("j", j, "", "J c/(Sc ho), where c is 1 but for a channel; 0 for a slender web or a small flange (F2-8, F4.2)")
    Lp = k * np.where(compact, 1.76 * np.sqrt(s.Iz / s.A), 1.1 * rt)
    add("Lp", Lp, "length", "1.76 k √(Iz/A) for equal flanges on a compact web, else 1.1 k rt (F2-5, F4-7)")
    Lr = 1.95 * r * E / FL * np.sqrt(j + np.sqrt(j * j + 6.76 * (FL / E) ** 2))
    add("Lr", Lr, "length", "1.95 r (E/FL) √(j + √(j² + 6.76 (FL/E)²)) (F2-6, F4-8)")

    flange = add(
        "λf",
        f.bc / f.tc / (1 if shape == Shape.CHANNEL else 2),
        "",
        "bfc/tfc" if shape == Shape.CHANNEL else "bfc/(2 tfc)",
    )
    kc = add("kc", web_restraint(s), "", "min(0.76, max(0.35, 4/√(h/tw))) (Table B4.1)")
    flange_p = add("λpf", 0.38 * k, "", "0.38 k (Table B4.1)")
    flange_r = np.where(s.rolled, k, 0.95 * np.sqrt(kc * E / FL))
    add("λrf", flange_r, "", "k if rolled, else 0.95 √(kc E/FL) (Table B4.1)")

    squared, long = (Lb / r) ** 2, Lb > np.maximum(Lr, Lp)
    limits = {"M0": M0}
    for symbol, moment, formula, where in (
        (
            "Mlt,i",
            cb * _between(M0, FL * Sc, Lb, Lp, Lr),
            "Cb (M0 - (M0 - FL Sc) (Lb - Lp)/(Lr - Lp)) (F2-2, F4-2, F5-3)",
            (Lb > Lp) & ~long,
        ),
        (
            "Mlt,e",
            cb * (Sc * np.pi**2 * E / squared * np.sqrt(1 + 0.078 * j * squared)),
            "Cb Sc π² E/(Lb/r)² √(1 + 0.078 j (Lb/r)²) (F2-4, F4-5, F5-4)",
            long,
        ),
        (
            "Mf,i",
            _between(M0, FL * Sc, flange, flange_p, flange_r),
            "M0 - (M0 - FL Sc) (λf - λpf)/(λrf - λpf) (F3-1, F4-13, F5-8)",
            (flange > flange_p) & (flange <= flange_r),
        ),
        ("Mf,e", 0.9 * E * kc * Sc / flange**2, "0.9 E kc Sc/λf² (F3-2, F4-14, F5-9)", flange > flange_r),
    ):
        limits[symbol] = sheet.limit(symbol, moment, formula, where)
    Mc = _least(sheet, "Mfc", "the compression flange", limits)
    formula = "min(1, 1 - min(aw, 10) (λw - λrw)/(1200 + 300 min(aw, 10))) (F5-6)"
    Rpg = add("Rpg", _girder_factor(aw, web, k), "", formula, slender)
    limits = {"Mfc": Mc, "Mpg": sheet.limit("Mpg", Rpg * Mc, "Rpg Mfc (F5-1, F5-2, F5-7)", slender)}
    if unequal:
        limits["Mft"] = sheet.limit("Mft", plastified(St), rule.format("St") + " (F4-15, F5-10)", St < Sc)
    return _least(sheet, "Mny", "F2 to F5", limits)


def _flanged_minor(sheet: Sheet, shape: Shape, s: BeamSection, k: Floats) -> Floats:
    """F6, which a tee borrows."""
    S = sheet.add("Sz", s.Iz / s.cy, "modulus", "Iz/cy")
    Mp = sheet.add("Mpz", s.fy * np.minimum(s.Zz, 1.6 * S), "moment", "Fy min(Zz, 1.6 Sz) (F6-1)")
    flange = sheet.add("λz", outstand(shape, s), "", "the outstand of the flange over its thickness (F6)")
    limits = {
        "Mpz": Mp,
        "Mfz,i": sheet.limit(
            "Mfz,i",
            _between(Mp, 0.7 * s.fy * S, flange, 0.38 * k, k),
            "Mpz - (Mpz - 0.7 Fy Sz) (λz - 0.38 k)/(0.62 k) (F6-2)",
            (flange > 0.38 * k) & (flange <= k),
        ),
        "Mfz,e": sheet.limit("Mfz,e", 0.69 * s.E * S / flange**2, "0.69 E Sz/λz² (F6-4)", flange > k),
    }
    if shape == Shape.TEE:  # the curve of a bar, entered with the tee's own elastic buckling moment
        v, wide = 1.9 * s.fy * S * s.unbraced / (np.pi * np.sqrt(s.E * s.Iy * s.G * s.J)), s.Iz > s.Iy
        sheet.add("vz", v, "", "1.9 Fy Sz Lb/(π √(E Iy G J))", wide)
        limits["Mltz"] = _bar_buckling(sheet, "z", v, s.fy * S, wide)
    return _least(sheet, "Mnz", "F6", limits)


def box_buckling(sheet: Sheet, s: BeamSection, axis: str, cb: Real) -> Floats:
    """F7.4, about the axis that is y in `s`. Only the major axis buckles."""
    S, Mp, Lb, major = 2 * s.Iy / s.d, s.fy * s.Zy, s.unbraced, s.Iy > s.Iz * (1 + 1e-9)
    other, depth = ("z", "d") if axis == "y" else ("y", "b")
    Q = s.E * np.sqrt(s.Iz * s.J)
    Lp = sheet.add(f"Lp{axis}", 0.13 * Q / Mp, "length", f"0.13 E √(I{other} J)/(Fy Z{axis}) (F7-12)", major)
    formula = f"E √(I{other} J) {depth}/(0.7 Fy I{axis}) (F7-13)"
    Lr = sheet.add(f"Lr{axis}", 2 * Q / (0.7 * s.fy * S), "length", formula, major)
    moment = cb * np.where(Lb <= Lr, _between(Mp, 0.7 * s.fy * S, Lb, Lp, Lr), 2 * Q / Lb)
    formula = (
        f"Cb times a line from Fy Z{axis} at Lp{axis} to 0.7 of first yield at Lr{axis}, then falling as 1/Lb (F7.4)"
    )
    return sheet.limit(f"Mlt{axis}", moment, formula, major & (Lb > Lp))


def _box(sheet: Sheet, s: BeamSection, axis: str, cb: Real, k: Floats) -> Floats:
    """F7, about the axis that is y in `s`."""
    Fy, b, a, add = s.fy, flat_flange(s), axis, sheet.add
    S = add(f"S{a}", 2 * s.Iy / s.d, "modulus", f"2 I{a}/{'d' if a == 'y' else 'b'}")
    Mp = add(f"Mp{a}", Fy * s.Zy, "moment", f"Fy Z{a} (F7-1)")
    flange = add(f"λf{a}", b / s.tf, "", f"the flat over the thickness, of the walls that are flanges about {a}")
    web = add(f"λw{a}", s.h / s.tw, "", "the same of those that are webs")
    thin_flange, thin_web = flange > np.where(s.rolled, 1.40, 1.49) * k, web > 5.7 * k
    be = np.minimum(1.92 * s.tf * k * (1 - np.where(s.rolled, 0.38, 0.34) * k / np.maximum(flange, k)), b)
    formula = f"1.92 t k (1 - c k/λf{a}), where c is 0.38 for a tube and 0.34 for a welded box (F7-4, F7-5)"
    add(f"be{a}", be, "size", formula, thin_flange)
    Se = add(f"Se{a}", modulus_without((b - be) * s.tf, s), "modulus", f"with be{a} in compression", thin_flange)
    formula = "as for a plate girder, with both webs (F5-6)"
    Rpg = add(f"Rpg{a}", _girder_factor(2 * s.h * s.tw / (b * s.tf), web, k), "", formula, thin_web)
    limits, fall = {f"Mp{a}": Mp}, f"Mp{a} - (Mp{a} - Fy S{a})"
    for symbol, moment, formula, where in (
        (
            f"Mf{a},i",
            Mp - (Mp - Fy * S) * (3.57 * flange / k - 4),
            f"{fall} (3.57 λf{a}/k - 4) (F7-2)",
            (flange > 1.12 * k) & ~thin_flange,
        ),
        (f"Mf{a},e", Fy * Se, f"Fy Se{a} (F7-3)", thin_flange),
        (
            f"Mw{a},i",
            Mp - (Mp - Fy * S) * (0.305 * web / k - 0.738),
            f"{fall} (0.305 λw{a}/k - 0.738) (F7-6)",
            (web > 2.42 * k) & ~thin_web,
        ),
        (
            f"Mw{a},e",
            Rpg * S * np.minimum(Fy, 3.6 * s.E / flange**2),
            f"Rpg{a} S{a} min(Fy, 3.6 E/λf{a}²) (F7-7, F7-8)",
            thin_web,
        ),
    ):
        limits[symbol] = sheet.limit(symbol, moment, formula, where)
    return _least(sheet, f"Mn{a}", "F7", limits | {f"Mlt{a}": box_buckling(sheet, s, a, cb)})


def tee_buckling(sheet: Sheet, s: BeamSection, My: Floats, gradient: Gradient) -> Floats:
    """F9.1 and F9.2: yield and lateral buckling, in which Cb has no part."""
    Fy, E, Lb, add = s.fy, s.E, s.unbraced, sheet.add
    pushed = (My < 0) | (np.asarray(gradient.reverses) > 0)  # the stem, anywhere in Lb
    S = add("Ss", s.Iy / (s.d - s.ct), "modulus", "Iy/(d - ct) (to the tip of the stem)")
    Mp = add("Mp", Fy * np.minimum(s.Zy, 1.6 * S), "moment", "Fy min(Zy, 1.6 Ss) (F9-2)", ~pushed)
    B = np.where(pushed, -2.3, 2.3) * s.d / Lb * np.sqrt(s.Iz / s.J)
    add("B", B, "", "2.3 (d/Lb) √(Iz/J), negative if the stem is in compression anywhere in Lb (F9-11, F9-12)")
    Mcr = 1.95 * E / Lb * np.sqrt(s.Iz * s.J) * np.exp(np.arcsinh(B))  # B + √(1 + B²), with no loss of digits
    add("Mcr", Mcr, "moment", "1.95 (E/Lb) √(Iz J) (B + √(1 + B²)) (F9-10)")
    Lp = add("Lp", 1.76 * np.sqrt(s.Iz / s.A * E / Fy), "length", "1.76 √(Iz E/(A Fy)) (F9-8)", ~pushed)
    Lr = 1.95 * E / Fy * np.sqrt(s.Iz * s.J) / S * np.sqrt(2.36 * Fy / E * s.d * S / s.J + 1)
    add("Lr", Lr, "length", "1.95 (E/Fy) (√(Iz J)/Ss) √(2.36 Fy d Ss/(E J) + 1) (F9-9)", ~pushed)
    pulled = np.where(Lb <= Lr, _between(Mp, Fy * S, Lb, Lp, Lr), Mcr)
    formula = "min(Mcr, Fy Ss) if B is negative; else a line from Mp at Lp to Fy Ss at Lr, then Mcr (F9.2)"
    return add("Mlt", np.where(pushed, np.minimum(Mcr, Fy * S), pulled), "moment", formula)


def _tee(sheet: Sheet, s: BeamSection, My: Floats, gradient: Gradient, k: Floats) -> Floats:
    """F9."""
    limits = {"Mlt": tee_buckling(sheet, s, My, gradient)}
    Fy, S, sagging = s.fy, s.Iy / (s.d - s.ct), My >= 0
    Sc = sheet.add("Sc", s.Iy / s.ct, "modulus", "Iy/ct (to the flange)", sagging)
    flange = sheet.add("λf", s.b / (2 * s.tf), "", "b/(2 tf)", sagging)
    stem = sheet.add("λs", s.d / s.tw, "", "d/tw", ~sagging)
    for symbol, moment, formula, where in (
        (
            "Mf,i",
            _between(Fy * np.minimum(s.Zy, 1.6 * S), 0.7 * Fy * Sc, flange, 0.38 * k, k),
            "Fy (min(Zy, 1.6 Ss) - (min(Zy, 1.6 Ss) - 0.7 Sc) (λf - 0.38 k)/(0.62 k)) (F9-14)",
            sagging & (flange > 0.38 * k) & (flange <= k),
        ),
        ("Mf,e", 0.7 * s.E * Sc / flange**2, "0.7 E Sc/λf² (F9-15)", sagging & (flange > k)),
        (
            "Ms,i",
            (1.43 - 0.515 * stem / k) * Fy * S,
            "(1.43 - 0.515 λs/k) Fy Ss (F9-18)",
            ~sagging & (stem > 0.84 * k) & (stem <= 1.52 * k),
        ),
        ("Ms,e", 1.52 * s.E * S / stem**2, "1.52 E Ss/λs² (F9-19)", ~sagging & (stem > 1.52 * k)),
    ):
        limits[symbol] = sheet.limit(symbol, moment, formula, where)
    return _least(sheet, "Mny", "F9", limits)


def _angle_curve(My: Floats, Mcr: Floats) -> Floats:
    """F10-1 to F10-3."""
    inelastic = np.minimum(1.92 - 1.17 * np.sqrt(My / Mcr), 1.5) * My
    return np.where(My <= Mcr, inelastic, (0.92 - 0.17 * Mcr / My) * Mcr)


def _leg_stress(s: BeamSection, leg: Floats, k: Floats) -> Floats:
    """F10-6 to F10-8. For a compact leg it is above the 1.5 Fy of yield."""
    ratio = leg / s.tf
    return np.where(ratio <= 0.91 * k, s.fy * (2.43 - 1.72 * ratio / k), 0.71 * s.E / ratio**2)


def angle_buckling(sheet: Sheet, s: BeamSection, axes: Axes, gradient: Gradient) -> Floats:
    """F10.1 and F10.2: yield and lateral buckling about the major axis."""
    (Iw, Iv), Mw, Lb, add = axes.inertia, axes.moment[0], s.unbraced, sheet.add
    farthest = np.max([np.abs(from_w) for from_w, _ in heel_and_toes(s).values()], axis=0)
    Sw = add("Sw", Iw / farthest, "modulus", "Iw over the distance to the farther toe")
    long_leg_pushed = ((Mw > 0) == (s.d > s.b)) | (np.asarray(gradient.reverses) > 0)
    beta = np.where(long_leg_pushed, -s.beta, s.beta)
    add("βw", beta, "size", "from the outline; negative if the long leg is in compression anywhere in Lb (F10.2)")
    u = add("u", 4.4 * beta * np.sqrt(Iv / s.A) / (Lb * s.tf), "", "4.4 βw √(Iv/A)/(Lb tf)")
    Mcr = 9 * s.E * np.sqrt(Iv * s.A) * s.tf * np.minimum(gradient.cb, 1.5) / (8 * Lb) * np.exp(np.arcsinh(u))
    add("Mcr", Mcr, "moment", "9 E √(Iv A) tf min(Cb, 1.5)/(8 Lb) (√(1 + u²) + u) (F10-4)")
    formula = "(1.92 - 1.17 √(Y/Mcr)) Y, at most 1.5 Y, if Y = Fy Sw is below Mcr; else (0.92 - 0.17 Mcr/Y) Mcr (F10.2)"
    return add("Mlt", _angle_curve(s.fy * Sw, Mcr), "moment", formula)


def _angle(sheet: Sheet, s: BeamSection, axes: Axes, gradient: Gradient, k: Floats) -> tuple[Floats, Floats]:
    """F10, about the principal axes."""
    heel, *toes = heel_and_toes(s).values()
    Sv = axes.inertia[1] / np.max([np.abs(from_v) for _, from_v in (heel, *toes)], axis=0)
    first = {"Mlt": angle_buckling(sheet, s, axes, gradient)}
    sheet.add("Sv", Sv, "modulus", "Iv over the distance to the farthest of heel and toes")
    second = {"Mpv": sheet.add("Mpv", 1.5 * s.fy * Sv, "moment", "1.5 Fy Sv (F10-1)")}
    for leg, toe, side in zip((s.d, s.b), toes, "zy", strict=True):
        stress = _leg_stress(s, leg, k)
        formula = "Fy (2.43 - 1.72 λ/k) up to λ = 0.91 k, then 0.71 E/λ², where λ is the leg over tf (F10.3)"
        sheet.add(f"Fl{side}", stress, "stress", formula)
        for limits, name, inertia, M, arm in zip((first, second), "wv", axes.inertia, axes.moment, toe, strict=True):
            formula = f"Fl{side} times the modulus about {name} to the toe along {side}, which is in compression"
            moment = stress * inertia / np.maximum(np.abs(arm), 1e-9)
            limits[f"Ml{name}{side}"] = sheet.limit(f"Ml{name}{side}", moment, formula, M * arm > 0)
    return _least(sheet, "Mnw", "F10", first), _least(sheet, "Mnv", "F10", second)


def angle_about_a_leg(sheet: Sheet, s: BeamSection, M: Floats, cb: Real, k: Floats, where: Floats) -> Floats:
    """F10.2 for equal legs that are bent about y or z alone. A positive M puts the toe in compression."""
    S = sheet.add("Sg", 0.8 * s.Iy / s.ct, "modulus", "0.8 Iy/ct (F10.2)", where)
    x = 0.88 * (s.unbraced * s.tf / s.b**2) ** 2
    shape = np.where(M > 0, x / (np.sqrt(1 + x) + 1), np.sqrt(1 + x) + 1)
    Mcr = 0.58 * s.E * s.b**4 * s.tf * np.minimum(cb, 1.5) / s.unbraced**2 * shape
    formula = "0.58 E b^4 tf Cb/Lb² (√(1 + 0.88 (Lb tf/b²)²) ± 1), with minus for a toe in compression (F10-5)"
    sheet.add("Mcrg", Mcr, "moment", formula, where)
    Mn = np.minimum(_angle_curve(s.fy * S, Mcr), np.where(M > 0, _leg_stress(s, s.b, k) * S, np.inf))
    return sheet.add("Mng", Mn, "moment", "as Mnw, with Sg and Mcrg (F10)", where)


def _bar_buckling(sheet: Sheet, axis: str, v: Floats, first_yield: Floats, major: Floats) -> Floats:
    moment = first_yield * np.where(v <= 1.9, 1.52 - 0.274 * v, 1.9 / v)
    formula = (
        f"Fy S{axis} times 1.52 - 0.274 v{axis} up to v{axis} = 1.9, then times 1.9/v{axis}; Cb raises a bar's (F11.2)"
    )
    return sheet.limit(f"Mlt{axis}", moment, formula, major & (v > 0.08))


def bar(sheet: Sheet, s: BeamSection, axis: str, cb: Real) -> Floats:
    """F11, about the axis that is y in `s`."""
    depth, width = "db" if axis == "y" else "bd"
    S, major = sheet.add(f"S{axis}", 2 * s.Iy / s.d, "modulus", f"2 I{axis}/{depth}"), s.d > s.b
    Mp = sheet.add(f"Mp{axis}", s.fy * s.Zy, "moment", f"Fy Z{axis} (F11-1)")
    v = sheet.add(
        f"v{axis}", s.unbraced * s.d * s.fy / (s.b**2 * s.E), "", f"Lb {depth} Fy/({width}² E) (F11.2)", major
    )
    limits = {f"Mp{axis}": Mp, f"Mlt{axis}": _bar_buckling(sheet, axis, v, cb * s.fy * S, major)}
    return _least(sheet, f"Mn{axis}", "F11", limits)

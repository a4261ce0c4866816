"""Beams by the AISC ASD specification, 9th edition: columns, and chapter H's checks. Constants are in MPa."""

from collections.abc import Mapping, Sequence
from functools import reduce

import numpy as np

from jacket.arrays import Floats
from jacket.codes import column as curve
from jacket.codes.beams.aisc9_bending import Bending, Loading, bending
from jacket.codes.beams.aisc9_shear import check_shear, has_tension_field
from jacket.codes.beams.aisc9_slender import column_factor
from jacket.codes.beams.angles import Axes, principal_axes
from jacket.codes.beams.section import I_SHAPES, BeamSection, Checks, Gradient, Memory, Shape, Sheet, Torsion
from jacket.codes.beams.twisting import euler_stresses, free_warping, twisting_stress, write_torsion
from jacket.codes.beams.unconfirmed import BEAM_NUMBERS
from jacket.codes.interaction import FLOOR, MPA, beam_column, calculation, remaining, remaining_formula, slenderness
from jacket.codes.quantities import Calculation, Column, Forces

UNSYMMETRIC = (Shape.UNEQUAL_I, Shape.CHANNEL, Shape.TEE, Shape.ANGLE)


def check_beam(
    shape: Shape,
    s: BeamSection,
    column: Column,
    forces: Forces,
    gradient: Gradient,
    increase: float,
    rules: Mapping[str, float] = BEAM_NUMBERS,
    torsion: Torsion | None = None,
    memory: Memory | None = None,
) -> Calculation:
    """Chapters D to H, for a section that `scope` does not refuse. Without `torsion` it is free to warp."""
    sheet = Sheet(memory)
    add = sheet.add
    axial = add("fa", forces.N / s.A, "stress", "N/A (tension is positive)")
    ft = np.maximum(axial, 0.0)
    fa = ft - axial
    add("increase", increase, "", "on every allowable stress below (A5.2)")
    add("Fy'", s.fy / MPA, "", "the yield stress in MPa")
    axes = principal_axes(sheet, shape, s, column, forces)
    Ft = add("Ft", increase * 0.6 * s.fy, "stress", "increase 0.6 Fy (D1)")
    Q = column_factor(sheet, shape, s, fa, increase)
    Fa, euler = _column(sheet, shape, s, axes, Q, increase)

    is_open = shape not in (Shape.BOX, Shape.BAR, Shape.GENERAL)
    twisted = write_torsion(sheet, torsion or free_warping(s), forces.T) if is_open else None
    if shape == Shape.BOX:
        add("fbw", 0.0, "stress", "a box does not warp")
    elif shape not in I_SHAPES:
        sheet.pop("fbw", None)
    add("Lb", s.unbraced, "length", "unbraced")
    add("Cb", gradient.cb, "", "1.75 + 1.05 m + 0.3 m², at most 2.3; 1 if the span has the peak; or as given (F1.3)")
    loading = Loading(axes, fa, twisted.flange_bending if twisted else 0.0, gradient, increase, rules)
    bent = in_column = bending(sheet, shape, s, loading)
    if shape != Shape.BOX and np.any(np.asarray(gradient.cb) > 1):  # F1.3: in a braced frame, H1-1 takes Cb = 1
        uniform = gradient._replace(cb=np.where(s.sway_y > 1, gradient.cb, np.minimum(gradient.cb, 1.0)))
        in_column = bending(Sheet(sheet.memory), shape, s, loading._replace(gradient=uniform))

    tension, compression = ft / Ft, fa / Fa
    strong, weak, both = _bending_terms(sheet, axes.names, bent, signed=shape == Shape.ANGLE)
    amplified = _amplified_term(sheet, axes, fa, euler, in_column)
    pulled, heavy = axial >= 0, compression > 0.15
    stability = beam_column(compression, amplified, both, fa / np.minimum(*euler))
    clauses = ("F3", "F3") if shape == Shape.BOX else ("F1", "F2")
    checks: Checks = {
        "AISC D1 tension": (tension, "fa/Ft (D1)"),
        "AISC E2 column buckling": (compression, "|fa|/Fa (E2)"),
        f"AISC {clauses[0]} strong-axis bending": (strong[0], f"{strong[1]} ({clauses[0]})"),
        f"AISC {clauses[1]} weak-axis bending": (weak[0], f"{weak[1]} ({clauses[1]})"),
        **check_shear(sheet, shape, s, forces, twisted, increase, rules["aisc_shear_buckling_coefficient"]),
        "AISC H1 (H1-1) compression and bending": (stability * heavy, "|fa|/Fa + m* (H1-1)"),
        "AISC H1 (H1-2) compression and bending, yield": ((fa / (Q * Ft) + both) * heavy, "|fa|/(Q Ft) + mb (H1-2)"),
        "AISC H1 (H1-3) light compression and bending": (
            (compression + both) * ~(pulled | heavy),
            "|fa|/Fa + mb (H1-3)",
        ),
        "AISC H2 (H2-1) tension and bending": ((tension + both) * pulled, "fa/Ft + mb (H2-1)"),
    }
    if "Fvt" in sheet:
        fb = add("fbm", reduce(np.maximum, (one.strong for one in bent.fibres)), "stress", "the greater face, under My")
        used = (fb / (increase * s.fy) + 0.375 * checks["AISC F4 shear and torsion, web"][0]) / 0.825
        formula = "(fbm/(increase Fy) + 0.375 fvz/Fvz)/0.825 (G5-1)"
        checks["AISC G5 shear and bending with a tension field"] = used * has_tension_field(s), formula
    return calculation(sheet, checks)


def _slenderness(sheet: Sheet, shape: Shape, s: BeamSection, axes: Axes) -> tuple[Floats, list[Floats]]:
    """KL/r in the worst mode, and Fe' about each axis without the increase."""
    about = [slenderness(L, np.sqrt(inertia / s.A)) for L, inertia in zip(axes.length, axes.inertia, strict=True)]
    formula = "max({}, {})".format(*(f"KL{name}/√(I{name}/A)" for name in axes.names))
    worst = sheet.add("KL/r", np.maximum(*about), "", formula)
    if shape in UNSYMMETRIC:
        Fe = twisting_stress(sheet, shape, s, *euler_stresses(sheet, s, axes))
        twisting = sheet.add("KL/r,t", np.pi * np.sqrt(s.E / Fe), "", "π √(E/Feft) (E3, with twisting by AISC 360)")
        worst = np.maximum(worst, twisting)
    return worst, [curve.allowable_euler_stress(ratio, s.E) for ratio in about]


def _column(
    sheet: Sheet, shape: Shape, s: BeamSection, axes: Axes, Q: Floats, increase: float
) -> tuple[Floats, list[Floats]]:
    """Fa, and Fe' about each axis."""
    worst, euler = sheet.once("slenderness", lambda steps: _slenderness(steps, shape, s, axes))
    Cc = sheet.add("Cc", curve.transition(Q * s.fy, s.E), "", "π √(2 E/(Q Fy)) (E2, B5-11)")
    u = sheet.add("λc", worst / Cc, "", "max(KL/r, KL/r,t)/Cc" if shape in UNSYMMETRIC else "(KL/r)/Cc")
    Fa, short = increase * curve.allowable_stress(worst, Q * s.fy, s.E), u < 1
    formula = "increase Q Fy (1 - λc²/2)/(5/3 + 3 λc/8 - λc³/8) (E2-1, B5-11)"
    sheet.add("Fa,i", Fa, "stress", formula, short)
    sheet.add("Fa,e", Fa, "stress", "increase 12 π² E/(23 (λc Cc)²) (E2-2)", ~short)
    sheet.add("Fa", Fa, "stress", "Fa,i if λc is below 1, else Fa,e (E2)")
    formula = "increase 12 π² E I{0}/(23 A KL{0}²) (H1)"
    return Fa, [
        sheet.add(f"Fe{name}'", increase * Fe, "stress", formula.format(name))
        for name, Fe in zip(axes.names, euler, strict=True)
    ]


def _greatest(terms: Sequence[tuple[Floats, str]], signed: bool = False) -> tuple[Floats, str]:
    """Over the fibres, with its formula."""
    if signed:
        terms = [(np.abs(value), f"|{formula}|") for value, formula in terms]
    values, formulae = zip(*terms, strict=True)
    return reduce(np.maximum, values), formulae[0] if len(terms) == 1 else f"max({', '.join(formulae)})"


def _bending_terms(
    sheet: Sheet, names: tuple[str, str], bent: Bending, signed: bool
) -> tuple[tuple[Floats, str], tuple[Floats, str], Floats]:
    """About each axis, with their formulae, and about both."""
    major, minor = names
    strong = [(one.strong / one.allowable, f"fb{major}{one.mark}/{one.symbol}") for one in bent.fibres]
    weak = [(one.weak / bent.weak, f"fb{minor}{one.mark}/Fb{minor}") for one in bent.fibres]
    both, formula = _greatest([(a[0] + b[0], f"{a[1]} + {b[1]}") for a, b in zip(strong, weak, strict=True)], signed)
    return _greatest(strong, signed), _greatest(weak, signed), sheet.add("mb", both, "", f"{formula} (H1, H2)")


def _amplified_term(sheet: Sheet, axes: Axes, fa: Floats, euler: list[Floats], bent: Bending) -> Floats:
    """The bending part of H1-1. An angle's stresses are added by size, as either may be amplified the more."""
    factors, terms, (major, minor) = [], [], axes.names
    for name, cm, held, Fe in zip(axes.names, axes.cm, axes.held, euler, strict=True):
        used = fa / Fe
        if (rule_c := np.isnan(cm)).any():
            cm = np.where(rule_c, np.clip(1 - 0.4 * used, 0.6, 0.85), cm)  # 0.6 is its value at the Euler load
        sheet.add(f"Cm{name}", cm, "", f"as given, or by its rule; rule c is 1 - 0.4 fa/Fe{name}', at most 0.85 (H1)")
        factors.append(cm / np.maximum(1 - used, FLOOR) if held is None else remaining(cm, used, held))
    for one in bent.fibres:
        stresses = []
        for name, factor, stress in zip(axes.names, factors, (one.strong, one.weak), strict=True):
            symbol = f"fb{name}{one.mark}"
            formula = f"Cm{name} |{symbol}|/max(1 - max(0, -fa)/Fe{name}', {FLOOR}) (H1)"
            if axes.held[0] is not None:
                formula = f"|{symbol}| " + remaining_formula(name, f"max(0, -fa)/Fe{name}'") + " (H1)"
            stresses.append(sheet.add(f"{symbol}*", factor * np.abs(stress), "stress", formula))
        sheet.add(
            f"{one.symbol},H1-1", one.allowable, "stress", f"{one.symbol}, with Cb = 1 unless K is above 1 (F1.3)"
        )
        formula = f"fb{major}{one.mark}*/{one.symbol},H1-1 + fb{minor}{one.mark}*/Fb{minor}"
        terms.append((stresses[0] / one.allowable + stresses[1] / bent.weak, formula))
    amplified, formula = _greatest(terms)
    sheet.add("m*", amplified, "", f"{formula} (H1-1)")
    return amplified

"""Dented and bent tubes, by ISO 19902 13.7. Stresses are those of the intact section."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.interaction import FLOOR, beam_column, calculation, resultant, slenderness
from jacket.codes.quantities import Calculation, Checks, Column, Forces, Step, TubeSection
from jacket.codes.tubes import limit_state, tube

TRIED = np.radians(np.arange(0, 91, 5))[:, None, None]  # places of a dent, from the fibre that bending compresses most


class Defect(NamedTuple):
    depth: Floats  # of the dent
    direction: Floats  # radians from local y towards z; nan puts the dent where it is worst
    bow: Floats
    length: Floats  # unbraced


class Margins(NamedTuple):
    """Resistance factors, or the safety factors that stand in for them."""

    tension: Real
    compression: Real
    bending: Real
    shear: Real
    euler: Real = 1.0  # on the Euler stress that amplifies the bending


def margin_steps(gamma: Margins) -> dict[str, Step]:
    names = {"γt": "tension", "γc": "compression", "γb": "bending", "γv": "shear", "γe": "the Euler stress"}
    return {
        symbol: Step(value, "", f"factor on {name}") for (symbol, name), value in zip(names.items(), gamma, strict=True)
    }


def patch_as_dent(D: Floats, lost: Floats) -> Floats:
    """The depth of dent that stands for a corroded patch, from the share of the area that is lost."""
    return D / 2 * (1 - np.cos(np.pi * lost))


def dent_factors(depth: Floats, t: Floats) -> tuple[Floats, Floats]:
    """ξc and ξm: what a dent leaves of the strengths in compression and in bending (13.7.2)."""
    return np.exp(-0.08 * depth / t), np.exp(-0.06 * depth / t)


def is_too_deep(section: TubeSection, depth: Floats) -> Bools:
    return depth > np.minimum(0.3 * section.D, 10 * section.t) * (1 + 1e-9)


def check_damaged(section: TubeSection, column: Column, forces: Forces, defect: Defect, gamma: Margins) -> Calculation:
    """With no cracks and no pressure. There is no Cm, and the longer effective length serves both axes."""
    D, t, fy, E, h = section.D, section.t, section.fy, section.E, defect.depth
    shape = tube.properties(D, t)
    f = tube.stresses(shape, forces)
    fyc = limit_state.local_strength(fy, tube.elastic_local_buckling(section))
    fm = limit_state.bending_strength(section, shape)
    fe = np.pi**2 * E / slenderness(np.maximum(column.length_y, column.length_z), shape.r) ** 2

    (xi_c, xi_m), power = dent_factors(h, t), 2 - 3 * h / D
    fed = fe * xi_m / xi_c
    lam = np.sqrt(fyc / fed)
    fc0 = xi_c * fyc * limit_state.column_curve(lam)
    # The bow's equation is a quadratic in fcd, and this is its lower root.
    bowing = xi_c * shape.A * np.maximum(defect.bow - 0.001 * defect.length, 0.0) / (xi_m * fm * shape.W)
    b = 1 / fc0 + bowing + 1 / (xi_c * fed)
    fcd = 2 / (b + np.sqrt(b * b - 4 / (fc0 * xi_c * fed)))

    def bending_term(on_dent: Floats, across: Floats) -> Floats:
        pushed, pulled = np.maximum(on_dent, 0.0), np.minimum(on_dent, 0.0)
        per = gamma.bending / fm
        return np.sqrt((pushed * per / xi_m) ** power + (pulled * per) ** 2 + (across * per) ** 2)

    of_dented, of_intact = gamma.euler * f.compression / (xi_c * fed), gamma.euler * f.compression / fe
    dented, intact = 1 / np.maximum(1 - of_dented, FLOOR), 1 / np.maximum(1 - of_intact, FLOOR)

    column_term, local_term = gamma.compression * f.compression / fcd, gamma.compression * f.compression / (xi_c * fyc)

    def with_dent_at(turn: Floats) -> tuple[Floats, ...]:
        on_dent, across = f.bending * np.cos(turn), f.bending * np.abs(np.sin(turn))
        B = bending_term(on_dent, across)
        amplified = bending_term(on_dent * np.where(on_dent > 0, dented, intact), across * intact)
        return on_dent, across, B, amplified, beam_column(column_term, amplified, B, of_dented), local_term + B

    # A positive Mz compresses the +y fibre, and a positive My the +z fibre.
    turn = defect.direction - np.arctan2(forces.My, forces.Mz)
    if np.isnan(defect.direction).any():
        worst = np.maximum(*with_dent_at(TRIED)[-2:]).argmax(axis=0)
        turn = np.where(np.isnan(turn), TRIED[worst, 0, 0], turn)
    on_dent, across, B, amplified, stability, local = with_dent_at(turn)
    shear = resultant(f.shear, f.torsion) * gamma.shear * np.sqrt(3) / (fy * np.minimum(1.5 - 2 * h / D, 1.0))

    steps = tube.property_steps(shape) | tube.stress_steps(f, "σ") | margin_steps(gamma)
    steps |= {
        "h": Step(h, "size", "the depth of the dent, with that which stands for a corroded patch"),
        "Δ": Step(defect.bow, "size", "out of straightness"),
        "ξc": Step(xi_c, "", "exp(-0.08 h/t) (13.7.2)"),
        "ξm": Step(xi_m, "", "exp(-0.06 h/t) (13.7.2)"),
        "a": Step(power, "", "2 - 3 h/D (13.7.2)"),
        "fyc": Step(fyc, "stress", "the intact local buckling strength (13.2.3)"),
        "fm": Step(fm, "stress", "the intact bending strength (13.2.4)"),
        "fe": Step(fe, "stress", "π² E/(max(KLy, KLz)/r)²"),
        "fed": Step(fed, "stress", "fe ξm/ξc (13.7.2)"),
        "λd": Step(lam, "", "√(fyc/fed) (13.7.2)"),
        "fcd0": Step(fc0, "stress", "ξc fyc (1 - 0.278 λd²) to λd = 1.34, then 0.9 ξc fyc/λd² (13.7.2)"),
        "fcd": Step(
            fcd, "stress", "solves fcd/fcd0 + fcd ξc A (Δ - 0.001 L)/((1 - fcd/(ξc fed)) ξm fm W) = 1 (13.7.2)"
        ),
        "σac": Step(f.compression, "stress", "max(-σa, 0)"),
        "σ-": Step(np.maximum(on_dent, 0.0), "stress", "the part of σb that compresses the dent"),
        "σ+": Step(np.maximum(-on_dent, 0.0), "stress", "the part that stretches it"),
        "σ*": Step(across, "stress", "the part about the axis through the dent"),
        "B": Step(B, "", "√((γb σ-/(ξm fm))^a + (γb σ+/fm)² + (γb σ*/fm)²) (13.7.2)"),
        "B*": Step(amplified, "", "B, with σ- over 1 - γe σac/(ξc fed) and the others over 1 - γe σac/fe (13.7.2)"),
    }
    pulled = f.axial >= 0
    checks: Checks = {
        "ISO 13.7 tension and bending": ((gamma.tension * f.tension / fy + B) * pulled, "γt σa/fy + B"),
        "ISO 13.7 compression and bending": (stability * ~pulled, "γc σac/fcd + B*"),
        "ISO 13.7 compression and bending, local": (local * ~pulled, "γc σac/(ξc fyc) + B"),
        "ISO 13.7 shear": (shear * (h > 0.25 * D), "γv √(3 (σv² + σvt²))/(fy (1.5 - 2 h/D))"),
    }
    return calculation(steps, checks)

"""Grouted members: one tube grouted inside another, and a tube that is filled (ISO 19902 13.9)."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.interaction import FLOOR, calculation, resultant
from jacket.codes.quantities import Calculation, Checks, Column, Forces, Step, TubeSection
from jacket.codes.tubes import limit_state, tube


class Filling(NamedTuple):
    fcu: Floats  # the cube strength
    m: Floats  # the steel's E over the grout's


def own_share(
    section: TubeSection, other: TubeSection, column: Column, forces: Forces
) -> tuple[Column, Forces, dict[str, Step]]:
    """What one of two tubes that bend together carries, with the length that gives it the slenderness of the pair."""
    own, its = tube.properties(section.D, section.t), tube.properties(other.D, other.t)
    axial, bending = own.A / (own.A + its.A), own.A * own.r**2 / (own.A * own.r**2 + its.A * its.r**2)
    ratio = np.sqrt(bending / axial)  # of its own r to the pair's
    column = column._replace(length_y=column.length_y * ratio, length_z=column.length_z * ratio)
    shared = Forces(forces.N * axial, *(force * bending for force in forces[1:]))
    steps = {
        "D": Step(section.D, "size", ""),
        "t": Step(section.t, "size", ""),
        "fy": Step(section.fy, "stress", ""),
        "share of area": Step(axial, "", "of the two tubes together; the grout's strength is left out"),
        "share of inertia": Step(bending, "", ""),
        **tube.load_steps(column, shared, "own", "N by area, the rest by inertia", "times its radius over the pair's"),
    }
    return column, shared, steps


def check_filled(
    section: TubeSection,
    column: Column,
    forces: Forces,
    grout: Filling,
    dent: Floats,
    beta: Floats,
    gamma_c: Real,
    gamma_b: Real,
) -> Calculation:
    """Compression and bending; `beta` is the smaller end moment over the larger, positive in single curvature."""
    D, t, fy, E, (fcu, m) = section.D, section.t, section.fy, section.E, grout
    shape, bore, mean = tube.properties(D, t), D - 2 * t, D - t
    KL = np.maximum(np.maximum(column.length_y, column.length_z), 1e-3)

    g = np.arccos(1 - 2 * dent / mean)  # half the angle that the dent takes up
    sin, cos = np.sin(g), np.cos(g)
    As, Ag = mean * t * (np.pi - g + sin), bore**2 * (np.pi - g + np.sin(2 * g) / 2) / 4
    es, eg = mean**2 * t * sin * (1 - cos) / (2 * As), bore**3 * sin**3 / (12 * Ag)
    Is = mean**3 * t * (np.pi - g - np.sin(2 * g) / 2 + 2 * sin * cos**2) / 8 - As * es**2
    Ig = bore**4 * (np.pi - g + np.sin(4 * g) / 4) / 64 - Ag * eg**2
    Atr = As + Ag / m

    fug, feg = (As * fy + 0.67 * Ag * fcu) / Atr, np.pi**2 * E * (Is + 0.8 * Ig / m) / (Atr * KL**2)
    lam = np.sqrt(fug / feg)
    K1 = limit_state.column_curve(lam)
    delta = 1 - 0.5 * dent / D - 1.6 * (dent / D) ** 2
    fbg = shape.Z / shape.W * fy * delta * (1 + 0.055 * delta * (0.6 * fcu * D / (fy * t)) ** 0.66)

    stockiness = np.maximum(25 - KL / D, 0.0)  # a short tube confines its grout
    phi, epsilon = 0.02 * stockiness, 0.25 * stockiness
    C1 = 4 * phi * epsilon / np.sqrt(1 + phi + phi**2)
    theta = 0.67 * Ag * (fcu + C1 * fy * t / D) / (fug * Atr)
    K20 = np.minimum(0.9 * theta**2 + 0.2, 0.75)
    K2 = K20 * np.clip((115 - 30 * (2 * beta - 1) * (1.8 - theta) - 100 * lam) / (50 * (2.1 - beta)), 0.0, 1.0)
    K3 = np.maximum(0.04 - theta / 15, 0.0) + lam * ((0.5 * beta + 0.4) * (theta**2 - 0.5) + 0.15) / (1 + lam**3)
    T2 = 4 * K3 / K1
    T1 = 1 - K2 / K1 - T2

    sc, sb = np.maximum(-forces.N, 0.0) / Atr, resultant(forces.My, forces.Mz) / shape.W
    n, b = gamma_c * sc / (K1 * fug), gamma_b * sb / fbg
    # Past its top the parabola would let more bending lower the utilisation.
    counted = np.minimum(b, np.where(T2 < 0, T1 / np.maximum(-2 * T2, FLOOR**2), np.inf))
    together = (n + T1 * counted + T2 * counted**2) * ((n >= K2 / K1) & (n > 0))

    steps = tube.property_steps(shape) | {
        "fcu": Step(fcu, "stress", "the grout's cube strength"),
        "m": Step(m, "", "the modular ratio"),
        "h": Step(dent, "size", "the depth of the dent"),
        "As": Step(As, "area", "of the steel, with the dent (13.9)"),
        "Ag": Step(Ag, "area", "of the grout"),
        "Is": Step(Is, "inertia", "of the steel, about its own centroid"),
        "Ig": Step(Ig, "inertia", "of the grout"),
        "Atr": Step(Atr, "area", "As + Ag/m (13.9)"),
        "fug": Step(fug, "stress", "(As fy + 0.67 Ag fcu)/Atr (13.9)"),
        "feg": Step(feg, "stress", "π² E (Is + 0.8 Ig/m)/(Atr max(KLy, KLz)²) (13.9)"),
        "λg": Step(lam, "", "√(fug/feg) (13.9)"),
        "K1": Step(K1, "", "1 - 0.278 λg² to λg = 1.34, then 0.9/λg² (13.9)"),
        "fcg": Step(K1 * fug, "stress", "K1 fug (13.9)"),
        "δ": Step(delta, "", "1 - 0.5 h/D - 1.6 (h/D)² (13.9)"),
        "fbg": Step(fbg, "stress", "Z/W fy δ (1 + 0.055 δ (0.6 fcu D/(fy t))^0.66) (13.9)"),
        "C1": Step(C1, "", "4 φ ε/√(1 + φ + φ²), with φ = 0.02 s, ε = 0.25 s and s = max(0, 25 - KL/D) (13.9)"),
        "θ": Step(theta, "", "0.67 Ag (fcu + C1 fy t/D)/(fug Atr) (13.9)"),
        "β": Step(beta, "", "the smaller end moment over the larger; 1 under a span load"),
        "K20": Step(K20, "", "min(0.9 θ² + 0.2, 0.75) (13.9)"),
        "K2": Step(K2, "", "K20 min(max((115 - 30 (2 β - 1) (1.8 - θ) - 100 λg)/(50 (2.1 - β)), 0), 1) (13.9)"),
        "K3": Step(K3, "", "max(0.04 - θ/15, 0) + λg ((0.5 β + 0.4) (θ² - 0.5) + 0.15)/(1 + λg³) (13.9)"),
        "T2": Step(T2, "", "4 K3/K1 (13.9)"),
        "T1": Step(T1, "", "1 - K2/K1 - T2 (13.9)"),
        "γc": Step(gamma_c, "", "factor on compression"),
        "γb": Step(gamma_b, "", "factor on bending"),
        "n": Step(n, "", "γc max(-N, 0)/(Atr fcg)"),
        "b": Step(b, "", "γb √(My² + Mz²)/(W fbg)"),
        "b*": Step(counted, "", "b, no further than the top of the parabola in the interaction"),
    }
    checks: Checks = {
        "ISO 13.9 column buckling": (n, "n"),
        "ISO 13.9 bending": (b, "b"),
        "ISO 13.9 compression and bending": (together, "n + T1 b* + T2 b*²"),
    }
    return calculation(steps, checks)

"""The member strengths and pressure interactions that ISO 19902 (13.2, 13.4) and NORSOK N-004 (6.3) share."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.interaction import FLOOR, amplified_formula, amplify, beam_column, resultant, slenderness
from jacket.codes.quantities import Column, Step, TubeSection
from jacket.codes.tubes import tube


class Factors(NamedTuple):
    """Partial resistance factors."""

    tension: Real
    compression: Real
    bending: Real
    hoop: Real


class Member(NamedTuple):
    """Strengths with no resistance factor, and the bending stress as the axial force amplifies it."""

    fy: Floats
    fxe: Floats
    fyc: Floats
    slenderness: Floats  # λ
    knockdown: float  # of the column curve, 1 - knockdown λ²
    fc: Floats
    fm: Floats
    amplified: Floats
    of_euler: Floats  # the compression over the lesser Euler stress
    steps: dict[str, Step]


class Hoop(NamedTuple):
    stress: Floats
    fhe: Floats
    fhc: Floats
    steps: dict[str, Step]


class PressureChecks(NamedTuple):
    """Utilisations, zero where there is no pressure."""

    hoop: Floats
    tension: Floats
    section: Floats
    column: Floats
    elastic: Floats
    steps: dict[str, Step]


def local_strength(fy: Floats, fxe: Floats) -> Floats:
    """fyc, ISO 13.2.3.3."""
    return fy * np.where(fy / fxe <= 0.170, 1.0, np.maximum(1.047 - 0.274 * fy / fxe, FLOOR))


def column_curve(lam: Floats, knockdown: float = 0.278) -> Floats:
    """fc/fyc, ISO 13.2.3.2."""
    return np.where(lam <= 1.34, 1 - knockdown * lam**2, 0.9 / lam**2)


def bending_strength(section: TubeSection, shape: tube.Properties) -> Floats:
    """fm, ISO 13.2.4."""
    x = section.fy * section.D / (section.E * section.t)
    factor = np.select([x <= 0.0517, x <= 0.1034], [1.0, 1.13 - 2.58 * x], 0.94 - 0.76 * x)
    return shape.Z / shape.W * section.fy * np.maximum(factor, FLOOR)


def critical_hoop(fhe: Floats, fy: Floats) -> Floats:
    """fhc, ISO 13.2.6.2."""
    return np.where(fhe <= 0.55 * fy, fhe, fy * np.minimum(0.7 * (fhe / fy) ** 0.4, 1.0))


def rounded(n: Floats) -> Floats:
    """What an axial utilisation n takes from the plastic moment of a tube (ISO 19902:2020, 13.3)."""
    return 1 - np.cos(np.pi / 2 * np.minimum(n, 1.0))


def member(
    section: TubeSection, column: Column, f: tube.Stresses, fyc: Floats, knockdown: float, clauses: tuple[str, str, str]
) -> Member:
    """`clauses` are the code's numbers for compression, for bending and for the two together."""
    fy, E = section.fy, section.E
    shape = tube.properties(section.D, section.t)
    fxe = tube.elastic_local_buckling(section)
    sy, sz = slenderness(column.length_y, shape.r), slenderness(column.length_z, shape.r)
    s = np.maximum(sy, sz)
    lam = s / np.pi * np.sqrt(fyc / E)
    fc, fm = fyc * column_curve(lam, knockdown), bending_strength(section, shape)

    fey, fez = np.pi**2 * E / sy**2, np.pi**2 * E / sz**2
    Cmy, amplified_y = amplify(f.bending_y, f.compression, fey, column.cm_y, column.held_y)
    Cmz, amplified_z = amplify(f.bending_z, f.compression, fez, column.cm_z, column.held_z)
    amplified = resultant(amplified_y, amplified_z)

    axial, bending, both = clauses
    steps = tube.property_steps(shape) | tube.stress_steps(f, "σ")
    steps |= {
        "σac": Step(f.compression, "stress", "max(-σa, 0)"),
        "fxe": Step(fxe, "stress", f"0.6 E t/D ({axial})"),
        "fyc": Step(fyc, "stress", f"fy to fy/fxe = 0.170, then (1.047 - 0.274 fy/fxe) fy, at most fxe ({axial})"),
        "KL/r": Step(s, "", "max(KLy, KLz)/r"),
        "λ": Step(lam, "", f"(KL/r) √(fyc/E)/π ({axial})"),
        "fc": Step(fc, "stress", f"(1 - {knockdown} λ²) fyc to λ = 1.34, then 0.9 fyc/λ² ({axial})"),
        "fm": Step(fm, "stress", f"(Z/W) fy times 1, 1.13 - 2.58 ξ or 0.94 - 0.76 ξ by ξ = fy D/(E t) ({bending})"),
        "fey": Step(fey, "stress", f"π² E/(KLy/r)² ({both})"),
        "fez": Step(fez, "stress", f"π² E/(KLz/r)² ({both})"),
        "Cmy": Step(Cmy, "", f"as given, or min(0.85, 1 - 0.4 σac/fey) ({both})"),
        "Cmz": Step(Cmz, "", f"as given, or min(0.85, 1 - 0.4 σac/fez) ({both})"),
        "σb*": Step(amplified, "stress", amplified_formula(column, "σb{}", "σac/fe{}") + f" ({both})"),
    }
    of_euler = f.compression / np.minimum(fey, fez)
    return Member(fy, fxe, fyc, lam, knockdown, fc, fm, amplified, of_euler, steps)


def hoop(section: TubeSection, pressure: Floats, clause: str) -> Hoop:
    fy = section.fy
    stress = tube.hoop_stress(section, pressure)
    M, Ch, fhe = tube.elastic_hoop_buckling(section, api=False)
    fhc = critical_hoop(fhe, fy)
    steps = {
        "σh": Step(stress, "stress", f"p D/(2 t) ({clause})"),
        "M": Step(M, "", f"Lr/D √(2 D/t) ({clause})"),
        "Ch": Step(Ch, "", f"from M and D/t; 0.44 t/D for a long tube ({clause})"),
        "fhe": Step(fhe, "stress", f"2 Ch E t/D ({clause})"),
        "fhc": Step(fhc, "stress", f"fhe to 0.55 fy, then 0.7 fy (fhe/fy)^0.4, at most fy ({clause})"),
    }
    return Hoop(stress, fhe, fhc, steps)


def check_pressure(
    m: Member, h: Hoop, f: tube.Stresses, gamma: Factors, clause: str, cosine: bool = False
) -> PressureChecks:
    """The interactions that replace those of a dry member, for an axial force without the capped-end force."""
    wet = h.stress > 0
    capped_end = h.stress / 2
    net = f.axial - capped_end
    pull = np.maximum(net, 0.0)
    squeeze = pull - net

    circumferential = gamma.hoop * h.stress / h.fhc
    B = np.minimum(circumferential, 1.0)
    eta = 5 - 4 * h.fhc / m.fy
    R = np.maximum(np.sqrt(1 + 0.09 * B * B - B ** (2 * eta)) - 0.3 * B, FLOOR)
    per_bending = gamma.bending / (R * m.fm)
    bending = f.bending * per_bending
    fch = _column_strength(m, capped_end)

    sigma_x = f.bending + squeeze
    axial_limit, hoop_limit = m.fxe / gamma.compression, h.fhe / gamma.hoop
    excess, room = sigma_x - hoop_limit / 2, axial_limit - hoop_limit / 2
    elastic = np.maximum(excess, 0.0) / np.maximum(room, FLOOR * axial_limit) + np.square(h.stress / hoop_limit)

    steps = {
        "σn": Step(net, "stress", f"σa - σh/2 ({clause}, with the capped-end stress)"),
        "B": Step(B, "", f"the hoop utilisation, at most 1 ({clause})"),
        "η": Step(eta, "", f"5 - 4 fhc/fy ({clause})"),
        "R": Step(R, "", f"√(1 + 0.09 B² - B^(2η)) - 0.3 B, on the tensile and bending strengths ({clause})"),
        "fch": Step(
            fch,
            "stress",
            f"(fyc/2) [ξ - 2q + √(ξ² + 1.12 λ² q)], ξ = 1 - {m.knockdown} λ², q = σh/(2 fyc); "
            f"0.9 fyc/λ² if slender ({clause})",
        ),
        "σx": Step(sigma_x, "stress", f"σb + max(-σn, 0) ({clause})"),
    }
    stability = beam_column(f.compression * (gamma.compression / fch), m.amplified * per_bending, bending, m.of_euler)
    local = squeeze * (gamma.compression / m.fyc)
    return PressureChecks(
        hoop=circumferential,
        tension=(pull * (gamma.tension / (R * m.fy)) + bending) * (wet & (net >= 0)),
        section=((rounded(local) if cosine else local) + bending) * (wet & (net < 0)),
        column=stability * (wet & (f.axial < 0)),
        elastic=elastic * (wet & (excess > 0) & (room > 0)),
        steps=steps,
    )


def _column_strength(m: Member, capped_end: Floats) -> Floats:
    """fch, ISO 13.4.3."""
    squared, q = m.slenderness**2, capped_end / m.fyc
    xi = 1 - m.knockdown * squared
    elastic = 0.9 / squared
    inelastic = np.maximum((xi - 2 * q + np.sqrt(xi**2 + 1.12 * squared * q)) / 2, FLOOR)
    # The rounded constants lift the inelastic branch a little over the elastic one where they meet. Without the
    # minimum, more pressure could there give more strength.
    return m.fyc * np.where(squared * (1 - 2 * q) <= 1.34**2, np.minimum(inelastic, elastic), elastic)

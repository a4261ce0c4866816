"""Tubular members by API RP 2A-WSD, with the clause numbers of the 22nd edition. Valid for D/t up to 300."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes import column as curve
from jacket.codes.interaction import (
    FLOOR,
    MPA,
    amplified_formula,
    amplify,
    beam_column,
    calculation,
    resultant,
    slenderness,
)
from jacket.codes.quantities import Calculation, Checks, Column, Forces, Step, TubeSection
from jacket.codes.tubes import tube
from jacket.codes.tubes.unconfirmed import TUBE_NUMBERS

WATER_WEIGHT = 10.05e3  # N/m³, 6.2.5


def design_head(z: Real, depth: Real, height: Real, k: Real) -> Floats:
    """6.2.5: Hz = z + (H/2) cosh k(d - z) / cosh kd, for z below still water; zero above the crest."""
    wet = np.clip(z, 0.0, depth)  # the cosh would grow without bound in the air and in the soil
    decay = (np.exp(-k * wet) + np.exp(-k * (2 * depth - wet))) / (1 + np.exp(-2 * k * depth))
    return np.maximum(z + height / 2 * decay, 0.0)


def column_strength(section: TubeSection, effective_length: Floats) -> Floats:
    """The buckling stress of 6.2.2 with no safety factor."""
    s = slenderness(effective_length, tube.properties(section.D, section.t).r)
    return curve.buckling_stress(s, _local_buckling(section)[1], section.E)


def check_tube(
    section: TubeSection,
    column: Column,
    forces: Forces,
    pressure: Floats,
    increase: float,
    rules: Mapping[str, float] = TUBE_NUMBERS,
) -> Calculation:
    """6.2 and 6.3. `increase` multiplies every allowable stress and divides every safety factor (6.1.2)."""
    Fy, E = section.fy, section.E
    shape = tube.properties(section.D, section.t)
    f = tube.stresses(shape, forces)
    fa = f.compression

    Ft, Fv = increase * 0.6 * Fy, increase * 0.4 * Fy
    Fxe, Fxc = _local_buckling(section)
    sy, sz = slenderness(column.length_y, shape.r), slenderness(column.length_z, shape.r)
    s = np.maximum(sy, sz)
    Fa = increase * curve.allowable_stress(s, Fxc, E)
    u, Fb = s / curve.transition(Fxc, E), increase * allowable_bending(section)
    Fey, Fez = increase * curve.allowable_euler_stress(sy, E), increase * curve.allowable_euler_stress(sz, E)
    Cmy, amplified_y = amplify(f.bending_y, fa, Fey, column.cm_y, column.held_y)
    Cmz, amplified_z = amplify(f.bending_z, fa, Fez, column.cm_z, column.held_z)
    amplified = resultant(amplified_y, amplified_z)

    steps = tube.property_steps(shape) | tube.stress_steps(f, "f")
    steps |= {
        "increase": Step(increase, "", "on every allowable stress below (6.1.2)"),
        "Ft": Step(Ft, "stress", "0.6 Fy increase (6.2.1)"),
        "Fxe": Step(Fxe, "stress", "0.6 E t/D (6.2.2)"),
        "Fxc": Step(Fxc, "stress", "Fy to D/t = 60, then Fy [1.64 - 0.23 (D/t)^¼], at most Fxe (6.2.2)"),
        "KL/r": Step(s, "", "max(KLy, KLz)/r"),
        "Cc": Step(curve.transition(Fxc, E), "", "√(2π² E/Fxc) (6.2.2)"),
        "u": Step(u, "", "(KL/r)/Cc"),
        "Fa": Step(Fa, "stress", "increase Fxc (1 - u²/2)/(5/3 + 3u/8 - u³/8) to u = 1, then Fe' (6.2.2)"),
        "Fb": Step(
            Fb, "stress", "increase Fy times 0.75, 0.84 - 1.74 ξ or 0.72 - 0.58 ξ, by D/t; ξ = Fy D/(E t) (6.2.3)"
        ),
        "Fv": Step(Fv, "stress", "0.4 Fy increase (6.2.4)"),
        "fac": Step(fa, "stress", "max(-fa, 0)"),
        "Fey'": Step(Fey, "stress", "increase 12 π² E/(23 (KLy/r)²) (6.3.2)"),
        "Fez'": Step(Fez, "stress", "increase 12 π² E/(23 (KLz/r)²) (6.3.2)"),
        "Cmy": Step(Cmy, "", "as given, or min(0.85, 1 - 0.4 fac/Fey') (6.3.2.5)"),
        "Cmz": Step(Cmz, "", "as given, or min(0.85, 1 - 0.4 fac/Fez') (6.3.2.5)"),
        "fb*": Step(amplified, "stress", amplified_formula(column, "fb{}", "fac/Fe{}'") + " (6.3.2)"),
    }

    tension, compression, bending = f.tension / Ft, fa / Fa, f.bending / Fb
    pulled, heavy = f.axial >= 0, compression > 0.15
    light = ~(pulled | heavy)
    stability = beam_column(compression, amplified / Fb, bending, fa / np.minimum(Fey, Fez))
    checks: Checks = {
        "API 6.2.1 tension": (tension, "fa/Ft"),
        "API 6.2.2 column buckling": (compression, "fac/Fa"),
        "API 6.2.2 local buckling": (fa / (increase * 0.6 * Fxc), "fac/(0.6 Fxc increase)"),
        "API 6.2.3 bending": (bending, "fb/Fb"),
        "API 6.2.4 shear": (f.shear / Fv, "fv/Fv"),
        "API 6.2.4 torsion": (f.torsion / Fv, "fvt/Fv"),
        "API 6.3.2 (6.20) compression and bending": (stability * heavy, "fac/Fa + fb*/Fb"),
        "API 6.3.2 (6.21) compression and bending, yield": ((fa / Ft + bending) * heavy, "fac/Ft + fb/Fb"),
        "API 6.3.2 (6.22) light compression and bending": ((compression + bending) * light, "fac/Fa + fb/Fb"),
        "API 6.3.3 (6.21) tension and bending": ((tension + bending) * pulled, "fa/Ft + fb/Fb"),
    }
    if np.any(pressure):
        # Table 6.2 gives a range for compression, but never less than the column's own factor.
        SFc = np.maximum(rules["api_compression_safety_factor"], curve.safety_factor(s, Fxc, E)) / increase
        SFh = rules["api_hoop_safety_factor"] / increase
        wet_steps, wet_checks = _check_pressure(section, f, bending, pressure, increase, SFc, SFh)
        steps, checks = steps | wet_steps, checks | wet_checks
    return calculation(steps, checks)


def _local_buckling(section: TubeSection) -> tuple[Floats, Floats]:
    """Fxe and Fxc, 6.2.2."""
    ratio = section.D / section.t
    Fxe = tube.elastic_local_buckling(section)
    inelastic = section.fy * np.maximum(1.64 - 0.23 * ratio**0.25, FLOOR)
    return Fxe, np.where(ratio <= 60, section.fy, np.minimum(Fxe, inelastic))


def allowable_bending(section: TubeSection) -> Floats:
    """Fb, 6.2.3."""
    product = section.fy * section.D / section.t
    x = product / section.E
    factor = np.select([product <= 10340 * MPA, product <= 20680 * MPA], [0.75, 0.84 - 1.74 * x], 0.72 - 0.58 * x)
    return section.fy * np.maximum(factor, FLOOR)


def critical_hoop(Fhe: Floats, Fy: Floats) -> Floats:
    """Fhc, 6.2.5."""
    branches = [Fhe, 0.45 * Fy + 0.18 * Fhe, 1.31 * Fy / (1.15 + Fy / Fhe)]
    return np.select([Fhe <= 0.55 * Fy, Fhe <= 1.6 * Fy, Fhe <= 6.2 * Fy], branches, Fy)


def _check_pressure(
    section: TubeSection, f: tube.Stresses, bending: Floats, pressure: Floats, increase: float, SFc: Floats, SFh: float
) -> tuple[dict[str, Step], Checks]:
    """6.2.5, 6.3.4 and 6.3.5, which come on top of the other checks. `bending` is fb/Fb, which equals SFb fb/Fy."""
    SFt = 1.67 / increase
    Fxe, Fxc = _local_buckling(section)
    M, Ch, Fhe = tube.elastic_hoop_buckling(section, api=True)
    Fhc = critical_hoop(Fhe, section.fy)
    Faa, Fha = Fxe / SFc, Fhe / SFh
    fh = tube.hoop_stress(section, pressure)
    wet = fh > 0

    net = f.axial - fh / 2  # with the capped-end stress
    A = (net + f.bending) * (SFt / section.fy)
    B = fh * (SFh / Fhc)
    stretched = wet & ((f.axial >= 0) | (A > 0))
    # Going by the net stress keeps the check from vanishing as a small axial force changes sign.
    squeezed = wet & (net < 0)
    squeeze = np.maximum(-net, 0.0)
    fx = squeeze + f.bending
    excess = np.maximum(fx - Fha / 2, 0.0)
    elastic = excess / np.maximum(Faa - Fha / 2, FLOOR * Faa) + np.square(fh / Fha)

    steps = {
        "fh": Step(fh, "stress", "p D/(2 t) (6.2.5)"),
        "M": Step(M, "", "Lr/D √(2 D/t) (6.2.5)"),
        "Ch": Step(Ch, "", "from M and D/t; 0.44 t/D for a long tube (6.2.5)"),
        "Fhe": Step(Fhe, "stress", "2 Ch E t/D (6.2.5)"),
        "Fhc": Step(Fhc, "stress", "Fhe, 0.45 Fy + 0.18 Fhe, 1.31 Fy/(1.15 + Fy/Fhe) or Fy by Fhe/Fy (6.2.5)"),
        "SFh": Step(SFh, "", "2.0/increase (Table 6.2), or as given"),
        "SFxt": Step(SFt, "", "1.67/increase (Table 6.2, tension)"),
        "SFxc": Step(SFc, "", "(1.67 to 2.0)/increase, in compression (Table 6.2)"),
        "A": Step(A, "", "SFxt (fa + fb - fh/2)/Fy (6.3.4)"),
        "B": Step(B, "", "SFh fh/Fhc (6.3.4)"),
        "fx": Step(fx, "stress", "fb + max(fh/2 - fa, 0) (6.3.5)"),
        "Faa": Step(Faa, "stress", "Fxe/SFxc (6.3.5)"),
        "Fha": Step(Fha, "stress", "Fhe/SFh (6.3.5)"),
    }
    pulled, pushed = (A * A + B * B + 0.6 * B * np.abs(A)) * stretched, (squeeze * (SFc / Fxc) + bending) * squeezed
    return steps, {
        "API 6.2.5 hoop buckling": (B, "SFh fh/Fhc"),
        "API 6.3.4 (6.26) tension and pressure": (pulled, "A² + B² + 0.6 |A| B"),
        "API 6.3.5 (6.27) compression and pressure": (pushed, "SFxc (fh/2 - fa)/Fxc + fb/Fb"),
        "API 6.3.5 (6.29) elastic buckling with pressure": (
            elastic * (squeezed & (excess > 0)),
            "(fx - Fha/2)/(Faa - Fha/2) + (fh/Fha)²",
        ),
    }

"""Tubular members by NORSOK N-004 Rev. 3, for factored forces and pressure. The valid range is ISO 19902's."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Floats
from jacket.codes.interaction import FLOOR, beam_column, calculation, overrun
from jacket.codes.quantities import Calculation, Checks, Column, Forces, Step, TubeSection
from jacket.codes.tubes import limit_state, tube
from jacket.codes.tubes.unconfirmed import TUBE_NUMBERS

GAMMA_M = 1.15  # the material factor where no shell buckles


def check_tube(
    section: TubeSection,
    column: Column,
    forces: Forces,
    pressure: Floats,
    rules: Mapping[str, float] = TUBE_NUMBERS,
    accidental: bool = False,
) -> Calculation:
    """6.3, written in stresses: N/Nc is γM σa/fc, M/MR is γM σb/fm, and so on."""
    D, t, fy = section.D, section.t, section.fy
    f = tube.stresses(tube.properties(D, t), forces)
    fxe = tube.elastic_local_buckling(section)
    fyc = np.where(fy / fxe > 1.911, fxe, limit_state.local_strength(fy, fxe))
    m = limit_state.member(section, column, f, fyc, 0.28, ("6.3.3", "6.3.4", "6.3.8.2"))
    hoop = limit_state.hoop(section, pressure, "6.3.6") if np.any(pressure) else None

    power = rules["norsok_slenderness_power"]
    sigma_c = np.maximum(f.bending - f.axial, 0.0)
    shell = sigma_c * ((fy / fxe) ** power / fyc)
    if hoop is not None:
        shell = shell + np.square(hoop.stress / hoop.fhc) * (fy / hoop.fhe) ** power
    least, most = (1.0, 1.0) if accidental else (GAMMA_M, 1.45)
    gamma = np.clip(0.85 + 0.60 * shell, least, most)

    fv = fy / np.sqrt(3)
    per_shear, per_bending = gamma / fv, gamma / m.fm
    tension = f.tension * (least / fy)
    factored = gamma * f.compression
    compression, local = factored / m.fc, factored / fyc
    bending, shear = f.bending * per_bending, f.shear * per_shear
    stability = beam_column(compression, m.amplified * per_bending, bending, m.of_euler)

    with_shear = bending / np.sqrt(np.clip(1.4 - shear, FLOOR**2, 1.0)) + overrun(shear / 1.4)
    tau = np.abs(forces.T) / (np.pi / 2 * (D - t) ** 2 * t)
    twist = tau * per_shear
    reduction = np.sqrt(np.maximum(1 - twist * twist, FLOOR**2))

    with_hoop = "" if hoop is None else f" + (σh/fhc)² (fy/fhe)^{power:g}"
    steps = m.steps | (hoop.steps if hoop is not None else {})
    steps |= {
        "σc": Step(sigma_c, "stress", "max(σb - σa, 0) (6.3.7)"),
        "λs": Step(shell, "", f"(σc/fyc) (fy/fxe)^{power:g}{with_hoop} (6.3.7)"),
        "γM": Step(gamma, "", "0.85 + 0.60 λs, within 1.15 to 1.45; 1.15 on plain tension; 1 if accidental (6.3.7)"),
        "fv": Step(fv, "stress", "fy/√(3) (6.3.5)"),
        "τ": Step(tau, "stress", "2 |T|/(π (D - t)² t) (6.3.8.4)"),
        "fm,red/fm": Step(reduction, "", "√(1 - 3 (γM τ/fy)²) (6.3.8.4)"),
    }
    dry = pressure <= 0
    pulled, pushed = dry & (f.axial >= 0), dry & (f.axial < 0)
    twisted = (with_shear / reduction + overrun(twist)) * (tau > 0)
    sheared = "γM σb/fm/√(min(1.4 - γM σv/fv, 1))"
    checks: Checks = {
        "NORSOK 6.3.2 tension": (tension, f"{least} σa/fy"),
        "NORSOK 6.3.3 column buckling": (compression, "γM σac/fc"),
        "NORSOK 6.3.3 local buckling": (local, "γM σac/fyc"),
        "NORSOK 6.3.4 bending": (bending, "γM σb/fm"),
        "NORSOK 6.3.5 shear": (shear, "γM σv/fv"),
        "NORSOK 6.3.5 torsion": (f.torsion * per_shear, "γM σvt/fv"),
        "NORSOK 6.3.8.1 (6.26) tension and bending": (
            (tension**1.75 + bending) * pulled,
            f"({least} σa/fy)^1.75 + γM σb/fm",
        ),
        "NORSOK 6.3.8.2 (6.27) compression and bending": (stability * pushed, "γM σac/fc + γM σb*/fm"),
        "NORSOK 6.3.8.2 (6.28) compression and bending, local": ((local + bending) * pushed, "γM σac/fyc + γM σb/fm"),
        "NORSOK 6.3.8.3 (6.31) shear and bending": (with_shear, sheared),
        "NORSOK 6.3.8.4 (6.33) shear, bending and torsion": (twisted, f"{sheared}/(fm,red/fm)"),
    }
    if hoop is not None:
        wet = limit_state.check_pressure(m, hoop, f, limit_state.Factors(gamma, gamma, gamma, gamma), "6.3.9")
        steps |= wet.steps
        checks |= {
            "NORSOK 6.3.6 hoop buckling": (wet.hoop, "γM σh/fhc"),
            "NORSOK 6.3.9 tension, bending and pressure": (wet.tension, "γM σn/(R fy) + γM σb/(R fm)"),
            "NORSOK 6.3.9 compression, bending and pressure": (wet.column, "γM σac/fch + γM σb*/(R fm)"),
            "NORSOK 6.3.9 compression, bending and pressure, local": (wet.section, "γM |σn|/fyc + γM σb/(R fm)"),
            "NORSOK 6.3.9 elastic buckling with pressure": (
                wet.elastic,
                "(σx - fhe/(2 γM))/(fxe/γM - fhe/(2 γM)) + (γM σh/fhe)²",
            ),
        }
    return calculation(steps, checks)

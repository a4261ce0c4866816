"""Tubular members by ISO 19902, of 2007 or 2020, for factored forces and pressure."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.interaction import FLOOR, beam_column, calculation
from jacket.codes.quantities import Calculation, Checks, Column, Forces, Step, TubeSection
from jacket.codes.tubes import limit_state, tube
from jacket.codes.tubes.unconfirmed import TUBE_NUMBERS

RESISTANCES = "tension", "compression", "bending", "shear", "hoop"


def resistance_factors(rules: Mapping[str, float], accidental: bool, edition: int = 2007) -> dict[str, float]:
    factors = {name: rules[f"iso_{name}_factor"] for name in RESISTANCES}
    if edition == 2020:
        factors["compression"] = rules["iso2020_compression_factor"]
    return dict.fromkeys(factors, 1.0) if accidental else factors


def check_tube(
    section: TubeSection,
    column: Column,
    forces: Forces,
    pressure: Floats,
    rules: Mapping[str, float] = TUBE_NUMBERS,
    accidental: bool = False,
    edition: int = 2007,
) -> Calculation:
    """13.2, with 13.3 where there is no pressure and 13.4 where there is."""
    fy, factors, later = section.fy, resistance_factors(rules, accidental, edition), edition == 2020
    f = tube.stresses(tube.properties(section.D, section.t), forces)
    fyc = limit_state.local_strength(fy, tube.elastic_local_buckling(section))
    m = limit_state.member(section, column, f, fyc, 0.278, ("13.2.3", "13.2.4", "13.3.3"))
    fv = fy / np.sqrt(3)
    shear, torsion = f.shear * (factors["shear"] / fv), f.torsion * (factors["shear"] / fv)
    steps = m.steps | {
        "fv": Step(fv, "stress", "fy/√(3) (13.2.5)"),
        "γv": Step(factors["shear"], "", "resistance factor in shear (13.2.5)"),
    }

    left: Real = 1.0  # of the direct strengths, after shear and torsion; it enters through their factors
    over, shear_formula = "", "γv σv/fv"
    if later:
        shear, left = _with_shear(shear, torsion)
        over, shear_formula = ", over ρ", "γv σv/(fv - γv σvt)"
        steps["v"] = Step(shear, "", f"{shear_formula} (13.3, shear with torsion)")
        steps["ρ"] = Step(left, "", "√(1 - (γv σvt/fv)²), times 0.7 + 1.2 v (1 - v) if v is above 0.7 (13.3)")
    gamma = limit_state.Factors(**{name: factors[name] / left for name in RESISTANCES[:3]}, hoop=factors["hoop"])
    steps |= {
        "γt": Step(gamma.tension, "", f"resistance factor in tension{over} (13.2.2)"),
        "γc": Step(gamma.compression, "", f"resistance factor in compression{over} (13.2.3)"),
        "γb": Step(gamma.bending, "", f"resistance factor in bending{over} (13.2.4)"),
    }

    tension = f.tension * (gamma.tension / fy)
    compression = f.compression * (gamma.compression / m.fc)
    local = f.compression * (gamma.compression / fyc)
    bending = f.bending * (gamma.bending / m.fm)
    stability = beam_column(compression, m.amplified * (gamma.bending / m.fm), bending, m.of_euler)
    dry = pressure <= 0
    pulled, pushed = dry & (f.axial >= 0), dry & (f.axial < 0)
    section_check = (limit_state.rounded(tension + local) if later else tension + local) + bending
    axial_term = "1 - cos(π min({}, 1)/2)" if later else "{}"
    checks: Checks = {
        "ISO 13.2.2 tension": (tension, "γt σa/fy"),
        "ISO 13.2.3 column buckling": (compression, "γc σac/fc"),
        "ISO 13.2.3 local buckling": (local, "γc σac/fyc"),
        "ISO 13.2.4 bending": (bending, "γb σb/fm"),
        "ISO 13.2.5 shear": (shear, shear_formula),
        "ISO 13.2.5 torsion": (torsion, "γv σvt/fv"),
        "ISO 13.3.2 tension and bending": (section_check * pulled, axial_term.format("γt σa/fy") + " + γb σb/fm"),
        "ISO 13.3.3 compression and bending": (stability * pushed, "γc σac/fc + γb σb*/fm"),
        "ISO 13.3.3 compression and bending, local": (
            section_check * pushed,
            axial_term.format("γc σac/fyc") + " + γb σb/fm",
        ),
    }
    if np.any(pressure):
        hoop = limit_state.hoop(section, pressure, "13.2.6")
        wet = limit_state.check_pressure(m, hoop, f, gamma, "13.4", cosine=later)
        steps |= hoop.steps | {"γh": Step(gamma.hoop, "", "resistance factor in hoop buckling (13.2.6)")} | wet.steps
        checks |= {
            "ISO 13.2.6 hoop buckling": (wet.hoop, "γh σh/fhc"),
            "ISO 13.4.2 tension, bending and pressure": (wet.tension, "γt σn/(R fy) + γb σb/(R fm)"),
            "ISO 13.4.3 compression, bending and pressure": (wet.column, "γc σac/fch + γb σb*/(R fm)"),
            "ISO 13.4.3 compression, bending and pressure, local": (
                wet.section,
                axial_term.format("γc |σn|/fyc") + " + γb σb/(R fm)",
            ),
            "ISO 13.4.3 elastic buckling with pressure": (
                wet.elastic,
                "(σx - fhe/(2 γh))/(fxe/γc - fhe/(2 γh)) + (γh σh/fhe)²",
            ),
        }
    return calculation(steps, checks)


def _with_shear(shear: Floats, torsion: Floats) -> tuple[Floats, Floats]:
    """The 2020 edition: the shear utilisation beside torsion, and the share of the direct strengths that is left."""
    v = shear / np.maximum(1 - torsion, FLOOR)
    held = np.minimum(v, 1.0)
    after_shear = np.where(v > 0.7, 0.7 + 1.2 * held * (1 - held), 1.0)
    return v, after_shear * np.sqrt(np.maximum(1 - torsion * torsion, FLOOR))  # torsion by von Mises

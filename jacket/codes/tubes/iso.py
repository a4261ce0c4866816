"""Tubular members by ISO 19902:2007, for factored forces and pressure. Valid for D/t up to 120 and fy up to 500 MPa."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Floats
from jacket.codes.interaction import beam_column, calculation
from jacket.codes.quantities import Calculation, Column, Forces, Step, TubeSection
from jacket.codes.tubes import limit_state, tube
from jacket.codes.tubes.unconfirmed import TUBE_NUMBERS

RESISTANCES = "tension", "compression", "bending", "shear", "hoop"


def check_tube(
    section: TubeSection,
    column: Column,
    forces: Forces,
    pressure: Floats,
    rules: Mapping[str, float] = TUBE_NUMBERS,
    accidental: bool = False,
) -> Calculation:
    """13.2, with 13.3 where there is no pressure and 13.4 where there is."""
    fy = section.fy
    factors = {name: 1.0 if accidental else rules[f"iso_{name}_factor"] for name in RESISTANCES}
    gamma_shear = factors.pop("shear")
    gamma = limit_state.Factors(**factors)
    f = tube.stresses(tube.properties(section.D, section.t), forces)
    fyc = limit_state.local_strength(fy, tube.elastic_local_buckling(section))
    m = limit_state.member(section, column, f, fyc, 0.278, ("13.2.3", "13.2.4", "13.3.3"))
    fv = fy / np.sqrt(3)
    steps = m.steps | {
        "fv": Step(fv, "stress", "fy/√3 (13.2.5)"),
        "γt": Step(gamma.tension, "", "resistance factor in tension (13.2.2)"),
        "γc": Step(gamma.compression, "", "resistance factor in compression (13.2.3)"),
        "γb": Step(gamma.bending, "", "resistance factor in bending (13.2.4)"),
        "γv": Step(gamma_shear, "", "resistance factor in shear (13.2.5)"),
    }

    tension = f.tension * (gamma.tension / fy)
    compression = f.compression * (gamma.compression / m.fc)
    local = f.compression * (gamma.compression / fyc)
    bending = f.bending * (gamma.bending / m.fm)
    stability = beam_column(compression, m.amplified * (gamma.bending / m.fm), bending, m.of_euler)
    dry = pressure <= 0
    pulled, pushed = dry & (f.axial >= 0), dry & (f.axial < 0)
    checks = {
        "ISO 13.2.2 tension": tension,
        "ISO 13.2.3 column buckling": compression,
        "ISO 13.2.3 local buckling": local,
        "ISO 13.2.4 bending": bending,
        "ISO 13.2.5 shear": f.shear * (gamma_shear / fv),
        "ISO 13.2.5 torsion": f.torsion * (gamma_shear / fv),
        "ISO 13.3.2 tension and bending": (tension + bending) * pulled,
        "ISO 13.3.3 compression and bending": stability * pushed,
        "ISO 13.3.3 compression and bending, local": (local + bending) * pushed,
    }
    if np.any(pressure):
        hoop = limit_state.hoop(section, pressure, "13.2.6")
        wet = limit_state.check_pressure(m, hoop, f, gamma, "13.4")
        steps |= hoop.steps | {"γh": Step(gamma.hoop, "", "resistance factor in hoop buckling (13.2.6)")} | wet.steps
        checks |= {
            "ISO 13.2.6 hoop buckling": wet.hoop,
            "ISO 13.4.2 tension, bending and pressure": wet.tension,
            "ISO 13.4.3 compression, bending and pressure": wet.column,
            "ISO 13.4.3 compression, bending and pressure, local": wet.section,
            "ISO 13.4.3 elastic buckling with pressure": wet.elastic,
        }
    return calculation(steps, checks)

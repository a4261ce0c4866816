"""Conical transitions, by API RP 2A-WSD 6.4.1 and ISO 19902:2020 13.6. α is half the angle at the apex."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.interaction import FLOOR, calculation, in_turn, overrun, resultant, tagged, utilisation
from jacket.codes.quantities import Calculation, Checks, Column, Forces, Step, TubeSection
from jacket.codes.tubes import api, limit_state, tube
from jacket.codes.tubes.limit_state import Factors
from jacket.codes.tubes.rings import Composite

STEEPEST = 30.0  # degrees


class Junction(NamedTuple):
    """Where a cone of wall tc meets a cylinder D by t. The steel is the weaker of the two."""

    D: Floats
    t: Floats
    tc: Floats
    kink: Floats  # tan α: positive at a small end and negative at a large one; between two cones, their difference
    fy: Floats
    fu: Floats
    E: Floats


def equivalent_cylinder(
    section: TubeSection, column: Column, forces: Forces, diameter: Floats, cos: Floats
) -> tuple[TubeSection, Column, Forces, dict[str, Step]]:
    """The tube that stands for the cone's wall: `diameter` over cos α, under the local stresses over cos α."""
    wider = section._replace(D=diameter / cos)
    own, new = tube.properties(section.D, section.t), tube.properties(wider.D, wider.t)
    by_area, by_modulus, by_radius = new.A / (own.A * cos), new.W / (own.W * cos), new.r / own.r
    scaled = Forces(*(force * by_area for force in forces[:3]), *(moment * by_modulus for moment in forces[3:]))
    column = column._replace(length_y=column.length_y * by_radius, length_z=column.length_z * by_radius)
    same_stress = "scaled to give the stress at this section over cosα"
    steps = {
        "cosα": Step(cos, "", "of half the cone's apex angle"),
        "D [equivalent]": Step(wider.D, "size", "the diameter over cosα; under pressure, that of the large end"),
        **tube.load_steps(column, scaled, "equivalent", same_stress, "scaled to keep the slenderness"),
    }
    return wider, column, scaled, steps


def check_wall(section: TubeSection, forces: Forces, cos: Floats, gamma: Real) -> Calculation:
    """ISO 13.6.3.2: local buckling of the cone, on its mean diameter."""
    t, mean = section.t, section.D - section.t / cos
    stress = (4 * resultant(forces.My, forces.Mz) / mean - forces.N) / (np.pi * mean * t * cos)
    fyc = limit_state.local_strength(section.fy, tube.elastic_local_buckling(section._replace(D=section.D / cos)))
    steps = {
        "cosα [wall]": Step(cos, "", "of half the cone's apex angle"),
        "Dm": Step(mean, "size", "D - t/cosα"),
        "σ [wall]": Step(stress, "stress", "(4 √(My² + Mz²)/Dm - N)/(π Dm t cosα) (13.6.2.1, compression)"),
        "fyc [wall]": Step(fyc, "stress", "that of a tube of diameter D/cosα (13.2.3)"),
        "γc [wall]": Step(gamma, "", "resistance factor in compression"),
    }
    return calculation(steps, {"ISO 13.6.3 cone, local buckling": (gamma * np.maximum(stress, 0.0) / fyc, "γc σ/fyc")})


def _fibres(junction: Junction, forces: Forces) -> tuple[Floats, Floats, dict[str, Step]]:
    """The axial and the bending stress in the cylinder."""
    shape = tube.properties(junction.D, junction.t)
    fa, fb = forces.N / shape.A, resultant(forces.My, forces.Mz) / shape.W
    steps = {
        "Dj": Step(junction.D, "size", "of the cylinder at the junction"),
        "tj": Step(junction.t, "size", "the cylinder's wall"),
        "tc": Step(junction.tc, "size", "the cone's wall"),
        "tanα": Step(junction.kink, "", "positive at a small end, negative at a large one"),
        "fyj": Step(junction.fy, "stress", "the lower yield stress of the two"),
        "Nj": Step(forces.N, "force", "the axial force; outside API, with that of any pressure on closed ends"),
        "faj": Step(fa, "stress", "Nj/(π tj (Dj - tj))"),
        "fbj": Step(fb, "stress", "32 Dj √(My² + Mz²)/(π (Dj^4 - (Dj - 2 tj)^4))"),
        "fj": Step(np.abs(fa) + fb, "stress", "|faj| + fbj"),
    }
    return fa, fb, steps


def check_junction_api(junction: Junction, forces: Forces, increase: float) -> Calculation:
    """6.4.1.4, with no ring. Fu takes no one-third increase, which is the safer of the two readings that API offers."""
    D, t, tc, kink, Fy, Fu, E = junction
    fa, fb, steps = _fibres(junction, forces)
    f = np.abs(fa) + fb
    local = 0.6 * t * np.sqrt(D * (t + tc)) * np.abs(kink) / np.minimum(t, tc) ** 2 * f
    middle, swing = 0.45 * np.sqrt(D / t) * kink * fa, 0.45 * np.sqrt(D / t) * np.abs(kink) * fb
    pull, push = np.maximum(swing + middle, 0.0), np.maximum(swing - middle, 0.0)
    Fhc = api.critical_hoop(0.4 * E * t / D, Fy)
    steps |= {
        "fb'": Step(local, "stress", "0.6 tj √(Dj (tj + tc)) fj |tanα|/min(tj, tc)² (6.4.1.4)"),
        "Fuj": Step(Fu, "stress", "the lower tensile strength of the two"),
        "fh' pull": Step(pull, "stress", "0.45 √(Dj/tj) max(fbj |tanα| + faj tanα, 0) (6.4.1.4)"),
        "fh' push": Step(push, "stress", "0.45 √(Dj/tj) max(fbj |tanα| - faj tanα, 0) (6.4.1.4)"),
        "Fhcj": Step(Fhc, "stress", "the critical hoop stress for an elastic one of 0.4 E tj/Dj (6.4.1.4)"),
    }
    checks: Checks = {
        "API 6.4.1 cone junction, local bending": ((f + local) / Fu, "(fj + fb')/Fuj"),
        "API 6.4.1 cone junction, hoop tension": (pull / (0.6 * Fy * increase), "fh' pull/(0.6 fyj increase)"),
        "API 6.4.1 cone junction, hoop compression": (push / (0.5 * Fhc * increase), "fh' push/(0.5 Fhcj increase)"),
    }
    return calculation(steps, checks)


def check_junction_iso(
    junction: Junction, forces: Forces, cos: Floats, pressure: Floats, fhe_wet: Floats, gamma: Factors
) -> Calculation:
    """13.6.3, with no ring: both extreme fibres, on both sides. `fhe_wet` is that of the equivalent cylinder."""
    D, t, tc, kink, fy, _, E = junction
    fa, fb, steps = _fibres(junction, forces)
    steps |= {f"γ{name[0]}j": Step(value, "", f"resistance factor, {name}") for name, value in gamma._asdict().items()}
    parts = [Calculation(steps, {})]
    for side, wall, widened in (("cylinder", t, 1.0), ("cone", tc, cos)):
        dry = 0.4 * E * wall / D
        fh = limit_state.critical_hoop(np.where(pressure > 0, np.minimum(fhe_wet, dry), dry), fy)
        fyc = limit_state.local_strength(fy, 0.6 * E * wall * widened / D)
        for fibre, sign in (("+", 1), ("-", -1)):
            f = fa + sign * fb
            hoop = 0.45 * np.sqrt(D / wall) * kink * f - pressure * D / (2 * wall * widened)
            bending = 0.85 * np.sqrt(D / t) * np.abs(kink * f) * np.maximum(t / wall, 1.0) ** 2
            meridional = f * t / (wall * widened)
            parts.append(
                tagged(_junction_fibre(meridional, hoop, bending, fy, fyc, fh, gamma), f"{side}, fibre {fibre}")
            )
    return in_turn(*parts)


def _junction_fibre(
    sm: Floats, sj: Floats, sbj: Floats, fy: Floats, fyc: Floats, fh: Floats, gamma: Factors
) -> Calculation:
    A, B, eta = gamma.tension * sm / fy, gamma.hoop * np.maximum(-sj, 0.0) / fh, 5 - 4 * fh / fy
    mises = gamma.tension * np.sqrt(sm * sm + sj * sj - sm * sj) / fy
    both_pushed = np.maximum(gamma.compression * -sm / fyc, B)
    hinge = gamma.tension * sbj / (1.5 * fy * np.maximum(1 - (sm / fy) ** 2, FLOOR)) + overrun(np.abs(sm) / fy)
    steps = {
        "σm": Step(sm, "stress", "along the wall: faj ± fbj, and in the cone that times tj/(tc cosα)"),
        "σj": Step(sj, "stress", "hoop: 0.45 √(Dj/wall) (faj ± fbj) tanα, less that of any pressure (13.6.2.2)"),
        "σbj": Step(sbj, "stress", "0.85 √(Dj/tj) |(faj ± fbj) tanα|, times (tj/tc)² in a thinner cone (13.6.2.2)"),
        "fycj": Step(fyc, "stress", "the local buckling strength of this side (13.2.3)"),
        "fhj": Step(fh, "stress", "the hoop strength for 0.4 E wall/Dj; under pressure, the cone's (13.6.3)"),
        "Aj": Step(A, "", "γtj σm/fyj"),
        "Bj": Step(B, "", "γhj max(-σj, 0)/fhj"),
    }
    pulled = (A * A + B ** (2 * eta) + 0.6 * A * B) * ((sj < 0) & (sm > 0))
    checks: Checks = {
        "ISO 13.6.3 cone junction, yield": (mises * (sj >= 0), "γtj √(σm² + σj² - σm σj)/fyj"),
        "ISO 13.6.3 cone junction, tension and hoop": (pulled, "Aj² + Bj^(10 - 8 fhj/fyj) + 0.6 Aj Bj"),
        "ISO 13.6.3 cone junction, buckling": (both_pushed * ((sj < 0) & (sm <= 0)), "max(γcj |σm|/fycj, Bj)"),
        "ISO 13.6.3 cone junction, local bending": (hinge, "γtj σbj/(1.5 fyj (1 - (σm/fyj)²))"),
    }
    return calculation(steps, checks)


def inertia_under_pressure(
    junction: Junction, cos: Floats, beside: TubeSection, cone: TubeSection, api: bool
) -> Floats:
    """What a junction ring needs in order to hold the tube and the equivalent cylinder round (API 6.4.2.2)."""
    reach = np.inf if api else 1.13 * np.sqrt(junction.D**3 / junction.t)
    tube_side, cone_side = (
        one.t * np.minimum(one.ring_spacing, reach) * tube.elastic_hoop_buckling(one, api)[2] for one in (beside, cone)
    )
    return junction.D**2 * (tube_side + cone_side / cos**2) / (16 * junction.E)


def with_ring(
    bare: Calculation,
    junction: Junction,
    forces: Forces,
    ring: Composite,
    fy: Floats,
    reserved: Floats,
    increase: float,
) -> Calculation:
    """A ring takes the place of the bare junction's checks, wherever it does better (API 6.4.1.5, ISO 13.6.5).

    `reserved` is the inertia that the pressure needs as well.
    """
    fa, fb, _ = _fibres(junction, forces)
    thrust = junction.t * junction.D * (np.abs(fa) + fb) * np.abs(junction.kink) / increase
    area, inertia = thrust / fy, thrust * ring.diameter**2 / (8 * junction.E) + reserved
    by_area, by_inertia = np.nan_to_num([area / ring.area, inertia / ring.inertia], nan=1e9)
    better = np.maximum(by_area, by_inertia) < utilisation(bare)
    steps = {
        "A ring": Step(ring.area, "area", "with a strip of shell 0.55 (√(Dj tj) + √(Dj tc)) wide"),
        "I ring": Step(ring.inertia, "inertia", "with the same strip"),
        "Dc": Step(ring.diameter, "size", "at the centroid of an outer ring; Dj for an inner one"),
        "Ac": Step(area, "area", "tj Dj fj |tanα| over the ring's yield stress and any increase"),
        "Ic": Step(inertia, "inertia", "tj Dj Dc² fj |tanα|/(8 E) over any increase; ISO adds that for pressure"),
    }
    checks: Checks = {
        "cone junction ring, area (API 6.4.1.5, ISO 13.6.5)": (by_area * better, "Ac/A ring"),
        "cone junction ring, inertia (API 6.4.1.5, ISO 13.6.5)": (by_inertia * better, "Ic/I ring"),
    }
    replaced = Calculation(bare.steps, {label: value * ~better for label, value in bare.checks.items()})
    return in_turn(replaced, calculation(steps, checks))

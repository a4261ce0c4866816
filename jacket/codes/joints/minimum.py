"""The minimum strength of a joint, so that it does not give way long before its brace: API 7.2.3 and ISO 14.2.3."""

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.interaction import EXHAUSTED, calculation, slenderness
from jacket.codes.joints.capacity import capacities, tempered
from jacket.codes.joints.quantities import ISO_CODES, JointForces, JointGeometry, Shares, joint_code
from jacket.codes.quantities import Calculation, Step, TubeSection
from jacket.codes.tubes import api, limit_state, tube


def share_to_carry(code: str, grouted: Bools) -> Floats:
    """Of the brace's own strength. ISO 14.5 wants a grouted joint to be stronger than its brace."""
    usual = 0.5 if code in ("api-wsd", "iso19902-2020") else 0.0
    return np.where(grouted & (code in ISO_CODES), 1.0, usual)


def buckling_stress(code: str, brace: TubeSection, effective_length: Floats) -> Floats:
    """With no safety factor: API 6.2.2 or ISO 13.2.3."""
    if code not in ISO_CODES:
        return api.column_strength(brace, effective_length)
    fyc = limit_state.local_strength(brace.fy, tube.elastic_local_buckling(brace))
    lam = slenderness(effective_length, tube.properties(brace.D, brace.t).r) / np.pi * np.sqrt(fyc / brace.E)
    return fyc * limit_state.column_curve(lam)


def against_brace(
    code: str,
    geometry: JointGeometry,
    forces: JointForces,
    shares: Shares,
    qg: Real,
    yield_load: Floats,
    buckling_load: Floats,
    sum_ratios: bool = False,
) -> Calculation:
    """A share of the brace's strength over the joint's, with the Qu and Qf of these forces and no safety factor."""
    clause, pulled = joint_code(code).minimum, forces.P > 0
    unity = Step(1.0, "", f"no safety factor applies ({clause})")
    Pa, *_, steps = capacities(code, geometry, forces, shares, qg, unity, 1.0, sum_ratios)
    share = share_to_carry(code, (np.asarray(geometry.filled) > 0) | (geometry.T_grouted > 0))
    brace = np.where(pulled, yield_load, buckling_load)
    steps = {symbol: step for symbol, step in steps.items() if not symbol.endswith(("ipb", "opb", ",M"))} | {
        "Pb": Step(brace, "force", f"the brace's yield load in tension, or buckling load in compression ({clause})"),
        "share": Step(share, "", f"what the joint must carry of that ({clause})"),
    }
    ratio = tempered(share * brace / Pa)
    formula = "share Pb/Pa" + (", or less once the capacity is gone" if np.any(ratio > EXHAUSTED) else "")
    return calculation(steps, {f"{clause} minimum joint strength": (ratio, f"{formula} ({clause})")})


def older_rule(geometry: JointGeometry, fy_brace: Floats, shape: tuple[int, ...]) -> Calculation:
    """API's older rule for a simple joint, as Gómez gives it. It is the same under any forces, of this `shape`."""
    g, clause = geometry, "API, older rule"
    beta, gamma, tau = np.minimum(g.d / g.D, 1.0), g.D / (2 * g.T), g.t / g.T
    steps = {
        "β": Step(beta, "", f"min(d/D, 1) ({clause})"),
        "γ": Step(gamma, "", f"D/(2 T) ({clause})"),
        "τ": Step(tau, "", f"t/T ({clause})"),
        "Fyb": Step(fy_brace, "stress", "the brace's yield stress"),
        "Fyc": Step(g.fy_chord, "stress", "the chord's yield stress, as in the joint's own check"),
    }
    ratio = np.broadcast_to(fy_brace * gamma * tau * np.sin(g.theta) / (g.fy_chord * (11 + 1.5 / beta)), shape)
    formula = f"Fyb γ τ sin θ/(Fyc (11 + 1.5/β)) ({clause})"
    return calculation(steps, {"API older minimum joint strength": (ratio, formula)})


def with_margin(utilisation: Floats, margin: float) -> Calculation:
    """ISO 19902:2007 wants a joint's utilisation under its brace's over 1.17. As in SACS, the brace's is taken as 1."""
    steps = {
        "Uj": Step(utilisation, "", "the utilisation of the joint"),
        "γzj": Step(margin, "", "the margin over a brace that is fully used (ISO 14.2.3)"),
    }
    return calculation(steps, {"ISO 14.2.3 minimum joint strength": (margin * utilisation, "γzj Uj (ISO 14.2.3)")})

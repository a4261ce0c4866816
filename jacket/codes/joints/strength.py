"""The Qu of one brace under its own load: the table's, held to its range, and raised by grout in the chord."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.interaction import FLOOR
from jacket.codes.joints.factors import Strengths, geometric_factor, strengths
from jacket.codes.joints.quantities import JointGeometry, joint_code
from jacket.codes.quantities import Step

BETA_RANGE = 0.2, 1.0
GAMMA_RANGE = 10.0, 50.0
LEAST_SINE = 0.5  # 30 degrees
LOADS = "K", "X", "Y", "ipb", "opb"
CLAMPED = ", or less with the parameters clamped to their range"


class Strength(NamedTuple):
    Qu: dict[str, Floats]  # by each of LOADS, with the gap and can factors; infinite where there is no limit
    terms: dict[str, str]  # the same, in the symbols of the steps
    sine: Floats
    steps: dict[str, Step]


def out_of_line(geometry: JointGeometry) -> Bools:
    """X braces that the note to API Table 7.2 does not count as coaxial."""
    return geometry.offset > 0.2 * geometry.D * (1 + 1e-9)


def strength(code: str, geometry: JointGeometry, pulled: Bools, qg: Real) -> Strength:
    clause, can = joint_code(code).strength, geometry.can_factor
    beta, gamma = geometry.d / geometry.D, geometry.D / (2 * geometry.T)
    sine = np.maximum(np.abs(np.sin(geometry.theta)), FLOOR)
    simple = _table(code, geometry, gamma, sine, pulled, qg)
    steps = {
        "β": Step(beta, "", f"d/D ({clause})"),
        "γ": Step(gamma, "", f"D/(2 T) ({clause})"),
        "sin θ": Step(sine, "", "of the angle between brace and chord"),
        "Qβ": Step(geometric_factor(beta), "", f"1 up to β = 0.6, then 0.3/(β (1 - 0.833 β)) ({clause})"),
        "Qg": Step(qg, "", f"the gap factor, weighted by the loads of the braces that balance this one ({clause})"),
        "can": Step(can, "", "the reduction for a short can, r + (1 - r) (Tn/Tc)² (API 7.3.5)"),
    }
    if np.any(geometry.T_grouted) or np.any(geometry.filled):
        grouted = _with_grout(code, geometry, simple, sine, pulled, qg)
        return grouted._replace(steps=steps | grouted.steps)
    Qu = {load: step.value * can if load in "XY" else np.asarray(step.value) for load, step in simple.items()}
    terms = {load: "can " * (load in "XY") + f"Qu,{load}" for load in LOADS}
    return Strength(Qu, terms, sine, steps | {f"Qu,{load}": step for load, step in simple.items()})


def _table(code: str, geometry: JointGeometry, gamma: Floats, sine: Floats, pulled: Bools, qg: Real) -> dict[str, Step]:
    """By load. Outside the valid range, the lower from the true and the clamped parameters."""
    beta, offset = geometry.d / geometry.D, out_of_line(geometry)
    Qu, texts = strengths(code, beta, gamma, offset)
    inside, angle = (np.clip(beta, *BETA_RANGE), np.clip(gamma, *GAMMA_RANGE)), _angle_factor(sine)
    note = ""
    if np.any(inside[0] != beta) or np.any(inside[1] != gamma) or np.any(angle < 1):
        both = zip(Qu, strengths(code, *inside, offset)[0], strict=True)
        Qu, note = Strengths(*(np.minimum(np.maximum(a, FLOOR), b * angle) for a, b in both)), CLAMPED

    def signed(kind: str) -> str:
        pull, push = texts[f"{kind}_tension"], texts[f"{kind}_compression"]
        return pull if np.all(pulled) else f"{pull} in tension, or {push}" if np.any(pulled) else push

    table = {
        "K": (Qu.K * qg, f"{texts['K']} Qg"),
        "X": (np.where(pulled, Qu.X_tension, Qu.X_compression), signed("X")),
        "Y": (np.where(pulled, Qu.Y_tension, Qu.Y_compression), signed("Y")),
        "ipb": (Qu.in_plane, texts["in_plane"]),
        "opb": (Qu.out_of_plane, texts["out_of_plane"]),
    }
    clause = joint_code(code).strength
    return {load: Step(value, "", f"{text}{note} ({clause})") for load, (value, text) in table.items()}


def _angle_factor(sine: Floats) -> Floats:
    """The clamped angle is folded into Qu, so that one formula with the true angle gives the lower capacity."""
    return sine / np.maximum(sine, LEAST_SINE)


def _with_grout(
    code: str, geometry: JointGeometry, simple: dict[str, Step], sine: Floats, pulled: Bools, qg: Real
) -> Strength:
    """API 7.5: the lower of punching through the chord's own wall, and ovalising, which a filled chord cannot do.

    Punching takes no notice of the class or the can, and grout leaves no limit on it in compression.
    """
    filled = np.asarray(geometry.filled) > 0
    grouted, Te = filled | (geometry.T_grouted > 0), np.maximum(geometry.T_grouted, geometry.T)
    true = geometry.d / (2 * geometry.T)
    beta, gamma = np.minimum(geometry.d / geometry.D, 1.0), np.minimum(geometry.D / (2 * geometry.T), GAMMA_RANGE[1])
    beta_gamma, Ka = beta * gamma * _angle_factor(sine) * grouted, (1 + 1 / np.maximum(sine, LEAST_SINE)) / 2
    note = "" if np.allclose(beta_gamma, true, rtol=1e-12) else CLAMPED
    steps = {f"Qs,{load}": step for load, step in simple.items()} | {
        "Ka": Step(Ka, "", "(1 + 1/max(sin θ, 0.5))/2 (API 7.5)"),
        "Qp,t": Step(2.5 * beta_gamma * Ka, "", f"2.5 β γ Ka{note} (API 7.5)"),
        "Qp,M": Step(1.5 * beta_gamma, "", f"1.5 β γ{note} (API 7.5)"),
    }
    gamma_e, gain = geometry.D / (2 * Te), np.where(filled, np.inf, (Te / geometry.T) ** 2)
    effective = _table(code, geometry, gamma_e, sine, pulled, qg)
    if not np.all(filled):
        steps["Te"] = Step(Te, "size", "the root of the sum of the two walls' squares, up to its limit (API 7.5)")
        steps["γe"] = Step(gamma_e, "", "D/(2 Te) (API 7.5)")
        steps |= {f"Qe,{load}": one._replace(formula=one.formula.replace("γ", "γe")) for load, one in effective.items()}

    Qu = {}
    for load in LOADS:
        symbol, can = "Qp,t" if load in "KXY" else "Qp,M", geometry.can_factor if load in "XY" else 1.0
        limited = pulled if load in "KXY" else np.True_
        punching = np.where(limited, np.maximum(steps[symbol].value, simple[load].value), np.inf)
        Qu[load] = np.minimum(punching, effective[load].value * (gain * can))
        limits = [f"max({symbol}, Qs,{load})"] * bool(np.any(limited))
        limits += ["can " * (load in "XY") + f"Qe,{load} (Te/T)²"] * (not np.all(filled))
        formula = f"min({', '.join(limits)})" if len(limits) == 2 else "".join(limits)
        if any(np.any(rows) != np.all(rows) for rows in (limited, filled, grouted)):
            formula = "the lower of punching and ovalising"
        if limits:
            steps[f"Qu,{load}"] = Step(Qu[load], "", f"{formula} (API 7.5)")
    return Strength(Qu, {load: f"Qu,{load}" for load in LOADS}, sine, steps)

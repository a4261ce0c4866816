"""Simple tubular joints by API RP 2A-WSD 7.3, ISO 19902:2007 14.3 and NORSOK N-004 Rev. 3 6.4.3."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.interaction import EXHAUSTED, FLOOR, MPA, calculation, overrun
from jacket.codes.joints import factors as joint_factors
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares
from jacket.codes.joints.unconfirmed import JOINT_NUMBERS
from jacket.codes.quantities import Calculation, Step

BETA_RANGE = 0.2, 1.0
GAMMA_RANGE = 10.0, 50.0
LEAST_SINE = 0.5  # 30 degrees
GREATEST_YIELD = 500 * MPA


class _Clauses(NamedTuple):
    factor: str  # the symbol of the safety or resistance factor
    capacity: str
    strength: str
    check: str


_CLAUSES = {
    "api-wsd": _Clauses("FS", "7.3.2", "Table 7.2", "API 7.3.6"),
    "iso19902": _Clauses("γRj", "14.3.2", "14.3.3", "ISO 14.3.6"),
    "norsok": _Clauses("γM", "6.4.3.2", "6.4.3.3", "NORSOK 6.4.3.6"),
}


def classify(punch: Floats, same_side: Any, far_side: Any) -> Shares:
    """API 7.2.4, on punch = P sin θ of shape (braces, positions), with no allowance for a near balance.

    The matrices, dense or sparse, hold 1 for each pair of braces in one plane of one joint: on the same side of the
    chord (a brace is on its own side), or on opposite sides.
    """
    pulled, loaded = punch > 0, punch != 0
    pull, push = np.maximum(punch, 0.0), np.maximum(-punch, 0.0)
    pulls, pushes = same_side @ pull, same_side @ push
    K = _fraction(np.minimum(pulls, pushes), np.where(pulled, pulls, pushes)) * loaded
    rest = 1 - K
    pull, push = pull * rest, push * rest
    near = np.where(pulled, same_side @ pull, same_side @ push)
    far = np.where(pulled, far_side @ pull, far_side @ push)
    X = rest * _fraction(np.minimum(near, far), near) * loaded
    return Shares(K, X, rest - X)


def gap_factor(code: str, geometry: JointGeometry, gap: Real, rules: Mapping[str, float] = JOINT_NUMBERS) -> Floats:
    """Qg; an overlap is a negative gap. Outside the valid range, the lower from the true and clamped parameters."""
    _clauses(code)
    D, T = geometry.D, geometry.T
    gamma = D / (2 * T)
    # An overlap's Qg rises with γ, t and the brace's yield stress, so only their upper limits can lower it.
    t = np.minimum(geometry.t, T) if code == "iso19902" else geometry.t
    phi = t * np.minimum(geometry.fy_brace, GREATEST_YIELD) / (T * geometry.fy_chord)
    gamma = np.minimum(gamma, GAMMA_RANGE[1])
    overlapped = 0.13 + 0.65 * phi * np.sqrt(gamma)
    if code == "iso19902":
        edge = 2 * T
        gapped = 1.9 - rules["iso_gap_slope"] * np.sqrt(np.maximum(gap, edge) / (T * gamma))
    else:
        edge = 0.05 * D
        gapped = 1 + 0.2 * (1 - 2.8 * np.maximum(gap, edge) / D) ** 3
    weight = np.clip((gap + edge) / (2 * edge), 0.0, 1.0)
    return weight * np.maximum(gapped, 1.0) + (1 - weight) * overlapped


def can_factor(beta: Floats, D: Floats, can_length: Floats, T_nominal: Floats, T_can: Floats) -> Floats:
    """API 7.3.5: r + (1 - r) (Tn/Tc)², for a can of effective length Lc that is too short to act alone."""
    r = np.minimum(can_length / D * np.where(beta <= 0.9, 1 / 2.5, (4 * np.minimum(beta, 1.0) - 3) / 1.5), 1.0)
    return r + (1 - r) * np.minimum(T_nominal / T_can, 1.0) ** 2


def least_can_length(D: Floats, d: Floats, theta: Floats) -> Floats:
    """The footprint, and on each side the least extension of a can: D/4 or 305 mm (API 7.2.5)."""
    return d / np.sin(theta) + 2 * np.maximum(D / 4, 0.3048)


def outside_range(code: str, geometry: JointGeometry) -> dict[str, Bools]:
    """Where each limit of the formulae's validity is passed (API 7.3.1). The limit on overlaps needs the gap."""
    _clauses(code)
    beta, gamma = geometry.d / geometry.D, geometry.D / (2 * geometry.T)
    under, over = 1 - 1e-6, 1 + 1e-6  # a joint drawn on a limit is within it
    found = {
        "beta is below 0.2": beta < BETA_RANGE[0] * under,
        "beta is above 1": beta > BETA_RANGE[1] * over,
        "gamma is below 10": gamma < GAMMA_RANGE[0] * under,
        "gamma is above 50": gamma > GAMMA_RANGE[1] * over,
        "theta is below 30 degrees": np.abs(np.sin(geometry.theta)) < LEAST_SINE * under,
        "the chord's yield stress is above 500 MPa": geometry.fy_chord > GREATEST_YIELD * over,
    }
    if code == "iso19902":
        found["tau is above 1"] = geometry.t > geometry.T * over
    return found


def check_joint(
    code: str,
    geometry: JointGeometry,
    forces: JointForces,
    shares: Shares,
    qg: Real,
    increase: float,
    rules: Mapping[str, float] = JOINT_NUMBERS,
    sum_ratios: bool = False,
) -> Calculation:
    """|P/Pa| + (Mipb/Ma)² + |Mopb/Ma|. Only API takes `increase`, by which it divides its safety factor.

    A brace of mixed class takes the mean of the capacities by their shares, or else the sum of each share's ratio.
    """
    clause = _clauses(code)
    Qu, fy, unit, steps = _unfactored(code, geometry)
    pulled = forces.P > 0
    if code == "api-wsd":
        factor, origin = 1.6 / increase, "1.6 over the increase in allowable stress"
        Qf = joint_factors.api_chord(geometry, fy, forces, factor)
    elif code == "iso19902":
        factor, origin = rules["iso_joint_resistance_factor"], "resistance factor"
        Qf = joint_factors.iso_chord(geometry, fy, forces, rules["iso_joint_yield_factor"])
    else:
        factor, origin = rules["norsok_joint_material_factor"], "material factor"
        Qf = joint_factors.norsok_chord(geometry, fy, forces, pulled)

    QuK = Qu.K * qg
    QuX = np.where(pulled, Qu.X_tension, Qu.X_compression)
    QuY = np.where(pulled, Qu.Y_tension, Qu.Y_compression)
    K = QuK * np.maximum(Qf.K, FLOOR)
    X = QuX * np.maximum(Qf.X, FLOOR) * geometry.can_factor
    Y = QuY * np.maximum(Qf.Y, FLOOR) * geometry.can_factor
    if sum_ratios:
        mixed, mixing = 1 / (shares.K / K + shares.X / X + shares.Y / Y), "1/Σ (share/(Qu Qf))"
    else:
        mixed, mixing = shares.K * K + shares.X * X + shares.Y * Y, "Σ share Qu Qf"
    Pa = mixed * (unit / factor)
    unit_moment = unit * np.minimum(geometry.d, geometry.D) / factor  # clamping β to 1 makes d equal D
    Ma_in = np.maximum(Qf.in_plane, FLOOR) * (Qu.in_plane * unit_moment)
    Ma_out = np.maximum(Qf.out_of_plane, FLOOR) * (Qu.out_of_plane * unit_moment)
    axial, in_plane, out_of_plane = np.abs(forces.P) / Pa, np.abs(forces.M_in) / Ma_in, np.abs(forces.M_out) / Ma_out
    utilisation = axial + in_plane * in_plane + out_of_plane
    # Qf may be next to nothing. The figure then grows only slowly, since one in the thousands tells nobody more.
    utilisation = np.minimum(utilisation, EXHAUSTED) + np.log(np.maximum(utilisation / EXHAUSTED, 1.0))

    # A chord with no capacity left fails the joint, however small the brace's load. The classes count by their
    # shares, so that a share which is only round-off does not.
    weighted: list[tuple[Real, Floats]] = [(shares.K, Qf.K), (shares.X, Qf.X), (shares.Y, Qf.Y), (1.0, Qf.in_plane)]
    for share, value in weighted:
        if np.any(value <= 0):
            utilisation = utilisation + share * overrun(1 - value)

    table = f"({clause.strength}); outside the valid range, the lower of true and clamped"
    per_unit = f"Fyc T²/({clause.factor} sin θ)"
    steps |= {
        clause.factor: Step(factor, "", f"{origin} ({clause.capacity})"),
        "K": Step(shares.K, "", "share balanced by braces on the same side"),
        "X": Step(shares.X, "", "share passed to braces on the far side"),
        "Y": Step(shares.Y, "", "share taken by shear in the chord"),
        "Qg": Step(qg, "", f"gap factor ({clause.strength})"),
        "Qu,K": Step(QuK, "", f"from β, γ and Qg {table}"),
        "Qu,X": Step(QuX, "", f"from β, γ and the sign of P {table}"),
        "Qu,Y": Step(QuY, "", f"from β, γ and the sign of P {table}"),
        "Qu,ipb": Step(Qu.in_plane, "", f"from β and γ {table}"),
        "Qu,opb": Step(Qu.out_of_plane, "", f"from β and γ {table}"),
        **Qf.steps,
        "can": Step(geometry.can_factor, "", "r + (1 - r) (Tn/Tc)², on the X and Y capacities (API 7.3.5)"),
        "Pa": Step(Pa, "force", f"{mixing} {per_unit}, X and Y times can ({clause.capacity})"),
        "Ma,ipb": Step(Ma_in, "moment", f"Qu Qf d {per_unit} ({clause.capacity})"),
        "Ma,opb": Step(Ma_out, "moment", f"Qu Qf d {per_unit} ({clause.capacity})"),
        "P/Pa": Step(axial, "", "enters the check as it is"),
        "Mipb/Ma": Step(in_plane, "", "enters the check squared"),
        "Mopb/Ma": Step(out_of_plane, "", "enters the check as it is"),
    }
    return calculation(steps, {f"{clause.check} joint under axial load and bending": utilisation})


def minimum_strength(geometry: JointGeometry, brace_tension: Floats, brace_compression: Floats) -> Calculation:
    """API 7.2.3: half the brace's yield and buckling loads against a Y joint's Pa, with FS = 1 and Qf = 1."""
    Qu, _, unit, steps = _unfactored("api-wsd", geometry)
    Pt, Pc = Qu.Y_tension * unit * geometry.can_factor, Qu.Y_compression * unit * geometry.can_factor
    steps |= {
        "Qu,t": Step(Qu.Y_tension, "", "30 β (Table 7.2)"),
        "Qu,c": Step(Qu.Y_compression, "", "2.8 + min(20 + 0.8 γ, 36) β^1.6 (Table 7.2)"),
        "can": Step(geometry.can_factor, "", "r + (1 - r) (Tn/Tc)² (7.3.5)"),
        "Pa,t": Step(Pt, "force", "can Qu,t Fyc T²/sin θ (7.2.3)"),
        "Pa,c": Step(Pc, "force", "can Qu,c Fyc T²/sin θ (7.2.3)"),
        "Pt": Step(brace_tension, "force", "the brace's yield load, of which the joint must carry half (7.2.3)"),
        "Pc": Step(brace_compression, "force", "the brace's buckling load, of which the joint must carry half (7.2.3)"),
    }
    checks: dict[str, Floats] = {
        "API 7.2.3 minimum joint strength, tension": 0.5 * np.abs(brace_tension) / Pt,
        "API 7.2.3 minimum joint strength, compression": 0.5 * np.abs(brace_compression) / Pc,
    }
    return calculation(steps, checks)


def _clauses(code: str) -> _Clauses:
    if code not in _CLAUSES:
        raise ValueError(f"no joint formulae for the code {code!r}; choose from {', '.join(_CLAUSES)}")
    return _CLAUSES[code]


def _fraction(part: Floats, whole: Floats) -> Floats:
    return part / np.where(whole > 0, whole, 1.0)


def _unfactored(code: str, geometry: JointGeometry) -> tuple[joint_factors.Strengths, Floats, Floats, dict[str, Step]]:
    """Qu, Fyc, the force Fyc T²/sin θ that Qu multiplies, and the steps that lead to them."""
    beta, gamma = geometry.d / geometry.D, geometry.D / (2 * geometry.T)
    sine = np.maximum(np.abs(np.sin(geometry.theta)), FLOOR)
    fy = np.minimum(geometry.fy_chord, GREATEST_YIELD)
    true = joint_factors.strengths(code, beta, gamma)
    clamped = joint_factors.strengths(code, np.clip(beta, *BETA_RANGE), np.clip(gamma, *GAMMA_RANGE))
    # The clamped angle is folded into Qu, so that one formula with the true angle gives the lower capacity.
    angle = sine / np.maximum(sine, LEAST_SINE)
    lower = (np.minimum(np.maximum(a, FLOOR), b * angle) for a, b in zip(true, clamped, strict=True))
    steps = {
        "β": Step(beta, "", "d/D"),
        "γ": Step(gamma, "", "D/(2T)"),
        "sin θ": Step(sine, "", "of the angle between brace and chord"),
        "Fyc": Step(fy, "stress", "the chord's yield stress, at most 500 MPa"),
    }
    Qu = joint_factors.Strengths(*lower)
    if np.any(geometry.T_grouted):
        Qu = _with_grout(code, geometry, Qu, beta * gamma, sine)
        steps["Te"] = Step(
            geometry.T_grouted, "size", "the effective wall of a grouted chord, which Qu holds (API 7.5)"
        )
    return Qu, fy, fy * geometry.T**2 / sine, steps


def _with_grout(
    code: str, geometry: JointGeometry, plain: joint_factors.Strengths, beta_gamma: Floats, sine: Floats
) -> joint_factors.Strengths:
    """API 7.5: the lower of ovalising, as a simple joint with the effective wall, and punching of the outer wall."""
    Te = np.maximum(geometry.T_grouted, geometry.T)
    ovalising = _unfactored(code, geometry._replace(T=Te, T_grouted=0.0))[0]
    pulled, bent, no_limit = 2.5 * beta_gamma * (1 + 1 / sine) / 2, 1.5 * beta_gamma, np.full_like(sine, np.inf)
    punching = joint_factors.Strengths(pulled, pulled, no_limit, pulled, no_limit, bent, bent)
    each = zip(plain, ovalising, punching, strict=True)
    return joint_factors.Strengths(*(np.maximum(a, np.minimum(b * (Te / geometry.T) ** 2, c)) for a, b, c in each))

"""Simple tubular joints by API RP 2A-WSD 7.3, ISO 19902 14.3 of 2007 and 2020, and NORSOK N-004 Rev. 3 6.4.3."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from jacket.arrays import Bools, Floats, Real
from jacket.codes.interaction import EXHAUSTED, MPA, calculation, overrun
from jacket.codes.joints.capacity import capacities, tempered
from jacket.codes.joints.quantities import ISO_CODES, JointForces, JointGeometry, Shares, joint_code
from jacket.codes.joints.strength import BETA_RANGE, GAMMA_RANGE, LEAST_SINE, out_of_line
from jacket.codes.joints.unconfirmed import JOINT_NUMBERS
from jacket.codes.quantities import Calculation, Step

RESISTANCE_FACTORS = {  # their names in JOINT_NUMBERS
    "iso19902": "iso_joint_resistance_factor",
    "iso19902-2020": "iso2020_joint_resistance_factor",
    "norsok": "norsok_joint_material_factor",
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
    D, T = geometry.D, np.maximum(geometry.T, geometry.T_grouted)
    gamma = D / (2 * T)
    # An overlap's Qg rises with γ, t and the brace's yield stress, so only their upper limits can lower it.
    t = np.minimum(geometry.t, T) if code in ISO_CODES else geometry.t
    phi = t * np.minimum(geometry.fy_brace, joint_code(code).greatest_yield) / (T * geometry.fy_chord)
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
    """The footprint, and the least extension on each side."""
    return d / np.sin(theta) + 2 * least_extension(D)


def least_extension(D: Floats) -> Floats:
    """Of a can past its braces: D/4 or 305 mm (API 7.2.5)."""
    return np.maximum(D / 4, 0.3048)


def outside_range(code: str, geometry: JointGeometry) -> dict[str, Bools]:
    """Where each limit of the formulae's validity is passed (API 7.3.1). The limit on overlaps needs the gap."""
    greatest = joint_code(code).greatest_yield
    beta, gamma = geometry.d / geometry.D, geometry.D / (2 * geometry.T)
    under, over = 1 - 1e-6, 1 + 1e-6  # a joint drawn on a limit is within it
    found = {
        "beta is below 0.2": beta < BETA_RANGE[0] * under,
        "beta is above 1": beta > BETA_RANGE[1] * over,
        "gamma is below 10": gamma < GAMMA_RANGE[0] * under,
        "gamma is above 50": gamma > GAMMA_RANGE[1] * over,
        "theta is below 30 degrees": np.abs(np.sin(geometry.theta)) < LEAST_SINE * under,
        f"the chord's yield stress is above {greatest / MPA:g} MPa": geometry.fy_chord > greatest * over,
    }
    if code in ISO_CODES:
        found["tau is above 1"] = geometry.t > geometry.T * over
    if code in ("norsok", "iso19902-2020"):  # API's rule for them belongs to its own Qu
        found["wide X braces are out of line by more than 0.2 D"] = (beta > 0.9) & out_of_line(geometry)
    return found


def safety_factor(code: str, increase: float, rules: Mapping[str, float]) -> Step:
    """What a capacity is divided by. Only API takes `increase`, the increase in allowable stress."""
    clause = joint_code(code).capacity
    if code == "api-wsd":
        return Step(1.6 / increase, "", f"1.6 over the increase in allowable stress ({clause})")
    return Step(rules[RESISTANCE_FACTORS[code]], "", f"the resistance factor of joints ({clause})")


def label_of(code: str) -> str:
    return f"{joint_code(code).check} joint under axial load and bending"


def check_joint(
    code: str,
    geometry: JointGeometry,
    forces: JointForces,
    shares: Shares,
    qg: Real,
    increase: float,
    rules: Mapping[str, float] = JOINT_NUMBERS,
    sum_ratios: bool = False,
    label: str = "",
) -> Calculation:
    """|P/Pa| + (Mipb/Ma)² + |Mopb/Ma|. `label` names the check, if it is not that of a simple joint."""
    factor, clause = safety_factor(code, increase, rules), joint_code(code).check
    Pa, Ma_in, Ma_out, Qf, steps = capacities(
        code, geometry, forces, shares, qg, factor, rules["iso_joint_yield_factor"], sum_ratios
    )
    axial, in_plane, out_of_plane = np.abs(forces.P) / Pa, np.abs(forces.M_in) / Ma_in, np.abs(forces.M_out) / Ma_out
    utilisation = tempered(axial + in_plane * in_plane + out_of_plane)

    # A chord with no capacity left fails the joint, however small the brace's load. The classes count by their
    # shares, so that a share which is only round-off does not.
    weighted: list[tuple[Real, Floats]] = [(shares.K, Qf.K), (shares.X, Qf.X), (shares.Y, Qf.Y), (1.0, Qf.in_plane)]
    spent = np.any(utilisation > EXHAUSTED)
    for share, value in weighted:
        if np.any(value <= 0):
            utilisation, spent = utilisation + share * overrun(1 - value), spent or np.any(share * (value <= 0))

    unlimited = np.any(geometry.filled) and np.isinf(Pa).any()
    steps |= {
        "Ua": Step(axial, "", "nothing, as grout bears the push (API 7.5)" if unlimited else f"|P|/Pa ({clause})"),
        "Uipb": Step(in_plane, "", f"|Mipb|/Ma,ipb ({clause})"),
        "Uopb": Step(out_of_plane, "", f"|Mopb|/Ma,opb ({clause})"),
    }
    formula = "Ua + Uipb² + Uopb" + (", or a figure that only shows that the capacity is gone" if spent else "")
    return calculation(steps, {label or label_of(code): (utilisation, f"{formula} ({clause})")})


def _fraction(part: Floats, whole: Floats) -> Floats:
    return part / np.where(whole > 0, whole, 1.0)

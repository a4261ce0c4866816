"""Braces that overlap in one plane: what API 7.4 and ISO 14.4 add to the check of a simple joint."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.codes.interaction import calculation, resultant
from jacket.codes.joints.quantities import joint_code
from jacket.codes.joints.simple import safety_factor
from jacket.codes.quantities import Calculation, Step
from jacket.codes.tubes import tube

NEAR_PEAK = 0.95  # a stress that is nearly even round the brace peaks in the overlap as much as anywhere


def runs_through(d: Floats, t: Floats, other_d: Floats, other_t: Floats) -> Bools:
    """The thicker brace, or the wider if the walls are within 10 %. Of two that are alike, each."""
    thicker, same_width = t >= other_t * (1 - 1e-6), np.isclose(d, other_d)
    by_wall = same_width | (np.maximum(t, other_t) > 1.1 * np.minimum(t, other_t) * (1 + 1e-9))
    return np.where(by_wall, thicker, d > other_d)


def least_overlap(through_diameter: Floats) -> Floats:
    return np.maximum(through_diameter / 4, 0.15)


def bearing_share(overlap: Floats, footprint: Floats) -> Floats:
    """ρ: how much of the overlapping brace's section bears on the through brace."""
    return np.arccos(np.clip(1 - 2 * overlap / footprint, -1.0, 1.0)) / np.pi


def peaks_in_overlap(d: Floats, t: Floats, rho: Floats, P: Floats, M_in: Floats, M_out: Floats) -> Bools:
    """Whether the overlapping brace's stress is highest there. M_in is positive when it compresses that side."""
    section = tube.properties(d, t)
    fa, fb = P / section.A, resultant(M_in, M_out) / section.W
    squeezed = np.arctan2(np.abs(M_out), M_in)  # round the brace, from the middle of the overlap
    push, pull = (fb * np.cos(np.maximum(angle - np.pi * rho, 0.0)) for angle in (squeezed, np.pi - squeezed))
    return np.maximum(push - fa, pull + fa) >= NEAR_PEAK * (np.abs(fa) + fb)


def welded_length(d: Floats, theta: Floats) -> Floats:
    """Round a whole footprint: π d Ka."""
    return np.pi * d * (1 + 1 / np.sin(theta)) / 2


def labels(code: str) -> tuple[str, str, str]:
    """Of the three further checks."""
    clause = joint_code(code).overlap
    return (
        f"{clause} through brace with the loads of the overlap",
        f"{clause} overlapping brace on the through brace",
        f"{clause} shear along the chord's face",
    )


def check_face_shear(
    code: str, along: Floats, walls: Floats, welded: Floats, fy: Floats, increase: float, rules: Mapping[str, float]
) -> Calculation:
    """Each array holds the through brace and then the overlapping one. `along` is P cos θ, signed along the chord.

    The clauses ask for this check and give no formula. The walls are taken to yield in shear where they meet the chord.
    """
    about = joint_code(code)
    clause, steps = about.overlap, dict[str, Step]()
    for i, brace in enumerate(("through", "overlapping")):
        steps |= {
            f"H{i + 1}": Step(along[i], "force", f"the {brace} brace's axial force, resolved along the chord"),
            f"t{i + 1}": Step(walls[i], "size", "its wall"),
            f"l{i + 1}": Step(welded[i], "size", "the length of it that is welded to the chord"),
            f"Fy{i + 1}": Step(fy[i], "stress", "its yield stress"),
        }
    if code == "api-wsd":
        steps["increase"], share, text = Step(increase, "", "in allowable stress"), 0.4 * increase, "0.4 increase {}"
    else:
        steps[about.factor] = factor = safety_factor(code, increase, rules)
        share, text = 1 / (3**0.5 * float(factor.value)), f"{{}}/(√(3) {about.factor})"
    Va = share * (walls * welded * fy).sum(axis=0)
    steps["Va"] = Step(Va, "force", text.format("(t1 l1 Fy1 + t2 l2 Fy2)") + f" ({clause})")
    return calculation(steps, {labels(code)[2]: (np.abs(along.sum(axis=0)) / Va, f"|H1 + H2|/Va ({clause})")})

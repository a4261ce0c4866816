"""The capacities of a joint for one brace, Qu Qf Fyc T²/sin θ, which its check and its minimum strength share."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.codes.interaction import EXHAUSTED, FLOOR, MPA
from jacket.codes.joints import factors
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares, joint_code
from jacket.codes.joints.strength import LOADS, strength
from jacket.codes.quantities import Step


class Capacities(NamedTuple):
    Pa: Floats  # infinite where a brace pushes on a chord that is full of grout
    Ma_in: Floats
    Ma_out: Floats
    Qf: factors.ChordFactors
    steps: dict[str, Step]


def capacities(
    code: str,
    geometry: JointGeometry,
    forces: JointForces,
    shares: Shares,
    qg: Real,
    factor: Step,
    on_yield: float,
    sum_ratios: bool,
) -> Capacities:
    """Over the safety factor `factor`. Only ISO 19902:2007 takes `on_yield`, its factor on the chord's forces.

    A brace of mixed class takes the mean of the capacities by their shares, or else the sum of each share's ratio.
    """
    about, pulled = joint_code(code), forces.P > 0
    fy, clause = np.minimum(geometry.fy_chord, about.greatest_yield), about.capacity
    Qu, terms, sine, steps = strength(code, geometry, pulled, qg)
    Qf = _chord_factors(code, geometry, fy, forces, factor.value, on_yield)
    Q, text = {}, {}
    for load, value in zip(LOADS, Qf[:5], strict=True):
        spent = np.any(value < FLOOR)
        Q[load] = Qu[load] * (np.maximum(value, FLOOR) if spent else value)
        text[load] = f"{terms[load]} " + (f"max(Qf,{load}, {FLOOR:g})" if spent else f"Qf,{load}")

    if np.any(sideways := geometry.overlaps_sideways):  # ISO 14.4; it is not taken as a gain for an X joint
        for load in "KX":
            Q[load] = np.where(sideways, np.minimum(Q[load], Q["Y"]), Q[load])
            text[load] = f"min({text[load]}, {text['Y']})" + ("" if np.all(sideways) else " at an overlap out of plane")
    if any_filled := np.any(geometry.filled):
        unlimited = np.isinf(Q["Y"])
        Q |= {load: np.where(unlimited, 1.0, Q[load]) for load in "KXY"}
    if sum_ratios:
        mixed = 1 / (shares.K / Q["K"] + shares.X / Q["X"] + shares.Y / Q["Y"])
        mixing = f"1/({' + '.join(f'{load}/({text[load]})' for load in 'KXY')})"
    else:
        mixed = shares.K * Q["K"] + shares.X * Q["X"] + shares.Y * Q["Y"]
        mixing = " + ".join(f"{load} {text[load]}" for load in "KXY")

    unit = fy * geometry.T**2 / (factor.value * sine)
    unit_moment = unit * np.minimum(geometry.d, geometry.D)  # clamping β to 1 makes d equal D
    Pa, Ma_in, Ma_out = mixed * unit, Q["ipb"] * unit_moment, Q["opb"] * unit_moment
    limit = f"{about.greatest_yield / MPA:g} MPa"
    steps |= {
        "Fyc": Step(fy, "stress", f"the chord's yield stress, at most {limit} and 0.8 of its tensile strength"),
        about.factor: factor,
        "K": Step(shares.K, "", "the share balanced by braces on the same side"),
        "X": Step(shares.X, "", "the share passed to braces on the far side"),
        "Y": Step(shares.Y, "", "the share taken by shear in the chord"),
        **Qf.steps,
        "P0": Step(unit, "force", f"Fyc T²/({about.factor} sin θ) ({clause})"),
        "Pa": Step(np.where(unlimited, np.nan, Pa) if any_filled else Pa, "force", f"({mixing}) P0 ({clause})"),
        "Ma,ipb": Step(Ma_in, "moment", f"{text['ipb']} P0 min(d, D) ({clause})"),
        "Ma,opb": Step(Ma_out, "moment", f"{text['opb']} P0 min(d, D) ({clause})"),
    }
    return Capacities(np.where(unlimited, np.inf, Pa) if any_filled else Pa, Ma_in, Ma_out, Qf, steps)


def tempered(utilisation: Floats) -> Floats:
    """Qf may be next to nothing. The figure then grows only slowly, since one in the thousands tells nobody more."""
    if not np.any(utilisation > EXHAUSTED):
        return utilisation
    return np.minimum(utilisation, EXHAUSTED) + np.log(np.maximum(utilisation / EXHAUSTED, 1.0))


def _chord_factors(
    code: str, geometry: JointGeometry, fy: Floats, forces: JointForces, FS: Real, on_yield: float
) -> factors.ChordFactors:
    if code == "api-wsd":
        Qf = factors.api_chord(geometry, fy, forces, FS)
    elif code == "iso19902":
        Qf = factors.iso_chord(geometry, fy, forces, on_yield)
    elif code == "iso19902-2020":
        Qf = factors.iso_2020_chord(geometry, fy, forces, forces.P > 0)
    else:
        Qf = factors.norsok_chord(geometry, fy, forces, forces.P > 0)
    return factors.when_filled(Qf, geometry, forces) if np.any(geometry.filled) else Qf

"""S-N curves for tubular joints: API RP 2A-WSD 8.5 (WJ), ISO 19902 (TJ) and DNV-RP-C203 (T). Stresses are in Pa."""

from math import gamma
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real

MPA = 1e6


class Curve(NamedTuple):
    """log N = log a - m log S, with S in MPa. N is the larger of the two branches, and there is no cut-off."""

    log_a3: float
    log_a5: float | None
    reference_wall: float
    high_scf_exponent: float = 0.25  # of the thickness effect, where the SCF is over 10


CURVES = {
    "air": Curve(12.48, 16.13, 0.016),
    "seawater-cp": Curve(12.18, 16.13, 0.016),
    "free-corrosion": Curve(12.03, None, 0.016),
    "dnv2014-air": Curve(12.164, 15.606, 0.032, 0.30),
    "dnv2014-seawater-cp": Curve(11.764, 15.606, 0.032, 0.30),
}


def thickness_factor(curve: Curve, wall: Real, scf: Real = 1.0) -> Floats:
    """On the stress range."""
    return np.maximum(wall / curve.reference_wall, 1.0) ** np.where(scf > 10, curve.high_scf_exponent, 0.25)


def cycle_damage(curve: Curve, stress_range: Floats) -> Floats:
    """1 / N."""
    S = stress_range / MPA
    upper = S**3 / 10**curve.log_a3
    return upper if curve.log_a5 is None else np.minimum(upper, S**5 / 10**curve.log_a5)


def rayleigh_damage(curve: Curve, deviation: Floats) -> Floats:
    """The mean of 1 / N over the cycles of a narrow-band Gaussian stress (DNV-RP-C203 Appendix D, with h = 2)."""
    from scipy.special import gammainc, gammaincc

    q = 2 * np.sqrt(2) * deviation / MPA
    upper = q**3 * gamma(1 + 3 / 2) / 10**curve.log_a3
    if curve.log_a5 is None:
        return upper
    knee = (10 ** ((curve.log_a5 - curve.log_a3) / 2) / np.maximum(q, 1e-30)) ** 2
    lower = q**5 * gamma(1 + 5 / 2) / 10**curve.log_a5
    return upper * gammaincc(1 + 3 / 2, knee) + lower * gammainc(1 + 5 / 2, knee)

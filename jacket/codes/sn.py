"""S-N curves for tubular joints: API RP 2A-WSD 8.5 (WJ), ISO 19902 (TJ) and DNV-RP-C203 (T). Stresses are in Pa."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real

MPA = 1e6


class Curve(NamedTuple):
    """log N = log a - m log S, with S in MPa. N is the larger of the two branches, and there is no cut-off.

    A curve of one slope has the same branch twice. The fields may be arrays, with a curve for each hot spot.
    """

    log_a1: Real  # at high stress
    m1: Real
    log_a2: Real
    m2: Real
    reference_wall: Real
    high_scf_exponent: Real = 0.25  # of the thickness effect, where the SCF is over 10
    exponent: Real = 0.25  # and elsewhere


CURVES = {
    "air": Curve(12.48, 3, 16.13, 5, 0.016),
    "seawater-cp": Curve(12.18, 3, 16.13, 5, 0.016),
    "free-corrosion": Curve(12.03, 3, 12.03, 3, 0.016),
    "dnv2014-air": Curve(12.164, 3, 15.606, 5, 0.032, 0.30),
    "dnv2014-seawater-cp": Curve(11.764, 3, 15.606, 5, 0.032, 0.30),
}


def thickness_factor(curve: Curve, wall: Real, scf: Real = 1.0) -> Floats:
    """On the stress range."""
    return np.maximum(wall / curve.reference_wall, 1.0) ** np.where(scf > 10, curve.high_scf_exponent, curve.exponent)


def cycle_damage(curve: Curve, stress_range: Floats) -> Floats:
    """1 / N."""
    S = stress_range / MPA
    return np.minimum(S**curve.m1 / 10**curve.log_a1, S**curve.m2 / 10**curve.log_a2)


def rayleigh_damage(curve: Curve, deviation: Floats) -> Floats:
    """The mean of 1 / N over the cycles of a narrow-band Gaussian stress (DNV-RP-C203 Appendix D, with h = 2)."""
    from scipy.special import gamma, gammainc, gammaincc

    q, (log_a1, m1, log_a2, m2, *_) = 2 * np.sqrt(2) * deviation / MPA, curve
    knee = (10 ** ((log_a2 - log_a1) / np.maximum(m2 - m1, 1e-9)) / np.maximum(q, 1e-30)) ** 2
    upper = q**m1 * gamma(1 + m1 / 2) / 10**log_a1 * gammaincc(1 + m1 / 2, knee)
    return upper + q**m2 * gamma(1 + m2 / 2) / 10**log_a2 * gammainc(1 + m2 / 2, knee)

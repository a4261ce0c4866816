"""The column curve of AISC ASD E2, which API RP 2A-WSD 6.2.2 adopts. `s` is K L / r."""

import numpy as np

from jacket.arrays import Floats


def transition(fy: Floats, E: Floats) -> Floats:
    """Cc, the slenderness at which the Euler stress is half the yield stress."""
    return np.pi * np.sqrt(2 * E / fy)


def buckling_stress(s: Floats, fy: Floats, E: Floats) -> Floats:
    u = s / transition(fy, E)
    return fy * np.where(u < 1, 1 - u**2 / 2, 1 / (2 * u**2))


def safety_factor(s: Floats, fy: Floats, E: Floats) -> Floats:
    """From 5/3 for a stub to 23/12 for an elastic column."""
    u = np.minimum(s / transition(fy, E), 1.0)
    return 5 / 3 + 3 * u / 8 - u**3 / 8


def allowable_stress(s: Floats, fy: Floats, E: Floats) -> Floats:
    return buckling_stress(s, fy, E) / safety_factor(s, fy, E)


def allowable_euler_stress(s: Floats, E: Floats) -> Floats:
    return 12 * np.pi**2 * E / (23 * s**2)

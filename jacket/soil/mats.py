"""Rectangular mats on the bed, by API RP 2A-WSD, 21st edition, 6.13 and its commentary. Angles are in radians.

B ≤ L are a mat's sides and X its depth. V and H are the vertical load and the shear on it.
"""

import numpy as np

from jacket.arrays import Floats, Real

NC = 5.14


def inclination_exponent(B: Real, L: Real, psi: Real) -> Floats:
    """m, for a shear at the angle ψ to the long side."""
    return np.cos(psi) ** 2 * (2 + L / B) / (1 + L / B) + np.sin(psi) ** 2 * (2 + B / L) / (1 + B / L)


def clay_bearing(B: Real, L: Real, X: Real, c: float, gamma: float, H: Real, m: Real) -> Floats:
    shape, inclination = 1 + B / (NC * L), np.maximum(1 - m * H / (NC * c * B * L), 0.0)
    return (NC * c * shape * inclination + gamma * X) * B * L


def sand_bearing(B: Real, L: Real, X: Real, phi: float, gamma: float, H_over_V: Real, m: Real) -> Floats:
    Nq = np.exp(np.pi * np.tan(phi)) * np.tan(np.pi / 4 + phi / 2) ** 2
    Ngamma, upright = 2 * (Nq + 1) * np.tan(phi), np.maximum(1 - H_over_V, 0.0)
    of_weight = gamma * B / 2 * Ngamma * (1 - 0.4 * B / L) * upright ** (m + 1)
    embedment = 1 + 2 * np.tan(phi) * (1 - np.sin(phi)) ** 2 * X / B
    of_overburden = gamma * X * Nq * (1 + B / L * np.tan(phi)) * upright**m * embedment
    return (of_weight + of_overburden) * B * L


def vertical_stiffness(area: Real, G: float, poisson: float) -> Floats:
    """4 G R/(1 - ν), for a rigid disc of the same area on an elastic half-space."""
    return 4 * G * np.sqrt(area / np.pi) / (1 - poisson)

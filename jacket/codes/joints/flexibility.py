"""Local joint flexibility of a simple tubular joint, by Fessler's formulae."""

import numpy as np

from jacket.arrays import Bools, Floats

BETA, GAMMA, THETA = (0.3, 0.8), (10.0, 20.0), (30.0, 90.0)  # what the tests covered; θ in degrees


def fessler(D: Floats, T: Floats, d: Floats, theta: Floats, E: Floats) -> Floats:
    """Along the brace (m/N), in plane and out of plane (rad/N m), shape (braces, 3). D, T and E are the chord's."""
    gamma, beta, sin = D / (2 * T), np.minimum(d / D, 1.0), np.sin(theta)
    axial = 1.95 * gamma**2.15 * (1 - beta) ** 1.3 * sin**2.19 / (E * D)
    in_plane = 134 * gamma**1.73 * np.exp(-4.52 * beta) * sin**1.22 / (E * D**3)
    out_of_plane = 85.5 * gamma**2.2 * np.exp(-3.85 * beta) * sin**2.16 / (E * D**3)
    return np.stack([axial, in_plane, out_of_plane], axis=-1)


def outside_range(D: Floats, T: Floats, d: Floats, theta: Floats) -> dict[str, Bools]:
    """For each limit, in words, the braces that are beyond it."""
    ranges = ("β", d / D, BETA, ""), ("γ", D / (2 * T), GAMMA, ""), ("θ", np.degrees(theta), THETA, "°")
    return {
        f"{name} of {low:g} to {high:g}{unit}": (value < low * (1 - 1e-6)) | (value > high * (1 + 1e-6))
        for name, value, (low, high), unit in ranges
    }

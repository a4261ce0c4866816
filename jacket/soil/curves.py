"""The p-y, t-z and Q-z curves and the unit resistances of API RP 2A-WSD 21st edition, section 6.

X is the depth under the soil's surface and `stress` the vertical effective stress there. A curve is an array
(2, points) of movement and resistance: straight between its points, and flat beyond the last.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from jacket.arrays import Floats, Real

# 6.4.3, Supplement 3: beta, the limit on friction, Nq and the limit on bearing.
SANDS = {
    "medium dense sand-silt": (0.29, 67e3, 12, 3e6),
    "medium dense sand": (0.37, 81e3, 20, 5e6),
    "dense sand-silt": (0.37, 81e3, 20, 5e6),
    "dense sand": (0.46, 96e3, 40, 10e6),
    "very dense sand-silt": (0.46, 96e3, 40, 10e6),
    "very dense sand": (0.56, 115e3, 50, 12e6),
}
CLAY_BEARING = 9.0
SAND_POINTS = np.concatenate([np.linspace(0, 1.6, 17), np.geomspace(1.72, 6, 13)])  # k X y / A pu


def clay_friction(strength: Real, stress: Real) -> Floats:
    """6.4.2: f = alpha su."""
    psi = np.maximum(strength, 1e-9) / np.maximum(stress, 1e-9)
    return np.minimum(0.5 * psi ** np.where(psi <= 1, -0.5, -0.25), 1.0) * strength


@lru_cache
def sand_by_angle(friction_angle: float) -> tuple[float, float, float, float]:
    """The values of `SANDS` by the older table 6.4.3-1, with K = 0.8 and a wall friction 5 degrees under the soil's."""
    delta, angles = min(friction_angle - 5, 35.0), [15, 20, 25, 30, 35]
    columns = [47.8e3, 67.0e3, 81.3e3, 95.7e3, 114.8e3], [8, 12, 20, 40, 50], [1.9e6, 2.9e6, 4.8e6, 9.6e6, 12e6]
    friction, nq, bearing = (float(np.interp(delta, angles, column)) for column in columns)
    return 0.8 * float(np.tan(np.radians(delta))), friction, nq, bearing


def clay_t_z(friction: float, D: float, residual: float) -> Floats:
    """6.7.2."""
    return np.array([[0, 0.0016, 0.0031, 0.0057, 0.008, 0.01, 0.02], [0, 0.3, 0.5, 0.75, 0.9, 1, residual]]) * [
        [D],
        [friction],
    ]


def sand_t_z(friction: float) -> Floats:
    return np.array([[0, 0.00254], [0, friction]])


def q_z(bearing: float, D: float) -> Floats:
    """6.7.3."""
    return np.array([[0, 0.002, 0.013, 0.042, 0.073, 0.1], [0, 0.25, 0.5, 0.75, 0.9, 1]]) * [[D], [bearing]]


def clay_p_y(X: float, stress: float, D: float, strength: float, strain50: float, J: float, cyclic: bool) -> Floats:
    """6.8.2 and 6.8.3, Matlock's soft clay."""
    pu, yc = min((3 * strength + stress) * D + J * strength * X, 9 * strength * D), 2.5 * strain50 * D
    y = np.array([0, 0.1, 0.3, 1, 3, 8])
    p = np.array([0, 0.23, 0.33, 0.5, 0.72, 1])
    if cyclic:
        XR = max(6 * D / (stress / max(X, 1e-9) * D / max(strength, 1e-9) + J), 2.5 * D)
        y[-1], p[-1] = 15, 0.72 * min(X / XR, 1.0)
    return np.array([y * yc, p * pu])


def sand_modulus(friction_angle: float) -> float:
    """Figure 6.8.7-1, under water. Published readings of it differ by a third at 30 degrees."""
    return float(np.interp(friction_angle, [25, 30, 35, 40], [5.4e6, 11e6, 22e6, 45e6]))


@lru_cache
def _sand_coefficients(friction_angle: float) -> tuple[float, float, float]:
    """Figure 6.8.6-1, in closed form."""
    phi, K0 = np.radians(friction_angle), 0.4
    a, b, Ka = phi / 2, np.pi / 4 + phi / 2, np.tan(np.pi / 4 - phi / 2) ** 2
    tan_a, tan_b, tan_phi, wedge = np.tan(a), np.tan(b), np.tan(phi), np.tan(b - phi)
    C1 = tan_b**2 * tan_a / wedge + K0 * (
        tan_phi * np.sin(b) / (np.cos(a) * wedge) + tan_b * (tan_phi * np.sin(b) - tan_a)
    )
    C2 = tan_b / wedge - Ka
    C3 = Ka * (tan_b**8 - 1) + K0 * tan_phi * tan_b**4
    return float(C1), float(C2), float(C3)


def sand_limit(X: float, stress: float, D: float, friction_angle: float, cyclic: bool) -> float:
    """6.8.6 and 6.8.7: A pu."""
    C1, C2, C3 = _sand_coefficients(friction_angle)
    A = 0.9 if cyclic else max(0.9, 3 - 0.8 * X / D)
    return float(A * stress * min(C1 * X + C2 * D, C3 * D))


def sand_p_y(X: float, limit: float, modulus: float) -> Floats:
    """p = A pu tanh(k X y / A pu), at 30 points between which straight lines are within 0.1 % of the limit."""
    return np.array([SAND_POINTS * max(limit / (modulus * max(X, 1e-9)), 1e-9), limit * np.tanh(SAND_POINTS)])


def weighted(parts: Sequence[Floats], weights: Sequence[float]) -> Floats:
    """The sum of curves, each times its weight."""
    if len(parts) == 1:
        return parts[0] * [[1.0], [weights[0]]]
    movement = np.sort(np.concatenate([curve[0] for curve in parts]))
    movement = movement[np.append(True, movement[1:] > movement[:-1] * (1 + 1e-9))]  # one of any that all but coincide
    return np.array([movement, np.dot(weights, [np.interp(movement, *curve) for curve in parts])])

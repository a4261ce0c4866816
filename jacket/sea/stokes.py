"""Stokes waves of the second and fifth order."""

import math

import numpy as np

from jacket.arrays import bisect
from jacket.errors import InputError
from jacket.sea.linear import wave_number
from jacket.sea.wave import RegularWave

DEEP = 20.0  # beyond this kd the bed no longer matters, to rounding, and cosh 5kd would soon overflow


def stokes2(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    """The textbook second-order wave, which keeps the linear dispersion relation."""
    k, a, omega = wave_number(period, depth, gravity), height / 2, 2 * math.pi / period
    kd = min(k * depth, DEEP)
    eta2 = k * a**2 / 4 * math.cosh(kd) * (2 + math.cosh(2 * kd)) / math.sinh(kd) ** 3
    u1 = a * omega / math.tanh(kd)
    u2 = 0.75 * a**2 * omega * k * math.cosh(2 * kd) / math.sinh(kd) ** 4
    return RegularWave("stokes2", height, period, depth, gravity, k, np.array([a, eta2]), np.array([u1, u2]))


def fenton_coefficients(kd: float) -> dict[str, float]:
    """Table 1 of Fenton (1985), "A fifth-order Stokes theory for steady waves"."""
    S, sinh, coth, C0 = 1 / math.cosh(2 * kd), math.sinh(kd), 1 / math.tanh(kd), math.sqrt(math.tanh(kd))
    R, P, Q = 1 - S, 3 + 2 * S, 4 + S

    def in_S(*terms: int) -> float:
        return sum(term * S**power for power, term in enumerate(terms))

    return {
        "A11": 1 / sinh,
        "A22": 3 * S**2 / (2 * R**2),
        "A31": in_S(-4, -20, 10, -13) / (8 * sinh * R**3),
        "A33": in_S(0, 0, -2, 11) / (8 * sinh * R**3),
        "A42": in_S(0, 12, -14, -264, -45, -13) / (24 * R**5),
        "A44": in_S(0, 0, 0, 10, -174, 291, 278) / (48 * P * R**5),
        "A51": in_S(-1184, 32, 13232, 21712, 20940, 12554, -500, -3341, -670) / (64 * sinh * P * Q * R**6),
        "A53": in_S(0, 4, 105, 198, -1376, -1302, -117, 58) / (32 * sinh * P * R**6),
        "A55": in_S(0, 0, 0, -6, 272, -1552, 852, 2029, 430) / (64 * sinh * P * Q * R**6),
        "B22": coth * in_S(1, 2) / (2 * R),
        "B31": -3 * in_S(1, 3, 3, 2) / (8 * R**3),
        "B42": coth * in_S(6, -26, -182, -204, -25, 26) / (6 * P * R**4),
        "B44": coth * in_S(24, 92, 122, 66, 67, 34) / (24 * P * R**4),
        "B53": 9 * in_S(132, 17, -2216, -5897, -6292, -2687, 194, 467, 82) / (128 * P * Q * R**6),
        "B55": 5 * in_S(300, 1579, 3176, 2949, 1188, 675, 1326, 827, 130) / (384 * P * Q * R**6),
        "C0": C0,
        "C2": C0 * in_S(2, 0, 7) / (4 * R**2),
        "C4": C0 * in_S(4, 32, -116, -400, -71, 146) / (32 * R**5),
    }


def stokes5(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    """Fenton's wave, with no mean current at a fixed point (Stokes' first definition of celerity)."""
    k = _fifth_order_wave_number(height, period, depth, gravity)
    kd, e, n = min(k * depth, DEEP), k * height / 2, np.arange(1, 6)
    c = fenton_coefficients(kd)
    k_eta = [
        e + e**3 * c["B31"] - e**5 * (c["B53"] + c["B55"]),
        e**2 * c["B22"] + e**4 * c["B42"],
        -(e**3) * c["B31"] + e**5 * c["B53"],
        e**4 * c["B44"],
        e**5 * c["B55"],
    ]
    potential = [
        e * c["A11"] + e**3 * c["A31"] + e**5 * c["A51"],
        e**2 * c["A22"] + e**4 * c["A42"],
        e**3 * c["A33"] + e**5 * c["A53"],
        e**4 * c["A44"],
        e**5 * c["A55"],
    ]
    velocities = c["C0"] * math.sqrt(gravity / k) * n * np.array(potential) * np.cosh(n * kd)
    return RegularWave("stokes5", height, period, depth, gravity, k, np.array(k_eta) / k, velocities)


def _fifth_order_wave_number(height: float, period: float, depth: float, gravity: float) -> float:
    def excess(k: float) -> float:
        c, e = fenton_coefficients(min(k * depth, DEEP)), k * height / 2
        return math.sqrt(gravity * k) * (c["C0"] + e**2 * c["C2"] + e**4 * c["C4"]) - 2 * math.pi / period

    # In shallow water the series has false roots far from the linear one, so walk outwards from it.
    near = wave_number(period, depth, gravity)
    too_short = excess(near) > 0
    for _ in range(25):
        far = near * (0.98 if too_short else 1.02)
        if (excess(far) > 0) != too_short:
            return bisect(excess, near, far)
        near = far
    raise InputError('Stokes 5 has no solution for this wave in water so shallow; use theory = "stream"')

"""The coefficients of cnoidal theory, derived order by order from the free-surface conditions.

Gravity and the depth under the trough are 1. With y = cn²(alpha X | m) and delta = 4 alpha²/3, the surface and
the speed F of the water along the bed, seen from the wave, are series in delta whose terms are polynomials in y.
Rayleigh's expansion gives the speed at a height Y as cos(Y d/dX) F. A series is an array [power of delta, power of y].
"""

from functools import cache
from math import factorial

import numpy as np

from jacket.arrays import Floats

ORDER = 5
SIZE = ORDER + 2  # each order is fixed by the conditions at the next


def series(m: float) -> Floats:
    """The surface and the bed speed to ORDER. Every coefficient is a polynomial in m."""
    return np.tensordot(m ** np.arange(ORDER + 1), _polynomials(), 1)


@cache
def _polynomials() -> Floats:
    nodes = np.linspace(0.3, 1.0, ORDER + 1)
    values = np.array([_derive(m).ravel() for m in nodes])
    return np.linalg.solve(np.vander(nodes, increasing=True), values).reshape(ORDER + 1, 2, ORDER + 1, ORDER + 1)


def _derive(m: float) -> Floats:
    eta, F = both = np.zeros((2, SIZE, SIZE))
    eta[0, 0] = F[0, 0] = 1
    eta[1, 1], F[1, :2] = m, (m - 0.5, -m)  # Korteweg and de Vries
    for i in range(2, ORDER + 1):
        F[i, 1:] -= _conditions(eta, F, m)[0][i, 1:]
        # The discharge now holds at this order, and still does after any of these changes.
        changes = np.zeros((i + 1, 2, SIZE, SIZE))
        changes[0, 1, i, 0] = 1
        for j in range(1, i + 1):
            changes[j, :, i, j] = 1, -1
        misses = np.array([_mismatch(both + change, m, i + 1) for change in (0 * both, *changes)])
        both += np.tensordot(np.linalg.solve((misses[1:] - misses[0]).T, -misses[0]), changes, 1)
    return both[:, :-1, :-1]


def _mismatch(both: Floats, m: float, i: int) -> Floats:
    """The terms of order i enter both conditions alike, so the difference tests those of order i - 1."""
    discharge, head = _conditions(both[0], both[1], m)
    return (discharge - head)[i, 1 : i + 1]


def _conditions(eta: Floats, F: Floats, m: float) -> tuple[Floats, Floats]:
    """The discharge and Bernoulli's head on the surface. Neither may depend on y."""
    slope_squared = np.zeros((SIZE, SIZE))
    slope_squared[1, 1:4] = 3 * (1 - m), 3 * (2 * m - 1), -3 * m  # (dy/dX)²
    d_dy = np.diag(np.arange(1.0, SIZE), -1)
    speed, discharge, power, derivative = 0 * F, 0 * F, 0 * F, F
    power[0, 0] = 1
    for n in range(SIZE - 1):
        term = (-1) ** n * _times(power, derivative)
        speed = speed + term / factorial(2 * n)
        discharge = discharge + _times(eta, term) / factorial(2 * n + 1)
        power, first = _times(power, _times(eta, eta)), derivative @ d_dy
        derivative = _times(slope_squared, first @ d_dy) + _times(slope_squared @ d_dy, first) / 2
    u_squared, tilt = _times(speed, speed), _times(slope_squared, _times(eta @ d_dy, eta @ d_dy))
    return discharge, (u_squared + _times(u_squared, tilt)) / 2 + eta


def _times(a: Floats, b: Floats) -> Floats:
    padded = np.zeros((2, SIZE, 2 * SIZE))  # so that powers of y cannot spill into the next power of delta
    padded[:, :, :SIZE] = a, b
    return np.convolve(padded[0].ravel(), padded[1].ravel())[: 2 * SIZE**2].reshape(SIZE, -1)[:, :SIZE]

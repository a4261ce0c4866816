"""The cnoidal wave of the fifth order, with no mean current at a fixed point.

Everything is a series in the shallowness delta = 4 alpha²/3, as the velocities are in Fenton's theory. Series in
the height converge far worse: at H/d = 0.55 they put the velocities out by 20 % and more.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Real
from jacket.errors import InputError
from jacket.sea.cnoidal_series import ORDER, series
from jacket.sea.linear import wave_number
from jacket.sea.wave import Kinematics, RegularWave, cosine_series

SHORTEST = 5.0  # L/d, on the linear length, under which the series mean nothing
LONGEST = 40.0  # K/K', at which the crests are solitary waves, far apart
POWERS = np.arange(ORDER + 1)


@dataclass(frozen=True, eq=False, kw_only=True)
class CnoidalWave(RegularWave):
    terms: Floats  # u = sum of terms[l, n - 1] (1 + z/d)^2l cos(n theta)

    def kinematics(self, theta: Real, z: Real) -> Kinematics:
        n, omega = np.arange(1, self.terms.shape[1] + 1), 2 * np.pi / self.period
        angle, Y = np.multiply.outer(theta, n), 1 + np.asarray(z) / self.depth
        cos, sin = np.cos(angle), np.sin(angle)
        u, w, du_dt, dw_dt = np.zeros((4, *np.broadcast_shapes(np.shape(theta), np.shape(z))))
        for half, row in enumerate(self.terms):
            level = Y ** (2 * half)
            rise = self.k * self.depth * level * Y / (2 * half + 1)  # w follows from continuity
            u = u + level * (cos @ row)
            w = w + rise * (sin @ (n * row))
            du_dt = du_dt + omega * level * (sin @ (n * row))
            dw_dt = dw_dt - omega * rise * (cos @ (n**2 * row))
        return Kinematics(u, w, du_dt, dw_dt)

    def surface_error(self) -> float:
        return self._error_by_quadrature()


class _Shape(NamedTuple):
    """In units of gravity and the depth under the trough."""

    eta: Floats  # from crest to trough
    bed_speed: Floats  # (order, points)
    depth: float
    length: float
    celerity: float


def cnoidal(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    from scipy.optimize import brentq

    shallowness = 2 * math.pi / wave_number(period, depth, gravity) / depth
    if shallowness < SHORTEST:
        raise InputError(
            f"cnoidal theory is for shallow water, and this wave is only {shallowness:.3g} depths long "
            f'(at least {SHORTEST:g}); use theory = "stream"'
        )

    def excess(ratio: float) -> float:
        shape = _shape(ratio, height / depth)
        return shape.length / shape.celerity / math.sqrt(shape.depth) - period * math.sqrt(gravity / depth)

    if excess(LONGEST) < 0:
        raise InputError('this wave is too long for cnoidal theory; check the period, or use theory = "solitary"')
    # From the long side, since the series have false roots at small m.
    for high, low in pairwise([LONGEST, 10.0, *np.geomspace(3, 0.12, 24)]):
        if excess(low) <= 0 <= excess(high):
            shape = _shape(brentq(excess, low, high), height / depth)
            break
    else:
        raise InputError('cnoidal theory has no wave of this height and period; use theory = "stream"')

    h, kd = depth / shape.depth, 2 * math.pi * shape.depth / shape.length
    elevations = h * cosine_series(shape.eta)[1:]
    bed = -math.sqrt(gravity * h) * np.array([cosine_series(speed)[1:] for speed in shape.bed_speed])
    nkd = kd * np.arange(1, len(elevations) + 1)
    # cos(Y d/dX) F, in which each second derivative raises the order by one
    terms = np.array([bed[: ORDER + 1 - i].sum(axis=0) * nkd ** (2 * i) / math.factorial(2 * i) for i in range(ORDER)])
    count = 1 + np.flatnonzero(np.abs(elevations) > 1e-9 * height).max()
    terms = terms[:, :count]
    return CnoidalWave(
        "cnoidal", height, period, depth, gravity, kd / depth, elevations[:count], terms.sum(axis=0), terms=terms
    )


def _shape(ratio: float, height: float) -> _Shape:
    """The wave of height H/d whose elliptic integrals have the ratio K/K'. That stays exact as m nears 1."""
    m, K, y = _elliptic(ratio)
    eta, F = series(m)
    rise = eta[:, 1:].sum(axis=1)  # from trough to crest
    eta, F = eta @ y ** POWERS[:, None], F @ y ** POWERS[:, None]
    # H/h = (H/d) (d/h), in which both H/h and d/h are series in delta
    equation = np.polynomial.Polynomial(rise - height * eta.mean(axis=1))
    roots = [root.real for root in map(complex, equation.roots()) if root.imag == 0 and root.real > 0]
    delta = min(roots, default=math.nan)
    delta -= equation(delta) / equation.deriv()(delta)  # a tiny root needs polishing
    surface, speed = delta**POWERS @ eta, delta ** POWERS[:, None] * F
    return _Shape(surface, speed, surface.mean(), 2 * K / math.sqrt(0.75 * delta), speed.sum(axis=0).mean())


def _elliptic(ratio: float) -> tuple[float, float, Floats]:
    """m, K, and cn² at midpoints from crest to trough: by theta functions, and as a row of solitary waves."""
    q, n = math.exp(-math.pi * ratio), np.arange(-40, 41)
    theta3, theta4 = (q ** (n**2)).sum(), ((-1.0) ** n * q ** (n**2)).sum()
    m = (theta4 / theta3) ** 4
    count = 32 + int(16 * ratio)
    x = np.concatenate([[0.0, 0.5], (np.arange(count) + 0.5) / (2 * count)])
    decay = np.exp(-2 * math.pi * ratio * np.abs(x[:, None] - n))
    row = (decay / (1 + decay) ** 2).sum(axis=1)
    return m, ratio * math.pi / 2 * theta3**2, (row[2:] - row[1]) / (row[0] - row[1])

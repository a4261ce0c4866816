"""The solitary wave: Boussinesq's surface and celerity, with the velocities of McCowan and Munk.

It has no period. Its `length` is a stretch of water at whose ends the wave has died away, and its `period` is
the time that the crest takes to cross that stretch.
"""

import math
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Real
from jacket.sea.wave import Kinematics, RegularWave, cosine_series

REACH = 12.0  # M x / d at the ends, where the velocity is under 3e-5 of that at the crest
HARMONICS = 96


@dataclass(frozen=True, eq=False, kw_only=True)
class SolitaryWave(RegularWave):
    M: float
    N: float

    def kinematics(self, theta: Real, z: Real) -> Kinematics:
        """u - i w = c N / (1 + cosh M(x + i(z + d))/d), which is Munk's pair of formulae in one."""
        c, d = self.celerity, self.depth
        x = ((np.asarray(theta) + np.pi) % (2 * np.pi) - np.pi) / self.k
        half = self.M * (x + 1j * (z + d)) / (2 * d)
        velocity = c * self.N / (2 * np.cosh(half) ** 2)
        rate = c * self.M / d * np.tanh(half) * velocity  # d/dt = -c d/dx
        return Kinematics(velocity.real, -velocity.imag, rate.real, -rate.imag)

    def surface_error(self) -> float:
        """The scatter is taken over the hump alone, which the calm water around it would dilute."""
        return self._error_by_quadrature(np.pi / 3)


def munk_numbers(ratio: float) -> tuple[float, float]:
    """M and N for H/d, from N = (2/3) sin² M(1 + 2H/3d) and H/d = (N/M) tan(M(1 + H/d)/2)."""
    low, high = 0.0, min(2 * math.sqrt(ratio), 1.2)
    for _ in range(60):
        M = (low + high) / 2
        N = 2 / 3 * math.sin(M * (1 + 2 * ratio / 3)) ** 2
        low, high = (M, high) if N / M * math.tan(M * (1 + ratio) / 2) < ratio else (low, M)
    return M, N


def solitary(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    M, N = munk_numbers(height / depth)
    length, c = 2 * REACH * depth / M, math.sqrt(gravity * (depth + height))
    x = (np.arange(HARMONICS) + 0.5) / HARMONICS * length / 2
    eta = cosine_series(height / np.cosh(math.sqrt(3 * height / (4 * depth**3)) * x) ** 2)
    u = cosine_series((c * N / (1 + np.cosh(M * (x / depth + 1j)))).real)
    k = 2 * math.pi / length
    return SolitaryWave("solitary", height, length / c, depth, gravity, k, eta[1:], u[1:], mean=eta[0], M=M, N=N)

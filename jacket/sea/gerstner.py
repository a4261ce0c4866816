"""Gerstner's trochoidal wave: exact in deep water, but rotational.

The particle with labels (a, b) circles at kx = a - r sin a, kz = kz0 + b + r cos a, where r = (kH/2) exp b.
The surface is b = 0, and z0 = pi H²/4L keeps its mean at still water.
"""

import math
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats, Real
from jacket.errors import InputError
from jacket.sea.wave import Kinematics, RegularWave, cosine_series

HARMONICS = 64
SHALLOWEST = 0.25  # d/L, at which the water at the bed would move a fifth as fast as at the surface


@dataclass(frozen=True, eq=False)
class GerstnerWave(RegularWave):
    def kinematics(self, theta: Real, z: Real) -> Kinematics:
        """Orbits over a steep trough would cross, so above the surface the fields continue as parabolas."""
        above = np.maximum(z - self.surface(theta), 0.0)
        top, lower, lowest = (self._in_water(theta, z - n * above) for n in (1, 2, 3))
        return Kinematics(*(3 * top - 3 * lower + lowest))

    def dynamic_pressure(self, theta: Real, z: Real) -> Floats:
        _, b, r = self._particle(theta, z)
        return self.gravity * (z - (b + ((self.k * self.height / 2) ** 2 - r**2) / 2) / self.k)

    def surface_error(self) -> float:
        return 0.0

    def _in_water(self, theta: Real, z: Real) -> Floats:
        a, _, r = self._particle(theta, z)
        c, cos, sin = self.celerity, np.cos(a), np.sin(a)
        rate = self.k * c**2 * r / (1 - r**2)  # d/dt = -c d/dx, through the Jacobian of the orbits
        return np.array([c * r * cos, c * r * sin, rate * sin, -rate * (cos + r)])

    def _particle(self, theta: Real, z: Real) -> tuple[Floats, Floats, Floats]:
        """The labels and the radius of the particle now at this point. The iteration contracts by r < 0.45."""
        steepness = self.k * self.height / 2
        level = self.k * np.asarray(z) - steepness**2 / 2
        a, b = np.broadcast_arrays(theta, level)
        for _ in range(int(-28 / math.log(steepness)) + 2):
            r = steepness * np.exp(np.minimum(b, 0.0))
            a, b = theta + r * np.sin(a), level - r * np.cos(a)
        return a, b, r


def gerstner(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    omega = 2 * math.pi / period
    k = omega**2 / gravity
    if k * depth < 2 * math.pi * SHALLOWEST:
        raise InputError(
            f"Gerstner's wave is for deep water, and here d/L is {k * depth / (2 * math.pi):.3g} "
            f'(at least {SHALLOWEST}); use theory = "stream"'
        )
    a = theta = (np.arange(HARMONICS) + 0.5) * np.pi / HARMONICS
    for _ in range(50):
        a = theta + k * height / 2 * np.sin(a)
    eta = cosine_series(height / 2 * np.cos(a))[1:]
    return GerstnerWave("gerstner", height, period, depth, gravity, k, eta, omega * eta)

"""A regular wave as a sum of harmonics. Every theory yields this one form.

A theory whose flow is not a sum of cosh profiles overrides `kinematics`; its `velocities` only show how many
harmonics the flow needs.

z is measured up from still water, and theta = k s - phase is zero under the crest.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from jacket.arrays import Floats, Real

Stretching = Literal["wheeler", "vertical", "extrapolated", "none"]


class Kinematics(NamedTuple):
    u: Floats  # velocity along the heading
    w: Floats  # velocity upwards
    du_dt: Floats
    dw_dt: Floats


def with_convection(flow: Kinematics, celerity: float) -> Kinematics:
    """Add u d/dx + w d/dz to the accelerations. The wave is steady and irrotational, so d/dx = -(1/c) d/dt."""
    u, w, du_dt, dw_dt = flow
    return Kinematics(u, w, du_dt - (u * du_dt + w * dw_dt) / celerity, dw_dt - (u * dw_dt - w * du_dt) / celerity)


def depth_decay(k: Real, z: Real, d: float) -> tuple[Floats, Floats]:
    """cosh k(z + d) / cosh kd and sinh k(z + d) / cosh kd, written so that deep water cannot overflow."""
    direct, mirrored, scale = np.exp(k * z), np.exp(-k * (z + 2 * d)), 1 + np.exp(-2 * k * d)
    return (direct + mirrored) / scale, (direct - mirrored) / scale


def cosine_series(values: Floats) -> Floats:
    """The harmonics, from the mean upwards, of an even function given at midpoints from crest to trough."""
    n = np.arange(len(values))
    return np.cos(np.outer(n, n + 0.5) * np.pi / len(n)) @ values * np.where(n, 2, 1) / len(n)


@dataclass(frozen=True, eq=False)
class RegularWave:
    theory: str
    height: float
    period: float  # as seen moving with the current
    depth: float
    gravity: float
    k: float
    elevations: Floats  # eta = sum of elevations[n - 1] cos(n theta)
    velocities: Floats  # u = sum of velocities[n - 1] cosh nk(z + d) / cosh nkd cos(n theta)
    stretching: Stretching | None = None  # Airy only; the other theories hold up to their surface
    mean: float = 0.0  # of the surface; only a solitary wave has one

    @property
    def length(self) -> float:
        return 2 * np.pi / self.k

    @property
    def celerity(self) -> float:
        return self.length / self.period

    @property
    def crest(self) -> float:
        return float(self.mean + self.elevations.sum())

    def surface(self, theta: Real) -> Floats:
        n = np.arange(1, len(self.elevations) + 1)
        return self.mean + np.cos(np.multiply.outer(theta, n)) @ self.elevations

    def kinematics(self, theta: Real, z: Real) -> Kinematics:
        """Velocity and local acceleration. The fields continue smoothly above the surface."""
        d, omega = self.depth, 2 * np.pi / self.period
        above: Real = 0.0
        if self.stretching == "wheeler":  # the column from bed to surface maps onto bed to still water
            eta = self.surface(theta)
            z = (z - eta) * d / (d + eta)
        elif self.stretching == "vertical":
            z = np.minimum(z, 0.0)
        elif self.stretching == "extrapolated":  # along the tangent at still water
            z, above = np.minimum(z, 0.0), np.maximum(z, 0.0)
        u, w, du_dt, dw_dt = np.zeros((4, *np.broadcast_shapes(np.shape(theta), np.shape(z))))
        for n, amplitude in enumerate(self.velocities, start=1):
            cosh, sinh = depth_decay(n * self.k, z, d)
            horizontal = amplitude * (cosh + n * self.k * above * sinh)
            vertical = amplitude * (sinh + n * self.k * above * cosh)
            cos, sin = np.cos(n * theta), np.sin(n * theta)
            u = u + horizontal * cos
            w = w + vertical * sin
            du_dt = du_dt + n * omega * horizontal * sin
            dw_dt = dw_dt - n * omega * vertical * cos
        return Kinematics(u, w, du_dt, dw_dt)

    def dynamic_pressure(self, theta: Real, z: Real) -> Floats:
        """Pressure over density, less the hydrostatic -g z. Bernoulli's constant makes the surface's mean zero."""
        if self.theory == "airy":
            return self.celerity * self.kinematics(theta, z).u

        def bernoulli(theta: Real, z: Real) -> Floats:
            u, w, _, _ = self.kinematics(theta, z)
            return self.celerity * u - (u**2 + w**2) / 2

        if self.theory == "solitary":  # the water is at rest far away
            return bernoulli(theta, z)
        along = (np.arange(360) + 0.5) * np.pi / 360
        return bernoulli(theta, z) - bernoulli(along, self.surface(along)).mean()

    def surface_error(self) -> float:
        """How badly the theory meets the two free-surface conditions, as a share of the wave height.

        Moving with the wave, the surface is a streamline and Bernoulli's head is constant along it.
        The error is the larger standard deviation of the two, each expressed as a height.
        """
        theta = np.linspace(0, np.pi, 181)
        eta = self.surface(theta)
        n = np.arange(1, len(self.velocities) + 1)[:, None]
        cosh, sinh = depth_decay(n * self.k, eta, self.depth)
        u = self.velocities @ (cosh * np.cos(n * theta)) - self.celerity
        w = self.velocities @ (sinh * np.sin(n * theta))
        psi = self.velocities @ (sinh * np.cos(n * theta) / (n * self.k)) - self.celerity * eta
        head = (u**2 + w**2) / (2 * self.gravity) + eta
        return float(max(psi.std() / self.celerity, head.std()) / self.height)

    def _error_by_quadrature(self, reach: float = np.pi) -> float:
        """`surface_error` from the kinematics alone, for theta from the crest to `reach`."""
        theta, (nodes, weights) = np.linspace(0, reach, 181), np.polynomial.legendre.leggauss(12)
        eta = self.surface(theta)
        half = (eta + self.depth) / 2
        psi = half * (weights @ self.kinematics(theta, np.outer(nodes + 1, half) - self.depth).u) - self.celerity * eta
        u, w, _, _ = self.kinematics(theta, eta)
        head = ((u - self.celerity) ** 2 + w**2) / (2 * self.gravity) + eta
        return float(max(psi.std() / self.celerity, head.std()) / self.height)

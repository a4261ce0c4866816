"""Linear diffraction by vertical circular piles that stand on the bed and pierce the surface.

Every quantity is the real part of a complex amplitude times exp(-i phase), for an incident wave exp(i k s) of unit
amplitude. The same field is the surface elevation and, times rho g cosh k(z + d) / cosh kd, the dynamic pressure.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jacket.arrays import Floats, Ints, Real
from jacket.errors import InputError

Complexes = NDArray[np.complexfloating]
TOLERANCE = 1e-5  # on every term of the wall pressure, as a share of the term that gives a lone pile's force
MOST_UNKNOWNS, HIGHEST_ORDER = 4000, 200


@dataclass(frozen=True, eq=False)
class Scattered:
    k: float
    heading: float  # radians
    centres: Complexes  # x + i y
    radii: Floats
    wall: Complexes  # (piles, orders): the field on each wall is the sum of wall[n] exp(i n theta)

    @property
    def order(self) -> int:
        return self.wall.shape[1] // 2

    @property
    def orders(self) -> Ints:
        return np.arange(-self.order, self.order + 1)


def inertia_coefficient(ka: Real) -> Complexes:
    """MacCamy and Fuchs (1954), as Morison's Cm. Its argument is the load's lag behind the acceleration on the axis."""
    from scipy.special import h1vp

    return 4j / (np.pi * np.square(ka) * h1vp(1, ka))


def incident(k: float, heading: float, points: Complexes) -> Complexes:
    return np.exp(1j * k * (points * np.exp(-1j * heading)).real)


def overlap(centres: Complexes, radii: Floats) -> tuple[int, int] | None:
    """The first two piles that overlap or touch."""
    pairs = np.argwhere(np.triu(np.abs(centres[:, None] - centres) <= radii[:, None] + radii, 1))
    return (int(pairs[0, 0]), int(pairs[0, 1])) if len(pairs) else None


def scatter(centres: Complexes, radii: Floats, k: float, heading: float) -> Scattered:
    """Lengthen the series until no wall's pressure changes."""
    ka = k * radii
    lone = (ka * np.abs(inertia_coefficient(ka)) / 2)[:, None]  # the size of a lone pile's term of order 1
    order, last = int(ka.max() + 3 * np.cbrt(ka.max())) + 3, None
    while order <= HIGHEST_ORDER and len(radii) * (2 * order + 1) <= MOST_UNKNOWNS:
        wall = _linton_evans(centres, ka, k, heading, order)
        if wall is None:
            break
        if last is not None:
            added = (wall.shape[1] - last.shape[1]) // 2
            if (np.abs(wall - np.pad(last, ((0, 0), (added, added)))) <= TOLERANCE * lone).all():
                return Scattered(k, heading, centres, radii, wall)
        order, last = order + max(3, order // 3), wall
    raise InputError(
        f"the diffraction series does not converge at ka = {ka.max():.3g}: the piles are too close or too many, "
        "or the wave is too short"
    )


def _linton_evans(centres: Complexes, ka: Floats, k: float, heading: float, order: int) -> Complexes | None:
    """Linton and Evans (1990), with R and alpha the distance and bearing from pile j to pile l:

        C_m^l + sum_(j != l) sum_n C_n^j Z_n^j exp(i (n - m) alpha) H_(n-m)(kR) = -I_l exp(i m (pi/2 - beta)),

    where Z_n = J_n'(ka) / H_n'(ka). It is solved for C_n / H_n'(ka), which keeps it well scaled. None on overflow.
    """
    from scipy.special import h1vp, hankel1, jvp

    n, steps = np.arange(-order, order + 1), np.arange(-2 * order, 2 * order + 1)
    count, apart = len(ka), ~np.eye(len(ka), dtype=bool)
    between = (centres[:, None] - centres)[apart][:, None]
    distances, which = np.unique(np.abs(between).ravel(), return_inverse=True)
    with np.errstate(all="ignore"):
        dJ, dH = jvp(n, ka[:, None]), h1vp(n, ka[:, None])
        graf = np.zeros((count, count, len(steps)), dtype=complex)
        graf[apart] = hankel1(steps, k * distances[:, None])[which] * np.exp(1j * steps * np.angle(between))
        coupling = graf[:, :, n - n[:, None] + 2 * order].transpose(0, 2, 1, 3) / dH[:, :, None, None] * dJ
    if not (np.isfinite(coupling).all() and np.isfinite(dH).all()):
        return None
    forcing = -incident(k, heading, centres)[:, None] * np.exp(1j * n * (np.pi / 2 - heading)) / dH
    matrix = np.eye(dH.size) + coupling.reshape(dH.size, dH.size)
    return -2j / (np.pi * ka[:, None]) * np.linalg.solve(matrix, forcing.ravel()).reshape(dH.shape)


def line_forces(found: Scattered) -> Complexes:
    """Force per length at still water over rho g A, (piles, 2) along x and y: the pressure summed round each wall."""
    minus, plus = found.wall[:, found.order - 1], found.wall[:, found.order + 1]
    return np.stack([plus + minus, 1j * (plus - minus)], axis=1) * (-np.pi * found.radii[:, None])


def force_ratios(found: Scattered) -> Complexes:
    """Those forces over the in-line force on the same pile alone, in the same place."""
    a, k = found.radii, found.k
    alone = inertia_coefficient(k * a) * np.pi * a**2 * -1j * k * incident(k, found.heading, found.centres)
    return line_forces(found) / alone[:, None]


def on_walls(found: Scattered, bearings: Floats) -> Complexes:
    """The field (piles, bearings), at angles in radians from +x."""
    return found.wall @ np.exp(1j * np.outer(found.orders, bearings))


def field(found: Scattered, points: Complexes) -> Complexes:
    """The incident wave and every pile's scattered wave, at points x + i y; nan inside a pile."""
    from scipy.special import hankel1, jvp

    total, k, middle = incident(found.k, found.heading, points), found.k, found.order
    for centre, a, wall in zip(found.centres, found.radii, found.wall, strict=True):
        weights = wall * (0.5j * np.pi * k * a) * jvp(found.orders, k * a)  # C_n Z_n
        r, turn = np.abs(points - centre), np.exp(1j * np.angle(points - centre))
        kr = k * np.maximum(r, a)
        below, H, spin = hankel1(0, kr), hankel1(1, kr), turn
        total = np.where(r < a * (1 - 1e-9), np.nan, total + weights[middle] * below)
        for n in range(1, middle + 1):
            total += H * (weights[middle + n] * spin + (-1) ** n * weights[middle - n] * spin.conj())
            below, H, spin = H, 2 * n / kr * H - below, spin * turn
    return total

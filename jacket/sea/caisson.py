"""A submerged circular caisson on the bed: Froude-Krylov loads, and Hogben and Standing's (1975) factors on them."""

import math
from typing import NamedTuple

from jacket.sea.wave import depth_decay


class CaissonTerms(NamedTuple):
    horizontal: float
    vertical: float
    overturning: float


def froude_krylov(k: float, d: float, D: float, h: float) -> CaissonTerms:
    """Amplitudes over rho g A of the incident pressure on the wall and the top. The moment is about the base."""
    from scipy.special import jv

    a = D / 2
    (cosh, sinh), (on_bed, _) = depth_decay(k, h - d, d), depth_decay(k, -d, d)
    ring = 2 * math.pi * a * jv(1, k * a)
    wall_moment = ring * (k * h * sinh - cosh + on_bed) / k**2
    top_moment = 2 * math.pi * a**2 * jv(2, k * a) * cosh / k
    return CaissonTerms(float(ring * sinh / k), float(ring * cosh / k), float(abs(wall_moment - top_moment)))


def hogben_standing(k: float, D: float, h: float) -> CaissonTerms:
    q = k * D / 2  # pi D / L
    return CaissonTerms(
        horizontal=1 + 0.75 * (h / D) ** (1 / 3) * (1 - 0.3 * q**2),
        vertical=1 + 0.74 * q**2 * h / D if q * h / D < 1 else 1 + q / 2,
        overturning=1.9 - 0.35 * q,
    )

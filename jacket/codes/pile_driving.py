"""A pile under its hammer, by API RP 2A-WSD: 6.10 of the 21st edition, and 15.5.6 of the 22nd for refusal."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.codes.quantities import Column, Forces, TubeSection
from jacket.codes.tubes import api, tube

K, CM, SIDE_FORCE = 2.1, 1.0, 0.02  # 6.10.4; the side force is a share of the hammer's weight
REFUSALS = ((300 / 0.3, 1.5), (800 / 0.3, 0.3))  # blows per metre, and the distance over which they are kept up


class Standing(NamedTuple):
    """At the foot of the free length."""

    axial_stress: Floats
    moment: Floats
    least_moment: Floats
    bending_stress: Floats
    slenderness: Floats
    checks: dict[str, Floats]


def stick_up(section: TubeSection, w: Floats, L: Floats, beta: float, Wh: float, a: float) -> Standing:
    """6.10.4: a cantilever at β to the vertical, of weight w per length, with the hammer's centre a above its head."""
    shape, weight = tube.properties(section.D, section.t), Wh + w * L
    least = SIDE_FORCE * Wh * L
    M = np.maximum((Wh * (L + a) + w * L**2 / 2) * np.sin(beta), least)
    N, V, zero = weight * np.cos(beta), np.maximum(weight * np.sin(beta), SIDE_FORCE * Wh), np.zeros_like(M)
    column = Column(K * L + zero, K * L + zero, CM + zero, CM + zero)
    checks = api.check_tube(section, column, Forces(-N, zero, V, zero, M, zero), zero, 1.0).checks
    return Standing(N / shape.A, M, least + zero, M / shape.W, K * L / shape.r, checks)


def least_wall(D: float) -> float:
    """6.10.6, in metres."""
    return 0.00635 + D / 100


def refusal(penetration: Floats, sets: Floats) -> float | None:
    """The penetration at which the pile refuses, if it does. The set runs straight between those that are given."""
    fine = np.union1d(penetration, np.arange(penetration[0], penetration[-1], 0.01))
    each = np.interp(fine, penetration, sets)
    refused = each <= 0
    for blows, distance in REFUSALS:
        last_easy = np.maximum.accumulate(np.where(each * blows > 1, fine, fine[0]))
        refused |= fine - last_easy >= distance - 1e-9
    return float(fine[refused.argmax()]) if refused.any() else None

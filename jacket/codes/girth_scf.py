"""Stress concentration factors of the butt welds round a tube, on the nominal stress in the wall beside them."""

import math

TAPER = 4  # the length over which a thicker wall is tapered, per unit of the step


def usual_misalignment(t: float) -> float:
    return min(0.1 * t, 0.003)


def butt_weld(D: float, t: float, T: float, eccentricity: float) -> float:
    """Between walls t ≤ T whose middles are out of line (DNV-RP-C203 3.3.7), with no misalignment taken as built in."""
    slenderness = math.log10(min(max(D / t, 20.0), 1000.0))
    share = 1 / (1 + (T / t) ** (1.5 - 1 / slenderness + 3 / slenderness**2))
    return 1 + 6 * eccentricity / t * share * math.exp(-1.82 * TAPER * (T - t) / math.sqrt(D * t) * share)


def cone_bending(D: float, own: float, other: float, tan_alpha: float) -> float:
    """fb′ / f of API RP 2A-WSD 6.4 at a junction with no ring, where f is the stress in the wall `own`."""
    return 0.6 * math.sqrt(D * (own + other)) * tan_alpha / own

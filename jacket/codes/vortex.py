"""Lock-in of a span to the vortices that it sheds, after DNV-RP-C205 section 9. The rules are recalled."""

import numpy as np

from jacket.arrays import Floats, Real

FIXED = 1.59  # by which fixing both ends raises β L from π


def reduced_velocity(speed: Real, frequency: Real, diameter: Real) -> Real:
    return speed / (frequency * diameter)


def stability_parameter(damping: float, mass: Real, density: float, diameter: Real) -> Real:
    """Ks, from the mass per length with contents, growth and added mass."""
    return 4 * np.pi * damping * mass / (density * diameter**2)


def amplitude_across(stability: Floats, shape_factor: Real, strouhal: float, constant: float) -> Floats:
    """A/D, by Sarpkaya's formula."""
    return constant * shape_factor / np.sqrt(0.06 + (2 * np.pi * strouhal**2 * stability) ** 2)


def amplitude_in_line(stability: Floats, undamped: float, limit: float) -> Floats:
    """A/D: the greater of the two regions of instability, 0.18 (1 - Ks/1.2) and 0.13 (1 - Ks/1.8), scaled as asked."""
    share = stability / max(limit, 1e-12)
    return undamped * np.maximum(np.maximum(1 - 1.5 * share, 0.13 / 0.18 * (1 - share)), 0.0)


def spring_for_fixity(fixity: float) -> float:
    """k L/EI at both ends of a uniform span, for which f = (1.59 φ + π)²/(2π L²) √(EI/m)."""
    half = (FIXED * fixity + np.pi) / 2
    slope = np.sin(half) + np.cos(half) * np.tanh(half)
    return float(max(-4 * half * np.cos(half) / slope, 0.0)) if slope > 0 else np.inf


def fixity_of(frequency: Floats, if_pinned: Floats) -> Floats:
    """The φ of that formula."""
    return np.clip(np.pi * (np.sqrt(frequency / if_pinned) - 1) / FIXED, 0.0, 1.0)

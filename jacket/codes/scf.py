"""Efthymiou's stress concentration factors: API RP 2A-WSD Tables B.8.1 to B.8.3, DNV-RP-C203 Appendix B.

These are the bare equations. `bounded` adds the rules for geometry outside their range.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Real

LEAST = 1.5
# API's advice for a whole jacket. The chord's own stress then comes from the frame, and no chord counts as short.
ALPHA, FIXITY, ON_CHORD_AXIAL = 12.0, 0.5, 1.25
LEAST_ALPHA, GREATEST_ALPHA = 4.0, 40.0
AT_BRACE_CROWN = 0.4  # of the chord's bending stress: T7's C α / 5 over T6's C α / 2


class Brace(NamedTuple):
    beta: Floats  # d / D
    gamma: Floats  # D / 2T
    tau: Floats  # t / T
    theta: Floats  # radians


class ShortChord(NamedTuple):
    """Factors on saddle SCFs."""

    F1: Floats  # axial load, with the chord's ends fixed
    F2: Floats  # the same, pinned
    F3: Floats  # out-of-plane bending
    F4: Floats  # that of two braces of a K joint together


LOWEST, HIGHEST = (0.2, 8.0, 0.2, np.radians(20)), (1.0, 32.0, 1.0, np.pi / 2)


def y_axial(brace: Brace, alpha: Real = ALPHA, C: Real = FIXITY) -> Floats:
    """T6, T5, T7 and T3, as [chord, brace][crown, saddle]. C = 0.5 gives T2, T1 and T4."""
    β, γ, τ, θ = brace
    s = np.sin(θ)
    T1 = γ * τ**1.1 * (1.11 - 3 * (β - 0.52) ** 2) * s**1.6
    T5 = T1 + 2 * (C - 0.5) * (0.8 * alpha - 6) * τ * β**2 * np.sqrt(1 - β**2) * np.sin(2 * θ) ** 2
    T6 = _chord_crown(brace) + τ * β * (C * alpha / 2 - 3) * s
    T3 = 1.3 + γ * τ**0.52 * alpha**0.1 * (0.187 - 1.25 * β**1.1 * (β - 0.96)) * s ** (2.7 - 0.01 * alpha)
    T7 = _brace_crown(brace) + β * τ * (C * alpha / 5 - 1.2)
    return np.array([[T6, T5], [T7, T3]])


def x_axial(brace: Brace) -> Floats:
    """Balanced. X2, X1, X4 and X3, as [chord, brace][crown, saddle]."""
    β, γ, τ, θ = brace
    s = np.sin(θ)
    X1 = 3.87 * γ * τ * β * (1.10 - β**1.8) * s**1.7
    X2 = _chord_crown(brace) - 3 * τ * β * s
    X3 = 1 + 1.9 * γ * τ**0.5 * β**0.9 * (1.09 - β**1.7) * s**2.5
    return np.array([[X2, X1], [_brace_crown(brace), X3]])


def k_axial(brace: Brace, partner: Brace, zeta: Real) -> Floats:
    """Balanced. K1 on the chord and K2 on the brace. In an overlap each is taken as the through brace, the worse."""
    β, γ, τ, θ = brace
    s = np.sin(θ)
    unlike = (_larger_over_smaller(s, np.sin(partner.theta)) * _larger_over_smaller(β, partner.beta)) ** 0.3
    K1 = τ**0.9 * γ**0.5 * (0.67 - β**2 + 1.16 * β) * s * unlike * (1.64 + 0.29 * β**-0.38 * np.arctan(8 * zeta))
    overlap = β**1.5 * γ**0.5 * τ**-1.22 * np.abs(np.sin(θ + partner.theta)) ** 1.8
    overlap = overlap * (zeta < 0) * (0.131 - 0.084 * np.arctan(14 * zeta + 4.2 * β))
    return np.array([K1, 1 + K1 * (1.97 - 1.57 * β**0.25) * τ**-0.14 * s**0.7 + overlap])


def in_plane(brace: Brace) -> Floats:
    """T8 at the chord's crown and T9 at the brace's, for every class of joint."""
    β, γ, τ, θ = brace
    s = np.sin(θ)
    T8 = 1.45 * β * τ**0.85 * γ ** (1 - 0.68 * β) * s**0.7
    T9 = 1 + 0.65 * β * τ**0.4 * γ ** (1.09 - 0.77 * β) * s ** (0.06 * γ - 1.16)
    return np.array([T8, T9])


def overlap_on_in_plane(brace: Brace, zeta: Real) -> Floats:
    """Factors on T8 and T9. The brace's contact length is β / sin θ diameters."""
    deep = -zeta > 0.3 * brace.beta / np.sin(brace.theta)
    return np.array([np.where(deep, 1.2, 1.0), np.where(zeta < 0, 0.9 + 0.4 * brace.beta, 1.0)])


def y_out_of_plane(brace: Brace) -> Floats:
    """T10 at the chord's saddle and T11 at the brace's."""
    β, γ, τ, θ = brace
    return _both_sides(brace, γ * τ * β * (1.7 - 1.05 * β**3) * np.sin(θ) ** 1.6)


def x_out_of_plane(brace: Brace) -> Floats:
    """Balanced. X5 and X6."""
    β, γ, τ, θ = brace
    return _both_sides(brace, γ * τ * β * (1.56 - 1.34 * β**4) * np.sin(θ) ** 1.6)


def stiffening(brace: Brace, partner: Brace, zeta: Real) -> Floats:
    """The factor on T10 and T11 for an unloaded partner, which gives K6 and K7."""
    return 1 - 0.08 * np.sqrt(partner.beta * brace.gamma) * np.exp(-0.8 * _distance(brace, zeta))


def carry_over(brace: Brace, partner: Brace, zeta: Real) -> Floats:
    """At this brace's saddles, per unit out-of-plane stress in its partner. Added to K6 and K7 it gives K4 and K5."""
    x = _distance(brace, zeta)
    from_partner = y_out_of_plane(partner)[0] * (1 - 0.08 * np.sqrt(brace.beta * brace.gamma) * np.exp(-0.8 * x))
    return _both_sides(brace, from_partner * 2.05 * np.sqrt(np.maximum(brace.beta, partner.beta)) * np.exp(-1.3 * x))


def short_chord(brace: Brace, alpha: Floats) -> ShortChord:
    """For a chord that is held round near the joint: 1 from α = 12, and never above 1. α is held to at least 4."""
    β, γ, a = brace.beta, brace.gamma, np.clip(alpha, LEAST_ALPHA, ALPHA)
    F1 = 1 - (0.83 * β - 0.56 * β**2 - 0.02) * γ**0.23 * np.exp(-0.21 * γ**-1.16 * a**2.5)
    F2 = 1 - (1.43 * β - 0.97 * β**2 - 0.03) * γ**0.04 * np.exp(-0.71 * γ**-1.38 * a**2.5)
    F3 = 1 - 0.55 * β**1.8 * γ**0.16 * np.exp(-0.49 * γ**-0.89 * a**1.8)
    F4 = 1 - 1.07 * β**1.88 * np.exp(-0.16 * γ**-1.06 * a**2.4)
    return ShortChord(*np.where(alpha < ALPHA * (1 - 1e-9), np.minimum([F1, F2, F3, F4], 1.0), 1.0))


def y_axial_short(brace: Brace, alpha: Floats) -> Floats:
    """With the saddles of a short chord. The crowns keep α = 12, since the chord's bending comes from the frame."""
    factors = y_axial(brace)
    factors[:, 1] = y_axial(brace, np.clip(alpha, LEAST_ALPHA, ALPHA))[:, 1] * short_chord(brace, alpha).F1
    return factors


def y_axial_in_frame(brace: Brace, alpha: Floats, C: Floats, held_round: Floats) -> Floats:
    """For a chord of real span and fixity, whose bending stress is added from the frame.

    The terms in C α of T6 and T7 are that stress, P sin θ C L / 4 over the chord's modulus, so the crowns leave them
    out. The saddles take α, but under 12 only as far as the chord is held round, at the α of `held_round`.
    """
    factors, short = y_axial(brace, 0.0 * alpha), held_round < ALPHA * (1 - 1e-9)
    alpha = np.where(short, np.maximum(held_round, LEAST_ALPHA), np.maximum(alpha, ALPHA))
    saddles = np.maximum(y_axial(brace, alpha, C), y_axial(brace, np.minimum(alpha, GREATEST_ALPHA), C))[:, 1]
    factors[:, 1] = saddles * short_chord(brace, held_round).F1
    return factors


def grouted_wall(D: Floats, T: Floats, d: Floats, inner_wall: Floats) -> Floats:
    """For γ at the saddles: DNV-RP-C203's (5 D + 134 T) / 144, and no more than the two skins give (API 7.5).

    Grout does little for a wide brace or a stocky chord, which get no credit.
    """
    wall = np.clip((5 * D + 134 * T) / 144, T, np.hypot(T, inner_wall))
    return np.where((d > 0.9 * D) | (D <= 24 * T), T, wall)


def x_axial_short(brace: Brace, alpha: Floats) -> Floats:
    factors = x_axial(brace)
    factors[:, 1] *= short_chord(brace, alpha).F1
    return factors


def bounded(equation: Callable[..., Floats], brace: Brace, *pair: Brace | Floats) -> Floats:
    """The larger of the results from the true geometry and from that clamped to the range. `pair` is partner and ζ."""
    inside, inside_pair = _clamped(brace), []
    if pair:
        inside_pair = [_clamped(Brace(*pair[0])), np.clip(pair[1], least_gap(inside), 1.0)]
    return np.maximum(equation(brace, *pair), equation(inside, *inside_pair))


def least_gap(brace: Brace) -> Floats:
    return -0.6 * brace.beta / np.sin(brace.theta)


def outside_range(brace: Brace) -> dict[str, Bools]:
    texts = ("d/D is outside 0.2 to 1", "D/2T is outside 8 to 32", "t/T is outside 0.2 to 1", "the angle is under 20°")
    return {text: ~np.isclose(true, kept) for text, true, kept in zip(texts, brace, _clamped(brace), strict=True)}


def _clamped(brace: Brace) -> Brace:
    return Brace(*map(np.clip, brace, LOWEST, HIGHEST))


def _chord_crown(brace: Brace) -> Floats:
    return brace.gamma**0.2 * brace.tau * (2.65 + 5 * (brace.beta - 0.65) ** 2)


def _brace_crown(brace: Brace) -> Floats:
    return 3 + brace.gamma**1.2 * (0.12 * np.exp(-4 * brace.beta) + 0.011 * brace.beta**2 - 0.045)


def _both_sides(brace: Brace, chord_saddle: Floats) -> Floats:
    β, γ, τ, _ = brace
    return np.array([chord_saddle, chord_saddle * τ**-0.54 * γ**-0.05 * (0.99 - 0.47 * β + 0.08 * β**4)])


def _distance(brace: Brace, zeta: Real) -> Floats:
    return 1 + zeta * np.sin(brace.theta) / brace.beta


def _larger_over_smaller(a: Floats, b: Floats) -> Floats:
    return np.maximum(a, b) / np.minimum(a, b)

"""Cutting members into the strips that carry wave load, and cutting those at the moving surface.

Fixed cuts (mudline, growth edges, trough, crest) are made once. A strip between trough and crest is loaded
as if it were all wet; its cubic load is then replaced by the cubic that has the same first four moments as
the wet part alone. Resultants and fixed-end forces depend on those moments only, so the cut is exact while
the points, and every matrix built on them, stay the same for all phases.
"""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, LAGRANGE, Floats, Ints, split, subdivide
from jacket.errors import InputError
from jacket.geometry.silhouettes import Deck, deck_crossings, within_decks
from jacket.loads.exposure import ON_BOUNDARY, Exposure, site_levels
from jacket.loads.water import Water, current_profile

# The longest strips, in radians of the wave. tests/loads/test_morison.py shows that shorter ones change nothing.
UNDER_WATER, IN_SPLASH = 0.7, 0.3
MOST_STRIPS = 500_000


@dataclass(frozen=True, eq=False)
class Strips:
    segment: Ints
    start: Floats
    end: Floats
    always_wet: int  # this many come first; the surface passes over the rest


def exposed_lengths(exposure: Exposure) -> tuple[Floats, Floats]:
    """Where the load on each segment starts and ends, clear of its member's sheltered ends."""
    layout, segments = exposure.layout, exposure.layout.segments
    shelter = exposure.choose("sheltered_ends", np.arange(len(segments.member)), 0.0)[0]
    first = np.maximum(segments.start, shelter)
    return first, np.maximum(np.minimum(segments.end, layout.length[segments.member] - shelter), first)


def wet_strips(exposure: Exposure, water: Water, decks: tuple[Deck, ...] = ()) -> Strips:
    """What lies within one of the `decks` is left out, since its silhouette takes the load."""
    layout, segments = exposure.layout, exposure.layout.segments
    n = np.arange(len(water.surface))
    surface = water.level + np.cos(np.outer(np.linspace(0, np.pi, 721), n)) @ water.surface
    trough, crest = surface.min(), surface.max()
    calm = water.level - 1.5 * water.wave.length if water.wave else np.inf  # the wave is 1e-4 of itself there
    knots = current_profile(water.site, water.sea)[0] + water.level if water.sea.current else np.zeros(0)
    levels = np.array([*site_levels(water.site), *knots, trough, water.level, crest, min(calm, crest)])

    every = np.arange(len(segments.member))
    cuts = np.hstack([layout.crossings(every, levels), deck_crossings(layout, decks)])
    segment, start, end = split(*exposed_lengths(exposure), cuts)
    middle = layout.points(layout.segments.member[segment], (start + end) / 2)
    z, outside = middle[:, 2], ~within_decks(decks, middle)
    splash = (z > trough) & (crest > trough)
    longest = np.where(z < calm, np.inf, np.where(splash, IN_SPLASH, UNDER_WATER) / _sharpness(water))
    longest = np.minimum(longest, water.depth / 4)

    wet = np.flatnonzero((z >= water.site.mudline - ON_BOUNDARY) & (z <= crest + ON_BOUNDARY) & outside)
    wet = wet[np.argsort(splash[wet], kind="stable")]
    if ((end - start) / longest)[wet].sum() > MOST_STRIPS:
        raise InputError("the wave or the water is tiny against the members; check the period, depth and units")
    if water.wave and water.wave.theory == "solitary" and len(wet):
        ends = layout.points(np.tile(segments.member[segment[wet]], 2), np.concatenate([start[wet], end[wet]]))
        _check_solitary(water.wave.length, ends)
    parent, start, end = subdivide(start[wet], end[wet], longest[wet])
    return Strips(segment[wet][parent], start, end, int((~splash[wet][parent]).sum()))


def _check_solitary(length: float, wet_points: Floats) -> None:
    """Its harmonics repeat it at every `length`. A second crest may not reach the results."""
    if np.hypot(*np.ptp(wet_points[:, :2], axis=0)) > length / 2:
        raise InputError(
            f"a solitary wave of this height can load a structure up to {length / 2:.4g} m across, "
            'and this one is wider; use theory = "cnoidal" or "stream"'
        )


def _sharpness(water: Water) -> float:
    """The wave number of a sinusoid whose third derivative matches the wave's, peaked crest and all."""
    if water.wave is None:
        return 1.0
    a = np.abs(water.wave.elevations)
    return water.wave.k * float(np.cbrt(np.arange(1, len(a) + 1) ** 3 @ a / a.sum()))


def _projection() -> Floats:
    """P[n] such that the sum of t^(n+1) P[n] is the integral of l_i l_j / w_i from 0 to t."""
    P = np.zeros((7, 4, 4))
    for a in range(4):
        for b in range(4):
            P[a + b] += np.outer(LAGRANGE[a] / GAUSS_WEIGHTS, LAGRANGE[b]) / (a + b + 1)
    return P.reshape(7, 16)


PROJECTION = _projection()


def cut_at_surface(loads: Floats, submergence: Floats) -> None:
    """Keep the wet part of each strip's load, in place.

    `loads` is (directions, strips, 4, phases). `submergence` is (3, strips, phases): the height of the
    surface over the start, middle and end of each strip, between which it is taken as a parabola.
    """
    first, middle, last = submergence + ON_BOUNDARY
    control = 2 * middle - (first + last) / 2  # the parabola stays within its three Bézier points
    wet = np.minimum(np.minimum(first, last), control) >= 0
    strip, phase = np.nonzero(~wet & (np.maximum(np.maximum(first, last), control) >= 0))
    whole = loads[:, strip, :, phase]  # (cuts, directions, 4)
    loads *= wet[:, None, :]

    c, m = first[strip, phase], control[strip, phase]
    a, b = c - 2 * m + last[strip, phase], 2 * (m - c)
    with np.errstate(divide="ignore", invalid="ignore"):  # no root, or a straight line: clipped away below
        q = -(b + np.copysign(np.sqrt(b**2 - 4 * a * c), b)) / 2
        roots = np.clip(np.nan_to_num([q / a, c / q], nan=0.0), 0.0, 1.0)
    low, high = roots.min(axis=0), roots.max(axis=0)
    before, between, after = ((a * t + b) * t + c >= 0 for t in (low / 2, (low + high) / 2, (high + 1) / 2))
    powers = np.empty((7, len(c)))
    at_low, at_high = 1.0 * before - between, 1.0 * between - after
    for n in range(7):
        at_low, at_high = at_low * low, at_high * high
        powers[n] = at_low + at_high + after
    loads[:, strip, :, phase] = whole @ (powers.T @ PROJECTION).reshape(-1, 4, 4).mT

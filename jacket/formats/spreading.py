"""Spreading deck weights onto the beams under them. All in the plane of the deck."""

from itertools import pairwise

import numpy as np

from jacket.arrays import Floats, Ints


def skid_crossings(
    beams: Floats, centre: Floats, size: list[float], angle: float, skids: list[int]
) -> tuple[Ints, Floats]:
    """Which beams (n, 2 ends, 2) the skids cross, and at what share of their length.

    Skids are evenly spaced, the outer ones on the footprint's edges; with no counts there are two lengthwise.
    If they cross nothing, the footprint's outline is used.
    """
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    local = (beams - centre) @ np.array([[cos, -sin], [sin, cos]])
    for counts in (skids if any(skids) else [2, 0], [2, 2]):
        found = []
        for along, count in enumerate(counts):
            across, run = 1 - along, local[:, 1] - local[:, 0]
            for offset in np.linspace(-0.5, 0.5, count) * size[across] * (count > 1):
                t = (offset - local[:, 0, across]) / np.where(np.abs(run[:, across]) < 1e-6, np.nan, run[:, across])
                hit = (np.abs(t - 0.5) <= 0.5 + 1e-9) & (
                    np.abs(local[:, 0, along] + t * run[:, along]) <= size[along] / 2 + 1e-3
                )
                found += [(i, t[i], *(local[i, 0] + t[i] * run[i]).round(3)) for i in np.flatnonzero(hit)]
        if found:
            rows = np.array(found)
            rows = rows[np.unique(rows[:, 2:], axis=0, return_index=True)[1]]  # a skid over a joint bears once
            return rows[:, 0].astype(int), rows[:, 1].clip(0, 1)
    return np.zeros(0, dtype=int), np.zeros(0)


def tributary_widths(beams: Floats, outline: Floats) -> tuple[list[tuple[int, float, float, float, float]], bool]:
    """Share a polygon among beams (n, 2 ends, 2) that run along the first axis, each point going to the nearest.

    Returns (beam, start share, end share, width at the start, width at the end) for each loaded length, and
    whether any part had no beam; the widths are then raised so that they still add up to the polygon's area.
    """
    low, high, side = beams[:, :, 0].min(axis=1), beams[:, :, 0].max(axis=1), beams[:, :, 1].mean(axis=1)
    edges = np.unique(np.clip([*outline[:, 0], *low, *high], outline[:, 0].min(), outline[:, 0].max()).round(6))
    strips, carried, whole = [], 0.0, 0.0
    for a, b in pairwise(edges):
        spans = [_inside(outline, u) for u in (a + 1e-9 * (b - a), b - 1e-9 * (b - a))]
        whole += (b - a) * sum(np.diff(span).sum() for span in spans) / 2
        reach = np.concatenate(spans)
        under = np.flatnonzero(
            (low <= a + 1e-6)
            & (high >= b - 1e-6)
            & (side >= reach.min(initial=np.inf) - 0.05)
            & (side <= reach.max(initial=-np.inf) + 0.05)
        )
        under = under[np.argsort(side[under])]
        borders = np.concatenate([[-np.inf], (side[under][1:] + side[under][:-1]) / 2, [np.inf]])
        for beam, left, right in zip(under, borders, borders[1:], strict=False):
            widths = [float(np.diff(span.clip(left, right)).sum()) for span in spans]
            shares = ((np.array([a, b]) - beams[beam, 0, 0]) / (beams[beam, 1, 0] - beams[beam, 0, 0])).clip(0, 1)
            carried += (b - a) * sum(widths) / 2
            if sum(widths) > 0 and shares[0] != shares[1]:
                order = np.argsort(shares)
                strips.append((int(beam), *shares[order].tolist(), *np.array(widths)[order].tolist()))
    scale = whole / carried if carried else 1.0
    return [(beam, start, end, scale * first, scale * last) for beam, start, end, first, last in strips], scale > 1.001


def _inside(outline: Floats, u: float) -> Floats:
    """The stretches of the line at u that lie inside the polygon, (n, 2)."""
    p, q = outline, np.roll(outline, -1, axis=0)
    cut = (p[:, 0] < u) != (q[:, 0] < u)
    p, q = p[cut], q[cut]
    return np.sort(p[:, 1] + (u - p[:, 0]) / (q[:, 0] - p[:, 0]) * (q[:, 1] - p[:, 1])).reshape(-1, 2)

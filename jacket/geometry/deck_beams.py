"""Spreading deck weights onto the beams under them. All in the plane of the deck."""

from itertools import pairwise

import numpy as np

from jacket.arrays import Floats, Ints, cross_matrix

MOST_HELPERS = 4  # two give any point a base; more are for a centre that still lies outside it


def skid_crossings(
    beams: Floats, centre: Floats, size: list[float], angle: float, skids: list[int]
) -> tuple[Ints, Floats]:
    """Which beams (n, 2 ends, 2) the skids cross, and at what share of their length.

    Skids are evenly spaced, the outer ones on the footprint's edges; with no counts there are two lengthwise.
    If they cross nothing, the footprint's outline is used.
    """
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    local = (beams - centre) @ np.array([[cos, -sin], [sin, cos]])
    start, run = local[:, 0], local[:, 1] - local[:, 0]
    for counts in (skids if any(skids) else [2, 0], [2, 2]):
        found = []
        for along, count in enumerate(counts):
            across = 1 - along
            offsets = np.linspace(-0.5, 0.5, count)[:, None] * size[across] * (count > 1)
            t = (offsets - start[:, across]) / np.where(np.abs(run[:, across]) < 1e-6, np.nan, run[:, across])
            on_skid = np.abs(start[:, along] + t * run[:, along]) <= size[along] / 2 + 1e-3
            skid, beam = np.nonzero(on_skid & (np.abs(t - 0.5) <= 0.5 + 1e-9))
            found.append((beam, t[skid, beam]))
        beam, share = map(np.concatenate, zip(*found, strict=True))
        if len(beam):
            points = (start[beam] + share[:, None] * run[beam]).round(3) @ [1, 1j]
            once = np.unique(points, return_index=True)[1]  # a skid over a joint bears once
            return beam[once], share[once].clip(0, 1)
    return np.zeros(0, dtype=int), np.zeros(0)


def nearest_points(beams: Floats, point: Floats) -> tuple[Floats, Floats]:
    """Where each beam comes nearest to the point: the share of its length, and the place."""
    start, run = beams[:, 0], beams[:, 1] - beams[:, 0]
    share = (((point - start) * run).sum(axis=1) / (run**2).sum(axis=1)).clip(0, 1)
    return share, start + share[:, None] * run


def is_steady(points: Floats, centre: Floats, spread: float) -> bool:
    return _tipping(points, centre, spread) is None


def _tipping(points: Floats, centre: Floats, spread: float) -> tuple[Floats, bool] | None:
    """The way in which a weight at `centre` tips off the points, if it does, and whether it is for lack of width.

    They lack width if they all lie in a strip that is narrower than twice `spread`.
    """
    arms, lever = points - points.mean(axis=0), centre - points.mean(axis=0)
    inertia, axes = np.linalg.eigh(arms.T @ arms)
    narrow = np.ptp(arms @ axes, axis=0) < 2 * spread
    if narrow.all() and np.linalg.norm(lever) > 1e-6:
        return lever / np.linalg.norm(lever), True
    if narrow.any():
        across = axes[:, narrow.argmax()]
        return across * (-1 if lever @ across < 0 else 1), True
    slope = axes @ (lever @ axes / inertia)  # the way in which the forces on the points grow
    if lever @ slope > (arms @ slope).max() + 1e-9:
        return slope / np.linalg.norm(slope), False
    return None


def helping_points(points: Floats, beams: Floats, centre: Floats, spread: float) -> tuple[Ints, Floats]:
    """More points, as beams and shares of their length, to steady a weight that stands on too few.

    Each is the nearest on the side to which the weight tips, so that two beams share it by the lever rule. Where
    there is none, as at the edge of a deck, points that lack width are held down from the other side.
    """
    beam = np.tile(np.arange(len(beams)), 3)
    share, nearest = nearest_points(beams, centre)
    share = np.concatenate([share, np.zeros(len(beams)), np.ones(len(beams))])
    places = np.concatenate([nearest, beams[:, 0], beams[:, 1]])
    distance, chosen = np.linalg.norm(places - centre, axis=1), list[int]()
    while len(chosen) < MOST_HELPERS and (tipping := _tipping(points, centre, spread)):
        way, lacks_width = tipping
        ahead, forward = (places - centre) @ way, (points - centre) @ way
        beyond, behind = ahead >= forward.max() + 2 * spread, ahead <= forward.min() - 2 * spread
        square = np.abs(ahead) >= 0.7 * distance  # within about 45° of the way
        choices = [beyond & (ahead >= 0) & square, beyond & (ahead >= 0)]
        choices += [beyond, behind & square, behind] if lacks_width else []
        choice = next((one for one in choices if one.any()), None)
        if choice is None:
            break
        chosen.append(int(np.where(choice, distance, np.inf).argmin()))
        points = np.vstack([points, places[chosen[-1]]])
    return beam[chosen], share[chosen]


def bearing_forces(points: Floats, centre: Floats, spread: float) -> tuple[Floats, Floats]:
    """Forces (points, 3, 3) that equal a unit force along each axis at `centre`, and the moment (3, 3) left over.

    The weight is a rigid body on equal springs. Horizontal forces take the turning in plan and vertical ones all the
    overturning, so gravity pushes no beam sideways. A moment is left only about an axis that the points lack the
    width to span.
    """
    centroid = points.mean(axis=0)
    arms, unit = points - centroid, np.eye(3)
    plan, forces = arms[:, :2], np.tile(unit / len(points), (len(points), 1, 1))
    inertia, axes = np.linalg.eigh(plan.T @ plan)
    spanned = np.ptp(plan @ axes, axis=0) >= spread

    def unbalanced() -> Floats:
        return cross_matrix(centre - centroid) - (cross_matrix(arms) @ forces).sum(axis=0)

    if spanned.any():
        forces[:, :2] += (plan[:, ::-1] * [-1, 1])[:, :, None] * unbalanced()[2] / inertia.sum()
        mx, my, _ = unbalanced()
        # Vertical forces f give Mx = Σ y f and My = -Σ x f.
        forces[:, 2] += plan @ (axes[:, spanned] / inertia[spanned]) @ axes[:, spanned].T @ np.array([-my, mx])
    return forces, np.zeros((3, 3)) if spanned.all() else unbalanced()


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

"""Whether a frame stands on supports that only push, from their plan alone."""

import numpy as np
from scipy.spatial import ConvexHull

from jacket.arrays import Floats, Ints

IN_LINE = 1e-6  # a plan narrower than this share of its length is a line


def in_line(plan: Floats) -> bool:
    spread = np.linalg.svd(plan - plan.mean(axis=0), compute_uv=False)
    return len(plan) < 3 or bool(spread[1] <= IN_LINE * spread[0])


def outline(plan: Floats) -> Ints:
    """The corners, anticlockwise, of points that are not in line."""
    return ConvexHull(plan).vertices


def margin(plan: Floats, point: Floats) -> float:
    """How far the point lies inside the outline of the supports; negative outside it."""
    if not in_line(plan):
        return float(-(ConvexHull(plan).equations @ [*point, 1.0]).max())
    along, across = np.linalg.svd(plan - plan.mean(axis=0))[2]
    reach, off = (plan - point) @ along, abs(float((plan[0] - point) @ across))
    return -off if off > IN_LINE * np.ptp(reach) else float(min(reach.max(), -reach.min()))

"""Where the platform stands, and what follows from that plan alone."""

import numpy as np

from jacket.arrays import Floats
from jacket.geometry.layout import Layout


def pile_heads(layout: Layout) -> Floats:
    """The plan positions of the supports under legs and piles or, if no member has those roles, of the rest."""
    supported = np.array([layout.joint_index[joint] for joint in layout.supports], dtype=int)
    under_legs = np.intersect1d(supported, layout.ends[np.isin(layout.role, ["leg", "pile"])])
    others = np.intersect1d(supported, layout.ends[layout.structural & (layout.role != "conductor")])
    return np.unique(layout.xyz[under_legs if len(under_legs) else others, :2].round(6), axis=0)


def _about_centroid(layout: Layout) -> tuple[Floats, Floats]:
    heads = pile_heads(layout)
    arms = heads - heads.mean(axis=0) if len(heads) else heads
    return arms, arms.T @ arms


def lozano_heading(layout: Layout) -> float | None:
    """Lozano's (1984) estimate of the critical heading, tan a = (y/x) sum x² / sum y² at the corner pile.

    It is the heading whose overturning loads one pile most. Written with the inverse of the piles' second
    moments, it holds for a plan at any angle. None if the piles lie on one line.
    """
    arms, second_moments = _about_centroid(layout)
    if len(arms) < 3 or np.linalg.cond(second_moments) > 1e8:
        return None
    worst = arms @ np.linalg.inv(second_moments)
    size = np.linalg.norm(worst, axis=1)
    headings = np.degrees(np.arctan2(worst[:, 1], worst[:, 0])).round(6) % 360
    return float(headings[size > size.max() * (1 - 1e-4)].min())


def end_on_heading(layout: Layout) -> float:
    """Along the long axis of the plan or, if it is square, along a side."""
    arms, second_moments = _about_centroid(layout)
    if len(arms) < 2:
        return 0.0
    values, vectors = np.linalg.eigh(second_moments)
    x, y = vectors[:, 1]
    if values[1] < 1.02 * values[0]:
        sides = arms[1:] - arms[0]
        x, y = sides[np.linalg.norm(sides, axis=1).argmin()]
    return float(np.degrees(np.arctan2(y, x)))

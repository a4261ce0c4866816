"""Bearing, sliding and overturning at every position of the sea. Arrays are (positions, mats) or (positions,)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.footprint import outline
from jacket.analysis.installation.mudmats.bed import Mats
from jacket.arrays import Bools, Floats
from jacket.frame.gaps import openings
from jacket.model.stages.mudmats import Clay, Sand
from jacket.soil.mats import clay_bearing, inclination_exponent, sand_bearing

TOPPLES = 1.001  # nearer to overturning than this, the reactions are not solved


class Action(NamedTuple):
    """A load on the frame while every mat is stuck down, so that such loads can be added."""

    reactions: Floats  # (positions, mats)
    totals: Floats  # (positions, 6), about the origin

    def times(self, factor: float) -> "Action":
        return Action(factor * self.reactions, factor * self.totals)


@dataclass(frozen=True, eq=False)
class Footing:
    mats: Mats
    soil: Clay | Sand | None
    stiffness: Floats
    coupling: Floats  # (mats, mats): the reactions from a unit rise of the bed under each
    origin: Floats


def edge_moments(footing: Footing, action: Action) -> Floats:
    """(positions, edges), about each edge from a corner of the outline to the next. Outwards is positive."""
    corners = footing.mats.xyz[outline(footing.mats.xyz[:, :2])]
    edges = np.roll(corners, -1, axis=0) - corners
    force, moment = action.totals[:, None, :3], action.totals[:, None, 3:]
    about = moment + np.cross(footing.origin - corners, force)
    return (about * edges).sum(axis=2) / np.linalg.norm(edges, axis=1)


def overturning(footing: Footing, weight: Action, sea: Action) -> Floats:
    """(positions, edges): the weight's moment over the sea's."""
    return _ratio(-edge_moments(footing, weight), edge_moments(footing, sea))


def stands(footing: Footing, weight: Action, sea: Action) -> Bools:
    return overturning(footing, weight, sea).min(axis=1) > TOPPLES


def reactions(footing: Footing, weight: Action, sea: Action) -> Floats:
    """Once the mats that would pull have lifted. They are nan where the jacket overturns."""
    V, standing = weight.reactions + sea.reactions, stands(footing, weight, sea)
    W = weight.reactions.sum()
    if (lifts := standing & (V < 0).any(axis=1)).any():
        never_loose, size = np.zeros(V.shape[1], dtype=bool), np.full(lifts.sum(), W)
        V[lifts] += openings(footing.coupling, V[lifts], footing.stiffness, never_loose, size) @ footing.coupling
    return np.where(standing[:, None], np.where(V > 1e-6 * W, V, 0.0), np.nan)


def capacity(footing: Footing, V: Floats, shear: Floats) -> Floats:
    """Under the base shear (positions, 2), which those in contact share: by area on clay, and by load on sand."""
    mats, soil, H = footing.mats, footing.soil, np.hypot(*shear.T)[:, None]
    B, L = np.sort(mats.sides).T
    long_side = np.radians(mats.turn + 90 * (mats.sides[:, 1] > mats.sides[:, 0]))
    m = inclination_exponent(B, L, np.arctan2(shear[:, 1], shear[:, 0])[:, None] - long_side)
    if isinstance(soil, Sand):
        phi, lean = np.radians(soil.friction_angle), H / V.sum(axis=1, keepdims=True)
        return sand_bearing(B, L, mats.depth, phi, soil.submerged_unit_weight, lean, m)
    assert soil is not None
    touching = np.where(np.isnan(V), np.nan, mats.area * (V > 0))
    share = touching / touching.sum(axis=1, keepdims=True)
    return clay_bearing(B, L, mats.depth, soil.strength, soil.submerged_unit_weight, H * share, m)


def bearing(footing: Footing, V: Floats, shear: Floats) -> Floats:
    """Q/V. A jacket that overturns has no safety."""
    return np.where(np.isnan(V), 0.0, _ratio(capacity(footing, V, shear), V))


def sliding(footing: Footing, V: Floats, shear: Floats) -> Floats:
    """On all the mats in contact."""
    soil = footing.soil
    assert soil is not None
    grip = V * np.tan(np.radians(soil.friction_angle)) if isinstance(soil, Sand) else soil.strength * footing.mats.area
    return _ratio(np.where(V > 0, grip, 0.0).sum(axis=1), np.hypot(*shear.T))


def _ratio(resistance: Floats, load: Floats) -> Floats:
    """Infinite where there is no load."""
    return np.where(load > 1e-6, resistance / np.where(load > 1e-6, load, 1.0), np.inf)

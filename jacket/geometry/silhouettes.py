"""Where the deck is: its underside, and each silhouette with the joints that carry it and the members within it."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints
from jacket.errors import InputError
from jacket.geometry.layout import Layout
from jacket.model.silhouette import Silhouette, drag_coefficients

ON_FACE = 1e-3  # m; an axis this near a side of a silhouette is within it
SAME_LEVEL = 0.01  # m


@dataclass(frozen=True, eq=False)
class Deck:
    """A silhouette in its place: a convex prism."""

    name: str
    underside: float
    top: float
    corners: Floats  # (corners, 2), anticlockwise
    angle: float  # the heading that meets it end-on
    cd: tuple[float, float]  # end-on and diagonal
    joints: Ints

    def faces(self) -> tuple[Floats, Floats]:
        """Outward normals n and offsets c, such that n . x <= c within it."""
        normals, offsets = _sides(self.corners)
        normals = np.vstack([np.pad(normals, ((0, 0), (0, 1))), [0, 0, -1], [0, 0, 1]])
        return normals, np.append(offsets, [1e-9 - self.underside, 1e-9 + self.top])


def _sides(corners: Floats) -> tuple[Floats, Floats]:
    edges = np.roll(corners, -1, axis=0) - corners
    normals = edges[:, ::-1] * [1, -1] / np.linalg.norm(edges, axis=1, keepdims=True)
    return normals, (normals * corners).sum(axis=1) + ON_FACE


def place_decks(layout: Layout) -> tuple[Deck, ...]:
    return tuple(_place(layout, name, one) for name, one in layout.silhouettes.items())


def _place(layout: Layout, name: str, given: Silhouette) -> Deck:
    joints = np.array([layout.joint_index[joint] for joint in given.joints], dtype=int)
    if given.size:
        xy = layout.xyz[joints if len(joints) else _topmost(layout), :2]
        angle = given.angle or 0.0
        cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
        axes = np.array([[cos, sin], [-sin, cos]])
        own = xy @ axes.T
        centre = (own.min(axis=0) + own.max(axis=0)) / 2 @ axes if given.centre is None else np.array(given.centre)
        corners = centre + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * np.array(given.size) / 2 @ axes
    else:
        from scipy.spatial import ConvexHull  # slow to import, and seldom needed

        corners = np.array(given.plan, dtype=float)
        corners = corners[ConvexHull(corners).vertices]
        edges = np.roll(corners, -1, axis=0) - corners
        x, y = edges[np.linalg.norm(edges, axis=1).argmax()]
        angle = float(np.degrees(np.arctan2(y, x))) if given.angle is None else given.angle
    joints = joints if len(joints) else _carriers(layout, name, given, corners)
    return Deck(name, given.underside, given.top, corners, angle, drag_coefficients(given), joints)


def _of_frame(layout: Layout) -> Ints:
    """The joints of members that could carry a deck."""
    return np.unique(layout.ends[layout.structural & (layout.role != "conductor")])


def _topmost(layout: Layout) -> Ints:
    if len(on_deck := np.unique(layout.ends[layout.role == "deck"])):
        return on_deck
    joints = _of_frame(layout) if len(_of_frame(layout)) else np.arange(len(layout.xyz))
    return joints[layout.xyz[joints, 2] > layout.xyz[joints, 2].max() - SAME_LEVEL]


def _carriers(layout: Layout, name: str, given: Silhouette, corners: Floats) -> Ints:
    """The frame's joints within it or, if there are none, at the nearest level; of those, the legs' if any are."""
    normals, offsets = _sides(corners)
    joints = _of_frame(layout)
    joints = joints[(layout.xyz[joints, :2] @ normals.T <= offsets).all(axis=1)]
    if not len(joints):
        cause = "no joint of the frame lies within its plan; check where it is, or name the joints that carry it"
        raise InputError(cause, "silhouettes", name)
    z = layout.xyz[joints, 2]
    away = np.maximum(np.maximum(given.underside - z, z - given.top), 0.0)
    joints = joints[away <= away.min() + SAME_LEVEL]
    of_legs = np.intersect1d(joints, layout.ends[layout.role == "leg"])
    return of_legs if len(of_legs) else joints


def within_decks(decks: tuple[Deck, ...], xyz: Floats) -> Bools:
    inside = np.zeros(len(xyz), dtype=bool)
    for normals, offsets in (deck.faces() for deck in decks):
        inside |= (xyz @ normals.T <= offsets).all(axis=1)
    return inside


def deck_crossings(layout: Layout, decks: tuple[Deck, ...]) -> Floats:
    """Where the axis of each segment's member enters and leaves each deck, (segments, 2 decks); 0 if it misses."""
    member, found = layout.segments.member, [np.zeros((len(layout.segments.member), 0))]
    for normals, offsets in (deck.faces() for deck in decks):
        room, rate = offsets - layout.tips[member, 0] @ normals.T, layout.axes[member, 0] @ normals.T
        crosses = np.abs(rate) > 1e-12
        at = room / np.where(crosses, rate, 1.0)
        enters = np.where(crosses & (rate < 0), at, -np.inf).max(axis=1)
        leaves = np.where(crosses & (rate > 0), at, np.inf).min(axis=1)
        meets = (enters < leaves) & (crosses | (room >= 0)).all(axis=1)
        found.append(np.where(meets[:, None], np.column_stack([enters, leaves]), 0.0))
    return np.hstack(found)


def deck_underside(layout: Layout, stated: float | None) -> float | None:
    """The elevation that is stated, or else the lowest of the deck members and the silhouettes."""
    if stated is not None:
        return stated
    levels = [one.underside for one in layout.silhouettes.values()]
    if len(deck := np.flatnonzero(layout.role[layout.segments.member] == "deck")):
        member, middle = layout.segments.member[deck], (layout.segments.start + layout.segments.end)[deck] / 2
        sizes = np.column_stack([layout.property_at(name, deck, middle) for name in ("width", "depth")])
        reach = np.abs(layout.axes[member, 1:, 2]) * sizes / 2
        below = np.where(layout.round[layout.segments.section[deck]], np.hypot(*reach.T), reach.sum(axis=1))
        levels.append(float((layout.tips[member, :, 2].min(axis=1) - below).min()))
    return min(levels, default=None)

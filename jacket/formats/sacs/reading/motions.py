"""ACCEL, MOTION and CENTER: rigid motions, and their load on weights that are no part of the structure."""

from itertools import pairwise
from typing import Any

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Floats, gauss_points
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, look_up
from jacket.formats.sacs.reading.loads import Listed
from jacket.loads.motion import RigidMotion, Swing, acceleration_at, at_extreme
from jacket.model.cases import LineLoad, PointLoad
from jacket.model.environment import STANDARD_GRAVITY

# Whether all of gravity acts, or only its part along the deck; and whether heave is truly vertical.
GRAVITY = {"G": (True, False), "L": (False, False), "H": (True, True), "V": (False, True)}
PIECES = 4  # of a tapering line weight, whose inertia load is a parabola


def motion_on(deck: Deck, card: Card, centre: Floats, axes: Floats) -> RigidMotion:
    """`axes` has a row for surge and roll, one for sway and pitch, and one for heave and yaw."""
    linear, rest = STANDARD_GRAVITY * np.array(card["linear"], dtype=float), np.zeros(3)
    if card.kind == "ACCL/TOW":
        return RigidMotion(linear, np.radians(card["angular"]), rest, centre)
    if card.kind.startswith("ACCEL"):
        return RigidMotion(linear, np.array(card["angular"], float), np.array(card["velocity"], float), centre)
    swings = [Swing(*one) for one in zip(axes, card["angles"], card["periods"], strict=True) if one[1]]
    if any(swing.period < 0.01 for swing in swings):
        raise card.error("each angle needs its period, in seconds", "periods")
    if len(swings) > 1:
        deck.assume(card, "of several rotations in one case, the barge takes the yaw first, then pitch, then roll")
    up, alpha = at_extreme(axes[2], swings)
    words = GRAVITY if card.kind == "MOTION/TOW" else {word: GRAVITY[word] for word in "GL"}
    whole, vertical = deck.word(card, "gravity", words, (None, False))
    a0 = linear[:2] @ axes[:2] + linear[2] * (up if vertical else axes[2])
    if whole is not None:
        a0 += STANDARD_GRAVITY * (up if whole else up - (up @ axes[2]) * axes[2])
    return RigidMotion(a0, alpha, rest, centre)


def named_centre(card: Card, centres: list[Card], latest: Card | None) -> Floats | None:
    """That of the CENTER card which it names, or else of the latest."""
    if card["centre"]:
        latest = look_up(card, "centre", card["centre"], "CENTER", {one["name"]: one for one in centres})
    return np.array(latest["xyz"], dtype=float) if latest else None


def is_turning(motion: RigidMotion) -> bool:
    return bool(motion.alpha.any() or motion.omega.any())


def motion_keys(motion: RigidMotion) -> dict[str, Any]:
    """For a LoadCase."""
    turning = {
        "angular_acceleration": np.degrees(motion.alpha) + 0.0,
        "angular_velocity": np.degrees(motion.omega) + 0.0,
        "centre": motion.centre + 0.0,
    }
    return {"acceleration": motion.a0 + 0.0} | (turning if is_turning(motion) else {})


def pull_at(motion: RigidMotion, points: Floats) -> Floats:
    """The force on a unit weight."""
    return -acceleration_at(motion, points) / STANDARD_GRAVITY


def add_inertia(deck: Deck, weights: Listed, motion: RigidMotion, listed: Listed) -> None:
    """Each vector of `weights` holds the weight that counts in each of its three directions."""
    members = listed.members
    index = {name: i for i, name in enumerate(members.names)}

    def pull(load: PointLoad | LineLoad, position: Any) -> Floats:
        i = index[load.member]
        found = pull_at(motion, members.tips[i, 0] + np.multiply.outer(position, members.axes[i, 0]))
        return found @ members.axes[i].T if load.axes == "local" else found

    for joint, weight in weights.joints.items():
        force = weight[:3] * pull_at(motion, np.array(deck.builder.fields["joints"][joint]))
        listed.on_joint(joint, np.append(force, np.zeros(3)))
    for point in weights.point_loads:
        listed.point_loads.append(
            PointLoad(point.member, point.at, (pull(point, point.at) * np.array(point.force)).tolist(), axes=point.axes)
        )
    t = gauss_points(np.zeros(1), np.ones(1))[0]
    to_ends = np.array([4 - 6 * t, 6 * t - 2]) * GAUSS_WEIGHTS  # the straight line with the same force and moment
    for line in weights.line_loads:
        first, last = np.array(line.load), np.array(line.end_load or line.load)
        end = line.end or float(members.length[index[line.member]])
        edges = np.linspace(line.start, end, 2 if np.array_equal(first, last) else PIECES + 1).tolist()
        for a, b in pairwise(edges):
            x = a + (b - a) * t
            ends = to_ends @ ((first + np.outer((x - line.start) / (end - line.start), last - first)) * pull(line, x))
            listed.line_loads.append(LineLoad(line.member, ends[0].tolist(), ends[1].tolist(), a, b, line.axes))

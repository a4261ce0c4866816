"""Where a footprint or a weight between joints bears on the frame. This is found once, for all load cases."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Ints, subdivide
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck
from jacket.formats.sacs.reading.member_index import Members
from jacket.frame.links import load_shares
from jacket.geometry.deck_beams import bearing_forces, helping_points, is_steady, nearest_points, skid_crossings
from jacket.model.members import segments_of
from jacket.model.sections import Box, Cone, Tube
from jacket.model.units import FOOT

TOLERANCE = 0.5 * FOOT  # between the levels of a weight and of the members under it, if the card gives none
REACH = 15.0  # m from a footprint within which members may help to carry it
PITCH = 2.0  # m between the points by which a member is found
LEAST_SPREAD = 0.1  # m: points that lie closer than this to one line cannot carry a moment about it
MOST_LEVERAGE = 1.5  # force on one joint over the weight, above which joints that are nearly in line count as in line

SHARED = "a footprint's weight goes, in exact balance, to where its skids cross members; SACS may share it otherwise"
HELPED = "a weight that would tip off the members under it, or twist them, also bears on the next members around"
TWISTED = "a footprint has only one line of members near it, so its moment about that line goes to their end joints"


class Bearings(NamedTuple):
    """The loads on the frame for a unit force along x, y and z at a weight's centre of gravity."""

    members: list[str]
    at: list[float]
    on_members: Floats  # (points, 3 forces, 3)
    joints: list[str]
    on_joints: Floats  # (joints, 6 loads, 3)


@dataclass(frozen=True, eq=False)
class Framing:
    """The members that can carry a weight."""

    deck: Deck
    members: Members

    @cached_property
    def records(self) -> list[Any]:
        return [self.deck.builder.fields["members"][name] for name in self.members.names]

    @cached_property
    def ends(self) -> Floats:
        """The joints of each member, which its offsets leave."""
        joints = self.deck.builder.fields["joints"]
        return np.array([[joints[name] for name in record.joints] for record in self.records]).reshape(-1, 2, 3)

    @cached_property
    def structural(self) -> Bools:
        return np.array([record.role != "appurtenance" for record in self.records], dtype=bool)

    @cached_property
    def at_joint(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for i in np.flatnonzero(self.structural).tolist():
            for joint in self.records[i].joints:
                found.setdefault(joint, []).append(i)
        return found

    @cached_property
    def index(self) -> tuple[Any, Ints]:
        """A search tree of points along the members in plan, and the member of each."""
        from scipy.spatial import KDTree

        start, run = self.members.tips[:, 0, :2], np.diff(self.members.tips[:, :, :2], axis=1)[:, 0]
        span = np.linalg.norm(run, axis=1)
        spanning = np.flatnonzero(self.structural & (span > 1e-6))
        parent, a, b = subdivide(np.zeros(len(spanning)), span[spanning], PITCH)
        member = spanning[parent]
        return KDTree(start[member] + ((a + b) / 2 / span[member])[:, None] * run[member]), member

    def allowed(self, among: Ints, group: str) -> Ints:
        """Those that no EXCGRP card keeps free of this group of weights."""
        cards = (card for card in self.deck.cards["EXCGRP"] if card["group"] in ("", group))
        excluded = {name for card in cards for name in card.names("groups")}
        return among[[self.members.groups[i] not in excluded for i in among.tolist()]] if excluded else among

    def near(self, point: Floats, reach: float, tolerance: float, group: str) -> Ints:
        """The members at the point's level that come within reach of it, and a few more."""
        tree, member = self.index
        found = np.unique(member[tree.query_ball_point(point[:2], reach + PITCH / 2)])
        # Beams are often offset down from their joints, so either level counts.
        gaps = [np.abs(ends[found, :, 2] - point[2]).max(axis=1) for ends in (self.ends, self.members.tips)]
        return self.allowed(found[np.minimum(*gaps) <= tolerance], group)

    def points(self, member: Ints, share: Floats) -> Floats:
        tips = self.members.tips[member]
        return tips[:, 0] + share[:, None] * (tips[:, 1] - tips[:, 0])

    def bearings(
        self, member: Ints, share: Floats, on_members: Floats, joints: list[str], on_joints: Floats
    ) -> Bearings:
        at = [t * self.members.length[i] for i, t in zip(member.tolist(), share.tolist(), strict=True)]
        return Bearings([self.members.names[i] for i in member], at, on_members, joints, on_joints)


def footprint_bearings(framing: Framing, card: Card, second: Card, centre: Floats, gravity_centre: Floats) -> Bearings:
    """Forces where the skids cross members and, if those alone cannot hold the footprint, on the next ones around."""
    deck, tips = framing.deck, framing.members.tips[:, :, :2]
    size, tolerance = card["size"], second["tolerance"] or TOLERANCE
    radius, spread = float(np.hypot(*size)) / 2, max(0.1 * min(size), LEAST_SPREAD)
    under = framing.near(centre, radius, tolerance, card["group"])
    which, share = skid_crossings(tips[under], centre[:2], size, second["angle"], card["skids"])
    member = under[which]
    deck.assume(card, SHARED)

    if not (len(member) and is_steady(framing.points(member, share)[:, :2], gravity_centre[:2], spread)):
        around, crossings = framing.near(centre, radius + REACH, tolerance, card["group"]), len(member)
        if not crossings:
            member, share = _nearest_member(card, tips, around, centre[:2], radius)
        which, more = helping_points(framing.points(member, share)[:, :2], tips[around], gravity_centre[:2], spread)
        member, share = np.append(member, around[which]), np.append(share, more)
        if len(member) > crossings:
            deck.assume(card, HELPED)

    forces, moment = bearing_forces(framing.points(member, share), gravity_centre, spread)
    joints, on_joints = [], np.zeros((0, 6, 3))
    if moment.any():
        deck.assume(card, TWISTED)
        joints = list(dict.fromkeys(joint for i in member for joint in framing.records[i].joints))
        on_joints = np.tile(np.vstack([np.zeros((3, 3)), moment / len(joints)]), (len(joints), 1, 1))
    return framing.bearings(member, share, forces, joints, on_joints)


def _nearest_member(card: Card, tips: Floats, around: Ints, centre: Floats, radius: float) -> tuple[Ints, Floats]:
    """For a footprint that crosses nothing. It must lie between members or close to one; else it is a slip."""
    share, points = nearest_points(tips[around], centre)
    if len(around):
        distance = np.linalg.norm(points - centre, axis=1)
        nearest = distance.argmin()
        is_between = ((points - centre) @ (points[nearest] - centre) < -1e-6).any()
        if is_between or distance[nearest] <= radius + 1.0:
            return around[[nearest]], share[[nearest]]
    raise card.error("no member lies under this footprint's skids or around it, at its elevation", "centre")


def joint_bearings(framing: Framing, card: Card, joints: list[str], xyz: Floats, gravity_centre: Floats) -> Bearings:
    """Loads on the joints that are named, as from a rigid body on equal springs.

    Joints in one line take the moment about it as moments. Where that would only twist an open section, the next
    members at that level take it as forces instead.
    """
    shares = load_shares(xyz, gravity_centre)
    if np.abs(shares[:, :3]).max() > MOST_LEVERAGE:
        radius = np.linalg.norm(xyz - xyz.mean(axis=0), axis=1).max()
        shares = load_shares(xyz, gravity_centre, max(0.05 * radius, LEAST_SPREAD))
    if any(_twists(framing, joint, one[3:]) for joint, one in zip(joints, shares, strict=True)):
        around = framing.near(xyz.mean(axis=0), REACH, TOLERANCE, card["group"])
        which, share = helping_points(xyz[:, :2], framing.members.tips[around, :, :2], gravity_centre[:2], LEAST_SPREAD)
        points = np.vstack([xyz, framing.points(around[which], share)])
        forces, moment = bearing_forces(points, gravity_centre, LEAST_SPREAD)
        if not moment.any():
            framing.deck.assume(card, HELPED)
            on_joints = np.pad(forces[: len(joints)], ((0, 0), (0, 3), (0, 0)))
            return framing.bearings(around[which], share, forces[len(joints) :], joints, on_joints)
    return Bearings([], [], np.zeros((0, 3, 3)), joints, shares)


def _twists(framing: Framing, joint: str, moments: Floats) -> bool:
    """Whether nothing holds the joint against one of these moments but the torsion of open sections."""
    fields = framing.deck.builder.fields
    if np.abs(moments).max() < 1e-6 or joint in fields.get("supports", ()) or joint not in framing.at_joint:
        return False
    meeting = framing.at_joint[joint]
    along = framing.members.axes[meeting, 0]
    sections = [fields["sections"][part.section] for i in meeting for part in segments_of(framing.records[i])]
    is_one_run = (np.abs(along @ along[0]) > 0.99).all()
    is_open = not any(isinstance(section, Tube | Cone | Box) for section in sections)
    return bool(is_one_run and is_open and np.abs(along[0] @ moments).max() > 1e-6)

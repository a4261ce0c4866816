"""A frame as it is drawn: joints and members, and then the cans that its joints need."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.model.first_sizes import can_length, can_tube, can_wall
from jacket.model.members import Member, Segment
from jacket.model.sections import Tube

IN_LINE = math.radians(10)  # a member nearer than this to a chord's line continues it


@dataclass
class Sketch:
    joints: dict[str, Any] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    tubes: dict[str, Tube] = field(default_factory=dict)
    cans: dict[tuple[str, str], str] = field(default_factory=dict)  # the can's section, by member and joint

    def joint(self, name: str, xyz: Floats | tuple[float, ...]) -> str:
        self.joints[name] = tuple(round(float(value), 4) + 0.0 for value in xyz)
        return name

    def between(self, name: str, a: str, b: str, share: float) -> str:
        return self.joint(name, (1 - share) * np.array(self.joints[a]) + share * np.array(self.joints[b]))

    def distance(self, a: str, b: str) -> float:
        return math.dist(self.joints[a], self.joints[b])

    def member(self, a: str, b: str, section: str, **more: Any) -> str:
        self.members[f"{a}-{b}"] = Member((a, b), section, **more)
        return f"{a}-{b}"

    def chord(self, joints: list[str], tube: str) -> None:
        """Members in one line, with a can at each joint between them for the braces that land there."""
        for a, b in pairwise(joints):
            name = self.member(a, b, tube, group=tube)
            self.cans |= {(name, joint): f"{tube}-can" for joint in (a, b) if joint in joints[1:-1]}

    def fit_cans(self) -> None:
        """Make each can thick enough and long enough for the braces at its joint."""
        meeting = defaultdict(list)
        for name, member in self.members.items():
            for joint in member.joints if member.section in self.tubes else ():
                meeting[joint].append(name)
        lengths = {}
        for (name, joint), can in self.cans.items():
            chord = self._tube(name)
            braces = [(self._tube(other), self._angle(joint, name, other)) for other in meeting[joint]]
            braces = [(brace, angle) for brace, angle in braces if IN_LINE < angle < math.pi - IN_LINE]
            walls = [can_wall(chord, brace, angle) for brace, angle in braces]
            self.tubes[can] = can_tube(chord, max([*walls, self.tubes.get(can, chord).thickness]))
            lengths[name, joint] = max([chord.diameter, *(can_length(chord, *brace) for brace in braces)])
        for name in dict.fromkeys(name for name, _ in self.cans):
            member = self.members[name]
            most = 0.4 * self.distance(*member.joints)
            first, last = (
                [Segment(self.cans[name, joint], round(min(lengths[name, joint], most), 2))]
                if (name, joint) in self.cans
                else []
                for joint in member.joints
            )
            self.members[name] = replace(member, section=None, segments=(*first, Segment(str(member.section)), *last))

    def _tube(self, member: str) -> Tube:
        return self.tubes[str(self.members[member].section)]

    def _angle(self, joint: str, *members: str) -> float:
        """Between two members that leave a joint."""
        a, b = (next(end for end in self.members[name].joints if end != joint) for name in members)
        p, q = self.distance(joint, a), self.distance(joint, b)
        return math.acos(max(-1.0, min(1.0, (p**2 + q**2 - self.distance(a, b) ** 2) / (2 * p * q))))

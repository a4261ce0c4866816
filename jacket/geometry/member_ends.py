"""The ends of the structural members, gathered by joint, and which of them run on into each other."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints, pairs
from jacket.geometry.layout import Layout
from jacket.model.members import is_wishbone

RUNS_ON = np.cos(np.radians(25))  # members that bend less than this at a joint are one line


@dataclass(frozen=True, eq=False)
class MemberEnds:
    member: Ints
    side: Ints  # 0 for A, 1 for B
    joint: Ints  # rising
    outward: Floats  # from the joint into the member
    segment: Ints
    diameter: Floats  # or depth
    partner: Ints  # the end that runs on from it, or -1
    wishbone: Bools

    def neighbours(self) -> tuple[Ints, Ints]:
        """Every pair of different ends at one joint."""
        i, j = pairs(self.joint, self.joint)
        return i[i != j], j[i != j]


def member_ends(layout: Layout) -> MemberEnds:
    member, side = np.nonzero(layout.structural[:, None] & [True, True])
    order = np.argsort(layout.ends[member, side], kind="stable")
    member, side = member[order], side[order]
    segment = np.searchsorted(layout.segments.member, member + side) - side
    ends = MemberEnds(
        member,
        side,
        layout.ends[member, side],
        layout.axes[member, 0] * (1 - 2 * side)[:, None],
        segment,
        layout.property_at("depth", segment, side * layout.length[member]),
        np.full(len(member), -1),
        np.array([is_wishbone(one) for one in layout.members], dtype=bool)[member],
    )
    i, j = ends.neighbours()
    straightness = -(ends.outward[i] * ends.outward[j]).sum(axis=1)
    on = (straightness > RUNS_ON) & ~ends.wishbone[i] & ~ends.wishbone[j]
    unlike = np.abs(np.log(np.maximum(ends.diameter[i], 1e-3) / np.maximum(ends.diameter[j], 1e-3)))
    best = np.flatnonzero(on)[np.argsort((straightness - 0.2 * unlike)[on], kind="stable")]
    ends.partner[i[best]] = j[best]  # the best is written last
    ends.partner[ends.partner[ends.partner] != np.arange(len(member))] = -1
    return ends

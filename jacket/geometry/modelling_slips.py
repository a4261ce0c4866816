"""Slips in a model's geometry: duplicates, crossings without a joint, and kinks."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats, Ints, pairs, runs
from jacket.errors import gathered
from jacket.geometry.layout import Layout
from jacket.model.members import is_wishbone
from jacket.model.sections import Properties

PAIRS_AT_ONCE = 200_000
SAME_POINT = 1e-3  # m
KINK_OFFSET, KINK_ANGLE = 2e-3, 2.0  # m off the line, and degrees: more than rounding, less than meant


@dataclass(frozen=True)
class Finding:
    kind: str
    names: tuple[str, ...]  # of every joint or member concerned
    message: str


def geometry_findings(layout: Layout) -> list[Finding]:
    """One finding of each kind at most, which lists all its cases."""
    joints, members = np.array(layout.joint_names), np.array(layout.member_names)
    duplicates, crossings = _meeting_members(layout)
    kinds = [
        ("duplicate joints", joints[_duplicate_joints(layout)], "these joints coincide but are not connected"),
        ("duplicate members", members[duplicates], "these members lie on one another, and both count"),
        (
            "crossing members",
            members[crossings],
            "these members cross without a joint, so no force passes between them",
        ),
        ("nearly collinear", joints[_kinks(layout)][:, None], "these joints lie just off the line of their members"),
    ]
    return [
        Finding(
            kind,
            tuple(dict.fromkeys(rows.ravel().tolist())),
            gathered(text, (" / ".join(row) for row in rows.tolist())),
        )
        for kind, rows, text in kinds
        if len(rows)
    ]


def _overlapping(low: Floats, high: Floats) -> Iterator[tuple[Ints, Ints]]:
    """Pairs of boxes that overlap, by sweeping along the axis on which fewest do; in batches to bound memory."""
    orders = np.argsort(low, axis=0).T
    ahead = [np.searchsorted(low[o, k], high[o, k], side="right") - np.arange(len(o)) - 1 for k, o in enumerate(orders)]
    axis = int(np.argmin([counts.sum() for counts in ahead]))
    order, counts = orders[axis], ahead[axis]
    if counts.sum() > PAIRS_AT_ONCE:  # halve a large model, or the work would grow faster than its size
        k = int(np.ptp(low, axis=0).argmax())
        cut = np.median(low[:, k])
        near, far = np.flatnonzero(low[:, k] < cut), np.flatnonzero(high[:, k] >= cut)
        if max(len(near), len(far)) < 0.8 * len(low):
            yield from ((near[i], near[j]) for i, j in _overlapping(low[near], high[near]))
            for i, j in _overlapping(low[far], high[far]):
                new = np.maximum(low[far[i], k], low[far[j], k]) >= cut
                yield far[i[new]], far[j[new]]
            return
    for batch in np.array_split(np.arange(len(order)), 1 + counts.sum() // PAIRS_AT_ONCE):
        row, place = runs(counts[batch])
        i, j = order[batch[row]], order[batch[row] + 1 + place]
        for k in {0, 1, 2} - {axis}:
            keep = (low[i, k] <= high[j, k]) & (low[j, k] <= high[i, k])
            i, j = i[keep], j[keep]
        yield np.minimum(i, j), np.maximum(i, j)


def _connected(layout: Layout) -> Ints:
    """A code for each pair of joints that a guide, a link or a member ties together."""
    ties = [*layout.guides.items(), *((a, b) for a, followers in layout.links.items() for b in followers)]
    guides = [[layout.joint_index[a], layout.joint_index[b]] for a, b in ties]
    a, b = np.vstack([layout.ends, np.array(guides, dtype=int).reshape(-1, 2)]).T
    return np.concatenate([a * len(layout.xyz) + b, b * len(layout.xyz) + a])


def _duplicate_joints(layout: Layout) -> Ints:
    found = np.vstack(
        [np.column_stack(pair) for pair in _overlapping(layout.xyz - SAME_POINT / 2, layout.xyz + SAME_POINT / 2)]
    )
    return found[~np.isin(found @ [len(layout.xyz), 1], _connected(layout))]


def _meeting_members(layout: Layout) -> tuple[Ints, Ints]:
    """Pairs of members that overlap along one line, and pairs whose axes meet away from any shared joint."""
    first = np.searchsorted(layout.segments.member, np.arange(len(layout.length)))
    sizes = layout.table[layout.segments.section[first], 1]
    depth, hollow = (sizes[:, Properties._fields.index(name)] for name in ("depth", "hollow"))
    reach = np.maximum(depth / 4, SAME_POINT)
    boxes = layout.tips.min(axis=1) - reach[:, None], layout.tips.max(axis=1) + reach[:, None]
    # A wishbone lies on the pile that it ties on purpose.
    slides = np.array(list(map(is_wishbone, layout.members)), dtype=bool)
    connected, duplicates, crossings = _connected(layout), [], []
    for i, j in _overlapping(*boxes):
        u, v, start = layout.axes[i, 0], layout.axes[j, 0], layout.tips[j, 0] - layout.tips[i, 0]
        cos, along_i, along_j = (u * v).sum(axis=1), (start * u).sum(axis=1), -(start * v).sum(axis=1)
        parallel = 1 - cos**2 < 1e-6
        s = np.clip((along_i + cos * along_j) / np.where(parallel, np.inf, 1 - cos**2), 0, layout.length[i])
        t = np.clip(along_j + cos * s, 0, layout.length[j])
        s = np.clip(along_i + cos * t, 0, layout.length[i])
        touch = np.linalg.norm(start + t[:, None] * v - s[:, None] * u, axis=1) < np.minimum(reach[i], reach[j])

        far = along_i + cos * layout.length[j]
        shared = np.minimum(np.maximum(along_i, far), layout.length[i]) - np.maximum(np.minimum(along_i, far), 0)
        thinner = np.pi * np.minimum(depth[i], depth[j]) ** 2 / 4
        nested = thinner < 1.01 * np.maximum(hollow[i], hollow[j])  # a pile in a leg
        same_joints = (np.sort(layout.ends[i]) == np.sort(layout.ends[j])).all(axis=1)
        doubled = touch & parallel & (shared > SAME_POINT) & (same_joints | ~nested) & ~slides[i] & ~slides[j]
        duplicates.append(np.column_stack([i, j])[doubled])

        inside = (np.minimum(s, layout.length[i] - s) > reach[i]) | (np.minimum(t, layout.length[j] - t) > reach[j])
        keep = touch & ~parallel & inside & layout.structural[i] & layout.structural[j]
        i, j, s, t = i[keep], j[keep], s[keep], t[keep]
        a, b = layout.ends[i, (2 * s > layout.length[i]) * 1], layout.ends[j, (2 * t > layout.length[j]) * 1]
        close = np.linalg.norm(layout.xyz[a] - layout.xyz[b], axis=1) < depth[i] + depth[j]
        joined = (layout.ends[i, :, None] == layout.ends[j, None, :]).any(axis=(1, 2))
        crossings.append(np.column_stack([i, j])[~joined & ~(close & np.isin(a * len(layout.xyz) + b, connected))])
    return np.unique(np.vstack(duplicates), axis=0), np.unique(np.vstack(crossings), axis=0)


def _kinks(layout: Layout) -> Ints:
    """Joints where a member almost, but not quite, runs on into another."""
    order = np.argsort(layout.ends.ravel())
    joint, other = layout.ends.ravel()[order], layout.ends[:, ::-1].ravel()[order]
    arm = layout.xyz[other] - layout.xyz[joint]
    i, j = pairs(joint, joint)
    cross, dot = np.linalg.norm(np.cross(arm[i], arm[j]), axis=1), (arm[i] * arm[j]).sum(axis=1)
    onward = (dot < 0) & (np.degrees(np.arctan2(cross, -dot)) < KINK_ANGLE)
    # Diagonals each end on a leg, so it is by chance that one nearly lines up with that beyond the leg.
    role = layout.role[order // 2]
    ends_on_leg = np.isin(joint, joint[role == "leg"]) & (role == "brace")
    diagonal = ends_on_leg & (np.abs(arm[:, 2]) > np.sin(np.radians(5)) * np.linalg.norm(arm, axis=1))
    onward &= ~(diagonal[i] & diagonal[j])
    i, j = i[onward], j[onward]
    straight = cross[onward] / np.linalg.norm(arm[i] - arm[j], axis=1) < KINK_OFFSET
    return np.unique(joint[i[~np.isin(i, i[straight]) & ~np.isin(j, i[straight])]])

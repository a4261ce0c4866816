"""Initial bows: a half sine on each straight run of members, turned the way that the loads bend it."""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from jacket.analysis.pushover.damage import run_bows
from jacket.analysis.pushover.frame import CollapseFrame, with_members
from jacket.arrays import Bools, Floats, Ints
from jacket.frame.collapse.chords import rotations

STRAIGHT = np.cos(np.radians(1.0))  # members that meet within this are in line
UNBENT = 1e-3  # bending strain under this share of the axial strain gives the bow no direction


def straight_runs(frame: CollapseFrame) -> Ints:
    """A label for each member. A run passes the joints at which two members meet in line, and nothing else holds."""
    layout, count = frame.structure.layout, len(frame.present)
    held = np.zeros(len(layout.xyz), dtype=bool)
    linked = [name for leader, others in layout.links.items() for name in (leader, *others)]
    named = (*layout.supports, *layout.guides, *layout.guides.values(), *linked)
    held[[layout.joint_index[name] for name in named]] = True
    for plates in layout.plates:
        held[plates.joints] = True
    bearing = _without_stubs(layout.ends, frame.present, held)
    on_frame = np.bincount(layout.ends[bearing].ravel(), minlength=len(held)) >= 2
    member, end = np.nonzero(frame.present[:, None] & (bearing[:, None] | ~on_frame[layout.ends]))
    joint = layout.ends[member, end]
    plain = (np.bincount(joint, minlength=len(held)) == 2) & ~held
    plain[joint[frame.structure.elements.beams.released.reshape(-1, 2, 6)[member, end].any(axis=1)]] = False
    order = np.argsort(joint, kind="stable")
    a, b = order[plain[joint[order]]].reshape(-1, 2).T
    outward = layout.axes[member, 0] * (1 - 2 * end)[:, None]
    in_line = -(outward[a] * outward[b]).sum(axis=1) > STRAIGHT
    graph = sparse.coo_array((np.ones(in_line.sum()), (member[a[in_line]], member[b[in_line]])), shape=(count, count))
    return connected_components(graph, directed=False)[1]


def _without_stubs(ends: Ints, present: Bools, held: Bools) -> Bools:
    """The members that lead to more than a free end. A stub or a bracket does not brace what it hangs from."""
    while True:
        free = (np.bincount(ends[present].ravel(), minlength=len(held)) == 1) & ~held
        if not (stubs := present & free[ends].any(axis=1)).any():
            return present
        present = present & ~stubs


def bowed(frame: CollapseFrame, strains: list[Floats], bow: float) -> CollapseFrame:
    """`strains` are those of the sections in a linear analysis, batch by batch."""
    if not frame.system.members:
        return frame
    layout, batches, run = frame.structure.layout, frame.system.members, straight_runs(frame)
    leader = np.unique(run, return_index=True)[1]
    axes = layout.axes[leader]
    along = ((layout.tips - layout.tips[leader[run], :1]) @ axes[run, 0, :, None])[..., 0]
    start, end = np.full(len(leader), np.inf), np.full(len(leader), -np.inf)
    np.minimum.at(start, run, along.min(axis=1))
    np.maximum.at(end, run, along.max(axis=1))
    length = (end - start)[run]
    at_ends = np.pi * (along - start[run, None]) / length[:, None]  # the sine's angle
    rate = (at_ends[:, 1] - at_ends[:, 0]) / layout.length
    angles = [at_ends[batch.index, :1] + rate[batch.index, None] * batch.position for batch in batches]

    bent, noise, flexible = np.zeros((len(leader), 2)), np.zeros(len(leader)), np.zeros((len(leader), 2, 2))
    pins = frame.structure.elements.beams.released.reshape(-1, 2, 6)[..., [5, 4]].sum(axis=1)
    for batch, strain, angle in zip(batches, strains, angles, strict=True):
        own, weight = run[batch.index], batch.weight * np.sin(angle)
        to_run = axes[own, 1:] @ layout.axes[batch.index, 1:].mT
        np.add.at(bent, own, -(to_run @ (weight[:, None] @ strain[..., 1:]).mT)[..., 0])
        reach = batch.safe[:, 1].reshape(weight.shape)
        np.add.at(noise, own, (weight * (np.abs(strain[..., 0]) / reach + np.abs(strain[..., 1:]).sum(axis=2))).sum(1))
        compliance = np.linalg.inv(batch.elastic[..., 1:, 1:]) * (weight * batch.weight)[..., None, None]
        pinned = to_run * np.sqrt(2.0 ** pins[batch.index])[:, None]  # each pinned end about halves the buckling load
        np.add.at(flexible, own, pinned @ compliance.sum(axis=1) @ pinned.mT)
    direction = (_directions(bent, noise, flexible)[:, None] @ axes[:, 1:])[run, 0]
    crest = run_bows(layout, run, length, bow)[:, None] * direction

    changed = []
    for batch, angle in zip(batches, angles, strict=True):
        i, chords = batch.index, batch.chords
        own = crest[i] * ~chords.stays[:, None]
        rise = np.diff(np.sin(at_ends[i]), axis=1)
        span = chords.span + own * rise  # the joints within a run move onto its bow
        span *= (layout.length[i] / np.linalg.norm(span, axis=1))[:, None]
        turn = rotations(np.cross(chords.axes[:, 0], span / layout.length[i, None]))[0] + np.eye(3)
        turned = chords.axes @ turn.mT
        span = turned[:, 0] * layout.length[i, None]
        slope = (rate[i, None] * np.cos(angle) - rise / layout.length[i, None]) * batch.weight
        initial = ((chords.axes[:, 1:] @ own[..., None]) * slope[:, None]).reshape(len(i), 1, -1)
        changed.append(
            replace(batch, chords=chords._replace(span=span, axes=turned), bow=(initial @ batch.slopes)[:, 0])
        )
    return with_members(frame, changed)


def _directions(bent: Floats, noise: Floats, flexible: Floats) -> Floats:
    """Along y and z. A run that is weaker one way has the whole bow that way, besides its share the other way."""
    size = np.linalg.norm(bent, axis=1, keepdims=True)
    is_bent = size > UNBENT * noise[:, None] + 1e-30
    direction = np.where(is_bent, bent / np.where(is_bent, size, 1.0), 0.0)
    values, vectors = np.linalg.eigh(flexible)
    uneven, weak = values[:, 1:] > 1.05 * values[:, :1], vectors[..., 1]
    share = (direction * weak).sum(axis=1, keepdims=True)
    whole = direction + (np.where(share < -1e-6, -1.0, 1.0) - share) * weak
    return np.where(uneven, whole, np.where(is_bent, direction, [0.0, -1.0]))

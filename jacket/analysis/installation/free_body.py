"""Just enough restraints to solve a body that hangs or floats. Its loads balance, so they must carry nothing."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.loose_parts import require_one_piece
from jacket.arrays import Bools, Floats
from jacket.model.parts import linked_pairs
from jacket.model.supports import Support, own_axes
from jacket.statics.nodes import link_nodes

STIFF = 1e11  # N/m and N m/rad; any value gives the same forces
IN_PLANE = 1e-6  # slings this near to one plane hold the body as two would


def upright_axes(up: Floats) -> Floats:
    """Rows: two level directions, the first as near to the model's x as can be (else y), and then `up`."""
    first = np.eye(3)[0 if abs(up[0]) < 0.9 else 1]
    first = first - (first @ up) * up
    first /= np.linalg.norm(first)
    return np.array([first, np.cross(up, first), up])


def dummy_restraints(bare: Bare, slings: Mapping[str, Support] | None = None) -> dict[str, Support]:
    """All the supports of a body: its `slings`, each a spring along its own z, and a restraint for each motion left.

    That is six with no slings, three with three or more to one hook, and four with two. They go far apart, on the
    stiffest joints. Only where those give no lever, as on a single beam, is a joint held from turning.
    """
    require_one_piece(bare)
    layout, slings = bare.layout, dict(slings or {})
    arms = (layout.xyz - bare.centre) / np.ptp(layout.xyz, axis=0).max()
    points, axes = [layout.joint_index[name] for name in slings], np.tile(upright_axes(bare.up), (len(arms), 1, 1))
    axes[points] = np.reshape([own_axes(one) for one in slings.values()], (-1, 3, 3))
    # How far each joint moves in each of its six directions, in each of the body's six rigid motions.
    moves = np.zeros((len(arms), 6, 6))
    moves[:, :3, :3], moves[:, :3, 3:], moves[:, 3:, 3:] = axes, np.cross(arms[:, None], axes), axes
    _, sizes, motions = np.linalg.svd(np.vstack([moves[points, 2], np.zeros(6)]))
    free = moves @ motions[(sizes > IN_PLANE).sum() :].T

    merit = np.outer(_stiffness(bare) * _can_be_held(bare), [1, 1, 0.1 if slings else 1, 1e-3, 1e-3, 1e-3])
    merit[points] = [1e-6, 1e-6, 0, 1e-9, 1e-9, 1e-9]  # only if there is no other joint
    held = np.zeros(merit.shape, dtype=bool)
    for _ in range(free.shape[2]):
        score = merit * np.linalg.norm(free, axis=2)
        best = np.unravel_index(score.argmax(), score.shape)
        if score[best] < 1e-13:
            break  # the solver names what is still loose
        held[best], stopped = True, free[best] / np.linalg.norm(free[best])
        free = free - (free @ stopped)[..., None] * stopped

    supports = dict(slings)
    for joint in np.flatnonzero(held.any(axis=1)):
        name, (x, _, z) = layout.joint_names[joint], axes[joint].tolist()
        support = slings.get(name, Support(spring_axes=(tuple(x), tuple(z))))
        supports[name] = replace(support, springs=tuple(np.where(held[joint], STIFF, support.springs).tolist()))
    return supports


def dummy_share(bare: Bare, cases: Iterable[CaseResult], slings: Mapping[str, Support] | None = None) -> float:
    """The largest reaction of a dummy restraint, over the weight. A moment counts as a force at the body's size."""
    size, slings, largest = np.ptp(bare.layout.xyz, axis=0).max(), slings or {}, 0.0
    for case in cases:
        for name, reaction in case.reactions.items():
            force = own_axes(slings[name])[:2] @ reaction.max[:3] if name in slings else reaction.max[:3]
            largest = max(largest, float(np.linalg.norm(force)), float(np.linalg.norm(reaction.max[3:]) / size))
    return largest / (bare.mass * bare.gravity)


def _can_be_held(bare: Bare) -> Bools:
    """Joints of the frame itself. One that is guided or linked follows another, so it is a last resort."""
    layout, model = bare.layout, bare.model
    tied = {*model.guides, *model.guides.values(), *(joint for pair in linked_pairs(model.links) for joint in pair)}
    structural = link_nodes(layout).structural
    own = structural & np.array([name not in tied for name in layout.joint_names])
    return own if own.any() else structural & (np.arange(len(own)) == structural.argmax())


def _stiffness(bare: Bare) -> Floats:
    """A rough measure for each joint, up to 1: the steel that meets there, with a loose end counted for little."""
    layout = bare.layout
    first = np.searchsorted(layout.segments.member, np.flatnonzero(layout.structural))
    ends, count = layout.ends[layout.structural].ravel(), len(layout.xyz)
    area = np.bincount(ends, layout.property_at("area", first, layout.segments.start[first]).repeat(2), count)
    steel = area * np.where(np.bincount(ends, minlength=count) >= 3, 1.0, 0.1)
    return np.maximum(steel / max(steel.max(), 1e-30), 0.01)

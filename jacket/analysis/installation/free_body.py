"""Just enough restraints to solve a body that hangs or floats. Its loads balance, so they must carry nothing."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.installation.bare_frame import Bare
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
    layout, slings, axes = bare.layout, dict(slings or {}), upright_axes(bare.up)
    arms = (layout.xyz - bare.centre) / np.ptp(layout.xyz, axis=0).max()
    # How far each joint moves in each of its six directions, in each of the body's six rigid motions.
    moves = np.zeros((len(arms), 6, 6))
    moves[:, :3, :3], moves[:, :3, 3:], moves[:, 3:, 3:] = axes, np.cross(arms[:, None], axes), axes
    points = [layout.joint_index[name] for name in slings]
    along = np.array([own_axes(one)[2] for one in slings.values()]).reshape(-1, 3)
    _, sizes, motions = np.linalg.svd(np.vstack([np.hstack([along, np.cross(arms[points], along)]), np.zeros(6)]))
    free = moves @ motions[(sizes > IN_PLANE).sum() :].T

    merit = np.outer(_stiffness(bare) * _can_be_held(bare), [1, 1, 0.1 if slings else 1, 1e-3, 1e-3, 1e-3])
    merit[points] = [0, 0, 0, 1e-9, 1e-9, 1e-9]
    held = np.zeros(merit.shape, dtype=bool)
    for _ in range(free.shape[2]):
        score = merit * np.linalg.norm(free, axis=2)
        best = np.unravel_index(score.argmax(), score.shape)
        if score[best] < 1e-13:
            break  # the solver names what is still loose
        held[best], stopped = True, free[best] / np.linalg.norm(free[best])
        free = free - (free @ stopped)[..., None] * stopped

    supports, turned = dict(slings), (tuple(axes[0].tolist()), tuple(axes[2].tolist()))
    for joint in np.flatnonzero(held.any(axis=1)):
        name = layout.joint_names[joint]
        if name in slings:
            rx, ry, rz = (STIFF * _nearest_axes(own_axes(slings[name]), axes[held[joint, 3:]])).tolist()
            supports[name] = replace(slings[name], springs=(*slings[name].springs[:3], rx, ry, rz))
        else:
            supports[name] = Support(springs=tuple((STIFF * held[joint]).tolist()), spring_axes=turned)
    return supports


def dummy_share(bare: Bare, cases: Iterable[CaseResult], slings: Iterable[str] = ()) -> float:
    """The largest reaction of a dummy restraint, over the weight. A moment counts as a force at the body's size."""
    size, slings, largest = np.ptp(bare.layout.xyz, axis=0).max(), set(slings), 0.0
    for case in cases:
        for name, reaction in case.reactions.items():
            force = 0.0 if name in slings else np.linalg.norm(reaction.max[:3])
            largest = max(largest, float(force), float(np.linalg.norm(reaction.max[3:]) / size))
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


def _nearest_axes(own: Floats, wanted: Floats) -> Bools:
    """Which of a support's own axes stand in for the `wanted` ones."""
    nearest = np.argsort(-np.linalg.norm(own @ wanted.T, axis=1))[: len(wanted)]
    return np.isin(np.arange(3), nearest)

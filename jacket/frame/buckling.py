"""The elastic buckling load of a frame, as the lowest factor λ on its axial forces: (K + λ Kg) φ = 0."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh

from jacket.arrays import Floats
from jacket.frame.assembly import Frame
from jacket.frame.bowing import Bows, at_points

HIGHEST = 1e6  # a factor beyond which the compression is only rounding


class Mode(NamedTuple):
    factor: float
    movements: Floats  # (nodes, 6)
    bow: Floats  # (members,): the greatest distance of each from its chord
    drive: Floats  # (members,): the work of each one's compression


def buckling_mode(frame: Frame, all_bows: Sequence[Bows], tension: Floats, arms: sparse.csr_array) -> Mode | None:
    """None if no factor buckles it. `arms` is the geometric stiffness on the nodes, and `frame` is of first order.

    The unknowns are the frame's, and then shapes within the members that are scaled to unit stiffness.
    """
    pushes = [-at_points(bows, tension) / bows.weight for bows in all_bows]
    noise = 1e-9 * np.abs(tension).max(initial=0.0)
    if not (tension < -noise).any() and not (arms.diagonal() < -noise).any():
        return None
    gather, links, free = frame.gather[:, frame.free], frame.links[:, frame.free], len(frame.free)
    K, on_arms = sparse.csr_array(frame.stiffness + frame.springs)[frame.free][:, frame.free], links.T @ arms @ links
    starts = np.cumsum([free, *(push.size for push in pushes)])

    def rises(x: Floats) -> list[Floats]:
        """ω θ at every point."""
        ends = gather @ x[:free]
        return [
            (ends[bows.ends][:, None] @ bows.fixed_end)[:, 0]
            + (bows.root @ x[a:b].reshape(len(bows.root), -1, 1))[..., 0]
            for bows, a, b in zip(all_bows, starts[:-1], starts[1:], strict=True)
        ]

    def softening(x: Floats) -> Floats:
        ends, inner = np.zeros(gather.shape[0]), []
        for bows, push, rise in zip(all_bows, pushes, rises(x), strict=True):
            ends[bows.ends] = (bows.fixed_end @ (push * rise)[:, :, None])[..., 0]
            inner.append(((push * rise)[:, None] @ bows.root).ravel())
        return np.concatenate([gather.T @ ends - on_arms @ x[:free], *inner])

    def stiffness(x: Floats) -> Floats:
        return np.concatenate([K @ x[:free], x[free:]])

    def flexibility(x: Floats) -> Floats:
        return np.concatenate([frame.factor.solve(x[:free, None])[:, 0], x[free:]])

    def shifted(x: Floats) -> Floats:  # the tolerance is relative, so it could never be met at 1/λ = 0
        return softening(x) + 1e-3 * stiffness(x)

    size = int(starts[-1])
    A, M, inverse = (LinearOperator((size, size), f, dtype=float) for f in (shifted, stiffness, flexibility))
    start = flexibility(softening(np.random.default_rng(0).standard_normal(size)))
    if not start.any():
        return None
    x = eigsh(A, 1, M, Minv=inverse, which="LA", v0=start, tol=1e-4, ncv=min(size, 16))[1][:, 0]
    if (used := float(x @ softening(x) / (x @ stiffness(x)))) < 1 / HIGHEST:
        return None
    bow, drive = np.zeros((2, gather.shape[0] // 12))
    for bows, push, rise in zip(all_bows, pushes, rises(x), strict=True):
        np.add.at(drive, bows.member, (push * rise**2).sum(axis=1))
        steps, weight = (values.reshape(len(rise), bows.ends.shape[1] // 4, -1) for values in (rise, bows.weight))
        chord = steps.sum(axis=2, keepdims=True) / weight.sum(axis=2, keepdims=True)
        np.maximum.at(bow, bows.member, np.abs(np.cumsum(steps - chord * weight, axis=2)).max(axis=(1, 2)))
    return Mode(1 / used, (links @ x[:free]).reshape(-1, 6), bow, drive)

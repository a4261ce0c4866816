"""The elastic buckling load of a frame, as the lowest factor λ on its axial forces: (K + λ Kg) φ = 0.

The unknowns are the frame's, and then shapes within the members that are scaled to unit stiffness.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from jacket.arrays import Floats
from jacket.frame.assembly import Frame, with_p_delta
from jacket.frame.bowing import Bows, at_points, bowing_stiffness, end_stiffness
from jacket.frame.solver import Mechanism

HIGHEST = 1e6  # a factor beyond which the compression is only rounding
LARGE = 100_000  # unknowns from which the search ends sooner, with the factor still good to 0.1 %
Operator = Callable[[Floats], Floats]


class Mode(NamedTuple):
    factor: float
    movements: Floats  # (nodes, 6)
    bow: Floats  # (members,): the greatest distance of each from its chord
    drive: Floats  # (members,): the work of each one's compression


@dataclass(frozen=True, eq=False)
class _Problem:
    frame: Frame
    bows: Sequence[Bows]
    tension: Floats
    arms: sparse.csr_array
    pushes: list[Floats]  # -N/ω
    gather: sparse.csr_array  # these three are on the frame's free unknowns
    K: sparse.csr_array
    on_arms: sparse.csr_array

    def split(self, x: Floats) -> list[Floats]:
        return np.split(x, np.cumsum([len(self.frame.free), *(push.size for push in self.pushes)])[:-1])

    def rises(self, x: Floats) -> list[Floats]:
        """ω θ at every point."""
        outer, *inner = self.split(x)
        ends = self.gather @ outer
        return [
            (ends[bows.ends][:, None] @ bows.fixed_end)[:, 0] + (bows.root @ q.reshape(len(bows.root), -1, 1))[..., 0]
            for bows, q in zip(self.bows, inner, strict=True)
        ]

    def loads(self, shears: list[Floats]) -> Floats:
        """The transpose of `rises`."""
        ends, inner = np.zeros(self.gather.shape[0]), []
        for bows, g in zip(self.bows, shears, strict=True):
            ends[bows.ends] = (bows.fixed_end @ g[:, :, None])[..., 0]
            inner.append((g[:, None] @ bows.root).ravel())
        return np.concatenate([self.gather.T @ ends, *inner])

    def softening(self, x: Floats) -> Floats:
        """-Kg x."""
        loads, free = self.loads([a * b for a, b in zip(self.pushes, self.rises(x), strict=True)]), self.K.shape[0]
        loads[:free] -= self.on_arms @ x[:free]
        return loads

    def stiffness(self, x: Floats, shift: float = 0.0) -> Floats:
        """(K + shift Kg) x."""
        loads = np.concatenate([self.K @ x[: self.K.shape[0]], x[self.K.shape[0] :]])
        return loads - shift * self.softening(x) if shift else loads

    def flexibility(self, shift: float) -> Operator:
        """The inverse of that. Raises Mechanism if the shift is past the buckling factor."""
        frame, free = self.frame, len(self.frame.free)
        if not shift:
            return lambda r: np.concatenate([frame.factor.solve(r[:free, None])[:, 0], r[free:]])
        stiffnesses = [bowing_stiffness(bows, shift * self.tension) for bows in self.bows]
        added = end_stiffness(self.bows, stiffnesses, self.gather.shape[0] // 12)
        shifted = with_p_delta(frame, added, shift * self.arms)

        def resisted(x: Floats) -> Floats:
            return self.loads([(Z @ r[:, :, None])[..., 0] for Z, r in zip(stiffnesses, self.rises(x), strict=True)])

        def solve(r: Floats) -> Floats:
            x = np.concatenate([np.zeros(free), r[free:]])
            x[:free] = shifted.factor.solve((r - resisted(x))[:free, None])[:, 0]
            x[free:] -= resisted(x)[free:]
            return x

        return solve


def buckling_mode(
    frame: Frame, all_bows: Sequence[Bows], tension: Floats, arms: sparse.csr_array, rough: bool = False
) -> Mode | None:
    """None if no factor buckles it. `arms` is the geometric stiffness on the nodes, and `frame` is of first order.

    A `rough` factor is good to a few per cent, at a third of the cost.
    """
    noise = 1e-9 * np.abs(tension).max(initial=0.0)
    if not (tension < -noise).any() and not (arms.diagonal() < -noise).any():
        return None
    links, K = frame.links[:, frame.free], sparse.csr_array(frame.stiffness + frame.springs)[frame.free][:, frame.free]
    pushes = [-at_points(bows, tension) / bows.weight for bows in all_bows]
    problem = _Problem(frame, all_bows, tension, arms, pushes, frame.gather[:, frame.free], K, links.T @ arms @ links)
    try:
        x = _lowest_shape(problem, 0.0, problem.flexibility(0.0), rough)
    except ArpackNoConvergence:  # taut members hide the mode, until the search starts from nearer to it
        x = _lowest_shape(problem, *_stable_shift(problem), rough)
    if x is None or (used := float(x @ problem.softening(x) / (x @ problem.stiffness(x)))) < 1 / HIGHEST:
        return None
    bow, drive = np.zeros((2, frame.gather.shape[0] // 12))
    for bows, push, rise in zip(all_bows, pushes, problem.rises(x), strict=True):
        np.add.at(drive, bows.member, (push * rise**2).sum(axis=1))
        steps, weight = (values.reshape(len(rise), bows.ends.shape[1] // 4, -1) for values in (rise, bows.weight))
        chord = steps.sum(axis=2, keepdims=True) / weight.sum(axis=2, keepdims=True)
        np.maximum.at(bow, bows.member, np.abs(np.cumsum(steps - chord * weight, axis=2)).max(axis=(1, 2)))
    return Mode(1 / used, (links @ x[: len(frame.free)]).reshape(-1, 6), bow, drive)


def _lowest_shape(problem: _Problem, shift: float, flexibility: Operator, rough: bool) -> Floats | None:
    """By Lanczos's method, for the greatest 1/(λ - shift)."""
    size = len(problem.frame.free) + sum(push.size for push in problem.pushes)
    start = flexibility(problem.softening(np.random.default_rng(0).standard_normal(size)))
    if shift >= HIGHEST or not start.any():
        return None
    operators = problem.softening, partial(problem.stiffness, shift=shift), flexibility
    A, M, inverse = (LinearOperator((size, size), one, dtype=float) for one in operators)
    tolerance, vectors = (0.1, 8) if rough else (1e-3 if size > LARGE else 1e-4, 16)
    restarts = 1000 if shift else 12
    return eigsh(A, 1, M, Minv=inverse, which="LA", v0=start, tol=tolerance, ncv=vectors, maxiter=restarts)[1][:, 0]


def _stable_shift(problem: _Problem) -> tuple[float, Operator]:
    """The greatest power of four under the buckling factor, with the flexibility there."""
    low, high, found = -20, 11, (0.0, problem.flexibility(0.0))
    while high - low > 1:
        middle, stable = (low + high) // 2, False
        with suppress(Mechanism):
            found, stable = (4.0**middle, problem.flexibility(4.0**middle)), True
        low, high = (middle, high) if stable else (low, middle)
    return found

"""What else a collapsing frame may hold beside its members: springs, joints that fail, piles in soil."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy import sparse

from jacket.arrays import Floats, Ints


@dataclass
class Freedoms:
    """Numbers every movement: six to a node, then twelve slips to a member, then those that parts ask for."""

    nodes: int
    members: int
    added: int = 0
    ties: list[tuple[Ints, Ints, Floats]] = field(default_factory=list)  # the slip, the freedom and the share

    @property
    def count(self) -> int:
        return 6 * self.nodes + 12 * self.members + self.added

    def of_nodes(self, node: Ints) -> Ints:
        """(..., 6), in global axes. A part on these has the ground, with any prescribed movement, at its other end."""
        return 6 * node[..., None] + np.arange(6)

    def of_slips(self, member: Ints) -> Ints:
        """(members, 12): how far each end moves from its joint, in local axes. Zero unless released or in a part."""
        return 6 * self.nodes + 12 * member[:, None] + np.arange(12)

    def of_end_springs(self, member: Ints, end: Ints) -> Ints:
        """(ends, 3): the slip along local x and the turns about y and z, at end 0 (A) or 1 (B).

        A part on these is a spring in series with the member. Tension gives a slip along +x at A, and -x at B.
        """
        return 6 * self.nodes + (12 * member + 6 * end)[:, None] + np.array([0, 4, 5])

    def more(self, count: int) -> Ints:
        """New freedoms for a part's own use, such as those down a pile."""
        self.added += count
        return np.arange(self.count - count, self.count)

    def tie(self, slips: Ints, own: Ints, shares: Floats) -> None:
        """Add to slips (ends, m) their `shares` (ends, m, k) of a part's own freedoms (ends, k)."""
        slip, freedom, share = (one[shares != 0] for one in np.broadcast_arrays(slips[..., None], own[:, None], shares))
        self.ties.append((slip, freedom, share))

    def tied(self) -> sparse.csr_array:
        """From all freedoms to the same, with the ties added."""
        matrix = sparse.eye_array(self.count, format="csr")
        for slip, freedom, share in self.ties:
            matrix += sparse.csr_array((share, (slip, freedom)), shape=matrix.shape)
        return matrix


class Trial(NamedTuple):
    energy: float  # stored, and spent since the state that was committed; `force` must be its gradient
    force: Floats  # (elements, k)
    tangent: Floats  # (elements, k, k), symmetric
    state: Any = None  # whatever `commit` needs
    rigid: bool = False  # or all but so at first; damping in proportion to that would lock it once it has failed
    members: Sequence[Any] = ()  # for `commit` alone: each batch of members, with its state


class Part(Protocol):
    """Many like elements. It never changes: its history is passed in, and is None before any load."""

    @property
    def freedoms(self) -> Ints:
        """(elements, k), as numbered by `Freedoms`."""

    def trial(self, movements: Floats, history: Any) -> Trial:
        """At total movements (elements, k), reached in one step from the history."""

    def commit(self, trial: Trial) -> Any:
        """The history after a step in equilibrium. Whatever breaks should lose its strength here.

        If it has a true `hasty`, the step passed too far over something, and is taken again shorter.
        """

    def events(self, history: Any) -> Sequence[tuple[str, str]]:
        """The kind and the name of all that has happened so far. Each is reported when it first appears."""


@dataclass(frozen=True, eq=False)
class Springs:
    """Linear ones."""

    freedoms: Ints
    stiffness: Floats  # (elements, k, k)

    def trial(self, movements: Floats, history: Any) -> Trial:
        force = (self.stiffness @ movements[..., None])[..., 0]
        return Trial(float(np.vdot(force, movements)) / 2, force, self.stiffness)

    def commit(self, trial: Trial) -> Any:
        return None

    def events(self, history: Any) -> Sequence[tuple[str, str]]:
        return ()


@dataclass(frozen=True, eq=False)
class Stops:
    """Springs that bear one way only, once a gap has closed."""

    freedoms: Ints  # (elements, 1)
    stiffness: Floats
    sense: Floats  # 1 or -1: the sign of the movement that is resisted; 0 for neither
    gap: Floats
    labels: Sequence[tuple[str, str]]  # the event of each one's opening

    def trial(self, movements: Floats, history: Any) -> Trial:
        closed = self.sense * movements[:, 0] - self.gap
        k = self.stiffness * (closed >= 0) * self.sense**2
        return Trial(float(k @ closed**2) / 2, (k * closed * self.sense)[:, None], k[:, None, None], closed < 0)

    def commit(self, trial: Trial) -> Any:
        return trial.state

    def events(self, history: Any) -> Sequence[tuple[str, str]]:
        return [] if history is None else [self.labels[i] for i in np.flatnonzero(history & (self.gap == 0)).tolist()]

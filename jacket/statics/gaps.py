"""Members that carry force one way only, and supports that lift off.

The frame is factorised once with every gap closed. A slack member is then one that has been given a change of
length, and a lifted support one that has been given a rise, each just enough to cancel its force.
"""

from dataclasses import dataclass, field
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from jacket.arrays import Bools, Floats, Ints
from jacket.errors import InputError, gathered
from jacket.frame.assembly import Frame, solve
from jacket.frame.beams import N
from jacket.geometry.layout import Layout
from jacket.model.supports import own_axes
from jacket.statics.p_delta import mean_along
from jacket.statics.response import Responder, Response, imposed_response

MOST_GAPS = 2000
UP = 2
AT_ONCE = 64  # unit openings solved together


class Coupling(NamedTuple):
    """What unit openings do, with the pile heads held."""

    gaps: Floats  # (gaps, gaps): the forces in the gaps
    heads: Floats  # (6 piles, gaps): the reactions at the pile heads


@dataclass(frozen=True, eq=False)
class Gaps:
    """The members come first, then the supports. A gap's force is positive in the sense that it can carry."""

    names: list[str]
    loose: Bools  # carries nothing either way
    clearance: Floats  # the opening when nothing is loaded
    own_stiffness: Floats  # against opening, were the rest of the frame rigid
    member_force: sparse.csr_array  # from the axial forces at the stations
    supports: Ints  # their rows among the supports
    pushes: Floats  # (supports, 3): the direction of each
    fixed_end: sparse.csc_array  # (12 members, gaps), of unit openings
    imposed: sparse.csc_array  # (6 nodes, gaps), of unit openings
    from_start: sparse.csr_array  # from the members' end forces at A to the gaps' forces
    coupling: WeakKeyDictionary[Frame, Coupling] = field(default_factory=WeakKeyDictionary)


def one_way_parts(layout: Layout) -> tuple[list[str], list[str]]:
    """The names of such members, and of such supports."""
    return (
        [layout.member_names[i] for i in np.flatnonzero(layout.structural) if layout.members[i].carries != "both"],
        [joint for joint, support in layout.supports.items() if support.lifts_off],
    )


def linearity_warnings(layout: Layout) -> list[str]:
    """For an analysis that can only be linear."""
    members, supports = one_way_parts(layout)
    subject = "the dynamic and fatigue responses are linear, so in them these parts never go slack or lift off"
    return [gathered(subject, members + supports)] if members or supports else []


def find_gaps(responder: Responder) -> Gaps | None:
    structure, layout = responder.structure, responder.structure.layout
    names, joints = one_way_parts(layout)
    if not (count := len(names) + len(joints)):
        return None
    if count > MOST_GAPS:
        raise InputError(f"more than the limit of {MOST_GAPS:,} one-way members and supports", "members")
    records = [layout.members[layout.member_index[name]] for name in names]
    members = np.array([layout.member_index[name] for name in names], dtype=int)
    freedoms = 6 * np.array([layout.joint_index[joint] for joint in joints], dtype=int)[:, None] + np.arange(3)
    pushes = np.array([own_axes(layout.supports[joint])[UP] for joint in joints]).reshape(-1, 3)
    tension = np.array([-1.0 if member.carries == "compression" else 1.0 for member in records])
    of_members, of_supports = np.arange(len(names)), np.arange(len(names), count)

    # A tie opens by getting shorter, and a strut by getting longer.
    fixed_end = -tension[:, None] * structure.elements.fixity[members, :, N]
    rows = 12 * members[:, None] + np.arange(12)
    frame, member_count = structure.frame, len(layout.length)
    sprung = np.array([layout.supports[joint].springs[UP] for joint in joints])
    return Gaps(
        names=names + joints,
        loose=np.array([member.carries == "none" for member in records] + [False] * len(joints)),
        clearance=np.array([member.gap for member in records] + [0.0] * len(joints)),
        own_stiffness=np.append(
            structure.elements.stiffness[members, N, N],
            np.where(sprung > 0, sprung, np.maximum(frame.stiffness.diagonal()[freedoms[:, UP]], 1.0)),
        ),
        member_force=sparse.csr_array(
            sparse.diags_array(tension) @ mean_along(responder.cuts.stations, layout.length)[members]
        ),
        supports=np.array([list(layout.supports).index(joint) for joint in joints], dtype=int),
        pushes=pushes,
        fixed_end=sparse.csc_array(
            (fixed_end.ravel(), (rows.ravel(), of_members.repeat(12))), shape=(12 * member_count, count)
        ),
        imposed=sparse.csc_array(
            (pushes.ravel(), (freedoms.ravel(), of_supports.repeat(3))), shape=(frame.stiffness.shape[0], count)
        ),
        from_start=sparse.csr_array((-tension, (of_members, 6 * members + N)), shape=(len(names), 6 * member_count)),
    )


def gap_forces(gaps: Gaps, response: Response) -> Floats:
    """(positions, gaps). A member's is its mean axial force, so that a slack one hangs from both its ends."""
    pushed = np.einsum("sd,sdp->sp", gaps.pushes, response.reactions[gaps.supports, :3])
    return np.vstack([gaps.member_force @ response.forces[N], pushed]).T


def coupling_of(gaps: Gaps, frame: Frame, head_freedoms: Ints) -> Coupling:
    if frame not in gaps.coupling:
        lifting = sparse.csr_array(gaps.imposed[:, len(gaps.names) - len(gaps.supports) :])[frame.supported].T
        heads = np.searchsorted(frame.supported, head_freedoms)
        columns = []
        for part in (slice(first, first + AT_ONCE) for first in range(0, len(gaps.names), AT_ONCE)):
            unit = solve(frame, gaps.fixed_end[:, part].toarray(), imposed=gaps.imposed[:, part].toarray())
            in_members = gaps.from_start @ unit.start_forces.reshape(gaps.from_start.shape[1], -1)
            columns.append(np.vstack([in_members, lifting @ unit.reactions, unit.reactions[heads]]))
        own, at_heads = np.vsplit(np.hstack(columns), [len(gaps.names)])
        gaps.coupling[frame] = Coupling((own + own.T) / 2, at_heads)
    return gaps.coupling[frame]


def opening_response(gaps: Gaps, responder: Responder, opened: Floats, head_freedoms: Ints, heads: Floats) -> Response:
    """To openings (positions, gaps) and movements of the pile heads (positions, 6 piles)."""
    imposed = gaps.imposed @ opened.T
    imposed[head_freedoms] = heads.T
    return imposed_response(responder, imposed, gaps.fixed_end @ opened.T)

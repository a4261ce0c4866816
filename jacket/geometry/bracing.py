"""The length over which each member can buckle, about each of its axes.

A joint braces a member only in the directions in which something else there holds it, so a member that is
split by joints with nothing on them buckles over the whole run. Two braces that cross hold each other out of
their plane only while one is in tension, so an X brace has a second, longer run for when that is not so.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from jacket.arrays import Bools, Floats, Ints, pairs
from jacket.frame.shells import shell_normals
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.model.supports import as_support, held_flags, spring_matrix

HOLDS = np.sin(np.radians(15)) ** 2  # a member at less than 15 degrees does not hold another sideways
CONVERGES = np.sin(np.radians(3)) ** 2  # at which its axial stiffness still outweighs a slender member's bending
MUCH_STIFFER = 5.0  # in second moment of area


@dataclass(frozen=True, eq=False)
class Bracing:
    """By member; a pair is for buckling about local y and z."""

    length: Floats
    inertia: Floats  # of the uniform column with the same Euler load as the whole run
    in_x_brace: Bools
    free_end: Bools  # it is, or is part of, a cantilever
    sways: Bools  # it stands in a storey with no diagonals, as the leg of a portal does
    along: Floats  # where its two ends lie, as shares of its run for buckling about z


@dataclass(frozen=True, eq=False)
class Crossings:
    """The X braces, for when the other diagonal does not hold them."""

    length: Floats  # (members, 2), as in `Bracing`; zero where it is no longer than usual
    inertia: Floats
    member: Ints  # these two are pairs: a member, and an end of a diagonal that must pull in order to hold it
    held_by: Ints


class Framing(NamedTuple):
    bracing: Bracing
    crossings: Crossings
    inside_legs: Floats  # (members, 2): how much of a diagonal's run lies within the legs at its ends
    secondary: Bools  # level, and spanning between other braces


def find_bracing(layout: Layout, ends: MemberEnds) -> Framing:
    held, (i, j) = _held_from_outside(layout, ends), ends.neighbours()
    restraint, holds, dangling = _restraint(layout, ends, held)

    through = (
        (ends.partner >= 0)
        & (layout.role[ends.member] == "brace")
        & layout.round[layout.segments.section[ends.segment]]
    )
    alike = np.maximum(ends.diameter[i], ends.diameter[j]) < 1.5 * np.minimum(ends.diameter[i], ends.diameter[j])
    crosses = holds & through[i] & through[j] & alike
    crossing = np.isin(np.arange(len(through)), i[crosses])

    run = _runs(layout, ends, restraint, (ends.partner >= 0) & ~crossing)
    length, in_x = _summed(run, layout.length[:, None]), np.isin(run, run[ends.member[crossing]]).sum(axis=1) > 0
    inertia, along = _along_runs(layout, run)
    bracing = Bracing(length, inertia, in_x, dangling, _sways(layout, held) & ~dangling, along)

    whole = _runs(layout, ends, restraint, ends.partner >= 0)
    full = _summed(whole, layout.length[:, None])
    full[full < 1.001 * length] = 0.0
    # A diagonal must pull if it crosses this member's whole run anywhere that nothing else holds.
    i, j = i[crosses], j[crosses]
    own, onward = whole[ends.member[i]], whole[ends.member[ends.partner[i]]]
    pair, axis = np.nonzero((own[:, :, None] == onward[:, None, :]).any(axis=2))  # a rolled half's y may be its z
    order = np.argsort(labels := whole[ends.member[i[pair]], axis])
    member, own_axis = np.nonzero(full)
    row, place = pairs(whole[member, own_axis], labels[order])
    crossings = Crossings(full, _along_runs(layout, whole)[0], *np.unique([member[row], j[pair[order[place]]]], axis=1))
    return Framing(bracing, crossings, *_end_conditions(layout, ends, run, in_x))


def _restraint(layout: Layout, ends: MemberEnds, held: Floats) -> tuple[Floats, Bools, Bools]:
    """For each end, the sum of d dᵀ over all that holds it; which of its neighbours do; and the members that dangle."""
    dangling = _dangling(ends, held.trace(axis1=1, axis2=2) > 0, len(layout.length))
    i, j = ends.neighbours()
    two_way = np.array([one.carries == "both" for one in layout.members], dtype=bool)
    holds = (j != ends.partner[i]) & (two_way & ~dangling)[ends.member[j]]  # a slack member holds nothing
    restraint = held[ends.joint]
    np.add.at(restraint, i[holds], ends.outward[j[holds], :, None] * ends.outward[j[holds], None, :])
    return restraint, holds, dangling


def whole_runs(layout: Layout, ends: MemberEnds, may_run_on: Bools) -> tuple[Ints, Floats, Bools]:
    """The runs with no help from an X's crossing, what holds each end rigidly, and what dangles."""
    held = _held_from_outside(layout, ends)
    for leader, followers in layout.links.items():
        body = [layout.joint_index[joint] for joint in (leader, *followers)]
        held[body] += np.eye(3) * ((np.isin(body, ends.joint) | held[body].any(axis=(1, 2))).sum() > 1)
    restraint, holds, dangling = _restraint(layout, ends, held)
    # A much stiffer member holds it by bending, as a girder does a stringer.
    at, (i, j) = (ends.segment, ends.side * layout.length[ends.member]), ends.neighbours()
    inertia = np.maximum(layout.property_at("iy", *at), layout.property_at("iz", *at))
    carries = holds & ~ends.wishbone[j] & (inertia[j] > MUCH_STIFFER * np.maximum(inertia, inertia[ends.partner])[i])
    may_run_on = may_run_on & ~np.isin(np.arange(len(inertia)), i[carries])
    # So do members that converge on it from all round, as the chords of a flare boom do at its tip.
    across = np.eye(3) - ends.outward[:, :, None] * ends.outward[:, None, :]
    may_run_on &= np.linalg.eigvalsh(across @ restraint @ across)[:, 1] <= CONVERGES
    may_run_on &= may_run_on[ends.partner]
    # A support may be a spring, and a conductor's guide is only as stiff as the bracing that carries it.
    gives = np.isin(ends.joint, [layout.joint_index[joint] for joint in (*layout.supports, *layout.guides)])
    rigidly = (restraint - held[ends.joint] * gives[:, None, None]) * (layout.role[ends.member] != "conductor")[
        :, None, None
    ]
    return _runs(layout, ends, restraint, may_run_on), rigidly, dangling


def _runs(layout: Layout, ends: MemberEnds, restraint: Floats, may_run_on: Bools) -> Ints:
    """A label for each (member, axis), shared by those that buckle together. Buckling about y is a movement along z."""
    on, count, movement = np.flatnonzero(may_run_on), len(layout.length), layout.axes[:, [2, 1]]
    here, there = movement[ends.member[on]], movement[ends.member[ends.partner[on]]]
    strength, directions = np.linalg.eigh(here @ restraint[on] @ here.mT)
    end, axis = np.nonzero((directions**2 * (strength > HOLDS)[:, None, :]).sum(axis=2) < 0.9)
    # The axes pair off one to one. At a roll of 45 degrees, the nearest to each could join y and z in one run.
    alike = np.abs(here @ there.mT)
    swapped = alike[:, 0, 1] + alike[:, 1, 0] > alike[:, 0, 0] + alike[:, 1, 1] + 1e-9
    onward = np.where(swapped[end], 1 - axis, axis)
    links = (2 * ends.member[on[end]] + axis, 2 * ends.member[ends.partner[on[end]]] + onward)
    graph = sparse.coo_array((np.ones(len(end)), links), shape=(2 * count, 2 * count))
    return connected_components(graph, directed=False)[1].reshape(count, 2)


def _summed(run: Ints, values: Floats) -> Floats:
    """For each (member, axis), the sum of the values over its run."""
    return np.bincount(run.ravel(), np.broadcast_to(values, run.shape).ravel())[run]


def _end_conditions(layout: Layout, ends: MemberEnds, run: Ints, in_x: Bools) -> tuple[Floats, Bools]:
    """`Framing.inside_legs` and `secondary`, from what each run of braces ends on."""
    is_tube, role = layout.round[layout.segments.section[ends.segment]], layout.role[ends.member]
    i, j = ends.neighbours()
    sine = np.linalg.norm(np.cross(ends.outward[i], ends.outward[j]), axis=1)
    across = is_tube[i] & is_tube[j] & (role[i] == "brace") & (sine**2 > HOLDS)
    tips = layout.tips[ends.member, ends.side]
    off_axis = np.linalg.norm(np.cross(tips[i] - tips[j], ends.outward[j]), axis=1)  # an offset may reach the face
    on_leg = across & (role[j] == "leg") & (ends.diameter[j] >= ends.diameter[i])
    inside = np.full(len(role), np.inf)
    np.minimum.at(inside, i[on_leg], np.maximum(ends.diameter[j] / 2 - off_axis, 0.0)[on_leg] / sine[on_leg])
    on_brace = np.isin(np.arange(len(role)), i[across & (role[j] == "brace") & (ends.partner[j] >= 0)])
    on_brace &= ~np.isin(ends.joint, ends.joint[role == "leg"])

    def over_run(at_ends: Floats) -> Floats:
        own, onward = run[ends.member], run[ends.member[ends.partner]]
        stops = (ends.partner < 0)[:, None] | (own[:, :, None] != onward[:, None, :]).all(axis=2)
        by_member = np.zeros(run.shape)
        np.add.at(by_member, ends.member, at_ends[:, None] * stops)
        return _summed(run, by_member)

    level = layout.axes[:, 0, 2] ** 2 < np.sin(np.radians(5)) ** 2
    within = over_run(np.nan_to_num(inside, posinf=0.0)) * (~level & ~in_x)[:, None]
    return within, level & ~in_x & (over_run(on_brace * 1.0) >= 2).all(axis=1)


def each_alone(layout: Layout, bracing: Bracing) -> Bracing:
    """As SACS takes it: every member is held at its own two ends, whatever is there."""
    inertia, along = _along_runs(layout, np.arange(2 * len(layout.length)).reshape(-1, 2))
    return replace(bracing, length=layout.length[:, None].repeat(2, axis=1), inertia=inertia, along=along)


def _held_from_outside(layout: Layout, ends: MemberEnds) -> Floats:
    """For each joint, the sum of d dᵀ over the directions d held by supports, guides, wishbones and plates."""
    held = np.zeros((len(layout.xyz), 3, 3))
    for joint, support in layout.supports.items():
        sprung = spring_matrix(as_support(support)).diagonal() > 0
        held[layout.joint_index[joint]] += np.diag((sprung | held_flags(as_support(support)))[:3])
    held[[layout.joint_index[joint] for joint in layout.guides]] += np.eye(3)
    held[ends.joint[ends.wishbone]] += np.eye(3)
    for plates in layout.plates:
        normal = shell_normals(plates.corners)
        np.add.at(held, plates.joints, (np.eye(3) - normal[:, :, None] * normal[:, None, :])[:, None])
    return held


def _dangling(ends: MemberEnds, anchored: Bools, count: int) -> Bools:
    """The members that lead only to a free end, found by pruning them from the tip inwards."""
    pruned = np.zeros(count, dtype=bool)
    while True:
        left = ~pruned[ends.member]
        tips = left & (np.bincount(ends.joint[left], minlength=len(anchored))[ends.joint] == 1) & ~anchored[ends.joint]
        if not tips.any():
            return pruned
        pruned[ends.member[tips]] = True


def _sways(layout: Layout, held: Floats) -> Bools:
    """Upright members whose middle is passed by no diagonal and no plate, and has no support above it."""
    z, upright = layout.xyz[:, 2], layout.axes[:, 0, 2] ** 2 > 1 - HOLDS
    spans = [z[layout.ends[layout.structural & ~upright]], *(z[plates.joints] for plates in layout.plates)]
    low, high = (np.sort(np.concatenate([edge(span, axis=1) for span in spans])) for edge in (np.min, np.max))
    middle = z[layout.ends].mean(axis=1)
    passed = np.searchsorted(low, middle, side="right") > np.searchsorted(high, middle)
    supported = [z[i] for i in map(layout.joint_index.get, layout.supports) if held[i, :2, :2].any()]
    return upright & ~passed & (middle > max(supported, default=-np.inf))


def _along_runs(layout: Layout, run: Ints) -> tuple[Floats, Floats]:
    """`Bracing.inertia` and `along`. By Rayleigh's quotient on a half sine, 1/I is averaged with the weight sin²."""
    segments, every = layout.segments, np.arange(len(layout.segments.member))
    middle = (segments.start + segments.end) / 2
    flexibility = 1 / np.column_stack([layout.property_at(name, every, middle) for name in ("iy", "iz")]).ravel()
    label = run[segments.member].ravel()
    direction = layout.axes[np.unique(run.ravel(), return_index=True)[1] // 2, 0][label]
    along = np.array(
        [
            (layout.points(segments.member, x).repeat(2, axis=0) * direction).sum(axis=1)
            for x in (segments.start, segments.end)
        ]
    )
    low, high = np.full(run.max(initial=-1) + 1, np.inf), np.full(run.max(initial=-1) + 1, -np.inf)
    np.minimum.at(low, label, along.min(axis=0))
    np.maximum.at(high, label, along.max(axis=0))
    t = (along - low[label]) / (high - low)[label]
    weight = np.abs(np.diff(t - np.sin(2 * np.pi * t) / (2 * np.pi), axis=0))[0]
    first, last = (np.searchsorted(segments.member, np.arange(len(run)) + side) - side for side in (0, 1))
    ends = np.column_stack([t[0, 2 * first + 1], t[1, 2 * last + 1]])
    return (np.bincount(label, weight) / np.bincount(label, weight * flexibility))[run], ends

"""Tubular joints from the geometry: chords, braces, planes, angles, gaps and cans."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints, pairs
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.model.joint_rules import USUAL_RULES, JointRules
from jacket.model.sections import both

ONE_PLANE = np.cos(np.radians(15))  # API RP 2A-WSD 7.2.4
ALONG_CHORD = np.sin(np.radians(10))  # a tube flatter than this, such as a pile at the top of its leg, is no brace
ONE_CHORD = np.cos(np.radians(10))  # in SACS, two members that bend by more than this are not one chord
LONG_CAN = 5  # chord diameters from the joint, beyond which the end of a can does not matter


@dataclass(frozen=True, eq=False)
class Connections:
    """One row for each end of a brace on a chord. MemberEnds are indices into `MemberEnds`."""

    brace: Ints
    chord: Ints  # (connections, 2): its ends on the two sides, the same twice if it stops here
    axis: Floats  # of the chord
    radial: Floats  # from the chord's axis towards the brace
    theta: Floats
    D: Floats
    T: Floats
    d: Floats
    t: Floats
    chord_segment: Ints  # the one that the brace is checked on
    can_length: Floats  # the effective length of a thickened can; infinite if there is none
    nominal_wall: Floats
    same_side: tuple[Ints, Ints]  # pairs of connections in one plane, each with itself too
    gap: Floats  # for each of those pairs, between the footprints on the chord's surface
    far_side: tuple[Ints, Ints]
    to_face: Floats  # along the brace, from its end to the chord's surface
    thinner_wall: Floats  # of the chord's two sides
    chord_segments: Ints  # (connections, 2): those that the brace may be checked on
    overlap_sideways: Bools  # its footprint meets that of a brace in another plane
    offset: Floats  # along the chord, from where its axis meets the chord's to the farthest on the far side
    to_chord_end: Floats  # from the edge of the footprint; infinite if no end is near


def wall_at(layout: Layout, segment: Ints, position: Floats) -> Floats:
    """Of a tube or a cone: its own, less any corrosion, whatever is grouted inside it. Others count as solid."""
    segments, walls = layout.segments, [both(getattr(section, "thickness", np.nan)) for section in layout.sections]
    first, last = np.reshape(walls, (-1, 2))[segments.section[segment]].T
    share = (position - segments.start[segment]) / (segments.end - segments.start)[segment]
    wall = np.where(np.isnan(first), layout.property_at("depth", segment, position) / 2, first + share * (last - first))
    return np.maximum(wall - wall_loss(layout)[segments.member[segment]], 1e-3 * wall)


def wall_loss(layout: Layout) -> Floats:
    """By member."""
    return np.array([one.damage.wall_loss if one.damage else 0.0 for one in layout.members])


def find_connections(layout: Layout, ends: MemberEnds, rules: JointRules = USUAL_RULES) -> Connections:
    wall = wall_at(layout, ends.segment, ends.side * layout.length[ends.member])
    tubular = layout.round[layout.segments.section[ends.segment]] & ~ends.wishbone
    through = (ends.partner >= 0) & tubular[ends.partner]

    # The chord is the widest tube. The order among equals is from the last key to the first.
    if rules.chord == "thickest":
        through &= -(ends.outward * ends.outward[ends.partner]).sum(axis=1) >= ONE_CHORD
        among_equals = [through, wall.round(5)]
    else:
        among_equals = [wall.round(5), layout.role[ends.member] == "leg", through]
    rank = np.lexsort((-ends.member, *among_equals, ends.diameter.round(3)))
    rank = rank[tubular[rank]]
    chord_at = np.full(len(layout.xyz), -1)
    chord_at[ends.joint[rank]] = rank
    brace = np.flatnonzero(tubular)
    brace = brace[(through | ~_lands_on_a_beam(layout, ends))[chord_at[ends.joint[brace]]]]
    first = chord_at[ends.joint[brace]]
    chord = np.column_stack([first, np.where(through[first], ends.partner[first], first)])
    axis = ends.outward[chord[:, 0]] - ends.outward[chord[:, 1]] * through[first, None]
    axis /= np.linalg.norm(axis, axis=1, keepdims=True)
    cos = (ends.outward[brace] * axis).sum(axis=1)
    real = (brace != first) & (brace != ends.partner[first]) & (1 - cos**2 > ALONG_CHORD**2)
    brace, chord, axis, cos = brace[real], chord[real], axis[real], cos[real]

    sin = np.sqrt(1 - cos**2)
    radial = (ends.outward[brace] - cos[:, None] * axis) / sin[:, None]
    towards = np.column_stack([cos, -cos]) >= np.cos(np.radians(rules.chord_angle)) - 1e-9
    strength = wall[chord] ** 2 * (_yield_at(layout, ends.segment[chord]) if rules.chord == "thickest" else 1.0)
    under = chord[np.arange(len(chord)), np.where(towards, strength, np.inf).argmin(axis=1)]
    D, d = ends.diameter[under], ends.diameter[brace]
    tip = layout.tips[ends.member[brace], ends.side[brace]] - layout.tips[ends.member[chord], ends.side[chord]].mean(
        axis=1
    )
    to_face = (D / 2 - (tip * radial).sum(axis=1)) / sin
    footprint = (tip * axis).sum(axis=1) + to_face * cos  # its centre, along the chord
    half = d / (2 * sin)

    reach, nominal, chord_end = _cans(layout, ends, chord, wall[under])
    stops = wall[chord] < 0.99 * wall[under, None]  # the can ends at the joint itself
    reach[stops] = 0.0
    nominal = np.minimum(nominal, np.where(stops, wall[chord], np.inf).min(axis=1))
    edge = np.minimum(reach[:, 0] - footprint, reach[:, 1] + footprint) - half
    i, j = pairs(ends.joint[brace], ends.joint[brace])
    facing = (radial[i] * radial[j]).sum(axis=1)
    same, far = facing >= ONE_PLANE, facing <= -ONE_PLANE
    # On the unrolled chord, each footprint is taken as an ellipse.
    round_chord = np.arcsin(np.minimum(d / D, 1.0))
    along = (footprint[i] - footprint[j]) / (half[i] + half[j])
    around = np.arccos(np.clip(facing, -1.0, 1.0)) / (round_chord[i] + round_chord[j])
    meets_axis, offset = footprint - D / 2 * cos / sin, np.zeros(len(brace))
    np.maximum.at(offset, i[far], np.abs(meets_axis[i] - meets_axis[j])[far])
    return Connections(
        brace=brace,
        chord=chord,
        axis=axis,
        radial=radial,
        theta=np.arcsin(sin),
        D=D,
        T=wall[under],
        d=d,
        t=wall[brace],
        chord_segment=ends.segment[under],
        can_length=np.maximum(2 * half + 2 * edge, 0.0),
        nominal_wall=nominal,
        same_side=(i[same], j[same]),
        gap=(np.abs(footprint[i] - footprint[j]) - half[i] - half[j])[same],
        far_side=(i[far], j[far]),
        to_face=np.clip(to_face, 0.0, layout.length[ends.member[brace]]),
        thinner_wall=wall[chord].min(axis=1),
        chord_segments=ends.segment[np.where(towards, chord, under[:, None])],
        overlap_sideways=np.bincount(i[~same & ~far & (along**2 + around**2 < 1)], minlength=len(brace)) > 0,
        offset=offset,
        to_chord_end=np.minimum(chord_end[:, 0] - footprint, chord_end[:, 1] + footprint) - half,
    )


def _yield_at(layout: Layout, segment: Ints) -> Floats:
    stresses = [material.yield_stress or 1.0 for material in layout.materials]
    return np.array(stresses)[layout.segments.section[segment]]


def _lands_on_a_beam(layout: Layout, ends: MemberEnds) -> Bools:
    """The ends that fit on the flange of a beam which runs through their joint, as the web of a deck truss does."""
    beam = np.flatnonzero(~layout.round[layout.segments.section[ends.segment]] & (ends.partner >= 0))
    width, position = np.zeros(len(layout.xyz)), ends.side * layout.length[ends.member]
    np.maximum.at(width, ends.joint[beam], layout.property_at("width", ends.segment[beam], position[beam]))
    return (ends.diameter <= width[ends.joint]) & (layout.role[ends.member] != "leg")


def _cans(layout: Layout, ends: MemberEnds, chord: Ints, wall: Floats) -> tuple[Floats, Floats, Floats]:
    """How far the joint's wall runs on each side before it thins, what it thins to, and how far the chord runs.

    A can may be a member of its own, so the chord is followed through the joints near by.
    """
    segments, first = layout.segments, chord.ravel()
    end_of = np.full((len(layout.length), 2), -1)
    end_of[ends.member, ends.side] = np.arange(len(ends.member))
    reach, nominal, passed = np.full(chord.size, np.inf), wall.copy(), np.zeros(chord.size)
    rows, end, stops = np.arange(chord.size), first, np.full(chord.size, np.inf)
    while len(rows):
        member, side = ends.member[end], ends.side[end]
        i, segment = pairs(member, segments.member)
        own = wall_at(layout, segment, (segments.start + segments.end)[segment] / 2)
        distance = np.where(side[i] == 0, segments.start[segment], layout.length[member[i]] - segments.end[segment])
        thinner = (own < 0.99 * wall[rows[i] // 2]) & (segment != ends.segment[first[rows[i]]])
        np.minimum.at(reach, rows[i][thinner], (passed[rows[i]] + distance)[thinner])
        np.minimum.at(nominal, rows[i][thinner] // 2, own[thinner])
        passed[rows] += layout.length[member]
        end = ends.partner[end_of[member, 1 - side]]
        stops[rows[end < 0]] = passed[rows[end < 0]]
        on = (end >= 0) & np.isinf(reach[rows]) & (passed[rows] < LONG_CAN * ends.diameter[first[rows]])
        rows, end = rows[on], end[on]
    reach[1::2][chord[:, 0] == chord[:, 1]] = np.inf
    stops[1::2][chord[:, 0] == chord[:, 1]] = 0.0
    return reach.reshape(-1, 2), nominal, stops.reshape(-1, 2)

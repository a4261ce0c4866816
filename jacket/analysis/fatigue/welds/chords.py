"""What the SCFs need to know of each chord beyond its size: its span, its fixity, and grout or rings inside it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jacket.analysis.fatigue.welds.rules import stated
from jacket.arrays import Bools, Floats
from jacket.codes import scf
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.geometry.tubular_joints import Connections
from jacket.model.joint_rules import JointRules
from jacket.model.members import RELEASES, six_flags
from jacket.model.supports import RESTRAINTS
from jacket.model.weld_rules import WeldClass, WeldRules

FIXED, FRAMED, PINNED = 0.5, 0.7, 1.0  # Efthymiou's C
LEAST_WITH_RINGS = 2.5


class Detailing(NamedTuple):
    """By connection."""

    alpha: Floats  # 2 L / D over the chord's span
    fixity: Floats
    held_round: Floats  # the distance between rings; infinite if there are none
    wall: Floats  # of the chord
    saddle_wall: Floats  # with what grout adds
    ringed: Bools
    least: Floats
    greatest: float
    stated: Floats  # (sides, 4, connections): the user's SCFs, or nan
    from_frame: bool  # the crowns take all the chord's bending from the frame


def detailing(
    layout: Layout,
    ends: MemberEnds,
    found: Connections,
    rules: WeldRules,
    narrower: Sequence[Sequence[WeldClass | None]],
    joint_rules: JointRules | None,
    simplified: bool,
) -> Detailing:
    def given(key: str, otherwise: Floats | float) -> Floats:
        values = np.array([stated(key, own) for own in narrower], dtype=float)
        return np.where(np.isnan(values), otherwise, values)

    wall, count = given("chord_wall", found.T), len(found.brace)
    alpha, fixity, saddle_wall = np.full(count, scf.ALPHA), np.full(count, scf.FIXITY), wall
    if not simplified:
        span, fixity = chord_spans(layout, ends, found, [stated("chord_span", [*own, rules]) for own in narrower])
        alpha, fixity = 2 * given("chord_length", span) / found.D, given("fixity", rules.fixity or fixity)
        inner = _inner_walls(layout, ends, found, joint_rules or JointRules())
        saddle_wall = np.minimum(scf.grouted_wall(found.D, wall, found.d, inner), rules.grouted_wall_limit * wall)
    spacing = given("ring_spacing", np.inf)
    ringed = np.isfinite(spacing) | np.array([stated("ring", own) is not None for own in narrower], dtype=bool)
    factors = [[_stated_scfs(own, side) for own in narrower] for side in ("chord_scfs", "brace_scfs")]
    return Detailing(
        alpha,
        fixity,
        spacing,
        wall,
        saddle_wall,
        ringed,
        given("least_scf", np.maximum(rules.least_scf, LEAST_WITH_RINGS * ringed)),
        rules.greatest_scf or np.inf,
        np.array(factors, dtype=float).reshape(2, count, 4).transpose(0, 2, 1),
        not simplified,
    )


def _stated_scfs(narrower: Sequence[WeldClass | None], side: str) -> tuple[float, ...]:
    for rule in narrower:
        if four := getattr(rule, side, None):
            return tuple(one or np.nan for one in four)
        if one := getattr(rule, "scf", None):
            return (one,) * 4
    return (np.nan,) * 4


def chord_spans(
    layout: Layout, ends: MemberEnds, found: Connections, kinds: Sequence[str] = ()
) -> tuple[Floats, Floats]:
    """The length between the nearest joints on each side that hold the chord, and the mean fixity of the two."""
    end_of = np.full((len(layout.length), 2), -1)
    end_of[ends.member, ends.side] = np.arange(len(ends.member))
    meeting = np.bincount(ends.joint, ~ends.wishbone, len(layout.xyz))

    def walk(end: int) -> tuple[float, float]:
        length = 0.0
        for _ in layout.members:  # a closed hoop has no end
            member, side = ends.member[end], 1 - ends.side[end]
            far, length = end_of[member, side], length + layout.length[member]
            support, releases = (
                layout.supports.get(layout.joint_names[ends.joint[far]]),
                layout.members[member].releases,
            )
            if releases and any(six_flags(releases[side], RELEASES)[4:]):
                return length, PINNED
            if support and all(six_flags(support.held, RESTRAINTS)[3:]):
                return length, FIXED
            if support or meeting[ends.joint[far]] != 2 or ends.partner[far] < 0:
                return length, FRAMED if meeting[ends.joint[far]] > 1 or (support and support.pile) else PINNED
            end = ends.partner[far]
        return length, FRAMED

    walked = {end: walk(end) for end in np.unique(found.chord).tolist()}
    length, fixity = (
        np.array([walked[end] for end in found.chord.ravel().tolist()]).reshape(-1, 2, 2).transpose(2, 0, 1)
    )
    kind, total = np.array(kinds or "total"), length.sum(axis=1)
    span = np.where(kind == "mean", total / 2, np.where(kind == "weighted", 4 * length.prod(axis=1) / total, total))
    return np.where(found.chord[:, 0] == found.chord[:, 1], length[:, 0], span), fixity.mean(axis=1)


def _inner_walls(layout: Layout, ends: MemberEnds, found: Connections, rules: JointRules) -> Floats:
    """Of the tube that is grouted inside both sides of the chord: zero for none, and infinite for grout alone."""
    walls = []
    for name, section in zip(layout.section_index, layout.sections, strict=True):
        inner, filled = getattr(section, "inner", None), getattr(section, "grout", None)
        walls.append(rules.inner_walls.get(name) or (inner.thickness if inner else np.inf if filled else 0.0))
    full = np.array([name in rules.at and rules.at[name].filled for name in layout.joint_names])
    inside = np.array(walls)[layout.segments.section[ends.segment[found.chord]]].min(axis=1)
    return np.where(full[ends.joint[found.brace]], np.inf, inside)

"""The welds under assessment, as every method of counting damage sees them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue.life import Life
from jacket.analysis.fatigue.welds.chords import detailing
from jacket.analysis.fatigue.welds.coverage import rule_warnings, unchecked_ends, weld_scope
from jacket.analysis.fatigue.welds.girths import DENTED, Girth, butted_ends, member_girths
from jacket.analysis.fatigue.welds.hot_spots import ANGLES, SIDES, hot_spots
from jacket.analysis.fatigue.welds.piles import pile_girths
from jacket.analysis.fatigue.welds.rules import Grade, Grading, grading_of, stated, stricter
from jacket.analysis.fatigue.welds.sections import is_dented, stations_at
from jacket.analysis.fatigue.welds.spots import Spots, spot_picker
from jacket.arrays import Floats, Ints
from jacket.codes.sn import Curve, thickness_factor
from jacket.errors import InputError
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds, member_ends
from jacket.geometry.tubular_joints import find_connections
from jacket.model.weld_rules import WeldClass, WeldRules
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.stations import Cuts, cut_members

__all__ = ["Spots", "Welds", "find_welds"]

RINGED = "a ring under a brace may raise the brace's stress where they cross, which needs stated `brace_scfs`"


@dataclass(frozen=True, eq=False)
class Welds:
    cuts: Cuts
    weld: Ints  # of each hot spot, rising
    safety_factor: Floats  # by weld
    spots: Callable[[Ints | None], Spots]  # those that are asked for, by rising index, or else all
    lives: Callable[[Floats, float], list[Life]]  # weld by weld, from each hot spot's yearly damage and a service life
    unchecked: tuple[Unchecked, ...]
    notes: Notes


class Side(NamedTuple):
    """Eight hot spots of a weld."""

    name: str
    elevation: float
    wall: float
    scf: float  # the largest


class Weld(NamedTuple):
    undamaged: Life
    grade: Grade
    sides: list[Side]


def find_welds(
    loaded: LoadedFrame,
    curve: str | None,
    safety_factor: float | None,
    joints: Sequence[str],
    simplified: bool,
    rules: WeldRules | None = None,
) -> Welds:
    """`curve` and `safety_factor` replace the model's general ones, but not those that it gives a zone or a joint."""
    model, layout = loaded.model, loaded.layout
    rules = rules or model.fatigue.welds
    grading, ends = grading_of(layout, rules, curve, safety_factor, simplified), member_ends(layout)
    found, names = find_connections(layout, ends), layout.member_names
    at_joint = np.isin(layout.joint_names, joints) | (not joints)
    of_end = [_rules_of_end(layout, ends, rules, end) for end in range(len(ends.member))]
    wanted = np.array([member.check for member in layout.members])[ends.member] & at_joint[ends.joint]
    wanted &= np.array([stated("check", own) is not False for own in of_end], dtype=bool)

    brace = ends.member[found.brace]
    face = np.where(ends.side[found.brace], layout.length[brace] - found.to_face, found.to_face)
    at_face = rules.at_face and not simplified
    cuts = cut_members(layout, layout.structural.astype(int), [], [(brace, face)] * at_face)
    narrower, joint_rules = [of_end[end] for end in found.brace], model.checks.joint_rules
    details = detailing(layout, ends, found, rules, narrower, joint_rules, simplified)
    faces = stations_at(layout, cuts, brace, face) if at_face else None
    spots = hot_spots(layout, cuts, ends, found, joint_rules, details, faces)
    too_wide = (found.d > 1.02 * found.D) & np.isnan(details.stated).any(axis=(0, 1))
    chosen = np.flatnonzero(wanted[found.brace] & ~too_wide)

    def tubular(row: int) -> Weld:
        joint, chord = ends.joint[found.brace[row]], layout.segments.member[found.chord_segment[row]]
        z, walls = float(layout.xyz[joint, 2]), (details.wall[row], found.t[row])
        flags = tuple(text for text, flagged in spots.flags.items() if flagged[row])
        flags += (DENTED,) * (is_dented(layout, brace[row]) or is_dented(layout, chord))
        flags += (RINGED,) * bool(stated("ring", narrower[row]) and np.isnan(details.stated[1, :, row]).any())
        sides = [Side(name, z, *sizes) for name, *sizes in zip(SIDES, walls, spots.largest[row], strict=True)]
        grade = grading.grade(grading.zone(z), narrower[row], tubular=True)
        return _weld("tubular joint", layout.joint_names[joint], (names[brace[row]], names[chord]), grade, sides, flags)

    girths: list[Girth] = []
    unchecked: list[Unchecked] = []
    covered, with_girths = np.zeros(len(wanted), dtype=bool), rules.girth_welds and not simplified
    if with_girths:
        butted = butted_ends(layout, ends, found.brace)
        in_piles, unchecked = pile_girths(loaded, cuts, ends, grading, at_joint)
        girths = [*member_girths(layout, cuts, ends, butted, found.brace, rules, at_joint), *in_piles]
        # Above the waves, what is welded to a beam belongs to the deck, which the scope leaves out.
        covered = (butted >= 0) | (layout.xyz[ends.joint, 2] > grading.splash_zone[1])
    welds = [*map(tubular, chosen.tolist()), *(_girth_weld(girth, grading) for girth in girths)]
    if not welds:
        raise InputError("there is no tubular brace on a tubular chord to assess, and no other weld")

    unchecked += unchecked_ends(layout, ends, found, too_wide, wanted, covered)
    named = {one.undamaged.joint for one in welds} | {one.name for one in unchecked}
    unchecked += [Unchecked("joint", name, "it has no brace to assess") for name in joints if name not in named]

    weld = np.arange(len(welds)).repeat([len(one.sides) * len(ANGLES) for one in welds])
    curves = np.array([one.grade.curve for one in welds], dtype=float)[weld]
    wall, scf = np.array([(side.wall, side.scf) for one in welds for side in one.sides]).repeat(len(ANGLES), axis=0).T
    factor = thickness_factor(Curve(*curves.T), wall, scf) * np.where(weld < len(chosen), 1.0, scf)
    points = len(SIDES) * len(ANGLES)
    rows = (chosen[:, None] * points + np.arange(points)).ravel()

    def lives(damage: Floats, service_life: float) -> list[Life]:
        parts = np.split(damage, np.flatnonzero(np.diff(weld)) + 1)
        return [_life(one, part.reshape(-1, len(ANGLES)), service_life) for one, part in zip(welds, parts, strict=True)]

    scope = weld_scope([one.undamaged for one in welds], grading, details, joints, with_girths)
    return Welds(
        cuts,
        weld,
        np.array([one.grade.safety_factor for one in welds]),
        spot_picker(spots, rows, [circle for girth in girths for circle in girth.circles], factor, curves),
        lives,
        tuple(unchecked),
        Notes(scope, warnings=rule_warnings(layout, ends, found, rules)),
    )


def _rules_of_end(layout: Layout, ends: MemberEnds, rules: WeldRules, end: int) -> list[WeldClass | None]:
    member, joint = layout.member_names[ends.member[end]], rules.at.get(layout.joint_names[ends.joint[end]])
    return [joint.braces.get(member) if joint else None, joint, rules.members.get(member)]


def _girth_weld(girth: Girth, grading: Grading) -> Weld:
    zone, wall = girth.zone or grading.zone(girth.circles[0].elevation), min(one.wall for one in girth.circles)
    orders = (girth.rules, girth.rules[::-1])
    grade = stricter([grading.grade(zone, [girth.at, *rules], tubular=False) for rules in orders], wall)
    sides = [Side(one.side, one.elevation, one.wall, one.scf) for one in girth.circles]
    return _weld(girth.kind, girth.joint, girth.members, grade, sides, girth.flags)


def _weld(
    kind: str, joint: str, members: tuple[str, str], grade: Grade, sides: list[Side], flags: tuple[str, ...]
) -> Weld:
    life = Life(
        joint, *members, math.inf, 0.0, "", 0.0, 0.0, {}, flags, kind, grade.name, grade.safety_factor, grade.zone
    )
    return Weld(life, grade, sides)


def _life(weld: Weld, around: Floats, service_life: float) -> Life:
    (side, point), worst = np.unravel_index(around.argmax(), around.shape), float(around.max())
    return replace(
        weld.undamaged,
        life_years=1 / worst if worst else math.inf,
        utilisation=worst * service_life * weld.grade.safety_factor,
        side=weld.sides[side].name,
        angle=float(ANGLES[point]),
        largest_scf=float(weld.sides[side].scf),
        damage_per_year={one.name: tuple(row) for one, row in zip(weld.sides, around.tolist(), strict=True)},
        elevation=weld.sides[side].elevation,
    )

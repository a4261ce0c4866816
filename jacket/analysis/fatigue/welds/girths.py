"""The butt welds round tubes: plain girth welds, thickness steps and cone junctions, in members and in piles."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import end_stations
from jacket.analysis.fatigue.welds.rules import stated
from jacket.analysis.fatigue.welds.sections import is_dented, stress_per_force
from jacket.arrays import Bools, Floats, Ints
from jacket.codes import girth_scf
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.geometry.tubular_joints import wall_at
from jacket.model.sections import Cone
from jacket.model.weld_rules import WeldClass, WeldRules
from jacket.statics.stations import Cuts

UNSEEN_CONE = math.tan(math.radians(10))  # taken where the diameter jumps and the model has no cone
STEEPEST = math.radians(30)  # of a cone that API's rule covers
SHARP_KINK = math.radians(15)  # beyond it a mitre also flattens as it bends
STRAIGHT, ALONGSIDE = math.radians(0.1), math.radians(170)  # kinks that are none
SHIMMED = "a tube that ends along another, like a pile at its leg's top, is taken as butt welded unless it has an `scf`"
DENTED = "a dent or a patch of corrosion raises the stress by more than is counted"


class Wall(NamedTuple):
    D: float
    t: float
    flare: float = 0.0  # the growth of the radius per length, away from the weld


class Circle(NamedTuple):
    """A place along a tube at which eight points round the wall are assessed."""

    side: str
    elevation: float
    wall: float
    scf: float
    columns: Ints  # among the section forces
    nominal: Floats  # (3, columns): the axial stress, and the bending stresses at 0 and at 90 degrees


class Girth(NamedTuple):
    kind: str
    joint: str  # the nearest
    members: tuple[str, str]
    circles: list[Circle]  # all in one zone
    rules: Sequence[WeldClass | None]  # of the members on its sides, or of its pile; the stricter counts
    flags: tuple[str, ...]
    zone: str = ""  # if not that of its elevation
    at: WeldClass | None = None  # the rule of its joint, which wins over those


def girth_factor(
    own: Wall, other: Wall, of_sides: Sequence[WeldClass | None], rules: WeldRules, kink: float = 0.0
) -> tuple[str, float, tuple[str, ...]]:
    """The kind of a weld, its SCF in the wall `own`, and what is in doubt. `kink` is the angle between the axes."""
    (t, T), D = sorted((own.t, other.t)), max(own.D, other.D)
    tan_alpha, step = abs(own.flare + other.flare), abs(own.D - own.t - other.D + other.t) / 2
    flags = []
    if step > T:
        tan_alpha, step = max(tan_alpha, UNSEEN_CONE), 0.0
        flags.append("the diameter jumps with no cone in the model, so one of 10° is assumed")
    if tan_alpha > math.tan(STEEPEST):
        flags.append("the cone is steeper than 30°")
    kind = "cone junction" if tan_alpha > 1e-4 else "thickness step" if 1.001 * t < T else "girth weld"
    if given := _greatest("scf", of_sides, None):
        return kind, given, ()
    if kink > SHARP_KINK:
        flags.append("the tubes meet at over 15°, where a mitre has more stress than is counted")
    tan_alpha += math.tan(min(kink, STEEPEST))  # inside and outside a kink, the wall turns as at a cone
    misalignment = _greatest("misalignment", of_sides, rules.misalignment)
    eccentricity = max(step, (T - t) / 2) + (girth_scf.usual_misalignment(t) if misalignment is None else misalignment)
    factor = girth_scf.butt_weld(D, t, T, eccentricity) + girth_scf.cone_bending(D, own.t, other.t, tan_alpha)
    return kind, factor + math.hypot(1, own.flare) - 1, tuple(flags)


def _greatest(key: str, rules: Sequence[WeldClass | None], otherwise: float | None) -> float | None:
    return max((value for rule in rules if (value := stated(key, [rule])) is not None), default=otherwise)


def butted_ends(layout: Layout, ends: MemberEnds, braces: Ints) -> Ints:
    """For each end of a tube that is no brace, the end that it is butted to: itself on a support, or else -1."""
    tube = layout.round[layout.segments.section[ends.segment]] & ~ends.wishbone
    free = tube.copy()
    free[braces] = False
    other = np.where(free & (ends.partner >= 0) & free[ends.partner], ends.partner, -1)
    # What is left runs along a wider tube, as a pile does at the top of its leg, or meets one at an elbow.
    i, j = ends.neighbours()
    along = np.flatnonzero(free[i] & (other[i] < 0) & free[j])
    along = along[np.argsort(ends.diameter[j[along]], kind="stable")]
    other[i[along]] = j[along]
    bases = [layout.joint_index[joint] for joint, support in layout.supports.items() if not support.pile]
    return np.where(free & (other < 0) & np.isin(ends.joint, bases), np.arange(len(tube)), other)


def member_girths(
    layout: Layout, cuts: Cuts, ends: MemberEnds, butted: Ints, braces: Ints, rules: WeldRules, at_joint: Bools
) -> Iterator[Girth]:
    """Where segments meet, and where members are butted at a joint. `at_joint` marks the joints that are asked for."""
    member, position, count = cuts.stations.member, cuts.stations.position, len(cuts.owner)
    per_force, z = stress_per_force(layout, cuts), layout.points(member, position)[:, 2]
    D, t = layout.property_at("depth", cuts.segment, position), wall_at(layout, cuts.segment, position)
    growth = np.array([np.diff(one.diameter)[0] / 2 if isinstance(one, Cone) else 0.0 for one in layout.sections])
    flare = growth[cuts.section] / (layout.segments.end - layout.segments.start)[cuts.segment]
    flare *= np.where(cuts.stations.after, 1, -1)
    nearest = layout.ends[member, (position > layout.length[member] / 2).astype(int)]
    of_end, crowded = end_stations(cuts, ends.member, ends.side), np.bincount(ends.joint)[ends.joint] > 2
    braced = set(ends.joint[braces].tolist())

    def wall(station: int) -> Wall:
        return Wall(float(D[station]), float(t[station]), float(flare[station]))

    def circle(station: int, side: str, thickness: float, scf: float, radius: float = 1.0) -> Circle:
        nominal = np.diag(per_force[:, station] * [1, -radius, -radius])
        return Circle(side, float(z[station]), thickness, scf, np.array([N, MY, MZ]) * count + station, nominal)

    def same_section(pair: tuple[int, int]) -> bool:
        """Two tubes of one size differ in stress if one holds a grouted pile."""
        one, other = ([D[station], t[station], *per_force[:, station]] for station in pair)
        return np.allclose(one, other)

    def girths(
        pair: tuple[int, int], joint: int, once: bool, kink: float = 0.0, doubts: tuple[str, ...] = ()
    ) -> Iterator[Girth]:
        """`joint` is -1 along a member. `once` says that the two sides bear the same forces."""
        names = layout.member_names[member[pair[0]]], layout.member_names[member[pair[1]]]
        name = layout.joint_names[nearest[pair[0]]]
        at = rules.at.get(name) if joint >= 0 else None
        own = [rules.members.get(one) for one in names]
        assessed = [
            k for k in (0, 1) if layout.members[member[pair[k]]].check and stated("check", [at, own[k]]) is not False
        ]
        if not (assessed and at_joint[nearest[pair[0]]]):
            return
        # A joint's own SCF is for its braces, if it has any.
        for_scf = [at] if at and at.scf and joint not in braced else own
        circles, flags = [], doubts * (not stated("scf", for_scf))
        flags += (DENTED,) * any(is_dented(layout, member[station]) for station in pair)
        for k in assessed:
            kind, scf, found = girth_factor(wall(pair[k]), wall(pair[1 - k]), for_scf, rules, kink)
            side = names[k] if joint >= 0 else f"{names[k]} {position[pair[k]]:.2f} m {'+' if k else '-'}"
            circles.append(circle(pair[k], side, float(t[pair[k]]), scf))
        if once and same_section(pair):
            circles, assessed = [max(circles, key=lambda one: one.scf)], assessed[:1]
        in_leg = any(layout.role[member[pair[k]]] == "pile" for k in assessed)
        yield Girth("pile" if in_leg else kind, name, names, circles, own, flags + found, at=at)
        cores = []
        for k in assessed if joint >= 0 else ():  # a grouted pile is strained with its leg
            if inner := getattr(layout.sections[cuts.section[pair[k]]], "inner", None):
                core = Wall(inner.diameter, inner.thickness)
                scf = girth_factor(core, core, (), rules)[1]
                cores.append(circle(pair[k], f"inside {names[k]}", core.t, scf, core.D / D[pair[k]]))
        if cores:
            yield Girth("pile", name, names, cores, own, (), at=at)

    steps = np.flatnonzero((np.diff(member) == 0) & (np.diff(cuts.segment) != 0) & cuts.round[:-1] & cuts.round[1:])
    for station in steps.tolist():
        yield from girths((station, station + 1), -1, once=True)
    for end in np.flatnonzero(butted >= 0).tolist():
        other, joint = butted[end], ends.joint[end]
        pair, mutual = (of_end[end], of_end[other]), butted[other] == end and other != end
        kink = math.acos(np.clip(-ends.outward[end] @ ends.outward[other], -1, 1))
        if other == end:
            yield from girths(pair, joint, once=True)
        elif not mutual or kink > ALONGSIDE:
            yield from girths((pair[0], pair[0]), joint, once=True, doubts=(SHIMMED,))
        elif other > end:
            kink *= kink > STRAIGHT
            loaded = kink or crowded[end] or layout.joint_names[joint] in layout.supports
            yield from girths(pair, joint, not loaded, kink)

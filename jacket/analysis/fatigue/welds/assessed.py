"""The welds under assessment, as every method of counting damage sees them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue.life import Life
from jacket.analysis.fatigue.welds.hot_spots import ANGLES, SIDES, hot_spots, largest_factors, stresses
from jacket.arrays import Bools, Floats, Ints
from jacket.codes.sn import CURVES, Curve, thickness_factor
from jacket.errors import InputError
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds, member_ends
from jacket.geometry.tubular_joints import Connections, find_connections
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.stations import Cuts, cut_members


@dataclass(frozen=True, eq=False)
class Spots:
    """Some hot spots. Their nominal stresses are linear in the section forces; their SCFs follow the load path."""

    index: Ints  # among all of them
    nominal: sparse.csr_array  # section forces (6 stations, instants) to nominal stresses
    from_nominal: Callable[[Floats], Floats]  # those to (hot spots, instants), with the thickness effect
    curve: Curve  # by hot spot


@dataclass(frozen=True, eq=False)
class Welds:
    cuts: Cuts
    weld: Ints  # of each hot spot, rising
    safety_factor: Floats  # by weld
    spots: Callable[[Ints | None], Spots]  # those that are asked for, by rising index, or else all
    lives: Callable[[Floats, float], list[Life]]  # weld by weld, from each hot spot's yearly damage and a service life
    unchecked: tuple[Unchecked, ...]
    notes: Notes


def find_welds(loaded: LoadedFrame, curve: str, safety_factor: float, joints: Sequence[str], simplified: bool) -> Welds:
    model, layout = loaded.model, loaded.layout
    ends, cuts = member_ends(layout), cut_members(layout, layout.structural.astype(int), [])
    found = find_connections(layout, ends)
    joint_names, member_names = layout.joint_names, layout.member_names
    wanted = np.array([member.check for member in layout.members])[ends.member]
    wanted &= np.isin(ends.joint, [layout.joint_index[name] for name in joints]) | (not joints)
    too_wide = found.d > 1.02 * found.D
    chosen = np.flatnonzero(wanted[found.brace] & ~too_wide)
    if not len(chosen):
        raise InputError("there is no tubular brace on a tubular chord to assess")

    spots = hot_spots(layout, cuts, ends, found, model.checks.joint_rules)
    largest = largest_factors(spots)
    thickness = thickness_factor(CURVES[curve], np.column_stack([found.T, found.t]), largest)[chosen, :, None, None]
    weld = np.arange(len(chosen)).repeat(len(SIDES) * len(ANGLES))

    def some(index: Ints | None) -> Spots:
        rows = np.arange(len(weld)) if index is None else index

        def from_nominal(nominal: Floats) -> Floats:
            return (stresses(spots, nominal)[chosen] * thickness).reshape(len(weld), -1)[rows]

        return Spots(rows, spots.nominal, from_nominal, Curve(*(np.full(len(rows), value) for value in CURVES[curve])))

    def life(row: int, around: Floats, service_life: float) -> Life:
        side, point = np.unravel_index(around.argmax(), around.shape)
        end, worst = found.brace[row], float(around.max())
        return Life(
            joint=joint_names[ends.joint[end]],
            brace=member_names[ends.member[end]],
            chord=member_names[layout.segments.member[found.chord_segment[row]]],
            life_years=1 / worst if worst else math.inf,
            utilisation=worst * service_life * safety_factor,
            side=SIDES[side],
            angle=float(ANGLES[point]),
            largest_scf=float(largest[row, side]),
            damage_per_year=dict(zip(SIDES, map(tuple, around.tolist()), strict=True)),
            flags=tuple(text for text, flagged in spots.flags.items() if flagged[row]),
        )

    def lives(damage: Floats, service_life: float) -> list[Life]:
        return [
            life(row, one, service_life)
            for row, one in zip(chosen.tolist(), damage.reshape(len(chosen), 2, -1), strict=True)
        ]

    unchecked = _unchecked_ends(layout, ends, found, too_wide, wanted)
    covered = {joint_names[joint] for joint in ends.joint[found.brace[chosen]]} | {one.name for one in unchecked}
    unchecked += [Unchecked("joint", name, "it has no brace to assess") for name in joints if name not in covered]
    scope = {
        f"Only these joints are assessed, as asked: {', '.join(joints)}.": joints,
        "Only the welds of tubular braces to chords are assessed: no girth weld, cone, beam, plate or pile.": True,
        "Braces in other planes of a joint add nothing to a brace's hot-spot stress.": True,
        "One S-N curve serves every joint; unprotected steel in the splash zone needs free-corrosion.": curve
        != "free-corrosion",
        "The DNV curves of 2014 were confirmed from one source only.": curve.startswith("dnv2014"),
        "Grouted joints take the factors of ungrouted ones.": model.soils,
    }
    notes = Notes(tuple(note for note, applies in scope.items() if applies))
    return Welds(cuts, weld, np.full(len(chosen), safety_factor), some, lives, tuple(unchecked), notes)


def _unchecked_ends(
    layout: Layout, ends: MemberEnds, found: Connections, too_wide: Bools, wanted: Bools
) -> list[Unchecked]:
    """Brace ends that are welded to something, and that the formulae do not cover."""
    welded = np.bincount(ends.joint, ~ends.wishbone)[ends.joint]
    loose = ~ends.wishbone & (welded > 1 + (ends.partner >= 0))
    loose &= ~np.isin(layout.role[ends.member], ("leg", "deck", "pile", "conductor"))
    loose[found.brace] = loose[found.chord] = False
    tube = layout.round[layout.segments.section[ends.segment]]
    reasons = {
        "is wider than its chord": np.isin(np.arange(len(tube)), found.brace[too_wide]),
        "is not a tube": loose & ~tube,
        "meets no tubular chord at more than 10°": loose & tube,
    }
    joints, members = layout.joint_names, layout.member_names
    return [
        Unchecked("joint", joints[ends.joint[end]], f"the brace {reason} ({members[ends.member[end]]})")
        for reason, rows in reasons.items()
        for end in np.flatnonzero(rows & wanted)
    ]

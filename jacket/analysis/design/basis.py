"""What the member and joint checks share: the steel, the stations, and the terms of each case."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats, Ints
from jacket.codes.rules import DEFAULTS
from jacket.geometry.bracing import Bracing, Crossings, each_alone, find_bracing
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds, member_ends
from jacket.loads.exposure import expose
from jacket.loads.water import Water, wave_at
from jacket.model.cases import weight_of
from jacket.model.design_basis import ACTION_FACTORS, API_K, FREE_END_K, ISO_K, Checks
from jacket.model.members import Member, by_segment
from jacket.model.sections import both
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.stations import Cuts

ROWS_AT_ONCE = 30_000  # values; the formulae make many temporaries, which are fastest in the cache


class Notes(NamedTuple):
    """What one part of the check has to tell the engineer about this model."""

    scope: tuple[str, ...] = ()  # what it never covers
    unconfirmed: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Basis:
    checks: Checks
    layout: Layout
    cuts: Cuts
    ends: MemberEnds
    bracing: Bracing  # as the checks take it
    k: Floats  # (members, 2), about y and z
    length: Floats  # unbraced, the same way
    fy: Floats  # by section; nan if not known
    E: Floats
    wanted: Bools  # by member: structural, and not left out by the user
    rules: dict[str, float]
    runs: Bracing  # as the frame has it
    crossings: Crossings
    k_uncrossed: Floats  # (members, 2): on an X brace's whole length; zero where members keep their own
    fu: Floats  # the tensile strength, by section; nan if not known

    @property
    def code(self) -> str:
        return self.checks.code


def basis_of(checks: Checks, layout: Layout, cuts: Cuts) -> Basis:
    ends = member_ends(layout)
    framing, members = find_bracing(layout, ends), layout.members
    bracing, length = framing.bracing, framing.bracing.length
    k = np.array([both(member.k or 0.0) for member in members]).reshape(-1, 2)
    given = np.array([both(member.buckling_length or 0.0) for member in members]).reshape(-1, 2)
    if checks.lengths == "member":
        bracing = each_alone(layout, framing.bracing)
        length = np.maximum(bracing.length - np.array([_within_joints(one) for one in members])[:, None], 0.0)
    elif checks.code == "api-wsd" and "brace" not in checks.k:  # Table 6.1's own K goes with face-to-face lengths
        length = np.maximum(length - framing.inside_legs * (k == 0), length / 2)

    of_braces = {"secondary_horizontal": checks.k["brace"]} if "brace" in checks.k else {}
    by_role = {**(API_K if checks.code == "api-wsd" else ISO_K), **of_braces, **checks.k}
    roles = np.select([bracing.in_x_brace, framing.secondary], ["x_brace", "secondary_horizontal"], layout.role)
    usual = np.array([by_role.get(role, 1.0) for role in roles])[:, None]
    usual = np.where(bracing.free_end[:, None] & (given == 0), np.maximum(usual, FREE_END_K), usual)
    crossings = replace(framing.crossings, length=framing.crossings.length * (given == 0))
    return Basis(
        checks=checks,
        layout=layout,
        cuts=cuts,
        ends=ends,
        bracing=bracing,
        k=np.where(k > 0, k, usual),
        length=np.where(given > 0, given, length),
        fy=np.array([material.yield_stress or checks.yield_stress for material in layout.materials], dtype=float),
        E=np.array([material.E for material in layout.materials]),
        wanted=layout.structural & np.array([member.check for member in members], dtype=bool),
        rules={**DEFAULTS, **checks.rules},
        runs=framing.bracing,
        crossings=crossings,
        k_uncrossed=np.where(k > 0, k, by_role["brace"]) * (checks.lengths == "frame"),
        fu=np.array([material.tensile_strength for material in layout.materials], dtype=float),
    )


def _within_joints(member: Member) -> float:
    """The length at its two ends that lies inside the joints, which is SACS's joint thickness."""
    overrides = by_segment(member.override) if member.override else None
    return (overrides[0].sheltered_ends or 0.0) + (overrides[-1].sheltered_ends or 0.0) if overrides else 0.0


def end_stations(cuts: Cuts, member: Ints, side: Ints | int) -> Ints:
    return np.searchsorted(cuts.stations.member, member + side) - side


class Situation(NamedTuple):
    """A case at one heading, as the codes see it."""

    increase: float  # on allowable stresses
    pressure_factor: float
    water: Water | None  # its sea with the highest wave
    still_water: float
    flooded: Bools  # by segment
    capped: float  # the share of the pressure on closed ends that the member forces already hold
    storm: bool
    accidental: bool = False  # its resistance factors are 1; never so under API
    case: str = ""
    stated_increase: float | None = None  # that which the case itself gives, as AMOD does
    up: tuple[float, ...] = (0.0, 0.0, 1.0)  # along which `still_water` is measured


def situation_of(loaded: LoadedFrame, name: str, heading: float | None) -> Situation:
    model, case = loaded.model, loaded.cases[name]
    named = model.combinations.get(name) or model.loads.get(name)
    condition = model.combinations[name].condition if name in model.combinations else "operating"
    stated = named.allowable_increase if named else None
    increase = stated or (4 / 3 if condition == "storm" else 1.0)

    waters = []
    for sea in (*case.seas, *case.frozen):
        assert model.site is not None
        solved = wave_at(model.site, model.seas[sea], loaded.position(sea)[0] if sea in case.frozen else heading or 0.0)
        waters.append(Water(model.site, model.seas[sea], solved.wave if solved else None))
    water = max(waters, key=lambda one: one.wave.height if one.wave else 0.0, default=None)

    weights = [
        (share, model.loads[load], weight)
        for load, share in case.loads.items()
        if (weight := weight_of(model.loads[load]))
    ]
    levels = [weight.still_water for *_, weight in weights if weight.still_water is not None]
    overrides = {member: override for _, load, _ in weights for member, override in load.overrides.items()}
    flooded = (expose(loaded.layout, overrides) if overrides else loaded.exposure()).changes["flooded"][:, 0] > 0
    capped = sum(share * weight.buoyancy for share, _, weight in weights if weight.method == "rational")
    permanent = max([ACTION_FACTORS[model.checks.code][f"{condition}_max"][0], *(share for share, *_ in weights)])
    factor = 1.0 if model.checks.code == "api-wsd" else model.checks.pressure_factor or permanent
    accidental = bool(named and named.accidental) and model.checks.code != "api-wsd"
    if accidental:  # its loads are not factored either, unless the case itself does so
        factor = max([1.0, *(share for share, *_ in weights)])
    level = max([case.still_water] * (bool(water) or not levels) + levels)
    if model.checks.pressure_level is not None:
        level = max(level, model.checks.pressure_level)
    storm = condition == "storm" or increase > 1.3  # a SACS deck marks its storms only by AMOD
    found = Situation(increase, factor, water, level, flooded, capped, storm, accidental, name, stated)
    if name in loaded.given and (surface := loaded.given[name].surface):
        return found._replace(up=tuple(surface.up), still_water=surface.level, flooded=surface.flooded)
    return found

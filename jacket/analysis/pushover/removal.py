"""Taking out one brace at a time: which braces, at which headings, and what is lost. `jacket.studies` runs them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from jacket.analysis.pushover.loading import push_at, pushover_cases, standing_loads
from jacket.analysis.pushover.procedure import reserve_strength
from jacket.analysis.pushover.results import Pushovers, ReserveStrength
from jacket.errors import InputError, unknown
from jacket.frame.beams import N
from jacket.geometry.layout import Layout
from jacket.geometry.whole_braces import whole_braces
from jacket.json_values import json_value
from jacket.model.pushover import Pushover
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.p_delta import mean_along
from jacket.statics.response import load_response

Brace = tuple[str, ...]  # its members
Headings = tuple[float, ...]  # empty if no sea is swept
FEW = 3  # so many headings are all pushed


@dataclass(frozen=True)
class Removal:
    """The frame without one brace. Its strength is the least at `headings`, and may be less at another."""

    members: Brace
    headings: Headings
    reserve_strength: float | None = None  # None if the analysis failed; `cause` says why
    at_least: bool = False
    heading: float | None = None
    lost: float | None = None  # as a share of the intact frame's reserve strength
    most_lost: float | None = None  # the greatest share of the intact peak that is lost at any one heading
    flagged_from: float | None = None  # the least factor at which something comes that is not modelled
    mechanism: bool = False  # some part of it can move without resistance, whatever the rest carries
    cause: str = ""  # the mechanism, why it carries no pushed load, or why its strength is only a bound


@dataclass(frozen=True, eq=False)
class Removals(Pushovers):
    """The intact frame's pushovers, and for each the braces in order of the strength lost without them."""

    removals: Mapping[str, tuple[Removal, ...]] = field(default_factory=dict, repr=False)

    def to_dict(self) -> dict[str, Any]:
        whole = super().to_dict()
        for name, ranked in self.removals.items():
            whole["pushovers"][name]["removals"] = json_value(ranked)
        return whole


def chosen_braces(layout: Layout, wanted: Collection[str]) -> list[Brace]:
    """All, or those with a member whose name or group is wanted. What is no name is tried as a pattern, like A1*."""
    braces, chosen = whole_braces(layout), set[Brace]()
    if not braces:
        raise InputError('the model has no brace to take out; only members with role = "brace" are, and not legs')
    labels = {
        brace: {*brace, *filter(None, (layout.members[layout.member_index[name]].group for name in brace))}
        for brace in braces
    }
    for one in wanted:
        found = [brace for brace in braces if one in labels[brace]]
        found = found or [brace for brace in braces if any(fnmatchcase(label, one) for label in labels[brace])]
        if not found and one in layout.member_index:
            raise InputError(f"the member {one!r} is not a brace, so it is not taken out")
        if not found:
            raise InputError(unknown("brace or group", one, sorted(set().union(*labels.values()))))
        chosen.update(found)
    return [brace for brace in braces if brace in chosen or not wanted]


def headings_for(
    loaded: LoadedFrame, settings: Pushover, intact: ReserveStrength, braces: Sequence[Brace], every: bool
) -> list[Headings]:
    """The intact frame's weakest, and those at which the elastic frame pulls and pushes each brace hardest.

    The weakest alone would show no loss for the braces that stand across it.
    """
    case = pushover_cases(loaded, settings)[1]
    headings = tuple(one.heading for one in intact.headings if case.seas and one.heading is not None)
    if every or len(headings) <= FEW:
        return [headings] * len(braces)
    layout, standing = loaded.layout, standing_loads(loaded, case)
    pushes = (push_at(loaded, case, standing, standing, heading).push for heading in headings)
    at_stations = np.column_stack([load_response(loaded.responder, push).forces[N] for push in pushes])
    axial = mean_along(loaded.responder.cuts.stations, layout.length) @ at_stations
    weakest, chosen = intact.headings.index(intact.governing), []
    for brace in braces:
        own = axial[[layout.member_index[name] for name in brace]]
        own = own[np.ptp(own, axis=1).argmax()]  # the halves of a K's horizontal are loaded in opposite senses
        chosen.append(tuple(headings[i] for i in sorted({weakest, own.argmax(), own.argmin()})))
    return chosen


def what_is_left(loaded: LoadedFrame, settings: Pushover, brace: Brace, headings: Headings) -> dict[str, Any]:
    """Push the frame without the brace, and keep the little that a worker sends back."""
    found = reserve_strength(loaded, settings, frozenset(brace), headings)
    worst, mechanism = found.governing, found.mechanism
    return {
        "peaks": [(one.heading, one.peak) for one in found.headings],
        "at_least": worst.at_least,
        "flagged_from": min((flag.factor for one in found.headings for flag in one.flags), default=None),
        "mechanism": bool(mechanism),
        "cause": mechanism or (worst.note if worst.ended in ("hold", "stalled") else ""),
    }


def removal_of(intact: ReserveStrength, brace: Brace, headings: Headings, left: Mapping[str, Any]) -> Removal:
    if "error" in left:
        return Removal(brace, headings, cause=left["error"])
    before = {one.heading: one.peak for one in intact.headings}
    heading, peak = min(left["peaks"], key=lambda pair: pair[1])
    lost, most = 1 - peak / intact.reserve_strength, max(1 - now / before[at] for at, now in left["peaks"])
    rest = {key: value for key, value in left.items() if key != "peaks"}
    return Removal(brace, headings, peak, heading=heading, lost=lost, most_lost=most, **rest)


def in_order(removals: Collection[Removal]) -> tuple[Removal, ...]:
    """Mechanisms and those that cannot stand come first; then those not known, which may be as bad."""

    def rank(one: Removal) -> tuple[bool, float, float]:
        falls = one.mechanism or (one.reserve_strength == 0 and not one.at_least)
        return not falls, -1.0 if one.lost is None else -round(one.lost, 3), -(one.most_lost or 0.0)

    return tuple(sorted(removals, key=rank))

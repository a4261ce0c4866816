"""What the engineer should know of the tubes' checks, as far as it concerns this model."""

from collections.abc import Iterable

import numpy as np

from jacket.analysis.design.basis import Notes, Situation
from jacket.analysis.design.members.junctions import stated_strengths
from jacket.analysis.design.members.tube_sizes import ring_fills_bore
from jacket.analysis.design.members.tubes import DAMAGED, DOUBLE_SKIN, FILLED, Tubes, hydrostatic_pressure
from jacket.analysis.design.results import Unchecked
from jacket.arrays import Bools
from jacket.codes.tubes.unconfirmed import IN_EVERY_CODE, UNCONFIRMED
from jacket.errors import gathered


def _members(data: Tubes, stations: Bools) -> list[str]:
    basis = data.columns.basis
    return [basis.layout.member_names[i] for i in np.unique(basis.cuts.stations.member[stations])]


def under_pressure(data: Tubes, situations: Iterable[Situation]) -> Bools:
    found, rows = np.zeros(len(data.kind), dtype=bool), np.flatnonzero(data.columns.basis.cuts.round)
    for situation in situations:
        found[rows] |= hydrostatic_pressure(data, situation, rows)[:, 0] > 0
    return found


def tube_notes(data: Tubes, checked: Bools, wet: Bools) -> Notes:
    basis, members, member = (
        data.columns.basis,
        data.columns.basis.layout.members,
        data.columns.basis.cuts.stations.member,
    )
    at_junction, sized = data.tapers.beside >= 0, ~np.isnan(data.rings.inertia)
    has_junction_ring = np.array([one.junction_ring is not None for one in members], dtype=bool)[member]
    has_ring = np.array([one.ring is not None for one in members], dtype=bool)[member]
    no_fu = np.isnan(stated_strengths(data.columns, data.section.fy[:, 0], data.tapers)).sum(axis=0) > 0
    present = {
        "tubes": checked,
        "pressure": wet,
        "x braces": (basis.crossings.length.max(axis=1)[member] > 0) & (basis.checks.lengths == "frame"),
        "cones": data.tapers.slope != 0,
        "damage": data.kind == DAMAGED,
        "filled": data.kind == FILLED,
        "double skin": data.kind == DOUBLE_SKIN,
        "patch": np.array([bool(one.damage and one.damage.patch) for one in members], dtype=bool)[member],
    }
    rules = UNCONFIRMED[basis.code] | IN_EVERY_CODE
    scope = {
        "These rings have no size, and are taken to be stiff enough; give them as ring": data.rings.stated
        & ~sized
        & wet,
        "The weight and the wave load of these members' rings are not in the analysis": has_ring | has_junction_ring,
        "These cones have an end where no tube runs on, so it is not checked as a junction": data.tapers.open_end,
    }
    warnings = {
        "these members' rings are too light, too slender or of weaker steel, and are left out": data.rings.too_light
        & wet,
        "these members have a ring but no ring_spacing, so it counts for nothing": has_ring & ~data.rings.stated,
        "these junction rings are too slender or too small, and are left out": has_junction_ring
        & at_junction
        & np.isnan(data.junction_rings.built.area[:, 0]),
        "the steel at these cones has no tensile_strength; the lesser of 1.2 Fy and Fy + 70 MPa is taken": at_junction
        & no_fu
        & (basis.code == "api-wsd"),
    }

    def said(table: dict[str, Bools]) -> tuple[str, ...]:
        return tuple(gathered(text, names) for text, rows in table.items() if (names := _members(data, rows & checked)))

    touching = (rule for what, rows in present.items() if (rows & checked).any() for rule in rules.get(what, ()))
    return Notes(said(scope), tuple(touching), said(warnings))


def checked_in_part(data: Tubes, checked: Bools, wet: Bools) -> list[Unchecked]:
    """The members that get a utilisation, from a rule that does not cover all of their case."""
    D, t, beside = data.section.D[:, 0], data.section.t[:, 0], data.tapers.beside
    stepped = (beside >= 0) & (np.abs(D - D[beside]) / 2 > np.maximum(t, t[beside]) * (1 + 1e-9))
    reasons = {
        "the rule for a dent or a bow does not cover pressure; if the member has flooded, say so": wet
        & (data.kind == DAMAGED),
        "the wall of its cone misses that of the tube it meets; check the cone's diameters and their order": stepped,
        "an inner ring is higher than the tube's radius": ring_fills_bore(data.columns, D / 2 - t, beside >= 0),
    }
    return [Unchecked("member", name, why) for why, rows in reasons.items() for name in _members(data, checked & rows)]

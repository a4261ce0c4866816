"""Beams that have a utilisation and yet cannot pass, because it leaves out something that matters to them."""

from collections.abc import Mapping

import numpy as np

from jacket.analysis.design.members.columns import FACTORS
from jacket.analysis.design.members.search import FIRST_BEAM, MemberData, Worst, by_kind, calculate
from jacket.analysis.design.results import MemberCheck, Unchecked
from jacket.analysis.design.worst import Cases
from jacket.analysis.inplace.case_results import table_of
from jacket.arrays import Floats, take
from jacket.codes.beams import aisc360
from jacket.codes.beams.section import Shape
from jacket.codes.interaction import remaining, utilisation
from jacket.errors import listed
from jacket.frame.beams import MY, MZ, N
from jacket.model.case_factors import case_factors
from jacket.model.design_basis import BEAM_CODE_NAMES
from jacket.model.model import Model

NEGLIGIBLE = 1e-4  # of the yield stress


def unfinished_beams(
    data: MemberData, worst_of: Mapping[str, Worst], cases: Cases, members: Mapping[str, MemberCheck], as_given: Model
) -> list[Unchecked]:
    if not (data.kind >= FIRST_BEAM).any():
        return []
    found = _general_sections(data, worst_of, cases) + _without_load_factors(worst_of, cases.results.model, as_given)
    return found + _swaying(data, worst_of, cases, members)


def _greatest(cases: Cases, case: str, force: str) -> Floats:
    """By structural member."""
    return table_of(cases.results.cases[case]).envelope.extremes[force].value


def _general_sections(data: MemberData, worst_of: Mapping[str, Worst], cases: Cases) -> list[Unchecked]:
    """Those that are ever compressed or bent."""
    cuts, names = data.basis.cuts, data.basis.layout.member_names
    if not len(rows := np.flatnonzero(data.kind == FIRST_BEAM + Shape.GENERAL)):
        return []
    s = take(data.beams.section, np.s_[rows, 0])
    push, moment = (
        np.max([_greatest(cases, case, force) for case in worst_of], axis=0)[cuts.owner[rows]]
        for force in ("-axial", "bending")
    )
    stress = np.maximum(push, 0.0) * data.columns.can_buckle[rows] / s.A + moment * np.maximum(s.ct / s.Iy, s.cy / s.Iz)
    reason = "the local, lateral and torsional buckling of a general section is not checked; give its true shape"
    return [
        Unchecked("member", names[i], reason) for i in np.unique(cuts.stations.member[rows[stress > NEGLIGIBLE * s.fy]])
    ]


def _without_load_factors(worst_of: Mapping[str, Worst], model: Model, as_given: Model) -> list[Unchecked]:
    """LRFD under API's standard conditions, or a combination that only adds up its loads. A plain case is trusted."""
    if (model.checks.code, model.checks.beam_code) != ("api-wsd", "aisc360-lrfd"):
        return []
    terms = case_factors(model.loads, model.seas, model.combinations)

    def unfactored(case: str) -> bool:
        factors = {abs(factor) for part in terms[case] for factor in part.values()}
        return case not in as_given.combinations or factors <= {0, 1}

    if not (working := [case for case in worst_of if case in model.combinations and unfactored(case)]):
        return []
    reason = f"{BEAM_CODE_NAMES['aisc360-lrfd']} needs load factors, and there are none in {listed(working, 3)}"
    return [Unchecked("model", "beams", f"{reason}; give them, or use aisc360-asd")]


def _swaying(
    data: MemberData, worst_of: Mapping[str, Worst], cases: Cases, members: Mapping[str, MemberCheck]
) -> list[Unchecked]:
    """Those with K above 1 that pass AISC 360, and would fail with the part of B2 that the analysis lacks.

    B2 = 1/(1 - α Pr/Pe) (App. 8-6), with the member's own Euler load over K L for the storey's. An analysis with
    P-delta holds it for α = 1 and the loads that are not swept. Each case takes the member's greatest compression, and
    the moments of its worst section.
    """
    basis, p_delta = data.basis, cases.results.model.options.p_delta
    member = basis.cuts.stations.member[basis.cuts.first]
    sways = basis.k[member].T > 1
    if basis.checks.beam_code == "aisc9" or not len(owners := np.flatnonzero(sways.any(axis=0))):
        return []
    highest = np.zeros(len(member))
    for case, worst in worst_of.items():
        situation = cases.situation(case, cases.place(case, 0).heading)
        working_loads = basis.checks.beam_code == "aisc360-asd" and not situation.accidental
        alpha = (aisc360.asd() if working_loads else aisc360.LRFD).alpha
        beams = owners[data.kind[worst.station[owners]] >= FIRST_BEAM]
        for places in by_kind(data, worst.station[beams]):
            own = beams[places]
            rows, forces = worst.station[own], worst.forces[own, :, 1].T
            s = take(data.beams.section, np.s_[rows, 0])
            inertia = (s.Iy * s.Iz - s.Iyz**2) / np.array([s.Iz, s.Iy])  # an angle is free to move sideways
            push = np.maximum(_greatest(cases, case, "-axial")[own], 0.0) * data.columns.can_buckle[rows]
            used = sways[:, own] * push * data.columns.effective[:, rows, 0] ** 2 / (np.pi**2 * s.E * inertia)
            held = worst.factors[own, FACTORS:].T
            forces[[MY, MZ]] *= remaining(1.0, alpha * used, sways[:, own] * (held if len(held) else 0.0))
            forces[N] = np.where(push > 0, -push, forces[N])
            found = calculate(data, situation, rows, forces[:, :, None], list(worst.factors[own].T[:, :, None]))
            highest[own] = np.maximum(highest[own], utilisation(found)[:, 0])
    remedy = "set p_delta under [options]"
    if p_delta and basis.checks.beam_code == "aisc360-asd":
        remedy = "p_delta lacks ASD's factor of 1.6, so use aisc360-lrfd"
    elif p_delta:
        remedy = "p_delta lacks some of its axial force, so hold the sea at one position and give no p_delta_cases"
    return [
        Unchecked("member", name, f"with its sway amplified (B2) its utilisation is about {highest[i]:.2f}; {remedy}")
        for i in np.flatnonzero(highest > 1)
        if members[name := basis.layout.member_names[member[i]]].utilisation <= 1
    ]


def second_order_doubts(data: MemberData, model: Model) -> list[str]:
    if model.options.p_delta and model.checks.beam_code == "aisc360-asd" and (data.kind >= FIRST_BEAM).any():
        return [
            "AISC 360 ASD asks for P-delta under 1.6 times the loads, and it is worked under the loads as they are, so "
            "moments from sway are too low; give k to the beams that sway, or use aisc360-lrfd"
        ]
    return []

"""The design check: does it pass, what governs, and what was not checked."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from jacket.analysis.design.basis import basis_of, situation_of
from jacket.analysis.design.governing import Governed, WorstOfCase, joint_checks, member_checks, workings, worse
from jacket.analysis.design.joint_doubts import excluded_joints, has_overlaps, joint_doubts
from jacket.analysis.design.joint_sizes import check_names, joint_rules_of
from jacket.analysis.design.joints import check_joints, joint_data
from jacket.analysis.design.members import TUBE, check_members, member_data, tubes_outside_scope
from jacket.analysis.design.piles import check_piles, pile_checks, pile_sections
from jacket.analysis.design.platform import advice, air_gap, deck_sway, worst_sway
from jacket.analysis.design.results import Design, GroupCheck, MemberCheck, PileCheck, Unchecked
from jacket.analysis.design.unbraced import longer_runs
from jacket.analysis.inplace.case_results import table_of
from jacket.analysis.inplace.procedure import announce, static_analysis
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.arrays import GAUSS_WEIGHTS, Bools
from jacket.codes.unconfirmed import UNCONFIRMED
from jacket.errors import InputError, gathered
from jacket.loads.weight import platform_masses
from jacket.model.design_basis import CODE_NAMES, FREE_END_K
from jacket.model.model import Model, design_cases
from jacket.model.sections import Cone
from jacket.statics.loaded_frame import LoadedFrame, analysing
from jacket.statics.sweep import Block


def check(model: Model) -> Design:
    """Analyse the model and check its members, joints and air gap in every design case."""
    design = check_quietly(model)
    announce(design.results)
    return design


def check_quietly(model: Model) -> Design:
    results, checker, worst = static_analysis(model, Checker)
    at_joints = {case: worst[case].joints for case in checker.joint_cases}
    worst = {case: worst[case] for case in design_cases(results.model)}
    with analysing(model):
        return _conclude(Governed(results, checker.members, checker.joints, worst, checker.situation, at_joints))


class Checker:
    """Checks the members, joints and piles at every position, as the sweep solves it, and keeps the worst."""

    merge = staticmethod(worse)

    def __init__(self, loaded: LoadedFrame) -> None:
        model, cases = loaded.model, design_cases(loaded.model)
        if not cases:
            raise InputError("there is nothing to check the design against; add loads, or a sea")
        check_names(model)
        self.joint_cases = joint_rules_of(model.checks).cases or cases
        self.cases = tuple(dict.fromkeys((*cases, *self.joint_cases)))
        self.basis, self.foundation = basis_of(model.checks, loaded.layout, loaded.responder.cuts), loaded.foundation
        self.members, self.joints = member_data(self.basis), joint_data(self.basis)
        self.pile_sections = pile_sections(self.basis, self.foundation) if self.foundation else None
        self.situation = cache(partial(situation_of, loaded))

    def gather(self, block: Block, known: WorstOfCase | None) -> WorstOfCase:
        here, forces, piles = self.situation(block.case, block.heading), block.response.forces, None
        if self.foundation and self.pile_sections and block.piles:
            piles = check_piles(self.basis, self.foundation, self.pile_sections, here, block.piles, block.first_index)
        found = WorstOfCase(
            check_members(self.members, here, forces, block.first_index, known.members if known else None),
            check_joints(self.joints, here, forces, block.first_index),
            worst_sway(block.response.movements),
            piles,
        )
        return worse(known, found) if known else found


def _conclude(governed: Governed) -> Design:
    results, model, basis = governed.results, governed.results.model, governed.members.basis
    members, joints = member_checks(governed), joint_checks(governed)
    gap, unchecked, piles = air_gap(results), _unchecked(governed), _piles(governed)
    sway = deck_sway(results, {case: found.sway for case, found in governed.worst.items()})
    values = [one.utilisation for one in members.values()] + [one.utilisation for one in piles.values()]
    values += [max(one.utilisation, one.minimum_strength or 0.0) for one in joints.values()]
    failed = not all(value <= 1 for value in values) or (gap and not gap.passed) or sway.passed is False
    beams = bool((governed.members.kind > TUBE).any())
    rules = UNCONFIRMED[basis.code] + UNCONFIRMED[governed.joints.code] + UNCONFIRMED["aisc"] * beams
    return Design(
        passed=not (failed or unchecked),
        verdict="fail" if failed else "incomplete" if unchecked else "pass",
        code=basis.code,
        cases=tuple(governed.worst),
        members=members,
        joints=joints,
        piles=piles,
        groups=_groups(governed, members),
        air_gap=gap,
        sway=sway,
        not_checked=tuple(unchecked),
        excluded=tuple(name for name, member in model.members.items() if not member.check),
        advice=(*advice(governed.members, sway, bool(model.seas)), *_missing_conditions(governed)),
        scope=tuple(_scope(governed, gap is not None, beams)),
        unconfirmed=tuple(dict.fromkeys((*rules, *_unconfirmed_factors(model)))),
        results=replace(results, warnings=(*results.warnings, *_doubts(governed, members))),
        _workings=partial(workings, governed, piles),
        excluded_joints=excluded_joints(governed.joints),
        joint_code=governed.joints.code,
        joint_cases=tuple(governed.at_joints),
    )


def _piles(governed: Governed) -> dict[str, PileCheck]:
    foundation = loaded_frame_of(governed.results).foundation
    if foundation is None:
        return {}
    worst = {case: found.piles for case, found in governed.worst.items() if found.piles}
    return pile_checks(
        governed.members.basis, foundation, worst, lambda case: governed.situation(case, 0.0), governed.place
    )


def _unchecked(governed: Governed) -> list[Unchecked]:
    model, basis, data = governed.results.model, governed.members.basis, governed.joints
    members, joints = list(model.members), list(model.joints)
    found = [Unchecked("member", name, reason) for name, reason in governed.members.skipped.items()]
    found += [
        Unchecked("member", name, f"it has a free end, and K = {FREE_END_K} needs a clamped root; give k")
        for name in _in_need_of_k(governed, basis.bracing.free_end)
    ]
    for row, reason in data.skipped.items():
        end = data.connections.brace[row]
        found.append(Unchecked("joint", joints[basis.ends.joint[end]], f"{reason} ({members[basis.ends.member[end]]})"))
    if foundation := loaded_frame_of(governed.results).foundation:
        tubes = pile_sections(basis, foundation)
        for reason, ends in tubes_outside_scope(basis.code, tubes).items():
            found += [Unchecked("pile", foundation.placed[i].joint, reason) for i in np.unique(np.nonzero(ends)[0])]
    found += [Unchecked("plate", name, "plates are not checked") for name in model.plates]
    if asked := model.checks.code_not_offered:
        found.append(
            Unchecked(
                "model",
                "code",
                f"the deck asks for code {asked}, which is not offered; {CODE_NAMES[basis.code]} is used",
            )
        )
    found += [Unchecked("model", "checks", reason) for reason in model.checks.not_offered]
    if model.source.unapplied:
        found.append(Unchecked("model", "input", "some of it is not supported and was left out"))
    if not (governed.members.kind >= 0).any() and not (found or foundation):
        found.append(Unchecked("model", "members", "every one is left out of the checks"))
    return found


def _in_need_of_k(governed: Governed, among: Bools) -> list[str]:
    """The members that state no K, and whose compression is over a tenth of their Euler load as cantilevers."""
    basis, results, found = governed.members.basis, governed.results, []
    tables = [table_of(results.cases[case]) for case in governed.worst]
    for name, member in results.model.members.items():
        i = basis.layout.member_index[name]
        if among[i] and basis.wanted[i] and member.carries != "tension" and not (member.k or member.buckling_length):
            compression = max(table.envelope.extremes["-axial"].value[table.names.members[name]] for table in tables)
            euler = np.pi**2 * basis.E.min() * (basis.bracing.inertia[i] / (FREE_END_K * basis.length[i]) ** 2).min()
            found += [name] * bool(compression > 0.1 * euler)
    return found


def _groups(governed: Governed, checks: dict[str, MemberCheck]) -> dict[str, GroupCheck]:
    model, layout = governed.results.model, governed.members.basis.layout
    masses = platform_masses(loaded_frame_of(governed.results).exposure(), 0.0)
    of_strips = masses.per_length["steel"].reshape(-1, 4) @ GAUSS_WEIGHTS * (masses.end - masses.start)
    mass = dict(
        zip(
            model.members,
            np.bincount(layout.segments.member[masses.segment], of_strips, len(model.members)).tolist(),
            strict=True,
        )
    )
    groups: dict[str, list[str]] = {}
    for name, member in model.members.items():
        groups.setdefault(
            member.group or member.section or "+".join(dict.fromkeys(s.section for s in member.segments)), []
        ).append(name)
    found = {}
    for group, names in groups.items():
        checked = [name for name in names if name in checks]
        worst = max(checked, key=lambda name: checks[name].utilisation, default=None)
        value = checks[worst].utilisation if worst else None
        found[group] = GroupCheck(
            len(names), len(names) - len(checked), sum(map(mass.__getitem__, names)), value, worst
        )
    return found


def _missing_conditions(governed: Governed) -> list[str]:
    if all(governed.situation(case, governed.place(case, 0).heading).storm for case in governed.worst):
        return ["every design case is a storm; the codes also check the weights in an operating case"]
    return []


def _scope(governed: Governed, has_air_gap: bool, has_beams: bool) -> list[str]:
    model, basis = governed.results.model, governed.members.basis
    has_x_braces = basis.bracing.in_x_brace.any()
    notes = {
        "Tubular joints are left out, as the model asks.": not model.checks.joints,
        "The air gap is not checked: give deck members, or checks.deck_underside.": model.seas and not has_air_gap,
        "Cones are checked as tubes; the hoop stresses at their junctions are not.": any(
            isinstance(s, Cone) for s in model.sections.values()
        ),
        "Piles are checked one by one, with no group effect, driving stress or pile-to-leg connection.": model.soils,
        "The supports are not checked, as they have no piles.": model.seas and not model.soils,
        "The connections of I and box beams are not checked.": has_beams,
        "I and box beams are checked to AISC's working stresses, here under factored loads.": has_beams
        and model.checks.code != "api-wsd",
        "X braces are taken to hold each other, which needs one of each pair in tension.": has_x_braces,
        "Overlapping braces take their gap factor; the further rules for overlaps are not checked.": has_overlaps(
            governed.joints
        ),
        f"Tubular joints are checked to {CODE_NAMES[governed.joints.code]}.": governed.joints.code != basis.code,
    }
    return [note for note, applies in notes.items() if applies]


def _unconfirmed_factors(model: Model) -> list[str]:
    if model.checks.code == "api-wsd":
        return []
    return [
        "The load factors of the standard conditions, and the factors on pressure and on piles, are partly recalled."
    ]


def _doubts(governed: Governed, members: dict[str, MemberCheck]) -> list[str]:
    model, found = governed.results.model, longer_runs(governed, members)
    if portals := _in_need_of_k(governed, governed.members.basis.bracing.sways):
        found.append(gathered("no diagonal holds these against sway, so their role's K is too small; give k", portals))
    if asked := model.checks.code_not_offered:
        found.append(f"the deck's design code {asked} is not offered; choose one with --code")
    if not (model.combinations or model.design_cases) and len({**model.loads, **model.seas}) > 1:
        found.append("there are no combinations, so each load and sea is checked on its own")
    factors = {
        factor
        for name in design_cases(model)
        if name in model.combinations
        for factor in model.combinations[name].factors.values()
    }
    if model.checks.code != "api-wsd" and factors <= {1}:
        found.append(
            f"{CODE_NAMES[model.checks.code]} needs factored loads, and these have no factors; see [conditions]"
        )
    found += [f"{reason}, so the verdict cannot be a pass" for reason in model.checks.not_offered]
    return found + joint_doubts(governed.joints)

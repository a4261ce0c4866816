"""The design check: does it pass, what governs, and what was not checked."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes, basis_of, needs_seismic_joints, situation_of
from jacket.analysis.design.earthquakes import earthquake_findings
from jacket.analysis.design.joints.connections import JointData, WorstJoint, check_joints, joint_data
from jacket.analysis.design.joints.governing import joint_checks, joint_workings, unchecked_joints
from jacket.analysis.design.joints.notes import excluded_joints, joint_notes
from jacket.analysis.design.joints.sizes import check_names, joint_rules_of
from jacket.analysis.design.members.beam_verdicts import second_order_doubts, unfinished_beams
from jacket.analysis.design.members.governing import member_checks, member_workings, slam_checks
from jacket.analysis.design.members.search import MemberData, Worst, check_members, member_data, member_notes
from jacket.analysis.design.members.slam import SlamData, check_slam, slam_data, slam_notes
from jacket.analysis.design.members.unbraced import cantilevers, longer_runs, portals
from jacket.analysis.design.piles.governing import (
    PileData,
    WorstPile,
    check_piles,
    pile_checks,
    pile_data,
    pile_workings,
)
from jacket.analysis.design.piles.notes import pile_notes, unchecked_piles
from jacket.analysis.design.piles.shaken import check_shaken_piles
from jacket.analysis.design.piles.sleeves import WorstSleeve, check_sleeves
from jacket.analysis.design.plates.governing import (
    WorstPlate,
    check_plates,
    plate_checks,
    plate_notes,
    plate_workings,
    unchecked_plates,
)
from jacket.analysis.design.plates.stresses import PlateData, plate_data, pressures_of
from jacket.analysis.design.platform import WorstSway, advice, air_gap, deck_notes, deck_sway, worst_sway
from jacket.analysis.design.results import Design, GroupCheck, MemberCheck, PileCheck, PlateCheck, Unchecked, Working
from jacket.analysis.design.worst import Cases, worse_rows
from jacket.analysis.inplace.procedure import announce, static_analysis
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.arrays import GAUSS_WEIGHTS, Floats
from jacket.errors import InputError, unknown
from jacket.loads.given import NONE_GIVEN, Given
from jacket.loads.weight import platform_masses
from jacket.model.design_basis import CODE_NAMES
from jacket.model.earthquake_cases import usual_combinations
from jacket.model.model import Model, design_cases
from jacket.parallel.workers import meanwhile
from jacket.statics.loaded_frame import LoadedFrame, analysing
from jacket.statics.sweep import Block


class WorstOfCase(NamedTuple):
    members: Worst
    joints: WorstJoint
    sway: WorstSway
    piles: WorstPile | None
    sleeves: WorstSleeve | None
    plates: WorstPlate | None
    slam: Worst | None = None
    unsettled: str = ""  # why the soil cannot carry an earthquake


def worse(old: WorstOfCase, new: WorstOfCase) -> WorstOfCase:
    return WorstOfCase._make(a and b and worse_rows(a, b) for a, b in zip(old, new, strict=True))


MANY_MEMBERS = 500  # from which the warnings are worth working on another core


@dataclass(frozen=True, eq=False)
class Governed(Cases):
    """All that the sweep gathered."""

    members: MemberData
    joints: JointData
    worst: dict[str, WorstOfCase]  # in the design cases
    at_joints: dict[str, WorstJoint]  # in the cases of the joint check
    piles: PileData | None
    plates: PlateData
    slam: SlamData | None = None

    def at(self, part: str) -> dict[str, Any]:
        """One field of WorstOfCase, by case; empty if the model has no such part."""
        return {case: rows for case, found in self.worst.items() if (rows := getattr(found, part))}

    @cached_property
    def of_members(self) -> dict[str, Worst]:
        """By case, with slam or without, whichever is worse."""
        return {
            case: worse_rows(one.members, one.slam) if one.slam else one.members for case, one in self.worst.items()
        }


def check(model: Model) -> Design:
    """Analyse the model and check its members, joints, piles, plates and air gap in every design case."""
    design = check_quietly(model)
    announce(design.results)
    return design


def check_quietly(model: Model, given: Given = NONE_GIVEN) -> Design:
    results, checker, worst = static_analysis(model, Checker, given)
    at_joints = {case: worst[case].joints for case in checker.joint_cases}
    worst = {case: worst[case] for case in design_cases(results.model)}
    with analysing(model):
        parts = checker.members, checker.joints, worst, at_joints, checker.piles, checker.plates, checker.slam
        return _conclude(Governed(results, checker.situation, *parts), model)


class Checker:
    """Checks the members, joints, piles and plates at every position, as the sweep solves it, and keeps the worst."""

    merge = staticmethod(worse)

    def __init__(self, loaded: LoadedFrame) -> None:
        model, cases = loaded.model, design_cases(loaded.model)
        if not cases:
            raise InputError("there is nothing to check the design against; add loads, or a sea")
        check_names(model)
        self.joint_cases = joint_rules_of(model.checks).cases or cases
        self.cases = tuple(dict.fromkeys((*cases, *self.joint_cases)))
        self.basis = basis_of(model.checks, loaded.layout, loaded.responder.cuts, needs_seismic_joints(loaded))
        self.frame = loaded.responder.structure.frame
        self.members, self.joints = member_data(self.basis), joint_data(self.basis)
        self.piles = pile_data(self.basis, loaded.foundation) if loaded.foundation else None
        self.plates, self.slam = plate_data(model, self.basis), slam_data(loaded, self.members)
        self.pressures = cache(lambda case: pressures_of(model, self.plates.row, loaded.cases[case].loads))
        self.situation = cache(partial(situation_of, loaded))

    def gather(self, block: Block, known: WorstOfCase | None) -> WorstOfCase:
        here, first = self.situation(block.case, block.heading), block.first_index
        (forces, movements, reactions, _), piles, plates = block.response, self.piles, self.plates
        of_piles, unsettled = None, ""
        if piles and block.piles and here.quakes:
            of_piles, unsettled = check_shaken_piles(piles, here, self.frame, block.response, block.piles)
        elif piles and block.piles:
            of_piles = check_piles(piles, here, block.piles, first)
        found = WorstOfCase(
            check_members(self.members, here, forces, first, known.members if known else None, block.softened_by),
            check_joints(self.joints, here, forces, first),
            worst_sway(_adding(movements) if here.quakes else movements),
            of_piles,
            check_sleeves(piles.sleeves, here, reactions, first) if piles and piles.sleeves.names else None,
            check_plates(plates, here, self.pressures(block.case), movements, first) if plates.row else None,
            check_slam(self.slam, here, block) if self.slam and not here.quakes else None,
        )
        if here.quakes:  # its signs are all at the one position
            parts: list[Any] = list(found)
            parts = [one._replace(instant=0 * one.instant) if hasattr(one, "instant") else one for one in parts]
            return WorstOfCase(*parts)._replace(unsettled=unsettled)
        return worse(known, found) if known else found


def _adding(movements: Floats) -> Floats:
    return np.abs(movements).max(axis=2, keepdims=True)


def _conclude(governed: Governed, as_given: Model) -> Design:
    members = member_checks(governed.members, governed.of_members, governed)
    with meanwhile(lambda: _doubts(governed, members, as_given), worth_it=len(members) > MANY_MEMBERS) as doubts:
        return _design(governed, as_given, members, doubts)


def _design(
    governed: Governed, as_given: Model, members: dict[str, MemberCheck], doubts: Callable[[], list[str]]
) -> Design:
    results, model, basis = governed.results, governed.results.model, governed.members.basis
    joints = joint_checks(governed.joints, governed.at_joints, governed)
    piles = pile_checks(governed.piles, governed.at("piles"), governed.at("sleeves"), governed)
    plates = plate_checks(governed.plates, governed.at("plates"), governed)
    situations = (governed.situation(case, governed.place(case, 0).heading) for case in governed.worst)
    of_members, unchecked = member_notes(governed.members, situations)
    unchecked += unfinished_beams(governed.members, governed.of_members, governed, members, as_given)
    gap, unchecked = air_gap(results), _unchecked(governed, unchecked, plates)
    of_quakes, left = earthquake_findings(governed, governed.members, governed.joints, joints, governed.at("unsettled"))
    unchecked += left
    sway = deck_sway(results, governed.at("sway"))
    values = [one.utilisation for part in (members, piles, plates) for one in part.values()]
    values += [max(one.utilisation, one.minimum_strength or 0.0) for one in joints.values()]
    failed = not all(value <= 1 for value in values) or (gap and not gap.passed) or sway.passed is False
    notes = [of_quakes, *of_members, joint_notes(governed.joints, governed.at_joints)]
    notes += [pile_notes(governed.piles, as_given), plate_notes(governed.plates, model.plates), deck_notes(results)]
    notes.append(slam_notes(loaded_frame_of(results), governed.at("slam")))
    own = Notes(tuple(_scope(governed, gap is not None)), tuple(_unconfirmed_factors(model)), tuple(doubts()))
    scope, unconfirmed, warnings = (tuple(dict.fromkeys(sum(lines, ()))) for lines in zip(own, *notes, strict=True))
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
        scope=scope,
        unconfirmed=unconfirmed,
        results=replace(results, warnings=(*results.warnings, *warnings)),
        _workings=Workings(governed, piles),
        excluded_joints=excluded_joints(governed.joints),
        joint_code=governed.joints.code,
        joint_cases=tuple(governed.at_joints),
        beam_code=model.checks.beam_code,
        plates=plates,
        slam=slam_checks(governed.slam, governed.at("slam"), governed.at("members"), governed),
        excluded_plates=tuple(name for name, plate in model.plates.items() if not plate.check),
    )


@dataclass(frozen=True, eq=False)
class Workings:
    """The hand calculations of a design, made when they are asked for."""

    governed: Governed
    piles: dict[str, PileCheck]

    def __call__(self, name: str) -> list[Working]:
        model = self.governed.results.model
        if name not in (names := [*model.members, *model.joints, *model.plates]):
            raise InputError(unknown("member, joint or plate" if model.plates else "member or joint", name, names))
        found = [working for _, _, working in self.of([name])]
        if not found:
            skipped = self.governed.plates.skipped | self.governed.members.skipped
            reason = skipped.get(name, "it is left out, an appurtenance, or no joint between tubes")
            raise InputError(f"{name} has no check to explain: {reason}")
        return found

    def of(self, names: Collection[str]) -> Iterator[tuple[str, str, Working]]:
        """Each with the kind of part and its name. Many at once cost far less than one at a time."""
        governed = self.governed
        for name, one in member_workings(governed.members, governed.of_members, governed, names, governed.slam):
            yield "member", name, one
        for name, one in joint_workings(governed.joints, governed.at_joints, governed, names):
            yield "joint", name, one
        for name, pile in self.piles.items():
            if governed.piles and name in names:
                worst = governed.at("piles"), governed.at("sleeves")
                yield from (("pile", name, one) for one in pile_workings(governed.piles, *worst, governed, name, pile))
        for name, one in plate_workings(governed.plates, governed.at("plates"), governed, names):
            yield "plate", name, one


def every_working(design: Design) -> Iterator[tuple[str, str, Working]]:
    """What `Design.explain` gives, for every part that was checked: its kind, its name and a calculation."""
    assert isinstance(design._workings, Workings)
    return design._workings.of(dict.fromkeys([*design.members, *design.joints, *design.piles, *design.plates]))


def _unchecked(governed: Governed, found: list[Unchecked], plates: dict[str, PlateCheck]) -> list[Unchecked]:
    model, basis = governed.results.model, governed.members.basis
    found += cantilevers(basis, governed.at("members"), governed) + unchecked_joints(governed.joints)
    found += unchecked_piles(governed.piles) + unchecked_plates(governed.plates, plates)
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
    if not (governed.members.kind >= 0).any() and not (found or governed.piles or plates):
        found.append(Unchecked("model", "members", "every one is left out of the checks"))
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


def _scope(governed: Governed, has_air_gap: bool) -> list[str]:
    model = governed.results.model
    notes = {
        "The air gap is not checked: give deck members, or checks.deck_underside.": model.seas and not has_air_gap,
        "ISO 19902 has a later edition, of 2020, whose joints differ most; use --code iso19902-2020.": model.checks.code
        == "iso19902",
    }
    return [note for note, applies in notes.items() if applies]


def _unconfirmed_factors(model: Model) -> list[str]:
    if model.checks.code == "api-wsd":
        return []
    return ["The load factors of the standard conditions, and the factor on pressure, are partly recalled."]


def _doubts(governed: Governed, members: dict[str, MemberCheck], as_given: Model) -> list[str]:
    model, basis, worst = governed.results.model, governed.members.basis, governed.at("members")
    found = longer_runs(basis, worst, governed, members) + portals(basis, worst, governed)
    found += second_order_doubts(governed.members, model)
    if asked := model.checks.code_not_offered:
        found.append(f"the deck's design code {asked} is not offered; choose one with --code")
    added = usual_combinations(as_given)
    if not (model.combinations.keys() - added or as_given.design_cases) and len({*as_given.loads, *model.seas}) > 1:
        found.append("there are no combinations, so each load and sea is checked on its own")
    factors = {
        factor
        for name in design_cases(model)
        if name in model.combinations and name not in added
        for factor in model.combinations[name].factors.values()
    }
    if model.checks.code != "api-wsd" and factors <= {1} and not loaded_frame_of(governed.results).given:
        found.append(
            f"{CODE_NAMES[model.checks.code]} needs factored loads, and these have no factors; see [conditions]"
        )
    found += [f"{reason}, so the verdict cannot be a pass" for reason in model.checks.not_offered]
    return found

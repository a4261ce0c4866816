"""Transport: the inertia of each motion of the barge, with weight and wind, on the cargo's supports."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.results import Unchecked
from jacket.analysis.inplace.case_results import CaseResult
from jacket.analysis.installation.bare_frame import Bare, inertia_loads, require_joints, still_weight
from jacket.analysis.installation.carried import on_frame
from jacket.analysis.installation.cases import checked, code_factors, coded_cases
from jacket.analysis.installation.results import GIVEN, Factor, Outcome
from jacket.analysis.installation.transport.barge import Extreme, centre_of_motion, deck_axes, extremes
from jacket.analysis.installation.transport.results import (
    MotionResult,
    Peak,
    SeafasteningResult,
    SupportResult,
    TransportFindings,
    Vector,
)
from jacket.analysis.installation.transport.seafastenings import fitted, seafastening_members
from jacket.analysis.installation.transport.supports import lowest_joints, restraints
from jacket.analysis.installation.transport.wind import wind_on_cargo
from jacket.arrays import Floats
from jacket.errors import InputError, gathered, listed, unknown
from jacket.loads.applied import applied_loads
from jacket.loads.loadset import LoadSet, combine, totals
from jacket.loads.motion import RigidMotion, acceleration_at, motion_of
from jacket.loads.statics import generated_loads
from jacket.model.stages.transport import Transport
from jacket.model.supports import Support, own_axes
from jacket.model.units import SPEED

STILL = "still water"
NOTHING = 1e-6  # of the weight: a force that counts as none
SCOPE = (
    "The barge is rigid: its bending and twisting add no load, and its strength and stability are not checked.",
    "Slam on overhanging members and fatigue in the tow (API 5.4.4) are not checked; `jacket vortex` screens the wind.",
)


class Loaded(NamedTuple):
    motion: RigidMotion
    loads: LoadSet  # with the weight, if the case has it, and the wind
    wind: LoadSet = LoadSet()
    has_weight: bool = True


def transport(bare: Bare, stage: Transport) -> Outcome:
    for key in ("supports", "seafastenings", "accelerations_at"):
        require_joints(bare, list(getattr(stage, key)), key)
    deck, supports = deck_axes(bare, stage), stage.supports or lowest_joints(bare)
    held = restraints(supports, stage.seafastenings, deck)
    lowest = min(float(bare.up @ bare.model.joints[joint]) for joint in supports)
    centre, of_barge = centre_of_motion(bare, stage, lowest)
    motions, factors = extremes(bare, stage, deck, centre)
    if STILL in (*motions, *stage.loads):
        raise InputError(f"the stage has a case of its own named {STILL!r}; choose another name", "motions")
    loaded = _of_motions(bare, stage, motions, deck) | {name: _of_model(bare, name) for name in stage.loads}

    weight, fit = still_weight(bare), fitted(bare, stage, supports, held, deck)
    at_rest = combine([(1.0, weight), (1.0, fit)])
    cases = coded_cases(bare, STILL, at_rest) if motions else {}
    for name, one in loaded.items():
        moving = combine([(1.0, one.loads), (-1.0, weight)]) if one.has_weight else one.loads
        is_calm = name in motions and not (stage.wind or _moves(bare, one.motion))
        cases |= coded_cases(bare, name, at_rest if one.has_weight else LoadSet(), None if is_calm else moving)
        if name in stage.loads:
            cases[name] = cases[name]._replace(increase=bare.whole.loads[name].allowable_increase or 1.0)
    try:
        design = checked(bare, {joint: one.support for joint, one in held.items()}, cases)
    except InputError as error:
        if not error.cause.startswith("nothing holds"):
            raise
        raise InputError(f"the cargo overturns: {error.cause}; hold it down with seafastenings", "supports") from None

    solved = {name: case for name, case in design.results.cases.items() if name == STILL or name in loaded}
    small = NOTHING * bare.mass * bare.gravity
    whole = {name: case for name, case in solved.items() if name == STILL or loaded[name].has_weight} or solved
    findings = TransportFindings(
        centre=_plain(centre),
        up=_plain(bare.up),
        along=_plain(deck[0]),
        motions={name: _motion_result(bare, stage, one) for name, one in loaded.items()},
        supports={joint: _support_result(joint, one.support, whole, bare.up, small) for joint, one in held.items()},
        seafastenings={name: _member_result(name, whole, small) for name in seafastening_members(bare, stage)},
    )
    factors += of_barge if motions else []
    factors += [Factor("wind speed", float(stage.wind.speed), GIVEN, SPEED)] if stage.wind else []
    weightless = [name for name, one in loaded.items() if not one.has_weight]
    lacking = Unchecked("model", "weight", "no case of the stage holds the cargo's weight")
    return Outcome(
        findings,
        (design,),
        (*factors, *_code_factors(bare, stage, bool(motions))),
        notes=_notes(bare, stage, findings, weightless),
        not_checked=(lacking,) if len(weightless) == len(loaded) else (),
    )


def _moves(bare: Bare, motion: RigidMotion) -> bool:
    return bool(motion.alpha.any()) or not np.allclose(motion.a0, bare.gravity * bare.up)


def _of_motions(bare: Bare, stage: Transport, motions: Mapping[str, Extreme], deck: Floats) -> dict[str, Loaded]:
    @cache
    def wind(towards: Vector, waterline: float) -> LoadSet:
        return wind_on_cargo(bare, stage.wind, np.array(towards), waterline) if stage.wind else LoadSet()

    found = {}
    for name, (motion, vertical) in motions.items():
        downhill = (vertical @ bare.up) * bare.up - vertical
        towards = downhill / np.linalg.norm(downhill) if np.linalg.norm(downhill) > 1e-9 else deck[1]
        blown = wind(_plain(towards), float(motion.centre @ bare.up))
        found[name] = Loaded(motion, combine([(1.0, inertia_loads(bare, *motion)), (1.0, blown)]), blown)
    return found


def _of_model(bare: Bare, name: str) -> Loaded:
    """A load case as it is, with no contingency."""
    if name not in bare.whole.loads:
        raise InputError(unknown("load", name, bare.whole.loads), "loads")
    case = bare.whole.loads[name]
    if case.movements or case.thermal_loads or case.overrides or case.wind or case.sea is not None:
        raise InputError(f"{name} must hold only forces, weight and accelerations", "loads")
    parts = applied_loads(bare.layout, on_frame(case, bare.model)), generated_loads(bare.layout, case, 0.0)
    loads = combine((1.0, part) for part in parts)
    motion = motion_of(case)
    if case.weight:
        motion = motion._replace(a0=motion.a0 + np.array([0, 0, bare.gravity]))
    pressing = (1.0 if case.weight else case.mass_factor) * motion.a0 @ bare.up
    return Loaded(motion, loads, has_weight=bool(pressing > 0.5 * bare.gravity))


def _plain(vector: Floats) -> Vector:
    return tuple((vector + 0.0).tolist())


def _motion_result(bare: Bare, stage: Transport, one: Loaded) -> MotionResult:
    motion, joints = one.motion, bare.model.joints
    return MotionResult(
        centre=_plain(motion.centre),
        acceleration=_plain(motion.a0),
        angular_acceleration=_plain(np.degrees(motion.alpha)),
        at_centre_of_mass=_plain(acceleration_at(motion, bare.centre)),
        at_joints={name: _plain(acceleration_at(motion, np.array(joints[name]))) for name in stage.accelerations_at},
        totals=_plain(totals(bare.layout, one.loads)),
        wind=_plain(totals(bare.layout, one.wind)[:3]),
    )


def _peak(values: Mapping[str, float], small: float) -> Peak:
    case = max(values, key=values.__getitem__)
    return Peak(float(values[case]), case) if values[case] > small else Peak(0.0, None)


def _support_result(
    joint: str, support: Support, cases: Mapping[str, CaseResult], up: Floats, small: float
) -> SupportResult:
    forces = {name: np.array(case.reactions[joint].max[:3]) for name, case in cases.items()}
    return SupportResult(
        push=_peak({name: force @ up for name, force in forces.items()}, small),
        uplift=_peak({name: -force @ up for name, force in forces.items()}, small),
        shear=_peak({name: float(np.linalg.norm(np.cross(force, up))) for name, force in forces.items()}, small),
        lifts_in=tuple(name for name, f in forces.items() if support.lifts_off and f @ own_axes(support)[2] < small),
    )


def _member_result(member: str, cases: Mapping[str, CaseResult], small: float) -> SeafasteningResult:
    if member not in next(iter(cases.values())).members:
        raise InputError(f"{member} is an appurtenance, which holds nothing", "seafastening_members")
    forces = {name: case.members[member] for name, case in cases.items()}
    rows = {name: (one.axial[1], -one.axial[0], one.shear, one.bending) for name, one in forces.items()}
    return SeafasteningResult(*(_peak({name: row[i] for name, row in rows.items()}, small) for i in range(4)))


def _code_factors(bare: Bare, stage: Transport, has_motions: bool) -> list[Factor]:
    if bare.model.checks.code != "api-wsd":
        at_rest = [replace(one, name=f"{one.name} in still water") for one in code_factors(bare, False)]
        return [*code_factors(bare, True), *at_rest * has_motions]
    own = {name: bare.whole.loads[name].allowable_increase for name in stage.loads}
    return [
        *code_factors(bare, True) * has_motions,
        *(Factor(f"{name}: increase in allowable stress", value, GIVEN) for name, value in own.items() if value),
    ]


def _notes(bare: Bare, stage: Transport, found: TransportFindings, weightless: list[str]) -> Notes:
    has_motions = bool(stage.motions or not stage.loads)
    by_class = has_motions and not stage.motions
    along = ", ".join(f"{value:.3g}" for value in found.along)
    needs_axis = by_class or any(one.about is None and one.angle for one in stage.motions.values())
    scope = {
        f"No supports are given, so the lowest joints are pinned: {listed(found.supports)}.": not stage.supports,
        "No barge is given, so a small one of 76.2 by 21.9 m is taken.": not stage.barge
        and (by_class or (has_motions and stage.centre is None)),
        f"The barge's length lies along ({along}).": needs_axis,
        "The centre of motion is taken at the waterline, under the cargo's centre of gravity.": has_motions
        and stage.centre is None,
        "Only the motions that are given are checked, each in its one sense.": bool(stage.motions),
        "The stage's loads are taken as they are, with their own increases in allowable stress.": bool(stage.loads),
        "No wind is included.": not stage.wind,
    }
    warnings = []
    if lifting := [joint for joint, one in found.supports.items() if one.lifts_in]:
        warnings.append(gathered("these supports lift off", lifting))
    if weightless:
        warnings.append(
            gathered("these cases do not hold the cargo's weight, and are checked all the same", weightless)
        )
    quartering = by_class and (stage.barge is None or stage.barge.quartering)
    return Notes(
        (*SCOPE, *(text for text, applies in scope.items() if applies)),
        ("The shares of roll and pitch in quartering seas are recalled.",) * quartering,
        (*warnings, *bare.doubts * has_motions),
    )

"""A lift: hang the body from its hook, share the weight among the slings, and check the frame."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.results import Design, Unchecked
from jacket.analysis.installation.bare_frame import Bare, require_joints
from jacket.analysis.installation.cases import code_factors
from jacket.analysis.installation.free_body import dummy_share
from jacket.analysis.installation.lift.cases import designs_of, lift_cases, misfits, tries_tolerance
from jacket.analysis.installation.lift.envelope import corners, weight_of
from jacket.analysis.installation.lift.factors import LiftFactors, lift_factors, part_factors, site_of
from jacket.analysis.installation.lift.notes import lift_notes
from jacket.analysis.installation.lift.results import LiftFindings, LiftPoint, Sling
from jacket.analysis.installation.lift.rigging import Rigging, rig, rigid_shares
from jacket.analysis.installation.lift.sharing import Hanging, hang, tensions_in, without_pushing
from jacket.analysis.installation.loose_parts import require_one_piece
from jacket.analysis.installation.results import GIVEN, Factor, Outcome
from jacket.arrays import Floats
from jacket.codes import lifting
from jacket.errors import InputError
from jacket.model.stages.lift import Lift, lift_points
from jacket.model.units import FORCE, LENGTH

NOISE = 1e-5  # of the weight


class Pull(NamedTuple):
    """The slings in one case."""

    rigging: Rigging
    tensions: Floats
    static: Floats  # without the DAF


def lift(bare: Bare, stage: Lift) -> Outcome:
    names, weight = lift_points(stage), bare.mass * bare.gravity
    require_joints(bare, names, "points" if stage.points else "slings")
    require_one_piece(bare)
    rigging = rig(
        stage, names, bare.layout.xyz[[bare.layout.joint_index[name] for name in names]], bare.centre, bare.up
    )
    _require_small_misfits(stage, rigging)
    factors = lift_factors(stage, bare.mass, determinate=len(names) == rigging.rank)
    stiffness, parts = _stiffness(stage, rigging, weight), part_factors(bare, names, factors)

    places = {"lift": rigging} | {f"lift {corner}": moved for corner, moved in corners(bare, stage, rigging)}
    hangings = {name: hang(bare, one, stiffness, weight_of(bare, one)) for name, one in places.items()}
    designs: list[Design] = []
    pulls, dummy = {}, 0.0
    for place, hanging in hangings.items():
        cases = lift_cases(bare, stage, hanging, factors, place)
        designs += (own := designs_of(bare, hanging, cases, parts))
        solved = {name: own[0].results.cases[name] for name in cases}
        dummy = max(dummy, dummy_share(bare, solved.values(), {name: hanging.supports[name] for name in names}))
        for name, case in cases.items():
            pulls[name] = Pull(hanging.rigging, tensions_in(hanging.rigging, solved[name]), case.static)

    hook_mass, checked_joints = bare.mass + factors.rigging_mass.value, {name for one in designs for name in one.joints}
    findings = LiftFindings(
        rule=stage.rule,
        site=site_of(stage),
        static_hook_mass=hook_mass,
        hook_load=hook_mass * bare.gravity * factors.daf.value,
        daf=factors.daf.value,
        skew=factors.skew.value,
        hook=tuple(rigging.hook.tolist()),
        above_points=float(((rigging.hook - rigging.points) @ rigging.vertical).min()),
        vertical=tuple(rigging.vertical.tolist()),
        tilt=rigging.tilt(bare.up),
        greatest_tilt=max(one.tilt(bare.up) for one in places.values()),
        slings=dict(_slings(stage, hangings["lift"], stiffness, pulls, factors, weight)),
        lift_points=dict(_lift_points(rigging, pulls, factors)),
        dummy_reaction=dummy,
        member_factors=parts.members,
        joint_factors={name: value for name, value in parts.joints.items() if name in checked_joints},
    )
    used = (*factors, *_defaults(bare, stage, hangings["lift"], stiffness), *code_factors(bare, weather=False))
    doubts = tuple(Unchecked("model", "lift", reason) for reason in _doubts(pulls, dummy, weight))
    notes = lift_notes(stage, hangings["lift"], findings)
    return Outcome(findings, tuple(designs), used, notes=notes, not_checked=doubts)


def _require_small_misfits(stage: Lift, rigging: Rigging) -> None:
    for name, length in zip(rigging.names, rigging.lengths, strict=True):
        if abs(misfit := stage.misfit.get(name, 0.0)) >= length / 2:
            cause = f"{misfit:g} m is no misfit for a sling of {length:.4g} m"
            raise InputError(f'{cause}; it is a length, so write millimetres as "-38 mm"', "misfit", name)


def _stiffness(stage: Lift, rigging: Rigging, weight: float) -> Floats:
    """By default all are of one wire rope, which is just strong enough for the most loaded."""
    given = stage.sling_stiffness or lifting.rope_stiffness(lifting.BREAKING * weight * rigid_shares(rigging).max())
    return np.array([stage.stiffness_at.get(name, given) for name in rigging.names], dtype=float)


def _slings(
    stage: Lift, hanging: Hanging, stiffness: Floats, pulls: dict[str, Pull], factors: LiftFactors, weight: float
) -> Iterator[tuple[str, Sling]]:
    rigging = hanging.rigging
    nominal = hanging.tensions + hanging.influence @ without_pushing(hanging, 1.0, rigging.reach - rigging.lengths)

    def taut(tension: float) -> float:
        return float(tension) if abs(tension) > NOISE * weight else 0.0

    for i, name in enumerate(rigging.names):
        tensions = {case: taut(pull.tensions[i]) for case, pull in pulls.items()}
        case = max(tensions, key=tensions.__getitem__)
        rated = tensions[case] if stage.rule == "iso" else taut(max(pull.static[i] for pull in pulls.values()))
        rated *= factors.centre.value
        yield (
            name,
            Sling(
                length=float(rigging.lengths[i]),
                angle=float(rigging.angles[i]),
                stiffness=float(stiffness[i]),
                misfit=float(misfits(stage, rigging.names)[i]),
                static_tension=taut(nominal[i]),
                tension=tensions[case],
                case=case,
                least_tension=min(tensions.values()),
                required_breaking_load=factors.breaking.value * rated,
                shackle_load=rated * (lifting.ISO_RIGGING if stage.rule == "iso" else 1.0),
                tensions=tensions,
            ),
        )


def _lift_points(rigging: Rigging, pulls: dict[str, Pull], factors: LiftFactors) -> Iterator[tuple[str, LiftPoint]]:
    """Where the centre of gravity shifts, a sling leaves the plane of its plate, and adds to the side force."""
    factor = factors.lift_points.value * factors.centre.value
    for i, name in enumerate(rigging.names):
        forces = factor * np.array([pull.tensions[i] * pull.rigging.along[i] for pull in pulls.values()])
        normal = np.cross(rigging.vertical, rigging.along[i])
        normal /= max(float(np.linalg.norm(normal)), 1e-6)  # an upright sling has no plane of its own
        size = np.linalg.norm(forces, axis=1)
        vertical, horizontal = forces @ rigging.vertical, forces @ np.cross(normal, rigging.vertical)
        side = factors.side_force.value * size + np.abs(forces @ normal)
        yield name, LiftPoint(*(float(part.max()) for part in (size, vertical, horizontal, side)))


def _defaults(bare: Bare, stage: Lift, hanging: Hanging, stiffness: Floats) -> Iterator[Factor]:
    rigging = hanging.rigging
    if stage.hook is None and not (stage.slings or stage.sling_length):
        source = f"for slings at {lifting.LEAST_ANGLE:g}° or more" if stage.hook_height is None else GIVEN
        height = rigging.hook @ bare.up if stage.hook_height is None else stage.hook_height
        yield Factor("hook height, as a coordinate along up", float(height), source, LENGTH)
    if usual := [i for i, name in enumerate(rigging.names) if name not in stage.stiffness_at]:
        source = GIVEN if stage.sling_stiffness else "recalled, for a wire rope that breaks at four times its load"
        yield Factor("sling stiffness, EA", float(stiffness[usual[0]]), source, FORCE)
    if tries_tolerance(stage, hanging):
        tolerance = lifting.iso_tolerance(float(rigging.lengths.max()))
        yield Factor("tolerance on the longest sling", tolerance, lifting.SOURCES["iso"], LENGTH)


def _doubts(pulls: dict[str, Pull], dummy: float, weight: float) -> Iterator[str]:
    if dummy > 10 * NOISE:
        yield f"the dummy restraints carry {dummy:.2%} of the weight, so the body is not hanging freely"
    if min(pull.tensions.min() for pull in pulls.values()) < -10 * NOISE * weight:
        yield "a sling pushes, since members that carry force one way only change state as it goes slack"

"""Turning the jacket upright, by steps of the hook and of ballast."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.optimize import least_squares

from jacket.analysis.design.basis import Notes
from jacket.analysis.installation.afloat import positions
from jacket.analysis.installation.afloat.ballast import ATMOSPHERE, Ballast
from jacket.analysis.installation.afloat.compartments import compartments_of, members_in
from jacket.analysis.installation.afloat.equilibrium import Body, Pose, Slings, afloat, floating_position, settle
from jacket.analysis.installation.afloat.hull import hull_of, levels_between
from jacket.analysis.installation.afloat.results import Contents, PathPoint, UpendingFindings, UpendingPosition
from jacket.analysis.installation.afloat.sequence import Reached, follow, hooked_on
from jacket.analysis.installation.bare_frame import Bare, require_joints
from jacket.analysis.installation.cases import StageCase, code_factors
from jacket.analysis.installation.results import GIVEN, Criterion, Factor, Outcome, given_or
from jacket.errors import InputError, within
from jacket.model.stages.afloat import Upending
from jacket.model.units import FORCE, STRESS

STRETCH = 0.005  # of a sling of the default stiffness, were it to carry the whole weight
RIGID = 1e-5  # m; slings that the whole weight would stretch by less are softened to this, against rounding
SCOPE = (
    "In upending, hook loads and sling forces are static, with no dynamic or skew factor. Slings weigh nothing and "
    "pass freely through members; they and their padeyes are not checked."
)


def upending(bare: Bare, stage: Upending) -> Outcome:
    hull = hull_of(bare, stage.flooded)
    compartments = compartments_of(bare, hull, stage.compartments)
    _require_apart(compartments)
    slings, stiffness = _slings(bare, stage)
    path, ends = [_start(bare, stage, Body(hull, bare.mass, bare.centre), slings)], []
    for i, step in enumerate(stage.steps):
        with within("steps", i):
            path += follow(path[-1], step, slings, compartments)
            if path[-1].at.pulls.sum(axis=0) @ path[-1].at.pose.up < -1e-6 * bare.mass * bare.gravity:
                raise InputError(
                    "the hook is so low that it pulls the structure down; its elevation is above still water"
                )
        ends.append(len(path) - 1)
    found = [_position(bare, stage, one) for one in path]
    floats = path[0].body.slings is None

    cases: dict[str, StageCase] = {}
    for i in sorted({0, *ends, *_peaks(found, ends)}):
        cases |= positions.cases_at(bare, _name(found[i].step), path[i].body, path[i].at, list(stage.slings))
    design, dummy, unbalanced = positions.checked_free(bare, cases)

    clearances, heaviest = {_name(one.step): one.clearance for one in found}, max(found, key=lambda one: one.hook_load)
    least = positions.clearance_limit(stage.least_clearance)
    criteria = [positions.at_least(least, clearances)]
    if most := stage.hook_capacity:
        load = heaviest.hook_load
        criteria.append(Criterion("hook load", load, most, load <= most, _name(heaviest.step), FORCE))
    findings = UpendingFindings(
        weight=bare.mass * bare.gravity,
        start=found[0] if floats else None,
        steps=tuple(found[i] for i in ends),
        path=tuple(PathPoint(one.step, one.tilt, one.hook_load, one.clearance) for one in found),
        greatest_hook_load=heaviest.hook_load,
        greatest_tensions={name: max(one.tensions[name] for one in found) for name in stage.slings},
        least_clearance=min(clearances.values()),
        dummy_reaction=dummy,
        depth=positions.depth_of(bare),
        _compartments={name: members_in(one) for name, one in compartments.items()},
    )
    factors = (*code_factors(bare, weather=False), *stiffness, least)
    if any(step.unvented for step in stage.steps):
        factors += (Factor("atmospheric pressure", ATMOSPHERE, "the standard atmosphere", STRESS),)
    warnings = [
        *["the structure sinks without the hook, so it starts hanging at the hook's first elevation"] * (not floats),
        *positions.sealing_warnings(bare, hull),
        *_warnings(path, ends),
        *positions.bed_warnings(clearances),
        *unbalanced,
    ]
    return Outcome(findings, (design,), factors, tuple(criteria), Notes((*positions.SCOPE, SCOPE), (), tuple(warnings)))


def _slings(bare: Bare, stage: Upending) -> tuple[Slings | None, tuple[Factor, ...]]:
    if not stage.slings:
        return None, ()
    require_joints(bare, list(stage.slings), "slings")
    points, length = (
        np.array([bare.model.joints[name] for name in stage.slings], float),
        np.array([*stage.slings.values()], float),
    )
    size = np.ptp(points, axis=0).max() + length.max()
    slack = least_squares(
        lambda hook: np.maximum(np.linalg.norm(points - hook, axis=1) - length, 0), points.mean(axis=0) + 1e-3 * size
    )
    if slack.fun.max() > 1e-4 * size:
        raise InputError("the slings are too short to meet at one hook", "slings")
    if isinstance(given := stage.sling_stiffness, Mapping):
        factors = tuple(Factor(f"EA of sling {name}", given[name], GIVEN, FORCE) for name in stage.slings)
    else:
        usual, why = bare.mass * bare.gravity / STRETCH, "assumed: the whole weight would stretch it by 0.5 %"
        factors = (given_or("EA of a sling", given, usual, why, FORCE),)
    stiffness = np.array([one.value for one in factors]) / length
    stiffness *= min(1.0, bare.mass * bare.gravity / RIGID / stiffness.max())
    return Slings(points, length, stiffness), factors


def _require_apart(compartments: Mapping[str, Ballast]) -> None:
    for (a, one), (b, other) in combinations(compartments.items(), 2):
        for member in (name for name in members_in(one) if name in members_in(other)):
            raise InputError(f"member {member} is in compartment {a} too", "compartments", b)


def _start(bare: Bare, stage: Upending, body: Body, slings: Slings | None) -> Reached:
    hook = stage.steps[0].hook
    if slings is None or hook is None:
        return Reached(0.0, body, floating_position(bare, body.hull, bare.up), ())
    if at := afloat(body, bare.up):
        return Reached(0.0, body, at, ())
    body, pose = replace(body, slings=slings), hooked_on(Pose(bare.up, bare.centre, 0.0), slings)
    return Reached(0.0, body, settle(body, pose._replace(elevation=hook)), ())


def _position(bare: Bare, stage: Upending, reached: Reached) -> UpendingPosition:
    body, at = reached.body, reached.at
    ballast = {}
    for name, one, water in zip(reached.names, body.ballast, at.water, strict=True):
        surface = float(np.clip(water.level, *levels_between(one.bore, at.pose.up))) - at.pose.level
        volume = water.held.volume
        ballast[name] = Contents(
            one.state, volume / one.capacity, volume * body.hull.density, surface, float(water.pressure)
        )
    tensions = np.linalg.norm(at.pulls, axis=1) if body.slings else np.zeros(len(stage.slings))
    tensions[tensions < 1e-7 * bare.mass * bare.gravity] = 0.0  # within the error of the balance
    return UpendingPosition(
        **positions.attitude(bare, body.hull, at),
        step=reached.step,
        hook_elevation=float(at.pose.elevation) if body.slings else None,
        hook=tuple(at.pose.pivot.tolist()) if tensions.any() else None,
        hook_load=float(at.pulls.sum(axis=0) @ at.pose.up) if tensions.any() else 0.0,
        tensions=dict(zip(stage.slings, tensions.tolist(), strict=True)),
        ballast_mass=float(sum(one.mass for one in ballast.values())),
        ballast=ballast,
    )


def _peaks(found: list[UpendingPosition], ends: list[int]) -> set[int]:
    """Where the hook load, a sling's force or the draught is greater within a step than at the end of any."""
    measures = np.array([[one.hook_load, *one.tensions.values(), -one.lowest_joint] for one in found])
    at_ends = measures[[0, *ends]].max(axis=0)
    return set(measures.argmax(axis=0)[measures.max(axis=0) > at_ends + 1e-4 * np.abs(at_ends)].tolist())


def _name(step: float) -> str:
    """Such as "step 3", or "step 3 at 40%" on the way to it."""
    number = int(np.ceil(step))
    if number == step:
        return f"step {number}" if number else "start"
    return f"step {number} at {100 * (step + 1 - number):.4g}%"


def _warnings(path: list[Reached], ends: list[int]) -> list[str]:
    found = [
        f"the attitude jumps by {one.jump:.0f}° in {_name(one.step)}: the real jacket would swing, with larger forces "
        "and less clearance than these"
        for one in path
        if one.jump
    ]
    said: dict[tuple[str, str], str] = {}
    held: dict[str, float] = {}
    for one in (path[i] for i in ends):
        up, sea = one.at.pose.up, one.at.pose.level
        for name, ballast, water in zip(one.names, one.body.ballast, one.at.water, strict=True):
            foot, top = levels_between(ballast.bore, up)
            where = f"in {_name(one.step)}, compartment {name}"
            gained, held[name] = water.held.volume > held.get(name, 0.0) + 1e-6 * ballast.capacity, water.held.volume
            if ballast.state == "filled" and gained and min(water.level, top) > sea + 0.01:
                said.setdefault((name, "pumped"), f"{where} is filled above sea level, which takes a pump")
            if ballast.state == "unvented" and water.level <= foot:
                said.setdefault((name, "air"), f"{where} has no water at its foot, so its air would escape")
    return [*found, *said.values()]

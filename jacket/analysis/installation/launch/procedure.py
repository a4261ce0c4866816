"""Launch: from the barge, over the rocker, to rest in the water."""

import math

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.results import Unchecked
from jacket.analysis.installation.afloat.equilibrium import Pose, floating_position
from jacket.analysis.installation.afloat.hull import hull_of, submerged
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.cases import code_factors
from jacket.analysis.installation.launch.barge import pull_to_slide
from jacket.analysis.installation.launch.launching import (
    Launching,
    elevations,
    greatest,
    instant,
    keel_depth,
    run_launch,
    view,
)
from jacket.analysis.installation.launch.motion import Response, respond, slide_speed
from jacket.analysis.installation.launch.phases import moment_at, tipping_time
from jacket.analysis.installation.launch.results import AtRest, LaunchFindings, LaunchHistory, LaunchView
from jacket.analysis.installation.launch.runners import lay_on_runners
from jacket.analysis.installation.launch.strength import Strength, check_launch
from jacket.analysis.installation.launch.water import surface_at
from jacket.analysis.installation.results import Criterion, Outcome
from jacket.arrays import Floats
from jacket.errors import gathered
from jacket.model.stages.launch import Launch
from jacket.model.units import FORCE, LENGTH

SCOPE = (
    "The launch is in still water and in one plane. Roll, yaw, and the barge's strength and transverse stability "
    "are not examined, nor is contact with the barge after separation.",
    "The barge loads the runners at their joints alone. Bending and crushing of a launch leg between them are not "
    "checked.",
)
LOPSIDED = 0.02  # of the weight, out of the plane of the launch
SETTLING = 0.1  # m/s
LEAST_RESERVE = 0.15  # of the buoyancy, for a launched jacket; recalled
ROLLED = 10.0  # degrees


def launch(bare: Bare, stage: Launch) -> Outcome:
    runners, hull = lay_on_runners(bare, stage.runners), hull_of(bare, stage.flooded)
    floating_position(bare, hull, runners.axes[2])  # refuses a jacket that sinks, before any time is spent on it
    run = run_launch(bare, stage, runners, hull)
    rest = floating_position(bare, hull, surface_at(run.diver, run.states[3:6, -1]).up).pose
    strength = check_launch(run, rest)
    found = _findings(run, rest, strength)
    return Outcome(
        findings=found,
        designs=tuple(strength.designs),
        factors=(*run.settings.factors, *code_factors(bare, weather=False)),
        criteria=_criteria(run, stage, found),
        notes=Notes(scope=SCOPE, warnings=tuple(_warnings(run, stage, found, strength))),
        not_checked=(*strength.not_checked, *_cut_short(run)),
    )


def _findings(run: Launching, rest: Pose, strength: Strength) -> LaunchFindings:
    bare, bodies, given, names = run.bare, run.bodies, run.settings, run.bare.layout.joint_names
    assert bare.water

    def response(time: float) -> Response:
        return respond(bodies, *moment_at(run.spans, time)[1:])

    tipping, aboard = tipping_time(run.spans), run.times <= run.separation
    times = np.unique([*np.linspace(0, tipping, 25), *np.linspace(tipping, run.separation, 60)])
    normal, pull = np.array([(one.normal, one.pull) for one in map(response, times)]).T
    if pull.any():
        pull[0] = greatest(times, pull, lambda time: response(time).pull)
    z, at_rest = elevations(run, run.states), bare.layout.xyz @ rest.up - rest.level
    joint, when = np.unravel_index(z.argmin(), z.shape)
    dives = z.min() <= at_rest.min()
    lowest = float(min(z.min(), at_rest.min()))
    return LaunchFindings(
        jacket_pitch_inertia=bodies.inertia,
        reserve_buoyancy=1 - bare.mass / (run.diver.hull.density * submerged(run.diver.hull)[0]),
        barge_mass=bodies.barge.mass,
        barge_centre_x=float(bodies.barge.centre[0]),
        pull_to_start=max(pull_to_slide(bare.mass * bare.gravity, given.static_friction, given.trim), 0.0),
        greatest_winch_pull=float(pull.max()),
        phases=tuple((span.phase, float(span.steps[0])) for span in run.spans),
        tipping=instant(run, moment_at(run.spans, tipping)),
        separation=instant(run, moment_at(run.spans, run.separation)),
        greatest_rocker_normal_force=greatest(
            times, normal * (times >= tipping), lambda t: response(max(t, tipping)).normal
        ),
        greatest_rocker_angle=math.degrees((run.states[5] - run.states[2])[aboard].max()),
        greatest_barge_trim=math.degrees(run.states[2].max()),
        lowest_joint=lowest,
        lowest_joint_name=names[joint if dives else at_rest.argmin()],
        time_of_lowest_joint=float(run.times[when]) if dives else None,
        clearance=bare.water.depth + lowest,
        at_rest=AtRest(
            tuple(rest.up.tolist()),
            rest.elevation,
            float(at_rest.min()),
            dict(zip(names, at_rest.tolist(), strict=True)),
        ),
        instants=dict(sorted(strength.instants.items(), key=lambda item: item[1].time)),
        history=_history(run, times, normal),
        _views=_views(run, tipping, float(run.times[when])),
        _depth=bare.water.depth,
    )


def _history(run: Launching, aboard: Floats, normal: Floats) -> LaunchHistory:
    times = np.concatenate([aboard, np.linspace(run.separation, run.times[-1], 121)[1:]])
    states = np.array([moment_at(run.spans, time).state for time in times])
    speed = np.array([slide_speed(run.bodies, state) for state in states[: len(aboard)]])
    curves = times, speed, normal, *np.degrees(states[:, [2, 5]].T), elevations(run, states.T).min(axis=0)
    return LaunchHistory(*(tuple(curve.tolist()) for curve in curves))


def _views(run: Launching, tipping: float, deepest: float) -> tuple[LaunchView, ...]:
    times = {
        "start": 0.0,
        "tipping": tipping,
        "on the rocker": (tipping + run.separation) / 2,
        "separation": run.separation,
        "deepest dive": deepest,
        "afloat": float(run.times[-1]),
    }
    return tuple(view(run, label, times[label]) for label in sorted(times, key=times.__getitem__))


def _criteria(run: Launching, stage: Launch, found: LaunchFindings) -> tuple[Criterion, ...]:
    limit, under_keel = run.settings.clearance, found._depth - keel_depth(run)
    where = f"joint {found.lowest_joint_name}" + " strikes the bed" * (found.clearance < 0)
    criteria = [
        Criterion("clearance from the bed", found.clearance, limit, found.clearance >= limit, where, LENGTH),
        Criterion("water under the barge", under_keel, 0.0, under_keel > 0, "", LENGTH),
    ]
    if stage.pull_available is not None:
        pull = max(found.pull_to_start, found.greatest_winch_pull)
        criteria.append(Criterion("pull needed", pull, stage.pull_available, pull <= stage.pull_available, "", FORCE))
    return tuple(criteria)


def _cut_short(run: Launching) -> list[Unchecked]:
    """The jacket was still going down, faster than it would settle, when the time was up."""
    before, last = elevations(run, run.states[:, -2:]).min(axis=0)
    sinking = (before - last) / (run.times[-1] - run.times[-2]) > SETTLING
    if sinking and last <= elevations(run, run.states).min():
        return [Unchecked("model", "deepest dive", "the jacket is still diving when the time is up; raise duration")]
    return []


def _warnings(run: Launching, stage: Launch, found: LaunchFindings, strength: Strength) -> list[str]:
    warnings, given, runners = [], run.settings, run.runners
    if found.clearance < 0:
        warnings.append(
            f"the jacket strikes the bed: joint {found.lowest_joint_name} goes {-found.lowest_joint:.1f} m deep in "
            f"{found._depth:.1f} m of water; the motion is followed as if the water were deep"
        )
    if found.reserve_buoyancy < LEAST_RESERVE:
        warnings.append(
            f"the reserve of buoyancy is {found.reserve_buoyancy:.1%}; {LEAST_RESERVE:.0%} is usual for a launch"
        )
    if assumed := [key for key, value in vars(stage.barge).items() if value is None or value == ()]:
        warnings.append(gathered("the launch rests on defaults for these keys of the barge", assumed, len(assumed)))
    if found.greatest_winch_pull > 0 and stage.pull_available is None:
        warnings.append("the jacket does not slide by itself, and is winched; give pull_available to check the pull")
    if strength.off_rocker:
        subject = "the rocker bears on the legs between joints, which is not checked; these joints stand in for it"
        warnings.append(gathered(subject, strength.off_rocker))
    if runners.width > given.beam:
        warnings.append(f"the runners are {runners.width:.1f} m apart, and the barge is only {given.beam:.1f} m wide")
    above = (run.bare.layout.xyz - run.bare.centre) @ runners.axes[2] + runners.height
    if low := [
        name for name, z in zip(run.bare.layout.joint_names, above, strict=True) if z < -given.rocker_depth - 0.1
    ]:
        warnings.append(gathered("these joints hang below the level of the pin, and may foul the barge", low))
    if lopsided := [name for name, case in found.instants.items() if case.out_of_plane > LOPSIDED]:
        subject = f"the jacket would sway, roll or yaw: restraints take over {LOPSIDED:.0%} of its weight to stop that"
        warnings.append(gathered(subject, lopsided))
    roll = math.degrees(math.asin(min(abs(runners.axes[1] @ found.at_rest.up), 1.0)))
    if roll > ROLLED:
        warnings.append(f"the jacket rolls {roll:.0f}° on its way to rest; the dive while it rolls is not followed")
    return warnings

"""The frame's forces and checks at the instants of a launch that can govern."""

from typing import NamedTuple

import numpy as np

from jacket.analysis.design.results import Design, Unchecked
from jacket.analysis.installation.afloat.equilibrium import Pose
from jacket.analysis.installation.afloat.hull import buoyancy_loads
from jacket.analysis.installation.bare_frame import inertia_loads, mass_loads
from jacket.analysis.installation.cases import StageCase, checked, coded_cases
from jacket.analysis.installation.free_body import dummy_restraints
from jacket.analysis.installation.launch.bearing import bearing, passings
from jacket.analysis.installation.launch.launching import Launching, elevations
from jacket.analysis.installation.launch.motion import respond
from jacket.analysis.installation.launch.phases import Moment, moment_at, tipping_time
from jacket.analysis.installation.launch.results import LaunchCase
from jacket.analysis.installation.launch.water import earth_axes, surface_at, water_loads
from jacket.errors import InputError
from jacket.loads.given import Surface
from jacket.loads.loadset import combine

DEEPER = 1.0  # m: a joint that dives this much below its depth in every other case gets a case of its own
MOST_DIVES = 4


class Strength(NamedTuple):
    designs: list[Design]
    instants: dict[str, LaunchCase]
    off_rocker: list[str]  # joints that stood in for the rocker
    not_checked: list[Unchecked]


def check_launch(run: Launching, rest: Pose) -> Strength:
    bare, tipping = run.bare, tipping_time(run.spans)
    moments = {"tipping": moment_at(run.spans, tipping)}
    for joint, now in passings(run.bodies, run.runners, run.settings, run.spans).items():
        moments[f"{joint} at the pin"] = now
    moments |= _dives(run, rest, list(moments.values()))

    found = Strength([], {}, [], [])
    afloat: dict[str, StageCase] = {}
    for name, now in moments.items():
        if now.phase == "free":
            afloat |= _cases(run, name, now)
            continue
        try:
            _on_barge(run, name, now, now.time < tipping, found)
        except InputError as error:
            if name == "tipping":
                raise
            reason = f"the runner joints cannot hold the jacket by pushing alone, so it may roll ({error.cause})"
            found.not_checked.append(Unchecked("model", f"case {name}", reason))

    still = [mass_loads(bare, -bare.gravity * rest.up), buoyancy_loads(run.diver.hull, rest.up, rest.level)]
    surface = Surface(rest.up, rest.level, run.diver.hull.flooded)
    afloat |= coded_cases(bare, "at rest", combine((1.0, part) for part in still), surface=surface)
    found.designs.append(design := checked(bare, dummy_restraints(bare), afloat))
    for name, now in moments.items():
        if now.phase == "free":
            found.instants[name] = LaunchCase(now.time, 0.0, {}, *_out_of_balance(run, design, name))
    return found


def _on_barge(run: Launching, name: str, now: Moment, on_skids: bool, found: Strength) -> None:
    held = bearing(run.bodies, run.runners, run.settings, now, on_skids)
    design = checked(run.bare, held.supports, _cases(run, name, now))
    reactions, normal = design.results.cases[name].reactions, run.runners.axes[2]
    pushes = {joint: max(float(normal @ reactions[joint].max[:3]), 0.0) for joint in held.joints}
    force = respond(run.bodies, now.phase, now.state).normal
    found.designs.append(design)
    found.instants[name] = LaunchCase(now.time, force, pushes, *_out_of_balance(run, design, name, pushes, held.drag))
    found.off_rocker.extend(held.off_rocker)


def _cases(run: Launching, name: str, now: Moment) -> dict[str, StageCase]:
    bare, position, velocity = run.bare, now.state[3:6], now.state[9:]
    (aft, across, up), acceleration = (
        earth_axes(run.diver, position[2]),
        respond(run.bodies, now.phase, now.state).acceleration[3:],
    )
    a0 = acceleration[0] * aft + (acceleration[1] + bare.gravity) * up
    inertia = inertia_loads(bare, a0, acceleration[2] * across, velocity[2] * across, bare.centre)
    loads = combine([(1.0, inertia), (1.0, water_loads(run.diver, position, velocity, acceleration))])
    return coded_cases(bare, name, loads, surface=surface_at(run.diver, position))


def _out_of_balance(
    run: Launching, design: Design, name: str, pushes: dict[str, float] | None = None, drag: float = 0.0
) -> tuple[float, float]:
    """The resultant of the reactions other than the barge's push, in the plane of the launch and out of it.

    Both are over the weight, and a moment counts as a force at the runners' length.
    """
    (e, _, n), bare, total = run.runners.axes, run.bare, np.zeros((2, 3))
    for joint, reaction in design.results.cases[name].reactions.items():
        force = np.array(reaction.max[:3]) - (pushes or {}).get(joint, 0.0) * (n + drag * e)
        moment = reaction.max[3:] + np.cross(bare.model.joints[joint] - bare.centre, force)
        total += force, moment / (run.runners.tail + run.runners.head)
    (surge, sway, heave), (roll, pitch, yaw) = np.abs(total @ run.runners.axes.T) / (bare.mass * bare.gravity)
    return float(max(surge, heave, pitch)), float(max(sway, roll, yaw))


def _dives(run: Launching, rest: Pose, taken: list[Moment]) -> dict[str, Moment]:
    """The deepest dive, and others for joints that are deepest at another time, as the tail is."""
    layout, z = run.bare.layout, elevations(run, run.states)
    reached = elevations(run, np.array([now.state for now in taken]).T).min(axis=1)
    reached = np.minimum(np.minimum(reached, layout.xyz @ rest.up - rest.level), 0.0)
    dives, lowest = {}, z.min(axis=1)
    joint, name = int(lowest.argmin()), "deepest dive"
    for _ in range(MOST_DIVES):
        i = int(z[joint].argmin())
        dives[name], reached = moment_at(run.spans, float(run.times[i])), np.minimum(reached, z[:, i])
        joint = int((reached - lowest).argmax())
        name = f"dive of {layout.joint_names[joint]}"
        if reached[joint] - lowest[joint] < DEEPER:
            break
    return dives

"""A launch set up and run, and what can be read from it at any time."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from jacket.analysis.installation.afloat.hull import Hull
from jacket.analysis.installation.bare_frame import Bare, inertia_loads
from jacket.analysis.installation.launch.barge import ballast, placed, turned
from jacket.analysis.installation.launch.defaults import Settings, settings_of
from jacket.analysis.installation.launch.motion import Bodies, at_rest, contact, respond, slide_speed
from jacket.analysis.installation.launch.phases import Moment, Span, moment_at, simulate
from jacket.analysis.installation.launch.results import LaunchInstant, LaunchView
from jacket.analysis.installation.launch.runners import IN_LINE, Runners
from jacket.analysis.installation.launch.water import Diver, diver_of, earth_axes, water_forces
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.loads.loadset import totals
from jacket.model.stages.launch import Launch

SAMPLING = 0.05  # s, between the samples in which extremes are sought


@dataclass(frozen=True, eq=False)
class Launching:
    bare: Bare
    runners: Runners
    settings: Settings
    diver: Diver
    bodies: Bodies
    spans: list[Span]
    times: Floats  # close samples, with the ends of every phase among them
    states: Floats  # (12, times)

    @property
    def separation(self) -> float:
        return float(self.spans[-1].steps[0])


def run_launch(bare: Bare, stage: Launch, runners: Runners, hull: Hull) -> Launching:
    given = settings_of(stage, runners, bare.mass, hull.density, bare.gravity)
    _require_aboard(given)
    centre = np.array([given.tail_x + runners.tail, given.pin[1] + given.rocker_depth + runners.height])
    barge = ballast(given.profile, given.beam, given.kg, given.trim, given.draft, hull.density, bare.mass, centre)
    diver = diver_of(bare, hull, runners.axes, given.cd, given.ca, stage.entry)
    bodies = Bodies(
        barge=barge,
        barge_inertia=barge.mass * np.array([1, 1, given.pitch_radius**2]) + given.added_mass,
        damping=given.damping,
        pin=given.pin,
        friction=given.friction,
        gravity=bare.gravity,
        mass=bare.mass,
        inertia=_inertia_about(bare, runners.axes[1]),
        tail=runners.tail,
        water=partial(water_forces, diver),
    )
    spans = simulate(bodies, at_rest(bodies, centre), given.winch_speed, given.duration)
    ends = [(span.steps[0], span.steps[-1]) for span in spans]
    times = [np.linspace(first, last, min(int((last - first) / SAMPLING), 2000) + 2) for first, last in ends]
    states = np.hstack([span.state(own) for span, own in zip(spans, times, strict=True)])
    return Launching(bare, runners, given, diver, bodies, spans, np.concatenate(times), states)


def elevations(run: Launching, states: Floats) -> Floats:
    """(joints, times), above still water."""
    along, _, above = run.runners.axes @ (run.bare.layout.xyz - run.bare.centre).T
    return states[4] + np.outer(above, np.cos(states[5])) - np.outer(along, np.sin(states[5]))


def keel_depth(run: Launching) -> float:
    """The greatest that any part of the barge reaches."""
    x, z = (run.bodies.barge.profile - run.bodies.barge.centre).T
    return -float((run.states[1] + np.outer(z, np.cos(run.states[2])) - np.outer(x, np.sin(run.states[2]))).min())


def greatest(times: Floats, values: Floats, exact: Callable[[float], float]) -> float:
    """Of a smooth quantity that is costly to work out, from coarse samples and a closer look round the largest."""
    i = int(values.argmax())
    near = np.array([exact(time) for time in np.linspace(times[max(i - 1, 0)], times[min(i + 1, len(times) - 1)], 9)])
    return float(max(values[i], near.max()))


def instant(run: Launching, now: Moment) -> LaunchInstant:
    return LaunchInstant(
        time=now.time,
        slide=contact(run.bodies, now.state).slide,
        slide_speed=slide_speed(run.bodies, now.state),
        normal_force=max(respond(run.bodies, now.phase, now.state).normal, 0.0),
        barge_trim=math.degrees(now.state[2]),
        jacket_angle=math.degrees(now.state[5]),
        jacket_centre_z=float(now.state[4]),
        lowest_joint=float(elevations(run, now.state[:, None]).min()),
    )


def view(run: Launching, label: str, time: float) -> LaunchView:
    barge, given, state = run.bodies.barge, run.settings, moment_at(run.spans, time).state
    angle = moment_at(run.spans, min(time, run.separation)).state[5]  # the rocker stays as the jacket left it
    half, depth = given.rocker_length / 2, given.rocker_depth
    rocker = placed(barge, state[:3], given.pin) + turned(np.array([[-half, depth], [half, depth], [0, 0]]), angle)
    outline = placed(barge, state[:3], barge.profile)
    return LaunchView(label, time, outline, rocker, earth_axes(run.diver, state[5]), state[3:5])


def _inertia_about(bare: Bare, axis: Floats) -> float:
    """From the loads of a unit angular acceleration, so that the motion and the member forces have the same mass."""
    force, moment = totals(bare.layout, inertia_loads(bare, np.zeros(3), axis, np.zeros(3), bare.centre)).reshape(2, 3)
    return -float((moment - np.cross(bare.centre - bare.layout.origin, force)) @ axis)


def _require_aboard(given: Settings) -> None:
    (bow, keel), (stern, deck) = given.profile.min(axis=0), given.profile.max(axis=0)
    reach = given.rocker_length / 2
    if not (bow < given.pin[0] <= stern + reach and keel <= given.pin[1] <= deck + reach):
        raise InputError("the rocker's pin must be on the barge; give it as [x, z] in the barge's axes", "barge", "pin")
    if given.tail_x < bow - IN_LINE:
        raise InputError(
            "the runners' tail would start beyond the bow; move it aft, or lengthen the barge", "barge", "tail_x"
        )

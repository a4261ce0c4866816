"""The launch in time: each phase is integrated until an event, found within the step, starts the next."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.launch.motion import (
    CONTACT,
    NO_TIPPING,
    PHASES,
    STEADY_WINCH,
    TOGETHER,
    Bodies,
    Response,
    contact,
    respond,
    slide_speed,
    winched,
)
from jacket.arrays import Floats
from jacket.errors import InputError

TOLERANCE = 1e-5  # of each step, in metres, radians and their rates
LONGEST_STEP = {"sliding": 0.4, "tipping": 0.4}  # s, lest a step pass over an event and back; 2 s in slower phases
LONGEST_PHASE = 7200.0  # s
MOST_PHASES = 200
STIFF_DAMPING = 10.0  # 1/s: a barge damped beyond this would hold an explicit method to very short steps
STILL = 0.02  # m/s: the jacket is at rest below this speed, and this change of speed in a second
SLIGHT = 1e-6  # keeps an event from being found at the instant when its phase starts

Event = Callable[[Floats], float]  # falls through zero


class Span(NamedTuple):
    """One phase."""

    phase: str
    steps: Floats  # the times of the integrator's steps, from its start to its end
    state: Callable[[float | Floats], Floats]  # at any time between them


class Moment(NamedTuple):
    time: float
    phase: str
    state: Floats


def simulate(bodies: Bodies, start: Floats, winch_speed: float, duration: float) -> list[Span]:
    """From rest on the barge until `duration` after separation, or until the jacket is at rest."""
    phase, state = _first_phase(bodies, start, winch_speed)
    spans: list[Span] = []
    time = 0.0
    while len(spans) < MOST_PHASES:
        span, event = _integrate(bodies, Moment(time, phase, state), winch_speed, duration)
        spans.append(span)
        if phase == "free":
            return spans
        time = float(span.steps[-1])
        state = span.state(time)
        if event not in PHASES:
            raise InputError(_failure(bodies, event, time, state))
        phase = event
    raise InputError("the slide keeps stopping and starting; give the barge more trim or more damping")


def moment_at(spans: list[Span], time: float) -> Moment:
    """At a change of phase, it is the end of the earlier one."""
    span = next((span for span in spans if time <= span.steps[-1]), spans[-1])
    return Moment(time, span.phase, span.state(time))


def tipping_time(spans: list[Span]) -> float:
    return max(float(span.steps[-1]) for span in spans if NO_TIPPING in PHASES[span.phase])


def _first_phase(bodies: Bodies, start: Floats, winch_speed: float) -> tuple[str, Floats]:
    held = respond(bodies, "winching", start)
    if held.normal <= 0:
        raise InputError("the jacket floats off the barge where it starts; give the barge less draft", "barge")
    if min(held.couple, respond(bodies, "sliding", start).couple if held.pull < 0 else math.inf) <= 0:
        raise InputError(
            "the jacket would tip before it moves: its centre of gravity starts over the pin or aft of it; "
            "start it further forward",
            *("barge", "tail_x"),
        )
    if held.pull < 0:
        return "sliding", start
    if winch_speed == 0:
        raise InputError(
            f"the slide does not start: a friction of {bodies.friction:g} needs a trim of more than "
            f"{math.degrees(math.atan(bodies.friction)):.1f}°, or a winch_speed above zero"
        )
    state = winched(bodies, start, winch_speed)
    return "winching" if respond(bodies, "winching", state).pull > 0 else "sliding", state


def _integrate(bodies: Bodies, start: Moment, winch_speed: float, duration: float) -> tuple[Span, str]:
    """One phase, and what ends it: the next phase, or a failure."""
    from scipy.integrate import solve_ivp  # slow to import, and only a launch needs it

    remembered = lru_cache(maxsize=2)(lambda key: respond(bodies, start.phase, np.frombuffer(key)))

    def response(state: Floats) -> Response:  # the events ask again for the end of each step
        return remembered(state.tobytes())

    events = _events(bodies, start, response, winch_speed)
    found = solve_ivp(
        lambda _, state: np.concatenate([state[6:], response(state).acceleration]),
        (start.time, start.time + (duration if start.phase == "free" else LONGEST_PHASE)),
        start.state,
        method="RK45" if (bodies.damping / bodies.barge_inertia).max() < STIFF_DAMPING else "LSODA",
        events=[_terminal(event) for _, event in events],
        dense_output=True,
        first_step=min(0.02, duration),
        max_step=LONGEST_STEP.get(start.phase, 2.0),
        rtol=TOLERANCE / 10,
        atol=TOLERANCE * (30 if start.phase == "free" else 1),  # no constraint can drift once it is free
    )
    if not found.success:
        raise InputError(f"the motion cannot be followed beyond {found.t[-1]:.1f} s; check the barge's figures")
    ended = next((name for (name, _), times in zip(events, found.t_events, strict=True) if len(times)), "stops")
    return Span(start.phase, found.t, found.sol), ended


def _events(
    bodies: Bodies, start: Moment, response: Callable[[Floats], Response], winch_speed: float
) -> list[tuple[str, Event]]:
    held, radius = PHASES[start.phase], math.sqrt(bodies.inertia / bodies.mass)

    def without(constraint: int) -> str:
        return next(name for name, others in PHASES.items() if others == [one for one in held if one != constraint])

    def to_tail(state: Floats) -> float:
        return bodies.tail - contact(bodies, state).slide

    def unrest(state: Floats) -> float:
        return float(np.abs(np.array([state[9:], response(state).acceleration[3:]]) * [1, 1, radius]).max()) - STILL

    if CONTACT not in held:
        return [("rest", unrest)]
    events: list[tuple[str, Event]]
    if NO_TIPPING in held:
        events = [
            (without(NO_TIPPING), lambda y: response(y).couple),
            ("lifts", lambda y: response(y).normal * to_tail(y) - response(y).couple),
        ]
    else:
        least = min(0.0, TOGETHER @ start.state[:6]) - SLIGHT
        events = [
            ("free", to_tail),
            ("free", lambda y: response(y).normal),
            ("falls", lambda y: TOGETHER @ y[:6] - least),
        ]
    if STEADY_WINCH in held:
        return [*events, (without(STEADY_WINCH), lambda y: response(y).pull)]
    if NO_TIPPING in held and winch_speed:  # the wire comes taut again if the jacket slows to the winch's speed
        events.append(("winching", lambda y: slide_speed(bodies, y) - winch_speed + SLIGHT))
    return [*events, ("stops", lambda y: slide_speed(bodies, y) + SLIGHT)]


def _terminal(event: Event) -> Callable[[float, Floats], float]:
    def at(_: float, state: Floats) -> float:
        return event(state)

    vars(at).update(terminal=True, direction=-1)
    return at


def _failure(bodies: Bodies, event: str, time: float, state: Floats) -> str:
    slide = contact(bodies, state).slide
    when = f"at {time:.1f} s, with the jacket's centre {abs(slide):.1f} m {'past' if slide > 0 else 'short of'} the pin"
    return {
        "stops": f"the slide stops {when}: friction and buoyancy hold it on a slope of {math.degrees(state[5]):.1f}°; "
        "give more trim or less friction",
        "falls": f"the rocker falls back onto the barge {when}: the jacket's head floats up before its tail is clear; "
        "give the stern more freeboard, or the jacket more speed",
        "lifts": f"the jacket's head floats off the skids {when}, before the rocker tips; "
        "give the stern more freeboard",
    }[event]

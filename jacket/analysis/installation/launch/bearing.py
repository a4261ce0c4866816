"""Which runner joints bear at an instant, and when each passes the pin."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.cases import pushing
from jacket.analysis.installation.free_body import STIFF
from jacket.analysis.installation.launch.defaults import Settings
from jacket.analysis.installation.launch.motion import Bodies, Response, contact, respond
from jacket.analysis.installation.launch.phases import Moment, Span, moment_at, tipping_time
from jacket.analysis.installation.launch.runners import Runners
from jacket.arrays import bisect
from jacket.model.supports import Support

AT = 0.02  # m: a joint this near to the rocker's force carries it alone
ABREAST = 0.5  # m: joints this near along the runners pass the pin at one instant


class Bearing(NamedTuple):
    supports: dict[str, Support]
    joints: tuple[str, ...]  # those that the barge pushes; any other support is a dummy
    off_rocker: tuple[str, ...]  # those that stand in for a rocker which bears between joints
    drag: float  # the barge's force along the runners, over that square to them


def passings(bodies: Bodies, runners: Runners, settings: Settings, spans: list[Span]) -> dict[str, Moment]:
    """When each row of runner joints passes the pin, by a joint of the row.

    Once the rocker has tipped, that is when the row meets the rocker's force, which friction slants a little.
    """
    tipping, separation = tipping_time(spans), float(spans[-1].steps[0])

    def pin(time: float) -> float:
        now = moment_at(spans, time)
        at = -contact(bodies, now.state).slide
        if time <= tipping:
            return at
        drag = -bodies.friction if now.phase == "tipping" else _drag(bodies, respond(bodies, now.phase, now.state))
        return at + settings.rocker_depth * drag

    def time_at(place: float) -> float:
        return 0.0 if place >= pin(0.0) else bisect(lambda time: pin(time) - place, 0.0, separation)

    found, last = {}, np.inf
    for name in sorted(runners.places, key=lambda name: -round(runners.places[name][0], 3)):
        place = float(runners.places[name][0])
        if last - place > ABREAST and pin(separation) - AT <= place <= pin(0.0) + AT:
            found[name], last = moment_at(spans, time_at(place)), place
    return found


def bearing(bodies: Bodies, runners: Runners, settings: Settings, now: Moment, on_skids: bool) -> Bearing:
    """Springs that only push, slanted as the rocker's force is, so that each joint has its own share of friction.

    The loads balance that force. So the springs along and across the runners carry only what is out of the plane.
    """
    response, pin = respond(bodies, now.phase, now.state), -contact(bodies, now.state).slide
    drag = _drag(bodies, response)
    force_at = pin + settings.rocker_depth * drag - response.couple / response.normal
    first, last = (-np.inf, pin + ABREAST) if on_skids else pin + settings.rocker_length * np.array([-0.5, 0.5])
    place = {name: float(xyz[0]) for name, xyz in runners.places.items()}
    under = {name for name, at in place.items() if first <= at <= last}
    chosen = [names for runner in runners.joints if (names := _bearers(runner, place, under, force_at))]
    joints = tuple(name for names in chosen for name in names)

    e, _, n = runners.axes
    supports = {name: pushing(n + drag * e, STIFF, e) for name in joints}
    supports[chosen[-1][0]] = pushing(n + drag * e, STIFF, e, (STIFF, 0))
    supports[chosen[0][0]] = pushing(n + drag * e, STIFF, e, (STIFF, STIFF))
    if all(len(names) == 1 for names in chosen):  # balanced on one row, it needs a dummy against pitching
        farthest = max(place, key=lambda name: abs(place[name] - force_at))
        supports[farthest] = replace(pushing(n + drag * e, STIFF, e), lifts_off=False)
    return Bearing(supports, joints, tuple(name for name in joints if name not in under), drag)


def _drag(bodies: Bodies, response: Response) -> float:
    """The barge's force along the runner, over that square to it."""
    return response.pull / response.normal - bodies.friction


def _bearers(runner: tuple[str, ...], place: dict[str, float], under: set[str], force_at: float) -> list[str]:
    """Of one runner: its joints over the barge, which must lie on both sides of the force or else right on it."""
    behind = [name for name in runner if place[name] < force_at - AT]
    ahead = [name for name in runner if place[name] > force_at + AT]
    at = [name for name in runner if name not in behind + ahead]
    if at and not (under.intersection(behind) and under.intersection(ahead)):
        return at
    if not (behind and ahead):
        return []
    return [name for name in runner if name in under or name in (behind[-1], ahead[0])]

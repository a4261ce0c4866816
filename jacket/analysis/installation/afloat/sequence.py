"""Following the steps of an upending in small parts, each from the position before it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.afloat.ballast import Ballast, water_in
from jacket.analysis.installation.afloat.equilibrium import Balance, Body, Pose, Slings, settle
from jacket.analysis.installation.afloat.hull import submerged
from jacket.analysis.installation.afloat.positions import degrees_between
from jacket.errors import InputError
from jacket.model.stages.afloat import UpendingStep

PARTS = 5  # of a step, at least
LONGEST_LIFT = 2.0  # m of the hook in one part
JUMP = 8.0  # degrees; a part that turns further is halved, and one that still does so when it is short is a jump
SHORTEST = 1 / 32  # of a part


class Reached(NamedTuple):
    step: float
    body: Body
    at: Balance
    names: tuple[str, ...]  # of the body's ballast
    jump: float = 0.0  # in degrees, from the position before


def follow(
    last: Reached, step: UpendingStep, slings: Slings | None, compartments: Mapping[str, Ballast]
) -> Iterator[Reached]:
    """The positions through a step. The last is at its end."""
    body, pose = last.body, last.at.pose
    held = {name: water.held.volume for name, water in zip(last.names, last.at.water, strict=True)}
    before = dict(zip(last.names, body.ballast, strict=True))
    after = before | {name: compartments[name] for name in step.open}
    for name, share in step.filled.items():
        after[name] = compartments[name]._replace(state="filled", volume=share * compartments[name].capacity)
    for name in step.unvented:
        if name not in before or before[name].state != "unvented":
            after[name] = compartments[name]._replace(state="unvented", volume=held.get(name, 0.0))
    if step.hook is not None and slings and not body.slings:
        body, pose = replace(body, slings=slings), hooked_on(pose, slings)
    start, rise = pose.elevation, 0.0 if step.hook is None else step.hook - pose.elevation
    parts, done, taut = max(PARTS, min(int(np.ceil(abs(rise) / LONGEST_LIFT)), 100)), 0.0, last.at.pulls.any()
    size = 1.0
    while done < parts:
        size = min(size, parts - done)
        share = (done + size) / parts
        ballast = [
            one if one is before.get(name) or share == 1 else _on_the_way(one, held.get(name, 0.0), share, pose)
            for name, one in after.items()
        ]
        trial, guess = replace(body, ballast=tuple(ballast)), pose
        if body.slings:  # the frame follows a taut sling, and a slack one leaves it where it is
            hook = start + share * rise
            guess = Pose(pose.up, pose.pivot + (0 if taut else hook - pose.elevation) * pose.up, hook)
        else:
            _require_afloat(trial)
        at = settle(trial, guess)
        turn = degrees_between(at.pose.up, pose.up)
        if turn > JUMP and size > SHORTEST:
            size /= 2
            continue
        done, pose, taut = done + size, at.pose, at.pulls.any()
        size = min(2 * size, 1.0) if turn < JUMP / 2 or turn > JUMP else size
        yield Reached(last.step + share, trial, at, tuple(after), turn if turn > JUMP else 0.0)


def hooked_on(pose: Pose, slings: Slings) -> Pose:
    """The same position, with the hook above the middle of the lift points, as high as it can go with no pull."""
    middle = slings.points.mean(axis=0)
    above = (slings.points - middle) @ pose.up
    spare = slings.length**2 - ((slings.points - middle) ** 2).sum(axis=1) + above**2
    hook = middle + (above + np.sqrt(np.maximum(spare, 0))).min() * pose.up
    return Pose(pose.up, hook, float(hook @ pose.up - pose.level))


def _on_the_way(end: Ballast, volume: float, share: float, pose: Pose) -> Ballast:
    """Water comes in gradually, even through a valve that is opened."""
    final = end.volume if end.state == "filled" else water_in(end, pose.up, pose.level).held.volume
    return end._replace(state="filled", volume=volume + share * (final - volume))


def _require_afloat(body: Body) -> None:
    water = sum(one.capacity if one.state == "open" else one.volume for one in body.ballast)
    if body.mass / body.hull.density + water >= submerged(body.hull)[0]:
        raise InputError("the structure sinks with this ballast, and no hook holds it")

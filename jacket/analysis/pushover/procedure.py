"""Pushing a platform over from every heading."""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from jacket.analysis.pushover.deck import deck_doubts
from jacket.analysis.pushover.defaults import with_a_pushover
from jacket.analysis.pushover.frame import collapse_frame
from jacket.analysis.pushover.heading import push_heading
from jacket.analysis.pushover.loading import (
    held_and_pushed,
    nodal_forces,
    push_at,
    pushover_cases,
    weights_of_seas,
)
from jacket.analysis.pushover.results import PushedHeading, Pushovers, ReserveStrength
from jacket.analysis.pushover.scope import doubts, omissions, scope_of, yield_stresses
from jacket.analysis.pushover.tilts import offset_weights, tilt_stiffness
from jacket.errors import InputError, gathered, issue_warnings, prefixed, unknown, within
from jacket.model.model import Model
from jacket.model.pushover import Pushover
from jacket.model.validation.limits import MOST_HEADINGS, at_most
from jacket.parallel.progress import stepper
from jacket.parallel.workers import side_by_side
from jacket.statics.idle_turns import idle_warnings
from jacket.statics.loaded_frame import LoadedFrame, analysing, load_frame
from jacket.statics.response import load_response
from jacket.statics.structure import build_structure

NOTHING = 1e-6  # a factor that a mechanism seems to carry by rounding alone

SHARE_OF_BAR = 100  # steps for each heading, so that the progress bar moves during a long push


def pushover(
    model: Model,
    names: Collection[str] | None = None,
    *,
    remove: Collection[str] = (),
    headings: Collection[float] | None = None,
    required: float | None = None,
) -> Pushovers:
    """The model's pushovers, or those named. The members in `remove` carry nothing, but still draw their loads.

    `headings` and `required` take the place of the sea's headings and of each pushover's required ratio.
    """
    model, notes = with_a_pushover(model)
    if required is not None:
        model = replace(model, pushovers={k: replace(one, required=required) for k, one in model.pushovers.items()})
    if headings is not None:
        if not len(headings) or not all(map(math.isfinite, headings)):
            raise InputError("give at least one, as a number of degrees", "headings")
        at_most(MOST_HEADINGS, headings, "headings")
        headings = list(dict.fromkeys(float(heading) % 360 for heading in headings))
        notes.append(
            gathered("the reserve strength holds only for the headings asked for", map("{:g}°".format, headings))
        )
    names, remove = ([given] if isinstance(given, str) else given for given in (names or model.pushovers, remove))
    with analysing(model):
        loaded = load_frame(model)
        for joint, support in loaded.layout.supports.items():
            if support.lifts_off and support.spring_axes:
                raise InputError("a pushover cannot lift a support off turned springs", "supports", joint)
        for kind, given, known in (("pushover", names, model.pushovers), ("member", remove, loaded.model.members)):
            if strays := [name for name in given if name not in known]:
                raise InputError(unknown(kind, strays[0], known))
        results, found = {}, [*notes, *idle_warnings(loaded.responder.structure)]
        for name in names:
            with within("pushovers", name):
                results[name] = reserve_strength(loaded, model.pushovers[name], frozenset(remove), headings)
            found += omissions(loaded, model.pushovers[name])
            found += [prefixed(f"pushover {name}: ", doubt) for doubt in doubts(results[name])]
            found += deck_doubts(loaded, model.pushovers[name], results[name])
    warnings = (*model.source.warnings, *issue_warnings(dict.fromkeys(found)))
    return Pushovers(model, results, tuple(loaded.layout.joint_names), tuple(loaded.layout.member_names), warnings)


def reserve_strength(
    loaded: LoadedFrame,
    settings: Pushover,
    removed: frozenset[str] = frozenset(),
    headings: Collection[float] | None = None,
) -> ReserveStrength:
    """One pushover, at its sea's headings or at those given."""
    hold_case, push_case = pushover_cases(loaded, settings)
    if headings and not push_case.seas:
        raise InputError("has no sea that is swept, so its heading cannot be chosen", "push")
    hold, standing = held_and_pushed(loaded, hold_case, push_case)
    frame = collapse_frame(loaded, settings, [hold, standing], removed)
    weights = offset_weights(loaded, hold_case.loads) + offset_weights(loaded, weights_of_seas(loaded, push_case))
    tilts = tilt_stiffness(frame.structure, nodal_forces(frame, hold), weights)
    chosen: list[float | None] = list(headings or push_case.headings) if push_case.seas else [None]
    step = stepper("Pushing", SHARE_OF_BAR * len(chosen))
    mechanism = _mechanism(loaded, removed) if removed else ""

    def work(heading: float | None) -> PushedHeading:
        push = push_at(loaded, push_case, hold, standing, heading)
        if len(frame.structure.frame.idle):  # refuse a load that drives a turn which nothing resists
            for loads in (push.hold, push.push):
                load_response(loaded.responder, loads)
        steps = (step() for _ in range(SHARE_OF_BAR - 1))
        found = push_heading(frame, settings, push, tilts, lambda: next(steps, None))
        list(steps)  # those that a short path has left
        step()
        if mechanism and found.peak < NOTHING:
            return replace(found, peak=0.0, residual=None, ended="mechanism", at_least=False, note=mechanism)
        return found

    found = tuple(side_by_side(work, chosen))
    stresses, scope = yield_stresses(loaded.layout), scope_of(loaded, settings)
    return ReserveStrength(found, settings.required, stresses, tuple(sorted(removed)), scope, mechanism)


def _mechanism(loaded: LoadedFrame, removed: frozenset[str]) -> str:
    """The solver only stalls on one, so the linear frame is asked, with those members as appurtenances."""
    layout = loaded.layout
    role = np.where(np.isin(layout.member_names, list(removed)), "appurtenance", layout.role)
    try:
        build_structure(replace(layout, role=role), replace(loaded.model.options, joint_flexibility=False))
    except InputError as error:
        if error.cause.startswith("a mechanism"):
            return f"the frame is {error.cause.split(';')[0]}"
    return ""

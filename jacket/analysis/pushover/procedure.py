"""Pushing a platform over from every heading."""

from collections.abc import Collection

from jacket.analysis.pushover.deck import deck_doubts
from jacket.analysis.pushover.frame import collapse_frame
from jacket.analysis.pushover.heading import push_heading
from jacket.analysis.pushover.loading import push_at, pushover_cases, standing_loads
from jacket.analysis.pushover.results import PushedHeading, Pushovers, ReserveStrength
from jacket.analysis.pushover.scope import doubts, omissions, scope_of, yield_stresses
from jacket.errors import InputError, issue_warnings, prefixed, unknown, within
from jacket.model.model import Model
from jacket.model.pushover import Pushover
from jacket.parallel.progress import stepper
from jacket.parallel.workers import in_parallel
from jacket.statics.idle_turns import idle_warnings
from jacket.statics.loaded_frame import LoadedFrame, analysing, load_frame
from jacket.statics.response import load_response


def pushover(model: Model, names: Collection[str] | None = None, *, remove: Collection[str] = ()) -> Pushovers:
    """The model's pushovers, or those named. The members in `remove` carry nothing, but still draw their loads."""
    names, remove = ([given] if isinstance(given, str) else given for given in (names or model.pushovers, remove))
    with analysing(model):
        if not model.pushovers:
            raise InputError("the model has no pushover; add [pushovers.NAME], with the cases to `hold` and to `push`")
        loaded = load_frame(model)
        for joint, support in loaded.layout.supports.items():
            if support.lifts_off and support.spring_axes:
                raise InputError("a pushover cannot lift a support off turned springs", "supports", joint)
        for kind, given, known in (("pushover", names, model.pushovers), ("member", remove, loaded.model.members)):
            if strays := [name for name in given if name not in known]:
                raise InputError(unknown(kind, strays[0], known))
        results, found = {}, idle_warnings(loaded.responder.structure)
        for name in names:
            with within("pushovers", name):
                results[name] = reserve_strength(loaded, model.pushovers[name], frozenset(remove))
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
    hold, standing = standing_loads(loaded, hold_case), standing_loads(loaded, push_case)
    frame = collapse_frame(loaded, settings, [hold, standing], removed)
    chosen: list[float | None] = list(headings or push_case.headings) if push_case.seas else [None]
    step = stepper("Pushing", len(chosen))

    def work(heading: float | None) -> PushedHeading:
        push = push_at(loaded, push_case, hold, standing, heading)
        if len(frame.structure.frame.idle):  # refuse a load that drives a turn which nothing resists
            for loads in (push.hold, push.push):
                load_response(loaded.responder, loads)
        found = push_heading(frame, settings, push)
        step()
        return found

    found = tuple(in_parallel(work, chosen))
    stresses, scope = yield_stresses(loaded.layout), scope_of(loaded, settings)
    return ReserveStrength(found, settings.required, stresses, tuple(sorted(removed)), scope)

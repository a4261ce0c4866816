"""Pushing a platform over without each of its braces in turn, on the workers that run studies."""

import pickle
import warnings
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass, replace
from functools import lru_cache

from jacket.analysis.pushover.procedure import pushover
from jacket.analysis.pushover.removal import (
    Brace,
    Headings,
    Removal,
    Removals,
    chosen_braces,
    headings_for,
    in_order,
    removal_of,
    what_is_left,
)
from jacket.errors import InputError, JacketWarning, gathered, issue_warnings
from jacket.model.model import Model
from jacket.parallel.progress import stepper
from jacket.parallel.workers import working_with
from jacket.statics.loaded_frame import LoadedFrame, analysing, load_frame
from jacket.studies.plan import Tree
from jacket.studies.pools import check_workers, on_workers


@dataclass(frozen=True)
class _Job:
    key: str
    model: bytes  # pickled, so that a worker knows it again and builds its frame once
    name: str
    brace: Brace
    headings: Headings


def remove_each(
    model: Model,
    names: Collection[str] | None = None,
    *,
    braces: Collection[str] = (),
    headings: Collection[float] | None = None,
    every_heading: bool = False,
    required: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Removals:
    """Push the intact frame, and then the frame without each brace, and rank the braces by the strength lost.

    `braces` narrows them by member, group or pattern. Each is pushed at the intact frame's weakest heading, and at
    those that pull and push it hardest; or at all, if `headings` are given or `every_heading` is set. The required
    ratio judges only the intact frame.
    """
    check_workers(workers, scheduler)
    with analysing(model):
        loaded = load_frame(model)
        chosen = chosen_braces(loaded.layout, [braces] if isinstance(braces, str) else braces)
    intact = pushover(model, names, headings=headings, required=required)
    packed, jobs = pickle.dumps(intact.model), list[_Job]()
    for name, one in intact.pushovers.items():
        if one.reserve_strength <= 0:
            raise InputError(f"the intact frame has no strength to lose: {one.governing.note}", "pushovers", name)
        with analysing(model):
            where = headings_for(loaded, intact.model.pushovers[name], one, chosen, every_heading or bool(headings))
        jobs += [_Job(repr((name, brace)), packed, name, brace, at) for brace, at in zip(chosen, where, strict=True)]
    step, results = stepper("Taking out braces", len(jobs)), {}
    with closing(on_workers(_push, jobs, workers, scheduler)) as finished:
        for job, left in finished:
            results[job.key] = removal_of(intact[job.name], job.brace, job.headings, left)
            step()
    ranked = {name: in_order([results[job.key] for job in jobs if job.name == name]) for name in intact.pushovers}
    found = issue_warnings(doubt for name, own in ranked.items() for doubt in _doubts(name, own))
    return replace(Removals(**vars(intact), removals=ranked), warnings=(*intact.warnings, *found))


def _doubts(name: str, removals: Collection[Removal]) -> list[str]:
    subjects = {
        "the analysis failed without these braces": [one for one in removals if one.reserve_strength is None],
        "the solver stalled without these braces, so they may rank too high": [
            one for one in removals if one.at_least and one.cause and not one.mechanism
        ],
    }
    return [
        gathered(f"pushover {name}: {subject}", [one.members[0] for one in some])
        for subject, some in subjects.items()
        if some
    ]


@lru_cache(maxsize=1)
def _loaded(model: bytes) -> LoadedFrame:
    return load_frame(pickle.loads(model))


def _push(job: _Job) -> Tree:
    """It raises nothing, so as not to stop the rest."""
    warnings.simplefilter("ignore", JacketWarning)  # the intact frame gave them
    try:
        loaded = _loaded(job.model)
        with working_with("one"), analysing(loaded.model):
            return what_is_left(loaded, loaded.model.pushovers[job.name], job.brace, job.headings)
    except InputError as error:
        return {"error": error.cause}
    except Exception as error:
        return {"error": f"internal error: {error!r}"}

"""The main job: loads, member forces and the critical heading."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import Any, Protocol, TypeVar

import numpy as np

from jacket.analysis.inplace.buckling_bounds import bounded
from jacket.analysis.inplace.case_results import Table, case_result, name_rows
from jacket.analysis.inplace.earthquake_results import earthquake_warnings, summarise_earthquakes
from jacket.analysis.inplace.results import Results
from jacket.analysis.inplace.sea_results import summarise_seas
from jacket.analysis.inplace.solution_warnings import solution_warnings
from jacket.analysis.inplace.stability import (
    Stability,
    Stressed,
    require_stable,
    stability_of,
    stability_warnings,
    stressed_at,
    swept_stability,
)
from jacket.analysis.inplace.weight_summary import summarise_model
from jacket.dynamics.amplification import amplified, resonance_warnings
from jacket.dynamics.response_spectrum import shaken
from jacket.errors import InputError, issue_warnings, prefixed, said_once, within
from jacket.geometry.layout import lay_out
from jacket.geometry.modelling_slips import geometry_findings
from jacket.loads.given import NONE_GIVEN, Given
from jacket.model.earthquake_cases import combination_warnings
from jacket.model.model import Model, design_cases
from jacket.model.validation.plausibility import doubts
from jacket.parallel.workers import meanwhile
from jacket.statics.envelope import Envelope, envelope_of, merge, shaken_envelope
from jacket.statics.idle_turns import idle_warnings
from jacket.statics.loaded_frame import LoadedFrame, analysing, apply_loads, places, quakes_of, written_out
from jacket.statics.reanalysis import is_large
from jacket.statics.shaking import steady_part
from jacket.statics.structure import build_structure
from jacket.statics.sweep import Block, case_key, sweep


class Watcher(Protocol):
    """Gathers more from the same sweep, as the design check does."""

    @property
    def cases(self) -> Collection[str]: ...
    def gather(self, block: Block, known: Any) -> Any: ...
    def merge(self, old: Any, new: Any) -> Any: ...


Watching = TypeVar("Watching", bound=Watcher | None)


def analyse(model: Model) -> Results:
    """Solve every load, sea and combination, in N, m, Pa and degrees. Raises InputError for what cannot be analysed.

    >>> import jacket
    >>> analyse(jacket.load("models/tripod.toml")).cases["extreme"].balance.error < 1e-6
    True
    """
    results, _, _ = static_analysis(model, lambda loaded: None)
    announce(results)
    return results


def static_analysis(
    model: Model, watch: Callable[[LoadedFrame], Watching], given: Given = NONE_GIVEN
) -> tuple[Results, Watching, dict[str, Any]]:
    """The static path from top to bottom. Also returns the watcher, and what it gathered from each of its cases."""
    with analysing(model):
        added, model = tuple(combination_warnings(model)), written_out(model)
        layout = lay_out(model)  # mesh
        structure = build_structure(layout, model.options)  # factorise
        loaded = shaken(amplified(apply_loads(model, structure, given)))  # load
        with meanwhile(partial(_looked_over, loaded), worth_it=bool(model.seas)) as looked_over:
            watcher = watch(loaded)
            envelopes, stable, watched, failures = _solve_and_envelope(loaded, watcher, design_cases(model))
            return _results(loaded, envelopes, stable, failures, added, looked_over), watcher, watched


def _looked_over(loaded: LoadedFrame) -> tuple[list[str], list[str]]:
    """The warnings that need no solution: of slips in the geometry, and of resonance."""
    slips = [finding.message for finding in geometry_findings(loaded.layout) if finding.kind != "nearly collinear"]
    return slips, resonance_warnings(loaded)


def _solve_and_envelope(
    loaded: LoadedFrame, watcher: Watcher | None, required: Collection[str]
) -> tuple[dict[str, Envelope], dict[str, Stability], dict[str, Any], dict[str, str]]:
    """Each block of positions is folded into the envelopes as soon as it is solved, so memory stays flat."""
    Found = tuple[Envelope, Any, Stability | Stressed | None]
    watched, p_delta = watcher.cases if watcher else (), loaded.model.options.p_delta
    needed, large = {*required, *watched}, is_large(loaded)

    def judged(name: str, find: Callable[[], Stability]) -> Stability:
        with within(*case_key(loaded, name)):
            found = find()
            if name in needed:
                require_stable(found)
        return found

    def gather(block: Block, known: Found | None) -> Found:
        envelope, extra, stability = known or (None, None, None)
        quakes = quakes_of(loaded, loaded.cases[block.case])
        if p_delta and block.heading is None:
            steady = steady_part(block.response) if quakes else block.response
            state = stressed_at(loaded, steady, block.piles, block.softened_by)
            stability = state if large else judged(block.case, partial(stability_of, loaded, state))
        extra = watcher.gather(block, extra) if watcher and block.case in watched else None
        if quakes:
            return shaken_envelope(loaded.responder, block.response, quakes), extra, stability
        return (
            envelope_of(loaded.responder, block.response, block.first_index, envelope, block.pending),
            extra,
            stability,
        )

    def merge_found(old: Found, new: Found) -> Found:
        return merge(old[0], new[0]), watcher.merge(old[1], new[1]) if watcher and old[1] is not None else None, None

    failures: dict[str, str] = {}
    names = loaded.cases.keys()
    swept = sweep(loaded, list(names), gather, merge_found, names - needed, failures, piecewise=names - set(watched))
    waiting = {name: state for name, (_, _, state) in swept.items() if isinstance(state, Stressed)}
    stable = {name: known for name, (_, _, known) in swept.items() if isinstance(known, Stability)}
    stable |= bounded(loaded, waiting, required)

    def search(name: str) -> Stability:
        if name in waiting:
            return judged(name, partial(stability_of, loaded, waiting[name]))
        return judged(name, partial(swept_stability, loaded, loaded.cases[name], swept[name][0]))

    stable = {name: stable.get(name) or search(name) for name in swept if p_delta}
    return {name: one[0] for name, one in swept.items()}, stable, {name: swept[name][1] for name in watched}, failures


def _results(
    loaded: LoadedFrame,
    envelopes: dict[str, Envelope],
    stable: dict[str, Stability],
    failures: dict[str, str],
    added: tuple[str, ...],
    looked_over: Callable[[], tuple[list[str], list[str]]],
) -> Results:
    model, layout, names = loaded.model, loaded.layout, name_rows(loaded)
    cases = {}
    for name, case in ((name, loaded.cases[name]) for name in envelopes):
        if not all(np.isfinite(extreme.value).all() for extreme in envelopes[name].extremes.values()):
            raise InputError(f"case {name} overflows; check the sizes of its loads and of the stiffnesses")
        cases[name] = case_result(loaded, Table(envelopes[name], names, *places(loaded, case)))
        if name in stable:
            cases[name] = replace(cases[name], buckling=stable[name].buckling)

    totals = {name: envelope.applied for name, envelope in envelopes.items()}
    summaries, (slips, resonances) = summarise_seas(loaded, totals), looked_over()
    found = [*model.source.warnings, *doubts(model), *slips]
    found += said_once(
        (name, prefixed(f"sea {name}: ", message)) for name, (_, advice) in summaries.items() for message in advice
    )
    found += said_once(
        (name, f"{cause}; that case, which is not a design case, is left out") for name, cause in failures.items()
    )
    found += solution_warnings(loaded, cases) + resonances + stability_warnings(loaded, stable, design_cases(model))
    found += idle_warnings(loaded.responder.structure)
    found += [one for one in (*added, *earthquake_warnings(loaded)) if one not in found]
    seas = {name: summary for name, (summary, _) in summaries.items()}
    return Results(
        model, summarise_model(model, layout), seas, cases, tuple(found), loaded, summarise_earthquakes(loaded)
    )


def announce(results: Results) -> None:
    issue_warnings(results.warnings[len(results.model.source.warnings) :], 3)  # the reader has given its own

"""The main job: loads, member forces and the critical heading."""

import warnings
from collections.abc import Callable, Collection
from itertools import product
from typing import Any, TypeVar

import numpy as np

from jacket.analysis.inplace.case_results import CaseResult, Table, case_result, name_rows, table_of
from jacket.analysis.inplace.results import Results
from jacket.analysis.inplace.sea_results import summarise_seas
from jacket.analysis.inplace.weight_summary import summarise_model
from jacket.dynamics.amplification import amplified, resonance_warnings
from jacket.errors import InputError, JacketWarning, gathered, prefixed, said_once
from jacket.geometry.modelling_slips import geometry_findings
from jacket.model.model import Model, design_cases
from jacket.model.validation.plausibility import doubts
from jacket.parallel.workers import side_by_side
from jacket.piles.foundation import pile_warnings
from jacket.statics.envelope import Envelope, envelope_of, merge
from jacket.statics.gaps import UP, one_way_parts
from jacket.statics.loaded_frame import LoadedFrame, analysing, load_frame, places
from jacket.statics.sweep import Block, sweep

ILL_CONDITIONED = 1e-12  # a scaled stiffness at which results keep about four digits
OUT_OF_BALANCE = 1e-5


Extra = TypeVar("Extra")


def analyse(model: Model) -> Results:
    """Solve every load, sea and combination. Raises InputError for what cannot be analysed."""
    with analysing(model):
        results, _ = solve_all(amplified(load_frame(model)), (), lambda block, known: None, lambda old, new: None)
    announce(results)
    return results


def announce(results: Results) -> None:
    for message in results.warnings[len(results.model.source.warnings) :]:  # the reader has given its own
        warnings.warn(message, JacketWarning, stacklevel=3)


def solve_all(
    loaded: LoadedFrame,
    watched: Collection[str],
    gather_extra: Callable[[Block, Extra | None], Extra],
    merge_extra: Callable[[Extra, Extra], Extra],
) -> tuple[Results, dict[str, Extra]]:
    """The results, and whatever else is gathered from the watched cases in the same sweep."""
    Both = tuple[Envelope, Any]

    def gather(block: Block, known: Both | None) -> Both:
        envelope, extra = known or (None, None)
        extra = gather_extra(block, extra) if block.case in watched else None
        return envelope_of(loaded.responder, block.response, block.first_index, envelope), extra

    def merge_both(old: Both, new: Both) -> Both:
        return merge(old[0], new[0]), None if old[1] is None else merge_extra(old[1], new[1])

    failures: dict[str, str] = {}
    swept = sweep(loaded, list(loaded.cases), gather, merge_both, failures)
    results = _results(loaded, {name: envelope for name, (envelope, _) in swept.items()}, failures)
    return results, {name: swept[name][1] for name in watched}


def _results(loaded: LoadedFrame, envelopes: dict[str, Envelope], failures: dict[str, str]) -> Results:
    model, layout, names = loaded.model, loaded.layout, name_rows(loaded)
    cases = {}
    for name, case in ((name, loaded.cases[name]) for name in envelopes):
        if not all(np.isfinite(extreme.value).all() for extreme in envelopes[name].extremes.values()):
            raise InputError(f"case {name} overflows; check the sizes of its loads and of the stiffnesses")
        cases[name] = case_result(loaded, Table(envelopes[name], names, *places(loaded, case)))

    totals = {name: envelope.applied for name, envelope in envelopes.items()}
    jobs: list[Callable[[], Any]] = [lambda: summarise_seas(loaded, totals), lambda: resonance_warnings(loaded)]
    is_swept = any(case.seas for case in loaded.cases.values())  # its headings then keep the cores busy
    summaries, resonances = [job() for job in jobs] if is_swept else side_by_side(lambda job: job(), jobs)
    found = [*model.source.warnings, *doubts(model)]
    found += [finding.message for finding in geometry_findings(layout) if finding.kind != "nearly collinear"]
    found += said_once(
        (name, prefixed(f"sea {name}: ", message)) for name, (_, advice) in summaries.items() for message in advice
    )
    found += said_once(
        (name, f"{cause}; that case, which is not a design case, is left out") for name, cause in failures.items()
    )
    found += _solution_warnings(loaded, cases) + resonances
    seas = {name: summary for name, (summary, _) in summaries.items()}
    return Results(model, summarise_model(layout), seas, cases, tuple(found), loaded)


def _solution_warnings(loaded: LoadedFrame, cases: dict[str, CaseResult]) -> list[str]:
    structure, found = loaded.responder.structure, []
    if unused := [name for name, i in loaded.layout.joint_index.items() if not structure.nodes.used[i]]:
        found.append(gathered("no member ends at these joints, so they are left out", unused))
    if structure.frame.factor.softest < ILL_CONDITIONED:
        found.append(
            "the frame is nearly a mechanism, or mixes very stiff and very soft parts; few digits are reliable"
        )
    if unbalanced := [name for name, case in cases.items() if case.balance.error > OUT_OF_BALANCE]:
        found.append(gathered("loads and reactions do not balance, so do not rely on these cases", unbalanced))
    if loaded.foundation:
        found += pile_warnings(loaded.foundation, bool(loaded.model.seas))
    if lifted := _lifted_but_held(loaded.model, cases):
        found.append(gathered("these supports lift off, and are still held in their other directions", lifted))
    joints = structure.nodes.structural
    turning = (name for name, case in cases.items() if _largest_turn(case, joints) > 0.1)
    if large := list(turning):
        found.append(gathered("joints turn by more than 0.1 rad, far beyond a linear analysis, in these cases", large))
    return found


def _largest_turn(case: CaseResult, joints: np.ndarray) -> float:
    extremes = table_of(case).envelope.extremes
    return float(max(extremes[key].value[joints, 3:].max() for key in ("movements", "-movements")))


def _lifted_but_held(model: Model, cases: dict[str, CaseResult]) -> list[str]:
    """The supports that lift off in a design case in which they also take a sideways force or a moment."""
    found = []
    for joint, name in product(one_way_parts(model)[1], design_cases(model)):
        reaction = cases[name].reactions[joint]
        sizes = np.abs([reaction.min, reaction.max]).max(axis=0)
        noise = 1e-6 * np.abs(cases[name].balance.applied[:3]).max()
        found += [joint] * bool(reaction.min[UP] <= noise < np.delete(sizes, UP).max())
    return found

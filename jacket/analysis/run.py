"""The main job: loads, member forces and the critical heading."""

import warnings

import numpy as np
from threadpoolctl import threadpool_limits

from jacket.analysis.cases import CaseResult, Table, case_result, name_rows, table_of
from jacket.analysis.envelope import Envelope, envelope_of, merge
from jacket.analysis.problem import Problem, places, set_up
from jacket.analysis.results import Results
from jacket.analysis.seas import summarise_sea
from jacket.analysis.sweep import Block, sweep
from jacket.analysis.weights import summarise_model
from jacket.errors import InputError, JacketWarning, listed, located
from jacket.model.geometry import geometry_findings
from jacket.model.layout import lay_out
from jacket.model.model import Model
from jacket.model.plausibility import doubts

ILL_CONDITIONED = 1e-12  # a scaled stiffness at which results keep about four digits
OUT_OF_BALANCE = 1e-5


def analyse(model: Model) -> Results:
    """Solve every load, sea and combination. Raises InputError for what cannot be analysed."""
    # The work is shared out by heading, and BLAS's own threads would only fight with that.
    with located(model.source.origins), threadpool_limits(1, "blas"):
        results = _analyse(model)
    for message in results.warnings[len(model.source.warnings) :]:  # the reader has given its own
        warnings.warn(message, JacketWarning, stacklevel=2)
    return results


def _analyse(model: Model) -> Results:
    layout = lay_out(model)
    problem = set_up(layout)

    def gather(block: Block, known: Envelope | None) -> Envelope:
        return envelope_of(problem.responder, block.response, block.first_index, known)

    envelopes, names = sweep(problem, list(problem.cases), gather, merge), name_rows(problem)
    cases = {}
    for name, case in problem.cases.items():
        if not all(np.isfinite(extreme.value).all() for extreme in envelopes[name].extremes.values()):
            raise InputError(f"case {name} overflows; check the sizes of its loads and of the stiffnesses")
        cases[name] = case_result(problem, Table(envelopes[name], names, *places(problem, case)))

    found = [*model.source.warnings, *doubts(model)]
    found += [finding.message for finding in geometry_findings(layout) if finding.kind != "nearly collinear"]
    seas = {}
    for name in model.seas:
        seas[name], advice = summarise_sea(problem, name, envelopes[name].applied)
        found += [f"sea {name}: {message}" for message in advice]
    found += _solution_warnings(problem, cases)
    return Results(model, summarise_model(layout), seas, cases, tuple(found), problem)


def _solution_warnings(problem: Problem, cases: dict[str, CaseResult]) -> list[str]:
    structure, found = problem.responder.structure, []
    if unused := [name for name, i in problem.layout.joint_index.items() if not structure.nodes.used[i]]:
        found.append(f"no member ends at these joints, so they are left out: {listed(unused)}")
    if structure.frame.factor.softest < ILL_CONDITIONED:
        found.append(
            "the frame is nearly a mechanism, or mixes very stiff and very soft parts; few digits are reliable"
        )
    if unbalanced := [name for name, case in cases.items() if case.balance.error > OUT_OF_BALANCE]:
        found.append(f"loads and reactions do not balance in {listed(unbalanced)}; do not rely on these results")
    joints = structure.nodes.structural
    turning = (name for name, case in cases.items() if _largest_turn(case, joints) > 0.1)
    if large := list(turning):
        found.append(f"joints turn by more than 0.1 rad in {listed(large)}, far beyond a linear analysis")
    return found


def _largest_turn(case: CaseResult, joints: np.ndarray) -> float:
    extremes = table_of(case).envelope.extremes
    return float(max(extremes[key].value[joints, 3:].max() for key in ("movements", "-movements")))

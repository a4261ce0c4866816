"""The structure with its piles replaced by linear springs at their heads."""

from dataclasses import replace

import numpy as np

from jacket.analysis.problem import Problem, problem_for, state_at
from jacket.analysis.response import make_responder
from jacket.analysis.structure import Structure, build_structure
from jacket.errors import within
from jacket.loads.waves import wave_totals
from jacket.model.model import Model
from jacket.piles.foundation import head_stiffness
from jacket.soil.piles import at_rest


def linear_structure(problem: Problem) -> Structure:
    foundation, name = problem.foundation, problem.model.dynamics.pile_case
    if foundation is None:
        return problem.responder.structure
    state = None
    if name:
        with within("dynamics", "pile_case"):
            state = state_at(problem, problem.cases[name], *_most_shear(problem, name))[1]
    heads = head_stiffness(foundation, state or at_rest(foundation.piles, 1))
    return build_structure(problem.layout, dict(zip(foundation.joints.tolist(), heads, strict=True)))


def _most_shear(problem: Problem, name: str) -> tuple[float, float]:
    case, found = problem.cases[name], [(0.0, 0.0, 0.0)]
    for heading in case.headings:
        totals = np.sum(
            [f * wave_totals(problem.passage(sea, heading), np.array(case.phases)) for sea, f in case.seas.items()],
            axis=0,
        )
        shear = np.hypot(totals[0], totals[1])
        found.append((shear.max(), heading, case.phases[shear.argmax()]))
    return max(found)[1:]


def linear_problem(model: Model) -> Problem:
    problem = problem_for(model)
    if problem.foundation is None:
        return problem
    return replace(
        problem, responder=make_responder(linear_structure(problem), problem.responder.cuts), foundation=None
    )

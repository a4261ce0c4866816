"""The factorised structure together with its loads: the response of any case at any position."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from jacket.analysis.response import (
    Loading,
    Responder,
    Response,
    add_loadings,
    add_responses,
    make_responder,
    reduce_loads,
    static_response,
    wave_response,
)
from jacket.analysis.stations import cut_members, intervals_for
from jacket.analysis.structure import build_structure
from jacket.errors import within
from jacket.loads.applied import applied_loads
from jacket.loads.exposure import expose
from jacket.loads.loadset import LoadSet, combine
from jacket.loads.water import still_water
from jacket.loads.waves import Passage, sea_loads
from jacket.loads.weight import member_masses, weight_loads
from jacket.model.cases import weight_of
from jacket.model.environment import headings_of, phases_of
from jacket.model.layout import Layout
from jacket.model.model import Model, case_terms


@dataclass(frozen=True)
class Case:
    """A case taken apart into factored static loads and factored seas."""

    loads: dict[str, float]
    seas: dict[str, float]
    still_water: float  # to which its weights float: that of its first sea, tide and surge included
    headings: tuple[float, ...]  # empty for a static case
    phases: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Problem:
    layout: Layout
    responder: Responder
    cases: dict[str, Case]
    applied: dict[str, LoadSet]  # each load without its weight
    passage: Callable[[str, float], Passage]  # of a sea at a heading
    loading: Callable[[str, float], Loading]  # of a load, floating to a level

    @property
    def model(self) -> Model:
        return self.layout.model


def set_up(layout: Layout) -> Problem:
    model, structure = layout.model, build_structure(layout)
    applied = {name: applied_loads(layout, case) for name, case in model.loads.items()}
    intervals = intervals_for(layout) * layout.structural
    responder = make_responder(structure, cut_members(layout, intervals, applied.values()))
    loads_of = cache(lambda sea: sea_loads(layout, model.seas[sea]))

    def passage(sea: str, heading: float) -> Passage:
        with within("seas", sea):
            return loads_of(sea)(heading)

    @cache
    def reduced(name: str, level: float) -> Loading:
        return reduce_loads(responder, combine([(1.0, applied[name]), (1.0, own_weight(layout, name, level))]))

    def loading(name: str, level: float) -> Loading:
        return reduced(name, level if weight_of(model.loads[name]) else 0.0)

    cases = {name: _take_apart(model, terms) for name, terms in case_terms(model).items()}
    return Problem(layout, responder, cases, applied, passage, loading)


def _take_apart(model: Model, terms: dict[str, float]) -> Case:
    seas = {name: factor for name, factor in terms.items() if name in model.seas}
    loads = {name: factor for name, factor in terms.items() if name not in seas}
    if not (seas and model.site):
        return Case(loads, seas, model.site.still_water if model.site else 0.0, (), ())
    sea = model.seas[next(iter(seas))]
    return Case(loads, seas, still_water(model.site, sea), headings_of(sea), phases_of(sea))


def own_weight(layout: Layout, name: str, level: float) -> LoadSet:
    case = layout.model.loads[name]
    if weight := weight_of(case):
        return weight_loads(member_masses(expose(layout, case.overrides), level), weight)
    return LoadSet()


def static_part(problem: Problem, case: Case) -> list[tuple[float, Response]]:
    """The response to the case's static loads, as a term to add to its seas; none if it has no such load."""
    if not case.loads:
        return []
    loading = add_loadings((factor, problem.loading(name, case.still_water)) for name, factor in case.loads.items())
    return [(1.0, static_response(problem.responder, loading))]


def response_at(problem: Problem, case: Case, heading: float, phase: float) -> Response:
    waves = [
        (factor, wave_response(problem.responder, problem.passage(sea, heading), np.array([phase])))
        for sea, factor in case.seas.items()
    ]
    return add_responses(waves + static_part(problem, case))

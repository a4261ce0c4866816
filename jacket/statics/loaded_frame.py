"""The factorised structure together with its loads: the response of any case at any position."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache

import numpy as np
from threadpoolctl import threadpool_limits

from jacket.arrays import Floats, Real
from jacket.errors import InputError, located, within
from jacket.frame.beams import N
from jacket.geometry.joint_springs import unseen_stiffening
from jacket.geometry.layout import Layout, lay_out
from jacket.loads.applied import applied_loads
from jacket.loads.exposure import Exposure, expose
from jacket.loads.given import NONE_GIVEN, Given
from jacket.loads.loadset import LoadSet, combine
from jacket.loads.statics import feels_level, generated_loads, is_generating
from jacket.loads.water import still_water
from jacket.loads.waves import Passage, frozen_loads, sea_loads, sea_wind
from jacket.model.case_factors import CaseFactors, case_factors, earthquake_factors
from jacket.model.cases import Combination
from jacket.model.environment import headings_of, is_frozen, phases_of
from jacket.model.model import Model, with_conditions, with_earthquake_cases
from jacket.piles.foundation import Foundation, build_foundation
from jacket.piles.inside_legs import with_sleeved_piles
from jacket.soil.piles import State
from jacket.statics.critical_heading import kept_position
from jacket.statics.equilibrium import in_equilibrium
from jacket.statics.gaps import Gaps, find_gaps
from jacket.statics.p_delta import intervals_to_bow, softened
from jacket.statics.response import (
    Loading,
    Responder,
    Response,
    add_responses,
    inertial_response,
    load_response,
    make_responder,
    reduce_loads,
    static_response,
    wave_response,
)
from jacket.statics.shaking import Quakes, Shaking, as_one_picture, with_every_sign
from jacket.statics.stations import cut_members, intervals_for
from jacket.statics.structure import Structure, build_structure

SEAS_KEPT = 8  # frozen seas whose loads are kept; the sweep takes together the cases that share one
MOST_ROUNDS, SETTLED = 30, 1e-4  # of P-delta; the change in axial force, as a share of the greatest, at which it ends


@dataclass(frozen=True)
class Case:
    """A case taken apart into factored loads, seas held at one position, and seas that are swept."""

    loads: dict[str, float]
    frozen: dict[str, float]
    seas: dict[str, float]
    still_water: float  # to which its weights float: that of its first sea, tide and surge included
    headings: tuple[float, ...]  # of the swept seas
    phases: tuple[float, ...]
    posed: bool = False  # its one sea was frozen, and now stands wherever it is asked to
    earthquakes: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class LoadedFrame:
    model: Model
    layout: Layout
    responder: Responder
    cases: dict[str, Case]
    applied: dict[str, LoadSet]  # what each load lists, without what is generated from the structure
    passage: Callable[[str, float], Passage]  # of a sea at a heading
    position: Callable[[str], tuple[float, float]]  # the heading and phase of a frozen sea
    positions: dict[str, tuple[float, float]]  # those found so far, here or in another process
    loading: Callable[[str, float], list[Loading]]  # of a load, with the water at a level
    frozen_loading: Callable[[str], Loading]
    exposure: Callable[[], Exposure]  # with no case's overrides
    foundation: Foundation | None
    gaps: Gaps | None
    given: Given
    soften: Callable[[Responder], Responder] | None = None  # by P-delta, if one set of axial forces serves every case
    shakings: dict[str, Shaking] = field(default_factory=dict)  # by earthquake, once the modes have been found


def written_out(model: Model) -> Model:
    """With its shorthands in full: standard conditions as combinations, and piles inside legs as members."""
    return with_sleeved_piles(with_earthquake_cases(with_conditions(model)))


def load_frame(model: Model) -> LoadedFrame:
    """The first steps of the static path, for the procedures that go their own way from there."""
    model = written_out(model)
    return apply_loads(model, build_structure(lay_out(model), model.options))


def apply_loads(model: Model, structure: Structure, given: Given = NONE_GIVEN) -> LoadedFrame:
    """Loads that follow from a sea or from the structure are made only when a case first asks for them."""
    layout, applied = structure.layout, {}
    if unseen := unseen_stiffening(layout, model.options.joint_flexibility, model.checks.joint_rules):
        structure = replace(structure, warnings=(*structure.warnings, *unseen))
    for name, case in model.loads.items():
        with within("loads", name):
            applied[name] = applied_loads(layout, case)
    applied |= {name: combine([(1.0, applied[name]), (1.0, one.loads)]) for name, one in given.items()}
    intervals = intervals_for(layout, [sea.wave.period for sea in model.seas.values() if sea.wave])
    if model.options.p_delta:
        intervals = np.maximum(intervals, intervals_to_bow(structure.elements.beams))
    springs = structure.elements.beams.springs  # the slope steps at them, which P-delta must follow
    kinks = [(springs.member, springs.position)] if springs and model.options.p_delta else []
    responder = make_responder(structure, cut_members(layout, intervals * layout.structural, applied.values(), kinks))
    loads_of = lru_cache(maxsize=4)(lambda sea: sea_loads(layout, model.seas[sea]))

    def passage(sea: str, heading: float) -> Passage:
        with within("seas", sea):
            return loads_of(sea)(heading)

    positions: dict[str, tuple[float, float]] = {}

    def position(sea: str) -> tuple[float, float]:
        if sea not in positions:
            positions[sea] = kept_position(model.seas[sea], lambda heading: passage(sea, heading))
        return positions[sea]

    listed = cache(lambda name: reduce_loads(responder, applied[name]))
    generated: dict[tuple, Loading] = {}  # decks repeat one self weight in many cases

    def loading(name: str, level: float) -> list[Loading]:
        case = model.loads[name]
        if not is_generating(case):
            return [listed(name)]
        motion = case.acceleration, case.angular_acceleration, case.angular_velocity, case.centre, case.mass_factor
        key = (case.weight, case.wind, motion, level * feels_level(case), *case.overrides.items())
        if key not in generated:
            generated[key] = reduce_loads(responder, generated_loads(layout, case, level))
        return [listed(name), generated[key]]

    @lru_cache(maxsize=SEAS_KEPT)
    def frozen_loading(sea: str) -> Loading:
        heading, phase = position(sea)
        at_heading = passage(sea, heading)
        return reduce_loads(responder, combine([(1.0, frozen_loads(at_heading, phase)), (1.0, sea_wind(at_heading))]))

    factors = case_factors(model.loads, model.seas, model.combinations)
    cases = {name: take_apart(model, parts) for name, parts in factors.items()}
    for name, quakes in earthquake_factors(model.earthquakes, model.combinations).items():
        cases[name] = replace(cases.get(name) or take_apart(model, CaseFactors({}, {})), earthquakes=quakes)
    loaded = LoadedFrame(
        model,
        layout,
        responder,
        cases,
        applied,
        passage,
        position,
        positions,
        loading,
        frozen_loading,
        cache(lambda: expose(layout, {})),
        build_foundation(layout, model.options.pile_groups),
        find_gaps(responder),
        given,
    )
    if model.options.p_delta and (names := model.options.p_delta_cases):
        together = Combination(dict.fromkeys(names, 1.0))
        standing = case_factors(model.loads, model.seas, {**model.combinations, "": together})[""]
        with within("options", "p_delta_cases"):
            forces = _standing_forces(loaded, take_apart(model, standing))
            soften = lru_cache(maxsize=2)(lambda linear: softened(linear, forces))
            soften(responder)
        return replace(loaded, soften=soften)
    return loaded


def take_apart(model: Model, factors: CaseFactors) -> Case:
    frozen = {name: factor for name, factor in factors.seas.items() if is_frozen(model.seas[name])}
    swept = {name: factor for name, factor in factors.seas.items() if name not in frozen}
    level = model.site.still_water if model.site else 0.0
    if factors.seas and model.site:
        level = still_water(model.site, model.seas[next(iter(factors.seas))])
    headings, phases = [grid(model.seas[next(iter(swept))]) if swept else () for grid in (headings_of, phases_of)]
    return Case(factors.loads, frozen, swept, level, headings, phases)


def set_moving(case: Case) -> Case:
    """The case with its sea free to take any position that is asked for."""
    if case.seas or not case.frozen:
        return case
    if len(case.frozen) > 1:
        raise InputError("this case holds several seas, each at its own position, so it takes no heading or phase")
    return replace(case, frozen={}, seas=case.frozen, posed=True)


def places(loaded: LoadedFrame, case: Case) -> tuple[Floats, Floats]:
    """The heading and the phase of each position; none if there is no sea, or several at positions of their own."""
    if not case.seas and len(case.frozen) == 1:
        heading, phase = loaded.position(next(iter(case.frozen)))
        return np.array([heading]), np.array([phase])
    return np.repeat(case.headings, len(case.phases)), np.tile(case.phases, len(case.headings))


def for_case(loaded: LoadedFrame, case: Case) -> LoadedFrame:
    """With P-delta, the frame softened by the axial forces of all in the case that does not move."""
    if loaded.soften:
        return replace(loaded, responder=loaded.soften(loaded.responder))
    if not (loaded.model.options.p_delta and (case.loads or case.frozen)):
        return loaded
    return _under_own_forces(loaded, lambda on: _standing_forces(on, case))


def _under_own_forces(linear: LoadedFrame, forces_on: Callable[[LoadedFrame], Floats]) -> LoadedFrame:
    """Sway moves some axial force from leg to leg, so the frame is softened again until that settles."""
    forces, tried = forces_on(linear), []
    for _ in range(MOST_ROUNDS):
        loaded = replace(linear, responder=softened(linear.responder, forces))
        tried.append(forces[N])
        forces = forces_on(loaded)
        # A frame that can lean either way within its slack may do so in turn; each way is an answer.
        change = min(np.abs(forces[N] - before).max(initial=0.0) for before in tried[0 if linear.gaps else -1 :])
        if change <= SETTLED * np.abs(forces[:3]).max(initial=0.0) + 1e-6:
            return loaded
    raise InputError("with P-delta the axial forces do not settle: the frame all but buckles under these loads")


def _standing_forces(loaded: LoadedFrame, case: Case) -> Floats:
    """The section forces (6, stations) from all that does not move, once gaps have opened and piles have moved."""
    if not (static := static_part(loaded, case)):
        raise InputError("these cases hold no static load, only seas that are swept")
    return settled(loaded, static[0][1])[0].forces[:, :, 0]


def settled(loaded: LoadedFrame, held: Response) -> tuple[Response, State | None]:
    """The response once gaps have opened and piles have moved, and the state of the piles."""
    return in_equilibrium(loaded.foundation, loaded.gaps, loaded.responder, held)


def static_part(loaded: LoadedFrame, case: Case) -> list[tuple[float, Response]]:
    """The response to all that does not move, as a term to add to the swept seas; none if there is nothing."""
    factored = static_loads(loaded, case)
    if case.earthquakes and not factored:
        factored = [(1.0, reduce_loads(loaded.responder, LoadSet()))]
    return [(1.0, static_response(loaded.responder, factored))] if factored else []


def static_loads(loaded: LoadedFrame, case: Case) -> list[tuple[float, Loading]]:
    factored = [(f, part) for name, f in case.loads.items() for part in loaded.loading(name, case.still_water)]
    return factored + [(factor, loaded.frozen_loading(name)) for name, factor in case.frozen.items()]


def quakes_of(loaded: LoadedFrame, case: Case) -> Quakes:
    return [(factor, loaded.shakings[name]) for name, factor in case.earthquakes.items()]


def with_earthquakes(loaded: LoadedFrame, case: Case, steady: Response) -> Response:
    """The static response at one position, with every sign of the case's earthquakes if it has any."""
    return with_every_sign(steady, quakes_of(loaded, case)) if case.earthquakes else steady


def picture_at(loaded: LoadedFrame, case: Case, heading: float, phase: Real) -> Response:
    """The response to draw: `response_at`, with any earthquake in the signs that stress each member most."""
    response = with_earthquakes(loaded, case, response_at(loaded, case, heading, phase))
    return as_one_picture(loaded.responder.cuts, response, quakes_of(loaded, case)) if case.earthquakes else response


def sea_responder(responder: Responder, passage: Passage) -> Callable[[Floats], Response]:
    """The response to a sea at one heading, its wind included, as a function of the phases."""
    rest = beside_wave(responder, passage)
    return lambda phases: add_responses([(1.0, wave_response(responder, passage, phases)), *rest(phases)])


def beside_wave(responder: Responder, passage: Passage) -> Callable[[Floats], list[tuple[float, Response]]]:
    """The terms that a sea's wind and dynamic amplification add to the response to its wave, at some phases."""
    wind = passage.immersion.probes.water.sea.wind
    steady = [(1.0, load_response(responder, sea_wind(passage)))] if wind else []

    def terms(phases: Floats) -> list[tuple[float, Response]]:
        if amplifier := responder.amplifier:
            return [*steady, (1.0, inertial_response(responder, amplifier, amplifier.factors(passage, phases)))]
        return steady

    return terms


def response_at(loaded: LoadedFrame, case: Case, heading: float, phase: Real) -> Response:
    return state_at(loaded, case, heading, phase)[0]


def state_at(loaded: LoadedFrame, case: Case, heading: float, phase: Real) -> tuple[Response, State | None]:
    """The frame's response and the state of its piles, at one phase or several. Earthquakes are not in it."""
    phases = np.atleast_1d(phase)
    if case.posed and len(phases) == 1 and loaded.model.options.p_delta and not loaded.soften:
        on = _under_own_forces(loaded, lambda on: state_on(on, case, heading, phases)[0].forces[:, :, 0])
    else:
        on = for_case(loaded, case)
    return state_on(on, case, heading, phases)


def state_on(on: LoadedFrame, case: Case, heading: float, phases: Floats) -> tuple[Response, State | None]:
    """The same on a frame that is already softened for the case."""
    waves = [(f, sea_responder(on.responder, on.passage(sea, heading))(phases)) for sea, f in case.seas.items()]
    return settled(on, add_responses(waves + static_part(on, case)))


@contextmanager
def analysing(model: Model) -> Iterator[None]:
    # The work is shared out by heading, and BLAS's own threads would only fight with that.
    with located(model.source.origins), threadpool_limits(1, "blas"):
        yield

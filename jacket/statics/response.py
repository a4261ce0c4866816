"""The frame's response to static loads and to seas, for many positions at once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.frame.assembly import Solution, diagonal, solve
from jacket.frame.bowing import Bows, bows_of, span_slopes
from jacket.frame.solver import Mechanism
from jacket.frame.spans import (
    free_strains,
    point_matrices,
    start_matrix,
    strain_terms,
    strip_effects,
    strip_integrals,
    strip_sections,
    strip_terms,
)
from jacket.loads.loadset import JointLoads, LoadSet, resultant, totals
from jacket.loads.wave_in_deck import deck_loads
from jacket.loads.waves import Immersion, Passage, strip_loads
from jacket.statics.recovery import Pending, Recovery, recovery_of
from jacket.statics.stations import Cuts
from jacket.statics.structure import Structure, name_mechanism


class Response(NamedTuple):
    """The last axis of each array runs over positions of the wave, and has length 1 for a static load."""

    forces: Floats  # (6, stations, positions)
    movements: Floats  # (joints, 6, positions)
    reactions: Floats  # (supports, 6, positions)
    applied: Floats  # (6, positions)


class Loading(NamedTuple):
    """A static load reduced to what the frame needs. Each is one sparse column, since most loads touch little."""

    nodal: sparse.csc_array
    imposed: sparse.csc_array
    fixed_end: sparse.csc_array
    section: sparse.csc_array  # the span loads' share of the section forces
    applied: sparse.csc_array
    strain: sparse.csc_array  # free strains and curvatures, over the interval after each station


class WetSpans(NamedTuple):
    """For the loads on the strips under a wave."""

    fixed_end: sparse.csr_array
    section: Callable[[], sparse.csr_array]  # from the end forces at A, and then the loads
    recovery: Callable[[], Recovery]  # the same, for forces that are not wanted whole


@dataclass(frozen=True, eq=False)
class Amplifier:
    """Dynamic amplification as inertia loads: one for each mode, and their factors at any phases of a wave."""

    loads: list[LoadSet]
    factors: Callable[[Passage, Floats], Floats]
    warnings: tuple[str, ...]

    def at(self, passage: Passage, phase: float) -> list[tuple[float, LoadSet]]:
        return list(zip(self.factors(passage, np.array([phase]))[:, 0], self.loads, strict=True))


class Softening(NamedTuple):
    """What P-delta has been worked for."""

    forces: Floats  # (6, stations)
    stiffnesses: list[Floats]  # the `bowing_stiffness` of each of the responder's bows


@dataclass(frozen=True, eq=False)
class Responder:
    """The frame with its stations."""

    structure: Structure
    cuts: Cuts
    from_start: sparse.csr_array
    spans_of: Callable[[Immersion], WetSpans]
    bows: Callable[[], list[Bows]]
    amplifier: Amplifier | None = None
    softening: Softening | None = None


def make_responder(structure: Structure, cuts: Cuts) -> Responder:
    from_start = start_matrix(cuts.stations, len(structure.layout.length))

    @lru_cache(maxsize=2)
    def spans_of(immersion: Immersion) -> WetSpans:
        strips = immersion.member, immersion.strips.start, immersion.strips.end
        directions = immersion.probes.directions
        fixed_end = diagonal(structure.elements.fixity) @ strip_terms(structure.elements, *strips, directions).tocsr()

        def section() -> sparse.csr_array:
            return sparse.hstack([from_start, strip_sections(cuts.stations, *strips, directions).tocsr()], "csr")

        def recovery() -> Recovery:
            return recovery_of(cuts, immersion.member, strip_integrals(cuts.stations, *strips))

        return WetSpans(fixed_end, cache(section), cache(recovery))  # a run mostly needs only one of them

    return Responder(structure, cuts, from_start, spans_of, cache(lambda: bows_of(structure.elements, cuts.stations)))


def reduce_loads(responder: Responder, loads: LoadSet) -> Loading:
    structure, stations = responder.structure, responder.cuts.stations
    terms, section = strip_effects(structure.elements, stations, *loads.strips)
    terms += strain_terms(structure.elements, *loads.strains)
    member, position, value = loads.points
    if directions := np.flatnonzero(value.any(axis=0)).tolist():
        spans = point_matrices(structure.elements, stations, member, position, directions)
        terms += spans.terms @ value[:, directions].T.ravel()
        section += spans.section @ value[:, directions].T.ravel()
    fixed_end = (structure.elements.fixity @ terms.reshape(-1, 12, 1)).ravel()
    nodal, imposed = (nodal_values(structure, part) for part in (loads.joints, loads.movements))
    applied = totals(structure.layout, loads)
    strain = free_strains(stations, *loads.strains)
    return Loading(_column(nodal), _column(imposed), _column(fixed_end), _column(section), _column(applied), strain)


def _column(values: Floats) -> sparse.csc_array:
    rows = np.flatnonzero(values != 0).astype(np.int32)
    return sparse.csc_array((values[rows], rows, np.array([0, len(rows)], dtype=np.int32)), shape=(len(values), 1))


def nodal_values(structure: Structure, loads: JointLoads) -> Floats:
    loaded = loads.value.any(axis=tuple(range(1, loads.value.ndim)))
    if len(stray := loads.joint[~structure.nodes.used[loads.joint] & loaded]):
        name = structure.layout.joint_names[stray[0]]
        raise InputError(
            f"a mechanism: joint {name} is loaded, but no member holds it in any direction", "joints", name
        )
    values = np.zeros((len(structure.nodes.xyz), *loads.value.shape[1:]))
    np.add.at(values, loads.joint, loads.value)
    return values.ravel()


def _summed(factored: Sequence[tuple[float, Loading]]) -> list[Floats]:
    sums = [np.zeros(column.shape) for column in factored[0][1]]
    for factor, loading in factored:
        for total, column in zip(sums, loading, strict=True):
            np.add.at(total[:, 0], column.indices, factor * column.data)
    return sums


def static_response(responder: Responder, factored: Sequence[tuple[float, Loading]]) -> Response:
    nodal, moved, fixed_end, section, applied, strain = _summed(factored)
    imposed = moved if moved.any() else None
    if responder.softening:
        return _second_order(responder, fixed_end, section, applied, nodal, imposed, strain if strain.any() else None)
    solution = _solve(responder.structure, fixed_end, nodal, imposed)
    forces = responder.from_start @ solution.start_forces.reshape(-1, 1) + section
    return _response(responder.structure, solution, forces, applied)


def held_slopes(responder: Responder, factored: Sequence[tuple[float, Loading]]) -> list[Floats]:
    """The `span_slopes` of each of the responder's bows under static loads."""
    _, _, fixed_end, section, _, strain = _summed(factored)
    held = responder.from_start @ fixed_end.reshape(-1, 12)[:, :6].reshape(-1, 1) + section
    return [span_slopes(bows, held, strain if strain.any() else None) for bows in responder.bows()]


def bowing_response(responder: Responder, shears: list[Floats], nodal: Floats) -> Response:
    """Of a softened frame, to further shears g in its bows between held ends, and to loads on its nodes."""
    structure = responder.structure
    applied = resultant(nodal.reshape(-1, 6, 1), structure.nodes.xyz, structure.layout.origin)
    return _second_order(responder, np.zeros((structure.ends.shape[0], 1)), None, applied, nodal, shears=shears)


def load_response(responder: Responder, loads: LoadSet) -> Response:
    return static_response(responder, [(1.0, reduce_loads(responder, loads))])


def imposed_response(responder: Responder, imposed: Floats, fixed_end: Floats | None = None) -> Response:
    """To movements of the supports (6 nodes, positions), and to the fixed-end forces of misfitting members."""
    count = imposed.shape[1]
    if responder.softening:
        fixed_end = np.zeros((responder.structure.ends.shape[0], count)) if fixed_end is None else fixed_end
        return _second_order(responder, fixed_end, None, np.zeros((6, count)), imposed=imposed)
    response, start = unrecovered_movement(responder, imposed, fixed_end)
    return response._replace(forces=(responder.from_start @ start.reshape(-1, count)).reshape(6, -1, count))


def unrecovered_movement(
    responder: Responder, imposed: Floats, fixed_end: Floats | None = None
) -> tuple[Response, Floats]:
    """A linear frame's `imposed_response` with no section forces in it, and the end forces at A of each member."""
    solution = _solve(responder.structure, fixed_end, imposed=imposed)
    return _unrecovered(responder, solution, np.zeros((6, imposed.shape[1])))


def wave_response(responder: Responder, passage: Passage, phases: Floats) -> Response:
    on_decks = deck_loads(passage.strikes, phases) if passage.strikes else None
    return strip_response(responder, passage.immersion, strip_loads(passage, phases), on_decks)


def unrecovered_response(responder: Responder, passage: Passage, phases: Floats) -> tuple[Response, Pending]:
    """A linear frame's `wave_response` with no section forces in it, and those apart."""
    on_decks = deck_loads(passage.strikes, phases) if passage.strikes else None
    immersion, loads = passage.immersion, strip_loads(passage, phases)
    response, start = _first_order(responder, immersion, loads, on_decks)
    by_strip = loads.reshape(len(immersion.probes.directions), len(immersion.member), 4, len(phases))
    return response, Pending(responder.spans_of(immersion).recovery(), start, by_strip)


def strip_response(
    responder: Responder, immersion: Immersion, loads: Floats, on_joints: JointLoads | None = None
) -> Response:
    spans, count = responder.spans_of(immersion), loads.shape[1]
    if responder.softening:
        nodal, applied = _nodal_and_applied(responder.structure, immersion, loads, on_joints)
        section = spans.section() @ np.concatenate([np.zeros((responder.from_start.shape[1], count)), loads])
        return _second_order(responder, spans.fixed_end @ loads, section, applied, nodal)
    response, start = _first_order(responder, immersion, loads, on_joints)
    actions = np.concatenate([start.reshape(-1, count), loads])
    return response._replace(forces=(spans.section() @ actions).reshape(6, -1, count))


def _first_order(
    responder: Responder, immersion: Immersion, loads: Floats, on_joints: JointLoads | None
) -> tuple[Response, Floats]:
    """The response but for its section forces, and the end forces at A of each member."""
    nodal, applied = _nodal_and_applied(responder.structure, immersion, loads, on_joints)
    solution = _solve(responder.structure, responder.spans_of(immersion).fixed_end @ loads, nodal)
    return _unrecovered(responder, solution, applied)


def _unrecovered(responder: Responder, solution: Solution, applied: Floats) -> tuple[Response, Floats]:
    no_forces = np.zeros((responder.from_start.shape[0], 1))
    return _response(responder.structure, solution, no_forces, applied), solution.start_forces


def _nodal_and_applied(
    structure: Structure, immersion: Immersion, loads: Floats, on_joints: JointLoads | None
) -> tuple[Floats | None, Floats]:
    applied = immersion.to_totals @ loads
    if on_joints is None:
        return None, applied
    applied += resultant(on_joints.value, structure.layout.xyz[on_joints.joint], structure.layout.origin)
    return nodal_values(structure, on_joints).reshape(-1, loads.shape[1]), applied


def inertial_response(responder: Responder, amplifier: Amplifier, factors: Floats) -> Response:
    """To the modes' inertia loads times factors (modes, positions)."""
    return Response(*(np.tensordot(field, factors, 1) for field in _by_mode(responder, amplifier)))


@lru_cache(maxsize=1)
def _by_mode(responder: Responder, amplifier: Amplifier) -> Response:
    each = [load_response(responder, loads) for loads in amplifier.loads]
    return Response(*(np.concatenate(fields, axis=-1) for fields in zip(*each, strict=True)))


def _solve(
    structure: Structure, fixed_end: Floats | None, nodal: Floats | None = None, imposed: Floats | None = None
) -> Solution:
    try:
        return solve(structure.frame, fixed_end, nodal, imposed)
    except Mechanism as driven:
        raise name_mechanism(structure.layout, driven.shape[: len(structure.layout.xyz)]) from None


def _second_order(
    responder: Responder,
    fixed_end: Floats,
    section: Floats | None,
    applied: Floats,
    nodal: Floats | None = None,
    imposed: Floats | None = None,
    strain: Floats | None = None,
    shears: Sequence[Floats] = (),
) -> Response:
    """The response with P-delta, from the first-order terms of the loads. The symbols are those of `bowing`."""
    structure, count = responder.structure, fixed_end.shape[1]
    assert responder.softening is not None
    assert structure.frame.geometric is not None

    def at_stations(end_forces: Floats) -> Floats:
        return responder.from_start @ end_forces.reshape(len(structure.layout.length), -1, count)[:, :6].reshape(
            -1, count
        )

    bowing, added = list(zip(responder.bows(), responder.softening.stiffnesses, strict=True)), np.zeros_like(fixed_end)
    if section is not None:
        held = at_stations(fixed_end) + section
        shears = [Z @ span_slopes(bows, held, strain) for bows, Z in bowing]
    for (bows, _), g in zip(bowing, shears, strict=False):
        added[bows.ends] = bows.fixed_end @ g
    between_held_ends: Sequence[Floats | float] = shears or [0.0] * len(bowing)
    solution = _solve(structure, fixed_end + added, nodal, imposed)
    forces = at_stations(solution.start_forces - added.reshape(-1, 12, count)[:, :6])
    if section is not None:
        forces += section

    movements = solution.movements.reshape(-1, count)
    ends = structure.ends @ movements
    for (bows, Z), from_span in zip(bowing, between_held_ends, strict=True):
        g = Z @ (bows.fixed_end.mT @ ends[bows.ends]) + from_span
        forces += bows.to_stations @ (bows.section @ g).reshape(-1, count)
        added[bows.ends] = bows.fixed_end @ g
    shifted = structure.ends.T @ added + structure.frame.geometric @ movements  # the loads act on the swayed frame
    applied = applied - resultant(shifted.reshape(-1, 6, count), structure.nodes.xyz, structure.layout.origin)
    return _response(structure, solution, forces, applied)


def _response(structure: Structure, solution: Solution, forces: Floats, applied: Floats) -> Response:
    count, node = solution.movements.shape[2], structure.frame.supported // 6
    place = np.zeros(len(structure.nodes.xyz), dtype=int)
    place[structure.supports] = np.arange(len(structure.supports))
    reactions = np.zeros((len(structure.supports), 6, count))
    reactions[place[node], structure.frame.supported % 6] = solution.reactions
    movements = solution.movements[: len(structure.layout.xyz)]
    return Response(forces.reshape(6, -1, forces.shape[1]), movements, reactions, applied)


def add_responses(factored: Iterable[tuple[float, Response]]) -> Response:
    """Forces that act together: added position by position, a static response to every position."""
    scaled = [response if f == 1 else [f * field for field in response] for f, response in factored]
    return Response(*(sum(fields[1:], fields[0]) for fields in zip(*scaled, strict=True)))

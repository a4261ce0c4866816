"""Every case through every heading and phase, against the one factorisation."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial, reduce
from threading import Event
from typing import Any, NamedTuple, TypeVar

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import InputError, within
from jacket.frame.solver import MANY
from jacket.loads.waves import Passage
from jacket.model.model import design_cases
from jacket.parallel.progress import stepper
from jacket.parallel.workers import in_parallel, worker_count
from jacket.soil.piles import State
from jacket.statics.loaded_frame import (
    LoadedFrame,
    beside_wave,
    for_case,
    sea_responder,
    settled,
    static_part,
    with_earthquakes,
)
from jacket.statics.pile_heads import NoEquilibrium, pending_on_piles, structure_at_heads
from jacket.statics.reanalysis import is_large, reanalysed, shared_frames
from jacket.statics.recovery import Pending
from jacket.statics.response import Responder, Response, add_responses, unrecovered_response

Gathered = TypeVar("Gathered")
BLOCK_VALUES = 2_800_000  # stations times phases held at once, by all the workers together
MANY_VALUES = 300_000  # stations times phases, from which it pays to leave section forces pending


class Block(NamedTuple):
    case: str
    first_index: int  # positions are numbered heading by heading
    heading: float | None
    phases: Floats
    response: Response  # with an earthquake, its eight sets of signs at the one position
    piles: State | None = None
    softened_by: Floats | None = None  # the section forces (6, stations) for which P-delta was worked
    pending: Pending | None = None  # section forces that the response leaves out, if the sweep was told that it may


class _Failure(NamedTuple):
    cause: str


def sweep(
    loaded: LoadedFrame,
    names: Sequence[str],
    gather: Callable[[Block, Gathered | None], Gathered],
    merge: Callable[[Gathered, Gathered], Gathered],
    optional: Collection[str] = (),
    failures: dict[str, str] | None = None,
    piecewise: Collection[str] = (),
) -> dict[str, Gathered]:
    """Fold `gather` over the blocks of each case. Cases that share their seas share the wave's solution.

    A case with no equilibrium is refused, unless it is `optional`: it is then left out, with its cause in `failures`.
    In the `piecewise` cases, `gather` must take its section forces from `recovery`, with the block's `pending`.
    """
    groups: dict[tuple[str, ...], list[str]] = {}
    by_case = loaded.model.options.p_delta and not loaded.soften
    for name in names:
        case = loaded.cases[name]
        own_frame = [name] if by_case and case.seas and (case.loads or case.frozen) else []
        groups.setdefault((*case.seas, *own_frame), []).append(name)

    if loaded.foundation:  # once, ahead of the workers
        responder = loaded.soften(loaded.responder) if loaded.soften else loaded.responder
        structure_at_heads(loaded.foundation, responder.structure.frame)
    standing = [name for name in design_cases(loaded.model) if name in groups.get((), ())] if by_case else []
    standing = [name for name in standing if not loaded.cases[name].earthquakes]
    shared = shared_frames(loaded, loaded.cases[standing[len(standing) // 2]]) if standing and is_large(loaded) else []
    step = stepper("Solving", sum(max(1, len(loaded.cases[name].headings)) for name in names))

    def failed(cause: str, case: str, heading: float | None) -> _Failure:
        cause += f" in case {case}" + ("" if heading is None else f", heading {heading:g}")
        if case not in optional:
            raise InputError(cause, *case_key(loaded, case)) from None
        return _Failure(cause)

    def counted(on: LoadedFrame, block: Block, known: Any) -> Any:
        if isinstance(known, _Failure):
            return known
        try:
            block = _settled(on, block)
        except NoEquilibrium as error:
            return failed(error.cause, block.case, block.heading)
        response = with_earthquakes(loaded, loaded.cases[block.case], block.response)
        softened_by = on.responder.softening.forces if on.responder.softening else None
        gathered = gather(block._replace(response=response, softened_by=softened_by), known)
        if block.first_index % max(1, len(loaded.cases[block.case].phases)) == 0:
            step()
        return gathered

    def on_its_frame(name: str) -> LoadedFrame:
        with within(*case_key(loaded, name)):
            return for_case(loaded, loaded.cases[name])

    def gather_static(name: str) -> Any:
        if not loaded.cases[name].earthquakes and (solved := reanalysed(shared, loaded.cases[name])):
            gathered = gather(Block(name, 0, None, np.zeros(0), *solved, solved[0].forces[:, :, 0]), None)
            step()
            return gathered
        try:
            on = on_its_frame(name)
        except NoEquilibrium as error:
            return failed(error.cause, name, None)
        return counted(on, Block(name, 0, None, np.zeros(0), static_part(on, loaded.cases[name])[0][1]), None)

    def merged(old: Any, new: Any) -> Any:
        return old if isinstance(old, _Failure) else new if isinstance(new, _Failure) else merge(old, new)

    gathered: dict[str, Any] = _sweep_static(loaded, groups.pop((), []), gather_static)
    for group in groups.values():
        try:
            on = on_its_frame(group[0])
        except NoEquilibrium as error:
            gathered[group[0]] = failed(error.cause, group[0], None)
            continue
        shares = _sweep_group(on, group, partial(counted, on), _may_wait(on, group, piecewise))
        gathered |= {name: reduce(merged, [share[name] for share in shares]) for name in group}
    if failures is not None:
        failures |= {name: gathered[name].cause for name in names if isinstance(gathered[name], _Failure)}
    return {name: gathered[name] for name in names if not isinstance(gathered[name], _Failure)}


def case_key(loaded: LoadedFrame, case: str) -> tuple[str, str]:
    tables = "combinations", "loads", "seas", "earthquakes"
    return next(table for table in tables if case in getattr(loaded.model, table)), case


def _settled(loaded: LoadedFrame, block: Block) -> Block:
    """Once gaps have opened and piles have moved."""
    if block.pending and loaded.foundation:
        response, pending, state = pending_on_piles(loaded.foundation, loaded.responder, block.response, block.pending)
        return block._replace(response=response, piles=state, pending=pending)
    response, piles = settled(loaded, block.response)
    return block._replace(response=response, piles=piles)


def _sweep_static(loaded: LoadedFrame, names: list[str], gather: Callable[[str], Gathered]) -> dict[str, Gathered]:
    batches: dict[tuple[str, ...] | str, list[str]] = {}  # cases that hold the same seas share their loads
    for name in names:
        batches.setdefault(tuple(loaded.cases[name].frozen) or name, []).append(name)

    def work(batch: list[str]) -> tuple[dict[str, Gathered], dict[str, tuple[float, float]]]:
        return {name: gather(name) for name in batch}, loaded.positions

    gathered: dict[str, Gathered] = {}
    for found, positions in in_parallel(work, list(batches.values())):
        gathered |= found
        loaded.positions.update(positions)
    return gathered


def _may_wait(loaded: LoadedFrame, group: list[str], piecewise: Collection[str]) -> bool:
    """Whether section forces can be left pending. P-delta, gaps, earthquakes and sums of seas need them whole."""
    cases = [loaded.cases[name] for name in group]
    whole = loaded.responder.softening or loaded.gaps or any(case.earthquakes or len(case.seas) > 1 for case in cases)
    is_many = len(cases[0].phases) * len(loaded.responder.cuts.owner) >= MANY_VALUES
    return is_many and not whole and all(name in piecewise for name in group)


def _sweep_group(
    loaded: LoadedFrame, group: list[str], gather: Callable[[Block, Gathered | None], Gathered], wait: bool
) -> list[dict[str, Gathered]]:
    statics = {name: static_part(loaded, loaded.cases[name]) for name in group}
    first, stop = loaded.cases[group[0]], Event()
    is_summed = any(statics.values()) and not wait  # a sum is then held beside its wave's response
    held = max(2, worker_count()) * (2 if is_summed else 1)
    size = held * len(first.phases) * len(loaded.responder.cuts.owner)
    pieces = np.array_split(np.arange(len(first.phases)), min(len(first.phases), 1 + size // BLOCK_VALUES))

    if wait and len(first.headings) > 1:  # one small block makes what all the workers need, ahead of them
        unrecovered_response(
            loaded.responder, loaded.passage(next(iter(first.seas)), first.headings[0]), np.zeros(MANY)
        )

    def work(share: np.ndarray) -> dict[str, Gathered]:
        gathered: dict[str, Gathered] = {}
        for block in _blocks(loaded, statics, share.tolist(), pieces, wait):
            if stop.is_set():
                break
            gathered[block.case] = gather(block, gathered.get(block.case))
            del block  # or it would be held while the next is made
        return gathered

    try:
        return in_parallel(
            work, np.array_split(np.arange(len(first.headings)), min(len(first.headings), worker_count()))
        )
    finally:
        stop.set()  # after Ctrl-C or a refusal, the other threads must not run on to the end


def _blocks(
    loaded: LoadedFrame,
    statics: dict[str, list[tuple[float, Response]]],
    share: list[int],
    pieces: list[Ints],
    wait: bool,
) -> Iterator[Block]:
    first = loaded.cases[next(iter(statics))]
    phases = np.array(first.phases)
    for h in share:
        heading = first.headings[h]
        seas = {sea: _responder(loaded.responder, loaded.passage(sea, heading), wait) for sea in first.seas}
        for piece in pieces:
            waves = {sea: respond(phases[piece]) for sea, respond in seas.items()}
            for name, static in statics.items():
                factors, index = loaded.cases[name].seas.items(), h * len(phases) + int(piece[0])
                factored = [(factor, waves[sea][0]) for sea, factor in factors]
                pending = next((part.times(f) for sea, f in factors if (part := waves[sea][1])), None)
                yield Block(name, index, heading, phases[piece], add_responses(factored + static), pending=pending)
            del waves, factored, pending


def _responder(
    responder: Responder, passage: Passage, wait: bool
) -> Callable[[Floats], tuple[Response, Pending | None]]:
    """A `sea_responder` that also gives any section forces that it has left out."""
    if not wait:
        whole = sea_responder(responder, passage)
        return lambda phases: (whole(phases), None)
    rest = beside_wave(responder, passage)

    def respond(phases: Floats) -> tuple[Response, Pending | None]:
        response, forces = unrecovered_response(responder, passage, phases)
        return add_responses([(1.0, response), *rest(phases)]), forces

    return respond

"""P-delta under each case's own axial forces, for a large model, without a factorisation for each case.

The frame is softened once, by forces N0. What a case's own forces N add, g' = (N - N0) θ, is then a load, and the case
is solved again until its slopes θ settle. In the symbols of `bowing`, with W = (ω + G N0)⁻¹:

    θ = W (Fᵀ u - Sᵀ e) - W G g',    g = N0 θ + g'
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.frame.bowing import Bows, at_points
from jacket.soil.piles import State
from jacket.statics.loaded_frame import SETTLED, Case, LoadedFrame, settled, static_loads, static_part
from jacket.statics.p_delta import Tensions, on_arms, softened, tensions_of
from jacket.statics.response import Response, add_responses, bowing_response, held_slopes, static_response

LEAST_MEMBERS, LEAST_WORK = 500, 20_000  # members, and members times static cases, from which cases share their work
MOST_ROUNDS = 12


class SharedFrame(NamedTuple):
    on: LoadedFrame
    tensions: Tensions  # N0
    by_ends: list[Floats]  # W Fᵀ
    by_shears: list[Floats]  # W G


def is_large(loaded: LoadedFrame) -> bool:
    members, cases = len(loaded.layout.length), sum(not case.seas for case in loaded.cases.values())
    return members >= LEAST_MEMBERS and members * cases >= LEAST_WORK


def shared_frames(linear: LoadedFrame, typical: Case) -> list[SharedFrame]:
    """One that is softened by a typical case, and one that is not softened, for the lightly loaded cases."""
    found = []
    with suppress(InputError):  # that case's own turn will say what is wrong with it
        forces = settled(linear, static_part(linear, typical)[0][1])[0].forces[:, :, 0]
        for some in (0 * forces, forces):
            on = replace(linear, responder=softened(linear.responder, some))
            settled(on, static_part(on, typical)[0][1])  # condenses it onto its piles and gaps, once for all workers
            bowing = _bowing(on)
            by_ends = [_slopes(bows, Z, bows.fixed_end.mT) for bows, Z in bowing]
            by_shears = [_slopes(bows, Z, bows.root @ bows.root.mT) for bows, Z in bowing]
            found.append(SharedFrame(on, tensions_of(on.responder, some), by_ends, by_shears))
    return found


def _bowing(on: LoadedFrame) -> list[tuple[Bows, Floats]]:
    assert on.responder.softening is not None
    return list(zip(on.responder.bows(), on.responder.softening.stiffnesses, strict=True))


def _slopes(bows: Bows, Z: Floats, rises: Floats) -> Floats:
    """W = (1 - G Z)/ω, times rises."""
    return (rises - bows.root @ (bows.root.mT @ (Z @ rises))) / bows.weight[:, :, None]


def reanalysed(frames: Sequence[SharedFrame], case: Case) -> tuple[Response, State | None] | None:
    """The second-order response and the state of the piles. None if the case needs a frame of its own."""
    if not frames:
        return None
    last = frames[-1]
    held = static_response(last.on.responder, loads := static_loads(last.on, case))
    own = tensions_of(last.on.responder, held.forces[:, :, 0]).stations
    nearest = min(frames, key=lambda one: float(np.linalg.norm(own - one.tensions.stations)))
    if nearest is not last:
        held = static_response(nearest.on.responder, loads)
    with suppress(InputError):
        return _iterated(nearest, held, held_slopes(nearest.on.responder, loads))
    return None


def _iterated(shared: SharedFrame, held: Response, rises: list[Floats]) -> tuple[Response, State | None] | None:
    responder, bowing, N0 = shared.on.responder, _bowing(shared.on), shared.tensions
    structure, total, before, last_change = responder.structure, held, np.zeros(1), np.inf
    from_spans = [_slopes(bows, Z, rise) for (bows, Z), rise in zip(bowing, rises, strict=True)]
    relief = [np.zeros_like(slope) for slope in from_spans]  # W G g'
    for _ in range(MOST_ROUNDS):
        response, piles = settled(shared.on, total)
        movements = np.zeros((structure.ends.shape[1], 1))
        movements[: response.movements.size, 0] = response.movements.ravel()
        ends = structure.ends @ movements
        slopes = [shared.by_ends[i] @ ends[bows.ends] + from_spans[i] - relief[i] for i, (bows, _) in enumerate(bowing)]
        now = np.concatenate([slope.ravel() for slope in slopes])
        change = np.abs(now - before).max()
        if change <= SETTLED * np.abs(now).max():
            return response, piles
        if not change < last_change:
            return None
        before, last_change, own, shears = now, change, tensions_of(responder, response.forces[:, :, 0]), []
        for i, (bows, _) in enumerate(bowing):
            further = at_points(bows, own.stations - N0.stations)[:, :, None] * slopes[i]
            relief[i] = shared.by_shears[i] @ further
            shears.append(further - at_points(bows, N0.stations)[:, :, None] * relief[i])
        nodal = -(on_arms(responder, own.arms - N0.arms) @ movements)
        total = add_responses([(1.0, held), (1.0, bowing_response(responder, shears, nodal))])
    return None

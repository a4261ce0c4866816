"""The piles under the frame. The frame is factorised once with its pile heads held, and the piles let them go."""

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import InputError
from jacket.frame.assembly import Frame, condense
from jacket.piles.foundation import Foundation
from jacket.piles.groups import p_multipliers
from jacket.soil.interaction import PileFailure, interact
from jacket.soil.piles import State
from jacket.statics.recovery import Pending
from jacket.statics.response import Responder, Response, add_responses, imposed_response, unrecovered_movement


class NoEquilibrium(InputError):
    """A pile cannot carry a case."""


def head_freedoms(foundation: Foundation) -> Ints:
    """The frame's freedoms at the pile heads, six for each pile."""
    return (6 * foundation.joints[:, None] + np.arange(6)).ravel()


def structure_at_heads(foundation: Foundation, frame: Frame) -> Floats:
    """The frame's stiffness on `head_freedoms`."""
    if frame not in foundation.condensed:
        foundation.condensed[frame] = condense(frame, head_freedoms(foundation))
    return foundation.condensed[frame]


def settle(foundation: Foundation, stiffness: Floats, loads: Floats) -> tuple[Floats, State]:
    """The heads' movements and the piles' state under loads at the heads, (positions, piles, 6) in global axes.

    `stiffness` is the structure's on `head_freedoms`: one matrix, or one for each position.
    """
    diameter = np.array([pile.tubes[0].diameter for pile in foundation.placed])
    multipliers = p_multipliers(foundation.groups, loads)
    try:
        return interact(foundation.piles, foundation.axes, stiffness, foundation.free, loads, diameter, multipliers)
    except PileFailure as failure:
        raise NoEquilibrium(f"pile {foundation.placed[failure.pile].joint}: {failure.cause}") from None


def on_piles(foundation: Foundation | None, responder: Responder, held: Response) -> tuple[Response, State | None]:
    """The response on the piles, from that with their heads held."""
    if foundation is None:
        return held, None
    imposed, state = _let_go(foundation, responder.structure.frame, held)
    return add_responses([(1.0, held), (1.0, imposed_response(responder, imposed))]), state


def pending_on_piles(
    foundation: Foundation, responder: Responder, held: Response, pending: Pending
) -> tuple[Response, Pending, State]:
    """The same, with what the piles add to the section forces left pending too."""
    imposed, state = _let_go(foundation, responder.structure.frame, held)
    moved, start = unrecovered_movement(responder, imposed)
    start += pending.start
    return add_responses([(1.0, held), (1.0, moved)]), pending._replace(start=start), state


def _let_go(foundation: Foundation, frame: Frame, held: Response) -> tuple[Floats, State]:
    """The movements that the piles impose on the frame's unknowns."""
    loads = -held.reactions[foundation.supports].transpose(2, 0, 1)
    heads, state = settle(foundation, structure_at_heads(foundation, frame), loads)
    imposed = np.zeros((frame.stiffness.shape[0], len(heads)))
    imposed[head_freedoms(foundation)] = heads.reshape(len(heads), -1).T
    return imposed, state

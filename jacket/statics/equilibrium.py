"""What makes a case nonlinear: its gaps open and its piles yield. Each position of each case is solved whole."""

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.errors import listed
from jacket.frame.beams import N
from jacket.frame.gaps import TETHER, Unrestrained, openings, solve_open
from jacket.piles.foundation import Foundation
from jacket.soil.piles import State
from jacket.statics.gaps import Gaps, coupling_of, gap_forces, opening_response
from jacket.statics.pile_heads import NoEquilibrium, head_freedoms, on_piles, settle, structure_at_heads
from jacket.statics.response import Responder, Response, add_responses

MOST_ROUNDS = 40


def in_equilibrium(
    foundation: Foundation | None, gaps: Gaps | None, responder: Responder, held: Response
) -> tuple[Response, State | None]:
    """The true response and the piles' state, from that with every gap closed and every pile head held."""
    if gaps is None:
        return on_piles(foundation, responder, held)
    frame = responder.structure.frame
    freedoms = head_freedoms(foundation) if foundation else np.zeros(0, dtype=int)
    K, C = coupling_of(gaps, frame, freedoms)
    closed = gap_forces(gaps, held) - K @ gaps.clearance
    size = np.abs(np.vstack([closed.T, held.forces[N], held.applied[:3]])).max(axis=0) + 1e-6

    def open_gaps(heads: Floats) -> Floats:
        try:
            return openings(K, closed + heads @ C, gaps.own_stiffness, gaps.loose, size)
        except Unrestrained as error:
            raise NoEquilibrium(
                f"nothing holds the frame once the load has slackened or lifted {_named(gaps, error.gaps)}"
            ) from None

    heads, state = np.zeros((len(closed), len(freedoms))), None
    opened = open_gaps(heads)
    if foundation:
        # The piles settle under the frame as it is with these gaps open, until that opens and closes no others.
        whole, tethered = structure_at_heads(foundation, frame), K + TETHER * np.diag(gaps.own_stiffness)
        loads = -held.reactions[foundation.supports].reshape(len(freedoms), -1).T + C @ gaps.clearance
        for _ in range(MOST_ROUNDS):
            relief = C @ solve_open(tethered, gaps.loose | (opened > 0), _side_by_side(C.T, closed))
            shape = (len(closed), -1, 6)
            moved, state = settle(foundation, whole - relief[:, :, :-1], (loads + relief[:, :, -1]).reshape(shape))
            heads = moved.reshape(len(closed), -1)
            before, opened = opened, open_gaps(heads)
            force = closed + heads @ C + opened @ K
            changed = np.where(before > 0, force, opened * K.diagonal() * ~gaps.loose) > 1e-6 * size[:, None]
            if not changed.any():
                break
        else:
            raise NoEquilibrium(
                f"the iteration does not converge, as {_named(gaps, changed.any(axis=0))} open and close in turn"
            )
    change = opening_response(gaps, responder, opened - gaps.clearance, freedoms, heads)
    return add_responses([(1.0, held), (1.0, change)]), state


def _side_by_side(shared: Floats, column: Floats) -> Floats:
    """One matrix (gaps, n) with each position's own column after it."""
    return np.concatenate([np.broadcast_to(shared, (len(column), *shared.shape)), column[:, :, None]], axis=2)


def _named(gaps: Gaps, chosen: Bools) -> str:
    return listed(name for name, is_chosen in zip(gaps.names, chosen, strict=True) if is_chosen)

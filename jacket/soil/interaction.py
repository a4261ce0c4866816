"""Pile-structure interaction: a linear structure, condensed to its pile heads, on nonlinear piles.

Secant iteration from rest approaches the first stable equilibrium from below, even on curves that soften,
and runs away if there is none.
"""

import numpy as np

from jacket.arrays import Bools, Floats, take
from jacket.soil.piles import Piles, State, Unstable, at_rest, condense, expand

TOLERANCE, MOST_ITERATIONS = 1e-6, 600


class PileFailure(Exception):
    def __init__(self, pile: int, cause: str) -> None:
        self.pile, self.cause = pile, cause


def interact(
    piles: Piles, axes: Floats, stiffness: Floats, free: Bools, loads: Floats, limit: Floats
) -> tuple[Floats, State]:
    """The heads' movements (positions, piles, 6) and the piles' state.

    `axes` (piles, 6, 6) turn global movements into each pile's own. `stiffness` is the structure's at the heads,
    `free` (piles, 6) marks what is not held, and `loads` is (positions, piles, 6). A head that moves by more than
    its `limit` has failed.
    """
    count, every, keep = len(axes), np.arange(len(axes)), np.flatnonzero(free)
    state, heads, active = at_rest(piles, len(loads)), np.zeros_like(loads), np.arange(len(loads))
    for _ in range(MOST_ITERATIONS):
        before = take(state, active)
        try:
            condensed = condense(piles, before)
        except Unstable as error:
            raise PileFailure(error.pile, "it buckles, or the soil gives it no support") from None
        whole = np.broadcast_to(stiffness, (len(loads), 6 * count, 6 * count))[active].reshape(-1, count, 6, count, 6)
        whole[:, every, :, every] += (axes.mT @ condensed.head @ axes).swapaxes(0, 1)
        matrix, moved = whole.reshape(-1, 6 * count, 6 * count)[:, keep][:, :, keep], np.zeros((len(active), 6 * count))
        try:
            np.linalg.cholesky(matrix)
        except np.linalg.LinAlgError:
            raise PileFailure(
                int(np.abs(heads[active, :, :3]).max(axis=(0, 2)).argmax()), "the soil cannot carry the load"
            ) from None
        moved[:, keep] = np.linalg.solve(matrix, loads[active].reshape(len(active), -1)[:, keep, None])[:, :, 0]
        heads[active] = moved.reshape(-1, count, 6)
        after = expand(condensed, (axes @ heads[active, :, :, None])[..., 0])
        for whole_state, part in zip(state, after, strict=True):
            whole_state[active] = part

        travel = np.linalg.norm(heads[active, :, :3], axis=2).max(axis=0) / limit
        if not travel.max() <= 1:
            raise PileFailure(int(travel.argmax()), "the soil cannot carry the load")
        change = np.maximum(
            *(
                np.abs(a - b).max(axis=2) / (np.abs(a).max(axis=(1, 2))[:, None] + 1e-9)
                for a, b in zip(after[:2], before[:2], strict=True)
            )
        )
        active = active[change.max(axis=1) > TOLERANCE]
        if not len(active):
            return heads, state
    raise PileFailure(
        int(change.max(axis=0).argmax()),
        "the iteration does not converge; the load is close to what the soil can carry",
    )

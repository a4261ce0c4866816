"""Piles in their nonlinear soil under an earthquake, whose modes stand on linear springs."""

import numpy as np

from jacket.arrays import Floats
from jacket.frame.assembly import Frame
from jacket.piles.foundation import Foundation
from jacket.soil.piles import State
from jacket.statics.pile_heads import settle, structure_at_heads
from jacket.statics.response import Response
from jacket.statics.shaking import Quakes, Shaking


def shaken_piles(foundation: Foundation, frame: Frame, steady: Response, quakes: Quakes) -> State:
    """Under the static load with, both ways, the inertia loads that act together at each peak of each pile's head.

    On soil as stiff as the springs, those loads give back the combined peaks. Raises NoEquilibrium.
    """
    stiffness = structure_at_heads(foundation, frame)

    def on_held_heads(response: Response) -> Floats:
        count = response.applied.shape[1]
        moved, held = response.movements[foundation.joints], response.reactions[foundation.supports]
        return stiffness @ moved.reshape(-1, count) - held.reshape(-1, count)

    swing = sum(f * on_held_heads(one.responses) @ one.together_with(_at_heads(foundation, one)) for f, one in quakes)
    loads = on_held_heads(steady) + np.hstack([swing, -swing])
    return settle(foundation, stiffness, loads.T.reshape(loads.shape[1], -1, 6))[1]


def _at_heads(foundation: Foundation, shaking: Shaking) -> Floats:
    """(results, loads): each pile's axial force, and its shear and its moment in the planes where they peak."""
    local = foundation.axes @ shaking.responses.reactions[foundation.supports]
    found = [local[:, 0]]
    for pair in (local[:, 1:3], local[:, 4:6]):
        parts = pair @ shaking.weights
        found.append(np.einsum("pd,pdl->pl", np.linalg.eigh(parts @ parts.mT)[1][:, :, -1], pair))
    return np.concatenate(found)

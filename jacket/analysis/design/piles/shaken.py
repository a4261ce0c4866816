"""The piles' checks in an earthquake."""

import numpy as np

from jacket.analysis.design.basis import Situation
from jacket.analysis.design.piles.governing import PileData, WorstPile, along_piles, check_pile_forces
from jacket.frame.assembly import Frame
from jacket.soil.piles import State
from jacket.statics.pile_heads import NoEquilibrium
from jacket.statics.response import Response
from jacket.statics.shaken_piles import shaken_piles
from jacket.statics.shaking import peak_of, steady_part


def check_shaken_piles(
    data: PileData, situation: Situation, frame: Frame, signed: Response, steady: State
) -> tuple[WorstPile, str]:
    """Every section takes its greatest shear and moment, with its axial force at each extreme.

    Also returns why, if the soil cannot carry the earthquake. The piles then have only their heads' axial peaks.
    """
    foundation, cause, forces = data.foundation, "", along_piles(data, steady)
    swing = peak_of(situation.quakes, lambda each: (foundation.axes @ each.reactions[foundation.supports])[:, 0])
    at_heads = forces[0, :, 0] + swing[:, None] * [-1, 1]
    try:
        forces = along_piles(data, shaken_piles(foundation, frame, steady_part(signed), situation.quakes))
    except NoEquilibrium as error:
        cause = error.cause
    worst = forces.max(axis=3, keepdims=True).repeat(2, axis=3)
    worst[0, ..., 0] = forces[0].min(axis=2)
    # Soil that yields sheds axial load to other piles, which the frame's forces do not allow for.
    worst[0, :, 0, 0] = np.minimum(worst[0, :, 0, 0], at_heads[:, 0])
    worst[0, :, 0, 1] = np.maximum(worst[0, :, 0, 1], at_heads[:, 1])
    return check_pile_forces(data, situation, worst, 0), cause

"""One pile along its length, at one position."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.piles.foundation import Foundation, head_stiffness
from jacket.soil.piles import State, pile_forces


@dataclass(frozen=True, eq=False)
class PileProfile:
    """At both ends of every element. Sideways values are along the direction in which the pile deflects most."""

    joint: str
    case: str
    heading: float | None
    phase: float | None
    depth: Floats  # under the mudline
    deflection: Floats
    settlement: Floats
    moment: Floats
    shear: Floats
    axial: Floats  # tension is positive
    soil_reaction: Floats  # per length
    stiffness: Floats  # (6, 6): the secant at the head, in global axes, under this load


def pile_profile(
    foundation: Foundation, state: State, row: int, case: str, heading: float | None, phase: float | None
) -> PileProfile:
    placed, forces = foundation.placed[row], pile_forces(foundation.piles, state)
    along, deflection, settlement = (
        values.repeat(2)[1:-1] for values in (foundation.nodes[row], state.deflection[0, row], state.settlement[0, row])
    )
    into_plane = np.exp(-1j * np.angle(deflection[np.abs(deflection).argmax()]))
    moment, shear, reaction = (
        (values[0, row].ravel() * into_plane).real for values in (forces.moment, forces.shear, forces.reaction)
    )
    return PileProfile(
        placed.joint,
        case,
        heading,
        phase,
        depth=placed.depth(along),
        deflection=(deflection * into_plane).real,
        settlement=settlement,
        moment=moment,
        shear=shear,
        axial=forces.axial[0, row].ravel(),
        soil_reaction=reaction,
        stiffness=head_stiffness(foundation, state)[row],
    )

"""The structure with its piles replaced by linear springs at their heads."""

from dataclasses import dataclass, replace

import numpy as np

from jacket.errors import within
from jacket.loads.waves import wave_totals
from jacket.model.model import Model
from jacket.piles.foundation import Foundation, head_stiffness
from jacket.soil.piles import State, at_rest
from jacket.statics.loaded_frame import LoadedFrame, load_frame, state_at
from jacket.statics.response import make_responder
from jacket.statics.structure import Structure, build_structure


@dataclass(frozen=True, eq=False)
class OnPiles(Structure):
    """It remembers the piles that its springs stand for, and the state in which they were made linear."""

    foundation: Foundation
    state: State


def linear_structure(loaded: LoadedFrame) -> Structure:
    foundation, name = loaded.foundation, loaded.model.dynamics.pile_case
    if foundation is None:
        return loaded.responder.structure
    state = None
    if name:
        with within("dynamics", "pile_case"):
            state = state_at(loaded, loaded.cases[name], *_most_shear(loaded, name))[1]
    state = state or at_rest(foundation.piles, 1, foundation.groups.multipliers.mean(axis=0))
    heads = dict(zip(foundation.joints.tolist(), head_stiffness(foundation, state), strict=True))
    structure = build_structure(loaded.layout, loaded.model.options, heads)
    structure = replace(structure, warnings=loaded.responder.structure.warnings)
    return OnPiles(**vars(structure), foundation=foundation, state=state)


def _most_shear(loaded: LoadedFrame, name: str) -> tuple[float, float]:
    case, found = loaded.cases[name], [(0.0, 0.0, 0.0)]
    for heading in case.headings:
        totals = np.sum(
            [f * wave_totals(loaded.passage(sea, heading), np.array(case.phases)) for sea, f in case.seas.items()],
            axis=0,
        )
        shear = np.hypot(totals[0], totals[1])
        found.append((shear.max(), heading, case.phases[shear.argmax()]))
    return max(found)[1:]


def on_linear_piles(model: Model) -> LoadedFrame:
    loaded = load_frame(model)
    if loaded.foundation is None:
        return loaded
    return replace(loaded, responder=make_responder(linear_structure(loaded), loaded.responder.cuts), foundation=None)

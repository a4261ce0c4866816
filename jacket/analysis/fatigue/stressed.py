"""The welds, the frame that stresses them and the water round it; and their stresses under loads that repeat."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from jacket.analysis.fatigue.welds.assessed import Spots, Welds
from jacket.arrays import Floats, Ints
from jacket.codes.sn import Curve
from jacket.dynamics.amplification import amplifier_of
from jacket.dynamics.modal_basis import Modal, modal_basis
from jacket.dynamics.periodic_response import periodic_responder
from jacket.loads.cells import Cells
from jacket.model.environment import Current, Site
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.response import Responder, make_responder

AT_ONCE = 400  # hot spots

Histories = Callable[[Floats, float, Floats | None], Iterator[tuple[Curve, Floats]]]


@dataclass(frozen=True, eq=False)
class Stressed:
    responder: Responder  # with the modes' amplifier, if there are modes
    modal: Modal | None
    welds: Welds
    buoyancy: bool = False  # as it changes with the surface
    current: Current | None = None
    spreading: float | None = None

    @property
    def site(self) -> Site:
        site = self.responder.structure.layout.site
        assert site is not None  # the procedure has checked
        return site

    @cached_property
    def spots(self) -> Spots:
        return self.welds.spots(None)

    @cached_property
    def in_parts(self) -> list[Spots]:
        return self.parts(np.arange(len(self.welds.weld)))

    def parts(self, index: Ints) -> list[Spots]:
        return [self.welds.spots(part) for part in np.array_split(index, 1 + len(index) // AT_ONCE)]

    @property
    def curve(self) -> Curve:
        return self.spots.curve

    def stresses(self, forces: Floats) -> Floats:
        return self.spots.from_nominal(self.spots.nominal @ forces.reshape(-1, forces.shape[2]))


def stressed_frame(loaded: LoadedFrame, welds: Welds, dynamic: bool, damping: float | None) -> Stressed:
    modal = modal_basis(loaded, damping=damping) if dynamic else None
    responder = make_responder(loaded.responder.structure, welds.cuts)
    return Stressed(replace(responder, amplifier=amplifier_of(modal) if modal else None), modal, welds)


def stress_histories(stressed: Stressed, cells: Cells, parts: Sequence[Spots]) -> Histories:
    """From loads on the cells, their period and the water's damping, to the hot spots' stresses, a few at a time."""
    rows = np.unique(np.concatenate([part.nominal.indices for part in parts]))
    respond = periodic_responder(stressed.responder, stressed.modal, cells, rows)
    nominal = [part.nominal[:, rows].astype(np.float32) for part in parts]

    def histories(loads: Floats, period: float, damping: Floats | None) -> Iterator[tuple[Curve, Floats]]:
        forces = respond(loads, period, damping)
        return ((part.curve, part.from_nominal(matrix @ forces)) for part, matrix in zip(parts, nominal, strict=True))

    return histories

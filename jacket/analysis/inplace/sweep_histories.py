"""What pictures need beyond the envelopes: bands along members, maps over the sweep, and totals against phase."""

from dataclasses import replace

import numpy as np

from jacket.arrays import Floats
from jacket.frame.beams import MY, MZ, VY, VZ, N, T
from jacket.loads.waves import wave_totals
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.member_peaks import resultant, stress_at
from jacket.statics.sweep import Block, sweep


def force_bands(loaded: LoadedFrame, case: str) -> Floats:
    """The least and the greatest of each section force, (2, 6, stations), at the frame's stations."""

    def merge(old: Floats, new: Floats) -> Floats:
        return np.array([np.minimum(old[0], new[0]), np.maximum(old[1], new[1])])

    def gather(block: Block, known: Floats | None) -> Floats:
        band = np.array([block.response.forces.min(axis=2), block.response.forces.max(axis=2)])
        return band if known is None else merge(known, band)

    return sweep(loaded, [case], gather, merge)[case]


def member_history(loaded: LoadedFrame, member: str, case: str, quantity: str) -> Floats:
    """The peak along the member of "axial" (signed), "shear", "torsion", "bending" or "stress", (headings, phases)."""
    cuts = loaded.responder.cuts
    rows = np.flatnonzero(cuts.stations.member == loaded.layout.member_index[member])

    def gather(block: Block, known: list[Floats] | None) -> list[Floats]:
        forces = block.response.forces[:, rows]
        bending = resultant(forces[MY], forces[MZ])
        values = {
            "axial": forces[N],
            "shear": resultant(forces[VY], forces[VZ]),
            "torsion": np.abs(forces[T]),
            "bending": bending,
            "stress": stress_at(cuts, rows, forces, bending, cuts.per_force[:, rows, None]),
        }[quantity]
        return [*(known or []), values[np.abs(values).argmax(axis=0), np.arange(values.shape[1])]]

    blocks = sweep(loaded, [case], gather, list.__add__)[case]
    return np.concatenate(blocks).reshape(len(loaded.cases[case].headings), -1)


def drag_and_inertia(loaded: LoadedFrame, sea: str, heading: float, phases: Floats) -> tuple[Floats, Floats]:
    """The six totals (6, phases) of each of Morison's two terms."""
    passage = loaded.passage(sea, heading)
    drag = wave_totals(replace(passage, flow=replace(passage.flow, acceleration=0 * passage.flow.acceleration)), phases)
    return drag, wave_totals(passage, phases) - drag

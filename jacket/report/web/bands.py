"""What lies behind a member's diagrams: the band of all design cases, and the forces where the member governs."""

from collections import defaultdict
from functools import reduce

import numpy as np

from jacket.arrays import Floats
from jacket.model.model import design_cases
from jacket.parallel.workers import in_parallel, worker_count
from jacket.report.web.envelopes import Places
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.shaking import most_stressing
from jacket.statics.sweep import Block, sweep

CASES_AT_ONCE = 16  # the sweep keeps a band for each


def bands_and_governing(loaded: LoadedFrame, places: Places) -> Floats:
    """(3, 6, stations): the least, the greatest, and the forces at each member's own place, or NaN without one."""
    member = loaded.responder.cuts.stations.member
    wanted: dict[tuple, list[int]] = defaultdict(list)
    for name, (case, at) in places.items():
        key = (case, at.heading, at.phase) if loaded.cases[case].seas else (case, None, None)
        wanted[key].append(loaded.layout.member_index[name])

    def merge(old: Floats, new: Floats) -> Floats:
        return np.array([np.minimum(old[0], new[0]), np.maximum(old[1], new[1]), np.fmax(old[2], new[2])])

    def gather(block: Block, known: Floats | None) -> Floats:
        forces = block.response.forces
        found = np.array([forces.min(axis=2), forces.max(axis=2), np.full(forces.shape[:2], np.nan)])
        if loaded.cases[block.case].earthquakes:
            forces = most_stressing(loaded.responder.cuts, forces)[..., None]
        for i, phase in enumerate(block.phases.tolist() or [None]):
            if members := wanted.get((block.case, block.heading, phase)):
                rows = np.isin(member, members)
                found[2][:, rows] = forces[:, rows, i]
        return found if known is None else merge(known, found)

    def band_of(batches: list[list[str]]) -> Floats:
        return reduce(merge, (band for batch in batches for band in sweep(loaded, batch, gather, merge).values()))

    # The sweep shares out the headings of swept seas. Other cases are shared out here, with those of one sea together,
    # so that each worker hands back one band and not one for each case.
    swept: list[str] = []
    held: dict[object, list[str]] = defaultdict(list)
    for name in design_cases(loaded.model):
        parts = loaded.cases[name]
        (swept if parts.seas else held[tuple(parts.frozen) or name]).append(name)
    batches = [batch for names in held.values() for batch in _batches(names)]
    count = min(worker_count(), len(batches))
    bands = in_parallel(band_of, [batches[i::count] for i in range(count)])
    return reduce(merge, bands + ([band_of(_batches(swept))] if swept else []))


def _batches(names: list[str]) -> list[list[str]]:
    return [names[i : i + CASES_AT_ONCE] for i in range(0, len(names), CASES_AT_ONCE)]

"""One buckling search for many cases of a large model, in place of one for each.

More compression, softer piles and more open gaps can each only lower the factor. The worst of each over some cases,
taken all at once, therefore buckles before any one of those cases does.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import reduce

import numpy as np

from jacket.analysis.inplace.stability import Stability, Stressed, on_springs, with_open_gaps
from jacket.arrays import Floats
from jacket.frame.solver import Mechanism
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.p_delta import Buckling, Tensions, buckling, mode_of

SAFE = 1.5  # a lower bound that is not above this is no answer, so the cases are taken in smaller groups
FEWEST = 4  # cases for which a bound pays
MARGIN = 0.99  # for the tolerance of the search, which comes to the factor from above


def bounded(loaded: LoadedFrame, states: Mapping[str, Stressed], design: Collection[str]) -> dict[str, Stability]:
    """The cases that a bound shows to be stable. It leaves out the one of each group that looks the weakest."""
    names, responder = list(states), loaded.responder
    if len(names) < FEWEST:
        return {}
    heads = [one.pile_heads for one in states.values() if one.pile_heads is not None]
    gaps = [one.open_gaps for one in states.values() if one.open_gaps is not None]
    try:
        frame = on_springs(loaded, reduce(_softer, heads) if heads else None)
        frame = with_open_gaps(loaded, frame, np.logical_or.reduce(gaps) if gaps else None)
    except Mechanism:
        return _in_halves(loaded, states, design)
    worst = _least([one.tensions for one in states.values()])
    if (mode := mode_of(responder, worst, frame)) is None:
        return {name: Stability(None, None, False, states[name].taut) for name in names}
    if mode.factor <= SAFE:
        return _in_halves(loaded, states, design)
    rests = [rest for name in names if name in design and (rest := states[name].left_out)]
    left_out = buckling(responder, _least(rests), frame, rough=True) if rests else None

    pushed = worst.stations < 0
    weight = mode.drive[responder.cuts.stations.member[pushed]].clip(0) / worst.stations[pushed]
    weakest = max(names, key=lambda name: (name in design, float(weight @ states[name].tensions.stations[pushed])))
    bound = Buckling(MARGIN * mode.factor, None, (), exact=False)
    return {
        name: Stability(bound, left_out if name in design and one.left_out else None, False, one.taut)
        for name, one in states.items()
        if name != weakest
    }


def _in_halves(loaded: LoadedFrame, states: Mapping[str, Stressed], design: Collection[str]) -> dict[str, Stability]:
    items, half = list(states.items()), len(states) // 2
    return bounded(loaded, dict(items[:half]), design) | bounded(loaded, dict(items[half:]), design)


def _least(tensions: Sequence[Tensions]) -> Tensions:
    return Tensions(*(reduce(np.minimum, values) for values in zip(*tensions, strict=True)))


def _softer(A: Floats, B: Floats) -> Floats:
    """Springs (piles, 6, 6) that are no stiffer than A or B in any direction: A less the positive part of A - B."""
    size, axes = np.linalg.eigh(A)
    root = axes * np.sqrt(np.maximum(np.abs(size), 1e-12 * np.abs(size).max() + 1e-12))[:, None, :]
    inverse = np.linalg.inv(root)
    excess, shapes = np.linalg.eigh(inverse @ (A - B) @ inverse.mT)
    shapes = root @ shapes
    return A - (shapes * excess.clip(0)[:, None, :]) @ shapes.mT

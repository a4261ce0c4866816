"""Which lengths of HydroDyn's members lie on which of SubDyn's. The two files number and cut theirs as they please."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats

NEAR = 0.02  # m; axes this close are one, and a length this short is rounding

Span = tuple[float, float]


class Overlap(NamedTuple):
    """From `start` to `end` along a tube, the distance along a wet member is `shift + sense * distance`."""

    start: float
    end: float
    wet: int
    shift: float
    sense: float


def match(
    tubes: Floats, tube_sizes: Floats, wets: Floats, wet_sizes: Floats
) -> tuple[list[list[Overlap]], list[list[Span]]]:
    """From ends (members, 2, 3) and diameters: each tube's overlaps, and the spans of each wet member left over.

    No length is used twice. Where a pile stands in a leg, the nearest diameters go together.
    """
    from scipy.spatial import KDTree

    lengths = np.linalg.norm(tubes[:, 1] - tubes[:, 0], axis=1)
    tree, candidates = KDTree(tubes.mean(axis=1)), []
    wet_lengths = np.linalg.norm(wets[:, 1] - wets[:, 0], axis=1)
    for wet, ((a, b), length) in enumerate(zip(wets, wet_lengths.tolist(), strict=True)):
        near = np.array(tree.query_ball_point((a + b) / 2, (length + lengths.max(initial=0)) / 2 + NEAR), dtype=int)
        direction, arms = (b - a) / length, tubes[near] - a
        along = arms @ direction
        off = arms - along[..., None] * direction
        run = along[:, 1] - along[:, 0]
        parallel = np.abs(run) > 0.99 * lengths[near]
        # The distance between the axes counts only at the two ends of the length that they share.
        shares = (np.clip(along, 0, length) - along[:, :1]) / np.where(parallel, run, 1.0)[:, None]
        apart = np.linalg.norm(off[:, :1] + shares[..., None] * (off[:, 1:] - off[:, :1]), axis=2).max(axis=1)
        for i in np.flatnonzero(parallel & (apart <= NEAR)).tolist():
            tube = int(near[i])
            start, end = np.clip(shares[i], 0, 1) * lengths[tube]
            overlap = Overlap(float(start), float(end), wet, float(along[i, 0]), float(np.sign(run[i])))
            candidates.append((abs(tube_sizes[tube] - wet_sizes[wet]), tube, overlap))

    found: list[list[Overlap]] = [[] for _ in tubes]
    taken: list[list[Span]] = [[] for _ in wets]
    for _, tube, one in sorted(candidates):
        used = [_ordered(*((at - one.shift) * one.sense for at in span)) for span in taken[one.wet]]
        used += [(other.start, other.end) for other in found[tube]]
        for start, end in without((one.start, one.end), used, min(NEAR, lengths[tube] / 2)):
            found[tube].append(one._replace(start=start, end=end))
            taken[one.wet].append(_ordered(one.shift + one.sense * start, one.shift + one.sense * end))
    left = [
        without((0.0, n), spans, min(2 * NEAR, n / 2)) for n, spans in zip(wet_lengths.tolist(), taken, strict=True)
    ]
    return found, left


def _ordered(*ends: float) -> Span:
    return min(ends), max(ends)


def without(whole: Span, spans: list[Span], least: float) -> list[Span]:
    """The parts of a span that none of the others covers, if longer than `least`."""
    (at, end), parts = whole, []
    for a, b in (*sorted(spans), (end, end)):
        if min(a, end) - at > least:
            parts.append((at, min(a, end)))
        at = max(at, b)
    return parts

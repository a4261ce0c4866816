"""Base shear and overturning: their peaks over continuous phase, and the critical heading."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, get_args

import numpy as np

from jacket.arrays import Floats, Ints, parabola_peak
from jacket.loads.flow import unit_vector
from jacket.loads.waves import Passage, splash_totals, wave_totals
from jacket.model.environment import Keep, Sea, headings_of, phases_of

SHEAR, OVERTURNING, REVERSE_SHEAR, REVERSE_OVERTURNING = range(4)
COARSE_PHASES = np.arange(0.0, 360.0, 10.0)
DECK_PHASES = np.arange(0.0, 360.0, 2.0)  # a wave is in the deck only briefly
COARSE_STEP = 15.0  # degrees of heading; a coarser sweep is filled in before its peak is refined
AROUND = np.array([-3, -2, -1, 1, 2, 3]) / 4
WINDOW = np.arange(-3, 4)  # the samples about a summit from which the load below the trough is interpolated
MANY_STRIPS = 1000  # below the trough, from which that pays
BORNE_OUT = 1e-5  # the share of the peak by which it may miss
Totals = Callable[[Floats], Floats]  # of phases


@dataclass(frozen=True)
class Peak:
    value: float
    heading: float
    phase: float


class Samples(NamedTuple):
    phases: Floats  # evenly round the circle, unless the peaks are not to be refined
    totals: Floats


def measures(totals: Floats, heading: float) -> Floats:
    """The sizes of the horizontal force and moment, then their parts against the heading."""
    force, moment = totals[:3], totals[3:]
    backwards = -unit_vector(heading) @ force, -unit_vector(heading + 90) @ moment
    return np.array([np.hypot(force[0], force[1]), np.hypot(moment[0], moment[1]), *backwards])


def sampled_peaks(heading: float, samples: Samples) -> list[Peak]:
    values = measures(samples.totals, heading)
    return [Peak(float(row.max()), heading, float(samples.phases[row.argmax()])) for row in values]


def kept_position(sea: Sea, passage_at: Callable[[float], Passage]) -> tuple[float, float]:
    """Of the sea's own headings and phases, those with the most of what it keeps."""
    phases, peaks = np.array(phases_of(sea)), []
    for heading in headings_of(sea):
        totals = wave_totals(passage_at(heading), phases)
        kept = get_args(Keep).index(sea.keep or "shear")
        values = np.vstack([measures(totals, heading), totals[2], -totals[2]])[kept]
        peaks.append(Peak(float(values.max()), heading, float(phases[values.argmax()])))
    return highest(peaks).heading, highest(peaks).phase


def phase_peaks(passage: Passage, samples: Samples | None = None, wanted: tuple[int, ...] = (0, 1, 2, 3)) -> list[Peak]:
    """Close in on each measure's peak by sampling ever nearer, since a brace entering the water makes steps."""
    first = (DECK_PHASES + passage.strikes[0].crest_phase) % 360 if passage.strikes else COARSE_PHASES
    if samples is None or len(samples.phases) < len(first):
        samples = Samples(first, wave_totals(passage, first))
    coarse, step = measures(samples.totals, passage.heading), 360 / len(samples.phases)
    starts = [(m, i) for m in wanted for i in _summits(coarse[m], 0.02 if m <= OVERTURNING else 0.0)]
    measure, index = np.array(starts).T
    near = coarse[measure[:, None], (index[:, None] + [-1, 0, 1]) % len(samples.phases)]

    def measured(totals: Totals, phases: Floats) -> Floats:
        values = measures(totals(phases).reshape(6, -1), passage.heading)
        return values.reshape(4, *phases.shape)[measure, np.arange(len(measure))]

    in_full, strips = partial(_once_each, partial(wave_totals, passage)), passage.immersion.strips
    is_found = False
    if strips.always_wet >= max(MANY_STRIPS, len(strips.segment) / 2):
        # An estimate only leads the way. The values are worked in full, and must bear it out.
        estimated = _estimated_totals(passage, samples, index)
        best, estimate, vertex = _close_in(partial(measured, estimated), samples.phases[index], near, step)
        height, last = measured(in_full, np.column_stack([best, vertex])).T
        is_found = bool((np.abs(estimate - height) <= BORNE_OUT * np.abs(coarse[measure]).max(axis=1)).all())
    if not is_found:
        best, height, vertex = _close_in(partial(measured, in_full), samples.phases[index], near, step)
        last = measured(in_full, vertex[:, None])[:, 0]
    value, phase = np.maximum(last, height), np.where(last > height, vertex, best)
    peaks = [Peak(float(v), passage.heading, float(p % 360)) for v, p in zip(value, phase, strict=True)]
    return [highest([peak for peak, own in zip(peaks, measure, strict=True) if own == m]) for m in wanted]


def _close_in(evaluate: Totals, phase: Floats, near: Floats, step: float) -> tuple[Floats, Floats, Floats]:
    """From summits and the values `near` them: the best phases tried, their values, and the vertices beside them."""
    rows = np.arange(len(phase))[:, None]
    for _ in range(2):
        fine = evaluate(phase[:, None] + step * AROUND)
        grid = np.column_stack([near[:, 0], fine[:, :3], near[:, 1], fine[:, 3:], near[:, 2]])
        best, step = 1 + grid[:, 1:-1].argmax(axis=1), step / 4
        phase, near = phase + step * (best - 4), grid[rows, best[:, None] + [-1, 0, 1]]
    return phase, near[:, 1], phase + step * parabola_peak(near)[0]


def _once_each(totals: Totals, phases: Floats) -> Floats:
    distinct, which = np.unique(phases.ravel(), return_inverse=True)  # shear and overturning often peak together
    return totals(distinct)[:, which].reshape(6, *phases.shape)


def _estimated_totals(passage: Passage, samples: Samples, index: Ints) -> Totals:
    """Totals at phases (summits, any) beside some samples. Below the trough they follow a polynomial through those."""
    in_splash, step = partial(_once_each, partial(splash_totals, passage)), 360 / len(samples.phases)
    window = (index[:, None] + WINDOW) % len(samples.phases)
    below = samples.totals[:, window] - in_splash(samples.phases[window])
    terms = below @ np.linalg.inv(np.vander(WINDOW, increasing=True)).T

    def totals(phases: Floats) -> Floats:
        powers = ((phases - samples.phases[index, None]) / step)[:, :, None] ** np.arange(len(WINDOW))
        return in_splash(phases) + np.einsum("tsn,spn->tsp", terms, powers)

    return totals


def _summits(values: Floats, margin: float) -> list[int]:
    """The highest sample round a circle, and one rival summit if it could turn out higher."""
    three = np.column_stack([np.roll(values, 1), values, np.roll(values, -1)])
    height = np.where(values >= three.max(axis=1), parabola_peak(three)[1], -np.inf)
    size = np.abs(values).max()
    first = int(np.argmax(height >= height.max() - 1e-7 * size))
    # A mirror image gives the same peak, so it is no rival.
    rivals = np.where(np.abs(height - height[first]) > 1e-7 * size, height, -np.inf)
    return [first, int(rivals.argmax())] if rivals.max() > height[first] - margin * size else [first]


def highest(peaks: list[Peak]) -> Peak:
    """The first of those that tie."""
    top = max(peak.value for peak in peaks)
    return next(peak for peak in peaks if peak.value >= top - 1e-7 * abs(top))


def refine_heading(peak_at: Callable[[float], Peak], swept: list[Peak]) -> Peak:
    """The highest peak over continuous heading, from the peaks of a sweep round the circle."""
    step = swept[1].heading - swept[0].heading
    if step > COARSE_STEP or abs(step * len(swept) - 360) > 1e-6:
        known = {peak.heading: peak for peak in swept}
        circle = [known.get(heading) or peak_at(heading) for heading in np.arange(0, 360, COARSE_STEP).tolist()]
        return highest([*swept, refine_heading(peak_at, circle)])

    def climb(i: int) -> Peak:
        near, width = [swept[i - 1], swept[i], swept[(i + 1) % len(swept)]], step
        for _ in range(2):
            width /= 2
            left, right = (peak_at((near[1].heading + side * width) % 360) for side in (-1, 1))
            five = [near[0], left, near[1], right, near[2]]
            best = five.index(highest([near[1], left, right]), 1)
            near = five[best - 1 : best + 2]
        offset = float(parabola_peak(np.array([peak.value for peak in near]))[0])
        return highest([near[1], peak_at((near[1].heading + offset * width) % 360)])

    return highest([highest(swept), *map(climb, _summits(np.array([peak.value for peak in swept]), 0.005))])

"""What a history says: its spread, its spectrum and its extremes."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.sea.statistics import bandwidth, rayleigh_amplitude, spectrum

FEWEST_BEYOND = 5  # peaks above a level, for it to be read off the history


@dataclass(frozen=True, eq=False)
class Signal:
    history: Floats
    mean: float
    deviation: float
    min: float
    max: float
    skewness: float
    kurtosis: float  # 3 for a Gaussian signal
    bandwidth: float
    cycles: int  # upward crossings of the mean
    rayleigh_extreme: float  # the level that a cycle's peak exceeds with the given probability, on the mean's side
    observed_extreme: float | None  # the same, counted; None if the history is too short
    frequency: Floats  # Hz
    spectrum: Floats  # per Hz


def describe(history: Floats, step: float, probability: float) -> Signal:
    mean, deviation = float(history.mean()), float(history.std())
    moves = deviation > 1e-9 * abs(mean)
    scaled = (history - mean) / (deviation if moves else np.inf)
    starts = np.flatnonzero((scaled[:-1] < 0) & (scaled[1:] >= 0))
    side = -1.0 if mean < -0.05 * deviation else 1.0  # a current makes one side the worse
    peaks = np.maximum.reduceat(side * history, starts)[:-1] if len(starts) else starts
    frequency, density = spectrum(step, history)
    return Signal(
        history,
        mean,
        deviation,
        float(history.min()),
        float(history.max()),
        float(np.mean(scaled**3)),
        float(np.mean(scaled**4)),
        bandwidth(frequency, density) if moves else 0.0,
        len(starts),
        float(mean + side * rayleigh_amplitude(deviation**2, probability)),
        side * float(np.quantile(peaks, 1 - probability)) if len(peaks) * probability >= FEWEST_BEYOND else None,
        frequency,
        density,
    )

"""Statistics of an evenly sampled record: its waves, its spectrum and Rayleigh extremes."""

import math

import numpy as np

from jacket.arrays import Floats, Real
from jacket.errors import InputError


def zero_crossings(step: float, elevation: Floats) -> tuple[Floats, Floats]:
    """The height and period of each whole wave between up-crossings of the mean level, in order of time.

    Crossings are interpolated. Crests and troughs are the samples themselves, so coarse sampling lowers the heights.
    """
    level = np.asarray(elevation, dtype=float) - np.mean(elevation)
    before = np.flatnonzero((level[:-1] < 0) & (level[1:] >= 0))
    if len(before) < 2:
        return np.empty(0), np.empty(0)
    times = step * (before + level[before] / (level[before] - level[before + 1]))
    heights = np.maximum.reduceat(level, before + 1) - np.minimum.reduceat(level, before + 1)
    return heights[:-1], np.diff(times)


def spectrum(step: float, values: Floats) -> tuple[Floats, Floats]:
    """Frequencies in Hz and the one-sided density per Hz, by Welch's method; its area is the record's variance.

    The Hann segments overlap by at least half and reach both ends. Each is up to a quarter of the record,
    but no shorter than 64 samples.
    """
    level = np.asarray(values, dtype=float) - np.mean(values)
    count = len(level)
    size = min(count, max(64, 2 ** (count.bit_length() - 3)))
    starts = np.linspace(0, count - size, math.ceil(2 * (count - size) / size) + 1).round().astype(int)
    window = np.sin(np.pi * (np.arange(size) + 0.5) / size) ** 2
    density = np.mean(np.abs(np.fft.rfft(level[starts[:, None] + np.arange(size)] * window)) ** 2, axis=0)
    frequency = np.fft.rfftfreq(size, step)
    area = spectral_moment(frequency, density, 0)
    return frequency, density * (level.var() / area if area else 0.0)


def spectral_moment(frequency: Floats, density: Floats, n: float) -> float:
    """The integral of fⁿ S(f) df, with f in Hz. A negative order leaves out zero frequency."""
    frequency, density = np.asarray(frequency, dtype=float), np.asarray(density, dtype=float)
    keep = (frequency > 0) | (n >= 0)
    return float(np.trapezoid(frequency[keep] ** n * density[keep], frequency[keep]))


def bandwidth(frequency: Floats, density: Floats) -> float:
    """ε = √(1 - m2² / (m0 m4)): 0 for one frequency, towards 1 for a broad spectrum."""
    m0, m2, m4 = (spectral_moment(frequency, density, n) for n in (0, 2, 4))
    return math.sqrt(max(1 - (m2 / m0) * (m2 / m4), 0.0)) if m0 and m4 else 0.0


def rayleigh_amplitude(m0: float, probability: float) -> float:
    """The amplitude that this share of the peaks of a narrow-banded process of variance m0 exceeds."""
    if not 0 < probability <= 1:
        raise InputError(f"a probability of exceedance must be above 0 and at most 1; found {probability:g}")
    return math.sqrt(2 * m0 * math.log(1 / probability))


def rayleigh_largest(hs: float, count: float) -> float:
    """The most probable height of the largest of many waves; Longuet-Higgins (1952)."""
    return hs * math.sqrt(math.log(count) / 2)


def rayleigh_mean_of_highest(share: float) -> float:
    """The mean height of this share of the waves, over the root-mean-square height."""
    root = math.sqrt(math.log(1 / share))
    return root + math.sqrt(math.pi) / (2 * share) * math.erfc(root)


def bretschneider_period(mean_period: float, exceeded: Real) -> Floats:
    """The period that this share of deep-water waves exceeds, from P(T) = 1 - exp(-0.675 (T/Tmean)⁴)."""
    return mean_period * (-np.log(exceeded) / 0.675) ** 0.25


def fourier_peaks(step: float, values: Floats) -> tuple[Floats, Floats, Floats]:
    """The f, a and φ of a cos(2πft + φ) at each local peak of the Fourier amplitudes, largest first."""
    terms = 2 * np.fft.rfft(values)[1:] / len(values)
    if len(values) % 2 == 0:
        terms[-1] /= 2  # the Nyquist term has no twin
    size = np.abs(terms)
    padded = np.pad(size, 1)
    peaks = np.flatnonzero((size > padded[:-2]) & (size >= padded[2:]) & (size > 1e-9 * size.max()))
    peaks = peaks[np.argsort(-size[peaks])]
    return (peaks + 1) / (step * len(values)), size[peaks], np.angle(terms[peaks])

"""Wave and wind spectra, and a sea as a sum of linear waves."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats

BAND = (0.5, 6.0)  # of the peak frequency; 0.1 % of the variance lies above it
COUNT = 1000
GOLDEN = (5**0.5 - 1) / 2  # its multiples fill 0 to 1 most evenly
# Little as it holds, the tail drives a mode that lies in it. That resonance falls as the fourth power of the frequency.
TAIL, TAIL_COUNT, PAST_MODE = 14.0, 300, 1.15


class Components(NamedTuple):
    """The surface is the real part of the sum of amplitude exp(i (k s - omega t))."""

    amplitude: Floats  # complex
    omega: Floats
    heading: Floats


def _shape(x: Floats, gamma: float) -> Floats:
    """Hasselmann et al. (1973), at x times the peak frequency."""
    x = np.maximum(x, 0.1)
    return x**-5 * np.exp(-1.25 * x**-4) * gamma ** np.exp(-((x - 1) ** 2) / (2 * np.where(x <= 1, 0.07, 0.09) ** 2))


@cache
def _moment(gamma: float, n: int) -> float:
    x = np.geomspace(0.2, 1000, 20_000)
    return float(np.trapezoid(x**n * _shape(x, gamma), x))


def jonswap(omega: Floats, hs: float, tp: float, gamma: float) -> Floats:
    """In m² s/rad, scaled so that 4 √m0 is hs. With gamma = 1 it is Pierson and Moskowitz's."""
    peak = 2 * np.pi / tp
    return hs**2 / 16 * _shape(np.asarray(omega) / peak, gamma) / (peak * _moment(gamma, 0))


def zero_crossing_ratio(gamma: float) -> float:
    """Tz / Tp."""
    return float(np.sqrt(_moment(gamma, 0) / _moment(gamma, 2)))


def wind_spectrum(f: Floats, hourly_mean: float, z: float) -> Floats:
    """API RP 2A-WSD 5.3.2.3, in m²/s² per Hz, from the mean at 10 m."""
    n, F = 0.468, 172 * f * (z / 10) ** (2 / 3) * (hourly_mean / 10) ** -0.75
    return 320 * (hourly_mean / 10) ** 2 * (z / 10) ** 0.45 / (1 + F**n) ** (5 / (3 * n))


def draw_lines(low: float, high: float, random: np.random.Generator, count: int = COUNT) -> tuple[Floats, Floats]:
    """Frequencies, each anywhere in its band so that nothing repeats, and their factors on the root of the density."""
    edges = np.geomspace(low, high, count + 1)
    width = np.diff(edges)
    return edges[:-1] + random.random(count) * width, np.sqrt(2 * width) * np.exp(2j * np.pi * random.random(count))


def random_components(
    hs: float,
    tp: float,
    gamma: float,
    heading: float,
    spreading: float | None,
    seed: int,
    natural: Iterable[float] = (),
) -> Components:
    """The band, and as much of the tail as reaches past any `natural` frequency in it. The seed fixes both."""
    random, peak = np.random.default_rng(seed), 2 * np.pi / tp

    def drawn(low: float, high: float, count: int) -> Components:
        (omega, factor), turn = draw_lines(peak * low, peak * high, random, count), np.zeros(count)
        if spreading:  # the sine of an angle whose density is cos^n follows a beta distribution
            turn = np.degrees(np.arcsin(2 * random.beta((spreading + 1) / 2, (spreading + 1) / 2, count) - 1))
        return Components(factor * np.sqrt(jonswap(omega, hs, tp, gamma)), omega, heading + turn)

    band, tail = drawn(*BAND, COUNT), drawn(BAND[1], TAIL, TAIL_COUNT)
    kept = tail.omega < PAST_MODE * max((omega for omega in natural if PAST_MODE * omega < TAIL * peak), default=0.0)
    return Components(*(np.concatenate([first, rest[kept]]) for first, rest in zip(band, tail, strict=True)))


def spread_turns(spreading: float, count: int, random: np.random.Generator) -> Floats:
    """Angles in degrees with the density cos^n, of which any few in a row cover the whole spread."""
    from scipy.special import betaincinv

    shares = (random.random() + GOLDEN * np.arange(count)) % 1
    return np.degrees(np.arcsin(2 * betaincinv((spreading + 1) / 2, (spreading + 1) / 2, shares) - 1))


def recorded_components(step: float, elevation: Floats, heading: float) -> Components:
    """The record's Fourier series, about its mean, without the drift and noise far from its waves."""
    amplitude = 2 * np.fft.rfft(elevation)[1 : (len(elevation) + 1) // 2].conj() / len(elevation)
    omega, energy = 2 * np.pi * np.arange(1, len(amplitude) + 1) / (step * len(elevation)), np.abs(amplitude) ** 2
    median = omega[np.searchsorted(np.cumsum(energy), energy.sum() / 2)]
    kept = (omega > 0.1 * median) & (omega < 5 * median) & (energy > 1e-14 * energy.max())
    return Components(amplitude[kept], omega[kept], np.full(kept.sum(), float(heading)))


def moment(components: Components, n: int) -> float:
    return float(np.abs(components.amplitude) ** 2 @ components.omega**n / 2)

"""Choosing the records that do the damage, and the weights that keep the mean of them true.

Most damage comes from a few high groups in a few sea states. A guide is a guess at it: the mean over a record of some
power of the envelope of a linear signal. Records are drawn as often as a mixture of guides says that they matter, and
each counts in inverse proportion. A poor guide therefore costs time, and brings no bias.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import fft
from scipy.special import gamma, gammaincinv

from jacket.analysis.fatigue.conditions import Condition
from jacket.analysis.fatigue.records import Lines, gaussian, lines_of
from jacket.analysis.fatigue.stressed import Stressed
from jacket.arrays import Floats, Ints
from jacket.loads.flow import Complexes
from jacket.sea.spectra import GOLDEN

# A signal and a power. Inertia goes with the S-N slope, drag with twice that, and the splash zone with still more.
GUIDES = (
    ("surface", 0),
    ("surface", 3),
    ("surface", 5),
    ("surface", 10),
    ("surface", 16),
    ("velocity", 5),
    ("velocity", 9),
    ("acceleration", 4),
    ("shallow", 5),
    ("deep", 5),
    ("deepest", 5),
    ("resonance", 4),
)
POWERS = np.array([power for _, power in GUIDES])
EVEN = np.full(len(GUIDES), 1 / len(GUIDES))
SILVER = 2**0.5 - 1


class Draw(NamedTuple):
    sea: int
    guide: int
    quantile: float  # of the height of its group
    seed: int


@dataclass(frozen=True, eq=False)
class Guides:
    stressed: Stressed
    seas: Sequence[Condition]  # in order of heading, height and period
    chances: Floats  # (seas, guides): of each sea under each guide
    heading: Ints  # of each sea, numbered from zero


def _signals(stressed: Stressed, lines: Lines) -> Complexes:
    """(guides, lines): the amplitudes of each guide's signal."""
    omega, site, modal = lines.omega, stressed.site, stressed.modal
    r = omega / modal.omega[0] if modal else 0 * omega

    def decay(depth: float) -> Floats:
        return np.exp(-np.minimum(omega**2 / site.gravity * depth, 30.0))

    filters = {
        "surface": omega**0,
        "velocity": omega,
        "acceleration": omega**2,
        "shallow": omega * decay(min(site.depth / 8, 8.0)),
        "deep": omega * decay(min(site.depth / 3, 22.0)),
        "deepest": omega * decay(min(site.depth, 55.0)),
        "resonance": omega / (1 - r**2 + 2j * (modal.damping if modal else 0.0) * r),
    }
    return lines.size * np.array([filters[name] for name, _ in GUIDES])


def guides_for(stressed: Stressed, seas: Sequence[Condition]) -> Guides:
    seas = sorted(seas, key=lambda sea: (sea.heading, sea.height, sea.period))

    @cache
    def deviations(period: float, peak: float) -> Floats:
        unit = replace(seas[0], height=1.0, period=period, gamma=peak)
        return np.linalg.norm(_signals(stressed, lines_of(stressed, unit, 64, 1.0)), axis=1)

    sizes = np.array([sea.height * sea.stress_factor * deviations(sea.period, sea.gamma) for sea in seas])
    chances = (sizes / sizes.max(axis=0)) ** POWERS * np.array([[sea.count / sea.period] for sea in seas])
    heading = np.unique([sea.heading for sea in seas], return_inverse=True)[1]
    return Guides(stressed, seas, chances / chances.sum(axis=0), heading)


def draw_round(guides: Guides, mixture: Floats, count: int, random: np.random.Generator) -> list[Draw]:
    """On a lattice with a random shift, so that one round covers headings, sea states and groups evenly."""
    edges = np.append(0.0, (guides.chances * mixture).cumsum())
    first = np.flatnonzero(np.diff(guides.heading, prepend=-1, append=-1))
    bounds = edges[first * len(GUIDES)]
    across, within, quantile = (random.random((3, 1)) + np.outer([1 / count, GOLDEN, SILVER], np.arange(count))) % 1
    heading = np.searchsorted(bounds, across * bounds[-1], side="right") - 1
    place = np.searchsorted(edges, bounds[heading] + within * np.diff(bounds)[heading], side="right") - 1
    seeds = random.integers(2**63, size=count).tolist()
    return [Draw(*divmod(one, len(GUIDES)), *rest) for one, *rest in zip(place.tolist(), quantile, seeds, strict=True)]


def drawn_record(guides: Guides, draw: Draw, lines: Lines, random: np.random.Generator) -> tuple[Complexes, Floats]:
    """The factors on the lines, and the chance of this record under each guide over its chance in its own sea.

    Weighting a Gaussian sea by the p-th power of an envelope gives the envelope's square a gamma distribution at one
    instant, and leaves the rest as it was. Which instant does not matter in a record that repeats.
    """
    signals, factors = _signals(guides.stressed, lines), gaussian(random, len(lines.n))
    signals /= np.linalg.norm(signals, axis=1, keepdims=True)
    own, now = signals[draw.guide], signals[draw.guide] @ factors
    factors += own.conj() * now * (np.sqrt(gammaincinv(1 + POWERS[draw.guide] / 2, draw.quantile)) / abs(now) - 1)
    envelopes = np.abs(fft.ifft(signals * factors, lines.instants, norm="forward"))
    return factors, guides.chances[draw.sea] * (envelopes ** POWERS[:, None]).mean(axis=1) / gamma(1 + POWERS / 2)


def better_mixture(chances: Floats, drawn_by: Floats, found: Floats) -> Floats:
    """That which would have given the records so far the least variance, in the least certain welds above all.

    `chances` is (records, guides), `drawn_by` the mixture's chance of each, and `found` (records, welds) their weighted
    damage over its mean. A part of the mixture stays even, against what these records have not shown.
    """
    squares, mixture = found**2 * drawn_by[:, None], EVEN
    for _ in range(30):
        chance = chances @ mixture
        variance = (1 / chance) @ squares
        mixture = mixture * np.sqrt((squares @ (variance / variance.max()) ** 2 / chance**2) @ chances)
        mixture = mixture / mixture.sum()
    return 0.7 * mixture + 0.3 * EVEN

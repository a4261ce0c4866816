"""Taking the luck out of a sample, by control variates.

The guides' true means are known. A hot spot's damage is fitted as a blend of the guides times a factor for each
heading, and then only what the fit misses is left to chance. A round is judged by a fit to other rounds, lest the fit
flatter it.
"""

import numpy as np

from jacket.arrays import Floats, Ints

FOLDS, PASSES = 4, 25
TINY = 1e-12


def controlled_rounds(found: Floats, guided: Floats, heading: Ints, means: Floats, rounds: int) -> Floats:
    """Each round's estimate, (rounds, hot spots).

    `found` (records, hot spots) and `guided` (records, guides) are weighted, and of order one. `means` (headings,
    guides) is the part of each guide's mean that each heading gives.
    """
    estimates, fold = np.empty(found.shape), np.arange(len(found)) * rounds // len(found) % FOLDS
    for own in (fold == n for n in range(FOLDS)):
        blend, factor = _fit(found[~own], guided[~own], heading[~own], len(means))
        fitted = factor[heading[own]] * (guided[own] @ blend)
        estimates[own] = found[own] - fitted + (factor * (means @ blend)).sum(axis=0)
    return estimates.reshape(rounds, -1, found.shape[1]).mean(axis=1)


def _fit(found: Floats, guided: Floats, heading: Ints, headings: int) -> tuple[Floats, Floats]:
    """By Lee and Seung's multiplicative steps, which keep every term positive."""
    at_heading = 1.0 * (heading == np.arange(headings)[:, None])
    blend, totals = np.full((guided.shape[1], found.shape[1]), 1 / guided.shape[1]), at_heading @ found
    for _ in range(PASSES):
        blended = guided @ blend + TINY
        factor = (totals + 0.1) / (at_heading @ blended + 0.1)  # a heading with no records takes the mean
        blend *= guided.T @ (found / blended) / (guided.T @ factor[heading] + TINY)
    return blend, factor

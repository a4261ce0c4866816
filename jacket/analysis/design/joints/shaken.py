"""The states of the braces in an earthquake, whose peaks have no sign and so give no load path."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from scipy import sparse

from jacket.analysis.design.joints.overlaps import Overlaps, overlap_states, overlap_values
from jacket.analysis.design.joints.terms import M_IN, M_OUT, QG, SHARES, STATE_SIZE, P, Terms
from jacket.arrays import Floats
from jacket.codes.joints.quantities import JointGeometry
from jacket.statics.shaking import Quakes, peak_of, sign_of, steady_values

SIGNS = np.array(list(product((1.0, -1.0), repeat=3))).T  # of the brace's force, the chord's, and its in-plane moment


def shaken_states(
    from_forces: sparse.csr_array,
    gap_factors: sparse.csr_array,
    far_side: sparse.csr_array,
    forces: Floats,
    quakes: Quakes,
) -> Iterator[Floats]:
    """Each brace wholly as a Y, and then as an X and as a K where other braces could make it one.

    Peaks of one sign would never balance as a K, and signs chosen to do so would overrate the joint. Any mixture of
    classes is at least as strong as the weakest, so all are tried. The other moments add to the static ones.
    """
    count = far_side.shape[0]
    steady = (from_forces @ steady_values(forces).ravel()).reshape(6, count, 1)
    peaks = peak_of(quakes, lambda each: from_forces @ each.forces.reshape(-1, each.forces.shape[2]))
    signs = sign_of(steady).repeat(SIGNS.shape[1], axis=2)
    signs[[0, 3, 4]] = SIGNS[:, None]
    pairs, least_qg = gap_factors.tocoo(), np.full(count, np.inf)
    others = pairs.row != pairs.col
    np.minimum.at(least_qg, pairs.row[others], pairs.data[others])
    never, can_cross, can_balance = np.zeros(count), far_side.sum(axis=1) > 0, least_qg < np.inf
    for K, X in ((never, never), (never, can_cross), (can_balance, never)):
        state = np.empty((STATE_SIZE, count, SIGNS.shape[1]))
        state[:6] = steady + signs * peaks.reshape(6, count, 1)
        state[SHARES] = np.array([K, X, 1.0 - K - X])[:, :, None]
        state[QG] = np.where(can_balance, least_qg, 1.0)[:, None]
        yield state


def shaken_overlaps(
    pairs: Overlaps, terms: Terms, geometry: JointGeometry, state: Floats
) -> list[tuple[Floats, Floats]]:
    """For each check of the overlaps, values and states with the two braces' forces and moments in step and opposed."""
    over, half = np.isin(np.arange(state.shape[1]), pairs.over)[:, None], SIGNS.shape[1] // 2
    other_way = state[P].reshape(len(over), -1, 2, half)[:, :, ::-1].reshape(state[P].shape)
    found: list[list[tuple[Floats, Floats]]] = [[], [], []]
    for force, moments, in_plane in product((1.0, -1.0), repeat=3):
        one = state.copy()
        one[P] = np.where(over & (force < 0), other_way, state[P])
        one[[M_IN, M_OUT]] = np.abs(state[[M_IN, M_OUT]]) * np.where(over, moments, 1.0)
        one[M_IN] *= in_plane
        for check, own in enumerate(overlap_states(pairs, one)):
            values = overlap_values(pairs, terms, geometry, check, own)
            at = np.arange(len(values)), values.argmax(axis=1)
            found[check].append((values[at], own[:, at[0], at[1]]))
    return [(np.stack([v for v, _ in each], axis=-1), np.stack([s for _, s in each], axis=-1)) for each in found]

"""A joint's strength against its brace's own: which positions count, and the worst of them.

The joint's capacity follows the brace's class, which means nothing while the brace carries next to no load. So every
position counts at which the brace carries a tenth of its strength. A brace that never does so in a case is taken at its
greatest pull and push, if they reach a tenth of its greatest force in any case.
"""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.design.basis import Basis
from jacket.analysis.design.joints.terms import SHARES, P, unpacked
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.interaction import utilisation
from jacket.codes.joints import minimum
from jacket.codes.joints.quantities import JointGeometry
from jacket.codes.quantities import Calculation, TubeSection
from jacket.codes.tubes import tube
from jacket.geometry.tubular_joints import Connections, wall_at

LOADED = 0.1
UNLOADED = 1e-4  # of its yield load; a brace that never carries more has no class and no sign


@dataclass(frozen=True, eq=False)
class Demands:
    """By connection, as columns."""

    code: str
    sum_ratios: bool
    geometry: JointGeometry
    yield_load: Floats
    buckling_load: Floats
    applies: Bools  # a row, not a column
    older_fy: Floats | None = None  # the braces' own yield stresses, if API's older rule is asked for


def brace_strengths(basis: Basis, code: str, found: Connections, fy_brace: Floats) -> tuple[Floats, Floats]:
    """The yield and buckling loads of each brace, those of its weakest tube."""
    layout, segments = basis.layout, basis.layout.segments
    rows = np.flatnonzero(layout.round[segments.section])
    member, section, middle = segments.member[rows], segments.section[rows], (segments.start + segments.end)[rows] / 2
    d, t = layout.property_at("depth", rows, middle), wall_at(layout, rows, middle)
    # A brace that runs on beyond the chord may be held there one way only. To be safe, the chord holds it both ways.
    runs_on = np.isin(member, basis.ends.member[found.brace[basis.ends.partner[found.brace] >= 0]])
    lengths = (basis.k * basis.length)[member]
    fy, length = np.nan_to_num(basis.fy[section], nan=1.0), np.where(runs_on, lengths.min(axis=1), lengths.max(axis=1))
    buckling = minimum.buckling_stress(code, TubeSection(d, t, fy, basis.E[section], length), length)
    least = np.full((len(layout.length), 2), np.inf)
    np.minimum.at(least, member, (tube.properties(d, t).A * [fy, buckling]).T)
    pull, push = least[basis.ends.member[found.brace]].T
    # A yield stress given for the joint scales the yield load. To be safe it only ever raises the buckling load.
    own = basis.fy[segments.section[basis.ends.segment[found.brace]]]
    ratio = np.nan_to_num(fy_brace, nan=1.0) / np.nan_to_num(own, nan=1.0)
    return (pull * ratio)[:, None], (push * np.maximum(ratio, 1.0))[:, None]


def calculate_minimum(demands: Demands, rows: Ints, state: Floats) -> Calculation:
    strengths = demands.yield_load[rows], demands.buckling_load[rows]
    geometry = take(demands.geometry, rows)
    if demands.older_fy is not None:
        return minimum.older_rule(geometry, demands.older_fy[rows], state[P].shape)
    return minimum.against_brace(demands.code, geometry, *unpacked(state), *strengths, demands.sum_ratios)


def ranks(demands: Demands, part: slice, state: Floats) -> tuple[Floats, Floats]:
    """For the brace in tension and in compression: a figure that is highest at the position to keep.

    It is 1 plus the ratio of strengths where the brace is well loaded, and otherwise rises with the load, below 1.
    """
    pull, push = state[P] / demands.yield_load[part], -state[P] / demands.buckling_load[part]
    loaded = np.maximum(pull, push) >= LOADED
    if len(rows := np.flatnonzero(loaded.any(axis=1) & demands.applies[part])):
        ranked = 1 + utilisation(calculate_minimum(demands, rows + part.start, state[:, rows]))
        for share in (pull, push):
            share[rows] = np.where(share[rows] >= LOADED, ranked, share[rows])
    return pull, push


def weakest(demands: Demands, state: Floats) -> tuple[Floats, Ints, Floats]:
    """Of the states that were kept, (state, connections, candidates): the worst ratio, its candidate and its state."""
    force, count = state[P], state.shape[1]
    peak = np.abs(force).max(axis=1, keepdims=True)
    strength = np.where(force > 0, demands.yield_load, demands.buckling_load)
    idle = (peak < UNLOADED * demands.yield_load)[:, 0]
    counts = (np.abs(force) >= LOADED * np.minimum(peak, strength)) | idle[:, None]
    value, which, kept = np.zeros(count), np.zeros(count, dtype=int), np.zeros((len(state), count))
    # A brace with no load is taken as a Y, first pulled and then pushed.
    for sign, wanted in ((1.0, demands.applies), (-1.0, demands.applies & idle)):
        for candidate in range(state.shape[2]):
            if not len(rows := np.flatnonzero(wanted & counts[:, candidate])):
                continue
            one = state[:, rows, candidate]
            one[P, idle[rows]], one[SHARES, idle[rows]] = sign * 1e-9, [[0.0], [0.0], [1.0]]
            ratio = utilisation(calculate_minimum(demands, rows, one[:, :, None]))[:, 0]
            wins = ratio > value[rows] * (1 + 1e-9)
            value[rows[wins]], which[rows[wins]], kept[:, rows[wins]] = ratio[wins], candidate, one[:, wins]
    return value, which, kept

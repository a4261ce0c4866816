"""Where along the members forces are found, and the sections there."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints, runs
from jacket.frame.spans import Stations
from jacket.geometry.layout import Layout
from jacket.loads.applied import load_breaks
from jacket.loads.loadset import LoadSet
from jacket.model.sections import corner_stresses
from jacket.sea.linear import wave_number

INTERVALS = 8  # on each member at least; a peak between stations is found from the slopes there
CORNERS = 6  # those of an angle


@dataclass(frozen=True, eq=False)
class Cuts:
    stations: Stations
    first: Ints  # the first station of each member that has any
    owner: Ints  # the place in `first` of each station's member
    segment: Ints
    round: Bools
    per_force: Floats  # (3, stations): stress per unit N, My and Mz; zero where the section has no size
    # On skew axes or with unequal flanges, `per_force` is only a bound, and the stress is found corner by corner.
    skew: Bools
    section: Ints
    at_corners: Floats  # (sections, corners, 2): stress per unit My and Mz


def intervals_for(layout: Layout, periods: Sequence[float]) -> Ints:
    """More than the usual number on a member that is long against the shortest wave."""
    site = layout.site
    k = wave_number(min(periods), site.depth, site.gravity) if site and periods else 0.0
    return np.clip(2 * np.ceil(1.25 * k * layout.length), INTERVALS, 200).astype(int)


def cut_members(
    layout: Layout, intervals: Ints, applied: Iterable[LoadSet], also: Iterable[tuple[Ints, Floats]] = ()
) -> Cuts:
    """Even intervals (none leaves a member out), the breaks of line loads, both sides of every step, and `also`."""
    member, place = runs(np.where(intervals > 0, intervals + 1, 0))
    marks = [(member, layout.length[member] * place / intervals[member], False)]
    marks.append((layout.segments.member, layout.segments.start, True))
    marks += [(*places, False) for places in also]
    for loads in applied:
        marks += [(loads.points.member, loads.points.position, True), (*load_breaks(loads), False)]
    member, position = (np.concatenate([mark[i] for mark in marks]) for i in (0, 1))
    is_step = np.concatenate([np.full(len(mark[0]), mark[2]) for mark in marks])

    order = np.lexsort((position, member))
    order = order[intervals[member[order]] > 0]
    member, position, is_step = member[order], position[order], is_step[order]
    apart = np.diff(position, prepend=0.0) > 1e-9 * layout.length[member]
    new = np.flatnonzero(apart | (np.diff(member, prepend=-1) > 0))
    member, position, is_step = member[new], position[new], np.logical_or.reduceat(is_step, new)
    at_start, at_end = np.diff(member, prepend=-1) > 0, np.diff(member, append=-1) != 0
    mark, second = runs(1 + (is_step & ~at_start & ~at_end))
    return _describe(layout, Stations(member[mark], position[mark], (second == 1) | at_start[mark]))


def _describe(layout: Layout, stations: Stations) -> Cuts:
    member, segments = stations.member, layout.segments
    # Number members and shares of length on one line, and nudge each station to its own side of a step.
    share = stations.position / layout.length[member] + np.where(stations.after, 1e-8, -1e-8)
    starts = 2 * segments.member + segments.start / layout.length[segments.member]
    segment = np.searchsorted(starts, 2 * member + np.maximum(share, 0.0), side="right") - 1
    area, iy, iz, width, depth = (
        layout.property_at(name, segment, stations.position) for name in ("area", "iy", "iz", "width", "depth")
    )
    _, first, owner = np.unique(member, return_index=True, return_inverse=True)
    fibres = np.array([getattr(section, "fibres", None) or (0, 0) for section in layout.sections]).reshape(-1, 2)
    fibre_y, fibre_z = np.maximum(fibres[segments.section[segment]].T, [width / 2, depth / 2])
    per_force = np.array([1 / area, fibre_z / iy, fibre_y / iz])
    section, at_corners = segments.section[segment], np.zeros((len(layout.sections), CORNERS, 2))
    for i, one in enumerate(layout.sections):
        if corners := corner_stresses(one):
            at_corners[i] = np.resize(corners, (CORNERS, 2))
    skew = np.abs(at_corners).sum(axis=(1, 2))[section] > 0
    per_force[1:, skew] = np.abs(at_corners).max(axis=1)[section[skew]].T
    return Cuts(stations, first, owner, segment, layout.round[section], per_force, skew, section, at_corners)

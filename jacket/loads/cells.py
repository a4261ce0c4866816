"""Members as short cells that wet gradually, each with one point of load.

A cell is as wet as the share of its cross-section under the surface, and gains buoyancy in step. Pressure acts
across a member, so only that part of the buoyancy counts: a level brace takes all of it, and an upright leg none.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from jacket.arrays import Bools, Floats, Ints, runs, split, subdivide
from jacket.errors import InputError
from jacket.loads.exposure import ON_BOUNDARY, Exposure, displaced_areas, site_levels
from jacket.loads.flow import Probes, at_phases, flow_at, line_loads, place_probes, turns
from jacket.loads.strips import MOST_STRIPS, exposed_lengths
from jacket.loads.water import Water
from jacket.loads.weight import half_height_of, immersed_share

MOST_POINTS = 4  # of Gauss's rule on one piece of a member


class Wetting(NamedTuple):
    """Each is a column, with a row for each cell."""

    z: Floats  # of its middle, from still water
    reach: Floats  # above and below that
    is_round: Bools
    lift: Floats  # (cells, directions, 1): the buoyancy per length when it is all wet


@dataclass(frozen=True, eq=False)
class Cells:
    """From the lowest up."""

    member: Ints
    position: Floats
    length: Floats
    probes: Probes
    wetting: Wetting


def wet_cells(exposure: Exposure, water: Water, crest: float, rise: float, longest: float, buoyancy: bool) -> Cells:
    """Up to `crest`. Near still water a piece of four cells spans at most `rise` in height and `longest` in length."""
    layout = exposure.layout
    segment, start, end, points = _pieces(exposure, water, crest, rise, longest)
    places, weights = np.zeros((2, MOST_POINTS + 1, MOST_POINTS))
    for n in range(1, MOST_POINTS + 1):
        places[n, :n], weights[n, :n] = (np.array(legendre.leggauss(n)) + np.array([[1], [0]])) / 2
    piece, i = runs(points)
    segment, start, size, rule = segment[piece], start[piece], (end - start)[piece], (points[piece], i)
    member, position, length = layout.segments.member[segment], start + size * places[rule], size * weights[rule]
    z = layout.points(member, start + size * (weights.cumsum(axis=1) - weights / 2)[rule])[:, 2]
    order = np.argsort(z, kind="stable")
    segment, member, position, length, z = (one[order] for one in (segment, member, position, length, z))

    probes, is_round = place_probes(exposure, water, segment, position), layout.round[layout.segments.section[segment]]
    across = half_height_of(layout, segment, position, exposure.growth(segment, z).thickness)
    # The cell's own rise widens its section, to one whose area has the same variance in height.
    along = length / 2 * np.abs(layout.axes[member, 0, 2]) * np.where(is_round, (4 / 3) ** 0.5, 1.0)
    outer, grown, _ = displaced_areas(exposure, segment, position)
    lift = buoyancy * water.site.water_density * water.site.gravity * (outer + grown) * probes.axes[:, :, 2]
    lift[2:] = 0.0
    heights = ((z - water.level)[:, None].astype(np.float32), np.hypot(across, along)[:, None].astype(np.float32))
    wetting = Wetting(*heights, is_round[:, None], lift.T[:, :, None].astype(np.float32))
    return Cells(member, position, length, probes, wetting)


def _pieces(
    exposure: Exposure, water: Water, crest: float, rise: float, longest: float
) -> tuple[Ints, Floats, Floats, Ints]:
    """The segment, start and end of each, and its number of cells. They lengthen as the short waves die away."""
    layout, every = exposure.layout, np.arange(len(exposure.layout.segments.member))
    steps = [rise / 2]
    while steps[-1] < max(water.depth, crest):
        steps.append(1.7 * steps[-1] + 0.65 * rise)
    levels = water.level + np.concatenate([np.minimum(steps, crest), -np.array(steps)])
    segment, start, end = split(
        *exposed_lengths(exposure), layout.crossings(every, np.array([*site_levels(water.site), *levels]))
    )
    member, middle = layout.segments.member[segment], (start + end) / 2
    z = layout.points(member, middle)[:, 2]
    underside = z - half_height_of(layout, segment, middle, exposure.growth(segment, z).thickness)
    wet = np.flatnonzero((z >= water.site.mudline - ON_BOUNDARY) & (underside < water.level + crest))
    z = z[wet] - water.level
    limit = np.minimum(np.maximum(longest, longest / 2 - 0.8 * (z + rise)), water.depth / 2)
    if ((end - start)[wet] / limit).sum() > MOST_STRIPS:
        raise InputError("the waves or the water are tiny against the members; check the periods, depth and units")
    parent, start, end = subdivide(start[wet], end[wet], limit)
    member, size = member[wet][parent], end - start
    share = np.maximum(
        size / np.minimum(limit[parent], 2 * layout.length[member]),
        size * np.abs(layout.axes[member, 0, 2]) / (rise + 2 * np.abs(z[parent])),
    )
    points = np.clip(np.ceil(MOST_POINTS * np.sqrt(share) - 1e-6), 1, MOST_POINTS).astype(int)
    return segment[wet][parent], start, end, points


def wetted(loads: Floats, wetting: Wetting, surface: Floats) -> Floats:
    """Turns the loads (directions, cells, instants) under water into those under this surface; gives the wet share."""
    wet = immersed_share(surface - wetting.z, wetting.reach, wetting.is_round)
    loads *= wet
    if wetting.lift.any():
        loads += wetting.lift.swapaxes(0, 1) * (wet - immersed_share(-wetting.z, wetting.reach, wetting.is_round))
    return wet


def regular_loads(cells: Cells, heading: float, count: int) -> Floats:
    """Load per length (directions, cells, instants) through one period of the regular wave that the cells are in."""
    probes, water, phases = cells.probes, cells.probes.water, np.arange(count) * 360 / count
    loads = line_loads(flow_at(probes, heading, 1.0), phases)
    surface = turns(water, probes.xyz, heading, len(water.surface)) * water.surface
    wetted(loads, cells.wetting, at_phases(surface, phases))
    return loads

"""The members that waves can slam, and the forces that a slam puts in each one's own span."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints, split
from jacket.frame.beams import MY, MZ, VY, VZ
from jacket.geometry.free_spans import ELEMENTS, free_spans, place_on_spans, span_points, span_tips
from jacket.loads.exposure import ON_BOUNDARY, expose, site_levels
from jacket.loads.flow import unit_vector
from jacket.loads.slam import near_level, rising_through, slam_load, splash_zone, water_velocity
from jacket.loads.water import Water
from jacket.model.local_hazards import Slam
from jacket.statics.span_beams import bent_by, element_loads, hermite, moments_at_nodes, span_beams
from jacket.statics.stations import Cuts
from jacket.statics.structure import Structure

ALONG = np.linspace(0, 1, 9)  # where a sloping span is sampled for its fastest water


@dataclass(frozen=True, eq=False)
class Slammed:
    """By member that can be slammed. A pair is for the water's velocity along local y and z."""

    member: Ints
    axes: Floats  # (members, 2, 3)
    tips: Floats  # (members, 2, 3): the ends of its longer span
    span: Floats  # (members, 2)
    diameter: Floats  # (members, 2), with growth; the greatest along it
    coefficient: Floats
    station: Ints  # those on these members
    row: Ints  # of each station's member, here
    moment: Floats  # (stations, 2), per unit of |v| v, with the factors for impact
    shear: Floats


class Impact(NamedTuple):
    """By member that can be slammed."""

    velocity: Floats  # (members, 2), along local y and z; zero where the surface does not pass
    phase: Floats


def slammed_members(structure: Structure, cuts: Cuts, rules: Slam, lowest: float, highest: float) -> Slammed | None:
    """Those near the horizontal whose spans reach between two elevations."""
    layout, segments, site = structure.layout, structure.layout.segments, structure.layout.site
    assert site is not None
    spans = free_spans(layout)
    longer = np.take_along_axis(spans.of_piece, spans.length[spans.of_piece].argmax(axis=1)[:, None], axis=1)[:, 0]
    tips = span_tips(spans)[longer]
    within = (tips[..., 2].max(axis=1) >= lowest) & (tips[..., 2].min(axis=1) <= highest)
    member = np.flatnonzero(near_level(layout, rules.slope) & layout.structural & within)
    if not len(member):
        return None
    beams = span_beams(structure, spans, np.isin(np.arange(len(spans.length)), spans.of_piece[member]))

    exposure, every = expose(layout, {}), np.arange(len(segments.member))
    segment, start, end = split(segments.start, segments.end, layout.crossings(every, np.array(site_levels(site))))
    at = span_points(spans, segments.member[segment], start, end)
    segment = segment[at.row]
    clean = exposure.widths(segment, at.position)[1 - at.plane, np.arange(len(segment))]
    diameter = clean + 2 * (clean > 0) * exposure.growth(segment, layout.points(at.member, at.position)[:, 2]).thickness
    coefficient = np.where(layout.round[segments.section[segment]], rules.coefficient, rules.flat_coefficient)
    loads = element_loads(spans, at, np.asarray(slam_load(site.water_density, coefficient, diameter, 1.0)))
    widest, greatest = np.zeros((len(layout.length), 2)), np.zeros(len(layout.length))
    np.maximum.at(widest, (at.member, 1 - at.plane), diameter)
    np.maximum.at(greatest, at.member, coefficient)

    # The next span in line may be slammed at the same instant, which fixes the end between them.
    onward = spans.ends.partner[spans.end]
    continuous = (onward >= 0) & ~spans.released[spans.end, 4 + spans.plane] & ~spans.released[onward, 4:].any(axis=2)
    together = beams.springs.copy()
    together[continuous & ~beams.cantilever[:, None], 1] = np.inf
    nodal = [moments_at_nodes(beams, bent_by(beams, springs, loads), loads) for springs in (beams.springs, together)]

    station = np.flatnonzero(np.isin(cuts.stations.member, member))
    on, x = cuts.stations.member[station], cuts.stations.position[station]
    moment, shear = np.zeros((2, len(station), 2))
    for plane in (0, 1):
        span, element, t = place_on_spans(spans, on, plane, x)
        alone, fixed = (np.vecdot(hermite(t, spans.length[span] / ELEMENTS), one[span, element]) for one in nodal)
        # A load applied at once doubles a cantilever's moment, as it does that at mid-span.
        at_ends = np.where(beams.cantilever[span], max(rules.midspan_factor, rules.end_factor), rules.end_factor)
        sagging, hogging = rules.midspan_factor * np.minimum(alone, 0.0), at_ends * np.maximum(fixed, 0.0)
        moment[:, 1 - plane] = np.where(hogging > -sagging, hogging, sagging)
        first, last = nodal[1][span, element][:, 1::2].T
        shear[:, 1 - plane] = at_ends * spans.sense[on, plane] * (first + t * (last - first))
    lengths, row = spans.length[spans.of_piece[member, ::-1]], np.searchsorted(member, on)
    sizes = lengths, widest[member], greatest[member]
    return Slammed(member, layout.axes[member, 1:], tips[member], *sizes, station, row, moment, shear)


def impact(slammed: Slammed, water: Water, heading: float) -> Impact:
    """As the surface of a regular wave rises through each span, at the point where the water is fastest."""
    wave, (trough, crest) = water.wave, splash_zone(water)
    assert wave is not None
    a, b = slammed.tips[:, 0], slammed.tips[:, 1]
    low, high = np.sort(slammed.tips[..., 2], axis=1).T
    passes = (low <= crest + ON_BOUNDARY) & (high >= trough - ON_BOUNDARY)
    low, high = np.clip(low, trough, crest), np.clip(high, trough, crest)
    z = low[:, None] + np.outer(high - low, ALONG) - water.level
    normal = water_velocity(water, heading, rising_through(wave, z), z) @ slammed.axes.mT
    fastest = normal[np.arange(len(z)), np.vecdot(normal, normal).argmax(axis=1)]
    middle = rising_through(wave, (low + high) / 2 - water.level)
    return Impact(fastest * passes[:, None], np.degrees(wave.k * (a + b) / 2 @ unit_vector(heading) - middle) % 360)


def slam_forces(slammed: Slammed, velocity: Floats) -> Floats:
    """The section forces (6, stations, ...) for velocities (members, 2, ...)."""
    push = (velocity * np.linalg.norm(velocity, axis=1, keepdims=True))[slammed.row]
    forces = np.zeros((6, len(push), *push.shape[2:]))
    for components, unit in (((VY, VZ), slammed.shear), ((MZ, MY), slammed.moment)):
        forces[list(components)] = np.einsum("sd,sd...->ds...", unit, push)
    return forces

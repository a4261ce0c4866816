"""The cones of a model: their slopes, and the tubes that they meet."""

from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import end_stations
from jacket.analysis.design.members.columns import Columns
from jacket.analysis.design.members.tube_sizes import NO_RINGS, ring_section
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.interaction import MPA
from jacket.codes.quantities import TubeSection
from jacket.codes.tubes import cones, rings
from jacket.codes.tubes.cones import Junction
from jacket.codes.tubes.rings import Composite


class Tapers(NamedTuple):
    """By station."""

    slope: Floats  # of the radius along the member; zero in a tube
    cos: Floats
    large: Floats  # the diameter at the segment's large end
    beside: Ints  # at a cone's end, the station of the tube or cone that it meets; otherwise -1
    kink: Floats  # there, as in `Junction`
    open_end: Bools  # a cone ends here, and no tube runs on


class JunctionRings(NamedTuple):
    """By station; the sizes are nan where there is no ring, or one that would buckle locally."""

    built: Composite
    fy: Floats
    for_pressure: Floats  # the inertia that it needs to hold the shells round


def tapers_of(columns: Columns) -> Tapers:
    basis, cuts, layout = columns.basis, columns.basis.cuts, columns.basis.layout
    segments, every = layout.segments, np.arange(len(layout.segments.member))
    first, last = (layout.property_at("depth", every, x) for x in (segments.start, segments.end))
    slope = ((last - first) / (2 * (segments.end - segments.start)))[cuts.segment] * cuts.round
    slope[np.abs(slope) < 1e-9] = 0.0

    # +1 at the first station of a segment and -1 at its last: the way into it.
    inward = (np.diff(cuts.segment, prepend=-1) != 0) * 1 - (np.diff(cuts.segment, append=-1) != 0)
    beside, ends = np.arange(len(slope)) - inward, basis.ends
    at_ends = end_stations(cuts, ends.member, ends.side)
    beside[at_ends] = np.where(ends.partner >= 0, at_ends[ends.partner], -1)
    cone_end = (slope != 0) & (inward != 0)
    meets = cone_end & (beside >= 0) & cuts.round[beside]
    kink = (slope * inward + (slope * inward)[beside]) * meets
    large = np.maximum(first, last)[cuts.segment]
    return Tapers(slope, 1 / np.hypot(1, slope), large, np.where(meets, beside, -1), kink, cone_end & ~meets)


def tensile_strength(fu: Floats, fy: Floats) -> Floats:
    """Where none is given, a low estimate for structural steels, which is 414 MPa (60 ksi) at 345 MPa."""
    return np.where(np.isnan(fu), np.minimum(1.2 * fy, fy + 70 * MPA), fu)


def stated_strengths(columns: Columns, fy: Floats, tapers: Tapers) -> tuple[Floats, Floats]:
    """Fu of each cone and of what it meets, or nan. A tube that states none, and is no weaker, has the cone's."""
    fu, other = columns.basis.fu[columns.section], tapers.beside
    return fu, np.where(np.isnan(fu[other]) & (fy[other] >= 0.999 * fy), fu, fu[other])


def junctions_of(columns: Columns, section: TubeSection, tapers: Tapers) -> Junction:
    other, (own, beside) = tapers.beside, stated_strengths(columns, section.fy, tapers)
    fy = np.minimum(section.fy, section.fy[other])
    fu = np.minimum(tensile_strength(own, section.fy), tensile_strength(beside, section.fy[other]))
    return Junction(section.D[other], section.t[other], section.t, tapers.kink, fy, fu, section.E)


def junction_rings(
    columns: Columns, section: TubeSection, tapers: Tapers, junction: Junction, has_rings: Bools
) -> tuple[JunctionRings, Floats]:
    """Also the length between rings that each station's hoop check takes.

    That of a cone with no rings of its own is its slant height if both junctions have rings that are stiff enough.
    Otherwise it counts as endless, and then needs none (API 6.4.2.2).
    """
    basis, cuts, rows = columns.basis, columns.basis.cuts, np.flatnonzero(tapers.beside >= 0)
    given, segments = [one.junction_ring for one in basis.layout.members], basis.layout.segments
    here, cos = take(junction, rows), tapers.cos[rows]
    ring = ring_section(given, cuts.stations.member[rows], here.fy)
    ring = ring._replace(height=np.where(rings.is_stocky(ring, here.E), ring.height, np.nan))
    width = 0.55 * (np.sqrt(here.D * here.t) + np.sqrt(here.D * here.tc))
    built = rings.with_shell(ring, here.D, np.minimum(here.t, here.tc), width)

    slant = (segments.end - segments.start)[cuts.segment] / tapers.cos
    bay = np.where(has_rings, np.minimum(section.ring_spacing, slant), slant)
    cone = take(section._replace(D=tapers.large / tapers.cos, ring_spacing=bay), rows)
    beside = take(section, tapers.beside[rows])
    beside = beside._replace(
        ring_spacing=np.minimum(
            beside.ring_spacing, basis.bracing.length[cuts.stations.member[tapers.beside[rows]]].min(axis=1)
        )
    )
    needed = cones.inertia_under_pressure(here, cos, beside, cone, basis.code == "api-wsd")
    held = np.bincount(cuts.segment[rows], needed <= built.inertia, len(segments.member))[cuts.segment] == 2
    spacing = np.where((tapers.slope == 0) | has_rings, section.ring_spacing, np.where(held, slant, NO_RINGS))

    spread = np.full((5, len(slant)), np.nan)
    spread[:, rows] = [*built, ring.fy, needed * held[rows]]
    return JunctionRings(Composite(*spread[:3, :, None]), *spread[3:, :, None]), spacing

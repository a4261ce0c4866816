"""Where along each member its sections are taken, and the fibres of each."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints, runs, split, take
from jacket.frame.collapse import fibres
from jacket.frame.collapse.fibres import Fibres, Pattern
from jacket.frame.collapse.members import lobatto
from jacket.geometry.layout import Layout
from jacket.loads.loadset import LoadSet
from jacket.model.sections import (
    Angle,
    Box,
    Channel,
    Cone,
    ISection,
    Material,
    Section,
    Tee,
    Tube,
    both,
    elastic_properties,
    farthest_fibres,
)

MOST_CUTS = 4  # point loads on one member that are given a section of their own
CLOSEST = 0.004  # of the member's length: how near to another such a section may be


class Sections(NamedTuple):
    """Member by member, from A to B. Where two spans meet, each has a section."""

    member: Ints
    position: Floats
    segment: Ints
    span: Ints
    place: Ints  # within the span
    points: Ints  # in the span
    span_length: Floats


def place_sections(layout: Layout, loads: Sequence[LoadSet], faces: Floats) -> Sections:
    """Thirteen to a plain member, and more where it has segments or point loads, at which hinges may form.

    It is also cut at `faces`, which are (members, 2).
    """
    segments = layout.segments
    cuts = np.hstack([_load_cuts(layout, loads), faces])[segments.member]
    margin = CLOSEST * layout.length[segments.member, None]
    cuts[(cuts < segments.start[:, None] + margin) | (cuts > segments.end[:, None] - margin)] = 0.0
    segment, start, end = split(segments.start, segments.end, cuts)
    member = segments.member[segment]
    spans = np.bincount(member)
    total = np.select([spans == 1, spans <= 3], [13, 18], 6 * np.ceil((3 * spans + 9) / 6)).astype(int)
    # Each span has three, and the rest are shared by length, alike from either end.
    share = (total - 3 * spans)[member] * (end - start) / layout.length[member]
    count = 3 + np.floor(share + 1e-9).astype(int)
    order = np.lexsort((-np.round(share - count, 6), member))
    count[order] += runs(spans)[1] < (total - np.bincount(member, count))[member]
    span, place = runs(count)
    points = lobatto_table(int(count.max()))[0][count[span], place]
    position = start[span] + points * (end - start)[span]
    return Sections(member[span], position, segment[span], span, place, count[span], (end - start)[span])


@cache
def lobatto_table(most: int) -> tuple[Floats, Floats]:
    """The points and integrals of `lobatto`, indexed by their count."""
    points, integrals = np.zeros((most + 1, most)), np.zeros((most + 1, most, most))
    for n in range(3, most + 1):
        points[n, :n], integrals[n, :n, :n] = lobatto(n)
    return points, integrals


def integrals(sections: Sections) -> Floats:
    """(members, n, n): from A to each section, for sections given as (members, n)."""
    table = lobatto_table(int(sections.points.max()))[1]
    to, of = sections.span[:, :, None], sections.span[:, None]
    row = np.where(to == of, sections.place[:, :, None], sections.points[:, None] - 1)
    return table[sections.points[:, None], row, sections.place[:, None]] * sections.span_length[:, None] * (to >= of)


def _load_cuts(layout: Layout, loads: Sequence[LoadSet]) -> Floats:
    """(members, MOST_CUTS): where the largest point loads stand; zero for none."""
    member, position, value = (np.concatenate(part) for part in zip(*(one.points for one in loads), strict=True))
    length = layout.length[member]
    size = np.linalg.norm(value[:, :3], axis=1) * position * (1 - position / length) + np.abs(value[:, 3:]).sum(axis=1)
    cuts = np.zeros((len(layout.length), MOST_CUTS))
    for column in cuts.T:
        order = np.lexsort((-size, member))
        largest = order[np.unique(member[order], return_index=True)[1]]
        largest = largest[size[largest] > 0]
        column[member[largest]] = position[largest]
        size[np.abs(position - column[member]) < CLOSEST * length] = 0.0
    return cuts


def has_strength(section: Section, material: Material) -> bool:
    return bool(material.yield_stress) and all(farthest_fibres(section))


def section_fibres(layout: Layout, sections: Sections) -> tuple[Fibres, Floats]:
    """The fibres of every section, and its compliances (sections, 3) in shear along y and z and in twist."""
    segments, which = layout.segments, layout.segments.section[sections.segment]
    start, end = segments.start[sections.segment], segments.end[sections.segment]
    tapers = np.array([isinstance(section, Cone) for section in layout.sections])[which]
    share = np.where(tapers, np.round((sections.position - start) / (end - start), 4), 0.5)
    kinds, kind = np.unique(2 * which + share, return_inverse=True)
    rows = [fibres_of(layout.sections[i := int(key // 2)], layout.materials[i], key % 2) for key in kinds.tolist()]
    table = Fibres(*map(np.array, zip(*(row[0] for row in rows), strict=True)))
    return take(table, kind), np.array([row[1] for row in rows])[kind]


def fibres_of(section: Section, material: Material, share: float) -> tuple[Fibres, Floats]:
    size = elastic_properties(section, share)
    stress = np.full(fibres.COUNT, material.yield_stress or 0.0)
    pattern = _pattern(section, share)
    if not (isinstance(section, Tube) and section.grout):  # damage.py adds the grout
        pattern = fibres.matched(pattern, size.area, size.iy, size.iz, size.iyz)
    if isinstance(section, Tube) and section.inner and section.inner.yield_stress:
        stress[1::2] = section.inner.yield_stress
    strain = stress / material.E if has_strength(section, material) else np.full(fibres.COUNT, fibres.NEVER)
    own = Fibres(pattern.y, pattern.z, material.E * pattern.area, strain, strain, pattern.outer_y, pattern.outer_z)
    return own, 1 / (material.G * np.array([size.shear_area_y, size.shear_area_z, size.j]))


def _pattern(section: Section, share: float) -> Pattern:
    if isinstance(section, Tube):
        inner = (section.inner.diameter, section.inner.thickness) if section.inner else None
        return fibres.tube_pattern(section.diameter, section.thickness, inner)
    if isinstance(section, Cone):
        D, t = (a + share * (b - a) for a, b in (section.diameter, both(section.thickness)))
        return fibres.tube_pattern(D, t)
    if isinstance(section, Angle):
        d, b, t = section.depth, section.width, section.thickness
        return fibres.plate_pattern([(0, t, 0, d, 12), (t, b, 0, t, 12)])
    if not isinstance(section, ISection | Box | Channel | Tee):
        return fibres.general_pattern(section.area, section.iy, section.iz, *farthest_fibres(section))
    d, b, tf, tw = section.depth, section.width, section.flange_thickness, section.web_thickness
    top = (-b / 2, b / 2, d - tf, d, 8)
    if isinstance(section, Tee):
        return fibres.plate_pattern([top, (-tw / 2, tw / 2, 0, d - tf, 16)])
    if isinstance(section, ISection):
        bb, tb = section.bottom_width or b, section.bottom_flange_thickness or tf
        return fibres.plate_pattern([top, (-bb / 2, bb / 2, 0, tb, 8), (-tw / 2, tw / 2, tb, d - tf, 8)])
    edges = (-b / 2, b / 2 - tw) if isinstance(section, Box) else (-b / 2,)
    webs = [(y, y + tw, tf, d - tf, 8 // len(edges)) for y in edges]
    return fibres.plate_pattern([top, (-b / 2, b / 2, 0, tf, 8), *webs])

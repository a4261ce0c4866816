"""What each segment presents to gravity and to the water, once growth and overrides are applied."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.geometry.layout import Layout
from jacket.model.environment import Site
from jacket.model.members import Override, Overrides, by_segment
from jacket.model.sections import both
from jacket.model.tube_sections import Tube, with_grout

ON_BOUNDARY = 1e-9  # m; a level member this near the mudline, the surface or a band's edge is inside


class Fouling(NamedTuple):
    thickness: Floats
    density: Floats
    cd: Floats  # nan unless the band has its own
    cm: Floats


@dataclass(frozen=True, eq=False)
class Exposure:
    layout: Layout
    changes: dict[str, Floats]  # each field of Override, (segments, 2), nan where it is not set

    def choose(self, name: str, segment: Ints, default: Floats | float) -> Floats:
        """An override where there is one, else the default. Shape (2, points): local y, then z."""
        given = self.changes[name][segment].T
        return np.where(np.isnan(given), default, given)

    def growth(self, segment: Ints, z: Floats) -> Fouling:
        """At points of elevation z. On the edge of two bands the thicker counts."""
        found = Fouling(*np.zeros((2, len(z))), *np.full((2, len(z)), np.nan))
        if site := self.layout.site:
            grows = (self.choose("growth", segment, 1.0)[0] > 0) & (z >= site.mudline - ON_BOUNDARY)
            grows &= self.choose("diameter", segment, 1.0).max(axis=0) > 0
            for band in site.growth:
                thickness = np.interp(z, (band.bottom, band.top), both(band.thickness)[::-1])
                inside = grows & (z >= band.bottom - ON_BOUNDARY) & (z <= band.top + ON_BOUNDARY)
                inside &= thickness >= found.thickness
                found.thickness[inside], found.density[inside] = thickness[inside], band.density
                found.cd[inside], found.cm[inside] = np.array([band.cd, band.cm], dtype=float)
        return found

    def widths(self, segment: Ints, position: Floats) -> Floats:
        """The clean widths that meet a flow along local y and along local z."""
        own = np.array([self.layout.property_at(name, segment, position) for name in ("depth", "width")])
        return self.choose("diameter", segment, own)


def expose(layout: Layout, case_overrides: Mapping[str, Overrides]) -> Exposure:
    """A case's overrides win over the members' own."""
    members, count = layout.members, len(layout.segments.member)
    changes = {field.name: np.full((count, 2), np.nan) for field in fields(Override)}
    changes["flooded"][:] = np.array([member.flooded for member in members], dtype=bool)[layout.segments.member, None]
    for i, (section, material) in enumerate(zip(layout.sections, layout.materials, strict=True)):
        if isinstance(section, Tube) and (section.inner or section.grout):
            rows = layout.segments.section == i
            changes["area"][rows], changes["density"][rows] = with_grout(section, material.density)
    first = np.searchsorted(layout.segments.member, np.arange(len(members) + 1)).tolist()
    own = [(name, one.override) for name, one in zip(layout.member_names, members, strict=True) if one.override]
    for name, given in (*own, *case_overrides.items()):
        a, b = first[layout.member_index[name]], first[layout.member_index[name] + 1]
        for segment, override in zip(range(a, b), by_segment(given, b - a), strict=True):
            for key, value in vars(override).items():
                if value is not None:
                    changes[key][segment] = value
    return Exposure(layout, dict(changes))


def displaced_areas(exposure: Exposure, segment: Ints, position: Floats) -> tuple[Floats, Floats, Floats]:
    """The clean section's outer area, the area of its growth, and the area inside it that is flooded."""
    layout = exposure.layout
    area, hollow, perimeter = (layout.property_at(name, segment, position) for name in ("area", "hollow", "perimeter"))
    flooded = exposure.choose("flooded", segment, 0.0)[0] > 0
    steel = exposure.choose("area", segment, area)[0]
    outer = exposure.choose("displaced_area", segment, area + hollow)[0]
    outer = np.where(flooded, np.maximum(outer, steel), outer)
    overridden = ~np.isnan(exposure.changes["diameter"][segment, 0])
    perimeter = np.where(overridden, np.pi * exposure.widths(segment, position).mean(axis=0), perimeter)
    thickness = exposure.growth(segment, layout.points(layout.segments.member[segment], position)[:, 2]).thickness
    grown = np.where(perimeter > 0, thickness * (perimeter + np.pi * thickness), 0.0)
    return outer, grown, np.where(flooded, outer - steel, 0.0)


def site_levels(site: Site) -> list[float]:
    """The elevations at which a member's exposure steps."""
    return [site.mudline, *(edge for band in site.growth for edge in (band.top, band.bottom))]

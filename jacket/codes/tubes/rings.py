"""Ring stiffeners, by API RP 2A-WSD 6.2.5.4 and ISO 19902 13.2.6.3, which agree."""

from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.codes.quantities import TubeSection
from jacket.codes.tubes import tube

LEAST_FLAT_BAR = {"inside": (0.076, 0.010), "outside": (0.102, 0.013)}  # height and thickness


class RingSection(NamedTuple):
    """A height of nan stands for no ring, or for one whose size is not known."""

    height: Floats
    thickness: Floats
    flange_width: Floats
    flange_thickness: Floats
    outside: Floats  # 1 or 0
    fy: Floats


class Composite(NamedTuple):
    """A ring with the strip of shell that acts with it."""

    area: Floats
    inertia: Floats
    diameter: Floats  # of its centroid for an outer ring; the tube's for an inner one


def with_shell(ring: RingSection, D: Floats, t: Floats, width: Floats) -> Composite:
    depths = np.array([t, ring.height, ring.flange_thickness])
    areas = depths * [width, ring.thickness, ring.flange_width]
    middles = depths.cumsum(axis=0) - depths / 2  # from the far face of the shell
    centroid = (areas * middles).sum(axis=0) / areas.sum(axis=0)
    inertia = (areas * (depths**2 / 12 + (middles - centroid) ** 2)).sum(axis=0)
    return Composite(areas.sum(axis=0), inertia, np.where(ring.outside > 0, D + 2 * (centroid - t), D))


def is_stocky(ring: RingSection, E: Floats) -> Bools:
    """Whether it is safe from local buckling, and a flat bar no smaller than the least."""
    k, web = np.sqrt(E / ring.fy) * (1 + 1e-9), ring.height / ring.thickness
    height, thickness = np.where(ring.outside[..., None] > 0, LEAST_FLAT_BAR["outside"], LEAST_FLAT_BAR["inside"]).T
    flat_bar = (web <= 0.6 * k) & (ring.height >= height - 1e-9) & (ring.thickness >= thickness - 1e-9)
    tee = (web <= 1.1 * k) & (ring.flange_width / 2 <= 0.6 * k * ring.flange_thickness)
    return np.where(ring.flange_width > 0, tee, flat_bar)


def against_collapse(section: TubeSection, ring: RingSection, api: bool) -> tuple[Floats, Floats]:
    """The inertia that rings at this spacing need, Fhe t Lr D²/(8E), and that which they have."""
    built = with_shell(ring, section.D, section.t, 1.1 * np.sqrt(section.D * section.t))
    Fhe = tube.elastic_hoop_buckling(section, api)[2]
    return Fhe * section.t * section.ring_spacing * built.diameter**2 / (8 * section.E), built.inertia

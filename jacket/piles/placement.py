"""Each pile in its place: its line, its sections, and its axial capacity against penetration."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats, Ints, split
from jacket.errors import InputError, within
from jacket.geometry.layout import Layout
from jacket.model.members import segments_of
from jacket.model.piles import Pile, Soil, known_depth
from jacket.model.sections import Material, Tube
from jacket.piles import soil_profile as ground

UPRIGHT = np.cos(np.radians(30))


@dataclass(frozen=True, eq=False)
class PlacedPile:
    joint: str
    pile: Pile
    soil: Soil
    down: Floats  # along the pile
    head_depth: float  # under the mudline; negative above it
    length: float
    bottoms: Floats  # of its segments, from the head
    tubes: list[Tube]
    materials: list[Material]
    head: Floats  # its place

    def depth(self, along: Floats) -> Floats:
        return self.head_depth - self.down[2] * along

    def along(self, depth: float) -> Floats:
        return np.array([(depth - self.head_depth) / -self.down[2]])

    def circle(self, depth: float) -> Floats:
        """Its x, y and diameter at a depth."""
        along = self.along(depth)
        return np.append((self.head + along * self.down)[:2], self.sizes(along)[0])

    @property
    def tip_depth(self) -> float:
        """A tip on the edge of a layer belongs to the layer above."""
        return float(self.head_depth - self.down[2] * self.length - 1e-9)

    def segment(self, along: Floats) -> Ints:
        """The last segment goes on below the tip."""
        return np.minimum(np.searchsorted(self.bottoms, along), len(self.bottoms) - 1)

    def sizes(self, along: Floats) -> Floats:
        """Diameter, wall and the factor on friction."""
        factors = self.pile.friction_factors or [1.0] * len(self.tubes)
        return np.array([(tube.diameter, tube.thickness, f) for tube, f in zip(self.tubes, factors, strict=True)])[
            self.segment(along)
        ].T

    def pieces(self, length: float) -> tuple[Floats, Floats]:
        """The starts and ends of the lengths within which neither the pile nor the soil steps."""
        steps = (np.array(ground.changes(self.soil)) - self.head_depth) / -self.down[2]
        cuts = np.concatenate([steps, self.bottoms]).round(4)
        return split(np.zeros(1), np.array([length]), cuts[(cuts > 1e-3) & (cuts < length - 1e-3)][None])[1:]


def place_piles(layout: Layout) -> list[PlacedPile]:
    placed = []
    for joint, support in layout.supports.items():
        if pile := support.pile:
            with within("supports", joint):
                placed.append(_place(layout, joint, pile))
    return placed


def _place(layout: Layout, joint: str, pile: Pile) -> PlacedPile:
    site, index = layout.site, layout.joint_index[joint]
    down = np.array(pile.direction or _along_the_leg(layout, index), dtype=float)
    down *= -np.sign(down[2]) / np.linalg.norm(down)
    head = float(layout.xyz[index, 2])
    mudline = pile.mudline if pile.mudline is not None else site.mudline if site else head
    length, soil = pile.penetration + (mudline - head) / down[2], layout.soils[pile.soil]
    segments = segments_of(pile)
    given = sum(segment.length or 0.0 for segment in segments)
    lengths = [segment.length or length - given for segment in segments]
    if min(lengths) <= 0 or abs(sum(lengths) - length) > 1e-3 * length:
        raise InputError(f"the pile is {length:.5g} m long, which its segments do not fit; leave one length out")
    if -down[2] * pile.penetration > known_depth(soil) + 1e-6:
        raise InputError(
            f"the pile goes deeper than soil {pile.soil} is described, which is to {known_depth(soil):.4g} m"
        )
    rows = [layout.section_index[segment.section] for segment in segments]
    tubes = [tube for row in rows if isinstance(tube := layout.sections[row], Tube)]
    return PlacedPile(
        joint,
        pile,
        soil,
        down,
        mudline - head,
        length,
        np.cumsum(lengths),
        tubes,
        [layout.materials[row] for row in rows],
        layout.xyz[index],
    )


def _along_the_leg(layout: Layout, joint: int) -> list[float]:
    """The line of the widest upright member that stands on the joint, or else the vertical."""
    standing = np.flatnonzero(
        (layout.ends == joint).any(axis=1) & layout.structural & (np.abs(layout.axes[:, 0, 2]) > UPRIGHT)
    )
    segment = np.searchsorted(layout.segments.member, standing)
    widths = layout.property_at("depth", segment, layout.segments.start[segment])
    return layout.axes[standing[widths.argmax()], 0].tolist() if len(standing) else [0.0, 0.0, -1.0]

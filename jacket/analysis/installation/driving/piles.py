"""The piles as they are driven: whole, from the hammer to the toe, in soil that has not yet scoured."""

from dataclasses import dataclass, field, replace

import numpy as np

from jacket.analysis.installation.bare_frame import Bare
from jacket.errors import InputError, unknown
from jacket.geometry.layout import Layout, lay_out
from jacket.model.piles import Soil, known_depth
from jacket.model.sections import Material, Tube
from jacket.model.stages.driving import Driving
from jacket.piles.placement import PlacedPile, place_piles

Part = tuple[float, Tube, Material]  # with its length


@dataclass(frozen=True)
class WholePile:
    parts: tuple[Part, ...]  # from the head down
    penetration: float
    batter: float
    soil: Soil | None
    friction_factors: tuple[float, ...] = ()
    end_area: float | None = None
    assumed_length: bool = field(default=False, compare=False)

    @property
    def length(self) -> float:
        return sum(part[0] for part in self.parts)

    @property
    def bottoms(self) -> np.ndarray:
        return np.cumsum([part[0] for part in self.parts])


def piles_to_drive(bare: Bare, stage: Driving) -> dict[tuple[str, ...], WholePile]:
    """Piles that are alike are driven once, under all their names."""
    layout = lay_out(bare.whole)
    placed = {one.joint: one for one in place_piles(layout)}
    for name in (name for name in stage.supports if name not in placed):
        raise InputError(unknown("support with a pile", name, placed), "supports")
    piles = {name: _of_a_support(layout, placed[name]) for name in stage.supports or placed}
    alike: list[tuple[list[str], WholePile]] = []
    for name, pile in (piles or {"pile": _without_a_support(bare, layout, stage)}).items():
        pile = _as_given(bare, stage, pile)
        if same := [names for names, other in alike if other == pile]:
            same[0].append(name)
        else:
            alike.append(([name], pile))
    return {tuple(names): pile for names, pile in alike}


def _of_a_support(layout: Layout, placed: PlacedPile) -> WholePile:
    """It goes on up in its top section: to the top of its leg, or through the members that stand on it as a pile."""
    pile, cos = placed.pile, -placed.down[2]
    lengths, top = np.diff(placed.bottoms, prepend=0.0), placed.head[2]
    if pile.top:
        top = layout.xyz[layout.joint_index[pile.top], 2]
    in_line = np.linalg.norm(np.cross(layout.tips - placed.head, placed.down), axis=2).max(axis=1) < 0.05
    top = layout.tips[in_line & ((layout.role == "pile") | in_line.all()), :, 2].max(initial=top)
    lengths[0] += max((top - placed.head[2]) / cos, pile.penetration - placed.length)
    parts = tuple(zip(lengths.round(6).tolist(), placed.tubes, placed.materials, strict=True))
    batter = round(float(np.hypot(*placed.down[:2]) / cos), 9)
    return WholePile(parts, pile.penetration, batter, placed.soil, pile.friction_factors, pile.end_area)


def _without_a_support(bare: Bare, layout: Layout, stage: Driving) -> WholePile:
    """The structure itself, if it is one line of tubes. Otherwise the stage describes a pile that runs up a leg."""
    soils, site = bare.whole.soils, bare.whole.site
    soil = next(iter(soils.values())) if len(soils) == 1 else None
    heights, axis = layout.tips @ bare.up, layout.axes[0, 0] if len(layout.length) else bare.up
    lone = not layout.plates and np.abs(np.cross(layout.tips - layout.tips[0, 0], axis)).max() < 0.05
    legs = np.abs(layout.axes[(layout.role == "leg") | lone, 0] @ bare.up)
    cos = float(legs[legs > 0.7].min(initial=1.0))
    batter = float(np.sqrt(max(1 - cos**2, 0.0)) / cos)
    bed = site.mudline if site else float(heights.min())
    penetration = stage.penetration or (bed - float(heights.min())) / cos * lone
    if not (stage.diameter or lone):
        raise InputError("the model has no piles; give the pile's diameter, thickness and penetration")
    if not lone:
        if not penetration:
            raise InputError("the model has no piles, so the stage must give this", "penetration")
        top = float(heights[layout.role == "leg"].max() if len(legs) else heights.max())
        parts = ((penetration + (top - bed) / cos, *_given_tube(bare, stage)),)
        return WholePile(parts, penetration, batter, soil, assumed_length=stage.length is None)
    segments, each = layout.segments, []
    middles = layout.points(segments.member, (segments.start + segments.end) / 2)
    for i in np.argsort(-middles @ (axis if axis @ bare.up > 1e-9 else -axis)):
        if not isinstance(tube := layout.sections[segments.section[i]], Tube):
            raise InputError("a pile must be made of tubes", "members", layout.member_names[segments.member[i]])
        each.append((float(segments.end[i] - segments.start[i]), tube, layout.materials[segments.section[i]]))
    return WholePile(tuple(each), max(penetration, 0.0), batter, soil)


def _given_tube(bare: Bare, stage: Driving, usual: str | None = None) -> tuple[Tube, Material]:
    materials = bare.whole.materials
    name = stage.material or usual or ("steel" if "steel" in materials else next(iter(materials)))
    if name not in materials:
        raise InputError(unknown("material", name, materials), "material")
    return Tube(stage.diameter or 0.0, stage.thickness or 0.0, name), materials[name]


def _as_given(bare: Bare, stage: Driving, pile: WholePile) -> WholePile:
    """With what the stage says in place of the model's. The pile is lengthened or cut at its head."""
    if stage.soil is not None and stage.soil not in bare.whole.soils:
        raise InputError(unknown("soil", stage.soil, bare.whole.soils), "soil")
    soil = bare.whole.soils[stage.soil] if stage.soil else pile.soil
    soil = replace(soil, scour=0.0) if soil and stage.shaft_resistance is None else None
    penetration, batter = stage.penetration or pile.penetration, pile.batter if stage.batter is None else stage.batter
    length = stage.length or pile.length + penetration - (pile.penetration or penetration)
    if penetration > length + 1e-6:
        raise InputError(f"the pile is only {length:.4g} m long", "penetration")
    if (stage.free_length or 0.0) > length + 1e-6:
        raise InputError(f"the pile is only {length:.4g} m long", "free_length")
    if soil and penetration / np.hypot(1, batter) > known_depth(soil) + 1e-6:
        raise InputError(f"the soil is described only to {known_depth(soil):.4g} m", "penetration")
    if stage.diameter:
        parts = [(length, *_given_tube(bare, stage, pile.parts[0][1].material))]
        return WholePile(tuple(parts), penetration, batter, soil, assumed_length=pile.assumed_length)
    lengths = np.diff(np.maximum(pile.bottoms + length - pile.length, 0.0), prepend=0.0)
    kept = np.flatnonzero(lengths > 1e-6)
    parts = [(round(float(lengths[i]), 6), *pile.parts[i][1:]) for i in kept]
    factors = tuple(pile.friction_factors[i] for i in kept) if pile.friction_factors else ()
    return WholePile(tuple(parts), penetration, batter, soil, factors, pile.end_area)

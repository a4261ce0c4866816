"""Writing the psiinp file. Each pile's soil becomes tables of its curves at close depths."""

from collections.abc import Callable

import numpy as np

from jacket.arrays import Floats, subdivide
from jacket.formats.sacs.writing.output import Output
from jacket.geometry.layout import lay_out
from jacket.model.model import Model
from jacket.model.piles import Soil
from jacket.piles import soil_profile as ground
from jacket.piles.capacity import capacity
from jacket.piles.groups import find_groups
from jacket.piles.placement import PlacedPile, place_piles

MOST_POINTS, STEP = 30, 0.005  # in one curve; m between the curves on the two sides of a layer's edge


def psiinp_text(deck: Output, model: Model) -> str | None:
    placed = place_piles(lay_out(model))
    if not placed:
        return None
    out, joints = Output(deck.units, losses=deck.losses), deck.names["joint"]
    out.card("PSIOPT", up="+Z", units="ENG" if out.units == "EN" else out.units, density=placed[0].materials[0].density)
    _write_selection(out, model.checks.pile_cases, deck.names["case"])
    _tell_losses(out, placed, model.options.pile_groups)
    kinds = [(pile.pile, round(pile.head_depth, 4), round(pile.down[2], 6)) for pile in placed]
    examples = {f"P{n}": placed[kinds.index(kind)] for n, kind in enumerate(dict.fromkeys(kinds), start=1)}
    out.lines.append("PLGRUP")
    for name, pile in examples.items():
        ultimate, tip = capacity(pile, pile.length, 0.0, 0.0), _tip(pile)
        area = (ultimate.compression - ultimate.outside)[-1] / (tip[1].max() or 1.0)
        factors = pile.pile.friction_factors or [None] * len(pile.tubes)
        for tube, steel, length, factor in zip(
            pile.tubes, pile.materials, np.diff(pile.bottoms, prepend=0.0), factors, strict=True
        ):
            fields = {
                "diameter": tube.diameter,
                "wall": tube.thickness,
                "E": steel.E,
                "G": steel.G,
                "yield": steel.yield_stress,
            }
            out.card("PLGRUP", name=name, length=length, factor=factor, end_area=area or None, **fields)
    out.lines.append("PILE")
    for pile, kind in zip(placed, kinds, strict=True):
        name = list(examples)[list(dict.fromkeys(kinds)).index(kind)]
        out.card("PILE", head=joints[pile.joint], group=name, direction=(-pile.down).round(9).tolist(), soil=name)
    out.lines.append("SOIL")
    for name, pile in examples.items():
        _write_soil(out, name, pile)
    out.lose("soils become tables down to each pile's tip, which say nothing of any deeper penetration")
    return "\n".join([*out.lines, "END\n"])


def _tell_losses(out: Output, placed: list[PlacedPile], rule: str) -> None:
    for pile, close in zip(placed, find_groups(placed, rule).close, strict=True):
        if pile.pile.sleeve:
            out.lose("a pile's grouted sleeve is no longer checked", pile.joint)
        if pile.pile.p_multiplier not in (None, 1):
            out.lose("a pile loses its p_multiplier, so its p-y curves have their full strength", pile.joint)
        if close.any() and rule != "none":
            out.lose("close piles lose their group effects", pile.joint)


def _write_selection(out: Output, cases: tuple[str, ...] | None, names: dict[str, str]) -> None:
    if cases and set(cases) <= names.keys():
        out.listing("LCSEL/PSI", {"cases": [names[case] for case in cases]}, use="IN")
    elif cases:  # a swept case goes by other names in the deck
        out.lose("the choice of cases for the pile checks is not kept, so the piles are checked in all")


def _tip(pile: PlacedPile) -> Floats:
    return ground.q_z(pile.soil, float(pile.depth(np.array(pile.length))) - 1e-6, pile.tubes[-1].diameter)


def _write_soil(out: Output, name: str, pile: PlacedPile) -> None:
    starts, ends = pile.pieces(pile.length)
    piece, start, _ = subdivide(starts, ends, np.maximum(0.5 * pile.tubes[0].diameter, 0.1 * starts))
    first = np.diff(piece, prepend=-1) > 0
    along = np.sort(np.concatenate([start + STEP * (first & (start > 0)), ends - STEP])).clip(0, pile.length)
    below_head = (-pile.down[2] * along).round(3)

    def curves(of: Callable[[Soil, float, float], Floats]) -> list[Floats]:
        return [
            of(pile.soil, pile.head_depth + depth, D) for depth, D in zip(below_head, pile.sizes(along)[0], strict=True)
        ]

    for table, strata in (("TZAXIAL", curves(ground.t_z)), ("BEARING", [_tip(pile)]), ("LATERAL", curves(ground.p_y))):
        lateral = table == "LATERAL"
        if lateral and pile.pile.torsion_stiffness:
            out.card("SOIL/TORSION HEAD", table="TORSION", form="HEAD", spring=pile.pile.torsion_stiffness, name=name)
        out.card(
            "SOIL/LATERAL HEAD" if lateral else "SOIL/HEAD", table=table, form="HEAD", strata=len(strata), name=name
        )
        for depth, curve in zip(below_head, strata, strict=False):
            movement, resistance = curve[
                :, np.unique(np.linspace(0, curve.shape[1] - 1, MOST_POINTS).round().astype(int))
            ]
            factor = None if lateral else 1e-4  # keeps digits in the narrow fields, as real decks do
            out.card(
                "SOIL/P-Y SLOC" if lateral else "SOIL/SLOC",
                form="SLOC",
                symmetric="SM",
                points=len(movement),
                top=depth,
                factor=factor,
            )
            columns = {"resistance": (resistance / (factor or 1.0)).tolist(), "movement": movement.tolist()}
            out.listing("SOIL/P-Y" if lateral else "SOIL/T-Z", columns, form="P-Y" if lateral else "T-Z")

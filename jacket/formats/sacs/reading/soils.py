"""The SOIL cards of a psiinp: tables of points, and API strata."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, look_up
from jacket.formats.sacs.units_and_words import UNITS
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.piles import AxialCurve, LateralCurve, Layer, Soil

Stratum = tuple[Card, list[Card]]  # its SLOC card, and those with its points
TABLES = {"TZAXIAL": "t_z", "TZAPI": "t_z", "AXIAL": "t_z", "BEARING": "q_z", "LATERAL": "p_y", "TORSION": "torsion"}
AXIAL_HEAD = "SOIL AXIAL HEAD, which gives a head spring or adhesion in place of t-z curves, is not supported"
KSF = UNITS["EN"]["su"]
SLIVER, ENDLESS = 0.05, 1000.0  # m: a gap between API strata that is closed; the bottom of a last one that has none
WIDEST_GAP = 0.31  # m: as a log leaves when it lists 0 to 10 ft and then 11 to 20; closed with a warning


class Sand(NamedTuple):
    """What blank fields mean (PSI manual)."""

    wall_angle: float
    friction_limit: float
    nq: float
    bearing_limit: float
    friction_angle: float


SANDS = {
    "GRAV": Sand(35, 2.4 * KSF, 50, 250 * KSF, 40),
    "SAND": Sand(30, 2.0 * KSF, 40, 200 * KSF, 35),
    "SLSN": Sand(25, 1.7 * KSF, 20, 100 * KSF, 30),
    "SNSL": Sand(20, 1.4 * KSF, 12, 60 * KSF, 25),
    "SILT": Sand(15, 1.0 * KSF, 8, 40 * KSF, 20),
}


def read_soils(deck: Deck) -> dict[str, float | None]:
    """Returns the torsion springs, by soil."""
    fields: dict[str, dict[str, Any]] = {}
    torsion, firsts = {}, dict[tuple[str, str], Card]()
    for head, strata in _tables(deck):
        key, soil = look_up(head, "table", head["table"], "soil table", TABLES), fields.setdefault(head["name"], {})
        soil.setdefault("card", head)
        is_api = bool(strata) and "API" in strata[0][0].kind
        if head["table"] == "AXIAL":
            if not is_api:
                raise head.error(f"{AXIAL_HEAD}; give t-z curves under TZAXIAL HEAD or API strata under TZAPI HEAD")
            deck.skip(head, f"{AXIAL_HEAD}; TZAPI HEAD makes t-z curves of the same strata", "table")
        if (first := firsts.setdefault((head["name"], key), head)) is not head:
            deck.skip(head, f"a second table of this kind for this soil; the first is at {first.where}")
        elif len({card.kind for card, _ in strata}) > 1:
            raise head.error("its strata must be all API strata of one kind, or all tables of points")
        elif key == "torsion":
            torsion[head["name"]] = head["spring"] or None
            deck.assume(head, "a pile's torsion spring is read in the deck's moment unit per radian")
            if strata:
                deck.skip(strata[0][0], "strata for torsion; only a spring at the head is supported")
        elif head["strata"] and head["strata"] != len(strata):
            raise head.error(f"says {head['strata']} strata, but {len(strata)} follow", "strata")
        elif is_api:
            soil["layers" if key == "p_y" else "axial_layers"] = _layers(deck, head, strata)
        else:
            soil[key] = _curves(deck, head, strata)
        if key == "p_y" and first is head:
            soil |= {"diameter": head["diameter"] or None, "scale_y": deck.flag(head, "scale_y", "YEXP")}
    for name, soil in fields.items():
        card = soil.pop("card")
        if "layers" in soil and not {"axial_layers", "t_z"} & soil.keys():
            raise card.error(f"soil {name} has no axial table")
        with blamed_on(card):
            deck.builder.add("soils", name, Soil(**soil), card.where)
    return torsion


def _tables(deck: Deck) -> list[tuple[Card, list[Stratum]]]:
    """Each HEAD card with its strata."""
    tables: list[tuple[Card, list[Stratum]]] = []
    for card in deck.cards["SOIL"]:
        if card.kind.endswith("HEAD"):
            tables.append((card, []))
        elif not tables or (card.kind in ("SOIL/T-Z", "SOIL/P-Y") and not tables[-1][1]):
            raise card.error("must follow a HEAD card and, if it holds points, a SLOC card")
        elif card.kind in ("SOIL/T-Z", "SOIL/P-Y"):
            tables[-1][1][-1][1].append(card)
        else:
            tables[-1][1].append((card, []))
    return tables


def _tops(cards: list[Card]) -> list[float]:
    """A stratum with a bottom and no top starts where the one above it ends."""
    tops, above = [], 0.0
    for card in cards:
        tops.append(card["top"] or (above if card["bottom"] else 0.0))
        if 0 < card["bottom"] < tops[-1]:
            raise card.error("a stratum's bottom must not lie above its top", "bottom")
        above = max(tops[-1], card["bottom"])
    return tops


def _factor(card: Card) -> float:
    """On a stratum's resistance. The two fields of a p-y stratum multiply."""
    return (card["factor"] or 1.0) * (card.values.get("long_factor") or 1.0)


def _curves(deck: Deck, head: Card, strata: list[Stratum]) -> tuple[LateralCurve | AxialCurve, ...]:
    key, curves, above = TABLES[head["table"]], list[LateralCurve | AxialCurve](), head
    kinds = ("SOIL/P-Y SLOC", "SOIL/P-Y") if key == "p_y" else ("SOIL/SLOC", "SOIL/T-Z")
    for (place, cards), top in zip(strata, _tops([place for place, _ in strata]), strict=True):
        if place.kind != kinds[0] or {card.kind for card in cards} != {kinds[1]}:
            raise place.error(f"a stratum of a {head['table']} table needs its own kind of points after it")
        factors = head["movement_factor"] or 1.0, _factor(place) * (head.values.get("resistance_factor") or 1.0)
        points = _points(deck, place, cards, one_way=key == "q_z") * factors
        with blamed_on(place):
            curve = (LateralCurve if key == "p_y" else AxialCurve)(top, points.tolist() or ((1.0, 0.0),))
        if curves and above["bottom"] and top > curves[-1].depth + SLIVER:
            deck.assume(place, "across a gap between two strata, the curves above and below it are interpolated")
        above = place
        curves += [curve, replace(curve, depth=place["bottom"])] if place["bottom"] > top else [curve]
    if curves and key != "q_z" and curves[0].depth > SLIVER and any(force for _, force in curves[0].points):
        deck.assume(strata[0][0], "a soil's first curve lies below the pile head, and is taken to hold up to the head")
    return tuple(curves)


def _points(deck: Deck, place: Card, cards: list[Card], one_way: bool) -> np.ndarray:
    """Rows of movement and resistance, for movements above zero."""
    pairs = [
        pair
        for card in cards
        for pair in zip(card.given("movement"), card.given("resistance"), strict=True)
        if pair != (None, None)
    ]
    if place["points"] > 5 * len(cards) or place["points"] < len(pairs) * bool(place["points"]):
        raise place.error(f"says {place['points']} points, but {len(pairs)} follow", "points")
    points = np.nan_to_num(np.array(pairs, dtype=float).reshape(-1, 2))
    ahead, behind = points[points[:, 0] > 0], -points[points[:, 0] < 0][::-1]
    mirrored = behind.shape == ahead.shape and np.allclose(behind, ahead, rtol=1e-3, atol=0)
    if behind[:, 1].any() if one_way else len(behind) and not mirrored:
        deck.skip(place, "a curve that differs between its two directions", "symmetric")
    if not (deck.flag(place, "symmetric", "SM") or one_way or len(behind)):
        deck.assume(place, "a curve that is given for one direction, without SM, is used for both")
    if points[points[:, 0] == 0, 1].any():
        deck.assume(place, "a resistance at zero movement is left out, so that the curve starts from nothing")
    return ahead


def _layers(deck: Deck, head: Card, strata: list[Stratum]) -> tuple[Layer, ...]:
    cards, lateral = [card for card, _ in strata], head["table"] == "LATERAL"
    if head["table"] == "BEARING" or lateral != (cards[0].kind == "SOIL/API LAT") or any(more for _, more in strata):
        raise cards[0].error("API LAT strata belong under LATERAL HEAD and API AXL under TZAPI HEAD, with no points")
    layers, tops, above = list[Layer](), _tops(cards), 0.0
    for card, top, next_top in zip(cards, tops, [*tops[1:], ENDLESS], strict=True):
        if layers and SLIVER < top - above <= WIDEST_GAP:
            deck.assume(card, "a gap of up to a foot between API strata is given to the lower one")
        elif abs(top - above) > SLIVER:
            raise card.error("each stratum must start where the one before it ends, and the first at zero", "top")
        above = max(card["bottom"] or next_top, above + 1e-6)  # one of no thickness still ends an interpolation
        sand = deck.word(card, "type", {"CLAY": None, **SANDS}, None if card["type"][:2] == "CL" else SANDS["SAND"])
        fields = (_lateral if lateral else _axial)(deck, head, card, sand)
        # SACS holds a stratum's mid-depth p-y curve throughout. Friction and bearing follow the overburden.
        curve_at: Any = "top" if not card["bottom"] else "middle" if lateral else None
        with blamed_on(card):
            weight = card["density"] * STANDARD_GRAVITY
            layers.append(Layer(above, "sand" if sand else "clay", weight, curve_at=curve_at, **fields))
        if curve_at is None:
            deck.assume(
                card,
                "friction and bearing vary with depth within an API stratum, where SACS may hold those of its middle",
            )
    return tuple(layers)


def _lateral(deck: Deck, head: Card, card: Card, sand: Sand | None) -> dict[str, Any]:
    fields = {
        "cyclic": deck.word(card, "loading", {"S": False, "C": True}, False),
        "p_factor": _factor(card),
        "y_factor": head["movement_factor"] or 1.0,
    }
    dry = deck.word(card, "water_table", {"A": True, "B": False}, True)
    if sand is None:
        clay = {"strength": card["strength"], "j": card["j_or_modulus"] or 0.5}
        return fields | clay | {"strain50": card["strain_or_angle"] or 0.01}
    scale = UNITS[card.units]
    modulus = card["j_or_modulus"] * (1e-3 if card.units == "EN" else 1.0) * scale["F"] / scale["s"] ** 3  # EN: lb/in3
    if not modulus:
        stiffer = ", though without a B in column 24 SACS takes the stiffer one above the water table" * dry
        deck.assume(card, f"a sand with no initial modulus takes API's for sand under water{stiffer}")
    return fields | {"friction_angle": card["strain_or_angle"] or sand.friction_angle, "modulus": modulus or None}


def _axial(deck: Deck, head: Card, card: Card, sand: Sand | None) -> dict[str, Any]:
    stress, peak = UNITS[card.units]["su"], card["peak_movement"]
    if peak:
        deck.assume(card, "the movement at peak friction is read as a share of the diameter, or from 0.1 up in percent")
    fields = {
        "t_factor": head.values.get("resistance_factor") or 1.0,
        "z_factor": head.values.get("movement_factor") or 1.0,
        "peak_movement": peak / 100 if peak >= 0.1 else peak or None,
    }
    if sand is None:
        if card["bearing_limit"]:
            deck.skip(card, "a limit on the end bearing of clay", "bearing_limit")
        return fields | {"strength": card["strength_or_k"] * stress, "residual": card["residual_or_limit"] or 0.7}
    return fields | {
        "friction_angle": sand.friction_angle,  # a layer of sand must have one; the next four leave it no effect
        "beta": (card["strength_or_k"] or 1.0) * float(np.tan(np.radians(_wall_angle(card, sand)))),
        "nq": card["nq"] or sand.nq,
        "bearing_limit": card["bearing_limit"] or sand.bearing_limit,
        "friction_limit": card["residual_or_limit"] * stress or sand.friction_limit,
    }


def _wall_angle(card: Card, sand: Sand) -> float:
    if not 0 <= card["wall_angle"] <= 45:
        raise card.error("the angle of friction on the wall must lie between 0 and 45 degrees", "wall_angle")
    return card["wall_angle"] or sand.wall_angle

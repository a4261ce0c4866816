"""The psiinp file: PLGRUP, PILE and SOIL cards."""

from dataclasses import replace
from typing import Any

import numpy as np

from jacket.formats.sacs.cards import UNITS
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.deck import Deck, blamed_on, look_up
from jacket.formats.sacs.sections import KSI, default_density, material_name
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.foundation import AxialCurve, LateralCurve, Layer, Pile, Soil
from jacket.model.members import Segment
from jacket.model.sections import Material, Tube
from jacket.model.structure import Support

TABLES = {"TZAXIAL": "t_z", "BEARING": "q_z", "LATERAL": "p_y"}
Stratum = tuple[Card, list[Card]]  # its SLOC card, and those with its points


def read_piles(deck: Deck) -> None:
    heads = {card["name"]: card for card in deck.cards["JOINT"] if card["fixity"] == "PILEHD"}
    if not (deck.cards["PILE"] or deck.cards["PSIOPT"]):
        return
    deck.flag(deck.first("PSIOPT"), "up", "+Z")
    torsion = _read_soils(deck)
    for card in deck.cards["PILE"]:
        look_up(card, "head", card["head"], "PILEHD joint", heads)
        look_up(card, "soil", card["soil"], "soil", deck.draft.fields.get("soils", {}))
        if card["second_soil"] not in ("", card["soil"]):
            deck.skip(card, "a different soil for the second plane", "second_soil")
        if isinstance(deck.draft.fields["supports"][card["head"]], Support):
            deck.assume(card, "a pile replaces the ELASTI springs at its head")
        with blamed_on(card):
            deck.draft.fields["supports"][card["head"]] = Support(pile=_pile(deck, card, torsion.get(card["soil"])))
        deck.draft.origins["supports", card["head"]] = card.where
    for name in heads.keys() - {card["head"] for card in deck.cards["PILE"]}:
        deck.assume(heads[name], f"pile head {name} has no PILE card, and stays fixed")


def _pile(deck: Deck, card: Card, torsion: float | None) -> Pile:
    joints = deck.draft.fields["joints"]
    head, pieces = joints[card["head"]], [one for one in deck.cards["PLGRUP"] if one["name"] == card["group"]]
    look_up(card, "group", card["group"], "pile group", {one["name"]: one for one in deck.cards["PLGRUP"]})
    direction = (
        np.subtract(look_up(card, "above", card["above"], "joint", joints), head)
        if card["above"]
        else np.array(card["direction"], dtype=float)
    )
    segments = []
    for i, piece in enumerate(pieces, start=1):
        if any(
            size and abs(size / own - 1) > 1e-3
            for size, own in zip(piece["in_soil"], (piece["diameter"] or 1, piece["wall"] or 1), strict=True)
        ):
            deck.skip(piece, "a size in the soil other than the pile's own", "in_soil")
        name = f"pile {piece['name']}.{i}"
        with blamed_on(piece):
            density = deck.first("PSIOPT")["density"] or default_density(deck)
            steel = Material(piece["E"] or 29000 * KSI, piece["G"] or 11600 * KSI, density, piece["yield"] or 36 * KSI)
            deck.draft.add(
                "sections", name, Tube(piece["diameter"], piece["wall"], material_name(deck, piece, steel)), piece.where
            )
            segments.append(Segment(name, piece["length"]))
    factors, soil = tuple(piece["factor"] or 1.0 for piece in pieces), deck.draft.fields["soils"][card["soil"]]
    # A blank area leaves the choice between plugged and unplugged to the soil, unless U or a table rules.
    area = pieces[-1]["end_area"] or None
    if area is None and (soil.q_z or pieces[-1]["unplugged"] == "U"):
        area = np.pi * pieces[-1]["wall"] * (pieces[-1]["diameter"] - pieces[-1]["wall"])
        deck.assume(pieces[-1], "with no end-bearing area given, the pile bears on its steel alone")
    return Pile(
        penetration=sum(piece["length"] for piece in pieces),
        soil=card["soil"],
        segments=tuple(segments),
        direction=tuple(direction) if direction.any() else (0, 0, 1),
        mudline=head[2],  # SACS measures the soil from each pile's head
        end_area=area,
        friction_factors=factors if set(factors) != {1.0} else (),
        torsion_stiffness=torsion,
    )


def _read_soils(deck: Deck) -> dict[str, float | None]:
    """Returns the torsion springs, by soil."""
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

    fields: dict[str, dict[str, Any]] = {}
    torsion, firsts = {}, dict[tuple[str, str], Card]()
    for head, strata in tables:
        soil = fields.setdefault(head["name"], {"card": head})
        if (first := firsts.setdefault((head["name"], head["table"]), head)) is not head:
            deck.skip(head, f"a second table of this kind for this soil; the first is at {first.where}")
        elif len({card.kind for card, _ in strata}) > 1:
            raise head.error("its strata must be all API strata of one kind, or all tables of points")
        elif head.kind == "SOIL/TORSION HEAD":
            torsion[head["name"]] = head["spring"] or None
            deck.assume(head, "a pile's torsion spring is read in the deck's moment unit per radian")
        elif head["strata"] and head["strata"] != len(strata):
            raise head.error(f"says {head['strata']} strata, but {len(strata)} follow", "strata")
        elif strata and "API" in strata[0][0].kind:
            key = "layers" if "LAT" in strata[0][0].kind else "axial_layers"
            soil[key] = _layers(deck, [card for card, _ in strata])
        else:
            soil |= _table(deck, head, strata)
    for name, soil in fields.items():
        card = soil.pop("card")
        if "layers" in soil and not {"axial_layers", "t_z"} & soil.keys():
            raise card.error(f"soil {name} has no axial table")
        with blamed_on(card):
            deck.draft.add("soils", name, Soil(**soil), card.where)
    return torsion


def _table(deck: Deck, head: Card, strata: list[Stratum]) -> dict[str, Any]:
    key = look_up(head, "table", head["table"], "soil table", TABLES)
    curves = []
    for place, cards in strata:
        if place.kind != ("SOIL/P-Y SLOC" if key == "p_y" else "SOIL/SLOC") or {c.kind for c in cards} != {
            "SOIL/P-Y" if key == "p_y" else "SOIL/T-Z"
        }:
            raise place.error(f"a stratum of a {head['table']} table needs its own kind of points after it")
        factor = (place.values.get("long_factor") or place["factor"] or 1.0) * (
            head.values.get("resistance_factor") or 1.0
        )
        pairs = [
            pair
            for card in cards
            for pair in zip(card.given("movement"), card.given("resistance"), strict=True)
            if pair != (None, None)
        ]
        if place["points"] > 5 * len(cards) or place["points"] < len(pairs) * bool(place["points"]):
            raise place.error(f"says {place['points']} points, but {len(pairs)} follow", "points")
        points = np.nan_to_num(np.array(pairs, dtype=float).reshape(-1, 2)) * [head["movement_factor"] or 1.0, factor]
        ahead, behind = points[points[:, 0] > 0], -points[points[:, 0] < 0][::-1]
        mirrored = behind.shape == ahead.shape and np.allclose(behind, ahead, rtol=1e-3, atol=0)
        if (len(behind) and not mirrored) if key != "q_z" else behind[:, 1].any():
            deck.skip(place, "a curve that differs between its two directions", "symmetric")
        with blamed_on(place):
            curve = (LateralCurve if key == "p_y" else AxialCurve)(place["top"], ahead.tolist() or ((1.0, 0.0),))
        curves += [curve, replace(curve, depth=place["bottom"])] if place["bottom"] > place["top"] else [curve]
    scaling = (
        {"diameter": head["diameter"] or None, "scale_y": deck.flag(head, "scale_y", "YEXP")} if key == "p_y" else {}
    )
    return {key: tuple(curves), **scaling}


def _layers(deck: Deck, cards: list[Card]) -> tuple[Layer, ...]:
    layers, top = [], 0.0
    for card in cards:
        if abs(card["top"] - top) > 0.01:
            raise card.error("each stratum must start where the one before it ends, and the first at zero", "top")
        fields: dict[str, Any] = {"bottom": card["bottom"], "submerged_weight": card["density"] * STANDARD_GRAVITY}
        is_clay, scale, top = card["type"] == "CLAY", UNITS[card.units], card["bottom"]
        deck.word(card, "type", dict.fromkeys(("CLAY", "SAND")))
        if "LAT" in card.kind:
            fields |= {
                "cyclic": deck.word(card, "loading", {"S": False, "C": True}, False),
                "p_factor": card["factor"] or 1.0,
            }
            modulus = (
                card["j"] * (1e-3 if card.units == "EN" else 1.0) * scale["F"] / scale["s"] ** 3
            )  # lb/in3, or force/cm3
            clay = {"strength": card["strength"], "j": card["j"] or 0.5, "strain50": card["strain"] or 0.01}
            fields |= clay if is_clay else {"friction_angle": card["strain"], "modulus": modulus or None}
        elif is_clay:
            fields |= {"strength": card["first"] * scale["su"], "residual": card["last"] or 0.7}
        else:  # the angle is that of the wall's friction
            fields |= {
                "friction_angle": card["angle"] + 5,
                "beta": (card["first"] or 1.0) * np.tan(np.radians(card["angle"])),
            }
            fields |= {
                "nq": card["nq"] or None,
                "bearing_limit": card["bearing_limit"] or None,
                "friction_limit": card["last"] * scale["su"] or None,
            }
        with blamed_on(card):
            layers.append(Layer(kind="clay" if is_clay else "sand", **fields))
    return tuple(layers)


def select_pile_cases(deck: Deck) -> None:
    """The cases that the pile file's LCSEL cards choose for the pile checks."""

"""PGRUP, PGROV and PLATE cards."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.errors import gathered
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.reading.sections import KSI, find_sections, material_name
from jacket.formats.sacs.units_and_words import PCF
from jacket.model.plates import DIRECTIONS, Plate, Stiffener
from jacket.model.sections import Material, Section

DEFAULTS = {"thickness": 0.0, "E": 29000 * KSI, "poisson": 0.3, "yield": 36 * KSI, "density": 490 * PCF}
SIDES = {"T": "top", "B": "bottom", "S": "both"}
SMEARING = (
    "how SACS smears plate stiffeners is not known; here they stretch, bend and twist with the plate along their own "
    "direction, and the joints lie in the neutral surface, or with Z in column 10 in the plating; plate groups"
)


def read_plates(deck: Deck, catalogue: Mapping[str, Section]) -> dict[str, list[int]]:
    """Returns, for each plate, the order round its edge of the joints as they were listed."""
    groups, joints = _groups(deck), deck.builder.fields.get("joints", {})
    stiffeners, sections = _stiffeners(deck, catalogue)
    overrides = _overrides(deck, groups)
    orders: dict[str, list[int]] = {}
    group, values = Card("PGRUP", "", "EN", {}), DEFAULTS
    for card in deck.cards["PLATE"]:
        if card["group"] or card["thickness"]:  # with neither, the plate before sets its properties
            group = (
                look_up(card, "group", card["group"], "plate group", groups)
                if card["group"]
                else Card("PGRUP", "", "EN", {})
            )
            values = {key: group[key] or default for key, default in DEFAULTS.items()}
        values = {key: card[key] or value for key, value in values.items()}
        if values["poisson"] < 0:
            raise (card if card["poisson"] else group).error("Poisson's ratio must not be negative", "poisson")
        names = card.names("joints")
        xyz = np.array([look_up(card, "joints", name, "joint", joints) for name in names], dtype=float)
        axes = _axes(card, xyz)
        offsets = np.array([more["offsets"] for more in followers(card, "PLATE  OFFSETS")], dtype=float).reshape(-1, 3)
        if card["offsets"] > 2 or len(offsets) != 4 * (card["offsets"] > 0):
            raise card.error("1 or 2 here and two PLATE  OFFSETS cards go together", "offsets")
        offsets = offsets[: len(names)] if len(offsets) else np.zeros_like(xyz)
        offsets = (offsets @ axes if card["offsets"] == 2 else offsets) + group["offset"] * axes[2]
        flat = (xyz - xyz.mean(axis=0)) @ axes[:2].T
        bearing = np.arctan2(flat[:, 1], flat[:, 0])
        order = np.argsort((bearing - bearing[0]) % (2 * np.pi)).tolist()  # decks list some plates in a zigzag

        name = card["name"] if card["name"] and card["name"] not in orders else f"{card['name']}#{len(orders) + 1}"
        with blamed_on(card):
            material = Material(
                values["E"], values["E"] / (2 + 2 * values["poisson"]), values["density"], values["yield"]
            )
            steel = material_name(deck, card, material)
            sets = [_on_plate(one, steel, flat[order[1]] - flat[0]) for one in stiffeners.get(group["name"], ())]
            for one, placed in zip(stiffeners.get(group["name"], ()), sets, strict=True):
                if placed.section not in deck.builder.fields.get("sections", ()):
                    section = replace(sections[one.section], material=steel)
                    deck.builder.add("sections", placed.section, section, group.where)
            plate = Plate(
                tuple(names[i] for i in order),
                values["thickness"],
                steel,
                card["group"] or None,
                offsets[order].tolist() if offsets.any() else (),
                membrane=deck.word(group, "type", {"I": False, "M": True}, False),
                stiffeners=tuple(sets),
                eccentric=deck.flag(group, "automatic_offset", "Z") or not sets,
                check=not deck.word(card, "skip", {"SK": True, "RP": False}, False),
                **overrides.get(group["name"], {}),
            )
        deck.builder.add("plates", name, plate, card.where)
        orders[name] = order
    return orders


def _groups(deck: Deck) -> dict[str, Card]:
    """The first card of each name; the others may only add stiffeners."""
    groups: dict[str, Card] = {}
    for card in deck.cards["PGRUP"]:
        first = groups.setdefault(card["name"], card)
        for key in (*DEFAULTS, "type", "offset", "automatic_offset"):
            if card[key] and card[key] != (first[key] or (DEFAULTS | {"type": "I"}).get(key)):
                deck.skip(card, f"already defined differently at {first.where}", key)
        if card["automatic_offset"] == "Z" and not first.names("stiffener_section"):
            deck.assume(card, "the automatic offset of a plate group is taken to move only a stiffened plate")
    return groups


def _stiffeners(deck: Deck, catalogue: Mapping[str, Section]) -> tuple[dict[str, list[Stiffener]], dict[str, Section]]:
    """The sets of each group in use, and their sections."""
    in_use = {card["group"] for card in deck.cards["PLATE"]}
    cards = deck.cards["PGRUP"]
    named = {name: card for card in cards if card["name"] in in_use for name in card.names("stiffener_section")}
    sections, missing = find_sections(deck, named, catalogue)
    for name, choices in missing.items():
        deck.skip(named[name], f"stiffeners of {choices}, which has no SECT card and fits no one built-in shape")
    found: dict[str, list[Stiffener]] = {}
    for card in cards:
        columns = (card[f"stiffener_{key}"] for key in ("section", "spacing", "direction", "side"))
        for section, spacing, direction, side in zip(*columns, strict=True):
            if not (section or spacing):
                continue
            if not (section and spacing > 0 and direction in ("X", "Y") and side in SIDES):
                deck.skip(card, "stiffeners that lack a section, a spacing, a direction (X, Y) or a side (T, B, S)")
            elif section in sections and card["name"] in in_use:
                words: list[Any] = [direction.lower(), SIDES[side]]
                found.setdefault(card["name"], []).append(Stiffener(section, spacing, *words))
    if found:
        deck.builder.warnings.append(gathered(SMEARING, found))
    return found, sections


def _on_plate(stiffener: Stiffener, material: str, first_edge: Floats) -> Stiffener:
    """Of the plate's steel. Where the card's first two joints are a diagonal, its x is not the first edge."""
    turn, direction = np.degrees(np.arctan2(first_edge[1], first_edge[0])), stiffener.direction
    if abs(turn) > 1e-6:
        direction = DIRECTIONS[str(direction)] - turn
    return replace(stiffener, section=f"{stiffener.section}.{material}", direction=direction)


def _overrides(deck: Deck, groups: Mapping[str, Card]) -> dict[str, dict[str, Any]]:
    """PGROV, as the fields of each group's plates."""
    found: dict[str, dict[str, Any]] = {}
    for card in deck.cards["PGROV"]:
        if card.values:  # alone on its line, the word only opens the set
            look_up(card, "group", card["group"], "plate group", groups)
            fields = {"load_thickness": card["thickness"] or None, "density": card["density"] or None}
            if found.setdefault(card["group"], fields) != fields:
                deck.skip(card, "a second, different override of one plate group")
            deck.assume(card, "PGROV cards apply to every load case, wherever they stand")
    return found


def _axes(card: Card, xyz: Floats) -> Floats:
    """x from the first joint to the second, and y towards the third."""
    if len(xyz) < 3 or np.linalg.norm(z := np.cross(xyz[1] - xyz[0], xyz[2] - xyz[0])) < 1e-12:
        raise card.error("a plate needs three joints that are not on one line", "joints")
    x = xyz[1] - xyz[0]
    return np.array([axis / np.linalg.norm(axis) for axis in (x, np.cross(z, x), z)])

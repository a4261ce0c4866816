"""PGRUP and PLATE cards."""

from collections.abc import Mapping

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sacs.cards import PCF
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.sections import KSI, material_name
from jacket.model.plates import Plate
from jacket.model.sections import Material, Section

DEFAULTS = {"thickness": 0.0, "E": 29000 * KSI, "poisson": 0.3, "yield": 36 * KSI, "density": 490 * PCF}


def read_plates(deck: Deck, catalogue: Mapping[str, Section]) -> dict[str, list[int]]:
    """Returns, for each plate, the order round its edge of the joints as they were listed."""
    groups, joints = {card["name"]: card for card in deck.cards["PGRUP"]}, deck.draft.fields.get("joints", {})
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
        names = card.names("joints")
        xyz = np.array([look_up(card, "joints", name, "joint", joints) for name in names], dtype=float)
        axes = _axes(card, xyz)
        offsets = np.array([more["offsets"] for more in followers(card, "PLATE  OFFSETS")], dtype=float).reshape(-1, 3)
        if len(offsets) != 4 * (card["offsets"] > 0):
            raise card.error("1 or 2 here and two PLATE  OFFSETS cards go together", "offsets")
        offsets = offsets[: len(names)] if len(offsets) else np.zeros_like(xyz)
        offsets = (offsets @ axes if card["offsets"] == 2 else offsets) + group["offset"] * axes[2]
        flat = (xyz - xyz.mean(axis=0)) @ axes[:2].T
        bearing = np.arctan2(flat[:, 1], flat[:, 0])
        order = np.argsort((bearing - bearing[0]) % (2 * np.pi)).tolist()  # decks list some plates in a zigzag

        name = card["name"] if card["name"] and card["name"] not in orders else f"{card['name']}#{len(orders) + 1}"
        with blamed_on(card):
            material = Material(
                values["E"], values["E"] / (2 + 2 * abs(values["poisson"])), values["density"], values["yield"]
            )
            plate = Plate(
                tuple(names[i] for i in order),
                values["thickness"],
                material_name(deck, card, material),
                card["group"] or None,
                offsets[order].tolist() if offsets.any() else (),
                membrane=deck.word(group, "type", {"I": False, "M": True}, False),
            )
        deck.draft.add("plates", name, plate, card.where)
        orders[name] = order
    return orders


def _axes(card: Card, xyz: Floats) -> Floats:
    """x from the first joint to the second, and y towards the third."""
    if len(xyz) < 3 or np.linalg.norm(z := np.cross(xyz[1] - xyz[0], xyz[2] - xyz[0])) < 1e-12:
        raise card.error("a plate needs three joints that are not on one line", "joints")
    x = xyz[1] - xyz[0]
    return np.array([axis / np.linalg.norm(axis) for axis in (x, np.cross(z, x), z)])

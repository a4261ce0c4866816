"""JOINT cards: positions, supports, springs and imposed movements."""

import math

import numpy as np

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, look_up
from jacket.model.supports import Support

EVERY_CASE = ("", "ALL")
FIXITY_WORDS = {"PINNED": "111000", "FIXED": "111111", "PILEHD": "111111"}


def read_joints(deck: Deck) -> None:
    held = {}
    for card in deck.cards["JOINT"]:
        if not card["name"]:
            raise card.error("a joint needs a name", "name")
        xyz = tuple(round(whole + part, 12) + 0.0 for whole, part in zip(card["xyz"], card["plus"], strict=True))
        deck.builder.add("joints", card["name"], xyz, card.where)
        flags = FIXITY_WORDS.get(card["fixity"].strip(), card["fixity"])
        if flags.strip(" 012F"):
            raise card.error(f"{flags.strip()!r} is not six flags, PINNED, FIXED or PILEHD", "fixity")
        if "1" in flags or "F" in flags:  # a 2 only marks a freedom for dynamics
            held[card["name"]] = card, "".join("1" if flag in "1F" else "0" for flag in flags)

    springs = {card["name"]: card for card in deck.cards["JOINT/ELASTI"]}
    for name, card in springs.items():
        look_up(card, "name", name, "supported joint", held)
    for name, (card, flags) in held.items():
        deck.builder.add(
            "supports", name, _sprung(deck, springs[name], flags) if name in springs else flags, card.where
        )


def _sprung(deck: Deck, card: Card, flags: str) -> Support:
    joints, rates = deck.builder.fields["joints"], (*card["rates"], *card["turning"])
    if any(rate and flag == "0" for rate, flag in zip(rates, flags, strict=True)):
        raise card.error("each sprung direction must be 1 on the joint's own card")
    held = "".join("0" if rate else flag for rate, flag in zip(rates, flags, strict=True))
    towards = [
        np.subtract(look_up(card, "axes", name, "joint", joints), joints[card["name"]]) for name in card.names("axes")
    ]
    if towards and (len(towards) == 1 or {held[:3], held[3:]} - {"000", "111"}):
        deck.skip(card, "turned springs need two joints, and cannot be mixed with held directions", "axes")
        towards = []
    with blamed_on(card):
        return Support(held, rates, tuple(towards) or None)


def movements(deck: Deck, case: str, factor: float) -> dict[str, tuple[float, ...]]:
    found: dict[str, tuple[float, ...]] = {}
    for card in deck.cards["JOINT/PERSET"]:
        if card["case"] in (*EVERY_CASE, case):
            look_up(card, "name", card["name"], "supported joint", deck.builder.fields.get("supports", {}))
            moved = factor * np.array([*card["moves"], *map(math.degrees, card["turns"])])
            found[card["name"]] = tuple((moved + found.get(card["name"], 0.0)).tolist())
        if card["case"] in EVERY_CASE and deck.cards["LCOMB"]:
            deck.assume(card, "a movement for every load case is added once for each case of a combination")
    return found

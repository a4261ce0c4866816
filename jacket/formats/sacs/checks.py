"""What a deck says of the design check: its code, and each member's buckling lengths and rings."""

from typing import Any

from jacket.formats.sacs.cards import CODES, MOMENT_FACTORS, UNITS
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.deck import Deck, followers
from jacket.formats.sacs.sections import Group
from jacket.model.design import Checks
from jacket.model.sections import Cone, Tube


def member_design(deck: Deck, card: Card, group: Group, length: float) -> dict[str, Any]:
    first = group.pieces[0].card
    k = [value or 1.0 for value in first["k"]]
    fields: dict[str, Any] = {"check": first["class"] != 9 and card["skip"] != "SK"}
    if deck.flag(card, "lengths", "L") and any(card["k"]):
        fields["buckling_length"] = [value * UNITS[card.units]["L"] for value in card["k"]]
    else:
        k = [own or shared for own, shared in zip(card["k"], k, strict=True)]
    fields["k"] = k[0] if k[0] == k[1] else k
    unity = deck.first("OPTIONS")["amplification"] == "C"
    fields["moment_factor"] = 1.0 if unity else MOMENT_FACTORS.get(first["class"], 0.85)
    if isinstance(deck.draft.fields["sections"][group.pieces[0].section], Tube | Cone):
        fields["ring_spacing"] = (
            next((more["rings"] for more in followers(card, "MEMB2")), 0) or first["spacing"] or None
        )
    else:
        # A blank is the member's length, and must not follow a shorter buckling length.
        bracing = card["spacing"] or first["spacing"] or (length if "buckling_length" in fields else None)
        if bracing and first["bottom_flange"] == "B" and first["joint_thickness"] > bracing:
            deck.assume(first, "a design check takes the bottom flange's longer unbraced length for both flanges")
            bracing = first["joint_thickness"]
        fields["flange_bracing"] = bracing
    return fields


def read_checks(deck: Deck) -> Checks:
    card = deck.first("OPTIONS")
    asked = card["code"] or "UC"
    code: Any = CODES.get(asked) or {"I": "iso19902", "N": "norsok"}.get(asked[0], "api-wsd")
    for other in deck.cards["CODE"] + deck.cards["HYDRO"] + deck.cards["HYDRO2"]:
        deck.assume(other, "the factors on CODE and HYDRO cards are not read; a design check uses the code's own")
    if card["amplification"] == "M":
        deck.assume(card, "a design check keeps the moment amplification that this deck drops")
    return Checks(code, code_not_offered=None if asked in CODES else asked)

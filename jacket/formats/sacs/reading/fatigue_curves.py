"""The S-N curves of the ftginp: SACS's names for them, and the user's own on S-N and SN-USR cards."""

from typing import Any

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on
from jacket.model.weld_rules import UserCurve

CLASSES = dict.fromkeys(("WJT", "WJ1", "WJ2", "WJ3", "ITJ"), "wj") | {"NT": "dnv2014"}
CLASSES |= {"API": "api-x", "AXX": "api-x", "APP": "api-x-prime", "AXP": "api-x-prime"}
CLASSES |= {f"IS{name}": f"iso-{name.lower()}" for name in "BCDEFG"} | {"IF2": "iso-f2", "IW1": "iso-w"}
CLASSES |= {f"N{name}": f"dnv-{name.lower()}" for name in "B1 B2 C C1 C2 D E F F1 F3 G W1 W2 W3".split()}  # noqa: SIM905
CLASSES |= {"DB1": "dnv-b1", "DB2": "dnv-b2"}
IMPROVEMENTS = {"WJ1": "profiled", "WJ2": "ground", "WJ3": "peened"}
NO_LIMIT = "the S-N curve goes on below its endurance limit, so lives may be shorter than SACS's"


def user_curves(deck: Deck) -> dict[str, UserCurve]:
    curves = {}
    for name, cards in _by_name(deck).items():
        card = cards[0]
        points = [pair for one in cards for pair in zip(one["stresses"], one["cycles"], strict=True) if any(pair)]
        is_level = len(points) > 2 and points[-1][0] == points[-2][0]
        if is_level or card.values.get("endurance_limit"):
            deck.assume(card, NO_LIMIT)
        thickness = {}
        if card.values.get("wall") and card["exponent"]:
            thickness = {"reference_wall": card["wall"], "thickness_exponent": card["exponent"]}
        if thickness and deck.flag(card, "brace_wall", "B"):
            deck.assume(card, "each side of a weld takes the thickness effect of its own wall, not of the brace's")
        with blamed_on(card):
            curves[name] = UserCurve(tuple(points[: len(points) - is_level]), **thickness)
    return curves


def _by_name(deck: Deck) -> dict[str, list[Card]]:
    cards = {"USR": deck.cards["S-N/FTG"]} if deck.cards["S-N/FTG"] else {}
    for card in deck.cards["SN-USR/FTG"]:
        cards.setdefault(card["name"] or "USR", []).append(card)
    return cards


def curve_fields(deck: Deck, card: Card, name: str) -> dict[str, Any]:
    """What the name of a curve says of a weld. One that is not offered is replaced by API's WJ, as welded."""
    if not name:
        return {}
    if name in _by_name(deck):
        return {"curve": name, "improvement": "none"}
    if name not in CLASSES:
        what = "the user's S-N curve, and gives none" if name == "USR" else f"S-N curve {name}, which is not offered"
        deck.lack(card, f"{what}; API's WJ curve is used")
    elif CLASSES[name].startswith("api-x"):
        deck.assume(card, NO_LIMIT)
        if name in ("API", "APP"):
            deck.assume(card, f"curve {name} takes API's thickness effect, so thick walls last less long than in SACS")
    return {"curve": CLASSES.get(name, "wj"), "improvement": IMPROVEMENTS.get(name, "none")}

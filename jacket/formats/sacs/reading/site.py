"""The site: LDOPT, MGROV, CDM and AREA cards."""

from typing import Any

import numpy as np

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.units_and_words import AREA_KINDS, PCF
from jacket.model.environment import Coefficients, Growth, Morison, Site
from jacket.model.units import INCH
from jacket.model.wind import WindArea

# What SACS uses with no CDM cards, for clean and fouled members alike: diameter in inches, Cd, Cm.
OWN_TABLE = (
    (12, 0.610, 1.39),
    (24, 0.665, 1.40),
    (48, 0.720, 1.45),
    (72, 0.756, 1.60),
    (96, 0.781, 1.67),
    (120, 0.799, 1.71),
)


def read_site(deck: Deck) -> Site | None:
    """None if no card gives a water depth."""
    options = deck.first("LDOPT")
    deck.flag(options, "up", "+Z")
    in_cases = [
        card
        for case in deck.cards["LOADCN"]
        for kind in ("WAVE", "DEAD", "CURR", "GNTRF")
        for card in followers(case, kind)
    ]
    stating = [options, *in_cases, *deck.cards["MGROV"][:1]]
    mudline = next((card["mudline"] for card in stating if card["mudline"]), 0.0)
    for card in stating:
        if card["mudline"] and abs(card["mudline"] - mudline) > 2e-3 * abs(mudline):
            deck.skip(card, "a mudline other than the site's", "mudline")
    with_depth = next((card for card in stating if card.values.get("depth")), None)
    if with_depth is None:
        return None
    density = options["water_density"] or 64.2 * PCF
    with blamed_on(with_depth):
        site = Site(
            with_depth["depth"],
            density,
            growth=_growth(deck, mudline, density),
            coefficients=_coefficients(deck),
            still_water=round(mudline + with_depth["depth"], 9),
            added_mass=1.0,  # Dynpac's, whatever Cm is
        )
    deck.builder.origins["site",] = with_depth.where
    return site


def _growth(deck: Deck, mudline: float, water_density: float) -> tuple[Growth, ...]:
    bands, cards = [], deck.cards["MGROV"]
    for card, above in zip(cards, [*cards[1:], None], strict=False):
        top, thickness = card["top"], card["thickness"]
        if not top and above is None:  # the last point of a varying profile
            if thickness and (len(cards) == 1 or cards[-2]["top"]):
                deck.skip(card, "growth with no top, and no card after it", "top")
            continue
        if not top and above:
            top, thickness = above["bottom"], (above["thickness"], thickness)
        if top == card["bottom"]:
            continue
        with blamed_on(card):
            bands.append(
                Growth(
                    mudline + top,
                    mudline + card["bottom"],
                    thickness,
                    card["density"] or water_density,
                    card["cd"] or None,
                    card["cm"] or None,
                )
            )
    return tuple(bands)


def _coefficients(deck: Deck) -> Any:
    cards = deck.cards["CDM"]
    if not cards:
        return tuple(Morison(cd, cm, inches * INCH) for inches, cd, cm in OWN_TABLE)
    if any(card["option"] for card in cards):
        deck.flag(next(card for card in cards if card["option"]), "option", "AP")
        for card in cards:
            if any(card["clean"] + card["fouled"]):
                deck.skip(card, "coefficients in a set that also selects an option", "clean")
        return "api"
    clean, fouled = zip(*(_rows(deck, card) for card in cards), strict=True)
    with blamed_on(cards[0]):
        return Coefficients(clean, fouled)


def _rows(deck: Deck, card: Card) -> tuple[Morison, Morison]:
    inches, *columns = np.array(OWN_TABLE).T
    cd, cm = (float(np.interp(card["diameter"] / INCH, inches, column)) for column in columns)
    rows, values = [], [cd, 0.0, cm, 0.0]
    for key in ("clean", "fouled"):
        if None in card.given(key)[::2]:
            deck.assume(
                card, "a blank clean Cd or Cm takes SACS's own value, and a blank fouled one takes the clean value"
            )
        values = [last if given is None else given for given, last in zip(card.given(key), values, strict=True)]
        with blamed_on(card):
            rows.append(Morison(values[0], values[2], card["diameter"], values[1], values[3]))
    return rows[0], rows[1]


def _whole_areas(cards: list[Card]) -> list[tuple[Card, list[str]]]:
    """Each area with all its joints. A card of the same name with no area adds its joints to the one before."""
    whole: list[tuple[Card, list[str]]] = []
    for card in cards:
        if whole and card["name"] == whole[-1][0]["name"] and not any(card["area"]):
            whole[-1][1].extend(card.names("joints"))
        else:
            whole.append((card, card.names("joints")))
    return whole


def read_areas(deck: Deck) -> None:
    for i, (card, joints) in enumerate(_whole_areas(deck.cards["AREA"]), start=1):
        kind = deck.word(card, "type", AREA_KINDS, None if card["type"] else "flat")
        if kind is None:
            continue
        for joint in joints:
            look_up(card, "joints", joint, "joint", deck.builder.fields["joints"])
        with blamed_on(card):
            area = WindArea(
                card["area"],
                card["centre"],
                tuple(dict.fromkeys(joints)),
                kind,
                card["shape"] or 1.0,
                card["name"] or "always",
            )
        deck.builder.add("areas", f"{card['name']}#{i}", area, card.where)

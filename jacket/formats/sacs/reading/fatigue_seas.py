"""The ftginp's seas: an FTCASE for each direction, with its scatter diagram or its spectra."""

import math
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on
from jacket.model.environment import Wave

IN_A_CASE = {f"{word}/FTG" for word in ("SCATD", "SCWAV", "SCPER", "SCOFAC", "WSPEC", "WVFRF")}


class SeaState(NamedTuple):
    hs: float
    tp: float
    share: float  # of its direction's time
    gamma: float
    where: str


@dataclass
class Direction:
    card: Card
    cards: list[Card] = field(default_factory=list)
    heading: float = 0.0
    seas: list[SeaState] = field(default_factory=list)
    waves: list[Wave] = field(default_factory=list)


def read_directions(deck: Deck, in_seainp: dict[float, list[Wave]]) -> list[Direction]:
    """Unless they state their own, the cases take the seainp's headings in its order."""
    found, headings = _grouped(deck), list(in_seainp)
    in_order = not all("heading" in one.card.values for one in found)
    for i, one in enumerate(found):
        card = one.card
        if card["kind"] != "SPC" and (card["kind"] or not one.cards):
            deck.skip(card, "deterministic fatigue; give the counts of waves with --climate instead", "kind")
        if card["source"]:
            deck.skip(card, f"stresses from {card['source']}; only those of Seastate's waves are supported", "source")
        if min(card["share"], card["stress_factor"]) < 0:
            raise card.error("a share or a factor must not be negative")
        one.heading = card["heading"] % 360 if "heading" in card.values or i >= len(headings) else headings[i]
        one.seas = _seas(deck, one.cards)
        if deck.flag(card, "repeat", "RPT"):
            if not i:
                raise card.error("there is no earlier case to repeat", "repeat")
            one.seas = one.seas + found[i - 1].seas
        if card["kind"] == "SPC" and not one.seas:
            deck.skip(card, "a spectral case with no sea states")
        one.waves = _listed_waves(one.cards) or in_seainp.get(one.heading, [])
    if in_order and len(found) != len(headings):
        what = f"{len(found)} FTCASE cards for the {len(headings)} headings of the seainp's waves"
        deck.skip(found[0].card, f"{what}; give the fatigue seainp, or each case's direction in columns 50-56")
    return found


def _grouped(deck: Deck) -> list[Direction]:
    found = [Direction(card) for card in deck.cards["FTCASE/FTG"]]
    by_number, current, later = {one.card["number"]: one for one in found if one.card["number"]}, None, iter(found)
    for card in deck.cards["all"]:
        if card.kind == "FTCASE/FTG":
            current = next(later)
        elif card.kind in IN_A_CASE:
            number = card.values.get("case")
            own = current if current and number in (None, current.card["number"]) else by_number.get(number or "")
            if own is None:
                raise card.error(f"there is no FTCASE {number}" if number else "must follow an FTCASE card")
            own.cards.append(card)
    return found


def _listed_waves(cards: list[Card]) -> list[Wave]:
    waves = []
    for card in (card for card in cards if card.kind == "WVFRF/FTG"):
        with blamed_on(card):
            waves += [Wave(*pair, "airy") for pair in zip(card["heights"], card["periods"], strict=True) if any(pair)]
    return waves


def _seas(deck: Deck, cards: list[Card]) -> list[SeaState]:
    seas, diagrams = [], list[list[Card]]()
    for card in cards:
        if card.kind == "WSPEC/FTG":
            gamma, on_height = _spectrum(deck, card)
            seas.append(_sea(card, on_height * card["height"], card["period"], card["share"] or 1.0, gamma))
        elif card.kind == "SCATD/FTG":
            diagrams.append([card])
        elif card.kind != "WVFRF/FTG":
            if not diagrams:
                raise card.error("must follow a SCATD card")
            diagrams[-1].append(card)
    return seas + [sea for diagram in diagrams for sea in _scatter(deck, *diagram)]


def _scatter(deck: Deck, head: Card, *cards: Card) -> list[SeaState]:
    gamma, on_height = _spectrum(deck, head)
    to_peak = deck.word(head, "periods", {"D": 1.0, "S": 1.10, "Z": 1.404 - 0.068 * gamma + 0.005 * gamma**2}, 1.0)
    on_period, on_height = to_peak * (head["period_factor"] or 1.0), on_height * (head["height_factor"] or 1.0)
    blocks: list[list[Card]] = []
    for card in cards:
        if card.kind == "SCWAV/FTG":
            blocks.append([])
        elif not blocks:
            raise card.error("must follow an SCWAV card")
        blocks[-1].append(card)
    seas = []
    for columns, *rows in blocks:
        factors = next((one["factors"] for one in rows if one.kind == "SCOFAC/FTG"), [0.0] * 11)
        for row in (one for one in rows if one.kind == "SCPER/FTG"):
            for height, share, factor in zip(columns.given("heights"), row["shares"], factors, strict=True):
                if share and height is None:
                    raise row.error("a share lies in a column to which SCWAV gives no height", "shares")
                if share:
                    share *= (factor or 1.0) * (head["share_factor"] or 1.0)
                    seas.append(_sea(row, on_height * height, on_period * row["period"], share, gamma))
    total = sum(sea.share for sea in seas) if deck.flag(head, "normalise", "N") else 1.0
    return [sea._replace(share=sea.share / total) for sea in seas]


def _sea(card: Card, hs: float, tp: float, share: float, gamma: float) -> SeaState:
    if hs < 0 or share <= 0 or (hs and tp <= 0):
        raise card.error("a sea state needs a period above zero, and a height and a share that are not negative")
    return SeaState(hs, tp, share, gamma, card.where)


def _spectrum(deck: Deck, card: Card) -> tuple[float, float]:
    """JONSWAP's gamma, and the factor on Hs: SACS divides the spectrum by C, which need not keep its area."""
    name = card["spectrum"] or "PM"
    if name not in ("PM", "JS", "JG"):
        deck.skip(card, f"{name!r}; only PM, JS and JG are supported", "spectrum")
    if name not in ("JS", "JG"):
        return 1.0, 1.0
    gamma = card["gamma"] or 3.3
    if not 1 <= gamma <= 10 or card["scale"] < 0:
        raise card.error("gamma must lie between 1 and 10, and C above zero", "gamma")
    scale = 1 / (1 - 0.287 * math.log(gamma)) if name == "JG" else card["scale"] or 1.525
    on_height = math.sqrt(_peak_area(gamma) / scale)
    if abs(on_height - 1) > 0.01:
        deck.assume(card, f"as in SACS, C = {scale:.4g} with gamma = {gamma:g} multiplies each Hs by {on_height:.3f}")
    return gamma, on_height


@cache
def _peak_area(gamma: float) -> float:
    """The area of Pierson and Moskowitz's spectrum with JONSWAP's peak on it, over that without."""
    x = np.linspace(0.4, 2.5, 2101)  # frequency over the peak's
    peak = gamma ** np.exp(-((x - 1) ** 2) / (2 * np.where(x < 1, 0.07, 0.09) ** 2))
    return 1 + float(np.trapezoid(5 * x**-5 * np.exp(-1.25 * x**-4) * (peak - 1), x))

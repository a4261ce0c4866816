"""WAVE, CURR and WIND cards."""

import math
from dataclasses import replace
from typing import Any

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.units_and_words import AIR_DENSITY, KEEPS, KNOT, MPH, STRETCHINGS, THEORIES, UNITS
from jacket.loads.water import wave_at
from jacket.model.environment import Blockage, Current, Sea, Site, Wave
from jacket.model.units import FOOT
from jacket.model.wind import Wind

PROFILES: dict[str, Any] = {f"AP{n:02}": 1 / n for n in range(7, 14)} | {"21AP": "api"}


def repeat_wave(deck: Deck, case: Card, previous: Card | None) -> None:
    """Write out a REPT card as the wave of the previous case. A STRE wave brings its current with it."""
    waves = followers(case, "WAVE")
    if not (waves and waves[0]["theory"] == "REPT"):
        return
    if previous is None:
        raise waves[0].error("there is no earlier wave to repeat", "theory")
    card, source = waves[0], followers(previous, "WAVE")[0]
    waves[0] = replace(card, values=source.values | card.values | {"theory": source["theory"]})
    currents = followers(previous, "CURR")
    if source["theory"] == "STRE" and currents and not followers(case, "CURR"):
        turn = waves[0]["heading"] - source["heading"]
        case.values["CURR"] = [
            replace(one, values=one.values | {"heading": one["heading"] + turn})
            if i == 0 or "heading" in one.values
            else one
            for i, one in enumerate(currents)
        ]
        if turn:
            deck.assume(card, "the current of a repeated STRE wave turns with it to the new heading")


def read_sea(deck: Deck, case: Card, site: Site | None) -> Sea | None:
    waves, currents = followers(case, "WAVE"), followers(case, "CURR")
    if not (waves or currents):
        return None
    if site is None:
        raise (waves or currents)[0].error("no water depth is given, here or on an LDOPT card")
    for card in waves[1:]:
        deck.skip(card, "a second wave in one load case")
    depth = (waves[0]["depth"] if waves else 0) or site.depth
    fields = _current(deck, currents, site, depth) if currents else {}
    if not waves:
        return Sea(**fields)
    card = waves[0]
    with blamed_on(card):
        return _with_wave(deck, card, site, fields | {"tide": depth - site.depth})


def _current(deck: Deck, cards: list[Card], site: Site, depth: float) -> dict[str, Any]:
    first = cards[0]
    speed_unit = deck.word(first, "unit", {"FPS": FOOT}, KNOT if first.units == "EN" else 1.0)
    height_unit = depth / 100 / UNITS[first.units]["L"] if deck.flag(first, "percent", "WDP") else 1.0
    headings = [first["heading"]]
    for card in cards[1:]:
        headings.append(card.values.get("heading", headings[-1]))
    profile = tuple((site.mudline + card["height"] * height_unit, card["speed"] * speed_unit) for card in cards)
    veer = tuple(heading - headings[0] for heading in headings)
    computed = deck.word(first, "compute", {"BC": True, "US": False}, False)
    with blamed_on(first):
        stretching = deck.word(first, "stretching", STRETCHINGS, "constant")
        return {
            "current": Current(profile, headings[0], stretching, veer=veer if any(veer) else ()),
            "blockage": Blockage(elevation=first["elevation"]) if computed else first["blockage"] or 1.0,
            "doppler": deck.flag(first, "apparent", "AWP"),
        }


def _with_wave(deck: Deck, card: Card, site: Site, fields: dict[str, Any]) -> Sea:
    name, heading = card["theory"], card["heading"]
    theory = deck.word(card, "theory", THEORIES, "auto")
    if name == "AIRY":
        deck.assume(card, "an AIRY wave is continued above still water by linear extrapolation")
    if name == "STRE" and "current" in fields and not fields["doppler"]:
        deck.assume(card, "a STRE wave is solved at its apparent period in the current, which is then added to it")
        fields["doppler"] = True
    if name == "CNOI":
        deck.assume(card, "a CNOI wave is solved to the fifth order")
    if not (card["period"] or card["length"]):
        raise card.error("give a period or a length", "period")
    stretching: Any = {"AIRY": "extrapolated", "AIRC": "none"}.get(name)
    sea = Sea(
        wave=Wave(card["height"], card["period"] or 1.0, theory, stretching),
        headings=(heading,),
        kinematics_factor=card["kinematics"] or 1.0,
        convective=not deck.flag(card, "local", "L") and theory != "stream",
        keep=deck.word(card, "keep", KEEPS, "shear"),
        **fields,
    )
    if card["length"] and name == "SOLI":  # it has neither; the period only tests its range
        period = card["length"] / math.sqrt(site.gravity * abs(site.depth + sea.tide + card["height"]))
        sea = replace(sea, wave=Wave(card["height"], period, theory))
    elif card["length"]:
        sea = _of_length(site, replace(sea, doppler=False), heading, card["length"])
    assert sea.wave is not None
    unit = card["unit"] or ("" if card["start"] or card["step"] else "D")
    look_up(card, "unit", unit, "unit of crest position", dict.fromkeys("LDT"))
    period = sea.wave.period
    if name == "SOLI" and (solved := wave_at(site, sea, heading)):
        period = solved.wave.period
        if unit == "D":
            deck.assume(card, f"360 degrees of a SOLI wave are taken as {solved.wave.length:.4g} m")
    cycle = {"D": 360.0, "T": period}.get(unit) or _length(site, sea, heading) / UNITS[card.units]["L"]
    steps = range(card["steps"] + 1 if card["step"] else 1)  # 20 steps give 21 positions
    return replace(sea, phases=tuple(360 * (card["start"] + n * card["step"]) / cycle for n in steps))


def _length(site: Site, sea: Sea, heading: float) -> float:
    solved = wave_at(site, sea, heading)
    assert solved is not None
    return solved.wave.length


def _of_length(site: Site, sea: Sea, heading: float, length: float) -> Sea:
    """The sea with the period that gives this length, found from the linear period."""
    assert sea.wave is not None
    k, depth = 2 * math.pi / abs(length), site.depth + sea.tide
    period = 2 * math.pi / math.sqrt(site.gravity * k * math.tanh(k * depth))
    for _ in range(40):
        trial = replace(sea, wave=replace(sea.wave, period=period))
        ratio = length / _length(site, trial, heading)
        if abs(ratio - 1) < 1e-8:
            break
        period *= abs(ratio) ** 0.6
    return trial


def read_wind(deck: Deck, case: Card, site: Site | None) -> Wind | None:
    cards = followers(case, "WIND")
    if not cards:
        return None
    card, scale = cards[0], UNITS[cards[0].units]
    for more in cards[1:]:  # a further card may only name more areas
        if any(more[key] not in (0, card[key]) for key in ("speed", "heading")):
            deck.skip(more, "a second wind in one load case")
    speed = card["speed"] * (
        deck.word(card, "unit", {"M": MPH, "F": FOOT, "K": KNOT}, KNOT) if card.units == "EN" else 1.0
    )
    fields: dict[str, Any] = {"profile": deck.word(card, "profile", PROFILES, 0.0)}
    if not speed:
        if card["reference"] and card["profile"]:
            deck.assume(card, "a wind that is given as a pressure is the same at every height")
        speed, fields["profile"] = math.sqrt(2 * abs(card["reference"]) * scale["ps"] / AIR_DENSITY), 0.0
    elif fields["profile"] == "api":
        fields["gust"] = 3600 * (card["reference"] or 1.0)
    else:
        fields["reference_height"] = card["reference"] * scale["L"] or (33 * FOOT if card.units == "EN" else 10.0)
    mudline = site.mudline if site else deck.first("LDOPT")["mudline"]
    is_elevation = deck.word(card, "datum", {"D": False, "S": True}, False)
    level = card["depth"] if is_elevation else mudline + (card["depth"] or (site.depth if site else 0.0))
    known = {area["name"]: None for area in deck.cards["AREA"]}
    wanted = {
        name for one in cards for name in one.names("areas") if look_up(one, "areas", name, "area", known) is None
    }
    areas = tuple(sorted({area.group for area in deck.builder.fields.get("areas", {}).values()} & {"always", *wanted}))
    with blamed_on(card):
        return Wind(
            speed,
            card["heading"],
            members=not deck.flag(card, "members", "I"),
            areas=areas,
            still_water=level,
            air_density=AIR_DENSITY,
            shielded=_shielded_zones(deck),
            **fields,
        )


def _shielded_zones(deck: Deck) -> tuple[tuple[float, float], ...]:
    zones = []
    for card in deck.cards["WINSHL"]:
        for bottom, top in zip(card["bottoms"], card["tops"], strict=True):
            if top < bottom:
                raise card.error("a zone's top lies under its bottom")
            zones += [(bottom, top)] * (top > bottom)
    return tuple(zones)

"""SECT and GRUP cards: the sections, materials and segments of each group."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from jacket.errors import InputError, listed
from jacket.formats import shapes
from jacket.formats.sacs.cards import PCF, UNITS
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.deck import Deck, blamed_on
from jacket.model.sections import Box, Cone, ISection, Material, Section, Stiffness, Tube, properties
from jacket.model.sleeving import grouted

KSI = UNITS["EN"]["St"]
TOKEN_DENSITY = 500.0  # kg/m3; anything lighter is a way of saying "no weight", not a material
TAPER_STEPS = 10


@dataclass
class Piece:
    """A segment of a group."""

    card: Card
    section: str
    length: float | None  # or its share, if the group's lengths are fractions
    changes: dict[str, Any] = field(default_factory=dict)  # fields of an Override


@dataclass
class Group:
    pieces: list[Piece]
    in_fractions: bool
    is_taper: bool  # its pieces are the steps of one taper


def material_name(deck: Deck, card: Card, material: Material) -> str:
    materials = deck.draft.fields.setdefault("materials", {})
    name = next((name for name, known in materials.items() if known == material), f"steel{len(materials) + 1}")
    deck.draft.add("materials", name, material, card.where)
    return name


def default_density(deck: Deck) -> float:
    return deck.first("LDOPT")["density"] or 490 * PCF


def read_groups(deck: Deck, catalogue: Mapping[str, Section]) -> dict[str, Group]:
    sect_cards = {card["name"]: card for card in deck.cards["SECT"]}
    in_use = {card["group"] for card in deck.cards["MEMBER"]}
    by_group: dict[str, list[Card]] = {}
    steel = {"E": 29000 * KSI, "G": 11200 * KSI, "yield": 36 * KSI}
    for card in deck.cards["GRUP"]:
        steel = {key: card[key] or last for key, last in steel.items()}  # a blank repeats the last value entered
        card.values |= steel
        if card["name"] in in_use:
            by_group.setdefault(card["name"], []).append(card)

    named = {card["section"]: card for cards in by_group.values() for card in cards if card["section"]}
    found = {
        name: _sect(deck, sect_cards[name]) if name in sect_cards else catalogue.get(name) or shapes.aisc_shape(name)
        for name in named
    }
    if missing := [name for name, section in found.items() if section is None]:
        raise InputError(
            f"these sections have no SECT card and are not AISC shapes: {listed(missing, most=200)}; add a catalogue "
            "to the files, either SECT cards or a TOML file with only [units] and [sections]",
            where=named[missing[0]].where,
        )
    for name, card in named.items():
        if sect_cards[name]["type"] == "ANG" if name in sect_cards else name not in catalogue and name[0] == "L":
            deck.assume(card, "angles bend about axes parallel to their legs, as if held against moving sideways")
    known = {name: section for name, section in found.items() if section}
    return {name: _group(deck, cards, known, sect_cards) for name, cards in by_group.items()}


def _sect(deck: Deck, card: Card) -> Section:
    a, b, c, d, e = (card[key] for key in "abcde")
    s, kind = UNITS[card.units]["s"], card["type"]
    with blamed_on(card):
        if kind in ("TUB", "SCY", "DTB"):
            section: Section = Tube(a, b)
            if kind == "TUB" and c:  # grouted: the two tubes bend together
                section = grouted(Tube(a, b), Tube(c, d), 0.0)[0]
            elif c or d or e:
                deck.skip(card, "the dent, grout and bow of a damaged tube", "c")
        elif kind == "CON":
            mean = properties(Tube((a + c) / 2, b))
            section = Cone((a, c), b, stiffness=Stiffness(mean.area, mean.iy, mean.iz, mean.j))
        elif kind in ("WF", "WFC", "PLG"):
            section = ISection(depth=c, width=a, flange_thickness=b, web_thickness=d)
        elif kind == "BOX":
            section = Box(depth=a, width=c, flange_thickness=d, web_thickness=b)
        elif kind in ("PRI", "TEE", "CHL", "ANG"):
            section = _open_shape(card, a, b, c, d, e, s)
        else:
            raise card.error(f"unknown section type {kind!r}", "type")
        own = properties(section)
        if any(card[key] for key in ("area", "iy", "iz", "j")):
            section = shapes.with_stiffness(
                section, Stiffness(*(card[k] or getattr(own, k) for k in ("area", "iy", "iz", "j")))
            )
    return section


def _open_shape(card: Card, a: float, b: float, c: float, d: float, e: float, s: float) -> Section:
    kind = card["type"]
    if kind == "PRI":
        if min(a, c) <= 0:
            raise card.error("a prismatic section needs both its sizes")
        solid = shapes.of_rectangles([(0, 0, c, a)], d * s or None, e * s or None)  # those two fields hold areas
        return replace(solid, fibres=(c / 2, a / 2 + abs(b)) if b else None)
    web, flange = (c, c) if kind == "ANG" else (c, d)
    if not (0 < web < b and 0 < flange < a / (1 + (kind == "CHL"))):
        raise card.error("the thicknesses must be above zero and fit within the height and the width")
    if kind == "ANG":
        return shapes.angle(a, b, c)
    return (shapes.tee if kind == "TEE" else shapes.channel)(a, b, c, d)


def _group(deck: Deck, cards: list[Card], known: Mapping[str, Section], sect_cards: Mapping[str, Card]) -> Group:
    outlines = []
    for card in cards:
        with blamed_on(card):
            outlines.append(known[card["section"]] if card["section"] else Tube(card["diameter"], card["wall"]))
    lengths = [card["length"] or None for card in cards]
    unit = UNITS[cards[0].units]["L"]
    in_fractions = len(cards) == 1 or (None not in lengths and abs(sum(filter(None, lengths)) / unit - 1) < 5e-3)
    taper = _taper(*outlines) if [card["taper"] for card in cards] == ["B", "E"] and not any(lengths) else []
    if taper:
        outlines, cards, lengths, in_fractions = taper, cards[:1] * len(taper), [1.0] * len(taper), True
    elif tapered := [card for card in cards if card["taper"]]:
        deck.skip(tapered[0], "a taper, other than one B and one E card of the same shape with no lengths", "taper")

    pieces = []
    for i, (card, outline) in enumerate(zip(cards, outlines, strict=True)):
        density = card["density"] or default_density(deck)
        changes = _grout(sect_cards.get(card["section"]), density) or (
            {"density": density} if density < TOKEN_DENSITY else {}
        )
        with blamed_on(card):
            strength = _yield_stress(deck, card, sect_cards.get(card["section"]))
            material = Material(card["E"], card["G"], max(density, 490 * PCF * (density < TOKEN_DENSITY)), strength)
        name = card["name"] + (f".{i + 1}" if len(cards) > 1 else "")
        section = replace(
            _turned(outline, outlines[:i], outlines[i + 1 :]), material=material_name(deck, card, material)
        )
        deck.draft.add("sections", name, section, card.where)
        pieces.append(Piece(card, name, lengths[i], changes))
    return Group(pieces, in_fractions, bool(taper))


def _yield_stress(deck: Deck, card: Card, sect: Card | None) -> float:
    """A plate girder's wall field holds the yield stress of its web."""
    web = card["wall"] / UNITS[card.units]["s"] * UNITS[card.units]["St"]
    if sect and sect["type"] == "PLG" and 0 < web < 0.999 * card["yield"]:
        deck.assume(card, "a design check takes the lower yield stress of a girder's web for its flanges too")
        return web
    return card["yield"]


def _taper(first: Section, last: Section) -> list[Section]:
    if isinstance(first, Tube) and isinstance(last, Tube):
        return [Cone((first.diameter, last.diameter), (first.thickness, last.thickness))]
    if not (isinstance(first, ISection | Box) and type(first) is type(last)):
        return []
    sizes = ("depth", "width", "flange_thickness", "web_thickness")
    shares = [(step + 0.5) / TAPER_STEPS for step in range(TAPER_STEPS)]
    return [
        type(first)(**{key: (1 - t) * getattr(first, key) + t * getattr(last, key) for key in sizes}) for t in shares
    ]


def _turned(section: Section, before: list[Section], after: list[Section]) -> Section:
    """A cone runs whichever way matches the tubes beside it."""
    if not isinstance(section, Cone) or section.stiffness is None:
        return section
    sides = {end: properties(beside[end - 1], 1 - end).depth for end, beside in enumerate((before, after)) if beside}
    misfit = [
        sum(abs(order[end] - size) for end, size in sides.items())
        for order in (section.diameter, section.diameter[::-1])
    ]
    return replace(section, diameter=section.diameter[::-1]) if misfit[1] < misfit[0] else section


def _grout(card: Card | None, density: float) -> dict[str, Any]:
    """The weight of a grouted pair of tubes, as one solid area of blended density."""
    if card is None or card["type"] != "TUB" or not card["c"]:
        return {}
    return grouted(Tube(card["a"], card["b"]), Tube(card["c"], card["d"]), density)[1]

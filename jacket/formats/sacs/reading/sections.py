"""SECT and GRUP cards: the sections, materials and segments of each group."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from jacket.errors import InputError, gathered, listed
from jacket.formats.catalogue.names import note_shape, shapes_named, with_choices
from jacket.formats.catalogue.tables import with_stiffness
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on
from jacket.formats.sacs.units_and_words import PCF, UNITS
from jacket.frame.section_outlines import rectangle_torsion
from jacket.model.sections import (
    Angle,
    Box,
    Channel,
    Cone,
    GeneralSection,
    ISection,
    Material,
    Section,
    Stiffness,
    Tee,
    Tube,
    properties,
)
from jacket.model.tube_details import Damage, InnerTube
from jacket.model.tube_sections import with_grout

KSI = UNITS["EN"]["St"]
TOKEN_DENSITY = 500.0  # kg/m3; anything lighter is a way of saying "no weight", not a material
CONE_TENSILE_STRENGTH = 60 * KSI  # SACS's default
TAPER_STEPS = 10
SIZES = tuple(f"size_{i}" for i in range(1, 7))  # the fields of a SECT card, whose meaning depends on its type
SIZES_OF = {"SCY": 2, "DTB": 5, "TUB": 4, "BOX": 4, "CON": 5, "WF": 5, "WFC": 5, "PLG": 5, "PRI": 5}  # how many it has
SIZES_OF |= {"TEE": 6, "CHL": 6, "ANG": 6}
LEGS = (
    "angles bend about their principal axes, with their legs taken along local +y and +z from the heel; if SACS "
    "faces them otherwise, they move sideways the other way"
)


@dataclass
class Piece:
    """A segment of a group."""

    card: Card
    section: str
    length: float | None  # or its share, if the group's lengths are fractions
    changes: dict[str, Any] = field(default_factory=dict)  # fields of an Override
    damage: Damage | None = None


@dataclass
class Group:
    pieces: list[Piece]
    in_fractions: bool
    is_taper: bool  # its pieces are the steps of one taper


def material_name(deck: Deck, card: Card, material: Material) -> str:
    materials = deck.builder.fields.setdefault("materials", {})
    name = next((name for name, known in materials.items() if known == material), f"steel{len(materials) + 1}")
    deck.builder.add("materials", name, material, card.where)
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
    known, missing = find_sections(deck, named, catalogue)
    if missing:
        raise InputError(
            f"these sections have no SECT card and fit no one built-in shape: {listed(missing.values(), most=200)}; "
            "add a catalogue to the files, either SECT cards or a TOML file with only [units] and [sections]",
            where=named[next(iter(missing))].where,
        )
    if angles := [name for name, section in known.items() if isinstance(section, Angle)]:
        deck.builder.warnings.append(gathered(LEGS, angles))
    groups = {name: _group(deck, cards, known, sect_cards) for name, cards in by_group.items()}
    if hybrids := [name for name, cards in by_group.items() if any(_web_yield(c, sect_cards) for c in cards)]:
        subject = "a design check takes the lower yield stress of a girder's web for its flanges too, in groups"
        deck.builder.warnings.append(gathered(subject, hybrids))
    return groups


def find_sections(
    deck: Deck, named: Mapping[str, Card], catalogue: Mapping[str, Section]
) -> tuple[dict[str, Section], dict[str, str]]:
    """From a SECT card, else the user's catalogue, else the built-in tables; and words for each name not found."""
    sect_cards = {card["name"]: card for card in deck.cards["SECT"]}
    known, missing = dict[str, Section](), dict[str, str]()
    for name, card in named.items():
        if name in sect_cards or name in catalogue:
            known[name] = _sect(deck, sect_cards[name]) if name in sect_cards else catalogue[name]
            continue
        found = shapes_named(name)
        if card.units == "EN":  # L606006 is 6 x 6 x 3/8 in here; in a metric deck it might be 60 x 60 x 6 mm
            found = [shape for shape in found if shape.in_inches] or found
        if len(found) == 1:
            known[name] = found[0].section
            note_shape(deck.builder, name, found[0])
        else:
            missing[name] = with_choices(name, found)
    return known, missing


def _sect(deck: Deck, card: Card) -> Section:
    kind, sizes = card["type"], [card[name] for name in SIZES]
    if kind not in SIZES_OF:
        raise card.error(f"unknown section type {kind!r}", "type")
    for name in SIZES[SIZES_OF[kind] :]:
        if card[name]:
            deck.skip(card, f"not a size of a {kind}", name)
    if kind == "DTB" and card["size_4"]:
        why = "the card gives no strength for it, and no rule covers a part-filled tube"
        deck.skip(card, f"the grout in a damaged tube; {why}", "size_4")
    with blamed_on(card):
        section = _outline(deck, card, *sizes)
        own = properties(section)
        if any(card[key] for key in ("area", "iy", "iz", "j")):
            section = with_stiffness(
                section, Stiffness(*(card[k] or getattr(own, k) for k in ("area", "iy", "iz", "j")))
            )
    return section


def _outline(deck: Deck, card: Card, a: float, b: float, c: float, d: float, e: float, f: float) -> Section:
    kind = card["type"]
    if kind == "TUB" and (c or d):  # grouted: the two tubes bend together
        return Tube(a, b, inner=InnerTube(c, d))
    if kind in ("TUB", "SCY", "DTB"):
        return Tube(a, b)
    if kind == "CON":
        if d or e:
            deck.builder.harmless["SECT walls of the tubes beside a cone"] += 1
        mean = properties(Tube((a + c) / 2, b))
        return Cone((a, c), b, stiffness=Stiffness(mean.area, mean.iy, mean.iz, mean.j))
    if kind in ("WF", "WFC", "PLG"):
        return ISection(depth=c, width=a, flange_thickness=b, web_thickness=d, fillet=float(e), rolled=kind != "PLG")
    if kind == "BOX":
        return Box(depth=a, width=c, flange_thickness=d, web_thickness=b)
    if kind == "PRI":
        if min(a, c) <= 0:
            raise card.error("a prismatic section needs both its sizes")
        s = UNITS[card.units]["s"]  # two of its fields hold areas
        return GeneralSection(
            area=a * c,
            iy=c * a**3 / 12,
            iz=a * c**3 / 12,
            j=rectangle_torsion(a, c),
            shear_area_y=d * s or None,
            shear_area_z=e * s or None,
            depth=a,
            width=c,
            fibres=(c / 2, a / 2 + abs(b)) if b else None,
        )
    if kind == "ANG":
        return _with_centroid(deck, card, Angle(a, b, c, fillet=f, rolled=True), d, e)
    if kind == "TEE":
        return _with_centroid(deck, card, Tee(a, b, flange_thickness=d, web_thickness=c, fillet=f, rolled=True), 0.0, e)
    return _with_centroid(deck, card, Channel(a, b, flange_thickness=d, web_thickness=c, fillet=f, rolled=True), e, 0.0)


def _with_centroid(deck: Deck, card: Card, section: Angle | Tee | Channel, y: float, z: float) -> Section:
    """The centroid is that of the sizes. One that is stated, from either face, should agree with it."""
    for stated, far, size in zip((y, z), section.fibres, (section.width, section.depth), strict=True):
        if stated and abs(max(abs(stated), size - abs(stated)) - far) > 0.05 * size:
            deck.assume(card, "the centroid stated on a SECT card differs from that of its sizes, which is used")
    return section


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
        weighed = with_grout(outline, density)[1] if isinstance(outline, Tube) and outline.inner else density
        changes = {"density": weighed} if density < TOKEN_DENSITY else {}
        with blamed_on(card):
            strength = _web_yield(card, sect_cards) or card["yield"]
            material = Material(card["E"], card["G"], max(density, 490 * PCF * (density < TOKEN_DENSITY)), strength)
            if isinstance(outline, Cone) and not taper:
                material = replace(material, tensile_strength=_tensile_strength(deck, card))
        name = card["name"] + (f".{i + 1}" if len(cards) > 1 else "")
        section = replace(
            _turned(outline, outlines[:i], outlines[i + 1 :]), material=material_name(deck, card, material)
        )
        deck.builder.add("sections", name, section, card.where)
        pieces.append(Piece(card, name, lengths[i], changes, _damage(deck, sect_cards.get(card["section"]))))
    return Group(pieces, in_fractions, bool(taper))


def _tensile_strength(deck: Deck, card: Card) -> float:
    """A cone's wall field holds it. No other section gets one, as it would also limit a chord's yield stress."""
    given = card["wall"] / UNITS[card.units]["s"] * UNITS[card.units]["St"]
    if 0 < given < 0.999 * card["yield"]:
        deck.assume(card, "a cone's tensile strength in columns 24-29 is below its yield stress, which is taken for it")
    return max(given or CONE_TENSILE_STRENGTH, card["yield"])


def _damage(deck: Deck, sect: Card | None) -> Damage | None:
    if not (sect and sect["type"] == "DTB" and (sect["size_3"] or sect["size_5"])):
        return None
    deck.assume(sect, "a DTB's dent is put where it is worst, and its out-of-straightness is read in the unit of sizes")
    with blamed_on(sect):
        return Damage(dent=sect["size_3"], bow=sect["size_5"])


def _web_yield(card: Card, sect_cards: Mapping[str, Card]) -> float | None:
    """A plate girder's wall field holds the yield stress of its web, which matters if it is the lower."""
    sect = sect_cards.get(card["section"])
    web = card["wall"] / UNITS[card.units]["s"] * UNITS[card.units]["St"]
    return web if sect and sect["type"] == "PLG" and 0 < web < 0.999 * card["yield"] else None


def _taper(first: Section, last: Section) -> list[Section]:
    if isinstance(first, Tube) and isinstance(last, Tube):
        return [Cone((first.diameter, last.diameter), (first.thickness, last.thickness))]
    if not (isinstance(first, ISection | Box) and type(first) is type(last)):
        return []
    if any(isinstance(end, ISection) and end._is_unequal() for end in (first, last)):
        return []
    rolled: Any = first.rolled and getattr(last, "rolled", None)
    sizes = ["depth", "width", "flange_thickness", "web_thickness"]
    if all(getattr(end, "fillet", None) is not None for end in (first, last)):
        sizes.append("fillet")
    shares = [(step + 0.5) / TAPER_STEPS for step in range(TAPER_STEPS)]
    steps = [{key: (1 - t) * getattr(first, key) + t * getattr(last, key) for key in sizes} for t in shares]
    return [type(first)(**step, rolled=rolled) for step in steps]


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

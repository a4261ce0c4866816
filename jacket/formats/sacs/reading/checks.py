"""What a deck says of the design check: its code, and each member's buckling lengths and rings."""

from collections.abc import Container
from dataclasses import replace
from typing import Any

from jacket.codes.rules import DEFAULTS
from jacket.codes.tubes.api import WATER_WEIGHT
from jacket.codes.tubes.iso import RESISTANCES
from jacket.formats.sacs.columns import NUMBER, Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers
from jacket.formats.sacs.reading.joint_cans import with_joint_cans
from jacket.formats.sacs.reading.member_index import Members
from jacket.formats.sacs.reading.sections import Group
from jacket.formats.sacs.units_and_words import (
    ASD_EDITIONS,
    BEAM_CODES,
    CODES,
    LRFD_EDITIONS,
    MOMENT_FACTORS,
    SWITCHING_CODES,
    UNITS,
)
from jacket.model.design_basis import Checks
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.members import Crossing
from jacket.model.sections import Cone, ISection, Tube
from jacket.model.tube_details import Damage

SAFER_OPTIONS = {  # a field of OPTIONS, its words, and what is done in their place
    "check_position": {
        "JT": "a design check takes a brace's whole length, where this deck stops at the chord's face",
        "JO": "a design check takes every member's whole length, where this deck takes only its ends",
        "CO": "",
        "CT": "",
    },
    "amplification": {"M": "a design check keeps the moment amplification that this deck drops", "C": ""},
}
LONGER_LENGTH = (
    "a design check takes the longer of a brace's own K L and MEMB2's, whatever the other braces carry, as it is not "
    "a tube, or MEMB2's is the longer, or the card does not name other members of the structure"
)


def member_design(
    deck: Deck, card: Card, group: Group, length: float, members: Members, dummies: Container[int]
) -> dict[str, Any]:
    first, sections = group.pieces[0].card, deck.builder.fields["sections"]
    is_tube = [isinstance(sections[piece.section], Tube | Cone) for piece in group.pieces]
    k = _group_k(deck, group)
    is_skipped = deck.word(card, "skip", {"SK": True, "RP": False}, False)
    fields: dict[str, Any] = {"check": first["class"] != 9 and not is_skipped}
    if any(piece.card["class"] not in (0, first["class"] or 1) for piece in group.pieces):
        deck.assume(first, "a group whose segments differ in class takes that of its first")
    if first["class"] and first["class"] not in MOMENT_FACTORS:
        deck.assume(first, "a class other than 1 to 7 or 9 is checked as class 1")
    if deck.flag(card, "lengths", "L") and any(card["k"]):
        fields["buckling_length"] = [value * UNITS[card.units]["L"] for value in card["k"]]
    else:
        k = [own or shared for own, shared in zip(card["k"], k, strict=True)]
    for more in followers(card, "MEMB2"):
        if more["brace_type"]:
            inside = card["joint_thickness"] or first["joint_thickness"] * (first["bottom_flange"] != "B")
            braced = _braced_k(deck, more, k, fields.get("buckling_length", (0, 0)), length, inside)
            others = _other_braces(card, more, members, dummies)
            if others and all(is_tube) and braced < k:
                fields["crossing"] = Crossing(others, (k[0], k[1]))
                k = braced
            elif braced != k:
                deck.assume(more, LONGER_LENGTH)
                k = max(k, braced)
    fields["k"] = k[0] if k[0] == k[1] else k
    unity = deck.first("OPTIONS")["amplification"] == "C"
    fields["moment_factor"] = 1.0 if unity else MOMENT_FACTORS.get(first["class"], 0.85)
    if any(is_tube):
        if 0 < (card["spacing"] / UNITS[card.units]["L"] or first["shear_factor"]) < 0.5 and all(is_tube):
            deck.assume(card, "a tube's shear stress is taken on half its area, though this deck gives it less")
        own = next((more["rings"] for more in followers(card, "MEMB2")), 0)
        rings = [own or piece.card["spacing"] or None for piece in group.pieces]
        fields["ring_spacing"] = rings[0] if len(set(rings)) == 1 else rings
    if beams := [piece.card for piece, tube in zip(group.pieces, is_tube, strict=True) if not tube]:
        # A blank is the member's length, and must not follow a shorter buckling length.
        bracing = _flange_bracing(deck, card, beams, length)
        fields["flange_bracing"] = None if bracing == length and "buckling_length" not in fields else bracing
        outlines = [sections[piece.section] for piece, tube in zip(group.pieces, is_tube, strict=True) if not tube]
        if all(isinstance(one, ISection) and one.rolled is False for one in outlines):
            fields["stiffener_spacing"] = _stiffener_spacing(deck, beams, length)
    if found := [piece.damage for piece in group.pieces if piece.damage]:
        if len(group.pieces) > 1:
            deck.assume(first, "a design check takes the deepest dent and the greatest bow for all a group's segments")
        fields["damage"] = Damage(dent=max(one.dent for one in found), bow=max(one.bow for one in found))
    return fields


def _stiffener_spacing(deck: Deck, segments: list[Card], length: float) -> float:
    """On a plate girder's card, the field of a tube's shear factor holds it. The longest serves the whole member."""
    for card in segments:
        if card["shear_factor"] == 0.5:
            deck.assume(card, "0.5 in columns 65-69 is a plate girder's stiffener spacing, and not a shear factor")
    return max(card["shear_factor"] * UNITS[card.units]["L"] or length for card in segments)


def _group_k(deck: Deck, group: Group) -> list[float]:
    """One pair serves a whole member, so it is the greatest of its segments'. A blank follows the first segment."""
    first = group.pieces[0].card
    each = {tuple(piece.card["k"][i] or first["k"][i] or 1.0 for i in (0, 1)) for piece in group.pieces}
    if len(each) > 1:
        deck.assume(first, "a design check takes the greatest K of a group's segments")
    return [max(values) for values in zip(*each, strict=True)]


def _braced_k(deck: Deck, card: Card, k: list[float], given: list[float], length: float, inside: float) -> list[float]:
    """MEMB2 has a second K L, out of the braces' plane, for when the other braces pull.

    Returns it as factors on the member's own lengths: those `given`, or else what is not `inside` its joints.
    """
    usual = deck.word(card, "brace_type", {"X": 0.9, "K": 0.8}, 0.9)
    axis = deck.word(card, "brace_axis", {"Y": 0, "Z": 1}, 1)
    clear = length - inside if inside < length else length
    braced = (card["braced_k"] or usual) * ((card["braced_length"] or clear) / (given[axis] or clear))
    return [braced if i == axis else value for i, value in enumerate(k)]


def _other_braces(member: Card, card: Card, members: Members, dummies: Container[int]) -> tuple[str, ...]:
    """Those that MEMB2 names; none, unless each is another member of the structure."""
    pairs = [pair for pair in zip(card["other_a"], card["other_b"], strict=True) if any(pair)]
    if any(pair not in members.by_joints or set(pair) == {member["a"], member["b"]} for pair in pairs):
        return ()
    rows = [members.by_joints[pair][0] for pair in pairs]
    return () if any(row in dummies for row in rows) else tuple(members.names[row] for row in rows)


def _flange_bracing(deck: Deck, member: Card, segments: list[Card], length: float) -> float:
    """One length serves a whole member and both its flanges, so it is the longest."""
    tops = [member["spacing"] or card["spacing"] or length for card in segments]
    if len(set(tops)) > 1:
        deck.assume(segments[0], "a design check takes the longest unbraced flange length of a member's segments")
    bottom = max(card["joint_thickness"] * (card["bottom_flange"] == "B") for card in segments)
    if bottom > max(tops):
        deck.assume(segments[0], "a design check takes the bottom flange's longer unbraced length for both flanges")
    return max(*tops, bottom)


def read_checks(deck: Deck) -> Checks:
    card = deck.first("OPTIONS")
    asked = card["code"] or "UC"
    code: Any = CODES.get(asked) or {"I": "iso19902", "N": "norsok"}.get(asked[0], "api-wsd")
    for name, words in SAFER_OPTIONS.items():
        if instead := deck.word(card, name, words):
            deck.assume(card, instead)
    if asked.startswith(SWITCHING_CODES):
        _drop_increases(deck)
    checks = Checks(code, code_not_offered=None if asked in CODES else asked, lengths="member")
    checks = replace(checks, cb=None if deck.flag(card, "cb", "B") else 1.0)
    checks = _changed(checks, {}, {"a check of plate panels": card["plate_panel_check"]})
    if asked in ASD_EDITIONS:
        checks = _with_beam_code(deck, card, asked, checks)
    for kind, apply in (("CODE", _with_code), ("HYDRO", _with_hydro), ("HYDRO2", _with_hydro2)):
        for card in deck.cards[kind]:
            with blamed_on(card):
                checks = apply(deck, card, checks)
    return with_joint_cans(deck, checks)


def _with_beam_code(deck: Deck, card: Card, asked: str, checks: Checks) -> Checks:
    edition = (ASD_EDITIONS | LRFD_EDITIONS).get(asked)
    if edition in ("13th", "14th"):
        deck.assume(card, f"beams are checked to AISC 360-16, which stands in for this deck's {edition} edition")
    code: Any = BEAM_CODES.get(asked, checks.beam_code)
    return replace(checks, beam_code=code)


def _drop_increases(deck: Deck) -> None:
    """Under ISO, NORSOK and Eurocode, AMOD only marks the accidental cases."""
    for cases in (deck.builder.fields.get(table, {}) for table in ("loads", "combinations")):
        for name, case in cases.items():
            if case.allowable_increase not in (None, 1):
                deck.assume(deck.first("AMOD"), "under this deck's code an AMOD factor other than 2 raises no strength")
                cases[name] = replace(case, allowable_increase=1.0)


def _changed(checks: Checks, numbers: dict[str, float], missing: dict[str, Any]) -> Checks:
    """With the numbers that are given, and with what is asked for and not offered."""
    rules = {name: value for name, value in numbers.items() if value and value != DEFAULTS[name]}
    asked = tuple(f"the deck asks for {what}, which is not offered" for what, applies in missing.items() if applies)
    return replace(checks, rules={**checks.rules, **rules}, not_offered=checks.not_offered + asked)


def _with_code(deck: Deck, card: Card, checks: Checks) -> Checks:
    if card["code"] == "AA" and card["first_factor"] not in (0, 1) and deck.first("OPTIONS")["p_delta"]:
        deck.skip(card, "a factor on the axial forces of P-delta", "first_factor")
    if card["code"] not in ("IS", "I2") or not checks.code.startswith("iso19902"):
        deck.assume(card, "the CODE card's factors are for another code than the one checked to, and are not used")
        return checks
    second = NUMBER.fullmatch(card["modulus_factor"] or "0")  # text, because under AA it is the factor on E
    if not second or second.lastindex != 1:
        raise card.error(f"{card['modulus_factor']!r} is not a plain number", "modulus_factor")
    factors = card["first_factor"], float(second[1]), *card["more_factors"]
    missing = {
        f"code {card['beam_code']} for members that are not tubes": card["beam_code"] not in ("", *BEAM_CODES),
        "its own Kc on the CODE card": card["kc"],
        "a setting beyond column 50 of the CODE card": card["other_settings"],
    }
    numbers = dict(zip(factor_names(checks.code), factors, strict=True))
    return _changed(_with_beam_code(deck, card, card["beam_code"], checks), numbers, missing)


def factor_names(code: str) -> list[str]:
    """The rules that an ISO CODE card sets, in the order of its fields."""
    later = {"compression": "iso2020"} if code == "iso19902-2020" else {}
    return [f"{later.get(name, 'iso')}_{name}_factor" for name in RESISTANCES]


def _with_hydro(deck: Deck, card: Card, checks: Checks) -> Checks:
    deck.flag(card, "up", "+Z")
    if not deck.word(card, "in_member_checks", dict.fromkeys("IRS", True)):
        deck.assume(
            card, "a design check takes pressure together with a member's other forces; this deck takes it alone"
        )
    if card["code"] not in ("", "AP") or checks.code != "api-wsd":
        deck.assume(card, "pressure is checked to the code of the members, whichever the HYDRO card names")
    site = deck.builder.fields.get("site")
    if site and card["depth"]:
        mudline = card.values.get("mudline", site.mudline)
        if mudline + card["depth"] > site.still_water + 0.01:
            checks = replace(checks, pressure_level=mudline + card["depth"])
    missing = {
        "pressure in water heavier than the code's": card["water_density"] * STANDARD_GRAVITY > 1.01 * WATER_WEIGHT,
        "a check of pressure with no water depth on LDOPT": not site,
    }
    return _changed(checks, {"api_compression_safety_factor": card["compression_factor"]}, missing)


def _with_hydro2(deck: Deck, card: Card, checks: Checks) -> Checks:
    imperfection = card["imperfection_factor"] or 0.8
    if imperfection > 0.8:
        deck.assume(card, "hoop buckling keeps the code's imperfection factor of 0.8, which is safer than this deck's")
    checks = replace(checks, end_rings=deck.word(card, "rings", {"ML": True, "IN": False}, False))
    missing = {"an imperfection factor below 0.8 in hoop buckling": imperfection < 0.8}
    return _changed(checks, {"api_hoop_safety_factor": card["hoop_factor"]}, missing)

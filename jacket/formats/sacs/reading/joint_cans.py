"""The joint can file: the rules by which SACS checks tubular joints."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import replace
from typing import Any

from jacket.codes.rules import DEFAULTS
from jacket.formats.sacs.card_tables import jcninp
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, look_up, modifiers
from jacket.model.cases import Combination
from jacket.model.design_basis import CODE_NAMES, Checks
from jacket.model.joint_rules import Can, JointOverride, JointRules
from jacket.model.members import segments_of
from jacket.model.units import INCH

CODES = {"API": "api-wsd", "AP22": "api-wsd", "IS": "iso19902", "I2": "iso19902-2020", "NSR3": "norsok"}
NEAREST_CODES = {"EQIS": "iso19902", "EQI2": "iso19902-2020", "NS": "norsok"}  # for the rest it is API
CAN_LENGTHS = {"L": "longer", "M": "modelled"}
MIXED_CLASSES = {"A": "capacities", "R": "ratios"}
MINIMUM_STRENGTHS = {"PT": "present", "SM": "present", "PO": "older", "SO": "older"}
CHORD_CHECKS = {"LT": "load transfer across the chord", "JC": "crushing of the chord"}


def with_joint_cans(deck: Deck, checks: Checks) -> Checks:
    """The checks as the joint can file changes them, if there is one."""
    if not deck.cards["JCNOPT"]:
        for card in (card for kind in jcninp.CARDS for card in deck.cards[kind]):
            deck.skip(card, "a card of a joint can file, with no JCNOPT card")
        return checks
    card = deck.first("JCNOPT")
    asked, minimum = card["code"], deck.word(card, "minimum_strength", MINIMUM_STRENGTHS)
    code: Any = CODES.get(asked) or NEAREST_CODES.get(asked, "api-wsd") if asked else checks.code
    if not asked:
        deck.assume(card, "JCNOPT names no code, so joints are checked to that of the members")
    iso, is_iso = deck.last("RFISO"), code.startswith("iso19902")
    iso_factor = "iso2020_joint_resistance_factor" if code == "iso19902-2020" else "iso_joint_resistance_factor"
    factors = {
        iso_factor: iso["resistance_factor"],
        "iso_joint_margin": iso["minimum_strength_factor"],
        "norsok_joint_material_factor": deck.last("GMFAC")["material_factor"],
    }
    numbers = {**checks.rules, **{name: factor for name, factor in factors.items() if factor}}
    with blamed_on(card):
        checks = replace(checks, rules=numbers)
        rules = JointRules(
            code=None if code == checks.code else code,
            chord="thickest",
            chord_angle=_chord_angle(deck.last("MAXANG")),
            at_face=bool(deck.cards["RELIEF"]),
            can_length=deck.word(card, "can_length", CAN_LENGTHS, "least"),
            least_gap=card["least_gap"] or -100 * INCH,
            greatest_gap=card["greatest_gap"] or 1000 * INCH,
            mixed_classes=deck.word(card, "mixed_classes", MIXED_CLASSES, "capacities"),
            yield_stress=card["yield"] or None,
            yields=_yields(deck),
            brace_yields=not deck.flag(card, "chord_yield_only", "T"),
            inner_walls=_inner_walls(deck),
            grouted_wall_limit=card["grouted_wall_limit"] or 1.75,
            **_cases(deck, code, numbers.get(iso_factor, DEFAULTS[iso_factor])),
            **_joints(deck),
        )
    method = iso["minimum_strength_method"] or "IS"
    missing = {
        f"joint code {asked}, which is not offered; {CODE_NAMES[code]} is used": asked and asked not in CODES,
        "the older minimum strength check, which is not offered; the present one is made": minimum == "older",
        f"the minimum joint strength of {CODE_NAMES[code]}, which is not offered": minimum and code == "norsok",
        f"minimum strength by method {method}, which is not offered; ISO's own is used": minimum
        and is_iso
        and method != "IS",
        "a check of the welds at overlaps, which is not offered": deck.first("WELD")["allowable_stress"],
    }
    if what := deck.word(card, "load_transfer", CHORD_CHECKS):
        missing[f"a check of {what}, which is not offered"] = True
    not_offered = tuple(f"the joint can file asks for {what}" for what, applies in missing.items() if applies)
    return replace(
        checks, joint_rules=rules, minimum_strength=bool(minimum), not_offered=checks.not_offered + not_offered
    )


def _chord_angle(card: Card) -> float:
    """The widest angle between a brace and a chord member that it is checked with. MAXANG may be the acute one."""
    angle = card["angle"] or 85.0
    if not 0 < angle <= 180:
        raise card.error("must be from 0 to 180 degrees", "angle")
    return angle if angle >= 95 else max(180 - angle, 90.0)


def _known(deck: Deck, card: Card, names: Iterable[str], known: Container[str], what: str) -> list[str]:
    """Joint can files outlive changes to their models, so a name that is gone does not stop the run."""
    names = list(filter(None, names))
    if absent := [name for name in names if name not in known]:
        deck.assume(card, f"the joint can file names {what} that the model does not have", absent)
    return [name for name in names if name in known]


def _cases(deck: Deck, code: str, iso_factor: float) -> dict[str, Any]:
    fields = deck.builder.fields
    loads, combinations = fields.get("loads", {}), fields.get("combinations", {})
    design_cases = tuple(fields.get("design_cases") or combinations or loads)
    names = {name: name for name in (*loads, *combinations)}
    added = _combinations(deck, names)
    if added:  # they are for the joints alone, and must not become design cases
        fields["design_cases"] = design_cases

    lists: dict[str, list[str]] = {"IN": [], "EX": []}
    for card in deck.cards["LCSEL/JCN"]:
        use = deck.word(card, "use", {"IN": "IN", "EX": "EX"}, "IN")
        lists[use] += [names[name] for name in _known(deck, card, card["cases"], names, "load cases")]
    selects = any(card["use"] != "EX" for card in deck.cards["LCSEL/JCN"])
    cases = tuple(dict.fromkeys(lists["IN"] if selects else (*design_cases, *added)))
    cases = tuple(name for name in cases if name not in lists["EX"])
    if deck.cards["LCSEL/JCN"] and not cases:
        raise deck.first("LCSEL/JCN").error("no load case of the model is left for the joint check")

    factors: dict[str, float] = {}
    for card in deck.cards["AMOD/JCN"]:
        given = modifiers(deck, card)
        factors |= {names[name]: given[name] for name in _known(deck, card, given, names, "load cases") if given[name]}
    if code.startswith("iso19902"):  # a switch, as in the model; under NORSOK it is the material factor itself
        factors = {name: 1.0 if factor == 2 else iso_factor for name, factor in factors.items()}
    key = "allowable_increases" if code == "api-wsd" else "resistance_factors"
    return {"cases": None if cases == design_cases else cases, key: factors}


def _combinations(deck: Deck, names: dict[str, str]) -> list[str]:
    """Add the file's own combinations to the model, and to `names`. One whose name is taken is marked."""
    terms: dict[str, dict[str, float]] = {}
    first: dict[str, Card] = {}
    for card in deck.cards["LCOMB/JCN"]:
        first.setdefault(card["name"], card)
        total = terms.setdefault(card["name"], {})
        for case, factor in zip(card["cases"], card.given("factors"), strict=True):
            if case:
                look_up(card, "cases", case, "load case", {**names, **terms})
                total[case] = total.get(case, 0.0) + (1.0 if factor is None else factor)
    own = {name: f"{name} (joints)" if name in names else name for name in terms}
    for name, factors in terms.items():
        with blamed_on(first[name]):
            deck.builder.add("combinations", own[name], Combination(factors), first[name].where)
    names |= own
    return list(own.values())


def _group_sections(deck: Deck) -> dict[str, list[str]]:
    members = deck.builder.fields.get("members", {}).values()
    one_of_each = {member.group: member for member in members}
    return {group: [segment.section for segment in segments_of(member)] for group, member in one_of_each.items()}


def _yields(deck: Deck) -> dict[str, float]:
    """By section: UMOD's, then GMOD's."""
    groups, fields, yields = _group_sections(deck), deck.builder.fields, dict[str, float]()
    in_model = {
        name: fields["materials"][fields["sections"][name].material].yield_stress
        for names in groups.values()
        for name in names
    }
    for card in deck.cards["UMOD"]:
        for old, new in zip(card["model_yields"], card["yields"], strict=True):
            if not (old and new):
                continue
            matching = [name for name, own in in_model.items() if math.isclose(own or 0, old, rel_tol=1e-4)]
            if not matching:
                deck.assume(card, "UMOD names a yield stress that no member has, so that pair changes nothing")
            yields |= dict.fromkeys(matching, new)
    for card in deck.cards["GMOD"]:
        listed = card["groups"][: [*card["groups"], ""].index("")]  # a blank ends the list
        if not card["yield"]:
            deck.assume(card, "a GMOD card with no yield stress changes nothing, and its groups' joints are checked")
            continue
        for group in _known(deck, card, listed, groups, "groups"):
            yields |= dict.fromkeys(groups[group], card["yield"])
    return yields


def _inner_walls(deck: Deck) -> dict[str, float]:
    """By section: the wall of the tube that its SECT card grouts inside it."""
    inner = {card["name"]: card["size_4"] for card in deck.cards["SECT"] if card["type"] == "TUB"}
    walls = defaultdict(list)
    for card in deck.cards["GRUP"]:
        walls[card["name"]].append(inner.get(card["section"]))
    return {
        section: wall
        for group, sections in _group_sections(deck).items()
        for section, wall in zip(sections, walls[group], strict=False)
        if wall
    }


def _joints(deck: Deck) -> dict[str, Any]:
    joints = deck.builder.fields.get("joints", {})
    changes: dict[str, dict[str, Any]] = defaultdict(dict)
    only, leave_out = [], []
    for card in deck.cards["JSLC"]:
        only += (named := _known(deck, card, card["joints"], joints, "joints"))
        for name in named if deck.flag(card, "grouted", "G") else ():
            changes[name]["filled"] = True
    for card in deck.cards["JMOD"]:
        for name in _known(deck, card, card["joints"], joints, "joints"):
            if card["yield"]:
                changes[name]["yield_stress"] = _above_zero(card, "yield", card["yield"])
            else:
                leave_out.append(name)
    for card in deck.cards["TCHORD"]:
        walls = dict(zip(card["joints"], card["walls"], strict=True))
        for name in _known(deck, card, walls, joints, "joints"):
            if walls[name]:
                changes[name]["chord_wall"] = _above_zero(card, "walls", walls[name])

    between = defaultdict(list)
    for name, member in deck.builder.fields.get("members", {}).items() if deck.cards["BRCOVR"] else ():
        between[frozenset(member.joints)].append(name)
    for card in deck.cards["BRCOVR"]:
        braces = between[frozenset((card["joint"], card["far_joint"]))]
        if not braces:
            absent = [f"{card['joint']}-{card['far_joint']}"]
            deck.assume(card, "the joint can file names braces that the model does not have", absent)
        with blamed_on(card):
            can = Can(*(card[key] or None for key in ("length", "nominal_wall", "can_wall")))
        for brace in braces:
            changes[card["joint"]].setdefault("cans", {})[brace] = can
    if deck.cards["JSLC"] and not only:
        deck.assume(deck.first("JSLC"), "JSLC names no joint of the model, so every joint is checked")
    return {
        "only": tuple(dict.fromkeys(only)) or None,
        "leave_out": tuple(dict.fromkeys(leave_out)),
        "at": {name: JointOverride(**fields) for name, fields in changes.items()},
    }


def _above_zero(card: Card, name: str, value: float) -> float:
    if value < 0:
        raise card.error("must be above zero", name)
    return value

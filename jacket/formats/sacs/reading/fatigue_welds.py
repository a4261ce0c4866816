"""The ftginp's rules for welds: which are assessed, and with what curves, SCFs and safety factors."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, look_up
from jacket.formats.sacs.reading.fatigue_curves import curve_fields, user_curves
from jacket.formats.sacs.reading.member_index import Members
from jacket.model.members import segments_of
from jacket.model.sections import Cone, Tube
from jacket.model.tube_details import Ring
from jacket.model.units import INCH
from jacket.model.weld_rules import BraceWeld, JointWelds, MemberWelds, WeldRules

SPANS = {"A": "mean", "T": "total", "W": "weighted"}
NO_FLOOR = 1e-3
Fields = dict[str, Any]


@dataclass
class _Welds:
    """The fields of the narrower rules, as the cards give them."""

    deck: Deck
    members: Members
    least: float | None  # the limits of SCFLM, where FTOPT switches them on
    greatest: float | None
    at: dict[str, Fields] = field(default_factory=lambda: defaultdict(dict))
    braces: dict[str, dict[str, Fields]] = field(default_factory=lambda: defaultdict(lambda: defaultdict(dict)))
    along: dict[str, Fields] = field(default_factory=lambda: defaultdict(dict))

    def limited(self, scf: float) -> float:
        return min(max(scf, self.least or 0.0), self.greatest or math.inf)

    def known(self, card: Card, names: Iterable[str], known: Any, what: str) -> list[str]:
        """Fatigue files outlive changes to their models, so a name that is gone does not stop the run."""
        names = list(filter(None, names))
        if absent := [name for name in names if name not in known]:
            self.deck.assume(card, f"the ftginp names {what} that the model does not have", absent)
        return [name for name in names if name in known]

    def joints(self, card: Card) -> list[str]:
        known = self.deck.builder.fields["joints"]
        if "ranges" not in card.values or not self.deck.flag(card, "ranges", "R"):
            return self.known(card, card["joints"], known, "joints")
        pairs = [(a, b or a) for a, b in zip(card["joints"][::2], card["joints"][1::2], strict=True) if a]
        self.deck.assume(card, "a range of joints holds those whose names, set to the right, sort between its ends")
        return [name for name in known if any(a.rjust(4) <= name.rjust(4) <= b.rjust(4) for a, b in pairs)]

    def member(self, card: Card, a: str, b: str) -> list[str]:
        if (a, b) not in self.members.by_joints:
            return self.known(card, [f"{a}-{b}"], (), "members")
        return [self.members.names[self.members.by_joints[a, b][0]]]

    def brace(self, card: Card) -> Fields:
        """Of the card's brace at its joint, or a spare if the model has no such brace."""
        if card["joint"] not in (card["a"], card["b"]):
            raise card.error("must be one of the brace's two joints", "joint")
        names = self.member(card, card["a"], card["b"])
        return self.braces[card["joint"]][names[0]] if names else {}

    def in_groups(self, card: Card) -> list[str]:
        groups = set(self.known(card, card["groups"], set(self.members.groups), "groups"))
        return [name for name, group in zip(self.members.names, self.members.groups, strict=True) if group in groups]


def read_weld_rules(deck: Deck, members: Members) -> WeldRules:
    options, more, limits = deck.first("FTOPT/FTG"), deck.last("FTOPT2/FTG"), deck.last("SCFLM/FTG")
    least = (limits["least"] or None) if deck.flag(options, "use_least", "MN") else None
    greatest = (limits["greatest"] or None) if deck.flag(options, "use_greatest", "MX") else None
    if (limits["least"] and not least) or (limits["greatest"] and not greatest):
        deck.assume(limits, "as in SACS, a limit on SCFLM is not applied without MX or MN on FTOPT")
    if (least or 0) < 1.5:
        deck.assume(options, "as in SACS, an SCF may be below the 1.5 that API sets; MN and SCFLM give it a floor")
    if not options["safety_factor"]:
        deck.assume(options, "FTOPT gives no safety factor, so as in SACS it is 1; API asks for 2 or more")
    if not deck.cards["RELIEF/FTG"]:
        deck.assume(options, "with no RELIEF card, brace forces are those at the members' ends, not the chord's face")
    welds = _Welds(deck, members, least, greatest)
    _methods(deck)
    _override_scfs(welds)
    _override_joints(welds)
    _override_braces(welds)
    _select(welds)
    grouted = deck.flag(options, "grouted", "G")
    if grouted and more["grouted_wall"] != "6":
        deck.assume(options, "a grouted chord's equivalent wall follows DNV's rule, whichever FTOPT2 names")
    with blamed_on(options):
        return WeldRules(
            **curve_fields(deck, options, options["curve"] or "USR"),
            safety_factor=options["safety_factor"] or 1.0,
            curves=user_curves(deck),
            at={
                name: JointWelds(
                    **welds.at[name], braces={b: BraceWeld(**one) for b, one in welds.braces[name].items()}
                )
                for name in dict.fromkeys([*welds.at, *welds.braces])
            },
            members={name: MemberWelds(**one) for name, one in welds.along.items()},
            at_face=bool(deck.cards["RELIEF/FTG"]),
            chord_span=deck.word(options, "chord_length", SPANS, "mean"),
            least_scf=least or NO_FLOOR,
            greatest_scf=greatest,
            grouted_wall_limit=(more["grouted_wall_limit"] or 1.75) if grouted else 1.0,
            splash_zone=_splash_zone(deck, more),
            girth_welds=_girth_welds(deck, more),
        )


def _splash_zone(deck: Deck, more: Card) -> tuple[float, float] | None:
    site = deck.builder.fields.get("site")
    if site and more["depth"] and abs(more["mudline"] + more["depth"] - site.still_water) > 0.01:
        deck.assume(more, "the curves for air and for water meet at the model's water level, not at that of FTOPT2")
    if any(more["splash_zone"]):
        return min(more["splash_zone"]), max(more["splash_zone"])
    what = "FTOPT2 gives no splash zone, so no weld is taken to corrode freely, which would cut its life to a third"
    deck.assume(more if more.where else deck.first("FTOPT/FTG"), what)
    return (site.still_water, site.still_water) if site else None


def _girth_welds(deck: Deck, more: Card) -> bool:
    asked = deck.flag(more, "girth_welds", "TI")
    if asked and more["girth_method"] not in ("", "DNV", "DN2", "DN3", "NS1", "NS2"):
        deck.lack(
            more, f"the SCFs of girth welds by method {more['girth_method']}, which is not offered; DNV's are used"
        )
    if asked:
        deck.assume(more, "girth welds take the curve of their own class, not that of FTOPT")
    else:
        deck.assume(deck.first("FTOPT/FTG"), "without TI on FTOPT2, girth welds, cones and piles are not assessed")
    return asked


def _methods(deck: Deck) -> None:
    """Efthymiou's SCFs, by load path, are the only ones offered."""
    options, efthymiou = deck.first("FTOPT/FTG"), deck.last("EFTOPT/FTG")
    for method in dict.fromkeys(deck.last("SCFSEL/FTG")["methods"]):
        _method(deck, deck.last("SCFSEL/FTG") if method else options, method or options["method"] or "PSH")
    if not deck.flag(options, "load_path", "LP"):
        deck.assume(options, "joints are classified by load path, as API asks; without LP, SACS goes by their shape")
    if options["least_gap"] > -1000 * INCH and "least_gap" in options.values:
        deck.assume(options, "the SCFs of K joints take the modelled gaps, and not the least gap of FTOPT")
    if deck.flag(options, "effective_chord", "K"):
        deck.assume(options, "chord lengths are not scaled by their K factors; the chord's fixity enters the SCFs")
    if deck.word(efthymiou, "outside_range", {"ACT": True, "LIM": True, "MAX": False}):
        deck.assume(efthymiou, "outside Efthymiou's range the greater SCF is taken, so lives may be below SACS's")
    if deck.flag(efthymiou, "short_chord", "NSC"):
        deck.assume(efthymiou, "NSC changes nothing: only rings, or a joint can file's lengths, make a chord short")


def _method(deck: Deck, card: Card, method: str) -> None:
    if method in ("EFR", "ERD"):
        deck.lack(
            card, f"SCFs at the roots of one-sided welds ({method}), which are not offered; the toes are assessed"
        )
    elif method not in ("", "EFT"):
        deck.lack(card, f"SCFs by method {method}, which is not offered; Efthymiou's are used")


def _override_scfs(welds: _Welds) -> None:
    """One SCF for a group, a member or a joint. A blank one leaves them out."""
    deck = welds.deck
    for card in deck.cards["GRPSCF/FTG"] + deck.cards["MEMSCF/FTG"] + deck.cards["JNTSCF/FTG"]:
        if card["scf"] < 0:
            raise card.error("must not be negative", "scf")
        new: Fields = {"scf": welds.limited(card["scf"])} if card["scf"] else {"check": False}
        if card.kind == "JNTSCF/FTG":
            table, names = welds.at, welds.joints(card)
        elif card.kind == "GRPSCF/FTG":
            table, names = welds.along, welds.in_groups(card)
        else:
            pairs = [pair for pair in zip(card["a"], card["b"], strict=True) if any(pair)]
            table, names = welds.along, [name for pair in pairs for name in welds.member(card, *pair)]
        table.update({name: dict(new) for name in names})


def _override_joints(welds: _Welds) -> None:
    deck = welds.deck
    for card in deck.cards["JNTOVR/FTG"]:
        new = {"chord_length": card["chord_length"], "chord_wall": card["wall"], "safety_factor": card["safety_factor"]}
        if card["chord_rule"] == "N":
            deck.lack(card, "joints without a chord, which are not offered; they keep the model's")
        else:
            new["chord_span"] = deck.word(card, "chord_rule", SPANS)
        new = {key: value for key, value in new.items() if value} | curve_fields(deck, card, card["curve"])
        _method(deck, card, card["method"])
        with blamed_on(card):
            JointWelds(**new)
        for name in welds.known(card, [card["joint"]], deck.builder.fields["joints"], "joints"):
            welds.at[name] |= new


def _override_braces(welds: _Welds) -> None:
    deck = welds.deck
    rings = {card["name"]: card for card in deck.cards["RING/FTG"]}
    for card in (one for one in deck.cards["CONRST/FTG"] + deck.cards["CONSCF/FTG"] if one.values):
        new = curve_fields(deck, card, card["curve"])
        if card.kind == "CONRST/FTG":
            new |= _ringed(welds, card, look_up(card, "ring", card["ring"], "ring", rings))
        else:
            scfs = [welds.limited(one) if one > 0 else one for one in card["scfs"]]
            sides = {"brace_scfs": tuple(scfs[:4]), "chord_scfs": tuple(scfs[4:])}
            new |= {key: four for key, four in sides.items() if any(four)}
            if card["type"] or card["gap"]:
                deck.lack(card, "a stated type or gap for a joint, which is not offered; the load path decides")
            if card["curve"] and deck.word(card, "side", {"B": True, "C": True}):
                deck.lack(card, "a curve for one side of a weld, which is not offered; it serves both")
        with blamed_on(card):
            BraceWeld(**new)
        welds.brace(card).update(new)


def _ringed(welds: _Welds, card: Card, ring: Card) -> Fields:
    deck = welds.deck
    if card["unexplained"]:
        deck.assume(card, "column 25 of CONRST, which SACS's manual does not explain, is passed over")
    if card["distance"] or deck.word(card, "short_chord", {"ESC": False, "ISC": True}) is not None:
        deck.assume(card, "CONRST's distance and short-chord option are not used; the rings' spacing sets the SCFs")
    deck.assume(card, "rings give no credit by Smedley and Fisher's factors, so these lives may be below SACS's")
    with blamed_on(ring):
        shape = Ring(ring["height"], ring["web"], ring["flange_width"], ring["flange_thickness"])
    return {"ring": shape, "ring_spacing": ring["spacing"] or None, "least_scf": welds.limited(card["least"] or 2.5)}


def _select(welds: _Welds) -> None:
    deck, fields, options = welds.deck, welds.deck.builder.fields, welds.deck.first("FTOPT/FTG")
    joints = _chosen(deck, fields["joints"], ("JSLC/FTG", "JNTSEL/FTG"), welds.joints)
    members = _chosen(deck, welds.members.names, ("GRPSEL/FTG",), welds.in_groups)
    tubular = {name for name, section in fields.get("sections", {}).items() if isinstance(section, Tube | Cone)}
    beams = {
        name
        for name in members
        if fields["members"][name].role != "appurtenance"
        and not all(one.section in tubular for one in segments_of(fields["members"][name]))
    }
    is_whole = len(joints) == len(fields["joints"])
    if deck.flag(options, "skip_beams", "SK"):
        members -= beams
    elif any(joints.intersection(fields["members"][name].joints) for name in beams):
        deck.lack(options, "the fatigue of members that are not tubes, which is not offered; SK in 44-45 skips them")
    if not deck.flag(options, "skip_plates", "SK") and fields.get("plates") and is_whole:
        deck.lack(options, "the fatigue of plates, which is not offered; SK in columns 38-39 skips them")
    if deck.flag(options, "skip_members", "SK"):
        deck.assume(options, "the members are assessed, though FTOPT skips them, as nothing else can be")
    for name in (name for name in fields["joints"] if name not in joints):
        welds.at[name] = {"check": False}
    for name in (name for name in welds.members.names if name not in members):
        welds.along[name] = {"check": False}


def _chosen(deck: Deck, everything: Iterable[str], kinds: tuple[str, ...], named: Any) -> set[str]:
    """The cards apply in order. If the first includes names, the rest start as left out."""
    chosen = None
    for card in (card for card in deck.cards["all"] if card.kind in kinds and card.values):
        if "remove" in card.values and deck.word(card, "remove", {"RM": True, "IN": False}):
            chosen = set(everything if chosen is None else chosen) - set(named(card))
        else:
            chosen = (chosen or set()) | set(named(card))
    return set(everything) if chosen is None else chosen

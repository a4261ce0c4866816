"""Load cases and combinations: LOADCN with all that follows it, DEAD, LOADRP, LCOMB, LCSEL and AMOD."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jacket.errors import gathered
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import ZERO_FACTOR, Deck, blamed_on, followers, look_up, modifiers
from jacket.formats.sacs.reading.joints import EVERY_CASE, movements
from jacket.formats.sacs.reading.loads import DIRECTIONS, Listed, read_loads
from jacket.formats.sacs.reading.member_index import Members
from jacket.formats.sacs.reading.motions import is_turning, motion_keys, motion_on, named_centre
from jacket.formats.sacs.reading.overrides import as_overrides, read_overrides
from jacket.formats.sacs.reading.seas import read_sea, read_wind, repeat_wave
from jacket.formats.sacs.reading.weights import add_moving_weights, add_weights
from jacket.formats.sacs.units_and_words import SWITCHING_CODES
from jacket.loads.motion import RigidMotion, acceleration_at
from jacket.model.cases import Combination, LoadCase, Weight
from jacket.model.dynamics import Dynamics
from jacket.model.environment import STANDARD_GRAVITY, Sea, Site

GRAVITIES = {
    sign + axis: size * np.array(unit) for axis, unit in DIRECTIONS.items() for sign, size in (("+", 1), ("-", -1))
}

USES = {"ST": "static", "DY": "mass", "PD": "P-delta", "GP": "gap"}


class Factors(NamedTuple):
    overall: float
    weight: float
    environment: float
    loads: float
    buoyancy: float


def read_cases(deck: Deck, members: Members, plate_orders: dict[str, list[int]], site: Site | None) -> None:
    increases = {name: factor for card in deck.cards["AMOD"] for name, factor in modifiers(deck, card).items()}
    name, last_with_wave, cases = "0", None, dict[str, tuple[Card, Sea | None]]()
    for card in deck.cards["LOADCN"] + deck.cards["LOADRP"]:
        name = card["name"] or str((int(name) if name.isdigit() else len(cases)) + 1)
        if name in cases:
            raise card.error(f"load case {name} is defined twice", "name")
        if card.kind == "LOADRP":
            cases[name] = look_up(card, "source", card["source"], "load case", cases)
        else:
            card.values["named"] = name
            repeat_wave(deck, card, last_with_wave)
            cases[name] = card, read_sea(deck, card, site)
            last_with_wave = card if followers(card, "WAVE") else last_with_wave
        source, sea = cases[name]
        with blamed_on(card):
            case, sea = _load_case(deck, name, source, members, plate_orders, site, sea)
            if card is not source:
                case, sea = _turned(case, sea, source, card["heading"])
            _add(deck, name, replace(case, **modified(deck, increases.get(name))), sea, card)
    for card in deck.cards["JOINT/PERSET"]:
        if card["case"] not in EVERY_CASE:
            look_up(card, "case", card["case"], "load case", cases)
    _combinations(deck, increases)
    _selection(deck)
    _mass(deck, members)


def modified(deck: Deck, factor: float | None) -> dict[str, Any]:
    """What a case's AMOD factor means. Under ISO, NORSOK and Eurocode it is a switch: 2 marks an accidental case."""
    if factor == 2 and deck.first("OPTIONS")["code"].startswith(SWITCHING_CODES):
        return {"accidental": True}
    return {"allowable_increase": factor} if factor else {}


def _add(deck: Deck, name: str, case: LoadCase, sea: Sea | None, card: Card) -> None:
    deck.builder.add("loads", name, case, card.where)
    if sea:
        deck.builder.add("seas", name, sea, next(iter(followers(card, "WAVE")), card).where)


def _scaling(deck: Deck, name: str, use: str) -> float:
    """The factor of the LCFAC cards on a case, in a static run (ST) or as mass (DY)."""
    cards = deck.cards["LCFAC"]
    return math.prod(card["factor"] or 1.0 for card in cards if name in card["cases"] and card["use"] in ("", use))


def _factors(deck: Deck, name: str, card: Card) -> Factors:
    if 0 in card.values.values():
        deck.assume(card, ZERO_FACTOR)
    overall = (card["overall"] or 1.0) * _scaling(deck, name, "ST")
    weight = card["weight"] or 1.0
    return Factors(
        *(
            overall * part
            for part in (1.0, weight, card["environment"] or 1.0, card["loads"] or 1.0, card["buoyancy"] or weight)
        )
    )


def _load_case(
    deck: Deck,
    name: str,
    card: Card,
    members: Members,
    plate_orders: dict[str, list[int]],
    site: Site | None,
    sea: Sea | None,
) -> tuple[LoadCase, Sea | None]:
    factors, listed = _factors(deck, name, card), Listed(members)
    read_loads(deck, card, factors.loads, listed, plate_orders)
    motion = _accelerate(deck, card, factors.overall, listed)
    changes = read_overrides(deck, members, followers(card, "GRPOV"), followers(card, "MEMOV"), in_case=True)
    weight = None
    for dead in followers(card, "DEAD"):
        gravity = look_up(dead, "direction", dead["direction"] or "-Z", "direction", GRAVITIES)
        _weigh(deck, card, factors, gravity, listed)
        if gravity[2] >= 0:
            deck.assume(dead, "a DEAD card that is not along -Z loads the dry mass only, with no growth or buoyancy")
            motion = motion._replace(a0=motion.a0 - factors.weight * STANDARD_GRAVITY * gravity)
        elif weight:
            deck.skip(dead, "a second self weight in one load case")
        else:
            weight, for_all = _dead(deck, dead, factors, site, sea)
            for i, count in enumerate(members.segments if for_all else ()):
                changes[i] = [change | for_all for change in changes.get(i, [{}] * count)]

    overrides = {members.names[i]: as_overrides(change) for i, change in changes.items()}
    wind = read_wind(deck, card, site)
    if sea:
        follows = weight.buoyancy / factors.environment if weight and sea.wave else 0.0
        sea, wind = replace(sea, wind=wind, overrides=overrides, surface_buoyancy=follows), None
    elif wind:  # the pressure is in proportion to the air's density
        heading = (wind.heading or 0.0) + 180 * (factors.environment < 0)
        wind = replace(wind, heading=heading, air_density=wind.air_density * abs(factors.environment))
    lists = {key: value for key, value in vars(listed).items() if key != "members"}
    moved = movements(deck, name, factors.overall)
    more: dict[str, Any] = {
        **motion_keys(motion),
        "sea": factors.environment if sea else None,
        "movements": moved,
    }
    return LoadCase(weight=weight or False, wind=wind, overrides=overrides, **lists, **more), sea


def _accelerate(deck: Deck, case: Card, factor: float, listed: Listed) -> RigidMotion:
    """Add the included weights; returns the motion of the structure's own mass."""
    includes, cards = followers(case, "INCWGT"), followers(case, "ACCEL") + followers(case, "MOTION")
    own = RigidMotion(*np.zeros((4, 3)))
    for card in cards:
        motion = _motion(deck, card, factor)
        add_moving_weights(deck, includes, motion, listed)
        is_twice = followers(case, "DEAD") and (card["linear"][2] if card.kind == "ACCEL" else card["gravity"] == "G")
        if not deck.flag(card, "structure", "N"):
            if own.omega.any() and motion.omega.any():
                deck.skip(card, "a second angular velocity in one load case")
            centre = own.centre if is_turning(own) else motion.centre
            a0 = own.a0 + acceleration_at(motion, centre)
            own = RigidMotion(a0, own.alpha + motion.alpha, own.omega + motion.omega, centre)
            if is_twice:
                twice = "so the structure's weight counts twice, here and on DEAD"
                deck.assume(card, f"{card.kind} has no N in column 75, {twice}")
        if includes and is_twice:
            deck.assume(card, f"DEAD and a vertical {card.kind} each load the weights of INCWGT, so they count twice")
    if includes and not (cards or followers(case, "DEAD")):
        deck.assume(includes[0], "INCWGT gives no load in a case with neither a DEAD nor an ACCEL card")
    return own


def _motion(deck: Deck, card: Card, factor: float) -> RigidMotion:
    """With the case's factor."""
    motion, centres = motion_on(deck, card, np.zeros(3), np.eye(3)), deck.cards["CENTER"]
    centre = None
    if card.kind == "MOTION":
        deck.assume(
            card, "MOTION's surge and roll are taken along and about X, and its sway and pitch along and about Y"
        )
    if is_turning(motion):
        centre = named_centre(card, centres, card.values["latest"] or (centres[-1] if centres else None))
        if centre is None:
            deck.assume(card, "there is no CENTER card, so the structure turns about the origin")
    if factor < 0 and motion.omega.any():
        deck.skip(card, "an angular velocity in a case with a negative factor")
    scaled = factor * motion.a0, factor * motion.alpha, abs(factor) ** 0.5 * motion.omega
    return RigidMotion(*scaled, motion.centre if centre is None else centre)


def _weigh(deck: Deck, case: Card, factors: Factors, gravity: np.ndarray, listed: Listed) -> None:
    """A DEAD card gives the included weights their gravity too."""
    if includes := followers(case, "INCWGT"):
        add_weights(deck, includes, factors.weight * gravity, listed)
        if factors.weight != factors.overall:
            deck.assume(case, "the factor on self weight is applied to the weights of INCWGT too; SACS may not")


def _dead(
    deck: Deck, card: Card, factors: Factors, site: Site | None, sea: Sea | None
) -> tuple[Weight, dict[str, Any]]:
    """The weight, and what it changes on every member."""
    for_all: dict[str, Any] = {}
    if card["flooding"]:
        for_all["flooded"] = deck.word(card, "flooding", {"FLD": True, "NFL": False}, False)
    steel, buoyancy, level = factors.weight, factors.buoyancy, None
    if deck.flag(card, "growth_only", "MG"):
        steel, for_all = 0.0, {"flooded": False, "displaced_area": 0.0}
    if site:
        buoyancy *= (card["water_density"] or site.water_density) / site.water_density
        level = site.still_water + sea.tide if sea and sea.wave else site.mudline + (card["depth"] or site.depth)
        if card["depth"] and abs(site.mudline + card["depth"] - level) > 0.01:
            deck.assume(card, "buoyancy takes the water depth of the case's WAVE card, not that of its DEAD card")
        plates, joints = deck.builder.fields.get("plates", {}).values(), deck.builder.fields["joints"]
        if not steel and any(joints[joint][2] < level for plate in plates for joint in plate.joints):
            deck.skip(card, "growth alone, as plates under water keep their buoyancy", "growth_only")
    method = deck.word(card, "method", {"M": "marine", "R": "rational"}, "marine")
    return Weight(
        steel, steel, factors.weight, buoyancy, buoyancy, method, level, deck.flag(card, "below", "BML")
    ), for_all


def _turned(case: LoadCase, sea: Sea | None, source: Card, heading: float) -> tuple[LoadCase, Sea | None]:
    """The case with its wave, current and wind turned together to a new heading."""
    leading = [card for kind in ("WAVE", "CURR", "WIND") for card in followers(source, kind)]
    turn = heading - (leading[0]["heading"] if leading else 0.0)

    def turned(flow: Any) -> Any:
        return flow and replace(flow, heading=flow.heading + turn)

    if sea:
        sea = replace(
            sea, headings=(heading,) if sea.wave else None, current=turned(sea.current), wind=turned(sea.wind)
        )
    return replace(case, wind=turned(case.wind)), sea


def _combinations(deck: Deck, increases: dict[str, float]) -> None:
    terms: dict[str, dict[str, float]] = {}
    first: dict[str, Card] = {}
    for card in deck.cards["LCOMB"]:
        first.setdefault(card["name"], card)
        total = terms.setdefault(card["name"], {})
        for case, factor in zip(card["cases"], card.given("factors"), strict=True):
            if case:
                total[case] = total.get(case, 0.0) + (1.0 if factor is None else factor)
            if case and factor == 0:
                deck.assume(card, "a factor written as zero is taken as zero; only a blank one is 1")
    for name, factors in terms.items():
        keys = modified(deck, increases.get(name))
        with blamed_on(first[name]):
            combination = Combination(
                factors, "storm" if keys.get("allowable_increase", 1) > 1.3 else "operating", **keys
            )
        deck.builder.add("combinations", name, combination, first[name].where)


def _mass(deck: Deck, members: Members) -> None:
    """The cases that LCSEL marks DY, or leaves unmarked, are mass, and so are the weights that DYNMAS names."""
    known = {**deck.builder.fields.get("loads", {}), **deck.builder.fields.get("combinations", {})}
    names = [
        name
        for card in deck.cards["LCSEL"]
        if card["use"] in ("DY", "")
        for name in card.names("cases")
        if name in known
    ]
    if cards := deck.cards["DYNMAS"]:
        add_weights(deck, cards, np.array([0.0, 0.0, -1.0]), listed := Listed(members))
        lists = {key: value for key, value in vars(listed).items() if key != "members"}
        deck.builder.add("loads", "DYNMAS", LoadCase(**lists), cards[0].where)
        names.append("DYNMAS")
        for card in (card for card in cards if card["added_mass"]):
            deck.assume(card, "weights have no volume here, so those under water get no added mass in the modes")
    if names:
        deck.builder.fields["dynamics"] = Dynamics(mass_loads=mass_factors(deck, names))
    for card in deck.cards["LCFAC"]:
        if card["use"] in ("ST", "DY") and set(names) & set(deck.builder.fields.get("combinations", {})):
            deck.assume(card, "a combination that is mass holds its cases with their static LCFAC factors")


def mass_factors(deck: Deck, names: list[str]) -> dict[str, float]:
    """The cases already hold their static LCFAC factors, which are taken out again."""
    return {name: _scaling(deck, name, "DY") / _scaling(deck, name, "ST") for name in names}


def _selection(deck: Deck) -> None:
    known = {**deck.builder.fields.get("loads", {}), **deck.builder.fields.get("combinations", {})}
    chosen: dict[str, list[str]] = {use: [] for use in USES.values()}
    for card in deck.cards["LCSEL"] + deck.cards["LCFAC"] + deck.cards["AMOD"]:
        if absent := [name for name in card.names("cases") if name not in known]:
            deck.assume(card, f"{card.kind} names cases that the deck does not have", absent)
        use = "" if card.kind == "AMOD" else deck.word(card, "use", USES, "")
        if card.kind == "LCSEL":
            chosen[use or "static"] += [name for name in card.names("cases") if name in known]
        if card.kind == "LCFAC" and set(card["cases"]) & set(deck.builder.fields.get("combinations", {})):
            deck.skip(card, "a factor on a combination", "cases")
    if selected := chosen["static"] + chosen["gap"] or _with_lone_cases(deck, chosen["mass"] + chosen["P-delta"]):
        deck.builder.fields["design_cases"] = tuple(dict.fromkeys(selected))
    _p_delta(deck, tuple(dict.fromkeys(chosen["P-delta"])))
    marked = [name for name, member in deck.builder.fields.get("members", {}).items() if member.carries != "both"]
    if marked and (not chosen["gap"] or set(chosen["static"]) - set(chosen["gap"])):
        subject = "the gap types T, C and N are obeyed in every case, though SACS obeys them only in a gap analysis"
        deck.builder.warnings.append(gathered(subject, marked))


def _with_lone_cases(deck: Deck, for_other_uses: list[str]) -> list[str]:
    """With no selection SACS checks every case. The combinations stand for their parts, but nothing does for the rest.

    Returns the design cases, or none if the combinations will do.
    """
    combinations = deck.builder.fields.get("combinations", {})
    used = {name for one in combinations.values() for name in one.factors}.union(for_other_uses)
    lone = [name for name in deck.builder.fields.get("loads", {}) if name not in used]
    if not (combinations and lone):
        return []
    what = "with no LCSEL to choose them, the design cases are the deck's combinations and these cases that none holds"
    deck.assume(deck.first("LCOMB"), what, lone)
    return [*combinations, *lone]


def _p_delta(deck: Deck, cases: tuple[str, ...]) -> None:
    options, card = deck.builder.fields["options"], deck.first("OPTIONS")
    if options.p_delta and cases:
        deck.builder.fields["options"] = replace(options, p_delta_cases=cases)
        deck.assume(
            card,
            "as in SACS, the axial forces of the LCSEL PD cases soften every case; a case with more compression "
            "sways more than is found, unless those cards are removed so that it takes its own",
        )
    elif options.p_delta:
        deck.assume(card, "with no LCSEL PD card, P-delta takes each case's own static loads")
    elif cases:
        deck.assume(card, "LCSEL PD changes nothing, since OPTIONS does not ask for P-delta")

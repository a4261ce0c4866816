"""The dyninp: the number of modes, and SACS's rules for the mass that vibrates."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.cases import GRAVITIES, mass_factors
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.reading.member_index import Changes, Members
from jacket.formats.sacs.reading.members import FLOODING
from jacket.formats.sacs.reading.overrides import as_overrides
from jacket.formats.sacs.reading.sections import Group
from jacket.formats.sacs.reading.side_files import held_back
from jacket.formats.sacs.units_and_words import PCF, UNITS
from jacket.model.dynamics import MOST_MODES, Dynamics
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.mass_rules import JointMass, MassRules, PlateMass
from jacket.model.members import Overrides

DOWN = (0.0, 0.0, -1.0)


def read_dynpac(deck: Deck, model: Deck, members: Members, groups: dict[str, Group]) -> None:
    card, more, fields = deck.first("DYNOPT/DYN"), deck.last("DYNOP2/DYN"), deck.builder.fields
    deck.flag(card, "up", "+Z")
    lumped = deck.word(card, "mass", {"LUMP": True, "CONS": False}, True)
    if lumped:
        what = "mass is lumped at the joints, as is SACS's rule without CONS, so no member vibrates between its joints"
        deck.assume(card, what)
    if card["modes"] > MOST_MODES:
        deck.assume(card, f"only the lowest {MOST_MODES} of the {card['modes']} modes are found")
    dynamics, added = fields.get("dynamics", Dynamics()), card["added_mass"] or 1.0
    loads, direction, loads_only = _loads(deck, model, dynamics, more)
    with blamed_on(card):
        rules = MassRules(
            lumped=lumped,
            loads_at_joints=True,  # it is what reproduces the modes that the Dynpac manual prints
            load_direction=direction,
            factor=0.0 if loads_only else more["own_factor"] or 1.0,
            torsion=deck.flag(more, "torsion", "MST") and not lumped,
            added_mass=added,
            axial_added_mass=card["axial_added_mass"] or float(lumped),
            plate_added_mass=card["plate_added_mass"] or added,
            members=_members(deck, model, members, groups),
            plates=_plates(deck, model),
            joints=tuple(_joint(deck, one, members, lumped) for one in deck.cards["JTWGT/DYN"] if one.values),
            **_water(deck, card),
        )
        fields["dynamics"] = replace(
            dynamics,
            modes=min(card["modes"] or 10, MOST_MODES),
            mass_loads=loads,
            mass=rules,
            held_back=held_back(deck),
        )


def _water(deck: Deck, card: Card) -> dict[str, Any]:
    water = {key: card[key] or None for key in ("water_density", "mudline", "depth")}
    if water["depth"] and "site" not in deck.builder.fields:
        water["water_density"] = water["water_density"] or 64.2 * PCF
        water["mudline"] = card["mudline"]
    return water


def _loads(deck: Deck, model: Deck, dynamics: Dynamics, more: Card) -> tuple[dict[str, float], Any, bool]:
    """The cases that are mass with their factors, the direction of their loads, and whether nothing else is mass."""
    card, fields = deck.first("DYNOPT/DYN"), deck.builder.fields
    words, cases = card.names("loads"), dict(dynamics.mass_loads)
    for word in set(words) - {"SA", "SO", *GRAVITIES}:
        deck.skip(card, f"{word!r}; only SA, SO and a direction such as -Z are supported", "loads")
    weights = {"DYNMAS": cases.pop("DYNMAS") * (more["weight_factor"] or 1.0)} if "DYNMAS" in cases else {}
    if not {"SA", "SO"} & set(words):
        if cases:
            deck.assume(card, "DYNOPT has neither SA nor SO, so the loads of these cases are not mass", cases)
        return weights, DOWN, False
    if not any(one["use"] in ("DY", "") for one in model.cards["LCSEL"]):
        cases = mass_factors(model, [name for name in fields.get("loads", {}) if name != "DYNMAS"])
        if cases:
            deck.assume(card, "with no LCSEL DY card, the loads listed in every basic case are mass", cases)
    pulls = [GRAVITIES[word] for word in dict.fromkeys(words) if word in GRAVITIES]
    if not pulls:
        deck.assume(card, "DYNOPT names no direction for the loads that are mass, so it is taken as -Z")
    direction = tuple((np.sum(pulls, axis=0) + 0.0).tolist()) if pulls else DOWN
    if weights and direction[2] != -1:
        deck.skip(card, "DYNMAS together with loads that are not taken along -Z", "loads")
    weighed = [one["named"] for one in model.cards["LOADCN"] if one["named"] in cases and followers(one, "DEAD")]
    if weighed:
        deck.assume(card, "the structure's own mass counts once, whatever DEAD cards these mass cases hold", weighed)
    if "SO" in words and ("site" in fields or card["depth"]):
        deck.skip(card, "SO for a structure in water, where SACS's rule for the added mass is not known", "loads")
    factored = {name: factor * (more["load_factor"] or 1.0) for name, factor in cases.items()}
    return factored | weights, direction, "SO" in words and not weighed


def _members(deck: Deck, model: Deck, members: Members, groups: dict[str, Group]) -> dict[str, Overrides]:
    """From weakest to strongest: DYNOPT where the model is silent, GROVR, and MBOVR."""
    options, changes = deck.first("DYNOPT/DYN"), dict[int, Changes]()
    flooded = deck.word(options, "flooding", {"FL": True, "NF": False}, True)
    after_seastate = bool(model.cards["LDOPT"])  # which has given every member its flooding
    for i, card in enumerate(model.cards["MEMBER"]):
        changes[i] = [{} for _ in range(members.segments[i])]
        stated = members.changes.get(i, [{}] * members.segments[i])
        for change, piece, own in zip(changes[i], groups[card["group"]].pieces, stated, strict=True):
            if flooded and not (after_seastate or card["flooding"] or piece.card["flooding"] or "flooded" in own):
                change["flooded"] = True
            given = model.first("LDOPT")["density"] or card["density"] or piece.card["density"] or "density" in own
            if options["density"] and not given:
                change["density"] = options["density"]
    in_group = defaultdict(list)
    for i, group in enumerate(members.groups):
        in_group[group].append(i)
    for card in deck.cards["GROVR/DYN"] + deck.cards["MBOVR/DYN"]:
        if not card.values:  # alone on its line, the word only opens the set
            continue
        if card.kind == "GROVR/DYN":
            chosen = in_group.get(card["group"], [])
            name = card["group"]
        else:
            chosen = [found[0]] if (found := members.by_joints.get((card["a"], card["b"]))) else []
            name = f"{card['a']}-{card['b']}"
        if not chosen:
            deck.assume(card, "the dyninp overrides members or groups that the model does not have", [name])
        new = {"density": card["density"], "added_mass_diameter": card["diameter"]}
        new = {key: value for key, value in new.items() if value}
        if card["flooding"]:
            new["flooded"] = deck.word(card, "flooding", FLOODING, False)
        if any(value < 0 for value in new.values()):
            raise card.error("a diameter or a density must not be negative")
        for i in chosen:
            changes[i] = [change | new for change in changes[i]]
    return {members.names[i]: as_overrides(change) for i, change in changes.items() if any(change)}


def _plates(deck: Deck, model: Deck) -> dict[str, PlateMass]:
    """From weakest to strongest: DYNOPT's density where the model gives none, PGOVR, and PLOVR."""
    plates, cards = deck.builder.fields.get("plates", {}), model.cards["PLATE"]
    names = list(plates)[len(plates) - len(cards) :]
    place = {name: i for i, name in enumerate(names)}
    changes: dict[str, dict[str, float]] = defaultdict(dict)
    if density := deck.first("DYNOPT/DYN")["density"]:
        stated = {one["name"] for one in model.cards["PGRUP"] if one["density"]}
        for name, card in zip(names, cards, strict=True):
            if not (card["density"] or card["group"] in stated or plates[name].density) and card["group"]:
                changes[name]["density"] = density
    for card in (one for one in deck.cards["PGOVR/DYN"] + deck.cards["PLOVR/DYN"] if one.values):
        if card.kind == "PGOVR/DYN":
            if not (chosen := [name for name in names if plates[name].group == card["group"]]):
                deck.assume(card, "the dyninp overrides plate groups that the model does not use", [card["group"]])
        elif card["first"] == "****":
            chosen = names
        else:
            first, last = (look_up(card, key, card[key] or card["first"], "plate", place) for key in ("first", "last"))
            if last < first:
                raise card.error("the last plate comes before the first in the model file", "last")
            chosen = names[first : last + 1]
        for name in chosen:
            changes[name] |= {key: card[key] for key in ("density", "added_mass") if card[key]}
    return {name: PlateMass(**change) for name, change in changes.items() if change}


def _joint(deck: Deck, card: Card, members: Members, lumped: bool) -> JointMass:
    """Its weights are in kips or tonnes, and take the factor on what Dynpac generates."""
    look_up(card, "joint", card["joint"], "joint", deck.builder.fields["joints"])
    kg = UNITS["EN"]["F"] / STANDARD_GRAVITY if card.units == "EN" else 1e3
    kg *= deck.last("DYNOP2/DYN")["own_factor"] or 1.0
    member = members.names[members.find(card, card["a"], card["b"])[0]] if card["a"] or card["b"] else None
    if member and lumped:
        deck.assume(card, "with lumped mass a JTWGT card is in global axes, whatever member it names")
    with blamed_on(card):
        return JointMass(
            card["joint"],
            tuple(kg * weight for weight in card["weights"]),
            tuple(kg * UNITS[card.units]["s2"] * inertia for inertia in card["inertias"]),
            None if lumped else member,
        )

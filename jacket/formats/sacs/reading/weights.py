"""The weight cards, which become loads in the cases that include their groups."""

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.bearings import TOLERANCE, Bearings, Framing, footprint_bearings, joint_bearings
from jacket.formats.sacs.reading.deck import ZERO_FACTOR, Deck, followers, look_up
from jacket.formats.sacs.reading.loads import AXES, Listed
from jacket.formats.sacs.reading.motions import add_inertia, is_turning, pull_at
from jacket.formats.sacs.units_and_words import UNITS
from jacket.geometry.deck_beams import tributary_widths
from jacket.loads.motion import RigidMotion
from jacket.model.cases import LineLoad, PointLoad

WEIGHT_CARDS = ("WGTJT", "WGTMEM", "WGTNS", "WGTFP", "SURFWT")
IS_RELATIVE = {"A": False, "G": False, "R": True}

Strip = tuple[str, float, float, float, float]  # a member, a start and an end on it, and the widths that it carries
Found = TypeVar("Found")


class _Weighing(NamedTuple):
    deck: Deck
    listed: Listed
    framing: Framing
    pull: Floats  # the force on a unit weight

    def force(self, weight: float, factors: list[float]) -> Floats:
        return weight * self.pull * [factor or 1.0 for factor in factors]


def add_weights(deck: Deck, includes: list[Card], pull: Floats, listed: Listed) -> None:
    """Add the groups that the INCWGT or DYNMAS cards name."""
    framing, as_mass = Framing(deck, listed.members), any(card.kind == "DYNMAS" for card in includes)
    groups = _groups(deck)
    for name, factor in _included(deck, includes, groups).items():
        if factor and name in groups:
            # Many cases pull one group the same way. They share its loads, which are kept with its first card.
            weigh = partial(
                _weigh, _Weighing(deck, Listed(listed.members), framing, factor * pull), groups[name], as_mass
            )
            part = _kept(groups[name][0], f"loads {(factor * pull + 0.0).tolist()} {as_mass}", weigh)
            listed.point_loads += part.point_loads
            listed.line_loads += part.line_loads
            for joint, load in part.joints.items():
                listed.on_joint(joint, load)


def add_moving_weights(deck: Deck, includes: list[Card], motion: RigidMotion, listed: Listed) -> None:
    """The same, where each weight takes the acceleration of its own place."""
    if not is_turning(motion):
        add_weights(deck, includes, pull_at(motion, motion.centre), listed)
        return
    framing, groups, spread = Framing(deck, listed.members), _groups(deck), Listed(listed.members)
    for name, factor in _included(deck, includes, groups).items():
        for card in groups.get(name, []) if factor else []:
            second = next(iter(followers(card, f"{card.kind}2")), card)
            if any(second.values.get("radii", ())):
                deck.skip(second, "radii of gyration, in a case that turns", "radii")
            if card.kind in ("WGTNS", "WGTFP"):
                pull = factor * pull_at(motion, _gravity_centre(deck, card))
                _weigh(_Weighing(deck, listed, framing, pull), [card], False)
                continue
            each = np.full(3, factor)
            if card.kind == "WGTMEM" and card["axes"] == "MEMB":
                each = each @ listed.members.axes[listed.members.find(card, card["a"], card["b"])[0]]
            _weigh(_Weighing(deck, spread, framing, each), [card], False)
    add_inertia(deck, spread, motion, listed)


def _groups(deck: Deck) -> dict[str, list[Card]]:
    _join_continuations(deck.cards["WGTNS"])
    groups: dict[str, list[Card]] = defaultdict(list)
    for card in (card for kind in WEIGHT_CARDS for card in deck.cards[kind]):
        groups[card["group"]].append(card)
    return groups


def _gravity_centre(deck: Deck, card: Card) -> Floats:
    """Of a WGTNS or a WGTFP."""
    origin = card["centre"] if card.kind == "WGTFP" else _carriers(deck, card)[0]
    return card["xyz"] + _level(deck, card) + np.array(origin) * deck.word(card, "origin", IS_RELATIVE, True)


def _carriers(deck: Deck, card: Card) -> Floats:
    if not (names := card.names("joints")):
        raise card.error("name the joints that carry it", "joints")
    return np.array([look_up(card, "joints", name, "joint", deck.builder.fields["joints"]) for name in names])


def _weigh(weighing: _Weighing, cards: list[Card], as_mass: bool) -> Listed:
    adders = {
        "WGTJT": _on_joint,
        "WGTMEM": _on_member,
        "WGTNS": _between_joints,
        "WGTFP": _on_footprint,
        "SURFWT": _on_surfaces,
    }
    for card in cards:
        _remark(weighing.deck, next(iter(followers(card, f"{card.kind}2")), card), as_mass)
        adders[card.kind](weighing, card)
    return weighing.listed


def _included(deck: Deck, includes: list[Card], plain: Collection[str]) -> dict[str, float]:
    """The factor on each group of weight cards, with the groups that WTCMB combines taken apart."""
    known: dict[str, list[Card]] = {name: [] for name in plain}
    for card in deck.cards["WTCMB"]:
        if card["group"] in plain:
            raise card.error(f"weight group {card['group']} has weights of its own", "group")
        known.setdefault(card["group"], []).append(card)
    factors: dict[str, float] = defaultdict(float)

    def include(card: Card, name: str, factor: float, path: tuple[str, ...]) -> None:
        if name in path:
            raise card.error(f"weight group {name} includes itself", "groups")
        factors[name] += factor
        for terms in look_up(card, "groups", name, "weight group", known):
            for part, share in zip(terms["groups"], terms.given("factors"), strict=True):
                if part:
                    include(terms, part, factor * (1.0 if share is None else share), (*path, name))

    named = {name: card for card in includes for name in card.names("groups")}  # twice counts as once
    for name, card in named.items():
        include(card, name, 1.0, ())
    return factors


def _remark(deck: Deck, card: Card, as_mass: bool) -> None:
    if 0 in card.values.get("factors?", ()):
        deck.assume(card, ZERO_FACTOR)
    if card.values.get("density") and "site" in deck.builder.fields:
        deck.assume(card, "weights are taken in air, so a density gives no buoyancy to those under water")
    if as_mass and any(card.values.get("radii", ())):
        deck.assume(card, "a weight is mass at its bearings, without the rotary inertia of its radii of gyration")
    if as_mass and len({factor or 1.0 for factor in card.values.get("factors", ())}) > 1:
        deck.assume(card, "a weight is the same mass in every direction, that of its factor for Z")


def _join_continuations(cards: list[Card]) -> None:
    """A WGTNS card with nothing but joints adds them to the one before."""
    whole: list[Card] = []
    for card in cards:
        if whole and not (card["group"] or card["weight"]):
            first = whole[-1]
            first.values["joints"] = first["joints"] + card["joints"]
            first.values["WGTNS2"] = followers(first, "WGTNS2") + followers(card, "WGTNS2")
        else:
            whole.append(card)
    cards[:] = whole


def _kept(card: Card, key: str, find: Callable[[], Found]) -> Found:
    """What is the same in many cases, such as where a weight bears, is found once and kept with its card."""
    if key not in card.values:
        card.values[key] = find()
    return card.values[key]


def _second(deck: Deck, card: Card) -> Card:
    second = next(iter(followers(card, f"{card.kind}2")), Card(f"{card.kind}2", card.where, card.units, {}))
    if second["axes"] == "L" and len({factor or 1.0 for factor in second["factors"]}) > 1:
        deck.skip(second, "direction factors in local axes", "axes")
    return second


def _level(deck: Deck, card: Card) -> Floats:
    levels = {name: z for one in deck.cards["ELEV"] for name, z in zip(one["names"], one["levels"], strict=True)}
    return np.array([0.0, 0.0, look_up(card, "level", card["level"], "elevation", levels) if card["level"] else 0.0])


def _on_joint(weighing: _Weighing, card: Card) -> None:
    look_up(card, "joint", card["joint"], "joint", weighing.deck.builder.fields["joints"])
    weighing.listed.on_joint(
        card["joint"], np.concatenate([weighing.force(card["weight"], card["factors"]), np.zeros(3)])
    )


def _on_member(weighing: _Weighing, card: Card) -> None:
    deck, listed = weighing.deck, weighing.listed
    axes = look_up(card, "axes", card["axes"] or "GLOB", "axes", AXES)
    if axes == "local":  # the factors then apply along the member's own axes
        weighing = weighing._replace(
            pull=listed.members.axes[listed.members.find(card, card["a"], card["b"])[0]] @ weighing.pull
        )
    if deck.word(card, "form", {"UNIF": False, "CONC": True}, False):
        listed.at_point(card, tuple(weighing.force(1.0, card["factors"]).tolist()), axes)
    else:
        if "last" not in card.values:
            deck.assume(card, "a WGTMEM with a blank last value is taken to fall to zero, as on a LOAD card")
        listed.along(card, tuple(weighing.force(1 / UNITS[card.units]["L"], card["factors"]).tolist()), axes)


def _between_joints(weighing: _Weighing, card: Card) -> None:
    deck = weighing.deck

    def find() -> Bearings:
        names, xyz = card.names("joints"), _carriers(deck, card)
        return joint_bearings(weighing.framing, card, names, xyz, _gravity_centre(deck, card))

    _bear(weighing, card, _kept(card, "place", find))


def _on_footprint(weighing: _Weighing, card: Card) -> None:
    deck = weighing.deck

    def find() -> Bearings:
        if min(card["size"]) < 0:
            raise card.error("a footprint's length and width must not be negative", "size")
        centre = card["centre"] + _level(deck, card)
        return footprint_bearings(weighing.framing, card, _second(deck, card), centre, _gravity_centre(deck, card))

    _bear(weighing, card, _kept(card, "place", find))


def _bear(weighing: _Weighing, card: Card, bearings: Bearings) -> None:
    force, listed = weighing.force(card["weight"], _second(weighing.deck, card)["factors"]), weighing.listed
    listed.point_loads += map(PointLoad, bearings.members, bearings.at, (bearings.on_members @ force + 0.0).tolist())
    for joint, load in zip(bearings.joints, bearings.on_joints @ force, strict=True):
        listed.on_joint(joint, load)


def _on_surfaces(weighing: _Weighing, card: Card) -> None:
    pressure = weighing.force(card["pressure"], card["factors"])
    for member, start, end, first, last in _kept(card, "place", lambda: _surface_strips(weighing.framing, card)):
        weighing.listed.line_loads.append(
            LineLoad(member, (first * pressure).tolist(), (last * pressure).tolist(), start, end)
        )


def _surface_strips(framing: Framing, card: Card) -> list[Strip]:
    deck, members, joints = framing.deck, framing.members, framing.deck.builder.fields["joints"]
    carriers, found = framing.allowed(np.flatnonzero(framing.structural), card["group"]), []
    for name in card.names("surfaces"):
        surface = look_up(card, "surfaces", name, "surface", {one["name"]: one for one in deck.cards["SURFID"]})
        origin, x, y = (np.array(look_up(surface, "joints", joint, "joint", joints)) for joint in surface["joints"])
        edge = [
            look_up(one, "joints", j, "joint", joints)
            for one in followers(surface, "SURFDR")
            for j in one.names("joints")
        ]
        normal = np.cross(x - origin, y - origin)
        if len(edge) < 2 or np.linalg.norm(normal) < 1e-9:
            raise surface.error("a surface needs three joints that are not on one line, and SURFDR cards for its edge")
        axes = np.array([axis / np.linalg.norm(axis) for axis in (x - origin, np.cross(normal, x - origin), normal)])
        axes = (
            axes[[1, 0, 2]]
            if look_up(surface, "direction", surface["direction"] or "LX", "direction", {"LX": 0, "LY": 1})
            else axes
        )
        outline = (np.array(edge) - origin) @ axes[:2].T
        if len(outline) == 2:  # opposite corners of a rectangle
            outline = np.array([outline[0], (outline[1, 0], outline[0, 1]), outline[1], (outline[0, 0], outline[1, 1])])
        in_plane = np.abs((framing.ends[carriers] - origin) @ axes[2]).max(axis=1) <= (
            surface["tolerance"] or TOLERANCE
        )
        beams = carriers[in_plane & (np.abs(members.axes[carriers, 0] @ axes[0]) > 0.9998)]
        strips, bare = tributary_widths((members.tips[beams] - origin) @ axes[:2].T, outline)
        if not strips:
            raise surface.error("no member lies in this surface along the direction that it loads", "direction")
        if bare:
            deck.assume(surface, "parts of a surface have no member under them, so their load is spread over the rest")
        deck.assume(card, "a surface's weight goes to its members by tributary width")
        for which, start, end, first, last in strips:
            length = members.length[beams[which]]
            found.append((members.names[beams[which]], start * length, end * length, first, last))
    return found

"""The weight cards, which become loads in a case with INCWGT and ACCEL."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sacs.cards import UNITS
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.deck import ZERO_FACTOR, Deck, followers, look_up
from jacket.formats.sacs.loads import AXES, Listed
from jacket.formats.sacs.members import Members
from jacket.formats.spreading import skid_crossings, tributary_widths
from jacket.frame.links import share_load
from jacket.model.cases import LineLoad, PointLoad
from jacket.model.units import FOOT

WEIGHT_CARDS = ("WGTJT", "WGTMEM", "WGTNS", "WGTFP", "SURFWT")


class _Weighing(NamedTuple):
    deck: Deck
    listed: Listed
    pull: Floats  # the force on a unit weight

    def force(self, weight: float, factors: list[float]) -> Floats:
        return weight * self.pull * [factor or 1.0 for factor in factors]


def add_weights(deck: Deck, includes: list[Card], pull: Floats, listed: Listed) -> None:
    """Add the groups that the INCWGT or DYNMAS cards name."""
    known = {card["group"]: None for kind in WEIGHT_CARDS for card in deck.cards[kind]}
    groups = {
        name
        for card in includes
        for name in card.names("groups")
        if look_up(card, "groups", name, "weight group", known) is None
    }
    weighing = _Weighing(deck, listed, pull)
    adders = {
        "WGTJT": _on_joint,
        "WGTMEM": _on_member,
        "WGTNS": _between_joints,
        "WGTFP": _on_footprint,
        "SURFWT": _on_surfaces,
    }
    for kind, add in adders.items():
        for card in _whole_cards(deck.cards[kind]) if kind == "WGTNS" else deck.cards[kind]:
            if card["group"] in groups:
                _remark(deck, next(iter(followers(card, f"{kind}2")), card))
                add(weighing, card)


def _remark(deck: Deck, card: Card) -> None:
    if 0 in card.values.get("factors?", ()):
        deck.assume(card, ZERO_FACTOR)
    if card.values.get("density") and "site" in deck.draft.fields:
        deck.assume(card, "weights are taken in air, so a density gives no buoyancy to those under water")


def _whole_cards(cards: list[Card]) -> Iterator[Card]:
    """A WGTNS card with nothing but joints adds them to the one before."""
    whole: list[Card] = []
    for card in cards:
        if whole and not (card["group"] or card["weight"]):
            more = {
                "joints": whole[-1]["joints"] + card["joints"],
                "WGTNS2": followers(whole[-1], "WGTNS2") + followers(card, "WGTNS2"),
            }
            whole[-1] = Card(card.kind, whole[-1].where, card.units, whole[-1].values | more)
        else:
            whole.append(card)
    return iter(whole)


def _second(deck: Deck, card: Card) -> Card:
    second = next(iter(followers(card, f"{card.kind}2")), Card(f"{card.kind}2", card.where, card.units, {}))
    if second["axes"] == "L" and len({factor or 1.0 for factor in second["factors"]}) > 1:
        deck.skip(second, "direction factors in local axes", "axes")
    return second


def _level(deck: Deck, card: Card) -> Floats:
    levels = {name: z for one in deck.cards["ELEV"] for name, z in zip(one["names"], one["levels"], strict=True)}
    return np.array([0.0, 0.0, look_up(card, "level", card["level"], "elevation", levels) if card["level"] else 0.0])


def _on_joint(weighing: _Weighing, card: Card) -> None:
    look_up(card, "joint", card["joint"], "joint", weighing.deck.draft.fields["joints"])
    weighing.listed.on_joint(
        card["joint"], np.concatenate([weighing.force(card["weight"], card["factors"]), np.zeros(3)])
    )


def _on_member(weighing: _Weighing, card: Card) -> None:
    deck, listed, _ = weighing
    axes = look_up(card, "axes", card["axes"] or "GLOB", "axes", AXES)
    if axes == "local":  # the factors then apply along the member's own axes
        weighing = weighing._replace(
            pull=listed.members.axes[listed.members.find(card, card["a"], card["b"])[0]] @ weighing.pull
        )
    if deck.word(card, "form", {"UNIF": False, "CONC": True}, False):
        listed.at_point(card, tuple(weighing.force(1.0, card["factors"]).tolist()), axes)
    else:
        listed.along(card, tuple(weighing.force(1 / UNITS[card.units]["L"], card["factors"]).tolist()), axes)


def _between_joints(weighing: _Weighing, card: Card) -> None:
    deck, names = weighing.deck, card.names("joints")
    if not names:
        raise card.error("name the joints that carry it", "joints")
    xyz = np.array([look_up(card, "joints", name, "joint", deck.draft.fields["joints"]) for name in names])
    centre = card["xyz"] + _level(deck, card) + xyz[0] * deck.word(card, "origin", {"A": 0, "R": 1}, 1)
    for name, load in zip(
        names, share_load(xyz, centre, weighing.force(card["weight"], _second(deck, card)["factors"])), strict=True
    ):
        weighing.listed.on_joint(name, load)


def _carriers(deck: Deck, members: Members, group: str) -> list[int]:
    excluded = {name for card in deck.cards["EXCGRP"] if card["group"] in ("", group) for name in card.names("groups")}
    records = deck.draft.fields["members"]
    return [
        i
        for i, name in enumerate(members.names)
        if members.groups[i] not in excluded and records[name].role != "appurtenance"
    ]


def _on_footprint(weighing: _Weighing, card: Card) -> None:
    deck, listed, _ = weighing
    members, second = listed.members, _second(deck, card)
    centre = card["centre"] + _level(deck, card)
    gravity_centre = card["xyz"] + (centre if deck.word(card, "origin", {"A": 0, "R": 1}, 1) else _level(deck, card))
    # Beams are often offset down from their joints, so either level counts.
    joints, records = deck.draft.fields["joints"], deck.draft.fields["members"]
    carriers = np.array(_carriers(deck, members, card["group"]), dtype=int)
    levels = np.array([[joints[j][2] for j in records[members.names[i]].joints] for i in carriers]).reshape(-1, 2)
    gaps = np.minimum(*(np.abs(z - centre[2]).max(axis=1) for z in (levels, members.tips[carriers, :, 2])))
    carriers = carriers[gaps <= (second["tolerance"] or 0.5 * FOOT)]
    which, share = skid_crossings(
        members.tips[carriers, :, :2], centre[:2], card["size"], second["angle"], card["skids"]
    )
    if not len(which):
        raise card.error("no member lies under this footprint's skids, at its elevation", "centre")
    deck.assume(
        card,
        "a footprint's weight goes, in exact balance, to where its skids cross members; SACS may share it otherwise",
    )
    member = carriers[which]
    points = members.tips[member, 0] + share[:, None] * (members.tips[member, 1] - members.tips[member, 0])
    for i, t, load in zip(
        member,
        share,
        share_load(points, gravity_centre, weighing.force(card["weight"], second["factors"])),
        strict=True,
    ):
        listed.point_loads.append(PointLoad(members.names[i], t * members.length[i], load[:3], load[3:]))


def _on_surfaces(weighing: _Weighing, card: Card) -> None:
    deck, listed, _ = weighing
    members, joints = listed.members, deck.draft.fields["joints"]
    pressure = weighing.force(card["pressure"], card["factors"])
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
        carriers = np.array(_carriers(deck, members, card["group"]), dtype=int)
        records = [deck.draft.fields["members"][members.names[i]] for i in carriers]
        ends = (
            np.array([[joints[j] for j in record.joints] for record in records]).reshape(-1, 2, 3) - origin
        ) @ axes.T
        in_plane = np.abs(ends[:, :, 2]).max(axis=1) <= (surface["tolerance"] or 0.5 * FOOT)
        carriers = carriers[in_plane & (np.abs(members.axes[carriers, 0] @ axes[0]) > 0.9998)]
        strips, bare = tributary_widths((members.tips[carriers] - origin) @ axes[:2].T, outline)
        if not strips:
            raise surface.error("no member lies in this surface along the direction that it loads", "direction")
        if bare:
            deck.assume(surface, "parts of a surface have no member under them, so their load is spread over the rest")
        deck.assume(card, "a surface's weight goes to its members by tributary width")
        for which, start, end, first, last in strips:
            i = carriers[which]
            listed.line_loads.append(
                LineLoad(
                    members.names[i],
                    (first * pressure).tolist(),
                    (last * pressure).tolist(),
                    start * members.length[i],
                    end * members.length[i],
                )
            )

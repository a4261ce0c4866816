"""MEMBER cards, with their offsets and the dummy structures that they may belong to."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.checks import member_design
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.reading.member_index import Changes, Members
from jacket.formats.sacs.reading.overrides import as_overrides, read_overrides
from jacket.formats.sacs.reading.sections import Group
from jacket.formats.sacs.units_and_words import GAP_TYPES
from jacket.geometry.layout import local_axes
from jacket.model.members import Member, Segment

FLOODING = {"F": True, "N": False}


def read_members(deck: Deck, groups: dict[str, Group]) -> Members:
    cards, joints = deck.cards["MEMBER"], deck.builder.fields.get("joints", {})
    names: dict[str, None] = {}
    by_joints: dict[tuple[str, str], tuple[int, bool]] = {}
    for i, card in enumerate(cards):
        a, b = card["a"], card["b"]
        look_up(card, "group", card["group"], "group", groups)
        names[f"{a}-{b}" if f"{a}-{b}" not in names else f"{a}-{b}#{i + 1}"] = None
        by_joints.setdefault((a, b), (i, False))
        by_joints.setdefault((b, a), (i, True))
    ends = np.array([[look_up(card, end, card[end], "joint", joints) for end in "ab"] for card in cards]).reshape(
        -1, 2, 3
    )
    offsets = _offsets(deck, cards, ends)
    tips = ends + offsets
    length = np.linalg.norm(tips[:, 1] - tips[:, 0], axis=1)
    if (length < 1e-6).any():
        raise cards[int(length.argmin())].error("a zero-length member: its ends coincide", "a")
    rolls = _rolls(cards, tips, joints)
    counts = [len(groups[card["group"]].pieces) for card in cards]
    axes = local_axes(tips[:, 1] - tips[:, 0], rolls)
    tapered = {i for i, card in enumerate(cards) if groups[card["group"]].is_taper}
    members = Members(
        list(names), by_joints, [card["group"] for card in cards], counts, tips, length.tolist(), axes, tapered
    )
    members.changes.update(read_overrides(deck, members, deck.cards["GRPOV"], deck.cards["MEMOV"]))

    dummies = _dummies(deck, members)
    for i, (name, card, offset, roll) in enumerate(zip(names, cards, offsets.tolist(), rolls.tolist(), strict=True)):
        group = groups[card["group"]]
        fields = (
            _shape(group, members.length[i])
            | member_design(deck, card, group, members.length[i], members, dummies)
            | _exposure(deck, card, group, members.changes.get(i))
        )
        if i in dummies:
            fields |= {"role": "appurtenance", "hangs_on": dummies[i]}
        if any(offset[0]) or any(offset[1]):
            fields["offsets"] = offset
        if "releases" in card.values and deck.first("OPTIONS")["releases"] != "FX":
            fields["releases"] = [(end or "0" * 6).replace(" ", "0") for end in card["releases"]]
        fields |= _one_way(deck, card, group, fields.get("releases", ()))
        try:
            member = Member((card["a"], card["b"]), group=card["group"], roll=roll, **fields)
        except InputError as error:
            raise card.error(str(error)) from None
        deck.builder.add("members", name, member, card.where)
    return members


def _offsets(deck: Deck, cards: list[Card], ends: Floats) -> Floats:
    offsets: Floats = np.zeros((len(cards), 6))
    for i, card in enumerate(cards):
        given = followers(card, "MEMBER OFFSETS")
        if len(given) != (card["offsets"] > 0) or card["offsets"] > 2:
            raise card.error("1 or 2 here and one MEMBER OFFSETS card go together", "offsets")
        if given:
            offsets[i] = given[0]["offsets"]
    offsets = offsets.reshape(-1, 2, 3)
    local = [i for i, card in enumerate(cards) if card["offsets"] == 2]
    for i in local:
        if np.allclose(ends[i, 0], ends[i, 1], rtol=0, atol=1e-6):
            raise cards[i].error("local offsets need joints that are apart", "offsets")
        if cards[i]["roll"] or cards[i]["reference"]:
            deck.assume(
                cards[i], "local offsets are taken in the member's turned axes, on the line from joint to joint"
            )
    rolls = _rolls([cards[i] for i in local], ends[local], deck.builder.fields.get("joints", {}))
    offsets[local] = offsets[local] @ local_axes(ends[local, 1] - ends[local, 0], rolls)
    return offsets


def _rolls(cards: list[Card], tips: Floats, joints: dict[str, Any]) -> Floats:
    """The chord angle, plus the turn that brings local z towards the reference joint."""
    rolls, axes = (
        np.array([card["roll"] for card in cards], dtype=float),
        local_axes(tips[:, 1] - tips[:, 0], np.zeros(len(cards))),
    )
    for i, card in enumerate(cards):
        if card["reference"]:
            _, y, z = axes[i] @ (look_up(card, "reference", card["reference"], "joint", joints) - tips[i, 0])
            if np.hypot(y, z) < 1e-6:
                raise card.error("the reference joint lies on the member's line", "reference")
            rolls[i] += np.degrees(np.arctan2(-y, z))
    return rolls


def _shape(group: Group, length: float) -> dict[str, Any]:
    if len(group.pieces) == 1:
        return {"section": group.pieces[0].section}
    scale = length / sum(piece.length or 0 for piece in group.pieces) if group.in_fractions else 1.0
    return {"segments": [Segment(piece.section, piece.length and piece.length * scale) for piece in group.pieces]}


def _one_way(deck: Deck, card: Card, group: Group, releases: Iterable[str]) -> dict[str, Any]:
    """The member's own gap type wins over its group's."""
    marked = next((one for one in (card, *(piece.card for piece in group.pieces)) if one["gap_type"]), None)
    gap = next((more["gap"] for more in followers(card, "MEMB2")), 0.0)
    carries = deck.word(marked, "gap_type", GAP_TYPES) if marked else None
    if gap and carries in (None, "none"):
        deck.assume(card, "an initial gap is left out on a member that is marked neither T nor C")
    if carries is None or any(end.startswith("1") for end in releases):  # released, it has no axial force to lose
        return {}
    return {"carries": carries, "gap": 0.0 if carries == "none" else gap}


def _exposure(deck: Deck, card: Card, group: Group, overrides: Changes | None) -> dict[str, Any]:
    """Flooding and density, from weakest to strongest: LDOPT, GRUP, MEMBER, then GRPOV and MEMOV."""
    default, own = (
        deck.word(deck.first("LDOPT"), "flooding", {"FL": True, "NF": False}, False),
        deck.word(card, "flooding", FLOODING),
    )
    changes = []
    for i, piece in enumerate(group.pieces):
        change = {
            "flooded": deck.word(piece.card, "flooding", FLOODING, default) if own is None else own,
            **piece.changes,
        }
        if card["density"]:
            change["density"] = card["density"]
        if card["added_mass_diameter"]:
            change["added_mass_diameter"] = card["added_mass_diameter"]
        # With a B in column 46, the group's field holds a flange length instead.
        if thickness := card["joint_thickness"] or (
            piece.card["bottom_flange"] != "B" and piece.card["joint_thickness"]
        ):
            change["sheltered_ends"] = thickness / 2
        changes.append(change | overrides[i] if overrides else change)
    flooded = changes[0]["flooded"]
    for change in changes:
        if change["flooded"] == flooded:
            del change["flooded"]
    if not any(changes):
        return {"flooded": flooded}
    with blamed_on(card):
        return {"flooded": flooded, "override": as_overrides(changes)}


def _dummies(deck: Deck, members: Members) -> dict[int, tuple[str, ...]]:
    """The members that only draw load, each with the joints that take it, if the deck names them."""
    joints, cards = deck.builder.fields.get("joints", {}), deck.cards["MEMBER"]
    groups = {name for card in deck.cards["DELGRP"] for name in card.names("groups")}
    found: dict[int, tuple[str, ...]] = {i: () for i, group in enumerate(members.groups) if group in groups}
    for card in deck.cards["DELMEM"]:
        found |= {members.find(card, a, b)[0]: () for a, b in zip(card["a"], card["b"], strict=True) if a or b}
    members_at: dict[str, list[int]] = {}
    for i, card in enumerate(cards if deck.cards["DUMMY"] else ()):
        for end in "ab":
            members_at.setdefault(card[end], []).append(i)
    plate_at = {joint: card for card in deck.cards["PLATE"] for joint in card.names("joints")}
    for dummy in deck.cards["DUMMY"]:
        lists = [
            [(card, name) for card in followers(dummy, kind) for name in card.names("joints")]
            for kind in ("KEEP", "DELETE")
        ]
        for card, name in lists[0] + lists[1]:
            look_up(card, "joints", name, "joint", joints)
        keep, delete = tuple(name for _, name in lists[0]), {name for _, name in lists[1]}
        found |= {i: keep for joint in delete for i in members_at.get(joint, ())}
        if plates := [plate_at[joint] for joint in sorted(delete) if joint in plate_at]:
            raise plates[0].error("a plate cannot be part of a dummy structure; give its weight as a load")
    return found

"""GRPOV and MEMOV cards, for the whole deck or inside one load case."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.deck import Deck
from jacket.model.structure import Override, Overrides
from jacket.model.units import INCH

if TYPE_CHECKING:
    from jacket.formats.sacs.members import Members

Changes = list[dict[str, Any]]  # the fields of an Override, for each segment of a member


def read_overrides(
    deck: Deck, members: Members, on_groups: list[Card], on_members: list[Card], in_case: bool = False
) -> dict[int, Changes]:
    found: dict[int, Changes] = {}

    def apply(member: int, segments: slice, change: dict[str, Any]) -> None:
        for known in found.setdefault(member, [{} for _ in range(members.segments[member])])[segments]:
            known |= change

    in_group: dict[str, list[int]] = {}
    for i, group in enumerate(members.groups if on_groups else ()):
        in_group.setdefault(group, []).append(i)
    seen: Counter[str | int] = Counter()
    for card in on_groups:
        change, nth = _change(deck, card, in_case), seen[card["group"]]
        segments = slice(None) if deck.flag(card, "all", "AL") else slice(nth, nth + 1)
        seen[card["group"]] += 1
        if card["group"] not in in_group:
            deck.draft.harmless["GRPOV for a group with no members"] += 1
        for member in in_group.get(card["group"], ()):
            apply(member, segments, change)

    targets = [members.find(card, card["a"], card["b"])[0] for card in on_members]
    totals = Counter(targets)
    for card, member in zip(on_members, targets, strict=True):
        nth = seen[member]
        seen[member] += 1
        apply(member, slice(nth, None if seen[member] == totals[member] else nth + 1), _change(deck, card, in_case))
    return found


def _change(deck: Deck, card: Card, in_case: bool) -> dict[str, Any]:
    """Blank or zero changes nothing, except among multipliers."""
    change = {"density": card["density"], "area": card["area"], "displaced_area": card["displaced"]}
    change = {key: value for key, value in change.items() if value}
    if card["flooding"]:
        change["flooded"] = deck.word(card, "flooding", {"F": True, "N": False}, False)
    if card["growth"]:
        change["growth"] = deck.word(card, "growth", {"N": False, "B": False, "G": True, "R": True}, True)
        if card["growth"] in "RB" and not deck.cards["CDM"]:
            deck.skip(card, "no Reynolds effect, on SACS's own table of coefficients", "growth")
    multiplies = deck.flag(card, "factors", "F")
    pairs = {"diameter": card["widths"], "cd": card["cd"], "cm": card["cm"]}
    if multiplies:
        change |= {"cd_factor": tuple(pairs.pop("cd")), "cm_factor": tuple(pairs.pop("cm"))}
        if any(row[key][i] for row in deck.cards["CDM"] for key in ("clean", "fouled") for i in (1, 3)):
            change |= {
                key: 0.0 for key, factor in zip(("axial_cd", "axial_cm"), card["axial"], strict=True) if not factor
            }
            if set(card["axial"]) - {0, 1}:
                deck.skip(card, "multipliers on axial coefficients", "axial")
    else:
        change |= {key: value for key, value in zip(("axial_cd", "axial_cm"), card["axial"], strict=True) if value}
    change |= {key: tuple(value or None for value in pair) for key, pair in pairs.items() if any(pair)}
    if any(card["widths"]) and (in_case or max(card["widths"]) < 0.02 * INCH):
        change["growth"] = False
    return change


def as_overrides(changes: Changes) -> Overrides:
    each = tuple(_override(tuple(change.items())) for change in changes)
    return each[0] if changes.count(changes[0]) == len(changes) else each


@lru_cache(maxsize=4096)
def _override(items: tuple[tuple[str, Any], ...]) -> Override:
    return Override(
        **{key: value[0] if isinstance(value, tuple) and value[0] == value[1] else value for key, value in items}
    )

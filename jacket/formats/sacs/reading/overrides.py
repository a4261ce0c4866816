"""GRPOV and MEMOV cards, for the whole deck or inside one load case."""

from collections import Counter
from functools import lru_cache
from typing import Any

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck
from jacket.formats.sacs.reading.member_index import Changes, Members
from jacket.model.members import Override, Overrides
from jacket.model.units import INCH

TOKEN_WIDTH = 0.02 * INCH  # no growth is added to a width under this


def read_overrides(
    deck: Deck, members: Members, on_groups: list[Card], on_members: list[Card], in_case: bool = False
) -> dict[int, Changes]:
    found: dict[int, Changes] = {}

    def apply(card: Card, change: dict[str, Any], member: int, nth: int, to_the_end: bool) -> None:
        count = members.segments[member]
        known = found.setdefault(member, [{} for _ in range(count)])
        weaker = members.changes.get(member, [{}] * count)
        is_whole = member in members.tapered  # its steps are one segment to the deck
        if nth >= (1 if is_whole else count):
            if known[-1] | _over(weaker[-1] | known[-1], change) != known[-1]:
                deck.skip(card, "more cards than segments; each card covers the next segment")
            return
        for i in range(nth, count if to_the_end or is_whole else nth + 1):
            known[i] |= _over(weaker[i] | known[i], change)

    in_group: dict[str, list[int]] = {}
    for i, group in enumerate(members.groups if on_groups else ()):
        in_group.setdefault(group, []).append(i)
    seen: Counter[str | int] = Counter()
    for card in on_groups:
        change, for_all = _change(deck, card, in_case), deck.flag(card, "all", "AL")
        nth = 0 if for_all else seen[card["group"]]
        seen[card["group"]] += not for_all
        if card["group"] not in in_group:
            deck.builder.harmless["GRPOV for a group with no members"] += 1
        for member in in_group.get(card["group"], ()):
            apply(card, change, member, nth, for_all)

    targets = [members.find(card, card["a"], card["b"])[0] for card in on_members]
    totals = Counter(targets)
    for card, member in zip(on_members, targets, strict=True):
        seen[member] += 1
        apply(card, _change(deck, card, in_case), member, seen[member] - 1, seen[member] == totals[member])
    return found


def _over(weaker: dict[str, Any], change: dict[str, Any]) -> dict[str, Any]:
    """The change on top of a weaker one: an axis left blank keeps its value, and a coefficient ends a multiplier."""
    whole = dict(change)
    for key in ("diameter", "cd", "cm"):
        if key in change and key in weaker:
            whole[key] = tuple(new or old for new, old in zip(change[key], weaker[key], strict=True))
        if key in change and (factors := weaker.get(f"{key}_factor")):
            whole[f"{key}_factor"] = tuple(1.0 if new else old for new, old in zip(change[key], factors, strict=True))
    return whole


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
    if not in_case and any(zone[key] and any(card[key]) for zone in deck.cards["MGROV"] for key in ("cd", "cm")):
        deck.assume(card, "Cd and Cm on GRPOV and MEMOV are applied in growth zones that have their own; SACS may not")
    if any(card["widths"]) and (in_case or max(card["widths"]) < TOKEN_WIDTH):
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

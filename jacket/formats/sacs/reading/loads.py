"""LOAD cards."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers, look_up
from jacket.formats.sacs.reading.member_index import Members
from jacket.formats.sacs.units_and_words import UNITS
from jacket.model.cases import LineLoad, PlatePressure, PointLoad, ThermalLoad

AXES = {"GLOB": "global", "MEMB": "local"}
DIRECTIONS = {"X": (1.0, 0.0, 0.0), "Y": (0.0, 1.0, 0.0), "Z": (0.0, 0.0, 1.0)}
ROUNDING = 0.01  # m by which a distance, rounded to fit its columns, may pass the member's end


@dataclass
class Listed:
    """The loads of one case, as they are gathered."""

    members: Members
    joints: dict[str, Floats] = field(default_factory=dict)
    point_loads: list[PointLoad] = field(default_factory=list)
    line_loads: list[LineLoad] = field(default_factory=list)
    thermal_loads: list[ThermalLoad] = field(default_factory=list)
    pressures: list[PlatePressure] = field(default_factory=list)

    def on_joint(self, joint: str, load: Floats) -> None:
        self.joints[joint] = self.joints.get(joint, 0.0) + load

    def at_point(self, card: Card, direction: tuple[float, ...], axes: Any, kind: str = "force") -> None:
        """The card's `first` value times a direction, at its `start` from the joint that it names first."""
        member, reverse = self.members.find(card, card["a"], card["b"])
        at, length = self._on_member(card, member, card["start"]), self.members.length[member]
        vector: dict[str, Any] = {kind: [card["first"] * share for share in direction]}
        self.point_loads.append(
            PointLoad(self.members.names[member], length - at if reverse else at, axes=axes, **vector)
        )

    def along(self, card: Card, direction: tuple[float, ...], axes: Any, kind: str = "load") -> None:
        """From the card's `first` to its `last` value; a blank last one is zero."""
        member, reverse = self.members.find(card, card["a"], card["b"])
        length, start = self.members.length[member], self._on_member(card, member, card["start"])
        end = self._on_member(card, member, card["start"] + card["length"]) if card["length"] else length
        first, last = ([card[key] * share for share in direction] for key in ("first", "last"))
        if reverse:
            start, end, first, last = length - end, length - start, last, first
        if end <= start:
            raise card.error("the load starts at the member's end", "start")
        vectors: dict[str, Any] = {kind: first, f"end_{kind}": None if last == first else last}
        self.line_loads.append(
            LineLoad(self.members.names[member], start=start, end=None if end == length else end, axes=axes, **vectors)
        )

    def _on_member(self, card: Card, member: int, distance: float) -> float:
        length = self.members.length[member]
        if not 0 <= distance <= length + ROUNDING:
            raise card.error(f"reaches {distance:.5g} m along a member of {length:.5g} m", "start")
        return min(distance, length)


def read_loads(deck: Deck, case: Card, factor: float, listed: Listed, plate_orders: dict[str, list[int]]) -> None:
    for card in followers(case, "LOAD/JOIN"):
        look_up(card, "joint", card["joint"], "joint", deck.builder.fields["joints"])
        deck.flag(card, "axes", "GLOB")
        listed.on_joint(card["joint"], factor * np.array([*card["force"], card["mx"], *card["myz"]], dtype=float))
    ways = {
        "UNIF": (listed.along, "load"),
        "DMOM": (listed.along, "moment"),
        "CONC": (listed.at_point, "force"),
        "MOMT": (listed.at_point, "moment"),
    }
    for form, (add, kind) in ways.items():
        for card in followers(case, f"LOAD/{form}"):
            direction = look_up(card, "direction", card["direction"] or "Z", "direction", DIRECTIONS)
            add(
                card,
                tuple(factor * share for share in direction),
                look_up(card, "axes", card["axes"] or "GLOB", "axes", AXES),
                kind,
            )
    for card in followers(case, "LOAD/TEMP"):
        with blamed_on(card):
            listed.thermal_loads.append(_heat(card, factor, listed.members))
    for card in followers(case, "LOAD/PRES"):
        listed.pressures += _pressures(deck, card, factor, plate_orders)


def _heat(card: Card, factor: float, members: Members) -> ThermalLoad:
    member, reverse = members.find(card, card["a"], card["b"])
    degree = 5 / 9 if card.units == "EN" else 1.0
    first, last = factor * degree * card["first"], factor * degree * card["last"]
    heat: dict[str, Any] = {"change": first}
    if not card["expansion"]:
        raise card.error("give the coefficient of expansion", "expansion")
    if card["direction"] in ("Y", "Z"):
        step, depth = first - last, card["depth"] * UNITS[card.units]["s"]
        heat = {"change": (first + last) / 2, "gradient": (step, 0.0) if card["direction"] == "Y" else (0.0, step)}
        heat["across"] = (depth, depth) if depth else None
    elif card["depth"] or last:
        heat = {"change": (last, first) if reverse else (first, last)}
    return ThermalLoad(members.names[member], expansion=card["expansion"] / degree, **heat)


def _pressures(deck: Deck, card: Card, factor: float, orders: dict[str, list[int]]) -> list[PlatePressure]:
    plates = deck.builder.fields.get("plates", {})
    names = (
        [name for name, plate in plates.items() if plate.group == card["group"]]
        if not card["plate"]
        else [card["plate"]]
    )
    look_up(card, "plate", names[0] if names else card["group"], "plate", plates)
    deck.assume(card, "a plate pressure marked + is taken to push along the plate's local +z; check the load totals")
    values = [factor * deck.word(card, "side", {"+": 1, "-": -1}, 1) * value for value in card["pressures"]]
    by_corner = deck.word(card, "form", {"UNIF": False, "JTJT": True}, False)
    if not by_corner and set(values[1:]) - {0, values[0]}:
        deck.skip(card, "pressures that differ between corners, which need JTJT", "pressures")
    return [PlatePressure(name, tuple(values[i] for i in orders[name]) if by_corner else values[0]) for name in names]

"""The psiinp file: PLGRUP and PILE cards, and the cases that LCSEL and PILSUP choose."""

from dataclasses import replace

import numpy as np

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, look_up
from jacket.formats.sacs.reading.sections import KSI, default_density, material_name
from jacket.formats.sacs.reading.soils import SLIVER, read_soils
from jacket.model.dynamics import Dynamics
from jacket.model.members import Segment
from jacket.model.piles import Pile
from jacket.model.sections import Material, Tube
from jacket.model.supports import Support


def read_piles(deck: Deck) -> None:
    heads = {card["name"]: card for card in deck.cards["JOINT"] if card["fixity"] == "PILEHD"}
    if not (deck.cards["PILE"] or deck.cards["PSIOPT"]):
        return
    deck.flag(deck.first("PSIOPT"), "up", "+Z")
    if deck.first("PSIOPT")["edition"]:
        deck.assume(deck.first("PSIOPT"), "whatever edition PSIOPT names, soil curves follow API's 21st")
    torsion = read_soils(deck)
    for card in deck.cards["PILE"]:
        look_up(card, "head", card["head"], "PILEHD joint", heads)
        look_up(card, "soil", card["soil"], "soil", deck.builder.fields.get("soils", {}))
        if card["second_soil"] not in ("", card["soil"]):
            deck.skip(card, "a different soil for the second plane", "second_soil")
        if isinstance(deck.builder.fields["supports"][card["head"]], Support):
            deck.assume(card, "a pile replaces the ELASTI springs at its head")
        with blamed_on(card):
            pile = _pile(deck, card, torsion.get(card["soil"]))
            deck.builder.fields["supports"][card["head"]] = Support(pile=pile)
        _note_short_tables(deck, card, pile)
        deck.builder.origins["supports", card["head"]] = card.where
    for name in sorted(heads.keys() - {card["head"] for card in deck.cards["PILE"]}):
        deck.assume(heads[name], "a pile head that has no PILE card stays fixed", [name])


def _note_short_tables(deck: Deck, card: Card, pile: Pile) -> None:
    """A lone curve with no bottom stands for all depths; any other table should reach the tip."""
    soil, line = deck.builder.fields["soils"][pile.soil], np.array(pile.direction)
    tip = pile.penetration * abs(line[2]) / np.linalg.norm(line)
    if any(len(table) > 1 and table[-1].depth < tip - SLIVER for table in (soil.t_z, soil.q_z, soil.p_y)):
        what = "these piles go deeper than a table of their soil, whose last curve is taken to hold down to the tip"
        deck.assume(card, what, [card["head"]])


def _pile(deck: Deck, card: Card, torsion: float | None) -> Pile:
    joints = deck.builder.fields["joints"]
    head, pieces = joints[card["head"]], [one for one in deck.cards["PLGRUP"] if one["name"] == card["group"]]
    look_up(card, "group", card["group"], "pile group", {one["name"]: one for one in deck.cards["PLGRUP"]})
    direction = (
        np.subtract(look_up(card, "above", card["above"], "joint", joints), head)
        if card["above"]
        else np.array(card["direction"], dtype=float)
    )
    segments = []
    for i, piece in enumerate(pieces, start=1):
        if any(
            size and abs(size / own - 1) > 1e-3
            for size, own in zip(piece["in_soil"], (piece["diameter"] or 1, piece["wall"] or 1), strict=True)
        ):
            deck.skip(piece, "a size in the soil other than the pile's own", "in_soil")
        name = f"pile {piece['name']}.{i}"
        with blamed_on(piece):
            density = deck.first("PSIOPT")["density"] or default_density(deck)
            steel = Material(piece["E"] or 29000 * KSI, piece["G"] or 11600 * KSI, density, piece["yield"] or 36 * KSI)
            deck.builder.add(
                "sections", name, Tube(piece["diameter"], piece["wall"], material_name(deck, piece, steel)), piece.where
            )
            segments.append(Segment(name, piece["length"]))
    factors, soil = tuple(piece["factor"] or 1.0 for piece in pieces), deck.builder.fields["soils"][card["soil"]]
    # A blank area leaves the choice between plugged and unplugged to the soil, unless U or a table rules.
    area = pieces[-1]["end_area"] or None
    for piece in pieces[:-1]:
        if piece["end_area"] not in (0, area):
            deck.assume(piece, "only the end-bearing area of a pile's last segment is counted")
    unplugged = [deck.flag(piece, "unplugged", "U") for piece in pieces]
    if area is None and (soil.q_z or any(unplugged)):
        area = np.pi * pieces[-1]["wall"] * (pieces[-1]["diameter"] - pieces[-1]["wall"])
        deck.assume(pieces[-1], "with no end-bearing area given, the pile bears on its steel alone")
    return Pile(
        penetration=sum(piece["length"] for piece in pieces),
        soil=card["soil"],
        segments=tuple(segments),
        direction=tuple(direction) if direction.any() else (0, 0, 1),
        mudline=head[2],  # SACS measures the soil from each pile's head
        end_area=area,
        friction_factors=factors if set(factors) != {1.0} else (),
        torsion_stiffness=torsion,
    )


def select_pile_cases(deck: Deck) -> None:
    """The cases that the pile file chooses: LCSEL for the pile checks, and PILSUP for the piles' linear stiffness."""
    if not deck.cards["PILE"]:
        return
    if deck.cards["LCSEL/PSI"]:
        _select_checked(deck)
    if deck.cards["PILSUP"]:
        _select_linearised(deck)


def _known(deck: Deck, card: Card, names: list[str]) -> list[str]:
    fields = deck.builder.fields
    cases = {*fields.get("loads", {}), *fields.get("seas", {}), *fields.get("combinations", {})}
    if absent := [name for name in names if name not in cases]:
        deck.assume(card, f"the pile file's {card.place()} names cases that the deck does not have", absent)
    return [name for name in names if name in cases]


def _design_cases(deck: Deck) -> list[str]:
    """As `model.design_cases` will find them."""
    fields = deck.builder.fields
    basic = {**fields.get("loads", {}), **fields.get("seas", {})}
    return list(fields.get("design_cases") or fields.get("combinations") or basic)


def _select_checked(deck: Deck) -> None:
    fields, first, design = deck.builder.fields, deck.first("LCSEL/PSI"), _design_cases(deck)
    named: dict[str, list[str]] = {"IN": [], "EX": []}
    for card in deck.cards["LCSEL/PSI"]:
        use = deck.word(card, "use", {"IN": "IN", "EX": "EX"}, "IN")
        named[use] += _known(deck, card, card.names("cases"))
    included = [name for name in dict.fromkeys(named["IN"] or design) if name not in named["EX"]]
    others = [name for name in included if name not in design]
    if others and fields.get("design_cases"):
        what = "the piles are not checked in cases that the pile file's LCSEL includes but the model's leaves out"
        deck.assume(first, what, others)
        included = [name for name in included if name in design]
    elif others:  # with no selection of its own, SACS solves and checks the frame in every case
        deck.assume(first, "cases that the pile file's LCSEL includes become design cases of the frame too", others)
        fields["design_cases"] = (*design, *others)
    if not included:
        deck.assume(first, "the pile file's LCSEL leaves no case, so the piles are checked in every design case")
    elif fields["checks"].pile_cases is None:
        fields["checks"] = replace(fields["checks"], pile_cases=tuple(included))


def _select_linearised(deck: Deck) -> None:
    """Nothing here may stop a run, as no static result depends on it."""
    card, dynamics = deck.first("PILSUP"), deck.builder.fields.get("dynamics", Dynamics())
    pairs = zip(card["x_cases"], card["y_cases"], strict=True)
    named = [name for pair in pairs for name in pair if name]
    chosen = _known(deck, card, named)
    if card["exclude"] == "X" or not named:
        chosen = [name for name in _design_cases(deck) if name not in named]
    if dynamics.pile_case:
        return
    if not chosen:
        deck.assume(card, "PILSUP leaves no case, so for dynamics the piles are linearised at rest")
        return
    deck.builder.fields["dynamics"] = replace(dynamics, pile_case=chosen[0])
    deck.assume(
        card,
        f"for dynamics each pile takes its own secant stiffness in one case, where SACS takes the "
        f"{'greatest deflection' if card['method'] == 'MAX' else 'average'} of the piles in an X and a Y case",
        chosen[:1],
    )

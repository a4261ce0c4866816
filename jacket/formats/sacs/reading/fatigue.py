"""The ftginp, with the seainp's waves, as the model's settings for fatigue."""

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on
from jacket.formats.sacs.reading.fatigue_seas import Direction, read_directions
from jacket.formats.sacs.reading.fatigue_welds import read_weld_rules
from jacket.formats.sacs.reading.member_index import Members
from jacket.formats.sacs.reading.side_files import held_back
from jacket.formats.sacs.reading.transfer_waves import waves_by_heading
from jacket.model.fatigue import FatigueSettings
from jacket.model.listed_seas import ListedSea, SeasAtHeading, go_all_round


def read_fatigue(deck: Deck, model: Deck, members: Members) -> None:
    options, more, site = deck.first("FTOPT/FTG"), deck.last("FTOPT2/FTG"), deck.builder.fields.get("site")
    directions = read_directions(deck, waves_by_heading(deck, model, site) if site else {})
    if not options["life"]:
        deck.assume(options, "FTOPT gives no design life, so it is 25 years")
    if deck.flag(more, "broad_band", "BB"):
        deck.assume(more, "damage is narrow-band, without the correction that BB asks for, so lives may be shorter")
    if deck.word(more, "damage_files", {"I": True, "B": True, "O": False}):
        deck.skip(more, "damage from other runs", "damage_files")
    for card in deck.cards["FTCONT/FTG"] + deck.cards["TRFN/FTG"]:
        deck.assume(card, "stresses are found from the waves themselves, not from the cases on FTCONT or TRFN")
    welds, seas = read_weld_rules(deck, members), tuple(_seas(deck, one) for one in directions if one.seas)
    total = sum(sea.share for one in seas for sea in one.seas)
    if seas and abs(total - 1) > 0.02:
        deck.assume(directions[0].card, f"the sea states fill {total:.1%} of the time, and as in SACS count as given")
    spreading = _spreading(deck, more, seas)
    with blamed_on(options):
        deck.builder.fields["fatigue"] = FatigueSettings(
            service_life=options["life"] or None,
            welds=welds,
            listed=seas,
            held_back=held_back(deck),
            method="sampled" if spreading and not go_all_round(seas) else None,
            spreading=spreading,
        )


def _spreading(deck: Deck, more: Card, seas: tuple[SeasAtHeading, ...]) -> float | None:
    if not deck.word(more, "spreading", {"WS": True, "AP": True}):
        return None
    if more["exponent"] and not 0.1 <= more["exponent"] <= 1000:
        raise more.error("must lie between 0.1 and 1000", "exponent")
    if not more["exponent"]:
        deck.assume(more, "FTOPT2 gives no power for the spreading, so the waves spread as cos^2")
    if go_all_round(seas):
        deck.assume(more, "WS and AP both spread the waves by averaging the variance of stress over the headings")
    else:
        deck.assume(more, "the headings are over 45° apart, so spread waves take the sampled method and not SACS's")
    return more["exponent"] or 2.0


def _seas(deck: Deck, direction: Direction) -> SeasAtHeading:
    card, waves = direction.card, {wave.period: wave for wave in direction.waves}
    if len(waves) < 2:
        deck.skip(card, f"the seainp has fewer than two waves at {direction.heading:g}° for its transfer function")
    if len(set(direction.waves)) > len(waves):
        deck.assume(card, "of several waves with one period and heading, the last gives the transfer function")
    with blamed_on(card):
        seas = (ListedSea(one.hs, one.tp, one.share * (card["share"] or 1.0), one.gamma) for one in direction.seas)
        return SeasAtHeading(direction.heading, tuple(seas), tuple(waves.values()), card["stress_factor"] or 1.0)

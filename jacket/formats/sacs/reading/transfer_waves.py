"""The seainp's regular waves for transfer functions: the series of GNTRF cards, and cases with a WAVE card."""

import math
from dataclasses import replace

from jacket.formats.sacs.columns import Card
from jacket.formats.sacs.reading.deck import Deck, blamed_on, followers
from jacket.formats.sacs.units_and_words import THEORIES
from jacket.model.case_factors import case_factors
from jacket.model.environment import Site, Wave
from jacket.sea.linear import wave_number

STRETCHINGS = {"AIRY": "extrapolated", "AIRC": "none"}


def note_series(model: Deck) -> None:
    """A static run has no use for a series of waves, so a design case that holds one is not checked in full."""
    fields = model.builder.fields
    with_series = {one.values["named"]: one for one in model.cards["LOADCN"] if followers(one, "GNTRF")}
    if not with_series:
        return
    combinations = fields.get("combinations", {})
    factors = case_factors(fields["loads"], fields.get("seas", {}), combinations)
    design = fields.get("design_cases") or combinations or fields["loads"]
    if used := [name for name in with_series if any(name in factors[case].loads for case in design)]:
        what = "the waves of GNTRF serve fatigue alone, and load no static case"
        model.assume(followers(with_series[used[0]], "GNTRF")[0], what, used)
        missing = f"{what}, so design cases {', '.join(used)} lack them"
        fields["checks"] = replace(fields["checks"], not_offered=(*fields["checks"].not_offered, missing))


def waves_by_heading(deck: Deck, model: Deck, site: Site) -> dict[float, list[Wave]]:
    """In the order of the seainp. Beside GNTRF cards, a WAVE counts only in still air and water, at their headings."""
    cases, found = model.cards["LOADCN"], dict[float, list[Wave]]()
    of_series = {card["heading"] % 360 for case in cases for card in followers(case, "GNTRF")}
    for case in cases:
        cards, sea = followers(case, "GNTRF"), model.builder.fields.get("seas", {}).get(case.values["named"])
        for card in cards:
            found.setdefault(card["heading"] % 360, []).extend(_series(deck, card, site))
        if (
            sea
            and sea.wave
            and (not of_series or (sea.headings[0] % 360 in of_series and not (sea.current or sea.wind)))
        ):
            found.setdefault(sea.headings[0] % 360, []).append(sea.wave)
            cards = cards + followers(case, "WAVE")
        for card in cards:
            _left_out(deck, case, card, site)
    return found


def _series(deck: Deck, card: Card, site: Site) -> list[Wave]:
    """The periods step down from the longest, and each height is the steepness times Airy's length."""
    count, name = card["count"] or 1, card["theory"] or "AIRY"
    periods = [card["period"] - n * card["step"] for n in range(count)]
    if not 0.01 < min(periods) <= max(periods) < 1e3:
        raise card.error(f"its periods run from {periods[0]:g} s to {periods[-1]:g} s", "period")
    if card["steepness"] <= 0:
        raise card.error("must be above zero", "steepness")
    theory, waves = deck.word(card, "theory", THEORIES, "airy"), []
    for period in periods:
        length = 2 * math.pi / float(wave_number(period, site.depth, site.gravity))
        height = max(min(card["steepness"] * length, card["greatest"] or math.inf), card["least"])
        with blamed_on(card):
            waves.append(Wave(height, round(period, 9), theory, STRETCHINGS.get(name)))  # type: ignore[arg-type]
    return waves


def _left_out(deck: Deck, case: Card, card: Card, site: Site) -> None:
    """Fatigue takes the height, period and theory of these waves, and all else from the site."""
    environment = (case["overall"] or 1.0) * (case["environment"] or 1.0)
    missing = {
        "a water depth other than the site's": card["depth"] and abs(card["depth"] - site.depth) > 0.01,
        "a kinematics factor": card["kinematics"] not in (0, 1),
        "a factor on the load case": environment != 1,
        "a current": any(one["speed"] for one in followers(case, "CURR")),
        "overrides inside the load case": followers(case, "GRPOV") or followers(case, "MEMOV"),
    }
    for what in (what for what, applies in missing.items() if applies):
        deck.lack(card, f"waves with {what}, which the transfer functions leave out")

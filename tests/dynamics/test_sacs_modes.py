"""The natural frequencies that SACS printed for its sample topside (Dynpac manual, 5.3)."""

import csv
import re

import pytest
from decks import card, write

import jacket as jk

SACS = "SACS 24 Dynpac manual"


@pytest.fixture(scope="module")
def topside(shared, tmp_path_factory):
    path = tmp_path_factory.mktemp("modes") / "topside.sacinp"
    deck = (shared / "sacs" / "demo01_topside_en.sacinp").read_text()
    path.write_text(re.sub("LCSEL.*", "LCSEL DY        AREA EQPT MACH MISC", deck))
    return path


@pytest.fixture(scope="module")
def printed(shared):
    """Of the first five; the fourth was not legible. SACS condensed the model, so it lacks the local modes above."""
    with open(shared / "sacs" / "printed" / "deck_frequencies.csv") as file:
        return {int(row["mode"]): float(row["hz"]) for row in csv.DictReader(file) if int(row["mode"]) <= 5}


def test_with_a_dyninp(topside, printed, verify):
    """It puts the mass of loads at the joints. That closes the gaps below, so it is presumably what SACS does."""
    dyninp = write(topside.parent, card("DYNOPT", c12="  5CONS", c63="SA-Z"), name="dyninp")
    found = jk.modes(jk.load(topside, dyninp)).frequencies
    for mode, hz in printed.items():
        verify(f"topside with a dyninp: mode {mode}, Hz", SACS, hz, found[mode - 1], 0.01)


def test_without_one(topside, printed, verify):
    """Here a load's mass stays where it lies along its beam. That is nearer the deck's middle than the beam's ends
    are, so there is less inertia about the vertical, and the third mode, the twist, is 6 % higher."""
    found = jk.modes(jk.load(topside), 5)
    assert found.participation[2].argmax() == 3
    for mode, hz in printed.items():
        verify(f"topside: mode {mode}, Hz", SACS, hz, found.frequencies[mode - 1], 0.06 if mode == 3 else 0.025)

"""Reading SACS files into a model."""

from collections.abc import Mapping

from jacket.formats.draft import Draft
from jacket.formats.sacs.cases import read_cases
from jacket.formats.sacs.checks import read_checks
from jacket.formats.sacs.deck import Deck, read_deck
from jacket.formats.sacs.joints import read_joints
from jacket.formats.sacs.members import read_members
from jacket.formats.sacs.piles import read_piles, select_pile_cases
from jacket.formats.sacs.plates import read_plates
from jacket.formats.sacs.sections import read_groups
from jacket.formats.sacs.site import read_areas, read_site
from jacket.formats.text import TextFile
from jacket.model.model import Options
from jacket.model.sections import Section
from jacket.model.units import Units

DISPLAY_UNITS = {"EN": ("ft", "in", "kip", "ksi"), "MN": ("m", "cm", "kN", "MPa"), "ME": ("m", "cm", "kgf", "kgf/cm^2")}


def read_sacs(files: list[TextFile], draft: Draft, catalogue: Mapping[str, Section]) -> None:
    deck = read_deck(files, draft)
    draft.origins.setdefault((), files[0].name)
    draft.fields.setdefault("title", deck.title)
    draft.fields.setdefault("units", Units(*DISPLAY_UNITS[deck.first("JOINT").units]))
    draft.fields["options"] = _options(deck)
    draft.fields.setdefault("joints", {})
    read_joints(deck)
    catalogue = {name.upper(): section for name, section in catalogue.items()}
    members = read_members(deck, read_groups(deck, catalogue))
    plate_orders = read_plates(deck, catalogue)
    if site := read_site(deck):
        draft.fields["site"] = site
    read_areas(deck)
    read_piles(deck)
    read_cases(deck, members, plate_orders, site)
    draft.fields.setdefault("checks", read_checks(deck))
    select_pile_cases(deck)
    deck.tell()


def _options(deck: Deck) -> Options:
    card = deck.first("OPTIONS")
    deck.flag(card, "releases", "FX")
    p_delta = deck.word(card, "p_delta", dict.fromkeys(("PD", "P2", "PF"), True), False)
    for code in deck.cards["CODE"]:
        if code["code"] == "AA" and code["modulus_factor"].rstrip("0.") not in ("", "1"):
            deck.skip(code, "a factor on E", "modulus_factor")
    return Options(shear_deformation=deck.flag(card, "shear", "SD"), p_delta=p_delta)

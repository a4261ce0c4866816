"""Reading SACS files into a model."""

from collections.abc import Mapping
from copy import copy

from jacket.errors import InputError
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.sacs.reading.cases import read_cases
from jacket.formats.sacs.reading.checks import read_checks
from jacket.formats.sacs.reading.deck import Deck, read_deck
from jacket.formats.sacs.reading.dynpac import read_dynpac
from jacket.formats.sacs.reading.fatigue import read_fatigue
from jacket.formats.sacs.reading.joints import read_joints
from jacket.formats.sacs.reading.members import read_members
from jacket.formats.sacs.reading.piles import read_piles, select_pile_cases
from jacket.formats.sacs.reading.plates import read_plates
from jacket.formats.sacs.reading.sections import read_groups
from jacket.formats.sacs.reading.side_files import OPTIONS, read_side_file, role_of
from jacket.formats.sacs.reading.site import read_areas, read_site
from jacket.formats.sacs.reading.tow import read_tow
from jacket.formats.sacs.reading.transfer_waves import note_series
from jacket.formats.text import TextFile
from jacket.model.parts import Options
from jacket.model.sections import Section
from jacket.model.units import Units

DISPLAY_UNITS = {"EN": ("ft", "in", "kip", "ksi"), "MN": ("m", "cm", "kN", "MPa"), "ME": ("m", "cm", "kgf", "kgf/cm^2")}


def read_sacs(files: list[TextFile], builder: ModelBuilder, catalogue: Mapping[str, Section]) -> None:
    by_role: dict[str, list[TextFile]] = {role: [] for role in ("", *OPTIONS)}
    for file in files:
        by_role[role_of(file)].append(file)
    if not by_role[""]:
        raise InputError("this file adds to a SACS model, so give the model's files with it", where=files[0].name)
    earlier = {key: copy(value) for key, value in builder.fields.items()}
    deck = read_deck(by_role[""], builder)
    builder.origins.setdefault((), by_role[""][0].name)
    builder.fields.setdefault("title", deck.title)
    builder.fields.setdefault("units", Units(*DISPLAY_UNITS[deck.first("JOINT").units]))
    builder.fields["options"] = _options(deck)
    builder.fields.setdefault("joints", {})
    read_joints(deck)
    catalogue = {name.upper(): section for name, section in catalogue.items()}
    groups = read_groups(deck, catalogue)
    members = read_members(deck, groups)
    plate_orders = read_plates(deck, catalogue)
    if site := read_site(deck):
        builder.fields["site"] = site
    read_areas(deck)
    read_piles(deck)
    read_cases(deck, members, plate_orders, site)
    if towinp := read_side_file(deck, by_role["TOW"], "TOW"):
        read_tow(towinp, deck, members, earlier)
    builder.fields.setdefault("checks", read_checks(deck))
    select_pile_cases(deck)
    if dyninp := read_side_file(deck, by_role["DYN"], "DYN"):
        read_dynpac(dyninp, deck, members, groups)
    note_series(deck)
    if ftginp := read_side_file(deck, by_role["FTG"], "FTG"):
        read_fatigue(ftginp, deck, members)
    deck.tell()


def _options(deck: Deck) -> Options:
    card = deck.first("OPTIONS")
    deck.flag(card, "releases", "FX")
    p_delta = deck.word(card, "p_delta", dict.fromkeys(("PD", "P2", "PF"), True), False)
    for code in deck.cards["CODE"]:
        if code["code"] == "AA" and code["modulus_factor"].rstrip("0.") not in ("", "1"):
            deck.skip(code, "a factor on E", "modulus_factor")
    shear, flexible = deck.flag(card, "shear", "SD"), deck.flag(card, "joint_flexibility", "JF")
    return Options(shear_deformation=shear, p_delta=p_delta, pile_groups="none", joint_flexibility=flexible)

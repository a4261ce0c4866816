"""The dyninp, the ftginp and the Tow file. What there is to say of the first two waits for their analyses."""

import re

from jacket.errors import InputError, gathered, unknown
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.sacs.card_tables import CARDS, UNSUPPORTED_CARDS
from jacket.formats.sacs.columns import Remarks, read_card
from jacket.formats.sacs.reading.deck import Deck, card_lines, refuse_tabs, up_to_end
from jacket.formats.sacs.units_and_words import UNITS
from jacket.formats.text import TextFile
from jacket.model.held_back import HeldBack

OPTIONS = {"DYN": "DYNOPT", "FTG": "FTOPT", "TOW": "TOWOPT"}  # the card that each kind of file must have
DYNPAC_UNITS = {"EN": "EN", "MN": "MN", "MS": "ME", "ME": "ME"}


def role_of(file: TextFile) -> str:
    """DYN, FTG, TOW, or nothing for the files of the model."""
    if re.search(r"^(LDOPT|LOADCN|JOINT .*\d\.\d* .*\d\.)", file.text, re.I | re.M):
        return ""
    return next((role for role, word in OPTIONS.items() if re.search(f"^{word}", file.text, re.I | re.M)), "")


def read_side_file(model: Deck, files: list[TextFile], role: str) -> Deck | None:
    """Its cards by kind and, under "all", in their order. The deck shares the model's fields but not its remarks."""
    if not files:
        return None
    if len(files) > 1:
        raise InputError(f"{files[0].name} is a {OPTIONS[role]} file too; give only one", where=files[1].name)
    file, shared = files[0], model.builder
    deck = Deck(ModelBuilder(shared.fields, shared.origins, harmless=shared.harmless, lenient=shared.lenient))
    words = sorted((kind.partition("/")[0] for kind in CARDS if kind.endswith(role)), key=len, reverse=True)
    keyword = re.compile("|".join(words))
    ending = [(0, "END")] * (role == "TOW")  # a Tow file needs none of its own
    lines = up_to_end(file, card_lines(file) + ending, keyword, deck.builder)
    opening = [i for i, (_, line) in enumerate(lines) if (m := keyword.match(line)) and m[0] == OPTIONS[role]]
    if not opening:
        raise InputError(f"there is no {OPTIONS[role]} card ahead of END", where=file.name)
    if len(opening) > 1:
        raise InputError(f"a second {OPTIONS[role]} card; give only one", where=file.at(lines[opening[1]][0]))
    units, remarks = _units(model, file, *lines[opening[0]]), Remarks(deck.builder.unapplied, shared.harmless, [])
    for i, (number, line) in enumerate(lines):
        match, where = keyword.match(line), file.at(number)
        if i < opening[0] and not (match and re.search(r"  [-+\d]*\.", line)):  # the title
            continue
        refuse_tabs(line, where)
        if match:
            card = read_card(f"{match[0]}/{role}", line, where, units, remarks)
            deck.cards[card.kind].append(card)
            deck.cards["all"].append(card)
        else:
            word = next(filter(line.startswith, UNSUPPORTED_CARDS), line.split()[0][:8])
            what = UNSUPPORTED_CARDS.get(word, "this card")
            deck.builder.unapplied.append(f"{where}: {word}: {what} is not supported")
    if remarks.no_point:
        what = "numbers without a decimal point are read as whole numbers"
        deck.builder.warnings.append(gathered(what, remarks.no_point, 3))
    return deck


def _units(model: Deck, file: TextFile, number: int, options: str) -> str:
    if options.startswith("TOWOPT"):
        if (word := options[8:10].strip() or "EN") not in UNITS and "\t" not in options:
            raise InputError(f"TOWOPT columns 9-10: {unknown('units', word, UNITS)}", where=file.at(number))
        return word
    word = options[9:11].strip() if options.startswith("DYNOPT") and "\t" not in options else ""
    if word and word not in DYNPAC_UNITS:
        raise InputError(f"DYNOPT columns 10-11: {unknown('units', word, DYNPAC_UNITS)}", where=file.at(number))
    return DYNPAC_UNITS.get(word, model.first("JOINT").units)


def held_back(deck: Deck) -> HeldBack:
    deck.tell()
    builder, missing = deck.builder, [f"{where}: the file asks for {what}" for what, where in deck.lacking.items()]
    unapplied = tuple(dict.fromkeys(builder.unapplied))
    if builder.lenient:
        missing, unapplied = missing + [f"not applied, so the results may be wrong: {one}" for one in unapplied], ()
    return HeldBack(unapplied, tuple(missing), tuple(dict.fromkeys(builder.warnings)))

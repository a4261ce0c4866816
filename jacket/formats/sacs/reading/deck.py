"""From the lines of SACS files to cards, and the rules for a model file with a seainp."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from jacket.errors import InputError, gathered, unknown
from jacket.formats.model_builder import ModelBuilder
from jacket.formats.sacs.card_tables import CARDS, OTHER_FILES, UNSUPPORTED_CARDS
from jacket.formats.sacs.card_tables.psiinp import soil_card_kind
from jacket.formats.sacs.columns import Card, Remarks, read_card
from jacket.formats.sacs.units_and_words import HEADERS, UNITS
from jacket.formats.text import TextFile

KEYWORDS = {
    kind.partition("/")[0] for kind in CARDS if not kind.endswith(("/DYN", "/FTG", "/TOW"))
}  # see side_files.py
KEYWORD = re.compile("|".join(sorted(KEYWORDS, key=len, reverse=True)))
UNIT_COLUMNS = {"OPTIONS": (13, 15), "LDOPT": (52, 54), "PSIOPT": (9, 11), "JCNOPT": (11, 13)}
BEFORE_OPTIONS = ("FILE", "LCSEL", "LCFAC", "AMOD", "CODE", "HYDRO", "UCPART")
IN_A_CASE = ("LOAD/", "WAVE", "WIND", "CURR", "DEAD", "INCWGT", "ACCEL", "MOTION", "GNTRF")
FOLLOWERS = {  # a card that adds to the one before it
    "MEMBER OFFSETS": "MEMBER",
    "MEMB2": "MEMBER",
    "PLATE  OFFSETS": "PLATE",
    "WGTNS2": "WGTNS",
    "WGTFP2": "WGTFP",
    "SURFDR": "SURFID",
    "KEEP": "DUMMY",
    "DELETE": "DUMMY",
}
SEAINP_WINS = ("LDOPT", "LCSEL", "LCFAC", "AMOD", "CDM", "MGROV", "GRPOV", "MEMOV", "AREA", "WINSHL")
ZERO_FACTOR = "a factor written as zero selects its default, as a blank does; write 0.001 for next to nothing"
ONCE = {  # a file has one card of these kinds for each value of these fields
    **dict.fromkeys(("OPTIONS", "LDOPT", "PSIOPT", "JCNOPT", "FILE"), ()),
    **dict.fromkeys(("SECT", "JOINT", "JOINT/ELASTI", "SURFID"), ("name",)),
    "JOINT/PERSET": ("name", "case"),
    "PILE": ("head",),
}
PLAIN = str.maketrans("\xa0\u2002\u2007\u2009\u202f\u2212\u2013\u2011", "     ---")  # as pasted from a report
Lines = list[tuple[int, str]]  # in capitals, with their numbers


@dataclass(frozen=True, eq=False)
class _Sheet:
    """What a file holds ahead of its first END."""

    file: TextFile
    title: str
    lines: Lines

    def has(self, *keywords: str) -> bool:
        return any(line.startswith(keywords) for _, line in self.lines)

    @cached_property
    def role(self) -> str:
        """PSI for a pile file and JCN for a joint can file, in which some keywords have layouts of their own."""
        if self.has("MEMBER", "LOADCN") or (self.has("JOINT") and not self.has("JCNOPT")):
            return ""
        return "PSI" if self.has("PSIOPT", "PLGRUP", "SOIL") else "JCN" if self.has("JCNOPT") else ""


@dataclass
class Deck:
    builder: ModelBuilder
    title: str = ""
    cards: dict[str, list[Card]] = field(default_factory=lambda: defaultdict(list))
    assumed: dict[str, tuple[str, dict[str, None]]] = field(default_factory=dict)  # the first place, and the names
    lacking: dict[str, str] = field(default_factory=dict)  # what is asked for and not offered, with its first place

    def first(self, kind: str) -> Card:
        """The card, or a blank one."""
        return self.cards[kind][0] if self.cards[kind] else Card(kind, "", "EN", {})

    def last(self, kind: str) -> Card:
        """Of a card that holds one setting."""
        cards = self.cards[kind] or [self.first(kind)]
        if cards[0].values != cards[-1].values:
            self.assume(cards[-1], f"of several {cards[-1].place()} cards the last is used")
        return cards[-1]

    def skip(self, card: Card, what: str, name: str = "") -> None:
        """Record input that would change results and is not applied."""
        self.builder.unapplied.append(f"{card.where}: {card.place(name)}: {what}")

    def assume(self, card: Card, what: str, names: Iterable[str] = ()) -> None:
        """Note an assumption for `tell` to warn of, with the names that it concerns or else the card's place."""
        self.assumed.setdefault(what, (card.where, {}))[1].update(dict.fromkeys(names or [card.where]))

    def lack(self, card: Card, what: str) -> None:
        """Record what an ftginp asks for and is not offered. The run goes on, but cannot pass."""
        self.lacking.setdefault(what, card.where)

    def tell(self) -> None:
        """Warn once of each kind of assumption."""
        for what, (where, names) in self.assumed.items():
            subject = what if where in names else f"{where}: {what}"
            self.builder.warnings.append(f"{where}: {what}" if list(names) == [where] else gathered(subject, names, 3))

    def word(self, card: Card, name: str, meanings: Mapping[str, Any], blank: Any = None) -> Any:
        """What a field's word means. One that is not known is recorded as unapplied, and read as a blank."""
        if card[name] and card[name] not in meanings:
            self.skip(card, f"{card[name]!r}; only {', '.join(meanings)} are supported", name)
        return meanings.get(card[name], blank)

    def flag(self, card: Card, name: str, word: str) -> bool:
        return self.word(card, name, {word: True}, False)


def followers(card: Card, kind: str) -> list[Card]:
    return card.values.get(kind, [])


def modifiers(deck: Deck, card: Card) -> dict[str, float]:
    """The factors of an AMOD card, by case. A blank name ends the list."""
    count = [*card["cases"], ""].index("")
    if late := list(filter(None, card["cases"][count:])):
        deck.assume(card, "a blank ends the list on an AMOD card, so these cases after it get no factor", late)
    return dict(zip(card["cases"][:count], card["factors"], strict=False))


def look_up(card: Card, field_name: str, name: str, kind: str, known: Mapping[str, Any]) -> Any:
    if name not in known:
        raise card.error(unknown(kind, name, known), field_name)
    return known[name]


@contextmanager
def blamed_on(card: Card) -> Iterator[None]:
    """Give the card's line to a refusal by the model's classes."""
    try:
        yield
    except InputError as error:
        if error.where:
            raise
        raise card.error(str(error)) from None


def read_deck(files: list[TextFile], builder: ModelBuilder) -> Deck:
    """All the files as one deck. Those with neither joints nor members are seainps, or catalogues of sections."""
    sheets = [_sheet(file, builder) for file in files]
    models = [sheet for sheet in sheets if sheet.has("JOINT", "MEMBER")]
    units = next(filter(None, map(_units, (*models, *sheets))), "EN")
    deck = Deck(builder, next(filter(None, (sheet.title for sheet in (*models, *sheets))), ""))
    seainp = Deck(builder, assumed=deck.assumed)
    for sheet in sheets:
        is_seainp = models and sheet not in models and not (sheet.role or sheet.has("PSIOPT"))
        _read_cards(sheet, _units(sheet) or units, seainp if is_seainp else deck)
    if any(cards and kind != "SECT" for kind, cards in seainp.cards.items()):
        _choose_cases(deck, seainp)
    for kind, cards in seainp.cards.items():
        if cards and kind in SEAINP_WINS and deck.cards[kind]:
            deck.assume(cards[0], f"the {kind} cards of the seainp replace those of the model file")
            deck.cards[kind] = []
        deck.cards[kind] = cards + deck.cards[kind] if kind == "SECT" else deck.cards[kind] + cards
    return deck


def _choose_cases(model: Deck, seainp: Deck) -> None:
    source = model.word(seainp.first("FILE"), "cases", {"S": "S", "J": "J", "B": "B"}, "S")
    if source == "S" and model.cards["LOADCN"]:
        model.assume(
            model.cards["LOADCN"][0], "the model file's load cases are left out, as the seainp has no FILE B card"
        )
    if model.cards["LCOMB"]:
        model.assume(model.cards["LCOMB"][0], "the model file's combinations are left out, as there is a seainp")
    model.cards["LCOMB"] = []
    if source != "B":
        (model if source == "S" else seainp).cards["LOADCN"] = []
    if source == "S" and model.cards["LCSEL"]:
        model.assume(
            model.first("LCSEL"), "the model file's LCSEL cards are left out, as the seainp has no FILE B card"
        )
        model.cards["LCSEL"] = []


def _units(sheet: _Sheet) -> str:
    file, found = sheet.file, {}
    for number, line in sheet.lines:
        for keyword, (a, b) in UNIT_COLUMNS.items() if line[:2] in ("OP", "LD", "PS", "JC") else ():
            if line.startswith(keyword):
                a, b = (a + 1, b + 1) if keyword == "PSIOPT" and line[a:b].startswith(" ") else (a, b)  # three columns
                word = line[a:b].strip() or ("EN" if keyword == "OPTIONS" else "")
                if word and word not in UNITS and "\t" not in line:
                    raise InputError(
                        f"{keyword} columns {a + 1}-{b}: {unknown('units', word, UNITS)}", where=file.at(number)
                    )
                found[word] = number
    found.pop("", None)
    if len(found) > 1:
        raise InputError(
            f"OPTIONS and LDOPT give different units ({' and '.join(found)}; blank is EN)",
            where=file.at(max(found.values())),
        )
    return next((word for word in found if word in UNITS), "")


def _sheet(file: TextFile, builder: ModelBuilder) -> _Sheet:
    typed = file.text.split("\n")
    lines = card_lines(file)
    for number, line in lines[:10]:
        if word := next(filter(line.startswith, OTHER_FILES), None):
            raise InputError(
                f"this file is not read, so leave it out. It is {OTHER_FILES[word]}", where=file.at(number)
            )
    lines = up_to_end(file, lines, KEYWORD, builder)
    title = _title_line([line for _, line in lines[:40]])
    if title is None:
        return _Sheet(file, "", lines)
    number, line = lines.pop(title)
    if keyword := KEYWORD.match(line):
        builder.warnings.append(f"{file.at(number)}: this line is read as the title, not as a {keyword[0]} card")
    return _Sheet(file, typed[number - 1][:80].strip(), lines)


def card_lines(file: TextFile) -> Lines:
    """All but the comments."""
    numbered = enumerate(file.text.split("\n"), start=1)
    return [(number, _capitals(line[:80].rstrip())) for number, line in numbered if line[:1] != "*"]


def up_to_end(file: TextFile, lines: Lines, keyword: re.Pattern[str], builder: ModelBuilder) -> Lines:
    end = next((i for i, (_, line) in enumerate(lines) if line == "END"), None)
    if end is not None:
        if late := [number for number, line in lines[end:] if keyword.match(line)]:
            builder.warnings.append(
                f"{file.at(late[0])}: the cards from here on follow the first END, and are not read"
            )
    elif not all(line.startswith("SECT") for _, line in lines[1:] if line):
        builder.warnings.append(f"{file.name} has no END card; check that it is not cut short")
    return [entry for entry in lines[:end] if entry[1]]


def refuse_tabs(line: str, where: str) -> None:
    if "\t" in line:
        raise InputError(
            f"a tab in column {line.index(chr(9)) + 1}: cards are read by column, so use spaces", where=where
        )


def _capitals(line: str) -> str:
    """Column for column, though the capital of a sharp s is two letters."""
    return line.upper() if line.isascii() else "".join(letter.upper()[0] for letter in line.translate(PLAIN))


def _kind(line: str, keyword: str, soil_table: str, role: str = "") -> str:
    if f"{keyword}/{role}" in CARDS:
        return f"{keyword}/{role}"
    if keyword == "SOIL":
        return soil_card_kind(line, soil_table)
    if keyword == "JOINT" and line[54:60] in ("ELASTI", "PERSET"):
        return f"JOINT/{line[54:60]}"
    return f"LOAD/{'PRES' if line[60:64] == 'PRES' else line[65:69].strip()}" if keyword == "LOAD" else keyword


def _read_cards(sheet: _Sheet, units: str, deck: Deck) -> None:
    builder, lines = deck.builder, sheet.lines
    remarks = Remarks(builder.unapplied, builder.harmless, [])
    case: Card | None = None
    last: dict[str, Card] = {}
    firsts: dict[tuple[str, ...], tuple[str, dict[str, Any]]] = {}
    for i, (number, line) in enumerate(lines):
        where = sheet.file.at(number)
        match = KEYWORD.match(line)
        if not line.startswith("LOADLB"):
            refuse_tabs(line, where)
        if line in HEADERS and _is_header(lines, i):
            continue
        kind = (
            _kind(line, match[0], deck.cards["SOIL"][-1].values["within"] if deck.cards["SOIL"] else "", sheet.role)
            if match
            else ""
        )
        if kind not in CARDS:
            if kind.startswith("LOAD"):
                raise InputError(
                    f"LOAD columns 66-69: {line[65:69]!r} is not a kind of load; check the columns", where=where
                )
            word = next(filter(line.startswith, UNSUPPORTED_CARDS), line.split()[0][:8])
            builder.unapplied.append(f"{where}: {word}: {UNSUPPORTED_CARDS.get(word, 'this card')} is not supported")
            continue
        card = last[kind] = read_card(kind, line, where, units, remarks)
        if kind in ("ACCEL", "MOTION"):
            card.values["latest"] = last.get("CENTER")
        if kind in ONCE:
            first, values = firsts.setdefault((kind, *(card[key] for key in ONCE[kind])), (where, dict(card.values)))
            if values != card.values:
                deck.skip(card, f"already defined differently at {first}")
                continue
        if kind in ("CDM", "MGROV", "WINSHL") and case:
            deck.assume(card, f"{kind} cards apply to every load case, wherever they stand")
        if kind in UNIT_COLUMNS and not card["units"] and units != "EN":
            deck.assume(card, f"{kind} gives no units, so they are taken as the model's {units}; SACS may take EN")
        if kind.startswith("SOIL"):  # these make sense only in their order
            card.values["within"] = card.values.get("table") or (deck.cards["SOIL"] or [card])[-1].values.get(
                "within", ""
            )
            deck.cards["SOIL"].append(card)
        elif kind in FOLLOWERS:
            if FOLLOWERS[kind] not in last:
                raise card.error(f"must follow a {FOLLOWERS[kind]} card")
            last[FOLLOWERS[kind]].values.setdefault(kind, []).append(card)
        elif kind.startswith(IN_A_CASE) or (kind in ("GRPOV", "MEMOV") and case):
            if case is None:
                raise card.error("must follow a LOADCN card")
            case.values.setdefault(kind, []).append(card)
        else:
            case = card if kind == "LOADCN" else case
            deck.cards[kind].append(card)
    if remarks.no_point:
        builder.warnings.append(
            gathered("numbers without a decimal point are read as whole numbers", remarks.no_point, 3)
        )


def _is_header(lines: Lines, i: int) -> bool:
    """Whether a keyword alone opens its set, or is a card with every field blank."""
    line = lines[i][1]
    if line == "DEAD":  # with no card after it, it can only be meant as self weight
        return any(after.startswith(line) for _, after in lines[i + 1 : i + 2])
    return not (line in ("CURR", "MGROV") and i and lines[i - 1][1] == line)  # a zero at the mudline


def _title_line(head: list[str]) -> int | None:
    """Free text ahead of OPTIONS or, without that card, on the first line or after LDOPT or PSIOPT."""
    options = next((i for i, line in enumerate(head) if line.startswith(("OPTIONS", "JCNOPT"))), None)
    reach = options if options is not None else 1 + any(line.startswith(tuple(UNIT_COLUMNS)) for line in head[:1])
    return next((i for i, line in enumerate(head[:reach]) if _is_title(line, options is not None)), None)


def _is_title(line: str, ahead_of_options: bool) -> bool:
    """A title may start with a keyword, as in WAVE LOADS; a card must not be lost by being taken for one."""
    match = KEYWORD.match(line)
    if not match:
        return not re.fullmatch(r"\w+  +[-+\d ]*\.[-+\d. ]*", line)  # a word and numbers: an unknown card
    if line in HEADERS or match[0] in UNIT_COLUMNS:
        return False
    has_numbers, is_sound = bool(re.search(r"\d[.,]|[.,]\d", line)), _is_sound(line, _kind(line, match[0], ""))
    if ahead_of_options and not line.startswith(BEFORE_OPTIONS):
        return not (has_numbers and is_sound)
    return not (is_sound or "\t" in line or (has_numbers and "  " in line))


def _is_sound(line: str, kind: str) -> bool:
    """Whether it reads as a card that can open a file."""
    if kind not in CARDS or kind in FOLLOWERS or kind.startswith(IN_A_CASE):
        return False
    remarks = Remarks([], Counter(), [])
    try:
        read_card(kind, line, "", "EN", remarks)
    except InputError:
        return False
    return not remarks.unapplied

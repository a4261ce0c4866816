"""From the lines of SACS files to cards, and the rules for a model file with a seainp."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from jacket.errors import InputError, listed, unknown
from jacket.formats.draft import Draft
from jacket.formats.sacs.cards import CARDS, HEADERS, UNITS
from jacket.formats.sacs.columns import Card, Remarks, read_card
from jacket.formats.text import TextFile

KEYWORD = re.compile("|".join(sorted({kind.partition("/")[0] for kind in CARDS}, key=len, reverse=True)))
BEFORE_TITLE = ("LDOPT", "FILE ", "LCSEL", "AMOD", "CODE ", "HYDRO")
IN_A_CASE = ("LOAD/", "WAVE", "WIND", "CURR", "DEAD", "INCWGT", "ACCEL")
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
SEAINP_WINS = ("LDOPT", "LCSEL", "LCFAC", "AMOD", "CDM", "MGROV", "GRPOV", "MEMOV", "AREA")


@dataclass
class Deck:
    draft: Draft
    title: str = ""
    cards: dict[str, list[Card]] = field(default_factory=lambda: defaultdict(list))

    def first(self, kind: str) -> Card:
        """The card, or a blank one."""
        return self.cards[kind][0] if self.cards[kind] else Card(kind, "", "EN", {})

    def skip(self, card: Card, what: str, name: str = "") -> None:
        """Record input that would change results and is not applied."""
        self.draft.unapplied.append(f"{card.where}: {card.place(name)}: {what}")

    def assume(self, card: Card, what: str) -> None:
        """Warn, once for each kind of assumption."""
        if not any(warning.endswith(what) for warning in self.draft.warnings):
            self.draft.warnings.append(f"{card.where}: {what}")

    def word(self, card: Card, name: str, meanings: Mapping[str, Any], blank: Any = None) -> Any:
        """What a field's word means. One that is not known is recorded as unapplied, and read as a blank."""
        if card[name] and card[name] not in meanings:
            self.skip(card, f"{card[name]!r}; only {', '.join(meanings)} are supported", name)
        return meanings.get(card[name], blank)

    def flag(self, card: Card, name: str, word: str) -> bool:
        return self.word(card, name, {word: True}, False)


def followers(card: Card, kind: str) -> list[Card]:
    return card.values.get(kind, [])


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


def read_deck(files: list[TextFile], draft: Draft) -> Deck:
    """All the files as one deck. Those with neither joints nor members are seainps, or catalogues of sections."""
    models = [
        file for file in files if re.search("^(JOINT|MEMBER).", file.text, re.I | re.M) and not _is_titled_seainp(file)
    ]
    units = next(filter(None, (_units(file) for file in (*models, *files))), "EN")
    deck, seainp = Deck(draft), Deck(draft)
    for file in files:
        is_seainp = models and file not in models and not re.search("^(PSIOPT|PLGRUP|SOIL)", file.text, re.I | re.M)
        _read_file(file, _units(file) or units, seainp if is_seainp else deck)
    if any(cards and kind != "SECT" for kind, cards in seainp.cards.items()):
        _choose_cases(deck, seainp)
    for kind, cards in seainp.cards.items():
        if cards and kind in SEAINP_WINS and deck.cards[kind]:
            deck.assume(cards[0], f"the {kind} cards of the seainp replace those of the model file")
            deck.cards[kind] = []
        deck.cards[kind] = cards + deck.cards[kind] if kind == "SECT" else deck.cards[kind] + cards
    return deck


def _is_titled_seainp(file: TextFile) -> bool:
    return len(re.findall("^(?:JOINT|MEMBER).", file.text, re.I | re.M)) == 1 and "LDOPT" in file.text[:400].upper()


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
    if source == "S":
        model.cards["LCSEL"] = []


def _units(file: TextFile) -> str:
    stated = {"OPTIONS": (13, 15), "LDOPT": (52, 54), "PSIOPT": (9, 11)}
    found = {}
    for number, line in _lines(file):
        for keyword, (a, b) in stated.items() if line[:2].upper() in ("OP", "LD", "PS") else ():
            if line.upper().startswith(keyword):
                word = line[a:b].upper().strip() or ("EN" if keyword == "OPTIONS" else "")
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


def _lines(file: TextFile) -> Iterator[tuple[int, str]]:
    """Those that hold data, up to the first END."""
    for number, line in enumerate(file.text.split("\n"), start=1):
        if line[:4].upper().rstrip() == "END" and not line[3:].strip():
            return
        if line[:1] != "*" and (line := line[:80].rstrip()):
            yield number, line


def _kind(line: str, keyword: str, soil_table: str) -> str:
    if keyword == "SOIL":
        table, form = line[5:12].strip(), line[13:17].strip()
        if form == "HEAD":
            return f"SOIL/{table} HEAD" if table in ("LATERAL", "TORSION") else "SOIL/HEAD"
        if form == "SLOC" and table.startswith("API"):
            return f"SOIL/{table}"
        return "SOIL/P-Y SLOC" if form == "SLOC" and soil_table == "LATERAL" else f"SOIL/{form}"
    if keyword == "JOINT" and line[54:60] in ("ELASTI", "PERSET"):
        return f"JOINT/{line[54:60]}"
    return f"LOAD/{'PRES' if line[60:64] == 'PRES' else line[65:69].strip()}" if keyword == "LOAD" else keyword


def _read_file(file: TextFile, units: str, deck: Deck) -> None:
    draft, lines = deck.draft, list(_lines(file))
    remarks = Remarks(draft.unapplied, draft.harmless, [])
    title = _title_line(lines)
    case: Card | None = None
    last: dict[str, Card] = {}
    for i, (number, typed) in enumerate(lines):
        if i == title:
            deck.title = deck.title or typed.strip()
            continue
        line, where = typed.upper(), file.at(number)
        match = KEYWORD.match(line)
        if "\t" in line:
            raise InputError(
                f"a tab in column {line.index(chr(9)) + 1}: cards are read by column, so use spaces", where=where
            )
        # With no card after it, DEAD can only be meant as self weight with every default.
        if line in HEADERS and (
            line != "DEAD" or any(after.upper()[:4] == "DEAD" for _, after in lines[i + 1 : i + 2])
        ):
            continue
        kind = (
            _kind(line, match[0], deck.cards["SOIL"][-1].values["within"] if deck.cards["SOIL"] else "")
            if match
            else ""
        )
        if kind not in CARDS:
            if kind.startswith("LOAD"):
                raise InputError(
                    f"LOAD columns 66-69: {line[65:69]!r} is not a kind of load; check the columns", where=where
                )
            draft.unapplied.append(f"{where}: {line.split()[0][:8]}: a card that is not supported")
            continue
        card = last[kind] = read_card(kind, line, where, units, remarks)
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
        draft.warnings.append(
            f"numbers without a decimal point are read as whole numbers: {listed(remarks.no_point, 3)}"
        )
    if not re.search(r"^END\s*$", file.text, re.I | re.M) and set(last) != {"SECT"}:
        draft.warnings.append(f"{file.name} has no END card; check that it is not cut short")


def _title_line(lines: list[tuple[int, str]]) -> int | None:
    """Free text ahead of OPTIONS or, in a seainp, one of the first two lines that is no card."""
    head = [line.upper() for _, line in lines[:8]]
    options = next((i for i, line in enumerate(head) if line.startswith("OPTIONS")), None)
    if options is not None:
        return next((i for i in range(options) if not head[i].startswith(BEFORE_TITLE)), None)
    return next(
        (
            i
            for i, line in enumerate(head[:2])
            if not KEYWORD.match(line) and (i == 0 or head[0].startswith(("LDOPT", "PSIOPT")))
        ),
        None,
    )

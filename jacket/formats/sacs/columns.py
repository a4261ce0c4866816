"""One card: cutting it into fields by column, and writing fields back into their columns."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from jacket.errors import InputError
from jacket.formats.sacs.card_tables import CARDS
from jacket.formats.sacs.units_and_words import UNITS

NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:[ED]?([-+]\d{1,2})|[ED](\d{1,2}))?", re.ASCII)  # 1.64+4 has no E
WORDS = ("text", "flags")


class Field(NamedTuple):
    name: str
    kind: str
    spans: tuple[tuple[int, int], ...]  # as slices


@cache
def fields_of(card: str) -> dict[str, Field]:
    fields = {}
    for entry in CARDS[card].split(","):
        name, columns, kind, *repeat = entry.split()
        first, _, last = columns.partition("-")
        count, step = map(int, repeat[0][1:].split("/")) if repeat else (1, 0)
        fields[name] = Field(
            name, kind, tuple((int(first) - 1 + i * step, int(last or first) + i * step) for i in range(count))
        )
    return fields


@cache
def _cuts(card: str) -> list[tuple[int, int, str, str, int]]:
    """Every span of the card, with its field's name, its kind and its place in a list; gaps are of kind "?"."""
    cuts = [
        (a, b, f.name, f.kind, i if len(f.spans) > 1 else -1)
        for f in fields_of(card).values()
        for i, (a, b) in enumerate(f.spans)
    ]
    edge, gaps = len(card.partition("/")[0]), []
    for a, b in [*sorted(cut[:2] for cut in cuts), (80, 80)]:
        if a > edge:
            gaps.append((edge, a, "", "?", -1))
        edge = max(edge, b)
    return sorted(cuts + gaps)


def columns(a: int, b: int) -> str:
    return f"column {b}" if b == a + 1 else f"columns {a + 1}-{b}"


@dataclass(slots=True)
class Card:
    """The fields that are filled in, in SI. A blank one reads as zero or as empty text."""

    kind: str
    where: str
    units: str
    values: dict[str, Any]

    def __getitem__(self, name: str) -> Any:
        if name in self.values:
            return self.values[name]
        field = fields_of(self.kind)[name]
        blank = "" if field.kind in WORDS else 0
        return [blank] * len(field.spans) if len(field.spans) > 1 else blank

    def given(self, name: str) -> list[Any]:
        """The entries of a repeated field, with None for each blank."""
        return self.values.get(f"{name}?") or [None] * len(fields_of(self.kind)[name].spans)

    def names(self, name: str) -> list[str]:
        return list(filter(None, self[name]))

    def place(self, name: str = "") -> str:
        spans = fields_of(self.kind)[name].spans if name else None
        return self.kind.partition("/")[0] + (f" {columns(spans[0][0], spans[-1][1])}" if spans else "")

    def error(self, cause: str, name: str = "") -> InputError:
        return InputError(f"{self.place(name)}: {cause}", where=self.where)


class Remarks(NamedTuple):
    unapplied: list[str]
    harmless: Any  # a Counter
    no_point: list[str]


def read_card(kind: str, line: str, where: str, units: str, remarks: Remarks) -> Card:
    values: dict[str, Any] = {}
    card, scales, end = Card(kind, where, units, values), UNITS[units], len(line)
    for a, b, name, form, place in _cuts(kind):
        if a >= end:
            break
        text = line[a:b].strip()
        if not text:
            continue
        if form == "text":
            value: Any = text
        elif form == "flags":  # each column counts, so blanks are kept
            value = line[a:b].ljust(b - a)
        elif form in scales or form == "int":
            value = _number(text, card, a, b, form, scales, remarks)
        else:
            _pass_over(card, text, a, b, name, form, remarks)
            continue
        if place < 0:
            values[name] = value
        else:
            if name not in values:
                values[f"{name}?"], values[name] = card.given(name), card[name]
            values[name][place] = values[f"{name}?"][place] = value
    return card


def _number(text: str, card: Card, a: int, b: int, form: str, scales: dict[str, float], remarks: Remarks) -> float:
    match = NUMBER.fullmatch(text)
    if not match or (form == "int" and not text.rstrip(".").isdigit()):
        cause = "decimals take a point, not a comma" if "," in text else "each value must stay in its own columns"
        wanted = "a whole number" if form == "int" else "a number"
        raise InputError(f"{card.place()} {columns(a, b)}: {text!r} is not {wanted}; {cause}", where=card.where)
    if form == "int":
        return int(text.rstrip("."))
    value = float(text) if match.lastindex == 1 else float(f"{match[1]}e{match[2] or match[3]}")
    if "." not in text and value:
        remarks.no_point.append(f"{card.where} {columns(a, b)}")
    return value * scales[form]


def _pass_over(card: Card, text: str, a: int, b: int, name: str, form: str, remarks: Remarks) -> None:
    if form == "-":
        remarks.harmless[f"{card.place()} {name.replace('_', ' ')}"] += 1
    elif form == "?":
        remarks.unapplied.append(f"{card.where}: {card.place()} {columns(a, b)}: {text!r} lies in no known field")
    elif text.strip("0. "):
        remarks.unapplied.append(f"{card.where}: {card.place(name)}: {name.replace('_', ' ')} ({text!r})")


def write_card(kind: str, units: str, values: dict[str, Any]) -> tuple[str, dict[str, float]]:
    """The card's text, and the share by which each number had to be rounded."""
    line, rounding = list(kind.partition("/")[0].ljust(80)), dict[str, float]()
    for name, value in values.items():
        field = fields_of(kind)[name]
        for (a, b), item in zip(field.spans, value if len(field.spans) > 1 else [value], strict=False):
            if item is None:
                continue
            if field.kind in UNITS[units]:
                text, share = _fit(float(item) / UNITS[units][field.kind], b - a)
                rounding[name] = max(rounding.get(name, 0.0), share)
            else:
                text = str(item).rjust(b - a) if field.kind == "int" else str(item).ljust(b - a)
            if len(text) > b - a:
                raise InputError(f"{item!r} does not fit {columns(a, b)} of a SACS {kind} card")
            line[a:b] = text.rjust(b - a)
    return "".join(line).rstrip(), rounding


@cache
def _fit(value: float, width: int) -> tuple[str, float]:
    """The closest text of that width, with a point, and how far off it is. Of equals, the plainest."""
    forms = []
    for digits in range(width):
        fixed = f"{value + 0.0:#.{digits}f}"
        forms += [(fixed, float(fixed)), (fixed.replace("0.", ".", abs(value) < 1 and digits > 0), float(fixed))]
    for digits in range(width):
        mantissa, exponent = f"{value:#.{digits}e}".split("e")
        forms.append((f"{mantissa}{int(exponent):+d}", float(f"{mantissa}e{exponent}")))
    misses = [(text, abs(number / value - 1) if value else 0.0) for text, number in forms if len(text) <= width]
    return min(misses, key=lambda form: max(form[1], 1e-12), default=(repr(value), 0.0))

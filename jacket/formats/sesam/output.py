"""The lines of a Sesam file as it is written, and what it could not hold."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from itertools import count

from jacket.errors import gathered

LONGEST_NAME = 64
WHOLE = re.compile(r"[1-9][0-9]{0,6}")  # single precision holds seven digits


def numbers_for(names: Collection[str]) -> dict[str, int]:
    """A name that is a number keeps it; the others take the lowest that are free."""
    taken = {int(name) for name in names if WHOLE.fullmatch(name)}
    free = (number for number in count(1) if number not in taken)
    return {name: int(name) if WHOLE.fullmatch(name) else next(free) for name in names}


class Output:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.lost: dict[str, list[str]] = {}
        self.shown: dict[str, int] = {}
        self.tables: dict[str, dict[tuple[float, ...], int]] = {}

    def record(self, name: str, *values: float) -> None:
        numbers = [f"{value if abs(value) > 1e-37 else 0.0:16.8E}" for value in values]
        for start in range(0, len(numbers), 4):
            self.lines.append(f"{'' if start else name:8}" + "".join(numbers[start : start + 4]))

    def shared(self, name: str, *values: float) -> int:
        """The number of a record that many elements may refer to. It is written when first asked for."""
        table = self.tables.setdefault(name, {})
        if values not in table:
            table[values] = len(table) + 1
            self.record(name, len(table), *values)
        return table[values]

    def text(self, text: str) -> None:
        if (plain := _plain(text)) != text:
            self.lose(f"names are cut to {LONGEST_NAME} plain characters", text)
        self.lines.append(" " * 8 + plain)

    def name(self, kind: str, number: int, name: str) -> None:
        self.record(kind, 4, number, 100 + len(_plain(name)), 0)
        self.text(name)

    def lose(self, subject: str, name: str) -> None:
        self.lost.setdefault(subject, []).append(name)

    def lose_keys(self, subject: str, keys: Iterable[str]) -> None:
        """Unlike the names of parts, every key is shown."""
        for key in sorted(set(keys)):
            self.lose(subject, key)
            self.shown[subject] = len(self.lost[subject])

    def finish(self) -> tuple[str, list[str]]:
        lost = [gathered(subject, names, self.shown.get(subject, 5)) for subject, names in self.lost.items()]
        return "\n".join(self.lines) + "\n", lost


def _plain(text: str) -> str:
    letters = (one for one in unicodedata.normalize("NFKD", text) if not unicodedata.combining(one))
    return "".join(one if " " <= one <= "~" else "_" for one in letters).strip()[:LONGEST_NAME].strip() or "_"

"""A deck being written: its lines, its short names, and what it could not hold."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import numpy as np

from jacket.errors import listed
from jacket.formats.sacs.columns import fields_of, write_card

NOTICED = 1e-4  # rounding by more than this share is reported


@dataclass
class Output:
    units: str
    lines: list[str] = field(default_factory=list)
    losses: dict[str, list[str]] = field(default_factory=dict)  # what was lost, and where
    names: dict[str, dict[str, str]] = field(default_factory=dict)  # by kind, the model's name to the deck's

    def card(self, kind: str, /, **values: Any) -> None:
        line, rounding = write_card(kind, self.units, values)
        self.lines.append(line)
        for name, share in rounding.items():
            if share > NOTICED:
                self.lose(
                    "numbers are rounded by more than 0.01 % to fit their columns", f"{kind.partition('/')[0]} {name}"
                )

    def listing(self, kind: str, columns: dict[str, list[Any]], /, **values: Any) -> None:
        """As many cards as it takes to hold some repeated fields."""
        first = next(iter(columns))
        size = len(fields_of(kind)[first].spans)
        for start in range(0, len(columns[first]), size):
            self.card(kind, **values, **{name: items[start : start + size] for name, items in columns.items()})

    def lose(self, what: str, where: str = "") -> None:
        self.losses.setdefault(what, []).append(where)

    def name_all(self, kind: str, names: Iterable[str], width: int) -> dict[str, str]:
        """Keep the names that fit, and give the rest short ones."""
        short, names = self.names.setdefault(kind, {}), list(names)
        short |= {name: name for name in names if re.fullmatch(rf"[A-Z0-9._+#-]{{1,{width}}}", name)}
        taken = set(short.values())
        spare = (code for n in count(1) if (code := np.base_repr(n, 36).zfill(width)) not in taken)
        for name in (name for name in names if name not in short):
            trimmed = re.sub("[^A-Z0-9]", "", name.upper())[:width]
            short[name] = trimmed if trimmed and trimmed not in taken else next(spare)
            taken.add(short[name])
            if kind in ("joint", "case", "plate"):
                self.lose(f"{kind} names are cut to {width} capitals; comments in the deck give the old ones", name)
                self.lines.append(f"* {kind} {short[name]} was {name!a}")
        return short

    def report(self) -> list[str]:
        return [f"{what}: {listed(places)}" if any(places) else what for what, places in self.losses.items()]

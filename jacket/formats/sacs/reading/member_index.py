"""The deck's members as the cards that name them need to know them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from jacket.arrays import Floats
from jacket.errors import unknown
from jacket.formats.sacs.columns import Card


@dataclass(frozen=True, eq=False)
class Members:
    """What the load cards need to know of the members."""

    names: list[str]
    by_joints: dict[tuple[str, str], tuple[int, bool]]  # the member, and whether the joints are named in reverse
    groups: list[str]
    segments: list[int]
    tips: Floats
    length: list[float]
    axes: Floats
    tapered: set[int]
    changes: dict[int, Changes] = field(default_factory=dict)  # by the overrides that hold in every case

    def find(self, card: Card, a: str, b: str) -> tuple[int, bool]:
        if (a, b) not in self.by_joints:
            raise card.error(unknown("member", f"{a}-{b}", self.names), "a")
        return self.by_joints[a, b]


Changes = list[dict[str, Any]]  # the fields of an Override, for each segment of a member

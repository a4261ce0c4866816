"""What changed from one folder of results to another. Everything is in SI."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from jacket.json_values import json_value
from jacket.model.units import Units
from jacket.version import FORMAT, VERSION


@dataclass(frozen=True)
class InputChange:
    table: str  # "files", "settings", or a table of the model such as "members"
    name: str
    change: str  # "added", "removed" or "changed"
    values: Mapping[str, tuple[Any, Any]] = field(default_factory=dict)  # before and after, by key


@dataclass(frozen=True)
class Total:
    name: str  # a part's mass, "base shear", "overturning", "air gap" or "deck sway"
    sea: str | None
    before: float | None
    after: float | None
    headings: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True)
class UtilisationChange:
    kind: str  # "member", "joint", "joint strength", "pile", "plate" or "fatigue"
    name: str
    before: float | None
    after: float | None
    change: str  # "now fails", "now passes", "moved", "added", "removed", "now unchecked" or "now checked"
    clause: str  # with the case, that of the second folder if the part is checked there
    case: str


@dataclass(frozen=True)
class Comparison:
    folders: tuple[str, str]
    verdicts: tuple[str | None, str | None]  # None where no check was run
    codes: tuple[str | None, str | None]  # "fatigue" for a folder of `jacket fatigue`
    highest: tuple[float | None, float | None]  # utilisation
    inputs: tuple[InputChange, ...]
    inputs_complete: bool  # if not, the warnings say what could not be compared
    totals: tuple[Total, ...]
    utilisations: tuple[UtilisationChange, ...]  # those that crossed 1 first, and then by how far they moved
    warnings: tuple[str, ...]
    _units: Units = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `jacket compare --json` prints."""
        return {"format": FORMAT, "version": VERSION} | json_value(self)

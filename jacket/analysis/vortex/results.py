"""What the screening for vortex shedding found, in SI."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from jacket.analysis.design.results import Unchecked
from jacket.json_values import json_value
from jacket.model.display import Displayed, counted
from jacket.model.model import Model
from jacket.version import FORMAT, VERSION


@dataclass(frozen=True)
class Shedding:
    """One member in one flow. The figures are those of the whole span that it is part of."""

    span: tuple[str, ...]  # its members, in order
    length: float
    fixity: float | None  # from 0, pinned, to 1, fixed; None unless both ends are held
    compression: float  # N/Ncr
    frequency: float  # Hz
    diameter: float  # with growth
    stability: float  # Ks
    onset_in_line: float | None  # the speed; None in wind, and where Ks is too high for it
    onset_across: float
    speed: float | None  # the greatest normal to the span; None if no wind was given
    source: str | None  # the sea or load case that gives it
    reduced_velocity: float | None
    kc: float | None  # u T/D, in waves
    locks_in: Literal["across", "in line"] | None
    amplitude: float | None
    stress: float | None  # the greatest amplitude of nominal bending stress along the span
    life_hours: float | None  # of unbroken lock-in
    passed: bool | None  # None if no wind was given, and with check = false
    frequency_from: Literal["span", "frame", "margin"] = "span"  # its own mode, one of the frame's, or its own cut


@dataclass(frozen=True)
class Vortex(Displayed):
    passed: bool
    verdict: Literal["pass", "fail", "incomplete"]
    flows: Mapping[str, Mapping[str, Shedding]]  # by flow, and then by member; those that it does not reach are absent
    not_checked: tuple[Unchecked, ...]
    excluded: tuple[str, ...]  # members with check = false, which are listed but take no part in the verdict
    scope: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    warnings: tuple[str, ...]
    model: Model = field(repr=False, compare=False)

    @property
    def locked_in(self) -> tuple[str, ...]:
        """The members that lock in to any flow."""
        return tuple(dict.fromkeys(name for rows in self.flows.values() for name, one in rows.items() if one.locks_in))

    def __repr__(self) -> str:
        return f"<Vortex {self.model.title!r}: {self.verdict}, {counted(len(self.locked_in), 'member')} in lock-in>"

    def to_dict(self) -> dict[str, Any]:
        """What `jacket vortex --json` prints."""
        flows = {
            flow: {name: vars(one) | {"span": list(one.span)} for name, one in rows.items()}
            for flow, rows in self.flows.items()
        }
        head = {"format": FORMAT, "version": VERSION, "title": self.model.title}
        return head | json_value(self, "model", "flows") | {"flows": flows}

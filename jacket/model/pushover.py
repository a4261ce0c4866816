"""A pushover: the loads that are held, and those that are raised until the frame collapses."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record


@dataclass(frozen=True)
class Pushover(Record):
    push: Mapping[str, float]  # factors on loads, seas and combinations; a sea is pushed at each of its headings
    hold: Mapping[str, float] = field(default_factory=dict)  # applied first, and kept
    bow: float = 0.0015  # initial, over the member's length
    hardening: float = 0.003  # the slope after yield, over E
    drift: float = 0.02  # stop when the pushed joints have moved this share of their height
    joints: bool = True  # false makes them rigid and unbreakable
    required: float | None = None  # the reserve strength that passes; without it there is no verdict
    # A joint at its capacity holds that load; or tears in tension and holds in compression; or breaks either way.
    joint_failure: Literal["plateau", "tear", "remove"] = "plateau"

    def _validate(self) -> None:
        self._positive("drift", "required")
        if not any(self.push.values()):
            raise InputError("name at least one case, with a factor that is not zero", "push")
        if not 0 <= self.bow <= 0.05:
            raise InputError("this is a share of the member's length, from 0 to 0.05, such as 0.0015", "bow")
        if not 0 <= self.hardening <= 0.5:
            raise InputError("this is a share of E, from 0 to 0.5, such as 0.003", "hardening")
        if self.drift > 1:
            raise InputError("this is a share of the height, at most 1, such as 0.02", "drift")

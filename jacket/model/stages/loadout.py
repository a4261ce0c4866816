"""Load-out: the frame is skidded from the quay onto a barge."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from jacket.errors import InputError, unknown
from jacket.model.stages.base import Stage
from jacket.model.supports import Support
from jacket.model.units import Angle, Direction, Length


@dataclass(frozen=True, kw_only=True)
class LoadOut(Stage):
    """`up` is square to the skidways. What is left as None takes a default, which the results state."""

    kind: ClassVar[str] = "loadout"
    supports: tuple[str, ...] | Mapping[str, Support | str]  # the shoes; of a table, only a spring along z counts
    along_skidway: Direction | None = None  # the way that it travels
    on_barge: tuple[str, ...] = ()  # the shoes on the barge, if there is only one step
    steps: tuple[tuple[str, ...], ...] = ()  # or those on it at each step
    level_error: Length | None = None  # the barge is this much low, and then high
    remove_each: bool | None = None  # each shoe is taken away in turn unless false; if true, tipping then fails it
    friction: float | None = None
    slope: Angle = 0.0  # downhill
    pull_points: tuple[str, ...] = ()
    skidways: tuple[tuple[str, ...], ...] = ()  # the shoes on each
    sticking: float | None = None  # more friction, on one skidway at a time

    def _validate(self) -> None:
        super()._validate()
        self._not_negative("level_error", "friction", "sticking")
        if len(set(self.supports)) < max(len(self.supports), 2):
            raise InputError("name two or more joints that stand on the skidways, each once", "supports")
        if self.along_skidway is not None and not any(self.along_skidway):
            raise InputError("a direction cannot be zero", "along_skidway")
        if self.on_barge and self.steps:
            raise InputError("give on_barge for one step, or steps for several, but not both", "steps")
        if (self.level_error or 0.0) > 0.5:
            raise InputError("this is over 0.5 m; it is a length, so check its unit", "level_error")
        for key in ("friction", "sticking"):
            if (getattr(self, key) or 0.0) > 1:
                raise InputError("this is a share of the reaction, such as 0.15; it cannot exceed 1", key)
        if abs(self.slope) > 15:
            raise InputError("must lie between -15 and 15 degrees", "slope")
        for key, groups in (("on_barge", (self.on_barge,)), ("steps", self.steps), ("skidways", self.skidways)):
            if key != "on_barge" and not all(groups):
                raise InputError("each list needs at least one shoe", key)
            for name in (name for group in groups for name in group if name not in self.supports):
                raise InputError(unknown("shoe", name, self.supports), key)

"""A jacket in still water: floating freely, or being turned upright by a hook and by ballast."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from jacket.errors import InputError, unknown
from jacket.model.base import Record
from jacket.model.stages.base import Stage
from jacket.model.units import Force, Length


@dataclass(frozen=True, kw_only=True)
class Flotation(Stage):
    """`up` is the attitude from which it settles. Every member is sealed, unless this stage names it as flooded."""

    kind: ClassVar[str] = "flotation"
    flooded: tuple[str, ...] = ()  # members, groups or roles that are open to the sea
    compartments: Mapping[str, tuple[str, ...]] | None = None  # each is flooded in turn; by default, legs and tanks
    least_reserve: float | None = None  # of buoyancy, as a share of the buoyancy when submerged
    least_damaged_reserve: float | None = None
    least_gm: Length | None = None
    least_damaged_gm: Length | None = None
    least_clearance: Length | None = None  # from the bed

    def _validate(self) -> None:
        super()._validate()
        self._not_negative("least_gm", "least_damaged_gm", "least_clearance")
        for key in ("least_reserve", "least_damaged_reserve"):
            if not 0 <= (getattr(self, key) or 0) < 1:
                raise InputError("this is a share of the buoyancy, such as 0.1; it must lie between 0 and 1", key)
        _require_members(self.compartments or {})


@dataclass(frozen=True)
class UpendingStep(Record):
    """What changes. The hook and each compartment stay as the step before left them."""

    hook: Length | None = None  # its elevation above still water
    filled: Mapping[str, float] = field(default_factory=dict)  # the share of each compartment that holds water
    open: tuple[str, ...] = ()  # to the sea, and vented
    unvented: tuple[str, ...] = ()  # open at the foot, with the vent shut

    def _validate(self) -> None:
        for name, share in self.filled.items():
            if not 0 <= share <= 1:
                raise InputError("this is a share of the compartment; it must lie between 0 and 1", "filled", name)
        named = [*self.filled, *self.open, *self.unvented]
        for name in named:
            if named.count(name) > 1:
                raise InputError(f"compartment {name} is named twice in one step")


@dataclass(frozen=True, kw_only=True)
class Upending(Stage):
    """It starts afloat, in the position that it settles to from `up`."""

    kind: ClassVar[str] = "upending"
    steps: tuple[UpendingStep, ...]
    slings: Mapping[str, Length] = field(default_factory=dict)  # from each of these joints to the one hook
    sling_stiffness: Force | Mapping[str, Force] | None = None  # EA
    compartments: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # members, groups or roles
    flooded: tuple[str, ...] = ()  # members, groups or roles that are open to the sea throughout
    hook_capacity: Force | None = None
    least_clearance: Length | None = None  # from the bed

    def _validate(self) -> None:
        super()._validate()
        self._positive("sling_stiffness", "hook_capacity")
        self._not_negative("least_clearance")
        _require_members(self.compartments)
        if not self.steps:
            raise InputError("give at least one step, such as { hook = 20 }", "steps")
        each = self.sling_stiffness if isinstance(self.sling_stiffness, Mapping) else self.slings
        if each.keys() != self.slings.keys():
            raise InputError("give one value, or one for each sling", "sling_stiffness")
        for key, values in (("slings", self.slings), ("sling_stiffness", each)):
            for name in (name for name, value in values.items() if value <= 0):
                raise InputError("must be above zero", key, name)
        for i, step in enumerate(self.steps):
            if step.hook is not None and not self.slings:
                raise InputError("a hook needs slings; give each one's joint and length", "steps", i, "hook")
            for key in ("filled", "open", "unvented"):
                for name in (name for name in getattr(step, key) if name not in self.compartments):
                    raise InputError(unknown("compartment", name, self.compartments), "steps", i, key)
        if self.slings and all(step.hook is None for step in self.steps):
            raise InputError("there are slings, but no step gives the elevation of the hook", "steps")


def _require_members(compartments: Mapping[str, tuple[str, ...]]) -> None:
    for name in (name for name, members in compartments.items() if not members):
        raise InputError("name at least one member", "compartments", name)

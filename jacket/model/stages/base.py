"""What every stage of installation has."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.members import Member
from jacket.model.supports import PointMass
from jacket.model.units import Direction, Point


@dataclass(frozen=True, kw_only=True)
class Stage(Record):
    """Points and directions are in the model's axes. Its own supports, growth, loads and seas play no part."""

    kind: ClassVar[str]
    up: Direction = (0, 0, 1)
    contingency: float | None = None  # on the dry mass
    leave_out: tuple[str, ...] = ()  # members, plates or masses; or their groups, or roles
    # Temporary steel and equipment, which only this stage has.
    joints: Mapping[str, Point] = field(default_factory=dict)
    members: Mapping[str, Member] = field(default_factory=dict)
    masses: Mapping[str, PointMass] = field(default_factory=dict)
    mass_loads: Mapping[str, float] = field(default_factory=dict)  # cases whose downward loads are mass, with factors

    def _validate(self) -> None:
        for name, factor in self.mass_loads.items():
            if factor < 0:
                raise InputError("must not be negative", "mass_loads", name)
        if not any(self.up):
            raise InputError("a direction cannot be zero", "up")
        if self.contingency is not None and not 0.5 <= self.contingency <= 2:
            raise InputError("this is a factor on the mass, such as 1.1; it must lie between 0.5 and 2", "contingency")

"""How the mass that vibrates is found, where that differs from the usual way. Weights and loads never see these."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.members import Overrides
from jacket.model.units import Density, Direction, Length, Mass, RotaryInertia


@dataclass(frozen=True)
class PlateMass(Record):
    density: Density | None = None
    added_mass: float | None = None  # the coefficient

    def _validate(self) -> None:
        self._not_negative("density", "added_mass")


@dataclass(frozen=True)
class JointMass(Record):
    """A mass that weighs nothing, and may differ by direction."""

    joint: str
    mass: tuple[Mass, Mass, Mass] = (0, 0, 0)
    inertia: tuple[RotaryInertia, RotaryInertia, RotaryInertia] = (0, 0, 0)
    member: str | None = None  # whose local axes these follow, in place of the global ones

    def _validate(self) -> None:
        self._not_negative("mass", "inertia")


@dataclass(frozen=True, kw_only=True)
class MassRules(Record):
    lumped: bool = False  # each member's mass is put on its two joints
    loads_at_joints: bool = False  # and so is that of the loads along it
    load_direction: Direction = (0, 0, -1)  # the loads that are mass are those along this
    factor: float = 1.0  # on all mass but that of loads, joints and piles
    torsion: bool = True  # members have inertia about their own axes
    added_mass: float | None = None  # the coefficient across tubes, in place of the site's
    axial_added_mass: float = 0.0  # and that along them
    plate_added_mass: float = 0.0  # on the water that a disc of the plate's area carries
    water_density: Density | None = None  # these three in place of the site's
    mudline: Length | None = None
    depth: Length | None = None
    members: Mapping[str, Overrides] = field(default_factory=dict)
    plates: Mapping[str, PlateMass] = field(default_factory=dict)
    joints: tuple[JointMass, ...] = ()

    def _validate(self) -> None:
        self._positive("water_density", "depth")
        self._not_negative("factor", "added_mass", "axial_added_mass", "plate_added_mass")
        if not any(self.load_direction):
            raise InputError("must not be zero", "load_direction")

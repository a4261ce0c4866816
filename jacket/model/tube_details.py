"""What a tube may have besides its wall: another tube or grout inside it, rings, and damage."""

from dataclasses import dataclass, field
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Angle, Density, Size, Stress

GROUT_DENSITY = 2402.77  # 150 lb/ft3
STRONGEST_GROUT = 300e6  # Pa; well above any that is sold


@dataclass(frozen=True)
class InnerTube(Record):
    """A tube that is grouted inside another, as a pile is in its leg. The two stretch and bend as one."""

    diameter: Size
    thickness: Size
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})  # if not that of the outer tube
    grout_density: Density = GROUT_DENSITY

    def _validate(self) -> None:
        self._positive("diameter", "thickness", "yield_stress")
        self._not_negative("grout_density")


@dataclass(frozen=True)
class Grout(Record):
    """Grout that fills a tube completely."""

    strength: Stress  # of a cube, fcu
    modular_ratio: float = 18.0  # the steel's E over the grout's
    density: Density = GROUT_DENSITY

    def _validate(self) -> None:
        self._positive("strength", "modular_ratio")
        self._not_negative("density")
        if self.strength > STRONGEST_GROUT:
            raise InputError(f"no grout is stronger than {STRONGEST_GROUT / 1e6:g} MPa; check its unit", "strength")
        if self.modular_ratio < 1:
            raise InputError("this is the steel's E over the grout's, so it cannot be under 1", "modular_ratio")


@dataclass(frozen=True)
class Ring(Record):
    """A ring stiffener: a flat bar, or a tee if it has a flange."""

    height: Size  # of the web, from the tube's wall to the flange
    thickness: Size
    flange_width: Size = 0.0
    flange_thickness: Size = 0.0
    side: Literal["inside", "outside"] = "inside"
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})  # if not that of the tube

    def _validate(self) -> None:
        self._positive("height", "thickness", "yield_stress")
        self._not_negative("flange_width", "flange_thickness")
        if bool(self.flange_width) != bool(self.flange_thickness):
            raise InputError("give both the flange_width and the flange_thickness, or neither")


@dataclass(frozen=True)
class Damage(Record):
    """What an inspection found. It lowers the member's strength; its loads stay, as does its linear stiffness."""

    dent: Size = 0.0  # its depth
    dent_direction: Angle | None = None  # from the axis to the dent, from local y towards z; by default the worst
    bow: Size = 0.0  # out of straightness
    wall_loss: Size = 0.0  # by even corrosion of the outside
    patch: float = 0.0  # the share of the section's area that a patch of corrosion has taken

    def _validate(self) -> None:
        self._not_negative("dent", "bow", "wall_loss", "patch")
        if self.patch >= 1:
            raise InputError("must be a share of the section's area, below 1", "patch")

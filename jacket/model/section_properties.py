"""Materials, and the properties that every cross-section has."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Density, SecondMoment, SectionArea, Stress


@dataclass(frozen=True)
class Material(Record):
    E: Stress
    G: Stress
    density: Density
    yield_stress: Stress | None = field(default=None, metadata={"key": "yield"})
    tensile_strength: Stress | None = None

    def _validate(self) -> None:
        self._positive("E", "G", "yield_stress", "tensile_strength")
        self._not_negative("density")
        if self.tensile_strength and self.yield_stress and self.tensile_strength < self.yield_stress:
            raise InputError("must not be below the yield stress", "tensile_strength")


class Properties(NamedTuple):
    area: float
    shear_area_y: float  # infinite where shear deformation is left out
    shear_area_z: float
    j: float
    iy: float
    iz: float
    width: float  # overall, along local y; zero if not known
    depth: float  # overall, along local z
    perimeter: float  # on which growth settles
    hollow: float  # enclosed area that is either sealed or flooded
    iyz: float = 0.0  # ∫ y z dA; zero if y and z are the principal axes


@dataclass(frozen=True)
class Stiffness(Record):
    """Properties, as from a catalogue, that replace those of a section's outline."""

    area: SectionArea
    iy: SecondMoment
    iz: SecondMoment
    j: SecondMoment
    shear_area_y: SectionArea | None = None  # the outline's if left out; zero for no shear strain
    shear_area_z: SectionArea | None = None

    def _validate(self) -> None:
        self._positive("area", "iy", "iz", "j")
        self._not_negative("shear_area_y", "shear_area_z")


def both(value: Any) -> tuple[Any, Any]:
    """A pair from a value that may be given once for two ends or two directions."""
    return value if isinstance(value, tuple) else (value, value)

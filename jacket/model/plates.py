"""Plates."""

from dataclasses import dataclass

from jacket.errors import InputError
from jacket.model.record import Record
from jacket.model.units import Point, Size


@dataclass(frozen=True)
class Plate(Record):
    """A flat shell on three or four joints, listed round its edge. Its normal follows the right-hand rule."""

    joints: tuple[str, ...]
    thickness: Size
    material: str = "steel"
    group: str | None = None
    offsets: tuple[Point, ...] = ()  # a rigid arm from each joint to its corner, global axes
    membrane: bool = False  # no bending stiffness

    def _validate(self) -> None:
        self._positive("thickness")
        if len(self.joints) not in (3, 4) or len(set(self.joints)) < len(self.joints):
            raise InputError("a plate needs three or four different joints", "joints")
        if len(self.offsets) not in (0, len(self.joints)):
            raise InputError("give an offset for each joint, or none", "offsets")

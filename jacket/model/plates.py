"""Plates."""

from dataclasses import dataclass
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Density, Point, Size

DIRECTIONS = {"x": 0.0, "y": 90.0}
FACES = {"top": (1,), "bottom": (-1,), "both": (1, -1)}  # along the normal


@dataclass(frozen=True)
class Stiffener(Record):
    """A set of parallel stiffeners, smeared over its plate. The section's depth stands normal to the plate."""

    section: str
    spacing: Size
    direction: Literal["x", "y"] | float = "x"  # x is the plate's first edge; or degrees from it about the normal
    side: Literal["top", "bottom", "both"] = "bottom"  # the normal points to the top; "both" is a set on each face

    def _validate(self) -> None:
        self._positive("spacing")


@dataclass(frozen=True)
class Plate(Record):
    """A flat shell on three or four joints, listed round its edge. Its normal follows the right-hand rule."""

    joints: tuple[str, ...]
    thickness: Size
    material: str = "steel"
    group: str | None = None
    offsets: tuple[Point, ...] = ()  # a rigid arm from each joint to its corner, global axes
    membrane: bool = False  # no bending stiffness
    stiffeners: tuple[Stiffener, ...] = ()
    eccentric: bool = True  # the corners lie in the plating; if not, in the neutral surface of plating and stiffeners
    load_thickness: Size | None = None  # for weight, mass and buoyancy, in place of the plating and its stiffeners
    density: Density | None = None  # in place of those of its materials
    check: bool = True  # false leaves it out of the design check

    def _validate(self) -> None:
        self._positive("thickness", "load_thickness")
        self._not_negative("density")
        if len(self.joints) not in (3, 4) or len(set(self.joints)) < len(self.joints):
            raise InputError("a plate needs three or four different joints", "joints")
        if len(self.offsets) not in (0, len(self.joints)):
            raise InputError("give an offset for each joint, or none", "offsets")

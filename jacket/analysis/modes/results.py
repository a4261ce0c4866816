"""The modes that were found: frequencies, participation and shapes, in SI."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from jacket.arrays import Floats
from jacket.dynamics.modal_basis import Modal
from jacket.model.display import Displayed
from jacket.model.model import Model
from jacket.version import FORMAT, VERSION


@dataclass(frozen=True, eq=False)
class Modes(Displayed):
    model: Model = field(repr=False)
    frequencies: Floats  # Hz, ascending
    mass: Floats  # that moves with the frame along x, y and z
    participation: Floats  # (modes, 4): each mode's share of that mass, and of the inertia about the vertical
    shapes: Mapping[str, Floats] = field(repr=False)  # by joint, (modes, 6), at unit modal mass
    warnings: tuple[str, ...]
    _modal: Modal = field(repr=False)

    @property
    def periods(self) -> Floats:
        return 1 / self.frequencies

    def to_dict(self) -> dict[str, Any]:
        """What `jacket modes --json` prints."""
        arrays = {key: getattr(self, key).tolist() for key in ("frequencies", "periods", "mass", "participation")}
        head = {"format": FORMAT, "version": VERSION, "title": self.model.title, "warnings": list(self.warnings)}
        return head | arrays | {"shapes": {joint: shape.tolist() for joint, shape in self.shapes.items()}}

"""Transport on a barge."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Literal

import numpy as np

from jacket.errors import InputError, within
from jacket.model.base import Record
from jacket.model.stages.base import Stage
from jacket.model.supports import Support, as_support
from jacket.model.units import Angle, Direction, Length, Point, Time
from jacket.model.wind import Wind

BEARING = "bearing"  # a support that only pushes along "up", and lets the cargo slide


@dataclass(frozen=True)
class Motion(Record):
    """The extreme of one rotation, with heave."""

    about: Direction | None = None  # right-handed; the barge's length if left out, which makes it a roll
    angle: Angle = 0.0  # the single amplitude
    period: Time = 10.0
    heave: float = 0.0  # in g, upwards
    heave_along: Literal["deck", "vertical"] = "deck"  # normal to the deck, or truly vertical

    def _validate(self) -> None:
        self._positive("period")
        if self.about is not None and not any(self.about):
            raise InputError("a direction cannot be zero", "about")
        _check_amplitudes(self, ("angle",))


@dataclass(frozen=True)
class CargoBarge(Record):
    """Its size sets the default motions and their centre. Any amplitude that is given replaces that of its class."""

    length: Length = 76.2
    beam: Length = 21.9
    depth: Length | None = None
    draught: Length | None = None
    along: Direction | None = None  # its length, in the model's axes; that of the cargo if left out
    grillage: Length = 0.0  # from its deck up to the lowest support
    roll: Angle | None = None
    pitch: Angle | None = None
    period: Time | None = None
    heave: float | None = None  # in g
    heave_along: Literal["deck", "vertical"] = "deck"
    quartering: bool = True

    def _validate(self) -> None:
        self._positive("length", "beam", "depth", "draught", "period")
        self._not_negative("grillage", "roll", "pitch", "heave")
        if self.along is not None and not any(self.along):
            raise InputError("a direction cannot be zero", "along")
        if self.draught and self.draught >= depth_of(self):
            raise InputError(f"the deck is under water, as the barge's depth is {depth_of(self):.3g} m", "draught")
        _check_amplitudes(self, ("roll", "pitch"))


def depth_of(barge: CargoBarge) -> float:
    return barge.depth or barge.length / 15


def _check_amplitudes(record: Motion | CargoBarge, angles: tuple[str, ...]) -> None:
    for key in angles:
        if abs(getattr(record, key) or 0) >= 90:
            raise InputError("this is a single amplitude in degrees, and must be under 90", key)
    if abs(record.heave or 0) > 1:
        raise InputError("this is an acceleration in g, such as 0.2, and must not pass 1", "heave")


@dataclass(frozen=True, kw_only=True)
class Transport(Stage):
    """`up` is normal to the barge's deck. With neither motions nor loads, the barge's class gives the motions."""

    kind: ClassVar[str] = "transport"
    supports: Mapping[str, Support | str] = field(default_factory=dict)  # the lowest joints, pinned, if left out
    centre: Point | None = None  # of motion
    motions: Mapping[str, Motion] = field(default_factory=dict)
    barge: CargoBarge | None = None
    # Fitted once the cargo is set down, so that they take none of its still weight.
    seafastenings: Mapping[str, Support | str] = field(default_factory=dict)  # restraints, by joint
    seafastening_members: tuple[str, ...] = ()  # or their groups
    wind: Wind | None = None  # towards the low side; its `still_water` is measured along `up`
    accelerations_at: tuple[str, ...] = ()  # joints
    loads: tuple[str, ...] = ()  # load cases of the model that are whole cases of the stage, as a Tow file's are

    def _validate(self) -> None:
        super()._validate()
        for key in ("supports", "seafastenings"):
            for joint, support in getattr(self, key).items():
                with within(key, joint):
                    if support != BEARING and as_support(support).pile:
                        raise InputError("there are no piles on a barge", "pile")
        if self.seafastening_members and not self.supports:
            raise InputError("with seafastening members, say where the cargo rests and where they end", "supports")
        if self.wind and (self.wind.heading is not None or self.wind.relative):
            raise InputError("in transport the wind blows towards the low side, so it takes no heading", "wind")
        if self.wind and self.loads:
            raise InputError("the stage's wind goes with its motions; give each of its loads its own", "wind")
        for name in self.motions.keys() & set(self.loads):
            raise InputError("one of the stage's loads has this name too", "motions", name)
        along = self.barge and self.barge.along
        if along and abs(np.dot(along, self.up)) > 0.01 * np.linalg.norm(along) * np.linalg.norm(self.up):
            raise InputError("the barge's length must be square to `up`", "barge", "along")

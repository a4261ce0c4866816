"""Wind, and the areas that stand in for what the frame does not model."""

from dataclasses import dataclass
from typing import Literal

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Angle, Area, Density, Length, Point, Speed, Time


@dataclass(frozen=True)
class Wind(Record):
    speed: Speed  # at the reference height; for the API profile, the one-hour mean at 10 m
    heading: Angle | None = None  # towards; without one it follows the wave, or blows along +x
    relative: bool = False  # the heading is measured from the wave's
    profile: Literal["api"] | float = "api"  # or the exponent of a power law, zero being uniform
    reference_height: Length = 10.0  # of a power law
    gust: Time = 3600.0  # the averaging time of the API profile
    members: bool = True  # whether members and plates are loaded
    areas: tuple[str, ...] | None = None  # names or groups; all of them if left out
    still_water: Length | None = None  # the elevation that heights start from, if not the site's or the sea's
    air_density: Density = 1.22
    tube_factor: float = 0.5  # shape coefficients, API RP 2A-WSD 5.3.2.5
    flat_factor: float = 1.5
    shielded: tuple[tuple[Length, Length], ...] = ()  # bottom and top elevations between which members feel no wind

    def _validate(self) -> None:
        self._not_negative("speed", "profile", "tube_factor", "flat_factor")
        self._positive("reference_height", "gust", "air_density")
        if any(top <= bottom for bottom, top in self.shielded):
            raise InputError("each zone is a [bottom, top] pair of elevations, the lower first", "shielded")
        if self.gust > 3600:
            raise InputError("the averaging time is in seconds, and at most 3600", "gust")
        if self.gust != 3600 and self.profile != "api":
            raise InputError("only the API profile has gusts; with a power law give the gust's own speed", "gust")
        if not isinstance(self.profile, str) and self.profile > 0.5:
            raise InputError("this is the exponent itself, such as 0.125 for 1/8", "profile")


@dataclass(frozen=True)
class WindArea(Record):
    """Areas projected on the planes normal to x, y and z.

    "faces" are three separate flat faces. "flat" is one face, loaded along its normal. "round" shows the
    first area to every wind.
    """

    area: tuple[Area, Area, Area]
    centre: Point
    joints: tuple[str, ...]  # which take a statically equivalent load
    kind: Literal["faces", "flat", "round"] = "faces"
    shape_factor: float = 1.0
    group: str | None = None

    def _validate(self) -> None:
        self._not_negative("shape_factor")
        if not self.joints:
            raise InputError("name the joints that carry it", "joints")

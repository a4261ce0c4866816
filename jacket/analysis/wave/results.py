"""The description of one regular wave."""

from dataclasses import dataclass, field
from typing import Any

from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.sea.wave import RegularWave
from jacket.version import FORMAT


@dataclass(frozen=True)
class Level:
    z: float  # above still water
    velocity: float  # horizontal, under the crest
    vertical_velocity: float  # this and the next two are the largest while the level is wet
    acceleration: float
    vertical_acceleration: float
    dynamic_pressure: float  # under the crest
    pressure: float  # the same with the hydrostatic part, above the air's


@dataclass(frozen=True)
class Regime:
    diameter: float
    name: str
    diameter_over_length: float
    diameter_over_height: float
    keulegan_carpenter: float | None  # a solitary wave has no period


@dataclass(frozen=True)
class Comparison:
    theory: str
    status: str  # "in range", "out of range" or "refused"
    notes: tuple[str, ...]
    length: float | None = None
    crest: float | None = None
    crest_velocity: float | None = None
    bed_velocity: float | None = None
    surface_error: float | None = None


@dataclass(frozen=True, eq=False)
class WaveDescription(Displayed):
    """In SI, with levels measured up from still water."""

    theory: str
    reason: str
    stretching: str | None
    height: float
    period: float
    depth: float
    gravity: float
    length: float
    celerity: float
    crest: float
    trough: float
    ursell: float | None
    surface_error: float
    breaking_height: float
    regime: Regime | None
    profile: tuple[Level, ...]
    theories: tuple[Comparison, ...]
    warnings: tuple[str, ...]
    _waves: dict[str, RegularWave] = field(repr=False)
    _density: float = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, **json_value(self)}

"""The description of one regular wave."""

from dataclasses import dataclass, field
from typing import Any

from jacket.arrays import Floats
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
class Orbit:
    """The path of one particle from trough to trough."""

    z: float  # midway between its highest and lowest
    horizontal: float  # half-axes; the drift is taken out, except under a solitary wave
    vertical: float
    drift: float  # how far it has moved on
    _x: Floats = field(repr=False, compare=False)
    _z: Floats = field(repr=False, compare=False)


@dataclass(frozen=True)
class Reflection:
    """By linear theory. Loads are dynamic amplitudes on a metre of wall, up to still water."""

    reflection: float  # the reflected height over the incident
    angle: float  # degrees from the wall's normal
    length: float
    amplitude_at_wall: float
    greatest_height: float
    least_height: float
    first_node: float  # its distance from the wall
    bed_velocity_at_node: float
    pressure_at_still_water: float
    pressure_at_bed: float
    force: float
    moment: float  # about the bed


@dataclass(frozen=True)
class PilePressure:
    """In potential flow at the level of the trough, above the pressure that the wave alone has at the pile's centre."""

    angle: float  # degrees from the side that faces the waves
    under_crest: float
    greatest: float  # as the wave passes
    least: float


@dataclass(frozen=True)
class Regime:
    diameter: float
    name: str
    diameter_over_length: float
    diameter_over_height: float
    keulegan_carpenter: float | None  # a solitary wave has no period
    cm1: float | None = None  # Berge and Penzien's, on the water's acceleration
    cm2: float | None = None  # and on the relative acceleration
    pressures: tuple[PilePressure, ...] = ()  # none where the pile diffracts the wave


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
    group_velocity: float | None = None  # these three are by linear theory; a solitary wave has none
    energy: float | None = None  # on a square metre of sea
    energy_flux: float | None = None  # through a metre of crest
    orbits: tuple[Orbit, ...] = ()
    wall: Reflection | None = None

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, **json_value(self)}

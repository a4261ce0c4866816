"""Settings for what acts on one member at a time: slam, and vortex shedding. Their defaults are recalled."""

import math
from dataclasses import dataclass

from jacket.errors import InputError
from jacket.model.base import Record
from jacket.model.units import Angle, Density, Speed, Stress


@dataclass(frozen=True)
class Slam(Record):
    """With this table, the design check and fatigue count slam on members near the horizontal."""

    coefficient: float = 5.15  # Cs of a tube, as DNV takes it; π in theory
    flat_coefficient: float = 2 * math.pi  # of any other shape
    end_factor: float = 1.5  # for the impact, on the end moments and the shear
    midspan_factor: float = 2.0
    slope: Angle = 15.0  # the steepest member that is slammed
    cycles: int = 20  # of the ringing after each slam, whose ranges fall in even steps

    def _validate(self) -> None:
        self._positive("coefficient", "flat_coefficient", "end_factor", "midspan_factor")
        if not 0 < self.slope <= 60:
            raise InputError("is in degrees from the horizontal, above 0 and at most 60", "slope")
        if not 1 <= self.cycles <= 1000:
            raise InputError("must lie between 1 and 1000", "cycles")


@dataclass(frozen=True)
class VortexRules(Record):
    """The winds on the dry frame, and the constants of the screening (after DNV-RP-C205)."""

    yard_wind: Speed | None = None  # at every height, square to every member
    tow_wind: Speed | None = None  # likewise; it replaces the wind of each transport stage
    compression: bool = True  # whether the design cases are solved, for the compression that lowers a frequency
    fixity: float | None = None  # of a brace held at both ends, from 0 (pinned) to 1, in place of the frame's
    allowable_stress: Stress | None = None  # the amplitude up to which lock-in is accepted; none is, without it
    added_mass: float = 1.0
    water_damping: float = 0.005  # of critical
    air_damping: float = 0.0015
    air_density: Density = 1.22  # in the yard and for `tow_wind`; a wind of the model has its own
    strouhal: float = 0.2
    in_line: tuple[float, float] = (1.0, 4.5)  # the reduced velocities between which it locks in
    across: tuple[float, float] = (3.0, 16.0)
    in_wind: tuple[float, float] = (0.8, 1.6)  # times 1/St
    in_line_stability: float = 1.8  # Ks above which nothing moves in line
    in_line_amplitude: float = 0.18  # A/D with no damping
    across_amplitude: float = 0.32  # Sarpkaya's constant
    shape_factors: tuple[float, float] = (1.16, 1.31)  # held at both ends, and a cantilever
    least_kc: float = 40.0  # u T/D above which a wave acts as a current
    scf: float = 3.0  # on the nominal stress, for the life in lock-in

    def _validate(self) -> None:
        self._not_negative("yard_wind", "tow_wind", "added_mass", "least_kc", "in_line_stability")
        self._positive("allowable_stress", "air_density", "strouhal", "scf", "shape_factors")
        self._positive("in_line_amplitude", "across_amplitude")
        for name in ("yard_wind", "tow_wind"):
            if (getattr(self, name) or 0.0) > 200:
                raise InputError("is beyond the limit of 200 m/s; check its unit", name)
        for name in ("water_damping", "air_damping"):
            if not 0 < getattr(self, name) <= 0.3:
                raise InputError("this is a share of critical damping, above 0 and at most 0.3, such as 0.005", name)
        for name in ("in_line", "across", "in_wind"):
            if not 0 < getattr(self, name)[0] < getattr(self, name)[1]:
                raise InputError("give two numbers above zero, the lower first", name)
        if self.fixity is not None and not 0 <= self.fixity <= 1:
            raise InputError("must lie between 0, which is pinned, and 1, which is fixed", "fixity")

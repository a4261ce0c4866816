"""An earthquake, given by its response spectrum."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from jacket.arrays import Floats
from jacket.codes.earthquakes import SHAPES, api_spectrum, damping_correction, iso_spectrum, tabled_spectrum
from jacket.errors import InputError, unknown
from jacket.model.base import Record
from jacket.model.dynamics import MOST_MODES
from jacket.model.units import Time

NEEDS = {"api": ("ground_acceleration", "soil"), "iso": ("short_period", "one_second"), "table": ()}


@dataclass(frozen=True)
class Earthquake(Record):
    """Accelerations are in g."""

    spectrum: Literal["api", "iso"] | tuple[tuple[Time, float], ...]  # a code's shape, or periods and accelerations
    directions: tuple[float, float, float] = (1.0, 1.0, 0.5)  # factors along x, y and z
    damping: float = 0.05
    modes: Literal["cqc", "srss"] = "cqc"
    ground_acceleration: float | None = None  # API's G
    soil: Literal["a", "b", "c"] | None = None  # API's rock, shallow alluvium and deep alluvium
    short_period: float | None = None  # ISO's Ca Sa(0.2 s)
    one_second: float | None = None  # ISO's Cv Sa(1 s)
    constants: Mapping[str, float] = field(default_factory=dict)  # of the code's shape, in place of those recalled
    table_damping: float | None = None  # that for which the table was made, if it is not `damping`
    mass_share: float = 0.9  # which the modes are to reach
    most_modes: int = MOST_MODES
    joint_rule: bool = True  # API 2.3.6e, for a new design: joints carry their braces' strength
    ductility: bool = True  # false if it is not required, or is shown elsewhere
    missing_mass: Literal["ground", "highest"] = "ground"  # or the spectrum's highest among the modes left out

    def __post_init__(self) -> None:
        if isinstance(self.soil, str):  # API writes its soils in capitals
            object.__setattr__(self, "soil", self.soil.lower())
        super().__post_init__()

    def _validate(self) -> None:
        self._positive("ground_acceleration", "short_period", "one_second")
        self._not_negative("directions")
        kind = self.spectrum if isinstance(self.spectrum, str) else "table"
        for shape, keys in NEEDS.items():
            for key in keys:
                if shape == kind and getattr(self, key) is None:
                    raise InputError(f'spectrum = "{kind}" needs {" and ".join(keys)}', "spectrum")
                if shape != kind and getattr(self, key) is not None:
                    raise InputError(f'this belongs to spectrum = "{shape}"', key)
        if isinstance(self.spectrum, str):
            self._check_constants(SHAPES[kind])
        else:
            self._check_table(self.spectrum)
        if not any(self.directions):
            raise InputError("at least one must be above zero", "directions")
        for key in ("damping", "table_damping"):
            if (value := getattr(self, key)) is not None and not 0 < value <= 0.5:
                raise InputError("this is a share of critical damping, above 0 and at most 0.5, such as 0.05", key)
        if not 0 < self.mass_share <= 1:
            raise InputError("this is a share of the mass, above 0 and at most 1, such as 0.9", "mass_share")
        if not 1 <= self.most_modes <= MOST_MODES:
            raise InputError(f"must lie between 1 and {MOST_MODES}", "most_modes")

    def _check_constants(self, usual: Mapping[str, float]) -> None:
        if self.table_damping is not None:
            raise InputError("this belongs to a table; the codes' shapes are for 5 %", "table_damping")
        for name, value in self.constants.items():
            if name not in usual:
                raise InputError(unknown("key", name, usual), "constants", name)
            if value <= 0:
                raise InputError("must be above zero", "constants", name)
        c = {**usual, **self.constants}
        if not c.get("rigid_period", 0.0) < c["plateau_period"] < c.get("long_period", np.inf):
            raise InputError("the periods must rise: rigid_period, plateau_period, long_period", "constants")

    def _check_table(self, table: tuple[tuple[float, float], ...]) -> None:
        if self.constants:
            raise InputError('these belong to spectrum = "api" or "iso"', "constants")
        if not table or table[0][0] < 0 or any(a[0] >= b[0] for a, b in pairwise(table)):
            raise InputError("give [period, acceleration in g] pairs, whose periods rise from 0 or more", "spectrum")
        if min(value for _, value in table) <= 0:
            raise InputError("the accelerations must be above zero, as the table is read on log axes", "spectrum")


def spectral_acceleration(quake: Earthquake, periods: Floats) -> Floats:
    """In g, at the earthquake's damping, before the factor on each direction."""
    T = np.append(periods, 0.0)
    if isinstance(quake.spectrum, str):
        c, made_for = {**SHAPES[quake.spectrum], **quake.constants}, 0.05
        if quake.spectrum == "api":
            shape = api_spectrum(T, quake.ground_acceleration or 0.0, quake.soil or "", c)
        else:
            shape = iso_spectrum(T, quake.short_period or 0.0, quake.one_second or 0.0, c)
        peak = c["plateau_period"]
    else:
        shape, made_for = tabled_spectrum(T, quake.spectrum), quake.table_damping or quake.damping
        peak = max(quake.spectrum, key=lambda point: point[1])[0]
    corrected = shape * damping_correction(quake.damping) / damping_correction(made_for)
    # No damping lets a stiff structure move less than the ground does.
    return np.where(peak >= T, np.maximum(corrected, np.minimum(shape, shape[-1])), corrected)[:-1]

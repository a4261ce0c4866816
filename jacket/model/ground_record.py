"""A record of the ground's acceleration in an earthquake."""

from dataclasses import dataclass, field

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.model.environment import STANDARD_GRAVITY

MOST_SAMPLES = 1_000_000
STRONGEST = 10.0  # g; over twice the strongest that has been measured


@dataclass(frozen=True, eq=False)
class GroundRecord:
    """Along one direction, at even steps from time zero. It is straight between samples, and zero after them."""

    step: float  # s
    acceleration: Floats = field(repr=False)  # m/s²
    name: str = ""
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        try:
            step = float(self.step)
            values: Floats = np.ma.filled(np.ma.array(self.acceleration, dtype=float), np.nan).copy()
        except (TypeError, ValueError):
            raise InputError("a record needs a step in seconds and a list of accelerations in m/s2") from None
        if not 1e-5 <= step <= 1:
            raise InputError(f"must lie between 1e-05 and 1 s; found {step:g}", "step")
        if values.ndim != 1 or not 2 <= len(values) <= MOST_SAMPLES:
            raise InputError(f"must be one series of 2 to {MOST_SAMPLES:,} samples", "acceleration")
        if len(bad := np.flatnonzero(~(np.abs(values) <= STRONGEST * STANDARD_GRAVITY))):
            size = values[bad[0]] / STANDARD_GRAVITY
            raise InputError(f"{size:.3g} g is no earthquake's; check the unit", "acceleration", int(bad[0]))
        if not np.abs(values).max() > 1e-12:
            raise InputError("is zero throughout", "acceleration")
        values.flags.writeable = False
        object.__setattr__(self, "step", step)
        object.__setattr__(self, "acceleration", values)
        object.__setattr__(self, "warnings", tuple(self.warnings))


def check_shaking(damping: float, scale: float) -> None:
    if not 0 < damping <= 0.5:
        raise InputError("this is a share of critical damping, above 0 and at most 0.5, such as 0.05", "damping")
    if not 1e-6 <= abs(scale) <= 1000:
        raise InputError("this is a factor on the record, from 1e-06 to 1000 in size", "scale")

"""A measured record of the sea surface."""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError

FEWEST_SAMPLES = 4
HIGHEST = 1e4  # m; leaves room for any datum


@dataclass(frozen=True, eq=False)
class SurfaceRecord:
    """The surface at one place at even steps of time."""

    step: float  # s
    elevation: Floats  # m, as measured: the mean is not removed
    warnings: tuple[str, ...] = ()
    force: Floats | None = None  # N, on a pile at the same place and times, positive along the waves

    def __post_init__(self) -> None:
        try:
            step = float(self.step)
            elevation: Floats = np.ma.filled(np.ma.array(self.elevation, dtype=float), np.nan).copy()
        except (TypeError, ValueError):
            raise InputError("a record needs a step in seconds and a list of elevations in metres") from None
        if not 1e-6 <= step <= 1e6:
            raise InputError(f"must be a time above zero, from 1e-06 to 1e+06 s; found {step:g}", "step")
        if elevation.ndim != 1 or len(elevation) < FEWEST_SAMPLES:
            raise InputError(f"must be one series of at least {FEWEST_SAMPLES} samples", "elevation")
        if len(bad := np.flatnonzero(~(np.abs(elevation) < HIGHEST))):
            raise InputError(f"{elevation[bad[0]]:g} m is not a level of the sea", "elevation", int(bad[0]))
        if np.ptp(elevation) == 0:
            raise InputError("never changes, so the record holds no waves", "elevation")
        elevation.flags.writeable = False
        object.__setattr__(self, "step", step)
        object.__setattr__(self, "elevation", elevation)
        object.__setattr__(self, "warnings", tuple(self.warnings))
        if self.force is not None:
            try:
                force: Floats = np.ma.filled(np.ma.array(self.force, dtype=float), np.nan).copy()
            except (TypeError, ValueError):
                raise InputError("must be a list of forces in newtons", "force") from None
            if force.shape != elevation.shape or not np.isfinite(force).all():
                raise InputError("must hold one finite number for each elevation", "force")
            force.flags.writeable = False
            object.__setattr__(self, "force", force)

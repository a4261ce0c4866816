"""The response spectrum of a ground acceleration record."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.dynamics.ground_motion import pseudo_acceleration
from jacket.errors import InputError
from jacket.json_values import json_value
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.ground_record import GroundRecord, check_shaking
from jacket.parallel.progress import in_steps
from jacket.version import FORMAT, VERSION

DECADE = (*range(100, 200, 5), *range(200, 400, 10), *range(400, 1000, 20))  # round numbers, at most 5 % apart
PERIODS = (*(hundredths / divisor for divisor in (10_000, 1000, 100) for hundredths in DECADE), 10.0)
SHORTEST, LONGEST, MOST_PERIODS = 0.001, 100.0, 2000


@dataclass(frozen=True, eq=False)
class RecordSpectrum:
    record: GroundRecord = field(repr=False)
    damping: float
    scale: float
    peak_ground: float  # m/s²
    periods: Floats = field(repr=False)
    acceleration: Floats = field(repr=False)  # m/s²: the pseudo-acceleration, ω² times the displacement
    displacement: Floats = field(repr=False)  # relative to the ground
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `jacket record --json` prints."""
        about = {"name": self.record.name, "step": self.record.step, "samples": len(self.record.acceleration)}
        return {"format": FORMAT, "version": VERSION} | about | json_value(self, "record")

    def to_toml(self, name: str) -> str:
        """As the table [earthquakes.NAME] of a model file."""
        key = name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)
        in_g = self.acceleration / STANDARD_GRAVITY
        pairs = [f"[{period:.6g}, {value:.4g}]," for period, value in zip(self.periods, in_g, strict=True)]
        rows = ["  " + " ".join(pairs[i : i + 5]) for i in range(0, len(pairs), 5)]
        head = [f"[earthquakes.{key}]", f"damping = {self.damping:g}", f"table_damping = {self.damping:g}"]
        return "\n".join([*head, "spectrum = [  # period in s, acceleration in g", *rows, "]", ""])


def record_spectrum(
    record: GroundRecord, damping: float = 0.05, periods: Sequence[float] | None = None, scale: float = 1.0
) -> RecordSpectrum:
    """The peak response of one mass at each period, in m and s; by default from 0.01 to 10 s.

    >>> sudden = GroundRecord(0.01, [1.0] * 500)
    >>> record_spectrum(sudden, periods=[1.0]).acceleration.round(2).tolist()
    [1.85]
    """
    check_shaking(damping, scale)
    chosen = np.unique(np.array(PERIODS if periods is None else periods, dtype=float))
    if not (1 <= len(chosen) <= MOST_PERIODS and ((chosen >= SHORTEST) & (chosen <= LONGEST)).all()):
        raise InputError(f"give up to {MOST_PERIODS} periods, from {SHORTEST:g} to {LONGEST:g} s", "periods")
    ground = scale * record.acceleration
    found = np.array(
        [pseudo_acceleration(record.step, ground, period, damping) for period in in_steps("Periods", chosen)]
    )
    peak, moved = float(np.abs(ground).max()), found * (chosen / (2 * np.pi)) ** 2
    return RecordSpectrum(record, damping, scale, peak, chosen, found, moved, record.warnings)

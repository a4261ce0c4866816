"""The histories of a simulation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jacket.analysis.simulation.signals import Signal
from jacket.arrays import Floats
from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.model.model import Model
from jacket.version import FORMAT, VERSION


@dataclass(frozen=True, eq=False)
class Simulation(Displayed):
    model: Model = field(repr=False)
    step: float
    probability: float
    dynamic: bool
    drag_share: float  # of the variance of the wave load
    signals: Mapping[str, Signal] = field(repr=False)
    members: Mapping[str, Mapping[str, Signal]] = field(repr=False)
    warnings: tuple[str, ...]

    @property
    def time(self) -> Floats:
        return np.arange(len(self.signals["elevation"].history)) * self.step

    def to_dict(self) -> dict[str, Any]:
        """What `jacket simulate --json` prints: all but the histories."""

        def statistics(signals: Mapping[str, Signal]) -> dict[str, Any]:
            return {name: json_value(signal, "history") for name, signal in signals.items()}

        return {
            "format": FORMAT,
            "version": VERSION,
            "title": self.model.title,
            "warnings": list(self.warnings),
            "duration": len(self.signals["elevation"].history) * self.step,
            **{key: getattr(self, key) for key in ("step", "probability", "dynamic", "drag_share")},
            "signals": statistics(self.signals),
            "members": {name: statistics(signals) for name, signals in self.members.items()},
        }

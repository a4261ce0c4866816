"""What the metocean results share: their JSON, checks of input, and the design wave."""

import json
import math
import re
from dataclasses import dataclass
from typing import Any

from jacket.errors import InputError
from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.model.environment import STANDARD_GRAVITY
from jacket.version import FORMAT


@dataclass(frozen=True, eq=False, kw_only=True)
class MetoceanResult(Displayed):
    warnings: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The JSON, in SI. Fields that start with an underscore are for the picture alone."""
        return {"format": FORMAT, **json_value(self)}


def require(name: str, value: float, low: float, high: float, unit: str = "", example: str = "") -> None:
    if not low <= value <= high:
        hint = f'; a bare number is SI, so write a unit, as in "{example}"' if example else ""
        raise InputError(f"must be from {low:g} to {f'{high:g} {unit}'.strip()}; found {value:g}{hint}", name)


@dataclass(frozen=True)
class DesignWave:
    height: float
    period: float
    basis: str

    def to_toml(self, name: str = "storm") -> str:
        """A sea for a model. Its quantities carry their units, so the model's [units] do not matter."""
        if not name or not name.isprintable():
            raise InputError("give the sea a name of printable characters", "name")
        key = name if re.fullmatch(r"[\w-]+", name, re.ASCII) else json.dumps(name, ensure_ascii=False)
        return (
            f"# {self.basis}\n# It is taken from every heading. Add the current, wind, tide and surge.\n"
            f'[seas.{key}]\nwave = {{ height = "{self.height:.5g} m", period = "{self.period:.5g} s" }}\n'
        )


def steepness_notes(wave: DesignWave) -> list[str]:
    steepness = wave.height / (STANDARD_GRAVITY * wave.period**2 / (2 * math.pi))
    note = f"the design wave has H/L = {steepness:.3f} in deep water, near or past breaking at 1/7"
    return [note] if steepness > 0.13 else []

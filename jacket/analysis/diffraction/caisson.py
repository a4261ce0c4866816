"""Wave loads on a submerged caisson, within the range of Hogben and Standing's formulae."""

import math
from dataclasses import dataclass
from typing import Any

from jacket.analysis.diffraction.incident_wave import checked, linear_wave
from jacket.errors import InputError, issue_warnings
from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.model.environment import STANDARD_GRAVITY
from jacket.sea.caisson import froude_krylov, hogben_standing
from jacket.version import FORMAT

# Of pi D / L. Past the first, the horizontal factor is under 1; soon after the second it is negative.
DOUBTFUL_KA, HIGHEST_KA = 0.3**-0.5, 2.3


@dataclass(frozen=True)
class CaissonLoad:
    amplitude: float
    froude_krylov: float
    factor: float


@dataclass(frozen=True)
class Caisson(Displayed):
    height: float  # of the wave
    length: float
    ka: float
    horizontal: CaissonLoad
    vertical: CaissonLoad
    overturning: CaissonLoad | None  # None outside its formula's range
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, **json_value(self)}


def caisson(
    diameter: float,
    top: float,
    depth: float,
    period: float,
    *,
    height: float | None = None,
    water_density: float = 1025.0,
    gravity: float = STANDARD_GRAVITY,
) -> Caisson:
    """In N, m, s and kg. `top` is the height above the bed. Without a wave `height`, loads are per m of amplitude."""
    wave = linear_wave(height, period, depth, water_density, gravity)
    D, h = checked(diameter, 1e-3, 1000, "m", "diameter"), checked(top, 1e-3, 12_000, "m", "top")
    ka, doubts = wave.k * D / 2, list(wave.warnings)
    if h / depth >= 0.6:
        raise InputError(f"the caisson fills {h / depth:.3g} of the depth; Hogben and Standing's range is under 0.6")
    if not 0.3 <= round(h / D, 9) <= 2.3:
        raise InputError(f"the caisson is {h / D:.3g} diameters tall; Hogben and Standing's range is 0.3 to 2.3")
    if ka > HIGHEST_KA:
        raise InputError(f"the wave is too short for Hogben and Standing's formulae: ka = {ka:.3g}, above {HIGHEST_KA}")
    if ka > DOUBTFUL_KA:
        doubts.append(f"at ka = {ka:.3g} the horizontal factor is under 1 and falling fast; it may be too low")
    if squat := round(h / D, 9) < 0.6:
        doubts.append(f"no overturning moment is given: its formula needs a height of 0.6 diameters, not {h / D:.3g}")
    horizontal, vertical, overturning = (
        CaissonLoad(factor * load * wave.pressure, load * wave.pressure, factor)
        for load, factor in zip(froude_krylov(wave.k, depth, D, h), hogben_standing(wave.k, D, h), strict=True)
    )
    length = 2 * math.pi / wave.k
    return Caisson(
        wave.height, length, ka, horizontal, vertical, None if squat else overturning, issue_warnings(doubts)
    )

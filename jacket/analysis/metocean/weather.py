"""Wind from isobars, and the current that a wind drives."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.metocean.results import MetoceanResult, require
from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings
from jacket.model.observations import GREATEST
from jacket.sea.hindcast import coriolis, ekman_scales, ekman_spiral, geostrophic_wind, gradient_wind
from jacket.sea.wind import beaufort


@dataclass(frozen=True, eq=False)
class IsobarWind(MetoceanResult):
    geostrophic: float
    gradient: float  # the same, unless the isobars curve
    surface: float
    beaufort: int | None = None  # of the wind at the surface


@dataclass(frozen=True, eq=False)
class WindCurrent(MetoceanResult):
    wind_heading: float
    ekman_depth: float
    z: Floats
    speed: Floats
    heading: Floats


def _latitude_notes(latitude: float) -> list[str]:
    require("latitude", latitude, -90, 90, "degrees")
    if abs(latitude) < 5:
        raise InputError("within 5° of the equator the Coriolis force is too weak for this method", "latitude")
    return ["within 15° of the equator the Coriolis balance is poor and the speed doubtful"] * (abs(latitude) < 15)


def isobar_wind(
    pressure: float, spacing: float, latitude: float, *, radius: float | None = None, ratio: float = 0.6
) -> IsobarWind:
    """In m/s, from isobars `pressure` Pa and `spacing` m apart at a latitude in degrees.

    Their radius, in m, is positive round a low and negative round a high.
    """
    require("pressure", pressure, 50, 15e3, "Pa", "4 hPa")
    require("spacing", spacing, 2e3, 5e6, "m", "200 km")
    require("ratio", ratio, 0.4, 1)
    notes = _latitude_notes(latitude)
    aloft = geostrophic = geostrophic_wind(pressure / spacing, latitude)
    if radius is not None:
        require("radius", abs(radius), 5e3, 1e8, "m", "500 km")
        if radius < 0 and 4 * geostrophic > -radius * coriolis(latitude):
            raise InputError("no steady wind can circle a high with isobars so close and so curved", "radius")
        aloft = gradient_wind(geostrophic, latitude, radius)
    elif geostrophic > 40:
        notes.append("isobars this close are seldom straight; give their radius")
    if ratio * aloft > GREATEST["wind"]:
        raise InputError(f"these isobars give {ratio * aloft:.0f} m/s, above any wind; check them, or give a radius")
    notes.append(
        f"the surface wind is taken as {ratio:g} of the wind aloft; in cold air over warm sea it is 0.8 or more"
    )
    return IsobarWind(geostrophic, aloft, ratio * aloft, beaufort(ratio * aloft), warnings=issue_warnings(notes))


def wind_current(wind: float, latitude: float, depth: float, *, heading: float = 0.0) -> WindCurrent:
    """Ekman's spiral under a steady wind towards `heading`, in m/s, m and degrees. Latitudes south are negative."""
    require("wind", wind, 1, GREATEST["wind"], "m/s")
    require("depth", depth, 1, 11e3, "m")
    require("heading", heading, -360, 360, "degrees")
    notes = [*_latitude_notes(latitude), "this is the open-sea drift alone: it holds no tide, surge or coastal current"]
    ekman_depth = ekman_scales(wind, latitude)[1]
    z = np.linspace(0, -min(depth, ekman_depth), 11)
    velocity = ekman_spiral(wind, latitude, depth, z)
    speed, turn = np.abs(velocity), np.angle(velocity, deg=True)
    if depth <= ekman_depth:  # still water at the bed has no heading of its own
        turn[-1] = turn[-2]
    if speed[0] < 0.015 * wind:
        notes.append(f"the surface current is {speed[0] / wind:.1%} of the wind; design practice takes 1.5 to 3%")
    return WindCurrent(heading % 360, ekman_depth, z, speed, (heading + turn) % 360, warnings=issue_warnings(notes))

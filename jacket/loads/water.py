"""The water of one sea: its level, its current, and its wave at a given heading."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, within
from jacket.model.environment import Sea, Site, towards
from jacket.sea.current import apparent_period
from jacket.sea.theory import SolvedWave, solve_wave
from jacket.sea.wave import RegularWave

_solve_wave = lru_cache(maxsize=256)(solve_wave)  # most headings of a sea share one wave


@dataclass(frozen=True, eq=False)
class Water:
    site: Site
    sea: Sea
    wave: RegularWave | None

    @property
    def level(self) -> float:
        return still_water(self.site, self.sea)

    @property
    def depth(self) -> float:
        return self.level - self.site.mudline

    @property
    def surface(self) -> Floats:
        """The harmonics of the surface up to which members are loaded, from the mean upwards."""
        if self.wave is None or self.wave.stretching == "none":
            return np.zeros(1)
        return np.concatenate([[self.wave.mean], self.wave.elevations])

    @property
    def peak_wave_speed(self) -> float:
        """Under the crest, at still water."""
        if self.wave is None:
            return 0.0
        return self.sea.kinematics_factor * float(replace(self.wave, stretching=None).kinematics(0.0, 0.0).u)


def still_water(site: Site, sea: Sea) -> float:
    return site.still_water + sea.tide + sea.surge


def current_profile(site: Site, sea: Sea) -> tuple[Floats, np.ndarray]:
    """Rising levels from the sea's still water, and the unblocked speeds there.

    If the current veers, the speeds are complex: along its heading, plus i times the part to its left.
    """
    levels, speeds = np.array(sea.current.profile if sea.current else [(0.0, 0.0)], dtype=float).T
    if sea.current and any(sea.current.veer):
        speeds = speeds * np.exp(1j * np.radians(sea.current.veer))
    order = np.argsort(levels)
    return levels[order] - still_water(site, sea), speeds[order]


def wave_at(site: Site, sea: Sea, heading: float) -> SolvedWave | None:
    if sea.wave is None:
        return None
    height, period, depth = sea.wave.height, sea.wave.period, still_water(site, sea) - site.mudline
    if isinstance(height, tuple):
        headings, heights = np.array(height, dtype=float).T
        height = float(np.interp(heading, headings, heights, period=360))
    with within("wave"):
        if sea.convective and sea.wave.theory == "gerstner":
            raise InputError("convective acceleration is not modelled in Gerstner's wave, which is rotational")

        if sea.current and sea.doppler and sea.wave.theory != "solitary":
            levels, speeds = current_profile(site, sea)
            in_line = (speeds * np.exp(1j * np.radians(towards(sea.current, heading) - heading))).real.round(12)
            period = _apparent_period(period, depth, site.gravity, tuple(levels), tuple(in_line))
        return _solve_wave(sea.wave.theory, height, period, depth, site.gravity, sea.wave.stretching)


@lru_cache(maxsize=256)
def _apparent_period(period: float, depth: float, gravity: float, levels: tuple, speeds: tuple) -> float:
    return apparent_period(period, depth, gravity, np.array(levels), np.array(speeds))

"""The linear wave that meets a large body, once its numbers have been checked."""

from numbers import Real
from typing import NamedTuple

from jacket.errors import InputError
from jacket.sea.linear import wave_number
from jacket.sea.theory import solve_wave


class LinearWave(NamedTuple):
    k: float
    height: float
    pressure: float  # rho g A
    warnings: tuple[str, ...]


def checked(value: object, low: float, high: float, unit: str, *key: str | int) -> float:
    if not isinstance(value, Real) or not low <= value <= high:  # type: ignore[operator]
        raise InputError(f"must be a number from {low:g} to {high:g} {unit}".rstrip() + f", not {value}", *key)
    return float(value)


def linear_wave(height: float | None, period: float, depth: float, water_density: float, gravity: float) -> LinearWave:
    """Without a height it has unit amplitude, and is a scale for the loads that need not be a possible wave."""
    period, depth = checked(period, 0.01, 1e4, "s", "period"), checked(depth, 1e-3, 12_000, "m", "depth")
    water_density = checked(water_density, 100, 2e4, "kg/m3", "water_density")
    gravity = checked(gravity, 0.1, 1000, "m/s2", "gravity")
    doubts: tuple[str, ...] = ()
    if height is not None:
        height = checked(height, 1e-6, 100, "m", "height")
        doubts = tuple(solve_wave("airy", height, period, depth, gravity, None).warnings)
    height = height or 2.0
    return LinearWave(wave_number(period, depth, gravity), height, water_density * gravity * height / 2, doubts)

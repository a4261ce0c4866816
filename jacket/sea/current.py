"""A current under a wave (API RP 2A-WSD 22nd ed., 5.3.1.2 and B.5.3.1.2).

A profile is speeds at rising levels z, measured from still water: straight between them, constant beyond.
"""

import math
from typing import Literal

import numpy as np

from jacket.arrays import Bools, Floats, Real, bisect
from jacket.errors import InputError
from jacket.sea.linear import wave_number, wave_numbers
from jacket.sea.wave import depth_decay

CurrentStretching = Literal["linear", "nonlinear", "constant"]


def profile_level(z: Floats, eta: Real, depth: float, k: float, stretching: CurrentStretching) -> Floats:
    """The level z' of the still-water profile whose speed is found at z when the surface is at eta."""
    if stretching == "constant":
        return z + np.zeros_like(eta)
    level = (z + depth) * depth / (depth + eta) - depth
    if stretching == "nonlinear":  # Newton's method on z = z' + eta sinh k(z' + d) / sinh kd
        lift = eta / math.tanh(k * depth)
        for _ in range(8):
            level = np.clip(level, -depth, 0.0)
            cosh, sinh = depth_decay(k, level, depth)
            level = level - (level + lift * sinh - z) / (1 + lift * k * cosh)
    return level


def _weighted_current(k: Real, z: Floats, speed: Floats, depth: float) -> Floats:
    """V = 2k / sinh 2kd times the integral of U cosh 2k(z + d), by parts over each straight piece."""
    integral = depth_decay(2 * k, z, depth)[0] / (2 * k * np.tanh(2 * k * depth))
    return speed[-1] - np.diff(integral) @ (np.diff(speed) / np.diff(z))


def apparent_period(period: float, depth: float, gravity: float, levels: Floats, in_line: Floats) -> float:
    """The period seen moving with the current: omega = omega_apparent + k V."""
    z = np.unique(np.clip([-depth, *levels, 0.0], -depth, 0.0))
    speed = np.interp(z, levels, in_line)
    if not speed.any():
        return period

    def apparent_frequency(k: float) -> float:
        return math.sqrt(gravity * k * math.tanh(k * depth))

    def excess(k: float) -> float:
        return apparent_frequency(k) + k * float(_weighted_current(k, z, speed, depth)) - 2 * math.pi / period

    # Against a current there are two roots or none. The longer wave is the one that came from still water.
    k = wave_number(period, depth, gravity)
    while excess(k) > 0:
        k /= 2
    for _ in range(60):
        if excess(1.05 * k) > 0:
            return 2 * math.pi / apparent_frequency(bisect(excess, k, 1.05 * k))
        k *= 1.05
    raise InputError("the opposing current stops this wave, which would break; check the speed and its unit")


def waves_on_current(
    omega: Floats, turn: Floats, depth: float, gravity: float, levels: Floats, speeds: Floats
) -> tuple[Floats, Floats, Bools]:
    """For many frequencies seen from a fixed point: k, the apparent frequency, and whether the wave can travel.

    `turn` is each wave's heading less the current's, in degrees. Complex speeds have i times the part to its left.
    """
    k = wave_numbers(omega, depth, gravity)
    if not speeds.any():
        return k, omega, np.ones(len(k), dtype=bool)
    z, grid = np.unique(np.clip([-depth, *levels, 0.0], -depth, 0.0)), np.geomspace(k.min() / 100, 5 * k.max(), 600)
    weighted = _weighted_current(grid[:, None], z, np.interp(z, levels, speeds), depth)
    in_line = np.outer(np.exp(-1j * np.radians(turn)), weighted).real
    excess = np.sqrt(gravity * grid * np.tanh(grid * depth)) + grid * in_line - omega[:, None]
    after, each = (excess > 0).argmax(axis=1), np.arange(len(k))  # the longer of two roots, as in `apparent_period`
    travels, low, high = after > 0, excess[each, after - 1], excess[each, after]
    k = np.where(travels, grid[after] - (grid[after] - grid[after - 1]) * high / (high - low), k)
    return k, np.sqrt(gravity * k * np.tanh(k * depth)), travels

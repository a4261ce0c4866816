"""Airy's linear wave."""

import math

import numpy as np

from jacket.arrays import Floats
from jacket.sea.wave import RegularWave


def wave_number(period: float, depth: float, gravity: float) -> float:
    return float(wave_numbers(np.float64(2 * math.pi / period), depth, gravity))


def wave_numbers(omega: Floats | np.float64, depth: float, gravity: float) -> Floats:
    """The root of omega² = g k tanh kd, by Newton's method from Eckart's estimate."""
    deep = omega**2 * depth / gravity
    kd = deep / np.sqrt(np.tanh(deep))
    for _ in range(6):
        tanh = np.tanh(kd)
        kd -= (kd * tanh - deep) / (tanh + kd * (1 - tanh**2))
    return kd / depth


def airy(height: float, period: float, depth: float, gravity: float) -> RegularWave:
    k, a, omega = wave_number(period, depth, gravity), height / 2, 2 * math.pi / period
    return RegularWave("airy", height, period, depth, gravity, k, np.array([a]), np.array([a * gravity * k / omega]))


def group_velocity(period: float, depth: float, gravity: float) -> float:
    """c (1 + 2kd / sinh 2kd) / 2, the speed at which the energy travels."""
    k = wave_number(period, depth, gravity)
    twice_kd = min(2 * k * depth, 700.0)  # sinh would overflow
    return 2 * math.pi / (k * period) * (1 + twice_kd / math.sinh(twice_kd)) / 2

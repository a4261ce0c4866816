"""Morison loads of an irregular sea that repeats, so that the flow at a point is one Fourier transform.

With Wheeler's stretching a point's depth under the surface keeps changing. The flow is found at a few depths and
interpolated in the logarithm of the depth, in which the decay of every wave is smooth.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from scipy import fft

from jacket.arrays import Floats, Ints, take
from jacket.loads.cells import Cells, wetted
from jacket.loads.coefficients import Hydrodynamics
from jacket.loads.flow import Complexes, Probes, morison_loads, unit_vector
from jacket.loads.water import current_profile
from jacket.model.environment import towards
from jacket.sea.current import profile_level, waves_on_current

GROUP = 40  # cells at once, few enough to stay in the processor's cache
FADED = 6.0  # k times the depth at which a wave no longer counts
SINGLE = np.float32


class PeriodicSea(NamedTuple):
    """At the middle of the waterline the surface is the real part of the sum of amplitude exp(2 pi i n t / period)."""

    period: float
    instants: int
    n: Ints  # rising by one
    amplitude: Complexes
    heading: float
    turn: Floats  # of each wave from that heading


class SeaLoads(NamedTuple):
    loads: Floats  # per length, (directions, cells, instants)
    damping: Floats  # (directions, cells): the mean drag per length that a unit speed of the member itself meets


class _Waves(NamedTuple):
    n: Ints
    amplitude: Complexes
    k: Floats
    apparent: Floats  # frequency
    along: Floats  # (waves, 3)


def periodic_loads(cells: Cells, sea: PeriodicSea) -> SeaLoads:
    probes, water, wetting = cells.probes, cells.probes.water, cells.wetting
    downstream, heading = towards(water.sea.current, sea.heading), np.radians(sea.heading + sea.turn)
    k, apparent, travels = waves_on_current(
        2 * np.pi * sea.n / sea.period,
        sea.heading + sea.turn - downstream,
        water.depth,
        water.site.gravity,
        *current_profile(water.site, water.sea),
    )
    along = np.column_stack([np.cos(heading), np.sin(heading), 0 * heading])
    amplitude = (sea.amplitude * travels).astype(np.complex64)
    waves = _Waves(sea.n, amplitude, *(one.astype(SINGLE) for one in (k, apparent, along)))
    nearness = 1 / (1 + wetting.z[:, 0] ** 2)
    xyz = (probes.xyz - nearness @ probes.xyz / (nearness.sum() or 1.0) * [1, 1, 0]).astype(SINGLE)
    found = SeaLoads(np.zeros((*probes.axes.shape[:2], sea.instants), SINGLE), np.zeros(probes.axes.shape[:2]))
    for first in range(0, len(xyz), GROUP):
        rows = slice(first, first + GROUP)
        _load_group(cells, rows, xyz[rows], waves, downstream, found)
    return found


def _load_group(cells: Cells, rows: slice, xyz: Floats, waves: _Waves, downstream: float, found: SeaLoads) -> None:
    probes, wetting, count = _some(cells.probes, rows), take(cells.wetting, rows), found.loads.shape[2]
    d, z = probes.water.depth, xyz[:, 2:] - SINGLE(probes.water.level)
    cover = -float((wetting.z + wetting.reach).max()) - 3.0 * float(np.linalg.norm(waves.amplitude))
    own = count  # deep down the loads are smooth, and need fewer instants
    if cover > 0:
        waves = take(waves, slice(max(int((waves.k * cover < FADED).sum()), 4 * int(waves.n[0]))))
        while own % 2 == 0 and own >= 5 * waves.n[-1] and own >= 48 * waves.n[0]:
            own //= 2
    angle = xyz @ (waves.along.T * -waves.k)
    surface = np.empty(angle.shape, np.complex64)
    surface.real, surface.imag = np.cos(angle), np.sin(angle)
    surface *= waves.amplitude
    spectrum = np.zeros((len(z), own // 2 + 1), np.complex64)
    spectrum[:, waves.n[0] : waves.n[-1] + 1] = surface / 2
    eta = np.maximum(fft.irfft(spectrum, own, norm="forward"), -0.95 * d)
    if (eta.max(axis=1, keepdims=True) <= np.minimum(wetting.z - wetting.reach, 0.0)).all():
        return
    velocity, acceleration = _flow(probes, waves, surface, z, eta, downstream)
    loads = morison_loads(probes, velocity, acceleration)
    wet = wetted(loads, wetting, eta)[:, ::5] if cover <= 0 else 1.0
    if own < count:
        loads = fft.irfft(fft.rfft(loads, norm="forward")[..., :-1], count, norm="forward")
    found.loads[:, rows] = loads
    across = velocity[:2, :, ::5] ** 2
    speed = np.sqrt(across[0] + across[1]) + SINGLE(1e-12)
    found.damping[:2, rows] = probes.drag[:2, :, 0] * ((speed + across / speed) * wet).mean(axis=2)


def _flow(probes: Probes, waves: _Waves, surface: Complexes, z: Floats, eta: Floats, downstream: float) -> Floats:
    """Velocity and acceleration (2, directions, cells, instants). Over the surface they are those at it."""
    water, k, axes, count = probes.water, waves.k, probes.axes.astype(SINGLE), eta.shape[1]
    d, offset = water.depth, 2.5 / float(k.max())
    x = np.log(np.maximum((eta - z) * (d / (d + eta)), 0.0) + offset)
    low, high = x.min(axis=1, keepdims=True), x.max(axis=1, keepdims=True)
    middle, half = (low + high) / 2, np.maximum((high - low) / 2, 1e-6)
    nodes, fit = _interpolation(1 if half.max() < 0.01 else int(np.ceil(1.3 + 2.6 * half.max())))
    level = offset - np.exp(middle + half * nodes[:, None, None])  # z', (nodes, cells, 1)

    # cosh and sinh of k (z' + d), as the terms of a polynomial in x. The floor keeps clear of slow, tiny numbers.
    direct, mirrored = (np.exp(np.maximum(k * one, -30.0)) for one in (level, -level - 2 * d))
    cosh, sinh = (np.tensordot(fit, one, 1)[:, None] for one in (direct + mirrored, direct - mirrored))
    spectrum = np.zeros((len(nodes), 2, *axes.shape[:2], count // 2 + 1), np.complex64)
    velocity, acceleration = spectrum[..., waves.n[0] : waves.n[-1] + 1].swapaxes(0, 1)
    velocity.real, velocity.imag = cosh * (axes @ waves.along.T), sinh * axes[:, :, 2:]
    velocity *= surface * (water.site.gravity * k / waves.apparent / (1 + np.exp(np.maximum(-2 * k * d, -30.0))) / 2)
    np.multiply(velocity, 1j * waves.apparent, out=acceleration)
    if current := water.sea.current:
        if current.stretching != "linear":
            above = np.clip(d * (z - level) / np.maximum(level + d, 1e-6), eta.min(), eta.max())
            level = profile_level(z, above, d, float(k[np.abs(waves.amplitude).argmax()]), current.stretching)
        stream = fit @ np.interp(level[..., 0], *current_profile(water.site, water.sea))
        direction = unit_vector(downstream) - 1j * unit_vector(downstream + 90)
        spectrum[:, 0, :, :, 0] = (stream[:, None] * (axes @ direction)).real
    terms = fft.irfft(spectrum, count, norm="forward")
    total, x = terms[-1], (x - middle) / half
    for term in terms[-2::-1]:
        total *= x
        total += term
    return total


@cache
def _interpolation(count: int) -> tuple[Floats, Floats]:
    """Chebyshev's nodes, and the matrix from values there to the terms of their polynomial."""
    nodes = chebyshev.chebpts1(count)
    return nodes.astype(SINGLE), np.linalg.inv(np.vander(nodes, increasing=True)).astype(SINGLE)


def _some(probes: Probes, rows: slice) -> Probes:
    hydro = Hydrodynamics(*(one[:, rows] for one in vars(probes.hydro).values()))
    drag, inertia = (one[:, rows].astype(SINGLE) for one in (probes.drag, probes.inertia))
    return replace(probes, xyz=probes.xyz[rows], axes=probes.axes[:, rows], hydro=hydro, drag=drag, inertia=inertia)

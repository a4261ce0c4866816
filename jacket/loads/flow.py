"""Morison loads at fixed points, for any heading and any number of phases.

At a given level the flow is a function of theta = k s - phase alone, so it is expanded once in harmonics of
theta. A heading turns each harmonic through its point's own angle, and all phases are then a matrix product.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jacket.arrays import Floats, Ints
from jacket.loads.coefficients import Hydrodynamics, hydrodynamics
from jacket.loads.exposure import Exposure
from jacket.loads.scattering import Scattering, diffract, scattering_at
from jacket.loads.water import Water, current_profile
from jacket.model.environment import towards
from jacket.sea.current import profile_level
from jacket.sea.morison import dean_cd, morison, morison_terms
from jacket.sea.wave import with_convection

Complexes = NDArray[np.complexfloating]
# Harmonics are dropped below these shares of the peak. A stretched profile has corners, so it needs many.
WAVE_CUTOFF, CURRENT_CUTOFF = 1e-5, 1e-4
VALUES_AT_ONCE = 16_000  # points times phases, few enough to stay in the processor's cache


class Harmonics(NamedTuple):
    """Each (points, harmonics), from the mean upwards. Vertical velocity and du/dt are sine series.

    Each harmonic's points lie together in memory, since NumPy is slow along a short axis.
    """

    u: Floats
    w: Floats
    current: Floats
    du_dt: Floats
    dw_dt: Floats


@dataclass(frozen=True, eq=False)
class Probes:
    """Points on members, with everything that the heading does not change."""

    water: Water
    xyz: Floats
    axes: Floats  # (directions, points, 3)
    harmonics: Harmonics
    hydro: Hydrodynamics
    drag: Floats  # (directions, points, 1)
    inertia: Floats
    scattering: Scattering | None

    @property
    def directions(self) -> tuple[int, ...]:
        return (1, 2, 0)[: len(self.axes)]


@dataclass(frozen=True, eq=False)
class Flow:
    """The flow past the probes at one heading, as complex amplitudes (directions, points, harmonics)."""

    probes: Probes
    velocity: Complexes
    acceleration: Complexes


def place_probes(exposure: Exposure, water: Water, segment: Ints, position: Floats) -> Probes:
    layout = exposure.layout
    member = layout.segments.member[segment]
    xyz = layout.points(member, position)
    hydro = hydrodynamics(exposure, water, segment, position)
    drag, inertia = morison_terms(water.site.water_density, hydro.diameter, hydro.cd, hydro.cm)
    axes = layout.axes[member].transpose(1, 0, 2)[[1, 2, 0][: len(drag)]]
    levels, which = np.unique(np.round(xyz[:, 2] - water.level, 9), return_inverse=True)
    harmonics = Harmonics(*(series.T.take(which, axis=1).T for series in _expand(water, levels)))
    scattering = scattering_at(exposure, water, segment, hydro)
    return Probes(water, xyz, axes, harmonics, hydro, drag[:, :, None], inertia[:, :, None], scattering)


def _expand(water: Water, levels: Floats) -> Harmonics:
    wave, sea = water.wave, water.sea
    profile = current_profile(water.site, sea)
    if wave is None:
        still = np.zeros((len(levels), 1))
        return Harmonics(still, still, np.interp(levels, *profile)[:, None], still, still)

    # Half a wave is enough, since each field is even or odd about the crest.
    count = max(48, 2 * len(wave.velocities))
    theta, z = (np.arange(count) + 0.5) * np.pi / count, levels[:, None]
    n = np.arange(count)
    cos, sin = np.cos(np.outer(theta, n)) * np.where(n, 2, 1) / count, np.sin(np.outer(theta, n)) * 2 / count
    flow = wave.kinematics(theta, z)
    if sea.convective:
        flow = with_convection(flow, wave.celerity)
    eta = np.cos(np.outer(theta, np.arange(len(water.surface)))) @ water.surface
    stretching = sea.current.stretching if sea.current else "constant"
    current = np.interp(profile_level(z, eta, water.depth, wave.k, stretching), *profile) @ cos
    u, w = sea.kinematics_factor * flow.u @ cos, flow.w @ sin
    du_dt, dw_dt = sea.kinematics_factor * flow.du_dt @ sin, flow.dw_dt @ cos

    def needed(series: Floats, against: Floats, cutoff: float) -> int:
        size = np.abs(series).max(axis=0, initial=0.0)
        return 1 + int(np.flatnonzero(size > cutoff * np.abs(against).max(initial=0.0)).max(initial=0))

    fast = max(needed(du_dt, du_dt, WAVE_CUTOFF), needed(dw_dt, du_dt, WAVE_CUTOFF))
    slow = max(fast, needed(current, np.abs(u) + np.abs(current), CURRENT_CUTOFF))
    return Harmonics(u[:, :slow], w[:, :slow], current[:, :slow], du_dt[:, :fast], dw_dt[:, :fast])


def unit_vector(heading: float) -> Floats:
    return np.array([np.cos(np.radians(heading)), np.sin(np.radians(heading)), 0.0])


def turns(water: Water, xyz: Floats, heading: float, count: int) -> Complexes:
    """exp(i n k s) at each point, for n from 0."""
    first = np.exp(1j * (water.wave.k if water.wave else 0.0) * (xyz @ unit_vector(heading)))
    turn = np.ones((count, len(xyz)), dtype=complex)
    for n in range(1, count):
        np.multiply(turn[n - 1], first, out=turn[n])
    return turn.T


def at_phases(amplitudes: Complexes, phases: Floats) -> Floats:
    """The real part of the sum of amplitudes times exp(-i n phase), with the phases as a new last axis."""
    basis = _basis(amplitudes.shape[-1], phases)
    parts = np.ascontiguousarray(amplitudes).view(float)  # real and imaginary in turn, as in the basis
    return (parts.reshape(-1, len(basis)) @ basis).reshape(*amplitudes.shape[:-1], len(phases))


def _basis(harmonics: int, phases: Floats) -> Floats:
    """The cosine and the sine of each harmonic in turn, (2 harmonics, phases)."""
    angle = np.outer(np.arange(harmonics), np.radians(phases))
    return np.stack([np.cos(angle), np.sin(angle)], axis=1).reshape(-1, len(phases))


def flow_at(probes: Probes, heading: float, blockage: float) -> Flow:
    h, water = probes.harmonics, probes.water
    along, up = (probes.axes @ unit_vector(heading))[:, None], probes.axes[:, None, :, 2].copy()
    downstream = towards(water.sea.current, heading)
    current = blockage * (probes.axes @ unit_vector(downstream))[:, None] * h.current.real.T
    if np.iscomplexobj(h.current):
        current += blockage * (probes.axes @ unit_vector(downstream + 90))[:, None] * h.current.imag.T
    turn = turns(water, probes.xyz, heading, h.u.shape[1]).T

    def turned(cosine: Floats, sine: Floats) -> Complexes:
        """From series (directions, harmonics, points)."""
        amplitudes = np.empty(cosine.shape, dtype=complex)
        amplitudes.real, amplitudes.imag = cosine, -sine
        amplitudes *= turn[: cosine.shape[-2]]
        return np.ascontiguousarray(amplitudes.mT)

    velocity = turned(along * h.u.T + current, up * h.w.T)
    acceleration = turned(up * h.dw_dt.T, along * h.du_dt.T)
    if probes.scattering:
        diffract(acceleration, probes.scattering, water, heading, probes.axes, turned(0 * h.du_dt.T, h.du_dt.T))
    return Flow(probes, velocity, acceleration)


def morison_loads(probes: Probes, velocity: Floats, acceleration: Floats, points: slice = slice(None)) -> Floats:
    """Load per length (directions, points, instants) from the flow in each point's own axes."""
    speed = velocity[0] * velocity[0]
    speed += velocity[1] * velocity[1]
    np.sqrt(speed, out=speed)
    if len(velocity) == 3:
        speed = np.array([speed, speed, np.abs(velocity[2])])
    drag, follows_speed = probes.drag[:, points], probes.hydro.follows_speed[:, points]
    if follows_speed.any():
        reynolds = speed * probes.hydro.diameter[:, points, None] / probes.water.site.viscosity
        drag = drag * np.where(follows_speed[:, :, None], dean_cd(reynolds), 1.0)
    return morison(drag, probes.inertia[:, points], speed, velocity, acceleration)


def line_loads(flow: Flow, phases: Floats, first: int = 0) -> Floats:
    """Load per length (directions, points from the `first`, phases), as if every point were under water."""
    (directions, total, _), count = flow.velocity.shape, max(1, VALUES_AT_ONCE // len(phases))
    series = [(one.view(float), _basis(one.shape[-1], phases)) for one in (flow.velocity, flow.acceleration)]
    loads = np.empty((directions, total - first, len(phases)))
    for start in range(first, total, count):
        points = slice(start, start + count)
        velocity, acceleration = (amplitudes[:, points] @ basis for amplitudes, basis in series)
        loads[:, start - first :][:, :count] = morison_loads(flow.probes, velocity, acceleration, points)
    return loads

"""Morison loads of a sum of linear waves, with Wheeler's stretching.

At a fixed point the stretched level z' moves with the surface. The flow there is a short polynomial in
log(depth under the surface), whose terms are linear in the components. Over a group of nearby points those terms
have few independent combinations, so a block of time is two small matrix products.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from scipy import sparse

from jacket.arrays import GAUSS_WEIGHTS, LAGRANGE, Floats, Ints
from jacket.errors import InputError
from jacket.geometry.layout import Layout
from jacket.loads.blockage import blockage_rule
from jacket.loads.exposure import ON_BOUNDARY, expose
from jacket.loads.flow import morison_loads, unit_vector
from jacket.loads.inertia import CALM
from jacket.loads.strips import cut_at_surface
from jacket.loads.water import Water, current_profile, still_water
from jacket.loads.waves import Immersion, immerse
from jacket.model.environment import Sea, towards
from jacket.sea.current import profile_level, waves_on_current
from jacket.sea.linear import airy, wave_number
from jacket.sea.spectra import COUNT, TAIL_COUNT, Components, moment
from jacket.sea.wave import depth_decay

BLOCK, GROUP, NODES = 128, 256, 9  # steps at once, points at once, and the most terms of the polynomial
TOLERANCE = 2e-4  # of the velocity at the surface
HIGHEST = 6.0  # standard deviations that the surface may reach
MARKS = np.vander([0, 0.5, 1], 4, increasing=True) @ LAGRANGE  # Gauss points to a strip's ends and middle


class Instants(NamedTuple):
    elevation: Floats  # at the origin
    loads: Floats  # (directions x points, steps), cut at the surface
    velocity: Floats  # (directions, points, steps)
    wet: Floats  # (points, steps)


class _Bands(NamedTuple):
    """The frequencies at which the flow is worked out."""

    omega: Floats  # as seen moving with the current
    k: Floats
    along: Floats  # (3, bands)
    size: Floats  # the amplitude in each


class _Group(NamedTuple):
    points: Ints
    mix: Floats  # (signals, 2 bands): the group's own signals from those of the bands
    surface: Floats  # (points, signals)
    flow: Floats  # (terms, directions, points, signals)
    current: Floats  # (terms, directions, points, 1)
    middle: Floats  # (points, 1), of the range of the logarithm
    half: Floats


@dataclass(frozen=True, eq=False)
class IrregularSea:
    immersion: Immersion
    components: Components
    step: float
    reach: float  # of the surface, up and down
    drag_share: float  # of the variance of the load, by linear theory
    fastest: Floats  # a speed that the flow at each point seldom passes
    _to_bands: sparse.csr_array
    _groups: list[_Group]
    _top: float  # the highest stretched level
    _offset: float  # keeps the logarithm smooth there
    _apparent: Floats  # the frequency of each band, as seen moving with the current

    @cached_property
    def _turning(self) -> Floats:
        return np.exp(-1j * np.outer(self.components.omega, np.arange(BLOCK) * self.step))

    def at(self, first: int, count: int) -> Instants:
        probes, strips, (amplitude, omega, _) = self.immersion.probes, self.immersion.strips, self.components
        turned = (amplitude * np.exp(-1j * omega * first * self.step))[:, None] * self._turning[:, :count]
        banded = self._to_bands @ turned
        both = np.hstack([banded, -1j * self._apparent[:, None] * banded])  # with their rates of change
        signals = np.vstack([both.real, both.imag]).astype(np.float32)
        velocity, acceleration = np.empty((2, *probes.axes.shape[:2], count), dtype=np.float32)
        d, z = probes.water.depth, (probes.xyz[:, 2:] - probes.water.level).astype(np.float32)
        over = np.empty((len(z), count), dtype=np.float32)
        for group in self._groups:
            own = group.mix @ signals
            eta = np.clip(group.surface @ own[:, :count], -self.reach, self.reach)
            over[group.points] = under = eta - z[group.points]
            x = (np.log(self._offset + np.maximum(under * (d / (d + eta)), -self._top)) - group.middle) / group.half
            terms = (group.flow.reshape(-1, len(own)) @ own).reshape(*group.flow.shape[:3], 2, count)
            terms[..., 0, :] += group.current
            total, x = terms[-1], np.clip(x, -1, 1)[:, None]
            for term in terms[-2::-1]:
                total *= x
                total += term
            velocity[:, group.points], acceleration[:, group.points] = total[:, :, 0], total[:, :, 1]
        loads = morison_loads(probes, velocity, acceleration)
        submergence = (MARKS @ over.reshape(-1, 4, count)[strips.always_wet :]).swapaxes(0, 1)
        cut_at_surface(loads.reshape(len(loads), -1, 4, count)[:, strips.always_wet :], submergence)
        return Instants(turned.real.sum(axis=0), loads.reshape(-1, count), velocity, over >= -ON_BOUNDARY)


def irregular_sea(
    layout: Layout,
    components: Components,
    heading: float,
    step: float,
    ambient: Sea | None = None,
    stretched: bool = True,
) -> IrregularSea:
    """`ambient` gives the current, the water level and the factors. Unstretched, members are loaded to still water."""
    if (site := layout.site) is None:
        raise InputError("the model needs a [site], with the depth of the water")
    sea = replace(ambient or CALM, surface_buoyancy=0.0)
    depth, deviation = still_water(site, sea) - site.mudline, moment(components, 0) ** 0.5
    if 4 * deviation > 0.6 * depth:
        raise InputError(f"a sea with Hs = {4 * deviation:.3g} m breaks in {depth:.3g} m of water")
    reach = min(HIGHEST * deviation, float(np.abs(components.amplitude).sum()), 0.95 * depth) * stretched

    # One regular wave stands in for the sea when strips are cut and coefficients are chosen.
    typical = airy(
        4 * deviation, 2 * np.pi * (moment(components, 0) / moment(components, 4)) ** 0.25, depth, site.gravity
    )
    significant = airy(4 * deviation, 2 * np.pi * moment(components, 0) / moment(components, 1), depth, site.gravity)
    typical = replace(typical, elevations=np.array([reach or deviation]), velocities=significant.velocities)
    water = Water(site, sea, replace(typical, stretching="wheeler" if stretched else "none"))
    exposure = expose(layout, sea.overrides)
    immersion = immerse(exposure, water)
    probes = immersion.probes
    single = replace(probes, drag=probes.drag.astype(np.float32), inertia=probes.inertia.astype(np.float32))
    immersion = replace(immersion, probes=single)

    downstream = towards(sea.current, heading)
    bands, to_bands = _bands(components, water, float(np.hypot(*probes.xyz[:, :2].T).max(initial=0.0)), downstream)
    top = 0.5 / float(bands.k.max())  # a little of the dry side keeps the load smooth in the strip that is cut
    current = blockage_rule(exposure, water)(downstream) * (unit_vector(downstream) - 1j * unit_vector(downstream + 90))
    order = np.argsort(probes.xyz[:, 2], kind="stable")
    groups = [
        _group(immersion, bands, order[i : i + GROUP], current, reach, top, 4 * top)
        for i in range(0, len(order), GROUP)
    ]
    speed, rate = _deviations(immersion, bands)
    share, fastest = _drag_share(immersion, speed, rate), 4 * speed + np.abs(current_profile(site, sea)[1]).max()
    return IrregularSea(immersion, components, step, reach, share, fastest, to_bands, groups, top, 4 * top, bands.omega)


def _bands(components: Components, water: Water, radius: float, downstream: float) -> tuple[_Bands, sparse.csr_array]:
    """A long record has far more components than the flow needs: it is interpolated between fewer frequencies."""
    amplitude, omega, heading = components
    g, to_bands = water.site.gravity, sparse.eye_array(len(omega), format="csr")
    needed = max(COUNT + TAIL_COUNT, int(40 * radius * wave_number(2 * np.pi / omega.max(), water.depth, g)))
    if len(omega) > needed:
        grid = np.linspace(omega.min(), omega.max(), needed)
        below = np.minimum(np.searchsorted(grid, omega, side="right") - 1, needed - 2)
        share, column = (omega - grid[below]) / (grid[1] - grid[0]), np.tile(np.arange(len(omega)), 2)
        to_bands = sparse.csr_array((np.concatenate([1 - share, share]), (np.concatenate([below, below + 1]), column)))
        omega, heading = grid, np.full(needed, heading[0])
    levels, speeds = current_profile(water.site, water.sea)
    # A short wave that the current would stop is kept as it would be in still water.
    k, omega, _ = waves_on_current(omega, heading - downstream, water.depth, g, levels, speeds * water.sea.doppler)
    along = np.array([unit_vector(one) for one in heading]).T
    return _Bands(omega, k, along, np.sqrt(to_bands @ np.abs(amplitude) ** 2)), to_bands


def _group(
    immersion: Immersion, bands: _Bands, points: Ints, current: Floats, reach: float, top: float, offset: float
) -> _Group:
    probes, water, single = immersion.probes, immersion.probes.water, np.float32
    d, z, axes = water.depth, probes.xyz[points, 2] - water.level, probes.axes[:, points]
    low, high = (np.log(offset + np.maximum((eta - z) * d / (d + eta), -top)) for eta in (-reach, reach))
    middle, half, nodes = (low + high) / 2, np.maximum((high - low) / 2, 1e-6), chebyshev.chebpts1(NODES)
    level = offset - np.exp(middle + half * nodes[:, None])  # z', (nodes, points)

    fit = np.linalg.inv(chebyshev.chebvander(nodes, NODES - 1))
    speed = water.site.gravity * bands.k / bands.omega
    decays = depth_decay(bands.k, level[:, :, None], d)
    cosh, sinh = (np.tensordot(fit, decay, 1) * (speed * bands.size) for decay in decays)
    eta = d * (z - level) / np.maximum(level + d, 1e-6)
    stretching = water.sea.current.stretching if water.sea.current else "constant"
    peak = float(bands.k[bands.size.argmax()])
    where = level if stretching == "linear" else profile_level(z, np.clip(eta, -reach, reach), d, peak, stretching)
    stream = fit @ np.interp(where, *current_profile(water.site, water.sea))
    scale = float(np.linalg.norm(speed * bands.size))
    sizes = np.maximum(np.linalg.norm(cosh, axis=2), np.abs(stream) / 5).max(axis=1)
    count = 1 + int(np.flatnonzero(sizes > TOLERANCE * scale).max(initial=0))

    phase = np.exp(1j * bands.k * (probes.xyz[points] @ bands.along)).astype(np.complex64)
    flow = np.empty((count, *axes.shape[:2], len(speed)), dtype=np.complex64)
    flow.real = cosh[:count, None].astype(single) * (axes @ bands.along).astype(single)
    flow.imag = sinh[:count, None].astype(single) * -axes[:, :, 2:].astype(single)
    flow.real *= water.sea.kinematics_factor
    flow *= phase
    surface = phase * (bands.size * bool(reach)).astype(single)
    rows = np.vstack([flow.reshape(-1, len(speed)), surface * single(scale / np.linalg.norm(bands.size))])
    basis = _row_space(rows, TOLERANCE * scale)

    powers = np.array([np.pad(chebyshev.cheb2poly(row), (0, count))[:count] for row in np.eye(count)]).T
    own = (rows[: -len(points)] @ basis.conj().T).reshape(*flow.shape[:3], -1)
    mix = basis / np.where(bands.size > 0, bands.size, np.inf)
    return _Group(
        points,
        np.block([[mix.real, -mix.imag], [mix.imag, mix.real]]).astype(single),
        _real_part(surface @ basis.conj().T),
        _real_part(np.tensordot(powers, own, 1)),
        ((powers @ stream[:count])[:, None] * (axes @ current)).real[..., None].astype(single),
        middle[:, None].astype(single),
        half[:, None].astype(single),
    )


def _real_part(matrix: Floats) -> Floats:
    """What gives the real part of its product, from real parts stacked on imaginary ones."""
    return np.concatenate([matrix.real, -matrix.imag], axis=-1).astype(np.float32)


def _row_space(rows: Floats, tolerance: float) -> Floats:
    """Orthonormal rows that span these within the tolerance, from a random sketch (Halko et al. 2011)."""
    random, size = np.random.default_rng(0), 48
    while True:
        mixed = (random.standard_normal((size, len(rows)), dtype=np.float32) @ rows.view(np.float32)).view(np.complex64)
        _, values, basis = np.linalg.svd(mixed, full_matrices=False)
        rank = max(1, int((values > 3 * tolerance * size**0.5).sum()))
        if rank <= size - 12:
            return basis[:rank]
        size *= 2


def _deviations(immersion: Immersion, bands: _Bands) -> Floats:
    """Of the horizontal velocity and acceleration at each point. Above still water they are those at it."""
    probes, water = immersion.probes, immersion.probes.water
    z, levels = probes.xyz[:, 2] - water.level, np.linspace(-water.depth, 0, 200)
    decay = depth_decay(bands.k, levels[:, None], water.depth)[0]
    u = decay * water.site.gravity * bands.k / bands.omega * bands.size / 2**0.5
    return np.array([np.interp(z, levels, np.linalg.norm(one, axis=1)) for one in (u, u * bands.omega)])


def _drag_share(immersion: Immersion, speed: Floats, rate: Floats) -> float:
    """Of a Gaussian flow, |u| u has the variance 3 sigma⁴."""
    probes, strips = immersion.probes, immersion.strips
    length = np.outer(strips.end - strips.start, GAUSS_WEIGHTS).ravel() * (probes.xyz[:, 2] <= probes.water.level)
    drag, inertia = 3 * (probes.drag[0, :, 0] * speed**2 @ length) ** 2, (probes.inertia[0, :, 0] * rate @ length) ** 2
    return float(drag / ((drag + inertia) or 1.0))

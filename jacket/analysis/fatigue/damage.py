"""Damage in a year at each hot spot: from counted waves, from spectra, or from simulated histories."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jacket.analysis.fatigue.welds.assessed import Spots, Welds
from jacket.arrays import Floats, parabola_peak, take
from jacket.codes.sn import Curve, cycle_damage, rayleigh_damage
from jacket.dynamics.modal_basis import Modal
from jacket.dynamics.time_history import random_response
from jacket.errors import located
from jacket.loads.waves import sea_loads
from jacket.model.climate import Occurrence
from jacket.model.dynamics import RandomSea
from jacket.model.environment import Sea, Wave
from jacket.parallel.progress import stepper
from jacket.parallel.workers import in_parallel
from jacket.sea.linear import wave_number
from jacket.sea.spectra import jonswap
from jacket.sea.theory import breaking_height
from jacket.statics.loaded_frame import sea_responder
from jacket.statics.response import Responder

YEAR = 365.25 * 86400
SHORTEST_PERIOD = 1.5  # of the transfer functions, unless the sea states or a natural period ask for less
STEP = 0.05  # between their frequencies, as a share, away from resonance
HIGHEST_WAVE = 1.86  # over Hs: the most probable of a thousand waves


@dataclass(frozen=True, eq=False)
class Stressed:
    """The welds under assessment, and the frame that stresses them."""

    responder: Responder  # with the modes' amplifier, if there are modes
    modal: Modal | None
    welds: Welds

    @cached_property
    def spots(self) -> Spots:
        return self.welds.spots(None)

    @property
    def curve(self) -> Curve:
        return self.spots.curve

    def stresses(self, forces: Floats) -> Floats:
        return self.spots.from_nominal(self.spots.nominal @ forces.reshape(-1, forces.shape[2]))


def stress_ranges(welds: Stressed, wave: Wave, headings: Sequence[float], positions: int) -> Floats:
    """(headings, hot spots) in a regular wave."""
    responder, phases, found = welds.responder, np.arange(positions) * 360 / positions, []
    for passage in map(sea_loads(responder.structure.layout, Sea(wave=wave)), headings):
        stress = welds.stresses(sea_responder(responder, passage)(phases).forces)
        found.append(_peak(stress) + _peak(-stress))
    return np.array(found)


def _peak(cycle: Floats) -> Floats:
    around = (cycle.argmax(axis=1)[:, None] + [-1, 0, 1]) % cycle.shape[1]
    return parabola_peak(np.take_along_axis(cycle, around, axis=1))[1]


def deterministic_damage(welds: Stressed, waves: Sequence[Occurrence]) -> Floats:
    """Counts are waves in a year, and each wave is one cycle."""
    alike: dict[Wave, list[Occurrence]] = {}
    for row in waves:
        alike.setdefault(Wave(row.height, row.period), []).append(row)
    step = stepper("waves", len(alike))

    def damage(wave: Wave) -> Floats:
        rows = alike[wave]
        with located({(): rows[0].where}):
            ranges = stress_ranges(welds, wave, [row.heading or 0.0 for row in rows], 72)
        step()
        return np.array([row.count for row in rows]) @ cycle_damage(welds.curve, ranges)

    return np.sum(in_parallel(damage, list(alike)), axis=0)


def spectral_damage(welds: Stressed, seas: Sequence[Occurrence], gamma: float, steepness: float) -> Floats:
    """Periods are peak periods and counts are shares of the time. Ranges follow Rayleigh's distribution."""
    site = welds.responder.structure.layout.site
    assert site is not None
    headings = sorted({sea.heading or 0.0 for sea in seas})
    omega = frequencies([sea.period for sea in seas], welds.modal)
    highest, step = HIGHEST_WAVE * max(sea.height for sea in seas), stepper("transfer functions", len(omega))

    def transfer(frequency: float) -> Floats:
        """Drag is linearised by waves of one steepness, as API RP 2A advises."""
        period = 2 * np.pi / frequency
        length = 2 * np.pi / wave_number(period, site.depth, site.gravity)
        height = min(steepness * length, highest, 0.8 * breaking_height(period, site.depth, site.gravity))
        ranges = stress_ranges(welds, Wave(height, period, "airy"), headings, 24)
        step()
        return ((ranges / height) ** 2).astype(np.float32)

    squared = np.array(in_parallel(transfer, omega.tolist()))
    fine = np.geomspace(omega[0], omega[-1], 4000)
    spread = np.array([np.interp(fine, omega, unit) for unit in np.eye(len(omega))]).T * np.gradient(fine)[:, None]

    def damage(column: int) -> Floats:
        here = [sea for sea in seas if (sea.heading or 0.0) == headings[column]]
        spectra = np.array([jonswap(fine, sea.height, sea.period, gamma) for sea in here])
        m0, m2 = ((spectra * fine**n) @ spread @ squared[:, column] for n in (0, 2))
        cycles = YEAR * np.sqrt(m2 / np.maximum(m0, 1e-30)) / (2 * np.pi)
        return np.array([sea.count for sea in here]) @ (cycles * rayleigh_damage(welds.curve, np.sqrt(m0)))

    return np.sum(in_parallel(damage, range(len(headings))), axis=0)


def frequencies(peak_periods: Sequence[float], modal: Modal | None) -> Floats:
    """Even in their logarithm, and close together at each resonance and where a wave's harmonics meet the lowest."""
    low, high = 0.55 * 2 * np.pi / max(peak_periods), 2 * np.pi * max(1 / SHORTEST_PERIOD, 2 / min(peak_periods))
    points, closest = [], STEP / 4
    if modal is not None:
        natural, zeta = modal.omega[:, None], modal.damping
        high = max(high, 1.15 * natural[natural < 2 * np.pi].max(initial=0.0))
        points = [natural * np.exp(zeta * np.sinh(0.4 * np.arange(-8, 9)))]
        points += [natural[:2] / n * np.exp(zeta * np.array([-2.5, -1, 0, 1, 2.5])) for n in (2, 3)]
        closest = min(closest, 0.3 * zeta)
    points.append(np.geomspace(low, high, int(np.log(high / low) / STEP) + 2))
    kept = [low]
    for omega in np.sort(np.concatenate(points, axis=None)):
        if kept[-1] * (1 + closest) < omega < high:
            kept.append(omega)
    return np.array([*kept, high])


def rainflow_damage(welds: Stressed, seas: Sequence[Occurrence], gamma: float, duration: float, seed: int) -> Floats:
    """Periods are peak periods and counts are shares of the time. Each sea state has a history of its own."""
    step, total = stepper("sea states", len(seas)), []
    for n, sea in enumerate(seas):
        interval = sea.period / 40  # a peak is then missed by 0.1 % on average
        if welds.modal is not None:
            interval = min(interval, max(2 * np.pi / welds.modal.omega[0] / 16, 0.05))
        with located({(): sea.where}):
            random = RandomSea(hs=sea.height, tp=sea.period, gamma=gamma, heading=sea.heading or 0.0, seed=seed + n)
            blocks = random_response(welds.responder, welds.modal, random, duration, interval)
            damage = counted_damage(welds.curve, (welds.stresses(response.forces) for *_, response in blocks))
        total.append(damage * sea.count * YEAR / duration)
        step()
    return np.sum(total, axis=0)


def counted_damage(curve: Curve, blocks: Iterable[Floats]) -> Floats:
    """By ASTM E1049 rainflow, on histories that come as blocks of (hot spots, instants)."""
    from rainflow import extract_cycles

    kept = []
    for block in blocks:  # only turning points need be held
        turns, rising = np.ones(block.shape, dtype=bool), np.diff(block, axis=1) > 0
        turns[:, 1:-1] = rising[:, 1:] != rising[:, :-1]
        kept.append((block[turns].astype(np.float32), np.concatenate([[0], np.cumsum(turns.sum(axis=1))])))
    damage = np.zeros(len(kept[0][1]) - 1)
    curves = Curve(*(np.broadcast_to(value, damage.shape) for value in curve))
    for spot in range(len(damage)):
        history = np.concatenate([values[first[spot] : first[spot + 1]] for values, first in kept])
        cycles = np.array(list(extract_cycles(history.tolist()))).reshape(-1, 5)
        damage[spot] = cycles[:, 2] @ cycle_damage(take(curves, spot), cycles[:, 0])
    return damage

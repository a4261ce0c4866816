"""Damage in a year at each hot spot from regular waves: counted one by one, or as transfer functions for spectra."""

from collections.abc import Sequence

import numpy as np

from jacket.analysis.fatigue.conditions import YEAR, Condition, Tally
from jacket.analysis.fatigue.stressed import Stressed, stress_histories
from jacket.arrays import Floats, parabola_peak
from jacket.codes.sn import cycle_damage, rayleigh_damage
from jacket.dynamics.modal_basis import Modal
from jacket.errors import located
from jacket.loads.cells import regular_loads, wet_cells
from jacket.loads.exposure import expose
from jacket.loads.water import Water, wave_at
from jacket.loads.waves import sea_loads
from jacket.model.environment import Sea, Site, Wave
from jacket.parallel.progress import stepper
from jacket.parallel.workers import in_parallel
from jacket.sea.linear import wave_number
from jacket.sea.spectra import jonswap
from jacket.sea.theory import breaking_height
from jacket.statics.loaded_frame import sea_responder

POSITIONS = 72  # of the crest of a counted wave
SHORTEST_PERIOD = 1.5  # of the transfer functions, unless the sea states or a natural period ask for less
STEP = 0.05  # between their frequencies, as a share, away from resonance
HIGHEST_WAVE = 1.86  # over Hs: the most probable of a thousand waves


def stress_ranges(welds: Stressed, wave: Wave, headings: Sequence[float], positions: int) -> Floats:
    """(headings, hot spots) in a regular wave, by the loads of `jacket run`: members wet at their axes."""
    responder, phases, found = welds.responder, np.arange(positions) * 360 / positions, []
    for passage in map(sea_loads(responder.structure.layout, Sea(wave=wave, current=welds.current)), headings):
        stress = welds.stresses(sea_responder(responder, passage)(phases).forces)
        found.append(_peak(stress) + _peak(-stress))
    return np.array(found)


def _peak(cycle: Floats) -> Floats:
    around = (cycle.argmax(axis=1)[:, None] + [-1, 0, 1]) % cycle.shape[1]
    return parabola_peak(np.take_along_axis(cycle, around, axis=1))[1]


def deterministic_damage(welds: Stressed, waves: Sequence[Condition]) -> Tally:
    """Counts are waves in a year, and each wave is one cycle."""
    alike: dict[Wave, list[Condition]] = {}
    for row in waves:
        alike.setdefault(Wave(row.height, row.period), []).append(row)
    step, exposure = stepper("waves", len(alike)), expose(welds.responder.structure.layout, {})
    parts = welds.in_parts

    def damage(wave: Wave) -> list[Floats]:
        sea, found, last = Sea(wave=wave, current=welds.current), [], None
        for row in alike[wave]:
            with located({(): row.where}):
                solved = wave_at(welds.site, sea, row.heading)
            assert solved is not None
            if solved.wave is not last:  # a current gives each heading a wave of its own
                water, last = Water(welds.site, sea, solved.wave), solved.wave
                longest = min(0.6 / last.k, water.depth / 4)
                rise = min(longest, row.height / 4)
                cells = wet_cells(exposure, water, float(water.surface.sum()), rise, longest, welds.buoyancy)
                histories = stress_histories(welds, cells, parts)
            stresses = histories(regular_loads(cells, row.heading, POSITIONS), wave.period, None)
            each = [cycle_damage(curve, (_peak(one) + _peak(-one)).astype(float)) for curve, one in stresses]
            found.append(row.count * np.concatenate(each))
        step()
        return found

    tally = Tally(waves, len(welds.welds.weld))
    for rows, found in zip(alike.values(), in_parallel(damage, list(alike)), strict=True):
        for row, one in zip(rows, found, strict=True):
            tally.add(row, one)
    return tally


def wave_of_steepness(site: Site, period: float, steepness: float, highest: float) -> Wave:
    """Drag is linearised by waves of one steepness, as API RP 2A advises."""
    length = 2 * np.pi / wave_number(period, site.depth, site.gravity)
    height = min(steepness * length, highest, 0.8 * breaking_height(period, site.depth, site.gravity))
    return Wave(height, period, "airy")


def spectral_damage(welds: Stressed, seas: Sequence[Condition], steepness: float) -> Tally:
    """Ranges follow Rayleigh's distribution."""
    tally, omega = Tally(seas, len(welds.welds.weld)), frequencies([sea.period for sea in seas], welds.modal)
    highest, step = HIGHEST_WAVE * max(sea.height for sea in seas), stepper("transfer functions", len(omega))

    def transfer(frequency: float) -> Floats:
        wave = wave_of_steepness(welds.site, 2 * np.pi / frequency, steepness, highest)
        ranges = stress_ranges(welds, wave, list(tally.headings), 24)
        step()
        return ((ranges / wave.height) ** 2).astype(np.float32)

    squared = np.array(in_parallel(transfer, omega.tolist()))
    fine = np.geomspace(omega[0], omega[-1], 4000)
    spread = np.array([np.interp(fine, omega, unit) for unit in np.eye(len(omega))]).T * np.gradient(fine)[:, None]

    for heading, column in tally.headings.items():
        here, at_heading = [sea for sea in seas if sea.heading == heading], squared[:, column].astype(float)

        def damage(sea: Condition, at_heading: Floats = at_heading) -> Floats:
            spectrum = sea.stress_factor**2 * jonswap(fine, sea.height, sea.period, sea.gamma)
            m0, m2 = ((spectrum * fine**n) @ spread @ at_heading for n in (0, 2))
            cycles = YEAR * np.sqrt(m2 / np.maximum(m0, 1e-30)) / (2 * np.pi)
            return sea.count * cycles * rayleigh_damage(welds.curve, np.sqrt(m0))

        for sea, found in zip(here, in_parallel(damage, here), strict=True):
            tally.add(sea, found)
    return tally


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

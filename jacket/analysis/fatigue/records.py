"""Damage from simulated records of an irregular sea, and the plain rainflow method, which gives each sea the same time.

A record repeats, so it needs no lead-in, the modes respond frequency by frequency, and every cycle closes.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.fft import next_fast_len

from jacket.analysis.fatigue.conditions import YEAR, Condition, Tally
from jacket.analysis.fatigue.counting import counted_damage
from jacket.analysis.fatigue.stressed import Histories, Stressed, stress_histories
from jacket.arrays import Floats, Ints
from jacket.errors import InputError, located
from jacket.loads.cells import Cells, wet_cells
from jacket.loads.exposure import expose
from jacket.loads.flow import Complexes
from jacket.loads.periodic import PeriodicSea, periodic_loads
from jacket.loads.water import Water
from jacket.model.environment import Sea, Wave
from jacket.parallel.progress import stepper
from jacket.parallel.workers import in_parallel
from jacket.sea.linear import airy, wave_number
from jacket.sea.spectra import BAND, PAST_MODE, TAIL, jonswap, spread_turns

PER_PEAK, PER_MODE = 24, 4.5  # instants in a peak period, and in the first natural period if waves reach it
HIGHEST_CREST = 1.5  # times Hs, which is six standard deviations
FEW_CELLS = 150  # a model with fewer is so quick that its cells and time steps are halved
LONGEST = 1024  # peak periods in a record
MOST_VALUES = 6e7  # of loads or stresses in a record, to bound the memory


class Grid(NamedTuple):
    """How finely a climate's seas are simulated."""

    cells: Cells
    fineness: float


class Lines(NamedTuple):
    """A spectrum as the harmonics of one record."""

    period: float
    instants: int
    n: Ints
    size: Floats  # the root mean square of each amplitude

    @property
    def omega(self) -> Floats:
        return 2 * np.pi * self.n / self.period


def grid_for(stressed: Stressed, seas: Sequence[Condition], fineness: float | None = None) -> Grid:
    """One set of cells serves every sea. They suit those that do most damage, the shorter among them above all."""
    site, highest = stressed.site, max(seas, key=lambda sea: sea.height)
    if highest.height > 0.6 * site.depth:
        with located({(): highest.where}):
            raise InputError(f"a sea with Hs = {highest.height:.3g} m breaks in {site.depth:.3g} m of water")
    hs, tp, share = np.array([(sea.height, sea.period, sea.count) for sea in seas]).T
    height, period, short = (
        float(np.average(value, weights=share * hs**3 / tp**n)) for value, n in ((hs, 1), (tp, 1), (tp, 5))
    )
    longest = 1.5 / wave_number(short / 2, site.depth, site.gravity)
    typical = airy(height, 0.83 * period, site.depth, site.gravity)  # for the rules that make Cd depend on the wave
    water = Water(site, Sea(wave=Wave(height, typical.period), current=stressed.current), typical)
    exposure, crest = expose(stressed.responder.structure.layout, {}), HIGHEST_CREST * highest.height

    def grid(fine: float) -> Grid:
        return Grid(
            wet_cells(exposure, water, crest, min(longest, height) / fine, longest / fine, stressed.buoyancy), fine
        )

    found = grid(fineness or 1.0)
    return grid(2.0) if fineness is None and len(found.cells.member) < FEW_CELLS else found


def lines_of(stressed: Stressed, sea: Condition, waves: float, fineness: float) -> Lines:
    """For a record of so many peak periods. The band reaches past any mode that lies in the spectrum's tail."""
    natural = stressed.modal.omega * sea.period / (2 * np.pi) if stressed.modal else np.zeros(0)
    reached = natural[PAST_MODE * natural < TAIL]
    rate = max(PER_PEAK, PER_MODE * reached.min(initial=TAIL) * bool(len(reached)))
    highest = max(BAND[1], PAST_MODE * reached[reached < rate / 3].max(initial=0.0))
    n, period = np.arange(int(BAND[0] * waves) + 1, int(highest * waves) + 2), waves * sea.period
    size = np.sqrt(2 * jonswap(2 * np.pi * n / period, sea.height, sea.period, sea.gamma) * 2 * np.pi / period)
    return Lines(period, 4 * next_fast_len(int(np.ceil(rate * fineness * waves / 4)), real=True), n, size)


def gaussian(random: np.random.Generator, count: int) -> Complexes:
    """Factors on the lines' sizes that make the sea a Gaussian one."""
    return random.standard_normal(2 * count).view(complex) / 2**0.5


def record_damage(
    stressed: Stressed,
    grid: Grid,
    histories: Histories,
    sea: Condition,
    lines: Lines,
    factors: Complexes,
    random: np.random.Generator,
) -> Floats:
    """In a year of nothing but this record."""
    turn = spread_turns(stressed.spreading, len(factors), random) if stressed.spreading else np.zeros(len(factors))
    record = PeriodicSea(lines.period, lines.instants, lines.n, lines.size * factors, sea.heading, turn)
    loads, damping = periodic_loads(grid.cells, record)
    if sea.stress_factor != 1:
        loads *= sea.stress_factor
    parts = histories(loads, lines.period, damping)
    del loads
    return np.concatenate([counted_damage(*part) for part in parts]) * (YEAR / lines.period)


def rainflow_damage(
    stressed: Stressed, seas: Sequence[Condition], duration: float, seed: int, fineness: float | None = None
) -> Tally:
    """Each sea runs for the duration, as two or more records, whose scatter gives the standard error."""
    grid, spots = grid_for(stressed, seas, fineness), len(stressed.welds.weld)
    histories, step = stress_histories(stressed, grid.cells, stressed.in_parts), stepper("sea states", len(seas))
    rows = max(2 * len(grid.cells.member), spots // 3)

    def damage(place: int) -> Floats:
        sea, random = seas[place], np.random.default_rng(seed + place)
        instants = lines_of(stressed, sea, 100, grid.fineness).instants / 100
        longest = np.clip(MOST_VALUES / rows / instants, 32, LONGEST)
        count = max(2 if len(seas) > 3 else 4, int(np.ceil(duration / sea.period / longest)))
        lines = lines_of(stressed, sea, max(duration / sea.period / count, 4.0), grid.fineness)
        found = sea.count * np.array(
            [
                record_damage(stressed, grid, histories, sea, lines, gaussian(random, len(lines.n)), random)
                for _ in range(count)
            ]
        )
        step()
        return np.array([found.mean(axis=0), found.std(axis=0, ddof=1) / count**0.5])

    tally, variance, at_once = Tally(seas, spots), np.zeros(spots), max(4, 4_000_000 // spots)
    for first in range(0, len(seas), at_once):
        places = range(first, min(first + at_once, len(seas)))
        for place, (mean, error) in zip(places, in_parallel(damage, places), strict=True):
            tally.add(seas[place], mean)
            variance += error**2
    tally.error = np.sqrt(variance)
    return tally

"""SACS's spectral method: a transfer function through listed regular waves, and narrow-band damage."""

from collections.abc import Sequence

import numpy as np

from jacket.analysis.fatigue.conditions import YEAR, Condition, Tally
from jacket.analysis.fatigue.damage import stress_ranges
from jacket.analysis.fatigue.stressed import Stressed
from jacket.arrays import Floats
from jacket.codes.sn import rayleigh_damage
from jacket.errors import InputError
from jacket.model.environment import Wave
from jacket.model.listed_seas import ListedSea, SeasAtHeading
from jacket.parallel.progress import stepper
from jacket.parallel.workers import in_parallel
from jacket.sea.spectra import jonswap

POSITIONS = 24  # of the crest in each wave
COVERED = 0.95  # of a sea's variance that the listed periods should span


def listed_damage(welds: Stressed, listed: Sequence[SeasAtHeading], seas: Sequence[Condition]) -> Tally:
    """The transfer function is the stress range over the wave's height: straight between the waves, zero beyond."""
    headings: dict[Wave, list[float]] = {}
    for one in listed:
        if len({wave.period for wave in one.waves if wave.height}) < max(2, len(one.waves)):
            raise InputError(f"heading {one.heading:g} needs two or more waves, each with a height and its own period")
        for wave in one.waves:
            headings.setdefault(wave, []).append(one.heading)
    step = stepper("transfer functions", len(headings))

    def transfer(wave: Wave) -> Floats:
        ranges = stress_ranges(welds, wave, headings[wave], POSITIONS)
        step()
        return (ranges / wave.height).astype(np.float32)

    found = dict(zip(headings, in_parallel(transfer, list(headings)), strict=True))
    tally = Tally(seas, len(welds.welds.weld))

    def quadrature(one: SeasAtHeading, share: float) -> tuple[Floats, Floats, Floats]:
        """Frequencies, and two matrices whose product with a spectrum there is the integral of H² times it."""
        waves = sorted(one.waves, key=lambda wave: -wave.period)
        H = np.array([found[wave][headings[wave].index(one.heading)] for wave in waves], float)
        omega = 2 * np.pi / np.array([wave.period for wave in waves])
        fine = np.geomspace(omega[0], omega[-1], 4000)
        hats = np.array([np.interp(fine, omega, unit) for unit in np.eye(len(omega))])
        width = share * np.gradient(fine) * np.r_[0.5, np.ones(len(fine) - 2), 0.5]
        return fine, np.vstack([hats**2, 2 * hats[1:] * hats[:-1]]) * width, np.vstack([H**2, H[1:] * H[:-1]])

    for one in listed:
        parts = [quadrature(*part) for part in _spread_over(listed, one, welds.spreading)]
        for sea in (sea for sea in one.seas if sea.hs and sea.share):
            m0, m2 = one.stress_factor**2 * np.sum([_moments(sea, *part) for part in parts], axis=0)
            cycles = YEAR * np.sqrt(m2 / np.maximum(m0, 1e-30)) / (2 * np.pi)
            damage = sea.share * cycles * rayleigh_damage(welds.curve, np.sqrt(m0))
            tally.add(Condition(sea.hs, sea.tp, sea.share, one.heading % 360, sea.gamma), damage)
    return tally


def _moments(sea: ListedSea, omega: Floats, weights: Floats, products: Floats) -> Floats:
    """The zeroth and the second, of the stress at each hot spot."""
    spectrum = jonswap(omega, sea.hs, sea.tp, sea.gamma)
    return np.array([spectrum, spectrum * omega**2]) @ weights.T @ products


def _spread_over(
    listed: Sequence[SeasAtHeading], mean: SeasAtHeading, spreading: float | None
) -> list[tuple[SeasAtHeading, float]]:
    """The headings that share a sea's energy, each by cos^n of its turn from the mean times its arc."""
    if not spreading:
        return [(mean, 1.0)]
    at_turn = {(one.heading - mean.heading + 180) % 360 - 180: one for one in (*listed, mean)}
    turns = np.array(sorted(at_turn))
    arcs = (np.roll(turns, -1) - np.roll(turns, 1)) % 360 / 2
    shares = arcs * np.where(abs(turns) < 90, abs(np.cos(np.radians(turns))) ** spreading, 0.0)
    return [(at_turn[turn], share) for turn, share in zip(turns, shares / shares.sum(), strict=True) if share]


def listed_warnings(listed: Sequence[SeasAtHeading], natural_period: float) -> list[str]:
    found, short = [], []
    for one in listed:
        periods = np.array([wave.period for wave in one.waves])
        omega = np.geomspace(2 * np.pi / periods.max(), 2 * np.pi / periods.min(), 500)
        worst = max((sea for sea in one.seas), key=lambda sea: sea.share * sea.hs**3)
        if (
            worst.hs
            and np.trapezoid(jonswap(omega, worst.hs, worst.tp, worst.gamma), omega) < COVERED * worst.hs**2 / 16
        ):
            short.append(f"{one.heading:g}°")
        if natural_period > 1.5 and np.abs(periods / natural_period - 1).min() > 0.02:
            found = [
                f"no listed wave is within 2 % of the first natural period, {natural_period:.3g} s; its peak is missed"
            ]
    return found + [f"the listed waves span too little of the seas' spectra at {', '.join(short)}"] * bool(short)

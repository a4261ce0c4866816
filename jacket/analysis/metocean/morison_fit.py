"""Cd and Cm from the force measured on a vertical pile, and the surface beside it."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.metocean.results import require
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.model.environment import STANDARD_GRAVITY
from jacket.sea.linear import wave_number, wave_numbers
from jacket.sea.morison import morison, morison_terms
from jacket.sea.wave import depth_decay

LEVELS = 24
LEAST_SHARE, MOST_MISFIT = 0.25, 0.3  # of the force, as root mean squares


@dataclass(frozen=True)
class Fit:
    cd: float
    cm: float
    misfit: float  # the root mean square of what is left over, as a share of the force's


@dataclass(frozen=True)
class MorisonFit:
    least_squares: Fit
    fourier: Fit
    drag_share: float  # of the force, as root mean squares, by least squares
    inertia_share: float
    cycles: int


def fit_morison(
    step: float, level: Floats, force: Floats, diameter: float, depth: float, density: float
) -> tuple[MorisonFit, list[str]]:
    """Over the whole waves of a surface about its mean. The force's mean is taken as the gauge's zero."""
    require("diameter", diameter, 1e-3, 100, "m")
    require("depth", depth, 0.01, 11e3, "m")
    require("water_density", density, 100, 2e4, "kg/m3")
    if -level.min() >= depth:
        raise InputError(f"the record's troughs, {-level.min():.3g} m deep, reach the bed; check the units", "depth")
    ups = np.flatnonzero((level[:-1] < 0) & (level[1:] >= 0)) + 1
    ups = ups[1:-1] if len(ups) > 6 else ups  # the transform joins the record's ends, which disturbs the flow near them
    series = np.array([*_unit_forces(step, level, diameter, depth, density), level, force])[:, ups[0] : ups[-1]]
    drag, inertia, eta, force = series - series.mean(axis=1, keepdims=True)
    if not np.ptp(force):
        raise InputError("the force never changes; check its column")

    def fit(cd: float, cm: float) -> Fit:
        return Fit(float(cd), float(cm), float((force - cd * drag - cm * inertia).std() / force.std()))

    best = fit(*np.linalg.lstsq(np.column_stack([drag, inertia]), force)[0])
    # In a regular wave the weights are cos θ and sin θ, and these are Keulegan and Carpenter's averages.
    fourier = fit(force @ eta / (drag @ eta), force @ inertia / (inertia @ inertia))
    shares = [float((c * part).std() / force.std()) for c, part in ((best.cd, drag), (best.cm, inertia))]
    notes = [
        f"{part} is only {share:.0%} of the force, too little for {name} to be found reliably"
        for part, name, share in zip(("drag", "inertia"), ("Cd", "Cm"), shares, strict=True)
        if share < LEAST_SHARE
    ]
    if best.misfit > MOST_MISFIT:
        notes.append(f"Morison's equation misses the force by {best.misfit:.0%}; look for noise, or a lag of one gauge")
    if min(best.cd, best.cm) < 0:
        notes.append("a coefficient is negative; the force must be positive along the waves, and in step with them")
    period = step * len(force) / (len(ups) - 1)
    if (slenderness := diameter * wave_number(period, depth, STANDARD_GRAVITY) / (2 * np.pi)) > 0.2:
        notes.append(f"D/L = {slenderness:.3g} is above 0.2, so Morison's equation does not hold")
    return MorisonFit(best, fourier, shares[0], shares[1], len(ups) - 1), notes


def _unit_forces(step: float, level: Floats, diameter: float, depth: float, density: float) -> Floats:
    """The drag with Cd = 1 and the inertia with Cm = 1, from bed to still water, by linear theory on each component."""
    count, amplitudes = len(level), np.fft.rfft(level)[1:]
    omega = 2 * np.pi * np.fft.rfftfreq(count, step)[1:]
    k = wave_numbers(omega, depth, STANDARD_GRAVITY)
    cd, cm = np.eye(2)[:, :, None]
    terms = morison_terms(density, np.array(diameter), cd, cm)
    nodes, weights = np.polynomial.legendre.leggauss(LEVELS)
    total = np.zeros((2, count))
    for s, weight in zip((nodes + 1) / 2, weights / 2, strict=True):  # z = -d s³ crowds the levels near the surface
        velocity = amplitudes * STANDARD_GRAVITY * k / omega * depth_decay(k, -depth * s**3, depth)[0]
        u, du_dt = (np.fft.irfft(np.r_[0, one], count) for one in (velocity, 1j * omega * velocity))
        total += 3 * depth * s**2 * weight * morison(*terms, np.abs([u, u]), u, du_dt)
    return total

"""The sea that a steady wind raises in deep water."""

import math
from dataclasses import dataclass

import numpy as np

from jacket.analysis.metocean.results import DesignWave, MetoceanResult, require, steepness_notes
from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings, unknown
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.observations import GREATEST
from jacket.sea.hindcast import FULLY_DEVELOPED, jonswap_alpha, jonswap_growth, smb_growth
from jacket.sea.spectra import jonswap, zero_crossing_ratio
from jacket.sea.statistics import rayleigh_largest

LAWS = {"smb": smb_growth, "jonswap": jonswap_growth}
GAMMA, STORM = 3.3, 3 * 3600.0


@dataclass(frozen=True, eq=False)
class Hindcast(MetoceanResult):
    method: str
    hs: float
    tp: float
    ts: float  # the significant period
    limit: str  # "fetch", "duration" or "full development"
    effective_fetch: float
    least_duration: float  # for the whole fetch to count
    alpha: float | None
    hs_of_spectrum: float | None  # of JONSWAP's spectrum with that alpha
    design_wave: DesignWave
    _curves: dict[str, Floats]  # fetch, Hs and Tp by each method


def hindcast(
    wind: float, fetch: float, duration: float | None = None, *, method: str = "smb", depth: float | None = None
) -> Hindcast:
    """From the wind at 10 m (m/s), a fetch (m) and a duration (s), or long enough. The depth (m) is only checked."""
    from scipy.optimize import brentq

    if method not in LAWS:
        raise InputError(unknown("method", method, LAWS), "method")
    require("wind", wind, 1, GREATEST["wind"], "m/s")
    require("fetch", fetch, 1e3, 1e7, "m", "200 km")
    if depth is not None:
        require("depth", depth, 0.5, 11e3, "m")
    g = STANDARD_GRAVITY
    length, time = wind**2 / g, wind / g
    X = fetch / length

    def grown(X: float) -> list[float]:
        return [float(one * unit) for one, unit in zip(LAWS[method](np.array(X)), (length, time, time), strict=True)]

    least, limit = grown(X)[2], "full development" if method == "jonswap" and X > FULLY_DEVELOPED else "fetch"
    if duration is not None:
        require("duration", duration, 600, 3e6, "s", "12 h")
        if duration < least:
            X, limit = brentq(lambda x: grown(x)[2] - duration, 1e-6, X), "duration"
    hs, period, _ = grown(X)
    if hs > GREATEST["hs"]:
        raise InputError(f"this gives Hs = {hs:.0f} m, above any measured sea; check the wind, fetch and duration")
    tp = period * _peak_ratio(method)
    steady = max(STORM, (duration or 0) - least)
    count = steady / (zero_crossing_ratio(GAMMA) * tp)
    basis = f"The most probable largest of {count:.0f} waves in {steady / 3600:.3g} h of Hs = {hs:.3g} m, at 0.9 Tp."
    wave = DesignWave(rayleigh_largest(hs, count), 0.9 * tp, basis)
    notes, deep = steepness_notes(wave), g * tp**2 / (4 * math.pi)
    if depth is None or depth < deep:
        notes.append(f"this holds in water deeper than {deep:.3g} m; shoaling, bed friction and breaking are left out")
    alpha = spectral = None
    if method == "jonswap":
        alpha, omega = jonswap_alpha(X), 2 * math.pi / tp
        peak = alpha * g**2 * omega**-5 * math.exp(-1.25) * GAMMA
        spectral = math.sqrt(peak / float(jonswap(np.array(omega), 1.0, tp, GAMMA)))
        if spectral > 1.05 * hs:
            notes.append(
                f"Hs is from JONSWAP's measured energy; its spectrum with this α and Tp holds {spectral:.3g} m"
            )
    curves = {name: _curve(name, length, time, fetch) for name in LAWS}
    return Hindcast(
        method,
        hs,
        tp,
        tp / 1.05,
        limit,
        X * length,
        least,
        alpha,
        spectral,
        wave,
        curves,
        warnings=issue_warnings(notes),
    )


def _peak_ratio(method: str) -> float:
    """SMB gives the significant period, and Tp = 1.05 Ts (Goda)."""
    return 1.05 if method == "smb" else 1.0


def _curve(method: str, length: float, time: float, fetch: float) -> Floats:
    along = fetch * np.linspace(0.01, 1.1, 200) ** 2
    height, period, _ = LAWS[method](along / length)
    return np.array([along, height * length, period * time * _peak_ratio(method)])

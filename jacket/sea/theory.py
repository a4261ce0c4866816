"""Choosing a wave theory, and the limits within which each one holds."""

import math
from dataclasses import replace
from typing import Literal, NamedTuple

from jacket.errors import InputError
from jacket.sea.cnoidal import cnoidal
from jacket.sea.gerstner import gerstner
from jacket.sea.linear import airy, wave_number
from jacket.sea.solitary import munk_numbers, solitary
from jacket.sea.stokes import stokes2, stokes5
from jacket.sea.stream import stream_function
from jacket.sea.wave import RegularWave, Stretching

Theory = Literal["auto", "airy", "stokes2", "stokes5", "stream", "cnoidal", "solitary", "gerstner"]
THEORIES = {
    "airy": airy,
    "stokes2": stokes2,
    "stokes5": stokes5,
    "stream": stream_function,
    "cnoidal": cnoidal,
    "solitary": solitary,
    "gerstner": gerstner,
}

URSELL_LIMIT = 32 * math.pi**2 / 3  # H L² / d³ beyond which Stokes gives way to cnoidal theory
AIRY_URSELL_LIMIT = URSELL_LIMIT / 4  # here the harmonic that Airy leaves out is a quarter of the first
STOKES_URSELL_LIMIT = 40.0  # beyond it Stokes's loads may be a tenth out, though a low wave's surface error is small
GOOD_FIT = 0.002  # surface error within which `auto` accepts a simpler theory
POOR_FIT = 0.01  # surface error that earns a nonlinear theory a warning
CNOIDAL_LENGTH = 8.0  # L/d under which cnoidal theory earns one
CNOIDAL_HEIGHT = 0.5  # and H/d over which it does
GERSTNER_STEEPNESS = 0.05  # kH/2, which is also about the share by which its crest is too slow


class SolvedWave(NamedTuple):
    wave: RegularWave
    reason: str  # why this theory
    warnings: tuple[str, ...]


def breaking_height(period: float, depth: float, gravity: float) -> float:
    """The lower of Miche's limit H/L = 0.142 tanh kd, on the linear length, and McCowan's H/d = 0.78."""
    k = wave_number(period, depth, gravity)
    return min(0.142 * math.tanh(k * depth) * 2 * math.pi / k, 0.78 * depth)


def highest_wave(theory: str, period: float, depth: float, gravity: float) -> float:
    return 0.78 * depth if theory == "solitary" else breaking_height(period, depth, gravity)


def solve_wave(
    theory: Theory,
    height: float,
    period: float,
    depth: float,
    gravity: float,
    stretching: Stretching | None = None,
) -> SolvedWave:
    limit = highest_wave(theory, period, depth, gravity)
    if height > limit:
        raise InputError(
            f"a breaking wave: height {height:.4g} m is above the breaking limit of {limit:.4g} m for a period "
            f"of {period:.4g} s in {depth:.4g} m of water (H/L = 0.142 tanh kd, H/d = 0.78); check the "
            "height, the period and their units"
        )
    if theory == "auto":
        wave, reason = _simplest_that_fits(height, period, depth, gravity)
    else:
        wave, reason = THEORIES[theory](height, period, depth, gravity), "as asked"
    if wave.theory == "airy":
        wave = replace(wave, stretching=stretching or "wheeler")
    warnings = _range_warnings(wave)
    if wave.theory == "solitary":
        # Munk's test of whether one crest of a train stands clear of the next: T > (2 pi / M) sqrt(d/g).
        if period < (least := 2 * math.pi / munk_numbers(height / depth)[0] * math.sqrt(depth / gravity)):
            warnings.append(
                f'solitary theory is out of its range: crests under {least:.3g} s apart overlap; use theory = "stream"'
            )
        warnings.append(
            f"a solitary wave stands wholly above still water and has no period, so {period:.4g} s is not used in its "
            f"loads: 360° of phase move its crest {wave.length:.4g} m in {wave.period:.4g} s"
        )
    if height > 0.9 * limit:
        warnings.append(
            f"the wave is at {height / limit:.0%} of its breaking height; breaking and its impact are not modelled"
        )
    return SolvedWave(wave, reason, tuple(warnings))


def _simplest_that_fits(height: float, period: float, depth: float, gravity: float) -> tuple[RegularWave, str]:
    misses = []
    # In shallow water a small surface error can hide a large error in velocity, so Ursell is held too.
    for name, most_ursell in (("airy", 1.0), ("stokes5", AIRY_URSELL_LIMIT)):
        try:
            wave = THEORIES[name](height, period, depth, gravity)
        except InputError:
            misses.append(f"{name} has no solution")
            continue
        error = wave.surface_error()
        if error <= GOOD_FIT and ursell(wave) < most_ursell:
            fit = f"{name} meets the surface conditions to {error:.2%} of the height"
            return wave, "auto: " + "; ".join([fit, *misses])
        misses.append(f"{name} misses by {error:.2%} at Ursell number {ursell(wave):.3g}")
    reason = "auto: no simpler theory fits the surface conditions; "
    return stream_function(height, period, depth, gravity), reason + "; ".join(misses)


def ursell(wave: RegularWave) -> float:
    return wave.height * wave.length**2 / wave.depth**3


def _range_warnings(wave: RegularWave) -> list[str]:
    steepness, linear_limit = wave.height / wave.length, math.tanh(wave.k * wave.depth) / 16
    faults = []
    if wave.theory == "airy" and steepness > linear_limit:
        faults.append(f"H/L = {steepness:.3g} is above tanh(kd)/16 = {linear_limit:.3g}")
    if wave.theory == "cnoidal" and wave.length < CNOIDAL_LENGTH * wave.depth:
        faults.append(f"L/d = {wave.length / wave.depth:.3g} is under {CNOIDAL_LENGTH:g}")
    if wave.theory == "cnoidal" and wave.height > CNOIDAL_HEIGHT * wave.depth:
        faults.append(f"H/d = {wave.height / wave.depth:.3g} is above {CNOIDAL_HEIGHT:g}")
    if wave.theory == "gerstner" and wave.depth < wave.length / 2:
        faults.append(f"d/L = {wave.depth / wave.length:.3g} is under 0.5, so it flows through the bed")
    if wave.theory == "gerstner" and math.pi * steepness > GERSTNER_STEEPNESS:
        slower = 1 - math.exp(-math.pi * steepness)
        faults.append(f"it is rotational, and the water at its crest is about {slower:.0%} slower than in a real wave")
    limits = {"airy": AIRY_URSELL_LIMIT, "stokes2": STOKES_URSELL_LIMIT, "stokes5": STOKES_URSELL_LIMIT}
    most_ursell = limits.get(wave.theory, math.inf)
    if ursell(wave) > most_ursell:
        faults.append(f"the Ursell number H L²/d³ = {ursell(wave):.0f} is above {most_ursell:.0f}")
    if wave.theory != "airy" and (error := wave.surface_error()) > POOR_FIT:
        faults.append(f"it misses the surface conditions by {error:.1%} of the height (limit {POOR_FIT:.0%})")
    mend = "" if wave.theory == "stream" else '; use theory = "stream"'
    return [f"{wave.theory} theory is out of its range: {' and '.join(faults)}{mend}"] if faults else []

"""What a sea does to the platform as a whole, heading by heading."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from jacket.arrays import Floats
from jacket.loads.advice import sea_warnings
from jacket.loads.deck_advice import deck_warnings
from jacket.loads.water import wave_at
from jacket.loads.wave_in_deck import Strike, peak_deck_force, wetting
from jacket.loads.waves import wave_totals
from jacket.model.environment import headings_of, phases_of, sweep_of
from jacket.parallel.workers import in_parallel
from jacket.piles.plan import lozano_heading
from jacket.sea.theory import SolvedWave
from jacket.statics.critical_heading import (
    OVERTURNING,
    SHEAR,
    Peak,
    Samples,
    highest,
    phase_peaks,
    refine_heading,
    sampled_peaks,
)
from jacket.statics.loaded_frame import LoadedFrame


@dataclass(frozen=True)
class WaveResult:
    theory: str
    reason: str
    stretching: str | None
    height: float
    length: float
    crest: float  # above the sea's still water
    apparent_period: float


@dataclass(frozen=True)
class DeckResult:
    """The load on one silhouette, with the crest at it."""

    force: float  # along the heading
    elevation: float  # at which it acts
    wetted_height: float
    width: float
    cd: float
    velocity: float  # of wave and current, with their factors
    phase: float  # at which the crest is at its middle


@dataclass(frozen=True)
class HeadingResult:
    """Peaks over phase. The least values are signed parts along the heading, negative against it."""

    heading: float
    base_shear: float
    base_shear_phase: float
    overturning: float
    overturning_phase: float
    least_shear: float
    least_shear_phase: float
    least_overturning: float
    least_overturning_phase: float
    blockage: float
    wave: WaveResult | None
    deck_force: float = 0.0  # the peak on all the silhouettes together, which the base shear includes
    decks: Mapping[str, DeckResult] = field(default_factory=dict, hash=False)  # those that the wave reaches


@dataclass(frozen=True)
class Critical:
    base_shear: Peak
    overturning: Peak


@dataclass(frozen=True)
class SeaResult:
    wave: WaveResult | None  # at the heading of the greatest shear
    headings: tuple[HeadingResult, ...]
    critical: Critical
    lozano_heading: float | None


def summarise_seas(loaded: LoadedFrame, case_totals: dict[str, Floats]) -> dict[str, tuple[SeaResult, list[str]]]:
    """Each with its warnings. The totals of the case of a sea's name serve if it holds only wave and current."""

    def summary(name: str) -> tuple[SeaResult, list[str]]:
        return _summarise(loaded, name, case_totals.get(name))

    # The cores share out the headings of a sea or, where it has only one, the seas themselves.
    single = [name for name, sea in loaded.model.seas.items() if len(headings_of(sea)) == 1]
    done = dict(zip(single, in_parallel(summary, single), strict=True))
    return {name: done.get(name) or summary(name) for name in loaded.model.seas}


def _summarise(loaded: LoadedFrame, name: str, case_totals: Floats | None) -> tuple[SeaResult, list[str]]:
    sea, site = loaded.model.seas[name], loaded.model.site
    assert site is not None
    headings, phases = headings_of(sea), np.array(phases_of(sea))
    continuous = sea.wave is not None and isinstance(sea.phases, int)
    alone = not (
        name in loaded.model.loads or sea.wind or sea.surface_buoyancy or sea.keep or loaded.responder.amplifier
    )

    def study(h: int) -> tuple[list[Peak], HeadingResult, list[str]]:
        passage = loaded.passage(name, headings[h])
        known = case_totals.reshape(6, len(headings), -1)[:, h] if alone and case_totals is not None else None
        samples = Samples(phases, wave_totals(passage, phases) if known is None else known)
        peaks = phase_peaks(passage, samples) if continuous else sampled_peaks(headings[h], samples)
        numbers = [n for peak, sign in zip(peaks, (1, 1, -1, -1), strict=True) for n in (sign * peak.value, peak.phase)]
        solved = wave_at(site, sea, headings[h])
        row = HeadingResult(headings[h], *numbers, passage.blockage, _describe(solved))  # type: ignore[call-arg, arg-type]
        decks = {strike.deck.name: _on_deck(strike) for strike in passage.strikes}
        row = replace(row, deck_force=peak_deck_force(passage.strikes), decks=decks)
        advice = deck_warnings(passage, loaded.model.checks.deck_underside, phases)
        advice += sea_warnings(passage.immersion, loaded.model.seas.values())
        return peaks, row, [*(solved.warnings if solved else ()), *advice]

    peaks, rows, warnings = zip(*in_parallel(study, range(len(headings))), strict=True)

    swept = list(map(list, zip(*peaks, strict=True)))

    @cache
    def peaks_at(heading: float) -> list[Peak]:
        passage = loaded.passage(name, heading)  # shear and overturning mostly climb by the same headings
        if continuous:
            return phase_peaks(passage, wanted=(SHEAR, OVERTURNING))
        return sampled_peaks(heading, Samples(phases, wave_totals(passage, phases)))

    def refined(measure: int) -> Peak:
        return refine_heading(lambda heading: peaks_at(heading)[measure], swept[measure])

    solved = highest(swept[SHEAR]), highest(swept[OVERTURNING])
    shear, overturning = map(refined, (SHEAR, OVERTURNING)) if sweep_of(sea) else solved
    wave = _describe(wave_at(site, sea, shear.heading))
    result = SeaResult(wave, rows, Critical(shear, overturning), lozano_heading(loaded.layout))
    missed = max(
        (1 - old.value / new.value for old, new in zip(solved, (shear, overturning), strict=True) if new.value > 0),
        default=0.0,
    )
    coarse = _coarseness(len(headings) if sweep_of(sea) else None, missed, continuous, len(phases))
    return result, _one_of_each(rows, warnings) + coarse


def _on_deck(strike: Strike) -> DeckResult:
    height, velocity, force = (float(one[0]) for one in wetting(strike, np.array([strike.crest_phase])))
    elevation = strike.deck.underside + height / 2
    return DeckResult(force, elevation, height, strike.width, strike.cd, velocity, strike.crest_phase)


def _describe(solved: SolvedWave | None) -> WaveResult | None:
    if solved is None:
        return None
    wave = solved.wave
    return WaveResult(wave.theory, solved.reason, wave.stretching, wave.height, wave.length, wave.crest, wave.period)


def _one_of_each(rows: tuple[HeadingResult, ...], warnings: tuple[list[str], ...]) -> list[str]:
    """Warnings that differ between headings only in their numbers are given once, for the steepest wave."""
    steepness = [row.wave.height / row.wave.length if row.wave else 0.0 for row in rows]
    kinds: dict[str, str] = {}
    for h in np.argsort(steepness, kind="stable")[::-1]:
        for warning in warnings[h]:
            kinds.setdefault("".join(filter(str.isalpha, warning))[:24], warning)
    return list(kinds.values())


def _coarseness(swept_headings: int | None, missed: float, continuous: bool, phases: int) -> list[str]:
    found = []
    if swept_headings is not None and swept_headings < 8:
        found.append(f"only {swept_headings} headings are swept, so member forces may peak between them; use 8 or more")
    elif missed > 0.02:
        found.append(
            f"member forces are found only at the swept headings, whose loads are {100 * missed:.0f} % "
            "under those at the critical heading; use a smaller step"
        )
    if continuous and phases < 18:
        found.append(f"only {phases} phases are solved, so member forces may peak between them; use 18 or more")
    return found

"""The transfer functions of some welds of a finished assessment, for plots."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from jacket.analysis.fatigue.damage import HIGHEST_WAVE, frequencies, stress_ranges, wave_of_steepness
from jacket.analysis.fatigue.procedure import STEEPNESS
from jacket.analysis.fatigue.results import Fatigue
from jacket.analysis.fatigue.stressed import stressed_frame
from jacket.analysis.fatigue.welds.assessed import find_welds
from jacket.arrays import Floats
from jacket.dynamics.linear_piles import on_linear_piles
from jacket.statics.loaded_frame import analysing


def transfer_functions(found: Fatigue, lives: Sequence[int], headings: Sequence[float]) -> tuple[Floats, Floats]:
    """Periods, and the stress range over the wave's height (lives, headings, periods) in Pa/m, as for spectra.

    `lives` are places in `found.lives`. The stress is that at each weld's worst hot spot, with its thickness effect.
    """
    breakdown, steepness = found._breakdown, found.settings.get("steepness", STEEPNESS)
    assert breakdown is not None
    spots, place = np.unique(breakdown.spot[list(lives)], return_inverse=True)
    with analysing(found.model):
        loaded = on_linear_piles(found.model)
        welds = find_welds(loaded, *breakdown.welds)
        few = replace(welds, spots=lambda _: welds.spots(spots))
        stressed = stressed_frame(loaded, few, found.dynamic, found.settings.get("damping"))
        periods = 2 * np.pi / frequencies(breakdown.states[:, 1].tolist(), stressed.modal)[::-1]
        highest = breakdown.states[:, 0].max() * (1.0 if found.method == "deterministic" else HIGHEST_WAVE)
        waves = [wave_of_steepness(stressed.site, period, steepness, highest) for period in periods.tolist()]
        ranges = [stress_ranges(stressed, wave, headings, 24) / wave.height for wave in waves]
    return periods, np.array(ranges).T[place]

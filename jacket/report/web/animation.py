"""The one case that the page sets in motion: the frame's response as the wave passes at one heading."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from jacket.analysis.design.results import Design
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.loads.water import Water
from jacket.model.model import design_cases
from jacket.report.tables.numbers import degrees
from jacket.report.web.envelopes import by_case
from jacket.statics.loaded_frame import (
    picture_at,
    response_at,
    set_moving,
)
from jacket.statics.pile_heads import NoEquilibrium
from jacket.statics.response import Response

PHASE_COUNTS = (36, 24, 18, 12, 8)  # each divides the usual 72, so the phases are among those solved
MOST_VALUES = 3_000_000  # section forces on the page, which set its size


@dataclass(frozen=True, eq=False)
class Animation:
    case: str
    heading: float | None
    phases: Floats  # a single one if nothing moves
    start: int  # which of them has the greatest horizontal load, or is the one that the case holds
    response: Response
    water: Water | None

    @property
    def position(self) -> str:
        if self.heading is None:
            return f"case {self.case}"
        return f"case {self.case}, heading {degrees(self.heading)}°, phase {degrees(self.phases[self.start])}°"


def animate_governing_case(results: Results, design: Design | None) -> Animation | None:
    if not design_cases(results.model):
        return None
    loaded, name = loaded_frame_of(results), _shown_case(results, design)
    case, at, still = loaded.cases[name], results.cases[name].balance, np.zeros(1)
    if at.heading is None or at.phase is None:
        return Animation(name, None, still, 0, picture_at(loaded, case, 0.0, still), None)
    water = loaded.passage(next(iter(case.seas or case.frozen)), at.heading).immersion.probes.water
    if water.wave and not case.earthquakes:
        count = next((n for n in PHASE_COUNTS if 6 * n * len(loaded.responder.cuts.owner) <= MOST_VALUES), 6)
        phases = at.phase + np.arange(count) * 360 / count
        phases[1:] %= 360
        order = np.argsort((phases + 180) % 360)  # the crest passes the origin half way along the slider
        with suppress(NoEquilibrium):  # the piles may not carry a position that the case itself never takes
            response = response_at(loaded, set_moving(case), at.heading, phases[order])
            return Animation(name, at.heading, phases[order], int(order.argmin()), response, water)
    held = still + at.phase
    return Animation(name, at.heading, held, 0, picture_at(loaded, case, at.heading, held), water)


def _shown_case(results: Results, design: Design | None) -> str:
    """Of the design cases with a wave, or else of all, the one with the highest utilisation and then stress."""
    model, loaded = results.model, loaded_frame_of(results)
    stress = dict(zip(design_cases(model), by_case(results, "stress").max(axis=1, initial=0.0), strict=True))
    usage = dict.fromkeys(stress, 0.0)
    for checks in (design.members, design.joints, design.piles) if design else ():
        for check in checks.values():
            usage[check.case] = max(usage.get(check.case, 0.0), check.utilisation)

    def rank(name: str) -> tuple[bool, float, float]:
        case, placed = loaded.cases[name], results.cases[name].balance.heading is not None
        return placed and any(model.seas[sea].wave for sea in case.seas or case.frozen), usage[name], stress[name]

    return max(stress, key=rank)

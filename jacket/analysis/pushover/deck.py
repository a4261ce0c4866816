"""What a pushover's waves do to the deck, and what of that is missing."""

import numpy as np

from jacket.analysis.pushover.loading import pushover_cases
from jacket.analysis.pushover.results import ReserveStrength
from jacket.errors import said_once
from jacket.loads.deck_advice import deck_warnings
from jacket.model.pushover import Pushover
from jacket.statics.loaded_frame import LoadedFrame


def deck_doubts(loaded: LoadedFrame, settings: Pushover, result: ReserveStrength) -> list[str]:
    """For each sea that is held or pushed, where it stands."""
    hold, push = pushover_cases(loaded, settings)
    places = [(sea, *loaded.position(sea), False) for sea in (*hold.frozen, *push.frozen)]
    swept = len(push.phases) > 1
    places += [(sea, one.heading or 0.0, one.phase or 0.0, swept) for sea in push.seas for one in result.headings]
    found = []
    for sea, heading, phase, anywhere in places:
        phases = np.arange(360.0) if anywhere else np.array([phase])  # the worst of all phases misses nothing
        advice = deck_warnings(loaded.passage(sea, heading), loaded.model.checks.deck_underside, phases)
        found += [(sea, f"sea {sea}: {one}") for one in advice]
    return said_once(found)

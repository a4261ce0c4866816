"""Warnings about a wave that reaches the deck: what of its load is missing."""

from itertools import combinations

import numpy as np

from jacket.arrays import Floats
from jacket.geometry.layout import Layout
from jacket.geometry.silhouettes import ON_FACE, Deck, deck_underside
from jacket.loads.wave_in_deck import crest_level, deck_force, peak_deck_force
from jacket.loads.waves import Passage
from jacket.model.units import LENGTH, label, scale

CAUGHT = 0.98  # of the peak force, which the phases that are solved should hold


def _length(layout: Layout, value: float) -> str:
    return f"{value / scale(layout.units, LENGTH):.3g} {label(layout.units, LENGTH)}"


def deck_warnings(passage: Passage, stated_underside: float | None, phases: Floats) -> list[str]:
    """Of a regular wave that is solved at those phases."""
    layout, water, found = passage.immersion.exposure.layout, passage.immersion.probes.water, []
    underside, crest = deck_underside(layout, stated_underside), crest_level(water)
    if water.wave and underside is not None and crest > underside and not passage.strikes:
        mend = "no silhouette reaches down to it" if layout.silhouettes else "give the deck's outline in [silhouettes]"
        found.append(
            f"the wave-in-deck load is missing: the crest is {_length(layout, crest - underside)} above the deck's "
            f"underside; {mend}"
        )
    if water.wave and underside is None:
        found += _over_the_top(layout, water.level, crest)
    if not passage.strikes:
        return found
    found.append("the wave is in the deck; the silhouette method gives its horizontal load, and no uplift")
    if np.abs(deck_force(passage.strikes, phases)).max() < CAUGHT * abs(peak_deck_force(passage.strikes)):
        found.append(
            "the phases that are solved miss the peak of the wave-in-deck load, which comes at "
            f"{passage.strikes[0].crest_phase:.0f} degrees at heading {passage.heading:g}; add phases"
        )
    decks = [strike.deck for strike in passage.strikes]
    if drowned := [deck.name for deck in decks if deck.underside < water.level]:
        found.append(f"silhouette {drowned[0]} reaches under still water; its underside and top are elevations")
    if twice := [(a.name, b.name) for a, b in combinations(decks, 2) if _overlap(a, b)]:
        found.append(f"silhouettes overlap, and each takes its whole load: {' and '.join(twice[0])}")
    return found


def _over_the_top(layout: Layout, level: float, crest: float) -> list[str]:
    """With no underside known, a frame that stands out of the water may carry a deck on its highest joint."""
    top = layout.xyz[:, 2].max()
    if not level + ON_FACE < top < crest:
        return []
    return [
        f"the crest is {_length(layout, crest - top)} above the highest joint; if a deck stands there, the "
        "wave-in-deck load is missing, so give its outline in [silhouettes] or its deck_underside in [checks]"
    ]


def _overlap(a: Deck, b: Deck) -> bool:
    """Two convex prisms are apart if a face of one has all of the other outside it."""
    if min(a.top, b.top) - max(a.underside, b.underside) < ON_FACE:
        return False
    for one, other in ((a, b), (b, a)):
        normals, offsets = one.faces()
        if ((other.corners @ normals[:-2, :2].T).min(axis=0) > offsets[:-2] - 2 * ON_FACE).any():
            return False
    return True


def irregular_deck_warnings(layout: Layout, stated_underside: float | None, crest: float) -> list[str]:
    """`crest` is the highest elevation that the surface reached."""
    levels = [deck_underside(layout, stated_underside), *(one.underside for one in layout.silhouettes.values())]
    underside = min((level for level in levels if level is not None), default=np.inf)
    if crest <= underside:
        return []
    return [
        f"the wave-in-deck load is missing: a crest rises {_length(layout, crest - underside)} above the deck's "
        "underside, and only a regular wave loads the deck's [silhouettes]"
    ]

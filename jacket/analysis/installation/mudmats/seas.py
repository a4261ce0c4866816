"""The installation sea on the footing: its least safety factors, and the highest wave that meets them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.installation.footprint import outline
from jacket.analysis.installation.mudmats import stability
from jacket.analysis.installation.mudmats.results import Safety
from jacket.analysis.installation.mudmats.stability import Action, Footing
from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.loads.water import still_water
from jacket.model.environment import Sea, headings_of, phases_of
from jacket.model.model import Model
from jacket.sea.theory import highest_wave
from jacket.statics.loaded_frame import apply_loads
from jacket.statics.response import Response
from jacket.statics.structure import Structure
from jacket.statics.sweep import Block, sweep

STEEPEST = 0.9  # of the breaking height; above it a wave may slam
WITHIN = 0.02  # m, to which the highest wave is found


@dataclass(frozen=True, eq=False)
class Seated:
    """The jacket on its mats, ready for any sea."""

    model: Model
    structure: Structure
    footing: Footing
    heavy: Action
    light: Action
    required: Mapping[str, float]  # "bearing", "sliding" and "overturning"


class Weathered(NamedTuple):
    sea: Action
    heavy: Floats  # the reactions (positions, mats) under the greatest weight
    light: Floats
    safety: dict[str, Safety]  # the least of each kind that has a load against it


def action_of(response: Response) -> Action:
    return Action(response.reactions[:, 2].T, response.applied.T)


def sea_action(seated: Seated, sea: Sea) -> Action:
    def gather(block: Block, known: dict[int, Action] | None) -> dict[int, Action]:
        return (known or {}) | {block.first_index: action_of(block.response)}

    stuck = replace(apply_loads(replace(seated.model, seas={"sea": sea}), seated.structure), gaps=None)
    blocks = sweep(stuck, ["sea"], gather, lambda old, new: old | new)["sea"]
    return Action(*map(np.vstack, zip(*(blocks[first] for first in sorted(blocks)), strict=True)))


def weather(seated: Seated, sea: Sea) -> Weathered:
    """Bearing takes the greatest weight; sliding and overturning take the least."""
    footing, action, names = seated.footing, sea_action(seated, sea), seated.footing.mats.names
    heavy, light = (stability.reactions(footing, weight, action) for weight in (seated.heavy, seated.light))
    corners, shear = [names[i] for i in outline(footing.mats.xyz[:, :2])], action.totals[:, :2]
    edges = [f"{a} to {b}" for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)]
    found: dict[str, tuple[Floats, list]] = {}
    if footing.soil:
        found["bearing"] = stability.bearing(footing, heavy, shear), names
        found["sliding"] = stability.sliding(footing, light, shear)[:, None], [None]
    found["overturning"] = stability.overturning(footing, seated.light, action), edges
    safety, headings, phases = {}, headings_of(sea), phases_of(sea)
    for kind, (values, parts) in found.items():
        position, part = divmod(int(values.argmin()), len(parts))
        if np.isfinite(least := float(values.min())):
            heading, phase = divmod(position, len(phases))
            safety[kind] = Safety(least, seated.required[kind], headings[heading], phases[phase], parts[part])
    return Weathered(action, heavy, light, safety)


def highest_passing(seated: Seated, sea: Sea, known: Weathered) -> tuple[float, str]:
    """The height and what limits it, at the sea's period and with its current and wind.

    It is bisected at the headings that govern so far. All are then swept, and any that fails joins them.
    """
    site, wave = seated.model.site, sea.wave
    assert site is not None
    assert wave is not None

    def failures(height: float, headings: tuple[float, ...]) -> dict[str, float | None]:
        try:
            found = weather(seated, replace(sea, wave=replace(wave, height=height), headings=headings)).safety
        except InputError:  # against a current it breaks sooner, and a theory may have no such wave
            return {"breaking": None}
        worst_first = sorted(found.items(), key=lambda item: item[1].value / item[1].required)
        return {kind: one.heading for kind, one in worst_first if one.value < one.required}

    every, watched = headings_of(sea), {one.heading or 0.0 for one in known.safety.values()} or {headings_of(sea)[0]}
    high = STEEPEST * highest_wave(wave.theory, wave.period, still_water(site, sea) - site.mudline, site.gravity)
    limit, low = "breaking", high
    while True:
        if failed := failures(high, tuple(watched)):
            low, limit = 0.0, next(iter(failed))
            while high - low > WITHIN:
                if failed := failures(middle := (low + high) / 2, tuple(watched)):
                    high, limit = middle, next(iter(failed))
                else:
                    low = middle
        others = tuple(heading for heading in every if heading not in watched)
        if not (low and others and (failed := failures(low, others))):
            return low, limit
        watched |= {heading for heading in failed.values() if heading is not None} or set(others)
        high = low

"""Checks and advice on the platform as a whole: air gap, sway and proportions."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.members.columns import slenderness
from jacket.analysis.design.members.search import MemberData
from jacket.analysis.design.results import AirGap, Sway
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats
from jacket.errors import gathered
from jacket.geometry.silhouettes import deck_underside
from jacket.loads.water import still_water, wave_at
from jacket.statics.structure import deck_joints

MOST_SLENDER, THINNEST, SWAY_RATIO = 120, 60, 200  # usual practice for KL/r, D/t and height over sway


class WorstSway(NamedTuple):
    value: Floats  # by joint


def worst_sway(movements: Floats) -> WorstSway:
    return WorstSway(np.hypot(movements[:, 0], movements[:, 1]).max(axis=1))


def air_gap(results: Results) -> AirGap | None:
    """Over the highest crest of any sea and heading, with its tide and surge. None without a deck or a wave."""
    model, layout = results.model, loaded_frame_of(results).layout
    underside = deck_underside(layout, model.checks.deck_underside)
    crests = {}
    for name, sea in model.seas.items():
        if sea.wave and model.site:
            headings = [row.heading for row in results.seas[name].headings]
            headings += [heading for heading, _ in sea.wave.height] if isinstance(sea.wave.height, tuple) else []
            waves = filter(None, (wave_at(model.site, sea, heading) for heading in headings))
            crests[name] = still_water(model.site, sea) + max(solved.wave.crest for solved in waves)
    if underside is None or not crests:
        return None
    highest = max(crests, key=crests.__getitem__)
    gap, loaded = underside - crests[highest], any(row.decks for row in results.seas[highest].headings)
    return AirGap(gap, model.checks.air_gap, highest, gap >= model.checks.air_gap, loaded)


def deck_notes(results: Results) -> Notes:
    struck = {name for sea in results.seas.values() for row in sea.headings for name in row.decks}
    if not struck:
        return Notes((), (), ())
    scope = "The wave in the deck loads it horizontally: uplift, and local loads on plating and beams, are not checked."
    rule = "Wave in deck: Cd is taken as straight in the heading, and API's method is from an indirect source"
    if any(results.model.silhouettes[name].equipment for name in struck):
        rule += "; so is the table of Cd by equipment, which a silhouette's own cd replaces"
    return Notes((scope,), (f"{rule}.",), ())


def deck_sway(results: Results, worst: Mapping[str, WorstSway]) -> Sway:
    model, layout = results.model, loaded_frame_of(results).layout
    joints, sways = deck_joints(loaded_frame_of(results).responder.structure), []
    for name, found in worst.items():
        size = found.value[joints]
        sways.append((float(size.max()), list(layout.joint_index)[joints[size.argmax()]], name))
    value, joint, case = max(sways, key=lambda sway: sway[0])
    limit = model.checks.sway_limit
    return Sway(value, limit, joint, case, None if limit is None else value <= limit)


def advice(data: MemberData, sway: Sway, in_a_sea: bool) -> list[str]:
    layout, member = data.basis.layout, data.basis.cuts.stations.member
    names, found = np.array(layout.member_names), list[str]()

    tube, checked = data.tubes.section, data.kind >= 0
    thinness = (tube.D / np.maximum(tube.t, 1e-9))[:, 0] * checked * data.basis.cuts.round
    for what, values, most, why in (
        ("KL/r", slenderness(data.columns) * checked, MOST_SLENDER, "so slender a member may vibrate in the flow"),
        ("D/t", thinness, THINNEST, "so thin a wall buckles locally and dents easily"),
    ):
        if (values > most * (1 + 1e-9)).any():
            worst_first = member[np.argsort(-values)[: (values > most * (1 + 1e-9)).sum()]]
            found.append(
                gathered(f"{what} is above {most}, up to {values.max():.0f}; {why}", names[worst_first].tolist())
            )
    height = np.ptp(layout.xyz[:, 2])
    if sway.limit is None and in_a_sea and sway.value * SWAY_RATIO > height > 0:
        found.append(f"the deck sways by 1/{height / sway.value:.0f} of the height, more than the usual 1/{SWAY_RATIO}")
    return found

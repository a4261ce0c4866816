"""Runs of sealed members that flood as one."""

from collections.abc import Mapping

import networkx as nx
import numpy as np

from jacket.analysis.installation.afloat.ballast import Ballast
from jacket.analysis.installation.afloat.hull import Hull, bore_of, segments_named, submerged
from jacket.analysis.installation.bare_frame import Bare
from jacket.errors import InputError


def compartments_of(bare: Bare, hull: Hull, given: Mapping[str, tuple[str, ...]]) -> dict[str, Ballast]:
    """Each is open to the sea."""
    found = {}
    for name, words in given.items():
        bore = bore_of(bare, hull, segments_named(bare, words, "compartments", name))
        if not len(bore.segment):
            raise InputError("none of its members is both hollow and sealed", "compartments", name)
        found[name] = Ballast(bore, submerged(bore)[0], "open")
    return found


def usual_compartments(bare: Bare, hull: Hull) -> dict[str, Ballast]:
    """Each leg, each run of the stage's own members (its tanks), and the largest other member.

    Each takes the name of its first member.
    """
    layout, members, owner = bare.layout, bare.model.members, bare.layout.segments.member
    inside = bore_of(bare, hull, np.ones(len(owner), dtype=bool))
    volume = np.bincount(owner[inside.segment], inside.tubes.length * (inside.tubes.radius**2).mean(axis=1))
    sealed = {layout.member_names[i]: volume[i] for i in np.flatnonzero(volume)}
    tanks = [name for name in sealed if name not in bare.whole.members]
    legs = [name for name in sealed if members[name].role == "leg" and name not in tanks]
    runs = [
        [name for name in kind if members[name].joints[0] in joints]
        for kind in (legs, tanks)
        for joints in nx.connected_components(nx.Graph([members[name].joints for name in kind]))
    ]
    if others := [name for name in sealed if name not in {*legs, *tanks}]:
        runs.append([max(others, key=lambda name: np.float32(sealed[name]))])
    bores = {run[0]: bore_of(bare, hull, np.isin(layout.member_names, run)[owner]) for run in runs}
    return {name: Ballast(bore, submerged(bore)[0], "open") for name, bore in bores.items()}


def members_in(compartment: Ballast) -> tuple[str, ...]:
    layout = compartment.bore.layout
    return tuple(layout.member_names[i] for i in np.unique(layout.segments.member[compartment.bore.segment]))

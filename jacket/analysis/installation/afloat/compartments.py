"""Runs of sealed members that flood as one."""

from collections.abc import Mapping

import networkx as nx
import numpy as np

from jacket.analysis.installation.afloat.ballast import Ballast
from jacket.analysis.installation.afloat.hull import Hull, bore_of, segments_named, submerged
from jacket.analysis.installation.bare_frame import Bare
from jacket.errors import InputError

STEEP, STRAIGHT = np.cos(np.radians([20, 10]))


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
    if not legs:
        runs = [*_steep_runs(bare, [name for name in sealed if name not in tanks]), *runs]
    if others := [name for name in sealed if not any(name in run for run in runs)]:
        runs.append([max(others, key=lambda name: np.float32(sealed[name]))])
    bores = {run[0]: bore_of(bare, hull, np.isin(layout.member_names, run)[owner]) for run in runs}
    return {name: Ballast(bore, submerged(bore)[0], "open") for name, bore in bores.items()}


def _steep_runs(bare: Bare, names: list[str]) -> list[list[str]]:
    """The legs of a model that gives no roles: its straight, steep runs that are at least half as long as any."""
    layout = bare.layout
    index = np.array([layout.member_index[name] for name in names], dtype=int)
    index = index[np.abs(layout.axes[index, 0, 2]) > STEEP]
    axis, ends = layout.axes[index, 0], layout.ends[index]
    joined = (ends[:, None, :, None] == ends[None, :, None, :]).any(axis=(2, 3)) & (np.abs(axis @ axis.T) > STRAIGHT)
    runs = [index[sorted(run)] for run in nx.connected_components(nx.from_numpy_array(joined))]
    longest = max((layout.length[run].sum() for run in runs), default=0.0)
    return [[layout.member_names[i] for i in run] for run in runs if layout.length[run].sum() >= longest / 2]


def members_in(compartment: Ballast) -> tuple[str, ...]:
    layout = compartment.bore.layout
    return tuple(layout.member_names[i] for i in np.unique(layout.segments.member[compartment.bore.segment]))

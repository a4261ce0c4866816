"""A sea on the whole structure: its member loads and their totals at any heading and phase."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from jacket.arrays import GAUSS_WEIGHTS, Floats, Ints
from jacket.geometry.layout import Layout
from jacket.geometry.silhouettes import Deck, place_decks, within_decks
from jacket.loads.blockage import blockage_rule
from jacket.loads.exposure import ON_BOUNDARY, Exposure, displaced_areas, expose
from jacket.loads.flow import Complexes, Flow, Probes, at_phases, flow_at, line_loads, place_probes, turns, unit_vector
from jacket.loads.loadset import JointLoads, LoadSet, StripLoads, resultant
from jacket.loads.strips import Strips, cut_at_surface, wet_strips
from jacket.loads.water import Water, wave_at
from jacket.loads.wave_in_deck import Strike, deck_loads, strikes
from jacket.loads.wind import wind_at_points, wind_loads
from jacket.model.environment import Sea, headings_of, towards
from jacket.sea.wave import RegularWave


@dataclass(frozen=True, eq=False)
class Immersion:
    """The structure in one wave, ready for any heading."""

    exposure: Exposure
    strips: Strips
    member: Ints  # of each strip
    probes: Probes
    splash: Floats  # (3, strips, 3): the start, middle and end of the strips that the surface passes
    to_totals: Floats  # (6, directions x points)
    points: tuple[Ints, Floats]  # the segment and the position of each probe
    decks: tuple[Deck, ...] = ()  # whose members have no strips


@dataclass(frozen=True, eq=False)
class Passage:
    """The wave passing at one heading, ready for any phase."""

    heading: float
    blockage: float
    immersion: Immersion
    flow: Flow
    submergence: Complexes
    strikes: tuple[Strike, ...] = ()  # on the decks that it reaches


def sea_loads(layout: Layout, sea: Sea) -> Callable[[float], Passage]:
    """The sea on the structure, as a function of the heading."""
    site = layout.site
    assert site is not None  # the model has checked
    exposure, decks = expose(layout, sea.overrides), place_decks(layout)

    def wave(heading: float) -> RegularWave | None:
        solved = wave_at(site, sea, heading)
        return solved.wave if solved else None

    @lru_cache(maxsize=2)
    def immersion_in(wave: RegularWave | None) -> Immersion:
        return immerse(exposure, Water(site, sea, wave), decks)

    blockage_at = blockage_rule(exposure, Water(site, sea, wave(headings_of(sea)[0])))

    def passage(heading: float) -> Passage:
        immersion, blockage = immersion_in(wave(heading)), blockage_at(towards(sea.current, heading))
        submergence = _submergence(immersion.probes.water, immersion.splash, heading)
        struck = strikes(layout, decks, immersion.probes.water, heading, blockage)
        return Passage(heading, blockage, immersion, flow_at(immersion.probes, heading, blockage), submergence, struck)

    return passage


def immerse(exposure: Exposure, water: Water, decks: tuple[Deck, ...] = ()) -> Immersion:
    layout = exposure.layout
    strips = wet_strips(exposure, water, decks)
    member = layout.segments.member[strips.segment]
    points = layout.strip_points(strips.segment, strips.start, strips.end)
    probes = place_probes(exposure, water, *points)
    rest = slice(strips.always_wet, None)
    marks = (strips.start, (strips.start + strips.end) / 2, strips.end)
    splash = np.array([layout.points(member[rest], mark[rest]) for mark in marks])
    force = probes.axes * np.outer(strips.end - strips.start, GAUSS_WEIGHTS).reshape(-1, 1)
    to_totals = np.concatenate([force, np.cross(probes.xyz - layout.origin, force)], axis=2).reshape(-1, 6).T
    return Immersion(exposure, strips, member, probes, splash, np.ascontiguousarray(to_totals), points, decks)


def _wetting(exposure: Exposure, probes: Probes, heading: float, segment: Ints, position: Floats) -> Floats:
    """What else a point gains by being wet, (directions, points): buoyancy, and shelter from the wind.

    The static loads hold both up to still water, so only the difference from that is to be added.
    """
    water, sea = probes.water, probes.water.sea
    gain = np.zeros(probes.axes.shape[:2])
    if sea.surface_buoyancy:
        outer, grown, _ = displaced_areas(exposure, segment, position)
        lift = sea.surface_buoyancy * water.site.water_density * water.site.gravity * (outer + grown)
        gain += lift * probes.axes[:, :, 2]
    if sea.wind and sea.wind.members:
        level = water.level if sea.wind.still_water is None else sea.wind.still_water
        blown = wind_at_points(exposure, sea.wind, unit_vector(towards(sea.wind, heading)), level, segment, position)
        gain[:2] -= blown * (probes.xyz[:, 2] > water.level)
    return gain


def _submergence(water: Water, xyz: Floats, heading: float) -> Complexes:
    """The harmonics of the surface's height over some points."""
    amplitudes = turns(water, xyz.reshape(-1, 3), heading, len(water.surface)) * water.surface
    amplitudes[:, 0] += water.level - xyz[..., 2].ravel()
    return amplitudes.reshape(*xyz.shape[:-1], len(water.surface))


def strip_loads(passage: Passage, phases: Floats, morison_only: bool = False) -> Floats:
    """Load per length at the strips' Gauss points, (directions x points, phases), cut at the surface."""
    loads = line_loads(passage.flow, phases)
    strips, probes = passage.immersion.strips, passage.immersion.probes
    gain = None
    if (probes.water.sea.surface_buoyancy or probes.water.sea.wind) and not morison_only:
        gain = _wetting(passage.immersion.exposure, probes, passage.heading, *passage.immersion.points)[:, :, None]
        loads += gain
    by_strip = loads.reshape(len(loads), len(strips.segment), 4, len(phases))
    cut_at_surface(by_strip[:, strips.always_wet :], at_phases(passage.submergence, phases))
    if gain is not None:
        loads -= gain * _still_wet(probes.water, probes.xyz)[:, None]
    return loads.reshape(-1, len(phases))


def _still_wet(water: Water, xyz: Floats) -> Floats:
    """1 under still water, and a half in its surface."""
    return np.clip(0.5 + (water.level - xyz[:, 2]) / (2 * ON_BOUNDARY), 0.0, 1.0)


def wave_totals(passage: Passage, phases: Floats) -> Floats:
    """Six totals of wave and current about the mudline point under the origin, for each phase."""
    return passage.immersion.to_totals @ strip_loads(passage, phases, morison_only=True) + _on_decks(passage, phases)


def splash_totals(passage: Passage, phases: Floats) -> Floats:
    """The part of `wave_totals` from above the trough. It holds all the steps, and the rest is smooth in phase."""
    first = 4 * passage.immersion.strips.always_wet
    loads = line_loads(passage.flow, phases, first)
    cut_at_surface(loads.reshape(len(loads), -1, 4, len(phases)), at_phases(passage.submergence, phases))
    to_totals = passage.immersion.to_totals.reshape(6, len(loads), -1)[:, :, first:]
    return (to_totals.swapaxes(0, 1) @ loads).sum(axis=0) + _on_decks(passage, phases)


def _on_decks(passage: Passage, phases: Floats) -> Floats | float:
    if not passage.strikes:
        return 0.0
    layout, (joint, value) = passage.immersion.exposure.layout, deck_loads(passage.strikes, phases)
    return resultant(value, layout.xyz[joint], layout.origin)


def sea_wind(passage: Passage) -> LoadSet:
    water = passage.immersion.probes.water
    if water.sea.wind is None:
        return LoadSet()
    return wind_loads(passage.immersion.exposure, water.sea.wind, towards(water.sea.wind, passage.heading), water.level)


def frozen_loads(passage: Passage, phase: float) -> LoadSet:
    """The water at one instant, as a static load."""
    immersion, directions = passage.immersion, passage.immersion.probes.directions
    value = np.zeros((6, len(immersion.member), 4))
    value[list(directions)] = strip_loads(passage, np.array([phase])).reshape(len(directions), -1, 4)
    strips = StripLoads(immersion.member, immersion.strips.start, immersion.strips.end, value.transpose(1, 2, 0))
    joint, on_decks = deck_loads(passage.strikes, np.array([phase]))
    return LoadSet(joints=JointLoads(joint, on_decks[..., 0]), strips=strips)


def loads_at_points(passage: Passage, phase: float, segment: Ints, position: Floats) -> Floats:
    """Load per length in local axes, (2, 3, points): Morison's, straight from the flow at each point; and the rest."""
    exposure, water, phases = passage.immersion.exposure, passage.immersion.probes.water, np.array([phase])
    xyz = exposure.layout.points(exposure.layout.segments.member[segment], position)
    wet = at_phases(_submergence(water, xyz, passage.heading), phases)[:, 0] >= -ON_BOUNDARY
    from_end = np.minimum(position, exposure.layout.length[exposure.layout.segments.member[segment]] - position)
    exposed = from_end >= exposure.choose("sheltered_ends", segment, -1.0)[0]
    exposed &= (xyz[:, 2] >= water.site.mudline - ON_BOUNDARY) & (wet | (xyz[:, 2] <= water.level))
    exposed &= ~within_decks(passage.immersion.decks, xyz)
    probes, wet = place_probes(exposure, water, segment[exposed], position[exposed]), wet[exposed]
    found = line_loads(flow_at(probes, passage.heading, passage.blockage), phases)[:, :, 0] * wet
    gain = _wetting(exposure, probes, passage.heading, segment[exposed], position[exposed])
    loads = np.zeros((2, 3, len(position)))
    rest = gain * (wet - _still_wet(water, probes.xyz))
    loads[np.ix_((0, 1), probes.directions, np.flatnonzero(exposed).tolist())] = found, rest
    return loads

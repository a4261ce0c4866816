"""The greatest speed of current, wave and wind normal to each span."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import within
from jacket.geometry.free_spans import FreeSpans, span_tips
from jacket.loads.exposure import ON_BOUNDARY
from jacket.loads.slam import water_velocity
from jacket.loads.water import Water, still_water, wave_at
from jacket.loads.wind import wind_speed
from jacket.model.environment import headings_of, towards
from jacket.model.model import Model
from jacket.model.wind import Wind
from jacket.parallel.progress import stepper

ALONG = np.linspace(0, 1, 9)  # where a span is sampled
THETA = np.radians(np.arange(0, 360, 10.0))
LEVELS = 160  # at which the flow is tabulated, closest near the surface


class Speeds(NamedTuple):
    """Of one sea or wind, by span."""

    source: str
    speed: Floats
    period: float = np.inf
    density: float = 0.0


class Lines(NamedTuple):
    """Spans as the flow sees them. Many are alike, so `which` gives each span its line."""

    low: Floats
    high: Floats
    axis: Floats
    which: Ints


def lines_of(spans: FreeSpans, up: Floats | None = None) -> Lines:
    tips = span_tips(spans)
    z = np.sort(tips[:, :, 2] if up is None else tips @ up, axis=1)
    axis = tips[:, 1] - tips[:, 0]
    axis /= np.maximum(np.linalg.norm(axis, axis=1, keepdims=True), 1e-30)
    rows, which = np.unique(np.column_stack([z, axis]).round(9), axis=0, return_inverse=True)
    return Lines(rows[:, 0], rows[:, 1], rows[:, 2:], which.ravel())


def waters(model: Model, waves: bool) -> list[tuple[str, float, Water]]:
    """Each sea at each heading: with its wave, or its current alone. Those that repeat another are left out."""
    found: dict[tuple, tuple[str, float, Water]] = {}
    for name, sea in model.seas.items():
        assert model.site is not None
        for heading in headings_of(sea) if (sea.wave if waves else sea.current) else ():
            with within("seas", name):
                solved = wave_at(model.site, sea, heading) if waves else None
            water = Water(model.site, sea, solved.wave if solved else None)
            key = water.wave, sea.current, water.level, sea.kinematics_factor, heading % 360
            found.setdefault(key, (name, heading, water))
    return list(found.values())


def crest_of(water: Water) -> float:
    return water.level + (water.wave.crest if water.wave else 0.0)


def water_speeds(lines: Lines, seas: list[tuple[str, float, Water]]) -> Iterator[Speeds]:
    done = stepper("headings", len(seas))
    for name, heading, water in seas:
        bed, top = water.site.mudline, crest_of(water)
        wet = np.flatnonzero((lines.low <= top + ON_BOUNDARY) & (lines.high >= bed - ON_BOUNDARY))
        low, high = (np.clip(z[wet], bed, top) for z in (lines.low, lines.high))
        theta = THETA if water.wave else THETA[:1]
        knots = [level for level, _ in water.sea.current.profile] if water.sea.current else []
        grid = np.unique(np.clip([*(top - (top - bed) * np.linspace(0, 1, LEVELS) ** 2), *knots], bed, top))
        table = water_velocity(water, heading, theta, grid[:, None] - water.level).astype(np.float32)
        sampled = np.column_stack([low[:, None] + np.outer(high - low, ALONG), *(np.clip(z, low, high) for z in knots)])
        line, z = np.unique(np.arange(len(wet))[:, None] + 1j * sampled).view(float).reshape(-1, 2).T
        line, place = line.astype(int), np.interp(z, grid, np.arange(len(grid)))
        below = np.minimum(place.astype(int), len(grid) - 2)
        flow = table[below] + (place - below).astype(np.float32)[:, None, None] * np.diff(table, axis=0)[below]
        squared = np.vecdot(flow, flow) - np.matvec(flow, lines.axis[wet[line]].astype(np.float32)) ** 2
        if water.wave:
            squared *= z[:, None] <= water.level + water.wave.surface(theta) + 1e-6
        speed = np.zeros(len(lines.low))
        np.maximum.at(speed, wet[line], np.sqrt(np.maximum(squared.max(axis=1), 0.0)))
        period = water.sea.wave.period if water.wave and water.sea.wave else np.inf
        done()
        yield Speeds(name, speed[lines.which], period, water.site.water_density)


def winds(model: Model) -> list[tuple[str, Wind, list[float], float]]:
    """Those of the seas and of the load cases, each with its headings and the level of the water."""
    level = model.site.still_water if model.site else 0.0
    found = [(name, case.wind, [towards(case.wind, 0.0)], level) for name, case in model.loads.items() if case.wind]
    for name, sea in model.seas.items():
        if sea.wind and model.site:
            headings = [towards(sea.wind, heading) for heading in headings_of(sea)]
            found.append((name, sea.wind, headings, still_water(model.site, sea)))
    return found


def wind_speeds(lines: Lines, name: str, wind: Wind, headings: list[float] | None, level: float) -> Speeds:
    """With no headings, it blows square to every span."""
    z = lines.low[:, None] + np.outer(lines.high - lines.low, ALONG)
    height = z - (level if wind.still_water is None else wind.still_water)
    speed = wind_speed(wind, height) * (height > 0)
    for bottom, top in wind.shielded:
        speed[(z >= bottom - ON_BOUNDARY) & (z <= top + ON_BOUNDARY)] = 0.0
    normal: Floats | float = 1.0
    if headings is not None:
        along = lines.axis[:, :2] @ np.array([np.cos(np.radians(headings)), np.sin(np.radians(headings))])
        normal = np.sqrt(np.maximum(1 - (along**2).min(axis=1), 0.0))
    return Speeds(name, (speed.max(axis=1) * normal)[lines.which], density=wind.air_density)

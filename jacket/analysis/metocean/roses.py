"""Wind and wave roses, with each sector's compass bearing turned into a heading."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.metocean.results import MetoceanResult, require
from jacket.analysis.metocean.sampling import weighting_notes, without_repeats
from jacket.errors import InputError, issue_warnings
from jacket.model.observations import Observations

CLASS_WIDTHS = (0.1, 0.25, 0.5, 1, 2, 2.5, 5, 10, 20)
MOST_CLASSES = 6


@dataclass(frozen=True)
class Sector:
    bearing_from: float  # of its middle, clockwise from north
    heading: float  # towards, anticlockwise from +x
    share: float
    mean: float | None
    max: float | None
    shares: list[float]  # by class


@dataclass(frozen=True, eq=False)
class Rose(MetoceanResult):
    kind: str
    count: int
    calm: float  # the share of zeros, which have no direction
    x_bearing: float
    classes: tuple[float, ...]  # their edges
    sectors: tuple[Sector, ...]


def rose(observations: Observations, sectors: int = 16, *, x_bearing: float | None = None) -> Rose:
    """Shares by sector, in m or m/s. `x_bearing` is the compass bearing of the model's +x axis, in degrees."""
    require("sectors", sectors, 4, 72)
    notes = list(observations.warnings)
    observations = without_repeats(observations, notes, one_each=False)
    notes += weighting_notes(observations.times)
    values = np.array(observations.values, dtype=float)
    if not observations.bearings or not values.any():
        raise InputError("a rose needs directions, and a value above zero")
    if x_bearing is None:
        x_bearing = 90.0
        notes.append("the headings take +x as east and +y as north; otherwise give the bearing of +x (--x-bearing)")
    require("x_bearing", x_bearing, 0, 360, "degrees")
    bearings = np.array(observations.bearings)
    distinct = np.unique(bearings % 360)
    if len(distinct) > 3 and np.ptp(distinct) < 2 * np.pi:
        notes.append("all directions lie within 6.3 degrees; they are not read as radians")
    elif len(distinct) > 3 and (grain := np.diff(distinct).min()) >= 5 and (360 / sectors) % grain > 1e-6:
        notes.append(f"directions in steps of {grain:g}° fill {sectors} sectors unevenly; choose another number")
    sector = np.floor(bearings * sectors / 360 + 0.5).astype(int) % sectors
    width = next(width for width in CLASS_WIDTHS if values.max() < MOST_CLASSES * width)
    edges = width * np.arange(values.max() // width + 2)
    found = []
    for i in range(sectors):
        inside, bearing = values[(sector == i) & (values > 0)], 360 * i / sectors
        mean, most = (float(inside.mean()), float(inside.max())) if len(inside) else (None, None)
        shares = (np.histogram(inside, edges)[0] / len(values)).tolist()
        found.append(Sector(bearing, (x_bearing - bearing - 180) % 360, len(inside) / len(values), mean, most, shares))
    calm, classes = float(np.mean(values == 0)), tuple(edges.tolist())
    return Rose(observations.kind, len(values), calm, x_bearing, classes, tuple(found), warnings=issue_warnings(notes))

"""The statistics of a measured surface."""

import math
from dataclasses import dataclass, field

import numpy as np

from jacket.analysis.metocean.morison_fit import MorisonFit, fit_morison
from jacket.analysis.metocean.results import MetoceanResult, require
from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings
from jacket.model.surface_record import SurfaceRecord
from jacket.sea import statistics

SHARES = {"mean": 1.0, "third": 1 / 3, "tenth": 0.1, "max": 0.0}


@dataclass(frozen=True)
class Highest:
    """Means over a share of the highest waves, and the height that Rayleigh gives for the same Hrms."""

    height: float
    period: float
    rayleigh: float


@dataclass(frozen=True)
class Component:
    """amplitude cos(2π frequency t + phase), with t from the first sample used."""

    frequency: float
    amplitude: float
    phase: float  # degrees


@dataclass(frozen=True)
class Period:
    """The period that a share of the waves exceeds, and Bretschneider's for the same mean period."""

    exceeded: float
    measured: float
    bretschneider: float


@dataclass(frozen=True, eq=False)
class RecordStatistics(MetoceanResult):
    hm0: float
    tp: float
    tm01: float
    tm02: float
    bandwidth: float
    moments: dict[str, float]
    step: float
    duration: float
    mean_level: float
    variance: float
    waves: int
    hrms: float
    highest: dict[str, Highest | None]
    rayleigh_distance: float  # Kolmogorov's
    components: tuple[Component, ...]
    frequency: Floats
    spectrum: Floats
    _level: Floats
    _heights: Floats
    periods: tuple[Period, ...] = ()
    bretschneider_ts: float | None = None  # the significant period, to set beside that of the highest third
    morison: MorisonFit | None = None
    _periods: Floats = field(default_factory=lambda: np.empty(0))  # longest first


def analyse_record(
    record: SurfaceRecord,
    components: int = 4,
    *,
    diameter: float | None = None,
    depth: float | None = None,
    water_density: float = 1025.0,
) -> RecordStatistics:
    """Zero up-crossing and spectral statistics about the mean level, in m, s and Hz.

    If the record holds the force on a pile, its `diameter` and the `depth` give Cd and Cm.
    """
    if len({record.force is None, diameter is None, depth is None}) > 1:
        raise InputError("to find Cd and Cm, give all of the force, the pile's diameter and the depth")
    require("components", components, 0, 1000)
    step, level = record.step, record.elevation - record.elevation.mean()
    heights, periods = statistics.zero_crossings(step, level)
    if len(heights) < 3 or heights.max() < 1e-9:
        raise InputError("the record holds fewer than 3 whole waves; check the column, and take out any tide or drift")
    order = np.argsort(-heights)
    heights, periods, count = heights[order], periods[order], len(heights)
    hrms = float(np.sqrt(np.mean(heights**2)))
    frequency, density = statistics.spectrum(step, level)
    m = {n: statistics.spectral_moment(frequency, density, n) for n in (0, 1, 2, 4)}
    exceeded = np.exp(-((heights / hrms) ** 2))
    distance = float(np.abs(exceeded - (np.arange(count) + 0.5) / count).max() + 0.5 / count)
    peaks = np.transpose(statistics.fourier_peaks(step, level))[:components].tolist()
    tp = float(1 / frequency[1 + density[1:].argmax()])
    fit, notes, mean_period = None, list[str](), float(periods.mean())
    if record.force is not None and diameter is not None and depth is not None:
        fit, notes = fit_morison(step, level, record.force, diameter, depth, water_density)
    return RecordStatistics(
        hm0=4 * math.sqrt(m[0]),
        tp=tp,
        tm01=m[0] / m[1],
        tm02=math.sqrt(m[0] / m[2]),
        bandwidth=statistics.bandwidth(frequency, density),
        moments={f"m{n}": value for n, value in m.items()},
        step=step,
        duration=step * len(level),
        mean_level=float(record.elevation.mean()),
        variance=float(level.var()),
        waves=count,
        hrms=hrms,
        highest={name: _highest(heights, periods, share, hrms) for name, share in SHARES.items()},
        rayleigh_distance=distance,
        components=tuple(Component(f, a, math.degrees(phase) % 360) for f, a, phase in peaks),
        frequency=frequency,
        spectrum=density,
        _level=level,
        _heights=heights,
        periods=tuple(
            Period(p, float(np.quantile(periods, 1 - p)), float(statistics.bretschneider_period(mean_period, p)))
            for p in (0.9, 0.5, 0.1)
        ),
        bretschneider_ts=1.1 * mean_period,
        morison=fit,
        _periods=np.sort(periods)[::-1],
        warnings=issue_warnings([*record.warnings, *_doubts(step, level, periods, tp, distance), *notes]),
    )


def _highest(heights: Floats, periods: Floats, share: float, hrms: float) -> Highest | None:
    if not share:
        return Highest(float(heights[0]), float(periods[0]), hrms * math.sqrt(math.log(len(heights))))
    if not (count := int(len(heights) * share + 1e-9)):
        return None
    rayleigh = hrms * statistics.rayleigh_mean_of_highest(share)
    return Highest(float(heights[:count].mean()), float(periods[:count].mean()), rayleigh)


def _doubts(step: float, level: Floats, periods: Floats, tp: float, distance: float) -> list[str]:
    notes, samples = [], periods.mean() / step
    if len(periods) < 100:
        notes.append(f"the record holds only {len(periods)} waves; steady statistics need about 100")
    if samples < 10:
        notes.append(
            f"with {samples:.1f} samples to a wave, crests and troughs are missed: zero-crossing heights are too low"
        )
    time = np.linspace(-1, 1, len(level))
    if (drift := np.polyval(np.polyfit(time, level, 3), time).var() / level.var()) > 0.03:
        notes.append(f"a tide or drift makes up {drift:.0%} of the variance and distorts every figure; take it out")
    elif tp > 3 * periods.mean():
        notes.append(f"the peak period is {tp / periods.mean():.1f} times the mean: long swell, drift or gauge noise")
    if distance > 1.36 / math.sqrt(len(periods)):
        notes.append(f"the heights do not follow Rayleigh's distribution: Kolmogorov's distance is {distance:.2f}")
    return notes

"""The result of a diffraction analysis. A quantity varies as its amplitude times cos(phase - its own phase)."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from jacket.arrays import Floats
from jacket.errors import InputError
from jacket.json_values import json_value
from jacket.model.display import Displayed
from jacket.parallel.progress import in_steps
from jacket.sea import diffraction as theory
from jacket.version import FORMAT

LEAST_KA, MOST_KA, MOST_POINTS = 1e-4, 100.0, 5000


@dataclass(frozen=True)
class Swing:
    amplitude: float
    phase: float  # of the wave when this is greatest


@dataclass(frozen=True)
class Resultant:
    """A horizontal force, or the moment about the bed of that force."""

    x: Swing
    y: Swing
    in_line: Swing
    transverse: Swing  # to the left of the heading
    peak: Swing  # of the vector's size


@dataclass(frozen=True, eq=False)
class Wall:
    bearing: Floats  # degrees from +x
    pressure: Floats  # the amplitude at still water
    phase: Floats


@dataclass(frozen=True, eq=False)
class Profile:
    """Peaks of the resultant along a pile, which is a cantilever from the bed."""

    z: Floats
    decay: Floats  # the share of the still-water pressure
    load: Floats
    shear: Floats
    moment: Floats


@dataclass(frozen=True, eq=False)
class PileLoads:
    x: float
    y: float
    radius: float
    ka: float
    cm: float  # these three are for the pile alone
    lag: float
    force_alone: float
    ratio_x: float
    ratio_y: float
    ratio_in_line: float
    ratio_transverse: float
    ratio_peak: float
    run_up: float  # the greatest amplitude of the surface on the wall
    force: Resultant
    moment: Resultant
    wall: Wall
    profile: Profile


@dataclass(frozen=True, eq=False)
class Curve:
    """The ratios are (points, piles)."""

    ka: Floats  # of the first pile
    period: Floats
    force_alone: Floats
    ratio_x: Floats
    ratio_y: Floats
    ratio_in_line: Floats
    ratio_transverse: Floats
    ratio_peak: Floats

    def to_dict(self) -> dict[str, Any]:
        return json_value(self)


@dataclass(frozen=True, eq=False)
class Diffraction(Displayed):
    depth: float
    period: float
    heading: float
    height: float
    length: float
    order: int  # the highest of the series
    piles: tuple[PileLoads, ...]
    force: Resultant  # on all the piles together
    moment: Resultant
    torsion: Swing  # about the vertical through the origin
    warnings: tuple[str, ...]
    _scattered: theory.Scattered = field(repr=False)
    _density: float = field(repr=False)
    _gravity: float = field(repr=False)

    def surface(self, x: ArrayLike, y: ArrayLike) -> theory.Complexes:
        """The elevation is the real part of this times exp(-i phase). It is nan inside a pile."""
        return self.height / 2 * theory.field(self._scattered, np.asarray(x) + 1j * np.asarray(y))

    def curve(self, ka: ArrayLike) -> Curve:
        """The same piles, heading and wave height at other periods; `ka` is that of the first pile."""
        try:
            values = np.array(ka, dtype=float).ravel()
        except (TypeError, ValueError):
            values = np.zeros(0)
        if not (0 < len(values) <= MOST_POINTS and ((values >= LEAST_KA) & (values <= MOST_KA)).all()):
            raise InputError(f"give up to {MOST_POINTS} numbers from {LEAST_KA:g} to {MOST_KA:g}", "ka")
        found, g = self._scattered, self._gravity
        k = values / found.radii[0]
        waves = (theory.scatter(found.centres, found.radii, one, found.heading) for one in in_steps("Periods", k))
        ratios = np.array([theory.force_ratios(one) for one in waves])
        tanh = np.tanh(k * self.depth)
        cm = np.abs(theory.inertia_coefficient(np.outer(k, found.radii)))
        alone = self._density * g * self.height / 2 * np.pi * found.radii**2 * cm * tanh[:, None]
        return Curve(values, 2 * np.pi / np.sqrt(g * k * tanh), alone, *np.abs(components(ratios, found.heading)))

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, **json_value(self)}


def components(vectors: theory.Complexes, heading: float) -> theory.Complexes:
    """From x and y on the last axis, to the five fields of a `Resultant` on the first.

    The vector's tip runs round an ellipse, and the peak is its longer half-axis.
    """
    x, y, cos, sin = vectors[..., 0], vectors[..., 1], np.cos(heading), np.sin(heading)
    square = x**2 + y**2
    peak = np.sqrt((np.abs(x) ** 2 + np.abs(y) ** 2 + np.abs(square)) / 2) * np.exp(0.5j * np.angle(square))
    in_line = cos * x + sin * y
    peak = np.where((peak * in_line.conj()).real < 0, -peak, peak)  # of the two peaks in a cycle, the downwave one
    return np.array([x, y, in_line, cos * y - sin * x, peak])

"""Wave loads on large piles, alone or in a group."""

from collections.abc import Iterable, Sequence

import numpy as np

from jacket.analysis.diffraction.incident_wave import checked, linear_wave
from jacket.analysis.diffraction.results import (
    LEAST_KA,
    MOST_KA,
    Diffraction,
    PileLoads,
    Profile,
    Resultant,
    Swing,
    Wall,
    components,
)
from jacket.arrays import Floats
from jacket.errors import InputError, issue_warnings, listed
from jacket.model.environment import STANDARD_GRAVITY
from jacket.model.validation.limits import FARTHEST
from jacket.sea.diffraction import Complexes, force_ratios, inertia_coefficient, line_forces, on_walls, overlap, scatter
from jacket.sea.wave import depth_decay

MOST_PILES, LEVELS = 150, 41
SEPARATING_KC = 3.0  # above it the flow leaves the wall


def diffraction(
    piles: Iterable[Sequence[float]],
    depth: float,
    period: float,
    heading: float = 0.0,
    *,
    height: float | None = None,
    water_density: float = 1025.0,
    gravity: float = STANDARD_GRAVITY,
) -> Diffraction:
    """Loads in N and N m on `piles` (x, y, radius) in m. Without a wave `height`, they are per metre of amplitude.

    The period is in s, the heading in degrees, and the rest in SI. A slender pile has Morison's Cm:
    >>> round(diffraction([(0, 0, 0.1)], depth=30, period=10).piles[0].cm, 2)
    2.0
    """
    wave, (centres, radii) = linear_wave(height, period, depth, water_density, gravity), _piles(piles)
    k, beta = wave.k, np.radians(checked(heading, -3600, 3600, "degrees", "heading"))
    for i, ka in enumerate(k * radii):
        if not LEAST_KA <= ka <= MOST_KA:
            raise InputError(
                f"ka = {ka:.3g} is beyond {LEAST_KA:g} to {MOST_KA:g}; check the period and units", "piles", i
            )
    found = scatter(centres, radii, k, beta)

    z = np.linspace(-1, 0, LEVELS) * min(depth, 4 * np.pi / k)  # nothing is left two wavelengths down
    z = z if z[0] == -depth else np.concatenate([[-depth], z])
    decay, shear, moment = _down_the_pile(k, z, depth)
    line, cm = wave.pressure * line_forces(found), inertia_coefficient(k * radii)
    alone = wave.pressure * np.pi * radii**2 * np.abs(cm) * np.tanh(k * depth)
    ratios, peaks = np.abs(components(force_ratios(found), beta)), np.abs(components(line, beta)[-1])
    bearing = np.arange(0.0, 360.0, 5.0)
    wall = wave.pressure * on_walls(found, np.radians(bearing))
    run_up = wave.height / 2 * np.abs(on_walls(found, np.radians(np.arange(0, 360, 0.25)))).max(axis=1)
    loads = tuple(
        PileLoads(
            x=float(at.real),
            y=float(at.imag),
            radius=float(a),
            ka=float(k * a),
            cm=float(abs(cm[i])),
            lag=float(np.angle(cm[i], deg=True)),
            force_alone=float(alone[i]),
            ratio_x=float(ratios[0, i]),
            ratio_y=float(ratios[1, i]),
            ratio_in_line=float(ratios[2, i]),
            ratio_transverse=float(ratios[3, i]),
            ratio_peak=float(ratios[4, i]),
            run_up=float(run_up[i]),
            force=_resultant(line[i] * shear[0], beta),
            moment=_resultant(line[i] * moment[0], beta),
            wall=Wall(bearing, np.abs(wall[i]), np.angle(wall[i], deg=True) % 360),
            profile=Profile(z, decay, peaks[i] * decay, peaks[i] * shear, peaks[i] * moment),
        )
        for i, (at, a) in enumerate(zip(centres, radii, strict=True))
    )

    doubts, kc = list(wave.warnings), np.pi * wave.height / (2 * radii * np.tanh(k * depth))
    if height is not None and (slender := np.flatnonzero(kc > SEPARATING_KC)).size:
        doubts.append(
            f"drag is left out, and matters at KC = {kc.max():.3g} (pile {listed(map(str, slender + 1))}); "
            "a frame model includes it"
        )
    total, torsion = line.sum(axis=0), (centres.real * line[:, 1] - centres.imag * line[:, 0]).sum() * shear[0]
    return Diffraction(
        depth=float(depth),
        period=float(period),
        heading=float(heading),
        height=wave.height,
        length=2 * np.pi / k,
        order=found.order,
        piles=loads,
        force=_resultant(total * shear[0], beta),
        moment=_resultant(total * moment[0], beta),
        torsion=_swing(torsion),
        warnings=issue_warnings(doubts),
        _scattered=found,
        _density=water_density,
        _gravity=gravity,
    )


def _piles(piles: Iterable[Sequence[float]]) -> tuple[Complexes, Floats]:
    try:
        rows = [(x, y, a) for x, y, a in piles]
    except (TypeError, ValueError):
        raise InputError("give each pile as x, y and radius", "piles") from None
    if not 1 <= len(rows) <= MOST_PILES:
        raise InputError(f"give from 1 to {MOST_PILES} piles", "piles")
    limits = {"x": (-FARTHEST, FARTHEST), "y": (-FARTHEST, FARTHEST), "radius": (1e-3, 1000.0)}
    x, y, radii = np.array(
        [
            [checked(value, *limits[key], "m", "piles", i, key) for key, value in zip(limits, row, strict=True)]
            for i, row in enumerate(rows)
        ]
    ).T
    if pair := overlap(x + 1j * y, radii):
        raise InputError(
            f"piles {pair[0] + 1} and {pair[1] + 1} overlap or touch; each is x, y and radius, not diameter"
        )
    return x + 1j * y, radii


def _down_the_pile(k: float, z: Floats, d: float) -> tuple[Floats, Floats, Floats]:
    """The load cosh k(z + d) / cosh kd, and the shear and moment at z from its part between z and still water."""
    cosh, sinh = depth_decay(k, z, d)
    tanh = np.tanh(k * d)
    return cosh, np.maximum(tanh - sinh, 0) / k, np.maximum(cosh - 1 - k * z * tanh, 0) / k**2


def _swing(value: complex) -> Swing:
    return Swing(float(abs(value)), float(np.angle(value, deg=True) % 360))


def _resultant(vector: Complexes, heading: float) -> Resultant:
    parts = components(vector, heading)
    return Resultant(*map(_swing, np.where(np.abs(parts) < 1e-12 * np.abs(parts[-1]), 0, parts)))

"""One regular wave on its own: its size, the flow under it, and what the other theories make of it."""

from dataclasses import replace
from typing import cast, get_args

import numpy as np

from jacket.analysis.wave.results import Comparison, Level, Orbit, PilePressure, Regime, WaveDescription
from jacket.analysis.wave.wall import reflect, wall_doubts
from jacket.errors import InputError, issue_warnings, unknown
from jacket.model.environment import STANDARD_GRAVITY
from jacket.sea.linear import group_velocity, wave_number
from jacket.sea.morison import berge_penzien, pressure_round_pile
from jacket.sea.orbits import particle_paths
from jacket.sea.theory import THEORIES, SolvedWave, Theory, highest_wave, solve_wave, ursell
from jacket.sea.wave import RegularWave, Stretching

LEVELS = 11  # from the bed to still water
DIFFRACTION, DRAG, INERTIA = 0.2, 0.1, 0.5  # D/L above which, D/H under which and D/H above which each rules


def describe_wave(
    height: float,
    period: float,
    depth: float,
    theory: str = "auto",
    *,
    diameter: float | None = None,
    stretching: str | None = None,
    gravity: float = STANDARD_GRAVITY,
    water_density: float = 1025.0,
    reflection: float | None = None,
    wall_angle: float | None = None,
) -> WaveDescription:
    """Solve a regular wave with no current, in m, s and kg. With a `diameter`, say which load governs such a pile.

    A `reflection` from 0 to 1, or a `wall_angle` in degrees from the normal, puts a vertical wall in its way.

    >>> round(describe_wave(height=2, period=10, depth=1000, theory="airy").length, 1)  # g T² / 2π
    156.1
    """
    _check_size("height", height, 1e-6, 1e4, "m")
    _check_size("period", period, 0.01, 1e6, "s")
    _check_size("depth", depth, 1e-3, 12_000, "m")
    _check_size("gravity", gravity, 0.1, 1000, "m/s2")
    _check_size("water density", water_density, 100, 20_000, "kg/m3")
    if diameter is not None:
        _check_size("diameter", diameter, 1e-4, 1e4, "m")
    if reflection is not None:
        _check_size("reflection", reflection, 0, 1, "of the incident height")
    if wall_angle is not None:
        _check_size("wall angle", wall_angle, -89, 89, "degrees from the normal")
    has_wall = reflection is not None or wall_angle is not None
    if has_wall and theory == "solitary":
        raise InputError("reflection at a wall is for a train of waves, and a solitary wave has no period")
    if theory not in get_args(Theory):
        raise InputError(unknown("theory", theory, get_args(Theory)))
    if stretching is not None and stretching not in get_args(Stretching):
        raise InputError(unknown("stretching", stretching, get_args(Stretching)))
    if stretching and theory not in ("airy", "auto"):
        raise InputError(f"only Airy waves are stretched; {theory} holds up to its surface")

    def solve(name: str) -> SolvedWave:
        return solve_wave(cast(Theory, name), height, period, depth, gravity, cast(Stretching | None, stretching))

    wave, reason, notes = chosen = solve(theory)
    waves, rows = {}, []
    for name in THEORIES:
        try:
            solved = chosen if name == wave.theory else solve(name)
        except InputError as error:
            rows.append(Comparison(name, "refused", (error.cause,)))
        else:
            waves[name] = solved.wave
            rows.append(_comparison(solved))
    regime = None if diameter is None else _regime(wave, period, diameter, water_density)
    if regime and regime.name == "diffraction":
        notes += (
            f"D/L = {regime.diameter_over_length:.3g} is above {DIFFRACTION}, so Morison's equation does not hold",
        )
    if regime:
        try:
            cm1, cm2 = berge_penzien(regime.diameter, regime.diameter / regime.diameter_over_length)
            regime = replace(regime, cm1=cm1, cm2=cm2)
        except InputError as error:
            notes = (*notes[:-1], f"{notes[-1]}; {error.cause}")  # only a pile that diffracts is so large
    wall = None
    if has_wall:
        chi = 1.0 if reflection is None else reflection
        wall = reflect(height, period, depth, gravity, water_density, chi, wall_angle or 0.0)
        notes += wall_doubts(wall, wave)
    train = wave.theory != "solitary"
    speed, energy = group_velocity(period, depth, gravity), water_density * gravity * height**2 / 8
    above = [] if wave.stretching == "none" else [wave.crest, wave.crest / 2]
    return WaveDescription(
        theory=wave.theory,
        reason=reason,
        stretching=wave.stretching,
        height=float(height),
        period=float(period),
        depth=float(depth),
        gravity=float(gravity),
        length=float(wave.length),
        celerity=float(wave.celerity),
        crest=wave.crest,
        trough=0.0 if wave.theory == "solitary" else float(wave.surface(np.pi)),
        ursell=None if wave.theory == "solitary" else float(ursell(wave)),
        surface_error=wave.surface_error(),
        breaking_height=highest_wave(wave.theory, period, depth, gravity),
        regime=regime,
        profile=tuple(level_of(wave, z, water_density) for z in [*above, *_depths(wave)]),
        theories=tuple(rows),
        warnings=issue_warnings(notes),
        _waves=waves,
        _density=water_density,
        group_velocity=speed if train else None,
        energy=energy if train else None,
        energy_flux=energy * speed if train else None,
        orbits=_orbits(wave),
        wall=wall,
    )


def _check_size(name: str, value: float, least: float, most: float, unit: str) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float | np.number) or not least <= value <= most:
        raise InputError(f"the {name} must be from {least:g} to {most:g} {unit}, not {value}; check its unit")


def _depths(wave: RegularWave) -> list[float]:
    """Even steps to the bed or, in deep water, to half a length, and then the bed."""
    reach = min(wave.depth, wave.length / 2)
    return np.linspace(0, -reach, LEVELS).tolist() + [-float(wave.depth)] * int(reach < wave.depth)


def level_of(wave: RegularWave, z: float, density: float) -> Level:
    theta = np.pi * np.linspace(0, 1, 721) ** 2  # closest at the crest, which may be narrow
    eta = 0 * theta if wave.stretching == "none" else wave.surface(theta)
    wet = np.interp(-z, np.maximum.accumulate(-eta), theta) if z > eta[-1] else np.pi
    u, w, du_dt, dw_dt = wave.kinematics(theta * wet / np.pi, z)
    dynamic = density * float(wave.dynamic_pressure(0.0, z))
    peaks = [float(np.abs(one).max()) for one in (w, du_dt, dw_dt)]
    return Level(z, float(u[0]), peaks[0], peaks[1], peaks[2], dynamic, dynamic - density * wave.gravity * z)


def _orbits(wave: RegularWave) -> tuple[Orbit, ...]:
    orbits = []
    levels = np.linspace(0, -min(wave.depth, wave.length / 2), 5)
    for x, z, time in zip(*particle_paths(wave, levels), strict=True):
        drift = float(x[-1] - x[0])
        closed = x if wave.theory == "solitary" else x - drift * time / np.ptp(time)
        orbits.append(Orbit(float(z.max() + z.min()) / 2, float(np.ptp(closed)) / 2, float(np.ptp(z)) / 2, drift, x, z))
    return tuple(orbits)


def _pile_pressures(wave: RegularWave, diameter: float, density: float) -> tuple[PilePressure, ...]:
    theta = np.pi * np.linspace(-1, 1, 361) ** 3
    u, _, du_dt, _ = wave.kinematics(theta, min(float(wave.surface(np.pi)), 0.0))
    angles = np.arange(0.0, 181.0, 15.0)
    pressure = pressure_round_pile(density, diameter / 2, u, du_dt, np.radians(angles)[:, None])
    rows = np.column_stack([angles, pressure[:, len(theta) // 2], pressure.max(axis=1), pressure.min(axis=1)])
    return tuple(PilePressure(*row) for row in rows.tolist())


def _comparison(solved: SolvedWave) -> Comparison:
    wave = solved.wave
    status = "out of range" if any("out of its range" in note for note in solved.warnings) else "in range"
    top = 0.0 if wave.stretching == "none" else wave.crest
    crest, bed = wave.kinematics(0.0, np.array([top, -wave.depth])).u.tolist()
    return Comparison(
        wave.theory, status, solved.warnings, float(wave.length), wave.crest, crest, bed, wave.surface_error()
    )


def _regime(wave: RegularWave, period: float, diameter: float, density: float) -> Regime:
    lone = wave.theory == "solitary"
    length = 2 * np.pi / wave_number(period, wave.depth, wave.gravity) if lone else float(wave.length)
    slenderness, bulk = diameter / length, diameter / wave.height
    if slenderness > DIFFRACTION:
        name = "diffraction"
    else:
        name = "drag" if bulk < DRAG else "inertia" if bulk > INERTIA else "drag and inertia"
    speed = float(replace(wave, stretching=None).kinematics(0.0, 0.0).u)
    kc = None if lone else speed * period / diameter
    pressures = () if name == "diffraction" else _pile_pressures(wave, diameter, density)
    return Regime(float(diameter), name, slenderness, bulk, kc, pressures=pressures)

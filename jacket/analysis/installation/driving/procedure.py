"""Pile driving: the stick-up as a beam-column, and one blow at each penetration."""

from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Notes
from jacket.analysis.design.results import Unchecked
from jacket.analysis.installation.bare_frame import Bare
from jacket.analysis.installation.driving.piles import WholePile, piles_to_drive
from jacket.analysis.installation.driving.resistance import (
    CLAY_DAMPING,
    SAND_DAMPING,
    penetrations,
    static_resistance,
)
from jacket.analysis.installation.driving.results import BlowResult, DrivenPile, DrivingFindings, FirstPeak, StickUp
from jacket.analysis.installation.results import GIVEN, Criterion, Factor, Outcome, given_or
from jacket.arrays import Floats, Ints
from jacket.codes import pile_driving as api
from jacket.codes.quantities import TubeSection
from jacket.errors import InputError
from jacket.model.stages.driving import Driving
from jacket.model.units import FORCE, LENGTH, LINE_LOAD, MASS, MOMENT, SIZE, STRESS, TIME
from jacket.soil import smith

# Gómez's largest steam hammer has 300 000 ft lb and weighs 130 short tons. A stroke of 3 ft gives its ram.
ENERGY, STROKE, WHOLE_OVER_RAM = 406_745.4, 0.9144, 2.6
ELEMENT = 0.5  # m; with Smith's usual metre, ripples in the chain shift the first peak by over 1 %
MOST_WORK = 3e9  # masses times penetrations times steps of time
SCOPE = (
    "The pile has its whole length at every penetration, and the blow has no gravity; add-ons, set-up during pauses, "
    "fatigue from driving, buckling of the toe, and waves and current on the stick-up are not examined.",
    "The pile is checked by API RP 2A-WSD whatever the model's code, and with no contingency. The jacket is not "
    "checked in this stage.",
)


class Steel(NamedTuple):
    """By part of the pile."""

    D: Floats
    t: Floats
    fy: Floats
    E: Floats
    density: Floats

    @property
    def area(self) -> Floats:
        return np.pi * self.t * (self.D - self.t)


class Found(NamedTuple):
    pile: DrivenPile
    criteria: list[Criterion]
    factors: list[Factor]
    warnings: list[str]


def driving(bare: Bare, stage: Driving) -> Outcome:
    settings = _settings(stage, bare.gravity)
    value = {key: factor.value for key, factor in settings.items()}
    speed = float(np.sqrt(2 * value["efficiency"] * value["energy"] / value["ram_mass"]))
    ram = smith.Ram(value["ram_mass"], speed, value["cushion"], value["restitution"])
    found = {
        names[0]: _drive(bare, stage, value, ram, names, pile) for names, pile in piles_to_drive(bare, stage).items()
    }
    reason = "no blow is struck without a penetration, and a soil or shaft_resistance and toe_resistance"
    unchecked = tuple(Unchecked("pile", name, reason) for name, one in found.items() if not one.pile.blows)
    warnings = [text for one in found.values() for text in one.warnings]
    if stage.energy is None and stage.ram_mass is None and not unchecked:
        warnings.append("the hammer is assumed to be a steam hammer of 407 kJ; give its energy and ram_mass")
    of_code = [
        Factor(name, number, "API RP 2A-WSD, 21st edition, 6.10.4")
        for name, number in (("K of the stick-up", api.K), ("Cm", api.CM), ("least side force", api.SIDE_FORCE))
    ]
    static = stage.shaft_resistance is None and None in (stage.shaft_factor, stage.toe_factor)
    unconfirmed = "No default for the resistance to driving is confirmed: it is taken as the static capacity."
    return Outcome(
        DrivingFindings(speed, {name: one.pile for name, one in found.items()}),
        factors=(*settings.values(), *dict.fromkeys(f for one in found.values() for f in one.factors), *of_code),
        criteria=tuple(criterion for one in found.values() for criterion in one.criteria),
        notes=Notes(SCOPE, (unconfirmed,) * static, tuple(warnings)),
        not_checked=unchecked,
    )


def _settings(stage: Driving, g: float) -> dict[str, Factor]:
    energy = stage.energy or (stage.ram_mass * g * STROKE if stage.ram_mass else ENERGY)
    ram, stroke = stage.ram_mass or energy / (g * STROKE), "assumed: a stroke of 3 ft"
    rows = {
        "energy": ("rated energy", energy, stroke if stage.ram_mass else "Gómez's largest steam hammer", MOMENT),
        "efficiency": ("efficiency", 0.67, "a single-acting steam hammer, from one source", None),
        "ram_mass": ("mass of the ram", ram, stroke, MASS),
        "cushion": ("stiffness of the cushion", 2e9, "assumed", LINE_LOAD),
        "restitution": ("restitution of the cushion", 0.8, "assumed", None),
        "hammer_weight": ("weight of the hammer", WHOLE_OVER_RAM * ram * g, "assumed: 2.6 times the ram's", FORCE),
        "hammer_centre_above_head": ("hammer's centre above the head", 4.0, "assumed", LENGTH),
        "shaft_factor": ("factor on the shaft's resistance", 1.0, "assumed", None),
        "toe_factor": ("factor on the toe's resistance", 1.0, "assumed", None),
        "quake": ("quake", 0.0025, "from two sources", SIZE),
        "toe_damping": ("damping at the toe, s/m", 0.5, "from one source", None),
        "dynamic_limit": ("dynamic stress over yield", 0.8, "API RP 2A-WSD, 21st edition, 6.10.5: 0.8 to 0.9", None),
    }
    found = {key: given_or(row[0], getattr(stage, key), *row[1:]) for key, row in rows.items()}
    return found | {"helmet_mass": given_or("mass of the helmet", stage.helmet_mass or None, 0.0, "assumed", MASS)}


def _drive(
    bare: Bare, stage: Driving, value: dict[str, float], ram: smith.Ram, names: tuple[str, ...], pile: WholePile
) -> Found:
    name, usual = names[0], bare.whole.checks.yield_stress
    rows = [(tube.diameter, tube.thickness, m.yield_stress or usual, m.E, m.density) for _, tube, m in pile.parts]
    steel = Steel(*np.array(rows, dtype=float).T)
    if not (steel.fy > 0).all() or not (steel.density > 0).all():
        raise InputError(f"the material of pile {name} needs a yield stress and a density")
    free = given_or("free length", stage.free_length, min(15.0, pile.length), "assumed", LENGTH)
    standing, static = _stick_up(steel, bare.gravity, free.value, pile.batter, value)
    walls = np.array([api.least_wall(D) for D in steel.D])
    thin = (steel.t / walls).argmin()
    t, least = float(steel.t[thin]), float(walls[thin])
    criteria = [
        Criterion("utilisation of the stick-up", standing.utilisation, 1.0, standing.utilisation <= 1, name),
        Criterion("wall of the pile", t, least, t >= least, name, SIZE),
    ]
    factors = [free]
    warnings: list[str] = []
    if pile.assumed_length:
        factors.append(Factor("length of the pile", pile.length, "assumed: up to the top of the legs", LENGTH))
    if stage.batter is None:
        factors.append(Factor("batter", pile.batter, "the model"))
    impedance = float(steel.area[0] * np.sqrt(steel.E[0] * steel.density[0]))
    head = names, pile.length, pile.penetration, pile.batter, float(steel.fy.min()), least, impedance, standing
    if not pile.penetration or (pile.soil is None and stage.shaft_resistance is None):
        return Found(DrivenPile(*head, None, (), None, None), criteria, factors, warnings)

    tips = penetrations(pile, stage.step)
    chain, edges, part = _chain(pile, steel, stage.helmet_mass)
    soil = static_resistance(pile, stage, edges, tips)
    damping = soil.damping if stage.shaft_damping is None else np.full_like(soil.damping, stage.shaft_damping)
    shaft, toe = value["shaft_factor"] * soil.shaft, value["toe_factor"] * soil.toe
    ground = smith.Ground(shaft, damping, toe, value["toe_damping"], value["quake"])
    # Three returns of the wave, and the time that the ram takes to stop on its cushion and on the pile.
    transit = pile.length / np.sqrt(steel.E / steel.density).min()
    needed = 6 * transit + 3 * ram.mass / impedance + np.pi * np.sqrt(ram.mass / ram.cushion)
    duration = given_or("duration of a blow", stage.duration, needed, "three returns, and the ram's stopping", TIME)
    dt = smith.time_step(ram, chain, ground)
    if (steps := int(np.ceil(duration.value / dt))) * max(shaft.size, 3000) > MOST_WORK:
        raise InputError("the blow needs too many steps of time; check the duration, the cushion and their units")
    blow = smith.strike(ram, chain, ground, dt, steps)

    # Each force acts between two masses, so it is carried by the sections of both.
    above, area = np.append(part[0], part[:-1]), steel.area
    part = np.where((area * steel.fy)[above] < (area * steel.fy)[part], above, part)
    compression, tension, fy = blow.compression / area[part, None], blow.tension / area[part, None], steel.fy[part]
    afloat = 1 - (bare.water.water_density if bare.water else 0.0) / steel.density.min()
    weight = (value["hammer_weight"] + afloat * bare.gravity * chain.mass.sum()) / np.hypot(1, pile.batter)
    runs = shaft.sum(axis=0) + toe < weight
    struck = ~runs | runs.all()
    for label, stress, limit in (
        ("dynamic stress", np.maximum(compression, tension), value["dynamic_limit"] * fy),
        ("static and dynamic stress", compression + static[part, None], fy),
    ):
        i, j = np.unravel_index((stress / limit[:, None] * struck).argmax(), stress.shape)
        worst, most = float(stress[i, j]), float(limit[i])
        criteria.append(Criterion(label, worst, most, worst <= most, f"{name}, at {tips[j]:.3g} m", STRESS))
    refusal = api.refusal(tips, blow.set)
    reached = pile.penetration if refusal is None else refusal
    criteria.append(Criterion("penetration before refusal", reached, pile.penetration, refusal is None, name, LENGTH))

    if runs[-1]:
        warnings.append(f"pile {name} sinks to its full penetration under its own weight and the hammer's")
    elif (late := runs & (np.cumsum(~runs) > 0)).any():
        warnings.append(f"pile {name} may run at {tips[late][0]:.3g} m, where the soil cannot hold it and the hammer")
    if ((blow.advancing > 0.02 * blow.set) & (blow.set < 0.02) & ~runs).any():
        warnings.append(f"pile {name} is still advancing when the blow ends; give a longer duration")
    factors += [duration, *_shaft_damping(stage, pile)]
    columns = tips, shaft.sum(axis=0), toe, blow.set, compression.max(axis=0), tension.max(axis=0), runs
    blows = tuple(
        BlowResult(tip, Rs, Rt, moved, 1 / moved if moved > 0 else None, pushed, pulled, sinks)
        for tip, Rs, Rt, moved, pushed, pulled, sinks in zip(*(column.tolist() for column in columns), strict=True)
    )
    total = None if refusal is not None else float(np.trapezoid(~runs / blow.set, tips))
    first = _first_peak(blow.head[:, -1], dt, area[0])
    return Found(DrivenPile(*head, first, blows, refusal, total), criteria, factors, warnings)


def _shaft_damping(stage: Driving, pile: WholePile) -> list[Factor]:
    if stage.shaft_damping is not None:
        return [Factor("damping on the shaft, s/m", stage.shaft_damping, GIVEN)]
    if pile.soil is None or pile.soil.t_z:
        return [Factor("damping on the shaft, s/m", CLAY_DAMPING, "as for clay, from one source")]
    pairs = ("clay", CLAY_DAMPING), ("sand", SAND_DAMPING)
    return [Factor(f"damping on the shaft in {kind}, s/m", J, "from one source") for kind, J in pairs]


def _first_peak(force: Floats, dt: float, area: float) -> FirstPeak:
    """Its time is where the force's slope passes through zero."""
    slope = np.diff(force, prepend=0.0, append=0.0)
    i = int((slope < 0).argmax()) - 1
    return FirstPeak(
        float(force[i]), float(i + 0.5 + slope[i] / (slope[i] - slope[i + 1])) * dt, float(force[i] / area)
    )


def _chain(pile: WholePile, steel: Steel, helmet: float) -> tuple[smith.Chain, Floats, Ints]:
    """With the edges between its masses, and the weakest part that each holds.

    The head and the toe have half a mass each, so that the cushion and the soil act at the pile's very ends.
    """
    ends, nodes = np.append(0.0, pile.bottoms), np.linspace(0, pile.length, max(20, round(pile.length / ELEMENT)) + 1)
    edges = np.concatenate([[0.0], (nodes[1:] + nodes[:-1]) / 2, [pile.length]])

    def between(places: Floats, per_length: Floats) -> Floats:
        return np.diff(np.interp(places, ends, np.append(0.0, np.cumsum(per_length * np.diff(ends)))))

    mass = between(edges, steel.density * steel.area)
    mass[0] += helmet
    holds = (ends[:-1] < edges[1:, None] - 1e-9) & (ends[1:] > edges[:-1, None] + 1e-9)
    weakest = np.where(holds, steel.area * steel.fy, np.inf).argmin(axis=1)
    return smith.Chain(mass, 1 / between(nodes, 1 / (steel.E * steel.area))), edges, weakest


def _stick_up(steel: Steel, g: float, length: float, batter: float, value: dict[str, float]) -> tuple[StickUp, Floats]:
    """Any part may stand at the guide as the pile is built up, so each is tried. Also the static stress in each."""
    section = TubeSection(*(one[:, None] for one in (steel.D, steel.t, steel.fy, steel.E, steel.D * np.inf)))
    w, hammer = (steel.density * steel.area * g)[:, None], (value["hammer_weight"], value["hammer_centre_above_head"])

    def standing(L: Floats) -> tuple[api.Standing, Floats]:
        found = api.stick_up(section, w, L[None], np.arctan(batter), *hammer)
        return found, np.array([np.broadcast_to(one, found.moment.shape) for one in found.checks.values()])

    longest = 0.0
    for step in (10.0, 0.1, 0.001):
        lengths = longest + step * np.arange(1, 101)
        longest += step * np.cumprod(standing(lengths)[1].max(axis=(0, 1)) <= 1).sum()
    at, checks = standing(np.array([length]))
    clause, part, _ = np.unravel_index(checks.argmax(), checks.shape)
    found = StickUp(
        free_length=length,
        diameter=float(steel.D[part]),
        thickness=float(steel.t[part]),
        axial_stress=float(at.axial_stress[part, 0]),
        moment=float(at.moment[part, 0]),
        least_moment=float(at.least_moment[part, 0]),
        bending_stress=float(at.bending_stress[part, 0]),
        slenderness=float(at.slenderness[part, 0]),
        utilisation=float(checks.max()),
        clause=list(at.checks)[clause],
        longest=float(longest),
    )
    return found, (at.axial_stress + at.bending_stress)[:, 0]

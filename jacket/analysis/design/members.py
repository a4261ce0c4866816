"""Member checks, on the forces that act together at every station and every position of the wave."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Basis, Situation, end_stations
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes import aisc, api, iso, norsok
from jacket.codes.quantities import BeamSection, Calculation, Column, Forces, Torsion, TubeSection
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.tubular_joints import wall_at
from jacket.model.design_basis import MOMENT_RULES
from jacket.model.members import Member
from jacket.model.sections import Box, GeneralSection, ISection, Tube, properties
from jacket.statics.member_peaks import at_stations, interpolate_forces, resultant

TUBE, I_BEAM, BOX = range(3)
KINDS: dict[type, int] = {ISection: I_BEAM, Box: BOX}
ROWS_AT_ONCE = 30_000  # values; the formulae make many temporaries, which are fastest in the cache
NO_RINGS = 1e6  # m between rings, for a tube that nothing holds round
TO_YIELD = 5 / 3  # takes the safety factor out of a beam's working stresses, in an accidental case
RULES = {"a": 0.85, "b": -1.0, "c": np.nan}  # Cm by rule: b is found from the end moments, and c by the code


@dataclass(frozen=True, eq=False)
class MemberData:
    """By station, as columns (stations, 1)."""

    basis: Basis
    kind: Ints  # (stations,); -1 where there is no check
    tube: TubeSection
    beam: BeamSection
    column: Column
    z: Floats
    skipped: dict[str, str]  # members that cannot be checked, and why
    torsion: Torsion
    can_buckle: Bools  # (stations,); not so a member that goes slack


class Worst(NamedTuple):
    """By structural member: its highest utilisation so far, and what is needed to work it again."""

    value: Floats
    instant: Ints
    station: Ints
    forces: Floats  # (members, 6, 3), at the station before, the station itself and the one after
    cm: Floats  # (members, 2)


def member_data(basis: Basis) -> MemberData:
    layout, cuts = basis.layout, basis.cuts
    member, position, section = cuts.stations.member, cuts.stations.position, layout.segments.section[cuts.segment]
    members = layout.members

    def at(name: str) -> Floats:
        return layout.property_at(name, cuts.segment, position)

    def by_section(name: str) -> Floats:
        return np.array([getattr(one, name, 1.0) for one in layout.sections], dtype=float)[section]

    fy, E, length = basis.fy[section], basis.E[section], basis.length[member]
    rings = np.array([spacing for one in members for spacing in _ring_spacings(one)], dtype=float)[cuts.segment]
    flanges = np.array([one.flange_bracing for one in members], dtype=float)[member]
    checks, span = basis.checks, basis.bracing.length[member]
    rings = np.where(np.isnan(rings), span.min(axis=1) if checks.end_rings else NO_RINGS, rings)
    flanges = np.where(np.isnan(flanges), (span if checks.lengths == "member" else length)[:, 1], flanges)
    tube = TubeSection(at("depth"), wall_at(layout, cuts.segment, position), fy, E, rings)
    sizes = at("depth"), at("width"), by_section("flange_thickness"), by_section("web_thickness")
    beam = BeamSection(*sizes, at("area"), at("iy"), at("iz"), at("j"), fy, E, flanges)

    # A length scaled so that this station's own section has the Euler load of the whole run.
    effective = (
        basis.k[member] * length * np.sqrt(np.column_stack([at("iy"), at("iz")]) / basis.bracing.inertia[member])
    )
    rules = [one.moment_factor or MOMENT_RULES.get(one.role, "a") for one in members]
    cm = np.array([RULES[rule] if isinstance(rule, str) else rule for rule in rules], dtype=float)[member, None].repeat(
        2, axis=1
    )
    cm[(cm < 0) & (basis.bracing.length[member] > 1.001 * layout.length[member, None])] = (
        0.85  # its ends are not the run's
    )

    kind = np.array([KINDS.get(type(one), TUBE) for one in layout.sections], dtype=int)[section]
    skipped, names = dict[str, str](), layout.member_names
    for reason, stations in _outside_scope(basis, kind, section, tube, beam).items():
        skipped |= {
            names[i]: reason for i in np.unique(member[stations & basis.wanted[member]]) if names[i] not in skipped
        }
    kind[~basis.wanted[member] | np.isin(member, [layout.member_index[name] for name in skipped])] = -1
    column = Column(*effective.T[:, :, None], *cm.T[:, :, None])
    z = layout.points(member, position)[:, 2:]
    torsion = _torsion(basis, beam, np.flatnonzero(kind == I_BEAM))
    can_buckle = np.array([one.carries in ("both", "compression") for one in members], dtype=bool)[member]
    tube, beam = take(tube, np.s_[:, None]), take(beam, np.s_[:, None])
    return MemberData(basis, kind, tube, beam, column, z, skipped, torsion, can_buckle)


def _ring_spacings(member: Member) -> tuple[float | None, ...]:
    given, count = member.ring_spacing, len(member.segments) or 1
    return given if isinstance(given, tuple) else (given,) * count


def _torsion(basis: Basis, beam: BeamSection, rows: Ints) -> Torsion:
    """At the stations of I sections. Warping is held at the ends of the length that is unbraced about z."""
    layout, cuts = basis.layout, basis.cuts
    member, section = cuts.stations.member[rows], layout.segments.section[cuts.segment[rows]]
    G = np.array([material.G for material in layout.materials])[section]
    (first, last), length = basis.bracing.along[member].T, basis.bracing.length[member, 1]
    share = np.clip(first + (last - first) * cuts.stations.position[rows] / layout.length[member], 0.0, 1.0)
    stresses = np.zeros((3, len(cuts.segment), 1))
    stresses[:, rows, 0] = aisc.held_warping(take(beam, rows), G, length, share * length)
    return Torsion(*stresses)


def _outside_scope(basis: Basis, kind: Ints, section: Ints, tube: TubeSection, beam: BeamSection) -> dict[str, Bools]:
    sections, is_tube = basis.layout.sections, kind == TUBE
    general = np.array([isinstance(one, GeneralSection) for one in sections], dtype=bool)
    built_up = [
        isinstance(s, Tube) and abs(properties(s).iy / properties(Tube(s.diameter, s.thickness)).iy - 1) > 0.03
        for s in sections
    ]

    slender = np.zeros(len(kind), dtype=bool)
    for shape in (I_BEAM, BOX):
        slender[kind == shape] = aisc.is_slender(take(beam, kind == shape), shape == BOX)
    return {
        "the codes here do not cover this shape of section": general[section],
        "a grouted or built-up tube": np.array(built_up, dtype=bool)[section],
        **{why: rows & (is_tube | np.isnan(tube.fy)) for why, rows in tubes_outside_scope(basis.code, tube).items()},
        "a slender section, or a steel too strong for AISC's rules": slender,
    }


def tubes_outside_scope(code: str, tube: TubeSection) -> dict[str, Bools]:
    most = 300 if code == "api-wsd" else 120
    return {
        "its material has no yield stress": np.isnan(tube.fy),
        f"D/t is above {most}": tube.D / most > tube.t * (1 + 1e-9),
        "the wall is under 6 mm": tube.t < 0.006 - 1e-9,
        "the yield stress is above 500 MPa": (tube.fy > 500e6) & (code != "api-wsd"),
    }


def hydrostatic_pressure(data: MemberData, situation: Situation, rows: Ints) -> Floats:
    """The design pressure on sealed members, with the wave's share (API 6.2.5.1)."""
    z, site, water = data.z[rows], data.basis.layout.site, situation.water
    if site is None:
        return np.zeros_like(z)
    head = situation.still_water - z
    if water and water.wave:
        below = np.clip(head, 0.0, water.depth)
        head = head - below + api.design_head(below, water.depth, water.wave.height, water.wave.k)
    sealed = ~situation.flooded[data.basis.cuts.segment[rows], None]
    return situation.pressure_factor * api.WATER_WEIGHT * np.maximum(head, 0.0) * sealed


def calculate(data: MemberData, situation: Situation, rows: Ints, forces: Floats, cm: Floats) -> Calculation:
    """For stations of one kind: forces (6, rows, n) and Cm (2, rows, n or 1)."""
    basis, kind = data.basis, data.kind[rows[0]]
    column = Column(data.column.length_y[rows], data.column.length_z[rows], *cm)
    if not (can_buckle := data.can_buckle[rows, None]).all():  # its own weight may squeeze part of a slack member
        forces = forces.copy()
        forces[N] = np.where(can_buckle, forces[N], np.maximum(forces[N], 0.0))
    if kind != TUBE:
        beam, torsion, increase = take(data.beam, rows), take(data.torsion, rows), beam_increase(situation)
        return aisc.check_beam(beam, kind == BOX, column, Forces(*forces), np.ones(1), increase, basis.rules, torsion)
    tube, pressure, acting = (
        take(data.tube, rows),
        hydrostatic_pressure(data, situation, rows),
        Forces(*forces),
    )
    if situation.capped and (site := basis.layout.site):  # the formulae add the capped-end force themselves
        still = (
            situation.capped * site.water_density * site.gravity * np.maximum(situation.still_water - data.z[rows], 0.0)
        )
        acting = acting._replace(N=forces[N] + still * (pressure > 0) * np.pi * tube.D**2 / 4)
    if basis.code == "api-wsd":
        return api.check_tube(tube, column, acting, pressure, situation.increase, basis.rules)
    code = iso if basis.code == "iso19902" else norsok
    return code.check_tube(tube, column, acting, pressure, basis.rules, situation.accidental)


def beam_increase(situation: Situation) -> float:
    return TO_YIELD if situation.accidental else situation.increase


def utilisation(calculation: Calculation) -> Floats:
    highest = np.zeros(np.broadcast_shapes(*(np.shape(value) for value in calculation.checks.values())))
    for value in calculation.checks.values():
        np.maximum(highest, value, out=highest)
    return highest


def moment_factors(data: MemberData, rows: Ints, forces: Floats, instants: Ints | None = None) -> Floats:
    """Cm (2, rows, n), at every position or at one for each row. Rule b is 0.6 - 0.4 M1/M2, within 0.4 to 0.85."""
    cm = np.array([data.column.cm_y[rows], data.column.cm_z[rows]])
    if not (cm < 0).any():
        return cm
    cuts = data.basis.cuts
    ends = [end_stations(cuts, cuts.stations.member[rows], side) for side in (0, 1)]
    a, b = (
        np.array([forces[M, end] if instants is None else forces[M, end, instants, None] for M in (MY, MZ)])
        for end in ends
    )
    double_curvature = -a * b / np.maximum(np.maximum(a * a, b * b), 1e-30)
    return np.where(cm < 0, np.clip(0.6 - 0.4 * double_curvature, 0.4, 0.85), cm)


def _utilisations(
    data: MemberData, situation: Situation, stations: Bools, forces: Floats, cm: Floats | None = None
) -> Floats:
    """At the chosen stations, and zero at the rest. Cm is found from the forces unless it is given."""
    values = np.zeros(forces.shape[1:])
    step = max(1, ROWS_AT_ONCE // forces.shape[2])
    for kind in (TUBE, I_BEAM, BOX):
        of_kind = np.flatnonzero(stations & (data.kind == kind))
        for rows in (of_kind[start : start + step] for start in range(0, len(of_kind), step)):
            factors = moment_factors(data, rows, forces) if cm is None else cm[:, rows]
            values[rows] = utilisation(calculate(data, situation, rows, forces[:, rows], factors))
    return values


def _could_govern(data: MemberData, situation: Situation, forces: Floats, known: Floats) -> Bools:
    """The stations that could exceed their member's known utilisation, even with all their peaks at once.

    The bound only spares work: what is reported always comes from forces that act together. It has a margin
    of 1.2 because, with Cm of 0.85 or more, the step at fa/Fa = 0.15 can lower a check by up to 15 %.
    """
    low, high = forces.min(axis=2), forces.max(axis=2)
    peaks = np.maximum(high, -low)
    tube, about_y = data.kind == TUBE, (data.column.length_y >= data.column.length_z)[:, 0]
    peaks[MY:, tube] = (resultant(forces[MY], forces[MZ]).max(axis=1) * [about_y, ~about_y])[:, tube]
    bound = 1.2 * np.stack([peaks, peaks], axis=2)
    bound[N] = np.column_stack([1.2 * np.minimum(low[N], 0.0), 1.2 * np.maximum(high[N], 0.0)])
    cm = np.maximum([data.column.cm_y, data.column.cm_z], 0.85)
    return _utilisations(data, situation, data.kind >= 0, bound, cm).max(axis=1) > known[data.basis.cuts.owner] * (
        1 + 1e-9
    )


def check_members(
    data: MemberData, situation: Situation, forces: Floats, first_index: int = 0, known: Worst | None = None
) -> Worst:
    """The worst of a block of positions. Where that cannot exceed what is `known`, it may be left as zero."""
    cuts = data.basis.cuts
    stations = _could_govern(data, situation, forces, known.value) if known and forces.shape[2] > 4 else data.kind >= 0
    values = _utilisations(data, situation, stations, forces)
    found = at_stations(cuts, values)
    highest = np.flatnonzero(~(found.value < np.maximum.reduceat(found.value, cuts.first)[cuts.owner]))
    station = highest[np.searchsorted(highest, cuts.first)]  # each member's first
    instant, around = found.instant[station], _around(data, station)
    near = forces[:, around, instant[:, None]].transpose(1, 0, 2)
    return Worst(
        found.value[station],
        instant + first_index,
        station,
        near,
        moment_factors(data, station, forces, instant)[:, :, 0].T,
    )


def _around(data: MemberData, station: Ints) -> Ints:
    """Each station with its two neighbours, or with itself where the member or the segment ends."""
    segment = data.basis.cuts.segment
    around = np.clip(station[:, None] + [-1, 0, 1], 0, len(segment) - 1)
    return np.where(segment[around] == segment[station, None], around, station[:, None])


def rework(data: MemberData, situation: Situation, worst: Worst, rows: Ints) -> tuple[Calculation, Floats, Floats]:
    """The calculation for some members of one kind at their worst, which may lie between two stations.

    Also returns the forces (6, members, 1) and the positions.
    """
    station, x = worst.station[rows], data.basis.cuts.stations.position
    near, reach = worst.forces[rows].transpose(1, 0, 2), x[_around(data, station)] - x[station, None]
    t, cm = np.linspace(0, 1, 17), worst.cm[rows].T[:, :, None]
    forces = np.concatenate(
        [interpolate_forces(near[:, :, 1:2], near[:, :, [side]], reach[:, [side]], t) for side in (0, 2)], axis=2
    )
    values = utilisation(calculate(data, situation, station, forces, cm))
    best, each = np.argmax(values >= values.max(axis=1, keepdims=True) * (1 - 1e-12), axis=1), np.arange(len(rows))
    forces, position = (
        forces[:, each, best, None],
        x[station] + np.hstack([reach[:, [0]] * t, reach[:, [2]] * t])[each, best],
    )
    return calculate(data, situation, station, forces, cm), forces, position


def clauses(calculation: Calculation, count: int) -> list[str]:
    """Of checks that tie, the first: a plain one before the interaction that reduces to it."""
    values = np.array([np.broadcast_to(value, (count, 1))[:, 0] for value in calculation.checks.values()])
    labels = list(calculation.checks)
    return [labels[i] for i in np.argmax(values >= values.max(axis=0) * (1 - 1e-9), axis=0)]

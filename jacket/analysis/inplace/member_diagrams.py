"""Load, forces and deflection along members at one position of the wave."""

from dataclasses import dataclass, replace

import numpy as np

from jacket.arrays import LAGRANGE, Bools, Floats, Ints, pairs
from jacket.frame.beams import JUMP, PLANES
from jacket.frame.deflection import deflections
from jacket.geometry.layout import Layout
from jacket.loads.loadset import LoadSet, Strains, StripLoads, combine, on_members
from jacket.loads.statics import generated_loads
from jacket.loads.waves import frozen_loads, loads_at_points, sea_wind
from jacket.statics.loaded_frame import Case, LoadedFrame, quakes_of, response_at, set_moving
from jacket.statics.member_peaks import interpolate_forces
from jacket.statics.response import Responder, Response, make_responder, reduce_loads
from jacket.statics.shaking import Quakes, as_one_picture, at_peak_shears, peak_of, sign_of, with_every_sign
from jacket.statics.stations import Cuts, cut_members

DIAGRAM_INTERVALS = 200


@dataclass(frozen=True, eq=False)
class MemberForces:
    """Values along a member in its local axes. At a step, two points share one position."""

    member: str
    case: str
    heading: float | None
    phase: float | None
    position: Floats  # from the first end, after its offset
    load: Floats  # (3, points): per length, along local x, y and z
    axial: Floats
    shear_y: Floats
    shear_z: Floats
    torsion: Floats
    moment_y: Floats
    moment_z: Floats
    deflection: Floats  # (3, points): along local x, y and z, the movement of its ends included


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The same for many members, station by station and in local axes. Appurtenances have only their load."""

    cuts: Cuts
    load: Floats  # (3, stations)
    sea_load: Floats  # the part of it that Morison's equation gives
    forces: Floats  # (6, stations)
    deflection: Floats  # (3, stations)
    movements: Floats  # (joints, 6), global


def member_forces(
    loaded: LoadedFrame, member: str, name: str, heading: float | None, phase: float | None
) -> MemberForces:
    chosen = np.arange(len(loaded.layout.length)) == loaded.layout.member_index[member]
    shot = snapshot(loaded, name, heading, phase, DIAGRAM_INTERVALS * chosen)
    N, Vy, Vz, T, My, Mz = shot.forces
    return MemberForces(
        member, name, heading, phase, shot.cuts.stations.position, shot.load, N, Vy, Vz, T, My, Mz, shot.deflection
    )


def snapshot(loaded: LoadedFrame, name: str, heading: float | None, phase: float | None, intervals: Ints) -> Snapshot:
    """`intervals` gives the number on each member; zero leaves it out. Without a heading, seas stay where they are."""
    layout, structure, chosen = loaded.layout, loaded.responder.structure, intervals > 0
    case = loaded.cases[name] if heading is None else set_moving(loaded.cases[name])
    cuts = cut_members(layout, intervals, [on_members(loaded.applied[load], chosen) for load in case.loads])

    places = [(factor, sea, heading or 0.0, phase or 0.0) for sea, factor in case.seas.items()]
    places += [(factor, sea, *loaded.position(sea)) for sea, factor in case.frozen.items()]
    instants = [(factor, loaded.passage(sea, h), p) for factor, sea, h, p in places]
    winds = [(factor, sea_wind(passage)) for factor, passage, _ in instants]
    amplifier = loaded.responder.amplifier
    inertial = [(factor, combine(amplifier.at(passage, p))) for factor, passage, p in instants if amplifier]
    static = on_members(combine([*_static_loads(loaded, case), *winds, *inertial]), chosen)
    waves = [(factor, on_members(frozen_loads(passage, p), chosen)) for factor, passage, p in instants]
    sea_load = np.zeros((2, 3, len(cuts.owner)))
    for factor, passage, p in instants:
        sea_load += factor * loads_at_points(passage, p, cuts.segment, cuts.stations.position)

    # The span loads fix each diagram's shape; the forces at its first station, from the frame, fix the rest.
    response, responder = response_at(loaded, case, heading or 0.0, phase or 0.0), make_responder(structure, cuts)
    loads, solved = combine([(1.0, static), *waves]), loaded.responder.cuts
    start = np.zeros((len(chosen), 6))
    start[solved.stations.member[solved.first]] = response.forces[:, solved.first, 0].T
    forces = _by_statics(responder, loads, start) * layout.structural[cuts.stations.member]
    if loaded.model.options.p_delta:
        forces += _resampled(solved, response.forces[:, :, 0] - _by_statics(loaded.responder, loads, start), cuts)

    movements = np.zeros((len(structure.nodes.xyz), 6))
    movements[: len(layout.xyz)] = response.movements[:, :, 0]
    ends = (structure.ends @ movements.ravel()).reshape(-1, 12)
    shape = deflections(structure.elements.beams, cuts.stations, forces, _at_stations(static.strains, cuts), ends)
    shape[0] += _openings(layout, cuts, shape[0], ends)
    shot = Snapshot(
        cuts,
        _at_stations(static.strips, cuts)[:3] + sea_load.sum(axis=0),
        sea_load[0],
        forces,
        shape,
        response.movements[:, :, 0],
    )
    return _with_earthquakes(loaded, case, response, shot) if case.earthquakes else shot


def _with_earthquakes(loaded: LoadedFrame, case: Case, steady: Response, shot: Snapshot) -> Snapshot:
    """With the peaks added, in the signs that stress each member most. The load stays the static one."""
    quakes, solved, cuts = quakes_of(loaded, case), loaded.responder.cuts, shot.cuts
    picture = as_one_picture(solved, with_every_sign(steady, quakes), quakes)

    def along(each: Response) -> Floats:
        return np.stack([_resampled(solved, forces, cuts) for forces in np.moveaxis(each.forces, 2, 0)], axis=2)

    swing = (picture.forces - steady.forces)[..., 0]
    for V, M in PLANES:  # a shear's peak adds to the static shear
        swing[V] = np.where(steady.forces[V, :, 0] == 0, swing[M], steady.forces[V, :, 0])
    signs = np.ones((6, len(loaded.layout.length)))
    signs[:, solved.stations.member[solved.first]] = sign_of(np.add.reduceat(swing, solved.first, axis=1))
    return replace(
        shot,
        forces=shot.forces + signs[:, cuts.stations.member] * peak_of(quakes, along),
        deflection=shot.deflection + _swayed(loaded, cuts, quakes, (picture.movements - steady.movements)[..., 0]),
        movements=picture.movements[..., 0],
    )


def _swayed(loaded: LoadedFrame, cuts: Cuts, quakes: Quakes, peaks: Floats) -> Floats:
    """The members as they bend at the peak base shears, with their ends moved on to the joints' peaks."""
    layout, structure, member = loaded.layout, loaded.responder.structure, cuts.stations.member
    forces, joints = (field[..., 0] for field in at_peak_shears(quakes)[:2])
    forces = _resampled(loaded.responder.cuts, forces, cuts) * layout.structural[member]
    ends = (structure.ends @ np.pad(joints, ((0, len(structure.nodes.xyz) - len(joints)), (0, 0))).ravel()).reshape(
        -1, 12
    )
    shape = deflections(structure.elements.beams, cuts.stations, forces, np.zeros_like(forces), ends)
    t, further = cuts.stations.position / layout.length[member], (peaks - joints)[layout.ends[member], :3]
    return shape + np.einsum("sij,sej,es->is", layout.axes[member], further, np.array([1 - t, t]))


def _by_statics(responder: Responder, loads: LoadSet, at_first: Floats) -> Floats:
    """First-order section forces (6, stations), from those at each member's first station (members, 6)."""
    span, cuts = reduce_loads(responder, loads).section.toarray().reshape(6, -1), responder.cuts
    start = at_first.copy()
    start[cuts.stations.member[cuts.first]] -= span[:, cuts.first].T
    return (responder.from_start @ (JUMP * start).ravel()).reshape(6, -1) + span


def _resampled(solved: Cuts, forces: Floats, cuts: Cuts) -> Floats:
    """What P-delta adds to the section forces, from the stations of the solution to those of a diagram."""
    old, new = solved.stations, cuts.stations
    if not len(old.member):
        return np.zeros((6, len(new.member)))
    reach = 2 * max(old.position.max(), new.position.max(initial=0.0))
    place = reach * new.member + new.position + np.where(new.after, 1e-7, -1e-7)
    a = np.clip(np.searchsorted(reach * old.member + old.position, place) - 1, 0, len(old.member) - 2)
    h = old.position[a + 1] - old.position[a]
    t = (new.position - old.position[a]) / np.where(h > 0, h, 1.0)
    inside = interpolate_forces(forces[:, a], forces[:, a + 1], h, t)
    for V, M in PLANES:  # the slope of that cubic
        chord = (forces[M, a + 1] - forces[M, a]) / np.where(h > 0, h, 1.0)
        inside[V] += 3 * t * (1 - t) * (2 * chord - forces[V, a] - forces[V, a + 1])
    return inside * (old.member[a] == new.member)


def _openings(layout: Layout, cuts: Cuts, axial: Floats, ends: Floats) -> Floats:
    """A one-way member's ends move apart by more, or less, than its strains give. That is spread evenly along it."""
    member = cuts.stations.member
    last = np.flatnonzero(np.diff(member, append=-1))
    last = last[[layout.members[i].carries != "both" for i in member[last]]]
    misfit = np.zeros(len(layout.length))
    misfit[member[last]] = ends[member[last], 6] - axial[last]
    return misfit[member] * cuts.stations.position / layout.length[member]


def _static_loads(loaded: LoadedFrame, case: Case) -> list[tuple[float, LoadSet]]:
    loads = loaded.model.loads
    generated = [
        (factor, generated_loads(loaded.layout, loads[name], case.still_water)) for name, factor in case.loads.items()
    ]
    return [(factor, loaded.applied[name]) for name, factor in case.loads.items()] + generated


def _at_stations(strips: StripLoads | Strains, cuts: Cuts) -> Floats:
    """The six values there, each station taking its own side of a step."""
    stations = cuts.stations
    strip, station = pairs(strips.member, stations.member)
    x = stations.position[station] + np.where(stations.after[station], 1e-8, -1e-8)
    t = (x - strips.start[strip]) / (strips.end - strips.start)[strip]
    inside: Bools = (t >= 0) & (t < 1)
    values = strips.value[strip[inside]]
    if isinstance(strips, StripLoads):
        values = np.einsum("pg,pgd->pd", np.vander(t[inside], 4, increasing=True) @ LAGRANGE, values)
    total = np.zeros((len(stations.member), 6))
    np.add.at(total, station[inside], values)
    return total.T

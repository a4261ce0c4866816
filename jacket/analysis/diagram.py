"""Forces along one member at one position of the wave."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.problem import Case, Problem, response_at, set_moving
from jacket.analysis.response import make_responder, reduce_loads
from jacket.analysis.stations import Cuts, cut_members
from jacket.arrays import LAGRANGE, Floats, pairs
from jacket.frame.beams import JUMP
from jacket.loads.loadset import LoadSet, combine, on_member
from jacket.loads.statics import generated_loads
from jacket.loads.waves import frozen_loads, loads_at_points, sea_wind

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


def member_forces(problem: Problem, member: str, name: str, heading: float | None, phase: float | None) -> MemberForces:
    layout, case = problem.layout, problem.cases[name] if heading is None else set_moving(problem.cases[name])
    index = layout.member_index[member]
    applied = [on_member(problem.applied[load], index) for load in case.loads]
    cuts = cut_members(layout, DIAGRAM_INTERVALS * (np.arange(len(layout.length)) == index), applied)

    places = [(factor, sea, heading or 0.0, phase or 0.0) for sea, factor in case.seas.items()]
    places += [(factor, sea, *problem.position(sea)) for sea, factor in case.frozen.items()]
    instants = [(factor, problem.passage(sea, h), p) for factor, sea, h, p in places]
    winds = [(factor, sea_wind(passage)) for factor, passage, _ in instants]
    static = on_member(combine([(1.0, _static_loads(problem, case)), *winds]), index)
    waves = [(factor, on_member(frozen_loads(passage, p), index)) for factor, passage, p in instants]
    line_load = _line_load(static, cuts)
    for factor, passage, p in instants:
        line_load += factor * loads_at_points(passage, p, cuts.segment, cuts.stations.position)

    # The span loads fix the diagram's shape; the forces at the first station, from the frame, fix the rest.
    responder = make_responder(problem.responder.structure, cuts)
    span = reduce_loads(responder, combine([(1.0, static), *waves])).section.toarray().reshape(6, -1)
    first = np.searchsorted(problem.responder.cuts.stations.member, index)
    start = np.zeros((len(layout.length), 6))
    start[index] = JUMP * (response_at(problem, case, heading or 0.0, phase or 0.0).forces[:, first, 0] - span[:, 0])
    forces = (responder.from_start @ start.ravel()).reshape(6, -1) + span
    return MemberForces(member, name, heading, phase, cuts.stations.position, line_load, *forces)


def _static_loads(problem: Problem, case: Case) -> LoadSet:
    listed = [(factor, problem.applied[load]) for load, factor in case.loads.items()]
    weights = [
        (factor, generated_loads(problem.layout, problem.model.loads[load], case.still_water))
        for load, factor in case.loads.items()
    ]
    return combine(listed + weights)


def _line_load(loads: LoadSet, cuts: Cuts) -> Floats:
    stations, strips = cuts.stations, loads.strips
    strip, station = pairs(strips.member, stations.member)
    x = stations.position[station] + np.where(stations.after[station], 1e-9, -1e-9) * stations.position[-1]
    t = (x - strips.start[strip]) / (strips.end - strips.start)[strip]
    inside = (t >= 0) & (t < 1)
    basis = np.vander(t[inside], 4, increasing=True) @ LAGRANGE
    total = np.zeros((len(stations.member), 3))
    np.add.at(total, station[inside], np.einsum("pg,pgd->pd", basis, strips.value[strip[inside], :, :3]))
    return total.T

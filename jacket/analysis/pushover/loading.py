"""The loads that are held and pushed, and what they are on the unknowns of a frame that can collapse."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.pushover.frame import CollapseFrame
from jacket.arrays import GAUSS_WEIGHTS, Floats, gauss_points, pairs
from jacket.errors import InputError, within
from jacket.frame.beams import JUMP, MY, MZ, PLANES, VY, VZ, N, T
from jacket.frame.collapse.chords import small_deformations
from jacket.frame.collapse.system import Imposed
from jacket.frame.spans import Stations, point_matrices, strip_effects
from jacket.loads.flow import unit_vector
from jacket.loads.loadset import LoadSet, combine, totals
from jacket.loads.statics import generated_loads, is_generating
from jacket.loads.waves import frozen_loads, sea_wind, wave_totals
from jacket.model.case_factors import case_factors
from jacket.model.cases import Combination, LoadCase
from jacket.model.pushover import Pushover
from jacket.statics.loaded_frame import Case, LoadedFrame, take_apart
from jacket.statics.response import nodal_values

IN_SECTION = [N, MZ, MY]  # the forces that work through a section's stretch and its curvatures along y and z


class Push(NamedTuple):
    heading: float | None
    phase: float | None
    hold: LoadSet
    push: LoadSet


def pushover_cases(loaded: LoadedFrame, settings: Pushover) -> tuple[Case, Case]:
    """What is held and what is pushed. The weights float to the still water of the pushed sea."""
    model = loaded.model

    def case(factors: dict[str, float]) -> Case:
        together = {**model.combinations, "": Combination(factors)}
        return take_apart(model, case_factors(model.loads, model.seas, together)[""])

    push = case(dict(settings.push))
    hold = case(dict(settings.hold)) if settings.hold else Case({}, {}, {}, push.still_water, (), ())
    if hold.seas:
        raise InputError("a sea that is swept cannot be held; push it, or give it one heading and phase", "hold")
    if len({(loaded.cases[sea].headings, loaded.cases[sea].phases) for sea in push.seas}) > 1:
        raise InputError("seas that are pushed together need the same headings and phases", "push")
    level = push.still_water if push.seas or push.frozen else hold.still_water
    return replace(hold, still_water=level), replace(push, still_water=level)


def weights_of_seas(loaded: LoadedFrame, case: Case) -> dict[str, float]:
    """The factors on the loads that hold a weight and share a name with a sea, as the storm cases of a deck do."""
    named = {name: factor for name, factor in case.loads.items() if name in case.seas or name in case.frozen}
    return {name: factor for name, factor in named.items() if loaded.model.loads[name].weight}


def held_and_pushed(loaded: LoadedFrame, hold: Case, push: Case) -> tuple[LoadSet, LoadSet]:
    """All but the swept seas. A sea's own weight cannot be named apart from it, so it is held here."""
    weights, held = weights_of_seas(loaded, push), [(1.0, standing_loads(loaded, hold))]
    for name, factor in weights.items():
        own = loaded.model.loads[name]
        alone = LoadCase(weight=own.weight, overrides=own.overrides)
        held.append((factor, generated_loads(loaded.layout, alone, push.still_water)))
    return combine(held), standing_loads(loaded, push, weights)


def standing_loads(loaded: LoadedFrame, case: Case, weightless: Collection[str] = ()) -> LoadSet:
    factored = [(factor, loaded.applied[name]) for name, factor in case.loads.items()]
    for name, factor in case.loads.items():
        own = loaded.model.loads[name]
        if is_generating(own := replace(own, weight=False) if name in weightless else own):
            with within("loads", name):
                factored.append((factor, generated_loads(loaded.layout, own, case.still_water)))
    return combine(factored + [(f, _sea_at(loaded, sea, *loaded.position(sea))) for sea, f in case.frozen.items()])


def _sea_at(loaded: LoadedFrame, sea: str, heading: float, phase: float) -> LoadSet:
    passage = loaded.passage(sea, heading)
    return combine([(1.0, frozen_loads(passage, phase)), (1.0, sea_wind(passage))])


def push_at(loaded: LoadedFrame, case: Case, hold: LoadSet, standing: LoadSet, heading: float | None) -> Push:
    if heading is None:
        position = loaded.position(next(iter(case.frozen))) if len(case.frozen) == 1 else (None, None)
        return Push(position[0], position[1], hold, standing)
    phase = _worst_phase(loaded, case, heading)
    seas = [(factor, _sea_at(loaded, sea, heading, phase)) for sea, factor in case.seas.items()]
    return Push(heading, phase, hold, combine([(1.0, standing), *seas]))


def _worst_phase(loaded: LoadedFrame, case: Case, heading: float) -> float:
    """That of the greatest base shear along the heading. Wind is steady, so it does not move it."""
    if len(case.phases) == 1:
        return case.phases[0]
    passages = [(factor, loaded.passage(sea, heading)) for sea, factor in case.seas.items()]
    sense, phases = np.sign(passages[0][0]), np.arange(0.0, 360.0, 5.0)
    for step in (1.0, 0.2, 0.04, 0.0):
        shear = sense * sum(f * unit_vector(heading) @ wave_totals(passage, phases)[:3] for f, passage in passages)
        phases = phases[np.argmax(shear)] + step * np.arange(-5, 6)
    return round(float(phases[0]), 2) % 360


def base_shear(frame: CollapseFrame, push: Push, factor: float) -> float:
    held, pushed = (totals(frame.structure.layout, loads)[:2] for loads in (push.hold, push.push))
    return float(np.hypot(*(held + factor * pushed)))


def load_vector(frame: CollapseFrame, loads: LoadSet) -> Floats:
    on_freedoms, on_shapes = _shared_out(frame, loads)
    return np.concatenate([on_freedoms @ frame.system.spread, *on_shapes])


def nodal_forces(frame: CollapseFrame, loads: LoadSet) -> Floats:
    """(nodes, 3), with what the members bring to them."""
    return _shared_out(frame, loads)[0][: 6 * frame.freedoms.nodes].reshape(-1, 6)[:, :3]


def _shared_out(frame: CollapseFrame, loads: LoadSet) -> tuple[Floats, list[Floats]]:
    """Span loads reach the nodes as from a simply supported beam, whose section forces work through the strains."""
    structure, system, sections = frame.structure, frame.system, frame.sections
    layout, s = structure.layout, _section_forces(frame, loads)
    last = np.cumsum(np.bincount(sections.member)) - 1
    beyond, s = s[len(sections.member) :], s[: len(sections.member)]
    at_A = np.zeros_like(beyond)
    at_A[:, [N, T]] = -beyond[:, [N, T]] / 2
    for batch, row in zip(system.members, frame.rows, strict=True):
        at_A[batch.index, N] = -(batch.weight * s[row, N]).sum(axis=1) / sections.position[last[batch.index]]
    s = s + at_A[sections.member]
    at_B = beyond + at_A
    for shear, moment in PLANES:
        at_A[:, shear] = -beyond[:, moment] / layout.length
        s[:, shear] += at_A[sections.member, shear]
        s[:, moment] += at_A[sections.member, shear] * sections.position
        at_B[:, shear], at_B[:, moment] = beyond[:, shear] + at_A[:, shear], 0.0
    on_ends, on_shapes = np.hstack([-JUMP * at_A, JUMP * at_B]), []

    for batch, row in zip(system.members, frame.rows, strict=True):
        weighted = s[row] * batch.weight[..., None]
        slid = (weighted[..., [VY, VZ, T]] * frame.compliance[row]).sum(axis=1)
        slid[:, :2] /= -layout.length[batch.index, None]
        work = np.hstack([weighted[..., IN_SECTION].reshape(len(row), -1), batch.shear * slid])
        force = (work[:, None] @ batch.strains)[:, 0]
        on_ends[batch.index] += (force[:, None, :6] @ small_deformations(layout.length[batch.index]))[:, 0]
        on_shapes.append(force[:, 6:].ravel())
    on_nodes = on_ends.ravel() @ structure.ends
    on_nodes.reshape(-1, 6)[_orphans(frame)] = 0.0
    on_nodes += nodal_values(structure, loads.joints)
    on_ends[[one.carries != "both" for one in layout.members], 0] = 0.0  # it is the mean force that goes slack
    return np.concatenate([on_nodes, on_ends.ravel(), np.zeros(frame.freedoms.added)]), on_shapes


def _orphans(frame: CollapseFrame) -> Floats:
    """The joints that only removed members held. Those members' loads fall away there; a joint's own do not."""
    layout = frame.structure.layout
    held = [frame.ends[frame.present], layout.ends[frame.present], *(plates.joints for plates in layout.plates)]
    removed = layout.structural & ~frame.present
    gone = np.intersect1d(layout.ends[removed], frame.ends[removed])
    return np.setdiff1d(gone, np.concatenate([joints.ravel() for joints in held]))


def _section_forces(frame: CollapseFrame, loads: LoadSet) -> Floats:
    """With no force at A: (sections, 6), and then those just beyond end B of each member."""
    sections, elements, length = frame.sections, frame.structure.elements, frame.structure.layout.length
    member = np.concatenate([sections.member, np.arange(len(length))])
    after = np.concatenate([sections.place == 0, np.ones(len(length), dtype=bool)])
    order = np.argsort(member, kind="stable")
    stations = Stations(member[order], np.concatenate([sections.position, length])[order], after[order])
    forces = strip_effects(elements, stations, *loads.strips)[1]
    if len(loads.points.member):
        forces += point_matrices(elements, stations, *loads.points[:2], range(6)).section @ loads.points.value.T.ravel()
    return forces.reshape(6, -1).T[np.argsort(order)]


def imposed_by(frame: CollapseFrame, loads: LoadSet) -> Imposed | None:
    """The prescribed movements and the free strains, if there are any."""
    if not (loads.movements.value.any() or loads.strains.value.any()):
        return None
    movements = np.zeros(frame.freedoms.count)
    movements[: 6 * frame.freedoms.nodes] = frame.structure.nodes.links @ nodal_values(frame.structure, loads.movements)
    member, start, end, value = loads.strains
    strains = []
    for batch in frame.system.members:  # each section takes the mean over its own length
        load, row = pairs(member, batch.index)
        edge = np.cumsum(batch.weight, axis=1)[row]
        inside = np.minimum(edge, end[load, None]) - np.maximum(edge - batch.weight[row], start[load, None])
        free = np.zeros((*batch.weight.shape, 3))
        np.add.at(free, row, (np.maximum(inside, 0) / batch.weight[row])[..., None] * value[load][:, None, IN_SECTION])
        strains.append(np.pad(free.reshape(len(free), -1), ((0, 0), (0, 3))))
    return Imposed(movements, strains)


def load_size(frame: CollapseFrame, loads: LoadSet) -> tuple[float, float]:
    """The sum of the sizes of the forces, and their mean height above the supports.

    Where they stand lower than a quarter of their distance from the supports, as on a beam, it is that distance.
    """
    layout, strips = frame.structure.layout, loads.strips
    along = (strips.value * np.outer(strips.end - strips.start, GAUSS_WEIGHTS)[..., None]).reshape(-1, 6)
    member = np.concatenate([loads.points.member, strips.member.repeat(4)])
    position = np.concatenate([loads.points.position, gauss_points(strips.start, strips.end).ravel()])
    xyz = np.vstack([layout.xyz, layout.points(member, position)])
    value = np.vstack(
        [nodal_values(frame.structure, loads.joints).reshape(-1, 6)[: len(layout.xyz)], loads.points.value, along]
    )
    supports, extent = layout.xyz[frame.structure.supports], float(np.linalg.norm(np.ptp(layout.xyz, axis=0))) or 1.0
    size = np.linalg.norm(value[:, :3], axis=1)
    if not size.any():
        return float(np.linalg.norm(value[:, 3:], axis=1).sum() / extent), extent
    distance = np.full(len(xyz), np.inf)
    for support in supports:
        distance = np.minimum(distance, np.linalg.norm(xyz - support, axis=1))
    height, reach = np.array([np.abs(xyz[:, 2] - supports[:, 2].min()), distance]) @ size / size.sum()
    return float(size.sum()), float(height if height > reach / 4 and height > 1e-3 * extent else reach or extent)

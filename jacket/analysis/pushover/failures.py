"""What befalls the members along the path: the order of failures, the flags, and the deformed frame."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from jacket.analysis.pushover.bows import straight_runs
from jacket.analysis.pushover.frame import CollapseFrame
from jacket.analysis.pushover.results import TEARING, Event, Flag, Snapshot
from jacket.arrays import Bools, Floats, Ints, take
from jacket.frame.collapse.fibres import NEVER, yield_usage
from jacket.frame.collapse.members import Members, Strained, times, yield_bound
from jacket.frame.collapse.path import Point
from jacket.frame.collapse.system import Imposed
from jacket.geometry.tubular_joints import wall_at, wall_loss
from jacket.model.sections import Cone, Properties, Tube, both

HINGE = 0.8  # the share of a section that has yielded; a tube in bending then carries 98 % of its plastic moment
SHED = 0.98  # a strut has buckled when its force falls to this share of its greatest while it still shortens
FRACTURE = 0.05  # tensile strain, over a length of one diameter
POINTS = np.linspace(0, 1, 9)
SWAYING = 0.5  # of its strength as a cantilever: the compression at which a member that cannot buckle is flagged


class Reading(NamedTuple):
    """Each is by member. All but the last three reach 1 when the thing happens."""

    yielding: Floats
    hinge: Floats
    local_buckling: Floats
    fracture: Floats
    shear: Floats
    axial: Floats
    stretch: Floats
    lost: Floats  # how far deflection has drawn its ends together


class Limits(NamedTuple):
    """Of a batch of members."""

    averaging: Floats  # (members, n, n): over a length of one diameter about each section
    wrinkling: Floats  # (members, n): the strain of local buckling; infinite but for tubes
    shear: Floats  # (members, 3): the plastic shear forces and torque, at the weakest section


class Struts(NamedTuple):
    """Each is by member, at its weakest section."""

    squash: Floats
    euler: Floats  # with pinned ends, of the straight run that it is part of
    gyration: Floats
    divided: Bools  # that run has other members


def member_limits(frame: CollapseFrame) -> list[Limits]:
    layout, found = frame.structure.layout, []
    slender = [
        max(D / t for D, t in zip(both(one.diameter), both(one.thickness), strict=True))
        if isinstance(one, Tube | Cone)
        else 1e-9
        for one in layout.sections
    ]
    for batch, row in zip(frame.system.members, frame.rows, strict=True):
        segment, position = frame.sections.segment[row], frame.sections.position[row]
        which, edge = layout.segments.section[segment], np.cumsum(batch.weight, axis=1)
        radius = batch.safe[:, 1].reshape(row.shape)
        low = np.clip(position - radius, 0, np.maximum(edge[:, -1:] - 2 * radius, 0))[..., None]
        inside = np.minimum(edge[:, None], low + 2 * radius[..., None]) - np.maximum(
            (edge - batch.weight)[:, None], low
        )
        inside = np.maximum(inside, 0.0)
        stress = np.array([material.yield_stress or np.inf for material in layout.materials])[which] / np.sqrt(3)
        area, *webs, j = (
            layout.table[which, 1, Properties._fields.index(name)]
            for name in ("area", "shear_area_y", "shear_area_z", "j")
        )
        tube = layout.round[which]
        plastic = [np.where(tube, 2 / np.pi * area, web) for web in webs] + [np.where(tube, j / radius, np.inf)]
        wall = wall_at(layout, segment.ravel(), position.ravel()).reshape(row.shape)
        left = np.where(tube, wall / (wall + wall_loss(layout)[batch.index, None]), 1.0)  # by corrosion
        shear = (np.array(plastic) * stress * left).min(axis=2).T
        wrinkling = 16 * (left / np.array(slender)[which]) ** 2
        found.append(Limits(inside / inside.sum(axis=2, keepdims=True), wrinkling, shear))
    return found


def read(frame: CollapseFrame, limits: Sequence[Limits], point: Point) -> Reading:
    if not limits:
        return Reading(*np.zeros((len(Reading._fields), len(frame.present))))
    return Reading(*frame.by_member(list(map(_read, frame.system.members, limits, point.state.members))).T)


def greatest_usage(batch: Members, strains: Floats) -> Floats:
    """Of each member: the strain at the surface over that of first yield. Far below the greatest it is a bound."""
    usage = yield_bound(batch, strains)
    near = np.flatnonzero(usage > 0.4 * min(usage.max(), 1.0))
    usage[near] = yield_usage(take(batch.fibres, near), strains.reshape(-1, 3)[near])
    return usage.reshape(batch.position.shape).max(axis=1)


def _read(batch: Members, limits: Limits, state: Strained) -> Floats:
    shape, section = batch.position.shape, state.plastic.section
    yielded, stiffness = np.zeros(batch.position.size), batch.fibres.stiffness[section]
    yielded[section] = (stiffness * (state.plastic.strain != 0)).sum(axis=1) / stiffness.sum(axis=1)
    mean, (strength, radius) = limits.averaging @ state.strains, batch.safe.T.reshape(2, *shape)
    bending = np.hypot(mean[..., 1], mean[..., 2]) * radius
    force, length = state.force, batch.position[:, -1]
    shears = np.column_stack([(force[:, 2] + force[:, 3]) / length, (force[:, 4] + force[:, 5]) / length, force[:, 1]])
    ratio, drawn = np.abs(shears) / limits.shear, ((state.drawing + batch.bow) * state.unknowns).sum(axis=1) / 2
    return np.column_stack(
        [
            greatest_usage(batch, state.strains),
            yielded.reshape(shape).max(axis=1) / HINGE,
            ((bending - mean[..., 0]) / limits.wrinkling).max(axis=1),
            ((bending + mean[..., 0]) * (strength < NEVER)).max(axis=1) / FRACTURE,
            np.hypot(ratio[:, 0], ratio[:, 1]) + ratio[:, 2],
            force[:, 0],
            state.unknowns[:, 0],
            drawn,
        ]
    )


def _crossings(values: Floats) -> tuple[Ints, Floats]:
    """The members whose values (steps, members) reach 1, and the step at which they do, with its fraction."""
    member = np.flatnonzero((values >= 1).any(axis=0))
    step = (values[:, member] >= 1).argmax(axis=0)
    before, after = values[np.maximum(step - 1, 0), member], values[step, member]
    return member, np.where(step > 0, step - (after - 1) / np.where(after > before, after - before, 1.0), 0.0)


def _as_struts(frame: CollapseFrame) -> Struts:
    squash, bending, gyration = [], [], []
    for batch in frame.system.members:
        squash.append((batch.fibres.stiffness * batch.fibres.compression).sum(axis=1).reshape(batch.weight.shape))
        bending.append(np.linalg.eigvalsh(batch.elastic[..., 1:, 1:])[..., 0] / batch.weight)
        gyration.append(np.sqrt(bending[-1] * batch.weight / batch.elastic[..., 0, 0]))
    load, EI, r = (frame.by_member([one.min(axis=1) for one in each]) for each in (squash, bending, gyration))
    run = straight_runs(frame)
    euler = np.pi**2 * EI / np.bincount(run, frame.structure.layout.length)[run] ** 2
    return Struts(load, euler, r, np.bincount(run)[run] > 1)


def _buckled(frame: CollapseFrame, readings: Reading) -> tuple[Ints, Floats]:
    """The members that shed compression because they deflect, and the step of their greatest force.

    A strut peaks after it yields, so a force that it lost before then was only unloading.
    """
    yielded = np.logical_or.accumulate(readings.yielding >= 1)
    compression = np.where(np.vstack([yielded[1:], yielded[-1:]]), -readings.axial, 0.0)
    most, steps = np.maximum.accumulate(compression), np.arange(len(compression))[:, None]
    when, columns = np.maximum.accumulate(np.where(compression >= most, steps, 0)), np.arange(compression.shape[1])
    squash, euler, r, divided = _as_struts(frame)
    # Bent as it now is, it could not carry that force again: N/Np + N δ/Mp > 1, with a half sine and Mp = 0.9 r Np.
    deflection = 2 / np.pi * np.sqrt(np.maximum(readings.lost, 0.0) * frame.structure.layout.length)
    spent = most * (0.9 * r + deflection) > 0.9 * r * squash
    spent |= divided & (most > 0.4 * np.minimum(squash, euler))  # a piece of a run hardly leaves its own chord
    shed = spent & (most > 0.25 * np.minimum(squash, euler)) & (compression < SHED * most) & yielded & frame.present
    shed &= (readings.stretch < readings.stretch[when, columns]) & (readings.lost > readings.lost[when, columns])
    member = np.flatnonzero(shed.any(axis=0))
    return member, when[shed.argmax(axis=0)[member], member].astype(float)


def order_of_failures(frame: CollapseFrame, readings: Reading) -> list[tuple[float, str, str]]:
    """The step, the kind and the member of each. The readings are (steps, members)."""
    names = frame.structure.layout.member_names
    kinds = {"yield": _crossings(readings.yielding), "buckling": _buckled(frame, readings)}
    member, step = _crossings(readings.hinge)
    yielded = np.zeros(len(names))
    yielded[kinds["yield"][0]] = kinds["yield"][1]
    kinds["hinge"] = member, np.maximum(step, yielded[member])  # within one step, the two may seem to swap
    return [(step, kind, names[i]) for kind, found in kinds.items() for i, step in zip(*found, strict=True)]


def events_on(curve: Floats, failures: list[tuple[float, str, str]]) -> tuple[Event, ...]:
    """`curve` is (2, steps): the factors and the displacements."""
    failures = sorted(failures, key=lambda one: round(one[0], 6))
    steps, every = [one[0] for one in failures], np.arange(curve.shape[1])
    factor, moved = (np.interp(steps, every, values).tolist() for values in curve)
    return tuple(Event(kind, name, *at) for (_, kind, name), *at in zip(failures, factor, moved, strict=True))


def flags_by(
    frame: CollapseFrame, readings: Reading, factors: Floats, peak: int, of_parts: Mapping[tuple[str, str], int]
) -> tuple[Flag, ...]:
    """`of_parts` has the step in which each event of a part came."""
    names, (squash, euler, *_) = frame.structure.layout.member_names, _as_struts(frame)
    slides = frame.structure.elements.beams.released.reshape(-1, 2, 6)[..., 1:3].any(axis=(1, 2)) & frame.present
    kinds = {"local buckling": readings.local_buckling, "fracture": readings.fracture, "shear": readings.shear}
    kinds["buckling"] = -readings.axial / np.where(slides, SWAYING * np.minimum(squash, euler / 4), np.inf)
    found = [
        Flag(TEARING, name, float(factors[: max(step, 1)].max()))  # all that is known to have come before it
        for (kind, name), step in of_parts.items()
        if kind == "joint failure in tension" and step <= peak and ("brace removed", name) not in of_parts
    ]
    for kind, values in kinds.items():
        member, step = _crossings(values[: peak + 1])
        reached = np.interp(step, np.arange(len(factors)), np.maximum.accumulate(factors))
        found += [Flag(kind, names[i], float(factor)) for i, factor in zip(member, reached, strict=True)]
    return tuple(sorted(found, key=lambda flag: flag.factor))


def snapshot(
    frame: CollapseFrame,
    point: Point,
    imposed: Imposed | None,
    at: tuple[float, float],
    failures: list[tuple[float, str, str]],
) -> Snapshot:
    """`at` is the factor and the displacement, and `failures` are those so far."""
    structure, system, layout = frame.structure, frame.system, frame.structure.layout
    every = system.spread @ point.state.unknowns[: system.edges[0]] + (imposed.movements if imposed else 0.0)
    nodes = every[: 6 * frame.freedoms.nodes].reshape(-1, 6)
    ends = nodes[structure.nodes.ends]
    tips = ends[..., :3] + np.cross(ends[..., 3:], layout.tips - structure.nodes.xyz[structure.nodes.ends])
    lines = np.column_stack([1 - POINTS, POINTS]) @ tips
    for batch, state in zip(system.members, point.state.members, strict=True):
        deflection = batch.integral @ times(batch.slopes, state.unknowns).reshape(len(batch.index), 2, -1).mT
        share = batch.position / batch.position[:, -1:]
        after = np.clip((share[:, None] < POINTS[:, None]).sum(axis=2), 1, share.shape[1] - 1)
        row = np.arange(len(share))[:, None]
        t = ((POINTS - share[row, after - 1]) / np.maximum(share[row, after] - share[row, after - 1], 1e-12))[..., None]
        along, across = state.placed.along[:, None], state.placed.across.mean(axis=1)
        across -= (across @ along.mT) * along
        lines[batch.index] += ((1 - t) * deflection[row, after - 1] + t * deflection[row, after]) @ across
    states = np.where(frame.present, "elastic", np.where(layout.structural, "removed", "appurtenance"))
    for worse in ("yield", "hinge", "buckling"):
        states[[layout.member_index[name] for _, kind, name in failures if kind == worse]] = worse
    axial = frame.by_member([state.force[:, 0] for state in point.state.members])
    return Snapshot(*at, nodes[: len(layout.xyz)], lines, axial, tuple(states.tolist()))

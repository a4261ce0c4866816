"""Sizing: the lightest tubes from a list that pass.

Each round analyses the model afresh, so that wave loads, weights and stiffness follow the diameters. It then
holds the forces at the governing positions and tries the list on each tube section in turn, widest first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from jacket.analysis.design.basis import Situation, basis_of, needs_seismic_joints, situation_of
from jacket.analysis.design.joints.connections import highest_at_joints, joint_data
from jacket.analysis.design.members.columns import columns_of, slenderness
from jacket.analysis.design.members.junctions import tapers_of
from jacket.analysis.design.members.ring_sizing import with_lightest_rings
from jacket.analysis.design.members.search import by_kind, check_members, member_data, rework
from jacket.analysis.design.members.slam import forces_with_slam
from jacket.analysis.design.platform import MOST_SLENDER
from jacket.analysis.design.procedure import check_quietly
from jacket.analysis.design.results import Design
from jacket.analysis.inplace.procedure import announce
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.arrays import Floats, Ints
from jacket.codes.interaction import utilisation
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.layout import Layout, lay_out
from jacket.geometry.tubular_joints import wall_at
from jacket.model.members import segments_of
from jacket.model.model import Model
from jacket.model.sections import Cone, Stiffness, Tube, both, properties
from jacket.model.supports import as_support
from jacket.piles.inside_legs import with_sleeved_piles
from jacket.statics.loaded_frame import analysing, for_case, response_at, with_earthquakes
from jacket.statics.stations import Cuts

FREE_ROUNDS, MOST_ROUNDS = 4, 10  # after the first few, tubes may only grow, so that the search ends
CLEARANCE = 0.05  # m, across the diameter, that a tube keeps round one inside it, if it had as much
LEAST_ANNULUS = 0.038  # m of grout, API 10.4
STOCK_WALLS = (8, 10, 12, 14, 16, 20, 25, 30, 35, 40, 50, 60, 70, 80, 100)  # mm
STOCK_DIAMETERS = (273, 324, 356, 406, 457, 508, 559, 610, 711, 762, 813, 914, 1016, *range(1200, 3001, 200))
STOCK = tuple((d / 1000, t / 1000) for d, t in product(STOCK_DIAMETERS, STOCK_WALLS) if 18 <= d / t <= 60)


@dataclass(frozen=True, eq=False)
class HeldForces:
    """Forces that are held while sections change."""

    original: Model  # which shows which segments are cans
    cuts: Cuts
    cases: list[tuple[Situation, Floats]]
    nested: Ints  # (2, pairs) of segments, outer and inner, as a leg and its pile are
    clearance: Floats  # that each pair must keep
    softened_by: dict[str, Floats]  # by case: the section forces for which P-delta was worked
    seismic_joints: bool = False
    with_slam: tuple[tuple[Situation, Floats], ...] = ()  # for the members alone


def resize(model: Model) -> tuple[Model, Design]:
    """The lightest model found that does not fail, or else the last tried; and its check. Sizes are in m."""
    design = check_quietly(model := with_sleeved_piles(model))
    tried = [(model, design)]
    for round_number in range(MOST_ROUNDS):
        with analysing(model):
            sized = _size_all(model, _hold(tried[0][0], design), may_shrink=round_number < FREE_ROUNDS)
        if (sized.sections, sized.members) == (model.sections, model.members):
            break
        model, design = sized, check_quietly(sized)
        tried.append((model, design))
        if round_number >= FREE_ROUNDS and not _steel_fails(design):
            break
    sound = [pair for pair in tried if not _steel_fails(pair[1])]
    sound = [pair for pair in sound if pair is not tried[0]] or sound  # its own tubes may not be on the list
    model, design = min(sound, key=lambda pair: pair[1].results.summary.mass) if sound else tried[-1]
    announce(design.results)
    return model, design


def _keep_cans(original: Model, model: Model) -> Model:
    """A segment that was thicker than another of its member does not end up thinner than it."""
    sections, free = dict(model.sections), set(_sizeable(model))
    before = {name: s.thickness for name, s in original.sections.items() if name in free and isinstance(s, Tube)}
    for names in {
        frozenset(s.section for s in member.segments).intersection(before) for member in model.members.values()
    }:
        for can, tube in product(names, names):
            own, other = sections[can], model.sections[tube]
            assert isinstance(own, Tube) and isinstance(other, Tube)
            if before[can] > before[tube] and own.thickness < other.thickness:
                fits = _candidates(own, [(own.diameter, other.thickness)], wall_only=True)
                sections[can] = fits[0] if fits else own
    return model if sections == model.sections else replace(model, sections=sections)


def _steel_fails(design: Design) -> bool:
    values = [max(joint.utilisation, joint.minimum_strength or 0) for joint in design.joints.values()]
    return max([*values, *(member.utilisation for member in design.members.values())], default=0.0) > 1


def _hold(original: Model, design: Design) -> HeldForces:
    loaded = loaded_frame_of(design.results)
    checks = [*design.members.values(), *(brace for joint in design.joints.values() for brace in joint.braces.values())]
    places: dict[str, dict[tuple[float, float], None]] = {}
    for one in checks:
        places.setdefault(one.case, {})[one.heading or 0.0, one.phase or 0.0] = None  # type: ignore[attr-defined]
    places |= {case: {(0.0, 0.0): None} for case in design.cases if loaded.cases[case].earthquakes}
    alike: dict[tuple[str, float], tuple[Situation, list[Floats]]] = {}  # the pressure follows the wave's height
    for case, positions in places.items():
        for heading, phase in positions:
            situation = situation_of(loaded, case, heading)
            height = situation.water.wave.height if situation.water and situation.water.wave else 0.0
            parts = loaded.cases[case]
            forces = with_earthquakes(loaded, parts, response_at(loaded, parts, heading, phase)).forces
            alike.setdefault((case, height), (situation, []))[1].append(forces)
    cases = [(situation, np.concatenate(forces, axis=2)) for situation, forces in alike.values()]
    frames = ((case, for_case(loaded, loaded.cases[case]).responder) for case in places)
    softened_by = {case: on.softening.forces for case, on in frames if on.softening}
    nested = _nested(loaded.layout)
    clearance = np.minimum(_clearance(loaded.layout, nested), CLEARANCE)
    return HeldForces(
        original,
        loaded.responder.cuts,
        cases,
        nested,
        clearance,
        softened_by,
        needs_seismic_joints(loaded),
        tuple(forces_with_slam(loaded, design.slam)),
    )


def _nested(layout: Layout) -> Ints:
    """Pairs of tubes on one line, the second within the first."""
    segments, found = layout.segments, []
    tubes = np.flatnonzero(layout.round[segments.section])
    start, end = (layout.points(segments.member[tubes], x[tubes]) for x in (segments.start, segments.end))
    for i, axis in enumerate(layout.axes[segments.member[tubes], 0]):
        reach = np.array([start, end]) - start[i]
        along = reach @ axis
        on_line = (np.linalg.norm(reach - along[..., None] * axis, axis=2) < 0.1).all(axis=0)
        shared = np.minimum(along.max(axis=0), along[1, i]) - np.maximum(along.min(axis=0), 0.0)
        found += [(tubes[i], inner) for inner in tubes[on_line & (shared > 0.01)]]
    pairs = np.array(found, dtype=int).reshape(-1, 2).T
    return pairs[:, _clearance(layout, pairs) >= 0]


def _clearance(layout: Layout, pairs: Ints) -> Floats:
    middle = (layout.segments.start + layout.segments.end) / 2
    outer, inner = (layout.property_at("depth", segment, middle[segment]) for segment in pairs)
    return outer - 2 * wall_at(layout, pairs[0], middle[pairs[0]]) - inner


def _sizeable(model: Model) -> Iterator[str]:
    """The tubes and cones of checked members, widest first.

    Conductors, piles and sleeves have other reasons for their sizes, and a damaged or filled tube is one that stands.
    """
    piles = [pile for support in model.supports.values() if (pile := as_support(support).pile)]
    free, fixed = set(), {segment.section for pile in piles for segment in segments_of(pile)}
    fixed |= {pile.sleeve.section for pile in piles if pile.sleeve}
    for member in model.members.values():
        sections = {segment.section for segment in segments_of(member)}
        if member.role in ("conductor", "pile") or member.damage:
            fixed |= sections
        elif member.check and member.role != "appurtenance":
            free |= sections
    tubes = {
        name: (max(both(s.diameter)), max(both(s.thickness)))
        for name, s in model.sections.items()
        if name in free - fixed and (isinstance(s, Cone) or (isinstance(s, Tube) and not (s.stiffness or s.grout)))
    }
    return iter(sorted(tubes, key=tubes.__getitem__, reverse=True))


def _keeping_diameter(model: Model, cuts: Cuts) -> set[str]:
    """Cones, what they meet, and tubes that are left alone; and every section that shares a member with one of them."""
    layout = lay_out(model)
    tapers, member = tapers_of(columns_of(basis_of(model.checks, layout, cuts))), cuts.stations.member
    members = {*member[tapers.slope != 0], *member[tapers.beside[tapers.beside >= 0]]}
    of_members = [{segment.section for segment in segments_of(one)} for one in layout.members]
    found = set[str]().union(*(of_members[i] for i in members))
    found |= {name for name, one in model.sections.items() if isinstance(one, Tube)} - set(_sizeable(model))
    while more := {name for names in of_members if names & found for name in names} - found:
        found |= more
    return found


def _candidates(present: Tube | Cone, tubes: Sequence[tuple[float, float]], wall_only: bool) -> Sequence[Tube | Cone]:
    """Lightest first. A tube keeps the room for grout that it had round an inner one, up to what API asks."""
    walls = sorted(wall for wall in {wall for _, wall in tubes} if wall <= min(both(present.diameter)) / 2)
    if isinstance(present, Cone):
        return [_with_wall(present, wall) for wall in walls]
    inside = present.inner.diameter if present.inner else 0.0
    least_bore = min(present.diameter - 2 * present.thickness, inside + 2 * LEAST_ANNULUS) if inside else 0.0
    sizes = [(present.diameter, wall) for wall in walls] if wall_only else tubes
    found = [replace(present, diameter=d, thickness=t) for d, t in sizes if d - 2 * t >= least_bore - 1e-9]
    return sorted(found, key=lambda tube: properties(tube).area)


def _with_wall(cone: Cone, wall: float) -> Cone:
    """A cone that is prismatic for stiffness, as in SACS, stays so."""
    mean = properties(Tube(sum(cone.diameter) / 2, wall))
    return replace(cone, thickness=wall, stiffness=cone.stiffness and Stiffness(mean.area, mean.iy, mean.iz, mean.j))


def _size_all(model: Model, held: HeldForces, may_shrink: bool) -> Model:
    done, kept = set[str](), _keeping_diameter(model, held.cuts)
    for name in _sizeable(model):
        # The segments of one member, such as a leg and its cans, keep one diameter.
        beside = {
            s.section for m in model.members.values() if name in {s.section for s in m.segments} for s in m.segments
        }
        diameters = [properties(model.sections[other]).depth for other in sorted(beside & done - kept)]
        tubes = [tube for tube in model.checks.tubes or STOCK if not diameters or abs(tube[0] - diameters[0]) < 1e-6]
        present, followers = model.sections[name], set() if name in kept else beside - done - {name}
        assert isinstance(present, Tube | Cone)
        model = _size_one(model, held, name, _candidates(present, tubes, name in kept), followers, may_shrink)
        done.add(name)
    return with_lightest_rings(_keep_cans(held.original, model), held.cuts)


def _size_one(
    model: Model, held: HeldForces, name: str, tubes: Sequence[Tube | Cone], followers: set[str], may_shrink: bool
) -> Model:
    present = model.sections[name]
    layout = lay_out(model)
    stations = layout.segments.section[held.cuts.segment] == list(model.sections).index(name)
    forces = (
        np.concatenate([forces[:, stations] for _, forces in held.cases], axis=2) if held.cases else np.zeros((6, 0, 0))
    )
    axial, bending = np.abs(forces[N]).ravel(), np.hypot(forces[MY], forces[MZ]).ravel()
    strength = 1.6 * (model.materials[present.material].yield_stress or model.checks.yield_stress or np.inf)
    before, failed, enough = _excess(model, held, name), [], None
    for tube in tubes:
        p = properties(tube)
        hopeless = (axial / p.area + bending * p.depth / (2 * p.iy)).max(initial=0.0) > strength
        if hopeless or (not may_shrink and p.area < properties(present).area):
            continue
        sections = {
            other: next(iter(_candidates(s, [(p.depth, min(s.thickness, p.depth / 10))], False)), s)
            for other in followers
            if isinstance(s := model.sections[other], Tube)
        }
        trial = replace(model, sections={**model.sections, **sections, name: tube})
        trial = trial if followers else _keep_cans(held.original, trial)
        own, elsewhere = _excess(trial, held, name, limit=1.0)
        if own <= 1 and elsewhere <= max(before[1], 1.0):
            return trial
        failed.append(trial)
        enough = enough or (trial if own <= 1 else None)
    if enough and before[0] > 1:
        return enough  # it overloads a chord, which then grows in its turn
    best, least = model, before[0]
    for trial in failed if least > 1 else ():  # none will do, so take the one that comes nearest
        own, elsewhere = _excess(trial, held, name, limit=least)
        if (worst := max(own, elsewhere if elsewhere > before[1] else 0.0)) < least:
            best, least = trial, worst
    return best


def _excess(model: Model, held: HeldForces, name: str, limit: float = np.inf) -> tuple[float, float]:
    """The highest utilisation of this section's own members and chords, and that of the joints it is a brace of.

    Once the first is seen to be over `limit` the work stops, and both are given as infinite.
    """
    layout, section = lay_out(model), list(model.sections).index(name)
    if (_clearance(layout, held.nested) < held.clearance - 1e-9).any():
        return np.inf, np.inf
    basis = basis_of(model.checks, layout, held.cuts, held.seismic_joints)
    members, of_segment = member_data(basis), basis.layout.segments.section
    own = of_segment[held.cuts.segment] == section
    own |= own[members.tubes.tapers.beside] & (members.tubes.tapers.beside >= 0)  # the junctions that it is part of
    unchecked = (own & basis.wanted[held.cuts.stations.member] & (members.kind < 0)).any()
    members.kind[~own] = -1
    spans = ~basis.bracing.free_end[held.cuts.stations.member]  # the limit on KL/r is one for braced frames
    value = max(
        np.inf if unchecked else 0.0,
        slenderness(members.columns)[spans & (members.kind >= 0)].max(initial=0.0) / MOST_SLENDER,
    )
    for situation, forces in (*held.cases, *held.with_slam):
        if value > limit:
            break
        worst = check_members(members, situation, forces, softened_by=held.softened_by.get(situation.case))
        value = max(value, worst.value.max(initial=0.0))
        close = np.flatnonzero((worst.value > 0.9) & (value <= 1))  # these may peak between stations
        for places in by_kind(members, worst.station[close]):
            value = max(value, utilisation(rework(members, situation, worst, close[places])[0]).max())
    if value > limit:
        return np.inf, np.inf
    joints = joint_data(basis)
    as_chord, as_brace = (
        of_segment[joints.connections.chord_segment] == section,
        of_segment[basis.ends.segment[joints.connections.brace]] == section,
    )
    # A leg must stay the chord: it may not shrink under a brace, nor a brace outgrow it.
    swapped = basis.layout.role[basis.ends.member[joints.connections.brace]] == "leg"
    swapped &= basis.layout.role[basis.ends.member[joints.connections.chord[:, 0]]] != "leg"
    if (swapped & (as_chord | as_brace)).any():
        value = max(value, 1e3)
    elsewhere = 0.0
    for situation, forces in held.cases if (as_chord | as_brace).any() else ():
        if value > limit:
            return np.inf, np.inf
        at_joints = highest_at_joints(joints, situation, forces)
        value, elsewhere = at_joints[as_chord].max(initial=value), at_joints[as_brace].max(initial=elsewhere)
    return value, elsewhere

"""Tubular joints that give and fail: three springs in series with each brace, at the codes' unfactored capacities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import basis_of, end_stations
from jacket.analysis.design.joints.connections import JointData, joint_data, joint_states
from jacket.analysis.design.joints.sizes import joint_rules_of
from jacket.analysis.design.joints.terms import unpacked
from jacket.analysis.pushover.sections import Sections
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.joints.capacity import capacities
from jacket.codes.joints.simple import outside_range
from jacket.codes.quantities import Step
from jacket.errors import gathered
from jacket.frame.beams import MY, MZ, N
from jacket.frame.collapse.fibres import Fibres
from jacket.frame.collapse.joint_law import returned, usage
from jacket.frame.collapse.members import times
from jacket.frame.collapse.parts import Freedoms, Part, Springs, Trial
from jacket.geometry.joint_springs import JointSprings, joint_springs
from jacket.model.pushover import Pushover
from jacket.statics.loaded_frame import LoadedFrame

RIGID = 1e3  # a rigid joint's stiffness, over that of its brace
FAILED = 10.0  # the same once it has failed, and is rigid no more; the path is then much easier to follow
RISE = 0.01  # of the capacity, in a slip of one chord diameter or a turn of one radian; it keeps the slip unique
TRACE = 1e-3  # the share of that rise which a removed brace keeps
CLOSE = 0.01  # of the capacity: how near to it a step must come before the joint fails
STRONGEST = 1e3  # times the pull, for a push on a chord that is full of grout
UNFACTORED = Step(1.0, "", "none")
BEHAVIOURS = {
    "plateau": "hold that load",
    "tear": "hold that load in compression, and tear in tension, which removes the brace",
    "remove": "break, which removes the brace",
}


class JointHistory(NamedTuple):
    plastic: Floats  # (joints, 3)
    capacity: Floats  # (joints, 4), as in joint_law
    stiffness: Floats
    usage: Floats
    failed: Ints  # 1 in tension, -1 in compression, or 0
    removed: Bools
    pulled: Bools  # it has been at its capacity with its brace in tension, however it first failed
    hasty: bool = False


@dataclass(frozen=True, eq=False)
class Joints:
    freedoms: Ints  # (joints, 3): the slip away from the chord, and the turns in and out of plane
    once_failed: Floats  # the stiffness
    rise: Floats
    unloaded: JointHistory
    data: JointData
    rows: Ints  # among the connections
    behaviour: str

    def trial(self, movements: Floats, history: JointHistory | None) -> Trial:
        history = history or self.unloaded
        strain, whole, k = movements - history.plastic, ~history.removed[:, None], history.stiffness
        force, tangent, flows = returned(k * strain * whole, k, history.capacity)
        rise = self.rise * np.where(whole, 1.0, TRACE)
        energy = np.vdot(force, strain - force / k / 2) + np.vdot(rise, movements**2) / 2
        tangent = tangent * whole[..., None] + rise[..., None] * np.eye(3)
        state = history, force, movements, flows
        return Trial(float(energy), force + rise * movements, tangent, state, rigid=True)

    def commit(self, trial: Trial) -> JointHistory:
        """Each capacity follows the load path and the chord's load from step to step, until its joint fails."""
        before, force, movements, flows = trial.state
        sound = before.failed == 0
        capacity = np.where(sound[:, None], _capacities(self.data, self._forces(trial))[self.rows], before.capacity)
        used, sense = usage(force, capacity), np.where(force[:, 0] > 0, 1, -1)
        fails = sound & (used >= np.where(flows, 1 - CLOSE / 2, 1.0))
        failed, removed = np.where(fails, sense, before.failed), before.removed.copy()

        # One brace goes at a time, and at one end only, since that may relieve the others.
        member = self.data.basis.ends.member[self.data.connections.brace[self.rows]]
        gives = fails | (flows & ~sound)
        breaks, pulled = gives & ~np.isin(member, member[removed]), before.pulled | (gives & (sense > 0) & ~removed)
        breaks &= (self.behaviour == "remove") | ((self.behaviour == "tear") & (sense > 0))
        if breaks.any():
            removed[np.argmax(breaks * (1 + before.usage))] = True
        misjudged = sound & (flows | fails) & (np.abs(used - 1) > 2 * CLOSE)
        sudden = fails & (before.usage < 1 - CLOSE) & (breaks | sound.all())
        k, hasty = np.where(fails[:, None], self.once_failed, before.stiffness), bool((misjudged | sudden).any())
        return JointHistory(movements - force / k, capacity, k, used, failed, removed, pulled, hasty)

    def events(self, history: JointHistory | None) -> Sequence[tuple[str, str]]:
        history, found = history or self.unloaded, []
        for i in np.flatnonzero(history.failed).tolist():
            name = _name(self.data, self.rows[i])
            found += [("joint failure in compression", name)] * bool(history.failed[i] < 0)
            found += [("joint failure in tension", name)] * bool(history.pulled[i])
            found += [("brace removed", name)] * bool(history.removed[i])
        return found

    def _forces(self, trial: Trial) -> Floats:
        """(6, stations, 1): the axial forces and the moments, at the ends of the members alone."""
        cuts = self.data.basis.cuts
        forces = np.zeros((6, len(cuts.owner), 1))
        for batch, state in trial.members:
            every, section = times(batch.elastic, state.strains) / batch.weight[..., None], state.plastic.section
            relief = (1 - batch.hardening) * batch.fibres.stiffness[section] * state.plastic.strain
            every.reshape(-1, 3)[section] -= times(batch.lever[section], relief)
            for side in (0, 1):
                forces[[[N], [MZ], [MY]], end_stations(cuts, batch.index, side), 0] = every[:, -side].T
        return forces


def _capacities(data: JointData, forces: Floats) -> Floats:
    own, shares, qg = unpacked(joint_states(data, forces))
    ratios = data.rules.mixed_classes == "ratios"
    pull, push = (
        capacities(data.code, data.geometry, own._replace(P=0 * own.P + sign), shares, qg, UNFACTORED, 1.0, ratios)
        for sign in (1.0, -1.0)
    )
    moments = (np.where(own.P > 0, a, b) for a, b in zip(pull[1:3], push[1:3], strict=True))
    return np.hstack([pull.Pa, *moments, np.minimum(push.Pa, STRONGEST * pull.Pa)])


def _name(data: JointData, row: int) -> str:
    layout, ends, end = data.basis.layout, data.basis.ends, data.connections.brace[row]
    return f"{layout.member_names[ends.member[end]]} at {layout.joint_names[ends.joint[end]]}"


@lru_cache(maxsize=1)
def _joint_data(loaded: LoadedFrame) -> JointData:
    """A joint can fail whether or not the design check is asked to report on it."""
    given = loaded.model.checks
    checks = replace(given, joints=True, joint_rules=replace(joint_rules_of(given), only=None))
    return joint_data(replace(basis_of(checks, loaded.layout, loaded.responder.cuts), wanted=loaded.layout.structural))


def _flexible(loaded: LoadedFrame, settings: Pushover) -> JointSprings | None:
    wanted = settings.joints and loaded.model.options.joint_flexibility
    return joint_springs(loaded.layout, wanted) if wanted else None


def chord_faces(loaded: LoadedFrame, settings: Pushover) -> Floats:
    """(members, 2): between which each member is a beam. Within the chord of a flexible joint it is a rigid arm."""
    length = loaded.layout.length
    faces = np.outer(length, [0.0, 1.0])
    if springs := _flexible(loaded, settings):
        faces[springs.member, springs.side] += (1 - 2 * springs.side) * springs.to_face
    return faces


def rigid_beyond(faces: Floats, sections: Sections, fibres: Fibres, compliance: Floats) -> tuple[Fibres, Floats]:
    middle = np.bincount(sections.span, sections.position)[sections.span] / sections.points
    scale = np.where((middle < faces[sections.member, 0]) | (middle > faces[sections.member, 1]), RIGID, 1.0)[:, None]
    return fibres._replace(stiffness=fibres.stiffness * scale), compliance / scale


def joint_parts(loaded: LoadedFrame, settings: Pushover, freedoms: Freedoms, removed: frozenset[str]) -> list[Part]:
    if not settings.joints:
        return []
    data, layout = _joint_data(loaded), loaded.layout
    found, ends, present = data.connections, data.basis.ends, ~np.isin(layout.member_names, list(removed))
    member, side, along = ends.member[found.brace], ends.side[found.brace], ends.outward[found.brace]
    normal = np.cross(found.axis, found.radial)
    axes, arm = np.stack([along, normal, np.cross(along, normal)], axis=1), found.to_face * data.rules.at_face

    segment, length = ends.segment[found.brace], layout.length[member]
    E = data.basis.E[layout.segments.section[segment]]
    area, inertia = (layout.property_at(name, segment, side * length) for name in ("area", "iy"))
    of_brace = (E / length)[:, None] * np.column_stack([area, 4 * inertia, 4 * inertia])
    stiffness = RIGID * of_brace
    parts: list[Part] = []

    def tied(rows: Ints) -> Ints:
        """The springs stand `arm` along the brace, so their turns also move its end sideways."""
        own, ties = freedoms.more(3 * len(rows)).reshape(-1, 3), np.zeros((len(rows), 6, 3))
        local = layout.axes[member[rows]] @ axes[rows].mT
        ties[:, :3, 0], ties[:, 3:, 1:] = local[..., 0], local[..., 1:]
        ties[:, :3, 1:] = np.cross(arm[rows, None, None] * local[..., :1], local[..., 1:], axis=1)
        freedoms.tie(freedoms.of_slips(member[rows]).reshape(-1, 2, 6)[np.arange(len(rows)), side[rows]], own, ties)
        return own

    if springs := _flexible(loaded, settings):
        row_of = {end: row for row, end in enumerate((2 * member + side).tolist())}
        sprung = np.array([row_of.get(end, -1) for end in (2 * springs.member + springs.side).tolist()], dtype=int)
        same = sprung >= 0
        same[same] = data.checked[sprung[same]]
        # Those that cannot fail follow as further rows, since the joint rules may even take another chord.
        sprung[~same] = len(member) + np.flatnonzero(~same)
        member, side = np.append(member, springs.member), np.append(side, springs.side)
        axes, arm = np.concatenate([axes, springs.axes]), np.append(arm, springs.to_face)
        stiffness = np.vstack([stiffness, 1 / np.maximum(springs.flexibility, 1e-18)])
        stiffness[sprung[same]] = np.minimum(stiffness[sprung[same]], stiffness[len(length) :][same])
        arm[sprung] = springs.to_face
        if len(rows := sprung[~same & present[springs.member]]):
            parts.append(Springs(tied(rows), stiffness[rows, :, None] * np.eye(3)))

    if len(rows := np.flatnonzero(data.checked & present[member[: len(length)]])):
        capacity, none = _capacities(data, np.zeros((6, len(data.basis.cuts.owner), 1)))[rows], np.zeros(len(rows))
        rise = RISE * capacity[:, :3]
        rise[:, 0] = RISE * np.minimum(capacity[:, 0], capacity[:, 3]) / found.D[rows]
        unloaded = JointHistory(0 * rise, capacity, stiffness[rows], none, none.astype(int), none > 0, none > 0)
        once_failed = np.minimum(stiffness[rows], FAILED * of_brace[rows])
        parts.append(Joints(tied(rows), once_failed, rise, unloaded, data, rows, settings.joint_failure))
    return parts


def joint_scope(loaded: LoadedFrame, settings: Pushover) -> str:
    if not settings.joints:
        return "joints are rigid and unbreakable, as asked"
    data, kind = _joint_data(loaded), "flexible" if loaded.model.options.joint_flexibility else "rigid"
    if not data.checked.any():
        return "no brace meets a tubular chord of known strength, so no joint can fail"
    return (
        f"tubular joints are {kind} up to their unfactored capacities by {data.code}, and then "
        f'{BEHAVIOURS[settings.joint_failure]} (joint_failure = "{settings.joint_failure}")'
    )


def joint_omissions(loaded: LoadedFrame, settings: Pushover) -> list[str]:
    if not settings.joints:
        asked = loaded.model.options.joint_flexibility
        return ["joint flexibility is left out, since this pushover has joints = false"] if asked else []
    data = _joint_data(loaded)
    found, (i, j) = data.connections, data.connections.same_side
    overlapping = found.overlap_sideways | np.isin(np.arange(len(found.brace)), i[(i != j) & (found.gap < 0)])
    beyond = np.any(np.broadcast_arrays(*outside_range(data.code, take(data.geometry, np.s_[:, 0])).values()), axis=0)
    subjects = {
        "these joints have no capacity (no yield stress, a brace wider than its chord, or `leave_out`), "
        "so they cannot fail": ~data.checked,
        "these braces overlap, which counts only through the gap factor": data.checked & overlapping,
        "these joints lie outside the range of the formulae for their capacity": data.checked & beyond,
    }
    named = {subject: [_name(data, row) for row in np.flatnonzero(rows).tolist()] for subject, rows in subjects.items()}
    flexible = loaded.responder.structure.warnings
    return [*flexible, *(gathered(subject, names) for subject, names in named.items() if names)]

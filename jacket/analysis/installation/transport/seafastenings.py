"""Seafastenings take no still weight: they are made to fit the cargo as it has already deflected.

That is the same as solving the weight without them and the motion with them, and holds when supports lift as well.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from jacket.analysis.inplace.procedure import static_analysis
from jacket.analysis.installation.bare_frame import Bare, bare_frame, still_weight
from jacket.analysis.installation.cases import StageCase, given_loads, staged_model
from jacket.analysis.installation.transport.supports import Restraint, restraints, steadied
from jacket.arrays import Floats
from jacket.errors import InputError, unknown
from jacket.geometry.layout import Layout
from jacket.loads.loadset import JointLoads, LoadSet, Strains
from jacket.model.stages.transport import Transport
from jacket.model.supports import Support

WEAK = 1e-3  # of the weight for each metre: the springs that stop a cargo on bearings from drifting
ALONE = "the cargo must stand on its supports before the seafastenings are fitted"


def seafastening_members(bare: Bare, stage: Transport) -> list[str]:
    members = bare.model.members
    known = {word for name, one in members.items() for word in (name, one.group) if word}
    for name in stage.seafastening_members:
        if name not in known:
            raise InputError(unknown("member or group", name, known), "seafastening_members")
    return [name for name, one in members.items() if {name, one.group} & set(stage.seafastening_members)]


def fitted(
    bare: Bare, stage: Transport, supports: Mapping[str, Support | str], held: Mapping[str, Restraint], deck: Floats
) -> LoadSet:
    """The movements of supports and the strains of members that leave the seafastenings unloaded in still water."""
    members, layout = seafastening_members(bare, stage), bare.layout
    if not (members or stage.seafastenings):
        return LoadSet()
    moved = np.zeros((len(layout.xyz), 6))
    for joint, movement in _set_down(bare, stage, supports, members, deck).items():
        moved[layout.joint_index[joint]] = movement
    joints = np.array([layout.joint_index[joint] for joint in held], dtype=int)
    bases = np.einsum("jab,jb->ja", [one.follows for one in held.values()], moved[joints])
    return LoadSet(movements=JointLoads(joints, bases), strains=_to_fit(layout, members, moved))


def _set_down(
    bare: Bare, stage: Transport, supports: Mapping[str, Support | str], members: list[str], deck: Floats
) -> dict[str, tuple[float, ...]]:
    """Each joint's movement under the still weight, with no seafastenings."""
    own = {name: one for name, one in stage.members.items() if name not in members}
    gone = tuple(name for name in members if name not in stage.members)
    cargo = bare_frame(bare.whole, replace(stage, members=own, leave_out=stage.leave_out + gone))
    under = restraints({joint: one for joint, one in supports.items() if joint in cargo.model.joints}, {}, deck)
    weak = {joint: steadied(one.support, WEAK * cargo.mass * cargo.gravity) for joint, one in under.items()}
    cases = {"still": StageCase(still_weight(cargo))}
    try:
        results = static_analysis(staged_model(cargo, weak, cases), lambda _: None, given_loads(cargo, cases))[0]
    except InputError as error:
        raise InputError(f"{ALONE}: {error}", "supports") from None
    moved = {joint: one.max for joint, one in results.cases["still"].displacements.items()}
    if max(np.linalg.norm(moved[joint][:3]) for joint in weak) > 1.0:
        raise InputError(f"{ALONE}, but it moves by more than a metre", "supports")
    return moved


def _to_fit(layout: Layout, names: list[str], moved: Floats) -> Strains:
    """A stretch, a twist, and a curvature in each half, that carry each member's ends with its joints."""
    member = np.array(
        [layout.member_index[name] for name in names if layout.structural[layout.member_index[name]]], int
    )
    ends, to_local, length = layout.ends[member], layout.axes[member].mT, layout.length[member, None]
    turns = moved[ends, 3:]
    u = (moved[ends, :3] + np.cross(turns, layout.tips[member] - layout.xyz[ends])) @ to_local
    theta = turns @ to_local
    slope = np.stack([-theta[..., 1], theta[..., 2]], axis=-1)  # of the deflections along local z and y
    sag = (u[:, 1] - u[:, 0])[:, [2, 1]] - slope[:, 0] * length
    mean = (slope[:, 1] - slope[:, 0]) / length
    first = 4 * sag / length**2 - mean  # from sag = L² (3 κ1 + κ2) / 8, and κ1 + κ2 = 2 mean
    value = np.zeros((len(member), 2, 6))
    value[..., 0], value[..., 3] = np.diff(u[..., 0]) / length, np.diff(theta[..., 0]) / length
    value[:, 0, 4:], value[:, 1, 4:] = first, 2 * mean - first
    return Strains(member.repeat(2), (length * [0, 0.5]).ravel(), (length * [0.5, 1]).ravel(), value.reshape(-1, 6))

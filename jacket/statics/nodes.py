"""How the model's joints become nodes: guides, appurtenances, and joints that nothing uses."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.arrays import Bools, Floats, Ints
from jacket.errors import InputError
from jacket.frame.links import Link, guide, hung_body, link_matrix, rigid_arm
from jacket.geometry.layout import Layout


@dataclass(frozen=True, eq=False)
class Nodes:
    """The joints, then one node for each appurtenance, which is a rigid body hung on the frame."""

    xyz: Floats
    ends: Ints  # (members, 2)
    links: sparse.csr_array
    structural: Bools  # by joint: part of the frame
    used: Bools  # by joint: part of the frame or of an appurtenance


def link_nodes(layout: Layout) -> Nodes:
    count = len(layout.xyz)
    structural = np.isin(np.arange(count), layout.ends[layout.structural])
    for plates in layout.plates:
        structural[plates.joints] = True
    structural[[layout.joint_index[joint] for joint, one in layout.supports.items() if one.pile]] = True
    used = structural | np.isin(np.arange(count), layout.ends)
    structural |= used & np.isin(np.arange(count), [layout.joint_index[joint] for joint in layout.supports])

    xyz, ends, bodies, riders = list(layout.xyz), layout.ends.copy(), [], []
    for members in _appurtenances(layout, structural):
        joints, node = np.unique(layout.ends[members]), len(xyz)
        named = [layout.joint_index[joint] for member in members for joint in layout.members[member].hangs_on]
        holders = np.unique(named) if named else joints[structural[joints]]
        if not len(holders) or not structural[holders].all():
            name = layout.member_names[members[0]]
            raise InputError("this appurtenance must hang on joints of the frame", "members", name)
        xyz.append(layout.xyz[holders].mean(axis=0))
        ends[members] = node
        bodies.append(hung_body(node, holders.tolist(), layout.xyz[holders] - xyz[node]))
        riders += [Link(j, [node], rigid_arm(xyz[j] - xyz[node])[None]) for j in joints[~structural[joints]].tolist()]

    unused = [Link(joint, [], np.zeros((0, 6, 6))) for joint in np.flatnonzero(~used).tolist()]
    links = link_matrix(_guides(layout, structural) + unused, len(xyz))
    if bodies:
        links = link_matrix(riders, len(xyz)) @ link_matrix(bodies, len(xyz)) @ links
    return Nodes(np.array(xyz), ends, sparse.csr_array(links), structural, used)


def _appurtenances(layout: Layout, structural: Bools) -> list[Ints]:
    """The members of each appurtenance: those that meet at joints outside the frame."""
    members = np.flatnonzero(~layout.structural)
    if not len(members):
        return []
    from scipy.sparse.csgraph import connected_components

    row, end = np.nonzero(~structural[layout.ends[members]])
    touches = sparse.csr_array(
        (np.ones(len(row)), (row, layout.ends[members[row], end])), (len(members), len(structural))
    )
    count, label = connected_components(touches @ touches.T, directed=False)
    return [members[label == body] for body in range(count)]


def _guides(layout: Layout, structural: Bools) -> list[Link]:
    links = []
    for name, leader_name in layout.guides.items():
        joint, leader = layout.joint_index[name], layout.joint_index[leader_name]
        if not (structural[joint] and structural[leader]):
            raise InputError(f"{name} and {leader_name} must both be on structural members", "guides", name)
        meeting = (layout.ends == joint).any(axis=1) & layout.structural
        if not meeting.any():
            raise InputError(f"no member ends at {name}, so it has no axis to slide along", "guides", name)
        conductors = meeting & (layout.role == "conductor")
        directions = layout.axes[conductors if conductors.any() else meeting, 0]
        axis = np.where(directions @ directions[0] < 0, -1.0, 1.0) @ directions
        if name in layout.supports:  # its own movements must stay free to be held, so the frame follows it
            if leader_name in layout.supports or list(layout.guides.values()).count(leader_name) > 1:
                raise InputError(
                    f"{name} is supported, so {leader_name} must have no support and guide nothing else", "guides", name
                )
            joint, leader = leader, joint
        links.append(guide(joint, leader, layout.xyz[joint] - layout.xyz[leader], axis / np.linalg.norm(axis)))
    return links

"""How the model's joints become nodes: rigid links, guides, appurtenances, and joints that nothing uses."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.arrays import Bools, Floats, Ints
from jacket.errors import InputError, listed
from jacket.frame.links import Link, guide, hung_body, link_matrix, rigid_arm
from jacket.geometry.layout import Layout
from jacket.model.parts import linked_pairs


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
    groups = _rigid_groups(layout, structural)
    for group in groups:
        structural[group] = used[group] = True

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
    guided = _guided(layout, structural)
    head = _heads(layout, groups, {joint for joint, _, _ in guided})
    links = link_matrix(_guides(layout, guided, head) + unused, len(xyz))
    if groups:
        followers = np.flatnonzero(head != np.arange(count)).tolist()
        arms = [Link(joint, [head[joint]], rigid_arm(xyz[joint] - xyz[head[joint]])[None]) for joint in followers]
        links = link_matrix(arms, len(xyz)) @ links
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


def _rigid_groups(layout: Layout, structural: Bools) -> list[Ints]:
    """The joints of each rigid body. Links that share a joint, in a chain or a loop, make one body."""
    if not layout.links:
        return []
    from scipy.sparse.csgraph import connected_components

    pairs = np.array([[layout.joint_index[joint] for joint in pair] for pair in linked_pairs(layout.links)])
    graph = sparse.coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(structural),) * 2)
    label, linked = connected_components(graph, directed=False)[1], np.unique(pairs)
    linked = linked[np.argsort(label[linked], kind="stable")]
    groups = np.split(linked, np.flatnonzero(np.diff(label[linked])) + 1)
    for group in groups:
        if not structural[group].any() and not any(layout.joint_names[joint] in layout.supports for joint in group):
            raise _link_error(layout, group, "none of these joints is on a structural member, a plate or a support")
    return groups


def _link_error(layout: Layout, group: Ints, cause: str) -> InputError:
    return InputError(
        cause, "links", next(name for joint in group if (name := layout.joint_names[joint]) in layout.links)
    )


def _heads(layout: Layout, groups: list[Ints], guided: set[int]) -> Ints:
    """For each joint, the one whose movements give its own. A support or a guide acts on those, so its joint leads."""
    head, restrained = np.arange(len(layout.xyz)), guided | {layout.joint_index[joint] for joint in layout.supports}
    for group in groups:
        held = [joint for joint in group.tolist() if joint in restrained]
        if len(held) > 1:
            raise _link_error(
                layout,
                group,
                f"one rigid body is supported or guided at {listed([layout.joint_names[joint] for joint in held])}, "
                "and nothing says how they share its load; hold it at one joint, or tie them with stiff members",
            )
        head[group] = held[0] if held else group[0]
    return head


def _guides(layout: Layout, guided: list[tuple[int, int, Floats]], head: Ints) -> list[Link]:
    following = {joint for joint, _, _ in guided}
    for joint, leader, _ in guided:
        if head[leader] in following:
            a, b, c = (layout.joint_names[one] for one in (joint, leader, head[leader]))
            cause = "to the joint that it guides" if a == c else f"to {c}, which is itself guided"
            raise InputError(
                f"{b} is linked {cause}; remove the link or a guide", "guides", a if a in layout.guides else b
            )
    return [guide(j, head[leader], layout.xyz[j] - layout.xyz[head[leader]], axis) for j, leader, axis in guided]


def _guided(layout: Layout, structural: Bools) -> list[tuple[int, int, Floats]]:
    """For each guide: the joint that follows, the joint that leads, and the direction of sliding."""
    found = []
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
        found.append((joint, leader, axis / np.linalg.norm(axis)))
    return found

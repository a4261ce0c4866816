"""From the model to one factorised frame."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from jacket.arrays import Floats, Ints, subdivide
from jacket.errors import InputError, listed
from jacket.frame.assembly import Frame, assemble, diagonal, end_matrix
from jacket.frame.beams import Beams, Elements, build_elements, loose_releases, tube_shear_factor
from jacket.frame.shells import shell_stiffness
from jacket.frame.solver import Mechanism
from jacket.geometry.joint_springs import joint_springs
from jacket.geometry.layout import Layout
from jacket.model.members import RELEASES, six_flags
from jacket.model.parts import Options
from jacket.model.sections import Cone, elastic_properties
from jacket.model.supports import RESTRAINTS, held_flags, spring_matrix
from jacket.statics.member_springs import with_end_springs, with_flexible_joints
from jacket.statics.nodes import Nodes, link_nodes

CONE_PARTS = 64  # prismatic steps to a cone; a 2:1 taper is then right to 0.02 %
MOTIONS = [f"{verb} {axis}" for verb in ("move along", "turn about") for axis in "xyz"]


@dataclass(frozen=True, eq=False)
class Structure:
    layout: Layout
    nodes: Nodes
    elements: Elements
    ends: sparse.csr_array  # node movements to the members' local end movements
    frame: Frame
    supports: Ints  # joints, in the model's order
    warnings: tuple[str, ...] = field(default=(), kw_only=True)  # about its flexible joints


def build_structure(layout: Layout, options: Options, pile_heads: Mapping[int, Floats] | None = None) -> Structure:
    """Piles are held at their heads, unless the stiffness of each is given by its joint."""
    nodes = link_nodes(layout)
    if not nodes.structural.any():
        raise InputError("every member is an appurtenance, so there is no structure to carry them", "members")
    beams = with_end_springs(_beams(layout, options), layout)
    joints = joint_springs(layout, options.joint_flexibility) if options.joint_flexibility else None
    elements = build_elements(with_flexible_joints(beams, layout, joints) if joints else beams)
    elements.stiffness[~layout.structural] = 0.0
    supports = np.array([layout.joint_index[joint] for joint in layout.supports], dtype=int)
    held, springs = np.zeros((len(nodes.xyz), 6), dtype=bool), np.zeros((len(nodes.xyz), 6, 6))
    for joint, support in zip(supports, layout.supports.values(), strict=True):
        held[joint], springs[joint] = held_flags(support), spring_matrix(support)
        if pile_heads and joint in pile_heads:
            held[joint], springs[joint] = six_flags(support.held, RESTRAINTS), pile_heads[joint]
    ends = end_matrix(nodes.ends, layout.tips - nodes.xyz[nodes.ends], layout.axes, len(nodes.xyz))
    try:
        frame = assemble(
            elements.stiffness, ends, plate_stiffness(layout, len(nodes.xyz)), nodes.links, held, diagonal(springs)
        )
    except Mechanism as mechanism:
        raise name_mechanism(layout, mechanism.shape[: len(layout.xyz)] * nodes.structural[:, None]) from None
    return Structure(layout, nodes, elements, ends, frame, supports, warnings=joints.warnings if joints else ())


def deck_joints(structure: Structure) -> Ints:
    """Those of the deck members or, if there are none, the highest of the frame."""
    layout, structural = structure.layout, structure.nodes.structural
    on_deck, z = np.unique(layout.ends[layout.role == "deck"]), layout.xyz[:, 2]
    return on_deck if len(on_deck) else np.flatnonzero(structural & (z > z[structural].max() - 0.01))


def plate_stiffness(layout: Layout, node_count: int) -> sparse.csr_array:
    total = sparse.csr_array((6 * node_count, 6 * node_count))
    for plates in layout.plates:
        poisson = plates.E / (2 * plates.G) - 1
        stiffness = shell_stiffness(plates.corners, plates.plating, plates.E, poisson, plates.bends, plates.stiffeners)
        arms = plates.corners - layout.xyz[plates.joints]
        corners = end_matrix(plates.joints, arms, np.tile(np.eye(3), (len(arms), 1, 1)), node_count)
        total += corners.T @ diagonal(stiffness) @ corners
    return total


def _beams(layout: Layout, options: Options) -> Beams:
    segments, materials = layout.segments, layout.materials
    released = np.zeros((len(layout.length), 12), dtype=bool)
    for i, member in enumerate(layout.members):
        if member.releases and layout.structural[i]:
            released[i] = [flag for end in member.releases for flag in six_flags(end, RELEASES)]
    if (loose := loose_releases(released)).any():
        raise _name_loose_member(layout, int(loose.argmax()), released[loose.argmax()].reshape(2, 6))

    is_cone = np.array([isinstance(s, Cone) and not s.stiffness for s in layout.sections], dtype=bool)[segments.section]
    size = segments.end - segments.start
    parent, start, end = subdivide(segments.start, segments.end, np.where(is_cone, size / CONE_PARTS, np.inf))
    section = segments.section[parent]
    shape = np.array([elastic_properties(one)[:6] for one in layout.sections]).reshape(-1, 6)[section]
    for part in np.flatnonzero(is_cone[parent]):
        share = ((start[part] + end[part]) / 2 - segments.start[parent[part]]) / size[parent[part]]
        shape[part] = elastic_properties(layout.sections[section[part]], share)[:6]
    if options.tube_shear == "elastic":
        tube = layout.round[section]
        poisson = np.array([m.E / (2 * m.G) - 1 for m in materials])[section[tube]]
        shape[tube, 1:3] = (shape[tube, 0] * tube_shear_factor(shape[tube, 0], shape[tube, 4], poisson))[:, None]
    iyz = np.array([elastic_properties(one).iyz for one in layout.sections])[section]
    iy, iz = shape[:, 4:].T.copy()
    shape[:, 4], shape[:, 5] = iy - iyz**2 / iz, iz - iyz**2 / iy  # free to curve in the other plane too
    moduli = np.array([[m.E, m.G, m.G, m.G, m.E, m.E] for m in materials]).reshape(-1, 6)[section]
    compliance = 1 / (moduli * shape)
    if not options.shear_deformation:
        compliance[:, 1:3] = 0.0
    coupling = -iyz / (moduli[:, 0] * (iy * iz - iyz**2)) if iyz.any() else None
    return Beams(layout.length, released, segments.member[parent], start, end, compliance, coupling)


def _name_loose_member(layout: Layout, index: int, released: np.ndarray) -> InputError:
    name, member = layout.member_names[index], layout.members[index]
    twice = np.flatnonzero(released[0, :4] & released[1, :4])
    motion = f"{MOTIONS[twice[0]]} (local)" if len(twice) else "swing"
    return InputError(
        f"a mechanism: the releases at joints {' and '.join(member.joints)} let this member {motion} freely; "
        'connect that direction at one end ("pinned" releases only the two bending moments)',
        "members",
        name,
    )


def name_mechanism(layout: Layout, shape: Floats) -> InputError:
    """Name the joint that moves most. Turns are named only if nothing travels, as when a joint spins."""
    names, size = layout.joint_names, np.abs(shape) * np.repeat([1.0, 1e-4 * np.ptp(layout.xyz)], 3)
    joint, direction = np.unravel_index(size.argmax(), size.shape)
    others = [names[i] for i in np.flatnonzero(size.max(axis=1) > 0.01 * size.max()) if i != joint]
    company = f" (with {listed(others)})" if others else ""
    mend = "add a support or a member there, or remove a release" if layout.supports else "add [supports]"
    code = ("x", "y", "z", "rx", "ry", "rz")[direction]
    return InputError(
        f"a mechanism: joint {names[joint]} can {MOTIONS[direction]} ({code}) without resistance{company}; {mend}",
        "joints",
        names[joint],
    )

"""From the model to one factorised frame."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.linking import Nodes, link_nodes
from jacket.arrays import Floats, Ints, subdivide
from jacket.errors import InputError, listed
from jacket.frame.assembly import Frame, assemble, end_matrix
from jacket.frame.beams import Beams, Elements, build_elements, loose_releases
from jacket.frame.solver import Mechanism
from jacket.model.layout import Layout
from jacket.model.sections import Cone, properties
from jacket.model.structure import RELEASES, RESTRAINTS, as_support, six_flags

CONE_PARTS = 64  # prismatic steps to a cone; a 2:1 taper is then right to 0.02 %
MOTIONS = [f"{verb} {axis}" for verb in ("move along", "turn about") for axis in "xyz"]


@dataclass(frozen=True, eq=False)
class Structure:
    layout: Layout
    nodes: Nodes
    elements: Elements
    frame: Frame
    supports: Ints  # joints, in the model's order


def build_structure(layout: Layout) -> Structure:
    model, nodes = layout.model, link_nodes(layout)
    if not layout.structural.any():
        raise InputError("every member is an appurtenance, so there is no structure to carry them", "members")
    elements = build_elements(_beams(layout))
    elements.stiffness[~layout.structural] = 0.0
    supports = np.array([layout.joint_index[joint] for joint in model.supports], dtype=int)
    held, springs = np.zeros((len(nodes.xyz), 6), dtype=bool), np.zeros((len(nodes.xyz), 6))
    for joint, support in zip(supports, map(as_support, model.supports.values()), strict=True):
        held[joint], springs[joint] = six_flags(support.held, RESTRAINTS), support.springs
    ends = end_matrix(nodes.ends, layout.tips - nodes.xyz[nodes.ends], layout.axes, len(nodes.xyz))
    try:
        frame = assemble(elements.stiffness, ends, nodes.links, held, springs)
    except Mechanism as mechanism:
        raise _name_mechanism(layout, mechanism.shape[: len(layout.xyz)] * nodes.structural[:, None]) from None
    return Structure(layout, nodes, elements, frame, supports)


def _beams(layout: Layout) -> Beams:
    model, segments = layout.model, layout.segments
    released = np.zeros((len(layout.length), 12), dtype=bool)
    for i, member in enumerate(model.members.values()):
        if member.releases and layout.structural[i]:
            released[i] = [flag for end in member.releases for flag in six_flags(end, RELEASES)]
    if (loose := loose_releases(released)).any():
        raise _name_loose_member(layout, int(loose.argmax()), released[loose.argmax()].reshape(2, 6))

    is_cone = np.array([isinstance(section, Cone) for section in layout.sections])[segments.section]
    size = segments.end - segments.start
    parent, start, end = subdivide(segments.start, segments.end, np.where(is_cone, size / CONE_PARTS, np.inf))
    section = segments.section[parent]
    shape = layout.table[section, 1, :6]
    for part in np.flatnonzero(is_cone[parent]):
        share = ((start[part] + end[part]) / 2 - segments.start[parent[part]]) / size[parent[part]]
        shape[part] = properties(layout.sections[section[part]], share)[:6]
    materials = [model.materials[section.material] for section in layout.sections]
    compliance = 1 / (np.array([[m.E, m.G, m.G, m.G, m.E, m.E] for m in materials])[section] * shape)
    if not model.options.shear_deformation:
        compliance[:, 1:3] = 0.0
    return Beams(layout.length, released, segments.member[parent], start, end, compliance)


def _name_loose_member(layout: Layout, index: int, released: np.ndarray) -> InputError:
    name, member = list(layout.model.members.items())[index]
    twice = np.flatnonzero(released[0, :4] & released[1, :4])
    motion = f"{MOTIONS[twice[0]]} (local)" if len(twice) else "swing"
    return InputError(
        f"a mechanism: the releases at joints {' and '.join(member.joints)} let this member {motion} freely; "
        'connect that direction at one end ("pinned" releases only the two bending moments)',
        "members",
        name,
    )


def _name_mechanism(layout: Layout, shape: Floats) -> InputError:
    """Name the joint that moves most. Turns are named only if nothing travels, as when a joint spins."""
    names, size = list(layout.model.joints), np.abs(shape) * np.repeat([1.0, 1e-3 * layout.length.mean()], 3)
    joint, direction = np.unravel_index(size.argmax(), size.shape)
    others = [names[i] for i in np.flatnonzero(size.max(axis=1) > 0.01 * size.max()) if i != joint]
    company = f" (with {listed(others)})" if others else ""
    mend = "add a support or a member there, or remove a release" if layout.model.supports else "add [supports]"
    code = ("x", "y", "z", "rx", "ry", "rz")[direction]
    return InputError(
        f"a mechanism: joint {names[joint]} can {MOTIONS[direction]} ({code}) without resistance{company}; {mend}",
        "joints",
        names[joint],
    )

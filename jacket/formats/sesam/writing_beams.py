"""Writing members as two-node beams: one for each segment, and several for a cone."""

from dataclasses import astuple, dataclass, field
from itertools import count
from typing import NamedTuple

import numpy as np

from jacket.formats.sesam.output import Output, numbers_for
from jacket.formats.sesam.structure import BEAM
from jacket.frame.beams import tube_shear_factor
from jacket.geometry.layout import Layout, lay_out
from jacket.loads.exposure import expose
from jacket.model.members import RELEASES, Member, six_flags
from jacket.model.model import Model
from jacket.model.sections import (
    Box,
    Cone,
    ISection,
    OpenSection,
    Section,
    Tube,
    both,
    elastic_properties,
    farthest_fibres,
)

CONE_STEPS = 16  # a 2:1 taper is then right to 0.3 %


class Piece(NamedTuple):
    element: int  # internal number
    start: float  # along the member
    end: float


@dataclass
class Mesh:
    layout: Layout
    nodes: dict[str, int]  # internal numbers, by joint
    pieces: dict[str, list[Piece]] = field(default_factory=dict)  # by member
    elements: int = 0
    highest: int = 0  # external number of an element
    materials: int = 0


class Prism(NamedTuple):
    start: float
    end: float
    section: int
    material: int


def write_beams(out: Output, model: Model) -> Mesh:
    layout = lay_out(model)
    mesh = Mesh(layout, {name: i for i, name in enumerate(model.joints, 1)})
    prisms = _write_prisms(out, model, mesh)
    joints, members = numbers_for(model.joints), numbers_for(model.members)
    nodes = list(zip(joints.values(), model.joints.values(), strict=True))
    new_node, new_element = count(max(joints.values()) + 1), count(max(members.values()) + 1)
    for i, (name, member) in enumerate(model.members.items()):
        own, chain = prisms[i], [mesh.nodes[member.joints[0]]]
        for prism in own[1:]:
            nodes.append((next(new_node), tuple(layout.tips[i, 0] + prism.start * layout.axes[i, 0])))
            chain.append(len(nodes))
        chain.append(mesh.nodes[member.joints[1]])
        if len(own) > 1:
            out.lose("a member of segments or cones becomes several, and the first has its number", name)
        axis = out.shared("GUNIVEC", *layout.axes[i, 2].round(12).tolist())
        mesh.pieces[name] = []
        for k, prism in enumerate(own):
            mesh.elements += 1
            mesh.pieces[name].append(Piece(mesh.elements, prism.start, prism.end))
            number = next(new_element) if k else members[name]
            out.record("GELMNT1", number, mesh.elements, BEAM, member.role == "appurtenance", chain[k], chain[k + 1])
            pairs = _end_references(out, member, (k == 0, k == len(own) - 1))
            single, lists = [a if a == b else -1 for a, b in pairs], [n for a, b in pairs if a != b for n in (a, b)]
            out.record("GELREF1", mesh.elements, prism.material, *[0] * 6, prism.section, *single, axis, *lists)
    mesh.highest = next(new_element) - 1
    for internal, (external, _) in enumerate(nodes, 1):
        out.record("GNODE", external, internal, 6, 123456)
    for internal, (_, place) in enumerate(nodes, 1):
        out.record("GCOORD", internal, *place)
    first = {name: pieces[0].element for name, pieces in mesh.pieces.items()}
    for kind, noun, numbers, internals in (
        ("TDNODE", "joints", joints, mesh.nodes),
        ("TDELEM", "members", members, first),
    ):
        for name, number in numbers.items():
            if name != str(number):
                out.name(kind, internals[name], name)
                out.lose(f"{noun} are given numbers, and their names stand in {kind} records", f"{name} is {number}")
    return mesh


def _end_references(out: Output, member: Member, is_outer: tuple[bool, bool]) -> list[list[int]]:
    """The hinges and the eccentricities at the two ends of one element."""
    hinges, offsets = [0, 0], [0, 0]
    for end in (0, 1):
        free = six_flags(member.releases[end] if member.releases else "fixed", RELEASES)
        if is_outer[end] and member.end_springs and any(springs := astuple(member.end_springs[end])):
            rates = [0 if flag else k or -1 for flag, k in zip(free, springs, strict=True)]
            hinges[end] = out.shared("BELFIX", 4, 0, 0, *rates)
        elif is_outer[end] and any(free):
            hinges[end] = out.shared("BELFIX", 3, 0, 0, *(not flag for flag in free))
        if is_outer[end] and member.offsets and any(member.offsets[end]):
            offsets[end] = out.shared("GECCEN", *member.offsets[end])
    return [hinges, offsets]


def _write_prisms(out: Output, model: Model, mesh: Mesh) -> list[list[Prism]]:
    """Write the sections and the materials, and return each member's prismatic lengths."""
    layout, names = mesh.layout, list(model.sections)
    segments, changes = layout.segments, expose(layout, {}).changes
    steps: dict[int, list[tuple[int, float]]] = {}  # by section: the number and the area of each step
    materials: dict[tuple[str, float], int] = {}
    prisms: list[list[Prism]] = [[] for _ in model.members]
    numbers = count(1)
    for row, (member, index) in enumerate(zip(segments.member.tolist(), segments.section.tolist(), strict=True)):
        section, material = layout.sections[index], layout.materials[index]
        if index not in steps:
            steps[index] = [
                _write_section(out, model, next(numbers), *one) for one in _steps(out, names[index], section)
            ]
        edges = np.linspace(segments.start[row], segments.end[row], len(steps[index]) + 1).tolist()
        area, density = changes["area"][row, 0], changes["density"][row, 0]
        for k, (number, own_area) in enumerate(steps[index]):
            # Grout and overrides change the mass and not the stiffness, so they go into the density.
            dense = (material.density if np.isnan(density) else density) * (1 if np.isnan(area) else area / own_area)
            if (key := (section.material, float(dense))) not in materials:
                materials[key] = len(materials) + 1
                suffix = f"_{materials[key]}" * (key[1] != material.density)
                out.name("TDMATER", materials[key], section.material + suffix)
                poisson = material.E / (2 * material.G) - 1
                if poisson > 0.5:
                    out.lose("G is raised to E/3, since Poisson's ratio cannot pass 0.5", section.material)
                if material.tensile_strength:
                    out.lose("materials lose their tensile strength", section.material)
                strength = material.yield_stress or 0
                out.record("MISOSEL", materials[key], material.E, min(poisson, 0.5), dense, 0, 1.2e-5, 1, strength)
            prisms[member].append(Prism(edges[k], edges[k + 1], number, materials[key]))
    mesh.materials = len(materials)
    return prisms


def _steps(out: Output, name: str, section: Section) -> list[tuple[str, Section]]:
    if not isinstance(section, Cone):
        return [(name, section)]
    out.lose(f"a cone becomes {CONE_STEPS} tubes, each of its mean size", name)
    shares = (np.arange(CONE_STEPS) + 0.5) / CONE_STEPS
    diameters, walls = (
        np.interp(shares, (0, 1), both(size)).tolist() for size in (section.diameter, section.thickness)
    )
    tubes = [Tube(d, t, section.material, section.stiffness) for d, t in zip(diameters, walls, strict=True)]
    return [(f"{name}_{i}", tube) for i, tube in enumerate(tubes, 1)]


def _write_section(out: Output, model: Model, number: int, name: str, section: Section) -> tuple[int, float]:
    size, material = elastic_properties(section), model.materials[section.material]
    shear = [size.shear_area_y, size.shear_area_z]
    if isinstance(section, Tube) and model.options.tube_shear == "elastic":
        poisson = material.E / (2 * material.G) - 1
        shear = [size.area * float(tube_shear_factor(*np.array([size.area, size.iy, poisson])))] * 2
    shear = [area if np.isfinite(area) and model.options.shear_deformation else 0.0 for area in shear]
    y, z = farthest_fibres(section)
    moduli = [size.j / y if isinstance(section, Tube) else 0.0, size.iy / z if z else 0.0, size.iz / y if y else 0.0]
    out.name("TDSECT", number, name)
    out.record("GBEAMG", number, 0, size.area, size.j, size.iy, size.iz, size.iyz, *moduli, *shear, 0, 0, 0, 0)
    if size.iyz:
        out.lose("a product of inertia is written, and needs --allow-unsupported to be read again", name)
    if isinstance(section, Tube):
        if section.inner or section.grout:
            out.lose(
                "a grouted tube keeps its stiffness and mass, but is a plain tube in the water and the checks", name
            )
        d, t = section.diameter, section.thickness
        out.record("GPIPE", number, d - 2 * t, d, t, 1, 1)
    elif isinstance(section, ISection):
        top = section.width, section.flange_thickness
        out.record("GIORH", number, section.depth, section.web_thickness, *top, *section._bottom(), 1, 1)
    elif isinstance(section, Box):
        flange = section.flange_thickness
        out.record("GBOX", number, section.depth, section.web_thickness, flange, flange, section.width, 1, 1)
    elif isinstance(section, OpenSection) or getattr(section, "fibres", None):
        out.lose("these sections keep their stiffness and moduli, and lose their shape", name)
    if isinstance(section, ISection | Box) and (section.rolled or getattr(section, "fillet", None)):
        out.lose("a rolled section is checked as a welded one", name)
    return number, size.area

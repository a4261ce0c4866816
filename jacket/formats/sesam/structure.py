"""Nodes and elements as joints and members, with their sections, axes, eccentricities and hinges."""

from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from jacket.arrays import Floats
from jacket.errors import InputError, Key, gathered
from jacket.formats.sesam.records import Record, Records
from jacket.formats.sesam.sections import SectionReader, read_material
from jacket.formats.sesam.units import Scale
from jacket.geometry.layout import local_axes
from jacket.model.members import EndSprings, Member
from jacket.model.sections import Material, Section, Tube
from jacket.model.units import Point
from jacket.model.validation.limits import MOST_PARTS
from jacket.model.validation.references import SHORTEST

TRUSS, MASS, BEAM, GROUND_SPRING = 10, 11, 15, 18
OTHER_TYPES = {2: "plane beams", 16: "axial springs", 23: "three-node beams", 40: "springs between nodes"}
OTHER_TYPES |= {24: "flat shells", 25: "flat shells", 26: "curved shells", 28: "curved shells"}
TRUSS_RELEASES = ("000011", "000111")
NO_OFFSET = (0.0, 0.0, 0.0)
NO_SPRINGS = EndSprings()


@dataclass(eq=False, slots=True)
class Element:
    """A beam or a truss. Each pair is for its two ends."""

    name: str
    record: Record  # GELMNT1
    references: Record  # GELREF1
    joints: tuple[str, str]
    section: tuple[int, int]  # the numbers of the section and of the material
    hinges: tuple[int, int]
    offsets: tuple[Point, Point]
    towards_z: list[float] | None
    length: float = 0.0
    axes: Floats = field(init=False)

    @property
    def is_truss(self) -> bool:
        return self.record[2] == TRUSS


@dataclass
class Structure:
    records: Records
    scale: Scale
    node_names: dict[int, str] = field(default_factory=dict)  # by internal number, as are the elements
    elements: dict[int, Element] = field(default_factory=dict)
    joints: dict[str, Point] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    sections: dict[str, Section] = field(default_factory=dict)
    materials: dict[str, Material] = field(default_factory=dict)
    sets: dict[str, list[str]] = field(default_factory=dict)
    origins: dict[Key, str] = field(default_factory=dict)
    shear_strain: bool = True

    def joint(self, record: Record, index: int) -> str:
        if (name := self.node_names.get(record.whole(index))) is None:
            raise record.error(f"refers to internal node {record.whole(index)}, which has no GNODE")
        return name

    def point(self, record: Record) -> Point:
        return record[1] * self.scale.length, record[2] * self.scale.length, record[3] * self.scale.length


def read_structure(records: Records, scale: Scale) -> Structure:
    found = Structure(records, scale)
    for name in ("GNODE", "GELMNT1"):
        if len(records[name]) > MOST_PARTS:
            raise records[name][MOST_PARTS].error(f"more than the limit of {MOST_PARTS:,}")
    for external, node in sorted(records.numbered("GNODE").items()):
        place = records.find("GCOORD", node.whole(1), node)
        found.node_names[node.whole(1)], found.joints[str(external)] = str(external), found.point(place)
        found.origins["joints", str(external)] = place.where
    for _, record in sorted(records.numbered("GELMNT1").items()):
        if (kind := record.whole(2)) in (BEAM, TRUSS):
            found.elements[record.whole(1)] = _element(found, record)
        elif kind not in (MASS, GROUND_SPRING):
            records.refuse(record, f"{OTHER_TYPES.get(kind, 'elements')} (type {kind}) are left out, with their weight")
    _check_numbering(found)
    _add_members(found, _add_sections(found), _read_sets(found))
    return found


def _check_numbering(found: Structure) -> None:
    records = found.records
    nodes, elements = records.numbered("GNODE", 1), records.numbered("GELMNT1", 1)
    for number, record in records.numbered("GELREF1").items():
        if number not in elements:
            raise record.error(f"refers to internal element {number}, which has no GELMNT1")
    if not found.elements:
        others = "".join(f"\n  {cause}" for cause in list(records.unapplied)[:5])
        raise InputError(
            f"has no two-node beams, and only beam models are read{others}", where=records["GNODE"][0].file.name
        )
    on_beams = {joint for one in found.elements.values() if not one.is_truss for joint in one.joints}
    for node in nodes.values():
        usual = [(0, 0), (6, 0), (6, 123456)] + [(3, 123)] * (str(node.whole(0)) not in on_beams)
        if (node[2], node[3]) not in usual:
            records.refuse(node, "freedoms other than 123456; the node is given all six")


def _element(found: Structure, record: Record) -> Element:
    records = found.records
    references = records.find("GELREF1", record.whole(1), record)
    record.take(4, 2)
    references.take(0, 9)
    pairs, listed = [], 12
    for index in range(8, 12):  # section, hinge, eccentricity, axis: one for both ends, or -1 and a list
        if (number := references.whole(index)) == -1:
            references.take(listed, 2)
            pairs.append((references.whole(listed), references.whole(listed + 1)))
            listed += 2
        else:
            pairs.append((number, number))
    sections, hinges, offsets, axes = pairs
    if sections[0] != sections[1]:
        records.refuse(references, "a different section at each end; the first is used throughout")
    vectors = [records.find("GUNIVEC", number, references).take(1, 3) if number else None for number in axes]
    if vectors[0] != vectors[1]:
        records.refuse(references, "a different local z at each end; the first is used throughout")
    a, b = (_offset(found, number, references) for number in offsets)
    joints, section = (found.joint(record, 4), found.joint(record, 5)), (sections[0], references.whole(1))
    return Element(str(record.whole(0)), record, references, joints, section, hinges, (a, b), vectors[0])


def _offset(found: Structure, number: int, user: Record) -> Point:
    if not number:
        return NO_OFFSET
    if local := found.records.numbered("GECC").get(number):
        found.records.refuse(local, "an eccentricity in local axes; it is left out")
        return NO_OFFSET
    return found.point(found.records.find("GECCEN", number, user))


def _add_sections(found: Structure) -> dict[tuple[int, int], str]:
    """A section of the model has one material, so one that the file uses with two becomes two."""
    records, reader = found.records, SectionReader(found.records, found.scale)
    users = {one.section: one.references for one in reversed(found.elements.values())}
    of_beams = {one.section for one in found.elements.values() if not one.is_truss}
    uses = Counter(section for section, _ in users)
    section_names = records.names("TDSECT", list(uses))
    material_names = records.names("TDMATER", sorted({material for _, material in users}))
    names = {}
    for (number, material), user in sorted(users.items()):
        if (material_name := material_names[material]) not in found.materials:
            record = records.find("MISOSEL", material, user)
            found.materials[material_name] = read_material(record, found.scale, records)
            found.origins["materials", material_name] = record.where
        name = section_names[number] + f"/{material_name}" * (uses[number] > 1)
        while name in found.sections:
            name += f"#{number}"
        section, record = reader.read(number, name, user, (number, material) not in of_beams)
        found.sections[name], names[number, material] = replace(section, material=material_name), name
        found.origins["sections", name] = record.where
    records.warnings += reader.warnings()
    found.shear_strain = reader.shear_strain
    return names


def _read_sets(found: Structure) -> dict[str, str]:
    """Each member's group: the smallest set that holds it."""
    members: dict[int, dict[str, None]] = {}
    for record in found.records["GSETMEMB"]:
        if record[3] == 2:
            numbers = [record.whole(5 + i) for i, _ in enumerate(record.take(5, record.whole(0) - 5))]
            names = [found.elements[number].name for number in numbers if number in found.elements]
            members.setdefault(record.whole(1), {}).update(dict.fromkeys(names))
    titles = found.records.names("TDSETNAM", list(members))
    found.sets = {titles[number]: list(names) for number, names in members.items()}
    by_size = sorted(found.sets, key=lambda name: len(found.sets[name]))
    return {member: name for name in reversed(by_size) for member in found.sets[name]}


def _add_members(found: Structure, sections: dict[tuple[int, int], str], groups: dict[str, str]) -> None:
    elements, unturned = list(found.elements.values()), []
    for element, roll in zip(elements, _orient(found, elements), strict=True):
        record, section = element.record, sections[element.section]
        if record[3] not in (0, 1):
            found.records.refuse(record, f"the flag {record[3]:g} is not known; the beam is taken as structural")
        if not (element.towards_z or element.is_truss or isinstance(found.sections[section], Tube)):
            unturned.append(element.name)
        (free_A, springs_A), (free_B, springs_B) = _hinge(found, element, 0), _hinge(found, element, 1)
        releases, springs = (free_A, free_B), (springs_A, springs_B)
        found.members[element.name] = Member(
            element.joints,
            section,
            role="appurtenance" if record[3] == 1 and not element.is_truss else "brace",
            group=groups.get(element.name),
            offsets=element.offsets if element.offsets != (NO_OFFSET, NO_OFFSET) else None,
            releases=releases if "1" in "".join(releases) else None,
            end_springs=springs if springs != (NO_SPRINGS, NO_SPRINGS) else None,
            roll=roll,
        )
        found.origins["members", element.name] = record.where
    if unturned:
        found.records.warnings.append(gathered("these beams have no GUNIVEC, so their local z is upward", unturned))


def _orient(found: Structure, elements: list[Element]) -> list[float]:
    """Set each element's length and axes, and return the roll that turns the model's own z to the file's."""
    tips = np.array([[found.joints[joint] for joint in one.joints] for one in elements])
    tips += np.array([one.offsets for one in elements])
    span = tips[:, 1] - tips[:, 0]
    length = np.linalg.norm(span, axis=1)
    if length.min() <= SHORTEST:
        short = elements[int(length.argmin())]
        raise short.record.error(
            f"element {short.name} has no length: its ends at {' and '.join(short.joints)} coincide"
        )
    plain = local_axes(span, np.zeros(len(span)))
    given = np.array([one.towards_z or NO_OFFSET for one in elements])
    z = np.where(np.array([one.towards_z is None or one.is_truss for one in elements])[:, None], plain[:, 2], given)
    on_y, on_z = np.einsum("mij,mj->im", plain[:, 1:], z)
    if (along := np.hypot(on_y, on_z) <= 1e-6 * np.linalg.norm(z, axis=1)).any():
        odd = elements[int(along.argmax())]
        raise odd.references.error(
            f"the GUNIVEC of element {odd.name} is zero or lies along it, so it gives no local z"
        )
    roll = np.degrees(np.arctan2(-on_y, on_z)).round(6) + 0.0
    for element, size, axes in zip(elements, length.tolist(), local_axes(span, roll), strict=True):
        element.length, element.axes = size, axes
    return roll.tolist()


def _hinge(found: Structure, element: Element, end: int) -> tuple[str, EndSprings]:
    """The releases and the springs of one end. The file says what is connected, and the model what is released."""
    if element.is_truss or not element.hinges[end]:
        return TRUSS_RELEASES[end] if element.is_truss else "000000", NO_SPRINGS
    hinge = found.records.find("BELFIX", element.hinges[end], element.references)
    option, values = hinge.whole(1), np.array(hinge.take(4, 6))
    if option not in (1, 2, 3, 4):
        raise hinge.error(f"the option must be 1, 2, 3 or 4, not {option}")
    if option % 2:
        if not np.isin(values, (0, 1)).all():
            found.records.refuse(hinge, "a hinge that is partly fixed; that direction is taken as rigid")
        rates = np.where(values == 0, 0.0, np.inf)
    else:
        if ((values < 0) & (values != -1)).any():
            found.records.refuse(hinge, "a hinge on a spring of negative stiffness; that direction is taken as rigid")
        units = found.scale.force * found.scale.length ** np.repeat([-1.0, 1.0], 3)
        rates = np.where(values < 0, np.inf, values * units)
    gives, arm = np.isfinite(rates), element.axes @ element.offsets[end]
    # A hinge at the node acts as one at the beam's end only for turns about the arm between them.
    if option <= 2 and gives.any() and arm.any():
        turns = np.eye(3)[gives[3:]]
        if gives[:3].any() or hinge[2] or np.abs(np.cross(turns, arm)).max() > SHORTEST:
            found.records.refuse(hinge, "a hinge at the node of an eccentric end; it is put at the beam's end")
    if hinge[2]:
        for three in (rates[:3], rates[3:]):
            # Each local axis must lie among global ones of one stiffness.
            nearest = three[np.abs(element.axes).argmax(axis=1)]
            if hinge[2] == -1 and (np.abs(element.axes)[nearest[:, None] != three] <= 1e-5).all():
                three[:] = nearest
            elif (three != three[0]).any():
                found.records.refuse(hinge, "a hinge about axes that are not the beam's; it is taken as rigid")
                three[:] = np.inf
    springs = EndSprings(*(rate if 0 < rate < np.inf else None for rate in rates.tolist()))
    return "".join("01"[rate == 0] for rate in rates.tolist()), springs

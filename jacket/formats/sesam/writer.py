"""Writing a model's frame and its static loads as a Sesam interface file, in SI."""

from collections.abc import Iterator
from dataclasses import MISSING, fields
from typing import Any

import numpy as np

from jacket.arrays import Floats, Ints
from jacket.errors import InputError
from jacket.formats.sesam.guides import guide_terms, sliding_axis
from jacket.formats.sesam.output import Output, numbers_for
from jacket.formats.sesam.structure import GROUND_SPRING
from jacket.formats.sesam.supports import DEPENDENT, PRESCRIBED
from jacket.formats.sesam.writing_beams import Mesh, write_beams
from jacket.formats.sesam.writing_loads import write_loads
from jacket.frame.links import rigid_arm
from jacket.model.model import Model
from jacket.model.parts import linked_pairs
from jacket.model.supports import as_support, held_flags, inertia_tensor, spring_matrix

# What is written, or lost with a message of its own. Any other field that is set is named as lost.
OF_MODEL = {"title", "units", "options", "materials", "sections", "joints", "members", "supports", "masses", "loads"}
OF_MODEL |= {"links", "guides", "source"}
OF_MEMBER = {"joints", "section", "segments", "role", "group", "offsets", "releases", "end_springs", "roll"}
OF_CASE = {"joints", "point_loads", "line_loads", "movements", "weight", "acceleration"}


def sesam_text(model: Model) -> tuple[str, list[str]]:
    """The file, and what it cannot hold."""
    if not model.members:
        raise InputError("a Sesam file is written for a frame, and this model has no members")
    out = Output()
    out.record("IDENT", 1, 1, 3, 0)
    if model.title:
        out.record("TEXT", 1, 0, 1, 72)
        out.text(model.title)
    out.record("UNITS", 5, 1, 1, 1, 1)
    mesh = write_beams(out, model)
    _write_supports(out, model, mesh)
    _write_masses(out, model, mesh)
    _write_groups(out, model, mesh)
    write_loads(out, model, mesh)
    out.record("IEND", 0, 0, 0, 0)
    _name_the_rest(out, model)
    return out.finish()


def _write_supports(out: Output, model: Model, mesh: Mesh) -> None:
    codes = {joint: np.full(6, DEPENDENT) for joint in _write_links(out, model, mesh)}
    codes |= _write_guides(out, model, mesh)
    springs = 0
    for joint, given in model.supports.items():
        support = as_support(given)
        moves = [case.movements[joint] for case in model.loads.values() if joint in case.movements]
        codes[joint] = np.where(np.any(moves, axis=0), PRESCRIBED, 1) * np.array(held_flags(support))
        if support.pile:
            out.lose("piles are left out, and their heads are fixed", joint)
        if support.lifts_off:
            out.lose("a support that lifts off can pull down too", joint)
        if any(support.springs):
            springs += 1
            material, element = mesh.materials + springs, mesh.elements + springs
            out.record("MGSPRNG", material, 6, *spring_matrix(support)[np.triu_indices(6)])
            out.record("GELMNT1", mesh.highest + springs, element, GROUND_SPRING, 0, mesh.nodes[joint])
            out.record("GELREF1", element, material, *[0] * 10)
    for joint, code in codes.items():
        out.record("BNBCD", mesh.nodes[joint], 6, *code)


def _write_links(out: Output, model: Model, mesh: Mesh) -> list[str]:
    """Returns the dependent joints. Each depends on one joint of its rigid body: the supported one, if any is."""
    body: dict[str, list[str]] = {}
    for leader, followers in model.links.items():
        joints = list(dict.fromkeys(one for joint in (leader, *followers) for one in body.get(joint, [joint])))
        body |= dict.fromkeys(joints, joints)
    dependent = []
    for joint, joints in body.items():
        if joint != (head := next((one for one in joints if one in model.supports), joints[0])):
            arm = rigid_arm(np.subtract(model.joints[joint], model.joints[head]))
            _write_dependence(out, mesh, joint, head, arm)
            dependent.append(joint)
    return dependent


def _write_guides(out: Output, model: Model, mesh: Mesh) -> dict[str, Ints]:
    """Returns the boundary codes of the guided joints."""
    layout, codes = mesh.layout, {}
    linked = {joint for pair in linked_pairs(model.links) for joint in pair}
    for joint, leader in model.guides.items():
        meeting = (layout.ends == layout.joint_index[joint]).any(axis=1) & layout.structural
        if joint in model.supports or joint in linked or not meeting.any():
            out.lose("a guide is left out where its joint is supported, linked or on no member", joint)
            continue
        conductors = meeting & (layout.role == "conductor")
        axis = sliding_axis(layout.axes[conductors if conductors.any() else meeting, 0])
        on_frame, on_itself = guide_terms(axis, np.subtract(model.joints[joint], model.joints[leader]))
        _write_dependence(out, mesh, joint, leader, on_frame)
        if on_itself.any():
            _write_dependence(out, mesh, joint, joint, on_itself)
            out.lose("a leaning guide makes a node depend on itself, which Sestra may not accept", joint)
        codes[joint] = np.where(on_frame.any(axis=1), DEPENDENT, 0)
    return codes


def _write_dependence(out: Output, mesh: Mesh, joint: str, leader: str, matrix: Floats) -> None:
    terms = [(i + 1, j + 1, matrix[i, j], 0) for i, j in zip(*np.nonzero(matrix), strict=True)]
    out.record("BLDEP", mesh.nodes[joint], mesh.nodes[leader], matrix.any(axis=1).sum(), len(terms), *np.ravel(terms))


def _write_masses(out: Output, model: Model, mesh: Mesh) -> None:
    totals: dict[str, Any] = {}
    for name, point in model.masses.items():
        tensor = inertia_tensor(point)
        totals[point.joint] = totals.get(point.joint, 0) + np.array([*[point.mass] * 3, *tensor.diagonal()])
        if any(point.offset):
            out.lose("a mass is moved to its joint, and only the load cases keep the moment of its offset", name)
        if np.triu(tensor, 1).any():
            out.lose("a mass loses its products of inertia", name)
    for joint, total in totals.items():
        out.record("BNMASS", mesh.nodes[joint], 6, *total)


def _write_groups(out: Output, model: Model, mesh: Mesh) -> None:
    groups: dict[str, list[int]] = {}
    for name, member in model.members.items():
        if member.group:
            groups.setdefault(member.group, []).extend(piece.element for piece in mesh.pieces[name])
    for group, number in numbers_for(groups).items():
        out.name("TDSETNAM", number, group)
        for part, start in enumerate(range(0, len(groups[group]), 1000), 1):  # a record holds 1024 values at most
            elements = groups[group][start : start + 1000]
            out.record("GSETMEMB", 5 + len(elements), number, part, 2, 0, *elements)


def _name_the_rest(out: Output, model: Model) -> None:
    out.lose_keys("a Sesam file has no place for these tables, so they are left out", _set_fields(model, OF_MODEL))
    out.lose_keys("these options are left out", _set_fields(model.options, {"shear_deformation", "tube_shear"}))
    keys = {key for member in model.members.values() for key in _set_fields(member, OF_MEMBER)}
    if any(member.role not in ("brace", "appurtenance") for member in model.members.values()):
        keys.add("role")
    out.lose_keys("members lose these keys, but for the mass that an override gives", keys)
    for name, case in model.loads.items():
        for key in _set_fields(case, OF_CASE):
            out.lose(f"load cases lose their {key}", name)


def _set_fields(entry: Any, written: set[str]) -> Iterator[str]:
    for one in fields(entry):
        if one.name not in written:
            default = one.default if one.default_factory is MISSING else one.default_factory()
            if getattr(entry, one.name) != default:
                yield one.name

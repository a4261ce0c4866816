"""Load cases: forces at nodes, line loads, gravity and prescribed movements."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sesam.records import Record
from jacket.formats.sesam.structure import Element, Structure
from jacket.formats.sesam.supports import PRESCRIBED, truss_joints
from jacket.model.cases import LineLoad, LoadCase
from jacket.model.sections import properties
from jacket.model.supports import PointMass
from jacket.model.validation.limits import MOST_CASES

KINDS = ("BGRAV", "BNLOAD", "BELOAD1", "BNDISPL")
ROUNDING = 1e-5  # of an element's length: by this much a distance in single precision may miss its end


@dataclass
class Case:
    joints: defaultdict[str, Floats] = field(default_factory=lambda: defaultdict(lambda: np.zeros(6)))
    movements: defaultdict[str, Floats] = field(default_factory=lambda: defaultdict(lambda: np.zeros(6)))
    line_loads: list[LineLoad] = field(default_factory=list)


def read_loads(found: Structure, codes: dict[str, list[float]], masses: dict[str, PointMass]) -> dict[str, LoadCase]:
    by_case: defaultdict[int, list[Record]] = defaultdict(list)
    for record in (one for kind in KINDS for one in found.records[kind]):
        by_case[record.whole(0)].append(record)
    numbers = sorted({*by_case, *found.records.numbered("TDLOAD", 1)})
    if len(numbers) > MOST_CASES:
        raise found.records["GNODE"][0].error(f"the file has more than the limit of {MOST_CASES:,} load cases")
    loads, unturning = {}, truss_joints(found)
    for number, name in found.records.names("TDLOAD", numbers).items():
        first = (by_case[number] or [found.records.numbered("TDLOAD", 1)[number]])[0]
        found.origins["loads", name] = first.where
        with first.blamed():
            loads[name] = _case(found, by_case[number], codes, masses)
        if any(any(loads[name].joints[joint][3:]) for joint in unturning & loads[name].joints.keys()):
            found.records.refuse(first, "a moment on a node that only trusses meet; it goes straight to the ground")
    return loads


def _case(
    found: Structure, records: list[Record], codes: dict[str, list[float]], masses: dict[str, PointMass]
) -> LoadCase:
    case, gravity, scale = Case(), np.zeros(3), found.scale
    for record in records:
        if record.name == "BGRAV":
            gravity += np.multiply(record.take(4, 3), scale.length)
            if record[3] and any(member.offsets for member in found.members.values()):
                found.records.refuse(record, "the weight of the eccentricities (option 1); only the beams are weighed")
    if gravity.any():
        records = _without_repeated_weight(found, records, gravity, masses)
    for record in records:
        if record.name == "BGRAV":
            continue
        if record[2]:
            found.records.refuse(record, "a complex load; only its real part is applied")
        if record.name == "BNLOAD":
            load = np.multiply(record.by_freedom(5), scale.force * np.repeat([1.0, scale.length], 3))
            case.joints[found.joint(record, 4)] += load
        elif record.name == "BNDISPL":
            _add_movement(found, record, codes, case)
        else:
            _add_line_load(found, record, case)
    return LoadCase(
        joints={joint: _floats(load) for joint, load in case.joints.items()},
        line_loads=tuple(case.line_loads),
        movements={joint: _floats(move) for joint, move in case.movements.items()},
        acceleration=_floats(0.0 - gravity),  # the dry mass resists it: Sestra's weight has no buoyancy
    )


def _floats(values: Floats) -> Any:
    return tuple(values.tolist())


def _add_movement(found: Structure, record: Record, codes: dict[str, list[float]], case: Case) -> None:
    joint, values = found.joint(record, 4), np.array(record.by_freedom(5))
    prescribed = np.equal(codes.get(joint, [0] * 6), PRESCRIBED)
    if record[1] not in (0, 1):
        found.records.refuse(record, "a prescribed velocity or acceleration; it is left out")
        return
    if values[~prescribed].any():
        found.records.refuse(record, "a movement of a freedom that BNBCD does not prescribe (code 2); it is left out")
    if values[prescribed].any():
        case.movements[joint] += values * prescribed * np.repeat([found.scale.length, math.degrees(1)], 3)


def _add_line_load(found: Structure, record: Record, case: Case) -> None:
    element, scale = found.elements.get(record.whole(4)), found.scale
    if element is None and record.whole(4) not in found.records.numbered("GELMNT1", 1):
        raise record.error(f"refers to internal element {record.whole(4)}, which has no GELMNT1")
    kind, option = abs(record.whole(1)), record.whole(3)
    if element is None or kind > 4 or option not in (0, 1) or record[7] != 6:
        found.records.refuse(record, "a kind of line load that is not read, or one that is not on a beam")
        return
    length, is_moment = element.length, kind > 2
    first, last = record[5] * scale.length, length - record[6] * scale.length
    nodes = -float(element.axes[0] @ element.offsets[0]), length - float(element.axes[0] @ element.offsets[1])
    if option == 1:  # measured from the nodes, as they fall on the axis
        first, last = first + nodes[0], last + nodes[1] - length
    slack = ROUNDING * length
    if not min(nodes[0], 0) - slack <= first < last <= max(nodes[1], length) + slack:
        raise record.error(
            f"L1 = {record[5]:g} and L2 = {record[6]:g} leave no part of element {element.name} to load; "
            "L2 is measured back from its second end"
        )
    unit = scale.force if is_moment else scale.force / scale.length
    a, b = ([value * unit for value in record.take(start, 3)] for start in (9, 12))

    def at(x: float) -> Any:
        return tuple(p + (q - p) * (x - first) / (last - first) for p, q in zip(a, b, strict=True))

    tiny = min(slack, ROUNDING * (last - first))
    start, end = max(first, 0.0), min(last, length)
    if start < end:
        p, q = (tuple(a), None) if a == b else (at(start), at(end))
        values = {"moment": p, "end_moment": q} if is_moment else {"load": p, "end_load": q}
        extent = {"start": start if start > tiny else 0.0, "end": end if end < length - tiny else None}
        case.line_loads.append(LineLoad(element.name, **values, **extent))  # type: ignore[arg-type]
    for side, (x0, x1) in enumerate(((first, min(last, 0.0)), (max(first, length), last))):
        if x1 - x0 > tiny:
            case.joints[element.joints[side]] += _on_rigid_end(element, side, x0, x1, at(x0), at(x1), is_moment)


def _on_rigid_end(element: Element, side: int, x0: float, x1: float, q0: Any, q1: Any, is_moment: bool) -> Floats:
    """The force and moment at the node from a load beyond the flexible length, as two triangles."""
    triangles = np.array([q0, q1]) * (x1 - x0) / 2
    if is_moment:
        return np.concatenate([np.zeros(3), triangles.sum(axis=0)])
    centroids = np.array([2 * x0 + x1, x0 + 2 * x1]) / 3 - side * element.length
    arms = np.outer(centroids, element.axes[0]) + element.offsets[side]
    return np.concatenate([triangles.sum(axis=0), np.cross(arms, triangles).sum(axis=0)])


def _without_repeated_weight(
    found: Structure, records: list[Record], gravity: Floats, masses: dict[str, PointMass]
) -> list[Record]:
    """In a results file Sestra repeats BGRAV as a line load on every beam. Reading both would double the weight."""
    lines = [one for one in records if one.name == "BELOAD1"]
    if not lines and not found.records.has_results:
        return records
    per_length = {
        name: properties(one).area * found.materials[one.material].density for name, one in found.sections.items()
    }
    heavy = {
        n: mass for n, one in found.elements.items() if (mass := per_length[found.members[one.name].section or ""])
    }

    def is_weight(values: list[float], unit: float, mass: float) -> bool:
        return math.dist([value * unit for value in values], mass * gravity) < 1e-4 * mass * math.hypot(*gravity)

    unit = found.scale.force / found.scale.length
    repeats = {
        number: one
        for one in lines
        if (number := one.whole(4)) in heavy
        and abs(one[1]) <= 1
        and abs(one[5]) + abs(one[6]) < ROUNDING * found.elements[number].length / found.scale.length
        and all(is_weight(one.take(start, 3), unit, heavy[number]) for start in (9, 12))
    }
    everywhere = bool(heavy) and len(repeats) == len(heavy)
    if not found.records.has_results:
        if everywhere:
            found.records.warnings.append(
                f"{lines[0].where}: BGRAV, and line loads equal to each beam's weight, are both applied"
            )
        return records
    if not everywhere and (repeats or (heavy and heavy.keys() <= {one[4] for one in lines})):
        found.records.refuse(lines[0], "line loads that may repeat BGRAV and double the weight; give the .FEM file")
    lumps = {
        joint: one
        for one in records
        if one.name == "BNLOAD"
        and (joint := found.joint(one, 4)) in masses
        and is_weight(one.by_freedom(5)[:3], found.scale.force, masses[joint].mass)
    }
    dropped = {*repeats.values(), *lumps.values()}
    if dropped:
        found.records.passed_over["loads that repeat BGRAV"] += len(dropped)
    return [one for one in records if one not in dropped]

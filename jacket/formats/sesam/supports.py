"""What acts at nodes: boundary conditions, springs to ground, masses and rigid links."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from jacket.arrays import Floats
from jacket.formats.sesam.guides import guide_terms, sliding_axis
from jacket.formats.sesam.records import Record
from jacket.formats.sesam.structure import GROUND_SPRING, MASS, Structure
from jacket.frame.links import rigid_arm
from jacket.model.supports import PointMass, Support

FREE, FIXED, PRESCRIBED, DEPENDENT, SUPER = range(5)  # the codes of BNBCD


def boundary_codes(found: Structure) -> dict[str, list[float]]:
    codes, dependent = {}, {one[0] for one in found.records["BLDEP"]}
    for record in found.records.numbered("BNBCD").values():
        codes[joint := found.joint(record, 0)] = record.by_freedom(1)
        found.origins["supports", joint] = record.where
        if not set(codes[joint]) <= {FREE, FIXED, PRESCRIBED, DEPENDENT, SUPER}:
            raise record.error("each code must be 0, 1, 2, 3 or 4")
        if SUPER in codes[joint]:
            found.records.refuse(record, "a freedom kept for a superelement (code 4); it is left free")
        if DEPENDENT in codes[joint] and record.whole(0) not in dependent:
            found.records.refuse(record, "a dependent freedom (code 3) with no BLDEP; it is left free")
    return codes


def truss_joints(found: Structure) -> set[str]:
    """Those that only trusses meet. In Sesam they have no rotations; here their rotations are held."""
    on_beams = {joint for one in found.elements.values() if not one.is_truss for joint in one.joints}
    linked = {found.joint(one, end) for one in found.records["BLDEP"] for end in (0, 1)}
    return {joint for one in found.elements.values() if one.is_truss for joint in one.joints} - on_beams - linked


def read_supports(found: Structure, codes: dict[str, list[float]]) -> dict[str, Support | str]:
    springs: defaultdict[str, Floats] = defaultdict(lambda: np.zeros((6, 6)))
    blame = {}
    for joint, record, matrix in _matrices(found, GROUND_SPRING, "MGSPRNG"):
        springs[joint] += matrix * found.scale.force / found.scale.length
        blame[joint] = record
        found.origins.setdefault(("supports", joint), record.where)
    supports: dict[str, Support | str] = {}
    unturning = truss_joints(found)
    for joint in found.joints:
        if joint not in codes and joint not in springs and joint not in unturning:
            continue
        held = np.isin(codes.get(joint, [FREE] * 6), (FIXED, PRESCRIBED))
        held[3:] |= joint in unturning
        flags = "".join("01"[flag] for flag in held.tolist())
        if joint in springs:
            with blame[joint].blamed():
                supports[joint] = _sprung(found, flags, springs[joint] * np.outer(~held, ~held), blame[joint])
        elif held.any():
            supports[joint] = {"111111": "fixed", "111000": "pinned"}.get(flags, flags)
    return supports


def _sprung(found: Structure, held: str, matrix: Floats, record: Record) -> Support:
    """A full matrix can be held if it is diagonal in some turned axes."""
    if _is_diagonal(matrix):
        return Support(held, tuple(matrix.diagonal().tolist()))
    along, about = (block / (np.abs(block).max() or 1.0) for block in (matrix[:3, :3], matrix[3:, 3:]))
    axes = np.linalg.eigh(along + about / np.pi)[1].T  # the axes of a blend are those of both, if they share any
    turn = np.kron(np.eye(2), axes)
    if _is_diagonal(turned := turn @ matrix @ turn.T):
        rates = np.where(
            np.abs(turned.diagonal()) < 1e-8 * np.abs(matrix).max(), np.abs(turned.diagonal()), turned.diagonal()
        )
        return Support(held, tuple(rates.tolist()), (tuple(axes[0].tolist()), tuple(axes[2].tolist())))
    found.records.refuse(record, "a spring that couples its directions; only the diagonal is kept")
    return Support(held, tuple(matrix.diagonal().tolist()))


def _is_diagonal(matrix: Floats) -> bool:
    size = np.sqrt(np.abs(matrix.diagonal()) + 1e-6 * np.abs(matrix.diagonal()).reshape(2, 3).max(axis=1).repeat(3))
    return bool((np.abs(matrix - np.diag(matrix.diagonal())) <= 1e-5 * np.outer(size, size)).all())


def _matrices(found: Structure, kind: int, table: str) -> Iterator[tuple[str, Record, Floats]]:
    """The joint, record and matrix of each one-node element of a type, with the lever arms in it in metres."""
    records, arm = found.records, np.repeat([1.0, found.scale.length], 3)
    for element in records.numbered("GELMNT1").values():
        if element[2] != kind:
            continue
        references = records.find("GELREF1", element.whole(1), element)
        record = records.find(table, references.whole(1), references)
        if references[10] or (references[11] and not _is_global(found, references.whole(11))):
            records.refuse(references, "a spring or a mass with an offset or axes of its own; both are left out")
        if (size := record.whole(1)) not in (3, 6):
            raise record.error(f"a node has 3 or 6 freedoms, not {size}")
        matrix = np.zeros((6, 6))
        matrix[np.triu_indices(size)] = record.take(2, size * (size + 1) // 2)  # the lower triangle, by columns
        yield found.joint(element, 4), record, (matrix + np.triu(matrix, 1).T) * np.outer(arm, arm)


def _is_global(found: Structure, number: int) -> bool:
    turn = found.records.numbered("BNTRCOS").get(number)
    return turn is not None and np.allclose(turn.take(1, 9), np.eye(3).ravel(), atol=1e-6)


def read_masses(found: Structure) -> dict[str, PointMass]:
    """Named by their joints. Several at one joint add up."""
    arm = np.repeat([1.0, found.scale.length**2], 3)
    given = [(found.joint(one, 0), one, np.diag(one.by_freedom(1) * arm)) for one in found.records["BNMASS"]]
    totals: defaultdict[str, Floats] = defaultdict(lambda: np.zeros(6))
    for joint, record, matrix in [*given, *_matrices(found, MASS, "MGMASS")]:
        values = matrix.diagonal() * found.scale.mass
        if values.min() < 0:
            raise record.error("a mass or an inertia must not be negative")
        if np.ptp(values[:3]) > 1e-6 * values[:3].max():
            found.records.refuse(record, "a mass that differs by direction; that along z is used for all three")
        if not _is_diagonal(matrix):
            found.records.refuse(record, "a mass matrix that couples its directions; only the diagonal is kept")
        totals[joint] += values
        found.origins["masses", joint] = record.where
    return {
        joint: PointMass(joint, float(total[2]), inertia=tuple(total[3:].tolist()) if total[3:].any() else ())
        for joint, total in totals.items()
        if total.any()
    }


def read_links(found: Structure, codes: dict[str, list[float]]) -> dict[str, Any]:
    """The tables of links and guides: nodes that follow one other rigidly, or only across their members."""
    terms: dict[str, dict[str, Floats]] = {}
    blame = {}
    for record in found.records["BLDEP"]:
        follower, leader = found.joint(record, 0), found.joint(record, 1)
        matrix, blame[follower] = terms.setdefault(follower, {}).setdefault(leader, np.zeros((6, 6))), record
        record.take(4, max(4 * record.whole(3) - 1, 0))
        for at in range(4, 4 + 4 * record.whole(3), 4):
            if not {record[at], record[at + 1]} <= {1, 2, 3, 4, 5, 6}:
                raise record.error("a freedom is numbered from 1 to 6")
            matrix[record.whole(at) - 1, record.whole(at + 1) - 1] += record[at + 2]
    links: dict[str, tuple[str, ...]] = {}
    guides, directions = {}, defaultdict(list)
    for element in found.elements.values():
        for joint in element.joints if found.members[element.name].role != "appurtenance" else ():
            directions[joint].append(element.axes[0])
    for follower, leaders in terms.items():
        own = leaders.pop(follower, np.zeros((6, 6)))
        if len(leaders) == 1:
            ((leader, matrix),) = leaders.items()
            matrix[:3, 3:] *= found.scale.length
            places = np.array([found.joints[follower], found.joints[leader]])
            arm, given, slack = places[0] - places[1], np.array([matrix, own]), 1e-6 * (1 + np.abs(places).max())
            coded = DEPENDENT * matrix.any(axis=1)
            if np.array_equal(codes.get(follower, coded), coded):
                where = blame[follower].where
                if np.allclose(given, [rigid_arm(arm), 0 * own], atol=slack):
                    links[leader] = (*links.get(leader, ()), follower)
                    found.origins.setdefault(("links", leader), where)
                    continue
                axes = np.array(directions[follower])
                if len(axes) and np.allclose(given, guide_terms(sliding_axis(axes), arm), atol=slack):
                    guides[follower], found.origins["guides", follower] = leader, where
                    continue
        found.records.refuse(blame[follower], "a dependence that is not a plain rigid link or a guide; it is left out")
    return {"links": links, "guides": guides}

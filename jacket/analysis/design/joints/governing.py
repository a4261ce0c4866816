"""From the worst of each case to the check that governs each joint, and its hand calculation."""

from collections.abc import Iterator, Mapping

import numpy as np

from jacket.analysis.design.joints.connections import (
    JointData,
    WorstJoint,
    calculate_joints,
    geometry_flags,
    minimum_strength,
)
from jacket.analysis.design.results import BraceCheck, JointCheck, Unchecked, Working
from jacket.analysis.design.worst import Cases, governing_cases, title_of, working
from jacket.codes.interaction import clauses, utilisation
from jacket.codes.quantities import Step


def joint_checks(data: JointData, worst_of: Mapping[str, WorstJoint], cases: Cases) -> dict[str, JointCheck]:
    model = cases.results.model
    ends, found, governs = data.basis.ends, data.connections, governing_cases(worst_of)
    members, joints, count = list(model.members), list(model.joints), len(governs)
    if not data.checked.any():
        return {}
    state = np.array([worst_of[case].state[row] for row, case in enumerate(governs)])
    clause = clauses(
        calculate_joints(
            data, cases.situation(governs[0], cases.place(governs[0], 0).heading), slice(None), state.T[:, :, None]
        ),
        count,
    )
    applies = data.needs_minimum_strength
    least, flags = utilisation(minimum_strength(data))[:, 0].tolist(), geometry_flags(data)
    gaps, (i, j) = np.full(count, np.inf), found.same_side
    np.minimum.at(gaps, i[i != j], found.gap[i != j])

    by_joint: dict[int, dict[str, BraceCheck]] = {}
    chords = {}
    for row in np.flatnonzero(data.checked).tolist():
        worst, joint = worst_of[governs[row]], int(ends.joint[found.brace[row]])
        at = cases.place(governs[row], worst.instant[row])
        chords[joint] = tuple(dict.fromkeys(members[member] for member in ends.member[found.chord[row]]))
        by_joint.setdefault(joint, {})[members[ends.member[found.brace[row]]]] = BraceCheck(
            float(worst.value[row]),
            clause[row],
            governs[row],
            at.heading,
            at.phase,
            dict(zip("KXY", state[row, 6:9].tolist(), strict=True)),
            least[row] if applies else None,
            float(np.degrees(found.theta[row])),
            float(gaps[row]) if gaps[row] < np.inf else None,
            tuple(text for text, rows in flags.items() if rows[row]),
        )
    checks = {}
    for joint, braces in by_joint.items():
        name, top = max(braces.items(), key=lambda item: item[1].utilisation)
        weakest = max(brace.minimum_strength or 0.0 for brace in braces.values()) if applies else None
        checks[joints[joint]] = JointCheck(
            top.utilisation, top.clause, top.case, top.heading, top.phase, name, chords[joint], weakest, braces
        )
    return checks


def joint_workings(data: JointData, worst_of: Mapping[str, WorstJoint], cases: Cases, name: str) -> Iterator[Working]:
    model = cases.results.model
    ends, found, members = data.basis.ends, data.connections, list(model.members)
    governs = governing_cases(worst_of)
    for row in np.flatnonzero(
        data.checked & (ends.joint[found.brace] == data.basis.layout.joint_index.get(name))
    ).tolist():
        worst = worst_of[governs[row]]
        at, state = cases.place(governs[row], worst.instant[row]), worst.state[row]
        situation = cases.situation(governs[row], at.heading)
        sizes = {
            key: Step(getattr(data.geometry, key)[row], "size", f"{'chord' if key.isupper() else 'brace'}")
            for key in ("D", "T", "d", "t")
        }
        inputs = sizes | {"theta": Step(np.degrees(found.theta[row]), "", "degrees")}
        inputs |= {
            key.replace("_", " "): Step(getattr(data.geometry, key)[row], unit, "")
            for key, unit in (("fy_chord", "stress"), ("fy_brace", "stress"), ("can_factor", ""))
        }
        for pair in np.flatnonzero((found.same_side[0] == row) & (found.same_side[1] != row)):
            inputs[f"gap to {members[ends.member[found.brace[found.same_side[1][pair]]]]}"] = Step(
                found.gap[pair], "size", "negative if they overlap"
            )
        labels = (
            "P",
            "M in-plane",
            "M out-of-plane",
            "chord N",
            "chord M in-plane",
            "chord M out-of-plane",
            "share K",
            "share X",
            "share Y",
            "Qg",
        )
        inputs |= {
            key: Step(value, unit, "")
            for key, value, unit in zip(labels, state, ("force", "moment", "moment") * 2 + ("",) * 4, strict=True)
        }
        chord = " and ".join(dict.fromkeys(members[member] for member in ends.member[found.chord[row]]))
        what = f"Joint {name}, brace {members[ends.member[found.brace[row]]]} on chord {chord}"
        calculation = calculate_joints(data, situation, np.array([row]), state[:, None, None])
        yield working(title_of(f"{what},", governs[row], at), inputs, calculation)
        if data.needs_minimum_strength:
            yield working(f"{what}: minimum strength", {}, minimum_strength(data), row)


def unchecked_joints(data: JointData) -> list[Unchecked]:
    layout, ends, found = data.basis.layout, data.basis.ends, []
    for row, reason in data.skipped.items():
        end = data.connections.brace[row]
        found.append(
            Unchecked(
                "joint", layout.joint_names[ends.joint[end]], f"{reason} ({layout.member_names[ends.member[end]]})"
            )
        )
    return found

"""From the worst values of each case to the governing check of each member and joint, worked in full."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from jacket.analysis.design.basis import Situation
from jacket.analysis.design.joints import JointData, WorstJoint, calculate_joints, geometry_flags, minimum_strength
from jacket.analysis.design.members import (
    TUBE,
    MemberData,
    Worst,
    beam_increase,
    clauses,
    hydrostatic_pressure,
    rework,
    utilisation,
)
from jacket.analysis.design.piles import WorstPile, axial_steps, pile_sections, stress_calculation
from jacket.analysis.design.platform import WorstSway
from jacket.analysis.design.results import BraceCheck, JointCheck, MemberCheck, PileCheck, Working
from jacket.analysis.inplace.case_results import Governing, table_of
from jacket.analysis.inplace.results import Results, loaded_frame_of
from jacket.arrays import Floats, Ints
from jacket.codes.quantities import Calculation, Step
from jacket.errors import InputError, unknown

Rows = TypeVar("Rows", Worst, WorstJoint, WorstSway, WorstPile)


class WorstOfCase(NamedTuple):
    members: Worst
    joints: WorstJoint
    sway: WorstSway
    piles: WorstPile | None


def worse(old: WorstOfCase, new: WorstOfCase) -> WorstOfCase:
    piles = old.piles and new.piles and _worse_rows(old.piles, new.piles)
    members, joints = _worse_rows(old.members, new.members), _worse_rows(old.joints, new.joints)
    return WorstOfCase(members, joints, _worse_rows(old.sway, new.sway), piles)


def _worse_rows(old: Rows, new: Rows) -> Rows:
    wins = new.value > old.value * (1 + 1e-9)
    return type(old)(*(np.where(wins.reshape(-1, *[1] * (a.ndim - 1)), b, a) for a, b in zip(old, new, strict=True)))


@dataclass(frozen=True, eq=False)
class Governed:
    results: Results
    members: MemberData
    joints: JointData
    worst: dict[str, WorstOfCase]  # in the design cases
    situation: Callable[[str, float | None], Situation]
    at_joints: dict[str, WorstJoint]  # in the cases of the joint check

    def place(self, case: str, instant: int) -> Governing:
        return table_of(self.results.cases[case]).governing(instant)


def _governing_cases(worst: Mapping[str, Worst | WorstJoint]) -> list[str]:
    """For each member or connection; the first of any that tie."""
    values, names = np.array([one.value for one in worst.values()]), list(worst)
    return [names[i] for i in np.argmax(values >= values.max(axis=0) * (1 - 1e-9), axis=0)]


def _member_batches(governed: Governed, only: int | None = None) -> Iterator[tuple[str, Situation, Ints]]:
    """Members that share their governing case, heading and kind of section."""
    batches: dict[tuple[str, float | None, int], list[int]] = {}
    for row, case in enumerate(_governing_cases({case: one.members for case, one in governed.worst.items()})):
        worst = governed.worst[case].members
        if (kind := int(governed.members.kind[worst.station[row]])) >= 0 and only in (None, row):
            batches.setdefault((case, governed.place(case, worst.instant[row]).heading, kind), []).append(row)
    for (case, heading, _), rows in batches.items():
        yield case, governed.situation(case, heading), np.array(rows)


def member_checks(governed: Governed) -> dict[str, MemberCheck]:
    names, found = list(next(iter(governed.results.cases.values())).members), {}
    for case, situation, rows in _member_batches(governed):
        worst = governed.worst[case].members
        calculation, _, position = rework(governed.members, situation, worst, rows)
        for row, value, clause, x in zip(
            rows, utilisation(calculation)[:, 0], clauses(calculation, len(rows)), position, strict=True
        ):
            at = governed.place(case, worst.instant[row])
            found[row] = MemberCheck(float(value), clause, case, at.heading, at.phase, float(x))
    return {names[row]: found[row] for row in sorted(found)}


def joint_checks(governed: Governed) -> dict[str, JointCheck]:
    data, model = governed.joints, governed.results.model
    ends, found, cases = data.basis.ends, data.connections, _governing_cases(governed.at_joints)
    members, joints, count = list(model.members), list(model.joints), len(cases)
    if not data.checked.any():
        return {}
    state = np.array([governed.at_joints[case].state[row] for row, case in enumerate(cases)])
    clause = clauses(
        calculate_joints(
            data, governed.situation(cases[0], governed.place(cases[0], 0).heading), slice(None), state.T[:, :, None]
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
        worst, joint = governed.at_joints[cases[row]], int(ends.joint[found.brace[row]])
        at = governed.place(cases[row], worst.instant[row])
        chords[joint] = tuple(dict.fromkeys(members[member] for member in ends.member[found.chord[row]]))
        by_joint.setdefault(joint, {})[members[ends.member[found.brace[row]]]] = BraceCheck(
            float(worst.value[row]),
            clause[row],
            cases[row],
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


def _single(calculation: Calculation, row: int = 0) -> Calculation:
    def number(value: Floats) -> float:
        return float(np.ravel(value)[row if np.size(value) > 1 else 0])

    steps = {symbol: step._replace(value=number(step.value)) for symbol, step in calculation.steps.items()}  # type: ignore[arg-type]
    return Calculation(steps, {label: number(value) for label, value in calculation.checks.items()})  # type: ignore[misc]


def _title(what: str, case: str, at: Governing) -> str:
    return f"{what} in {case}" + (
        "" if at.heading is None else f", heading {at.heading:g} deg, phase {at.phase:.4g} deg"
    )


def workings(governed: Governed, piles: dict[str, PileCheck], name: str) -> list[Working]:
    model = governed.results.model
    if name not in model.members and name not in model.joints:
        raise InputError(unknown("member or joint", name, [*model.members, *model.joints]))
    found = [*_member_working(governed, name), *_joint_workings(governed, name)]
    found += _pile_workings(governed, name, piles[name]) if name in piles else []
    if not found:
        reason = governed.members.skipped.get(name, "it is left out, an appurtenance, or no joint between tubes")
        raise InputError(f"{name} has no check to explain: {reason}")
    return found


def _member_working(governed: Governed, name: str) -> Iterator[Working]:
    data, basis = governed.members, governed.members.basis
    rows = table_of(next(iter(governed.results.cases.values()))).names.members
    for case, situation, row in _member_batches(governed, rows[name]) if name in rows else ():
        worst, member = governed.worst[case].members, basis.layout.member_index[name]
        calculation, forces, position = rework(data, situation, worst, row)
        station, is_tube = worst.station[row], data.kind[worst.station[row[0]]] == TUBE
        section = data.tube if is_tube else data.beam
        units = {
            "D": "size",
            "t": "size",
            "d": "size",
            "b": "size",
            "tf": "size",
            "tw": "size",
            "A": "area",
            "fy": "stress",
            "E": "stress",
        }
        units |= {"Iy": "inertia", "Iz": "inertia", "J": "inertia"}
        inputs = {"x": Step(position, "length", "from the first end")}
        inputs |= {
            key.replace("_", " "): Step(column[station], units.get(key, "length"), "")
            for key, column in section._asdict().items()
        }
        for i, axis in enumerate("yz"):
            inputs[f"K{axis}"] = Step(basis.k[member, i], "", "as given, or by role or for a free end")
            inputs[f"L{axis}"] = Step(basis.length[member, i], "length", f"unbraced, for buckling about {axis}")
            inputs[f"KL{axis}"] = Step(
                data.column[i][station], "length", "K L, times sqrt(I here / I of the whole run)"
            )
            if not np.isnan(cm := worst.cm[row[0], i]):
                inputs[f"Cm{axis} given"] = Step(cm, "", "as given, or by rule a or b")
        inputs |= {
            key: Step(value, "force" if i < 3 else "moment", "")
            for i, (key, value) in enumerate(zip(("N", "Vy", "Vz", "T", "My", "Mz"), forces, strict=True))
        }
        if is_tube:
            inputs["p"] = Step(
                hydrostatic_pressure(data, situation, station), "stress", "hydrostatic, with the wave's share"
            )
        if basis.code == "api-wsd" or not is_tube:
            inputs["increase"] = Step(np.array(beam_increase(situation)), "", "on allowable stresses")
        title = _title(f"Member {name}", case, governed.place(case, worst.instant[row[0]]))
        yield Working(title, _single(Calculation(inputs, {})).steps, _single(calculation))


def _joint_workings(governed: Governed, name: str) -> Iterator[Working]:
    data, model = governed.joints, governed.results.model
    ends, found, members = data.basis.ends, data.connections, list(model.members)
    cases = _governing_cases(governed.at_joints)
    for row in np.flatnonzero(
        data.checked & (ends.joint[found.brace] == data.basis.layout.joint_index.get(name))
    ).tolist():
        worst = governed.at_joints[cases[row]]
        at, state = governed.place(cases[row], worst.instant[row]), worst.state[row]
        situation = governed.situation(cases[row], at.heading)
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
        calculation = _single(calculate_joints(data, situation, np.array([row]), state[:, None, None]))
        yield Working(_title(f"{what},", cases[row], at), _single(Calculation(inputs, {})).steps, calculation)
        if data.needs_minimum_strength:
            yield Working(f"{what}: minimum strength", {}, _single(minimum_strength(data), row))


def _pile_workings(governed: Governed, name: str, found: PileCheck) -> Iterator[Working]:
    basis, foundation = governed.members.basis, loaded_frame_of(governed.results).foundation
    assert foundation is not None
    row = [pile.joint for pile in foundation.placed].index(name)
    axial = axial_steps(basis.layout, foundation.placed[row], found)
    yield Working(f"Pile {name}: axial capacity", {}, _single(axial))
    if stress := found.stress:
        worst, section = governed.worst[stress.case].piles, pile_sections(basis, foundation)
        assert worst is not None
        inputs = {"x": Step(stress.position, "length", "from the head")}
        for key, unit in (("D", "size"), ("t", "size"), ("fy", "stress"), ("E", "stress")):
            inputs[key] = Step(getattr(section, key)[row, worst.end[row]], unit, "")
        for key, value, unit in zip("NVM", worst.forces[row], ("force", "force", "moment"), strict=True):
            inputs[key] = Step(value, unit, "")
        calculation = stress_calculation(basis, section, row, worst, governed.situation(stress.case, 0.0))
        title = _title(f"Pile {name}", stress.case, governed.place(stress.case, worst.instant[row]))
        yield Working(title, _single(Calculation(inputs, {})).steps, _single(calculation))

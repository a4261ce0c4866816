"""From the worst of each case to the check that governs each joint, and its hand calculation."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.joints.connections import JointData, WorstJoint, kept_for_minimum, margin_over
from jacket.analysis.design.joints.flags import geometry_flags, overlap_flags
from jacket.analysis.design.joints.minimum import calculate_minimum, weakest
from jacket.analysis.design.joints.overlaps import ON_BRACE, SHEAR, THROUGH, calculate_overlaps
from jacket.analysis.design.joints.terms import SHARES, as_simple_joint
from jacket.analysis.design.results import BraceCheck, JointCheck, Unchecked, Working
from jacket.analysis.design.worst import Cases, governing_cases, title_of, working, workings
from jacket.arrays import Floats, Ints, take
from jacket.codes.interaction import utilisation
from jacket.codes.joints import overlaps
from jacket.codes.joints.quantities import JointGeometry
from jacket.codes.joints.simple import label_of
from jacket.codes.quantities import Calculation, Step

SIMPLE = -1  # beside the three checks of an overlap
BRACES_AT_ONCE = 2000  # whose hand calculations are held in memory


class Governing(NamedTuple):
    """The worst over all the cases, by row of a WorstJoint that holds a utilisation."""

    case: list[str]
    worst: WorstJoint
    check: Ints  # SIMPLE, THROUGH, ON_BRACE or SHEAR
    place: Ints  # among the rows of that check
    top: Ints  # by connection: its highest row


class Minimum(NamedTuple):
    """By connection. All but the first are those of the ratio to the brace's strength."""

    value: Floats
    against_brace: Floats
    case: list[str]
    instant: Ints
    state: Floats


def governing_rows(data: JointData, worst_of: Mapping[str, WorstJoint]) -> Governing:
    rows, count = np.arange(len(data.owner)), len(data.checked)
    each = {case: take(one, slice(len(rows))) for case, one in worst_of.items()}
    cases = governing_cases(each)
    worst, names = WorstJoint(*map(np.array, each[cases[0]])), np.array(cases)
    for case in set(cases):
        wins = names == case
        for column, of_case in zip(worst, each[case], strict=True):
            column[wins] = of_case[wins]
    sizes = [count, *map(len, data.overlaps.owners)]
    check = np.repeat([SIMPLE, THROUGH, ON_BRACE, SHEAR], sizes)
    order = np.lexsort((rows, -worst.value * np.where(check == SIMPLE, 1 + 1e-9, 1.0), data.owner))
    top = order[np.searchsorted(data.owner[order], np.arange(count))]
    return Governing(cases, worst, check, np.concatenate([np.arange(size) for size in sizes]), top)


def minimum_strengths(data: JointData, worst_of: Mapping[str, WorstJoint], governing: Governing) -> Minimum:
    kept = [kept_for_minimum(data, one) for one in worst_of.values()]
    _, instants, states = (np.concatenate(column, axis=1) for column in zip(*kept, strict=True))
    ratio, which, state = weakest(data.demands, np.moveaxis(states, 2, 0))
    margin = margin_over(data, governing.worst.value[governing.top])
    value = np.maximum(ratio, utilisation(margin) * data.primary) if margin else ratio
    cases = np.repeat(list(worst_of), instants.shape[1] // len(kept))[which].tolist()
    return Minimum(value, ratio, cases, instants[np.arange(len(which)), which], state.T)


def joint_checks(data: JointData, worst_of: Mapping[str, WorstJoint], cases: Cases) -> dict[str, JointCheck]:
    if not data.checked.any():
        return {}
    ends, found, layout = data.basis.ends, data.connections, data.basis.layout
    members, joints, governing = layout.member_names, layout.joint_names, governing_rows(data, worst_of)
    labels = dict(
        zip((SIMPLE, THROUGH, ON_BRACE, SHEAR), (label_of(data.code), *overlaps.labels(data.code)), strict=True)
    )
    needs, flags = data.needs_minimum_strength, geometry_flags(data) | overlap_flags(data)
    least = minimum_strengths(data, worst_of, governing).value.tolist() if needs.any() else []
    gaps, (i, j) = np.full(len(needs), np.inf), found.same_side
    np.minimum.at(gaps, i[i != j], found.gap[i != j])
    flags = {text: rows for text, rows in flags.items() if rows.any()}

    by_joint: dict[int, dict[str, BraceCheck]] = {}
    chords = {}
    for row in np.flatnonzero(data.checked).tolist():
        top, joint = governing.top[row], int(ends.joint[found.brace[row]])
        at = cases.place(governing.case[top], governing.worst.instant[top])
        chords[joint] = tuple(dict.fromkeys(members[member] for member in ends.member[found.chord[row]]))
        by_joint.setdefault(joint, {})[_brace_name(data, row)] = BraceCheck(
            float(governing.worst.value[top]),
            labels[governing.check[top]],
            governing.case[top],
            at.heading,
            at.phase,
            dict(zip("KXY", governing.worst.state[top, SHARES].tolist(), strict=True)),
            least[row] if needs[row] else None,
            float(np.degrees(found.theta[row])),
            float(gaps[row]) if gaps[row] < np.inf else None,
            tuple(text for text, rows in flags.items() if rows[row]),
        )
    checks = {}
    for joint, braces in by_joint.items():
        name, one = max(braces.items(), key=lambda item: item[1].utilisation)
        ratios = [brace.minimum_strength for brace in braces.values() if brace.minimum_strength is not None]
        checks[joints[joint]] = JointCheck(
            one.utilisation,
            one.clause,
            one.case,
            one.heading,
            one.phase,
            name,
            chords[joint],
            max(ratios, default=None),
            braces,
        )
    return checks


def joint_workings(
    data: JointData, worst_of: Mapping[str, WorstJoint], cases: Cases, only: Collection[str]
) -> Iterator[tuple[str, Working]]:
    """For each brace of these joints: the simple joint, the checks of its overlaps, and its minimum strength."""
    ends, found, layout = data.basis.ends, data.connections, data.basis.layout
    joints = [layout.joint_names[joint] for joint in ends.joint[found.brace].tolist()]
    braces = [brace for brace in np.flatnonzero(data.checked).tolist() if joints[brace] in only]
    if not braces:
        return
    governing, needs = governing_rows(data, worst_of), data.needs_minimum_strength
    least = minimum_strengths(data, worst_of, governing) if needs[braces].any() else None
    needy = {joints[brace] for brace in braces if needs[brace]}
    for start in range(0, len(braces), BRACES_AT_ONCE):
        some = np.array(braces[start : start + BRACES_AT_ONCE])
        applies = (governing.worst.value > 0) | (governing.check == SIMPLE)
        rows = np.flatnonzero(np.isin(data.owner, some) & applies)
        worked = _calculations(data, cases, governing, rows)
        if least:
            minima = _by_row(calculate_minimum(data.demands, some, least.state[some].T[:, :, None]), len(some))
        for i, brace in enumerate(some.tolist()):
            name = joints[brace]
            chord = dict.fromkeys(layout.member_names[member] for member in ends.member[found.chord[brace]])
            what = f"Joint {name}, brace {_brace_name(data, brace)} on chord {' and '.join(chord)}"
            for row in rows[data.owner[rows] == brace].tolist():
                yield name, _with_inputs(*_row_inputs(data, cases, governing, row, what), worked[row])
            if not (least and name in needy):
                continue
            if margin := margin_over(data, governing.worst.value[governing.top[[brace]]]):
                yield name, working(f"{what}: minimum strength", {}, margin)
            if least.against_brace[brace] > 0:
                case, state = least.case[brace], least.state[brace]
                title = title_of(f"{what}: minimum strength,", case, cases.place(case, least.instant[brace]))
                yield name, _with_inputs(title, _inputs(data.geometry, brace, state) | _gaps(data, brace), minima[i])


def _by_row(calculation: Calculation, count: int) -> list[Calculation]:
    return [one.calculation for one in workings([""] * count, {}, calculation)]


def _with_inputs(title: str, inputs: Mapping[str, Step], worked: Calculation) -> Working:
    return replace(working(title, inputs, Calculation({}, {})), calculation=worked)


def _calculations(data: JointData, cases: Cases, governing: Governing, rows: Ints) -> dict[int, Calculation]:
    """In plain numbers. Rows that share their case, heading and check are worked together."""
    batches: dict[tuple[str, float | None, int], list[int]] = {}
    for row in rows.tolist():
        case = governing.case[row]
        heading = cases.place(case, governing.worst.instant[row]).heading
        batches.setdefault((case, heading, int(governing.check[row])), []).append(row)
    found: dict[int, Calculation] = {}
    for (case, heading, check), batch in batches.items():
        terms, places = data.terms(cases.situation(case, heading)), governing.place[batch]
        state = governing.worst.state[batch].T[:, :, None]
        if check == SIMPLE:
            calculation = as_simple_joint(terms, take(data.geometry, places), state)
        else:
            calculation = calculate_overlaps(data.overlaps, terms, check, places, state)
        found.update(zip(batch, _by_row(calculation, len(batch)), strict=True))
    return found


def _row_inputs(
    data: JointData, cases: Cases, governing: Governing, row: int, what: str
) -> tuple[str, dict[str, Step]]:
    """With the title."""
    case, check, place = governing.case[row], governing.check[row], governing.place[row]
    at, state, pairs = cases.place(case, governing.worst.instant[row]), governing.worst.state[row], data.overlaps
    brace = data.owner[row]
    if check == SIMPLE:
        return title_of(f"{what},", case, at), _inputs(data.geometry, row, state) | _gaps(data, row)

    if check == THROUGH:
        carried = np.flatnonzero(pairs.through == brace)
        what += f", with the loads of {' and '.join(_brace_name(data, one) for one in pairs.over[carried])}"
        inputs = _gaps(data, brace) | {
            f"ρ of {_brace_name(data, pairs.over[pair])}": Step(pairs.rho[pair], "", "its share that bears on this one")
            for pair in carried
        }
        inputs |= _inputs(data.geometry, brace, state)
        inputs["P"] = inputs["P"]._replace(formula="its own, plus ρ times any of the same sign in an overlapping brace")
        for key in ("Mipb", "Mopb"):
            inputs[key] = inputs[key]._replace(formula="the signed sum over the braces")
    elif check == ON_BRACE:
        what += f", with {_brace_name(data, pairs.through[place])} as its chord"
        inputs = _inputs(pairs.on_brace, place, state)
    else:
        what, inputs = f"{what}, in shear with {_brace_name(data, pairs.through[place])}", {}
    return title_of(f"{what},", case, at), inputs


def _inputs(geometry: JointGeometry, row: int, state: Floats) -> dict[str, Step]:
    one = take(geometry, row)
    return {
        "D": Step(one.D, "size", "the chord's diameter"),
        "T": Step(one.T, "size", "its wall"),
        "d": Step(one.d, "size", "the brace's diameter"),
        "t": Step(one.t, "size", "its wall"),
        "theta": Step(np.degrees(one.theta), "", "degrees"),
        "fy chord": Step(one.fy_chord, "stress", ""),
        "fy brace": Step(one.fy_brace, "stress", ""),
        "P": Step(state[0], "force", "in the brace, tension positive"),
        "Mipb": Step(state[1], "moment", "in plane"),
        "Mopb": Step(state[2], "moment", "out of plane"),
        "chord N": Step(state[3], "force", "tension positive"),
        "chord Mipb": Step(state[4], "moment", "positive when it compresses the footprint"),
        "chord Mopb": Step(state[5], "moment", ""),
    }


def _gaps(data: JointData, row: int) -> dict[str, Step]:
    (i, j), gap = data.connections.same_side, data.connections.gap
    return {
        f"gap to {_brace_name(data, j[pair])}": Step(gap[pair], "size", "negative if they overlap")
        for pair in np.flatnonzero((i == row) & (j != row))
    }


def _brace_name(data: JointData, row: int) -> str:
    return data.basis.layout.member_names[data.basis.ends.member[data.connections.brace[row]]]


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

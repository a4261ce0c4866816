"""From the worst of each case to the check that governs each joint, and its hand calculation."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.joints.connections import JointData, WorstJoint, kept_for_minimum, margin_over
from jacket.analysis.design.joints.flags import geometry_flags, overlap_flags
from jacket.analysis.design.joints.minimum import calculate_minimum, weakest
from jacket.analysis.design.joints.overlaps import ON_BRACE, SHEAR, THROUGH, calculate_overlaps
from jacket.analysis.design.joints.terms import SHARES, as_simple_joint
from jacket.analysis.design.results import BraceCheck, JointCheck, Unchecked, Working
from jacket.analysis.design.worst import Cases, governing_cases, title_of, working
from jacket.arrays import Floats, Ints, take
from jacket.codes.interaction import utilisation
from jacket.codes.joints import overlaps
from jacket.codes.joints.quantities import JointGeometry
from jacket.codes.joints.simple import label_of
from jacket.codes.quantities import Step

SIMPLE = -1  # beside the three checks of an overlap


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
    """The hand calculations of each of these joints that was checked, with its name."""
    layout, at_joint = data.basis.layout, data.basis.ends.joint[data.connections.brace]
    by_joint: dict[str, list[int]] = {}
    for brace in np.flatnonzero(data.checked).tolist():
        if (name := layout.joint_names[at_joint[brace]]) in only:
            by_joint.setdefault(name, []).append(brace)
    if not by_joint:
        return
    governing = governing_rows(data, worst_of)
    needy = {name for name, braces in by_joint.items() if data.needs_minimum_strength[braces].any()}
    least = minimum_strengths(data, worst_of, governing) if needy else None
    for name, braces in by_joint.items():
        for one in _brace_workings(data, cases, governing, least if name in needy else None, name, braces):
            yield name, one


def _brace_workings(
    data: JointData, cases: Cases, governing: Governing, least: Minimum | None, name: str, braces: list[int]
) -> Iterator[Working]:
    """For each brace: the simple joint, the checks of its overlaps, and its minimum strength.

    Each is worked alone, since the formulae of a batch would name every alternative that any of its rows takes.
    """
    ends, found, layout = data.basis.ends, data.connections, data.basis.layout
    for brace in braces:
        chord = " and ".join(dict.fromkeys(layout.member_names[member] for member in ends.member[found.chord[brace]]))
        what = f"Joint {name}, brace {_brace_name(data, brace)} on chord {chord}"
        for row in np.flatnonzero(data.owner == brace).tolist():
            if row == brace or governing.worst.value[row] > 0:
                yield _row_working(data, cases, governing, row, what)
        if least and (margin := margin_over(data, governing.worst.value[governing.top[[brace]]])):
            yield working(f"{what}: minimum strength", {}, margin)
        if least and least.against_brace[brace] > 0:
            case, state = least.case[brace], least.state[brace]
            title = title_of(f"{what}: minimum strength,", case, cases.place(case, least.instant[brace]))
            calculation = calculate_minimum(data.demands, np.array([brace]), state[:, None, None])
            yield working(title, _inputs(data.geometry, brace, state) | _gaps(data, brace), calculation)


def _row_working(data: JointData, cases: Cases, governing: Governing, row: int, what: str) -> Working:
    case, check, place = governing.case[row], governing.check[row], governing.place[row]
    at, state, pairs = cases.place(case, governing.worst.instant[row]), governing.worst.state[row], data.overlaps
    terms, rows, brace = data.terms(cases.situation(case, at.heading)), np.array([place]), data.owner[row]
    if check == SIMPLE:
        calculation = as_simple_joint(terms, take(data.geometry, rows), state[:, None, None])
        inputs = _inputs(data.geometry, row, state) | _gaps(data, row)
        return working(title_of(f"{what},", case, at), inputs, calculation)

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
    calculation = calculate_overlaps(pairs, terms, check, rows, state[:, None, None])
    return working(title_of(f"{what},", case, at), inputs, calculation)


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

"""From the worst of each case to the check that governs each member, and its hand calculation."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from jacket.analysis.design.basis import Situation
from jacket.analysis.design.members.columns import FACTORS
from jacket.analysis.design.members.search import MemberData, Worst, rework
from jacket.analysis.design.members.slam import WITH_SLAM, SlamData, blows, slam_steps
from jacket.analysis.design.results import MemberCheck, SlamCheck, Working
from jacket.analysis.design.worst import Cases, governing_cases, title_of, workings
from jacket.arrays import Ints
from jacket.codes.interaction import clauses, utilisation
from jacket.codes.quantities import Forces, Step


def _names(data: MemberData) -> list[str]:
    """Of the structural members, which are the rows of `Worst`."""
    cuts, names = data.basis.cuts, data.basis.layout.member_names
    return [names[i] for i in cuts.stations.member[cuts.first].tolist()]


def _batches(
    data: MemberData, worst: Mapping[str, Worst], cases: Cases, only: Collection[str] | None = None
) -> Iterator[tuple[str, Situation, Ints]]:
    """Members that share their governing case, heading and kind of section."""
    batches: dict[tuple[str, float | None, int], list[int]] = {}
    for row, (name, case) in enumerate(zip(_names(data), governing_cases(worst), strict=True)):
        if (only is None or name in only) and (kind := int(data.kind[worst[case].station[row]])) >= 0:
            batches.setdefault((case, cases.place(case, worst[case].instant[row]).heading, kind), []).append(row)
    for (case, heading, _), rows in batches.items():
        yield case, cases.situation(case, heading), np.array(rows)


def member_checks(data: MemberData, worst: Mapping[str, Worst], cases: Cases) -> dict[str, MemberCheck]:
    names, found = _names(data), {}
    for case, situation, rows in _batches(data, worst, cases):
        calculation, _, position = rework(data, situation, worst[case], rows)
        values, governs = utilisation(calculation)[:, 0], clauses(calculation, len(rows))
        for row, value, clause, x in zip(rows, values, governs, position, strict=True):
            at = cases.place(case, worst[case].instant[row])
            clause += WITH_SLAM * bool(worst[case].slam[row, :2].any())
            found[row] = MemberCheck(float(value), clause, case, at.heading, at.phase, float(x))
    return {names[row]: found[row] for row in sorted(found)}


def slam_checks(
    slam: SlamData | None, struck: Mapping[str, Worst], plain: Mapping[str, Worst], cases: Cases
) -> dict[str, SlamCheck]:
    """Each slammed member at its worst with slam, beside its worst without."""
    if not (slam and struck):
        return {}
    names, hit = _names(slam.members), np.any([one.value > 0 for one in struck.values()], axis=0)
    with_slam, without = (member_checks(slam.members, worst, cases) for worst in (struck, plain))
    rows = np.array([row for row in np.flatnonzero(hit) if names[row] in with_slam], dtype=int)
    velocity = np.array([struck[with_slam[names[row]].case].slam[row, :2] for row in rows]).reshape(-1, 2)
    found = {}
    for row, blow in zip(rows, blows(slam, rows, velocity), strict=True):
        one, other = with_slam[names[row]], without[names[row]].utilisation
        at = one.case, one.heading, one.phase
        found[names[row]] = SlamCheck(one.utilisation, other, one.utilisation > other, *at, **vars(blow))
    return found


def _alike(
    data: MemberData, worst: Mapping[str, Worst], batches: Iterator[tuple[str, Situation, Ints]]
) -> Iterator[tuple[str, Situation, Ints]]:
    """Split so that the members of a batch take the same steps, as a dry one would be shown a wet one's hoop stress."""
    cuts, sections = data.basis.cuts, data.basis.layout.segments.section
    for case, situation, rows in batches:
        station, factors = worst[case].station[rows], worst[case].factors[rows]
        checks = rework(data, situation, worst[case], rows)[0].checks.values()
        applies = [np.broadcast_to(value, (len(rows), 1)) > 0 for value in checks]
        beam = np.where(cuts.round[station], -1, sections[cuts.segment[station]])
        traits = np.column_stack(
            [*applies, np.isnan(factors), factors > 0, factors > 1, beam, worst[case].slam[rows, :2].any(axis=1)]
        )
        kinds = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
        yield from ((case, situation, rows[kinds == kind]) for kind in range(kinds.max() + 1))


def member_workings(
    data: MemberData, worst: Mapping[str, Worst], cases: Cases, only: Collection[str], slam: SlamData | None = None
) -> Iterator[tuple[str, Working]]:
    """The hand calculation of each of these members that was checked, with its name."""
    basis, names = data.basis, _names(data)
    for case, situation, rows in _alike(data, worst, _batches(data, worst, cases, only)):
        calculation, forces, position = rework(data, situation, worst[case], rows)
        station, factors = worst[case].station[rows], list(worst[case].factors[rows].T[:, :, None])
        member, (family, own) = basis.cuts.stations.member[station], data.family(station)
        inputs = {"x": Step(position, "length", "from the first end")}
        for i, axis in enumerate("yz"):
            inputs[f"K{axis}"] = Step(basis.k[member, i], "", "as given, or by role or for a free end")
            inputs[f"L{axis}"] = Step(basis.length[member, i], "length", f"unbraced, for buckling about {axis}")
            inputs[f"KL{axis}"] = Step(
                data.columns.effective[i, station], "length", "K L, times sqrt(I here / I of the whole run)"
            )
            inputs[f"Cm{axis} given"] = Step(factors[i], "", "as given, or by rule a or b")
        for axis, held in zip("yz", factors[FACTORS:], strict=False):
            why = "the compression for which P-delta has amplified the moments, over the Euler load on K L"
            inputs[f"u0{axis}"] = Step(held, "", why)
        inputs |= family.inputs(own, situation, station, factors)
        if slam and worst[case].slam[rows, :2].any():
            inputs |= slam_steps(slam, worst[case], rows, position)
        for name, value, unit in zip(Forces._fields, forces, ("force",) * 3 + ("moment",) * 3, strict=True):
            inputs[name] = Step(value, unit, "")
        titles = [title_of(f"Member {names[row]}", case, cases.place(case, worst[case].instant[row])) for row in rows]
        yield from zip((names[row] for row in rows), workings(titles, inputs, calculation), strict=True)

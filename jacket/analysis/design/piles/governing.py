"""The pile checks at every position: the stresses along each pile and the loads at its head, and what governs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Basis, Situation
from jacket.analysis.design.members.tubes import check_tube, tubes_outside_scope
from jacket.analysis.design.piles.axial import (
    LABELS,
    Capacities,
    axial_steps,
    capacities,
    required_penetration,
    safety_factor,
)
from jacket.analysis.design.piles.sleeves import Sleeves, WorstSleeve, sleeve_checks, sleeve_working, sleeves_of
from jacket.analysis.design.results import AxialCheck, MemberCheck, PileCheck, Working
from jacket.analysis.design.worst import Cases, title_of, working
from jacket.arrays import Floats, Ints, take
from jacket.codes.interaction import clauses, utilisation
from jacket.codes.quantities import Calculation, Column, Forces, Step, TubeSection
from jacket.piles.foundation import Foundation
from jacket.soil.piles import State, pile_forces
from jacket.statics.member_peaks import over_positions

STUB = 1e-3  # m


@dataclass(frozen=True, eq=False)
class PileData:
    basis: Basis
    foundation: Foundation
    section: TubeSection
    sleeves: Sleeves
    capacities: Capacities


def pile_data(basis: Basis, foundation: Foundation) -> PileData:
    section, sleeves = pile_sections(basis, foundation), sleeves_of(basis, foundation)
    return PileData(basis, foundation, section, sleeves, capacities(basis.layout, foundation))


class WorstPile(NamedTuple):
    """Three rows for each pile: its stress check, its compression and its tension at the head."""

    value: Floats
    instant: Ints
    end: Ints  # of an element, for the stress check
    forces: Floats  # there: N, V and M


def pile_sections(basis: Basis, foundation: Foundation) -> TubeSection:
    """At both ends of every element, (piles, ends, 1)."""
    columns = []
    for pile, nodes in zip(foundation.placed, foundation.nodes, strict=True):
        middle = ((nodes[:-1] + nodes[1:]) / 2).repeat(2)
        steel = np.array([(m.yield_stress or basis.checks.yield_stress, m.E) for m in pile.materials], dtype=float)
        columns.append([*pile.sizes(middle)[:2], *steel[pile.segment(middle)].T, np.full(len(middle), pile.length)])
    return TubeSection(*np.array(columns).transpose(1, 0, 2)[..., None])


def _calculate(
    basis: Basis, section: TubeSection, situation: Situation, N: Floats, V: Floats, M: Floats
) -> Calculation:
    """The soil braces the pile and the analysis holds P-delta, so it is a column of no length (API 6.24)."""
    stub, one, zero = np.full_like(section.D, STUB), np.ones_like(section.D), np.zeros_like(N)
    section = section._replace(fy=np.nan_to_num(section.fy, nan=1e12))
    terms = section, Column(stub, stub, one, one), Forces(N, V, zero, zero, M, zero), 0 * one
    return check_tube(basis.code, basis.rules, situation, *terms)


def along_piles(data: PileData, state: State) -> Floats:
    """N, V and M, (3, piles, ends, positions)."""
    found = pile_forces(data.foundation.piles, state)
    forces = np.moveaxis(np.array([found.axial, np.abs(found.shear), np.abs(found.moment)]), 1, -1)
    return forces.reshape(3, *data.section.D.shape[:2], -1)


def check_piles(data: PileData, situation: Situation, state: State, first_index: int) -> WorstPile:
    return check_pile_forces(data, situation, along_piles(data, state), first_index)


def check_pile_forces(data: PileData, situation: Situation, forces: Floats, first_index: int) -> WorstPile:
    basis, section, count = data.basis, data.section, len(data.foundation.placed)
    stress = over_positions(utilisation(_calculate(basis, section, situation, *forces)).reshape(count, -1))
    end, instant = np.divmod(stress.instant, forces.shape[-1])
    pushed, pulled = over_positions(forces[0, :, 0], -1), over_positions(forces[0, :, 0])
    value = np.concatenate([stress.value, np.maximum(pushed.value, 0.0), np.maximum(pulled.value, 0.0)])
    instants = np.concatenate([instant, pushed.instant, pulled.instant]) + first_index
    return WorstPile(value, instants, np.tile(end, 3), np.tile(forces[:, np.arange(count), end, instant].T, (3, 1)))


def stress_calculation(
    basis: Basis, section: TubeSection, row: int, worst: WorstPile, situation: Situation
) -> Calculation:
    return _calculate(basis, take(section, (row, [worst.end[row]])), situation, *worst.forces[row, :, None, None])


def pile_checks(
    data: PileData | None, worst: Mapping[str, WorstPile], at_sleeves: Mapping[str, WorstSleeve], solved: Cases
) -> dict[str, PileCheck]:
    if data is None:
        return {}
    basis, foundation, section, place = data.basis, data.foundation, data.section, solved.place
    sleeves, count = sleeve_checks(data.sleeves, at_sleeves, solved), len(foundation.placed)
    cases = [case for case in worst if case in (basis.checks.pile_cases or ())] or list(worst)
    factors = np.array([safety_factor(basis, solved.situation(case, 0.0)) for case in cases])
    values, checks = np.array([worst[case].value for case in cases]), {}
    outside = np.any([*tubes_outside_scope(basis.code, section).values()], axis=(0, 2, 3))
    for row, pile in enumerate(foundation.placed):
        group = data.capacities(row, 1)
        built = take(group.alone, -1)
        pushes, pulls, axial = values[:, count + row], values[:, 2 * count + row], []
        for sense, loads in enumerate((pushes + built.weight, pulls)):
            ultimate, efficiency = float(group.ultimate[sense, -1]), float(group.efficiencies[sense, -1])
            i = int((loads * factors).argmax())
            where = place(cases[i], worst[cases[i]].instant[(1 + sense) * count + row])
            load, factor = float(loads[i]), float(factors[i])
            value = load * factor / max(ultimate, 1.0)
            axial.append(AxialCheck(value, load, ultimate, factor, cases[i], where.heading, where.phase, efficiency))
        passes = all(one.utilisation <= 1 for one in axial)

        case = cases[int(values[:, row].argmax())]
        where, along = place(case, worst[case].instant[row]), foundation.nodes[row, (worst[case].end[row] + 1) // 2]
        clause = clauses(stress_calculation(basis, section, row, worst[case], solved.situation(case, 0.0)), 1)[0]
        stress = MemberCheck(float(worst[case].value[row]), clause, case, where.heading, where.phase, float(along))
        each = [(one.utilisation, label, one.case) for one, label in zip(axial, LABELS, strict=True)]
        if sleeve := sleeves.get(pile.joint):
            each.append((sleeve.utilisation, sleeve.clause, sleeve.case))
        multipliers, curves = foundation.groups.multipliers[:, row], partial(data.capacities, row)
        checks[pile.joint] = PileCheck(
            *max(each + [(stress.utilisation, clause, case)] * (not outside[row])),
            compression=axial[0],
            tension=axial[1],
            stress=None if outside[row] else stress,
            plugged=bool(built.plugged <= built.unplugged),
            penetration=pile.pile.penetration,
            required_penetration=required_penetration(curves, pile.pile.penetration, pushes, pulls, factors, passes),
            sleeve=sleeve,
            p_multiplier=(float(multipliers.min()), float(multipliers.max())),
        )
    return checks


def pile_workings(
    data: PileData,
    worst_of: Mapping[str, WorstPile],
    at_sleeves: Mapping[str, WorstSleeve],
    cases: Cases,
    name: str,
    found: PileCheck,
) -> Iterator[Working]:
    basis, row = data.basis, [pile.joint for pile in data.foundation.placed].index(name)
    yield working(f"Pile {name}: axial capacity", {}, axial_steps(data.capacities(row, 1), found))
    if stress := found.stress:
        worst, section = worst_of[stress.case], data.section
        inputs = {"x": Step(stress.position, "length", "from the head")}
        for key, unit in (("D", "size"), ("t", "size"), ("fy", "stress"), ("E", "stress")):
            inputs[key] = Step(getattr(section, key)[row, worst.end[row]], unit, "")
        N, V, M = worst.forces[row]
        inputs |= {
            "N": Step(N, "force", ""),
            "V": Step(V, "force", "the resultant"),
            "M": Step(M, "moment", "the resultant"),
            "Vy": Step(V, "force", "V"),
            "Vz": Step(0.0, "force", ""),
            "T": Step(0.0, "moment", "left out"),
            "My": Step(M, "moment", "M"),
            "Mz": Step(0.0, "moment", ""),
            **dict.fromkeys(("KLy", "KLz"), Step(STUB, "length", "next to nothing, as the soil braces the pile")),
        }
        calculation = stress_calculation(basis, section, row, worst, cases.situation(stress.case, 0.0))
        title = title_of(f"Pile {name}", stress.case, cases.place(stress.case, worst.instant[row]))
        yield working(title, inputs, calculation)
    if found.sleeve:
        yield sleeve_working(data.sleeves, at_sleeves, cases, name)

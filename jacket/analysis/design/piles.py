"""Pile checks: axial capacity, the penetration needed, and stresses along the pile."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Basis, Situation
from jacket.analysis.design.members.tubes import check_tube, tubes_outside_scope
from jacket.analysis.design.results import AxialCheck, MemberCheck, PileCheck, Working
from jacket.analysis.design.worst import Cases, title_of, working
from jacket.analysis.inplace.case_results import Governing
from jacket.arrays import Floats, Ints, take
from jacket.codes.interaction import clauses, utilisation
from jacket.codes.quantities import Calculation, Column, Forces, Step, TubeSection
from jacket.geometry.layout import Layout
from jacket.model.piles import known_depth
from jacket.piles.capacity import Capacity, capacity
from jacket.piles.foundation import Foundation
from jacket.piles.placement import PlacedPile
from jacket.soil.piles import State, pile_forces
from jacket.statics.member_peaks import over_positions

DEEPEST = 16  # times its length: how far the penetration that a pile needs is looked for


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
    stub, one, zero = np.full_like(section.D, 1e-3), np.ones_like(section.D), np.zeros_like(N)
    section = section._replace(fy=np.nan_to_num(section.fy, nan=1e12))
    terms = section, Column(stub, stub, one, one), Forces(N, V, zero, zero, M, zero), 0 * one
    return check_tube(basis.code, basis.rules, situation, *terms)


def check_piles(
    basis: Basis, foundation: Foundation, section: TubeSection, situation: Situation, state: State, first_index: int
) -> WorstPile:
    found, count = pile_forces(foundation.piles, state), len(foundation.placed)
    forces = np.moveaxis(np.array([found.axial, np.abs(found.shear), np.abs(found.moment)]), 1, -1).reshape(
        3, *section.D.shape[:2], -1
    )
    stress = over_positions(utilisation(_calculate(basis, section, situation, *forces)).reshape(count, -1))
    end, instant = np.divmod(stress.instant, forces.shape[-1])
    pushed, pulled = over_positions(forces[0, :, 0], -1), over_positions(forces[0, :, 0])
    value = np.concatenate([stress.value, np.maximum(pushed.value, 0.0), np.maximum(pulled.value, 0.0)])
    instants = np.concatenate([instant, pushed.instant, pulled.instant]) + first_index
    return WorstPile(value, instants, np.tile(end, 3), np.tile(forces[:, np.arange(count), end, instant].T, (3, 1)))


def safety_factor(basis: Basis, situation: Situation) -> float:
    """API Table 9.1; the other codes' factors are recalled, and may be changed among the rules."""
    if situation.accidental:
        return 1.0
    if basis.code == "api-wsd":
        return 1.5 if situation.storm else 2.0
    if basis.code == "norsok":
        return basis.rules["norsok_pile_factor"]
    return basis.rules["iso_pile_storm_factor" if situation.storm else "iso_pile_operating_factor"]


def capacity_curve(layout: Layout, pile: PlacedPile, reach: float) -> Capacity:
    """To `reach` times the pile's length, or as far as the soil is known."""
    length = min((known_depth(pile.soil) - pile.head_depth) / -pile.down[2], reach * pile.length)
    return capacity(pile, length, layout.gravity, layout.site.water_density if layout.site else 1025.0)


def _required_penetration(
    layout: Layout, pile: PlacedPile, pushes: Floats, pulls: Floats, factors: Floats, passes: bool
) -> float | None:
    """From the tip, up for as long as the capacity is enough, or else down until it is. Loads are by case."""
    for reach in (1,) if passes else (2, DEEPEST):
        curve = capacity_curve(layout, pile, reach)
        needed = ((pushes[:, None] + curve.weight) * factors[:, None]).max(axis=0)
        enough = (curve.compression >= needed) & (curve.outside >= (pulls * factors).max())
        if passes:
            enough[-1] = True  # the tip itself, whatever the rounding
            found = curve.penetration[np.logical_and.accumulate(enough[::-1])[::-1]]
        else:
            found = curve.penetration[enough & (curve.penetration > pile.pile.penetration)]
        if len(found):
            return max(float(found[0]), 0.0)
    return None


def stress_calculation(
    basis: Basis, section: TubeSection, row: int, worst: WorstPile, situation: Situation
) -> Calculation:
    return _calculate(basis, take(section, (row, [worst.end[row]])), situation, *worst.forces[row, :, None, None])


def pile_checks(
    basis: Basis,
    foundation: Foundation,
    worst: dict[str, WorstPile],
    situation: Callable[[str], Situation],
    place: Callable[[str, int], Governing],
) -> dict[str, PileCheck]:
    cases = [case for case in worst if case in (basis.checks.pile_cases or ())] or list(worst)
    count, section = len(foundation.placed), pile_sections(basis, foundation)
    factors = np.array([safety_factor(basis, situation(case)) for case in cases])
    values, checks = np.array([worst[case].value for case in cases]), {}
    layout, outside = basis.layout, np.any([*tubes_outside_scope(basis.code, section).values()], axis=(0, 2, 3))
    for row, pile in enumerate(foundation.placed):
        built = take(capacity_curve(layout, pile, 1), -1)
        pushes, pulls, axial = values[:, count + row], values[:, 2 * count + row], []
        for loads, ultimate, at in (
            (pushes + built.weight, built.compression, count + row),
            (pulls, built.outside, 2 * count + row),
        ):
            i = int((loads * factors).argmax())
            where = place(cases[i], worst[cases[i]].instant[at])
            load, factor = float(loads[i]), float(factors[i])
            value = load * factor / max(float(ultimate), 1.0)
            axial.append(AxialCheck(value, load, float(ultimate), factor, cases[i], where.heading, where.phase))
        passes = all(one.utilisation <= 1 for one in axial)

        case = cases[int(values[:, row].argmax())]
        where, along = place(case, worst[case].instant[row]), foundation.nodes[row, (worst[case].end[row] + 1) // 2]
        clause = clauses(stress_calculation(basis, section, row, worst[case], situation(case)), 1)[0]
        stress = MemberCheck(float(worst[case].value[row]), clause, case, where.heading, where.phase, float(along))
        labels = "axial capacity in compression", "axial capacity in tension"
        each = [(one.utilisation, label, one.case) for one, label in zip(axial, labels, strict=True)]
        checks[pile.joint] = PileCheck(
            *max(each + [(stress.utilisation, clause, case)] * (not outside[row])),
            compression=axial[0],
            tension=axial[1],
            stress=None if outside[row] else stress,
            plugged=bool(built.plugged <= built.unplugged),
            penetration=pile.pile.penetration,
            required_penetration=_required_penetration(layout, pile, pushes, pulls, factors, passes),
        )
    return checks


def axial_steps(layout: Layout, pile: PlacedPile, found: PileCheck) -> Calculation:
    built, pushed, pulled = take(capacity_curve(layout, pile, 1), -1), found.compression, found.tension
    steps = {
        "penetration": Step(found.penetration, "length", "along the pile"),
        "Qf": Step(built.outside, "force", "friction on the outside, summed down the shaft"),
        "Qp,plugged": Step(built.plugged, "force", "q on the whole section, or on the end area given"),
        "Qp,unplugged": Step(
            built.unplugged, "force", "q on the steel and friction inside, or q on the end area given"
        ),
        "Qd": Step(pushed.capacity, "force", "Qf + the lesser Qp"),
        "W": Step(built.weight, "force", "the pile's weight in water"),
        "Pc": Step(pushed.load, "force", f"compression at the head in {pushed.case}, with W"),
        "FSc": Step(pushed.safety_factor, "", "of that case"),
        "Pt": Step(pulled.load, "force", f"tension at the head in {pulled.case}"),
        "FSt": Step(pulled.safety_factor, "", "of that case"),
    }
    checks = {"compression: FSc Pc/Qd": pushed.utilisation, "tension: FSt Pt/Qf": pulled.utilisation}
    return Calculation(steps, {label: np.array(value) for label, value in checks.items()})


def pile_workings(
    basis: Basis, foundation: Foundation, worst_of: Mapping[str, WorstPile], cases: Cases, name: str, found: PileCheck
) -> Iterator[Working]:
    row = [pile.joint for pile in foundation.placed].index(name)
    axial = axial_steps(basis.layout, foundation.placed[row], found)
    yield working(f"Pile {name}: axial capacity", {}, axial)
    if stress := found.stress:
        worst, section = worst_of[stress.case], pile_sections(basis, foundation)
        inputs = {"x": Step(stress.position, "length", "from the head")}
        for key, unit in (("D", "size"), ("t", "size"), ("fy", "stress"), ("E", "stress")):
            inputs[key] = Step(getattr(section, key)[row, worst.end[row]], unit, "")
        for key, value, unit in zip("NVM", worst.forces[row], ("force", "force", "moment"), strict=True):
            inputs[key] = Step(value, unit, "")
        calculation = stress_calculation(basis, section, row, worst, cases.situation(stress.case, 0.0))
        title = title_of(f"Pile {name}", stress.case, cases.place(stress.case, worst.instant[row]))
        yield working(title, inputs, calculation)

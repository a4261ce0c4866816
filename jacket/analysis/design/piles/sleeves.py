"""The grouted connection at the head of each pile that has one."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Basis, Situation
from jacket.analysis.design.results import SleeveCheck, Unchecked, Working
from jacket.analysis.design.worst import Cases, governing_cases, title_of, working
from jacket.arrays import Floats, Ints
from jacket.codes.interaction import clauses, utilisation
from jacket.codes.pile_sleeves import Connection, api_range, api_sleeve, iso_range, iso_sleeve
from jacket.codes.quantities import Calculation, Step
from jacket.model.sections import Tube
from jacket.piles.foundation import Foundation
from jacket.piles.placement import PlacedPile
from jacket.statics.shaking import peak_of, steady_values


class Sleeves(NamedTuple):
    """The connections that are checked."""

    basis: Basis
    names: list[str]
    connections: list[Connection]
    supports: Ints
    down: Floats  # (sleeves, 3), along the pile
    outside: list[Unchecked]  # the others


class WorstSleeve(NamedTuple):
    value: Floats
    instant: Ints
    P: Floats  # tension is positive
    T: Floats


def sleeves_of(basis: Basis, foundation: Foundation) -> Sleeves:
    placed, rows, connections, outside = foundation.placed, [], [], []
    rule, faults_of = ("API 10.4", api_range) if basis.code == "api-wsd" else ("ISO 19902 15.1", iso_range)
    for row, pile in enumerate(placed):
        if not (connection := _connection(basis, pile)):
            continue
        if faults := faults_of(connection):
            reason = f"its grouted sleeve lies outside the range of {rule}: {'; '.join(faults)}"
            outside.append(Unchecked("pile", pile.joint, reason))
        else:
            rows.append(row)
            connections.append(connection)
    supports, down = foundation.supports[rows], np.array([placed[row].down for row in rows])
    return Sleeves(basis, [placed[row].joint for row in rows], connections, supports, down, outside)


def _connection(basis: Basis, pile: PlacedPile) -> Connection | None:
    if not (one := pile.pile.sleeve):
        return None
    inner, outer = pile.tubes[0], basis.layout.sections[basis.layout.section_index[one.section]]
    assert isinstance(outer, Tube)
    return Connection(
        *(inner.diameter, inner.thickness, outer.diameter, outer.thickness, one.grout_strength, one.length),
        h=one.key_height or 0.0,
        w=one.key_width or 0.0,
        s=one.key_spacing or 0.0,
        helix=one.helix,
        movement=one.movement,
        Le=one.effective_length,
    )


def _calculate(basis: Basis, connection: Connection, situation: Situation, P: Floats, T: Floats) -> Calculation:
    if basis.code == "api-wsd":
        return api_sleeve(connection, P, T, situation.storm)
    return iso_sleeve(connection, P, T, 1.0 if situation.accidental else basis.rules["sleeve_factor"])


def check_sleeves(sleeves: Sleeves, situation: Situation, reactions: Floats, first_index: int) -> WorstSleeve:
    def along(values: Floats) -> Floats:
        return np.einsum("skip,si->ksp", values[sleeves.supports].reshape(len(sleeves.names), 2, 3, -1), sleeves.down)

    P, T = loads = along(reactions)
    if situation.quakes:
        peaks = peak_of(situation.quakes, lambda each: along(each.reactions))[..., None]
        P, T = steady_values(loads) + peaks * np.array([[[1, 1, -1, -1]], [[1, -1, 1, -1]]])
    each = zip(sleeves.connections, P, T, strict=True)
    values = np.array([utilisation(_calculate(sleeves.basis, one, situation, *loads)) for one, *loads in each])
    at = np.arange(len(values)), values.argmax(axis=1)
    return WorstSleeve(values[at], at[1] + first_index, P[at], T[at])


def _governing(
    sleeves: Sleeves, worst: Mapping[str, WorstSleeve], cases: Cases, row: int
) -> tuple[SleeveCheck, Calculation]:
    case = governing_cases(worst)[row]
    value, instant, P, T = (column[row] for column in worst[case])
    at = cases.place(case, instant)
    worked = _calculate(sleeves.basis, sleeves.connections[row], cases.situation(case, at.heading), P, T)
    stress, allowable = (float(worked.steps[symbol].value) for symbol in ("fa", "Fa"))
    clause = clauses(worked, 1)[0]
    return SleeveCheck(float(value), clause, case, at.heading, at.phase, float(P), float(T), stress, allowable), worked


def sleeve_checks(sleeves: Sleeves, worst: Mapping[str, WorstSleeve], cases: Cases) -> dict[str, SleeveCheck]:
    return {name: _governing(sleeves, worst, cases, row)[0] for row, name in enumerate(sleeves.names)}


def sleeve_working(sleeves: Sleeves, worst: Mapping[str, WorstSleeve], cases: Cases, name: str) -> Working:
    row = sleeves.names.index(name)
    c, (found, worked) = sleeves.connections[row], _governing(sleeves, worst, cases, row)
    inputs = {
        "Dp": Step(c.Dp, "size", "the pile"),
        "tp": Step(c.tp, "size", ""),
        "Ds": Step(c.Ds, "size", "the sleeve"),
        "ts": Step(c.ts, "size", ""),
        "L": Step(c.L, "length", "grouted"),
        "fcu": Step(c.fcu, "stress", "the grout's strength"),
        "h": Step(c.h or np.nan, "size", "the height of the shear keys"),
        "s": Step(c.s or np.nan, "size", "their spacing"),
        "P": Step(found.axial, "force", "at the head; tension is positive"),
        "T": Step(found.torsion, "moment", ""),
    }
    at = cases.place(found.case, worst[found.case].instant[row])
    return working(title_of(f"Pile {name}: its grouted sleeve", found.case, at), inputs, worked)

"""Members of every shape but a tube, at their stations, handed to AISC's rules."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jacket.analysis.design.basis import Basis, Notes, Situation
from jacket.analysis.design.members.columns import Columns, moment_factors
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.beams import aisc9
from jacket.codes.beams.section import BeamSection, Torsion
from jacket.codes.beams.unconfirmed import UNCONFIRMED
from jacket.codes.quantities import Calculation, Column, Forces, Step
from jacket.frame.beams import N
from jacket.model.sections import Box, ISection

I_BEAM, BOX, OTHER = range(3)
KINDS: dict[type, int] = {ISection: I_BEAM, Box: BOX}
TO_YIELD = 5 / 3  # takes the safety factor out of a beam's working stresses, in an accidental case


@dataclass(frozen=True, eq=False)
class Beams:
    """By station, as columns (stations, 1). What is held for the stations of tubes means nothing."""

    columns: Columns
    kind: Ints  # (stations,); those of one kind are calculated together
    section: BeamSection
    torsion: Torsion
    outside_scope: dict[str, Bools]  # by reason


def beam_data(columns: Columns) -> Beams:
    basis, layout, member, at = (
        columns.basis,
        columns.basis.layout,
        columns.basis.cuts.stations.member,
        columns.property,
    )

    def by_section(name: str) -> Floats:
        return np.array([getattr(one, name, 1.0) for one in layout.sections], dtype=float)[columns.section]

    flanges = np.array([one.flange_bracing for one in layout.members], dtype=float)
    span = basis.bracing.length if basis.checks.lengths == "member" else basis.length
    flanges = np.where(np.isnan(flanges), span[:, 1], flanges)[member]
    sizes = at("depth"), at("width"), by_section("flange_thickness"), by_section("web_thickness")
    fy, E = basis.fy[columns.section], basis.E[columns.section]
    beam = BeamSection(*sizes, at("area"), at("iy"), at("iz"), at("j"), fy, E, flanges)
    kind = np.array([KINDS.get(type(one), OTHER) for one in layout.sections], dtype=int)[columns.section]
    slender = np.zeros(len(kind), dtype=bool)
    for shape in (I_BEAM, BOX):
        slender[kind == shape] = aisc9.is_slender(take(beam, kind == shape), shape == BOX)
    outside = {
        "the codes here do not cover this shape of section": kind == OTHER,
        "its material has no yield stress": np.isnan(fy),
        "a slender section, or a steel too strong for AISC's rules": slender,
    }
    return Beams(
        columns, kind, take(beam, np.s_[:, None]), _torsion(basis, beam, np.flatnonzero(kind == I_BEAM)), outside
    )


def _torsion(basis: Basis, beam: BeamSection, rows: Ints) -> Torsion:
    """At the stations of I sections. Warping is held at the ends of the length that is unbraced about z."""
    layout, cuts = basis.layout, basis.cuts
    member, section = cuts.stations.member[rows], layout.segments.section[cuts.segment[rows]]
    G = np.array([material.G for material in layout.materials])[section]
    (first, last), length = basis.bracing.along[member].T, basis.bracing.length[member, 1]
    share = np.clip(first + (last - first) * cuts.stations.position[rows] / layout.length[member], 0.0, 1.0)
    stresses = np.zeros((3, len(cuts.segment), 1))
    stresses[:, rows, 0] = aisc9.held_warping(take(beam, rows), G, length, share * length)
    return Torsion(*stresses)


def factors(data: Beams, rows: Ints, forces: Floats, instants: Ints | None) -> Sequence[Floats]:
    """Cm about y and z, Cb and a spare, from the forces (6, stations, positions) along each station's member."""
    return [*moment_factors(data.columns, rows, forces, instants), np.ones((1, 1)), np.zeros((1, 1))]


def severest(data: Beams, rows: Ints, forces: Floats, low: Floats, high: Floats) -> tuple[Floats, Sequence[Floats]]:
    """Forces (6, rows, k) and factors that are at least as severe as any between `low` and `high` (6, rows).

    The margin of 1.2 is there because, with Cm of 0.85 or more, the step at fa/Fa = 0.15 can lower a check by 15 %.
    """
    peaks = np.maximum(high, -low)
    bound = np.stack([peaks, peaks], axis=2)
    bound[N] = np.column_stack([np.minimum(low[N], 0.0), np.maximum(high[N], 0.0)])
    return 1.2 * bound, [*np.maximum(data.columns.cm[:, rows], 0.85), np.ones((1, 1)), np.zeros((1, 1))]


def _increase(situation: Situation) -> float:
    return TO_YIELD if situation.accidental else situation.increase


def calculate(data: Beams, situation: Situation, rows: Ints, forces: Floats, factors: Sequence[Floats]) -> Calculation:
    """For stations of one kind, with forces (6, rows, n)."""
    column, box = Column(*data.columns.effective[:, rows], *factors[:2]), data.kind[rows[0]] == BOX
    beam, torsion, rules = take(data.section, rows), take(data.torsion, rows), data.columns.basis.rules
    return aisc9.check_beam(beam, box, column, Forces(*forces), factors[2], _increase(situation), rules, torsion)


def inputs(data: Beams, situation: Situation, rows: Ints, factors: Sequence[Floats]) -> dict[str, Step]:
    """The section and the steel, as the hand calculation opens with them."""
    units = ("size",) * 4 + ("area",) + ("inertia",) * 3 + ("stress", "stress", "length")
    section = take(data.section, rows)
    found = {name: Step(value, unit, "") for name, value, unit in zip(section._fields, section, units, strict=True)}
    return found | {"increase": Step(_increase(situation), "", "on allowable stresses")}


def notes(data: Beams, checked: Bools) -> Notes:
    """What concerns the stations that are checked as beams, of which there are some."""
    scope = ["The connections of I and box beams are not checked."]
    if data.columns.basis.code != "api-wsd":
        scope.append("I and box beams are checked to AISC's working stresses, here under factored loads.")
    return Notes(tuple(scope), UNCONFIRMED["aisc"])

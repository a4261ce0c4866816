"""The search for each member's worst check, on the forces that act together at every station and wave position."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import ROWS_AT_ONCE, Basis, Notes, Situation
from jacket.analysis.design.members import beams, tubes
from jacket.analysis.design.members.beams import Beams
from jacket.analysis.design.members.columns import FACTORS, Columns, already_held, columns_of
from jacket.analysis.design.members.tube_notes import checked_in_part, tube_notes, under_pressure
from jacket.analysis.design.members.tubes import Tubes
from jacket.analysis.design.results import Unchecked
from jacket.arrays import Bools, Floats, Ints
from jacket.codes.interaction import utilisation
from jacket.codes.quantities import Calculation
from jacket.frame.beams import N
from jacket.statics.member_peaks import at_stations, interpolate_forces, span_of
from jacket.statics.shaking import with_greatest_shears

FIRST_BEAM = 100  # the kinds of beams are numbered on from here, after those of tubes


@dataclass(frozen=True, eq=False)
class MemberData:
    basis: Basis
    columns: Columns
    tubes: Tubes
    beams: Beams
    kind: Ints  # (stations,); those of one kind are calculated together; -1 where there is no check
    skipped: dict[str, str]  # members that cannot be checked, and why

    def family(self, rows: Ints) -> tuple[ModuleType, Tubes | Beams]:
        """For stations of one kind: the module that knows their shape, and its data."""
        return (tubes, self.tubes) if self.kind[rows[0]] < FIRST_BEAM else (beams, self.beams)


class Worst(NamedTuple):
    """By structural member: its highest utilisation so far, and what is needed to work it again."""

    value: Floats
    instant: Ints
    station: Ints
    forces: Floats  # (members, 6, 3), at the station before, the station itself and the one after
    factors: Floats  # (members, FACTORS), and after P-delta the two of `already_held`
    slam: Floats  # (members, 3): the velocity along y and z and the factor of a slam that the forces hold; else zero


def member_data(basis: Basis) -> MemberData:
    columns, member, is_round = columns_of(basis), basis.cuts.stations.member, basis.cuts.round
    of_tubes, of_beams = tubes.tube_data(columns), beams.beam_data(columns)
    kind = np.where(is_round, of_tubes.kind, FIRST_BEAM + of_beams.kind)
    skipped: dict[int, str] = {}
    damaged = np.array([one.damage is not None for one in basis.layout.members], dtype=bool)[member]
    of_others = {**of_beams.outside_scope, "no rule covers damage to any shape but a tube": damaged}
    for among, reasons in ((is_round, of_tubes.outside_scope), (~is_round, of_others)):
        for reason, stations in reasons.items():
            for i in np.unique(member[stations & among & basis.wanted[member]]).tolist():
                skipped.setdefault(i, reason)
    kind[~basis.wanted[member] | np.isin(member, list(skipped))] = -1
    names = basis.layout.member_names
    return MemberData(basis, columns, of_tubes, of_beams, kind, {names[i]: why for i, why in skipped.items()})


def member_notes(data: MemberData, situations: Iterable[Situation]) -> tuple[list[Notes], list[Unchecked]]:
    """What is to be said of the members, and those that are not checked, or not in full."""
    checked, is_round = data.kind >= 0, data.basis.cuts.round
    wet = under_pressure(data.tubes, situations)
    notes = [tube_notes(data.tubes, checked & is_round, wet)]
    notes += [beams.notes(data.beams, checked & ~is_round)] if (checked & ~is_round).any() else []
    unchecked = [Unchecked("member", name, reason) for name, reason in data.skipped.items()]
    return notes, unchecked + checked_in_part(data.tubes, checked & is_round, wet)


def by_kind(data: MemberData, stations: Ints, most: int = ROWS_AT_ONCE) -> Iterator[Ints]:
    """Places in `stations`, in batches of one kind. Those with no check are left out."""
    kinds = data.kind[stations]
    for kind in np.flatnonzero(np.bincount(kinds + 1)[1:]):
        places = np.flatnonzero(kinds == kind)
        yield from (places[start : start + most] for start in range(0, len(places), most))


def calculate(
    data: MemberData, situation: Situation, rows: Ints, forces: Floats, factors: Sequence[Floats]
) -> Calculation:
    """For stations of one kind: forces (6, rows, n), and factors that broadcast against (rows, n)."""
    if not (can_buckle := data.columns.can_buckle[rows, None]).all():  # its weight may squeeze part of a slack member
        forces = forces.copy()
        forces[N] = np.where(can_buckle, forces[N], np.maximum(forces[N], 0.0))
    family, own = data.family(rows)
    return family.calculate(own, situation, rows, forces, factors)


def _could_govern(data: MemberData, situation: Situation, forces: Floats, known: Floats, held: Floats) -> Bools:
    """The stations that could exceed their member's known utilisation, even with all their peaks at once.

    The bound only spares work: what is reported always comes from forces that act together.
    """
    (low, high), bound = span_of(forces), np.zeros(len(data.kind))
    for rows in by_kind(data, np.arange(len(data.kind)), ROWS_AT_ONCE // 2):
        family, own = data.family(rows)
        severest = family.severest(own, rows, forces, low[:, rows], high[:, rows])
        if severest is None:
            bound[rows] = np.inf
            continue
        peaks, factors = severest
        bound[rows] = utilisation(calculate(data, situation, rows, peaks, [*factors, *held[:, rows]])).max(axis=1)
    return bound > known[data.basis.cuts.owner] * (1 + 1e-9)


def check_members(
    data: MemberData,
    situation: Situation,
    forces: Floats,
    first_index: int = 0,
    known: Worst | None = None,
    softened_by: Floats | None = None,
) -> Worst:
    """The worst of a block of positions. Where that cannot exceed what is `known`, it may be left as zero."""
    if situation.quakes:  # P-delta has not amplified their moments, so the code's amplifier must do it all
        forces, known, softened_by = (
            with_greatest_shears(forces),
            None,
            None if softened_by is None else 0 * softened_by,
        )
    cuts, positions, values = data.basis.cuts, forces.shape[2], np.zeros(forces.shape[1:])
    held = np.zeros((0, len(data.kind), 1)) if softened_by is None else already_held(data.columns, softened_by[N])
    wanted = _could_govern(data, situation, forces, known.value, held) if known and positions > 4 else data.kind >= 0
    stations = np.flatnonzero(wanted)
    for places in by_kind(data, stations, max(1, ROWS_AT_ONCE // positions)):
        rows = stations[places]
        values[rows] = utilisation(
            calculate(
                data, situation, rows, forces[:, rows], [*_factors(data, situation, rows, forces, None), *held[:, rows]]
            )
        )

    found = at_stations(cuts, values)
    highest = np.flatnonzero(~(found.value < np.maximum.reduceat(found.value, cuts.first)[cuts.owner]))
    station = highest[np.searchsorted(highest, cuts.first)]  # each member's first
    instant, factors = found.instant[station], np.zeros((len(station), FACTORS))
    for places in by_kind(data, station):
        for i, factor in enumerate(_factors(data, situation, station[places], forces, instant[places])):
            factors[places, i] = factor[:, 0]
    factors = np.hstack([factors, held[:, station, 0].T])
    near = forces[:, _around(data, station), instant[:, None]].transpose(1, 0, 2)
    return Worst(found.value[station], instant + first_index, station, near, factors, np.zeros((len(station), 3)))


def _factors(data: MemberData, situation: Situation, rows: Ints, forces: Floats, at: Ints | None) -> Sequence[Floats]:
    """An earthquake's peaks do not show how a beam's moment changes along it, so its gradient earns nothing."""
    family, own = data.family(rows)
    if not (situation.quakes and isinstance(own, Beams)):
        return family.factors(own, rows, forces, at)
    *cm, _, reverses = beams.severest(own, rows, forces, forces[:, rows, 0], forces[:, rows, 0])[1]
    given = own.columns.cm[:, rows]
    cm = cm if own.struts else list(np.where(given > 0, given, cm))
    return [*cm, np.nan_to_num(own.bays.cb[rows], nan=1.0), reverses]


def _around(data: MemberData, station: Ints) -> Ints:
    """Each station with its two neighbours, or with itself where the segment or the kind of check ends."""
    segment = data.basis.cuts.segment
    around = np.clip(station[:, None] + [-1, 0, 1], 0, len(segment) - 1)
    alike = (segment[around] == segment[station, None]) & (data.kind[around] == data.kind[station, None])
    return np.where(alike, around, station[:, None])


def rework(data: MemberData, situation: Situation, worst: Worst, rows: Ints) -> tuple[Calculation, Floats, Floats]:
    """The calculation for some members of one kind at their worst, which may lie between two stations.

    Also returns the forces (6, members, 1) and the positions.
    """
    station, x = worst.station[rows], data.basis.cuts.stations.position
    near, reach = worst.forces[rows].transpose(1, 0, 2), x[_around(data, station)] - x[station, None]
    t, factors = np.linspace(0, 1, 17), list(worst.factors[rows].T[:, :, None])
    forces = np.concatenate(
        [interpolate_forces(near[:, :, 1:2], near[:, :, [side]], reach[:, [side]], t) for side in (0, 2)], axis=2
    )
    values = utilisation(calculate(data, situation, station, forces, factors))
    best, each = np.argmax(values >= values.max(axis=1, keepdims=True) * (1 - 1e-12), axis=1), np.arange(len(rows))
    forces, position = (
        forces[:, each, best, None],
        x[station] + np.hstack([reach[:, [0]] * t, reach[:, [2]] * t])[each, best],
    )
    return calculate(data, situation, station, forces, factors), forces, position

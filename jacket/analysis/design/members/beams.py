"""Members of every shape but a tube, at their stations, handed to AISC's rules."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from jacket.analysis.design.basis import Basis, Notes, Situation
from jacket.analysis.design.members.beam_gradients import (
    Bays,
    Struts,
    find_bays,
    find_struts,
    gradient_factors,
    strut_factors,
)
from jacket.analysis.design.members.beam_notes import beam_notes
from jacket.analysis.design.members.beam_sections import NO_RULE, beam_sections
from jacket.analysis.design.members.columns import FACTORS, Columns, moment_factors
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.beams import aisc9, aisc360
from jacket.codes.beams.angles import direction
from jacket.codes.beams.scope import outside_360, outside_ninth_edition
from jacket.codes.beams.section import I_SHAPES, BeamSection, Gradient, Memory, Shape, Torsion
from jacket.codes.beams.twisting import free_warping, held_warping
from jacket.codes.quantities import Calculation, Column, Forces, Step
from jacket.frame.beams import MY, MZ, N

TO_YIELD = 5 / 3  # takes the safety factor out of a beam's working stresses, in an accidental case
LARGE_BATCH, BATCHES_KEPT = 2000, 8
MARGIN = 1.2  # on a bound, as the 9th edition's step at fa/Fa = 0.15 can lower a check by 15 %

# The fields of `BeamSection` that open a hand calculation: symbol, unit, what it is, and the shapes that show it.
EVERY, PLATED, OPEN = tuple(Shape), tuple(Shape)[:6], (*I_SHAPES, Shape.CHANNEL, Shape.TEE, Shape.ANGLE)
INPUTS: dict[str, tuple[str, str, str, tuple[Shape, ...]]] = {
    "d": ("d", "size", "", EVERY),
    "b": ("b", "size", "", EVERY),
    "tf": ("tf", "size", "", PLATED),
    "tw": ("tw", "size", "", PLATED),
    "bb": ("bb", "size", "width of the bottom flange", (Shape.UNEQUAL_I,)),
    "tb": ("tb", "size", "its thickness", (Shape.UNEQUAL_I,)),
    "h": ("h", "size", "the flat of the web, less any fillets", (*I_SHAPES, Shape.CHANNEL, Shape.BOX)),
    "rolled": ("rolled", "", "1 if rolled, 0 if welded", (*I_SHAPES, Shape.CHANNEL, Shape.BOX, Shape.TEE)),
    "A": ("A", "area", "", EVERY),
    "Iy": ("Iy", "inertia", "", EVERY),
    "Iz": ("Iz", "inertia", "", EVERY),
    "Iyz": ("Iyz", "inertia", "", (Shape.ANGLE,)),
    "J": ("J", "inertia", "", EVERY),
    "Zy": ("Zy", "modulus", "plastic", (*I_SHAPES, Shape.CHANNEL, Shape.BOX, Shape.TEE, Shape.BAR)),
    "Zz": ("Zz", "modulus", "plastic", (*I_SHAPES, Shape.CHANNEL, Shape.BOX, Shape.TEE, Shape.BAR)),
    "ct": ("ct", "size", "from the centroid to the +z face", (Shape.UNEQUAL_I, *EVERY[Shape.TEE :])),
    "cy": ("cy", "size", "from the centroid to the farthest fibre along y", (*OPEN, Shape.BAR, Shape.GENERAL)),
    "Cw": ("Cw", "warping", "", OPEN),
    "yo": ("yo", "size", "from the centroid to the shear centre, along the major axis", OPEN),
    "zo": ("zo", "size", "and along the minor axis", OPEN),
    "Avy": ("Avy", "area", "for shear", (Shape.BAR, Shape.GENERAL)),
    "Avz": ("Avz", "area", "for shear", (Shape.BAR, Shape.GENERAL)),
    "fy": ("fy", "stress", "", EVERY),
    "E": ("E", "stress", "", EVERY),
    "G": ("G", "stress", "", OPEN),
    "unbraced": ("unbraced", "length", "", EVERY),
    "twist": ("Lt", "length", "between restraints against twist", OPEN),
    "stiffeners": ("sw", "length", "between the web's stiffeners", (*I_SHAPES, Shape.CHANNEL)),
}


class Batch(NamedTuple):
    """Some stations of one kind, with what has been worked for them that holds in every case."""

    section: BeamSection
    torsion: Torsion
    effective: Floats
    memory: Memory


@dataclass(frozen=True, eq=False)
class Beams:
    """By station, as columns (stations, 1). What is held for the stations of tubes means nothing."""

    columns: Columns
    kind: Ints  # (stations,); those of one kind are calculated together
    section: BeamSection
    bays: Bays
    struts: Struts | None  # under AISC 360
    outside_scope: dict[str, Bools]  # by reason
    batch: Callable[[Ints], Batch]


def _batches(section: BeamSection, torsion: Torsion, effective: Floats) -> Callable[[Ints], Batch]:
    """The search hands over the same large batches of stations in case after case, so the latest are kept."""

    def gather(rows: Ints) -> Batch:
        return Batch(take(section, rows), take(torsion, rows), effective[:, rows], {})

    kept = lru_cache(BATCHES_KEPT)(lambda key: gather(np.frombuffer(key, dtype=int)))
    return lambda rows: kept(np.asarray(rows, dtype=int).tobytes()) if len(rows) > LARGE_BATCH else gather(rows)


def beam_data(columns: Columns) -> Beams:
    basis, ninth = columns.basis, columns.basis.checks.beam_code == "aisc9"
    kind, section = beam_sections(columns)
    outside = {
        "the codes need the shape of a general section: its depth and width, about its principal axes": kind == NO_RULE,
        "its material has no yield stress": np.isnan(section.fy),
    }
    for shape in Shape:
        if len(rows := np.flatnonzero(kind == shape)):
            for reason, among in (outside_ninth_edition if ninth else outside_360)(shape, take(section, rows)).items():
                outside.setdefault(reason, np.zeros(len(kind), dtype=bool))[rows] = among
    torsion = _torsion(basis, section, np.flatnonzero(np.isin(kind, I_SHAPES)))
    bays, struts = find_bays(basis, kind, section), None if ninth else find_struts(basis, kind)
    section = take(section, np.s_[:, None])
    return Beams(columns, kind, section, bays, struts, outside, _batches(section, torsion, columns.effective))


def _torsion(basis: Basis, section: BeamSection, rows: Ints) -> Torsion:
    """At `rows`, those of I sections, warping is held at the ends of the length that is unbraced about z."""
    layout, stations = basis.layout, basis.cuts.stations
    member = stations.member[rows]
    (first, last), length = basis.bracing.along[member].T, basis.bracing.length[member, 1]
    share = np.clip(first + (last - first) * stations.position[rows] / layout.length[member], 0.0, 1.0)
    stresses = np.array(free_warping(section))
    stresses[:, rows] = held_warping(take(section, rows), length, share * length)
    return Torsion(*stresses[:, :, None])


def factors(data: Beams, rows: Ints, forces: Floats, instants: Ints | None) -> Sequence[Floats]:
    """Cm about y and z, Cb and whether the moment reverses, from the forces (6, stations, positions)."""
    gradient = gradient_factors(data.bays, rows, forces, instants)
    if data.struts:
        return [*strut_factors(data.struts, rows, forces, instants), *gradient]
    return [*moment_factors(data.columns, rows, forces, instants), *gradient]


def severest(data: Beams, rows: Ints, forces: Floats, low: Floats, high: Floats) -> tuple[Floats, Sequence[Floats]]:
    """Forces (6, rows, k) and factors that are at least as severe as any between `low` and `high` (6, rows).

    There is a column for each combination of the signs on which the shape's strength depends.
    """
    peaks, shape = np.maximum(high, -low), data.kind[rows[0]]
    My, Mz = peaks[MY], peaks[MZ]
    moments = [(My, Mz)]
    if shape in (Shape.UNEQUAL_I, Shape.TEE):
        moments = [(np.maximum(high[MY], 0.0), Mz), (np.minimum(low[MY], 0.0), Mz)]
    elif shape == Shape.ANGLE:  # the peaks about its principal axes, and then a moment about one leg alone
        cos, sin = (value[:, 0] for value in direction(take(data.section, rows)))
        Mw, Mv, alone = My * cos + Mz * sin, My * sin + Mz * cos, np.maximum(My, Mz)
        moments = [(w * cos + v * sin, v * cos - w * sin) for w, v in product((Mw, -Mw), (Mv, -Mv))]
        moments += [(alone, 0 * alone), (-alone, 0 * alone)]
    bound = np.repeat(peaks[:, :, None], 2 * len(moments), axis=2)
    for i, (axial, (My, Mz)) in enumerate(product((np.minimum(low[N], 0.0), np.maximum(high[N], 0.0)), moments)):
        bound[N, :, i], bound[MY, :, i], bound[MZ, :, i] = axial, My, Mz
    cm = [data.struts.cm[rows]] * 2 if data.struts else np.maximum(data.columns.cm[:, rows], 0.85)
    return MARGIN * bound, [*cm, np.fmin(data.bays.cb[rows], 1.0), np.ones((1, 1))]


def _increase(data: Beams, situation: Situation) -> float:
    code = data.columns.basis.checks.beam_code
    if code == "aisc9":
        return TO_YIELD if situation.accidental else situation.increase
    stated = situation.stated_increase
    return stated if stated and code == "aisc360-asd" and not situation.accidental else 1.0


def calculate(data: Beams, situation: Situation, rows: Ints, forces: Floats, factors: Sequence[Floats]) -> Calculation:
    """For stations of one kind, with forces (6, rows, n)."""
    basis, increase, batch = data.columns.basis, _increase(data, situation), data.batch(rows)
    column, gradient = Column(*batch.effective, *factors[:2], *factors[FACTORS:]), Gradient(*factors[2:4])
    beam = Shape(data.kind[rows[0]]), batch.section, column, Forces(*forces), gradient
    if basis.checks.beam_code == "aisc9":
        return aisc9.check_beam(*beam, increase, basis.rules, batch.torsion, batch.memory)
    method = aisc360.LRFD if basis.checks.beam_code == "aisc360-lrfd" else aisc360.asd(increase)
    method = aisc360.ACCIDENTAL if situation.accidental else method
    return aisc360.check_beam(*beam, method, batch.torsion, batch.memory)


def inputs(data: Beams, situation: Situation, rows: Ints, factors: Sequence[Floats]) -> dict[str, Step]:
    """The section and the steel, as the hand calculation opens with them."""
    found = {}
    for name, (symbol, unit, words, shapes) in INPUTS.items():
        if data.kind[rows[0]] in shapes:
            value = getattr(data.section, name)[rows]
            found[symbol] = Step(np.where(np.isinf(value), np.nan, value), unit, words)
    return found | {"increase": Step(_increase(data, situation), "", "on allowable stresses")}


def notes(data: Beams, checked: Bools) -> Notes:
    """What concerns the stations that are checked as beams, of which there are some."""
    return beam_notes(data.columns.basis, data.kind, take(data.section, np.s_[:, 0]), checked)

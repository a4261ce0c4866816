"""Cb and AISC 360's Cm at each position of the wave, and the lengths of beam from whose moments they come."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from jacket.analysis.design.basis import Basis
from jacket.analysis.design.members.beam_sections import NO_RULE
from jacket.analysis.design.members.beam_spans import Pieces, Spans, diagram, spans_of
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.beams.angles import direction
from jacket.codes.beams.gradient import cb_from_ends, cb_from_quarters, cm_from_ends
from jacket.codes.beams.section import BeamSection, Shape

MOST_BAYS = 8  # with more braces than this along a beam, Cb is 1
FITS = 0.01  # how near a whole number of bays must come to a length, for the braces to be taken as evenly spaced
REVERSED = 1e-3  # a moment of the other sign counts if it is this share of the peak
OfDiagram = Callable[[Floats, Floats, Floats], list[Floats]]  # of the five moments, the least and the greatest


@dataclass(frozen=True, eq=False)
class Bays:
    """The lengths between the lateral supports of the compression flanges."""

    spans: Spans
    of_station: Ints  # (3, stations): its own, and those on the way to the stations beside it; -1 for none
    cb: Floats  # (stations, 1): stated, or 1 where no diagram gives it; nan where one does
    by_quarters: bool  # AISC 360's formula


@dataclass(frozen=True, eq=False)
class Struts:
    """The members whose own end moments give Cm in AISC 360."""

    spans: Spans
    of_station: Ints  # (2, stations), about y and z; -1 for none
    cm: Floats  # (stations, 1): stated, or 1


def _runs(basis: Basis) -> Ints:
    """By member: a number that it shares with those with which it buckles about z."""
    ends, count = basis.ends, len(basis.layout.length)
    share = basis.bracing.along[ends.member, ends.side]
    on = np.flatnonzero((ends.partner >= 0) & (np.abs(share - 0.5) < 0.5 - 1e-6))
    links = (np.ones(len(on)), (ends.member[on], ends.member[ends.partner[on]]))
    return connected_components(sparse.coo_array(links, shape=(count, count)), directed=False)[1]


def _varies(owner: Ints, values: Floats, count: int) -> Bools:
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, owner, values)
    np.maximum.at(high, owner, values)
    return high > 1.001 * low


def _lines(basis: Basis, kind: Ints, section: BeamSection) -> tuple[Pieces, Bools, Bools]:
    """Each member as a line of its own, then as a part of its run. By line: whether its moments can be followed
    along it, and whether they give a Cb, which needs one section throughout and no free end."""
    layout, member, first = basis.layout, basis.cuts.stations.member, basis.cuts.first
    own, count, run = member[first], len(layout.length), _runs(basis)
    cos, sin = direction(take(section, first))
    weights = np.where((kind[first] == Shape.ANGLE)[:, None], np.column_stack([cos, -sin]), [1.0, 0.0])
    # The side that a positive moment compresses; a member that is drawn the other way or rolled may have it opposite.
    side = weights[:, :1] * layout.axes[own, 2] + weights[:, 1:] * layout.axes[own, 1]
    leader = np.zeros((count, 3))
    leader[run[own]] = side
    alike = (side * leader[run[own]]).sum(axis=1)
    pieces = Pieces(
        np.concatenate([own, count + run[own]]),
        np.tile(own, 2),
        np.vstack([np.tile([0.0, 1.0], (len(own), 1)), basis.bracing.along[own]]),
        np.vstack([weights, weights * np.sign(alike)[:, None]]),
    )
    whole = np.bincount(run[own], layout.length[own], count)[run[own]] / basis.bracing.length[own, 1]
    broken = np.bincount(run[own], (np.abs(alike) < 0.95) | (np.abs(whole - 1) > 1e-6), count) > 0
    followed = np.concatenate([np.ones(count, dtype=bool), ~broken])
    uneven = np.zeros(2 * count, dtype=bool)
    for values in (section.Iy, section.Iz):
        uneven |= np.concatenate([_varies(member, values, count), _varies(run[member], values, count)])
    free = np.concatenate([basis.bracing.free_end, np.bincount(run, basis.bracing.free_end, count) > 0])
    return pieces, followed, followed & ~uneven & ~free


def find_bays(basis: Basis, kind: Ints, section: BeamSection) -> Bays:
    """Braces are taken as evenly spaced where the unbraced length divides the member, or failing that its run."""
    layout, cuts, Lb = basis.layout, basis.cuts, section.unbraced
    member, x, length = cuts.stations.member, cuts.stations.position, layout.length[cuts.stations.member]
    pieces, followed, gives_cb = _lines(basis, kind, section)

    def bays_in(span: Floats) -> Ints:
        number = np.clip(np.round(span / Lb), 1, MOST_BAYS)
        return np.where(np.abs(number * Lb / span - 1) <= FITS, number, 0).astype(int)

    whole = basis.bracing.length[member, 1]
    alone = bays_in(length) > 0
    number, piece = bays_in(np.where(alone, length, whole)), cuts.owner + len(cuts.first) * ~alone
    line = pieces.line[piece]
    wide = np.isin(kind, (Shape.BOX, Shape.BAR)) & (section.Iz > section.Iy)  # it is Mz that would buckle these
    stated = np.array([one.cb or basis.checks.cb for one in layout.members], dtype=float)[member]
    from_diagram = (number > 0) & gives_cb[line] & ~wide & ~np.isin(kind, (Shape.GENERAL, NO_RULE))
    cb = np.where(np.isnan(stated) & ~from_diagram, 1.0, stated)
    # A tee or an angle must also know if its moment reverses: in the whole run, where the braces cannot be placed.
    signed = np.isin(kind, (Shape.TEE, Shape.ANGLE)) & followed[line] & (Lb <= (1 + FITS) * whole)
    rows = np.flatnonzero(np.isnan(cb) | signed)

    # A peak between two stations is worked with the factors of one of them, so each takes the worst bay on the way.
    beside = np.clip(rows + np.array([[0], [-1], [1]]), 0, len(x) - 1)
    reach = np.where(member[beside] == member[rows], x[beside] - x[rows], 0.0) * (1 - 1e-4)
    (start, end), number = pieces.ends[piece[rows]].T, np.maximum(number[rows], 1)
    share = start + (end - start) * (x[rows] + reach) / length[rows]
    bay = np.clip(np.floor(share * number), 0, number - 1).astype(int)
    shape = (len(followed), MOST_BAYS + 1, MOST_BAYS)
    distinct, index = np.unique(np.ravel_multi_index((line[rows], number, bay), shape), return_inverse=True)
    of_station = np.full((3, len(x)), -1)
    of_station[:, rows] = index.reshape(3, -1)
    line, number, bay = np.unravel_index(distinct, shape)
    spans = spans_of(cuts, layout.length, pieces, line, bay / number, (bay + 1) / number)
    return Bays(spans, of_station, cb[:, None], basis.checks.beam_code != "aisc9")


def find_struts(basis: Basis, kind: Ints) -> Struts:
    """Cm is 1 unless the member is held at its own two ends and nowhere else. An angle's is 1 too."""
    layout, cuts, member = basis.layout, basis.cuts, basis.cuts.stations.member
    given = [one.moment_factor for one in layout.members]
    cm = np.array([None if isinstance(one, str) else one for one in given], dtype=float)[member]
    own = np.abs(np.maximum(basis.length, basis.bracing.length) / layout.length[:, None] - 1) <= FITS
    own &= (basis.length > 0.75 * layout.length[:, None]) & (basis.k > 0.5) & ~basis.bracing.free_end[:, None]
    wanted = own[member].T & np.isnan(cm) & ~np.isin(kind, (Shape.ANGLE, NO_RULE))
    lines, index = np.unique((2 * member + np.array([[0], [1]]))[wanted], return_inverse=True)
    of_station = np.full(wanted.shape, -1)
    of_station[wanted] = index
    pieces = Pieces(lines, lines // 2, np.tile([0.0, 1.0], (len(lines), 1)), np.eye(2)[lines % 2])
    spans = spans_of(cuts, layout.length, pieces, lines, np.zeros(len(lines)), np.ones(len(lines)))
    return Struts(spans, of_station, np.nan_to_num(cm, nan=1.0)[:, None])


def _by_row(spans: Spans, which: Ints, forces: Floats, instants: Ints | None, rule: OfDiagram) -> list[Floats]:
    """A rule's values for some spans, each of which is worked once if they share their positions."""
    if instants is not None:
        return rule(*diagram(spans, which, forces, instants))
    distinct, index = np.unique(which, return_inverse=True)
    return [values[index] for values in rule(*diagram(spans, distinct, forces, None))]


def gradient_factors(bays: Bays, rows: Ints, forces: Floats, instants: Ints | None) -> list[Floats]:
    """Cb, and 1 where the moment reverses in the bay or may do so; each is (rows, n or 1)."""
    stated = bays.cb[rows]
    if not bays.spans.inner.size or ((of_row := bays.of_station[:, rows])[0] < 0).all():
        return [stated, np.ones((1, 1))]

    def rule(five: Floats, low: Floats, high: Floats) -> list[Floats]:
        peak = np.maximum(high, -low)
        cb = (cb_from_quarters if bays.by_quarters else cb_from_ends)(five, peak)
        return [cb, np.minimum(high, -low) > REVERSED * peak]

    shape = len(rows), forces.shape[2] if instants is None else 1
    cb, reverses = np.full(shape, np.inf), np.zeros(shape) + (of_row[0, :, None] < 0)
    for i, bay in enumerate(of_row):
        if len(at := np.flatnonzero(bay != of_row[0] if i else bay >= 0)):
            found = _by_row(bays.spans, bay[at], forces, None if instants is None else instants[at], rule)
            cb[at], reverses[at] = np.minimum(cb[at], found[0]), np.maximum(reverses[at], found[1])
    return [np.where(np.isnan(stated), cb, stated), reverses]


def strut_factors(struts: Struts, rows: Ints, forces: Floats, instants: Ints | None) -> list[Floats]:
    """Cm about y and z."""
    found = []
    for span in struts.of_station[:, rows]:
        cm = struts.cm[rows]
        if len(at := np.flatnonzero(span >= 0)):
            cm = cm.repeat(forces.shape[2] if instants is None else 1, axis=1)
            (cm[at],) = _by_row(
                struts.spans,
                span[at],
                forces,
                None if instants is None else instants[at],
                lambda five, low, high: [cm_from_ends(five, np.maximum(high, -low))],
            )
        found.append(cm)
    return found

"""Loads along members: their fixed-end forces, and the section forces that they cause at stations.

Each function returns a sparse matrix, so that any number of load cases is one product. Section forces are
stacked force by force (all N, then all Vy, ...) and loads direction by direction.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import GAUSS_WEIGHTS, LAGRANGE, Bools, Floats, Ints, gauss_points, pairs, split
from jacket.frame.beams import JUMP, PLANES, Beams, Elements, carry, flexible_spans, load_terms

MOMENT_OF = dict(PLANES)
STRIPS_AT_ONCE = 1500  # few enough to stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Stations:
    """Where section forces are found, member by member and from A to B."""

    member: Ints
    position: Floats
    after: Bools  # at a step in force or section there are two stations; this marks the second


class SpanMatrices(NamedTuple):
    """Left as unsorted entries, since most are used once."""

    terms: sparse.coo_array  # (12 members, loads): the `load_terms`, which a member's fixity makes fixed-end forces
    section: sparse.coo_array  # (6 stations, loads), for a member with no force at A


class StripIntegrals(NamedTuple):
    """Each strip with each station beyond its start, and the force and moment there of a unit load at each point."""

    strip: Ints
    station: Ints
    force: Floats  # (pairs, 4)
    moment: Floats


def start_matrix(stations: Stations, members: int) -> sparse.csr_array:
    """From the six end forces at A of each member to the section forces at the stations."""
    count = len(stations.member)
    columns = [6 * stations.member + direction for direction in range(6)]
    return _section(count, 6 * members, range(6), np.arange(count), columns, np.ones(count), stations.position).tocsr()


def point_matrices(
    elements: Elements, stations: Stations, member: Ints, position: Floats, directions: Sequence[int]
) -> SpanMatrices:
    """For concentrated forces (directions 0 to 2) and moments (3 to 5) in local axes."""
    load, station = pairs(member, stations.member)
    arm = stations.position[station] - position[load]
    same = np.abs(arm) <= 1e-8 * elements.beams.length[member[load]]
    passed = np.where(same, stations.after[station], arm > 0)
    load, station, arm = load[passed], station[passed], arm[passed]
    columns = [i * len(member) + load for i in range(len(directions))]
    width = len(member) * len(directions)
    return SpanMatrices(
        _terms(elements, member, load_terms(elements.beams, member, position), np.ones(len(member)), directions),
        _section(len(stations.member), width, directions, station, columns, np.ones(len(arm)), arm),
    )


def strip_terms(
    elements: Elements, member: Ints, start: Floats, end: Floats, directions: Sequence[int]
) -> sparse.coo_array:
    """`SpanMatrices.terms` of loads per length, at the four Gauss points of strips that each lie in one segment."""
    weight = np.outer(end - start, GAUSS_WEIGHTS).ravel()
    return _terms(elements, member.repeat(4), _at_gauss_points(elements.beams, member, start, end), weight, directions)


def strip_sections(
    stations: Stations, member: Ints, start: Floats, end: Floats, directions: Sequence[int]
) -> sparse.coo_array:
    """`SpanMatrices.section` of the same."""
    strip, station, force, moment = strip_integrals(stations, member, start, end)
    points, point = 4 * len(member), (4 * strip[:, None] + np.arange(4)).ravel()
    columns, width = [i * points + point for i in range(len(directions))], points * len(directions)
    return _section(len(stations.member), width, directions, station.repeat(4), columns, force.ravel(), moment.ravel())


def strip_effects(
    elements: Elements, stations: Stations, member: Ints, start: Floats, end: Floats, load: Floats
) -> tuple[Floats, Floats]:
    """What those two matrices would give for one load (strips, 4, 6), at a third of the cost of making them."""
    strip, station, force, moment = strip_integrals(stations, member, start, end)
    section = np.zeros((6, len(stations.member)))
    for direction in np.flatnonzero(load.any(axis=(0, 1))).tolist():
        add_strip_loads(section, direction, station, force, moment, load[strip, :, direction])
    at_points, terms = load * np.outer(end - start, GAUSS_WEIGHTS)[:, :, None], np.zeros((len(elements.fixity), 12))
    for part in (slice(first, first + STRIPS_AT_ONCE) for first in range(0, len(member), STRIPS_AT_ONCE)):
        unit = _at_gauss_points(elements.beams, member[part], start[part], end[part]).transpose(1, 2, 0)
        for i, row in enumerate(np.einsum("tdp,dp->tp", unit, at_points[part].reshape(-1, 6).T.copy())):
            terms[:, i] += np.bincount(member[part].repeat(4), row, len(terms))
    return terms.ravel(), section.ravel()


def add_strip_loads(
    section: Floats, direction: int, station: Ints, force: Floats, moment: Floats, load: Floats
) -> None:
    """To section forces (6, stations), in place: loads (pairs, 4) in one direction, by their `StripIntegrals`."""
    count = section.shape[1]
    section[direction] += JUMP[direction] * np.bincount(station, np.einsum("pg,pg->p", force, load), count)
    if direction in MOMENT_OF:
        section[MOMENT_OF[direction]] += np.bincount(station, np.einsum("pg,pg->p", moment, load), count)


def _at_gauss_points(beams: Beams, member: Ints, start: Floats, end: Floats) -> Floats:
    """The `load_terms` at the Gauss points of strips. They step at a spring, so a strip across one is cut there."""
    terms = load_terms(beams, member.repeat(4), gauss_points(start, end).ravel())
    if beams.springs is None:
        return terms
    faces = flexible_spans(beams)[member]
    across = np.flatnonzero(((start[:, None] < faces) & (faces < end[:, None])).any(axis=1))
    if len(across):
        parent, a, b = split(start[across], end[across], faces[across])
        strip, x = across[parent], gauss_points(a, b)
        h = (end - start)[strip, None]
        cubics = ((x - start[strip, None]) / h)[:, :, None] ** np.arange(4) @ LAGRANGE
        shares = cubics * (np.outer(b - a, GAUSS_WEIGHTS) / h)[:, :, None] / GAUSS_WEIGHTS
        parts = shares.mT @ load_terms(beams, member[strip].repeat(4), x.ravel()).reshape(-1, 4, 72)
        whole = np.add.reduceat(parts, np.searchsorted(parent, np.arange(len(across))))
        terms[(4 * across[:, None] + np.arange(4)).ravel()] = whole.reshape(-1, 12, 6)
    return terms


def strip_integrals(stations: Stations, member: Ints, start: Floats, end: Floats) -> StripIntegrals:
    strip, station = pairs(member, stations.member)
    passed = stations.position[station] > start[strip]
    strip, station = strip[passed], station[passed]
    h, arm = (end - start)[strip, None], (stations.position[station] - start[strip])[:, None]
    t, n = np.minimum(arm / h, 1.0), np.arange(1, 5)
    powers = np.cumprod(t.repeat(4, axis=1), axis=1)
    force = h * (powers / n) @ LAGRANGE  # the integral of each point's cubic, up to the station
    moment = arm * force - h**2 * t * (powers / (n + 1)) @ LAGRANGE
    return StripIntegrals(strip, station, force, moment)


def strain_terms(elements: Elements, member: Ints, start: Floats, end: Floats, strain: Floats) -> Floats:
    """The `load_terms` (12 members) of free strains and curvatures (lengths, 6), as from heat."""
    deformation = carry((start + end) / 2).mT @ (strain * (end - start)[:, None])[:, :, None]
    terms = np.zeros((len(elements.fixity), 12))
    np.add.at(terms[:, :6], member, deformation[:, :, 0])
    return terms.ravel()


def free_strains(stations: Stations, member: Ints, start: Floats, end: Floats, strain: Floats) -> sparse.csc_array:
    """The mean of free strains (lengths, 6) over the interval after each station, as one column (6 stations)."""
    count, x = len(stations.member), stations.position
    if not len(member):
        return sparse.csc_array((6 * count, 1))
    row, station = pairs(member, stations.member)
    a, b = x[station], x[np.minimum(station + 1, count - 1)]
    share = np.maximum(np.minimum(b, end[row]) - np.maximum(a, start[row]), 0.0) / np.where(b > a, b - a, 1.0)
    rows = (station[:, None] + count * np.arange(6)).ravel()
    return sparse.csc_array(((share[:, None] * strain[row]).ravel(), (rows, 0 * rows)), shape=(6 * count, 1))


def _terms(
    elements: Elements, member: Ints, terms: Floats, weight: Floats, directions: Sequence[int]
) -> sparse.coo_array:
    row, i = np.nonzero(np.take(terms.any(axis=0), directions, axis=1))
    value = terms[:, row, np.array(directions)[i]] * weight[:, None]
    rows, columns = 12 * member[:, None] + row, i * len(member) + np.arange(len(member))[:, None]
    return sparse.coo_array(
        (value.ravel(), (rows.ravel(), columns.ravel())),
        shape=(12 * len(elements.fixity), len(member) * len(directions)),
    )


def _section(
    stations: int,
    width: int,
    directions: Sequence[int],
    station: Ints,
    columns: Sequence[Ints],
    force: Floats,
    moment: Floats,
) -> sparse.coo_array:
    """Each load steps its own section force, and a transverse one adds moment in its plane."""
    entries = []
    for direction, column in zip(directions, columns, strict=True):
        entries.append((JUMP[direction] * force, direction * stations + station, column))
        if direction in MOMENT_OF:
            entries.append((moment, MOMENT_OF[direction] * stations + station, column))
    value, row, column = (np.concatenate(part) for part in zip(*entries, strict=True))
    return sparse.coo_array((value, (row, column)), shape=(6 * stations, width))

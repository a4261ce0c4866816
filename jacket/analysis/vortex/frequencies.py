"""The lowest mode of every span, with its neighbours vibrating too."""

from dataclasses import dataclass

import numpy as np

from jacket.analysis.vortex.together import with_the_frame
from jacket.arrays import GAUSS_WEIGHTS, Bools, Floats, Ints
from jacket.codes.vortex import fixity_of, spring_for_fixity
from jacket.geometry.free_spans import ELEMENTS, FreeSpans, Points, place_on_spans, span_points
from jacket.loads.inertia import Inertia, as_points
from jacket.statics.span_beams import (
    AT_ENDS,
    OF_ELEMENTS,
    SIZE,
    SpanBeams,
    assembled,
    flexibility,
    hermite,
    moments_at_nodes,
)
from jacket.statics.structure import Structure

ROUNDS, SETTLED = 30, 1e-3  # of the exchange between neighbours; the change in ω² at which a span is left alone
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


@dataclass(frozen=True, eq=False)
class SpanModes:
    """By span, with each shape scaled to a greatest deflection of 1."""

    frequency: Floats  # with no axial force
    frequency_from: np.ndarray
    buckling_load: Floats
    fixity: Floats  # nan unless both ends are held
    modal_mass: Floats
    at: Points
    deflection: Floats  # at those points
    moment: Floats


def span_modes(structure: Structure, beams: SpanBeams, inertia: Inertia, fixity: float | None) -> SpanModes:
    spans, strips = beams.spans, inertia.strips
    at = span_points(spans, strips.member, strips.start, strips.end)
    shapes = hermite(at.t, spans.length[at.span] / ELEMENTS)
    per_length = (strips.value.mT @ GAUSS_WEIGHTS)[at.row, 2 - at.plane]
    masses = _element_masses(spans, at.span, at.element, shapes, per_length * at.weight) + _lumps(spans, inertia)
    K, M = assembled(beams.elements), assembled(masses)
    M += 1e-12 * np.eye(SIZE)  # a span with no mass has a frequency out of any flow's reach

    springs, omega2, shape = _among_neighbours(structure, beams, K, M, fixity)
    held = np.isfinite(omega2) & ~beams.cantilever & (springs[:, :, 0].min(axis=1) > 100 * _lateral(beams))
    pinned = _lowest(flexibility(K, np.tile([np.inf, 0.0], (len(K), 2, 1))), M, shape, 2)[0]
    h = spans.length / ELEMENTS
    sizes = np.column_stack([h**0, h, h**0, h])
    geometric = GEOMETRIC * sizes[:, :, None] * sizes[:, None] / h[:, None, None]
    buckling = _lowest(flexibility(K, springs), assembled(geometric[:, None].repeat(ELEMENTS, axis=1)), shape)[0]

    deflection = np.vecdot(shapes, shape[:, OF_ELEMENTS][at.span, at.element])
    peak = np.maximum.reduceat(np.abs(deflection), np.searchsorted(at.span, np.arange(len(K))))
    shape = shape / peak[:, None]
    moments = moments_at_nodes(beams, shape, omega2[:, None, None] * np.matvec(masses, shape[:, OF_ELEMENTS]))
    alone, stated = np.sqrt(omega2) / (2 * np.pi), _stated(beams, fixity).any(axis=1)
    modal_mass = np.vecdot(shape, np.matvec(M, shape))
    frequency, origin = with_the_frame(structure, beams, inertia, at, alone, modal_mass)
    frequency = np.where(stated, alone, frequency)
    return SpanModes(
        frequency,
        np.where(stated, "span", origin),
        buckling,
        np.where(held, fixity_of(2 * np.pi * frequency, np.sqrt(pinned)), np.nan),
        modal_mass,
        at,
        deflection / peak[at.span],
        np.vecdot(shapes, moments[at.span, at.element]),
    )


def _stated(beams: SpanBeams, fixity: float | None) -> Bools:
    """The ends that take the user's fixity in place of the frame's."""
    spans = beams.spans
    of_brace = (spans.layout.role[spans.ends.member[spans.end]] == "brace") & ~beams.cantilever[:, None]
    return of_brace & ~spans.released[spans.end, 4 + spans.plane] & (fixity is not None)


def _lateral(beams: SpanBeams) -> Floats:
    return beams.rigidity / beams.spans.length**3


def _element_masses(spans: FreeSpans, span: Ints, element: Ints, shapes: Floats, mass: Floats) -> Floats:
    found, cell = np.zeros((len(spans.length) * ELEMENTS, 4, 4)), span * ELEMENTS + element
    for i, j in zip(*np.triu_indices(4), strict=True):
        found[:, i, j] = found[:, j, i] = np.bincount(cell, mass * shapes[:, i] * shapes[:, j], len(found))
    return found.reshape(-1, ELEMENTS, 4, 4)


def _lumps(spans: FreeSpans, inertia: Inertia) -> Floats:
    """Masses at points and at joints, and whatever dangles from a joint of the span."""
    layout, ends, points = spans.layout, spans.ends, inertia.points
    on_members = as_points(inertia.strips, points)
    own = np.bincount(on_members.member, on_members.value[:, 1:3].mean(axis=1), len(layout.length))
    at_joints = inertia.joints[:, :3, :3].trace(axis1=1, axis2=2) / 3
    for leader, followers in layout.links.items():  # a mass on a rigid arm rides on the members that hold the arm
        body = np.array([layout.joint_index[joint] for joint in (leader, *followers)])
        if (framed := np.isin(body, ends.joint)).any():
            at_joints[body[framed]] += at_joints[body[~framed]].sum() / framed.sum()
    beyond = _dangling_masses(spans, own, at_joints)
    hanging = np.bincount(ends.joint, beyond, len(at_joints)) + at_joints

    found = np.zeros((len(spans.length), ELEMENTS, 4, 4))
    on_frame = layout.structural[points.member]
    member = np.concatenate([points.member[on_frame], ends.member])
    position = np.concatenate([points.position[on_frame], ends.side * layout.length[ends.member]])
    for plane in (0, 1):
        span = spans.of_piece[ends.member, plane]
        runs_on = (ends.partner >= 0) & (spans.of_piece[ends.member[ends.partner]] == span[:, None]).any(axis=1)
        carried = (hanging[ends.joint] - beyond - beyond[ends.partner] * runs_on) / (1 + runs_on)
        span, element, t = place_on_spans(spans, member, plane, position)
        mass = np.concatenate([points.value[on_frame, 2 - plane], np.maximum(carried, 0.0)])
        found += _element_masses(spans, span, element, hermite(t, spans.length[span] / ELEMENTS), mass)
    return found


def _dangling_masses(spans: FreeSpans, own: Floats, at_joints: Floats) -> Floats:
    """For each member end at the root of something that dangles, all the mass that hangs by it."""
    ends, carried, found = spans.ends, at_joints.copy(), np.zeros(len(spans.ends.member))
    left = np.ones(len(ends.member), dtype=bool)
    other = np.empty(len(ends.member), dtype=int)
    pairs = np.argsort(ends.member, kind="stable").reshape(-1, 2)
    other[pairs] = pairs[:, ::-1]
    supported = np.isin(ends.joint, [spans.layout.joint_index[joint] for joint in spans.layout.supports])
    while True:
        alone = np.bincount(ends.joint[left], minlength=len(carried))[ends.joint] == 1
        if not len(tips := np.flatnonzero(left & alone & spans.dangling[ends.member] & ~supported)):
            return found
        found[other[tips]] = own[ends.member[tips]] + carried[ends.joint[tips]]
        np.add.at(carried, ends.joint[other[tips]], found[other[tips]])
        left[tips] = left[other[tips]] = False


def _lowest(flexible: Floats, M: Floats, shape: Floats, squarings: int = 5) -> tuple[Floats, Floats]:
    """The least eigenvalue and its shape, by inverse iteration; each squaring doubles the steps taken."""
    step = flexible @ M
    for _ in range(squarings):
        step /= step.trace(axis1=1, axis2=2)[:, None, None]
        step = step @ step
    shape = np.matvec(step, shape)
    shape /= np.abs(shape[:, ::2]).max(axis=1, keepdims=True)
    load = np.matvec(M, shape)
    return np.vecdot(shape, load) / np.vecdot(load, np.matvec(flexible, load)), shape


def _among_neighbours(
    structure: Structure, beams: SpanBeams, K: Floats, M: Floats, fixity: float | None
) -> tuple[Floats, Floats, Floats]:
    """The springs, ω² and the shape. A neighbour of frequency ωn gives only 1 - (ω/ωn)² of its static restraint.

    So equal spans of a conductor, or the four arms of an X, do not hold each other's ends from turning.
    """
    spans, static, given = beams.spans, beams.springs.copy(), _stated(beams, fixity)
    if fixity is not None:
        stated = spring_for_fixity(fixity) * beams.rigidity / spans.length
        static[:, :, 1] = np.where(given, stated[:, None], static[:, :, 1])
    place, neighbour, turning, pushing = _neighbours(structure, beams)

    def summed(values: Floats) -> Floats:
        return np.bincount(place, values, 2 * len(K)).reshape(-1, 2)

    # What bending cannot account for comes from torsion, plates and supports, and is kept.
    whole = np.stack([summed(pushing), summed(turning)], axis=2)
    theirs = np.where(np.isfinite(static), np.minimum(static, whole), 0.0) / np.maximum(whole, 1e-30)
    theirs[given, 1] = 0.0
    start = np.tile(np.column_stack([np.linspace(1, 2, ELEMENTS + 1), np.zeros(ELEMENTS + 1)]).ravel(), (len(K), 1))
    omega2, shape = _lowest(flexibility(K, static), M, start)
    springs, riding = static.copy(), np.zeros((len(K), 2))
    for n in range(ROUNDS):
        lost = theirs[:, :, 1] * summed(turning * np.minimum(omega2[place // 2] / omega2[neighbour], 1.0))
        wanted = np.maximum(static[:, :, 1] - lost, 0.0)
        if n:  # half steps, or two spans that are nearly alike would take turns to hold each other
            wanted = (wanted + springs[:, :, 1]) / 2
        # An end that deflects takes its neighbours along, each as a mass k/ωn².
        mass = theirs[:, :, 0] * summed(pushing / omega2[neighbour])
        # By Rayleigh's quotient, what that would do to each span.
        deflection, slope = (shape[:, AT_ENDS] ** 2).transpose(2, 0, 1)
        change = np.abs(np.subtract(wanted, springs[:, :, 1], out=np.zeros_like(lost), where=np.isfinite(wanted)))
        change = (change * slope / omega2[:, None] + np.abs(mass - riding) * deflection).sum(axis=1)
        if not len(some := np.flatnonzero(change > SETTLED * np.vecdot(shape, np.matvec(M, shape)))):
            break
        springs[some, :, 1], riding[some] = wanted[some], mass[some]
        loaded = M[some]
        loaded[:, AT_ENDS[:, 0], AT_ENDS[:, 0]] += riding[some]
        omega2[some], shape[some] = _lowest(flexibility(K[some], springs[some]), loaded, shape[some], 3)
    return springs, omega2, shape


def _neighbours(structure: Structure, beams: SpanBeams) -> tuple[Ints, Ints, Floats, Floats]:
    """For each span's end and each other span there: roughly what its bending gives against slope and deflection."""
    spans, ends, axes, parts = beams.spans, beams.spans.ends, beams.spans.layout.axes, structure.elements.beams
    end, plane = spans.end.ravel(), spans.plane.ravel()
    first = np.searchsorted(ends.joint, ends.joint[end])
    counts = np.searchsorted(ends.joint, ends.joint[end], side="right") - first
    place = np.arange(len(end)).repeat(2 * counts)
    within = np.arange(len(place)) - (2 * (np.cumsum(counts) - counts))[place]
    other, its_plane = first[place] + within // 2, within % 2
    keep = (other != end[place]) & ~spans.dangling[ends.member[other]]
    place, other, its_plane = place[keep], other[keep], its_plane[keep]
    own, member = ends.member[end[place]], ends.member[other]
    span = spans.of_piece[member, its_plane]
    length, through = spans.length[span], (spans.end[span] != other[:, None]).all(axis=1)
    compliance = parts.compliance[np.searchsorted(parts.part_member, member + ends.side[other]) - ends.side[other]]
    rigidity = np.maximum(1 / compliance[np.arange(len(place)), 4 + its_plane], beams.rigidity[span])
    about, along = axes[own, 1 + plane[place]], axes[own, 2 - plane[place]]
    turning = np.vecdot(about, axes[member, 1 + its_plane]) ** 2 * np.where(through, 8, 4) * rigidity / length
    pushing = np.vecdot(along, axes[member, 2 - its_plane]) ** 2 * np.where(through, 96, 12) * rigidity / length**3
    return place, span, turning * ~spans.released[other, 4 + its_plane], pushing

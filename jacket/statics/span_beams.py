"""Each free span as a beam of its own, on the springs that the rest of the frame gives its ends.

Its unknowns are the deflection and the slope at each node. Moments follow M = EI w'' and dM/dx = V.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.arrays import Bools, Floats, Ints
from jacket.frame.assembly import diagonal
from jacket.geometry.free_spans import ELEMENTS, FreeSpans, Points, place_on_spans, span_points
from jacket.statics.structure import Structure

SIZE = 2 * ELEMENTS + 2
AT_ENDS = np.array([[0, 1], [SIZE - 2, SIZE - 1]])  # the unknowns, by end
OF_ELEMENTS = 2 * np.arange(ELEMENTS)[:, None] + np.arange(4)
RIGID = 1e6  # times the end element's own stiffness
GROUPS, GROUPS_AT_ONCE = 200, 25  # of joints that are loaded together


@dataclass(frozen=True, eq=False)
class SpanBeams:
    spans: FreeSpans
    elements: Floats  # (spans, elements, 4, 4)
    springs: Floats  # (spans, 2 ends, 2): against deflection and against slope; they may be infinite
    rigidity: Floats  # the EI of a uniform span that is as flexible

    @property
    def cantilever(self) -> Bools:
        """One end has next to nothing to hold it."""
        return self.springs[:, :, 0].min(axis=1) < 0.3 * self.rigidity / self.spans.length**3


def span_beams(structure: Structure, spans: FreeSpans, wanted: Bools | None = None) -> SpanBeams:
    """Only the spans that are `wanted` get their springs from the frame; the rest are left fixed."""
    beams, count = structure.elements.beams, len(spans.length)
    at = span_points(spans, beams.part_member, beams.part_start, beams.part_end)
    h, cell = spans.length / ELEMENTS, at.span * ELEMENTS + at.element
    bending, shear = (beams.compliance[at.row, column] * at.weight for column in (4 + at.plane, 2 - at.plane))
    arm = (1 - at.t) * h[at.span]
    # The flexibility of each element as a cantilever, which is exact for any run of segments within it.
    f11, f12, f22 = (np.bincount(cell, f, count * ELEMENTS) for f in (bending * arm**2 + shear, bending * arm, bending))
    rigidity = spans.length / f22.reshape(count, ELEMENTS).sum(axis=1)
    for plane in (0, 1) if (given := beams.springs) else ():  # end springs and flexible joints
        assert given is not None
        on = spans.of_piece[given.member, plane] >= 0
        span, element, t = place_on_spans(spans, given.member[on], plane, given.position[on])
        turn, slip = (given.compliance[on, i, i] for i in (4 + plane, 2 - plane))
        arm = (1 - t) * h[span]
        for total, term in ((f11, turn * arm**2 + slip), (f12, turn * arm), (f22, turn)):
            np.add.at(total, span * ELEMENTS + element, term)
    tip = (np.array([[f22, -f12], [-f12, f11]]) / (f11 * f22 - f12**2)).transpose(2, 0, 1)
    strain = np.tile([[-1.0, 0, 1, 0], [0, -1, 0, 1]], (count * ELEMENTS, 1, 1))
    strain[:, 0, 1] = -h.repeat(ELEMENTS)
    elements = (strain.mT @ tip @ strain).reshape(count, ELEMENTS, 4, 4)

    springs = np.full((count, 2, 2), np.inf)
    asked = np.ones((count, 2), dtype=bool) if wanted is None else wanted[:, None] & [True, True]
    # A free tip has no springs, and a load on it would reach all the way to its root.
    supported = [spans.layout.joint_index[joint] for joint in spans.layout.supports]
    joint = spans.ends.joint[spans.end]
    free = (
        (np.bincount(spans.ends.joint)[joint] == 1)
        & spans.dangling[spans.ends.member[spans.end]]
        & ~np.isin(joint, supported)
        & ~spans.propped
    )
    springs[free], asked = 0.0, asked & ~free
    for kind, which, direction in ((0, asked & ~spans.propped, 2 - spans.plane), (1, asked, 4 + spans.plane)):
        springs[which, kind] = _restraint(structure, spans, spans.end[which], direction[which])
    return SpanBeams(spans, elements, springs, rigidity)


def _restraint(structure: Structure, spans: FreeSpans, end: Ints, direction: Ints) -> Floats:
    """The stiffness of all else at some member ends, each in one of its six local directions.

    A unit load on the joint is shared between the member and the rest; the rest's share over the movement is that.
    """
    frame, ends = structure.frame, spans.ends
    if not len(end):
        return np.zeros(0)
    member = ends.member[end]
    rows, axis = 12 * member + 6 * ends.side[end] + direction, structure.layout.axes[member, direction % 3]
    taken = sparse.csr_array(diagonal(structure.elements.stiffness)[rows] @ frame.gather)[:, frame.free]
    links = sparse.csr_array(frame.links[:, frame.free])
    triples, which = np.unique(6 * ends.joint[end] + 3 * (direction // 3), return_inverse=True)
    group, (moved, own) = _far_apart(spans, triples // 6), np.zeros((2, len(end)))
    sign = np.random.default_rng(0).choice([-1.0, 1.0], len(triples))  # so that what reaches a joint from afar cancels
    at_joints = links[(triples[:, None] + np.arange(3)).ravel()]
    along = sparse.csr_array(
        (axis.ravel(), (np.arange(len(end)).repeat(3), _in_threes(which))), (len(end), 3 * len(triples))
    )
    together = sparse.csr_array((sign.repeat(3), (_in_threes(group), np.arange(3 * len(triples)))))
    loads, movement = together @ at_joints, along @ at_joints
    for first in range(0, group.max() + 1 if len(frame.free) else 0, GROUPS_AT_ONCE):
        unknowns = frame.factor.solve(loads[3 * first : 3 * (first + GROUPS_AT_ONCE)].T.toarray(order="C"))
        here = np.flatnonzero((group[which] >= first) & (group[which] < first + GROUPS_AT_ONCE))
        columns, a = _in_threes(group[which[here]] - first).reshape(-1, 3), axis[here] * sign[which[here], None]
        for found, matrix in ((moved, movement), (own, taken)):
            found[here] = np.vecdot(np.take_along_axis(matrix[here] @ unknowns, columns, axis=1), a)
    rest = np.where(own < 1 - 1e-7, 1 - own, 0.0)
    found = np.divide(rest, moved, out=np.full(len(end), np.inf), where=moved > 1e-30)
    # The frame holds a turn that nothing resists, which is no restraint.
    return np.where(spans.released[end, direction] | _idle(structure, ends.joint[end], direction, axis), 0.0, found)


def _in_threes(index: Ints) -> Ints:
    return (3 * index[:, None] + np.arange(3)).ravel()


def _far_apart(spans: FreeSpans, joints: Ints) -> Ints:
    """A group for each joint. In a large frame, joints far apart share a solution, as they barely feel each other."""
    if len(joints) <= 2 * GROUPS:
        return np.arange(len(joints))
    layout, ends = spans.layout, spans.ends
    on_span = sparse.csr_array(
        (np.ones(2 * len(ends.joint)), (ends.joint.repeat(2), spans.of_piece[ends.member].ravel())),
        (len(layout.xyz), len(spans.length)),
    )
    step = on_span @ on_span.T
    near = sparse.csr_array(step[joints] @ step[:, joints])  # within two spans
    xyz, group = layout.xyz[joints].astype(np.float32), np.zeros(len(joints), dtype=int)
    room = np.full((GROUPS, len(joints)), np.inf, dtype=np.float32)  # from each joint to the nearest of each group
    for i in range(len(joints)):
        group[i] = room[:, i].argmax()
        away = np.vecdot(xyz - xyz[i], xyz - xyz[i])
        away[near.indices[near.indptr[i] : near.indptr[i + 1]]] *= 1e-4
        np.minimum(room[group[i]], away, out=room[group[i]])
    return group


def _idle(structure: Structure, joint: Ints, direction: Ints, axis: Floats) -> Bools:
    idle = np.isin(6 * joint[:, None] + 3 + np.arange(3), structure.frame.idle)
    return (direction >= 3) & ((axis**2 * idle).sum(axis=1) > 0.99)


def hermite(t: Floats, h: Floats) -> Floats:
    """An element's four shapes at some points, (points, 4)."""
    s = 1 - t
    return np.column_stack([s * s * (1 + 2 * t), h * t * s * s, t * t * (1 + 2 * s), -h * t * t * s])


def assembled(elements: Floats) -> Floats:
    whole = np.zeros((len(elements), SIZE, SIZE))
    for i in range(ELEMENTS):
        whole[:, 2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += elements[:, i]
    return whole


def flexibility(stiffness: Floats, springs: Floats) -> Floats:
    """Of assembled spans on their springs."""
    at, held = AT_ENDS.ravel(), stiffness.copy()
    own = stiffness[:, at, at]
    held[:, at, at] += np.clip(springs.reshape(-1, 4), 1e-11 * own, RIGID * own)
    return np.linalg.inv(held)


def element_loads(spans: FreeSpans, at: Points, load: Floats) -> Floats:
    """The nodal loads (spans, elements, 4) of a load per length at some points."""
    shapes, cell = hermite(at.t, spans.length[at.span] / ELEMENTS), at.span * ELEMENTS + at.element
    sums = [np.bincount(cell, shape * load * at.weight, len(spans.length) * ELEMENTS) for shape in shapes.T]
    return np.column_stack(sums).reshape(-1, ELEMENTS, 4)


def bent_by(beams: SpanBeams, springs: Floats, loads: Floats) -> Floats:
    """The deflections and slopes under `element_loads`."""
    nodal = np.zeros((len(loads), SIZE))
    nodal[:, :-2] += loads[..., :2].reshape(len(loads), -1)
    nodal[:, 2:] += loads[..., 2:].reshape(len(loads), -1)
    return np.matvec(flexibility(assembled(beams.elements), springs), nodal)


def moments_at_nodes(beams: SpanBeams, unknowns: Floats, loads: Floats) -> Floats:
    """M and V at the start and at the end of each element, (spans, elements, 4), ready for `hermite`."""
    forces = np.matvec(beams.elements, unknowns[:, OF_ELEMENTS]) - loads
    return forces[..., [1, 0, 3, 2]] * [-1, 1, 1, -1]

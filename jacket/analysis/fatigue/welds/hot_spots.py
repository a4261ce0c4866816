"""Hot-spot stresses at eight points on the chord side and the brace side of each weld."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import end_stations
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes import scf
from jacket.codes.joints.simple import classify
from jacket.errors import InputError, unknown
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.geometry.tubular_joints import Connections
from jacket.model.joint_rules import JointRules
from jacket.statics.stations import Cuts

SIDES = ("chord", "brace")
ANGLES = np.arange(0.0, 360.0, 45.0)  # round the brace from the crown at its heel
COS, SIN = (np.round(f(np.radians(ANGLES)), 15) for f in (np.cos, np.sin))
# Each point's stress from those of: axial at the crown and at the saddle, in-plane, out-of-plane (DNV-RP-C203 3.3),
# and the chord's own at the heel and at the toe.
AROUND = np.column_stack([COS**2, SIN**2, COS, -SIN, COS**2 * (COS > 0), COS**2 * (COS < 0)])


@dataclass(frozen=True, eq=False)
class HotSpots:
    """Factors have the connections on their last axis, and the chord and brace sides on their first."""

    nominal: sparse.csr_array  # section forces to axial, in-plane, out-of-plane, and the chord's at heel and toe
    punch: Floats  # load across the chord per unit axial stress
    twist: Floats  # moment about the chord per unit out-of-plane stress
    same_side: sparse.csr_array
    far_side: sparse.csr_array
    same_sense: sparse.csr_array  # these two hold -1 where the out-of-plane directions of a pair are opposed
    far_sense: sparse.csr_array
    y_axial: Floats  # (2, crown and saddle, connections)
    x_axial: Floats
    k_axial: list[sparse.csr_array]  # for each partner
    in_plane: Floats
    out_of_plane: Floats
    balanced_out_of_plane: Floats
    shared_out_of_plane: Floats | None  # on a short chord, when a partner bends the same way
    carry_over: list[sparse.csr_array]
    flags: dict[str, Bools]


def hot_spots(
    layout: Layout, cuts: Cuts, ends: MemberEnds, found: Connections, rules: JointRules | None = None
) -> HotSpots:
    count, alpha = len(found.brace), _chord_alpha(layout, ends, found, rules)
    brace = scf.Brace(np.minimum(found.d / found.D, 1.0), found.D / (2 * found.T), found.t / found.T, found.theta)
    others = found.same_side[0] != found.same_side[1]
    i, j = found.same_side[0][others], found.same_side[1][others]
    zeta, one, partner = found.gap[others] / found.D[i], take(brace, i), take(brace, j)

    def matrix(values: Floats | float, places: tuple[Ints, Ints]) -> sparse.csr_array:
        return sparse.csr_array((np.broadcast_to(values, places[0].shape), places), shape=(count, count))

    def floored(factor: Floats) -> Floats:
        return np.maximum(factor, scf.LEAST)

    def on_short_chord(equation: Callable[..., Floats], factor: str, alpha: Floats) -> Callable[..., Floats]:
        return lambda own, *pair: equation(own, *pair) * getattr(scf.short_chord(own, alpha), factor)

    def out_of_plane(equation: Callable[..., Floats], factor: str) -> Floats:
        return floored(scf.bounded(on_short_chord(equation, factor, alpha), brace) * stiffened)

    leans_back = (ends.outward[found.brace] * found.axis).sum(axis=1) < -1e-9
    normal = np.cross(np.where(leans_back[:, None], -found.axis, found.axis), found.radial)
    heel_and_toe = np.where(leans_back[:, None], found.chord[:, ::-1], found.chord)

    def sense(a: Ints, b: Ints) -> Floats:
        return np.sign((normal[a] * normal[b]).sum(axis=1))

    stiffened, overlapped = np.ones(count), np.ones((2, count))
    np.multiply.at(stiffened, i, scf.bounded(scf.stiffening, one, partner, zeta))
    np.maximum.at(overlapped.T, i, scf.overlap_on_in_plane(one, zeta).T)
    k_axial = floored(scf.bounded(scf.k_axial, one, partner, _kt_gaps(i, j, zeta, count)))
    carried = scf.bounded(on_short_chord(scf.carry_over, "F4", alpha[i]), one, partner, zeta)
    area, modulus, _ = 1 / cuts.per_force[:, end_stations(cuts, ends.member[found.brace], ends.side[found.brace])]
    flags = scf.outside_range(brace)
    flags["braces overlap by more than 0.6 of the footprint"] = np.isin(np.arange(count), i[zeta < scf.least_gap(one)])
    flags["the chord ends at the joint"] = found.chord[:, 0] == found.chord[:, 1]
    return HotSpots(
        nominal=_nominal_matrix(layout, cuts, ends, found, normal, heel_and_toe),
        punch=area * np.sin(found.theta),
        twist=modulus * np.sin(found.theta),
        same_side=matrix(1.0, found.same_side),
        far_side=matrix(1.0, found.far_side),
        same_sense=matrix(sense(*found.same_side), found.same_side),
        far_sense=matrix(sense(*found.far_side), found.far_side),
        y_axial=floored(scf.bounded(lambda own: scf.y_axial_short(own, alpha), brace)),
        x_axial=floored(scf.bounded(lambda own: scf.x_axial_short(own, alpha), brace)),
        k_axial=[matrix(side, (i, j)) for side in k_axial],
        in_plane=floored(scf.bounded(scf.in_plane, brace) * overlapped),
        out_of_plane=out_of_plane(scf.y_out_of_plane, "F3"),
        balanced_out_of_plane=out_of_plane(scf.x_out_of_plane, "F3"),
        shared_out_of_plane=out_of_plane(scf.y_out_of_plane, "F4") if (alpha[i] < scf.ALPHA).any() else None,
        carry_over=[matrix(side * sense(i, j), (i, j)) for side in carried],
        flags=flags,
    )


def _chord_alpha(layout: Layout, ends: MemberEnds, found: Connections, rules: JointRules | None) -> Floats:
    """2 L / D, which is infinite unless the model gives the joint's chord a length."""
    length = np.full(len(layout.xyz), np.inf)
    for name, joint in rules.at.items() if rules else ():
        if name not in layout.joint_index:
            raise InputError(unknown("joint", name, layout.joint_index), "checks", "joint_rules", "at")
        length[layout.joint_index[name]] = joint.chord_length or np.inf
    return 2 * length[ends.joint[found.brace]] / found.D


def _kt_gaps(i: Ints, j: Ints, zeta: Floats, count: int) -> Floats:
    """The middle brace of a KT joint takes the larger of its two gaps. Its partners' own gap is wider than both."""
    widest = np.full(count, -np.inf)
    np.maximum.at(widest, i, zeta)
    middle = np.bincount(i, minlength=count) == 2
    np.logical_and.at(middle, i, widest[i] < widest[j] - 1e-9)
    return np.where(middle[i], widest[i], zeta)


def _nominal_matrix(
    layout: Layout, cuts: Cuts, ends: MemberEnds, found: Connections, normal: Floats, heel_and_toe: Ints
) -> sparse.csr_array:
    """A sagging Mz squeezes the +y fibre and a sagging My the +z fibre, whichever way the member runs."""
    count, stations, none = len(normal), len(cuts.owner), np.zeros_like(normal)
    stresses = [  # the end, the factor on its axial stress, and the fibre whose bending stress is added
        (found.brace, 1.0, none),
        (found.brace, 0.0, np.cross(ends.outward[found.brace], normal)),
        (found.brace, 0.0, normal),
        *((end, scf.ON_CHORD_AXIAL, found.radial) for end in heel_and_toe.T),
    ]
    blocks = []
    for end, axial, fibre in stresses:
        station = end_stations(cuts, ends.member[end], ends.side[end])
        _, y, z = np.einsum("nij,nj->in", layout.axes[ends.member[end]], fibre)
        values = cuts.per_force[:, station] * np.array([np.full(count, axial), -z, -y])
        places = np.tile(np.arange(count), 3), (np.array([[N], [MY], [MZ]]) * stations + station).ravel()
        blocks.append(sparse.csr_array((values.ravel(), places), shape=(count, 6 * stations)))
    return sparse.vstack(blocks, format="csr")


def stresses(spots: HotSpots, nominal: Floats) -> Floats:
    """(connections, sides, points, instants). Each instant is classified by its own load path."""
    instants = nominal.shape[1]
    axial, in_plane, out_of_plane, *chord = nominal.reshape(5, -1, instants)
    punch, twist = axial * spots.punch[:, None], out_of_plane * spots.twist[:, None]
    K, X, Y = classify(punch, spots.same_side, spots.far_side)
    pulls, pushes = np.maximum(punch, 0.0), np.maximum(-punch, 0.0)

    def over_opposed(matrix: sparse.csr_array) -> Floats:
        return np.where(punch > 0, matrix @ pushes, matrix @ pulls)

    per_opposed = K / np.maximum(over_opposed(spots.same_side), 1e-30)
    near, far = spots.same_sense @ twist, spots.far_sense @ twist
    balanced = np.clip(far * near / np.maximum(near**2, 1e-30), 0.0, 1.0)
    parts = np.zeros((len(axial), 2, 6, instants))
    for side in (0, 1):
        as_k = per_opposed * over_opposed(spots.k_axial[side])  # each partner counts by the load that it balances
        for place in (0, 1):
            factor = as_k + X * spots.x_axial[side, place, :, None] + Y * spots.y_axial[side, place, :, None]
            parts[:, side, place] = factor * axial
        parts[:, side, 2] = spots.in_plane[side, :, None] * in_plane
        alone, through = spots.out_of_plane[side, :, None], spots.balanced_out_of_plane[side, :, None]
        if spots.shared_out_of_plane is not None:
            shared = np.clip((near - twist) * twist / np.maximum(twist**2, 1e-30), 0.0, 1.0)
            alone = alone + shared * (spots.shared_out_of_plane[side, :, None] - alone)
        parts[:, side, 3] = (alone + balanced * (through - alone)) * out_of_plane
        parts[:, side, 3] += spots.carry_over[side] @ out_of_plane
    parts[:, 0, 4], parts[:, 0, 5] = chord
    return AROUND @ parts


def largest_factors(spots: HotSpots) -> Floats:
    """(connections, sides): over all the load paths that the joint's shape allows."""
    crossed = spots.far_side.sum(axis=1) > 0
    as_k = np.array([side.max(axis=1).toarray().ravel() for side in spots.k_axial])
    bending = spots.out_of_plane + np.array([abs(side).sum(axis=1) for side in spots.carry_over])
    return np.max([spots.y_axial.max(axis=1), spots.x_axial.max(axis=1) * crossed, as_k, spots.in_plane, bending], 0).T

"""Hot-spot stresses at eight points on the chord side and the brace side of each weld."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.analysis.design.basis import end_stations
from jacket.analysis.fatigue.welds.chords import Detailing, detailing
from jacket.analysis.fatigue.welds.load_path import LoadPath, path_stresses
from jacket.analysis.fatigue.welds.sections import stress_per_force
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes import scf
from jacket.errors import InputError, unknown
from jacket.frame.beams import MY, MZ, N
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.geometry.tubular_joints import Connections
from jacket.model.joint_rules import JointRules
from jacket.model.weld_rules import WeldRules
from jacket.statics.stations import Cuts

SIDES = ("chord", "brace")
ANGLES = np.arange(0.0, 360.0, 45.0)  # round the brace from the crown at its heel
COS, SIN = (np.round(f(np.radians(ANGLES)), 15) for f in (np.cos, np.sin))
# Each point's share of the stress at the crowns and the saddles (DNV-RP-C203 3.3), and of the chord's at heel and toe.
CROWN, SADDLE, HEEL, TOE = COS**2, SIN**2, COS**2 * (COS > 0), COS**2 * (COS < 0)
AXIAL, IN_PLANE, OUT_OF_PLANE, CHORD, CHORD_BENDING, NOMINAL = 0, 1, 2, 3, 5, 7  # the chord's: heel, and then toe


@dataclass(frozen=True, eq=False)
class HotSpots:
    nominal: sparse.csr_array  # section forces to the NOMINAL stresses, each for all the connections
    path: LoadPath
    around: sparse.csr_array  # those, and then the `path_stresses`, to (connections, sides, points)
    largest: Floats  # SCF, (connections, sides)
    flags: dict[str, Bools]


def hot_spots(
    layout: Layout,
    cuts: Cuts,
    ends: MemberEnds,
    found: Connections,
    rules: JointRules | None = None,
    details: Detailing | None = None,
    faces: Ints | None = None,
) -> HotSpots:
    """`faces` are the stations of the braces' forces, if not their ends. Without `details`, α is 12 and C is 0.5."""
    count = len(found.brace)
    own = details or detailing(layout, ends, found, WeldRules(), [()] * count, None, simplified=True)
    alpha = np.minimum(_chord_alpha(layout, ends, found, rules), 2 * own.held_round / found.D)
    brace = scf.Brace(np.minimum(found.d / found.D, 1.0), found.D / (2 * own.wall), found.t / own.wall, found.theta)
    saddle = brace._replace(gamma=found.D / (2 * own.saddle_wall))
    others = found.same_side[0] != found.same_side[1]
    i, j = found.same_side[0][others], found.same_side[1][others]
    zeta, one, partner = found.gap[others] / found.D[i], take(brace, i), take(brace, j)

    def matrix(values: Floats | float, places: tuple[Ints, Ints]) -> sparse.csr_array:
        return sparse.csr_array((np.broadcast_to(values, places[0].shape), places), shape=(count, count))

    def limited(factor: Floats, load: int | slice, rows: Ints | slice = slice(None)) -> Floats:
        """Within the limits, unless the user states it."""
        given = own.stated[:, load][..., rows]
        return np.where(np.isnan(given), np.minimum(np.maximum(factor, own.least[rows]), own.greatest), given)

    def axial(equation: Callable[..., Floats]) -> Floats:
        at_crown, at_saddle = scf.bounded(equation, brace)[:, 0], scf.bounded(equation, saddle)[:, 1]
        return limited(np.stack([at_crown, at_saddle], axis=1), slice(2))

    def y_axial(one: scf.Brace) -> Floats:
        return (
            scf.y_axial_in_frame(one, own.alpha, own.fixity, alpha) if own.from_frame else scf.y_axial_short(one, alpha)
        )

    def on_short_chord(equation: Callable[..., Floats], factor: str, alpha: Floats) -> Callable[..., Floats]:
        return lambda own, *pair: equation(own, *pair) * getattr(scf.short_chord(own, alpha), factor)

    def out_of_plane(equation: Callable[..., Floats], factor: str) -> Floats:
        return limited(scf.bounded(on_short_chord(equation, factor, alpha), saddle) * stiffened, 3)

    leans_back = (ends.outward[found.brace] * found.axis).sum(axis=1) < -1e-9
    normal = np.cross(np.where(leans_back[:, None], -found.axis, found.axis), found.radial)
    heel_and_toe = np.where(leans_back[:, None], found.chord[:, ::-1], found.chord)

    def sense(a: Ints, b: Ints) -> Floats:
        return np.sign((normal[a] * normal[b]).sum(axis=1))

    stiffened, overlapped = np.ones(count), np.ones((2, count))
    np.multiply.at(stiffened, i, scf.bounded(scf.stiffening, one, partner, zeta))
    np.maximum.at(overlapped.T, i, scf.overlap_on_in_plane(one, zeta).T)
    by_formula = np.isnan(own.stated[:, 0])
    k_axial = limited(scf.bounded(scf.k_axial, one, partner, _kt_gaps(i, j, zeta, count)), 0, i)
    carried = scf.bounded(on_short_chord(scf.carry_over, "F4", alpha[i]), take(saddle, i), take(saddle, j), zeta)
    carried *= by_formula[:, i]
    per_force = stress_per_force(layout, cuts)
    area, modulus, _ = 1 / per_force[:, end_stations(cuts, ends.member[found.brace], ends.side[found.brace])]
    flags = scf.outside_range(brace)
    flags["braces overlap by more than 0.6 of the footprint"] = np.isin(np.arange(count), i[zeta < scf.least_gap(one)])
    flags["the chord ends at the joint"] = found.chord[:, 0] == found.chord[:, 1]
    path = LoadPath(
        punch=area * np.sin(found.theta),
        twist=modulus * np.sin(found.theta),
        same_side=matrix(1.0, found.same_side),
        far_side=matrix(1.0, found.far_side),
        same_sense=matrix(sense(*found.same_side), found.same_side),
        far_sense=matrix(sense(*found.far_side), found.far_side),
        y_axial=axial(y_axial),
        x_axial=axial(lambda one: scf.x_axial_short(one, alpha)),
        k_axial=[matrix(side, (i, j)) for side in k_axial],
        out_of_plane=out_of_plane(scf.y_out_of_plane, "F3"),
        balanced_out_of_plane=out_of_plane(scf.x_out_of_plane, "F3"),
        shared_out_of_plane=out_of_plane(scf.y_out_of_plane, "F4") if (alpha[i] < scf.ALPHA).any() else None,
        carry_over=[matrix(side * sense(i, j), (i, j)) for side in carried],
    )
    in_plane = limited(scf.bounded(scf.in_plane, brace) * overlapped, 2)
    return HotSpots(
        _nominal_matrix(layout, cuts, per_force, ends, found, normal, heel_and_toe, faces),
        path,
        _around_matrix(path, in_plane, by_formula, scf.AT_BRACE_CROWN * own.from_frame),
        _largest_factors(path, in_plane),
        {text: flagged & by_formula.any(axis=0) for text, flagged in flags.items()},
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
    layout: Layout,
    cuts: Cuts,
    per_force: Floats,
    ends: MemberEnds,
    found: Connections,
    normal: Floats,
    heel_and_toe: Ints,
    faces: Ints | None,
) -> sparse.csr_array:
    """A sagging Mz squeezes the +y fibre and a sagging My the +z fibre, whichever way the member runs."""
    count, stations, none = len(normal), len(cuts.owner), np.zeros_like(normal)
    stresses = [  # the end, the factor on its axial stress, and the fibre whose bending stress is added
        (found.brace, 1.0, none),
        (found.brace, 0.0, np.cross(ends.outward[found.brace], normal)),
        (found.brace, 0.0, normal),
        *((end, scf.ON_CHORD_AXIAL, found.radial) for end in heel_and_toe.T),
        *((end, 0.0, found.radial) for end in heel_and_toe.T),
    ]
    blocks = []
    for block, (end, axial, fibre) in enumerate(stresses):
        station = end_stations(cuts, ends.member[end], ends.side[end])
        _, y, z = np.einsum("nij,nj->in", layout.axes[ends.member[end]], fibre)
        values = per_force[:, station] * np.array([np.full(count, axial), -z, -y])
        if block < CHORD and faces is not None:
            station = faces
        places = np.tile(np.arange(count), 3), (np.array([[N], [MY], [MZ]]) * stations + station).ravel()
        blocks.append(sparse.csr_array((values.ravel(), places), shape=(count, 6 * stations)))
    return sparse.vstack(blocks, format="csr")


def _around_matrix(path: LoadPath, in_plane: Floats, by_formula: Bools, at_brace_crown: float) -> sparse.csr_array:
    """A brace that is alone in its plane, or whose SCFs are stated, needs no load path."""
    count = len(path.punch)
    follows = by_formula & ((path.same_side + path.far_side).sum(axis=1) > 1)
    factors = np.zeros((count, len(SIDES), len(ANGLES), NOMINAL + 6))
    for side in (0, 1):
        own, (crown, saddle), fixed = factors[:, side], path.y_axial[side], ~follows[side]
        own[..., AXIAL] = np.outer(crown * fixed, CROWN) + np.outer(saddle * fixed, SADDLE)
        own[..., IN_PLANE] = np.outer(in_plane[side], COS)
        own[..., OUT_OF_PLANE] = np.outer(path.out_of_plane[side] * fixed, -SIN)
        own[follows[side], :, NOMINAL + 3 * side : NOMINAL + 3 * side + 3] = np.column_stack([CROWN, SADDLE, -SIN])
    factors[:, 0, :, CHORD : CHORD + 2] = np.column_stack([HEEL, TOE])
    factors[by_formula[1], 1, :, CHORD_BENDING:NOMINAL] = at_brace_crown * np.column_stack([HEEL, TOE])
    points = len(SIDES) * len(ANGLES)
    flat = factors.reshape(count * points, NOMINAL + 6)
    row, block = np.nonzero(flat)
    return sparse.csr_array(
        (flat[row, block], (row, block * count + row // points)), (len(flat), (NOMINAL + 6) * count)
    )


def stresses(spots: HotSpots, nominal: Floats) -> Floats:
    """(connections, sides, points, instants). Each instant is classified by its own load path."""
    instants = nominal.shape[1]
    blocks = nominal.reshape(NOMINAL, -1, instants)
    parts = np.empty((2, 3, *blocks.shape[1:]))
    path_stresses(spots.path, blocks[AXIAL], blocks[OUT_OF_PLANE], parts)
    return (spots.around @ np.vstack([nominal, parts.reshape(-1, instants)])).reshape(-1, 2, len(ANGLES), instants)


def _largest_factors(path: LoadPath, in_plane: Floats) -> Floats:
    """(connections, sides): over all the load paths that the joint's shape allows."""
    if not len(path.punch):
        return np.zeros((0, 2))
    crossed = path.far_side.sum(axis=1) > 0
    as_k = np.array([side.max(axis=1).toarray().ravel() for side in path.k_axial])
    bending = path.out_of_plane + np.array([abs(side).sum(axis=1) for side in path.carry_over])
    return np.max([path.y_axial.max(axis=1), path.x_axial.max(axis=1) * crossed, as_k, in_plane, bending], 0).T

"""Braces that overlap in one plane: which runs through, and the forces of the three further checks."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from jacket.analysis.design.joints.terms import BRACE, CHORD, M_IN, M_OUT, QG, P, Terms, as_simple_joint
from jacket.arrays import Bools, Floats, Ints, take
from jacket.codes.interaction import utilisation
from jacket.codes.joints import overlaps
from jacket.codes.joints.quantities import JointGeometry
from jacket.codes.quantities import Calculation
from jacket.geometry.tubular_joints import Connections

THROUGH, ON_BRACE, SHEAR = range(3)  # the further checks, in the order of `overlaps.labels`


@dataclass(frozen=True, eq=False)
class Overlaps:
    """By pair of connections. Two braces that are alike make two pairs, as either may be built through."""

    through: Ints
    over: Ints
    length: Floats  # of the overlap, along the chord
    rho: Floats
    carriers: Ints  # the through braces, each once
    gather: sparse.csr_array  # from pairs to their carriers
    of_carriers: JointGeometry
    on_brace: JointGeometry  # with the through brace as the chord
    facing: Floats  # (2, pairs, 1), through and overlapping: 1 if a positive in-plane moment squeezes the overlap
    cos: Floats  # the same shape: of each brace's angle to the chord's axis
    welded: Floats
    fy: Floats

    @property
    def owners(self) -> tuple[Ints, Ints, Ints]:
        """The connection that each row of each check is reported under."""
        return self.carriers, self.over, self.over


def find_overlaps(
    found: Connections, geometry: JointGeometry, outward: Floats, usable: Bools, named: Bools, fy_as_chord: Floats
) -> Overlaps:
    """`outward` runs along each brace from the joint. `named` marks the braces that are known to run through."""
    i, j = found.same_side
    keep = np.flatnonzero((i != j) & (found.gap < -1e-6) & usable[i] & usable[j])
    i, j = i[keep], j[keep]
    first = np.where(
        named[i] != named[j], named[i], overlaps.runs_through(found.d[i], found.t[i], found.d[j], found.t[j])
    )
    both, length = np.array([i[first], j[first]]), -found.gap[keep[first]]
    through, over = both
    rho = overlaps.bearing_share(length, found.d[over] / np.sin(found.theta[over]))
    carriers, carrier = np.unique(through, return_inverse=True)

    squeezed = np.cross(np.cross(found.axis[both], found.radial[both]), outward[both])
    facing = np.where((squeezed * outward[both[::-1]]).sum(axis=2) < 0, -1.0, 1.0)
    between = np.arccos(np.minimum(np.abs((outward[through] * outward[over]).sum(axis=1)), 1.0))[:, None]
    below, above = take(geometry, through), take(geometry, over)
    d, fy = np.minimum(above.d, below.d), np.array([below.fy_brace, above.fy_brace])
    one, none = np.ones_like(d), np.zeros_like(d)
    on_chord = np.array([np.ones_like(rho), np.maximum(1 - np.bincount(over, rho)[over], 0.0)])
    return Overlaps(
        through=through,
        over=over,
        length=length,
        rho=rho,
        carriers=carriers,
        gather=sparse.csr_array((one[:, 0], (carrier, np.arange(len(rho)))), shape=(len(carriers), len(rho))),
        of_carriers=take(geometry, carriers),
        on_brace=JointGeometry(
            below.d, below.t, d, above.t, between, fy_as_chord[through, None], fy[1], one, none, none, none, none
        ),
        facing=facing[..., None],
        cos=(outward[both] * found.axis[both]).sum(axis=2)[..., None],
        welded=(on_chord * overlaps.welded_length(found.d[both], found.theta[both]))[..., None],
        fy=fy,
    )


def overlap_states(pairs: Overlaps, state: Floats) -> tuple[Floats, Floats, Floats]:
    """For each of the three checks, from the states of the connections."""
    below, above = state[:, pairs.through], state[:, pairs.over]
    carried = state[:, pairs.carriers]
    carried[P] += pairs.gather @ (pairs.rho[:, None] * above[P] * (above[P] * below[P] > 0))
    for moment in (M_IN, M_OUT):
        carried[moment] += pairs.gather @ above[moment]

    on_brace = above.copy()
    on_brace[CHORD], on_brace[QG] = (below[P], pairs.facing[0] * below[M_IN], below[M_OUT]), 1.0
    above[:2] = pairs.cos * [below[P], above[P]]  # the check of shear keeps its two forces in the first two places
    return carried, on_brace, above


def calculate_overlaps(pairs: Overlaps, terms: Terms, check: int, rows: Ints | slice, state: Floats) -> Calculation:
    if check == SHEAR:
        walls = np.array([pairs.on_brace.T[rows], pairs.on_brace.t[rows]])
        return overlaps.check_face_shear(
            terms.code, state[:2], walls, pairs.welded[:, rows], pairs.fy[:, rows], terms.increase, terms.numbers
        )
    geometry = pairs.of_carriers if check == THROUGH else pairs.on_brace
    return as_simple_joint(terms, take(geometry, rows), state, overlaps.labels(terms.code)[check])


def overlap_values(pairs: Overlaps, terms: Terms, brace: JointGeometry, check: int, state: Floats) -> Floats:
    """The utilisations of one of the three checks. `brace` is the geometry of all the connections."""
    values = utilisation(calculate_overlaps(pairs, terms, check, slice(None), state))
    if check == ON_BRACE and terms.code == "api-wsd":  # the other codes always ask for it
        axial, in_plane, out_of_plane = state[BRACE]
        d, t, rho = brace.d[pairs.over], brace.t[pairs.over], pairs.rho[:, None]
        values *= overlaps.peaks_in_overlap(d, t, rho, axial, pairs.facing[1] * in_plane, out_of_plane)
    return values

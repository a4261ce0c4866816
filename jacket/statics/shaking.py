"""An earthquake's peaks, which have no sign, and how they are added to a static response.

Every result is linear in the responses to a few inertia loads, and its peak is the length of `responses @ weights`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from jacket.arrays import Floats
from jacket.frame.beams import MY, MZ, PLANES, VY, VZ, N, T
from jacket.statics.member_peaks import resultant, stress_at
from jacket.statics.response import Response
from jacket.statics.stations import Cuts

SIGNS = np.array(list(product((1.0, -1.0), repeat=3))).T  # of N, My and Mz; the last is the opposite of the first
ROWS_AT_ONCE = 10_000


@dataclass(frozen=True, eq=False)
class Shaking:
    """One earthquake."""

    responses: Response  # to the inertia load of each mode, and then to a unit acceleration along x, y and z
    weights: Floats  # (those loads, parts that are uncorrelated)
    periods: Floats
    shares: Floats  # (modes, 3), of the mass along x, y and z
    mass: Floats  # (3,)
    warnings: tuple[str, ...]

    def peak(self, values: Floats) -> Floats:
        """Of any result, from its values under each of the loads along the last axis."""
        rows = values.reshape(-1, values.shape[-1])
        parts = np.array_split(rows, 1 + len(rows) // ROWS_AT_ONCE)
        return np.concatenate([np.linalg.norm(part @ self.weights, axis=1) for part in parts]).reshape(
            values.shape[:-1]
        )

    def together_with(self, values: Floats) -> Floats:
        """Factors (loads, results) on the loads, under which each of some results (results, loads) is at its peak."""
        parts = values @ self.weights
        return self.weights @ (parts / np.maximum(np.linalg.norm(parts, axis=1, keepdims=True), 1e-300)).T

    @cached_property
    def peaks(self) -> Response:
        """Each shear has the sign of its moment's slope, since moments between stations are found from that."""
        peaks, forces = Response(*map(self.peak, self.responses)), self.responses.forces
        for V, M in PLANES:
            slope = np.einsum("sl,sl->s", forces[M] @ (self.weights @ self.weights.T), forces[V])
            peaks.forces[V] *= sign_of(slope)
        return peaks


Quakes = Sequence[tuple[float, Shaking]]  # those of one case, with their factors; their peaks add


def sign_of(values: Floats) -> Floats:
    return np.where(values < 0, -1.0, 1.0)


def peak_of(quakes: Quakes, result: Callable[[Response], Floats]) -> Floats:
    """Of a result that is linear in the response."""
    values = result(quakes[0][1].responses)  # a model's earthquakes share their modes
    return np.sum([factor * one.peak(values) for factor, one in quakes], axis=0)


def with_every_sign(steady: Response, quakes: Quakes) -> Response:
    """Eight positions, with the axial force and the two moments each way. All else goes with one of these."""
    each = [[factor * field for field in one.peaks] for factor, one in quakes]
    peaks = Response(*(np.abs(fields).sum(axis=0) * sign_of(fields[0]) for fields in zip(*each, strict=True)))
    signs = np.empty((6, 1, SIGNS.shape[1]))
    signs[[N, T]], signs[[MY, VZ]], signs[[MZ, VY]] = SIGNS
    return Response(
        steady.forces + peaks.forces[..., None] * signs,
        *(still + peak[..., None] * SIGNS[0] for still, peak in zip(steady[1:], peaks[1:], strict=True)),
    )


def steady_values(values: Floats) -> Floats:
    """The static part of one field of `with_every_sign`."""
    return (values[..., :1] + values[..., -1:]) / 2


def steady_part(signed: Response) -> Response:
    return Response(*map(steady_values, signed))


def with_greatest_shears(forces: Floats) -> Floats:
    """For rules that join shear to bending: the eight positions, and again with shears and torsion at their worst."""
    worst = forces.copy()
    for force in (VY, VZ, T):
        worst[force] = np.take_along_axis(forces[force], np.abs(forces[force]).argmax(axis=1)[:, None], axis=1)
    return np.concatenate([forces, worst], axis=2)


def most_stressing(cuts: Cuts, forces: Floats) -> Floats:
    """The forces (6, stations) at whichever of the eight positions stresses each member most."""
    bending = resultant(forces[MY], forces[MZ])
    stress = stress_at(cuts, slice(None), forces, bending, cuts.per_force[:, :, None])
    stress = np.maximum.reduceat(stress + 1e-9 * bending, cuts.first)  # bending decides if a section has no size
    chosen = (stress >= stress.max(axis=1, keepdims=True) * (1 - 1e-12))[:, ::-1].argmax(axis=1)  # compression first
    return forces[:, np.arange(len(cuts.owner)), (SIGNS.shape[1] - 1 - chosen)[cuts.owner]]


def at_peak_shears(quakes: Quakes) -> Response:
    """The response, with its signs, that goes with the peaks of the base shears along x, y and z, by their sizes."""
    each, shears = quakes[0][1].responses, peak_of(quakes, lambda one: one.applied[:3])[:, None]
    factors = sum(f * one.together_with(each.applied[:3]) for f, one in quakes) @ (shears / max(shears.max(), 1e-300))
    return Response(*(field @ factors for field in each))


def as_one_picture(cuts: Cuts, signed: Response, quakes: Quakes) -> Response:
    """One position to draw. Each joint is at its peak, on the side where it is at the peak base shears."""
    fields = zip(steady_part(signed), at_peak_shears(quakes), signed, strict=True)
    _, *rest = (still + sign_of(side) * (both[..., :1] - still) for still, side, both in fields)
    return Response(most_stressing(cuts, signed.forces)[..., None], *rest)

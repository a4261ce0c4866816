"""With P-delta: each case's buckling factor, and how much of its second-order effect the solution leaves out."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jacket.arrays import Bools, Floats
from jacket.errors import InputError, gathered
from jacket.frame.assembly import Frame, diagonal, restrained
from jacket.frame.beams import N
from jacket.frame.solver import Mechanism
from jacket.model.members import six_flags
from jacket.model.supports import RESTRAINTS
from jacket.piles.foundation import head_stiffness
from jacket.soil.piles import State
from jacket.statics.envelope import Envelope
from jacket.statics.gaps import gap_forces
from jacket.statics.loaded_frame import Case, LoadedFrame, for_case, places, state_on
from jacket.statics.p_delta import Buckling, Tensions, axial_forces, buckling, mode_of, refusal, tensions_of
from jacket.statics.response import Response

NOTABLE = 0.05  # a rise in moments that is worth a warning
FEW, MANY = 2, 12  # members whose own worst positions are tried; many if the envelope of forces would buckle the frame
TAUT = 4.0  # h √(N/EI) over an interval, beyond which a parabola cannot follow the slope beside a fixed end


class Stability(NamedTuple):
    buckling: Buckling | None
    left_out: Buckling | None  # under the axial forces that P-delta was not worked for
    gaps_closed: bool  # since without its slack parts the frame is unstable
    taut: tuple[str, ...]

    @property
    def used(self) -> float:
        return 1 / self.buckling.factor if self.buckling else 0.0

    @property
    def shortfall(self) -> float:
        """The share by which moments may be too low: 1/(1 - P/Pcr) with all of P, over that with a part."""
        return 1 / self.left_out.factor / max(1 - self.used, 1e-3) if self.left_out else 0.0


class Stressed(NamedTuple):
    """What buckling depends on, at one position of one case."""

    tensions: Tensions
    left_out: Tensions | None  # those that P-delta was not worked for, if they matter
    pile_heads: Floats | None  # (piles, 6, 6): the secant stiffness under this load
    open_gaps: Bools | None
    taut: tuple[str, ...]


def stressed_at(loaded: LoadedFrame, response: Response, piles: State | None, softened_by: Floats | None) -> Stressed:
    """`loaded` is of first order."""
    responder, forces, heads, is_open = loaded.responder, response.forces[:, :, 0], None, None
    tensions, greatest = tensions_of(responder, forces), np.abs(forces[N]).max(initial=0.0)
    rest = tensions if softened_by is None else tensions_of(responder, forces - softened_by)
    if loaded.foundation and piles is not None:
        heads = head_stiffness(loaded.foundation, piles).reshape(-1, 6, 6)
        heads = (heads + heads.mT) / 2
    if gaps := loaded.gaps:
        is_open = gaps.loose | (gap_forces(gaps, response)[0] < 1e-6 * greatest)
    matters = np.abs(rest.stations).max(initial=0.0) > 1e-3 * greatest
    return Stressed(tensions, rest if matters else None, heads, is_open, _taut(loaded, softened_by))


def stability_of(loaded: LoadedFrame, state: Stressed) -> Stability:
    responder = loaded.responder
    try:
        frame = on_springs(loaded, state.pile_heads)
    except Mechanism:
        raise InputError("with P-delta the frame buckles on its piles under these loads") from None
    try:
        opened = with_open_gaps(loaded, frame, state.open_gaps)
    except Mechanism:
        opened = None
    found, left_out = buckling(responder, state.tensions, opened or frame), None
    if opened not in (None, frame) and found and found.factor <= 1:  # it leans until a slack part holds it
        opened, found = None, buckling(responder, state.tensions, frame)
    if rest := state.left_out:
        left_out = found if rest is state.tensions else buckling(responder, rest, opened or frame, rough=True)
    return Stability(found, left_out, opened is None, state.taut)


def on_springs(loaded: LoadedFrame, pile_heads: Floats | None) -> Frame:
    """With a spring in place of each pile. Raises Mechanism if they do not hold it."""
    frame, foundation = loaded.responder.structure.frame, loaded.foundation
    if foundation is None or pile_heads is None:
        return frame
    springs = np.zeros((frame.stiffness.shape[0] // 6, 6, 6))
    springs[foundation.joints] = pile_heads
    held = np.array([six_flags(loaded.layout.supports[one.joint].held, RESTRAINTS) for one in foundation.placed])
    free = np.union1d(frame.free, (6 * foundation.joints[:, None] + np.arange(6))[~held.astype(bool)])
    return restrained(frame, 0 * frame.springs, frame.springs + diagonal(springs), free)


def with_open_gaps(loaded: LoadedFrame, frame: Frame, is_open: Bools | None) -> Frame:
    """Without the axial stiffness of slack members, and without the supports that have lifted."""
    if (gaps := loaded.gaps) is None or is_open is None or not is_open.any():
        return frame
    count = len(gaps.names) - len(gaps.supports)
    slack, lifted = np.flatnonzero(is_open[:count]), gaps.imposed.indices[is_open[count:]]
    pull = frame.gather.T @ gaps.fixed_end[:, slack].multiply(gaps.own_stiffness[slack] ** -0.5)
    stays = ~np.isin(np.arange(frame.springs.shape[0]), lifted)
    springs = frame.springs.multiply(stays).multiply(stays[:, None]).tocsr()
    return restrained(frame, -(pull @ pull.T), springs, np.union1d(frame.free, lifted))


def _taut(loaded: LoadedFrame, softened_by: Floats | None) -> tuple[str, ...]:
    """Members so slender for their tension that they bend only close to their ends, and that take moment there."""
    if softened_by is None:
        return ()
    beams, stations = loaded.responder.structure.elements.beams, loaded.responder.cuts.stations
    compliance = np.zeros(len(beams.length))
    np.maximum.at(compliance, beams.part_member, beams.compliance[:, 4:].max(axis=1))
    compliance[beams.released[:, [4, 5, 10, 11]].all(axis=1)] = 0.0
    h = np.maximum(np.diff(stations.position, append=0.0), 0.0)
    taut = h**2 * axial_forces(loaded.responder, softened_by) * compliance[stations.member] > TAUT**2
    return tuple(loaded.layout.member_names[i] for i in np.unique(stations.member[taut]))


def swept_stability(loaded: LoadedFrame, case: Case, envelope: Envelope) -> Stability:
    """The least stable of the positions that load the platform most, or that most compress its weakest members."""
    on, (headings, phases) = for_case(loaded, case), places(loaded, case)
    softened_by, found = on.responder.softening.forces if on.responder.softening else None, []
    for index in _suspects(loaded, envelope):
        heading, phase = float(headings[index]), float(phases[index])
        one = stability_of(loaded, stressed_at(loaded, *state_on(on, case, heading, np.array([phase])), softened_by))
        found.append(one._replace(buckling=one.buckling and replace(one.buckling, heading=heading, phase=phase)))
    least = max(found, key=lambda one: one.used)
    return least._replace(left_out=max(found, key=lambda one: one.shortfall).left_out)


def _suspects(loaded: LoadedFrame, envelope: Envelope) -> list[int]:
    """The members' greatest compressions all at once are worse than any position, and their mode shows where."""
    responder, push, applied = loaded.responder, envelope.extremes["-axial"], envelope.applied
    cuts, beams = responder.cuts, responder.structure.elements.beams
    found = [np.hypot(*applied[:2]).argmax(), np.hypot(*applied[3:5]).argmax(), applied[2].argmin()]
    forces, member = np.zeros((6, len(cuts.owner))), cuts.stations.member[cuts.first]
    forces[N] = -push.value[cuts.owner]
    if mode := mode_of(responder, tensions_of(responder, forces)):
        flexibility = (beams.part_end - beams.part_start) * beams.compliance[:, 4:].max(axis=1)
        of_euler = push.value * (beams.length * np.bincount(beams.part_member, flexibility))[member]
        for rank in (mode.drive[member], of_euler):
            found += push.instant[np.argsort(-rank, kind="stable")[: FEW if mode.factor > 1 else MANY]].tolist()
    return sorted(set(map(int, found)))


def require_stable(found: Stability) -> None:
    if (least := found.buckling) and least.factor <= 1:
        raise refusal(least, "" if least.heading is None else f" at heading {least.heading:g}, phase {least.phase:.4g}")


def stability_warnings(loaded: LoadedFrame, cases: Mapping[str, Stability], design: Collection[str]) -> list[str]:
    found = []
    if past := [name for name, one in cases.items() if one.used >= 1]:
        found.append(gathered("these cases, which are not design cases, are past their buckling load", past))
    if short := {name: one for name, one in cases.items() if name in design and one.shortfall > NOTABLE}:
        worst = max(short.values(), key=lambda one: one.shortfall)
        assert worst.left_out is not None
        cause = "takes the axial forces of p_delta_cases alone" if loaded.soften else "lacks a swept sea's axial forces"
        remedy = "leave p_delta_cases out" if loaded.soften else "hold the sea at one heading and phase"
        subject = (
            f"P-delta {cause}, which may raise moments by up to {100 * worst.shortfall:.0f} % at "
            f"{worst.left_out.place}; the forces lack that, and the member checks add only the code's amplifier, with "
            f"its own K and Cm (for the true moments, {remedy}), in these cases"
        )
        found.append(gathered(subject, list(short)))
    if closed := [name for name, one in cases.items() if name in design and one.gaps_closed]:
        subject = "the frame is unstable within its slack, so the buckling factor has every gap closed in these cases"
        found.append(gathered(subject, closed))
    if taut := list(dict.fromkeys(member for one in cases.values() for member in one.taut)):
        found.append(gathered("these members are as taut as strings, so divide them for their end moments", taut))
    return found

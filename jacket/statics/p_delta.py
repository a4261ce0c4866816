"""P-delta: the frame under axial forces that act through the sway and the bowing of its members."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import Floats, Ints
from jacket.errors import InputError, listed
from jacket.frame.assembly import Frame, diagonal, with_p_delta
from jacket.frame.beams import Beams, N
from jacket.frame.bowing import arm_stiffness, bowing_stiffness, end_stiffness
from jacket.frame.buckling import Mode, buckling_mode
from jacket.frame.solver import Mechanism
from jacket.frame.spans import Stations
from jacket.statics.response import Responder, Softening

YIELD_STRAIN, MOST_INTERVALS = 0.002, 48


@dataclass(frozen=True)
class Buckling:
    """The lowest factor on a case's axial forces at which the elastic frame buckles, and what then moves most."""

    factor: float
    member: str | None  # if one bows more than any joint moves
    joints: tuple[str, ...]  # otherwise those that move most
    heading: float | None = None
    phase: float | None = None
    exact: bool = True  # otherwise the factor is only known to be above this, and nothing is named

    @property
    def place(self) -> str:
        if not self.exact:
            return "not sought; the factor is above this"
        if self.member is not None:
            return f"member {self.member}"
        return f"joint{'s' * (len(self.joints) > 1)} {listed(self.joints)}"


class Tensions(NamedTuple):
    """All that the geometric stiffness depends on. It grows with each of them."""

    stations: Floats
    arms: Floats  # (structural members, 2): in each rigid offset, times its length


def refusal(found: Buckling | None, where: str = "") -> InputError:
    told = f": its buckling factor is {found.factor:.3f}, and the mode moves {found.place} most" if found else ""
    return InputError(f"with P-delta the frame buckles under these loads{where}{told}")


def intervals_to_bow(beams: Beams) -> Ints:
    """Enough that h √(N/EI) is under 1.5 when a member is pulled to its yield strain: more than usual for rods."""
    per_radius = np.zeros(len(beams.length))
    bends = beams.compliance[:, N] > 0  # all but the rigid arms of flexible joints
    compliance = beams.compliance[bends]
    np.maximum.at(per_radius, beams.part_member[bends], np.sqrt(compliance[:, 4:].max(axis=1) / compliance[:, N]))
    return np.minimum(2 * np.ceil(beams.length * per_radius * YIELD_STRAIN**0.5 / 3), MOST_INTERVALS).astype(int)


def softened(responder: Responder, forces: Floats) -> Responder:
    """On a frame that is factorised again under section forces (6, stations). `responder` is of first order."""
    structure, tensions, bows = responder.structure, tensions_of(responder, forces), responder.bows()
    try:
        stiffnesses = [bowing_stiffness(some, tensions.stations) for some in bows]
        added = end_stiffness(bows, stiffnesses, len(structure.layout.length))
        frame = with_p_delta(structure.frame, added, on_arms(responder, tensions.arms))
    except Mechanism:
        raise refusal(buckling(responder, tensions)) from None
    return replace(responder, structure=replace(structure, frame=frame), softening=Softening(forces, stiffnesses))


def axial_forces(responder: Responder, forces: Floats) -> Floats:
    """At the stations. A member that goes slack cannot buckle, though its weight may squeeze a part of it."""
    slackens = np.array([one.carries in ("tension", "none") for one in responder.structure.layout.members], dtype=bool)
    stations = responder.cuts.stations
    if not slackens.any():
        return forces[N]
    mean = mean_along(stations, responder.structure.layout.length) @ forces[N]
    return np.where(slackens[stations.member], np.maximum(mean, 0.0)[stations.member], forces[N])


def tensions_of(responder: Responder, forces: Floats) -> Tensions:
    """From the section forces (6, stations)."""
    cuts, (member, arms) = responder.cuts, _arms(responder)
    last = np.flatnonzero(np.diff(cuts.stations.member, append=-1))
    local = np.stack([forces[:3, cuts.first].T, -forces[:3, last].T], axis=1) * [1, -1, -1]
    pulls = local @ responder.structure.layout.axes[member]
    return Tensions(axial_forces(responder, forces).copy(), (arms * pulls).sum(axis=-1))


def _arms(responder: Responder) -> tuple[Ints, Floats]:
    nodes, member = responder.structure.nodes, responder.cuts.stations.member[responder.cuts.first]
    return member, (responder.structure.layout.tips - nodes.xyz[nodes.ends])[member]


def on_arms(responder: Responder, tensions: Floats) -> sparse.csr_array:
    """The geometric stiffness, on the nodes, of the rigid offsets at the members' ends."""
    nodes, (member, arms) = responder.structure.nodes, _arms(responder)
    blocks = np.zeros((len(nodes.xyz), 6, 6))
    np.add.at(blocks[:, 3:, 3:], nodes.ends[member], arm_stiffness(arms, tensions))
    return diagonal(blocks)


def mode_of(responder: Responder, tensions: Tensions, frame: Frame | None = None, rough: bool = False) -> Mode | None:
    """Of the first-order `responder`, or of its `frame` on other supports. None if nothing is compressed."""
    arms = on_arms(responder, tensions.arms)
    return buckling_mode(frame or responder.structure.frame, responder.bows(), tensions.stations, arms, rough)


def buckling(
    responder: Responder, tensions: Tensions, frame: Frame | None = None, rough: bool = False
) -> Buckling | None:
    layout, mode = responder.structure.layout, mode_of(responder, tensions, frame, rough)
    if mode is None:
        return None
    travel = np.linalg.norm(mode.movements[: len(layout.xyz), :3], axis=1) * responder.structure.nodes.structural
    if mode.bow.max(initial=0.0) > travel.max():
        return Buckling(mode.factor, layout.member_names[int(mode.bow.argmax())], ())
    most = np.argsort(-np.round(travel / max(travel.max(), 1e-300), 3), kind="stable")[:4]
    return Buckling(mode.factor, None, tuple(layout.joint_names[i] for i in most if travel[i] >= 0.9 * travel.max()))


def mean_along(stations: Stations, length: Floats) -> sparse.csr_array:
    """From values at the stations to their mean along each member, by trapezoids."""
    step = np.diff(stations.position) * (np.diff(stations.member) == 0)
    weight = (np.append(step, 0.0) + np.append(0.0, step))[: len(stations.member)] / 2 / length[stations.member]
    return sparse.csr_array((weight, (stations.member, np.arange(len(weight)))), shape=(len(length), len(weight)))

"""Girth welds in the piles, from the linear pile's response to the forces that the frame puts on it."""

import numpy as np

from jacket.analysis.design.basis import end_stations
from jacket.analysis.design.results import Unchecked
from jacket.analysis.fatigue.welds.girths import Circle, Girth, Wall, girth_factor
from jacket.analysis.fatigue.welds.rules import Grading, stated
from jacket.arrays import Bools, Floats, Ints, cross_matrix
from jacket.dynamics.linear_piles import OnPiles
from jacket.frame.beams import JUMP
from jacket.geometry.layout import Layout
from jacket.geometry.member_ends import MemberEnds
from jacket.model.sections import properties
from jacket.piles.foundation import Foundation, head_stiffness
from jacket.soil.chain import from_the_head
from jacket.soil.piles import AT_THE_HEAD, State, bed_of, linearise, pile_forces, tension_of
from jacket.statics.loaded_frame import LoadedFrame
from jacket.statics.stations import Cuts

SPACING, REACH = 0.5, 20  # in diameters: between the places that are assessed, and how far under the soil they go


def pile_girths(
    loaded: LoadedFrame, cuts: Cuts, ends: MemberEnds, grading: Grading, at_joint: Bools
) -> tuple[list[Girth], list[Unchecked]]:
    """Where a pile's welds lie is not known, so each length of one section has the life of its worst place."""
    layout, structure, rules = loaded.layout, loaded.responder.structure, grading.rules
    if not isinstance(structure, OnPiles):
        return [], []
    foundation = structure.foundation
    influence = _forces_down_the_piles(foundation, structure.state)
    girths: list[Girth] = []
    unchecked = []
    for pile, nodes, forces in zip(foundation.placed, foundation.nodes, influence, strict=True):
        name, tied = pile.joint, _tied_joints(layout, pile.joint)
        own = [rules.piles.get(name) or rules.piles.get(name.removesuffix("-pile"))]
        if not at_joint[tied].any() or stated("check", own) is False:
            continue
        shared = sum(layout.joint_names[joint] in layout.supports for joint in tied) > 1
        if shared or any(np.isin(tied, plates.joints).any() for plates in layout.plates):
            unchecked.append(Unchecked("pile", name, "a plate or another support shares the load at its head"))
            continue
        columns, at_head = _head_forces(layout, cuts, ends, tied, pile.head)
        segment, z = pile.segment((nodes[:-1] + nodes[1:]) / 2), pile.head[2] + pile.down[2] * nodes
        walls = [Wall(tube.diameter, tube.thickness) for tube in pile.tubes]
        found: dict[tuple[int, int, str], Girth] = {}
        last = -np.inf
        for node, below in enumerate(segment.tolist()):
            above, D = int(segment[max(node - 1, 0)]), walls[below].D
            deep = pile.depth(nodes[node]) > max(pile.soil.scour, pile.head_depth) + REACH * D
            if above == below and (deep or nodes[node] < last + SPACING * D):
                continue
            last, zone = nodes[node], "buried" if pile.depth(nodes[node]) > -1e-6 else grading.zone(z[node])
            for k, other in dict.fromkeys([(above, below), (below, above)]):
                _, scf, flags = girth_factor(walls[k], walls[other], own, rules)
                tube = properties(pile.tubes[k])
                per_force = np.array([1 / tube.area, *[walls[k].D / 2 / tube.iy] * 2])
                side = f"segment {k + 1}, {nodes[node]:.2f} m from the head"
                names = f"pile segment {above + 1}", f"pile segment {below + 1}"
                girth = found.setdefault((above, below, zone), Girth("pile", name, names, [], own, flags, zone))
                nominal = per_force[:, None] * forces[node] @ at_head
                girth.circles.append(Circle(side, float(z[node]), walls[k].t, scf, columns, nominal))
        girths += found.values()
    return girths, unchecked


def _forces_down_the_piles(foundation: Foundation, state: State) -> Floats:
    """(piles, elements, 3, 6): N and two moments at the top of each element, per unit global force on the head."""
    piles, free = foundation.piles, foundation.free
    shaft, lateral = (springs.secant for springs in bed_of(piles, state))
    bar, beam = linearise(piles, state, shaft, lateral, lateral, True)
    both_free = free[:, :, None] & free[:, None, :]
    flexibility = np.linalg.inv(np.where(both_free, head_stiffness(foundation, state), np.eye(6))) * both_free
    found = []
    for head in np.moveaxis(AT_THE_HEAD @ foundation.axes @ flexibility, 2, 0):
        settlement = from_the_head(bar, np.zeros((*shaft.shape, 1)), head[None, :, :1])[..., 0]
        bent = from_the_head(beam, np.zeros((*shaft.shape, 4)), head[None, :, 1:])
        moved = State(
            settlement, bent[..., 0] + 1j * bent[..., 1], bent[..., 2] + 1j * bent[..., 3], state.p_multiplier
        )
        tension, moment = tension_of(piles, moved)[0], pile_forces(piles, moved).moment[0, ..., 0]
        tension[:, 0] = -bar.stiffness[0, :, 0, 0] * head[:, 0]  # before any friction
        found.append([tension, moment.real, moment.imag])
    return np.transpose(found, (2, 3, 1, 0))


def _tied_joints(layout: Layout, head: str) -> list[int]:
    """The head and the joints that guides tie to it, as the foot of the leg round a pile is."""
    tied = {head}
    while more := {joint for pair in layout.guides.items() if tied & {*pair} for joint in pair} - tied:
        tied |= more
    return sorted(layout.joint_index[joint] for joint in tied)


def _head_forces(layout: Layout, cuts: Cuts, ends: MemberEnds, tied: list[int], head: Floats) -> tuple[Ints, Floats]:
    """Some section forces, and the matrix from them to the global forces that the members put on a pile's head."""
    columns, blocks = [np.zeros(0, dtype=int)], [np.zeros((6, 0))]
    for end in np.flatnonzero(np.isin(ends.joint, tied)):
        member, side = ends.member[end], ends.side[end]
        block = np.kron(np.eye(2), layout.axes[member].T) * JUMP * (2 * side - 1)
        block[3:] += cross_matrix(layout.tips[member, side] - head) @ block[:3]
        blocks.append(block)
        columns.append(np.arange(6) * len(cuts.owner) + end_stations(cuts, member, side))
    return np.concatenate(columns), np.hstack(blocks)

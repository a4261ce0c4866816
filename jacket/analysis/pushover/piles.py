"""Piles that plunge, pull out and yield: the pushover's own members, on the soil springs of the in-place analysis.

Each element spans a few of that analysis's elements, and bears on all their springs through its cubic shape.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from jacket.analysis.pushover.sections import fibres_of
from jacket.arrays import Bools, Floats, Ints, take
from jacket.errors import gathered
from jacket.frame.collapse import members as beams
from jacket.frame.collapse.chords import Chords, geometric_stiffness, small_deformations
from jacket.frame.collapse.fibres import Fibres, yield_usage
from jacket.frame.collapse.members import Members, Plastic, times
from jacket.frame.collapse.parts import Freedoms, Part, Springs, Trial
from jacket.piles.foundation import Foundation, pile_warnings
from jacket.piles.groups import p_multipliers
from jacket.soil.softening import Softening, resisting, softening
from jacket.statics.loaded_frame import LoadedFrame

SPANNED = 3  # elements of the in-place analysis to one here
SECTIONS = 3  # to an element
STIFF = 1e4  # the tip's hold against twist, over the pile's; and the stiffness in shear, over that in bending
HINGE = 0.8  # the share of a section that has yielded
SPENT = 0.995  # of the sum of the soil's peaks, at which it has failed


class PileHistory(NamedTuple):
    plastic: Plastic
    farthest: tuple[Floats, ...]  # that the p-y, t-z and Q-z springs have moved
    tip: Floats  # (piles,): its settlement
    carried: Floats  # by the soil, downwards
    usage: float  # of the steel, over first yield
    events: tuple[tuple[str, str], ...]
    hasty: bool = False


@dataclass(frozen=True, eq=False)
class SoilPiles:
    freedoms: Ints  # (elements, 12 + shapes)
    members: Members
    pile: Ints  # of each element
    foundation: Foundation
    soils: tuple[Softening, ...]  # p-y, t-z and Q-z
    slots: Ints  # (elements, 2 SPANNED): among the p-y and t-z springs, flattened
    reach: Floats  # the same: the length of pile that each bears on; zero for a slot to spare
    moving: Floats  # (elements, slots, 3, 12): from the movements of the nodes to the spring's own, along x, y and z
    tips: Ints  # the last element of each pile
    multiplier: Floats  # (piles,), on p
    unloaded: PileHistory

    def trial(self, movements: Floats, history: PileHistory | None) -> Trial:
        history, nodes = history or self.unloaded, movements[:, :12]
        steel = beams.strain_members(
            self.members, np.pad(nodes, ((0, 0), (0, 6))), movements[:, 12:], history.plastic, None
        )
        B = np.zeros((len(nodes), steel.force.shape[1], movements.shape[1]))
        B[:, :6, :12], B[:, 6:, 12:] = steel.placed.gradient, np.eye(movements.shape[1] - 12)
        force, tangent = times(B.mT, steel.force), B.mT @ beams.tangent_of(self.members, steel, np.arange(len(B))) @ B
        tangent[:, :12, :12] += geometric_stiffness(self.members.chords, steel.placed, steel.force[:, :6])

        moved, real = times(self.moving, nodes[:, None]), self.reach > 0
        down = self.members.chords.axes[self.tips, 0]
        sideways, tip = np.hypot(moved[..., 1], moved[..., 2]), (down * nodes[self.tips, 6:9]).sum(axis=1)
        sizes = [np.zeros_like(history.farthest[0]), np.zeros_like(history.farthest[1]), np.maximum(tip, 0.0)]
        sizes[0].ravel()[self.slots[real]], sizes[1].ravel()[self.slots[real]] = sideways[real], np.abs(moved[real, 0])
        p_y, t_z, q_z = (np.array(found) for found in map(resisting, self.soils, sizes, history.farthest))
        p_y = p_y.reshape(3, -1)[:, self.slots] * (self.reach * self.multiplier[self.pile, None])
        t_z = t_z.reshape(3, -1)[:, self.slots] * self.reach

        resisted, way = moved * np.stack([t_z[1], p_y[1], p_y[1]], axis=-1), moved[..., 1:]
        way = way / np.maximum(sideways, 1e-100)[..., None]
        k = np.zeros((*moved.shape, 3))
        k[..., 0, 0], k[..., 1, 1], k[..., 2, 2] = t_z[2], p_y[1], p_y[1]
        k[..., 1:, 1:] += (p_y[2] - p_y[1])[..., None, None] * way[..., None] * way[..., None, :]
        flat = self.moving.reshape(len(nodes), -1, 12).mT
        force[:, :12] += times(flat, resisted.reshape(len(nodes), -1))
        tangent[:, :12, :12] += flat @ (k @ self.moving).reshape(len(nodes), -1, 12)
        bearing = q_z[1] * sizes[2]
        force[self.tips, 6:9] += bearing[:, None] * down
        tangent[self.tips, 6:9, 6:9] += (q_z[2] * (tip >= 0))[:, None, None] * down[..., None] * down[:, None]

        carried = np.bincount(self.pile, resisted[..., 0].sum(axis=1)) + bearing
        energy = steel.energy + p_y[0].sum() + t_z[0].sum() + q_z[0].sum()
        return Trial(float(energy), force, tangent, (history, steel, sizes, tip, carried))

    def commit(self, trial: Trial) -> PileHistory:
        before, steel, sizes, tip, carried = trial.state
        farthest, fibres = tuple(map(np.maximum, before.farthest, sizes)), self.members.fibres
        of_sections, usage = self.pile.repeat(SECTIONS), yield_usage(fibres, steel.strains.reshape(-1, 3))
        gave = self._gave_way(before, farthest[1], tip, carried)
        happened = {
            "pile yield": of_sections[usage >= 1],
            "pile hinge": of_sections[steel.plastic.section[(steel.plastic.strain != 0).mean(axis=1) >= HINGE]],
            "pile plunge": np.flatnonzero(gave & (carried > 0)),
            "pile pull-out": np.flatnonzero(gave & (carried < 0)),
        }
        new = [(kind, self.foundation.placed[i].joint) for kind, piles in happened.items() for i in np.unique(piles)]
        events, most = tuple(dict.fromkeys([*before.events, *new])), max(before.usage, float(usage.max()))
        return PileHistory(steel.plastic, farthest, tip, carried, most, events, before.usage < 1 and most > 1.03)

    def events(self, history: PileHistory | None) -> Sequence[tuple[str, str]]:
        return history.events if history else ()

    def _gave_way(self, before: PileHistory, slid: Floats, tip: Floats, carried: Floats) -> Bools:
        """The soil bears all that it can; or, since clay softens, the tip moves on and the soil bears no more."""
        piles = self.foundation.piles
        friction = piles.t_z.peak * piles.length[..., None] / 2
        shaft, slipped = (one.sum(axis=(1, 2)) for one in (friction, friction * (slid >= self.soils[1].peak_at)))
        moves_on = (tip * before.tip > 0) & (np.abs(tip) > 1.001 * np.abs(before.tip)) & (slipped > shaft / 2)
        spent = np.abs(carried) >= SPENT * (shaft + piles.q_z.peak * (carried > 0))
        return spent | (moves_on & (np.abs(carried) <= np.abs(before.carried)))


def _elements(foundation: Foundation) -> Ints:
    """(3, elements): the pile, and the first and last of its nodes in the in-place analysis. None spans a step."""
    rows = []
    for i, (pile, nodes) in enumerate(zip(foundation.placed, foundation.nodes, strict=True)):
        segment = pile.segment((nodes[:-1] + nodes[1:]) / 2)
        for run in np.split(np.arange(len(segment)), np.flatnonzero(np.diff(segment)) + 1):
            rows += [(i, own[0], own[-1] + 1) for own in np.array_split(run, -(-len(run) // SPANNED))]
    return np.array(rows).T


def _steel(foundation: Foundation, pile: Ints, start: Floats, length: Floats, hardening: float) -> Members:
    kinds = [
        [fibres_of(*own, 0.5)[0] for own in zip(one.tubes, one.materials, strict=True)] for one in foundation.placed
    ]
    rows = [kinds[i][int(foundation.placed[i].segment(at))] for i, at in zip(pile, start + length / 2, strict=True)]
    fibres = Fibres(*map(np.array, zip(*rows, strict=True)))
    axes, bending = foundation.axes[pile, :3, :3], (fibres.stiffness * fibres.y**2).sum(axis=1)
    small = small_deformations(length) @ np.kron(np.eye(4), axes)
    chords = Chords(axes[:, 0] * length[:, None], np.zeros((len(pile), 2, 3)), axes, small, length < 0)
    twist = (foundation.piles.torsion * foundation.nodes[:, -1])[pile] / length  # the head's spring, shared out
    shear = np.column_stack([STIFF * bending / length * 100] * 2 + [twist])
    points, integral = beams.lobatto(SECTIONS)
    every = np.arange(len(pile))
    position, own = np.outer(length, points), take(fibres, every.repeat(SECTIONS))
    return beams.build_members(every, chords, position, length[:, None, None] * integral, own, shear, hardening)


def _shapes(s: Floats, length: Floats) -> Floats:
    """(elements, places, 3, 12): the local movements at shares s of the length, from those of the two ends."""
    shapes, L = np.zeros((*s.shape, 3, 12)), length[:, None]
    shapes[..., 0, 0], shapes[..., 0, 6] = 1 - s, s
    for axis, turn, sign in ((1, 5, 1), (2, 4, -1)):
        shapes[..., axis, axis], shapes[..., axis, 6 + axis] = 1 - s**2 * (3 - 2 * s), s**2 * (3 - 2 * s)
        shapes[..., axis, turn], shapes[..., axis, 6 + turn] = sign * L * s * (1 - s) ** 2, sign * L * s**2 * (s - 1)
    return shapes


def pile_parts(foundation: Foundation | None, freedoms: Freedoms, hardening: float) -> list[Part]:
    if not foundation:
        return []
    (pile, first, last), nodes, piles = _elements(foundation), foundation.nodes, foundation.piles
    start, length = nodes[pile, first], nodes[pile, last] - nodes[pile, first]
    members = _steel(foundation, pile, start, length, hardening)
    lower, shapes = np.split(freedoms.more(len(pile) * (3 * SECTIONS + 3)).reshape(len(pile), -1), [6], axis=1)
    upper, tips = np.roll(lower, 1, axis=0), np.flatnonzero(last == nodes.shape[1] - 1)
    upper[first == 0] = freedoms.of_nodes(foundation.joints)

    fine, end = first[:, None] + np.arange(2 * SPANNED) // 2, np.arange(2 * SPANNED) % 2
    real, fine, own = fine < last[:, None], np.minimum(fine, last[:, None] - 1), pile[:, None]
    slots, reach = 2 * (own * piles.length.shape[1] + fine) + end, real * piles.length[own, fine] / 2
    moving = _shapes((nodes[own, fine + end] - start[:, None]) / length[:, None], length)
    moving = moving @ np.kron(np.eye(4), members.chords.axes)[:, None]

    soils, none = tuple(map(softening, (piles.p_y, piles.t_z, piles.q_z))), np.zeros(len(nodes))
    unmoved = tuple(np.zeros(soil.peak_at.shape) for soil in soils)
    unloaded = PileHistory(beams.unyielded(members), unmoved, none, none, 0.0, ())
    every, least, down = (
        np.hstack([upper, lower, shapes]),
        foundation.groups.multipliers.min(axis=0),
        foundation.axes[:, 0, :3],
    )
    return [
        SoilPiles(every, members, pile, foundation, soils, slots, reach, moving, tips, least, unloaded),
        Springs(lower[tips, 3:], (STIFF * piles.torsion)[:, None, None] * down[..., None] * down[:, None]),
    ]


def facing(parts: Sequence[Part], shear: Floats) -> tuple[Part, ...]:
    """With the piles' group factors for a base shear along x and y, or their least if there is none."""

    def turned(part: SoilPiles) -> SoilPiles:
        loads = np.broadcast_to(shear, (1, len(part.tips), 2))
        return replace(part, multiplier=np.ravel(p_multipliers(part.foundation.groups, loads)))

    return tuple(turned(part) if isinstance(part, SoilPiles) else part for part in parts)


def pile_omissions(loaded: LoadedFrame) -> list[str]:
    if not (foundation := loaded.foundation):
        return []
    placed, close = foundation.placed, foundation.groups.close.any(axis=1)
    subjects = {
        "these piles have no yield stress, so their steel stays elastic": [
            one.joint for one in placed if not all(material.yield_stress for material in one.materials)
        ],
        "the grout in the sleeves of these piles cannot fail": [one.joint for one in placed if one.pile.sleeve],
        "these close piles plunge and pull out one by one, never as a block": [
            placed[i].joint for i in np.flatnonzero(close)
        ],
    }
    found = [gathered(subject, names) for subject, names in subjects.items() if names]
    return found + pile_warnings(foundation, bool(loaded.model.seas))

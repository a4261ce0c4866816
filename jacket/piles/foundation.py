"""The piles as beam elements on soil springs, ready to be solved."""

from dataclasses import dataclass, field
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from jacket.arrays import Bools, Floats, Ints, split
from jacket.errors import gathered
from jacket.frame.assembly import Frame
from jacket.geometry.layout import Layout, local_axes
from jacket.model.members import six_flags
from jacket.model.sections import properties
from jacket.model.supports import RESTRAINTS
from jacket.piles import soil_profile as ground
from jacket.piles.capacity import capacity
from jacket.piles.groups import Groups, find_groups, group_warnings
from jacket.piles.placement import PlacedPile, place_piles
from jacket.soil.curves import weighted
from jacket.soil.piles import Piles, State, secant_stiffness
from jacket.soil.springs import tabulate

FINEST, GROWTH = 0.15, 0.04  # an element is this many diameters long at the surface, plus this share of its depth


@dataclass(frozen=True, eq=False)
class Foundation:
    placed: list[PlacedPile]
    nodes: Floats  # (piles, nodes), from the head
    piles: Piles
    axes: Floats  # (piles, 6, 6)
    joints: Ints
    supports: Ints  # the rows of the piles among the supports
    free: Bools  # (piles, 6)
    groups: Groups
    condensed: WeakKeyDictionary[Frame, Floats] = field(default_factory=WeakKeyDictionary)


def build_foundation(layout: Layout, group_rule: str = "reese") -> Foundation | None:
    placed = place_piles(layout)
    if not placed:
        return None
    meshes = [_mesh(pile) for pile in placed]
    nodes = np.array([_refined(mesh, max(map(len, meshes))) for mesh in meshes])
    turn = local_axes(np.array([pile.down for pile in placed]), np.zeros(len(placed)))
    return Foundation(
        placed,
        nodes,
        _springs(placed, nodes),
        np.array([np.kron(np.eye(2), axes) for axes in turn]),
        np.array([layout.joint_index[pile.joint] for pile in placed]),
        np.array([list(layout.supports).index(pile.joint) for pile in placed]),
        ~np.array([six_flags(layout.supports[pile.joint].held, RESTRAINTS) for pile in placed]),
        find_groups(placed, group_rule),
    )


def _mesh(pile: PlacedPile) -> Floats:
    """Short elements near the surface, where the pile bends most. They follow the steel, and not the strata."""
    shortest = min(FINEST * pile.tubes[0].diameter, pile.length / 40)
    steps = pile.bottoms[:-1][np.diff(pile.bottoms, prepend=0.0)[:-1] > 1e-3]
    edges = np.array([0.0, *steps[steps < pile.length - 1e-3], pile.length])
    surface = (pile.soil.scour - pile.head_depth) / -pile.down[2]
    if 0 < surface < pile.length and np.abs(edges - surface).min() > shortest / 2:
        edges = np.sort([*edges, surface])
    nodes = [np.zeros(1)]
    for start, end in pairwise(edges):
        first, last = shortest + GROWTH * np.maximum(pile.depth(np.array([start, end])) - pile.soil.scour, 0.0)
        mean = (last - first) / np.log(last / first) if last > 1.001 * first else first
        sizes = np.geomspace(first, last, int(np.ceil((end - start) / mean)))
        nodes.append(start + (end - start) * np.cumsum(sizes) / sizes.sum())
    return np.concatenate(nodes)


def _refined(nodes: Floats, count: int) -> Floats:
    while len(nodes) < count:
        longest = np.diff(nodes).argmax()
        nodes = np.insert(nodes, longest + 1, nodes[longest : longest + 2].mean())
    return nodes


def _soil_on_elements(pile: PlacedPile, nodes: Floats) -> tuple[list[Floats], list[Floats]]:
    """The mean p-y and t-z curves, per length, of each half of each element. Every stratum counts for its thickness."""
    halves = np.sort(np.concatenate([nodes, (nodes[:-1] + nodes[1:]) / 2]))
    cuts = pile.pieces(pile.length)[0]
    half, start, end = split(halves[:-1], halves[1:], np.broadcast_to(cuts, (len(halves) - 1, len(cuts))))
    middle, share = (start + end) / 2, (end - start) / np.diff(halves)[half]
    depths, (D, _, factor) = pile.depth(middle), pile.sizes(middle)
    bounds = list(pairwise(np.searchsorted(half, np.arange(len(halves))).tolist()))

    def means(found: list[Floats], weights: Floats) -> list[Floats]:
        return [weighted(found[a:b], weights[a:b].tolist()) for a, b in bounds]

    return (
        means(ground.p_y_curves(pile.soil, depths, D), share),
        means(ground.t_z_curves(pile.soil, depths, D), share * factor * np.pi * D),
    )


def _springs(placed: list[PlacedPile], nodes: Floats) -> Piles:
    rigidities, p_y, t_z, q_z = [], [], [], []
    for pile, along in zip(placed, nodes, strict=True):
        steels = zip(map(properties, pile.tubes), pile.materials, strict=True)
        by_segment = np.array([[steel.E * tube.area, steel.E * tube.iy, steel.G * tube.j] for tube, steel in steels])
        rigidities.append(by_segment[pile.segment((along[:-1] + along[1:]) / 2)])
        lateral, axial = _soil_on_elements(pile, along)
        p_y += lateral
        t_z += axial
        tip = ground.q_z(pile.soil, pile.tip_depth, pile.tubes[-1].diameter)
        ultimate = capacity(pile, pile.length, 0.0, 0.0)
        q_z.append(tip * [[1.0], [(ultimate.compression - ultimate.outside)[-1] / (tip[1].max() or 1.0)]])
    length = np.diff(nodes)
    EA, EI, GJ = np.array(rigidities).transpose(2, 0, 1)
    torsion = np.array(
        [
            pile.pile.torsion_stiffness or 1 / twist
            for pile, twist in zip(placed, (length / GJ).sum(axis=1), strict=True)
        ]
    )
    springs = tabulate(p_y, (*length.shape, 2)), tabulate(t_z, (*length.shape, 2)), tabulate(q_z, (len(placed),))
    return Piles(length, EA, EI, torsion, *springs)


def head_stiffness(foundation: Foundation, state: State) -> Floats:
    """The secant stiffness of each pile at its head, (piles, 6, 6) in global axes, at the first position."""
    return foundation.axes.mT @ secant_stiffness(foundation.piles, state)[0] @ foundation.axes


def _has_a_coarse_layer(pile: PlacedPile) -> bool:
    """Whether one p-y curve stands for over two diameters of the top five, where resistance grows fastest."""
    D, surface = pile.tubes[0].diameter, max(pile.soil.scour, pile.head_depth)
    tops = np.maximum([0.0, *(layer.bottom for layer in pile.soil.layers)], surface)
    return not pile.soil.p_y and any(
        layer.curve_at == "middle" and top < surface + 5 * D and layer.bottom - top > 2 * D
        for layer, top in zip(pile.soil.layers, tops, strict=False)
    )


def pile_warnings(foundation: Foundation, in_a_sea: bool) -> list[str]:
    """Of what the piles leave out, and of end bearing that API 6.4.3 would not rely on."""
    idle, doubtful = [], []
    for pile in foundation.placed:
        if pile.soil.q_z:
            if pile.tip_depth < pile.soil.q_z[0].depth - 1e-6:
                idle.append(pile.joint)
        elif pile.pile.end_area != 0:
            D = pile.tubes[-1].diameter
            near = ground.unit_bearing(pile.soil, pile.tip_depth + D * np.linspace(-3, 3, 13))
            if min(near) < near[6] / 2:
                doubtful.append(pile.joint)
    exposed = [pile.joint for pile in foundation.placed if in_a_sea and pile.head_depth < -0.5]
    notes = {
        "these piles stand above the mudline, where they draw no wave load": exposed,
        "these piles end above their soil's first Q-z curve, and so have no end bearing": idle,
        "soil of under half the end bearing lies within three diameters of these tips, "
        "so the full bearing that is counted may not develop": doubtful,
        "a thick stratum near the head has one p-y curve, made at its mid-depth as in SACS, which overstates the soil "
        "at its top and can understate deflection and moment; divide it into thinner strata for these piles": [
            pile.joint for pile in foundation.placed if _has_a_coarse_layer(pile)
        ],
    }
    found = [gathered(note, names) for note, names in notes.items() if names]
    return found + group_warnings(foundation.groups, foundation.placed)

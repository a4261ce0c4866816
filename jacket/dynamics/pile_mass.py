"""The mass of the piles, brought to their heads through the shapes in which the linear piles bend (Guyan, 1965)."""

from dataclasses import replace

import numpy as np

from jacket.arrays import Floats
from jacket.dynamics.linear_piles import OnPiles
from jacket.loads.inertia import Inertia, water_for_mass
from jacket.model.environment import Site
from jacket.model.mass_rules import MassRules
from jacket.model.sections import properties
from jacket.piles.placement import PlacedPile
from jacket.soil.chain import Chains, from_the_head
from jacket.soil.piles import AT_THE_HEAD, bed_of, linearise


def with_pile_mass(inertia: Inertia, structure: OnPiles, rules: MassRules, dry: bool) -> Inertia:
    """M = the integral of m N' N down each pile, where N is its shape under a unit movement of its head."""
    foundation, state = structure.foundation, structure.state
    site = None if dry else water_for_mass(structure.layout.site, rules)
    each = [_at_nodes(pile, nodes, site) for pile, nodes in zip(foundation.placed, foundation.nodes, strict=True)]
    along, across, polar = np.array(each).swapaxes(0, 1)
    shaft, soil = (springs.secant for springs in bed_of(foundation.piles, state))
    axial, lateral = linearise(foundation.piles, state, shaft, soil, soil, True)
    count = foundation.nodes.shape[1]
    settles, bends = _shapes(axial, count)[..., 0, 0], _shapes(lateral, count)[:, :, :2] @ AT_THE_HEAD[1:]
    heads = np.einsum("pn,pndi,pndj->pij", across, bends, bends)
    heads[:, 0, 0] = (along * settles**2).sum(axis=1)
    heads[:, 3, 3] = (polar * (1 - foundation.nodes / foundation.nodes[:, -1:]) ** 2).sum(axis=1)  # as GJ/L twists
    joints = inertia.joints.copy()
    joints[foundation.joints] += foundation.axes.mT @ heads @ foundation.axes
    return replace(inertia, joints=joints)


def _shapes(chains: Chains, nodes: int) -> Floats:
    """(piles, nodes, freedoms, freedoms of the head)."""
    positions, piles, freedoms, _ = chains.stiffness.shape
    unloaded = np.zeros((positions, piles, nodes, freedoms))
    moved = [from_the_head(chains, unloaded, unloaded[:, :, 0] + unit)[0] for unit in np.eye(freedoms)]
    return np.stack(moved, axis=-1)


def _at_nodes(pile: PlacedPile, nodes: Floats, site: Site | None) -> Floats:
    """The mass along the pile, that across it and the polar inertia. Soil has none, so the bore holds water."""
    length, segment = np.diff(nodes), pile.segment((nodes[:-1] + nodes[1:]) / 2)
    tubes, density = [properties(tube) for tube in pile.tubes], np.array([one.density for one in pile.materials])
    steel, polar = (density * np.array([(tube.area, tube.iy + tube.iz) for tube in tubes]).T)[:, segment] * length
    inside = added = np.zeros_like(length)
    if site:
        D, t = np.array([(tube.diameter, tube.thickness) for tube in pile.tubes])[segment].T
        z = pile.head[2] + pile.down[2] * nodes
        bed = pile.head[2] + pile.head_depth - pile.soil.scour
        wet, free = (np.diff(np.clip(z, low, max(low, site.still_water))) / pile.down[2] for low in (z[-1], bed))
        inside = site.water_density * np.pi * (D - 2 * t) ** 2 / 4 * wet
        ca = 1.0 if site.added_mass is None else site.added_mass  # a cylinder's, in potential flow
        added = ca * site.water_density * np.pi * D**2 / 4 * free
    halves = np.array([steel + inside, steel + inside + added, polar]) / 2
    return np.pad(halves, ((0, 0), (0, 1))) + np.pad(halves, ((0, 0), (1, 0)))

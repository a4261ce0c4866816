"""Nodes that follow other nodes: rigid arms, guides, and bodies hung on a frame.

Every node has six movements, (x, y, z, rx, ry, rz). A link gives those of one node from those of others.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from jacket.arrays import Floats, Ints, cross_matrix


class Link(NamedTuple):
    node: int
    leaders: Sequence[int]
    matrices: Floats  # (leaders, 6, 6)


def rigid_arm(arm: Floats) -> Floats:
    """The movement at the tip of each arm from that at its root. The transpose carries loads back."""
    R = np.tile(np.eye(6), (*arm.shape[:-1], 1, 1))
    R[..., :3, 3:] = -cross_matrix(arm)
    return R


def guide(node: int, leader: int, arm: Floats, axis: Floats) -> Link:
    """The node follows its leader across the axis, and is free to slide along it and to turn."""
    own, across = np.zeros((2, 6, 6))
    own[:3, 0], own[3:, 3:] = axis, np.eye(3)
    across[:3, :3] = np.eye(3) - np.outer(axis, axis)
    return Link(node, [node, leader], np.array([own, across @ rigid_arm(arm)]))


def hung_body(node: int, leaders: Sequence[int], arms: Floats, least_radius: float = 0.0) -> Link:
    """A rigid body on equal springs, whose node is at the centroid of its leaders (arms run from there).

    Loads on it reach the leaders as forces. A moment about an axis that they cannot span, as when they lie
    on one line or nearly so, reaches them as moments. So does one about which their radius of gyration is
    below `least_radius`.
    """
    inertia, axes = np.linalg.eigh((arms**2).sum() * np.eye(3) - arms.T @ arms)
    spanned = inertia > max(1e-3 * inertia[-1], len(arms) * least_radius**2, 1e-12)
    inverse = (axes[:, spanned] / inertia[spanned]) @ axes[:, spanned].T
    matrices = np.zeros((len(arms), 6, 6))
    matrices[:, :3, :3] = np.eye(3) / len(arms)
    matrices[:, 3:, :3] = inverse @ cross_matrix(arms)
    matrices[:, 3:, 3:] = axes[:, ~spanned] @ axes[:, ~spanned].T / len(arms)
    return Link(node, leaders, matrices)


def load_shares(points: Floats, at: Floats, least_radius: float = 0.0) -> Floats:
    """The loads on points (points, 6, 3) that equal a unit force along each axis elsewhere, as by a `hung_body`."""
    centroid = points.mean(axis=0)
    body = hung_body(0, range(len(points)), points - centroid, least_radius)
    return body.matrices.mT @ np.vstack([np.eye(3), cross_matrix(at - centroid)])


def link_matrix(links: Sequence[Link], nodes: int) -> sparse.csr_array:
    """All movements from those before linking. A node that is not linked keeps its own."""
    free = np.setdiff1d(np.arange(nodes), [link.node for link in links])
    rows = np.concatenate([free, *(np.full(len(link.leaders), link.node) for link in links)])
    columns = np.concatenate([free, *(link.leaders for link in links)])
    blocks = np.concatenate([np.tile(np.eye(6), (len(free), 1, 1)), *(link.matrices for link in links)])
    return block_matrix(blocks, rows, columns, (nodes, nodes))


def block_matrix(blocks: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> sparse.csr_array:
    """A sparse matrix from equal dense blocks; rows, columns and shape are counted in blocks."""
    _, height, width = blocks.shape
    n, i, j = np.nonzero(blocks)
    return sparse.csr_array(
        (blocks[n, i, j], (height * rows[n] + i, width * columns[n] + j)),
        shape=(height * shape[0], width * shape[1]),
    )

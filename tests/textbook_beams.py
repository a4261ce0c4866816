"""A stepped member with end springs, as the program takes it and as a chain of Przemieniecki's beam elements."""

from functools import cache
from itertools import pairwise

import numpy as np

from jacket.frame.beams import Beams, Springs, build_elements

L, STEP, SPRINGS_AT = 7.0, 3.0, (0.6, 6.2)
RIGIDITY = np.array([[90.0, 40, 55, 13, 21, 34], [60.0, 25, 30, 8, 17, 11]])  # EA, GAy, GAz, GJ, EIy, EIz of two parts
SPRING_RATES = np.array([[50.0, 70, 45, 30, 26, 38], [80.0, 35, 65, 20, 44, 18]])  # along and about x, y and z
Y_PLANE, Z_PLANE, TURN = [1, 5, 7, 11], [2, 4, 8, 10], np.array([1, -1, 1, -1])


def bending(h, phi=0.0):
    k = [[12, 6 * h, -12, 6 * h], [6 * h, (4 + phi) * h * h, -6 * h, (2 - phi) * h * h]]
    return np.array([*k, np.negative(k[0]), [6 * h, k[1][3], -6 * h, k[1][1]]]) / (h**3 * (1 + phi))


@cache
def prismatic(h, EA, GAy, GAz, GJ, EIy, EIz):
    k = np.kron([[1, -1], [-1, 1]], np.diag([EA, 0, 0, GJ, 0, 0])) / h
    k[np.ix_(Y_PLANE, Y_PLANE)] = EIz * bending(h, 12 * EIz / (GAy * h * h))
    k[np.ix_(Z_PLANE, Z_PLANE)] = EIy * bending(h, 12 * EIy / (GAz * h * h)) * np.outer(TURN, TURN)
    return k


@cache
def _chain(sprung, released, *points):
    """The stepped member as a chain of elements: its stiffness, its ends' unknowns, those that are connected, the
    inverse on all the others, and the unknowns at each point. A point just at a spring is on its joint's side."""
    pieces, node = [], {}
    for a, b in pairwise(sorted({0, STEP, L, *points, *SPRINGS_AT})):
        node[a] = len(pieces)
        if sprung and a in SPRINGS_AT:
            pieces.append(np.kron([[1, -1], [-1, 1]], np.diag(SPRING_RATES[SPRINGS_AT.index(a)])))
            node[a] += a == SPRINGS_AT[1]
        pieces.append(prismatic(b - a, *RIGIDITY[int(a >= STEP)]))
    size = 6 * len(pieces) + 6
    K, inverse = np.zeros((2, size, size))
    for i, k in enumerate(pieces):
        K[6 * i : 6 * i + 12, 6 * i : 6 * i + 12] += k
    ends, kept = np.r_[:6, size - 6 : size], ~np.isin(np.arange(12), released)
    inner = np.ix_(*[np.setdiff1d(np.arange(size), ends[kept])] * 2)
    inverse[inner] = np.linalg.inv(K[inner])
    return K, ends, kept, inverse, [6 * node[at] + np.arange(6) for at in points]


def chain(sprung, released=(), load_at=2.0):
    """The end stiffness of the stepped member, and its fixed-end forces (12, 6) under unit loads at a point."""
    K, ends, kept, inverse, (loaded,) = _chain(sprung, released, load_at)
    passed = K[ends] @ inverse
    return (K[ends] - passed @ K)[:, ends] * np.outer(kept, kept), passed[:, loaded] * kept[:, None]


def chain_movements(sprung, released, at, load_at=2.0):
    """Of a point: for unit movements of the ends (6, 12), and for unit loads at another between held ends (6, 6)."""
    K, ends, kept, inverse, (point, loaded) = _chain(sprung, released, at, load_at)
    return -inverse[point] @ K[:, ends] * kept, inverse[np.ix_(point, loaded)]


def elements(sprung=False, released=()):
    """A plain member 4 long, and then the stepped one."""
    in_section_order = 1 / SPRING_RATES[:, :, None] * np.eye(6)
    springs = Springs(np.array([1, 1]), np.array([0, 1]), np.array(SPRINGS_AT), in_section_order) if sprung else None
    releases = np.array([np.zeros(12, bool), np.isin(np.arange(12), released)])
    parts = np.array([0, 1, 1]), np.array([0, 0, STEP]), np.array([4, STEP, L]), 1 / RIGIDITY[[0, 0, 1]]
    return build_elements(Beams(np.array([4, L]), releases, *parts, springs=springs))


def same(ours, expected):
    np.testing.assert_allclose(ours, expected, rtol=1e-8, atol=1e-9)

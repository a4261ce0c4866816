"""Flat shell elements: thin triangles and convex quadrilaterals with six freedoms at each corner.

Bending is discrete Kirchhoff: DKT (Batoz, Bathe and Ho 1980) and DKQ (Batoz and Ben Tahar 1982). The membrane is
the constant-strain triangle, or the quadrilateral with incompatible modes (Taylor, Beresford and Wilson 1976).
Corners run round the perimeter, and side k joins corner k to the next. Arrays are indexed [element, point, ...].
"""

from dataclasses import dataclass

import numpy as np

from jacket.arrays import Bools, Floats, Ints

U, V, W, RX, RY, RZ = range(6)
DRILLING = 1e-3  # the least drilling modulus, over G: far above rounding, yet too little to stiffen the membrane


@dataclass(frozen=True, eq=False)
class _Parent:
    """An element in its natural coordinates (ξ, η), sampled at some points."""

    weights: Floats
    N: Floats  # (points, corners): the linear or bilinear shape functions
    dN: Floats  # (points, 2, corners): their derivatives by ξ and η
    dP: Floats  # the same for the quadratics that are 1 at the middle of one side and 0 on the other sides
    dQ: Floats  # and for the incompatible modes


@dataclass(frozen=True, eq=False)
class Smeared:
    """Sets of parallel stiffeners, as rigidities per width of plate."""

    element: Ints
    angle: Floats  # radians about the normal, from the element's first side
    axial: Floats  # EA/s
    bending: Floats  # EI/s, about their own centroid
    torsion: Floats  # GJ/s
    height: Floats  # of that centroid along the normal
    eccentric: Bools  # (elements,): the corners lie in the plating, and not in the neutral surface


def _triangle(N: Floats) -> _Parent:
    """N holds the area coordinates of the points, and P = 4 Ni Nj."""
    dN = np.tile([[-1.0, 1.0, 0.0], [-1.0, 0.0, 1.0]], (len(N), 1, 1))
    dP = 4 * (dN * np.roll(N, -1, axis=1)[:, None] + N[:, None] * np.roll(dN, -1, axis=2))
    return _Parent(np.full(len(N), 1 / 6), N, dN, dP, np.zeros((len(N), 2, 0)))


def _quadrilateral(points: Floats) -> _Parent:
    """At points (ξ, η). P = (1 - ξ²)(1 ∓ η)/2 or (1 ± ξ)(1 - η²)/2, and Q = 1 - ξ² or 1 - η²."""
    xi_i, eta_i = _CORNERS.T
    xi, eta = points[:, :1], points[:, 1:]
    N = (1 + xi * xi_i) * (1 + eta * eta_i) / 4
    dN = np.stack([xi_i * (1 + eta * eta_i), eta_i * (1 + xi * xi_i)], axis=1) / 4
    P_xi = np.hstack([-xi * (1 - eta), (1 - eta**2) / 2, -xi * (1 + eta), -(1 - eta**2) / 2])
    P_eta = np.hstack([-(1 - xi**2) / 2, -eta * (1 + xi), (1 - xi**2) / 2, -eta * (1 - xi)])
    dQ = -2 * np.stack([xi, eta], axis=1) * np.eye(2)
    return _Parent(np.ones(len(points)), N, dN, np.stack([P_xi, P_eta], axis=1), dQ)


_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
# To integrate: three points, exact for quadratics, and 2 × 2 Gauss points.
_PARENTS = {3: _triangle((1 + 3 * np.eye(3)) / 6), 4: _quadrilateral(_CORNERS / np.sqrt(3))}
# For stresses: the centre, then the middle of each side. A triangle's centre stands in for a fourth side.
_SAMPLES = {
    3: _triangle(np.array([[2, 2, 2], [3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6),
    4: _quadrilateral(np.array([[0.0, 0.0], [0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]])),
}


def shell_normals(corners: Floats) -> Floats:
    """Unit normals by the right-hand rule on the corner order; for a warped element, that of its mean plane."""
    # The diagonals of a quadrilateral, or two sides of a triangle.
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1])
    return normal / np.linalg.norm(normal, axis=1, keepdims=True)


def corner_areas(corners: Floats) -> Floats:
    """∫ Ni Nj dA, shape (elements, corners, corners), which turns corner pressures into corner forces."""
    parent = _PARENTS[corners.shape[1]]
    _, xy, _ = _flatten(corners)
    _, dA = _jacobian(parent, xy)
    return np.einsum("ep,pi,pj->eij", dA, parent.N, parent.N)


def shell_stiffness(
    corners: Floats, thickness: Floats, E: Floats, poisson: Floats, bends: Bools, stiffeners: Smeared | None = None
) -> Floats:
    """Stiffness in global axes, with freedoms (x, y, z, rx, ry, rz) corner by corner.

    `corners` has shape (elements, 3 or 4, 3). An element that does not bend resists only strain in its own plane
    and rotation of a corner about the normal.
    """
    axes, xy, warp = _flatten(corners)
    k, n = _local_stiffness(xy, thickness, E, poisson, bends, stiffeners)[0], 6 * xy.shape[1]
    k = k[:, :n, :n] - k[:, :n, n:] @ np.linalg.solve(k[:, n:, n:], k[:, n:, :n])  # condense the incompatible modes
    T = _to_local(axes, xy, warp, bends)
    return T.mT @ k @ T


def shell_strains(
    corners: Floats, thickness: Floats, E: Floats, poisson: Floats, bends: Bools, stiffeners: Smeared | None = None
) -> Floats:
    """From the freedoms of `shell_stiffness` to three strains in the middle of the plating and three curvatures.

    The shape is (elements, 5, 6, freedoms): at the centre, and then at the middle of each side. Here x runs along
    the first side. A fibre at z along the normal has the strain plus z times the curvature.
    """
    axes, xy, warp = _flatten(corners)
    (k, shift), n = _local_stiffness(xy, thickness, E, poisson, bends, stiffeners), 6 * xy.shape[1]
    B = _strain_matrix(_SAMPLES[xy.shape[1]], xy)[0]
    B = B[..., :n] - B[..., n:] @ np.linalg.solve(k[:, n:, n:], k[:, n:, :n])[:, None]
    B[~bends, :, 3:] = 0.0
    B[:, :, :3] -= shift[:, None] @ B[:, :, 3:]
    x = _first_side(xy)
    shear = strain_along(x + np.pi / 4) - strain_along(x - np.pi / 4)
    turn = np.stack([strain_along(x), strain_along(x + np.pi / 2), shear], axis=1)[:, None]
    return np.concatenate([turn @ B[:, :, :3], turn @ B[:, :, 3:]], axis=2) @ _to_local(axes, xy, warp, bends)[:, None]


def strain_along(angle: Floats) -> Floats:
    """The shares of the strains x, y and xy in the stretch of a line at this angle from x."""
    c, s = np.cos(angle), np.sin(angle)
    return np.column_stack([c * c, s * s, c * s])


def _local_stiffness(
    xy: Floats, thickness: Floats, E: Floats, poisson: Floats, bends: Bools, stiffeners: Smeared | None
) -> tuple[Floats, Floats]:
    """On the corners' local freedoms and then the incompatible modes; and the shift that `_stiffened` gives."""
    parent, t, C = _PARENTS[xy.shape[1]], thickness[:, None, None], plane_stress(E, poisson)
    plating = np.zeros((len(xy), 6, 6))  # from three strains and three curvatures to forces and moments per width
    plating[:, :3, :3], plating[:, 3:, 3:] = t * C, t**3 / 12 * C
    rigidity, shift = _stiffened(plating, xy, stiffeners) if stiffeners else (plating, np.zeros_like(C))
    rigidity[~bends, 3:], rigidity[~bends, :, 3:] = 0.0, 0.0

    dA, (B, slip) = _jacobian(parent, xy)[1], _strain_matrix(parent, xy)
    # On a twisted surface, part of one element's bending moment is a drilling moment to the next. The tie must be
    # as stiff as the plate's flexural rigidity, or it acts as a hinge however fine the mesh.
    Gt, D = plating[:, 2:3, 2:3], bends[:, None, None] * plating[:, 3:4, 3:4]
    tie = np.clip(D / dA.sum(axis=1)[:, None, None], DRILLING * Gt, Gt)
    return _integrate(B, rigidity, dA) + _integrate(slip, tie, dA), shift


def _strain_matrix(parent: _Parent, xy: Floats) -> tuple[Floats, Floats]:
    """The strains with the curvatures, and the slip of the drilling rotation."""
    strains, slip = _membrane(parent, xy)
    modes = strains.shape[3] - 6 * xy.shape[1]
    curvatures = np.pad(_curvatures(parent, xy), ((0, 0), (0, 0), (0, 0), (0, modes)))
    return np.concatenate([strains, curvatures], axis=2), slip


def _to_local(axes: Floats, xy: Floats, warp: Floats, bends: Bools) -> Floats:
    count, c = warp.shape
    arms = _arms(_PARENTS[c], xy, warp, bends).reshape(count, 6 * c, 2 * c, 3)
    return (arms @ axes[:, None]).reshape(count, 6 * c, 6 * c)


def _first_side(xy: Floats) -> Floats:
    """Its angle from the element's own x, which is a diagonal."""
    side = xy[:, 1] - xy[:, 0]
    return np.arctan2(side[:, 1], side[:, 0])


def _flatten(corners: Floats) -> tuple[Floats, Floats, Floats]:
    """The local axes as rows, the corners' places in the mean plane, and their heights above it."""
    z = shell_normals(corners)
    x = corners[:, 2] - corners[:, 0]  # a diagonal is parallel to the mean plane, which a side need not be
    x = x / np.linalg.norm(x, axis=1, keepdims=True)
    axes = np.stack([x, np.cross(z, x), z], axis=1)
    offset = corners - corners[:, :1]  # first, so that an element far from the origin loses no digits
    local = (offset - offset.mean(axis=1, keepdims=True)) @ axes.mT
    return axes, local[..., :2], local[..., 2]


def _jacobian(parent: _Parent, xy: Floats) -> tuple[Floats, Floats]:
    """J = ∂(x, y)/∂(ξ, η) at each integration point, and the area that the point stands for."""
    J = parent.dN @ xy[:, None]
    return J, parent.weights * np.linalg.det(J)


def plane_stress(E: Floats, nu: Floats) -> Floats:
    C = np.zeros((len(E), 3, 3))
    C[:, 0, 0] = C[:, 1, 1] = E / (1 - nu**2)
    C[:, 0, 1] = C[:, 1, 0] = nu * E / (1 - nu**2)
    C[:, 2, 2] = E / (2 * (1 + nu))
    return C


def _stiffened(plating: Floats, xy: Floats, sets: Smeared) -> tuple[Floats, Floats]:
    """Each set stretches, bends and twists with the plate along its own direction (Baruch and Singer 1963).

    Returns the rigidity, and the shift: the strain where the corners lie, less that of the plating, per curvature.
    """
    angle = _first_side(xy)[sets.element] + sets.angle
    c, s = np.cos(angle), np.sin(angle)
    along, twist = strain_along(angle), np.column_stack([-c * s, c * s, (c * c - s * s) / 2])
    none, rigidity = np.zeros_like(along), plating.copy()
    for stiffness, measure in (
        (sets.axial, np.hstack([along, sets.height[:, None] * along])),
        (sets.bending, np.hstack([none, along])),
        (sets.torsion, np.hstack([none, twist])),
    ):
        np.add.at(rigidity, sets.element, stiffness[:, None, None] * measure[:, :, None] * measure[:, None, :])
    # About the neutral surface, bending causes no membrane force: D becomes D - B A⁻¹ B, and B vanishes.
    centred = ~sets.eccentric
    A, B = rigidity[centred, :3, :3], rigidity[centred, :3, 3:]
    shift = np.zeros((len(xy), 3, 3))
    shift[centred] = np.linalg.solve(A, B)
    rigidity[centred, 3:, 3:] -= B.mT @ shift[centred]
    rigidity[centred, :3, 3:], rigidity[centred, 3:, :3] = 0.0, 0.0
    return rigidity, shift


def _picks(corners: int) -> Floats:
    """picks[U] is the matrix that takes each corner's u out of the element's freedoms, and so on."""
    return np.eye(6 * corners).reshape(corners, 6, 6 * corners).swapaxes(0, 1)


def _strains(grad_u: Floats, grad_v: Floats) -> Floats:
    """(u,x, v,y, u,y + v,x)."""
    return np.stack([grad_u[:, :, 0], grad_v[:, :, 1], grad_u[:, :, 1] + grad_v[:, :, 0]], axis=2)


def _integrate(B: Floats, D: Floats, dA: Floats) -> Floats:
    """∫ Bᵀ D B dA."""
    return np.einsum("ep,epki,epkj->eij", dA, B, D[:, None] @ B, optimize=True)


def _membrane(parent: _Parent, xy: Floats) -> tuple[Floats, Floats]:
    """The strains, and θz - ω, which ties the drilling rotation to that of the material (Hughes and Brezzi 1989)."""
    J, _ = _jacobian(parent, xy)
    grad_N = np.linalg.solve(J, parent.dN)
    # Taylor's correction: with J taken at the centre, constant stress does no work on the incompatible modes.
    J0 = J.mean(axis=1, keepdims=True)
    grad_Q = np.linalg.solve(J0, parent.dQ) * (np.linalg.det(J0) / np.linalg.det(J))[..., None, None]

    # The amplitudes of the modes, for u and then for v, follow the n freedoms of the corners.
    picks, n, none = _picks(xy.shape[1]), 6 * xy.shape[1], np.zeros_like(grad_Q)
    grad_u = np.concatenate([grad_N @ picks[U], grad_Q, none], axis=3)
    grad_v = np.concatenate([grad_N @ picks[V], none, grad_Q], axis=3)
    omega = (grad_v[:, :, 0] - grad_u[:, :, 1]) / 2
    theta = np.pad(parent.N @ picks[RZ], ((0, 0), (0, omega.shape[2] - n)))
    return _strains(grad_u, grad_v), (theta - omega)[:, :, None]


def _curvatures(parent: _Parent, xy: Floats) -> Floats:
    """The normal tilts by β = Σ Ni βi + Σ Pk αk sk: linearly across side k, and quadratically along its tangent sk.

    Kirchhoff's condition on each side, ∫ (w,s + βs) ds = 0, gives αk = -3 (wj - wi) / 2L - 3 (βsi + βsj) / 4.
    """
    picks = _picks(xy.shape[1])
    w, beta_x, beta_y = picks[W], picks[RY], -picks[RX]
    side = np.roll(xy, -1, axis=1) - xy
    L = np.linalg.norm(side, axis=2, keepdims=True)
    cos, sin = side[..., :1] / L, side[..., 1:] / L
    w_j, beta_xj, beta_yj = (np.roll(at_i, -1, axis=0) for at_i in (w, beta_x, beta_y))
    alpha = -3 * (w_j - w) / (2 * L) - 3 * (cos * (beta_x + beta_xj) + sin * (beta_y + beta_yj)) / 4

    J, _ = _jacobian(parent, xy)
    grad_N, grad_P = np.linalg.solve(J, parent.dN), np.linalg.solve(J, parent.dP)
    grad_beta_x = grad_N @ beta_x + grad_P @ (alpha * cos)[:, None]
    grad_beta_y = grad_N @ beta_y + grad_P @ (alpha * sin)[:, None]
    return _strains(grad_beta_x, grad_beta_y)


def _arms(parent: _Parent, xy: Floats, warp: Floats, bends: Bools) -> Floats:
    """From the local freedoms of the corners to those of their projections on the mean plane: u + h z × θ."""
    count, c = warp.shape
    picks = _picks(c)
    # Arms that turned with the joints would give a warped membrane a trace of bending stiffness, so there they
    # turn with the element's own slope instead: θx = w,y and θy = -w,x.
    dN = parent.dN.mean(axis=0)
    grad_w = np.linalg.solve(dN @ xy, dN) @ picks[W]
    theta_x = np.where(bends[:, None, None], picks[RX], grad_w[:, 1:])
    theta_y = np.where(bends[:, None, None], picks[RY], -grad_w[:, :1])
    arms = np.tile(np.eye(6 * c), (count, 1, 1))
    arms[:, U::6] -= warp[:, :, None] * theta_y
    arms[:, V::6] += warp[:, :, None] * theta_x
    return arms

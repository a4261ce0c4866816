"""Shell elements on their own: rigid motion, patch tests and published benchmarks, on densely assembled meshes."""

import numpy as np
import pytest
from scipy.linalg import cho_factor, cho_solve

from jacket.frame.shells import corner_areas, shell_normals, shell_stiffness

X, Y, Z, RX, RY, RZ = range(6)
TIMOSHENKO = "Timoshenko and Woinowsky-Krieger 1959"
MACNEAL = "MacNeal and Harder 1985"
SHAPES = {
    "triangle": np.array([[0, 0, 0], [2, 0.3, 0], [0.6, 1.5, 0]]),
    "quadrilateral": np.array([[0, 0, 0], [2, 0.3, 0], [1.7, 1.6, 0], [-0.2, 1.1, 0]]),
    "warped": np.array([[0, 0, 0], [2, 0.3, 0], [1.7, 1.6, 0.15], [-0.2, 1.1, 0]]),
}
each_shape = pytest.mark.parametrize("shape", SHAPES)
each_mesh = pytest.mark.parametrize("kind", ["quadrilaterals", "triangles"])


def stiffness(corners, t=0.05, E=2e11, nu=0.3, bends=True):
    return shell_stiffness(corners, *(np.full(len(corners), value) for value in (t, E, nu, bends)))


def scattered(shape, count=8):
    """Copies of a shape at random places and orientations, and the rotation of each."""
    random = np.random.default_rng(1)
    turn = np.linalg.qr(random.normal(size=(count, 3, 3))).Q
    turn *= np.linalg.det(turn)[:, None, None]
    return SHAPES[shape] @ turn.mT + random.uniform(-50, 50, (count, 1, 3)), turn


def cells_of(kind, quads):
    return quads if kind == "quadrilaterals" else np.vstack([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])


def grid(kind, nx, ny):
    """A mesh of the unit square: the two coordinates of its joints, and its cells."""
    a, b = np.meshgrid(np.linspace(0, 1, nx + 1), np.linspace(0, 1, ny + 1), indexing="ij")
    i = np.arange(a.size).reshape(a.shape)
    quads = np.stack([i[:-1, :-1], i[1:, :-1], i[1:, 1:], i[:-1, 1:]], axis=2).reshape(-1, 4)
    return a.ravel(), b.ravel(), cells_of(kind, quads)


def assemble(points, cells, **material):
    freedoms = (6 * cells[:, :, None] + np.arange(6)).reshape(len(cells), -1)
    K = np.zeros((6 * len(points), 6 * len(points)))
    np.add.at(K, (freedoms[:, :, None], freedoms[:, None, :]), stiffness(points[cells], **material))
    return K


def solve(K, held, load=0.0, imposed=0.0):
    free, u = ~held.ravel(), (held * imposed).ravel()
    u[free] = cho_solve(cho_factor(K[np.ix_(free, free)]), (np.ravel(load) - K @ u)[free])
    return u.reshape(-1, 6)


def holding(*supports):
    """Which freedoms are held, from pairs of (which joints, their freedoms)."""
    return np.any([joints[:, None] & np.isin(np.arange(6), freedoms) for joints, freedoms in supports], axis=0)


def weight(points, cells, q):
    load = np.zeros((len(points), 6))
    np.add.at(load[:, Z], cells, -q * corner_areas(points[cells]).sum(axis=2))
    return load


@each_shape
@pytest.mark.parametrize("bends", [True, False])
def test_rigid_motion_takes_no_force(shape, bends):
    corners, _ = scattered(shape)
    K = stiffness(corners, bends=bends)
    for shift, spin in np.eye(6).reshape(6, 2, 3):
        motion = np.concatenate([shift + np.cross(spin, corners), np.broadcast_to(spin, corners.shape)], axis=2)
        assert np.abs(K @ motion.reshape(len(K), -1, 1)).max() < 1e-14 * np.abs(K).max() * np.abs(motion).max()


@each_shape
def test_exactly_six_modes_have_no_energy(shape):
    K = stiffness(scattered(shape)[0])
    np.testing.assert_allclose(K, K.mT, rtol=0, atol=1e-14 * np.abs(K).max())
    energy = np.linalg.eigvalsh(K) / np.abs(K).max()
    assert np.abs(energy[:, :6]).max() < 1e-13
    assert energy[:, 6].min() > 1e-6


@each_shape
@pytest.mark.parametrize("bends", [True, False])
def test_numbering_does_not_matter(shape, bends):
    corners, _ = scattered(shape)
    K, order = stiffness(corners, bends=bends), np.arange(corners.shape[1])
    for new in [*(np.roll(order, step) for step in order[1:]), order[::-1]]:
        freedoms = (6 * new[:, None] + np.arange(6)).ravel()
        renumbered = stiffness(corners[:, new], bends=bends)
        np.testing.assert_allclose(renumbered, K[:, freedoms][:, :, freedoms], rtol=0, atol=1e-13 * np.abs(K).max())


@each_shape
def test_a_membrane_resists_only_stretching_and_drilling(shape):
    corners, _ = scattered(shape)
    K, (count, c, _) = stiffness(corners, bends=False), corners.shape
    assert (np.linalg.matrix_rank(K, rtol=1e-12) == 3 * c - 3).all()
    in_plane = np.cross(shell_normals(corners), [1.0, 2.0, 3.0])
    tilting = np.einsum("eicj,ej->eic", K.reshape(count, 6 * c, c, 6)[..., RX:], in_plane)
    assert np.abs(tilting).max() < 1e-14 * np.abs(K).max()


@each_shape
def test_each_element_has_its_own_properties(shape):
    corners, _ = scattered(shape, 2)
    properties = np.array([0.01, 0.2]), np.array([2e11, 3e10]), np.array([0.3, 0.15]), np.array([False, True])
    for i, K in enumerate(shell_stiffness(corners, *properties)):
        alone = stiffness(corners[[i]], *(values[i] for values in properties))[0]
        np.testing.assert_allclose(K, alone, rtol=0, atol=1e-13 * np.abs(K).max())


@pytest.mark.parametrize("c", [3, 4])
def test_no_elements(c):
    assert stiffness(np.zeros((0, c, 3))).shape == (0, 6 * c, 6 * c)
    assert corner_areas(np.zeros((0, c, 3))).shape == (0, c, c)


@pytest.mark.parametrize("shape", ["triangle", "quadrilateral"])
def test_normals_and_areas(shape):
    corners, turn = scattered(shape)
    np.testing.assert_allclose(shell_normals(corners), turn[:, :, 2], atol=1e-13)
    np.testing.assert_allclose(shell_normals(corners[:, ::-1]), -turn[:, :, 2], atol=1e-13)
    # The area and its first and second moments, from the formulae for a polygon.
    x, y, _ = SHAPES[shape].T
    x1, y1 = np.roll(x, -1), np.roll(y, -1)
    cross, areas = x * y1 - x1 * y, corner_areas(corners)
    np.testing.assert_allclose(areas.sum(axis=(1, 2)), cross.sum() / 2)
    np.testing.assert_allclose((areas @ x).sum(axis=1), cross @ (x + x1) / 6)
    np.testing.assert_allclose(areas @ x @ x, cross @ (x**2 + x * x1 + x1**2) / 12)


@each_mesh
@pytest.mark.parametrize("action", ["membrane", "bending"])
def test_distorted_patch(verify, kind, action):
    x = np.array([0, 0.24, 0.24, 0, 0.04, 0.18, 0.16, 0.08])
    y = np.array([0, 0, 0.12, 0.12, 0.02, 0.03, 0.08, 0.08])
    cells = cells_of(kind, np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]]))
    t, area, exact = 0.001, 0.24 * 0.12, np.zeros((8, 6))
    if action == "membrane":
        exact[:, [X, Y]] = 1e-3 * np.column_stack([x + y / 2, y + x / 2])
        resultants = t * np.array([4000 / 3, 4000 / 3, 400])
    else:
        exact[:, [Z, RX, RY]] = 1e-3 * np.column_stack([(x**2 + x * y + y**2) / 2, y + x / 2, -x - y / 2])
        resultants = 1e-7 * np.array([10 / 9, 10 / 9, 1 / 3])
    K = assemble(np.column_stack([x, y, 0 * x]), cells, t=t, E=1e6, nu=0.25)
    u = solve(K, holding((np.arange(8) < 4, [X, Y, Z, RX, RY])), imposed=exact)
    np.testing.assert_allclose(u, exact, rtol=0, atol=1e-13)
    # Every strain, or every curvature, is 0.001.
    energy = u.ravel() @ K @ u.ravel() / 2
    verify(f"{action} patch, {kind}: strain energy", MACNEAL, 1e-3 * resultants.sum() * area / 2, energy, 1e-10)


def test_quadrilaterals_bend_in_their_plane(verify):
    L, h, t, E, M = 6.0, 0.2, 0.1, 1e7, 1.0
    a, b, cells = grid("quadrilaterals", 6, 1)
    K = assemble(np.column_stack([L * a, h * b, 0 * a]), cells, t=t, E=E)
    load = np.zeros((len(a), 6))
    load[a == 1, X] = M / h, -M / h
    tip = solve(K, holding((a == 0, range(6))), load)[-1, Y]
    verify("strip bent in its plane, 6 × 1: deflection", "ML²/2EI", M * L**2 / (2 * E * t * h**3 / 12), tip, 1e-8)


@each_mesh
@pytest.mark.parametrize(("edges", "reference"), [("simply supported", 0.00406), ("clamped", 0.00126)])
def test_square_plate_under_uniform_load(verify, kind, edges, reference):
    side, t, E, nu, q = 2.0, 0.01, 2e11, 0.3, 1e3
    a, b, cells = grid(kind, 16, 16)  # a quarter, from the centre outwards
    points = side / 2 * np.column_stack([a, b, 0 * a])
    clamp = [RX, RY] if edges == "clamped" else []
    supports = (a == 1, [Z, RX, *clamp]), (b == 1, [Z, RY, *clamp])
    held = holding((a >= 0, [X, Y, RZ]), (a == 0, [RY]), (b == 0, [RX]), *supports)
    w = -solve(assemble(points, cells, t=t, E=E, nu=nu), held, weight(points, cells, q))[0, Z]
    D = E * t**3 / (12 * (1 - nu**2))
    verify(f"{edges} plate, {kind}, 16 × 16 a quarter: wD/qa⁴", TIMOSHENKO, reference, w * D / (q * side**4), 0.01)


# The roof works largely by bending in its own plane, where constant-strain triangles are stiff.
@pytest.mark.parametrize(("kind", "tolerance"), [("quadrilaterals", 0.01), ("triangles", 0.05)])
def test_scordelis_lo_roof(verify, kind, tolerance):
    a, b, cells = grid(kind, 16, 16)  # a quarter, from the crown at midspan
    angle = np.radians(40) * b
    points = 25 * np.column_stack([a, np.sin(angle), np.cos(angle)])
    held = holding((a == 0, [X, RY, RZ]), (b == 0, [Y, RX, RZ]), (a == 1, [Y, Z, RX]))
    u = solve(assemble(points, cells, t=0.25, E=4.32e8, nu=0.0), held, weight(points, cells, 90.0))
    sag = -u[(a == 0) & (b == 1), Z]
    verify(f"Scordelis-Lo roof, {kind}, 16 × 16 a quarter: sag of the free edge", MACNEAL, 0.3024, sag, tolerance)


@pytest.mark.parametrize(("along", "direction", "reference"), [("width", Z, 0.005424), ("thickness", Y, 0.001754)])
def test_twisted_beam(verify, along, direction, reference):
    a, b, cells = grid("quadrilaterals", 12, 2)
    across, angle = 1.1 * (b - 0.5), np.pi / 2 * a
    points = np.column_stack([12 * a, across * np.cos(angle), across * np.sin(angle)])
    load = np.zeros((len(a), 6))
    load[a == 1, direction] = 0.25, 0.5, 0.25
    u = solve(assemble(points, cells, t=0.32, E=29e6, nu=0.22), holding((a == 0, range(6))), load)
    tip = u[(a == 1) & (b == 0.5), direction]
    verify(f"twisted beam, 12 × 2, load along the tip's {along}: deflection", MACNEAL, reference, tip, 0.02)

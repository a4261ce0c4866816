"""The flexibility method, against the stiffness method with the textbook's element matrices (Przemieniecki 5.6)."""

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy import sparse
from textbook_beams import RIGIDITY, SPRINGS_AT, TURN, Y_PLANE, Z_PLANE, L, bending, chain, elements, prismatic, same

from jacket.frame import assembly, solver, spans
from jacket.frame.beams import Beams, Springs, build_elements, flexible_spans, loose_releases, tube_shear_factor

STATIONS = spans.Stations(np.array([0, 0, 1, 1, 1, 1, 1]), np.array([0, 4, 0, 1.7, 1.7, 4.5, L]), np.arange(7) == 4)
GAUSS, WEIGHTS = np.polynomial.legendre.leggauss(4)


def sections(force, moment):
    """Section forces (6, 6 directions) beyond loads: tension is positive, dV/dx = q and dM/dx = V."""
    found = np.diag([-1.0, 1, 1, -1, 1, -1]) * force
    found[5, 1] = found[4, 2] = moment
    return found


@pytest.mark.parametrize("sprung", [False, True])
@pytest.mark.parametrize("released", [(), (4, 5, 9), (0, 7, 10)])
def test_stiffness_and_point_loads(sprung, released):
    made, positions = elements(sprung, released), np.array([0.3, 0.6, 1.7, 5.0, 6.2, 6.6])
    same(made.stiffness, [prismatic(4, *RIGIDITY[0]), chain(sprung, released)[0]])
    same(flexible_spans(made.beams), [(0, 4), SPRINGS_AT if sprung else (0, L)])
    matrices = spans.point_matrices(made, STATIONS, np.ones(6, int), positions, range(6))
    terms, section = matrices.terms.toarray().reshape(2, 12, 6, 6), matrices.section.toarray().reshape(6, 7, 6, 6)
    assert not terms[0].any() and not section[:, :2].any()
    for i, at in enumerate(positions):
        same(made.fixity[1] @ terms[1, :, :, i], chain(sprung, released, at)[1])
        for station in range(2, 7):
            arm = STATIONS.position[station] - at
            same(section[:, station, :, i], sections(1, arm) * (arm > 0 or (arm == 0 and station == 4)))


@pytest.mark.parametrize("sprung", [False, True])
def test_cubic_loads_on_strips(sprung, monkeypatch):
    """Both strips lie across a spring. The ends' forces are the point loads' integral, exact by Gauss on each piece."""
    monkeypatch.setattr(spans, "STRIPS_AT_ONCE", 1 + sprung)
    made, q, scale = elements(sprung), Polynomial([2, -1, 0.7, -0.11]), np.array([1.0, -2, 3, 0.5, 1.5, -0.7])
    strips, fixed_end = (np.ones(2, int), np.array([0.2, 3.5]), np.array([2.6, 6.8])), np.zeros(12)
    for a, b in (0.2, 0.6), (0.6, 2.6), (3.5, 6.2), (6.2, 6.8):
        for x, weight in zip(a + (b - a) * (GAUSS + 1) / 2, WEIGHTS * (b - a) / 2, strict=True):
            fixed_end += weight * q(x) * chain(sprung, load_at=x)[1] @ scale
    section = np.zeros((6, 7))
    for a, b in zip(*strips[1:], strict=True):
        for station, x in list(enumerate(STATIONS.position))[2:]:
            force, moment = (f.integ(lbnd=a)(np.clip(x, a, b)) for f in (q, q * Polynomial([x, -1])))
            section[:, station] += sections(force, moment) @ scale

    load = q(strips[1][:, None] + np.outer(strips[2] - strips[1], GAUSS + 1) / 2)[:, :, None] * scale
    by_matrix = [
        matrix @ load.transpose(2, 0, 1).ravel()
        for matrix in (spans.strip_terms(made, *strips, range(6)), spans.strip_sections(STATIONS, *strips, range(6)))
    ]
    for terms, ours in by_matrix, spans.strip_effects(made, STATIONS, *strips, load):
        same(made.fixity @ terms.reshape(2, 12, 1), np.array([np.zeros(12), fixed_end])[:, :, None])
        same(ours.reshape(6, 7), section)


def test_forces_at_the_start_are_carried_along():
    found = spans.start_matrix(STATIONS, 2).toarray().reshape(6, 7, 2, 6)
    for station, (member, x) in enumerate(zip(STATIONS.member, STATIONS.position, strict=True)):
        same(found[:, station, member], sections(1, x))
        assert not found[:, station, 1 - member].any()


def test_free_strains():
    """Stretched by 0.02 and curved by 0.01 from 1 to 3.5, a cantilever ends at u = 0.05, θ = 0.025, v = 4.75 θ."""
    made, heated = elements(), (np.array([1]), np.array([1.0]), np.array([3.5]), np.array([[0.02, 0, 0, 0, 0, 0.01]]))
    free_tip = np.array([0.05, 0.025 * 4.75, 0, 0, 0, 0.025])
    same(made.fixity[1] @ spans.strain_terms(made, *heated)[12:], -chain(False)[0][:, 6:] @ free_tip)
    means = spans.free_strains(STATIONS, *heated).toarray().reshape(6, 7)
    same(means, np.outer(heated[3], [0, 0, 0.7 / 1.7, 0, 1.8 / 2.8, 0, 0]))
    none = spans.free_strains(STATIONS, *(part[:0] for part in heated))
    assert (none.shape, none.nnz) == ((42, 1), 0)


def test_bending_about_axes_that_are_not_principal():
    """The strain energy is E (Iz v''² + 2 Iyz v'' w'' + Iy w''²)/2, here with no shear deformation."""
    Iy, Iz, Iyz = 21.0, 34.0, 9.0
    compliance = np.array([[1 / 90, 0, 0, 1 / 13, 1 / (Iy - Iyz**2 / Iz), 1 / (Iz - Iyz**2 / Iy)]])
    whole = np.zeros(1, int), np.zeros(1), np.array([L]), compliance, np.array([-Iyz / (Iy * Iz - Iyz**2)])
    expected = prismatic(L, 90, np.inf, np.inf, 13, Iy, Iz).copy()
    expected[np.ix_(Y_PLANE, Z_PLANE)] = Iyz * bending(L) * TURN
    expected[np.ix_(Z_PLANE, Y_PLANE)] = (Iyz * bending(L) * TURN).T
    same(build_elements(Beams(np.array([L]), np.zeros((1, 12), bool), *whole)).stiffness[0], expected)


def test_releases_that_let_a_member_move():
    loose = {(): False, (4, 5, 10, 11): False, (0, 6): True, (3, 9): True, (1, 5, 11): True, (1, 5): False}
    assert loose_releases(np.array([np.isin(np.arange(12), one) for one in loose])).tolist() == list(loose.values())


def test_a_pinned_member_keeps_no_trace_of_bending_stiffness():
    stiffness = elements(released=(4, 5, 10, 11)).stiffness[1]
    assert not stiffness[Y_PLANE + Z_PLANE].any()


def test_the_shear_coefficient_of_a_tube():
    """V²/(A ∫ τ² dA), with the stresses of Saint-Venant's flexure of a hollow circle of radii a and b."""
    a, b, nu, r = 0.3, 0.5, 0.3, np.linspace(0.3, 0.5, 20001)
    area, inertia = np.pi * (b**2 - a**2), np.pi * (b**4 - a**4) / 4
    radial = (3 + 2 * nu) * (a**2 + b**2 - r**2 - (a * b / r) ** 2)  # times cos θ V/(8 (1 + ν) I)
    around = (3 + 2 * nu) * (a**2 + b**2 + (a * b / r) ** 2) - (1 - 2 * nu) * r**2  # and this sin θ
    energy = np.pi * np.trapezoid((radial**2 + around**2) * r, r) / (8 * (1 + nu) * inertia) ** 2
    same(tube_shear_factor(area, inertia, nu), 1 / (area * energy))


def two_spans(held, springs=None, released=(), plates=None):
    """The two members end to end along x, on three nodes; and their stiffness, added up by hand."""
    ends = assembly.end_matrix(np.array([[0, 1], [1, 2]]), np.zeros((2, 2, 3)), np.array([np.eye(3)] * 2), 3)
    springs, plates = (sparse.diags_array(np.zeros(18) if d is None else d, format="csr") for d in (springs, plates))
    K = plates.toarray()
    K[:12, :12] += prismatic(4, *RIGIDITY[0])
    K[6:, 6:] += chain(False, released)[0]
    links, held = sparse.eye_array(18, format="csr"), np.isin(np.arange(18), held).reshape(3, 6)
    return assembly.assemble(elements(released=released).stiffness, ends, plates, links, held, springs), K


@pytest.mark.parametrize("cases", [1, 9], ids=["one load", "many at once"])
def test_solving_with_springs_and_settlement(cases):
    """K u = f, solved dense. The ground moves under the held directions."""
    rng, held, springs = np.random.default_rng(0), [0, 1, 2, 3, 4, 5, 13], 0.4 * (np.arange(18) == 14)
    frame, K = two_spans(held, springs, plates=0.7 * (np.arange(18) == 7))
    fixed_end, nodal, u = rng.normal(size=(24, cases)), rng.normal(size=(18, cases)), np.zeros((18, cases))
    u[held] = rng.normal(size=(7, cases))
    found, loads, free = assembly.solve(frame, fixed_end, nodal, u), nodal.copy(), np.setdiff1d(np.arange(18), held)
    loads[:12] -= fixed_end[:12]
    loads[6:] -= fixed_end[12:]
    u[free] = np.linalg.solve((K + np.diag(springs))[np.ix_(free, free)], (loads - K @ u)[free])
    same(found.movements.reshape(18, -1), u)
    same(found.reactions, [*(K @ u - loads)[held], -0.4 * u[14]])
    same(found.start_forces[1], chain(False)[0][:6] @ u[6:] + fixed_end[12:18])


def test_condensing_to_the_ends():
    ends = np.r_[:6, 12:18]
    frame, K = two_spans(ends)
    same(
        assembly.condense(frame, ends),
        K[np.ix_(ends, ends)] - K[ends, 6:12] @ np.linalg.solve(K[6:12, 6:12], K[6:12, ends]),
    )


def test_lost_stiffness_softens_the_frame_until_it_buckles():
    """A spring of -k at the tip leaves its stiffness less k, so the frame buckles where k passes that."""
    frame, K = two_spans(range(6))
    tip, push = 1 / np.linalg.inv(K[6:, 6:])[7, 7], np.eye(18)[:, [13]]

    def softened(share):
        members = np.zeros((2, 12, 12))
        members[1, 7, 7] = -share * tip / 3
        return assembly.with_p_delta(frame, members, sparse.csr_array(push @ push.T * (-share * tip * 2 / 3)))

    same(assembly.solve(softened(0.9), np.zeros((24, 1)), push).movements[2, 1], 10 / tip)
    with pytest.raises(solver.Mechanism):
        softened(1.1)


def test_a_turn_that_nothing_resists_is_held_until_a_load_drives_it():
    frame, K = two_spans(range(6), released=(9, 11))
    assert frame.idle.tolist() == [15, 17]
    firm, push = np.r_[6:15, 16], np.eye(18)[:, [13]]
    found = assembly.solve(frame, np.zeros((24, 1)), push).movements.ravel()
    same(found[firm], np.linalg.solve(K[np.ix_(firm, firm)], push[firm, 0]))
    with pytest.raises(solver.Mechanism) as refusal:
        assembly.solve(frame, np.zeros((24, 1)), push + 1e-3 * np.eye(18)[:, [17]])
    same(refusal.value.shape, np.eye(18)[17].reshape(3, 6))


def test_a_mechanism_is_refused_with_its_shape():
    """Hinged about z at the middle node, the second span swings: its tip moves L for each radian."""
    with pytest.raises(solver.Mechanism) as refusal:
        two_spans(range(6), released=(5,))
    shape = refusal.value.shape
    same(shape / shape[2, 5], [[0] * 6, [0] * 6, [0, L, 0, 0, 0, 1]])


def test_the_softest_shape():
    """Two unit springs to the ground, joined by one of 1000: scaled by the diagonal, the least eigenvalue is 1/1001."""
    K = sparse.csr_array([[1001.0, -1000], [-1000, 1001]])
    same(solver.factorise(K, K.diagonal()).softest, 1 / 1001)
    with pytest.raises(solver.Mechanism) as refusal:  # exactly singular
        solver.factorise(sparse.csr_array([[4.0, -8], [-8, 16]]), np.array([4.0, 16]))
    same(refusal.value.shape[0] / refusal.value.shape[1], 2)


def test_each_member_keeps_its_own_loads_and_springs():
    """A force P at a of a cantilever's length works through P (L - a)/EA, and leaves N = -P at B."""
    springs = Springs(np.array([0, 2]), np.array([1, 0]), np.array([3.5, 0.5]), np.zeros((2, 6, 6)))
    parts = np.arange(3), np.zeros(3), np.full(3, 4.0), 1 / RIGIDITY[[0, 0, 0]]
    made = build_elements(Beams(np.full(3, 4.0), np.zeros((3, 12), bool), *parts, springs=springs))
    same(flexible_spans(made.beams), [(0, 3.5), (0, 4), (0.5, 4)])
    terms = spans.point_matrices(made, STATIONS, np.array([2]), np.array([1.0]), [0]).terms.toarray()
    same(terms.ravel(), -3 / 90 * np.eye(36)[24] - np.eye(36)[30])
    last = spans.free_strains(STATIONS, np.array([1]), np.array([6.0]), np.array([L]), np.ones((1, 6)))
    same(last.toarray()[:7, 0], [0, 0, 0, 0, 0, 1 / 2.5, 0])


def on_nodes(K, links=None, held=(), springs=None):
    """A frame with no members, whose stiffness is given on its nodes."""
    size = len(K)
    links, springs = np.eye(size) if links is None else links, np.zeros(size) if springs is None else springs
    ends, K, links, springs = map(sparse.csr_array, (np.zeros((12, size)), K, links, np.diag(springs)))
    return assembly.assemble(np.zeros((1, 12, 12)), ends, K, links, np.isin(np.arange(size), held), springs)


def moved(frame, loads, imposed=None):
    return assembly.solve(frame, None, loads, imposed).movements.reshape(loads.shape)


def test_a_node_that_follows_another_has_no_unknowns_of_its_own():
    """Springs of 2 and 3 on two nodes that move equally and oppositely resist as one of 5."""
    frame = on_nodes(np.diag([2.0] * 6 + [3.0] * 6), links=np.kron([[1, 0], [-1, 0]], np.eye(6)))
    assert (frame.free.tolist(), frame.idle.tolist()) == (list(range(6)), [])
    same(moved(frame, np.eye(12)[:, :1]).ravel(), np.kron([0.2, -0.2], np.eye(6)[0]))


def test_the_ground_moves_under_a_spring():
    """A support spring of 3 pulls a node of stiffness 1 through three quarters of the ground's movement."""
    same(moved(on_nodes(np.eye(6), springs=np.full(6, 3.0)), np.zeros((6, 1)), np.ones((6, 1))), 0.75)


@pytest.mark.parametrize("stiffness", [1e-3, 1.0, 3e11])
def test_a_joint_that_spins_about_a_skew_axis(stiffness):
    """Moments across the axis are borne, whatever round-off leaves along it; a thousandth along it is refused."""
    axis, across = np.array([2, 3, 6]) / 7, np.array([[3, 6], [-6, 2], [2, -3]]) / 7
    K = np.eye(12)
    K[3:6, 3:6] -= np.outer(axis, axis)
    frame, loads = on_nodes(stiffness * K, springs=stiffness * (np.arange(12) == 9)), np.zeros((12, 3))
    assert len(frame.idle) == 1
    loads[3:6, :2] = stiffness * across * [1e-9, -1e3]
    same(across.T @ moved(frame, loads)[3:6], [[1e-9, 0, 0], [0, -1e3, 0]])
    loads[3:6, 0] += stiffness * 1e-12 * axis
    with pytest.raises(solver.Mechanism):
        moved(frame, loads)


def test_buckling_is_found_when_a_softer_shape_is_still_stable():
    frame = on_nodes(np.eye(6))
    with pytest.raises(solver.Mechanism):
        assembly.restrained(frame, sparse.diags_array([-0.999, -3, 0, 0, 0, 0]), frame.springs, frame.free)


def test_condensing_to_many_unknowns():
    """Sixty pairs of springs of 1 and 3 in series, each of stiffness 3/4."""
    frame = on_nodes(np.kron([[1.0, -1], [-1, 4]], np.eye(60)), held=range(60))
    same(assembly.condense(frame, np.arange(60)), 0.75 * np.eye(60))

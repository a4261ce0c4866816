"""Deflected shapes, second-order stiffness, links, gaps and outlines, against closed forms and textbook elements."""

from dataclasses import replace
from itertools import product
from math import cos, pi, sin, sqrt

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy import sparse
from scipy.interpolate import CubicHermiteSpline
from scipy.linalg import block_diag
from scipy.sparse.linalg import ArpackNoConvergence, eigsh
from textbook_beams import SPRING_RATES, SPRINGS_AT, L, chain_movements, elements, same

from jacket.frame import (
    assembly,
    bowing,
    buckling,
    deflection,
    gaps,
    links,
    section_outlines,
    shapes,
    shells,
    solver,
    spans,
)
from jacket.frame.beams import JUMP, Beams, Springs, build_elements, carry
from jacket.frame.spans import Stations

ENDS = np.array([0.3, -0.2, 0.5, 0.04, -0.07, 0.02, -0.1, 0.6, 0.2, -0.03, 0.05, 0.09])
each_member = pytest.mark.parametrize(("sprung", "released"), list(product([False, True], [(), (4, 5, 9), (0, 7, 10)])))


@each_member
def test_deflections_between_moved_ends(sprung, released, second=0.3):
    made, x = elements(sprung, released), np.array([0, second, 1.7, 3.0, 5.0, 6.6, L])
    forces = (carry(x) @ (JUMP * (made.stiffness[1] @ ENDS)[:6])).T
    stations = Stations(np.repeat([0, 1], [2, 7]), np.r_[0, 4, x], np.zeros(9, bool))
    before = (carry(np.array([0, 4.0])) @ (JUMP * (made.stiffness[0] @ ENDS)[:6])).T
    forces, moved = np.hstack([before, forces]), np.array([ENDS, ENDS])
    found = deflection.deflections(made.beams, stations, forces, np.zeros((6, 9)), moved)
    np.testing.assert_allclose(found[:, :2].T, [ENDS[:3], ENDS[6:9]], atol=1e-7)
    expected = [chain_movements(sprung, released, at)[0][:3] @ ENDS for at in x[1:-1]]
    np.testing.assert_allclose(found[:, 3:-1].T, expected, atol=1e-7)


@pytest.mark.parametrize("released", [(0, 1, 2), (6, 7, 8)], ids=["sliding at A", "sliding at B"])
def test_a_sliding_end_leaves_the_turns_to_fix_the_shape(released):
    test_deflections_between_moved_ends(True, released)


def test_an_unstrained_member_runs_straight_between_its_ends_however_they_turn():
    (made, stations), nothing = slender(), np.zeros((6, 9))
    found = deflection.deflections(made.beams, stations, nothing, nothing, ENDS[None])
    same(found[1:], np.linspace(ENDS[1:3], ENDS[7:9], 9).T)


def test_a_spring_may_come_before_the_first_inner_station():
    test_deflections_between_moved_ends(True, (), second=0.9)


def test_an_end_station_is_on_the_members_side_of_its_spring():
    """A bar pulled by 200 and heated by 0.01 x, between springs that each stretch by 0.02."""
    x, compliance = np.array([0, 2, 3.0, 5]), np.array([np.diag([1e-4, 0, 0, 0, 0, 0])] * 2)
    beams = replace(slender()[0].beams, springs=Springs(np.zeros(2, int), np.arange(2), np.array([0, 5.0]), compliance))
    stations, along = Stations(np.zeros(4, int), x, np.zeros(4, bool)), np.eye(6)[:, :1]
    found = deflection.deflections(beams, stations, along * (200 + 0 * x), along * 0.01 * x, np.zeros((1, 12)))
    same(found[0], 0.02 + 0.02 * x + 0.005 * x**2)


def test_deflections_of_a_loaded_and_heated_cantilever():
    """Of an angle fixed at B, which a spring 1.2 from there lets turn. The curvatures are integrated as polynomials."""
    x, s, turning = np.array([0, 2, 3.0, 5]), Polynomial([0, 1]), np.diag([1e-4, 0, 0, 0, 0.03, 0.02])
    springs = Springs(np.zeros(1, int), np.ones(1, int), np.array([3.8]), turning[None])
    beams = replace(slender(released=range(6))[0].beams, coupling=np.array([0.01]), springs=springs)
    Mz, My = s**2 / 2 - 0.8 * s, 0.3 * s**2
    forces = np.array([0 * x + 200, Mz.deriv()(x), My.deriv()(x), 0 * x, My(x), Mz(x)])
    heat, stations = (
        np.outer([0.01, 0, 0, 0, 0.02, -0.03], np.ones(4)),
        Stations(np.zeros(4, int), x, np.zeros(4, bool)),
    )
    found = deflection.deflections(beams, stations, forces, heat, np.zeros((1, 12)))
    same(found[0], 0.03 * (x - 5) - 0.02 * (x < 3.8))
    planes = (Mz / 20 + 0.01 * My - 0.03, 0.02 * Mz(3.8)), (My / 30 + 0.01 * Mz + 0.02, 0.03 * My(3.8))
    for ours, (curvature, kink) in zip(found[1:], planes, strict=True):
        expected = curvature.integ(2, lbnd=5)(x) + kink * np.maximum(3.8 - x, 0)
        assert ours == pytest.approx(expected, rel=1e-6, abs=1e-9)


@each_member
def test_shapes_of_a_member(sprung, released):
    """From its ends; and under loads on its inner nodes, whose shapes are scaled to unit stiffness."""
    made, x = elements(sprung, released), np.array([0.3, 1.7, 5.0])
    inner = shapes.inner_shapes(made, np.array([1, 3]))
    start, end = SPRINGS_AT if sprung else (0, L)
    same(inner.position, start + (end - start) * np.array([1, 2]) / 3)
    from_ends, from_inner = shapes.point_shapes(made, inner, np.ones(3, int), x)
    same(from_ends.toarray()[:, 12:], np.vstack([chain_movements(sprung, released, at)[0] for at in x]))

    def flexibility(points):
        return np.block([[chain_movements(sprung, released, at, load)[1] for load in inner.position] for at in points])

    same(from_inner.toarray(), flexibility(x))
    same(inner.loads.T @ flexibility(inner.position) @ inner.loads, np.eye(12))


def slender(count=1, released=()):
    """Members of length 5 with EIy = 30 and EIz = 20, and no shear deformation, each with nine stations."""
    compliance, releases = np.tile([1e-4, 0, 0, 0.1, 1 / 30, 1 / 20], (count, 1)), np.isin(np.arange(12), released)
    five, member = np.full(count, 5.0), np.arange(count)
    made = build_elements(Beams(five, np.tile(releases, (count, 1)), member, 0 * five, five, compliance))
    return made, Stations(member.repeat(9), np.tile(np.linspace(0, 5, 9), count), np.zeros(9 * count, bool))


def test_hermites_cubics_are_the_exact_shapes_of_a_slender_member():
    made, given = slender()[0], (np.zeros(3, int), np.array([0.4, 2.2, 4.9]))
    inner = shapes.inner_shapes(made, np.array([3]))
    for classical, exact in zip(
        shapes.classical_shapes(made, inner, *given), shapes.point_shapes(made, inner, *given), strict=True
    ):
        same(classical.toarray(), exact.toarray())


@pytest.mark.parametrize("divisions", [1, 2])
def test_hermites_cubics_run_between_the_nodes_inside_the_springs(divisions):
    """The rigid arms outside the springs move as they do in the exact shapes."""
    made, x = elements(True), np.array([0.3, 3.1, 5.0, 6.6])
    nodes = np.linspace(0.6 + 1e-4, 6.2 - 1e-4, divisions + 1)
    u, at = (np.array([chain_movements(True, (), one)[0] @ ENDS for one in points]) for points in (nodes, x))
    at[1:3, 1] = CubicHermiteSpline(nodes, u[:, 1], u[:, 5])(x[1:3])
    at[1:3, 2] = CubicHermiteSpline(nodes, u[:, 2], -u[:, 4])(x[1:3])
    inner = shapes.inner_shapes(made, np.full(2, divisions))
    found = shapes.classical_shapes(made, inner, np.ones(4, int), x)[0].toarray()[:, 12:] @ ENDS
    np.testing.assert_allclose(found.reshape(4, 6)[:, 1:3], at[:, 1:3], atol=1e-4)
    G = shapes.point_shapes(made, inner, inner.member, inner.position)[1]
    same((inner.loads.T @ G @ inner.loads).toarray(), np.eye(12 * (divisions - 1)))


def bowed(made, stations, tension, q=(0.0, 0.0), curvature=None):
    """Of one member under a uniform load along y and z: its stiffness, fixed-end forces and held section forces."""
    whole, x = (np.zeros(1, int), np.zeros(1), np.full(1, 5.0)), stations.position
    terms, held = spans.strip_effects(made, stations, *whole, np.tile([0, *q, 0, 0, 0], (1, 4, 1)))
    fixed_end = made.fixity[0] @ terms
    held, bows = held + spans.start_matrix(stations, 1) @ fixed_end[:6], bowing.bows_of(made, stations)
    stiffnesses, added = [bowing.bowing_stiffness(one, np.full(len(x), tension)) for one in bows], 0
    for one, Z in zip(bows, stiffnesses, strict=True):
        g = Z @ bowing.span_slopes(one, held[:, None], curvature)
        fixed_end[one.ends] += (one.fixed_end @ g)[..., 0]
        added += one.to_stations @ (one.section @ g).ravel()
    return (made.stiffness + bowing.end_stiffness(bows, stiffnesses, 1))[0], fixed_end, (held + added).reshape(6, -1)


def test_a_strut_under_a_uniform_load_or_a_free_curvature():
    """With k = √(P/EI) and v = k L/2, and x from the middle (Timoshenko and Gere, chapter 1).

    Clamped, M = q (1 - v cos kx/sin v)/k². Pinned and curved by κ, M = EI κ (cos kx/cos v - 1).
    """
    k, x = sqrt(4 / 20), np.linspace(-2.5, 2.5, 9)
    found = bowed(*slender(), -4.0, (0.7, 0))[2]
    assert found[5] == pytest.approx(0.7 * (1 - 2.5 * k * np.cos(k * x) / sin(2.5 * k)) / k**2, rel=1e-4)
    assert found[1] == pytest.approx(0.7 * 2.5 * np.sin(k * x) / sin(2.5 * k), abs=1e-3)
    found = bowed(*slender(released=(5, 11)), -4.0, curvature=np.repeat([0, 0.01], [45, 9])[:, None])[2]
    assert found[5] == pytest.approx(0.2 * (np.cos(k * x) / cos(2.5 * k) - 1), abs=1e-5)


def test_a_strut_whose_axes_are_not_principal_is_the_same_strut_turned():
    made, stations = slender()
    turn = np.array([[0.8, 0.6], [-0.6, 0.8]])  # to the principal axes
    (cz, coupling), (_, cy) = turn.T @ np.diag([1 / 20, 1 / 30]) @ turn
    skew = replace(made.beams, compliance=np.array([[1e-4, 0, 0, 0.1, cy, cz]]), coupling=np.array([coupling]))
    R = np.kron(np.eye(4), block_diag(1, turn))
    (k, forces, _), found = (
        bowed(made, stations, -9.0, turn @ [1, 2]),
        bowed(build_elements(skew), stations, -9.0, (1, 2)),
    )
    same(found[0], R.T @ k @ R)
    same(found[1], R.T @ forces)


@pytest.mark.parametrize(("skew", "coupling"), [(0, 0.0), (-0.01, 0.0), (0, 0.01)])
def test_a_strut_between_springs_is_in_series_with_them(skew, coupling):
    (made, stations), compliance = slender(), np.array([np.diag([1, 2, 3, 4, 5, 6]), np.diag([3, 5, 1, 2, 7, 4])]) / 100
    made = build_elements(replace(made.beams, coupling=np.array([coupling])))
    compliance[:, 4, 5] = compliance[:, 5, 4] = skew
    springs = Springs(np.zeros(2, int), np.arange(2), np.array([0, 5.0]), compliance)
    k, forces, _ = bowed(made, stations, -4.0, (1, 2))
    relief = np.linalg.inv(np.eye(12) + k @ block_diag(*(JUMP[:, None] * compliance * JUMP)))
    found = bowed(build_elements(replace(made.beams, springs=springs)), stations, -4.0, (1, 2))
    np.testing.assert_allclose(found[0], relief @ k, atol=1e-5)
    np.testing.assert_allclose(found[1], relief @ forces, atol=1e-5)


def test_the_stability_functions():
    """Under a compression P, with u = L √(P/EI), an end turns against s EI/L and carries s c EI/L to the other."""
    made, x = slender(2)[0], np.r_[0, 2, 5, np.linspace(0, 2.5, 5), np.linspace(2.5, 5, 5)]  # two stations at a step
    stations = Stations(np.repeat([0, 1], [3, 10]), x, np.arange(13) == 8)
    bows, tension = bowing.bows_of(made, stations), np.repeat([0, -9.0], [3, 10])
    k = made.stiffness + bowing.end_stiffness(bows, [bowing.bowing_stiffness(one, tension) for one in bows], 2)
    same(k[0], made.stiffness[0])
    for shear, moment, EI in (1, 5, 20), (2, 4, 30):
        u = 5 * sqrt(9 / EI)
        s, sc = np.array([u * (sin(u) - u * cos(u)), u * (u - sin(u))]) / (2 - 2 * cos(u) - u * sin(u))
        found = k[1, moment, moment], k[1, moment, 6 + moment], k[1, shear, shear]
        assert found == pytest.approx([s * EI / 5, sc * EI / 5, 2 * (s + sc) * EI / 125 - 9 / 5], rel=1e-5)
    clamped = 4 * pi**2 * 20 / 25
    bowing.bowing_stiffness(bows[-1], np.full(13, -0.99 * clamped))
    with pytest.raises(solver.Mechanism):
        bowing.bowing_stiffness(bows[-1], np.full(13, -1.01 * clamped))


def test_a_pinned_member_buckles_between_held_joints():
    (bows,), euler = bowing.bows_of(*slender(released=(5, 11))), pi**2 * 20 / 25
    bowing.bowing_stiffness(bows, np.full(9, -0.99 * euler))
    with pytest.raises(solver.Mechanism):
        bowing.bowing_stiffness(bows, np.full(9, -1.01 * euler))


def test_a_spring_between_stations_stores_the_energy_of_the_moment_there():
    """That is M²/k, where M is the cubic through the moments and shears at the stations."""
    interval, ends = (np.ones(1, int), np.zeros(1), np.full(1, 2.0)), np.array([3, -1, 0.5, 2])
    added = bowing._energies(elements(True).beams, *interval) - bowing._energies(elements().beams, *interval)
    M = CubicHermiteSpline([0, 2], ends[::2], ends[1::2])(SPRINGS_AT[0])
    same(added[0] @ ends @ ends, M**2 * np.diag(1 / SPRING_RATES[0, [5, 4]]))


@each_member
def test_a_small_axial_force_works_through_the_squares_of_the_slopes(sprung, released):
    """The geometric stiffness is ∫ N (v'² + w'²) dx, here for N = 2 - x/2 and by differences of the textbook shape."""
    made, x = elements(sprung, released), np.array([0, 0.6, 1.7, 3.0, 5.0, 6.2, L])
    bows = bowing.bows_of(made, Stations(np.ones(7, int), x, np.zeros(7, bool)))
    added = bowing.end_stiffness(bows, [bowing.bowing_stiffness(one, 1e-6 * (2 - x / 2)) for one in bows], 2)[1]
    expected, (points, weights) = 0, np.polynomial.legendre.leggauss(4)
    for a, h in zip(x[:-1], np.diff(x), strict=True):
        at = a + h * (points + 1) / 2
        cubics = np.polyfit(at, [chain_movements(sprung, released, one)[0][1:3] @ ENDS for one in at], 3).T
        expected += sum(h / 2 * weights @ ((2 - at / 2) * np.polyval(np.polyder(one), at) ** 2) for one in cubics)
    assert 1e6 * ENDS @ added @ ENDS == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("held", "K"), [(range(6), 2), ([*range(6), 7, 8], pi / 4.493409), ([0, 1, 2, 3, 7, 8], 1)])
def test_eulers_columns(held, K):
    """A cantilever, a propped cantilever (tan u = u) and a pinned column buckle at π² EI/(K L)²."""
    (made, stations), nothing = slender(), sparse.csr_array((12, 12))
    ends = assembly.end_matrix(np.array([[0, 1]]), np.zeros((1, 2, 3)), np.eye(3)[None], 2)
    given = sparse.eye_array(12, format="csr"), np.isin(np.arange(12), held), nothing
    frame, bows = assembly.assemble(made.stiffness, ends, nothing, *given), bowing.bows_of(made, stations)
    mode = buckling.buckling_mode(frame, bows, np.full(9, -0.3), nothing)
    assert 0.3 * mode.factor == pytest.approx(pi**2 * 20 / (5 * K) ** 2, rel=1e-4)
    if K == 1:  # a half sine, whose ends turn by π/L of its height
        assert mode.bow.item() == pytest.approx(abs(mode.movements[0, 5]) * 5 / pi, rel=1e-3)
        assert mode.drive.item() == pytest.approx(0.3 * mode.movements[0, 5] ** 2 * 5 / 2, rel=1e-3)
    assert buckling.buckling_mode(frame, bows, np.full(9, 0.3), nothing) is None


@pytest.fixture(params=["directly", "from a shift"])
def either_search(request, monkeypatch):
    """The second is as when taut members keep the first search from converging."""

    def hindered(*given, maxiter, **more):
        if maxiter < 100:
            raise ArpackNoConvergence("", [], [])
        return eigsh(*given, maxiter=maxiter, **more)

    if request.param == "from a shift":
        monkeypatch.setattr(buckling, "eigsh", hindered)


def column_on_a_spring(c, P, arm):
    (made, stations), turns = slender(), np.eye(12)[[5, 11]]
    ends = assembly.end_matrix(np.array([[0, 1]]), np.zeros((1, 2, 3)), np.eye(3)[None], 2)
    nothing, unit, springs, arms = (
        sparse.csr_array(np.diag(d)) for d in (np.zeros(12), np.ones(12), c * turns[0], -arm * turns[1])
    )
    frame = assembly.assemble(made.stiffness, ends, nothing, unit, np.arange(12) < 5, springs)
    return buckling.buckling_mode(frame, bowing.bows_of(made, stations), np.full(9, -P), arms)


@pytest.mark.parametrize("P", [0.03, 30.0, 1e-6])
def test_a_column_on_a_spring_with_an_arm_on_its_head(either_search, P):
    """With k = √(P/EI), a foot spring c and an arm a: (1 - k² a EI/c) = k (a + EI/c) tan kL. Here k L = 1."""
    k, a, x = 0.2, 0.5, np.linspace(0, 5, 9)
    c = 20 * (k * k * a + k * np.tan(1)) / (1 - k * a * np.tan(1))
    mode = column_on_a_spring(c, P, P * a)
    assert P * mode.factor == pytest.approx(20 * k * k, rel=1e-5)
    # The shape is δ (1 - cos kx) + (θ/k) sin kx, with c θ = P δ.
    shape = mode.movements[0, 5] * (c / (20 * k * k) * (1 - np.cos(k * x)) + np.sin(k * x) / k)
    # The bow is a running sum over Gauss points, which is exact only at the stations.
    assert mode.bow.item() == pytest.approx(np.abs(shape - shape[-1] * x / 5).max(), rel=0.02)


def test_an_arm_may_buckle_a_column_that_carries_nothing(either_search):
    """Its P a meets the stiffness of the head against turning, 1/(1/c + L/EI)."""
    assert column_on_a_spring(4.0, 0.0, 0.1).factor == pytest.approx(20, rel=1e-5)
    assert column_on_a_spring(4.0, 0.0, 1e-7) is None  # a factor of twenty million is none


def struts(pushes, continuous=False):
    """Pinned struts in line, each apart or all as one column. Every other one has more stations."""
    count = len(pushes)
    made, points = slender(count)[0], np.resize([9, 11], count)
    x = np.concatenate([np.linspace(0, 5, n) for n in points])
    stations = Stations(np.arange(count).repeat(points), x, np.zeros(len(x), bool))
    nodes = np.arange(count)[:, None] * (2 - continuous) + [0, 1]
    size = 6 * nodes.max() + 6
    ends = assembly.end_matrix(nodes, np.zeros((count, 2, 3)), np.array([np.eye(3)] * count), size // 6)
    nothing, unit = sparse.csr_array((size, size)), sparse.eye_array(size, format="csr")
    frame = assembly.assemble(made.stiffness, ends, nothing, unit, np.arange(size) % 6 < 4, nothing)
    return frame, bowing.bows_of(made, stations), -np.repeat(pushes, points), nothing


def test_the_weakest_of_many_struts_that_are_nearly_alike_buckles(either_search, monkeypatch):
    P, euler = 300.0, pi**2 * 20 / 25
    given = struts(P * np.roll(np.linspace(1, 0.8, 40), 7))
    mode = buckling.buckling_mode(*given)
    assert P * mode.factor == pytest.approx(euler, rel=1e-5)
    assert mode.bow.argmax() == mode.drive.argmax() == 7
    assert P * buckling.buckling_mode(*given, rough=True).factor == pytest.approx(euler, rel=0.03)
    monkeypatch.setattr(buckling, "LARGE", 0)
    assert P * buckling.buckling_mode(*given).factor == pytest.approx(euler, rel=1e-3)


def test_taut_members_do_not_hide_a_strut():
    mode = buckling.buckling_mode(*struts(np.r_[0.3, 0.29, -np.geomspace(1, 1e6, 10)]))
    assert 0.3 * mode.factor == pytest.approx(pi**2 * 20 / 25, rel=1e-5)


def test_the_spans_of_a_continuous_column_bow_to_either_side(either_search):
    mode = buckling.buckling_mode(*struts(np.full(2, 0.3), continuous=True))
    assert 0.3 * mode.factor == pytest.approx(pi**2 * 20 / 25, rel=1e-5)
    assert mode.bow == pytest.approx([abs(mode.movements[0, 5]) * 5 / pi] * 2, rel=1e-3)


def test_a_clamped_strut_buckles_in_its_own_shapes(either_search):
    """At 4 π² EI/L², with no movement of a joint. Beside it stands a pinned one with a fifth of the load."""
    frame, bows, tension, nothing = struts([0.3, 0.06])
    held = (np.arange(24) < 12) | (np.arange(24) % 6 < 4)
    frame = assembly.assemble(slender(2)[0].stiffness, frame.gather, nothing, frame.links, held, nothing)
    mode = buckling.buckling_mode(frame, bows, tension, nothing)
    assert 0.3 * mode.factor == pytest.approx(4 * pi**2 * 20 / 25, rel=1e-3)


def test_the_bow_of_a_cantilever_beside_a_shorter_one():
    """1 - cos(π x/2L) is at most 0.2105 from its chord. An arm on a fixed joint buckles nothing."""
    frame, _, _, nothing = struts([0.3, 0.3])
    length = np.array([5.0, 2.0])
    made = build_elements(replace(slender(2)[0].beams, length=length, part_end=length))
    stations = Stations(np.arange(2).repeat(9), np.linspace(0, length, 9).T.ravel(), np.zeros(18, bool))
    frame = assembly.assemble(made.stiffness, frame.gather, nothing, frame.links, np.arange(24) % 12 < 6, nothing)
    mode = buckling.buckling_mode(frame, bows := bowing.bows_of(made, stations), np.full(18, -0.3), nothing)
    assert mode.bow[0] == pytest.approx(0.2105 * abs(mode.movements[1, 1]), rel=0.02)
    assert buckling.buckling_mode(frame, bows, np.zeros(18), sparse.csr_array(-np.diag(np.eye(24)[5]))) is None


def test_a_shifted_flexibility_is_the_inverse_of_its_stiffness(monkeypatch):
    """The shift is the greatest power of four under Euler's factor, which is 26 for these and then 1.3."""
    problems = []
    monkeypatch.setattr(buckling, "_lowest_shape", lambda problem, *_: problems.append(problem))
    for P, expected in (0.3, 16), (6.0, 1):
        buckling.buckling_mode(*struts([P, -P]))
        shift, flexibility = buckling._stable_shift(problem := problems.pop())
        x = np.random.default_rng(1).normal(size=problem.K.shape[0] + sum(push.size for push in problem.pushes))
        assert shift == expected
        np.testing.assert_allclose(flexibility(problem.stiffness(x, shift)), x, atol=1e-7)


def test_a_rigid_arm_in_tension_resists_turning_across_itself():
    same(bowing.arm_stiffness(np.array([0, 0.3, 0.4]), np.array(5.0)), [[5, 0, 0], [0, 3.2, -2.4], [0, -2.4, 1.8]])


def test_a_guide_follows_across_its_axis_only():
    arm, axis, own, leader = np.array([1.0, -2, 0.5]), np.array([0, 0.6, 0.8]), ENDS[:6], ENDS[6:]
    moved = links.link_matrix([links.guide(0, 1, arm, axis)], 2) @ ENDS
    carried = leader[:3] + np.cross(leader[3:], arm)
    same(moved, [*(carried + axis * (own[0] - carried @ axis)), *own[3:], *leader])


@pytest.mark.parametrize(
    ("points", "radius", "by_moments"),
    [([(0, 0, 0), (4, 0, 1), (1, 3, 0)], 1.2, False), ([(0, 0, 0), (4, 0, 0), (2, 3, 0)], 1.5, True),
     ([(0, 0, 0), (4, 0, 1)], 0, True), ([(1, 2, 3)], 0, True), ([(0, 0, 0), (0.04, 0, 0), (0.02, 0.03, 0)], 0, False)],
)  # fmt: skip
def test_shares_of_a_load_are_in_equilibrium_with_it(points, radius, by_moments):
    """The second has a radius of gyration of √2 about x, and the first no less than 1.2 about any axis."""
    points, at, force = np.array(points, float), np.array([2.0, 5, -1]), np.array([3.0, -1, 2])
    loads = links.load_shares(points, at, *[radius] * (radius > 0)) @ force
    same(loads[:, :3].sum(axis=0), force)
    same((np.cross(points - at, loads[:, :3]) + loads[:, 3:]).sum(axis=0), 0)
    assert (np.abs(loads[:, 3:]).max() > 1e-9) == by_moments


@pytest.mark.parametrize(("width", "spanned"), [(0.04, True), (0.02, False)])
def test_a_body_on_leaders_that_are_nearly_in_line_turns_them_about_that_line(width, spanned):
    """The least second moment is width² of the greatest, and the limit is a thousandth."""
    arms = 0.1 * np.array([(1, 0, 0), (-1, 0, 0), (0, width, 0), (0, -width, 0)])
    same(links.hung_body(0, range(4), arms).matrices[:, 3:, 3:].sum(axis=0), np.diag([not spanned, 0, 0]))


@pytest.mark.parametrize("pivots", [12, 0], ids=["pivoting", "descent"])
def test_gaps_against_a_trial_of_every_state(monkeypatch, pivots):
    """Of the states of four gaps, just one has no negative force or opening. The first gap is loose."""
    monkeypatch.setattr(gaps, "MOST_PIVOTS", pivots)
    rng = np.random.default_rng(5)
    root, forces = rng.normal(size=(5, 5)), 1e5 * rng.normal(size=(20, 5))
    K, expected = 1e7 * (root @ root.T + 0.1 * np.eye(5)), []
    for force, state in product(forces, product([False, True], repeat=4)):
        is_open, g = np.array([True, *state]), np.zeros(5)
        g[is_open] = np.linalg.solve(K[is_open][:, is_open], -force[is_open])
        expected += [g] * bool((g[1:] >= 0).all() and (force + K @ g > -1e-3).all())
    same(gaps.openings(K, forces, K.diagonal(), np.arange(5) == 0, np.full(20, 1e5)), expected)


@pytest.mark.parametrize("stiffness", [0.0, -2.0], ids=["a mechanism", "unstable"])
def test_a_gap_that_nothing_holds_once_it_opens(stiffness):
    K, given = np.diag([4.0, stiffness]), (np.full(2, 4.0), np.zeros(2, bool), np.ones(1))
    same(gaps.openings(K, np.array([[-1.0, 0.5]]), *given), [[0.25, 0]])
    with pytest.raises(gaps.Unrestrained) as refusal:
        gaps.openings(K, np.array([[0.5, -1.0]]), *given)
    assert refusal.value.gaps.tolist() == [False, True]


def test_a_loose_gap_that_nothing_holds_is_named_at_whichever_position_it_runs_away():
    forces, loose = np.array([[-1.0, 0, 0], [-1, 1, 0], [2, 0, 0]]), np.array([False, True, False])
    with pytest.raises(gaps.Unrestrained) as refusal:
        gaps.openings(np.diag([4.0, 0, 1]), forces, np.full(3, 4.0), loose, np.ones(3))
    assert refusal.value.gaps.tolist() == [False, True, False]


@pytest.mark.parametrize("seed", range(3))
def test_gaps_that_may_topple_come_to_a_least_energy(seed):
    """K is not positive, but the energy of any opening is. The answer must be a minimum of Kuhn and Tucker's."""
    rng = np.random.default_rng(seed)
    root, more, forces = rng.normal(size=(7, 7)), rng.uniform(0, 2, (7, 7)) ** 2, rng.normal(-1, 1, (40, 7))
    K = root @ root.T / 4 + (more + more.T) * (1 - np.eye(7))
    assert np.linalg.eigvalsh(K)[0] < 0
    found = np.array([gaps._descend(K, force, np.zeros(7, bool), np.full(7, 1e-9)) for force in forces])
    same(np.minimum(found, forces + found @ K), 0)
    assert all(np.linalg.eigvalsh(K[g > 0][:, g > 0]).min(initial=1) > 0 for g in found)


def test_gaps_that_open_first_may_have_to_close_again():
    """With the first two open, 7 g₁ - 7 g₂ = 3 and 14 g₂ - 7 g₁ = 8, and the other two are pressed shut."""
    K = np.array([[7.0, -7, -2, 1], [-7, 14, 11, 3], [-2, 11, 29, 0], [1, 3, 0, 15]])
    same(gaps._descend(K, np.array([-3.0, -8, -9, -5]), np.zeros(4, bool), np.full(4, 1e-9)), [2, 11 / 7, 0, 0])


def test_a_loose_gap_that_is_balanced_on_its_point_is_refused():
    with pytest.raises(gaps.Unrestrained):
        gaps.openings(np.diag([1.0, -1]), np.array([[-1.0, 0]]), np.ones(2), np.ones(2, bool), np.ones(1))


def test_gaps_that_topple_settle_where_another_closes():
    """Both open, at (1, 1), is a saddle of the energy. Either one open alone is stable."""
    K = np.array([[1.0, 2], [2, 2]])
    found = gaps.openings(K, np.array([[-3.0, -4]]), np.ones(2), np.zeros(2, bool), np.ones(1))
    assert found[0].tolist() in (pytest.approx([3, 0]), pytest.approx([0, 2]))


@pytest.mark.parametrize("outline", [[(0, 0), (2, 0), (0.6, 1.4)], [(0, 0), (2, 0), (2.3, 1.1), (0.4, 1.6)]])
def test_a_tilted_shell_reads_a_uniform_strain_and_curvature(outline):
    """u = 3x + y, v = y - 2x and w = 2x² - y² + 3xy. A fibre at z stretches by -z w'', and a membrane has no w''."""
    (x, y), axes = np.transpose(outline), np.array([[2, 3, 6], [3, -6, 2], [6, 2, -3]]) / 7
    moves = np.column_stack([3 * x + y, y - 2 * x, 2 * x**2 - y**2 + 3 * x * y]) @ axes
    turns = np.column_stack([3 * x - 2 * y, -4 * x - 3 * y, 0 * x - 1.5]) @ axes
    corners, two = np.array([np.array(outline) @ axes[:2]] * 2), np.ones(2)
    B = shells.shell_strains(corners, 0.02 * two, 2e11 * two, 0.3 * two, np.array([True, False]))
    same(B @ np.hstack([moves, turns]).ravel(), [[[3, 1, -1, -4, 2, -6]] * 5, [[3, 1, -1, 0, 0, 0]] * 5])


def kirchhoff_curvatures(xy, moved, points):
    """As Batoz builds them: the tilts are quadratic, and at the middle of a side are those of a cubic beam along it.

    The outline is a triangle or a parallelogram, with its first side along x.
    """
    w, tilt = moved[:, 2], np.column_stack([moved[:, 4], -moved[:, 3]])
    nodes, tilts = list(xy), list(tilt)
    for i, j in enumerate(np.roll(range(len(xy)), -1)):
        length = np.linalg.norm(side := xy[j] - xy[i])
        s, mean = side / length, (tilt[i] + tilt[j]) / 2
        slope = CubicHermiteSpline([0, length], w[[i, j]], -tilt[[i, j]] @ s)(length / 2, 1)
        nodes.append(xy[i] + side / 2)
        tilts.append(mean - s * (mean @ s + slope))

    def terms(at):
        a, b = np.linalg.solve(xy[[1, -1]].T, np.transpose(at))
        return np.array([a**0, a, b, a * a, a * b, b * b, a * a * b, a * b * b][: len(nodes)]).T

    fit = np.linalg.solve(terms(nodes), tilts)
    by_x, by_y = (terms(points + 1e-20j * way).imag @ fit * 1e20 for way in np.eye(2))
    return np.column_stack([by_x[:, 0], by_y[:, 1], by_x[:, 1] + by_y[:, 0]])


@pytest.mark.parametrize("outline", [[(0, 0), (2, 0), (0.6, 1.4)], [(0, 0), (2, 0), (2.5, 1.2), (0.5, 1.2)]])
def test_a_shells_curvatures_at_its_centre_and_the_middles_of_its_sides(outline):
    xy, one = np.array(outline), np.ones(1)
    moved, centre = np.random.default_rng(2).normal(size=(len(xy), 6)), xy.mean(axis=0)
    points = np.array([centre, *(xy + np.roll(xy, -1, axis=0)) / 2, centre][:5])
    B = shells.shell_strains(np.pad(xy, ((0, 0), (0, 1)))[None], 0.02 * one, 2e11 * one, 0.3 * one, one > 0)[0]
    same(B[:, 3:] @ moved.ravel(), kirchhoff_curvatures(xy, moved, points))


def test_a_rectangle_bent_in_its_plane_has_no_shear():
    """The exact solution is u = x y and v = -(x² + ν y²)/2, with the strains y and -ν y."""
    x, y, one = np.array([-2.0, 2, 2, -2]), np.array([-1.0, -1, 1, 1]), np.ones(1)
    B = shells.shell_strains(np.column_stack([x, y, 0 * x])[None], 0.02 * one, 2e11 * one, 0.3 * one, one > 0)[0]
    moved = np.column_stack([x * y, -(x**2 + 0.3 * y**2) / 2, 0 * x, 0 * x, 0 * x, -x])
    same(B[:, :3] @ moved.ravel(), np.outer([0, -1, 0, 1, 0], [1, -0.3, 0]))


@pytest.mark.parametrize("bends", [True, False])
def test_a_stiffened_strip_works_about_its_neutral_axis(bends):
    """Plating of EA = 2 under stiffeners of EA = 1 and EI = 0.5, 3 above it: the axis is at 1, and EI is 6.5 more.

    The strip is stretched by 0.7 and curved by 0.4. A membrane only stretches.
    """
    x, y, one = np.array([0.0, 2, 2, 0]), np.array([0.0, 0, 1, 1]), np.ones(1)
    sets = shells.Smeared(np.zeros(1, int), 0 * one, one, 0.5 * one, 0 * one, 3 * one, one < 0)
    given = np.column_stack([x, y, 0 * x])[None], 0.5 * one, 4 * one, 0 * one, np.array([bends]), sets
    moved, curvature = np.column_stack([0.7 * x, 0 * x, -0.2 * x**2, 0 * x, 0.4 * x, 0 * x]).ravel(), 0.4 * bends
    same(shells.shell_strains(*given)[0] @ moved, [[0.7 - curvature, 0, 0, curvature, 0, 0]] * 5)
    K = shells.shell_stiffness(*given)[0]
    same(moved @ K @ moved, 2 * (3 * 0.7**2 + (6.5 + 4 * 0.5**3 / 12) * curvature**2))
    K = shells.shell_stiffness(*given[:-1], replace(sets, eccentric=one > 0))[0], K
    same(K, np.swapaxes(K, 1, 2))


def test_the_tie_on_drilling_is_as_stiff_as_the_plate_is_in_bending():
    """All corners turn about the normal by 1, and nothing else moves."""
    corners, one = np.array([[(0.0, 0, 0), (2, 0, 0), (0.6, 1.4, 0)]]), np.ones(1)
    K = shells.shell_stiffness(corners, 0.2 * one, 1e4 * one, 0.3 * one, one > 0)[0]
    same(K[5::6, 5::6].sum(), 1e4 * 0.2**3 / (12 * 0.91))


def test_outlines():
    """A right triangle has I = b h³/36 and Iyz = -b² h²/72. Rounding a square corner moves r² (1 - π/4)."""
    same(section_outlines.polygon_moments([(1, 2), (4, 2), (1, 8)]), [9, 2, 4, 18, 4.5, -4.5])
    same(section_outlines.polygon_moments([(5, 1), (8, 2), (2, 9)])[1:3], [5, 4])
    corners = [(0, 0, 0), (4, 0, 0), (4, 2, 0.5), (2, 2, 0.8), (2, 5, 0), (0, 5, 0)]
    area = section_outlines.polygon_moments(section_outlines.rounded(corners)).area
    assert area - 14 == pytest.approx((0.64 - 0.25) * (1 - pi / 4), rel=2e-3)
    triangle = section_outlines.rounded([(0, 0, 1), (4, 0, 1), (0, 3, 1)])  # all that is left is its inscribed circle
    same(np.hypot(*(triangle - 1).T), 1)


def test_torsion_constants():
    """Saint-Venant's 0.1406 a⁴ and 0.229 a b³, and AISC's J of 4.06 in⁴ for a W14×90 and 0.322 for an L4×4×½."""
    found = [section_outlines.rectangle_torsion(*sides) for sides in ((3, 3), (3, 6))]
    assert found == pytest.approx([0.1406 * 81, 0.229 * 6 * 27], rel=2e-3)
    wide = section_outlines.open_torsion(2, 14.52, 0.71, 12.6, 0.44, section_outlines.tee_junction(0.71, 0.44, 0.6))
    assert wide == pytest.approx(4.06, rel=2e-3)
    half = section_outlines.open_torsion(1, 14.52, 0.71, 6.3, 0.44, section_outlines.tee_junction(0.71, 0.44, 0.6))
    assert half == pytest.approx(wide / 2 - 0.105 * 0.44**4)  # its cut edge is free
    angle = section_outlines.open_torsion(1, 4, 0.5, 3.5, 0.5, section_outlines.corner_junction(0.5, 0.5, 0.375))
    assert angle == pytest.approx(0.322, rel=2e-3)


def test_torsion_of_unequal_legs_and_of_a_stocky_shape():
    """El Darwish and Johnston's α for tw/tf = 0.5 and r/tf = 0.75, and Roark's rectangle of 3 by 2."""
    alpha, D = -0.0908 + 0.2621 * 0.5 + 0.1231 * 0.75 - 0.0752 * 0.375 - 0.0945 * 0.25, 2 * (30 - sqrt(2 * 16 * 20))
    assert section_outlines.corner_junction(8, 4, 6) == pytest.approx(alpha * D**4)
    plate = 3 * 8 * (1 / 3 - 0.21 * 2 / 3 * (1 - 16 / 81 / 12))
    assert section_outlines.open_torsion(2, 3, 2, 3, 2, -5.0) == pytest.approx(3 * plate)  # never less than its plates

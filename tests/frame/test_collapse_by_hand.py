"""The pieces of a collapsing frame, against closed forms, finite differences and dense algebra."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from collapse_examples import AXES, EA, OVAL, SHEAR, YIELD, E, EIy, EIz, L, batch, chord, slopes, steel
from scipy.spatial.transform import Rotation
from textbook_beams import prismatic, same

from jacket.frame.collapse import chords, fibres, joint_law, members, parts


@pytest.mark.parametrize("size", [0, 9e-4, 0.2, 2.0])
def test_rotations_are_scipys(size):
    vector = size * np.array([2, 3, -6]) / 7
    (turn, spin), R = chords.rotations(vector), Rotation.from_rotvec(vector)
    same(turn + np.eye(3), R.as_matrix())
    same(spin, slopes(lambda x: (Rotation.from_rotvec(x) * R.inv()).as_rotvec(), vector, 1e-5))


@pytest.mark.parametrize(
    ("end", "axis", "which", "sign"),
    [(0, 0, 1, -1), (1, 0, 1, 1), (0, 2, 2, 1), (1, 2, 3, 1), (0, 1, 4, -1), (1, 1, 5, -1)],
)
def test_a_chord_reads_its_own_deformations_however_far_it_is_carried(end, axis, which, sign):
    """It is stretched by 0.25 and one end is turned by 0.6, and then the whole is turned and shifted."""
    own, whole, turns = chord(), Rotation.from_rotvec([1.1, 0.4, -0.9]), np.zeros((2, 3))
    turns[end] = 0.6 * AXES[axis]
    turns, tips = whole * Rotation.from_rotvec(turns), np.outer([0, L], AXES[0])
    nodes = whole.apply(tips * (1 + 0.25 / L)) + 7 - turns.apply(own.arms[0])
    moved = np.hstack([nodes - (tips - own.arms[0]), turns.as_rotvec()]).reshape(1, 12)
    same(chords.place(own, moved).deformation[0], 0.25 * np.eye(6)[0] + 0.6 * sign * np.eye(6)[which])


@pytest.mark.parametrize("stays", [False, True])
def test_the_gradient_of_a_chord_is_the_slope_of_its_deformations(stays):
    own, moved = chord(stays), 0.3 * np.random.default_rng(1).normal(size=12)
    expected = slopes(lambda x: chords.place(own, x[None]).deformation[0], moved)
    same(chords.place(own, moved[None]).gradient[0], expected)


def test_a_sliding_link_keeps_to_small_movements_as_its_ends_pass():
    plain, moved = chord(arms=np.zeros((2, 3)), axes=np.eye(3)), -L * np.eye(12)[[6]]
    same(chords.place(plain, 0 * moved).gradient, plain.small)
    placed = chords.place(own := plain._replace(stays=np.array([True])), moved)
    same(placed.deformation, -L * np.eye(6)[:1])
    same(chords.geometric_stiffness(own, placed, np.ones((1, 6))), 0)


def test_the_geometric_stiffness_is_the_curvature_of_the_work():
    """For further turns that are added to those of the ends, as rotation vectors of their own."""
    rng = np.random.default_rng(2)
    own, moved, forces = chord(), 0.3 * rng.normal(size=(2, 2, 3)), rng.normal(size=6)
    placed, turned = chords.place(own, moved.reshape(1, 12)), Rotation.from_rotvec(moved[:, 1])
    K = chords.geometric_stiffness(own, placed, forces[None])[0]
    for way in rng.normal(size=(3, 2, 2, 3)):
        step = np.linspace(-1e-4, 1e-4, 3)
        turns = np.array([(Rotation.from_rotvec(h * way[:, 1]) * turned).as_rotvec() for h in step])
        path = np.stack([moved[:, 0] + step[:, None, None] * way[:, 0], turns], axis=2).reshape(3, 1, 12)
        work, rate = [chords.place(own, x).deformation[0] @ forces for x in path], (path[2, 0] - path[0, 0]) / 2e-4
        assert rate @ K @ rate == pytest.approx(np.diff(work, 2).item() / 1e-8, rel=1e-5)


def moments(pattern):
    """The area, its first moments, Iy, Iz and Iyz."""
    y, z = pattern.y, pattern.z
    return np.array([y**0, y, z, z * z, y * y, y * z]) @ pattern.area


@pytest.mark.parametrize("inner", [None, (0.5, 0.04)])
def test_the_fibres_of_a_tube(inner):
    tubes, pattern = np.array([(0.8, 0.1), *[inner] * bool(inner)]), fibres.tube_pattern(0.8, 0.1, inner)
    D, d = tubes[:, 0], tubes[:, 0] - 2 * tubes[:, 1]
    inertia = pi * sum(D**4 - d**4) / 64
    same(moments(pattern), [pi * sum(D**2 - d**2) / 4, 0, 0, inertia, inertia, 0])
    assert np.abs([pattern.y, pattern.z]) @ pattern.area == pytest.approx(sum(D**3 - d**3) / 6, rel=0.01)  # Z
    outer = pattern.outer_y + 1j * pattern.outer_z
    same(outer, np.resize(D, 24) / 2 * np.exp(1j * np.angle(pattern.y + 1j * pattern.z)))
    same(np.angle(outer[:12], deg=True), np.arange(7.5, 180, 15))


@pytest.mark.parametrize(("y", "z"), [(2, 1), (20, 30)])
def test_the_fibres_of_plates(y, z):
    """A leg 1 × 6 and a foot 4 × 1, with their centroid at (1.5, 2) from the heel. Each is thin across itself."""
    pattern = fibres.plate_pattern([(y, y + 1, z, z + 6, 8), (y + 1, y + 5, z, z + 1, 4)])
    same(moments(pattern), [10, 0, 0, 18 + 6 + 4 * 1.5**2, 16 / 3 + 6 + 4 * 1.5**2, -6 - 4 * 1.5**2])
    corners = {(0, 0), (1, 0), (0, 6), (1, 6), (5, 0), (1, 1), (5, 1)}
    assert set(zip((pattern.outer_y + 1.5).round(9), (pattern.outer_z + 2).round(9), strict=True)) == corners
    same(moments(fibres.matched(pattern, 12, 40, 17, -9)), [12, 0, 0, 40, 17, -9])


@pytest.mark.parametrize(("reach", "used"), [((0.5, 0.9), (0.5, 0.9)), ((0.1, 0.1), (0.2, 0.3))])
def test_a_general_section_is_fully_plastic_at_first_yield(reach, used):
    """No section's farthest fibre is within its radius of gyration."""
    pattern = fibres.general_pattern(2.0, 0.18, 0.08, *reach)
    same(moments(pattern), [2, 0, 0, 0.18, 0.08, 0])
    same(np.abs([pattern.y, pattern.z]) @ pattern.area, np.divide([0.08, 0.18], used))
    assert len(pattern.y) == 24


def test_first_yield_is_at_the_corner_where_the_strains_add():
    section = steel(fibres.plate_pattern([(0, 2, 0, 6, 4)]), 2, 4.0, 5.0)
    section = section._replace(outer_y=section.outer_y + 1, outer_z=section.outer_z + 2)  # to (0..2, -1..5)
    same(fibres.yield_usage(section, np.array([[1, -0.3, -0.2], [-1, 0.3, 0.2]])), [2.6 / 4, 2.6 / 5])
    section = section._replace(y=section.outer_y, z=section.outer_z)
    same(np.array([1, -0.3, -0.2]) @ fibres.levers(section)[0], [0.8, 1.4, 2, 2.6])


def test_a_joints_forces_return_to_the_nearest_point_of_its_surface():
    """Nearest in energy: no point of the surface lies downhill of it, which for a convex surface is enough."""
    rng = np.random.default_rng(3)
    trial, k, capacity = rng.normal(size=(60, 3)), rng.uniform(0.1, 10, (60, 3)), rng.uniform(0.5, 2, (60, 4))
    force, tangent, flows = joint_law.returned(trial, k, capacity)

    def used(F):
        return (
            np.maximum(F[:, 0] / capacity[:, 0], -F[:, 0] / capacity[:, 3])
            + (F[:, 1] / capacity[:, 1]) ** 2
            + abs(F[:, 2] / capacity[:, 2])
        )

    same(joint_law.usage(trial, capacity), used(trial))
    same(used(force), np.minimum(used(trial), 1))
    assert flows.tolist() == (used(trial) > 1).tolist() and 30 < flows.sum() < 55
    for near in force + 1e-3 * rng.normal(size=(40, 60, 3)):
        assert (((trial - force) / k * (near - force)).sum(axis=1)[used(near) <= 1] <= 0).all()
    expected = slopes(lambda x: joint_law.returned(trial + k * x, k, capacity)[0], np.zeros(3))
    np.testing.assert_allclose(tangent, expected, atol=1e-6)
    same(joint_law.returned(trial / 99, k, capacity)[0], trial / 99)


def test_the_numbers_of_the_freedoms():
    freedoms = parts.Freedoms(2, 3)
    same(freedoms.of_nodes(np.arange(2)), [range(6), range(6, 12)])
    same(freedoms.of_slips(np.array([2])), [range(36, 48)])
    same(freedoms.of_end_springs(np.array([0, 2]), np.array([0, 1])), [[12, 16, 17], [42, 46, 47]])
    same([freedoms.more(2), freedoms.more(2)], [[48, 49], [50, 51]])
    freedoms.tie(np.array([[12, 16]]), np.array([[48, 51]]), np.array([[[1, 0], [-2, 0.5]]]))
    same(freedoms.tied() @ np.arange(52) - np.arange(52), 48 * np.eye(52)[12] - 70.5 * np.eye(52)[16])


def test_springs_and_stops():
    trial = parts.Springs(np.zeros((1, 2)), np.array([[[3.0, 1], [1, 2]]])).trial(np.array([[2.0, -1]]), None)
    same([trial.energy, *trial.force[0]], [5, 5, 0])
    sense, gap = np.array([1, -1, -1, 1, 0, 1]), np.array([0.2, 0.1, 0, 0.7, 0, 0])
    stops = parts.Stops(np.zeros((6, 1)), np.full(6, 10.0), sense, gap, list("abcdef"))
    trial = stops.trial(np.array([0.5, -0.5, 0.5, 0.5, 0.5, 0])[:, None], None)
    same([trial.force.ravel(), trial.tangent.ravel()], [[3, -4, 0, 0, 0, 0], [10, 10, 0, 0, 0, 10]])
    same(trial.energy, 1.25)
    assert (stops.events(None), stops.events(stops.commit(trial))) == ([], ["c"])


def strained(own, unknowns, before=None, free=None):
    """The chord's deformations are given as slips."""
    unknowns = np.atleast_2d(unknowns)
    moved = np.pad(unknowns[:, :6], ((0, 0), (12, 0)))
    return members.strain_members(own, moved, unknowns[:, 6:], before or members.unyielded(own), free)


def test_an_elastic_member_is_timoshenkos_beam():
    state = strained(own := batch(), np.zeros(24))
    K = members.end_stiffness(
        own, state, members.condense(own, state, np.zeros((1, 18, 1))).stiffness, np.zeros((1, 6))
    )
    same(K[0, :12, :12], prismatic(L, EA, *SHEAR, EIy, EIz))
    same(K[0, 12:, :12] @ own.chords.small[0].T, K[0, 12:, 12:] @ own.chords.small[0] @ own.chords.small[0].T)


def test_every_shape_comes_back_to_the_chord_at_the_far_end():
    """The slopes, with their share of shear, add up to nothing along the member."""
    own = batch()
    same(own.weight[0] @ own.slopes[0].reshape(2, 7, 24), 0)


def test_tension_stiffens_a_chord_as_it_does_a_string():
    state = strained(own := batch(), np.zeros(24))
    same(members.end_stiffness(own, state, np.zeros((1, 6, 6)), 3 * np.eye(6)[:1])[0, 1, [1, 7]], [3 / L, -3 / L])


def test_the_bound_on_yield_is_that_of_the_farthest_and_weakest_fibres():
    """The second is the last fibre, which is made to yield at half the strain of the others."""
    own = batch(1, 3)
    weak = own.fibres._replace(compression=own.fibres.compression * np.r_[np.ones(23), 0.5])
    own = members.build_members(own.index, own.chords, own.position, own.integral, weak, own.shear, 0.1)
    reach = np.hypot(OVAL.outer_y, OVAL.outer_z).max()
    same(members.yield_bound(own, np.tile([-0.2, 3, 4], 3)), (0.2 + 5 * reach) / (YIELD / 2))


def test_a_bar_hardens_unloads_and_yields_back_early():
    """Bilinear steel that yields at 1 in tension and 0.5 in compression, in shares of its yield strain and stress."""
    own, before = batch(strength=(YIELD, YIELD / 2)), None
    for strain, stress in (0.9, 0.9), (1.1, 1.01), (3, 1.2), (2, 0.2), (0.1, -0.44), (0.2, -0.34):
        state = strained(own, strain * YIELD * L * np.eye(24)[0], before)
        same(state.force[0, 0], stress * YIELD * EA)
        before = state.plastic
    same(strained(own, 3 * YIELD * L * np.eye(24)[0]).energy, (0.5 + 2 * 1.1) * YIELD**2 * EA * L)
    same(strained(own, -0.6 * YIELD * L * np.eye(24)[0]).force[0, 0], -0.51 * YIELD * EA)
    heat = np.r_[np.tile([0.3 * YIELD, 0, 0], 7), 0, 0, 0]
    same(strained(own, np.zeros(24), free=heat).force[0, 0], -0.3 * YIELD * EA)


@pytest.mark.parametrize("plane", [0, 1])
@pytest.mark.parametrize("curvature", [0.8, 1.1, 30])
def test_a_uniform_bend_yields_fibre_by_fibre(plane, curvature):
    """The ends turn by κ L/2, and come together by κ² L³/24 with no axial force."""
    own, arm = batch(), (OVAL.y, OVAL.z)[plane]
    kappa, unknowns = curvature * YIELD / arm.max(), np.zeros(24)
    unknowns[[0, 2 + 2 * plane, 3 + 2 * plane]] = -(kappa**2) * L**3 / 24, -kappa * L / 2, kappa * L / 2
    stress = E * (0.1 * kappa * arm + 0.9 * np.clip(kappa * arm, -YIELD, YIELD))
    Mz, My = np.array([OVAL.y, OVAL.z]) @ (stress * OVAL.area)
    same(strained(own, unknowns).force[0], np.pad([0, 0, -Mz, Mz, -My, My], (0, 18)))


def test_a_bowed_member_is_drawn_in_by_the_change_in_its_slopes():
    """Bowed to end slopes of 0.01 and then bent by 0.002 more, its arc grows by L (0.012² - 0.01²)/6."""
    own, bend = batch(), np.eye(24)[2] - np.eye(24)[3]
    state = strained(replace(own, bow=own.bowing @ (0.01 * bend)), 0.002 * bend)
    same(state.force[0, 0], EA * (0.012**2 - 0.01**2) / 6)
    same(strained(batch(stays=True), 0.002 * bend).force[0, 0], 0)  # a sliding link is not drawn in


def loaded_at_random(offset, size):
    """Three bowed members, of which the last two are strained by `size`, and have been before."""
    own, rng = batch(3, 5, offset=offset), np.random.default_rng(4)
    own = replace(own, bow=members.times(own.bowing, np.repeat([0.01, 0.6], [6, 12]) * rng.normal(size=(3, 18))))
    first, second = rng.normal(size=(2, 3, 18)) * np.repeat([1e-3, 0.01], [6, 12]) * [[1], [size], [size]]
    return own, second, strained(own, first).plastic


@pytest.mark.parametrize(
    ("offset", "size"), [(0.0, 1), (0.02, 1), (0.0, 5)], ids=["elastic", "off its axis", "yielding"]
)
def test_a_members_forces_and_tangent_are_the_slopes_of_its_energy(offset, size):
    own, unknowns, before = loaded_at_random(offset, size)
    state, loads = strained(own, unknowns, before), np.random.default_rng(5).normal(size=(3, 12, 2))
    assert state.flow.any() == (size > 1)
    rates = slopes(
        lambda x: np.append((one := strained(own, unknowns + x, before)).force, one.energy), np.zeros(18), 1e-8
    )
    np.testing.assert_allclose(state.force.sum(axis=0), rates[-1], rtol=1e-5, atol=1e-7)
    H, found = rates[:-1].reshape(3, 18, 18), members.condense(own, state, loads)
    np.testing.assert_allclose(members.tangent_of(own, state, np.arange(3)), H, rtol=1e-5, atol=1e-6)
    following = np.linalg.solve(H[:, 6:, 6:], H[:, 6:, :6])
    expected = H[:, :6, :6] - H[:, :6, 6:] @ following, following, np.linalg.solve(H[:, 6:, 6:], loads)
    for ours, dense in zip(found[:3], expected, strict=True):
        np.testing.assert_allclose(ours, dense, rtol=1e-4, atol=1e-5)
    assert found.unstable is None


def test_a_member_buckles_between_held_ends_at_eulers_load():
    """That is 4 π² EI/L². The shear strain is taken as uniform, and so plays no part."""
    own, critical = batch(2, 9, strength=(1e3, 1e3)), 4 * pi**2 * EIz / L**2
    state = strained(own, np.outer([0.995, 1.005], -critical * L / EA * np.eye(30)[0]))
    found = members.condense(own, state, np.ones((2, 24, 1)))
    same(np.linalg.norm(found.unstable, axis=1), [0, 1])
    curvature = (own.strains[1, 1:27:3, 6:] @ found.unstable[1]).ravel()
    assert curvature / curvature[4] == pytest.approx(-np.cos(2 * pi * own.position[1] / L), abs=0.02)
    assert found.relaxed[1, :, 0] @ found.unstable[1] / found.unstable[1].sum() == pytest.approx(
        200, rel=0.1
    )  # downhill
    assert members.condense(own, state, np.ones((2, 24, 1)), damping=0.01).unstable is None


def test_a_section_with_no_hardening_still_has_one_strain():
    state = strained(batch(hardening=0.0), 11 * YIELD * L * np.eye(24)[0])
    assert state.force[0, 0] / (YIELD * EA) - 1 == pytest.approx(1e-4)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_fibre_that_has_flowed_by_the_caution_keeps_half_its_stiffness(sign):
    state = strained(own := batch(), sign * 1.3 * YIELD * L * np.eye(24)[0])
    same(members.tangent_of(own, state, np.arange(1), 0.3)[0, 0, 0], 0.55 * EA / L)

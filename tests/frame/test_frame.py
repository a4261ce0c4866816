"""The frame against closed forms of beam theory."""

from dataclasses import replace

import numpy as np
import pytest
from builders import STEEL, E, G, beam, tube
from scipy.integrate import quad

import jacket as jk

A, INERTIA = tube(0.6, 0.02)
L, q, P = 10.0, 3e3, 2e4
EI, GAS = E * INERTIA, G * A / 2
SIMPLE = {"A": "111100", "B": "011000"}
CLAMPED = {"A": "fixed", "B": "fixed"}
BOOK = "closed form"


def solve(case, **model):
    return jk.analyse(beam(loads={"c": case}, **model))


def test_cantilever_with_shear_deformation(verify):
    case = solve(jk.LoadCase({"B": (P, 0, -P, 5e3, 0, 0)})).cases["c"]
    expected = [P * L / (E * A), -P * L**3 / (3 * EI) - P * L / GAS, 5e3 * L / (2 * G * INERTIA), P * L**2 / (2 * EI)]
    verify("cantilever: tip movements", BOOK, expected, np.array(case.displacements["B"].max)[[0, 2, 3, 4]], 1e-10)
    assert case.members["m"].axial == pytest.approx((P, P))
    assert case.reactions["A"].max == pytest.approx((-P, 0, P, -5e3, -P * L, 0), abs=1e-6)
    assert case.members["m"].stress == pytest.approx(P / A + P * L * 0.3 / INERTIA)
    slender = solve(jk.LoadCase({"B": (0, 0, -P, 0, 0, 0)}), options=jk.Options(shear_deformation=False)).cases["c"]
    assert slender.displacements["B"].max[2] == pytest.approx(-P * L**3 / (3 * EI))


def test_triangular_load_peaks_between_stations(verify):
    results = solve(jk.LoadCase(line_loads=(jk.LineLoad("m", (0, 0, 0), (0, 0, -q)),)), supports=SIMPLE)
    envelope, forces = results.cases["c"].members["m"], results.member_forces("m", "c")
    verify("simple span, triangular load: peak moment", BOOK, q * L**2 / (9 * 3**0.5), envelope.bending, 1e-6)
    assert envelope.governing["bending"].position == pytest.approx(L / 3**0.5, abs=0.01)
    x = forces.position
    np.testing.assert_allclose(forces.moment_y, q * x * (L**2 - x**2) / (6 * L), atol=1e-6)
    np.testing.assert_allclose(forces.shear_z, q * (L**2 - 3 * x**2) / (6 * L), atol=1e-6)
    np.testing.assert_allclose(forces.load[2], -q * x / L, atol=1e-4)


def test_sign_changing_load(verify):
    results = solve(jk.LoadCase(line_loads=(jk.LineLoad("m", (0, q, 0), (0, -q, 0)),)), supports=SIMPLE)
    forces = results.member_forces("m", "c")
    t = forces.position / L
    np.testing.assert_allclose(forces.moment_z, -q * L**2 * t * (1 - t) * (1 - 2 * t) / 6, atol=1e-6)
    verify(
        "sign-changing load: peak moment", BOOK, q * L**2 / (36 * 3**0.5), results.cases["c"].members["m"].bending, 1e-6
    )


def test_point_load_on_a_clamped_timoshenko_beam(verify):
    a, b, phi = 3.3, L - 3.3, 12 * EI / (GAS * L**2)
    results = solve(jk.LoadCase(point_loads=(jk.PointLoad("m", a, (P, 0, -P)),)), supports=CLAMPED)
    forces = results.member_forces("m", "c")
    expected = [
        -P * a * b * (b + phi * L / 2) / (L**2 * (1 + phi)),
        -P * a * b * (a + phi * L / 2) / (L**2 * (1 + phi)),
    ]
    verify("clamped beam, point load: end moments", BOOK, expected, forces.moment_y[[0, -1]], 1e-10)
    assert results.cases["c"].members["m"].axial == pytest.approx((-P * a / L, P * b / L))
    assert np.diff(forces.shear_z[np.isclose(forces.position, a)]) == pytest.approx([-P])


def test_concentrated_moment_and_loads_at_the_very_ends():
    loads = (
        jk.PointLoad("m", 4.1, moment=(0, 0, P)),
        jk.PointLoad("m", 0, (0, 9 * P, 0)),
        jk.PointLoad("m", L, (0, 9 * P, 0)),
    )
    results = solve(jk.LoadCase(point_loads=loads), supports=SIMPLE)
    envelope = results.cases["c"].members["m"]
    assert (envelope.bending, envelope.shear) == pytest.approx((P * 0.59, P / L))
    assert results.cases["c"].reactions["A"].max[1] == pytest.approx(P / L - 9 * P)
    np.testing.assert_allclose(results.member_forces("m", "c").shear_y, P / L)


def test_release_makes_a_propped_cantilever(verify):
    load = jk.LoadCase(line_loads=(jk.LineLoad("m", (0, 0, -q)),))
    case = solve(load, supports=CLAMPED, member={"releases": ("fixed", "pinned")}).cases["c"]
    prop = (q * L**4 / (8 * EI) + q * L**2 / (2 * GAS)) / (L**3 / (3 * EI) + L / GAS)
    verify("released end: prop force", BOOK, prop, case.reactions["B"].max[2], 1e-10)
    assert case.reactions["B"].max[4] == 0


def test_cone_and_segments_by_virtual_work(verify):
    segments = (jk.Segment("big", 2), jk.Segment("cone"), jk.Segment("s", 3))
    sections = {"big": jk.Tube(1.2, 0.04), "cone": jk.Cone((1.2, 0.6), (0.04, 0.02))}
    load = jk.LoadCase(line_loads=(jk.LineLoad("m", (0, 0, -q)),))
    results = solve(load, member={"segments": segments}, sections=sections)

    def section(x):
        return tube(*(np.interp(x, [2, 7], ends) for ends in ((1.2, 0.6), (0.04, 0.02))))

    tip = quad(
        lambda x: q * (L - x) ** 3 / (2 * E * section(x)[1]) + 2 * q * (L - x) / (G * section(x)[0]),
        0,
        L,
        points=[2, 7],
    )[0]
    verify("tube, cone, tube: tip deflection", "virtual work", -tip, results.cases["c"].displacements["B"].max[2], 2e-4)
    assert results.summary.mass == pytest.approx(7850 * quad(lambda x: section(x)[0], 0, L, points=[2, 7])[0])


def test_offsets_are_rigid_and_carry_no_load():
    load = jk.LoadCase(line_loads=(jk.LineLoad("m", (0, 0, -q)),))
    case = solve(load, member={"offsets": ((1, 0.5, 0), (-2, 0.5, 0))}).cases["c"]
    span = 7.0
    assert case.reactions["A"].max == pytest.approx((0, 0, q * span, q * span * 0.5, -q * span * 4.5, 0), abs=1e-6)
    tip = q * span**4 / (8 * EI) + q * span**2 / (2 * GAS) + 2 * q * span**3 / (6 * EI)
    assert case.displacements["B"].max[2] == pytest.approx(-tip)


def test_springs_and_imposed_movement():
    sprung = {"A": jk.Support("110101", (0, 0, 1e7, 0, 4e8, 0))}
    case = solve(jk.LoadCase({"B": (0, 0, -P, 0, 0, 0)}), supports=sprung).cases["c"]
    assert case.displacements["B"].max[2] == pytest.approx(-P * (1 / 1e7 + L**2 / 4e8 + L**3 / (3 * EI) + L / GAS))
    assert case.reactions["A"].max == pytest.approx((0, 0, P, 0, -P * L, 0), abs=1e-5)
    settled = solve(jk.LoadCase(movements={"B": (0, 0, 0.01, 1.0, 0, 0)}), supports=CLAMPED).cases["c"]
    assert settled.reactions["B"].max[2] == pytest.approx(0.01 / (L**3 / (12 * EI) + L / GAS))
    assert settled.members["m"].torsion == pytest.approx(np.radians(1) * 2 * G * INERTIA / L)


@pytest.mark.parametrize(
    ("tip", "roll", "local_y", "local_z"),
    [((10, 0, 0), 0, (0, 1, 0), (0, 0, 1)), ((0, 0, 10), 0, (1, 0, 0), (0, 1, 0)),
     ((0, 0, -10), 0, (-1, 0, 0), (0, 1, 0)), ((0, 6, 8), 0, (-1, 0, 0), (0, -0.8, 0.6)),
     ((10, 0, 0), 90, (0, 0, 1), (0, -1, 0))],
)  # fmt: skip
def test_local_axes_as_the_manual_gives_them(tip, roll, local_y, local_z):
    load = jk.LoadCase(point_loads=(jk.PointLoad("m", 5, (0, 1, 1000), axes="local"),))
    applied = solve(load, b=tip, member={"roll": roll}).cases["c"].applied
    assert applied[:3] == pytest.approx(np.array(local_y) + 1000 * np.array(local_z), abs=1e-9)


@pytest.mark.parametrize(
    ("section", "area", "iy", "iz", "j", "tolerance"),
    [  # AISC's W24X162 in inches, whose fillets we leave out; and a thin square box, by thin-wall theory
        (jk.ISection(25.0, 12.95, 1.22, 0.705), 47.7, 5170, 443, 18.5, 0.01),
        (jk.Box(1.001, 1.001, 0.001, 0.001), 0.004, 0.002 / 3, 0.002 / 3, 0.001, 1e-5),
        (jk.GeneralSection(area=2, iy=3, iz=4, j=5), 2, 3, 4, 5, 1e-12),
    ],
)
def test_section_stiffness(section, area, iy, iz, j, tolerance):
    moved = solve(jk.LoadCase({"B": (1, 0, 0, 1, 1, 1)}), section=section).cases["c"].displacements["B"].max
    found = L / (np.array(moved)[[0, 4, 5, 3]] * [E, E, E, G])
    assert found == pytest.approx([area, iy, iz, j], rel=tolerance)


def test_a_guide_holds_a_conductor_sideways_only():
    joints = {"A": (0, 0, 0), "B": (0, 0, 10), "W0": (2, 0, 0), "W1": (2, 0, 10)}
    members = {"leg": jk.Member(("A", "B"), "s"), "well": jk.Member(("W0", "W1"), "s", role="conductor")}
    loads = {"c": jk.LoadCase({"W1": (P, 0, -5 * P, 0, 0, 700)}), "across": jk.LoadCase({"W1": (0, P, 0, 0, 0, 0)})}
    model = replace(
        beam(), joints=joints, members=members, supports={"A": "fixed", "W0": "111001"}, guides={"W1": "B"}, loads=loads
    )
    cases = jk.analyse(model).cases
    assert cases["c"].reactions["A"].max == pytest.approx((-P, 0, 0, 0, -P * L, 0), abs=1e-5)
    assert cases["c"].reactions["W0"].max == pytest.approx((0, 0, 5 * P, 0, 0, -700), abs=1e-5)
    assert cases["across"].members["leg"].torsion == pytest.approx(2 * P)


def posts(feet, hung, extra_joints, loads):
    """Separate clamped posts, whose reactions show what each top receives from the appurtenance."""
    joints = {f"{name}{top}": (*xy, 5 * top) for name, xy in feet.items() for top in (0, 1)} | extra_joints
    members = {name: jk.Member((f"{name}0", f"{name}1"), "s") for name in feet}
    members |= {a + b: jk.Member((a, b), "s", role="appurtenance") for a, b in hung}
    supports = {f"{name}0": "fixed" for name in feet}
    model = jk.Model(
        materials=STEEL,
        sections={"s": jk.Tube(0.6, 0.02)},
        joints=joints,
        members=members,
        supports=supports,
        loads={"c": loads},
    )
    return jk.analyse(model).cases["c"]


def test_an_appurtenance_hands_over_its_load_and_adds_no_stiffness():
    loads = jk.LoadCase({"a1": (P, 0, 0, 0, 0, 0)}, point_loads=(jk.PointLoad("a1b1", 2, (0, 0, -P)),))
    case = posts({"a": (0, 0), "b": (8, 0)}, [("a1", "b1")], {}, loads)
    assert case.reactions["a0"].max == pytest.approx((-P, 0, 0.75 * P, 0, -5 * P, 0), abs=1e-6)
    assert case.reactions["b0"].max == pytest.approx((0, 0, 0.25 * P, 0, 0, 0), abs=1e-6)
    assert list(case.members) == ["a", "b"]


@pytest.mark.parametrize(
    ("feet", "forces", "moments"),
    [({"a": (0, 0)}, [1], [1]), ({"a": (0, 0), "b": (8, 0)}, [0.75, 0.25], [0.5, 0.5]),
     ({"a": (0, 0), "b": (8, 0), "c": (0, 4)}, [0.5, 0.25, 0.25], [0, 0, 0])],
)  # fmt: skip
def test_a_landing_on_one_two_or_three_joints(feet, forces, moments):
    case = posts(
        feet, [(f"{name}1", "tip") for name in feet], {"tip": (2, 1, 6)}, jk.LoadCase({"tip": (0, 0, -P, 0, 0, 0)})
    )
    reactions = np.array([case.reactions[f"{name}0"].max for name in feet]) / P
    assert reactions[:, 2] == pytest.approx(forces)
    assert reactions[:, 3] == pytest.approx(moments, abs=1e-9)
    assert case.balance.error < 1e-12

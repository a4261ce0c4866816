"""Wind, convective acceleration, buoyancy under the wave, and plates within a frame."""

from dataclasses import replace

import numpy as np
import pytest
from builders import GRAVITY, STEEL, E, beam, pile, totals

import jacket as jk
from jacket.sea.stokes import stokes5
from jacket.sea.wave import with_convection
from jacket.sea.wind import api_wind


def test_api_wind_profile_with_gusts(verify):
    printed = {3: [41.9824, 45.2278, 47.2474], 60: [36.9195, 40.665, 43.012], 3600: [30.0, 34.429, 37.2233]}
    ours = [api_wind(30, np.array([10.0, 30, 60]), gust) for gust in printed]
    verify("API wind profile, three heights and gusts", "ckunte/m-one", list(printed.values()), ours, 1e-4)


def test_a_seas_wind_follows_the_wave_but_stays_out_of_its_base_shear():
    sea, wind = jk.Sea(jk.Wave(3, 8, "airy"), headings=(0, 90), phases=18, tide=5), jk.Wind(40, profile=0.0)
    calm, windy = (jk.analyse(pile(one)) for one in (sea, replace(sea, wind=wind)))
    force = 1.22 / 2 * 40**2 * 0.5 * 2 * 20
    assert totals(windy, 90, 180) - totals(calm, 90, 180) == pytest.approx([0, force, 0, -force * 40, 0, 0], abs=1e-5)
    assert (totals(windy, 90, 0) - totals(calm, 90, 0))[1] == pytest.approx(force * 18.5 / 20)  # none under the crest
    assert windy.seas["s"].critical.base_shear.value == pytest.approx(calm.seas["s"].critical.base_shear.value)
    assert windy.cases["s"].reactions["A"].min[0] == pytest.approx(
        calm.cases["s"].reactions["A"].min[0] - force, rel=0.01
    )
    assert windy.member_forces("m", "s", 0, 0).load[1, -1] == pytest.approx(force / 20)


def test_convective_acceleration_by_differences():
    wave, theta, z, h = stokes5(10, 10, 40, GRAVITY), 0.7, 2.0, 1e-4
    flow = wave.kinematics(theta, z)
    d_dx = (np.array(wave.kinematics(theta + h * wave.k, z)) - wave.kinematics(theta - h * wave.k, z))[:2] / (2 * h)
    d_dz = (np.array(wave.kinematics(theta, z + h)) - wave.kinematics(theta, z - h))[:2] / (2 * h)
    assert with_convection(flow, wave.celerity)[2:] == pytest.approx(flow[2:] + flow.u * d_dx + flow.w * d_dz, rel=1e-6)


@pytest.mark.parametrize(("phase", "eta"), [(0, 2), (60, 1), (180, -2)])
def test_buoyancy_follows_the_surface(phase, eta):
    results = jk.analyse(pile(jk.Sea(jk.Wave(4, 10, "airy"), headings=(0,), phases=18, surface_buoyancy=1)))
    assert totals(results, phase=phase)[2] == pytest.approx(1025 * GRAVITY * np.pi * eta)
    assert results.member_forces("m", "s", 0, phase).axial[0] == pytest.approx(1025 * GRAVITY * np.pi * eta)


def test_a_strip_of_plates_bends_like_a_beam(verify):
    joints = {f"{i}{side}": (i, y, 0) for i in range(11) for side, y in (("a", 0), ("b", 1))}
    plates = {str(i): jk.Plate((f"{i}a", f"{i + 1}a", f"{i + 1}b", f"{i}b"), 0.05) for i in range(10)}
    loads = {"c": jk.LoadCase(pressures=[jk.PlatePressure(name, -100.0) for name in plates])}
    model = jk.Model(
        materials={"steel": jk.Material(E, E / 2, 7850)},
        joints=joints,
        plates=plates,
        supports={"0a": "fixed", "0b": "fixed"},
        loads=loads,
    )
    case = jk.analyse(model).cases["c"]
    # Lumping the pressure at ten rows of joints adds 1/(3 n²) to the beam's own deflection.
    expected = -100 * 1e4 / (8 * E * 0.05**3 / 12) * (1 + 1 / 300)
    verify(
        "cantilever of ten plates under pressure: tip", "closed form", expected, case.displacements["10a"].max[2], 1e-3
    )
    assert case.balance.error < 1e-8


def test_an_offset_plate_acts_as_a_flange():
    corners = {"A": (0, 0, 0), "B": (10, 0, 0), "C": (10, 1, 0), "D": (0, 1, 0)}
    plate = jk.Plate(("A", "B", "C", "D"), 0.01, offsets=[(0, 0, 0.5)] * 4, membrane=True)
    loads = {"c": jk.LoadCase(dict.fromkeys("BC", (0, 0, 0, 0, 10000.0, 0)))}
    members = {name: jk.Member(tuple(name), "s") for name in ("AB", "DC")}
    section = jk.GeneralSection(0.01, 1e-4, 1e-4, 1e-4)
    model = replace(
        beam(section=section),
        materials={"steel": jk.Material(E, E / 2, 7850)},
        joints=corners,
        members=members,
        plates={"p": plate},
        supports={"A": "fixed", "D": "fixed"},
        loads=loads,
    )
    composite = 2e-4 + 0.02 * 0.01 / 0.03 * 0.5**2  # parallel axes
    assert jk.analyse(model).cases["c"].displacements["B"].max[4] == pytest.approx(2e4 * 10 / (E * composite), rel=1e-6)


def test_a_plate_with_crossed_edges_is_refused():
    joints = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (0, 1, 0), "D": (1, 1, 0)}
    with pytest.raises(jk.InputError, match="convex"):
        jk.analyse(jk.Model(materials=STEEL, joints=joints, plates={"p": jk.Plate(tuple("ABCD"), 0.01)}))


def test_heat_follows_a_cone_and_a_changing_temperature():
    """A free cantilever, by integrating the curvature a dT / D(x) and the strain a T(x)."""
    heat = jk.LoadCase(thermal_loads=(jk.ThermalLoad("m", (0, 40), (0, 30), expansion=1e-5),))
    results = jk.analyse(beam(section=jk.Cone((1.0, 0.5), 0.02), loads={"h": heat}))
    assert results.cases["h"].displacements["B"].max[4] == pytest.approx(3e-4 * 20 * np.log(2), rel=1e-4)
    found = results.member_forces("m", "h")
    assert np.interp(5, found.position, found.deflection[0]) == pytest.approx(1e-5 * 10 * 5, rel=1e-3)


def test_a_guided_joint_needs_a_member():
    model = beam()
    joints, plates = {**model.joints, "C": (10, 1, 0)}, {"p": jk.Plate(("A", "B", "C"), 0.01)}
    with pytest.raises(jk.InputError, match="no axis"):
        jk.analyse(replace(model, joints=joints, plates=plates, guides={"C": "B"}))

"""The load per length at single points, against Airy's closed form put into Morison's equation, and its rules."""

from dataclasses import replace
from math import cos, cosh, log, pi, radians, sin, sinh, sqrt, tanh

import numpy as np
import pytest
from builders import beam, pile

import jacket as jk
from jacket.geometry.layout import lay_out
from jacket.loads.exposure import expose
from jacket.loads.flow import at_phases, flow_at, line_loads, place_probes
from jacket.loads.water import Water, wave_at
from jacket.sea import morison
from jacket.sea.diffraction import force_ratios, scatter

G, RHO, D, K, HEIGHT, TIDE, DEPTH, HEADING = 9.80665, 1025.0, 0.6, 0.06, 7.0, 1.5, 31.5, 25.0
OMEGA = sqrt(G * K * tanh(K * DEPTH))
A, B, PHASES, VISCOSITY = np.array([3.0, -2, -27]), np.array([14.0, 6, -4]), (0, 50, 130, 200, 290), 1.2e-6
AXIS = (B - A) / np.linalg.norm(B - A)


def towards(degrees):
    return np.array([cos(radians(degrees)), sin(radians(degrees)), 0])


def dean(reynolds):
    """Lozano's (1984) fit."""
    R = reynolds / 1e5
    fits = (3, 1.2, 0), (5.48, 2.112, -0.5148), (17.32, 1.01, -0.08186), (34.6, 0.9883, -0.07412), (np.inf, 0.76, 0)
    return next(a * R**n for limit, a, n in fits if limit >= R)


def by_hand(xyz, phase, sea, axial):
    z, theta = xyz[2] - TIDE, K * xyz @ towards(HEADING) - radians(phase)
    a = HEIGHT / 2 if sea.wave else 0.0
    U, W = (a * OMEGA * f(K * (z + DEPTH)) / sinh(K * DEPTH) for f in (cosh, sinh))
    u, w, du, dw = U * cos(theta), W * sin(theta), OMEGA * U * sin(theta), -OMEGA * W * cos(theta)
    if sea.convective:  # u d/dx + w d/dz
        du, dw = du + K * (W**2 - U**2) * sin(theta) * cos(theta), dw + K * U * W
    velocity = sea.kinematics_factor * u * towards(HEADING) + [0, 0, w]
    acceleration = sea.kinematics_factor * du * towards(HEADING) + [0, 0, dw]
    if current := sea.current:  # stretched linearly, API RP 2A-WSD 5.3.1.2
        level = (z + DEPTH) * DEPTH / (DEPTH + a * cos(theta)) - DEPTH + TIDE
        (low, slow), (high, fast) = current.profile
        below, above = (towards(current.heading + turn) for turn in current.veer or (0, 0))
        velocity += 0.8 * (slow * below + (fast * above - slow * below) * (level - low) / (high - low))
    along, along_rate = velocity @ AXIS, acceleration @ AXIS
    across, across_rate = velocity - along * AXIS, acceleration - along_rate * AXIS
    speed = np.linalg.norm(across)
    cd, cm = (dean(speed * D / VISCOSITY), 1.36) if sea.coefficients == "dean" else (0.65, 1.6)
    drag = cd * speed * across + axial[0] * abs(along) * along * AXIS
    return RHO * D / 2 * drag + RHO * pi * D**2 / 4 * (cm * across_rate + axial[1] * along_rate * AXIS)


WAVE, PROFILE = jk.Wave(HEIGHT, 2 * pi / OMEGA, "airy", "extrapolated"), ((-30, 0.3), (5, 1.7))
SEAS = {  # each with the tolerance that dropping small harmonics leaves
    "wave": ({"wave": WAVE, "kinematics_factor": 0.9}, 1e-7),
    "convective": ({"wave": WAVE, "convective": True}, 1e-7),
    "dean": ({"wave": WAVE, "coefficients": "dean"}, 1e-7),
    "current": ({"current": jk.Current(PROFILE, 70)}, 1e-7),
    "both": ({"wave": WAVE, "current": jk.Current(PROFILE, 70)}, 2e-4),
    "veering": ({"wave": WAVE, "current": jk.Current(PROFILE, 70, veer=(-30, 40))}, 2e-4),
}


@pytest.mark.parametrize("axial", [(0, 0), (0.3, 0.2)], ids=["across", "along too"])
@pytest.mark.parametrize("name", SEAS)
def test_load_on_a_skew_brace(monkeypatch, name, axial):
    monkeypatch.setattr("jacket.loads.flow.VALUES_AT_ONCE", 2 * len(PHASES))  # two points at a time
    more, tolerance = SEAS[name]
    sea, site = jk.Sea(**more, tide=TIDE, doppler=False), jk.Site(DEPTH - TIDE, viscosity=VISCOSITY)
    member = {"override": jk.Override(axial_cd=axial[0], axial_cm=axial[1])}
    layout = lay_out(beam(tuple(A), tuple(B), member=member, site=site, seas={"s": sea}))
    solved, positions = wave_at(site, sea, HEADING), np.array([21.0, 2.0, 26.0, 11.0])
    probes = place_probes(expose(layout, {}), Water(site, sea, solved and solved.wave), np.zeros(4, int), positions)
    local = line_loads(flow_at(probes, HEADING, 0.8), np.array(PHASES))
    assert line_loads(flow_at(probes, HEADING, 0.8), np.array(PHASES), 1) == pytest.approx(local[:, 1:])
    ours = np.einsum("dpt,dx->ptx", local, layout.axes[0, list(probes.directions)])
    expected = np.array([[by_hand(A + at * AXIS, phase, sea, axial) for phase in PHASES] for at in positions])
    np.testing.assert_allclose(ours, expected, rtol=0, atol=tolerance * np.abs(expected).max())


@pytest.mark.parametrize("given", [jk.Wave(5.5, 16, "stream"), jk.Wave(5.0, 45, "cnoidal")])
def test_a_steep_wave_keeps_the_harmonics_that_it_needs(given):
    """Against the wave's own velocities and accelerations, with no series in between."""
    sea, site = jk.Sea(given), jk.Site(8)
    layout, wave = lay_out(pile(sea, depth=8)), wave_at(site, sea, 0).wave
    probes = place_probes(expose(layout, {}), Water(site, sea, wave), np.zeros(1, int), np.array([6.5]))
    flow, phases = flow_at(probes, 0, 1), np.arange(0, 360, 3.0)
    expected, along_x = wave.kinematics(-np.radians(phases), -1.5), probes.axes[:, 0, 0]
    for ours, reference in (flow.velocity, expected.u), (flow.acceleration, expected.du_dt):
        np.testing.assert_allclose(along_x @ at_phases(ours, phases)[:, 0], reference, atol=5e-5 * reference.max())


def test_a_group_turns_each_legs_acceleration_by_its_force_ratio():
    """Linton and Evans's ratios are those of a leg's complex force, along x and y, to that on it alone."""
    found, feet = {}, {"A": (0, 0, -25), "B": (0, 0, 25), "C": (20, 9, -25), "D": (20, 9, 25)}
    for kind in "alone", "group":
        sea = jk.Sea(jk.Wave(2, 7, "airy", "none"), diffraction=kind)
        legs = {"m": jk.Member(("A", "B"), "s"), "n": jk.Member(("C", "D"), "s")}
        model = replace(pile(sea, diameter=12), joints=feet, members=legs, supports={"A": "fixed", "C": "fixed"})
        water = Water(model.site, sea, wave_at(model.site, sea, 0).wave)
        probes = place_probes(expose(lay_out(model), {}), water, np.arange(2), np.array([20.0, 20.0]))
        found[kind] = np.einsum("dp,dpx->px", flow_at(probes, 0, 1).acceleration[:, :, 1], probes.axes[:, :, :2])
    ratios = force_ratios(scatter(np.array([0, 20 + 9j]), np.array([6.0, 6.0]), water.wave.k, 0.0))
    assert found["group"] / found["alone"][:, :1] == pytest.approx(ratios)


def test_coefficients_on_each_side_of_their_limits():
    """Lozano's fit of Dean's curve, and Padilla's (1983) of the Shore Protection Manual."""
    reynolds = 1e5 * np.array([0.01, 1.9, 2.1, 2.4, 2.9, 3.1, 4.9, 5.1, 5.4, 5.6, 17.2, 17.5, 34.5, 34.8, 90])
    assert morison.dean_cd(reynolds) == pytest.approx([dean(one) for one in reynolds], rel=1e-9)
    cd, cm = morison.spm_coefficients(reynolds)
    assert cd == pytest.approx([1.2 if R < 2e5 else 7.8606 - 0.5457 * log(R) if R < 5e5 else 0.7 for R in reynolds])
    assert cm == pytest.approx([2.0 if R < 2.5e5 else 2.5 - R / 5e5 if R < 5e5 else 1.5 for R in reynolds])


def test_blockage():
    """API RP 2A-WSD Table 5.2, in every quadrant, and the actuator disk of B.5.3.1.2.5."""
    table = {3: (0.9, 0.9, 0.9), 4: (0.8, 0.85, 0.8), 6: (0.75, 0.85, 0.8), 8: (0.7, 0.85, 0.8)}
    for legs, (end_on, diagonal, broadside) in table.items():
        found = [morison.api_blockage(legs, angle) for angle in (0, 180, 45, -45, 135, 90, 270, 202.5, 112.5)]
        between = [(end_on + diagonal) / 2, (diagonal + broadside) / 2]
        assert found == pytest.approx([end_on] * 2 + [diagonal] * 3 + [broadside] * 2 + between)
    assert [morison.actuator_disk_blockage(area, 50) for area in (50, 150)] == pytest.approx([0.8, 0.7])


def test_conductor_shielding():
    """API 5.3.1.2.9: S/4D from 0.5 to 1, whole from a/S = 2.5 and gone at 0.5."""
    assert morison.conductor_shielding(1.5, np.array([1.0, 0.5, 0.3]), 6.0) == pytest.approx([0.5, 0.75, 1])
    assert morison.conductor_shielding(1.5, 0.5, np.array([0.3, 1.5, 3.0])) == pytest.approx([1, 0.9375, 0.8125])


def test_berge_and_penzien():
    """Gómez: 1 - 0.12 q and 1.54 - 1.08 q, the second at most 1, with q = πD/L."""
    assert morison.berge_penzien(4.0, 16 * pi) == pytest.approx((0.97, 1.0))
    assert morison.berge_penzien(5.0, 4 * pi) == pytest.approx((0.85, 0.19))
    with pytest.raises(jk.InputError):
        morison.berge_penzien(6.0, 4 * pi)


def test_pressure_round_a_pile():
    """Potential flow: ρ (u² (1 - 4 sin²θ)/2 + 2 a du/dt cos θ), for a = 1.5 m, u = 3 m/s and du/dt = 0.7 m/s²."""
    found = morison.pressure_round_pile(1000, 1.5, 3.0, 0.7, np.radians([0, 60, 90, 180]))
    assert found == pytest.approx([6600, -7950, -13500, 2400])

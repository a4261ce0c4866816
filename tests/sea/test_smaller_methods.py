"""Energy, orbits, walls, periods, fitted coefficients, and the labels for wind and exposure."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import pile

import jacket as jk
from jacket.model.exposure_category import exposure_category
from jacket.sea.linear import group_velocity, wave_number
from jacket.sea.morison import berge_penzien, pressure_round_pile
from jacket.sea.statistics import bretschneider_period
from jacket.sea.wind import beaufort

G = 9.80665


def test_group_velocity_is_the_slope_of_the_dispersion_relation():
    for depth in (0.5, 12, 5000):
        dk = wave_number(2 * np.pi / 0.6001, depth, G) - wave_number(2 * np.pi / 0.5999, depth, G)
        assert group_velocity(2 * np.pi / 0.6, depth, G) == pytest.approx(0.0002 / dk, rel=1e-6)
    wave = jk.describe_wave(2, 10, 1000, "airy")  # deep water: ρg²H²T/32π
    assert (wave.energy, wave.energy_flux) == pytest.approx((1025 * G / 2, 1025 * G**2 * 40 / (32 * np.pi)))


def test_a_low_waves_orbits_are_airys_ellipses_with_stokes_drift():
    wave = jk.describe_wave(0.02, 8, 15, "airy")
    k = 2 * np.pi / wave.length
    for orbit in wave.orbits:
        up, scale = k * (orbit.z + 15), 0.01 / np.sinh(15 * k)
        assert (orbit.horizontal, orbit.vertical) == pytest.approx((scale * np.cosh(up), scale * np.sinh(up)), 1e-3)
        assert orbit.drift == pytest.approx(np.pi * k * scale**2 * np.cosh(2 * up), rel=2e-3)


def test_gerstners_orbits_are_closed_circles_and_a_surface_particle_stays_there():
    top = jk.describe_wave(8, 8, 200, "gerstner").orbits[0]
    assert (top.horizontal, top.vertical, top.drift) == pytest.approx((4, 4, 0), abs=2e-3)
    assert jk.describe_wave(7, 12, 10, "stream").orbits[0].vertical == pytest.approx(3.5, rel=5e-3)


def test_a_particle_that_outruns_the_wave_has_no_orbit():
    orbits = jk.describe_wave(7.2, 20, 10, "stokes2").orbits
    assert len(orbits) < 5
    assert all(orbit.drift > 0 for orbit in orbits)


def test_a_wall_square_on(command, verify):
    given = "wave", "--height", "4", "--period", "10", "--depth", "12", "--gravity", "9.81", "--json"
    wall = json.loads(command(*given, "--reflection", "1")[1])["wall"]
    expected = {"length": 99.72727, "amplitude_at_wall": 4, "first_node": 24.93182, "pressure_at_bed": 30946.92}
    expected |= {"force": 407766.7, "moment": 2556843, "bed_velocity_at_node": 3.027468}
    ours = [wall[key] for key in expected]
    verify("Reflection at a wall", "linear theory, closed form", list(expected.values()), ours, 1e-5)
    partly = jk.describe_wave(4, 10, 12, reflection=0.6).wall
    assert (partly.greatest_height, partly.least_height) == pytest.approx((6.4, 1.6))


def test_an_oblique_wall_and_its_warnings():
    wave = jk.describe_wave(7, 8, 12, "airy", wall_angle=60)
    assert wave.wall.first_node == pytest.approx(wave.length / 2)  # L/4 over cos 60°
    assert all(any(word in note for note in wave.warnings) for word in ("Mach", "standing"))
    with pytest.raises(jk.InputError, match="reflection"):
        jk.describe_wave(4, 10, 12, reflection=1.2)


def test_berge_and_penzien_by_hand():
    assert berge_penzien(0.25, np.pi) == pytest.approx((0.97, 1))
    assert berge_penzien(1, np.pi) == pytest.approx((0.88, 0.46))
    with pytest.raises(jk.InputError, match="negative"):
        berge_penzien(1.5, np.pi)
    wide = jk.describe_wave(0.1, 4, 30, diameter=20)
    assert wide.regime.cm2 is None
    assert "negative" in wide.warnings[-1]


def test_the_pressure_round_a_pile_gives_no_drag_and_a_cm_of_two():
    angle = np.linspace(0, 2 * np.pi, 36, endpoint=False)
    force = (pressure_round_pile(1000, 0.5, 3.0, 2.0, angle) * np.cos(angle)).mean() * np.pi
    assert force == pytest.approx(2 * 1000 * np.pi * 0.5**2 * 2)
    front, *_, side = jk.describe_wave(6, 10, 30, diameter=1).regime.pressures[:7]
    assert side.under_crest == pytest.approx(-3 * front.under_crest)


def test_bretschneiders_distribution_has_the_mean_that_it_is_given():
    assert bretschneider_period(8, (np.arange(10_000) + 0.5) / 10_000).mean() == pytest.approx(8, rel=1e-3)


def tank(cd, cm):
    """A 0.1 m pile in 1.5 m of water, by the closed-form integrals of Morison's equation under Airy's wave."""
    t, k, a = np.arange(2037) * 0.02, wave_number(1.7, 1.5, G), 0.15
    cos, sin = np.cos(2 * np.pi * t / 1.7 + 1), np.sin(2 * np.pi * t / 1.7 + 1)
    drag = 1025 * G * 0.1 * a**2 / 4 * (1 + 3 * k / np.sinh(3 * k)) * cos * np.abs(cos)
    return t, a * cos, cd * drag - cm * 1025 * G * np.pi * 0.05**2 * a * np.tanh(1.5 * k) * sin


def test_cd_and_cm_come_back_from_a_record(tmp_path, command):
    t, eta, force = tank(1.2, 1.8)
    force[500] = np.nan
    path, table = tmp_path / "tank.csv", np.column_stack([t, eta, (force + 3) / G])
    np.savetxt(path, table, "%.5f", ",", header="time_s,elevation_m,force_kgf", comments="")
    found = json.loads(command("record", path, "--force", "force", "--diameter", "0.1", "--depth", "1.5", "--json")[1])
    for method in ("least_squares", "fourier"):
        fit = found["morison"][method]
        assert (fit["cd"], fit["cm"], fit["misfit"]) == pytest.approx((1.2, 1.8, 0), abs=0.015)
    assert found["bretschneider_ts"] == pytest.approx(1.1 * 1.7, rel=1e-3)


def test_too_little_drag_is_warned_of():
    _, eta, force = tank(0.1, 2)
    record = jk.SurfaceRecord(0.02, eta, force=force)
    assert any("too little for Cd" in note for note in jk.analyse_record(record, diameter=0.1, depth=1.5).warnings)
    with pytest.raises(jk.InputError, match="diameter"):
        jk.analyse_record(record)


def test_beaufort_against_the_scale_in_knots():
    knots = {0: 0, 2: 1, 5: 2, 9: 3, 13: 4, 19: 5, 24: 6, 30: 7, 37: 8, 44: 9, 52: 10, 60: 11, 64: 12, 150: 12}
    assert {speed: beaufort(speed * 1852 / 3600) for speed in knots} == knots
    assert (beaufort(61.9 / 3.6), beaufort(62 / 3.6)) == (7, 8)


@pytest.mark.parametrize(
    ("given", "category", "beyond"),
    [
        (("unmanned", "quarters"), "moderate", False),
        (("always", "quarters"), "very high", False),
        (("unmanned", "injection"), "high", False),
        (("unmanned", "drilling", 49_999), "moderate", False),
        (("unmanned", "drilling", 100_000), "high", False),
        (("unmanned", "mixed", 100_000), "very high", True),
        (("evacuated", "well_recovery", 100_001), "very high", True),
    ],
)
def test_pemex_categories_from_gomezs_tables(given, category, beyond):
    found = exposure_category(jk.PemexExposure(*given))
    assert (found.category, found.beyond_table) == (category, beyond)


def test_a_category_is_printed_and_changes_nothing(tmp_path, command):
    plain = replace(pile(jk.Sea(wave=jk.Wave(2, 8, "airy"), headings=(0,))), checks=jk.Checks(yield_stress=345e6))
    labelled = replace(plain, checks=replace(plain.checks, pemex=jk.PemexExposure("always", "link")))
    jk.save(labelled, path := tmp_path / "labelled.toml")
    for name in ("inspect", "check"):
        assert "PEMEX category for assessment: very high" in command(name, path)[1]
    one, other = ([m.utilisation for m in jk.check(model).members.values()] for model in (plain, labelled))
    assert one == other != []

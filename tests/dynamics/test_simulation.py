"""Irregular seas, in time."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS, beam, fixed, pile, totals
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from test_modes import oscillator

import jacket as jk
from jacket.sea import spectra

CURRENT = jk.Current(((0, 0.8), (-30, 0.2)), heading=70)


def cosine(height, period, steps=72, cycles=1):
    return jk.SurfaceRecord(period / steps, height / 2 * np.cos(2 * np.pi * np.arange(steps * cycles) / steps))


def test_the_spectra(verify):
    omega = np.linspace(0.05, 30, 60_000)
    pm = 5 / 16 * 4**2 * (2 * np.pi / 9) ** 4 / omega**5 * np.exp(-1.25 * (2 * np.pi / 9 / omega) ** 4)
    assert spectra.jonswap(omega, 4, 9, 1) == pytest.approx(pm, rel=1e-6, abs=1e-12)
    verify(
        "Tz/Tp at gamma 1 and 3.3",
        "DNV-RP-C205 3.5.5",
        [1 / 1.4077, 1 / 1.2859],
        [spectra.zero_crossing_ratio(g) for g in (1, 3.3)],
        1e-3,
    )
    sea = spectra.random_components(4, 9, 3.3, 30, 2, 5)
    assert 4 * spectra.moment(sea, 0) ** 0.5 == pytest.approx(4, rel=2e-3)
    assert np.mean(np.cos(np.radians(sea.heading - 30)) ** 2) == pytest.approx(3 / 4, abs=0.02)  # (n + 1) / (n + 2)


def test_padillas_tank_pile(verify):
    f, a = np.array([[0.65625, 0.71875, 0.84375, 0.9375], [0.016585, 0.017141, 0.061471, 0.022826]])
    record = jk.SurfaceRecord(
        0.05, np.cos(2 * np.pi * np.outer(np.arange(640) * 0.05, f) + [5.4585, 5.2911, 4.7412, 3.5325]) @ a
    )
    site = jk.Site(1.45, water_density=1031.13, gravity=9.81, coefficients=fixed(1.2, 2.0))
    found = jk.simulate(
        beam((0, 0, -1.45), (0, 0, 0.5), jk.Tube(0.108, 0.005), site=site), record, dynamic=False, stretching="none"
    )
    both = [found.signals[name] for name in ("base_shear", "overturning")]
    verify(
        "tank pile at t = 0, kgf and kgf m", "Padilla", [1.823, 1.976], [one.history[0] / 9.81 for one in both], 2e-3
    )
    verify("its variances", "Padilla, recomputed", [0.880, 1.080], [(one.deviation / 9.81) ** 2 for one in both], 5e-3)
    verify(
        "its design values at 1/100",
        "Padilla, corrected",
        [2.85, 3.15],
        [one.rayleigh_extreme / 9.81 for one in both],
        5e-3,
    )


def test_one_component_is_the_regular_airy_wave(verify):
    sea = jk.Sea(jk.Wave(9, 10, "airy"), CURRENT, (30,), tide=1, kinematics_factor=0.9, blockage=0.8, doppler=False)
    model = replace(jk.new_jacket(4, 30), seas={"s": sea}, combinations={})
    regular, along = jk.analyse(model), np.array([np.cos(np.pi / 6), np.sin(np.pi / 6)])
    found = jk.simulate(model, cosine(9, 10, 12), heading=30, sea="s", dynamic=False, members=["A0-A1"])
    shear = [totals(regular, 30, phase)[:2] @ along for phase in range(0, 360, 30)]
    axial = [regular.member_forces("A0-A1", "s", 30, phase).axial[0] for phase in range(0, 360, 30)]
    verify(
        "one component: base shear",
        "the regular wave",
        shear,
        found.signals["base_shear"].history,
        1e-3,
        floor=max(shear),
    )
    verify(
        "and a leg's axial force",
        "the regular wave",
        axial,
        found.members["A0-A1"]["axial"].history,
        1e-3,
        floor=np.abs(axial).max(),
    )


@pytest.mark.parametrize("spreading", [None, 2])
def test_a_random_sea_against_the_plain_sum(verify, spreading):
    model = beam((20, 10, -40), (20, 10, 20), jk.Tube(1.0, 0.03), site=jk.Site(40, coefficients=fixed(1.0, 2.0)))
    found = jk.simulate(model, jk.RandomSea(8, 11, spreading=spreading, seed=3), duration=60, step=1.5, dynamic=False)
    a, omega, heading = spectra.random_components(8, 11, 3.3, 0, spreading, 3)
    k = np.array([brentq(lambda k, w=w: 9.80665 * k * np.tanh(40 * k) - w**2, 1e-4, 10) for w in omega])
    along, z, shear = (
        np.array([np.cos(np.radians(heading)), np.sin(np.radians(heading))]),
        (np.arange(800) + 0.5) / 20,
        [],
    )
    profile = omega * np.cosh(np.outer(z, k)) / np.sinh(40 * k)
    for t in found.time:
        now = a * np.exp(1j * (k * ([20, 10] @ along) - omega * t))
        u, du = (profile @ (along * one.real).T for one in (now, -1j * omega * now))
        load = 1025 * (0.5 * np.hypot(*u.T) * u[:, 0] + np.pi / 2 * du[:, 0])
        shear.append(load.mean() * (40 + now.real.sum()))
    name = f"1,000 components{', spread' * bool(spreading)}: shear on a pile"
    verify(name, "direct sum", shear, found.signals["base_shear"].history, 3e-3, floor=np.abs(shear).max())


def test_a_long_record_is_followed():
    short = jk.simulate(model := pile(jk.Sea(jk.Wave(1, 8))), jk.RandomSea(3, 8), duration=3000, dynamic=False)
    again = jk.simulate(model, jk.SurfaceRecord(0.25, np.array(short.signals["elevation"].history)), dynamic=False)
    first, second = (one.signals["base_shear"].history[400:-400] for one in (short, again))
    assert np.std(first - second) < 0.03 * first.std()  # the record's cut-off is a little lower


@pytest.mark.parametrize("ratio", [0.05, 1.0, 1.5])
def test_a_single_degree_in_time(verify, ratio):
    runs = [
        jk.simulate(oscillator(ratio), cosine(1, 8, 16 if ratio > 0.5 else 200), dynamic=on, stretching="none")
        for on in (True, False)
    ]
    sway = [run.signals["deck_sway"].deviation for run in runs]
    verify(
        f"in time, at {ratio} of resonance",
        "closed form",
        1 / np.hypot(1 - ratio**2, 0.1 * ratio),
        sway[0] / sway[1],
        2e-3,
    )


def test_a_mode_in_the_tail_of_the_spectrum_is_excited(verify):
    """A 2 s mode in a sea of 14 s. The load is Airy's inertia through the cantilever's textbook shape."""
    omega, x = np.geomspace(0.2, 6, 1500), (np.arange(500) + 0.5) / 20
    k = np.array([brentq(lambda k, w=w: 9.80665 * k * np.tanh(25 * k) - w**2, 1e-4, 10) for w in omega])
    load = omega**2 * (np.cosh(np.outer(k, x)) @ (x**2 * (150 - x))) / np.sinh(25 * k)
    static, r = load**2 * spectra.jonswap(omega, 2, 14, 3.3), omega / np.pi
    variances = np.trapezoid(static / ((1 - r**2) ** 2 + (0.1 * r) ** 2), omega), np.trapezoid(static, omega)
    dynamic, still = (
        jk.simulate(oscillator(0.25), jk.RandomSea(2, 14), duration=1500, dynamic=on, stretching="none")
        .signals["deck_sway"]
        .deviation
        for on in (True, False)
    )
    verify(
        "amplification by the spectrum's tail",
        "quadrature",
        (variances[0] / variances[1]) ** 0.5,
        dynamic / still,
        0.02,
    )


def test_what_a_simulation_leaves_out_is_named():
    told = " ".join(jk.simulate(oscillator(0.25, convective=True), cosine(1, 8), sea="s").warnings)
    assert "leaves out convective" in told and "none excites the first mode" in told


def test_drag_on_the_relative_velocity(verify):
    """The same single degree, with drag, integrated by scipy from the cantilever's textbook shapes."""
    model = oscillator(1.0)
    model = replace(
        model, site=replace(model.site, coefficients=fixed(10.0, 1.0)), dynamics=jk.Dynamics(damping=0.02, modes=3)
    )
    found = jk.simulate(model, cosine(4, 8, 40), stretching="none")
    w, x = 2 * np.pi / 8, (np.arange(100) + 0.5) / 4
    k, shape = brentq(lambda k: 9.80665 * k * np.tanh(25 * k) - w**2, 1e-3, 1), x**2 * (150 - x) / (2 * 50**3)
    U = 2 * w * np.cosh(k * x) / np.sinh(25 * k)

    def rate(t, state, relative):
        u = U * np.cos(w * t) - relative * shape * state[1]
        force = 1025 * (10 * np.abs(u) * u - np.pi * w * U * np.sin(w * t)) @ shape / 4
        return state[1], force / model.masses["m"].mass - 0.04 * w * state[1] - w**2 * state[0]

    sway = [solve_ivp(rate, (0, 408), (0, 0), t_eval=400 + found.time, args=(on,), rtol=1e-6).y[0] for on in (1, 0)]
    verify(
        "resonant sway with relative drag",
        "scipy's solve_ivp",
        sway[0],
        found.signals["deck_sway"].history,
        5e-3,
        floor=sway[0].max(),
    )
    assert sway[1].max() > 1.2 * sway[0].max()


def test_a_light_riser_that_drag_damps_within_a_step(verify):
    site, seas = jk.Site(25, coefficients=fixed(1.05, 1.2)), {"s": jk.Sea(current=jk.Current(((0, 1.5),)))}
    riser = beam((0, 0, -25), (0, 0, 6), jk.Tube(0.4, 0.012), {"A": "fixed", "B": "pinned"}, site=site, seas=seas)
    riser = replace(riser, dynamics=jk.Dynamics(damping=0.1, modes=2))
    long, short = (
        jk.simulate(riser, cosine(10, 11), step=step, sea="s", members=["m"]).members["m"]["moment_z_start"].history
        for step in (0.125, 0.025)
    )
    verify("moment in a riser damped by drag", "a fifth of the step", short[::5], long, 2e-3, floor=short.max())


def test_gusts_have_the_variance_of_their_spectrum(verify):
    sea = jk.Sea(current=jk.Current(((0, 0),)), wind=jk.Wind(30, members=False))
    model = replace(pile(sea), areas={"deck": jk.WindArea((200, 200, 0), (0, 0, 20), ("B",))})
    steady, gusty = (
        jk.simulate(model, jk.RandomSea(1e-3, 12), sea="s", gusts=on, dynamic=False, duration=6000, step=0.5)
        for on in (False, True)
    )
    speed = 30 * (1 + 0.0573 * 5.5**0.5 * np.log(2))
    assert steady.signals["base_shear"].mean == pytest.approx(0.61 * speed**2 * 200, rel=1e-4)
    f = np.geomspace(1 / 600, 0.5, 2000)
    density = 320 * 9 * 2**0.45 / (1 + (172 * f * 2 ** (2 / 3) * 3**-0.75) ** 0.468) ** (5 / 3 / 0.468)
    gust = np.sqrt(gusty.signals["base_shear"].history / (0.61 * 200))
    verify("deviation of the gusts, m/s", "API's spectrum", np.trapezoid(density, f) ** 0.5, gust.std(), 0.05)


def test_rayleigh_holds_for_inertia_and_is_doubted_for_drag():
    thick, thin = (
        jk.simulate(pile(jk.Sea(jk.Wave(1, 8)), 60, D), jk.RandomSea(hs, 10), dynamic=False)
        for D, hs in ((5, 2), (0.4, 8))
    )
    shear = [run.signals["base_shear"] for run in (thick, thin)]
    assert shear[0].observed_extreme == pytest.approx(shear[0].rayleigh_extreme, rel=0.1)
    assert shear[1].observed_extreme > 1.25 * shear[1].rayleigh_extreme
    assert [any("Rayleigh" in line for line in run.warnings) for run in (thick, thin)] == [False, True]


def test_the_command(command, tmp_path):
    base = "simulate", MODELS / "tripod.toml", "--hs", "20 ft", "--tp", 10, "--duration", 60, "--sea", "storm"
    status, out, _ = command(
        *base, "--member", "A0-A1", "--histories", tmp_path / "h.csv", "--plot", tmp_path / "h.png"
    )
    assert (status, "A0-A1 axial" in out, len((tmp_path / "h.csv").read_text().splitlines())) == (0, True, 241)
    runs = [json.loads(command(*base, "--static", "--json", "--seed", seed)[1])["signals"] for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]
    for wrong in (("--step", 0), ("--member", "none"), ("--gusts",), ("--hs", 50), ("--duration", "1e9")):
        assert command(*base, "--static", *wrong)[0] == 2

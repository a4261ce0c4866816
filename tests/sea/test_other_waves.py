"""Cnoidal, solitary and Gerstner waves, and `jacket wave`."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import beam, pile, totals
from decks import PILE, card, write
from scipy.integrate import simpson
from scipy.optimize import brentq, fsolve
from scipy.special import ellipe, ellipj, ellipk

import jacket as jk
from jacket.sea.cnoidal import cnoidal
from jacket.sea.cnoidal_series import series
from jacket.sea.theory import THEORIES, solve_wave

G, RHO, CD, CM, D = 9.80665, 1025.0, 0.65, 1.6, 1.0
pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")


def on_pile(theory, height, period, depth, **sea):
    return pile(jk.Sea(jk.Wave(height, period, theory), headings=(0,), **sea), depth, D)


def morison(z, u, du_dt, depth):
    load = RHO * CD * D / 2 * u * np.abs(u) + RHO * CM * np.pi * D**2 / 4 * du_dt
    return simpson(load, x=z), simpson(load * (z + depth), x=z)


def check_pile(verify, model, phases, textbook, origin, tolerance):
    results = jk.analyse(model)
    ours = np.array([totals(results, phase=phase)[[0, 4]] for phase in phases])
    expected = np.array([textbook(-phase / 360 * results.seas["s"].wave.length) for phase in phases])
    for i, what in enumerate(("force", "moment")):
        label = f"{model.seas['s'].wave.theory}: {what} on a pile"
        verify(label, origin, expected[:, i], ours[:, i], tolerance, floor=np.abs(expected[:, i]).max())


def test_cnoidal_series_gives_the_solitary_wave_of_fenton(verify):
    """Fenton (1972): c²/gd = 1 + e - e²/20 - 3e³/70 + O(e⁴), with e = H/d."""
    eta, F = series(1.0)
    delta = 0.03
    e, c = np.polyval(eta[::-1].sum(axis=1), delta) - 1, np.polyval(F[::-1, 0], delta)
    verify("cnoidal at m = 1: c²/gd", "Fenton's solitary wave", 1 + e - e**2 / 20 - 3 * e**3 / 70, c**2, 1e-7)


def test_cnoidal_error_falls_as_the_fifth_order():
    """At one Ursell number the conditions are missed by H^6, which is H^5 as a share of the height."""
    high, low = (cnoidal(H, np.sqrt(40 / H), 1, 1).surface_error() for H in (0.04, 0.02))
    assert np.log2(high / low) == pytest.approx(5, abs=0.3)


@pytest.mark.parametrize(("height", "period", "tolerance"), [(1, 12, 1e-3), (3, 15, 0.01), (4.5, 15, 0.03)])
def test_cnoidal_against_the_stream_function(verify, height, period, tolerance):
    def figures(theory):
        wave, _, notes = solve_wave(theory, height, period, 10, G)
        assert not notes
        peak = jk.analyse(on_pile(theory, height, period, 10)).seas["s"].headings[0]
        u = wave.kinematics(0.0, np.array([-10, 0, wave.crest])).u
        return wave.length, wave.crest, *u, peak.base_shear, peak.overturning

    what = f"cnoidal, H/d = {height / 10}: length, crest, velocities, peak pile loads"
    verify(what, "stream function", figures("stream"), figures("cnoidal"), tolerance)


def test_cnoidal_tends_to_airy(verify):
    wave, omega = cnoidal(1e-4, 15, 10, G), 2 * np.pi / 15
    k = brentq(lambda k: G * k * np.tanh(10 * k) - omega**2, 1e-3, 1)
    expected = 2 * np.pi / k, 5e-5, 5e-5 * omega / np.tanh(10 * k), 5e-5 * omega
    ours = wave.length, wave.crest, wave.kinematics(0.0, 0.0).u, wave.kinematics(np.pi / 2, 0.0).w
    verify("low cnoidal: length, crest, u, w", "Airy's formulae", expected, ours, 1e-3)


def test_cnoidal_tends_to_the_solitary_wave(verify):
    """Boussinesq's wave is of the first order, so the two differ by a fraction of H/d = 0.02."""
    wave, x = cnoidal(0.2, 900, 10, G), np.linspace(0, 300, 30)
    trough = wave.surface(np.pi)
    eta = 0.2 / np.cosh(np.sqrt(0.6 / 4e3) * x) ** 2
    verify("long cnoidal: surface", "H sech²", eta, wave.surface(wave.k * x) - trough, 0.01, floor=0.2)
    verify("long cnoidal: celerity", "√g(d + H)", np.sqrt(G * 10.2), wave.celerity, 1e-3)


def test_cnoidal_pile(verify):
    """First-order theory (Korteweg and de Vries) from SciPy's elliptic functions. It errs by about H/d."""
    H, d, m = 0.05, 10.0, 0.9
    K, E = ellipk(m), ellipe(m)
    length, c = 4 * K * np.sqrt(m * d**3 / (3 * H)), np.sqrt(G * d) * (1 + H / (m * d) * (1 - m / 2 - 1.5 * E / K))

    def textbook(x):
        sn, cn, dn, _ = ellipj(2 * K * x / length, m)
        eta, slope = H * (cn**2 + (1 - m - E / K) / m), -4 * K * H / length * sn * cn * dn
        z = np.linspace(-d, eta, 21)
        return morison(z, c * eta / d + 0 * z, -(c**2) * slope / d, d)

    check_pile(verify, on_pile("cnoidal", H, length / c, d), range(-180, 180, 20), textbook, "first-order theory", 0.01)


def test_solitary_pile(verify):
    H, d = 5.0, 10.0
    c = np.sqrt(G * (d + H))

    def munk(p):
        M, N = p
        return N - 2 / 3 * np.sin(M * (1 + 2 * H / (3 * d))) ** 2, H / d - N / M * np.tan(M * (1 + H / d) / 2)

    M, N = fsolve(munk, (0.9, 0.5))

    def textbook(x):
        z = np.linspace(-d, H / np.cosh(np.sqrt(3 * H / (4 * d**3)) * x) ** 2, 201)

        def u(x):
            cos, cosh = np.cos(M * (z + d) / d), np.cosh(M * x / d)
            return c * N * (1 + cos * cosh) / (cos + cosh) ** 2

        return morison(z, u(x), -c * (u(x + 1e-4) - u(x - 1e-4)) / 2e-4, d)

    phases = (-170, -60, -25, -10, -4, 0, 7, 30)
    check_pile(verify, on_pile("solitary", H, 20, d), phases, textbook, "Munk's formulae, integrated", 1e-3)
    peak = jk.analyse(on_pile("solitary", H, 20, d)).seas["s"].headings[0].base_shear
    verify("solitary: peak force", "the same", max(textbook(x)[0] for x in np.linspace(0, 6, 61)), peak, 1e-3)


@pytest.mark.parametrize("H", [4.0, 12.5])
def test_gerstner_pile(verify, H):
    T, d = 8.0, 80.0
    omega = 2 * np.pi / T
    k = omega**2 / G

    def column(x):
        """Height and velocity of the particles that are now on the vertical at x."""
        b = -(np.linspace(np.sqrt(d + 10), 0, 1500) ** 2)
        radius, a = H / 2 * np.exp(k * b), x + 0 * b
        for _ in range(40):
            a = x + radius * np.sin(k * a)
        return b + k * H**2 / 8 + radius * np.cos(k * a), omega * radius * np.cos(k * a)

    def textbook(x):
        z, u = column(x)
        (z1, u1), (z0, u0) = column(x + 1e-3), column(x - 1e-3)
        du_dx = ((u1 - u0) - np.gradient(u, z) * (z1 - z0)) / 2e-3
        levels = np.linspace(-d, z[-1], 801)
        return morison(levels, np.interp(levels, z, u), -omega / k * np.interp(levels, z, du_dx), d)

    model = on_pile("gerstner", H, T, d)
    check_pile(verify, model, range(-180, 180, 30), textbook, "particle orbits, integrated", 1e-3)
    crest = solve_wave("gerstner", H, T, d, G).wave.crest
    verify("gerstner: crest", "H/2 + πH²/4L", H / 2 + k * H**2 / 8, crest, 1e-9)


@pytest.mark.parametrize(
    "size", [("cnoidal", 3, 15, 10), ("solitary", 3, 20, 10), ("gerstner", 8, 8, 80), ("stream", 8, 12, 20)]
)
def test_continuity_accelerations_and_pressure(size):
    """Finite differences of the velocities, put into the equations of continuity and of Euler."""
    wave, theta, z, h = THEORIES[size[0]](*size[1:], G), np.linspace(0.1, 3, 9), -5.0, 1e-4

    def slopes(f):
        d_dx = np.subtract(f(theta + wave.k * h, z), f(theta - wave.k * h, z))
        return d_dx / (2 * h), np.subtract(f(theta, z + h), f(theta, z - h)) / (2 * h)

    (u, w, du_dt, dw_dt), (d_dx, d_dz) = wave.kinematics(theta, z), slopes(wave.kinematics)
    assert d_dx[0] == pytest.approx(-d_dz[1], abs=1e-7)
    assert np.array([du_dt, dw_dt]) == pytest.approx(-wave.celerity * d_dx[:2], abs=1e-6)
    total = np.array([du_dt, dw_dt]) + u * d_dx[:2] + w * d_dz[:2]
    assert -np.array(slopes(wave.dynamic_pressure)) == pytest.approx(total, abs=0.01 * np.abs(total).max())
    assert wave.dynamic_pressure(0.0, wave.crest) == pytest.approx(G * wave.crest, rel=0.06 if wave.mean else 0.01)


@pytest.mark.parametrize(
    ("size", "words"),
    [
        (("cnoidal", 6.5, 15, 10), "H/d = 0.65"),
        (("cnoidal", 1, 8, 10), "L/d"),
        (("solitary", 1, 8, 10), "overlap"),
        (("solitary", 1, 30, 10), "no period"),
        (("gerstner", 0.5, 8, 35), "through the bed"),
        (("gerstner", 8, 8, 80), "slower"),
    ],
)
def test_warnings(size, words):
    with pytest.warns(jk.JacketWarning, match=words):
        jk.analyse(on_pile(*size))


def test_refusals():
    with pytest.raises(jk.InputError, match="needs a periodic wave"):
        on_pile("solitary", 5, 20, 10, diffraction="alone")
    lone = on_pile("solitary", 5, 20, 10)
    wide = beam((0, 0, -5), (200, 0, -5), jk.Tube(1, 0.02), site=lone.site, seas=lone.seas)
    for model, words in (
        (on_pile("cnoidal", 5, 8, 60), "shallow water"),
        (on_pile("cnoidal", 5, 5000, 10), "too long"),
        (on_pile("gerstner", 2, 12, 20), "deep water"),
        (on_pile("gerstner", 2, 8, 80, convective=True), "rotational"),
        (on_pile("solitary", 8, 20, 10), "breaking"),
        (replace(lone, dynamics=jk.Dynamics(amplify=True)), "train of waves"),
        (wide, "wider"),
    ):
        with pytest.raises(jk.InputError, match=words):
            jk.analyse(model)


@pytest.mark.parametrize(("word", "theory"), [("CNOI", "cnoidal"), ("SOLI", "solitary")])
def test_sacs(tmp_path, word, theory):
    wave = card("WAVE", c9=word, c13="4.0", c25="25.0", c51="T", c52="-2.0", c59="1.0", c67=" 2", c69="MS")
    results = jk.analyse(jk.load(write(tmp_path, *PILE, "LOAD", "LOADCN   1", wave)))
    found = results.seas["1"].wave
    assert found.theory == theory
    assert np.array(results.model.seas["1"].phases) / 360 * found.apparent_period == pytest.approx([-2, -1, 0])
    jk.save(results.model, tmp_path / "again.sacinp")
    assert word in (tmp_path / "again.sacinp").read_text()
    again = jk.analyse(jk.load(tmp_path / "again.sacinp"))
    assert again.cases["1"].applied == pytest.approx(results.cases["1"].applied, rel=1e-3, abs=1e-3)


def test_command_against_airys_formulae(command, verify):
    size = "--height", 8.5, "--period", 11.4, "--depth", 25, "--gravity", 9.81
    status, out, err = command("wave", *size, "--theory", "airy", "--stretching", "none", "--diameter", 2, "--json")
    found = json.loads(out)
    assert (status, found["crest"], found["regime"]["name"]) == (0, 4.25, "drag and inertia")
    assert "out of its range" in err
    verify("`jacket wave`: length", "Padilla", 155.43, found["length"], 1e-4)
    kd, omega, bed = 2 * np.pi * 25 / 155.43, 2 * np.pi / 11.4, found["profile"][-1]
    expected = 4.25 * omega / np.sinh(kd), 4.25 * omega**2 / np.sinh(kd), RHO * 9.81 * (25 + 4.25 / np.cosh(kd))
    ours = bed["velocity"], bed["acceleration"], bed["pressure"]
    verify("`jacket wave`: u, du/dt and pressure at the bed", "Airy's formulae", expected, ours, 1e-4)
    assert [row["theory"] for row in found["theories"]] == list(THEORIES)


def test_command_prints_and_draws(command, tmp_path):
    size = "--height", 4, "--period", 14, "--depth", 10
    status, out, _ = command("wave", *size, "--diameter", 40, "--plot", tmp_path / "wave.svg")
    assert status == 0 and (tmp_path / "wave.svg").exists()
    assert all(word in out for word in ("breaking height", "diffraction", "cnoidal", "refused"))


@pytest.mark.parametrize("option", ["--height", "--period", "--depth", "--diameter", "--gravity", "--theory"])
def test_bad_input(command, option):
    for value in ("nan", "0", "-1", "1e300"):
        options = {"--height": 2, "--period": 10, "--depth": 20, option: value}
        assert command("wave", *(f"{key}={one}" for key, one in options.items()))[:2] == (2, "")

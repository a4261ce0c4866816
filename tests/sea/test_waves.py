"""Wave theories and currents against raschii, published figures and the equations that define them."""

import numpy as np
import pytest
import raschii
from builders import FOOT
from scipy.integrate import quad
from scipy.optimize import brentq

from jacket import InputError
from jacket.sea.current import apparent_period, profile_level
from jacket.sea.linear import airy
from jacket.sea.stokes import stokes2, stokes5
from jacket.sea.stream import stream_function
from jacket.sea.theory import breaking_height, solve_wave

g = 9.81


@pytest.mark.parametrize(
    ("theory", "height", "period", "depth"),
    [
        ("stokes5", 14, 12, 40),
        ("stokes5", 10, 9, 150),
        ("stream", 14, 12, 30),
        ("stream", 5, 11, 9),
        ("stream", 15, 9, 100),
    ],
)
def test_kinematics_against_raschii(verify, theory, height, period, depth):
    ours = solve_wave(theory, height, period, depth, g).wave
    kind, order = (raschii.StokesWave, 5) if theory == "stokes5" else (raschii.FentonWave, 20)
    theirs = kind(height=height, depth=depth, length=ours.length, N=order, g=g)
    name, time, dt = f"{theory} H {height} T {period} d {depth}", 0.37 * period, 1e-4
    verify(f"{name}: period", "raschii", ours.length / theirs.c, period, 1e-4)

    x = np.linspace(0, ours.length, 23)
    theta = ours.k * x - 2 * np.pi * time / period
    eta = ours.surface(theta)
    verify(f"{name}: surface", "raschii", theirs.surface_elevation(x, time) - depth, eta, 1e-3, floor=height)
    z = -depth + (depth + eta) * np.resize([0.05, 0.5, 0.9, 0.99], 23)
    flow = ours.kinematics(theta, z)
    now, before, after = (theirs.velocity(x, z + depth, time + step) for step in (0, -dt, dt))
    verify(f"{name}: velocity", "raschii", now.T, [flow.u, flow.w], 1e-3, floor=np.abs(now).max())
    change = (after - before) / (2 * dt)
    verify(f"{name}: acceleration", "raschii", change.T, [flow.du_dt, flow.dw_dt], 2e-3, floor=np.abs(change).max())


def test_published_lengths(verify):
    storm = 55.5 * FOOT, 16, 100 * FOOT, 32.2 * FOOT
    verify(
        "Lozano's storm wave, stream function: length, ft",
        "recomputed",
        924.7,
        stream_function(*storm).length / FOOT,
        2e-4,
    )
    verify("the same, Stokes 5: length, ft", "recomputed", 901.5, stokes5(*storm).length / FOOT, 2e-4)
    verify("Padilla's Airy wave: length", "Padilla (1983)", 155.43, airy(8.5, 11.4, 25, g).length, 1e-4)


@pytest.mark.parametrize(
    ("period", "depth"), [(6, 2000), (10, 100), (10, 40), (14, 40), (12, 20), (12, 10), (12, 5), (20, 2)]
)
def test_stream_function_converges_to_90_percent_of_breaking(period, depth):
    height = 0.9 * breaking_height(period, depth, g)
    wave = stream_function(height, period, depth, g)
    assert wave.surface_error() < 1e-3
    assert wave.crest - wave.surface(np.pi) == pytest.approx(height, rel=1e-8)


def test_a_wave_above_the_highest_steady_one_is_told_that_height():
    with pytest.raises(InputError, match=r"a breaking wave.* above 7\.2") as refusal:
        stream_function(7.7, 12, 10, g)
    wave = stream_function(float(str(refusal.value).split("above ")[1].split()[0]), 12, 10, g)
    # Stokes's criterion: at the highest wave of all, the water at the crest moves with the crest.
    assert 0.85 < wave.kinematics(0.0, wave.crest).u / wave.celerity < 1


@pytest.mark.parametrize("theory", ["stokes2", "stokes5"])
def test_a_low_long_stokes_wave_is_warned_of_despite_a_small_surface_error(theory):
    wave, _, warnings = solve_wave(theory, 0.018, 45, 2, g)
    assert wave.surface_error() < 0.01 and "Ursell" in warnings[0]
    assert wave.crest != pytest.approx(stream_function(0.018, 45, 2, g).crest, rel=0.1)


@pytest.mark.parametrize(("theory", "order"), [(airy, 1), (stokes2, 2), (stokes5, 5)])
@pytest.mark.parametrize("depth", [30, 5000])
def test_surface_error_falls_at_the_order_of_the_theory(theory, order, depth):
    high, low = (theory(height, 9, depth, g).surface_error() for height in (1.0, 0.5))
    assert np.log2(high / low) == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize(
    ("height", "period", "depth", "expected"),
    [(0.2, 8, 100, "airy"), (14, 12, 60, "stokes5"), (12, 14, 22, "stream"), (0.05, 20, 2, "stream")],
)
def test_auto_picks_a_theory_that_agrees_with_the_stream_function(height, period, depth, expected):
    wave, reason, warnings = solve_wave("auto", height, period, depth, g)
    exact = stream_function(height, period, depth, g)
    assert (wave.theory, warnings) == (expected, ())
    assert "surface conditions" in reason
    assert wave.kinematics(0.0, wave.crest).u == pytest.approx(exact.kinematics(0.0, exact.crest).u, rel=0.01)


def test_apparent_period_solves_the_api_equations(verify):
    levels, speeds, depth, period = np.array([-60.0, -15, 0]), np.array([0.2, 0.5, 1.8]), 50, 11

    def excess(k):
        weighted = quad(lambda z: np.interp(z, levels, speeds) * np.cosh(2 * k * (z + depth)), -depth, 0, points=[-15])[
            0
        ]
        return np.sqrt(g * k * np.tanh(k * depth)) + 2 * k**2 / np.sinh(2 * k * depth) * weighted - 2 * np.pi / period

    k = brentq(excess, 0.01, 0.1)
    reference = 2 * np.pi / np.sqrt(g * k * np.tanh(k * depth))
    verify(
        "apparent period, sheared current",
        "API equations by quadrature",
        reference,
        apparent_period(period, depth, g, levels, speeds),
        1e-8,
    )


def test_opposing_current_in_deep_water():
    # Closed form: c = c0 (1 + sqrt(1 + 4 U / c0)) / 2, and the wave is stopped at U = -c0 / 4.
    c0 = g * 8 / (2 * np.pi)
    found = apparent_period(8, 1000, g, np.zeros(1), np.array([-2.0]))
    assert found == pytest.approx(8 * (1 + np.sqrt(1 - 8 / c0)) / 2, rel=1e-9)
    with pytest.raises(InputError, match="opposing current"):
        apparent_period(8, 1000, g, np.zeros(1), np.array([-0.26 * c0]))


@pytest.mark.parametrize("eta", [9.0, -5.0])
def test_nonlinear_stretching_inverts_the_api_formula(eta):
    level, k, depth = np.linspace(-40, 0, 30), 0.04, 40
    z = level + eta * np.sinh(k * (level + depth)) / np.sinh(k * depth)
    np.testing.assert_allclose(profile_level(z, eta, depth, k, "nonlinear"), level, atol=1e-9)

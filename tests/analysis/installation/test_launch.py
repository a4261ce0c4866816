"""Launch: the barge's statics, the motion through tipping and separation, and the forces in the frame."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.analysis.installation.launch.barge import area_below, ballast, net_buoyancy, placed, pull_to_slide
from jacket.analysis.installation.launch.motion import Bodies, at_rest, contact, respond, slide_speed
from jacket.analysis.installation.launch.phases import moment_at, simulate, tipping_time

G = 9.81
SACS_PROFILE = [[0.0, 0.0], [48.768, 0.0], [54.864, 7.62], [-4.572, 7.62]]


def box(length, depth):
    return [[0, 0], [length, 0], [length, depth], [0, depth]]


def in_air(barge, inertia, pin, friction, mass, gravity=G):
    dry = np.zeros(3), np.zeros((3, 3))
    return Bodies(
        barge, np.array(inertia), np.zeros(3), np.array(pin), friction, gravity, mass, 150 * mass, 8, lambda *_: dry
    )


def on_ramp(friction, before_pin, winch_speed=0.09):
    """1000 t, with its centre 10 m above the pin, on a barge at 4° that is too heavy to move."""
    centre = np.array([88.0 - before_pin, 16.0])
    barge = ballast(box(90, 6), 30, 3, math.radians(4), 0.0, 1025, 1e6, centre)
    bodies = in_air(barge, [1e18, 1e18, 1e21], [88, 6], friction, 1e6)
    spans = simulate(bodies, at_rest(bodies, centre), winch_speed, 0.1)
    return bodies, spans, moment_at(spans, tipping_time(spans))


def test_sliding_down_a_fixed_ramp():
    """Closed form: a = g (sin θ - μ cos θ), N = m g cos θ, and it tips at s = -μ h."""
    bodies, spans, tipping = on_ramp(0.05, 25)
    assert slide_speed(bodies, moment_at(spans, 1.0).state) == pytest.approx(0.1950058, rel=1e-4)
    assert contact(bodies, tipping.state).slide == pytest.approx(-0.5, rel=1e-4)
    assert (tipping.time, slide_speed(bodies, tipping.state)) == pytest.approx((15.85164, 3.091163), rel=1e-4)
    assert respond(bodies, "sliding", tipping.state).normal == pytest.approx(9786103, rel=1e-4)


def test_winching_down_a_fixed_ramp():
    """Closed form: P = W (μ cos θ - sin θ), and at a steady speed it tips at s = -h tan θ."""
    bodies, spans, tipping = on_ramp(0.2, 3)
    assert [span.phase for span in spans] == ["winching", "tipping on the winch", "tipping", "free"]
    assert contact(bodies, tipping.state).slide == pytest.approx(-0.6992681, rel=1e-4)
    assert tipping.time == pytest.approx((3 - 0.6992681) / 0.09, rel=1e-4)
    pull = 1e6 * G * (0.2 * math.cos(math.radians(4)) - math.sin(math.radians(4)))
    assert respond(bodies, "winching", tipping.state).pull == pytest.approx(pull, rel=1e-4)
    assert slide_speed(bodies, spans[1].state(spans[1].steps[-1])) == pytest.approx(0.09, rel=1e-3)


def test_without_friction_energy_and_momentum_are_kept():
    centre = np.array([70.0, 16.0])
    barge = ballast(box(90, 6), 30, 3, math.radians(3), 0.6, 1025, 1e6, centre)
    bodies = in_air(barge, barge.mass * np.array([1, 1, 500]), [88, 6], 0.0, 1e6)
    spans = simulate(bodies, at_rest(bodies, centre), 0.0, 0.1)
    masses = np.array([*bodies.barge_inertia, 1e6, 1e6, bodies.inertia])

    def energy(y):
        displaced = 1025 * 30 * area_below(placed(barge, y[:3], barge.profile))[2]
        return masses @ y[6:] ** 2 / 2 + G * (barge.mass * y[1] + 1e6 * y[4] - displaced)

    first, last = spans[0].state(0.0), spans[-1].state(spans[-1].steps[0])
    assert energy(last) - energy(first) == pytest.approx(0, abs=1e-3 * masses @ last[6:] ** 2 / 2)
    assert barge.mass * last[6] == pytest.approx(-1e6 * last[9], rel=1e-6)
    assert contact(bodies, last).height == pytest.approx(10, abs=1e-3)


def test_the_barge_of_the_sacs_launch_manual():
    """Sample 1, as printed by SACS and as recomputed independently."""
    from scipy.optimize import fsolve

    mass, centre, pin = 249707.1, np.array([25.06675, 18.17218]), np.array([53.9496, 6.4008])
    barge = ballast(SACS_PROFILE, 18.288, 3.048, math.radians(2.686724), 2.286, 1025.87, mass, centre)
    assert (barge.mass, barge.centre[0]) == pytest.approx((3083097, 28.09829), rel=1e-4)
    area, moment, _ = area_below(placed(barge, barge.start, barge.profile))
    assert moment / area == pytest.approx(28.03651, rel=1e-4)

    def trim(slide):
        def unbalance(free):
            position = np.array([0.0, *free])
            arm = placed(barge, position, np.array([pin[0] + slide, centre[1]]))[0]
            return net_buoyancy(barge, position)[1:] / mass + [-1, arm]

        return math.degrees(fsolve(unbalance, barge.start[1:])[1])

    trims = [trim(slide) for slide in (-19.25422, -14.35913, -0.57912)]
    assert trims == pytest.approx([3.263186, 3.554747, 4.369615], rel=1e-4)
    assert trims == pytest.approx([3.3, 3.56, 4.3], abs=0.1)


def test_the_barge_of_gomez():
    """Arithmetic on the barge, winches and jacks that he lists."""
    trim = math.radians(2.5)
    barge = ballast(box(76.2, 4.8768), 21.9456, 2.4384, trim, 0.8, 1025, 8e5, np.array([40.0, 16.0]))
    assert (barge.mass, barge.centre[0]) == pytest.approx((3423865, 48.03906), rel=1e-4)
    assert pull_to_slide(8e5 * G, 0.15, trim) == pytest.approx(833754.6, rel=1e-4)
    assert 1868253 / pull_to_slide(G, 0.15, trim) == pytest.approx(1792617, rel=1e-4)

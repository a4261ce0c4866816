"""AISC's 9th edition, against other people's programs, figures worked by hand, and their own promises."""

import numpy as np
import pytest
from worked_examples import INCH, KSI, STUB, assert_sound, check, col, growing, loads, make, random_column, spread, step

from jacket.codes.beams import aisc9 as aisc
from jacket.codes.beams.section import BeamSection
from jacket.codes.quantities import Column, Forces


def beam(d, b, tf, tw, fy=345e6, unbraced=1.0, box=False):
    h, webs = d - 2 * tf, 2 * tw if box else tw
    Iy = (b * d**3 - (b - webs) * h**3) / 12
    if box:
        Iz = (d * b**3 - h * (b - webs) ** 3) / 12
        J = 2 * ((b - tw) * (d - tf)) ** 2 / ((b - tw) / tf + (d - tf) / tw)
    else:
        Iz, J = (2 * tf * b**3 + h * tw**3) / 12, (2 * b * tf**3 + h * tw**3) / 3
    return make(BeamSection, d, b, tf, tw, 2 * b * tf + h * webs, Iy, Iz, J, fy, 2e11, unbraced)


def test_aisc_strong_axis(case):
    given, expected, compare = case("aisc_I_beam_major_axis")
    rows = {key: np.array([row[key] for row in expected["rows"]]) for key in expected["rows"][0]}
    sizes = (given[key] * INCH for key in ("d_in", "bf_in", "tf_in", "tw_in"))
    section = beam(*sizes, given["Fy_ksi"] * KSI, rows["Lb_in"] * INCH)
    result = aisc.check_beam(section, False, STUB, loads(), col(rows["Cb"]), 1.0)
    compare({"Fb": (rows["Fb_ksi"], step(result, "Fby") / KSI), "rT": (rows["rT_in"][0], step(result, "rT") / INCH)})


def test_aisc_by_hand():
    section = beam(0.6, 0.3, 0.02, 0.012)
    result = aisc.check_beam(section, False, STUB, loads(N=[0, -2e6], Vz=5e5, Vy=1e5, T=1e3), 1.0, 1.0)
    assert step(result, "Fby") == pytest.approx([0.66 * 345e6, 0.6 * 345e6])  # compression makes the web non-compact
    assert step(result, "Fbz") == pytest.approx(0.75 * 345e6)
    assert step(result, "fvz") == pytest.approx(5e5 / (0.6 * 0.012) + 1e3 * 0.012 / section.J.item())
    assert step(result, "fvy") == pytest.approx(1.5e5 / 0.012 + 1e3 * 0.02 / section.J.item())
    thin = aisc.check_beam(beam(1.04, 0.3, 0.02, 0.01), False, STUB, loads(Vz=5e5), 1.0, 1.0)
    assert check(thin, "web") == pytest.approx(50 / (310260 * 5.34 / 100**2 / 2.89))

    box = beam(0.4, 0.3, 0.02, 0.016, unbraced=10, box=True)  # Lc is 7.2 m in uniform bending and 11.7 m at m = 0
    result = aisc.check_beam(box, True, STUB, loads(T=1e5), aisc.moment_gradient(col([-1, 0])), 1.0)
    assert step(result, "Lc") == pytest.approx(np.array([8274, 13445]) * 0.3 / 345)
    assert step(result, "Fby") == pytest.approx([0.6 * 345e6, 0.66 * 345e6])
    assert step(result, "fvz") == pytest.approx(1e5 / (2 * 0.284 * 0.38 * 0.016))
    assert aisc.moment_gradient(1.0) == 2.3


def test_the_moment_gradient_is_credited_once():
    section, column = beam(0.6, 0.2, 0.015, 0.012, unbraced=10), make(Column, 5, 5, [0.85, 0.6], 0.85)
    result = aisc.check_beam(section, False, column, loads(N=-5e5, My=1e5), 1.75, 1.0)
    assert step(result, "Fby,H1-1") / step(result, "Fby") == pytest.approx([1, 1 / 1.75])


def test_sections_that_aisc_does_not_cover():
    tf, tw = np.array([0.02, 0.01, 0.02, 0.02]), np.array([0.012, 0.012, 0.003, 0.012])
    section = beam(0.6, 0.3, tf, tw, fy=[345e6, 345e6, 345e6, 460e6])
    assert aisc.is_slender(section, False).ravel().tolist() == [False, True, True, True]
    section = beam(0.4, 0.4, np.array([0.02, 0.01, 0.02]), np.array([0.02, 0.02, 0.01]), box=True)
    assert aisc.is_slender(section, True).ravel().tolist() == [False, True, True]


@pytest.mark.parametrize("box", [False, True])
def test_beam_utilisation_is_finite_and_rises(box):
    rng = np.random.default_rng(4)
    d = spread(rng, 0.15, 2)
    b = d * spread(rng, 0.15, 1.2)
    tf, tw = np.minimum(b, d) / spread(rng, 5, 60), np.minimum(d / spread(rng, 15, 200), b / 4)
    section = beam(d, b, tf, tw, spread(rng, 235e6, 450e6), spread(rng, 0.1, 40) * (d > 0.2), box)
    P, fy = section.A * section.fy, section.fy
    forces = Forces(*growing(rng, P, P / 5, P / 5, fy * section.J / d, fy * section.Iy / d, fy * section.Iz / b))
    assert_sound(aisc.check_beam(section, box, random_column(rng), forces, spread(rng, 1, 2.3), 4 / 3))

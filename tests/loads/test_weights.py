"""Weight, growth, buoyancy and flooding against volumes worked by hand."""

from dataclasses import replace

import numpy as np
import pytest
from builders import GRAVITY, RHO, beam, tube

import jacket as jk

AREA, OUTER = tube(0.6, 0.02)[0], np.pi * 0.3**2
DEAD = {"dead": jk.LoadCase(weight=True)}


def test_each_part_is_reported_and_applied(verify):
    site = jk.Site(30, growth=(jk.Growth(2, -10, 0.05, 1400),))
    mass = {"pump": jk.PointMass("B", 2000, offset=(1, 0.5, 0))}
    results = jk.analyse(beam((0, 0, -36), (36, 0, 12), member={"flooded": True}, site=site, masses=mass, loads=DEAD))
    ring, slope = np.pi * (0.35**2 - 0.3**2), 60 / 48  # length per height
    expected = {
        "steel": RHO * AREA * 60,
        "masses": 2000,
        "growth": 1400 * ring * 12 * slope,
        "buoyancy": 1025 * (OUTER * 30 + ring * 10) * slope,
        "flooding": 1025 * (OUTER - AREA) * 30 * slope,
    }
    for part, mass in expected.items():
        verify(f"sloping flooded tube: {part}, kg", "volumes by hand", mass, results.summary.weights[part].mass, 1e-9)
    assert results.summary.weights["growth"].centre == pytest.approx((24, 0, -4))
    assert results.summary.mass == pytest.approx(expected["steel"] + 2000)
    applied = results.cases["dead"].applied
    assert applied[2] == pytest.approx(GRAVITY * (2 * expected["buoyancy"] - sum(expected.values())))
    assert applied[3] == pytest.approx(-GRAVITY * 2000 * 0.5)


@pytest.mark.parametrize(
    ("z", "share"), [(-1, 1), (0, 0.5), (0.15, 1 / 3 - 3**0.5 / (4 * np.pi)), (0.4, 0), (-30, 1), (-31, 0)]
)
def test_a_level_brace_floats_by_its_immersed_segment(z, share):
    summary = jk.inspect(beam((0, 0, z), (10, 0, z), site=jk.Site(30))).summary
    assert summary.weights["buoyancy"].mass == pytest.approx(1025 * OUTER * 10 * share)


def test_self_weight_bends_the_member_that_has_it():
    case = jk.analyse(beam(supports={"A": "111100", "B": "011000"}, loads=DEAD)).cases["dead"]
    assert case.members["m"].bending == pytest.approx(RHO * GRAVITY * AREA * 100 / 8)


def test_parts_take_their_own_factors():
    loads = {"c": jk.LoadCase(weight=jk.Weight(steel=1.1, buoyancy=0.5))}
    applied = jk.analyse(beam((0, 0, -5), (10, 0, -5), site=jk.Site(30), loads=loads)).cases["c"].applied
    assert applied[2] == pytest.approx(GRAVITY * 10 * (0.5 * 1025 * OUTER - 1.1 * RHO * AREA))


def test_a_combination_floats_to_its_seas_level():
    sea = jk.Sea(current=jk.Current(((0, 1),), 0), tide=2, surge=1)
    model = beam((0, 0, -30), (0, 0, 10), site=jk.Site(30), loads=DEAD, seas={"s": sea})
    cases = jk.analyse(replace(model, combinations={"both": jk.Combination({"dead": 1, "s": 1})})).cases
    assert cases["both"].applied[2] - cases["dead"].applied[2] == pytest.approx(1025 * GRAVITY * OUTER * 3)


@pytest.mark.parametrize(("roll", "wet_area"), [(0, 0.4 * 0.4), (90, 1.0 * 0.1)])
def test_a_level_box_floats_by_its_draught(roll, wet_area):
    """Archimedes, with the axis 0.1 m above the water."""
    model = beam((0, 0, 0.1), (10, 0, 0.1), jk.Box(1.0, 0.4, 0.02, 0.02), member={"roll": roll}, site=jk.Site(30))
    assert jk.inspect(model).summary.weights["buoyancy"].mass == pytest.approx(1025 * 10 * wet_area)

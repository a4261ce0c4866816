"""Slam on a level tube, against hand calculations with Airy's wave and Rice's formula."""

import math
from dataclasses import replace

import numpy as np
import pytest
from builders import STEEL, fixed, tube
from pytest import approx

import jacket as jk
from jacket.codes.sn import cycle_damage
from jacket.codes.sn_classes import curve_named
from jacket.loads.slam import slam_load
from jacket.report.tables.workings import working_table
from jacket.sea.spectra import zero_crossing_ratio

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
D, WALL, L, T = 0.61, 0.016, 15.0, 8.0
HEIGHT = 4.0 * T / math.pi  # so that the surface rises through still water at 4 m/s
MODULUS = tube(D, WALL)[1] / (D / 2)
Q = 1025 / 2 * math.pi * D * 4.0**2
SLAM = jk.Slam(coefficient=math.pi)


def level(cuts=(), z=0.0, ends="fixed", cd=0.0, cm=0.0, headings=(0,), **more):
    """Along x, in a sea that loads it by slam alone unless Cd or Cm is given."""
    x = [0.0, *cuts, L]
    return jk.Model(
        materials=STEEL,
        sections={"s": jk.Tube(D, WALL)},
        joints={f"j{i}": (at - L / 2, 0, z) for i, at in enumerate(x)},
        members={f"m{i}": jk.Member((f"j{i}", f"j{i + 1}"), "s", flooded=True) for i in range(len(x) - 1)},
        supports={"j0": "fixed" if ends == "fixed" else "111100", f"j{len(x) - 1}": ends},
        site=jk.Site(500, coefficients=fixed(cd, cm)),
        seas={"s": jk.Sea(jk.Wave(HEIGHT, T, "airy", "vertical"), headings=headings)},
        **{"slam": SLAM} | more,
    )


def test_the_worked_load():
    assert slam_load(1025, math.pi, 0.61, 4.0) == approx(15.71e3, abs=5)


@pytest.mark.parametrize(("ends", "moment"), [("fixed", 1.5 * Q * L**2 / 12), ("pinned", 2.0 * Q * L**2 / 8)])
@pytest.mark.parametrize("cuts", [(), (4.0, 7.5)])
def test_a_span_by_hand(ends, moment, cuts, verify):
    design = jk.check(level(cuts, ends=ends))
    name, one = max(design.slam.items(), key=lambda item: item[1].utilisation)
    verify(
        "slam on a span: velocity, load, length and moment",
        "by hand",
        (4.0, Q, L, moment),
        (one.velocity, one.load, one.span, one.moment),
        1e-4,
    )
    assert design.members[name].clause.endswith("with slam")
    working = design.explain(name)[0]
    assert abs(working.inputs["My"].value) == approx(moment, rel=1e-4)
    assert working.inputs["My slam"].value == approx(working.inputs["My"].value, rel=1e-3)
    allowable = (0.84 - 1.74 * 345e6 * D / (210e9 * WALL)) * 345e6  # API RP 2A 6.2.3
    assert one.utilisation == approx(moment / MODULUS / allowable, rel=1e-3)
    assert any("q slam" in str(row) for row in working_table(working, jk.Units()).rows)


def test_it_joins_the_forces_of_its_instant_and_not_the_base_shear(verify):
    """Broadside, as the surface passes still water, the drag is upwards with the slam and the inertia is sideways."""
    loads = {"w": jk.LoadCase(line_loads=(jk.LineLoad("m0", (0, 0, -2e3)),))}
    model = level(
        z=-1e-6, cd=1.0, cm=2.0, headings=(90,), loads=loads, combinations={"c": jk.Combination({"w": 1, "s": 1.3})}
    )
    design = jk.check(model)
    steps, drag = design.explain("m0")[0].inputs, 1025 / 2 * D * 16
    inertia = 2.0 * 1025 * math.pi * D**2 / 4 * 4.0 * 2 * math.pi / T
    assert design.members["m0"].phase == approx(270)
    verify(
        "slam with drag and weight: end moment",
        "by hand",
        (1.3 * (1.5 * Q + drag) - 2e3) * L**2 / 12,
        abs(steps["My"].value),
        1e-3,
    )
    verify("slam with inertia: sideways moment", "by hand", 1.3 * inertia * L**2 / 12, abs(steps["Mz"].value), 1e-3)
    assert design.results.seas["s"].critical == jk.check(replace(model, slam=None)).results.seas["s"].critical


def test_the_worst_heading_has_the_horizontal_velocity_too():
    """Half way up to the crest, w is √3/2 of the orbit's speed; broadside, all of that is normal to the member."""
    assert jk.check(level(z=HEIGHT / 4)).slam["m0"].velocity == approx(2 * math.sqrt(3), rel=1e-4)
    one = jk.check(level(z=HEIGHT / 4, headings=(0, 90))).slam["m0"]
    assert (one.velocity, one.heading) == (approx(4.0, rel=1e-4), 90)


def test_it_is_named_when_it_is_not_asked_for():
    design = jk.check(level(cd=1.0, slam=None))
    assert not design.slam
    assert any("not checked for slam: m0" in line for line in design.scope)
    assert not any("slam" in line for line in jk.check(level(z=-8.0, cd=1.0, slam=None)).scope)
    assert not jk.check(level(z=-8.0, cd=1.0)).slam


def test_resizing_allows_for_slam():
    model = level(ends="pinned", cd=1.0, slam=jk.Slam())
    assert not jk.check(model).passed
    assert jk.resize(model)[1].passed


def butted(z):
    """With a change of wall at mid-span that is too small to matter, and so a girth weld there."""
    model = level((L / 2,), z, cd=1e-9, cm=1e-9)
    return replace(
        model,
        sections={**model.sections, "t": jk.Tube(D, WALL - 1e-9)},
        members={**model.members, "m1": jk.Member(("j1", "j2"), "t")},
    )


def slam_damage(model, climate, **more):
    """At mid-span, where the moment is 2 q L²/24; with the stress there at 1 m/s."""
    found = jk.fatigue(model, climate, dynamic=False, joints=["j1"], **more)
    stress = found.lives[0].largest_scf * 2.0 * Q / 16 * L**2 / 24 / MODULUS
    return found, stress


def cycles_damage(found, ranges):
    """1/N on the weld's curve. Its wall is too thin for any thickness effect."""
    return cycle_damage(curve_named(found.lives[0].curve, "air")[1], ranges)


def test_fatigue_in_counted_waves(verify):
    climate = jk.Climate("waves", (jk.Occurrence(height=2.0, period=T, count=1e5, heading=0.0),))
    found, stress = slam_damage(butted(0.0), climate)
    ranges = 2 * stress * (math.pi * 2.0 / T) ** 2 * np.arange(1, 21) / 20
    assert found.slam[0].slams_per_year == approx(1e5)
    verify(
        "slam in counted waves: damage a year",
        "Airy's wave, by hand",
        1e5 * cycles_damage(found, ranges).sum(),
        found.slam[0].damage_per_year,
        0.03,
    )  # not quite Airy


def test_fatigue_in_a_sea_state(verify):
    hs, tp, z = 3.0, 8.0, 0.5
    climate = jk.Climate("tp", (jk.Occurrence(height=hs, period=tp, count=1, heading=0.0),))
    found, stress = slam_damage(butted(z), climate, method="spectral")
    tz, sigma = tp * zero_crossing_ratio(3.3), hs / 4
    slams, spread = 365.25 * 86400 / tz * math.exp(-(z**2) / (2 * sigma**2)), 2 * math.pi * sigma / tz
    w = np.linspace(0, 10 * spread, 2001)
    each = cycles_damage(found, np.outer(2 * stress * w**2, np.arange(1, 21) / 20)).sum(axis=1)
    damage = slams * np.trapezoid(each * w / spread**2 * np.exp(-(w**2) / (2 * spread**2)), w)
    verify(
        "slam in a sea state: slams and damage a year",
        "Rice's formula, quadrature",
        (slams, damage),
        (found.slam[0].slams_per_year, found.slam[0].damage_per_year),
        0.01,
    )
    assert found.lives[0].life_years == approx(1 / damage, rel=0.01)
    assert jk.plot_slam(found).axes[1].patches[0].get_width() == approx(damage, rel=0.01)

"""Wave loads against worked examples, closed forms and a brute-force strip sum."""

from dataclasses import replace

import numpy as np
import pytest
from builders import FOOT, INCH, MODELS, POUND, assert_same_case, beam, pile, totals
from scipy.optimize import brentq

import jacket as jk
from jacket.loads import strips
from jacket.sea.theory import solve_wave

RHO, CD, CM = 1025.0, 0.65, 1.6


def test_lozanos_brace(verify):
    depth, slug_density = 35 * FOOT, 1.9875 * POUND / FOOT**4
    site = jk.Site(depth, slug_density, 32.2 * FOOT, 2.016e-3 * INCH**2, coefficients="dean")
    current = jk.Current(((-depth, 0.14 * FOOT), (-10 * FOOT, 0.80 * FOOT)))
    sea = jk.Sea(jk.Wave(7 * FOOT, 5, "airy", "none"), current, headings=(0,), doppler=False)
    model = beam((0, 0, -depth), (-42.5 * FOOT, 0, -10 * FOOT), jk.Tube(20 * INCH, 0.01), site=site, seas={"s": sea})
    results = jk.analyse(model)
    load = results.member_forces("m", "s", 0, 0).load[2] * FOOT / POUND  # local z points up and downwave
    verify("Lozano's brace: wave length, ft", "Lozano (1984)", 121.44, results.seas["s"].wave.length / FOOT, 1e-3)
    verify("load at the lower end, lb/ft", "recomputed (printed 1.337)", 1.3375, load[0], 1e-3)
    verify("load at the upper end, lb/ft", "recomputed (printed -9.018)", -9.031, load[-1], 1e-3)


def test_padillas_pile(verify):
    sea = jk.Sea(jk.Wave(8.5, 11.4, "airy", "none"), headings=(0,))
    results = jk.analyse(pile(sea, water_density=1031.13, gravity=9.81, viscosity=9.29e-7, coefficients="spm"))
    peak = results.seas["s"].headings[0]
    verify("Padilla's pile: peak force, kgf", "recomputed (printed 16 282)", 16283.5, peak.base_shear / 9.81, 1e-3)
    moment = totals(results, phase=peak.base_shear_phase)[4]
    verify("moment at that phase, kgf m", "recomputed (printed 223 065)", 223097, abs(moment) / 9.81, 1e-3)
    verify("peak moment, kgf m", "recomputed", 223520, peak.overturning / 9.81, 1e-3)
    assert (peak.overturning_phase - peak.base_shear_phase) % 180 == pytest.approx(4.7, abs=0.1)
    assert peak.least_shear == pytest.approx(-peak.base_shear, rel=1e-6)


def strip_sum(a, b, diameter, sea, depth, heading, phase, growth=(0.0, 0.0, 0.0), count=40_000):
    """Six totals from midpoint strips, each tested for wetness on its own. Shares only the wave with the code."""
    a, b = np.array(a, float), np.array(b, float)
    wave = solve_wave(sea.wave.theory, sea.wave.height, sea.wave.period, depth, 9.80665, sea.wave.stretching).wave
    xyz, axis = a + np.outer((np.arange(count) + 0.5) / count, b - a), (b - a) / np.linalg.norm(b - a)
    along, up = np.array([np.cos(np.radians(heading)), np.sin(np.radians(heading)), 0]), np.array([0, 0, 1.0])
    theta, z = wave.k * xyz @ along - np.radians(phase), xyz[:, 2]
    eta = wave.surface(theta) * (wave.stretching != "none")
    flow = wave.kinematics(theta, np.minimum(z, eta))
    velocity = np.outer(sea.kinematics_factor * flow.u, along) + np.outer(flow.w, up)
    acceleration = np.outer(sea.kinematics_factor * flow.du_dt, along) + np.outer(flow.dw_dt, up)
    if sea.current:
        table = np.linspace(-depth, 0, 400)[:, None]
        level = {"constant": z, "linear": (z + depth) * depth / (depth + eta) - depth}.get(sea.current.stretching)
        if level is None:
            lifted = table + eta[::40] * np.sinh(wave.k * (table + depth)) / np.sinh(wave.k * depth)
            coarse = [np.interp(point, column, table[:, 0]) for point, column in zip(z[::40], lifted.T, strict=True)]
            level = np.interp(np.arange(count), np.arange(0, count, 40), coarse)
        towards = np.radians(heading if sea.current.heading is None else sea.current.heading)
        speed = sea.blockage * np.interp(level, *np.array(sorted(sea.current.profile)).T)
        velocity += np.outer(speed, [np.cos(towards), np.sin(towards), 0])
    velocity -= np.outer(velocity @ axis, axis)
    acceleration -= np.outer(acceleration @ axis, axis)
    rough = ((z <= growth[0]) & (z >= growth[1]) & (growth[2] > 0))[:, None]
    D, cd, cm = diameter + 2 * growth[2] * rough, np.where(rough, 1.05, CD), np.where(rough, 1.2, CM)
    load = (
        RHO * cd * D / 2 * np.linalg.norm(velocity, axis=1)[:, None] * velocity
        + RHO * cm * np.pi * D**2 / 4 * acceleration
    )
    load *= ((z <= eta) & (z >= -depth))[:, None] * np.linalg.norm(b - a) / count
    return np.concatenate([load.sum(axis=0), np.cross(xyz - [0, 0, -depth], load).sum(axis=0)])


SHEARED = ((0, 1.5), (-8, 0.6), (-30, 0.2))
AWKWARD = {
    "battered, from under the mudline to over the crest": (
        (3, -2, -36),
        (9, 5, 12),
        jk.Wave(12, 11, "stokes5"),
        jk.Current(SHEARED),
    ),
    "level, at the waterline": ((-20, -5, 0), (25, 10, 0), jk.Wave(9, 9, "airy"), jk.Current(SHEARED, 70, "nonlinear")),
    "level, just under the crest": ((-20, 0, 5.4), (25, 3, 5.4), jk.Wave(10, 10, "stokes2"), None),
    "shallow slope, three waves long": (
        (-60, 0, -1.5),
        (60, 8, 1.5),
        jk.Wave(3.5, 5, "stream"),
        jk.Current(SHEARED, None, "constant"),
    ),
    "near breaking": ((-10, 0, -10), (20, 4, 18), jk.Wave(19, 14, "stream"), jk.Current(SHEARED)),
    "vertical stretching": ((0, 0, -20), (8, 4, 9), jk.Wave(8, 10, "airy", "vertical"), None),
    "extrapolated": ((0, 0, -20), (8, 4, 9), jk.Wave(8, 10, "airy", "extrapolated"), None),
    "loaded to still water": ((0, 0, -20), (8, 4, 9), jk.Wave(8, 10, "airy", "none"), jk.Current(SHEARED)),
    "short wave, long leg": ((0, 0, -30), (3, 0, 5), jk.Wave(0.8, 2.5, "airy"), None),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_against_a_strip_sum(verify, name):
    a, b, wave, current = AWKWARD[name]
    sea = jk.Sea(wave, current, headings=(20,), phases=4, kinematics_factor=0.9, blockage=0.8, doppler=False)
    site = jk.Site(30, growth=(jk.Growth(-0.7, -12, 0.06, 1300),))
    results = jk.analyse(beam(a, b, jk.Tube(0.8, 0.02), site=site, seas={"s": sea}))
    phases = range(3, 360, 25)
    ours = np.array([totals(results, 20, phase) for phase in phases])
    reference = np.array([strip_sum(a, b, 0.8, sea, 30, 20, phase, (-0.7, -12, 0.06)) for phase in phases])
    verify(f"{name}: force", "40,000 strips", reference[:, :3], ours[:, :3], 2e-3, floor=np.abs(reference[:, :3]).max())
    np.testing.assert_allclose(ours[:, 3:], reference[:, 3:], atol=2e-3 * np.abs(reference[:, 3:]).max())


def test_shorter_strips_change_nothing(monkeypatch):
    model = jk.load(MODELS / "four_leg.toml")
    usual = jk.analyse(model)
    monkeypatch.setattr(strips, "UNDER_WATER", strips.UNDER_WATER / 6)
    monkeypatch.setattr(strips, "IN_SPLASH", strips.IN_SPLASH / 6)
    for name, case in jk.analyse(model).cases.items():
        assert_same_case(case, usual.cases[name], 1e-3)


def steady(speed=1.5, **more):
    return jk.Sea(current=jk.Current(((0, speed),), more.pop("heading", 0)), **more)


def drag(diameter, cd, length, speed=1.5):
    return RHO * cd * diameter / 2 * speed**2 * length


def shear(model):
    return jk.analyse(model).seas["s"].critical.base_shear.value


def test_current_alone_keeps_its_own_heading():
    results = jk.analyse(pile(steady(heading=130, blockage=0.8, tide=1.5, surge=0.5)))
    peak = results.seas["s"].critical
    assert (results.seas["s"].wave, peak.base_shear.heading) == (None, 130)
    assert peak.base_shear.value == pytest.approx(drag(2, CD, 27, 1.2))
    assert peak.overturning.value == pytest.approx(drag(2, CD, 27, 1.2) * 13.5)
    assert results.cases["s"].applied[0] == pytest.approx(peak.base_shear.value * np.cos(np.radians(130)))


def test_tide_and_surge_deepen_the_water():
    wave = jk.Wave(8, 10, "stokes5")
    raised = jk.analyse(pile(jk.Sea(wave, headings=(0,), tide=2, surge=1), depth=25)).seas["s"]
    deeper = jk.analyse(pile(jk.Sea(wave, headings=(0,)), depth=28)).seas["s"]
    assert raised.wave.crest == pytest.approx(deeper.wave.crest)
    assert raised.critical.overturning.value == pytest.approx(deeper.critical.overturning.value, rel=1e-6)


def test_height_by_heading_is_interpolated_round_the_circle():
    by_heading = jk.Sea(jk.Wave(((0, 8), (90, 4), (270, 6)), 10, "stokes5"), headings=(45, 315))
    rows = jk.analyse(pile(by_heading)).seas["s"].headings
    for row, height in zip(rows, (6, 7), strict=True):
        assert row.wave.height == height
        assert row.base_shear == pytest.approx(shear(pile(jk.Sea(jk.Wave(height, 10, "stokes5"), headings=(0,)))))


def test_a_crossing_current_shifts_the_period_by_its_in_line_part():
    sea = jk.Sea(jk.Wave(2, 6, "airy"), jk.Current(((0, 1.0),), heading=0), headings=(0, 60, 90, 180), blockage=0.7)
    c0 = 9.80665 * 6 / (2 * np.pi)
    for row in jk.analyse(pile(sea, depth=200)).seas["s"].headings:  # deep-water closed form, unblocked
        in_line = np.cos(np.radians(row.heading))
        assert row.wave.apparent_period == pytest.approx(6 * (1 + np.sqrt(1 + 4 * in_line / c0)) / 2)


LOZANO_TABLE = tuple(
    jk.Morison(0.6, cm, size * INCH) for size, cm in ((36, 1.5), (48, 1.54), (60, 1.58), (72, 1.62), (120, 1.72))
)


@pytest.mark.parametrize(("inches", "cm"), [(20, 1.5), (54, 1.56), (150, 1.72)])
def test_table_by_diameter(inches, cm):
    sea, D = jk.Sea(jk.Wave(2, 10, "airy", "none"), headings=(0,)), inches * INCH
    results = jk.analyse(pile(sea, diameter=D, coefficients=LOZANO_TABLE))
    k = brentq(lambda k: 9.80665 * k * np.tanh(25 * k) - (2 * np.pi / 10) ** 2, 1e-3, 1)
    inertia = RHO * cm * np.pi * D**2 / 4 * 9.80665 * np.tanh(25 * k)  # closed form, amplitude 1 m
    assert totals(results, phase=-90)[0] == pytest.approx(inertia, rel=1e-6)


@pytest.mark.parametrize(
    ("rule", "reynolds", "cd"),
    [("dean", 2e5, 1.2), ("dean", 4e5, 1.0346), ("dean", 1e6, 0.8365), ("dean", 3e6, 0.7681), ("dean", 5e6, 0.76),
     ("spm", 1e5, 1.2), ("spm", 3e5, 0.9785), ("spm", 6e5, 0.7)],
)  # fmt: skip
def test_reynolds_rules(rule, reynolds, cd):
    """Values worked from the published fits."""
    assert shear(pile(steady(), coefficients=rule, viscosity=3 / reynolds)) == pytest.approx(drag(2, cd, 25), rel=2e-4)


def test_overrides_and_growth():
    growth = (jk.Growth(-5, -15, 0.1, 1400),)
    assert shear(pile(steady(), growth=growth)) == pytest.approx(drag(2, CD, 15) + drag(2.2, 1.05, 10))
    own = {"override": jk.Override(cd=2.0, diameter=1.0)}
    assert shear(pile(steady(), member=own, growth=growth, coefficients="dean")) == pytest.approx(
        drag(1, 2, 15) + drag(1.2, 2, 10)
    )
    cleaned = steady(overrides={"m": jk.Override(growth=False, cd_factor=1.1)})
    assert shear(pile(cleaned, member=own, growth=growth)) == pytest.approx(drag(1, 2.2, 25))


def test_a_box_meets_the_flow_with_its_own_sides():
    box = jk.Box(depth=1.0, width=0.4, flange_thickness=0.02, web_thickness=0.02)  # depth lies along global y
    for heading, side in ((0, 1.0), (90, 0.4)):
        model = replace(pile(steady(heading=heading)), sections={"s": box})
        assert shear(model) == pytest.approx(drag(side, CD, 25))


def test_axial_drag_reverses_with_the_flow():
    for heading, sign in ((0, 1), (180, -1)):
        seas = {"s": steady(heading=heading)}
        model = beam(
            (0, 0, -5), (10, 0, -5), member={"override": jk.Override(axial_cd=0.1)}, site=jk.Site(20), seas=seas
        )
        case = jk.analyse(model).cases["s"]
        assert case.applied[0] == pytest.approx(sign * drag(0.6, 0.1, 10))
        assert max(case.members["m"].axial, key=abs) == pytest.approx(sign * drag(0.6, 0.1, 10))


@pytest.mark.parametrize(
    ("shielding", "factor"), [(0.8, 0.8), (jk.Shielding(6), 0.75), (jk.Shielding(3), 0.5), (jk.Shielding(9), 1)]
)
def test_shielding_scales_conductors_only(shielding, factor):
    assert shear(pile(steady(shielding=shielding), member={"role": "conductor"})) == pytest.approx(
        factor * drag(2, CD, 25)
    )
    assert shear(pile(steady(shielding=shielding))) == pytest.approx(drag(2, CD, 25))


@pytest.mark.parametrize(("height", "factor"), [(4, 1.0), (15, 0.8125), (30, 0.625)])
def test_shielding_fades_in_small_orbits(height, factor):
    """In deep water the orbit radius is H/2, so a/S is 0.4, 1.5 and 3."""
    sea, role = jk.Sea(jk.Wave(height, 16, "airy"), headings=(0,)), {"role": "conductor"}
    shielded = shear(pile(replace(sea, shielding=jk.Shielding(5)), depth=900, member=role))
    assert shielded / shear(pile(sea, depth=900, member=role)) == pytest.approx(factor, rel=1e-5)


@pytest.mark.parametrize(
    ("legs", "factors"),
    [(3, [0.9] * 4), (4, [0.8, 0.85, 0.8, 0.825]), (6, [0.75, 0.85, 0.8, 0.8]), (8, [0.7, 0.85, 0.8, 0.775])],
)
def test_api_blockage_follows_legs_and_heading(legs, factors):
    """API RP 2A-WSD Table 5.2. The jackets are long in x."""
    sea = jk.Sea(current=jk.Current(((0, 1.0),)), headings=(0, 45, 270, 202.5), blockage="api")
    model = replace(jk.new_jacket(legs, 20), seas={"storm": sea})
    rows, free = (
        jk.analyse(replace(model, seas={"storm": s})).seas["storm"].headings for s in (sea, replace(sea, blockage=1))
    )
    assert [row.blockage for row in rows] == pytest.approx(factors)
    assert [(a.base_shear / b.base_shear) ** 0.5 for a, b in zip(rows, free, strict=True)] == pytest.approx(factors)


def test_actuator_disk():
    corners = {
        f"{i}{top}": (x, y, 25 * (2 * top - 1))
        for i, (x, y) in enumerate([(-5, -4), (5, -4), (5, 4), (-5, 4)])
        for top in (0, 1)
    }
    sea = jk.Sea(current=jk.Current(((0, 1.0),)), headings=(0, 90), blockage="actuator-disk")
    legs = {str(i): jk.Member((f"{i}0", f"{i}1"), "s") for i in range(4)}
    model = replace(pile(sea), joints=corners, members=legs, supports={f"{i}0": "fixed" for i in range(4)})
    expected = [1 / (1 + 4 * CD * 2 / (4 * width)) for width in (8, 10)]
    assert [row.blockage for row in jk.analyse(model).seas["s"].headings] == pytest.approx(expected)
    assert jk.analyse(pile(sea)).seas["s"].headings[0].blockage == 1

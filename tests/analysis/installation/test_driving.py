"""The stick-up, and a blow by Smith's method."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.codes.pile_driving import refusal
from jacket.geometry.layout import lay_out
from jacket.model.stages.driving import Driving
from jacket.piles.capacity import capacity
from jacket.piles.placement import place_piles
from jacket.report.installation.driving import driving_figure, driving_summary, driving_tables
from jacket.soil import smith

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

BLOW = {"penetration": 70.0, "energy": 406745.4, "efficiency": 0.67, "ram_mass": 45360.0, "cushion": 2e9}
BLOW |= {"restitution": 0.8, "shaft_resistance": 4e6, "toe_resistance": 1.5e6, "duration": 0.15, "step": 35.0}


def lone_pile(**keys):
    """A structure that is only a pile, 120 m long and battered 1 in 8."""
    model = jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0, yield_stress=345e6)},
        sections={"pile": jk.Tube(1.2192, 0.03175)},
        joints={"toe": (0.0, 0.0, 0.0), "head": tuple(120 * np.array([1, 0, 8]) / np.sqrt(65))},
        members={"pile": jk.Member(("toe", "head"), "pile")},
        site=jk.Site(40.0, gravity=9.81),
        stages={"drive": Driving(**keys)},
    )
    return jk.install(model).stages["drive"]


def test_the_stick_up(verify):
    """Closed forms, by API RP 2A-WSD, 21st edition, 6.10.4."""
    stage = lone_pile(free_length=25.0, hammer_weight=1156538.0, hammer_centre_above_head=4.0)
    pile = stage.findings.piles["pile"]
    found = pile.stick_up
    verify("pile stick-up, bending stress", "closed form", 131707200.0, found.bending_stress, 1e-5)
    figures = found.axial_stress, found.moment, found.least_moment, found.slenderness, pile.least_wall
    assert figures == pytest.approx((11599460.0, 4513616.0, 578268.8, 125.0068, 0.018542), rel=1e-5)
    # It is slender, so Fa is Fe'; and fa/Fa is over 0.15, so the bending is amplified.
    Fe, Fb = 12 * np.pi**2 * 210e9 / (23 * 125.0068**2), 345e6 * (0.84 - 1.74 * 345e6 * 38.4 / 210e9)
    assert found.utilisation == pytest.approx(11599460 / Fe + 131707200 / (1 - 11599460 / Fe) / Fb, rel=1e-4)
    assert stage.verdict == "incomplete"
    assert driving_figure(stage).axes[0].patches[1].get_width() == found.longest


def test_the_longest_stick_up_is_fully_used():
    longest = lone_pile().findings.piles["pile"].stick_up.longest
    assert 0.999 < lone_pile(free_length=longest).findings.piles["pile"].stick_up.utilisation <= 1
    assert lone_pile(free_length=longest + 0.01).verdict == "fail"


def test_an_upright_pile_takes_the_least_side_force():
    found = lone_pile(batter=0.0, free_length=20.0, hammer_weight=1e6).findings.piles["pile"].stick_up
    assert found.moment == pytest.approx(0.02 * 1e6 * 20)


def test_one_blow(verify):
    """The first peak is a closed form; the rest is an independent simulation with 480 segments."""
    stage = lone_pile(**BLOW)
    pile = stage.findings.piles["pile"]
    assert (stage.findings.impact_speed, pile.impedance) == pytest.approx((3.466388, 4808985.0), rel=1e-6)
    peak, blow = pile.first_peak, pile.blows[-1]
    assert (peak.force, peak.time, peak.stress) == pytest.approx((12225030.0, 0.004777806, 103214600.0), rel=0.01)
    verify("pile blow, set", "independent simulation", 0.020394, blow.set, 0.03)
    assert (blow.blows_per_metre, blow.compression) == pytest.approx((49.03404, 108566300.0), rel=0.03)
    assert blow.tension == pytest.approx(20323380.0, rel=0.1)
    assert stage.verdict == "pass"


def test_the_soil_never_takes_more_work_than_the_ram_brings():
    rng, ram = np.random.default_rng(2), smith.Ram(2e4, 4.0, 5e10, 0.8)
    chain, shaft = smith.Chain(np.full(30, 900.0), np.full(29, 2.4e10)), rng.uniform(0, 2e5, (30, 12))
    ground = smith.Ground(shaft, rng.uniform(0, 1, shaft.shape), np.geomspace(1e5, 2e8, 12), 0.5, 0.0025)
    blow = smith.strike(ram, chain, ground, smith.time_step(ram, chain, ground), 3000)
    assert (blow.set * (shaft.sum(axis=0) + ground.toe) < ram.mass * ram.speed**2 / 2).all()
    assert blow.set[0] > 0
    assert blow.set[-1] == 0


@pytest.mark.parametrize(("blows", "expected"), [(900, None), (1100, 11.5), (3000, 10.3)])
def test_refusal(blows, expected):
    """300 blows in 0.3 m kept up for 1.5 m, or 800 in 0.3 m."""
    found = refusal(np.array([1, 9.999, 10, 20]), np.array([0.01, 0.01, 1 / blows, 1 / blows]))
    assert found == pytest.approx(expected, abs=0.02)


@pytest.fixture(scope="module")
def piled(tmp_path_factory):
    path = tmp_path_factory.mktemp("driving") / "frame.toml"
    stage = '\n[stages.drive]\nkind = "driving"\nenergy = "250 kJ"\nram_mass = "25 t"\nstep = 3\n'
    path.write_text(Path("models/piled_jacket.toml").read_text("utf-8") + stage, "utf-8")
    return jk.load(path)


def changed(model, **keys):
    return jk.install(replace(model, stages={"drive": replace(model.stages["drive"], **keys)})).stages["drive"]


def test_the_models_own_piles_meet_their_static_capacity(piled):
    stage = changed(piled)
    (pile,) = stage.findings.piles.values()
    layout = lay_out(replace(piled, soils={"site": replace(piled.soils["site"], scour=0.0)}))
    static = capacity(place_piles(layout)[0], 45.0, 9.81, 1025.0)
    assert pile.alike == ("A0", "B0", "C0", "D0")
    assert pile.length == pytest.approx(45 + np.linalg.norm(np.subtract(piled.joints["A3"], piled.joints["A0"])))
    for blow in pile.blows[-3:]:
        expected = np.interp(blow.penetration, static.penetration, static.compression)
        assert blow.shaft_resistance + blow.toe_resistance == pytest.approx(expected, rel=0.005)
    assert pile.blows[0].runs
    assert 30 < pile.refusal < 45
    assert stage.verdict == "fail"
    assert "refuses" in driving_summary(stage, piled.units)
    assert len(driving_tables(stage, piled.units)[1].rows) == len(pile.blows)
    assert len(driving_figure(stage).axes) == 3

    eased = changed(piled, shaft_factor=0.4).findings.piles["A0"]
    assert eased.refusal is None
    assert eased.blows[-1].shaft_resistance == pytest.approx(0.4 * pile.blows[-1].shaft_resistance)


def test_a_thin_wall_fails_in_wall_and_stress():
    stage = lone_pile(**BLOW | {"diameter": 1.2192, "thickness": 0.012, "energy": 2e6})
    assert {one.name for one in stage.criteria if not one.passed} >= {"wall of the pile", "dynamic stress"}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"penetration": 200.0}, "soil is described only to 80"),
        ({"length": 30.0}, "only 30 m long"),
        ({"supports": ("A1",)}, "support with a pile"),
        ({"soil": "rock"}, "rock"),
        ({"diameter": 1.0}, "both diameter and thickness"),
        ({"efficiency": 67.0}, "cannot exceed 1"),
        ({"step": 0.001}, "longer step"),
        ({"duration": 1000.0}, "too many steps"),
    ],
)
def test_impossible_input(piled, keys, message):
    with pytest.raises(jk.InputError, match=message):
        changed(piled, **keys)


def test_a_frame_without_piles_needs_one_described():
    frame = replace(jk.load("models/four_leg.toml"), stages={"drive": Driving()})
    with pytest.raises(jk.InputError, match="the model has no piles"):
        jk.install(frame)
    pile = changed(frame, diameter=1.067, thickness=0.03, penetration=50.0).findings.piles["pile"]
    assert pile.batter == pytest.approx(np.sqrt(2) / 8)
    assert pile.length == pytest.approx(50 + 54 * np.hypot(1, pile.batter))

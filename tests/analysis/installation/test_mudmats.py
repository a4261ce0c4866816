"""The jacket on its mudmats. The figures are closed forms, by API RP 2A-WSD, 21st edition, 6.13."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.analysis.installation.mudmats import stability
from jacket.analysis.installation.mudmats.bed import Mats
from jacket.model.stages.mudmats import Clay, Mat, Mudmats, Sand
from jacket.report.installation.mudmats import mudmats_figure, mudmats_summary, mudmats_tables
from jacket.soil.mats import clay_bearing, inclination_exponent, sand_bearing

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

XYZ = np.array([[-13.75, -11.75, 0], [13.75, -11.75, 0], [13.75, 11.75, 0], [-13.75, 11.75, 0]])
CLAY, SAND, W = Clay(10e3), Sand(30.0, 9000.0), 2.4e6
PLANE = np.column_stack([np.ones(4), XYZ[:, :2]])


def rigid(soil):
    """A rigid jacket on four equal springs: only a warp of the bed changes their forces."""
    mats = Mats(list("ABCD"), XYZ, np.full((4, 2), 6.0), np.zeros(4), np.zeros(4))
    coupling = 1e7 * (np.eye(4) - PLANE @ np.linalg.pinv(PLANE))
    return stability.Footing(mats, soil, np.full(4, 1e7), coupling, np.zeros(3))


def action(down=0.0, shear=0.0, to_x=0.0, to_y=0.0):
    reactions = np.linalg.pinv(PLANE.T) @ [down, to_x, to_y]
    return stability.Action(reactions[None], np.array([[shear, 0, -down, -to_y, to_x, 0]]))


@pytest.mark.parametrize(
    ("soil", "upright", "inclined", "bearing", "sliding"),
    [(CLAY, 2210400.0, 2076013.0, 2.718588, 4.8), (SAND, 13065130.0, 9356940.0, 12.25314, 4.618802)],
)
def test_a_rigid_jacket_on_four_mats(verify, soil, upright, inclined, bearing, sliding):
    footing, sea, shear = rigid(soil), action(shear=3e5, to_x=9e6), np.array([[3e5, 0]])
    V = stability.reactions(footing, action(W), sea)
    assert V[0] == pytest.approx([436363.6, 763636.4, 763636.4, 436363.6], rel=1e-4)
    assert stability.overturning(footing, action(W), sea).min() == pytest.approx(3.666667, rel=1e-4)
    assert stability.capacity(footing, V, 0 * shear)[0] == pytest.approx(upright, rel=1e-4)
    assert stability.capacity(footing, V, shear)[0] == pytest.approx(inclined, rel=1e-4)
    assert stability.sliding(footing, V, shear) == pytest.approx(sliding, rel=1e-4)
    found = stability.bearing(footing, V, shear).min()
    verify(f"mudmats, bearing on {type(soil).__name__.lower()}", "closed form", bearing, found, 1e-4)


def test_a_mat_lifts_and_no_longer_grips():
    V = stability.reactions(rigid(CLAY), action(W), action(to_x=8 * W, to_y=7 * W))
    assert V[0] == pytest.approx([0.0, 485106.4, 1413075.0, 501818.2], rel=1e-4)
    assert stability.sliding(rigid(CLAY), V, np.array([[0, 3e5]])) == pytest.approx(3 * 36 * 10e3 / 3e5)


def test_depth_and_the_direction_of_shear():
    """By hand, for a mat of 2 by 4 m that is 1 m down; at 30°, Nq is 18.401 and Nγ is 22.402."""
    assert inclination_exponent(2, 4, np.radians([0, 90])) == pytest.approx([4 / 3, 5 / 3])
    assert clay_bearing(2, 4, 1, 10e3, 7e3, 0, 1.5) == pytest.approx((51400 + 5000 + 7000) * 8)
    by_hand = 8 * 9e3 * (22.402 * 0.8 * 0.9**2.5 + 18.401 * 1.28868 * 0.9**1.5 * 1.14434)
    assert sand_bearing(2, 4, 1, np.radians(30), 9e3, 0.1, 1.5) == pytest.approx(by_hand, rel=1e-4)


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    path = tmp_path_factory.mktemp("mudmats") / "frame.toml"
    stage = """
[stages.bed]
kind = "mudmats"
side = 4
clay = { strength = "20 kPa" }
sea = { wave = { height = 5, period = 8, theory = "airy" }, headings = [0, 45, 90], phases = 12 }
"""
    path.write_text(Path("models/four_leg.toml").read_text("utf-8") + stage, "utf-8")
    return jk.load(path)


@pytest.fixture(scope="module")
def seated(frame):
    return jk.install(frame).stages["bed"]


def changed(model, **keys):
    return jk.install(replace(model, stages={"bed": replace(model.stages["bed"], **keys)})).stages["bed"]


def with_wave(model, height, **keys):
    sea = model.stages["bed"].sea
    return changed(model, sea=replace(sea, wave=replace(sea.wave, height=height)), **keys)


def test_still_water_through_a_whole_model():
    """A stiff table of 2400 kN in water, on four mats of 6 m, has the safety 2210.4/600."""
    joints = dict(zip("ABCD", map(tuple, XYZ), strict=True)) | {"top": (0.0, 0.0, 10.0)}
    model = jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=1025.0, yield_stress=345e6)},
        sections={"tube": jk.Tube(1.2, 0.03)},
        joints=joints,
        members={a: jk.Member((a, "top"), "tube", role="leg") for a in "ABCD"},
        masses={"deck": jk.PointMass("top", W / 9.81)},
        site=jk.Site(40.0, gravity=9.81, still_water=40.0),
        stages={"bed": Mudmats(side=6.0, clay=CLAY, sea=False, contingency=1.0)},
    )
    assert jk.install(model).stages["bed"].findings.bearing_safety_still_water.value == pytest.approx(3.684, rel=1e-4)


def test_the_sea_is_that_of_a_clean_frame_in_place(frame, seated):
    clean = replace(frame, site=replace(frame.site, growth=()), seas={"sea": frame.stages["bed"].sea})
    balance = jk.analyse(replace(clean, loads={}, combinations={})).cases["sea"].balance
    assert seated.findings.base_shear == pytest.approx(np.hypot(*balance.applied[:2]))


def test_the_footing_and_the_checked_frame_have_the_same_reactions(frame):
    stage = with_wave(frame, 10.1, clay=None)
    assert stage.findings.lifting
    for name, mat in stage.findings.mats.items():
        ranges = [case.reactions[name] for case in stage.cases.values()]
        assert mat.greatest == pytest.approx(max(one.max[2] for one in ranges), rel=1e-6)
        assert mat.least == pytest.approx(min(one.min[2] for one in ranges), abs=5.0)
    assert any("give clay or sand" in one.reason for one in stage.not_checked)


def test_the_highest_wave_passes_and_a_higher_one_does_not(frame, seated):
    highest = seated.findings.highest_wave
    assert all(one.passed for one in with_wave(frame, highest).criteria)
    assert with_wave(frame, highest + 0.03).verdict == "fail"


def test_a_sea_that_overturns_the_jacket_fails_the_stage(frame):
    stage = with_wave(frame, 12.0, clay=None)
    assert stage.findings.overturning_safety.value < 1
    assert stage.verdict == "fail"
    assert any("overturns" in one.reason for one in stage.not_checked)


def test_hung_piles_and_contingency_add_only_to_the_greatest_weight(frame, seated):
    stage = changed(frame, sea=False, hung={"A4": 1e5}, contingency=1.2, mats={"A0": Mat((4.0, 5.0))})
    more = 1e5 + 0.1 * stage.mass / 1.2 * 9.81
    assert stage.findings.greatest_weight == pytest.approx(seated.findings.greatest_weight + more)
    assert stage.findings.least_weight == pytest.approx(seated.findings.least_weight)
    assert stage.findings.mats["A0"].capacity_without_shear == pytest.approx((5.14 + 0.8) * 20e3 * 20)


def test_the_soil_is_by_default_the_models(frame):
    soil = jk.Soil((jk.Layer(30.0, "clay", 7000.0, strength=(15e3, 60e3)),), scour=2.0)
    found = changed(replace(frame, soils={"site": soil}), clay=None, sea=False, shear_modulus=1e6).findings
    assert found.mats["A0"].capacity_without_shear == pytest.approx(6.14 * 15e3 * 16)
    assert found.mats["A0"].stiffness == pytest.approx(8e6 * np.sqrt(16 / np.pi))


def test_tables_and_picture(seated):
    assert "waves up to" in mudmats_summary(seated, jk.Units())
    assert [len(table.rows) for table in mudmats_tables(seated, jk.Units())] == [4, 4, 1]
    assert len(mudmats_figure(seated).axes[0].texts) == 4


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"supports": ("A0", "B0")}, "three or more mats"),
        ({"supports": ("A0", "B0", "W0")}, "topples in still water"),
        ({"flooded": (), "contingency": 0.5}, "the jacket floats"),
        ({"flooded": ("keel",)}, "keel"),
        ({"mats": {"A1": Mat(3.0)}}, "support"),
        ({"up": (0, 1, 0)}, "up must be"),
        ({"sand": SAND}, "only one of"),
        ({"sea": jk.Sea(jk.Wave(12.0, 6.0))}, "breaking"),
    ],
)
def test_impossible_input(frame, keys, message):
    with pytest.raises(jk.InputError, match=message):
        changed(frame, **keys)

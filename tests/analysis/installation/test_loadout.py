"""Load-out on shoes that only push."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.model.stages.loadout import LoadOut
from jacket.report.installation.loadout import loadout_figure, loadout_summary, loadout_tables

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

SHOES = [f"{leg}{level}" for leg in "AB" for level in range(5)]
UP, ALONG = np.array([0, 0.9922779, -0.1240347]), np.array([0, 0.1240347, 0.9922779])
# OpenSeesPy 3.7.1, with 12 Timoshenko elements to a member. Levels 3 and 4 are on the barge, 25 mm out of level.
REACTIONS = {
    "level": [80508.19, 662082.7, 323067.4, 435091.7, 149873.0, 156263.4, 509515.7, 446191.4, 314130.2, 226031.7],
    "step 2 low": [85037.5, 88615.9, 1468847.0, 0, 0, 0, 170853.3, 1489402.0, 0, 0],
    "step 2 high": [99253.44, 701385.3, 0, 861740.0, 0, 578592.7, 0, 0, 1061784.0, 0],
}
GAPS = {
    "level": {},
    "step 2 low": {"A3": 0.01375752, "A4": 0.008166528, "B0": 0.003686086, "B3": 0.01763302, "B4": 0.01380826},
    "step 2 high": {"A2": 0.011648, "A4": 0.007680577, "B1": 0.003516485, "B2": 0.01360359, "B4": 0.003373346},
}


@pytest.fixture(scope="module")
def four_leg(tmp_path_factory):
    path = tmp_path_factory.mktemp("loadout") / "frame.toml"
    out = ["conductor", "riser", *(f"guide-{leg}{level}" for leg in "AB" for level in range(1, 5))]
    stage = f'kind = "loadout"\nup = {UP.tolist()}\ncontingency = 1\nleave_out = {out}\nsupports = {SHOES}\n'
    path.write_text(Path("models/four_leg.toml").read_text("utf-8") + "\n[stages.out]\n" + stage, "utf-8")
    return jk.load(path)


@pytest.fixture(scope="module")
def skidded(four_leg):
    return jk.install(four_leg).stages["out"]


def changed(model, **keys):
    return jk.install(replace(model, stages={"out": replace(model.stages["out"], **keys)})).stages["out"]


def beam(**keys):
    model = jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0, yield_stress=345e6)},
        sections={"tube": jk.Tube(1.2, 0.03)},
        joints={name: (20.0 * i, 0.0, 0.0) for i, name in enumerate("ABC")},
        members={"AB": jk.Member(("A", "B"), "tube"), "BC": jk.Member(("B", "C"), "tube")},
        options=jk.Options(shear_deformation=False),
        site=jk.Site(40.0, gravity=9.81),
        stages={"out": LoadOut(**{"supports": ("A", "B", "C"), "contingency": 1.0} | keys)},
    )
    return jk.install(model).stages["out"]


@pytest.mark.parametrize(
    ("lowered", "middle", "end"), [(0.0, 212293.0, 63687.9), (0.025, 137949.2, 100859.8), (0.1, 0.0, 169834.4)]
)
def test_a_beam_with_its_middle_support_lowered(verify, lowered, middle, end):
    """R = 1.25 w L - 6 E I d / L³, and not below zero; contact is lost at 71.38894 mm."""
    stage = beam(on_barge=("B",), level_error=lowered, remove_each=False, sticking=0.0)
    state = stage.findings.states["step 1 low" if lowered else "level"]
    verify(f"load-out, beam lowered {lowered} m", "closed form", end, state.reactions["A"], 1e-5)
    assert state.reactions["B"] == pytest.approx(middle, rel=1e-5)
    assert state.gaps == pytest.approx({} if middle else {"B": 0.1 - 0.07138894}, rel=1e-5)


@pytest.mark.parametrize("case", REACTIONS)
def test_four_legs_on_ten_shoes(skidded, case, verify):
    state = skidded.findings.states[case]
    theirs, ours = REACTIONS[case], list(state.reactions.values())
    verify(f"load-out on ten shoes, {case}: reactions", "OpenSeesPy 3.7.1", theirs, ours, 0.002, floor=max(theirs))
    assert state.gaps == pytest.approx(GAPS[case], rel=0.002)


def test_the_defaults_follow_from_the_shoes(skidded):
    found = skidded.findings
    assert found.along_skidway == pytest.approx(ALONG, abs=1e-6)
    assert found.skidways == (tuple(SHOES[:5]), tuple(SHOES[5:]))
    assert found.pull_points == ("A4", "B4")
    assert [len(one.on_barge) for one in found.states.values() if one.kind == "low"] == [2, 4, 6, 8]
    assert skidded.members
    assert skidded.joints


def test_every_case_balances_and_nothing_holds_the_frame_back(skidded):
    weight = skidded.findings.weight
    for name, state in skidded.findings.states.items():
        assert sum(state.reactions.values()) == pytest.approx(weight, rel=1e-5)
        assert abs(skidded.cases[name].reactions["A0"].max[:3] @ ALONG) < 1e-5 * weight


def test_a_removed_shoe_is_one_that_was_never_there(four_leg, skidded):
    fewer = changed(four_leg, supports=tuple(SHOES[:1] + SHOES[2:]), level_error=0.0, remove_each=False, sticking=0.0)
    expected = fewer.findings.states["level"].reactions | {"A1": 0.0}
    assert skidded.findings.states["without A1"].reactions == pytest.approx(expected, abs=1e-3 * max(expected.values()))


def test_a_removal_that_tips_the_frame_fails_the_stage_if_it_must_stand():
    stage = beam(remove_each=True)
    assert stage.findings.tips_without == ("A", "C")
    assert stage.verdict == "fail"
    assert "tips" in loadout_summary(stage, jk.Units())


def test_a_frame_on_four_shoes_rocks_on_a_diagonal_when_one_sinks():
    """By statics, since the centre of gravity is on both diagonals."""
    corners = dict(zip("ABCD", [(-5, -4, 0), (5, -4, 0), (5, 4, 0), (-5, 4, 0)], strict=True))
    model = jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0, yield_stress=345e6)},
        sections={"tube": jk.Tube(0.8, 0.03)},
        joints=corners | {"T": (0, 0, 6)},
        members={ends: jk.Member(tuple(ends), "tube") for ends in ("AB", "BC", "CD", "DA", "AT", "BT", "CT", "DT")},
        stages={"out": LoadOut(supports=tuple(corners))},
    )
    stage = jk.install(model).stages["out"]
    shares = np.array(list(stage.findings.states["A sinks"].reactions.values())) / stage.findings.weight
    assert shares == pytest.approx([0, 0.5, 0, 0.5], abs=1e-4)
    assert (stage.verdict, stage.findings.tips_without) == ("pass", tuple("ABCD"))
    assert "the frame tips if" in stage.warnings[0]


@pytest.mark.parametrize("slope", [0.0, 3.0, 10.0])
def test_the_pull(slope):
    """W (μ cos θ - sin θ), and 15 % of the reaction more on a skidway that sticks."""
    found, theta = beam(friction=0.1, slope=slope, level_error=0.0, remove_each=False).findings, np.radians(slope)
    assert found.pull == pytest.approx(found.weight * (0.1 * np.cos(theta) - np.sin(theta)), rel=1e-6)
    assert found.states["skidway 1 sticks"].pull - found.pull == pytest.approx(0.15 * found.weight * np.cos(theta))


def test_turning_the_model_with_its_stage_changes_nothing(four_leg, skidded):
    turn = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]
    turned = replace(four_leg, joints={name: tuple(turn @ xyz) for name, xyz in four_leg.joints.items()})
    table = dict.fromkeys(SHOES, "pinned")
    keys = {"up": tuple(turn @ UP), "along_skidway": tuple(turn @ ALONG), "supports": table, "remove_each": False}
    for name, state in changed(turned, **keys).findings.states.items():
        assert state.reactions == pytest.approx(skidded.findings.states[name].reactions, abs=30.0)


def test_tables_and_picture(skidded):
    shoes, cases = loadout_tables(skidded, jk.Units())
    assert [row[0] for row in shoes.rows] == SHOES
    assert loadout_figure(skidded).axes[0].images[0].get_array().shape == (len(cases.rows), len(SHOES))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"supports": ("A",)}, "two or more joints"),
        ({"supports": ("A", "X")}, "joint"),
        ({"supports": ("A", "B")}, "the frame tips"),
        ({"on_barge": ("X",)}, "shoe"),
        ({"along_skidway": (0, 0, 1)}, "across up"),
        ({"along_skidway": (0, 1, 0)}, "not along the skidway"),
        ({"level_error": 25.0}, "check its unit"),
        ({"friction": 15.0}, "cannot exceed 1"),
    ],
)
def test_impossible_input(keys, message):
    with pytest.raises(jk.InputError, match=message):
        beam(**keys)

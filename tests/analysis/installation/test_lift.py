"""The lift: closed forms for a rigid body, an independent solution of a frame, and the laws of a hanging body."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import jacket as jk
from jacket.analysis.installation.bare_frame import bare_frame
from jacket.analysis.installation.cases import checked, coded_cases
from jacket.analysis.installation.free_body import dummy_restraints, dummy_share
from jacket.codes.lifting import iso_daf, nd_daf
from jacket.loads.loadset import JointLoads, LoadSet
from jacket.model.stages.base import Stage
from jacket.model.stages.lift import Lift
from jacket.report.installation.lift import lift_figure, lift_summary, lift_tables
from jacket.report.tables.table import as_text

FOUR_LEG = Path(__file__).parents[3] / "models" / "four_leg.toml"
TOPS = ("A4", "B4", "C4", "D4")
ALIKE = {"lift_point_factor": 1.0, "framing_factor": 1.0}  # so one check serves all parts
PLAIN = {"contingency": 1.0, "daf": 1.0, "skew": 1.0} | ALIKE
CORNERS = [(10, 6, 0), (-10, 6, 0), (-10, -6, 0), (10, -6, 0)]
SYMMETRIC = {"points": ("1", "2", "3", "4"), "hook": (0, 0, 22), "sling_stiffness": 628e6}
W = 500e3 * 9.81


def body(points=CORNERS, centre=(0, 0, -3), mass=500e3):
    """Nearly rigid: a mass, joined to each lift point by a very stiff member with no mass."""
    joints = {str(i + 1): xyz for i, xyz in enumerate(points)}
    return jk.Model(
        materials={"steel": jk.Material(E=2e17, G=8e16, density=0.0, yield_stress=345e6)},
        sections={"tube": jk.Tube(2.0, 0.1)},
        joints=joints | {"G": centre},
        members={f"arm{name}": jk.Member(("G", name), "tube") for name in joints},
        masses={"body": jk.PointMass("G", mass)},
        site=jk.Site(100.0, gravity=9.81),
    )


def lifted(model, **keys):
    return jk.install(replace(model, stages={"lift": Lift(**keys)})).stages["lift"]


def tensions(stage, case="lift"):
    return [one.tensions[case] for one in stage.findings.slings.values()]


@pytest.fixture(scope="module")
def four_leg():
    return jk.load(FOUR_LEG)


def test_a_rigid_body_on_four_equal_slings(verify):
    """T = W L / 4h. A misfit e on one sling moves EA e / 4L to its diagonal."""
    found = lifted(body(), **SYMMETRIC, **PLAIN).findings
    sling = found.slings["3"]
    verify("Lift: sling force on a rigid body", "closed form", 1387881.0, sling.tension, 1e-4)
    assert (sling.length, sling.angle, found.hook_load) == pytest.approx((24.8998, 62.07254, 4905000), rel=1e-4)
    assert found.tilt == 0
    short = lifted(body(), **SYMMETRIC, **PLAIN, misfit={"1": -0.038})
    assert tensions(short) == pytest.approx([1627481, 1148281] * 2, rel=5e-3)
    assert short.findings.slings["1"].tension / sling.static_tension == pytest.approx(1.172638, rel=5e-3)


@pytest.mark.parametrize(("skew", "expected"), [(1.25, [1734851, 1040911]), (1.5, [2081821, 693940.4])])
def test_skew_loads_each_diagonal_in_turn(skew, expected):
    """SKL T and (2 - SKL) T."""
    stage = lifted(body(), **SYMMETRIC, **PLAIN | {"skew": skew})
    assert tensions(stage, "lift skew 1+3") == pytest.approx(expected * 2, rel=1e-4)
    assert tensions(stage, "lift skew 2+4") == pytest.approx(expected[::-1] * 2, rel=1e-4)


def test_the_factors_of_each_rule():
    """By hand, from the tables of 0027/ND, API RP 2A-WSD 5.4.2 and ISO 19902 8.3."""
    keys = SYMMETRIC | {"contingency": 1.1, "rigging_mass": 20e3, "centre_shift": (0, 0)}
    nd, api, iso = (lifted(body(), **keys, rule=rule).findings for rule in ("nd", "api", "iso"))
    point = nd.lift_points["1"]
    found = nd.static_hook_mass, nd.daf, nd.hook_load, nd.slings["1"].tension, point.design_force, point.side_force
    assert found == pytest.approx((570e3, 1.2, 6710040, 2290003, 2977004, 148850.2), rel=1e-6)
    found = api.slings["1"].tension, api.lift_points["1"].design_force, api.slings["1"].required_breaking_load
    assert found == pytest.approx((1526669, 3053338, 6106676), rel=1e-6)
    force = 1.1 * 1526669 + 0.0025 * 628e6 / 4  # with a sling short by 0.25 %
    found = iso.slings["1"].tension, iso.lift_points["1"].design_force, iso.slings["1"].required_breaking_load
    assert found == pytest.approx((force, 1.15 * force, 5 * force), rel=1e-4)
    offshore = [nd_daf(1e3 * tonnes, "offshore") for tonnes in (1, 3, 50, 200, 2000, 3000)]
    assert offshore == pytest.approx([2.443376, 2.443376, 1.353553, 1.25, 1.15, 1.1], rel=1e-6)
    assert [nd_daf(25e3, "inshore"), nd_daf(25e3, "onshore"), iso_daf(25e3)] == pytest.approx([1.17, 1.1, 1.15])


def test_a_misfit_is_in_every_case_and_takes_no_daf():
    stage = lifted(body(), **SYMMETRIC, contingency=1.0, misfit={"1": -0.038})
    moved = 628e6 * 0.038 / (4 * 24.8998)
    assert stage.findings.slings["1"].tension == pytest.approx(1.2 * 1.25 * 1387881 + moved, rel=1e-4)
    assert stage.findings.slings["2"].tension == pytest.approx(1.2 * 1.25 * 1387881 - moved, rel=1e-4)


def test_slings_of_unlike_stiffness_are_saved_and_used(tmp_path):
    """They are springs in series against a misfit: it moves e / Σ (L / EA)."""
    stage = Lift(**SYMMETRIC, **PLAIN, stiffness_at={"1": 314e6, "2": 314e6}, misfit={"1": -0.038})
    jk.save(replace(body(), units=jk.Units(force="kN"), stages={"lift": stage}), tmp_path / "lift.toml")
    found = jk.install(jk.load(tmp_path / "lift.toml")).stages["lift"]
    assert tensions(found)[0] == pytest.approx(1387881 + 0.038 * 628e6 / (6 * 24.8998), rel=1e-4)


def test_two_slings_off_centre(verify):
    """tan(tilt) = 1.5 / (15 + 4), and T = W sin(a ∓ tilt) / sin 2a with sin a = 8 / 17."""
    model = body([(-8, 0, 0), (8, 0, 0)], (1.5, 0, -4), 200e3)
    stage = lifted(model, points=("1", "2"), sling_length=17.0, contingency=1.0, daf=1.0)
    verify("Lift: tilt on two slings", "closed form", 4.513988, stage.findings.tilt, 1e-4)
    assert [one.tension for one in stage.findings.slings.values()] == pytest.approx([944286.2, 1272417], rel=1e-4)
    level = lifted(model, points=("1", "2"), hook_height=15.0).findings
    assert [one.length for one in level.slings.values()] == pytest.approx([17.75528, 16.34778], rel=1e-4)
    assert level.tilt == pytest.approx(0, abs=1e-5)
    by_hook = lifted(model, points=("1", "2"), hook=(0, 0, 15), **PLAIN)
    assert tensions(by_hook) == pytest.approx(tensions(stage))
    assert any("tilts by 4.5°" in text for text in by_hook.warnings)


def test_a_body_rolls_about_two_lift_points():
    stage = lifted(body([(-8, 0, 0), (8, 0, 0)], (0, 1, -4)), points=("1", "2"), hook_height=15.0)
    assert stage.findings.tilt == pytest.approx(np.degrees(np.arctan(1 / 4)))
    assert stage.findings.dummy_reaction < 1e-6


NOMINAL = {
    "ring-AB4": (-414293.3, -414293.3, 32534.33),
    "ring-BC4": (-213249.3, -213249.3, 39563.52),
    "leg-A4": (762720.6, 847637.8, 304833.9),
    "diag-AB4": (15735.21, 38728.18, 48608.98),
    "guide-A4": (19263.3, 19263.3, 228503.0),
}
A4_SHORT = {
    "ring-AB4": (-416931.3, -416931.3, 112163.6),
    "ring-BC4": (-208221.7, -208221.7, 194265.5),
    "leg-A4": (881871.8, 966789.0, 237864.7),
    "diag-AB4": (53429.87, 76422.83, 73595.91),
    "guide-A4": (-9129.273, -9129.273, 201081.0),
}


def test_the_four_leg_frame_from_a_file(tmp_path, verify):
    """OpenSeesPy 3.7.1, with truss slings. Members have their least and greatest axial force and larger end moment."""
    stage = """
        kind = "lift"
        points = ["A4", "B4", "C4", "D4"]
        hook = [0.24, -0.22, 30]
        sling_stiffness = "628 MN"
        contingency = 1
        daf = 1
        lift_point_factor = 1
        framing_factor = 1
    """
    more = {"plain": "skew = 1", "short": 'skew = 1\nmisfit = { A4 = "-38 mm" }', "skewed": ""}
    path = tmp_path / "lift.toml"
    path.write_text(FOUR_LEG.read_text() + "".join(f"\n[stages.{name}]{stage}{text}" for name, text in more.items()))
    found = jk.install(jk.load(path))
    plain, short, skewed = found.stages.values()
    data = json.loads(json.dumps(found.to_dict(), allow_nan=False))["stages"]["plain"]
    verify(
        "Lift: sling force on the four-leg frame", "OpenSeesPy 3.7.1", 1094367, data["slings"]["A4"]["tension"], 1e-3
    )
    assert (data["mass"], data["hook_load"]) == pytest.approx((385770.2, 3784406), rel=1e-3)
    assert plain.centre_of_mass == pytest.approx((0.2375097, -0.2234605, -11.76017), rel=1e-3)
    lengths = [one.length for one in plain.findings.slings.values()]
    assert lengths == pytest.approx([18.19882, 18.01518, 18.13879, 18.32119], rel=1e-3)
    assert tensions(plain) == pytest.approx([1094367, 1142416, 1067671, 991470.6], rel=1e-3)
    assert tensions(short) == pytest.approx([1233954, 1004238, 1206798, 850944.6], rel=1e-3)
    assert tensions(skewed, "lift skew A4+C4") == pytest.approx([1365068, 874446.6, 1337480, 718949], rel=1e-3)
    for one, members in ((plain, NOMINAL), (short, A4_SHORT)):
        assert one.verdict == "pass"
        for name, expected in members.items():
            member = one.cases["lift"].members[name]
            assert member.axial == pytest.approx(expected[:2], rel=1e-3)
            assert member.bending >= expected[2] * 0.999
        assert one.cases["lift"].members["leg-A4"].bending == pytest.approx(members["leg-A4"][2], rel=1e-3)


def test_each_part_takes_its_own_factor(four_leg):
    keys = {"contingency": 1.0, "points": TOPS, "rule": "api"}
    plain = lifted(four_leg, **keys, lift_point_factor=1, framing_factor=1, member_factor=1)
    stage = lifted(four_leg, **keys)
    for name, factor in (("leg-A4", 2.0), ("leg-A2", 1.35)):  # in tension, so the check is linear
        assert stage.findings.member_factors[name] == factor
        assert stage.members[name].utilisation == pytest.approx(factor * plain.members[name].utilisation)
    assert [stage.joints[name].case for name in ("A4", "A3", "A1")] == ["lift x2", "lift x2", "lift x1.35"]
    subjects = [getattr(text, "subject", text) for text in stage.warnings]
    assert len(set(subjects)) == len(subjects) > 0
    assert (stage.members.keys(), stage.joints.keys()) == (plain.members.keys(), plain.joints.keys())
    iso = lifted(replace(four_leg, checks=jk.Checks(code="iso19902")), **keys)
    assert iso.members["leg-A4"].case == "lift x2 x1.3"


def test_a_long_sling_goes_slack(four_leg):
    """Then statics gives the forces: on a symmetric body the other diagonal takes all."""
    stage = lifted(body(), **SYMMETRIC, **PLAIN, misfit={"1": 0.5})
    assert tensions(stage) == pytest.approx([0, 2 * 1387881] * 2, rel=1e-4)
    assert any("slack: 1, 3" in text for text in stage.warnings)
    keys = PLAIN | {"hook_height": 30.0}
    four, three = lifted(four_leg, points=TOPS, misfit={"D4": 1.0}, **keys), lifted(four_leg, points=TOPS[:3], **keys)
    assert tensions(four) == pytest.approx([*tensions(three), 0], rel=1e-5)


def test_given_lengths_hang_the_body_as_its_hook_does(four_leg):
    by_hook = lifted(four_leg, points=TOPS, hook=(2, 1, 30), **PLAIN)
    by_length = lifted(four_leg, slings={name: one.length for name, one in by_hook.findings.slings.items()}, **PLAIN)
    offset = np.subtract((2, 1, 30), by_hook.centre_of_mass)
    assert by_length.findings.tilt == pytest.approx(np.degrees(np.arctan(np.hypot(*offset[:2]) / offset[2])))
    assert tensions(by_length) == pytest.approx(tensions(by_hook))
    assert by_hook.findings.dummy_reaction < 1e-9


def test_an_envelope_moves_the_weight_and_keeps_it(four_leg):
    """On three slings in one plane, the upward forces are the centre's barycentric coordinates."""
    points = ("A4", "B4", "C4")
    stage = lifted(four_leg, points=points, hook_height=30.0, centre_shift=(0.1, 0.15), **PLAIN)
    xyz, centre = np.array([four_leg.joints[name] for name in points]), np.add(stage.centre_of_mass[:2], (0.1, -0.15))
    shares = np.linalg.solve(np.vstack([xyz[:, :2].T, np.ones(3)]), [*centre, 1])
    expected = stage.findings.hook_load * shares * np.linalg.norm([*centre, 30] - xyz, axis=1) / 16
    assert tensions(stage, "lift +x-y") == pytest.approx(expected)
    assert len(stage.findings.slings["A4"].tensions) == 5
    assert stage.findings.dummy_reaction < 1e-9
    assert stage.findings.member_factors["leg-A1"] == 1


def test_six_slings_take_the_skew_in_turn():
    ring = [(8 * np.cos(a), 8 * np.sin(a), 0) for a in np.arange(6) * np.pi / 3]
    found = lifted(body(ring), points=tuple("123456"), contingency=1.0, daf=1.0).findings
    for sling in found.slings.values():
        assert (sling.angle, sling.tension) == pytest.approx((60, 1.25 * W / 6 / np.sin(np.pi / 3)), rel=1e-5)


def test_turning_the_model_and_the_stage_together_changes_nothing():
    turn = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]
    found = []
    for axes in (np.eye(3), turn):
        model = body([tuple(axes @ xyz) for xyz in CORNERS], tuple(axes @ (1, -0.5, -3)))
        stage = lifted(model, slings=dict(zip("1234", (22, 22.5, 22.6, 22.0), strict=True)), up=tuple(axes[:, 2]))
        found.append([stage.findings.tilt, *(one.tension for one in stage.findings.slings.values())])
        pulls = sum(np.array(stage.cases["lift"].reactions[name].max[:3]) for name in "1234")
        assert pulls == pytest.approx(stage.findings.hook_load * np.array(stage.findings.vertical), abs=50)
    assert found[1] == pytest.approx(found[0], rel=1e-5)


def test_a_single_beam_hangs_from_its_ends():
    """Its moment is w L² / 8."""
    model = jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0, yield_stress=345e6)},
        sections={"tube": jk.Tube(1.2, 0.03)},
        joints={"A": (0, 0, 0), "B": (20, 0, 0)},
        members={"AB": jk.Member(("A", "B"), "tube")},
    )
    stage = lifted(model, points=("A", "B"), **PLAIN)
    assert stage.cases["lift"].members["AB"].bending == pytest.approx(stage.findings.hook_load * 20 / 8)


def test_dummy_restraints_carry_only_what_does_not_balance(four_leg):
    bare = bare_frame(four_leg, Stage())
    supports, joints = dummy_restraints(bare), np.array([bare.layout.joint_index[name] for name in ("A4", "B4")])
    assert sum(np.count_nonzero(one.springs) for one in supports.values()) == 6
    shares = []
    for other in (-1, 0):
        loads = LoadSet(JointLoads(joints, np.outer([1, other], np.eye(6)[0]) * bare.mass * bare.gravity))
        shares.append(dummy_share(bare, checked(bare, supports, coded_cases(bare, "a", loads)).results.cases.values()))
    assert shares[0] < 1e-9
    assert shares[1] > 0.3


@pytest.mark.parametrize(
    ("centre", "keys", "message"),
    [
        ((12, 0, -3), {}, r"centre of gravity, at \(12.00, 0.00, -3.00\) m, lies outside the slings, beyond 1, 4"),
        ((30, 0, -3), {"sling_length": 25.0}, "centre of gravity lies outside the slings.* hang from 1, 4"),
        ((9, 0, -3), {"centre_shift": (2, 0)}, r"corner \+x of the envelope, the centre of gravity"),
        ((0, 0, -3), {"centre_shift": (2, 0)}, "mass has no spread"),
        ((0, 0, 3), {"points": ("1", "3")}, "would roll over"),
        ((0, 0, -3), {"sling_length": 11.0}, "too short to meet"),
        ((0, 0, -3), {"hook_height": -1.0}, "must be above the lift points"),
        ((0, 0, -3), {"hook_height": 3.0}, "only 3 m above the lift points.* 14°.* is a coordinate"),
        ((0, 0, -3), {"hook_height": 20.0, "hook": (0, 0, 20)}, "give hook or hook_height"),
        ((0, 0, -3), {"points": ()}, "name the joints"),
        ((0, 0, -3), {"points": ("1", "1", "2")}, "named twice"),
        ((0, 0, -3), {"points": ("1", "9")}, "joint"),
        ((0, 0, -3), {"misfit": {"G": 0.1}}, "lift point"),
        ((0, 0, -3), {"misfit": {"1": -38}}, "no misfit for a sling"),
        ((0, 0, -3), {"slings": {"1": 20}}, "none for 2, 3, 4"),
        ((0, 0, -3), {"daf": 0.2}, "between 1 and 10"),
        ((0, 0, -3), {"rule": "iso", "site": "offshore"}, "only onshore"),
    ],
)
def test_impossible_lifts_are_refused(centre, keys, message):
    with pytest.raises(jk.InputError, match=message):
        lifted(body(centre=centre), **{"points": tuple("1234")} | keys)


def test_a_skew_that_no_real_sling_could_give_is_named():
    """A spring of EA / L in each sling: 25 % more in a diagonal needs it short by T L / 2 EA, here 7 % of L."""
    assert any("slings 7% short" in text for text in lifted(body(), **SYMMETRIC | {"sling_stiffness": 11e6}).warnings)


def test_the_report_shows_the_rigging():
    stage, units = lifted(body(), **SYMMETRIC, **PLAIN), jk.Units(force="kN")
    assert lift_summary(stage, units).startswith("Hook load 4905 kN, greatest sling force 1388 kN")
    assert lift_summary(stage, units).endswith("(0, 0, 22) m, 22.0 m above the lift points, slings at 62°.")
    assert as_text(lift_tables(stage, units)[1], units)[0][:4] == ["1", "24.900", "62.1", "1387.9"]
    assert ["62.1°" in text.get_text() for text in lift_figure(stage).axes[2].texts] == [True] * 4

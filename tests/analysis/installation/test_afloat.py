"""Flotation and upending. Closed forms are named; the four-leg figures are from an independent rigid-body program."""

import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import jacket
from jacket.analysis.installation.afloat.ballast import Ballast, water_in
from jacket.analysis.installation.afloat.equilibrium import Body, Pose, Slings, _moved, balance
from jacket.analysis.installation.afloat.hull import bore_of, hull_of, submerged
from jacket.analysis.installation.bare_frame import bare_frame
from jacket.errors import InputError
from jacket.model.stages.afloat import Flotation, Upending, UpendingStep
from jacket.report.installation import afloat as report
from jacket.sea.hydrostatics import Tubes, cut, volume_under

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
TUBE = """
format = 1
[materials]
steel = {{ E = 210e9, G = 80.8e9, yield = 345e6, density = 7850 }}
[sections]
tube = {{ shape = "tube", diameter = {d}, thickness = {t}, material = "steel" }}
[joints]
foot = [0, 0, 0]
low = [0, 0, {at}]
top = [0, 0, {length}]
[members]
lower = {{ joints = ["foot", "low"], section = "tube", role = "leg", flooded = true }}
upper = {{ joints = ["low", "top"], section = "tube", role = "leg" }}
[masses]
ballast = {{ joint = "low", mass = {mass} }}
[site]
depth = 100
gravity = 9.81
still_water = {datum}
[stages.it]
contingency = 1
"""
HOOK = 'kind = "upending"\nup = [0, 1, 0]\nslings = { top = 5 }\nsling_stiffness = 1e12\n'
LEG = 'compartments = { leg = ["lower", "upper"] }\n'


@pytest.fixture
def tube(tmp_path):
    def run(stage='kind = "flotation"', d=1.2, t=0.03, length=40, mass=0, at=1, datum=0, solve=True):
        path = tmp_path / "tube.toml"
        path.write_text(TUBE.format(d=d, t=t, length=length, mass=mass, at=at, datum=datum) + stage)
        return jacket.install(jacket.load(path)).stages["it"] if solve else jacket.load(path)

    return run


@pytest.fixture(scope="module")
def four_leg():
    model = jacket.load(Path(__file__).parents[3] / "models" / "four_leg.toml")
    out = (*(name for name in model.members if not name.startswith(("leg-", "ring-", "diag-"))), *model.masses)
    common = {"up": (0, 1, 0), "contingency": 1.0, "leave_out": out}
    steps = [UpendingStep(hook) for hook in (14, 20, 28, 32, 36)]
    steps += [UpendingStep(36, {"A": 0.25, "B": 0.25}), UpendingStep(36, dict.fromkeys("ABCD", 0.5))]
    upend = Upending(
        **common,
        slings={f"{leg}4": 15 for leg in "ABCD"},
        sling_stiffness=628e6,
        compartments={leg: tuple(f"leg-{leg}{i}" for i in "1234") for leg in "ABCD"},
        steps=(*steps, UpendingStep(28, open=tuple("ABCD"))),
    )
    return jacket.install(replace(model, stages={"afloat": Flotation(**common), "upend": upend}))


@pytest.mark.parametrize("datum", [0, 70])
def test_spar_in_closed_form_whatever_the_datum(tube, datum, verify):
    stage = tube(d=2, t=0.02, length=30, mass=50000, datum=datum)
    found = stage.findings
    keel = found.elevations["foot"]
    verify("floating spar: mass and draught", "closed form", (79297.86, 24.62565), (stage.mass, -keel), 1e-5)
    assert found.centre_of_gravity_elevation - keel == approx(6.172524, rel=1e-5)
    assert found.centre_of_buoyancy_elevation - keel == approx(12.31283, rel=1e-5)
    verify("floating spar: metacentric heights", "closed form", (6.150455, 6.150455), found.metacentric_heights, 1e-5)
    assert found.reserve_buoyancy_over_buoyancy == approx(0.1791449, rel=1e-5)
    assert found.reserve_buoyancy_over_weight == approx(0.2182418, rel=1e-5)
    assert found.clearance == approx(100 - 24.62565)
    # Its one compartment is all that floats it.
    assert found.damaged["lower"].position is None
    assert [one.where for one in stage.criteria if not one.passed] == ["lower flooded: it sinks"]


@pytest.mark.parametrize("up", ["[0, 1, 0]", "[0, 0, 1]"])
def test_level_tube_in_closed_form(tube, up, verify):
    found = tube(f'kind = "flotation"\nup = {up}', length=20).findings
    verify(
        "floating level tube: elevation of its axis",
        "closed form",
        [-0.2389958] * 3,
        list(found.elevations.values()),
        1e-4,
    )
    assert found.elevations["top"] - found.centre_of_buoyancy_elevation == approx(0.1315873, rel=1e-4)
    assert found.waterplane_area == approx(22.01385, rel=1e-4)
    assert found.metacentric_heights == approx((0, 43.31363), rel=1e-4, abs=1e-5)


def test_inclined_tube_leaves_its_upright_balance_for_the_wall_sided_angle(tube):
    found = tube(d=4, t=0.02, length=12, mass=54000, at=2).findings
    assert found.tilt == approx(34.1625, abs=0.001)
    assert -found.elevations["foot"] / np.cos(np.radians(found.tilt)) == approx(6.021233, rel=1e-5)


def test_tube_on_a_hook_in_closed_form(tube, verify):
    stage = tube(HOOK + "steps = [{ hook = 3 }, { hook = 10 }, { hook = 15 }, { hook = 20 }, { hook = 35 }]")
    slack, *steps = stage.findings.steps
    assert (slack.hook_load, slack.tilt) == approx((0, 90), abs=1e-4)
    verify(
        "tube on a hook: tilts, degrees",
        "closed form",
        [75.59088, 60.19708, 41.8116, 0],
        [one.tilt for one in steps],
        1e-4,
        floor=1,
    )
    verify(
        "tube on a hook: hook loads",
        "closed form",
        [113280.9, 113588.9, 113646.1, 225946.6],
        [one.hook_load for one in steps],
        1e-4,
    )
    assert not any("jumps" in text for text in stage.warnings)


def test_unvented_leg_by_boyles_law_and_what_carries_over(tube, verify):
    steps = '{ hook = 15, unvented = ["leg"] }, { hook = 25 }, { hook = 15 }, { open = ["leg"] }'
    stage = tube(HOOK.replace("0, 1, 0", "0, 0, 1") + LEG + f"steps = [{steps}]", length=50, mass=1e5)
    first, _, again, vented = stage.findings.steps
    for one in (first, again):
        verify(
            "unvented leg: level of the water inside",
            "Boyle's law",
            -12.40803,
            one.ballast["leg"].inside_water_elevation,
            1e-6,
        )
        assert one.ballast["leg"].air_pressure_absolute == approx(226090.8, rel=1e-6)
    steel = np.pi * 0.03 * 1.17
    assert vented.hook_load == approx(9.81 * (1e5 + steel * (50 * 7850 - 40 * 1025)), rel=1e-6)
    assert stage.findings.start is None
    assert any("sinks without the hook" in text for text in stage.warnings)


def test_float_four_leg(four_leg, verify):
    stage = json.loads(json.dumps(four_leg.to_dict(), allow_nan=False))["stages"]["afloat"]
    assert (stage["mass"], stage["submerged_buoyancy"]) == approx((336672.3, 4335010), rel=1e-6)
    verify(
        "four-leg frame afloat: reserve buoyancy",
        "independent program",
        0.2381204,
        stage["reserve_buoyancy_over_buoyancy"],
        1e-5,
    )
    verify(
        "four-leg frame afloat: metacentric heights",
        "independent program",
        [54.1027, 175.1754],
        stage["metacentric_heights"],
        1e-4,
    )
    assert stage["centre_of_buoyancy_elevation"] == approx(-10.7373, abs=1e-3)
    expected = [-23.30201, -23.30357, 0.009283065, 0.01083542, -9.804654, -9.805444, 0.1149175, 0.1157078]
    assert [stage["elevations"][leg + level] for level in "04" for leg in "ABCD"] == approx(expected, abs=1e-3)
    assert [len(one["members"]) for one in stage["damaged"].values()] == [4, 4, 4, 4, 1]
    assert stage["dummy_reaction"] < 1e-7


def test_upend_four_leg(four_leg, verify):
    found = four_leg.stages["upend"].findings
    expected = np.array(
        [
            [66.9178, 470890.8, -26.69578, 267709.7, 0],
            [54.66783, 682191.7, -30.17813, 394435.7, 0],
            [28.58684, 648231.4, -35.95481, 368003.6, 0],
            [13.1489, 630119.0, -35.28003, 293282.2, 81204.85],
            [0, 1037321, -30.29743, 316481.9, 316481.9],
            [5.391814, 1312298, -31.11402, 490522.7, 306662.6],
            [0, 2162301, -30.30743, 659532.1, 659532.1],
            [0, 1904579, -38.30514, 580958.8, 580958.8],
        ]
    )
    rows = [[one.tilt, one.hook_load, one.lowest_joint, one.tensions["A4"], one.tensions["C4"]] for one in found.steps]
    verify(
        "four-leg frame upended: tilt, hook load, depth and sling forces",
        "independent program",
        expected,
        np.array(rows),
        1e-4,
        floor=20,
    )
    assert found.dummy_reaction < 1e-7
    assert [(one.passed, one.where) for one in four_leg.stages["upend"].criteria] == [(False, "step 8")]


def test_a_flooded_compartment_is_a_member_that_floods_freely(four_leg):
    damaged, stage = four_leg.stages["afloat"].findings.damaged["leg-A1"], four_leg.model.stages["afloat"]
    stage = replace(stage, flooded=damaged.members, compartments={}, up=damaged.position.up)
    found = jacket.install(replace(four_leg.model, stages={"it": stage})).stages["it"].findings
    assert found.elevations == approx(damaged.position.elevations, abs=1e-5)
    assert found.metacentric_heights == approx(damaged.position.metacentric_heights, rel=1e-5)
    assert found.reserve_buoyancy_over_buoyancy == approx(damaged.reserve_buoyancy_over_buoyancy)


def test_legs_are_found_without_roles_and_a_tank_adds_its_buoyancy(four_leg):
    model, before = four_leg.model, four_leg.stages["afloat"].findings
    members = {name: replace(one, role="brace") if one.role == "leg" else one for name, one in model.members.items()}
    stage = replace(model.stages["afloat"], members={"tank": jacket.Member(("A0", "B0"), "leg")})
    found = jacket.install(replace(model, members=members, stages={"it": stage})).stages["it"].findings
    assert {name: one.members for name, one in found.damaged.items()} == {"tank": ("tank",)} | {
        name: one.members for name, one in before.damaged.items()
    }
    assert found.submerged_buoyancy - before.submerged_buoyancy == approx(1025 * 9.81 * np.pi * 0.6**2 * 27.5)


def test_turning_the_model_and_its_stage_together_changes_nothing(four_leg):
    model, turn = four_leg.model, Rotation.from_rotvec([0.4, -0.9, 0.3]).apply
    stage = replace(model.stages["afloat"], up=turn([0, 1, 0]), compartments={})
    frame = replace(four_leg.stages["afloat"]._frame, site=model.site)
    joints = {name: turn(xyz) for name, xyz in frame.joints.items()}
    turned = jacket.install(replace(frame, joints=joints, stages={"it": replace(stage, leave_out=())})).stages["it"]
    assert turned.findings.elevations == approx(four_leg.stages["afloat"].findings.elevations, abs=1e-6)


def test_a_sealed_tube_collapses_at_depth_and_an_open_one_does_not(tube):
    hang = HOOK.replace("0, 1, 0", "0, 0, 1") + LEG
    sealed, opened = (
        tube(hang + f"steps = [{{ hook = 15 }}, {{ hook = {hook}{more} }}]", d=2, t=0.012, length=90, mass=3e5)
        for hook, more in ((15, ""), (15, ', open = ["leg"]'))
    )
    # Its hoop stress, p D / 2t = 67 MPa, is ten times the elastic buckling stress of a long tube, 0.88 E (t/D)².
    assert sealed.verdict == "fail" and sealed.members["upper"].utilisation > 9
    assert opened.members["upper"].case != "step 2"


@pytest.mark.parametrize(("hooks", "pumped"), [((10, 50), False), ((50, 50), True)])
def test_filling_above_sea_level_takes_a_pump_but_lifting_water_does_not(tube, hooks, pumped):
    steps = f"steps = [{{ hook = {hooks[0]}, filled = {{ leg = 0.2 }} }}, {{ hook = {hooks[1]} }}]"
    assert any("pump" in text for text in tube(HOOK + LEG + steps).warnings) == pumped


def test_a_jump_in_attitude_is_warned_of(tube):
    steps = "steps = [{ filled = { leg = 0.1 } }]"
    stage = tube('kind = "upending"\nup = [0, 1, 0]\n' + LEG + steps, d=3, t=0.02, length=30, mass=3000)
    assert stage.findings.steps[0].ballast_mass == approx(0.1 * 1025 * np.pi / 4 * 2.96**2 * 30)
    stage = tube(
        'kind = "upending"\nup = [0, 1, 0]\n' + LEG + steps.replace("0.1", "0.6"), d=3, t=0.02, length=30, mass=3000
    )
    assert stage.findings.steps[0].tilt == approx(0, abs=1e-3)
    assert any("jumps" in text for text in stage.warnings)


def test_a_cut_cone_agrees_with_counting_points():
    random = np.random.default_rng(1)
    points = random.uniform([-2, -2, 0], [2, 2, 3], (400_000, 3))
    points = points[np.hypot(*points.T[:2]) < 2 - points[:, 2] / 2]
    cone = Tubes(np.zeros((1, 3)), np.eye(3)[2:], np.array([3.0]), np.array([[2, 0.5]]), np.ones(1))
    for up in Rotation.random(6, random_state=2).apply([0, 0, 1]):
        level = float(np.median(points @ up))
        volume, moment = volume_under(cut(cone, up, level))
        assert volume == approx(np.pi * (4 + 1 + 0.25) / 2, rel=0.01)
        assert moment / volume == approx(points[points @ up < level].mean(axis=0), abs=0.015)


@pytest.mark.parametrize("state", ["filled", "open", "unvented"])
def test_force_and_stiffness_are_the_derivatives_of_the_energy(tube, state):
    model = tube(d=4, length=12, solve=False)
    bare = bare_frame(model, model.stages["it"])
    hull = hull_of(bare)
    bore = bore_of(bare, hull, np.ones(2, dtype=bool))
    ballast = Ballast(bore, submerged(bore)[0], state, 20.0)
    slings = Slings(np.array([[0, 0, 12.0]]), np.array([2.0]), np.array([1e5]))
    body = Body(hull, bare.mass, bare.centre, (ballast,), slings)
    pose = Pose(np.array([0.36, 0.48, 0.8]), np.array([1.0, 2, 14]), 6.0)
    at, step = balance(body, pose), 1e-3 * np.array([0.1, -0.2, 1, 0.5, -0.7])
    ahead, behind = (balance(body, _moved(pose, sign * step)).energy for sign in (1, -1))
    assert water_in(ballast, pose.up, pose.level).held.volume > 20 - 1e-6
    assert (ahead - behind) / 2 == approx(at.gradient @ step, rel=1e-4)
    assert ahead + behind - 2 * at.energy == approx(step @ at.stiffness @ step, rel=1e-3)


@pytest.mark.parametrize(
    ("stage", "message"),
    [
        ('kind = "flotation"\nflooded = ["leg"]', "sinks"),
        ('kind = "flotation"\nflooded = ["lowr"]', "lower"),
        ('kind = "flotation"\nleast_reserve = 15', "between 0 and 1"),
        ('kind = "flotation"\nflooded = ["lower"]\ncompartments = { a = ["lower"] }', "hollow and sealed"),
        (HOOK + "steps = []", "at least one step"),
        (HOOK + "steps = [{ hook = -20 }]", "pulls the structure down"),
        (HOOK + 'steps = [{ hook = 9, open = ["leg"] }]', "compartment"),
        (HOOK + LEG + "steps = [{ hook = 9, filled = { leg = 25 } }]", "between 0 and 1"),
        (HOOK + LEG + 'steps = [{ hook = 9, filled = { leg = 1 }, open = ["leg"] }]', "named twice"),
        (HOOK.replace("top = 5", "top = 5, foot = 5") + "steps = [{ hook = 9 }]", "too short"),
        (HOOK + 'compartments = { a = ["leg"], b = ["upper"] }\nsteps = [{ hook = 9 }]', "in compartment a too"),
        ('kind = "upending"\nsteps = [{ hook = 9 }]', "needs slings"),
        ('kind = "upending"\n' + LEG + 'steps = [{ open = ["leg"] }]', "no hook holds it"),
    ],
)
def test_impossible_input_names_its_cause(tube, stage, message):
    with pytest.raises(InputError, match=re.escape(message)):
        tube(stage)


def test_with_no_site_and_a_frame_that_cannot_be_solved_it_still_floats(tube):
    """The closed form of the tube on a hook. A loose millimetre of tube makes the frame a mechanism."""
    model = tube(HOOK + "steps = [{ hook = 10 }]", solve=False)
    loose = {
        "joints": {"a": (0, 0, 19.9995), "b": (0, 0, 20.0005)},
        "members": {"c": jacket.Member(("a", "b"), "tube")},
    }
    stage = jacket.install(replace(model, site=None, stages={"it": replace(model.stages["it"], **loose)})).stages["it"]
    (step,) = stage.findings.steps
    assert (step.tilt, step.hook_load) == approx((75.59088, 113280.9 * 9.80665 / 9.81), rel=1e-4)
    assert [one.name for one in stage.not_checked] == ["members and joints", "clearance from the bed"]
    assert (stage.verdict, step.clearance, stage.members) == ("incomplete", None, {})
    assert "clearance" not in report.upending_summary(stage, model.units)


def test_sinking_is_told_in_the_models_units(tube):
    model = replace(tube(mass=1e5, solve=False), units=jacket.Units(force="kip"))
    with pytest.raises(InputError, match=r"weighs 296\.9 kip .* only 102\.3 kip"):
        jacket.install(model)


def test_the_report_shows_the_findings(four_leg):
    afloat, upend, units = *four_leg.stages.values(), four_leg.model.units
    assert "23.8%" in report.flotation_summary(afloat, units)
    assert "2162 kN" in report.upending_summary(upend, units)
    assert len(report.flotation_tables(afloat, units)[1].rows) == 6
    assert len(report.upending_tables(upend, units)[0].rows) == 9
    assert len(report.flotation_figure(afloat).axes) == 3
    assert len(report.upending_figure(upend).axes) == 11

"""Transport: closed forms for a rigid body, a frame solved by OpenSeesPy 3.7.1, and laws."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import ROOT
from scipy.spatial.transform import Rotation

import jacket
from jacket.errors import InputError
from jacket.report.installation.transport import transport_figure, transport_summary, transport_tables

pytestmark = pytest.mark.filterwarnings("ignore::jacket.errors.JacketWarning")
G, FEET = 9.81, ("A", "B", "C", "D")
ROLL = "{ about = [1, 0, 0], angle = 20, period = 10, heave = %s }"
PINNED = 'supports = { A = "pinned", B = "pinned", C = "pinned", D = "pinned" }\n'
BEARINGS = PINNED.replace("pinned", "bearing")
# A pyramid with no mass of its own, 10 m square, with a mass at its top.
PYRAMID = """
format = 1
[site]
depth = 30
gravity = 9.81
[materials]
steel = { E = 210e9, G = 80e9, yield = 355e6, density = 0 }
[sections]
pipe = { shape = "tube", diameter = 1.0, thickness = 0.04, material = "steel" }
[joints]
A = [-5, -5, 0]
B = [5, -5, 0]
C = [5, 5, 0]
D = [-5, 5, 0]
T = [0, 0, 12]
[members]
""" + "".join(
    f'{a}{b} = {{ joints = ["{a}", "{b}"], section = "pipe" }}\n'
    for a, b in ("AB", "BC", "CD", "DA", "AT", "BT", "CT", "DT")
)
BLOCK = 'box = { joint = "T", mass = 400e3, radii = [5, 0, 0] }'


@pytest.fixture
def model(tmp_path):
    def made(stage, mass=BLOCK, frame=PYRAMID):
        text = f'{frame}\n[masses]\n{mass}\n[stages.tow]\nkind = "transport"\ncontingency = 1\n{stage}'
        (tmp_path / "tow.toml").write_text(text)
        return jacket.load(tmp_path / "tow.toml")

    return made


def towed(model):
    return jacket.install(model).stages["tow"]


def reactions(stage, case, joints=FEET):
    return np.array([stage.cases[case].reactions[joint].max[:3] for joint in joints])


def test_roll_point_mass(model):
    vertical = ROLL % '0.2, heave_along = "vertical"'
    motions = f"motions = {{ up = {ROLL % 0.2}, down = {ROLL % -0.2}, vertical = {vertical} }}"
    mass = 'box = { joint = "T", mass = 100e3, offset = [0, 5, 8] }'
    stage = towed(model(f'{PINNED}centre = [0, 0, 0]\naccelerations_at = ["C"]\n{motions}', mass))
    expected = {"up": (-611133.1, -1049136), "down": (-611133.1, -656735.6), "vertical": (-678237.5, -1037303)}
    for name, force in expected.items():
        assert stage.cases[name].applied[:3] == pytest.approx((0, *force), rel=1e-6, abs=1e-3)
    up = stage.findings.motions["up"]
    assert np.radians(up.angular_acceleration) == pytest.approx([-0.1378057, 0, 0], rel=1e-6)
    assert up.at_joints["C"] == pytest.approx([0, G * np.sin(np.radians(20)), 10.49136], rel=1e-6)


def test_roll_block_reactions(model, verify):
    stage = towed(model(f"{PINNED}centre = [0, 0, -3]\nmotions = {{ up = {ROLL % 0.2}, down = {ROLL % -0.2} }}"))
    for name, expected in {"up": (-504434.1, 4976588, 2168921), "down": (-1289234, 4191788, 2168921)}.items():
        found = reactions(stage, name)
        verify(
            "block on a rolling barge: reactions",
            "closed form",
            expected,
            (found[2:, 2].sum(), found[:2, 2].sum(), found[:, 1].sum()),
            1e-6,
        )
    low, high = stage.findings.supports["A"], stage.findings.supports["C"]
    assert (low.push.value, high.uplift.value) == pytest.approx((4976588 / 2, 1289234 / 2), rel=1e-6)
    assert (low.push.case, high.uplift.case, low.uplift.case) == ("up", "down", None)


def test_tow_four_leg(tmp_path, verify):
    (tmp_path / "tow.toml").write_text(f"""
        [stages.tow]
        kind = "transport"
        contingency = 1
        leave_out = ["conductor", "riser", {", ".join(f'"guide-{a}{i}"' for a in "AB" for i in range(1, 5))}]
        supports = {{ A0 = "pinned", B0 = "pinned", C0 = "pinned", D0 = "pinned" }}
        centre = [-8, 0, -44]
        motions.roll = {ROLL % 0.2}
        motions.pitch = {{ about = [0, 1, 0], angle = -12.5, period = 10, heave = -0.2 }}
    """)
    stage = towed(jacket.load(ROOT / "models/four_leg.toml", tmp_path / "tow.toml"))
    expected = {
        "roll": (
            [354400.3, 383565.8, 2801364, -354015.5, 1154115, 2799584],
            [117024.1, 152875.5, -917536.7, -117408.9, 924082.2, -919285.8],
            [-2798687, -2614651, -1094429, -1026744],
            [195667.7, 78953.11, 105563.8, 80768.15],
        ),
        "pitch": (
            [746296.7, 199696, 1596756, 75436.92, -56983.28, -430774.8],
            [599238.2, 56779.57, -429692.9, 222018.7, -199492.3, 1595651],
            [-1236606, -1120001, -6816.035, 13561.01],
            [89486.27, 151612, 75193.91, 76532.8],
        ),
    }
    for case, (first, second, axial, bending) in expected.items():
        ends = [stage._designs[0].results.member_forces(name, case) for name in ("leg-A1", "diag-BC1")]
        ours = (
            reactions(stage, case, ("A0", "B0", "C0", "D0")).ravel(),
            np.ravel([stage.cases[case].members[name].axial for name in ("leg-A1", "diag-BC1")]),
            np.ravel([np.hypot(one.moment_y, one.moment_z)[[0, -1]] for one in ends]),
        )
        for found, theirs in zip(ours, (first + second, axial, bending), strict=True):
            verify(
                f"four-leg frame on tow, {case}: forces", "OpenSeesPy 3.7.1", theirs, found, 0.002, np.abs(theirs).max()
            )
    assert "not counted as mass: deck" in " ".join(stage.scope)
    assert any(text.startswith("the weight leaves out") and text.endswith(": deck") for text in stage.warnings)


@pytest.mark.parametrize(("beam", "roll", "pitch"), [(21.9, 25, 15), (27, 20, 12.5)])
def test_the_barge_alone_gives_the_motions_of_its_class(model, beam, roll, pitch):
    installation = jacket.install(model(f"barge = {{ length = 90, beam = {beam}, depth = 6, draught = 4 }}"))
    stage = installation.stages["tow"]
    motions, r, p = stage.findings.motions, np.radians(roll), np.radians(pitch)
    assert (len(motions), list(stage.findings.supports)) == (24, list(FEET))
    assert stage.findings.centre == pytest.approx((0, 0, -2))
    assert motions["+roll-heave"].acceleration == pytest.approx(G * np.array([0, np.sin(r), np.cos(r) - 0.2]))
    assert motions["-pitch+heave"].acceleration == pytest.approx(G * np.array([np.sin(p), 0, np.cos(p) + 0.2]))
    both = motions["+0.8roll-0.6pitch+heave"]
    up = Rotation.from_euler("xy", [0.8 * r, -0.6 * p]).inv().apply([0, 0, 1])
    assert both.acceleration == pytest.approx(G * up + [0, 0, 0.2 * G])
    assert both.angular_acceleration == pytest.approx(-((np.pi / 5) ** 2) * np.array([0.8 * roll, -0.6 * pitch, 0]))
    json.dumps(installation.to_dict(), allow_nan=False)


def test_wind_blows_towards_the_low_side(model):
    area = '[areas]\nside = { area = [0, 50, 0], centre = [0, 0, 12], joints = ["T"] }'
    wind = "wind = { speed = 30, profile = 0, members = false }"
    stage = towed(model(f"{wind}\nmotions.roll = {ROLL % 0}\n{area}"))
    assert stage.findings.motions["roll"].wind == pytest.approx([0, -0.61 * 30**2 * 50, 0])


TIES = """
joints = { E = [2, -12, 0], F = [-1, 12, 0], H = [12, 1, 0] }
members.ET = { joints = ["E", "T"], section = "pipe", group = "tie", offsets = [[0, 0, 0.3], [0.2, -0.5, 0]] }
members.FT = { joints = ["T", "F"], section = "pipe", group = "tie", releases = ["000011", "000000"] }
members.HB = { joints = ["H", "B"], section = "pipe", group = "tie", roll = 30 }
centre = [0, 0, -3]
"""
TIED = 'supports = { A = "pinned", B = "011000", C = "001000", D = "001000", E = "fixed", F = "fixed", H = "fixed" }\n'
OFF_CENTRE = 'box = { joint = "T", mass = 400e3, offset = [1, 2, 0] }'


def test_seafastening_members_take_the_motion_and_none_of_the_weight(model):
    """The weight without them, plus the motion less the weight with them."""
    common = f"{TIES}{TIED}motions.roll = {ROLL % 0.2}\n"
    stage = towed(model(f'{common}seafastening_members = ["tie"]', OFF_CENTRE))
    welded_first = towed(model(common, OFF_CENTRE))
    alone = TIED.replace(', E = "fixed", F = "fixed", H = "fixed"', "")
    set_down = reactions(towed(model(f"{alone}motions.none = {{}}", OFF_CENTRE)), "none")
    for name in ("ET", "FT", "HB"):
        still = stage.cases["still water"].members[name]
        assert max(*np.abs(still.axial), still.bending, still.torsion) < 20
    moving = reactions(welded_first, "roll") - reactions(welded_first, "still water")
    assert reactions(stage, "roll") == pytest.approx(set_down + moving, abs=20)
    assert stage.findings.seafastenings["ET"].compression.value > 1e5


@pytest.mark.parametrize("stopper", ['"110000"', "{ springs = [1e9, 1e9, 0, 0, 0, 0] }"])
def test_restraints_fitted_later_do_not_stop_the_feet_from_spreading(model, stopper):
    stoppers = ", ".join(f"{joint} = {stopper}" for joint in FEET)
    stage = towed(model(f"{BEARINGS}seafastenings = {{ {stoppers} }}\nmotions.roll = {{ angle = 5 }}"))
    assert reactions(stage, "still water") == pytest.approx(np.tile([0, 0, 1e5 * G], (4, 1)), abs=1)
    assert reactions(stage, "roll").sum(axis=0) == pytest.approx(-np.array(stage.cases["roll"].applied[:3]), abs=1)


def test_a_support_that_cannot_pull_lifts(model):
    held = 'seafastenings = { A = "110000", B = "010000", C = "pinned" }'
    stage = towed(model(f"{BEARINGS}{held}\ncentre = [0, 0, -3]\nmotions.roll = {ROLL % -0.2}"))
    assert reactions(stage, "roll")[2:, 2] == pytest.approx([-1289234, 0], rel=1e-6, abs=1e-3)
    assert stage.findings.supports["D"].lifts_in == ("roll",)
    assert "lift off" in stage.warnings[0]


def test_nothing_changes_when_model_and_stage_turn_together(model):
    supports = BEARINGS.replace('A = "bearing"', 'A = { held = "pinned", lifts_off = true }')
    rest = 'seafastenings = { B = "pinned", C = "pinned", D = "pinned" }\nwind = { speed = 40 }\n'
    rest += "barge = { along = [1, 0, 0], quartering = false }"
    upright = model(supports + rest, 'box = { joint = "T", mass = 400e3 }')
    turn, tow = Rotation.from_rotvec([0.9, -0.5, 0.4]), upright.stages["tow"]
    turned = replace(
        upright,
        joints={name: turn.apply(xyz) for name, xyz in upright.joints.items()},
        stages={"tow": replace(tow, up=turn.apply([0, 0, 1]), barge=replace(tow.barge, along=turn.apply([1, 0, 0])))},
    )
    first, second = towed(upright), towed(turned)
    assert len(first.findings.motions) == 8
    for case in first.cases:
        assert reactions(second, case) == pytest.approx(turn.apply(reactions(first, case)), abs=3000)


def test_partial_factors_leave_the_reported_case_unfactored(model):
    plain = model(f"{PINNED}motions.roll = {ROLL % 0.2}")
    stage = towed(replace(plain, checks=replace(plain.checks, code="iso19902")))
    still, roll = (np.array(stage.cases[name].applied) for name in ("still water", "roll"))
    assert stage.cases["roll x1.1/1.35"].applied == pytest.approx(1.1 * still + 1.35 * (roll - still), abs=1e-3)
    assert stage.findings.supports["A"].push.value == pytest.approx(towed(plain).findings.supports["A"].push.value)


@pytest.mark.parametrize(
    ("stage", "message"),
    [
        ('supports = { Z = "pinned" }', "unknown joint 'Z'"),
        ('supports = { A = "pined" }', "unknown word 'pined'"),
        ("motions.roll = { angle = 20, period = 0 }", "above zero"),
        ("motions.roll = { heave = 1.96 }", "in g"),
        ("motions.roll = { angle = 120 }", "single amplitude"),
        ("barge = { depth = 5, draught = 6 }", "deck is under water"),
        ("barge = { along = [1, 0, 1] }", "square to"),
        ("up = [0, 1, 1]", "lowest joints lie on one line"),
        ("wind = { speed = 30, heading = 90 }", "low side"),
        (PINNED + 'seafastening_members = ["tie"]', "unknown member or group"),
        ('supports = { A = "pinned" }\nseafastenings = { B = "fixed" }', "before the seafastenings"),
        (BEARINGS + 'seafastenings = { A = "110000", B = "110000" }', "overturns"),
        ('loads = ["none"]', "unknown load"),
    ],
)
def test_impossible_input_is_refused(model, stage, message):
    with pytest.raises(InputError, match=message):
        towed(model(stage))


def test_the_report_shows_the_supports(model):
    made = model(f"{PINNED}centre = [0, 0, -3]\nmotions.roll = {ROLL % 0.2}")
    stage = towed(made)
    assert transport_summary(stage, made.units).startswith("1 motion; greatest push 2")
    assert transport_tables(stage, made.units)[0].rows[0][:3] == ["A", pytest.approx(4976588 / 2), "roll"]
    assert any("↓" in text.get_text() for text in transport_figure(stage).axes[1].texts)

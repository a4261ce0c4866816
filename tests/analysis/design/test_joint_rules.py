"""Minimum strength, overlaps, grout and short chords, from whole models against figures worked by hand."""

import json
from dataclasses import replace

import numpy as np
import pytest
from worked_examples import assert_formulae_hold

import jacket as jk
from jacket.analysis.fatigue.welds.hot_spots import hot_spots, stresses
from jacket.codes import scf
from jacket.frame.beams import MZ, N
from jacket.geometry.layout import lay_out
from jacket.geometry.member_ends import member_ends
from jacket.geometry.tubular_joints import find_connections
from jacket.model.tube_details import Grout, InnerTube
from jacket.statics.stations import cut_members

FY, SINE = 345e6, 0.5**0.5
CODES = "api-wsd", "iso19902", "iso19902-2020", "norsok"

CROSS = """format = 1
units = { section = "mm", force = "kN", stress = "MPa" }
materials.steel = { E = 200000, G = 77000, density = 7850, yield = 345 }
sections.c = { shape = "tube", diameter = 1000, thickness = 28 }
sections.b = { shape = "tube", diameter = 600, thickness = 13 }
joints = { O = [0, 0, 0], A = [0, 0, -5], B = [0, 0, 5], C = [-5, 0, 0], D = [5, 0, 0] }
supports = { A = "fixed", B = "110111", C = "011111", D = "011111" }
loads.p.joints = { C = [900, 0, 0, 0, 0, 0], D = [-900, 0, 0, 0, 0, 0], B = [0, 0, -9000, 0, 0, 0] }
[members]
a = { joints = ["A", "O"], section = "c", role = "leg" }
b = { joints = ["O", "B"], section = "c", role = "leg" }
c = { joints = ["C", "O"], section = "b" }
d = { joints = ["O", "D"], section = "b" }
"""


def node(*braces, code="api-wsd", chord=None, steel=(FY, None), **rules):
    """Stubs of 4 m on a 1000 x 25 chord along x, which is held at J and so carries nothing.

    Each is (angle to the chord, d, t, axial force), then any of: tip moments in and out of plane, offset, azimuth.
    """
    joints, members = {"L": (-5, 0, 0), "J": (0, 0, 0), "R": (5, 0, 0)}, {n: jk.Member(("J", n), "c") for n in "LR"}
    sections, loads = {"c": chord or jk.Tube(1.0, 0.025)}, {}
    for i, brace in enumerate(braces):
        angle, d, t, force, M_in, M_out, offset, azimuth = (*brace, 0, 0, 0, 0)[:8]
        radial = np.array([0, np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
        along = np.cos(np.radians(angle)) * np.array([1, 0, 0]) + np.sin(np.radians(angle)) * radial
        normal = np.cross([1, 0, 0], radial)
        joints[f"T{i}"], sections[f"s{i}"] = 4 * along + [offset, 0, 0], jk.Tube(d, t)
        members[f"b{i}"] = jk.Member(("J", f"T{i}"), f"s{i}", offsets=((offset, 0, 0), (0, 0, 0)), k=1)
        loads[f"T{i}"] = (*force * along, *(M_in * normal + M_out * np.cross(along, normal)))
    return jk.Model(
        materials={"steel": jk.Material(200e9, 77e9, 7850, *steel)},
        sections=sections,
        joints=joints,
        members=members,
        supports=dict.fromkeys("LJR", "fixed"),
        loads={"c": jk.LoadCase(loads)},
        checks=jk.Checks(code, joint_rules=jk.JointRules(**rules) if rules else None),
    )


def checked(*braces, **options):
    return jk.check(node(*braces, **options)).joints["J"]


def explained(model, words):
    (found,) = (one for one in jk.check(model).explain("J") if words in one.title)
    steps = {symbol: step.value for symbol, step in {**found.inputs, **found.calculation.steps}.items()}
    return steps | {"U": max(found.calculation.checks.values())}


def area(d, t):
    return np.pi * t * (d - t)


def test_minimum_strength_takes_the_class_and_the_chords_load(tmp_path, command, verify):
    """Half of 8136 kN, the buckling load at KL = 4 m, over Qu = 11.07 and Qf = 0.89 times Fy T²."""
    (path := tmp_path / "cross.toml").write_text(CROSS)
    status, out, _ = command("check", path, "--json")
    ours = json.loads(out)["checks"]["joints"]["O"]["minimum_strength"]
    verify("Minimum strength of an X joint on a loaded chord", "API RP 2A-WSD 7.2.3, by hand", 1.52, ours, 0.005)
    assert status == 1
    assert "API 7.2.3 minimum joint strength" in command("check", path, "--explain", "O")[1]


def test_the_older_minimum_strength(tmp_path, command):
    """Gómez's rule by hand: γ = 20, τ = 0.8 and β = 0.5 give 16 sin θ / 14, whatever the load."""
    for angle, force, expected in [(90, 1e6, 16 / 14), (90, 0, 16 / 14), (45, -3e6, 16 * SINE / 14)]:
        design = jk.check(node((angle, 0.5, 0.02, force), minimum_rule="older"))
        assert design.joints["J"].minimum_strength == pytest.approx(expected)
        assert expected < 1 or design.verdict == "fail"
    held = jk.check(node((90, 0.5, 0.02, 1e6), steel=(450e6, 500e6), minimum_rule="older"))
    assert held.joints["J"].minimum_strength == pytest.approx(16 / 14 * 450 / 400)
    (path := tmp_path / "cross.toml").write_text(CROSS + '[checks.joint_rules]\nminimum_rule = "older"\n')
    assert "API older minimum joint strength" in command("check", path, "--explain", "O")[1]


def test_the_sign_of_the_force_chooses_the_braces_strength():
    A, unit = area(0.5, 0.02), FY * 0.025**2
    column = 1 - 4**2 / ((0.5**2 + 0.46**2) / 16) * FY / (4 * np.pi**2 * 200e9)
    pulled, pushed = 0.5 * A * FY / (15 * unit), 0.5 * A * FY * column / ((2.8 + 36 * 0.5**1.6) * unit)
    for force, expected in [(3e6, pulled), (1e4, pulled), (-3e6, pushed), (-1e4, pushed), (0, max(pulled, pushed))]:
        assert checked((90, 0.5, 0.02, force)).minimum_strength == pytest.approx(expected)
    assert checked((90, 0.5, 0.02, 3e6), code="iso19902-2020").minimum_strength == pytest.approx(pulled)


def test_a_case_that_hardly_loads_a_brace_does_not_class_it():
    model = node((45, 0.5, 0.02, 2e6), (135, 0.5, 0.02, -2e6))

    def with_lone_pull(share):
        lone = jk.LoadCase({"T0": tuple(share * np.array(model.loads["c"].joints["T0"]))})
        return jk.check(replace(model, loads={**model.loads, "lone": lone})).joints["J"].braces["b0"].minimum_strength

    assert with_lone_pull(0.01) == jk.check(model).joints["J"].braces["b0"].minimum_strength
    assert with_lone_pull(0.2) == pytest.approx(0.5 * area(0.5, 0.02) * SINE / (15 * 0.025**2))


def test_minimum_strength_of_iso_2007_and_how_to_turn_it_off():
    model = node((90, 0.5, 0.02, 0.9 * 15 * FY * 0.025**2 / 1.05), code="iso19902")
    design = jk.check(model)
    assert (design.joints["J"].minimum_strength, design.verdict) == (pytest.approx(0.9 * 1.17), "fail")
    secondary = jk.JointRules(at={"J": jk.JointOverride(minimum_strength=False)})
    for change in ({"minimum_strength": False}, {"joint_rules": secondary}, {"code": "norsok"}):
        design = jk.check(replace(model, checks=replace(model.checks, **change)))
        assert (design.joints["J"].minimum_strength, design.verdict) == (None, "pass")


def test_the_tensile_strength_holds_the_chord_but_does_not_ease_the_brace():
    free, held = (jk.check(node((90, 0.5, 0.02, 1e6), steel=(450e6, Fu))) for Fu in (None, 500e6))
    for key in ("utilisation", "minimum_strength"):
        assert getattr(held.joints["J"], key) / getattr(free.joints["J"], key) == pytest.approx(450 / 400)
    assert [any("tensile_strength" in text for text in one.results.warnings) for one in (free, held)] == [True, False]
    for code, ratio in (("api-wsd", 0.8), ("iso19902-2020", 0.9)):
        model = node((45, 0.7, 0.02, 1e6), (90, 0.5, 0.012, 1e6), steel=(480e6, 500e6), code=code)
        found = explained(model, "b0 as its chord")
        assert (found["fy chord"], found["fy brace"]) == pytest.approx((400e6, ratio * 500e6))


# A 700 x 20 brace at 45°, overlapped by a 500 x 12 one at 90°. The footprints' centres are 0.5 m apart.
OVERLAP = 0.35 / SINE + 0.25 - 0.5
RHO = np.arccos(1 - 2 * OVERLAP / 0.5) / np.pi


def test_the_through_brace_takes_its_share_of_the_other(verify):
    model = node((45, 0.7, 0.02, 1e6, 1e5, 5e4), (90, 0.5, 0.012, 8e5, 4e4, -2e4))
    found, unit = explained(model, "with the loads of b1"), FY * 0.025**2 / (1.6 * SINE)
    in_plane, out_of_plane = 19 * 0.7**1.2 * 0.7, (2.5 + 8.5 * 0.7**2.6) * 0.7
    expected = (1e6 + RHO * 8e5) / (21 * unit) + (1.4e5 / (in_plane * unit)) ** 2 + 3e4 / (out_of_plane * unit)
    brace = jk.check(model).joints["J"].braces["b0"]
    verify("Through brace of an overlap", "API RP 2A-WSD 7.4, by hand", expected, brace.utilisation, 1e-9)
    assert (found["U"], "through brace" in brace.clause) == (pytest.approx(expected), True)
    assert brace.flags == ("it overlaps a brace in its plane",)
    assert explained(node((45, 0.7, 0.02, 1e6), (90, 0.5, 0.012, -8e5)), "loads of b1")["P"] == pytest.approx(1e6)


def test_the_overlapping_brace_on_the_through_brace_and_the_shear(verify):
    model = node((45, 0.7, 0.02, 1e6), (90, 0.5, 0.012, -1e6 * SINE))
    n = 1.6 * 1e6 / (area(0.7, 0.02) * FY)
    Pa = 37 * (5 / 7) ** 1.2 * (1 + 0.2 * n - 0.3 * n**2) * FY * 0.02**2 / (1.6 * SINE)
    ours = jk.check(model).joints["J"].braces["b1"].utilisation
    verify("Overlapping brace on the through brace", "API RP 2A-WSD 7.4, by hand", 1e6 * SINE / Pa, ours, 1e-9)
    welded = 0.02 * np.pi * 0.7 * (1 + 1 / SINE) / 2 + 0.012 * np.pi * 0.5 * (1 - RHO)
    assert explained(model, "in shear")["U"] == pytest.approx(1e6 * SINE / (0.4 * FY * welded))


def test_which_way_the_braces_bend_in_an_overlap():
    """A positive moment turns a tip from +x towards +z: that of b0 towards b1, and that of b1 away from b0."""

    def titles(code, M):
        model = node((45, 0.7, 0.02, 1e6), (90, 0.5, 0.012, 5e5, M), code=code)
        return any("as its chord" in one.title for one in jk.check(model).explain("J"))

    assert [titles("api-wsd", 5e4), titles("api-wsd", -5e4), titles("iso19902-2020", -5e4)] == [True, False, True]
    model = node((45, 0.7, 0.02, 1e6, 1e5), (90, 0.5, 0.012, 5e5))
    assert explained(model, "as its chord")["chord Mipb"] == pytest.approx(1e5)


def test_the_model_may_name_the_through_brace_or_rule_overlaps_out():
    braces = (45, 0.7, 0.02, 1e6), (90, 0.5, 0.012, 8e5)
    named = node(*braces, at={"J": jk.JointOverride(through=("b1",))})
    assert explained(named, "b1 as its chord")["D"] == pytest.approx(0.5)
    with pytest.raises(jk.InputError, match="b7"):
        checked(*braces, at={"J": jk.JointOverride(through=("b7",))})
    for rules, remark in (({}, True), ({"least_gap": 0.05}, False)):
        assert any("no offsets" in note for note in jk.check(node(*braces, **rules)).scope) == remark
    slight = checked(braces[0], (*braces[1], 0, 0, -0.15))
    assert any("under the least" in flag for flag in slight.braces["b1"].flags)


def test_a_joint_that_fails_only_as_an_overlap_says_what_to_do():
    """Each brace's moment out of plane is within its capacity, and their sum is not."""
    braces = (45, 0.7, 0.02, 1e5, 0, 4.5e5), (90, 0.6, 0.012, 1e5, 0, 3.5e5)
    for rules, fails in (({}, True), ({"least_gap": 0.05}, False)):
        design = jk.check(node(*braces, **rules))
        assert (design.joints["J"].utilisation > 1) == fails
        assert any("least_gap" in text and text.names == ("J",) for text in design.results.warnings) == fails


def test_an_overlap_out_of_plane_leaves_a_k_joint_the_capacity_of_a_y():
    k = (45, 0.5, 0.02, 1e6), (135, 0.5, 0.02, -1e6)
    near, far = (checked(*k, (45, 0.5, 0.02, 0, 0, 0, 0, turn), code="iso19902-2020").braces["b0"] for turn in (50, 70))
    assert (near.flags, far.flags) == (("it overlaps a brace in another plane",), ())
    assert near.utilisation == pytest.approx(1e6 * SINE / (15 * FY * 0.025**2))
    assert far.utilisation < 0.9 * near.utilisation


def test_offset_x_braces_and_a_chord_that_ends_close_by():
    for offset, Qu in ((0.1, 32.7), (0.3, 23)):
        found = checked((90, 1.0, 0.02, 1e6), (90, 1.0, 0.02, 1e6, 0, 0, offset, 180))
        assert found.utilisation == pytest.approx(1.6e6 / (Qu * FY * 0.025**2))
    model = node((90, 0.5, 0.02, 1e6))
    cut = jk.check(replace(model, joints={**model.joints, "R": (0.5, 0, 0)}))
    assert cut.joints["J"].braces["b0"].flags == ("the chord ends within D/4 or 305 mm of the brace",)


def test_grout_is_found_from_the_chords_section():
    """API 7.5. The double skin ovalises with Te² = 2 T², and the filled chord is punched at Qu = 2.5 β γ."""
    plain = jk.Tube(1.0, 0.025)
    skin, filled = replace(plain, inner=InnerTube(0.85, 0.025)), replace(plain, grout=Grout(40e6))
    for chord, P, Qu in (
        (skin, -1e6, 2 * (2.8 + (20 + 0.8 * 20 * SINE) * 0.5**1.6)),
        (filled, 1e6, 25),
        (skin, 1e6, 25),
    ):
        assert checked((90, 0.5, 0.02, P), chord=chord).utilisation == pytest.approx(1.6e6 / (Qu * FY * 0.025**2))
    for side in "LR":  # grout that stops at the joint counts for nothing
        model = node((90, 0.5, 0.02, 1e6), chord=filled)
        members = {**model.members, side: jk.Member(("J", side), "plain")}
        half = jk.check(replace(model, members=members, sections={**model.sections, "plain": plain}))
        assert half.joints["J"].utilisation == pytest.approx(1.6e6 / (15 * FY * 0.025**2))


def test_iso_wants_a_grouted_joint_to_outlast_its_brace():
    for code, share in (("api-wsd", 0.5), ("iso19902-2020", 1)):
        found = checked((90, 0.5, 0.02, 1e6), code=code, at={"J": jk.JointOverride(filled=True)})
        assert found.minimum_strength == pytest.approx(share * area(0.5, 0.02) / (25 * 0.025**2))
    pushed = checked((90, 0.5, 0.02, -1e6), at={"J": jk.JointOverride(filled=True)})
    assert (pushed.utilisation, pushed.minimum_strength) == pytest.approx((0, 0))


@pytest.mark.parametrize("code", CODES)
def test_overlaps_do_not_depend_on_how_the_model_is_drawn_and_rise_with_the_load(code):
    rng = np.random.default_rng(3)
    loads = rng.normal(size=(3, 3)) * [1e6, 1e5, 5e4]
    sizes = (50, 0.6, 0.02), (90, 0.6, 0.02), (125, 0.5, 0.012)
    model, more = (
        node(*((*a, *scale * b) for a, b in zip(sizes, loads, strict=True)), code=code) for scale in (1, 1.3)
    )
    turn = np.linalg.qr(rng.normal(size=(3, 3)))[0]
    turn *= np.linalg.det(turn)
    redrawn = replace(
        model,
        joints={name: turn @ xyz for name, xyz in reversed(model.joints.items())},
        members={name: replace(one, joints=one.joints[::-1]) for name, one in reversed(model.members.items())},
        loads={"c": jk.LoadCase({j: (*turn @ f[:3], *turn @ f[3:]) for j, f in model.loads["c"].joints.items()})},
    )
    usual, other, higher = (jk.check(one).joints["J"].braces for one in (model, redrawn, more))
    for name, brace in usual.items():
        assert other[name].utilisation == pytest.approx(brace.utilisation)
        assert other[name].minimum_strength == pytest.approx(brace.minimum_strength)
        assert higher[name].utilisation > brace.utilisation


@pytest.mark.parametrize("code", CODES)
def test_the_printed_formulae_give_the_printed_numbers(code):
    braces = (45, 0.7, 0.02, 1e6, 1e5, 5e4), (90, 0.5, 0.012, -4e5, 4e4), (60, 0.95, 0.02, 5e5, 0, 2e4, 0, 180)
    braces += ((25, 0.15, 0.01, -1e5, 0, 0, 0, 40),)
    for grout, mixing in [
        ({}, "ratios"),
        ({"inner": InnerTube(0.85, 0.02)}, "capacities"),
        ({"grout": Grout(4e7)}, "ratios"),
    ]:
        model = node(*braces, code=code, chord=jk.Tube(1.0, 0.025, **grout), mixed_classes=mixing)
        model = replace(model, supports=dict.fromkeys("LR", "fixed"))
        assert assert_formulae_hold(jk.check(model).explain("J")) > 100


def test_a_short_chord_lowers_the_saddles_alone():
    layout = lay_out(node((45, 0.5, 0.02, 0), (135, 0.5, 0.02, 0)))
    ends, cuts = member_ends(layout), cut_members(layout, np.ones(4, dtype=int), [])
    rules = jk.JointRules(at={"J": jk.JointOverride(chord_length=3.0)})
    plain, short = (hot_spots(layout, cuts, ends, find_connections(layout, ends), one) for one in (None, rules))
    F = scf.short_chord(scf.Brace(0.5, 20.0, 0.8, np.pi / 4), np.array(6.0))

    def ratio(force, point, **loaded):
        forces = np.zeros((6, len(cuts.owner), 1))
        for name, value in loaded.items():
            forces[force, cuts.stations.member == layout.member_index[name]] = value
        nominal = plain.nominal @ forces.reshape(-1, 1)
        return stresses(short, nominal)[0, 0, point, 0] / stresses(plain, nominal)[0, 0, point, 0]

    assert [ratio(N, 0, b0=1), ratio(N, 2, b0=1), ratio(N, 2, b0=1, b1=-1)] == pytest.approx([1, F.F1, 1])
    bent = [ratio(MZ, 2, b0=1), ratio(MZ, 2, b0=1, b1=-1)]
    assert bent == pytest.approx([F.F3, F.F4])

"""The design check of SACS decks, against the figures that SACS printed and against hand calculations."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from beam_examples import as_arrays, plates, span, worked
from decks import OPTIONS, card, group, joint, member, write

import jacket as jk
from jacket.arrays import take
from jacket.codes.beams import aisc9 as aisc
from jacket.codes.beams.section import Gradient, Shape
from jacket.codes.beams.twisting import held_warping
from jacket.codes.joints import simple as joints
from jacket.codes.joints.quantities import JointForces, JointGeometry, Shares
from jacket.codes.quantities import Column, Forces, TubeSection
from jacket.codes.tubes import api, tube

INCH, FOOT, KSI = 0.0254, 0.3048, 6.894757e6
POST, JOINT_CAN = "SACS Post 4.1, 4.2", "SACS Joint Can 4.1"
pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")


def printed(shared, name):
    """A table as arrays by column; a blank number is nan."""
    rows = list(csv.DictReader((shared / "sacs" / "printed" / f"{name}.csv").read_text().splitlines()))
    words = ("member", "group", "case", "section", "joint", "chord_to", "brace_to", "type")
    return {key: np.array([r[key] if key in words else float(r[key] or "nan") for r in rows]) for key in rows[0]}


def highest(calculation):
    return np.max(np.broadcast_arrays(*calculation.checks.values()), axis=0)


def sample_02(shared, *more):
    files = (shared / "sacs" / name for name in ("sample02_jacket_rebuilt_en.sacinp", "sample02_environment_en.seainp"))
    return jk.check(jk.load(*files, *more))


@pytest.fixture(scope="module")
def sample(shared, tmp_path_factory):
    """With fixed pile heads, and the options that its joint can listing shows.

    The rebuilt deck's cans at the mudline are 1.5 ft shorter than SACS's, so the two diagonals take the printed Lc.
    """
    cards = [card("JCNOPT", c8="API EN", c51="M"), "RELIEF"]
    cards += [card("BRCOVR", c8="101", c13="205", c18="6.3"), card("BRCOVR", c8="105", c13="207", c18="6.6")]
    return sample_02(shared, write(tmp_path_factory.mktemp("sample"), *cards, name="jcninp"))


def test_tubes_under_the_printed_stresses(shared, verify):
    t = printed(shared, "post_tubes")
    D, wall, zero = t["od_in"] * INCH, t["wall_in"] * INCH, 0 * t["uc"]
    A, W, *_ = tube.properties(D, wall)
    section = TubeSection(D, wall, t["fy_ksi"] * KSI, zero + 29000 * KSI, t["kly_ft"] * FOOT)
    column = Column(t["kly_ft"] * FOOT, t["klz_ft"] * FOOT, zero + 0.85, zero + 0.85)
    forces = Forces(t["fa_ksi"] * KSI * A, zero, zero, zero, t["fby_ksi"] * KSI * W, t["fbz_ksi"] * KSI * W)
    ours, buckled = highest(api.check_tube(section, column, forces, zero, t["increase"])), t["uc"] > 100
    # Stresses printed to one decimal are worth about 0.005, and one utilisation has only two.
    verify("Tubes alone, as a share of 1", POST, t["uc"][~buckled], ours[~buckled], 0.008, floor=1)
    verify("A tube past its Euler load, alone", POST, t["uc"][buckled], ours[buckled], 1e-4)


def test_tubes_in_the_whole_model(shared, sample, verify):
    t = printed(shared, "post_tubes")
    same_run = t["kly_ft"] == t["klz_ft"]  # the others come from a run with Ky = 2
    names, theirs = t["member"][same_run], t["uc"][same_run]
    fixed, piled = (
        np.array([design.members[name].utilisation for name in names])
        for design in (sample, sample_02(shared, shared / "sacs" / "printed" / "sample02.psiinp"))
    )
    # The listing's foundation is not known. It shares load as real piles do, but bends the lowest bay less.
    upper = np.array([name[0] > "2" for name in names])
    verify("Sample 02 on piles: tubes of the top bay and above", POST, theirs[upper], piled[upper], 0.02, floor=1)
    verify("Sample 02 on fixed heads: tubes of the two lower bays", POST, theirs[~upper], fixed[~upper], 0.05, floor=1)


def test_a_stepped_member_has_the_euler_stress_that_sacs_prints(sample, verify):
    found = sample.explain("607-707")[0].calculation.steps["Fey'"].value
    verify("Fe' of a leg with a cone, 607-707", POST, 83.0 * KSI, found, 0.01)


def test_beams_under_the_printed_stresses(shared, verify):
    t = printed(shared, "post_beams")
    # d, b, tf, tw, A, Iy, Iz and J as SACS prints them for Sample 01.
    sizes = {
        "W24X162": (25.0, 12.95, 1.22, 0.705, 47.7, 5170, 443, 18.5),
        "W24X131": (24.48, 12.85, 0.96, 0.605, 38.5, 4020, 340, 9.5),
    }
    d, b, tf, tw, A, Iy, Iz, J = (
        np.array([sizes[name] for name in t["section"]]) * INCH ** np.r_[1, 1, 1, 1, 2, 4, 4, 4]
    ).T
    L, zero = t["length_ft"] * FOOT, 0 * d
    shapes = [
        jk.ISection(*row[:4], stiffness=jk.Stiffness(*row[4:])) for row in zip(d, b, tf, tw, A, Iy, Iz, J, strict=True)
    ]
    section = take(as_arrays(shapes, fy=35.97 * KSI, E=29010 * KSI, G=11200 * KSI, unbraced=L), np.s_[:, 0])
    T = np.isin(t["member"], ["834-835", "838-807"]) * 8.41 * KSI * INCH**3  # not printed; that of the whole model
    forces = Forces(
        t["fa_ksi"] * KSI * A, zero, zero, T, t["fby_ksi"] * KSI * 2 * Iy / d, t["fbz_ksi"] * KSI * 2 * Iz / b
    )
    torsion = held_warping(section, L, zero)
    found = aisc.check_beam(
        Shape.EQUAL_I, section, Column(L, L, zero + 0.85, zero + 0.85), forces, Gradient(), 1.0, torsion=torsion
    )
    long = t["member"] == "835-838"  # its Fby falls as 1/L, and L and Fby are known to three figures
    verify("Beams alone, two with warping", POST, t["uc"][~long], highest(found)[~long], 0.002)
    verify("A beam that buckles sideways, alone", POST, t["uc"][long], highest(found)[long], 0.005)


def test_beams_in_the_whole_model(shared, sample, verify):
    t = printed(shared, "post_beams")
    ours, in_span = np.array([sample.members[name].utilisation for name in t["member"]]), t["member"] == "835-838"
    verify("Beams in Sample 02", POST, t["uc"][~in_span], ours[~in_span], 0.01)
    verify("835-838, whose peak lies between SACS's check points", POST, t["uc"][in_span], ours[in_span], 0.08)


def test_joints_under_the_printed_stresses(shared, verify):
    t = printed(shared, "joint_can")
    D, T, d, wall = (t[key] * INCH for key in ("D_in", "T_in", "d_in", "t_in"))
    fy, zero, (A, W, *_) = t["fy_ksi"] * KSI, 0 * D, tube.properties(d, wall)
    can = joints.can_factor(d / D, D, np.nan_to_num(t["Lc_ft"], nan=100) * FOOT, zero + INCH, T)
    geometry = JointGeometry(D, T, d, wall, np.radians(t["angle_deg"]), fy, fy, can)
    chord = t["chord_ksi"] * KSI * tube.properties(D, T).A
    forces = JointForces(t["fa_ksi"] * KSI * A, t["fipb_ksi"] * KSI * W, t["fopb_ksi"] * KSI * W, chord, zero, zero)
    shares = Shares(*(1.0 * (t["type"] == letter) for letter in "KXT"))
    qg = joints.gap_factor("api-wsd", geometry, np.nan_to_num(t["gap_in"]) * INCH)
    ours = highest(joints.check_joint("api-wsd", geometry, forces, shares, qg, t["increase"]))
    mixed = (t["joint"] == "103") & (t["brace_to"] == "101")  # SACS prints one letter, and not the shares
    verify("Joints alone, as a share of 1", JOINT_CAN, t["uc"][~mixed], ours[~mixed], 0.002, floor=1)
    verify("A joint that is 38 % K, taken as the T that is printed", JOINT_CAN, t["uc"][mixed], ours[mixed], 0.06)


def test_joints_in_the_whole_model(shared, sample, verify):
    t = printed(shared, "joint_can")
    ours = []
    for name, far in zip(t["joint"], t["brace_to"], strict=True):
        braces = sample.joints[name].braces
        ours.append((braces.get(f"{name}-{far}") or braces[f"{far}-{name}"]).utilisation)
    verify("Joints in Sample 02, as a share of 1", JOINT_CAN, t["uc"], ours, 0.005, floor=1)


def test_warping_against_a_numerical_solution(verify):
    section = as_arrays(
        [jk.ISection(24, 12, 0.75, 0.5, stiffness=jk.Stiffness(29.25, 2900, 216.23, 4.3125))], E=29000, G=11200
    )
    ends_and_middle = held_warping(section, np.array(160), np.array([0.0, 80.0, 160.0]))
    origin = "G J θ' - E Cw θ''' = T, solved numerically"
    verify("Flange bending by warping", origin, [10.241, 0, 10.241], 60 * ends_and_middle.flange_bending, 2e-3, floor=1)
    verify("Flange shear in torsion", origin, [0.43011, 2.0133, 0.43011], 60 * ends_and_middle.flange_shear, 2e-3)
    found = worked(span(plates(jk.ISection, 24, 12, 0.75, 0.5), 36, 160, T=60, code="aisc9"))
    verify("Warping in a whole model, over 0.75 Fy", origin, 10.241 / 27, found["uc"], 5e-3)


def steps(design, name):
    working = design.explain(name)[0]
    return {symbol: step.value for symbol, step in {**working.inputs, **working.calculation.steps}.items()}


def strut(folder, *more, options=OPTIONS, push="-2500.", **on_group):
    """Four members of 600 x 20 in one line, each 10 m long."""
    cards = [options, *more, group(**on_group), *(member(a, b) for a, b in ("AB", "BC", "CD", "DE"))]
    cards += [joint(name, 0, 0, 10 * i, {"A": "111001", "E": "110000"}.get(name, "")) for i, name in enumerate("ABCDE")]
    return jk.load(write(folder, *cards, "LOADCNPUSH", card("LOAD", c8="E", c31=push, c61="GLOB JOIN")))


def test_a_member_buckles_over_its_own_length_and_the_run_is_warned_of(tmp_path):
    model = strut(tmp_path, c48="1.00", c52="1.201.20")
    design = jk.check(model)
    assert design.passed
    assert [steps(design, "B-C")[key] for key in ("KLy", "ring spacing")] == pytest.approx([1.2 * 9, 10])
    (warning,) = [text for text in design.results.warnings if "unbraced run" in text]
    assert "4 that pass, named first, would fail" in warning
    assert "KL 10.8 m, unbraced 40 m" in warning
    assert len(warning.names) == 4
    assert not jk.check(replace(model, checks=jk.Checks())).passed


def test_a_member_that_goes_slack_does_not_buckle(tmp_path):
    guy = [OPTIONS, group("TUB", "3.000", "1.000", c30="T"), member("A", "B"), joint("A", 0, 0, 0, "111111")]
    guy += [joint("B", 0, 0, 60, "111111"), "LOADCNDEAD", card("DEAD", c11="-Z")]
    design = jk.check(jk.load(write(tmp_path, *guy)))
    assert design.members["A-B"].utilisation == pytest.approx(7850 * 9.80665 * 30 / (0.6 * 345e6), rel=0.01)
    assert not any("KL/r" in text for text in design.advice)


@pytest.mark.parametrize(
    ("code", "cards", "factor"),
    [
        ("NS", [], 1.15),
        ("NS", [card("AMOD", c8="PUSH", c13="2.")], 1.0),
        ("IS", [card("AMOD", c8="PUSH", c13="2.")], 1.0),
        ("IS", [card("AMOD", c8="PUSH", c13="1.33")], 1.05),
        ("IS", [card("CODE", c7="IS", c21="1.30", c27="1.18")], 1.3),
    ],
)
def test_resistance_factors(tmp_path, code, cards, factor):
    design = jk.check(strut(tmp_path, *cards, options=OPTIONS[:24] + code, push="5000."))
    used = factor * 5e6 / (np.pi * 0.58 * 0.02 * 345e6)
    assert design.members["A-B"].utilisation == pytest.approx(used)


def test_the_pressure_cards(tmp_path):
    site = card("LDOPT", c13="NF+Z", c17="1.025", c33="0.00", c41="50.00", c53="MN")
    cards = card("HYDRO", c7="+ZAP", c21="80.0", c41="1.8"), card("HYDRO2", c16="IN", c23="2.5")
    design = jk.check(strut(tmp_path, *cards, options=f"{site}\n{OPTIONS}", push="-1."))
    Fhe = 0.88 * 210e9 / 30**2  # API 6.2.5, for a long tube
    hoop = 10050 * 80 * 15 * 2.5 / (0.45 * 345e6 + 0.18 * Fhe)
    assert design.members["A-B"].utilisation == pytest.approx(hoop, rel=1e-3)


def test_each_segment_has_its_own_rings(tmp_path):
    cards = [OPTIONS, group(c77="1.00"), group(c60="3.00"), member("A", "B"), joint("A", 0, 0, 0, "111111")]
    model = jk.load(write(tmp_path, *cards, joint("B", 10, 0, 0)))
    assert model.members["A-B"].ring_spacing == (None, 3.0)

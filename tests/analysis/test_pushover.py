"""Pushover against closed forms, OpenSeesPy's fibre model, the linear analysis, and the laws of mechanics."""

import json
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import jacket
from jacket import LineLoad, LoadCase, Member, PointLoad, Pushover, Support
from jacket.analysis.pushover import frame as framing
from jacket.frame.collapse import chords, corners, path
from jacket.frame.collapse.parts import Trial

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

CASES, MODELS = Path(__file__).parents[1] / "data" / "pushover", Path(__file__).parents[2] / "models"
E, FY, D, T = 210e9, 345e6, 0.5, 0.0125
AREA, INERTIA = np.pi * T * (D - T), np.pi * (D**4 - (D - 2 * T) ** 4) / 64
MP = FY * (D**3 - (D - 2 * T) ** 3) / 6
TUBE, DOWN = jacket.Tube(D, T), (0, 0, -1e6, 0, 0, 0)


def model_of(joints, members, supports, push, hold=None, section=TUBE, fy=FY, **settings):
    return jacket.Model(
        options=jacket.Options(shear_deformation=False),
        materials={"steel": jacket.Material(E, 80.8e9, 7850, fy)},
        sections={"s": section},
        joints=joints,
        members=members if isinstance(members, dict) else {m: Member((m[0], m[1]), "s") for m in members},
        supports=supports,
        loads={"push": push, "hold": hold or LoadCase()},
        pushovers={"p": Pushover({"push": 1}, {"hold": 1}, joints=False, **settings)},
    )


def pushed(model, **options):
    return jacket.pushover(model, **options)["p"].headings[0]


def strut(length, cuts=(), **settings):
    joints = {name: (0, 0, length * share) for name, share in zip("ABCDE", (0, *cuts, 1), strict=False)}
    names, top = list(joints), list(joints)[-1]
    members = [(a + b)[:: (-1) ** i] for i, (a, b) in enumerate(pairwise(names))]
    return model_of(joints, members, {"A": "111001", top: "110000"}, LoadCase({top: DOWN}), **settings)


def beam(load, ends=("fixed", "011111"), **settings):
    settings = {"bow": 0, "hardening": 0, "drift": 0.05} | settings
    return model_of({"A": (0, 0, 0), "B": (10, 0, 0)}, ["AB"], dict(zip("AB", ends, strict=True)), load, **settings)


def braced(**changes):
    joints = {"A": (0, 0, 0), "B": (9, 0, 0), "C": (1, 0, 12), "D": (8, 1, 12), "E": (4, 8, 0)}
    loads = LoadCase({"C": (1e6, 2e5, 0, 0, 0, 0)}), LoadCase({"D": DOWN})
    return model_of(joints, ["AC", "BD", "CD", "BC", "ED"], dict.fromkeys("ABE", "fixed"), *loads, **changes)


# The least and greatest peaks of OpenSeesPy 3.7.1, with 8 corotational fibre elements a member and random bows.
@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        ("strut", 4.3063, 4.3064),
        ("portal", 3.8552, 3.8572),
        ("k_braced", 9.5763, 9.9533),
        ("x_braced", 8.5285, 8.819),
        ("single_diagonals", 8.3068, 8.4381),
    ],
)
def test_peaks_agree_with_a_fibre_model(name, least, most):
    model = jacket.load(CASES / f"{name}.toml")
    if name == "x_braced":  # its long plateau after the peak is slow to follow
        model = replace(model, pushovers={"p": replace(model.pushovers["p"], drift=0.005)})
    found = pushed(model)
    assert 0.98 * least < found.peak < 1.01 * most
    assert found.ended == "rising" if name == "portal" else found.ended in ("fell", "drift")
    assert any(event.kind == "buckling" for event in found.events) == (name != "portal")


@pytest.mark.parametrize("length", [6, 14, 35])
def test_a_strut_first_yields_at_the_load_of_perry_and_robertson(length, verify):
    euler, eta = np.pi**2 * E * INERTIA / length**2, 0.0015 * length * D / 2 * AREA / INERTIA
    mean = (FY * AREA + (1 + eta) * euler) / 2
    found = pushed(strut(length))
    verify(
        "strut: load at first yield",
        "Perry and Robertson",
        mean - np.sqrt(mean**2 - FY * AREA * euler),
        found.first_yield * 1e6,
        0.01,
    )
    assert found.first_yield < found.peak < min(euler, FY * AREA) / 1e6


def test_a_buckled_strut_sheds_load_along_its_plastic_hinge(verify):
    end = pushed(strut(14, hardening=0)).at_end  # N δ = Mp cos(π N / 2 Np)
    force, deflection = end.factor * 1e6, np.hypot(*end.lines[0, 4, :2]) + 0.0015 * 14
    verify(
        "buckled strut: moment at its hinge",
        "plastic theory",
        MP * np.cos(np.pi / 2 * force / (FY * AREA)),
        force * deflection,
        0.03,
    )
    assert end.states == ("buckling",)


def test_a_member_that_is_split_bows_as_one():
    split, whole = (pushed(strut(20, cuts, drift=0.0015)) for cuts in ((0.2, 0.5, 0.9), ()))
    assert split.peak == pytest.approx(whole.peak, rel=0.005)
    assert not split.at_least


def test_a_stub_does_not_brace_the_member_that_it_hangs_from():
    model = strut(20, (0.5,), drift=0.0015)
    stub = {"BS": Member(("B", "S"), "s"), "ST": Member(("S", "T"), "s")}
    model = replace(model, joints={**model.joints, "S": (1, 0, 10), "T": (1, 1, 10)}, members=model.members | stub)
    assert pushed(model).peak == pytest.approx(pushed(strut(20, drift=0.0015)).peak, rel=0.005)


def test_a_member_that_cannot_buckle_is_named():
    members = {"AB": Member(("A", "B"), "s", releases=("fixed", "011000"))}
    with pytest.warns(jacket.JacketWarning, match="do not buckle.*AB"):
        jacket.pushover(replace(strut(40, drift=1e-4), members=members, supports={"A": "fixed", "B": "110111"}))


def post(arm, weight):
    """A cantilever of 10 m, pushed at its top, with a weight 5 m above that."""
    joints, push = {"A": (0, 0, 0), "B": (0, 0, 10)}, LoadCase({"B": (1e3, 0, 0, 0, 0, 0)})
    model = model_of(joints, ["AB"], {"A": "fixed"}, push, LoadCase(weight=True), bow=0, drift=0.001)
    model = replace(model, materials={"steel": jacket.Material(E, 80.8e9, 1e-6, FY)})
    if arm == "offset":
        return replace(model, masses={"deck": jacket.PointMass("B", weight / 9.80665, (0, 0, 5))})
    masses = {"deck": jacket.PointMass("C", weight / 9.80665)}
    return replace(model, joints={**joints, "C": (0, 0, 15)}, links={"B": ("C",)}, masses=masses)


@pytest.mark.parametrize("arm", ["offset", "link"])
def test_a_weight_on_a_rigid_arm_adds_to_the_sway(arm):
    P, k = 1e6, np.sqrt(1e6 / (E * INERTIA))  # EI v'' = H (L - x) + P (δ + h θ - v), solved for the top
    turn = (1 - np.cos(10 * k)) / (np.cos(10 * k) - 5 * k * np.sin(10 * k)) / P
    sway = (1 / P + turn) * np.sin(10 * k) / k + 5 * turn * (np.cos(10 * k) - 1) - 10 / P
    end = pushed(post(arm, P)).at_end
    assert end.movements[1, [0, 4]] / (1e3 * end.factor) == pytest.approx([sway, turn], rel=0.005)


def test_a_weight_that_would_topple_the_frame_on_its_arm_is_not_carried():
    found = pushed(post("offset", 2e6))  # kL tan kL = L/h gives 1.39 MN; with the weight at the top it is 2.95 MN
    assert found.peak == 0
    assert "arms" in found.note


def test_weight_that_is_pushed_with_the_sea_is_named():
    model = jacket.load(MODELS / "wellhead_tripod.sacinp")
    with pytest.warns(jacket.JacketWarning, match="raised with the sea.*TOPS"):
        jacket.pushover(replace(model, pushovers={"p": Pushover({"STM1": 1}, drift=1e-5, joints=False)}))


def test_the_weight_within_a_storm_case_of_a_deck_is_held():
    deck, settings = jacket.load(MODELS / "wellhead_tripod.sacinp"), {"drift": 1e-5, "joints": False}
    deck = replace(deck, pushovers={"p": Pushover({"S000": 1}, {"TOPS": 1}, **settings)})
    loads = {"TOPS": deck.loads["TOPS"], "dead": LoadCase(weight=deck.loads["S000"].weight)}
    apart = {"p": Pushover({"S000": 1}, {"TOPS": 1, "dead": 1}, **settings)}
    found, expected = pushed(deck), pushed(replace(deck, loads=loads, pushovers=apart))
    assert found.at_end.axial == pytest.approx(expected.at_end.axial, rel=1e-6, abs=1)


def test_a_straight_strut_does_not_pass_eulers_load(verify):
    verify("straight strut: peak", "Euler", np.pi**2 * E * INERTIA / 40**2, pushed(strut(40, bow=0)).peak * 1e6, 0.01)


UNIFORM = LoadCase(line_loads=(LineLoad("AB", (0, 0, -1e3)),))
GIRDER = jacket.ISection(0.6, 0.3, 0.02, 0.012)


@pytest.mark.parametrize(
    ("load", "ends", "section", "collapse"),  # by the mechanisms of plastic theory
    [
        (UNIFORM, ("fixed", "011111"), TUBE, 16 * MP / 100),
        (UNIFORM, ("fixed", "011100"), TUBE, 11.657 * MP / 100),
        (LoadCase(point_loads=(PointLoad("AB", 3, (0, 0, -1e3)),)), ("fixed", "011111"), TUBE, 2 * MP * 10 / 21),
        (UNIFORM, ("111100", "011100"), GIRDER, 0.08 * FY * (0.3 * 0.02 * 0.58 + 0.012 * 0.56**2 / 4)),
        (UNIFORM, ("111100", "011100"), jacket.Box(0.4, 0.3, 0.02, 0.01), 0.02 * FY * (0.3 * 0.16 - 0.28 * 0.36**2)),
    ],
)
def test_plastic_collapse_of_a_beam(load, ends, section, collapse, verify):
    found = pushed(beam(load, ends, section=section))
    verify("beams: collapse load", "plastic theory", collapse, found.peak * 1e3, 0.015)
    assert [event.kind for event in found.events] == ["yield", "hinge"]


def test_plastic_collapse_of_a_portal(verify):
    joints = {"A": (0, 0, 0), "B": (0, 0, 6), "C": (20, 0, 6), "D": (20, 0, 0)}
    push = LoadCase({"B": (1e3, 0, 0, 0, 0, 0)})
    found = pushed(model_of(joints, ["AB", "BC", "DC"], dict.fromkeys("AD", "fixed"), push, hardening=0, drift=0.1))
    verify("portal: collapse load", "plastic theory", 4 * MP / 6, found.peak * 1e3, 0.015)
    assert (found.ended, found.at_least, found.residual) == ("rising", True, None)


def test_a_cantilever_follows_the_elastica(verify):
    joints = {name: (5.0 * i, 0, 0) for i, name in enumerate("ABCDE")}
    push = LoadCase({"E": (0, 0, -E * INERTIA / 400, 0, 0, 0)})
    model = model_of(joints, ["AB", "BC", "CD", "DE"], {"A": "fixed"}, push, fy=None, bow=0, drift=0.49346)
    with pytest.warns(jacket.JacketWarning, match="stay elastic"):
        found = pushed(model)
    verify("elastica: P L²/EI", "Mattiasson (1981)", 2, found.peak, 0.002)  # Mattiasson (1981), at P L²/EI = 2
    verify(
        "elastica: shortening and turn of the tip",
        "Mattiasson (1981)",
        [-0.16064 * 20, 0.78175],
        found.at_end.movements[-1, [0, 4]],
        0.002,
    )


def test_turning_renumbering_and_swapping_ends_change_nothing():
    model, turn = braced(), Rotation.from_euler("z", 37, degrees=True)
    other = replace(
        model,
        joints={name: tuple(turn.apply(xyz)) for name, xyz in reversed(model.joints.items())},
        members={name: Member(one.joints[::-1], "s") for name, one in reversed(model.members.items())},
        loads={**model.loads, "push": LoadCase({"C": (*turn.apply([1e6, 2e5, 0]), 0, 0, 0)})},
    )
    assert pushed(other).peak == pytest.approx(pushed(model).peak, rel=0.004)


def test_the_elastic_range_is_that_of_the_linear_analysis():
    model = braced(bow=0, drift=1e-6)
    cone, small = jacket.Cone((0.7, 0.5), 0.015), 1e-4
    members = {
        "AC": Member(("A", "C"), segments=(jacket.Segment("cone", 3), jacket.Segment("s"))),
        "BD": Member(("B", "D"), "i", roll=30, offsets=((0.3, 0, 0.2), (0, 0.4, -0.3))),
        "CD": Member(("C", "D"), "angle", releases=("000011", "000101")),
        "BC": Member(("B", "C"), "s", releases=("fixed", "010000")),
        "ED": Member(("E", "F"), "s", end_springs=(jacket.EndSprings(x=2e8, ry=1e7), jacket.EndSprings(y=1e6))),
        "tie": Member(("A", "D"), "s", carries="tension"),
        "prop": Member(("E", "C"), "s", carries="compression"),
        "riser": Member(("C", "G"), "s", role="appurtenance"),
    }
    hold = LoadCase(
        {"G": (1e3, 0, 0, 0, 0, 0)},
        (PointLoad("BD", 4, (1e4, 2e4, 0), (3e3, 1e4, 2e4)),),
        (LineLoad("AC", (0, 3e3, 0), (1e3, 0, 0), 1, 9), LineLoad("CD", (0, 500, 0))),
        {"B": (0, 0, 0.002, 0, 0, 0), "E": (0.001, 0, 0, 0, 0, 0)},
        weight=True,
        thermal_loads=(jacket.ThermalLoad("BC", 10, (20, 5)),),
    )
    model = replace(
        model,
        options=jacket.Options(),
        sections={"s": TUBE, "cone": cone, "i": GIRDER, "angle": jacket.Angle(0.3, 0.2, 0.02)},
        joints={**model.joints, "F": (8, 2, 11), "G": (0, 0, 14)},
        members=members,
        links={"D": ("F",)},
        supports={**model.supports, "E": Support("001000", (1e7, 2e7, 0, 1e7, 1e7, 1e7))},
        loads={**model.loads, "hold": hold},
    )
    model = replace(model, pushovers={"p": replace(model.pushovers["p"], hold={"hold": small}, drift=1e-8)})
    end = pushed(model).at_end
    both = {"both": jacket.Combination({"hold": small, "push": end.factor})}
    linear = jacket.analyse(replace(model, combinations=both)).cases["both"]
    expected = np.array([linear.displacements[joint].max for joint in "ABCDEF"])
    assert end.movements[:6] == pytest.approx(expected, abs=0.001 * np.abs(expected).max())


def test_a_sea_is_pushed_at_its_greatest_shear():
    model = jacket.load(MODELS / "four_leg.toml")
    name, sea = next(iter(model.seas.items()))
    settings = Pushover({name: 1}, drift=1e-4)
    model = replace(model, seas={name: replace(sea, headings=(0, 90), wind=None)}, pushovers={"p": settings})
    found, swept = jacket.pushover(model), jacket.analyse(model).to_dict()["seas"][name]["headings"]
    assert [one.heading for one in found["p"].headings] == [0, 90]
    shears = [one.base_shear / one.peak for one in found["p"].headings]
    assert shears == pytest.approx([one["base_shear"] for one in swept], rel=0.002)
    data = json.loads(json.dumps(found.to_dict(), allow_nan=False))["pushovers"]["p"]
    assert data["reserve_strength"] == min(one["peak"] for one in data["headings"])
    assert data["verdict"] is None


def test_first_yield_is_where_the_linear_stress_reaches_that_of_yield():
    model = replace(braced(bow=0, drift=6e-6), materials={"steel": jacket.Material(1e3 * E, 80.8e12, 7850, FY)})
    both = {"both": jacket.Combination({"hold": 1, "push": pushed(model).first_yield})}  # too stiff to sway
    members = jacket.analyse(replace(model, combinations=both)).cases["both"].members.values()
    assert max(member.stress for member in members) == pytest.approx(FY, rel=0.01)


def test_a_frame_that_cannot_carry_what_is_held_says_so():
    model = strut(14, hold=LoadCase({"B": (0, 0, -8.6e6, 0, 0, 0)}), required=1)
    with pytest.warns(jacket.JacketWarning, match="held loads alone, at (49|50)"):
        found = jacket.pushover(model)["p"]
    assert (found.reserve_strength, found.governing.ended, found.verdict) == (0, "hold", "fail")


def test_what_is_held_beyond_yield_leaves_the_rest_to_push():
    found = pushed(strut(14, hold=LoadCase({"B": (0, 0, -4.2e6, 0, 0, 0)})))
    assert 4.2 + found.peak == pytest.approx(pushed(strut(14)).peak, rel=0.004)
    assert found.first_yield == 0


def test_a_solver_that_stalls_is_not_a_collapse(monkeypatch):
    solve = path.find_equilibrium
    monkeypatch.setattr(path, "find_equilibrium", lambda *given: (one := solve(*given)) and one.factor < 3.5 and one)
    found = jacket.pushover(strut(14, required=4, drift=0.002))["p"]
    assert (found.governing.ended, found.at_least, found.verdict) == ("stalled", True, "undecided")


def test_removing_a_member_is_the_same_as_never_having_it():
    model = braced()
    without = replace(model, members={name: one for name, one in model.members.items() if name != "BC"})
    found = pushed(model, remove=["BC"])
    assert found.peak == pytest.approx(pushed(without).peak, rel=1e-3)
    assert found.at_end.states[3] == "removed"


def test_a_load_on_a_joint_that_has_lost_its_members_is_not_carried():
    assert pushed(strut(14), remove=["AB"]).peak == pytest.approx(0, abs=1e-6)


def test_a_thin_tube_is_flagged_for_local_buckling():
    found = jacket.pushover(beam(UNIFORM, section=jacket.Tube(0.8, 0.008), hardening=0.003))["p"]
    assert found.governing.flags[0].kind == "local buckling"  # at a strain of 16/100², which is just under yield
    assert found.governing.flags[0].factor < 1.25 * found.governing.first_yield


def test_a_stool_tips_when_a_foot_lifts():
    joints = {"A": (0, 0, 0), "B": (6, 0, 0), "C": (3, 0, 4)}
    supports = {"A": Support("011100", lifts_off=True), "B": "111100"}
    loads = LoadCase({"C": (1e5, 0, 0, 0, 0, 0)}), LoadCase({"C": DOWN})
    found = pushed(model_of(joints, ["AB", "AC", "BC"], supports, *loads))
    assert found.peak == pytest.approx(10 * 3 / 4, rel=0.005)  # moments about B
    assert [(event.kind, event.member) for event in found.events] == [("lift-off", "A")]


def test_the_tangent_of_a_chord_is_the_rate_of_its_forces():
    rng = np.random.default_rng(1)
    axes = Rotation.random(4, random_state=1).as_matrix()
    own = chords.Chords(5 * axes[:, 0], rng.normal(size=(4, 2, 3)), axes, np.zeros((4, 6, 12)), np.zeros(4, dtype=bool))
    moved, forces, steps = (
        rng.normal(size=(4, 12)) * np.tile([0.5, 0], 2).repeat(3),
        rng.normal(size=(4, 6)),
        np.eye(12),
    )

    def work(movements):
        return (chords.place(own, movements).deformation * forces).sum(axis=1)

    rates = [
        [work(moved + a + b) - work(moved + a - b) - work(moved - a + b) + work(moved - a - b) for a in 1e-4 * steps]
        for b in 1e-4 * steps
    ]
    expected = np.transpose(rates) / 4e-8  # by central differences
    assert chords.geometric_stiffness(own, chords.place(own, moved), forces) == pytest.approx(expected, abs=1e-5)


@dataclass
class Fuse:
    freedoms: np.ndarray

    def trial(self, movements, history):
        k, stretch = np.array([1e9, 1e10, 1e10]), movements - (0 if history is None else history)
        force = np.clip(k * stretch, -2e6, 2e6)
        energy = (force * (stretch - force / k / 2)).sum()
        return Trial(energy, force, (k * (np.abs(force) < 2e6) + 1)[..., None] * np.eye(3), movements - force / k)

    def commit(self, trial):
        return trial.state

    def events(self, history):
        return [("fuse", "AB")] if history is not None and np.abs(history).max() > 1e-9 else []


def test_a_spring_in_series_limits_the_force_in_its_member(monkeypatch):
    first = np.zeros(1, dtype=int)
    monkeypatch.setattr(framing, "further_parts", lambda *given: [Fuse(given[2].of_end_springs(first, first))])
    found = pushed(strut(14))
    assert found.peak == pytest.approx(2, rel=1e-3)
    assert [event.kind for event in found.events] == ["fuse"]


def test_a_newton_step_stops_where_a_rigid_part_that_has_yielded_holds_again():
    fuse, moved, step = Fuse(np.zeros((1, 3), dtype=int)), np.array([[1.0, 0, 0]]), np.array([[-50.0, 0, 0]])
    part = corners.RigidPart(fuse, None, fuse.trial(moved, None), moved, step)
    assert not corners.as_expected([part])
    assert abs(1 - 50 * corners.share_to_corner([part], gain=5e7)) < 2e6 / 1e9  # within its elastic range


@pytest.mark.parametrize(
    ("push", "cause"),
    [(LoadCase(movements={"A": (0, 0, 0.1, 0, 0, 0)}), "held, but not pushed"), (LoadCase({"A": DOWN}), "no load")],
)
def test_what_cannot_be_pushed_is_refused(push, cause):
    with pytest.raises(jacket.InputError, match=cause):
        jacket.pushover(beam(push))

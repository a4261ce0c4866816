"""Joints, piles and damaged tubes in the pushover, against hand calculations and the linear analysis."""

from dataclasses import replace

import numpy as np
import pytest

import jacket
from jacket import LoadCase, Member, Pushover, Support, Tube
from jacket.frame.collapse.joint_law import returned, usage
from jacket.model.members import EndSprings
from jacket.model.piles import Layer, Pile, Soil
from jacket.model.tube_details import Damage, Grout, InnerTube

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

E, FY = 210e9, 345e6


def model_of(joints, members, supports, sections, push, /, hold=None, options=None, soils=None, **settings):
    return jacket.Model(
        options=jacket.Options(**options or {}),
        materials={"steel": jacket.Material(E, 80.8e9, 7850, FY)},
        sections=sections,
        joints=joints,
        members=members,
        supports=supports,
        soils=soils or {},
        loads={"push": LoadCase(push), "hold": LoadCase(hold or {})},
        pushovers={"p": Pushover({"push": 1}, {"hold": 1}, **settings)},
    )


def pushed(model):
    return jacket.pushover(model)["p"].headings[0]


def kinds(found):
    return [(event.kind, event.member) for event in found.events]


def area(D, t):
    return np.pi * t * (D - t)


def plastic_moment(D, t):
    return FY * (D**3 - (D - 2 * t) ** 3) / 6


# A chord of 1000 × 20 and braces of 500 × 25: β = 0.5 and γ = 25. API RP 2A-WSD 21st edition, Tables 7.2 and 7.3.
UNIT, BETA, GAMMA = FY * 0.02**2 / 1e6, 0.5, 25


def tee(load, across=False, tip="110000", span=0.1, **settings):
    joints = {"L": (-span, 0, 0), "J": (0, 0, 0), "R": (span, 0, 0), "T": (0, 0, 3)}
    members = {"c1": Member(("L", "J"), "chord"), "c2": Member(("J", "R"), "chord"), "b": Member(("J", "T"), "brace")}
    supports = {"L": "fixed", "R": "011111"} | ({"T": tip} if tip else {})
    if across:
        joints["U"], members["far"] = (0, 0, -3), Member(("U", "J"), "brace")
        supports |= {"L": "110111", "R": "010111", "U": "fixed"}
    sections = {"chord": Tube(1.0, 0.02), "brace": Tube(0.5, 0.025)}
    return model_of(joints, members, supports, sections, {"T": load}, **{"bow": 0, "drift": 0.005} | settings)


@pytest.mark.parametrize(
    ("sign", "across", "Qu"),
    [(1, False, 30 * BETA), (-1, False, 2.8 + 36 * BETA**1.6), (1, True, 23 * BETA), (-1, True, 2.8 + 14.5 * BETA)],
)
def test_t_and_x_joints_hold_their_capacity(sign, across, Qu, verify):
    found = pushed(tee((0, 0, sign * 1e6, 0, 0, 0), across, tip="110111"))
    verify("T and X joints: peak, MN", "API's capacity, by hand", Qu * UNIT, found.peak, 0.005)
    assert found.events[0].kind == "joint failure in " + ("tension" if sign > 0 else "compression")
    assert found.events[0].factor == pytest.approx(Qu * UNIT, rel=0.01)


def test_balanced_braces_have_the_capacity_of_a_k_joint(verify):
    """At 45°, with braces of 400 and a gap of 0.434 D, for which Qg is 1. As a Y joint it would carry 16 % less."""
    model = tee((0, 0, 0, 0, 0, 0), drift=0.02)
    braces = {name: Member(("J", name), "brace", releases=("pinned", "pinned")) for name in "TU"}
    model = replace(
        model,
        sections={**model.sections, "brace": Tube(0.4, 0.04)},
        joints={**model.joints, "T": (3, 0, 3), "U": (-3, 0, 3)},
        members={"c1": model.members["c1"], "c2": model.members["c2"], **braces},
        supports={"L": "011111", "R": "011111", "T": "fixed", "U": "fixed"},
        loads={"push": LoadCase({"J": (1e6, 0, 0, 0, 0, 0)}), "hold": LoadCase()},
    )
    verify(
        "K joint: failure, MN",
        "API's capacity, by hand",
        2 * 40 * 0.4**1.2 * UNIT,
        pushed(model).events[0].factor,
        0.01,
    )


def test_the_chords_load_lowers_the_capacity(verify):
    n = -0.6
    model = tee((0, 0, 1e6, 0, 0, 0), hold={"R": (n * FY * area(1, 0.02), 0, 0, 0, 0, 0)}, drift=0.02)
    verify(
        "T joint on a loaded chord: peak, MN",
        "API's capacity, by hand",
        30 * BETA * UNIT * (1 + 0.3 * n - 0.8 * n**2),
        pushed(model).peak,
        0.01,
    )


@pytest.mark.parametrize(("axis", "Qu"), [(4, (5 + 0.7 * GAMMA) * BETA**1.2), (3, 2.5 + 9.5 * BETA**2.6)])
def test_moments_share_the_capacity_with_the_pull(axis, Qu):
    hold = {"T": (0, 0, 0.36e6 * 30 * BETA * UNIT, 0, 0, 0)}
    model = tee(tuple(1e6 * np.eye(6)[axis]), tip=None, hold=hold, drift=0.0085)
    model = replace(model, supports={"J": "fixed"})
    # The held pull draws the bent brace straight, by its force times the sway.
    found = pushed(model)
    relief = hold["T"][2] * np.hypot(*found.at_end.movements[3, :2]) / 1e6
    assert found.at_end.factor - relief == pytest.approx(Qu * UNIT * 0.5 * (0.8 if axis == 4 else 0.64), rel=0.01)


@pytest.mark.parametrize(
    ("behaviour", "sign", "breaks"),
    [("plateau", 1, False), ("tear", 1, True), ("tear", -1, False), ("remove", -1, True)],
)
def test_a_failed_joint_holds_or_loses_its_brace(behaviour, sign, breaks):
    result = jacket.pushover(tee((0, 0, sign * 1e6, 0, 0, 0), tip="110111", joint_failure=behaviour))
    found = result["p"].headings[0]
    assert (("brace removed", "b at J") in kinds(found)) == breaks
    assert found.curve.factor[-1] / found.peak == pytest.approx(1.0 - breaks, abs=0.01)
    assert any(f'"{behaviour}"' in line for line in result["p"].scope)
    assert any("taken to hold" in str(line) for line in result.warnings) == (behaviour == "plateau")


def test_unbreakable_joints_let_the_brace_yield():
    assert pushed(tee((0, 0, 1e6, 0, 0, 0), True, joints=False, hardening=0)).peak == pytest.approx(
        FY * area(0.5, 0.025) / 1e6, rel=0.01
    )


def test_the_joints_tangent_is_the_slope_of_its_forces():
    rng = np.random.default_rng(3)
    trial, k, capacity = rng.normal(size=(200, 3)) * 2, rng.uniform(0.1, 10, (200, 3)), rng.uniform(0.5, 2, (200, 4))
    force, tangent, flows = returned(trial, k, capacity)
    assert flows.sum() > 100 and usage(force, capacity)[flows] == pytest.approx(1)
    way = rng.normal(size=(200, 3)) * 1e-7
    change = returned(trial + k * way, k, capacity)[0] - force
    assert change == pytest.approx((tangent @ way[..., None])[..., 0], abs=1e-9)


def agrees_with_the_linear_run(model, joint, rel):
    """At a small drift, against the linear analysis under the same load."""
    found = pushed(model).at_end
    load = {name: tuple(found.factor * np.array(one)) for name, one in model.loads["push"].joints.items()}
    results = jacket.analyse(replace(model, loads={"push": LoadCase(load)}, pushovers={}))
    linear = np.array(results.cases["push"].displacements[joint].max)
    moved = found.movements[list(model.joints).index(joint)]
    assert moved[:3] == pytest.approx(linear[:3], rel=rel, abs=rel * np.abs(linear[:3]).max() / 10)


@pytest.mark.parametrize("flexible", [False, True])
@pytest.mark.parametrize("backwards", [False, True])
def test_flexible_joints_and_end_springs_agree_with_the_linear_run(flexible, backwards):
    model = tee((1e5, 5e4, 1e6, 0, 0, 1e4), tip=None, span=2, drift=1e-6, options={"joint_flexibility": flexible})
    springs = (EndSprings(x=1e9, y=2e8, rz=3e8), EndSprings(ry=2e8))
    brace = Member(("J", "T")[:: -1 if backwards else 1], "brace", roll=25, end_springs=springs)
    agrees_with_the_linear_run(
        replace(model, joints={**model.joints, "T": (2, 0, 3)}, members={**model.members, "b": brace}), "T", 0.003
    )


def piled(load, layer, penetration=20, size=(1.0, 0.04), held="", **settings):
    support = Support(held or "000000", pile=Pile(penetration=penetration, soil="soil", section="pile"))
    sections = {"pile": Tube(*size), "stub": Tube(2.0, 0.1)}
    joints, members = {"H": (0, 0, 0), "T": (0, 0, 1)}, {"stub": Member(("H", "T"), "stub")}
    soils = {"soil": Soil((layer,))}
    return model_of(joints, members, {"H": support}, sections, {"H": load}, soils=soils, **{"drift": 0.2} | settings)


def test_a_pile_in_sand_plunges_and_pulls_out_at_its_capacity():
    sand = Layer(50, "sand", 1e4, friction_angle=35, beta=0.4, friction_limit=1e6, nq=20, bearing_limit=1e8)
    shaft, tip = 0.4 * 1e4 * 20**2 / 2 * np.pi, 20 * 1e4 * 20 * area(1, 0.04)  # API 6.4.3
    plug = min(20 * 1e4 * 20 * np.pi / 4, tip + shaft * 0.92)
    for sign, kind, capacity in ((-1, "pile plunge", shaft + plug), (1, "pile pull-out", shaft)):
        found = pushed(piled((0, 0, sign * 1e6, 0, 0, 0), sand))
        assert found.peak * 1e6 == pytest.approx(capacity, rel=0.005)
        assert kinds(found) == [(kind, "H")]


def test_a_pile_in_clay_softens_to_its_residual_friction(verify):
    # With su = p'/4, α is 1 (API 6.4.2). The pile is short, so its shaft peaks all at once.
    found = pushed(piled((0, 0, 1e6, 0, 0, 0), Layer(40, "clay", 8e3, strength=(0, 8e4), residual=0.7), drift=0.05))
    shaft = 2e3 * 20**2 / 2 * np.pi / 1e6
    verify("pile in clay: peak and residual, MN", "by hand", (shaft, 0.7 * shaft), (found.peak, found.residual), 0.01)
    assert kinds(found) == [("pile pull-out", "H")]


@pytest.mark.parametrize(("held", "hinges"), [("", 1), ("000110", 2)])
def test_a_long_pile_collapses_sideways_as_broms_has_it(held, hinges, verify):
    """With a resistance pu all the way down, the hinge is H/pu deep, and H²/2pu = Mp for each hinge."""
    pu, model = 4e5, piled((6e5, 8e5, 0, 0, 0, 0), Layer(50, "clay", 8e3, strength=5e4), 30, held=held, hardening=0)
    curve = jacket.model.piles.LateralCurve(0, ((0, 0), (0.002, pu)))
    found = pushed(
        replace(
            model,
            soils={"soil": replace(model.soils["soil"], p_y=(curve,))},
            pushovers={"p": replace(model.pushovers["p"], drift=0.7)},
        )
    )
    verify(
        "long pile: sideways collapse",
        "Broms",
        np.sqrt(2 * hinges * pu * plastic_moment(1, 0.04)),
        found.peak * 1e6,
        0.02,
    )
    assert kinds(found) == [("pile yield", "H"), ("pile hinge", "H")]
    assert found.first_yield < found.peak


@pytest.mark.parametrize("inside", [{}, {"top": True}, {"top": True, "grouted": True}])
def test_close_piles_agree_with_the_in_place_analysis(inside):
    joints = {"A": (0, 0, 0), "B": (3, 0, 0), "C": (0.5, 0, 8), "D": (2.5, 0, 8)}
    members = {name: Member(tuple(name), "leg", role="leg") for name in ("AC", "BD")} | {
        "CD": Member(("C", "D"), "brace")
    }
    pile = Pile(penetration=25, soil="soil", section="pile")
    supports = {
        foot: Support(pile=replace(pile, **inside | {"top": top} if inside else {})) for foot, top in ("AC", "BD")
    }
    sections = {"pile": Tube(0.9, 0.03), "leg": Tube(1.0, 0.025), "brace": Tube(0.7, 0.03)}
    soils = {"soil": Soil((Layer(8, "clay", 7e3, strength=(1e4, 4e4)), Layer(40, "sand", 1e4, friction_angle=33)))}
    model = model_of(
        joints, members, supports, sections, {"C": (1e5, 1e4, 0, 0, 0, 0)}, soils=soils, bow=0, drift=0.003
    )
    agrees_with_the_linear_run(model, "C", 0.015)


D, T = 0.6, 0.015


def strut(length, section=None, sign=-1, **damage):
    member = Member(("A", "B"), "s", damage=Damage(**damage) if damage else None, k=1)
    joints, load = {"A": (0, 0, 0), "B": (0, 0, length)}, {"B": (0, 0, sign * 1e6, 0, 0, 0)}
    supports, sections = {"A": "111001", "B": "110000"}, {"s": section or Tube(D, T)}
    return model_of(joints, {"m": member}, supports, sections, load, hardening=0, drift=0.005)


@pytest.mark.parametrize(("length", "dent", "bow"), [(6, 0.06, 0), (15, 0.09, 0), (15, 0.03, 0.1), (28, 0.12, 0)])
def test_a_dented_strut_has_about_the_strength_of_iso_19902(length, dent, bow, verify):
    """13.7.2, without its resistance factors."""
    A, inertia = area(D, T), np.pi * (D**4 - (D - 2 * T) ** 4) / 64
    squash = np.exp(-0.08 * dent / T) * A * FY
    moment, euler = np.exp(-0.06 * dent / T) * np.array([plastic_moment(D, T), np.pi**2 * E * inertia / length**2])
    straight = squash * (1 - 0.278 * squash / euler) if squash / euler < 1.34**2 else 0.9 * euler
    b = 1 / straight + max(bow - 0.001 * length, 0) / moment + 1 / euler
    strength = 2 / (b + np.sqrt(b**2 - 4 / (straight * euler)))
    verify(
        "dented strut: peak",
        "ISO 19902 13.7.2, unfactored",
        strength,
        pushed(strut(length, dent=dent, bow=bow)).peak * 1e6,
        0.07,
    )


def test_a_dent_leaves_the_strength_in_tension():
    assert pushed(strut(6, sign=1, dent=0.09)).peak * 1e6 == pytest.approx(FY * area(D, T), rel=0.005)


def test_a_corroded_strut_is_the_tube_that_is_left():
    assert pushed(strut(15, wall_loss=0.004)).peak == pytest.approx(
        pushed(strut(15, Tube(D - 0.008, T - 0.004))).peak, rel=1e-3
    )


def test_corrosion_brings_local_buckling_nearer():
    assert [[flag.kind for flag in pushed(strut(3, wall_loss=loss)).flags] for loss in (0.001, 0.012)] == [
        [],
        ["local buckling"],
    ]


def test_grout_and_an_inner_tube_add_to_the_squash_load():
    filled, double = Tube(D, T, grout=Grout(40e6)), Tube(D, T, inner=InnerTube(0.4, 0.02))
    grout = 0.67 * 40e6 * np.pi * (D - 2 * T) ** 2 / 4  # ISO 19902, 13.9
    assert pushed(strut(1.5, filled)).peak * 1e6 == pytest.approx(FY * area(D, T) + grout, rel=0.02)
    assert pushed(strut(1.5, double)).peak * 1e6 == pytest.approx(FY * (area(D, T) + area(0.4, 0.02)), rel=0.02)
    model = replace(
        strut(9, filled), supports={"A": "fixed"}, pushovers={"p": Pushover({"push": 1}, bow=0, drift=1e-6)}
    )
    agrees_with_the_linear_run(replace(model, loads={"push": LoadCase({"B": (1e3, 0, 1e6, 0, 0, 0)})}), "B", 0.003)

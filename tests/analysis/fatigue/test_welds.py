"""Which welds are assessed, and their SCFs, curves and safety factors, against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest
from builders import MODELS
from scipy.integrate import quad
from scipy.optimize import brentq

import jacket as jk
from jacket.analysis.fatigue.welds.assessed import find_welds
from jacket.analysis.fatigue.welds.rules import user_curve
from jacket.codes import sn
from jacket.codes.sn_classes import CLASSES
from jacket.dynamics.linear_piles import on_linear_piles
from jacket.model.piles import AxialCurve, LateralCurve
from jacket.model.tube_details import Damage, Grout, InnerTube, Ring
from jacket.model.weld_rules import BraceWeld, JointWelds, MemberWelds, UserCurve, WeldClass, WeldRules
from jacket.statics.response import load_response, make_responder

STEEL = {"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0)}
SITE = jk.Site(20.0, coefficients=jk.Coefficients(jk.Morison(0.0, 2.0)))
BETA, GAMMA, TAU = 0.6, 1 / 0.06, 2 / 3
OWN = {"own": UserCurve(points=((200e6, 1e5), (50e6, 6.4e6)))}


def area(D, t):
    return np.pi * t * (D - t)


def modulus(D, t):
    return np.pi * (D**4 - (D - 2 * t) ** 4) / (32 * D)


def tee(half=2.0, held=("fixed", "fixed"), z=-20.0, chord=None, **post):
    """A 600 x 20 post on a 1000 x 30 chord along x."""
    return jk.Model(
        materials=STEEL,
        sections={"chord": chord or jk.Tube(1.0, 0.03), "post": jk.Tube(0.6, 0.02)},
        joints={"L": (-half, 0, z), "O": (0, 0, z), "R": (half, 0, z), "top": (0, 0, z + 22)},
        members={
            "left": jk.Member(("L", "O"), "chord"),
            "right": jk.Member(("O", "R"), "chord"),
            "post": jk.Member(("O", "top"), "post", **post),
        },
        supports=dict(zip("LR", held, strict=True)),
        site=SITE,
    )


def under_load(model, force, curve=None, simplified=False, **rules):
    """Each weld's life, with the size of its hot-spot stresses in Pa in place of their damage."""
    loaded = on_linear_piles(replace(model, loads={"P": jk.LoadCase({"top": (*force, 0, 0, 0)})}))
    welds = find_welds(loaded, curve, None, (), simplified, WeldRules(**rules))
    forces = load_response(make_responder(loaded.responder.structure, welds.cuts), loaded.applied["P"]).forces
    spots = welds.spots(None)
    return welds.lives(abs(spots.from_nominal(spots.nominal @ forces.reshape(-1, 1))[:, 0]), 1.0)


def factors(life, nominal):
    """[chord, brace][crown, saddle], without the thickness effect."""
    found = np.array([life.damage_per_year[side] for side in ("chord", "brace")])[:, [0, 2]]
    return found / nominal / (np.array([[30], [20]]) / 16) ** 0.25


def test_a_crown_governs_by_hand(verify):
    """Airy's inertia load bends the post in the chord's plane. Each side takes half its shear and moment."""
    g, omega = 9.80665, 2 * np.pi / 6
    k = brentq(lambda k: g * k * np.tanh(20 * k) - omega**2, 1e-4, 10)

    def load(s):  # its range at s above the chord's axis, in a wave 0.1 m high
        return 2 * 1025 * np.pi * 0.3**2 * 0.1 * omega**2 * np.cosh(k * s) / np.sinh(20 * k)

    shear, on_axis = quad(load, 0, 20)[0], quad(lambda s: s * load(s), 0, 20)[0]
    at_face = quad(lambda s: (s - 0.5) * load(s), 0.5, 20)[0]
    T8 = 1.45 * BETA * TAU**0.85 * GAMMA ** (1 - 0.68 * BETA)
    stress = T8 * at_face / modulus(0.6, 0.02) + on_axis / 2 / modulus(1, 0.03) + 1.25 * shear / 2 / area(1, 0.03)
    expected = 10**16.13 / (stress / 1e6 * (30 / 16) ** 0.25) ** 5 / 5e6
    life = jk.fatigue(tee(), jk.Climate("waves", (jk.Occurrence(0.1, 6.0, 5e6, 0.0),)), dynamic=False).lives[0]
    verify("Life of a T joint at its crown, years", "closed form", expected, life.life_years, 0.005)
    assert (life.kind, life.side, life.angle % 180, life.zone) == ("tubular joint", "chord", 0, "submerged")


@pytest.mark.parametrize(("held", "C"), [(("fixed", "fixed"), 0.5), (("111100", "011000"), 1.0)])
def test_the_frame_gives_the_crowns_the_real_length_and_fixity(verify, held, C):
    """Efthymiou's T6 and T7 at α = 30. Their terms in C α take thin walls, which is undone here."""
    found = factors(under_load(tee(7.5, held), (0, 0, 1e5))[0], 1e5 / area(0.6, 0.02))
    thick = area(0.6, 0.02) / (np.pi * 0.6 * 0.02) * (np.pi * 0.03 / 4) / modulus(1, 0.03)
    T6 = GAMMA**0.2 * TAU * (2.65 + 5 * (BETA - 0.65) ** 2) + TAU * BETA * (thick * C * 30 / 2 - 3)
    T7 = 3 + GAMMA**1.2 * (0.12 * np.exp(-4 * BETA) + 0.011 * BETA**2 - 0.045) + BETA * TAU * (thick * C * 30 / 5 - 1.2)
    T3 = 1.3 + GAMMA * TAU**0.52 * 30**0.1 * (0.187 - 1.25 * BETA**1.1 * (BETA - 0.96))
    verify(f"Crown SCFs of a long chord, C = {C}", "Efthymiou T6 and T7", [T6, T7], found[:, 0], 1e-6)
    assert found[1, 1] == pytest.approx(T3)


@pytest.mark.parametrize(
    ("inside", "wall"),
    [({}, 0.03), ({"grout": Grout(4e7)}, 0.0525), ({"inner": InnerTube(0.9, 0.02)}, np.hypot(0.03, 0.02))],
)
def test_grout_lowers_the_saddles(inside, wall):
    found = factors(under_load(tee(chord=jk.Tube(1.0, 0.03, **inside)), (0, 0, 1e5))[0], 1e5 / area(0.6, 0.02))
    assert found[0, 1] == pytest.approx(0.5 / wall * TAU**1.1 * (1.11 - 3 * (BETA - 0.52) ** 2))  # T1


def test_stated_factors_on_a_corroded_and_dented_brace():
    own = JointWelds(scf=4.0, braces={"post": BraceWeld(brace_scfs=(1.2, 7.0, 1.0, 1.0))})
    life = under_load(tee(damage=Damage(wall_loss=0.002, dent=0.01)), (0, 0, 1e5), at={"O": own})[0]
    found = factors(life, 1e5 / area(0.596, 0.018))
    assert [found[0, 1], *found[1] * (20 / 18) ** 0.25] == pytest.approx([4.0, 1.2, 7.0])
    assert "dent" in life.flags[0]


def test_rings_hold_the_chord_round_and_raise_the_floor():
    plain, ringed = (
        factors(under_load(tee(), (0, 0, 1e5), at=at)[0], 1e5 / area(0.6, 0.02))
        for at in ({}, {"O": JointWelds(ring_spacing=2.0)})
    )
    F1 = 1 - (0.83 * BETA - 0.56 * BETA**2 - 0.02) * GAMMA**0.23 * np.exp(-0.21 * GAMMA**-1.16 * 4**2.5)
    assert ringed[0, 1] / plain[0, 1] == pytest.approx(F1)
    assert ringed[1, 0] > 2.5 > plain[1, 0]


def column(*sections):
    return jk.Model(
        materials=STEEL,
        sections={str(i): one for i, one in enumerate(sections)},
        joints={"foot": (0, 0, -20), "top": (0, 0, -10)},
        members={"m": jk.Member(("foot", "top"), segments=(jk.Segment("0", 5.0), jk.Segment("1")))},
        supports={"foot": "fixed"},
        site=SITE,
    )


@pytest.mark.parametrize(
    ("above", "kind", "scf"),
    [
        (jk.Tube(1.0, 0.03), "girth weld", 1.3),  # 1 + 3 × 3 mm / 30 mm
        # β = 2.137, 1 / (1 + (4/3)^β) = 0.3510, α = 1.82 × 40 / 173.2 × 0.3510, and δ = 5 + 3 mm
        (jk.Tube(1.0, 0.04), "thickness step", 1 + 6 * 8 / 30 * 0.3510 * np.exp(-0.1475)),
        (jk.Cone((1.0, 0.5), 0.03), "cone junction", 1.3 + 0.6 * np.sqrt(0.06) * 0.05 / 0.03 + 0.00125),
    ],
)
def test_butt_welds_by_hand(verify, above, kind, scf):
    life = under_load(column(jk.Tube(1.0, 0.03), above), (1e4, 0, 2e5))[0]
    stress = (2e5 / area(1, 0.03) + 5e4 / modulus(1, 0.03)) * scf * (30 / 25) ** 0.25
    verify(f"Hot-spot stress of a {kind}", "by hand", stress, 1 / life.life_years, 1e-4)
    assert (life.kind, life.curve, life.elevation) == (kind, "dnv-f-seawater-cp", -15)


def test_a_pile_on_linear_soil(verify):
    """Hetényi's long beam under a shear H and a moment M: e^(-λx) [M (cos λx + sin λx) + H sin λx / λ]."""
    soil = jk.Soil(p_y=(LateralCurve(0, ((1.0, 2e7),)),), t_z=(AxialCurve(0, ((1.0, 1e7),)),))
    pile = jk.Pile(penetration=40, soil="s", section="0")
    model = replace(column(*[jk.Tube(1.0, 0.025)] * 2), soils={"s": soil}, supports={"foot": jk.Support(pile=pile)})
    life = under_load(model, (0, 1e4, 0))[-1]
    lam = (2e7 / (4 * 210e9 * modulus(1, 0.025) / 2)) ** 0.25
    x = lam * np.linspace(0, 10, 999)
    moment = (np.exp(-x) * (1e5 * (np.cos(x) + np.sin(x)) + 1e4 / lam * np.sin(x))).max()
    verify("Greatest hot-spot stress in a pile", "Hetényi", 1.3 * moment / modulus(1, 0.025), 1 / life.life_years, 0.01)
    assert (life.kind, life.zone) == ("pile", "buried") and life.elevation < -20.4
    assert 1 / under_load(model, (0, 0, -1e5))[-1].life_years == pytest.approx(1.3e5 / area(1, 0.025))


@pytest.mark.parametrize("grouted", [False, True])
def test_a_pile_in_its_leg_takes_the_whole_load_at_its_head(grouted):
    """By statics, whether the load comes down the pile, through its shims or through grout."""
    soil = jk.Soil(p_y=(LateralCurve(0, ((1.0, 2e9),)),), t_z=(AxialCurve(0, ((1.0, 1e7),)),))
    pile = jk.Pile(penetration=20, soil="s", section="1", top="top", grouted=grouted)
    model = replace(
        column(jk.Tube(1.2, 0.02), jk.Tube(1.0, 0.025)),
        members={"m": jk.Member(("foot", "top"), "0", role="leg")},
        soils={"s": soil},
        supports={"foot": jk.Support(pile=pile)},
    )
    plain = replace(model, supports={"foot": jk.Support(pile=replace(pile, top=None, grouted=False))})
    found, expected = (under_load(one, (1e4, 0, 1e5))[-1].damage_per_year for one in (model, plain))
    assert np.array([*found.values()]) == pytest.approx(np.array([*expected.values()]), rel=1e-5, abs=10)
    assert max(next(iter(found.values()))) == pytest.approx(1.3e5 * (1 / area(1, 0.025) + 1 / modulus(1, 0.025)))


@pytest.mark.parametrize(
    ("z", "rules", "settings", "curve", "factor"),
    [
        (0, {}, {}, "free-corrosion", 2),
        (9, {}, {}, "air", 2),
        (0, {}, {"simplified": True}, "seawater-cp", 2),
        (0, {}, {"curve": "air"}, "air", 2),
        (9, {"splash_zone": (8, 10)}, {"curve": "air"}, "free-corrosion", 2),
        (0, {"zones": {"splash": WeldClass(curve="iso-d", safety_factor=5)}}, {}, "iso-d-free-corrosion", 5),
        (0, {"improvement": "peened"}, {}, "free-corrosion", 2),
        (0, {"improvement": "peened", "curves": OWN}, {"curve": "own"}, "own", 2),
        (9, {"improvement": "peened", "curves": OWN}, {"curve": "own"}, "own, peened", 2),
        (-9, {"at": {"O": JointWelds(improvement="ground", safety_factor=10)}}, {}, "seawater-cp, ground", 10),
    ],
)
def test_curves_and_safety_factors(z, rules, settings, curve, factor):
    life = under_load(tee(z=z), (0, 0, 1e5), **settings, **rules)[0]
    assert (life.curve, life.safety_factor) == (curve, factor)
    assert life.utilisation == pytest.approx(factor / life.life_years)


@pytest.mark.parametrize(
    "rules",
    [{"girth_curve": "dnv-q"}, {"at": {"X": JointWelds()}}, {"at": {"L": JointWelds(braces={"post": BraceWeld()})}}],
)
def test_unknown_names_are_refused(rules):
    with pytest.raises(jk.InputError, match=r"fatigue\.welds"):
        under_load(tee(), (0, 0, 1), **rules)


def test_the_branches_of_each_class_meet_where_the_codes_say():
    """At 1e7 cycles in air and 1e6 with cathodic protection, which a mistyped constant would break."""
    for name, curves in CLASSES.items():
        if name.startswith(("dnv", "iso")):
            knees = [(one.log_a1 * one.m2 - one.log_a2 * one.m1) / (one.m2 - one.m1) for one in curves[:2]]
            wet = {"iso-b": 5, "iso-c": 5.67}.get(name, 6)
            assert knees == pytest.approx([7, wet], abs=0.02), name


def test_a_users_curve_passes_through_its_points():
    points = ((200e6, 1e5), (50e6, 6.4e6), (25e6, 2.048e8))
    stress, cycles = np.array(points).T
    assert sn.cycle_damage(user_curve(UserCurve(points)), stress) == pytest.approx(1 / cycles)


def test_a_few_spots_have_the_stresses_of_all():
    welds = find_welds(on_linear_piles(jk.load(MODELS / "four_leg.toml")), None, None, (), False)
    random = np.random.default_rng(1)
    every, index = welds.spots(None), np.sort(random.choice(len(welds.weld), 40, replace=False))
    few, forces = welds.spots(index), random.normal(size=(every.nominal.shape[1], 5)) * 1e5
    found = few.from_nominal((few.nominal @ forces).astype(np.float32))
    assert found.dtype == np.float32 and few.nominal.shape[0] < every.nominal.shape[0] / 3
    assert found == pytest.approx(every.from_nominal(every.nominal @ forces)[index], rel=1e-3, abs=1e3)


def butted(upper_first, lower=None, lean=0.0, **rules):
    """The weld between two 1000 x 30 tubes, pulled along the upper one, which leans by an angle in degrees."""
    along = np.array([np.sin(np.radians(lean)), 0, np.cos(np.radians(lean))])
    members = {"lower": jk.Member(("foot", "J"), "lower"), "upper": jk.Member(("J", "top"), "upper")}
    model = jk.Model(
        materials=STEEL,
        sections={"lower": lower or jk.Tube(1.0, 0.03), "upper": jk.Tube(1.0, 0.03)},
        joints={"foot": (0, 0, -20), "J": (0, 0, -15), "top": tuple((0, 0, -15) + 5 * along)},
        members=dict(sorted(members.items(), reverse=upper_first)),
        supports={"foot": "fixed"},
        site=SITE,
    )
    return next(one for one in under_load(model, tuple(2e5 * along), **rules) if one.joint == "J")


@pytest.mark.parametrize("upper_first", [False, True])
def test_butted_members_take_the_stricter_rule_in_either_order(upper_first):
    lower = MemberWelds(girth_curve="dnv-w3", safety_factor=3, misalignment=0.006)
    upper = MemberWelds(girth_curve="dnv-d", safety_factor=9, misalignment=0.001)
    life = butted(upper_first, members={"lower": lower, "upper": upper})
    assert (life.curve, life.safety_factor) == ("dnv-w3-seawater-cp", 9)
    assert life.largest_scf == pytest.approx(1 + 3 * 6 / 30)
    scfs = {"lower": MemberWelds(scf=2), "upper": MemberWelds(scf=3)}
    assert butted(upper_first, members=scfs).largest_scf == 3
    assert butted(upper_first, members=scfs, at={"J": JointWelds(scf=2.5)}).largest_scf == 2.5
    assert butted(upper_first, members={"lower": MemberWelds(check=False)}).side == "upper"


@pytest.mark.parametrize("upper_first", [False, True])
def test_the_bare_tube_governs_where_a_grouted_pile_ends(upper_first):
    life = butted(upper_first, jk.Tube(1.0, 0.03, inner=InnerTube(0.85, 0.03)))
    assert 1 / life.life_years == pytest.approx(2e5 / area(1, 0.03) * 1.3 * (30 / 25) ** 0.25)


@pytest.mark.parametrize("lean", [7, 20])
def test_a_kink_bends_the_wall_as_a_cone_does(lean):
    """API RP 2A-WSD 6.4, with the kink for the cone's angle."""
    life = butted(False, lean=lean)
    assert life.largest_scf == pytest.approx(1.3 + 0.6 * np.sqrt(0.06) * np.tan(np.radians(lean)) / 0.03)
    assert bool(life.flags) == (lean > 15)


def test_rules_that_reach_no_weld_or_lower_the_stress_draw_warnings():
    def warned(**at):
        return find_welds(on_linear_piles(tee()), None, None, (), False, WeldRules(at=at)).notes.warnings

    assert not warned(O=JointWelds(braces={"post": BraceWeld(scf=2)}), L=JointWelds(scf=2))
    idle, low = warned(O=JointWelds(scf=0.2, braces={"left": BraceWeld(scf=2)}), L=JointWelds(fixity=1))
    assert idle.endswith("no effect: left at O, L")
    assert low.endswith("nominal one: O")


@pytest.mark.parametrize("brace_scfs", [None, (4, 4, 4, 4)])
def test_a_ring_under_a_brace_is_flagged_until_its_factors_are_stated(brace_scfs):
    at = {"O": JointWelds(ring=Ring(0.2, 0.02), brace_scfs=brace_scfs)}
    assert bool(under_load(tee(), (0, 0, 1e5), at=at)[0].flags) == (brace_scfs is None)

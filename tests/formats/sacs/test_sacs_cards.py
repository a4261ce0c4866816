"""Each kind of card, in small decks whose answers are worked by hand."""

import json
import re

import numpy as np
import pytest
from builders import FOOT, GRAVITY, INCH, MODELS, POUND, E, assert_same_case, tube
from decks import CANTILEVER, OPTIONS, PILE, card, group, joint, member, write
from scipy.optimize import brentq

import jacket as jk
from jacket.model.sections import elastic_properties

A, INERTIA = tube(0.6, 0.02)
CASE = ["LOAD", "LOADCN   1"]
TIP = card("LOAD", c8="B", c31="-1.0", c61="GLOB JOIN")


@pytest.fixture
def solve(tmp_path):
    """Solves a deck, and checks on the way that writing it out in both formats changes nothing."""

    def run(*cards, tolerance=1e-4):
        results = jk.analyse(jk.load(write(tmp_path, *cards)))
        for name in ("again.toml", "again.sacinp"):
            jk.save(results.model, tmp_path / name)
            again = jk.analyse(jk.load(tmp_path / name))
            for case in results.cases:
                assert_same_case(results.cases[case], again.cases[case], tolerance, keys=("reactions", "displacements"))
        return results

    return run


def applied(results, case="1"):
    return np.array(results.cases[case].applied)


@pytest.mark.parametrize(
    ("units", "L", "s", "F", "Mo", "rho"),
    [
        ("EN", FOOT, INCH, 1e3 * POUND, 1e3 * POUND * INCH, 16.018463),
        ("MN", 1, 0.01, 1e3, 1e3, 1e3),
        ("ME", 1, 0.01, GRAVITY, GRAVITY / 100, 1e3),
    ],
)
def test_units(tmp_path, units, L, s, F, Mo, rho):
    cards = [card("OPTIONS", c14=units), group(c71="600.0"), member("A", "B"), joint("A", 0, 0, 0, "FIXED")]
    cards += [
        card("JOINT", c7="B", c12="-42.", c33="-50.000", c40="1.5+1"),
        *CASE,
        card("LOAD", c8="B", c17="2.", c46="3.", c61="GLOB JOIN"),
    ]
    model = jk.load(write(tmp_path, *cards))
    assert model.joints["B"] == pytest.approx((-42 * L - 50 * s, 15 * s, 0))
    assert model.loads["1"].joints["B"] == pytest.approx((2 * F, 0, 0, 0, 3 * Mo, 0))
    steel = model.materials[model.sections["TUB"].material]
    assert (steel.E, steel.yield_stress, steel.density) == pytest.approx((21e3 * F / s**2, 34.5 * F / s**2, 600 * rho))
    assert not model.options.shear_deformation


@pytest.mark.parametrize(
    ("kind", "sizes", "area", "iy", "iz"),
    [  # in cm, by hand
        ("WF", ("20.0", "2.0", "40.0", "1.0"), 116, 32794.67, 2669.67),
        ("BOX", ("40.0", "1.0", "20.0", "2.0"), 152, 36682.67, 9170.67),
        ("PRI", ("40.0", "", "20.0"), 800, 106666.67, 26666.67),
        ("TEE", ("20.0", "10.0", "2.0", "2.0"), 56, 2264.38, 178.67),
        ("CHL", ("20.0", "10.0", "2.0", "2.0"), 72, 3936, 628.44),
        ("ANG", ("10.0", "10.0", "2.0"), 36, 314.22, 314.22),
        ("TUB", ("60.0", "2.0", "40.0", "2.0"), 603.186, 196638.5, 196638.5),
        ("CON", ("70.0", "2.0", "50.0"), 364.425, 153423.0, 153423.0),
        ("SCY", ("60.0", "2.0"), 364.425, 153423.0, 153423.0),
        ("DTB", ("60.0", "2.0"), 364.425, 153423.0, 153423.0),
    ],
)
def test_section_types(solve, kind, sizes, area, iy, iz):
    sect = card("SECT", c6="S1", c16=kind, **dict(zip(("c50", "c56", "c61", "c67"), sizes, strict=False)))
    model = solve(OPTIONS, sect, group("TUB", "", "", c10="S1"), *CANTILEVER[2:], *CASE, TIP).model
    found = elastic_properties(model.sections["TUB"])
    assert (found.area * 1e4, found.iy * 1e8, found.iz * 1e8) == pytest.approx((area, iy, iz), rel=1e-4)
    grout = np.pi * (0.56**2 - 0.4**2) / 4 * 150 * 16.018463 * (kind == "TUB")
    assert jk.inspect(model).summary.mass == pytest.approx(10 * (7850 * area / 1e4 + grout), rel=1e-4)


def test_missing_sections_are_listed_together_and_a_catalogue_supplies_them(tmp_path):
    groups = [
        group(name, "", "", c10=section) for name, section in (("G1", "GIRD400"), ("G2", "GIRD588"), ("G3", "W24X162"))
    ]
    deck = write(tmp_path, OPTIONS, *groups, *(member("A", "B", f"G{i}") for i in (1, 2, 3)), *CANTILEVER[3:])
    with pytest.raises(jk.InputError, match=r"deck.sacinp:2.*GIRD400, GIRD588;"):
        jk.load(deck)
    (tmp_path / "mine.toml").write_text(
        '[units]\nsection = "mm"\n[sections]\n'
        'GIRD400 = { shape = "i", depth = 400, width = 200, flange_thickness = 13, web_thickness = 8 }\n'
    )
    cards = write(
        tmp_path, card("SECT", c6="GIRD588", c16="WF", c50="30.0", c56="2.0", c61="58.8", c67="1.2"), name="more"
    )
    model = jk.load(deck, tmp_path / "mine.toml", cards)
    assert [model.sections[name].depth for name in ("G1", "G2", "G3")] == pytest.approx([0.4, 0.588, 25 * INCH])


def test_segments_fractions_tapers_and_a_turned_cone(solve):
    cone = card("SECT", c6="C", c16="CON", c50="40.0", c56="2.0", c61="60.0")
    groups = [group("SEG", c77="2.00"), group("SEG", "", "", c10="C", c77="1.50"), group("SEG", "40.00")]
    groups += [
        group("FRA", c77=".250"),
        group("FRA", "40.00", c77=".750"),
        group("TAP", c9="B"),
        group("TAP", "30.00", "1.000", c9="E"),
    ]
    joints = [joint("A", 0, 0, 0, "FIXED"), joint("B", 10, 0, 0), joint("C", 18, 0, 0), joint("D", 18, 5, 0)]
    members = [member("A", "B", "SEG"), member("B", "C", "FRA"), member("C", "D", "TAP")]
    model = solve(OPTIONS, cone, *groups, *members, *joints, *CASE, "DEAD", card("DEAD", c11="-Z")).model
    assert [segment.length for segment in model.members["A-B"].segments] == [2, 1.5, None]
    assert [segment.length for segment in model.members["B-C"].segments] == [2, 6]
    assert model.sections["SEG.2"].diameter == pytest.approx((0.6, 0.4))
    assert (*model.sections["TAP"].diameter, *model.sections["TAP"].thickness) == pytest.approx((0.6, 0.3, 0.02, 0.01))


def test_offsets_releases_and_the_reference_joint(solve):
    members = [member("A", "B", c7="2", c29="000011"), card("MEMBER OFFSETS", c36="50.0", c48="20.0", c54="-100.")]
    members.append(member("B", "C", c36="10.0", c42="A"))
    joints = [joint("A", 0, 0, 0, "FIXED"), joint("B", 0, 10, 0), joint("C", 0, 10, 8, "FIXED")]
    found = solve(OPTIONS, group(), *members, *joints, *CASE, TIP).model.members
    assert np.ravel(found["A-B"].offsets) == pytest.approx([0, 0.5, 0.2, 0, -1, 0])
    assert found["A-B"].releases == ("000000", "000011")
    assert found["B-C"].roll % 360 == pytest.approx(190)  # z turns from +Y to face A, and then by the chord angle


def test_springs_and_imposed_movements(solve):
    joints = [
        joint("A", 0, 0, 0, "111111"),
        card("JOINT", c7="A", c26="2.0+3", c55="ELASTI"),
        joint("B", 10, 0, 0, "F00000"),
    ]
    joints += [
        card("JOINT", c7="B", c12="5.0+5", c55="ELASTI"),
        card("JOINT", c7="B", c12="1.0", c55="PERSET", c69="2"),
    ]
    cases = solve(*CANTILEVER[:3], *joints, *CASE, TIP, "LOADCN   2").cases
    assert cases["1"].displacements["A"].max[2] == pytest.approx(-1e3 / 2e6)
    assert cases["2"].members["A-B"].axial[0] == pytest.approx(0.01 / (1 / 5e8 + 10 / (E * A)))


def test_springs_on_their_own_axes(tmp_path):
    spring = card("JOINT", c7="A", c12="1.0+3", c19="2.0+3", c26="4.0+3", c55="ELASTI", c73="C", c77="B")
    results = jk.analyse(jk.load(write(tmp_path, *CANTILEVER, spring, joint("C", 0, 0, 5), *CASE, TIP)))
    assert results.cases["1"].displacements["A"].max[2] == pytest.approx(-1e3 / 1e6)  # the spring's x is vertical


def on_member(form, joints="A   B", **fields):
    return card("LOAD", c8=joints, c66=form, **fields)


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        (on_member("UNIF", c24="-3.0"), (0, 0, -15, 0, 50, 0)),  # a blank end makes a triangle
        (on_member("UNIF", "B   A", c6="Y", c17="1.0", c24="2.0", c31="3.0", c38="4.0"), (0, 9, 0, 0, 0, 66)),
        (on_member("CONC", "B   A", c6="X", c17="4.0", c24="5.0", c61="MEMB"), (5, 0, 0, 0, 0, 0)),
        (on_member("CONC", c17="4.0", c24="5.0"), (0, 0, 5, 0, -20, 0)),
        (on_member("MOMT", c6="Y", c46="4.0", c53="7.0"), (0, 0, 0, 0, 7, 0)),
        (on_member("DMOM", c6="Z", c24="2.0", c38="4.0"), (0, 0, 0, 0, 0, 30)),
    ],
)
def test_member_loads(solve, load, expected):
    results = solve(*CANTILEVER, *CASE, load)
    assert applied(results) / 1e3 == pytest.approx(expected, abs=1e-9)
    assert results.cases["1"].members["A-B"].bending == pytest.approx(1e3 * np.hypot(*expected[4:]), abs=1e-6)


def test_heat(solve):
    gradient = on_member("TEMP", c6="Z", c17="1.2-5", c24="30.0", c31="60.0", c38="10.0")
    tip = solve(*CANTILEVER, *CASE, gradient).cases["1"].displacements["B"].max
    assert (tip[0], tip[2]) == pytest.approx((1.2e-5 * 20 * 10, -1.2e-5 * 20 / 0.6 * 100 / 2))
    held = solve(*CANTILEVER[:4], joint("B", 10, 0, 0, "FIXED"), *CASE, gradient).cases["1"].members["A-B"]
    assert (held.axial[0], held.bending) == pytest.approx((-E * A * 1.2e-5 * 20, E * INERTIA * 1.2e-5 * 20 / 0.6))


def test_factors_nesting_selection_and_allowables(solve):
    cases = [
        "LOAD",
        card("LOADCN", c7="1", c12="2.0", c19="1.1", c33="3.0"),
        TIP,
        "DEAD",
        card("DEAD", c11="-Z"),
        "LOADCN",
        TIP,
    ]
    combinations = [
        "LCOMB",
        card("LCOMB", c7="C1", c12="1", c16="0.5", c22="2"),
        card("LCOMB", c7="C2", c12="C1", c16="2.0"),
        card("LCOMB", c7="C2", c12="2", c16="-1."),
    ]
    top = [card("LCSEL", c17="C2"), card("AMOD", c8="C2", c13="1.333"), card("LCFAC", c11="10.0", c17="2")]
    results = solve(OPTIONS, *top, *CANTILEVER[1:], *cases, *combinations)
    first = -2 * (3e3 + 1.1 * 7850 * GRAVITY * A * 10)
    assert [applied(results, name)[2] for name in ("1", "2", "C2")] == pytest.approx([first, -1e4, first - 1e4])
    assert (results.model.design_cases, results.model.combinations["C2"].allowable_increase) == (("C2",), 1.333)


def test_a_zigzag_plate_with_weight_and_pressure(solve):
    plate = [
        card("PGRUP", c7="P", c11="2.0", c18="21.0", c24="0.25", c73="7.85"),
        card("PLATE", c7="P1", c12="A", c16="B", c20="C", c24="D", c28="P"),
    ]
    joints = [joint("A", 0, 0, 0, "FIXED"), joint("B", 4, 0, 0), joint("C", 0, 3, 0, "FIXED"), joint("D", 4, 3, 0)]
    pressure = card("LOAD", c6="-", c8="P1", c17="0.0", c24="6.0", c31="0.0", c38="6.0", c61="PRES JTJT")
    pulls = [card("LOAD", c8=name, c17="30.0", c61="GLOB JOIN") for name in "BD"]
    results = solve(
        OPTIONS, *plate, *joints, *CASE, "DEAD", card("DEAD", c11="-Z"), "LOADCN   2", pressure, "LOADCN   3", *pulls
    )
    assert applied(results)[2] == pytest.approx(-7850 * GRAVITY * 0.24)
    assert applied(results, "2") == pytest.approx([0, 0, -36e3, -54e3, 96e3, 0], abs=1e-6)
    assert results.cases["3"].displacements["B"].max[0] == pytest.approx(
        60e3 * 4 / (E * 0.06), rel=0.03
    )  # less, as its edge is held


def drag(width, cd, length, speed=1.0):
    return 1025 * cd * width / 2 * speed**2 * length


CURRENT = ["CURR", card("CURR", c17="1.0")]


@pytest.mark.parametrize(
    ("tables", "in_case", "force"),
    [
        ([], [], drag(0.6, 0.7, 20)),
        ([card("MGROV", c9="5.0", c17="15.0", c25="10.0")], [], drag(0.6, 0.7, 10) + drag(0.8, 1.1, 10)),
        (
            [card("MGROV", c25="20.0"), card("MGROV", c9="10.0", c25="10.0")],
            [],
            drag(0.6, 0.7, 10) + drag(0.9, 1.1, 10),
        ),
        ([card("MGROV", c17="20.0", c25="10.0", c57="2.0")], [], drag(0.8, 2, 20)),
        ([card("MGROV", c17="20.0", c25="10.0"), card("GRPOV", c16="TUBN")], [], drag(0.6, 0.7, 20)),
        ([card("GRPOV", c16="TUB", c53="2.0", c57="2.0"), card("MEMOV", c8="B   A", c53="3.0")], [], drag(0.6, 3, 20)),
        ([card("MGROV", c17="20.0", c25="10.0")], [card("GRPOV", c16="TUB", c41="100.", c47="100.")], drag(1, 0.7, 20)),
        ([], [card("MEMOV", c8="A   B", c53="1.5", c57="1.5", c77="F")], drag(0.6, 1.05, 20)),
        # A blank changes nothing, and the stronger card wins. The flow is along local y.
        ([card("GRPOV", c16="TUB", c53="2.8"), card("MEMOV", c8="A   B", c57="1.4")], [], drag(0.6, 2.8, 20)),
        ([card("GRPOV", c16="TUB", c53="2.8")], [card("MEMOV", c8="A   B", c57="1.4")], drag(0.6, 2.8, 20)),
        (
            [card("GRPOV", c16="TUB", c53="0.5", c57="0.5", c61="1.0", c65="1.0", c77="F")],
            [card("MEMOV", c8="A   B", c53="1.4", c57="1.4")],
            drag(0.6, 1.4, 20),
        ),
        ([card("GRPOVAL", c16="TUB F"), card("GRPOV", c16="TUB", c53="1.4")], [], drag(0.6, 1.4, 20)),
    ],
)
def test_growth_and_overrides(solve, tables, in_case, force):
    assert applied(solve(*PILE, *tables, *CASE, *in_case, *CURRENT))[0] == pytest.approx(force)


def test_a_current_that_veers_and_is_repeated_on_a_new_heading(solve):
    levels = [
        card("CURR", c17="1.0", c41="0.8", c67="WDP"),
        card("CURR", c9="50.0", c17="1.0"),
        card("CURR", c9="50.001", c17="1.0", c25="90.0"),
    ]
    results = solve(*PILE, *CASE, *levels, card("LOADRP", c11="180.0", c17="1", c21="2"))
    assert applied(results)[:2] == pytest.approx([drag(0.6, 0.7, 10, 0.8)] * 2, rel=1e-4)
    assert applied(results, "2")[:2] == pytest.approx(-applied(results)[:2])


def wave(**fields):
    return card(
        "WAVE",
        **{
            "c9": "AIRC",
            "c13": "4.0",
            "c25": "8.0",
            "c39": "30.0",
            "c51": "D",
            "c52": "-90.",
            "c59": "10.0",
            "c67": "18",
            "c75": "L",
        }
        | fields,
    )


@pytest.mark.parametrize(("keep", "power", "sign"), [("MS", 0, 1), ("MM", 1, 1), ("NS", 0, -1)])
def test_the_kept_position(solve, keep, power, sign):
    """Against Airy's formulae summed up the pile, at each of the card's positions."""
    omega, height, phases = 2 * np.pi / 8, np.linspace(0, 20, 2001)[:, None], np.arange(-90, 91, 10)
    k = brentq(lambda k: GRAVITY * k * np.tanh(20 * k) - omega**2, 1e-3, 1)
    u, cos, sin = (
        2 * omega * np.cosh(k * height) / np.sinh(20 * k),
        np.cos(np.radians(phases)),
        np.sin(np.radians(phases)),
    )
    load = 0.7 * 0.3 * u**2 * cos * abs(cos) - 1.5 * np.pi * 0.09 * omega * u * sin
    phase = phases[np.argmax(sign * (load * height**power).sum(axis=0))]
    results = solve(*PILE, *CASE, "WAVE", wave(c69=keep))
    assert (results.cases["1"].balance.heading, results.cases["1"].balance.phase) == (30, phase)
    assert results.member_forces("A-B", "1").moment_y[0] == pytest.approx(
        results.member_forces("A-B", "1", 30, phase).moment_y[0]
    )
    assert applied(results) == pytest.approx(results.at("1", 30, phase).applied, abs=1e-6)


def test_wave_by_length_with_positions_in_length(solve):
    results = solve(*PILE, *CASE, wave(c9="STOK", c31="100.0", c51="L", c52="-25.", c59="12.5", c67=" 2", c69="AL"))
    assert results.seas["1"].wave.length == pytest.approx(100)
    assert results.model.seas["1"].phases == pytest.approx((-90, -45, 0))
    assert results.cases["1"].applied is None


def test_sweep_gives_a_deck_a_critical_heading(command):
    deck = MODELS / "wellhead_tripod.sacinp"
    plain, swept = (json.loads(command("run", deck, "--json", *more)[1]) for more in ([], ["--sweep"]))
    assert (len(plain["seas"]["S000"]["headings"]), len(swept["seas"]["S000"]["headings"])) == (1, 24)
    at_zero = swept["seas"]["S000"]["headings"][0]["base_shear"]
    assert at_zero == pytest.approx(plain["seas"]["S000"]["critical"]["base_shear"]["value"], rel=2e-3)
    assert swept["seas"]["S090"]["critical"]["base_shear"]["value"] == pytest.approx(
        swept["seas"]["S000"]["critical"]["base_shear"]["value"]
    )


def test_wind_on_members_and_areas(solve):
    areas = [
        card("AREA", c5="D1", c7="10.0", c13="4.0", c39="12.0", c46="1.5", c51="B", c79="B"),
        card("AREA", c5="D2", c7="99.0", c39="12.0", c51="B"),
    ]
    results = solve(*PILE, *areas, *CASE, card("WIND", c9="30.0", c25="60.0", c41="AP08D1"))
    pressure = 0.00256 * (30 / 0.44704) ** 2 * 47.880259  # SACS's own rule, in Pa
    on_tube = pressure * 0.5 * 0.6 * 10 / 1.25
    on_area = pressure * 1.2**0.25 * 1.5
    assert applied(results)[:2] == pytest.approx(
        [(on_tube + 10 * on_area) / 2, (on_tube + 4 * on_area) * 3**0.5 / 2], rel=1e-4
    )


@pytest.mark.parametrize(("method", "at_foot"), [("M", 1), ("R", 0)])
def test_marine_and_rational_buoyancy(solve, method, at_foot):
    """A sealed upright tube: pressure acts only on its foot, which the support takes directly."""
    results = solve(*PILE, *CASE, "DEAD", card("DEAD", c11="-Z", c45=method))
    weight, lift = 7850 * GRAVITY * A * 30, 1025 * GRAVITY * np.pi * 0.09 * 20
    assert applied(results)[2] == pytest.approx(lift - weight)
    assert results.member_forces("A-B", "1").axial[0] == pytest.approx(at_foot * lift - weight)


def test_a_dummy_structure_hands_its_load_to_the_keep_joints(solve):
    dummy = [
        member("B", "C"),
        joint("C", 2, 0, 10),
        "DUMMY LANDING",
        card("KEEP", c8="A", c13="B"),
        card("DELETE", c8="C"),
    ]
    results = solve(*PILE, *dummy, *CASE, card("LOAD", c8="C", c31="-30.", c61="GLOB JOIN"))
    assert list(results.cases["1"].members) == ["A-B"]
    assert results.cases["1"].members["A-B"].axial[0] == pytest.approx(-15e3)


DECK = [OPTIONS, group(), *(member(a, b) for a, b in ("AB", "CD", "EF", "AC", "CE"))]
DECK += [joint(name, x, y, 5, "FIXED") for name, x, y in zip("ABCDEF", (0, 10) * 3, (0, 0, 2, 2, 6, 6), strict=True)]


@pytest.mark.parametrize(
    ("cards", "weight", "centre"),
    [
        ([card("WGTJT", c7="W", c11="12.0", c26="D")], 12, (10, 2, 5)),
        (
            [card("WGTMEM", c7="W", c11="F   E", c19="2.0", c26="3.0", c33="4.0", c40="3.0", c59="GLOBUNIF")],
            12,
            (6, 6, 5),
        ),
        (
            [
                card("WGTNS", c7="W", c11="12.0", c30="R", c31="3.0", c37="1.0", c43="2.0", c49="C   D"),
                card("WGTNS", c49="E"),
            ],
            12,
            (3, 3, 7),
        ),
        (
            [
                card("ELEV", c7="MAIN", c11="5.0"),
                card(
                    "WGTFP",
                    c7="W",
                    c11="12.0",
                    c26="MAIN",
                    c30="5.0",
                    c36="1.0",
                    c49="0.5",
                    c61="1.5",
                    c67="2.0",
                    c72="3.0",
                    c79=" 2",
                ),
            ],
            12,
            (5.5, 1, 6.5),
        ),
        (
            [
                card("SURFID", c8="S", c16="LX", c19="A", c24="B", c29="E"),
                card("SURFDR", c8="A", c13="B", c18="F", c23="E"),
                card("SURFWT", c7="W", c11="2.0", c45="S"),
            ],
            120,
            (5, 3, 5),
        ),
    ],
)
def test_weights_load_the_deck_through_their_centres(solve, cards, weight, centre):
    results = solve(
        *DECK, *cards, *CASE, card("INCWGT", c9="W"), card("ACCEL", c10="0.2", c24="1.0", c75="N"), tolerance=1e-3
    )
    force = -1e3 * weight * np.array([0.2, 0, 1])
    assert applied(results) == pytest.approx([*force, *np.cross(centre, force)], abs=1e-3)


def test_accel_without_n_moves_the_structure_too(solve):
    assert applied(solve(*CANTILEVER, *CASE, card("ACCEL", c17="0.5")))[1] == pytest.approx(
        -0.5 * GRAVITY * 7850 * A * 10
    )


@pytest.mark.parametrize(("choice", "cases"), [("", ["2"]), ("B", ["1", "2"]), ("J", ["1"])])
def test_a_seainp_chooses_whose_cases_count(tmp_path, choice, cases):
    model = write(tmp_path, *PILE[1:-1], *CASE, TIP)
    seainp = write(
        tmp_path, PILE[0], "A title", *[f"FILE {choice}"] * bool(choice), "LOAD", "LOADCN   2", *CURRENT, name="sea"
    )
    assert list(jk.load(model, seainp).loads) == list(jk.load(seainp, model).loads) == cases


UNSUPPORTED = [
    "INCRAO    12   0.05",
    card("AREA", c5="A", c7="1.0", c51="B", c80="D"),
    card("CDM", c5="WE"),
    card("PGRUP", c7="P", c11="1.0", c42="L3X3"),
    card("JOINT", c7="C", c12="1.0", c72="X"),
    card("ACCEL", c31="0.1", c76="A"),
    card("DEAD", c11="-Z", c45="A"),
    wave(c9="LINE"),
]


@pytest.mark.parametrize("line", UNSUPPORTED)
def test_nothing_is_dropped_in_silence(command, tmp_path, line):
    deck = write(tmp_path, *PILE, *CASE, TIP, line)
    status, out, err = command("run", deck)
    assert (status, out, "deck.sacinp:11:" in err) == (2, "", True)
    status, out, _ = command("run", deck, "--allow-unsupported", "--json")
    assert (status, "deck.sacinp:11:" in " ".join(json.loads(out)["warnings"])) == (0, True)
    status, out, _ = command("inspect", deck)
    assert (status, "deck.sacinp:11:" in out) == (0, True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("JOINT\tC\t1.0", "a tab in column 6"),
        (card("JOINT", c7="C", c12="1,5"), "columns 12-18: '1,5' is not a number; decimals take a point"),
        (card("JOINT", c7="C", c12="nan"), "not a number"),
        (joint("B", 11, 0, 0), "already defined"),
        (member("A", "Q"), "unknown joint 'Q'"),
        (member("A", "B", "TUX"), "did you mean 'TUB'"),
        (member("B", "A", c7="1"), "MEMBER OFFSETS"),
        (on_member("CONC", c17="10.5", c24="1.0"), "reaches 10.5 m"),
        (on_member("UNIX"), "not a kind of load"),
        (card("LCOMB", c7="C", c12="9"), "unknown case"),
        (wave(), "no water depth"),
    ],
)
def test_refusals_name_the_line(command, tmp_path, line, words):
    status, _, err = command("run", write(tmp_path, *CANTILEVER, *CASE, line))
    assert (status, "deck.sacinp:8:" in err, words in err) == (2, True, True), err


def test_decks_as_people_save_them(tmp_path):
    text = (MODELS / "wellhead_tripod.sacinp").read_text().replace("* ", "* é ")
    clean = jk.load(MODELS / "wellhead_tripod.sacinp")
    lower = re.sub(r"(?m)^[A-Z]+", lambda word: word[0].lower(), text)
    padded = "\r\n\r\n".join(line.ljust(120) for line in text.split("\n"))
    for saved in (
        text.encode("utf-8-sig"),
        text.encode("utf-16"),
        text.encode("cp1252"),
        lower.encode(),
        padded.encode() + b"\x1a",
        text.rstrip().encode() + b"\x1a",
    ):
        (tmp_path / "saved.toml").write_bytes(saved)  # the name must not matter
        assert jk.load(tmp_path / "saved.toml") == clean


@pytest.mark.parametrize(
    "title", ["WAVE LOADS, H = 12.5", "Current and wave", "SOIL CASE B", "JOINT VENTURE", "CODE CHECK"]
)
def test_a_title_may_start_with_a_keyword(tmp_path, title):
    model = write(tmp_path, title, *PILE[1:])
    found = jk.load(model, write(tmp_path, PILE[0], title, *CASE, *CURRENT, name="sea"))
    assert (found.title, list(found.seas)) == (title, ["1"])


def test_a_card_is_not_taken_for_the_title(tmp_path):
    scaled = jk.load(write(tmp_path, card("LCFAC", c11="2.0", c17="1"), *CANTILEVER, *CASE, TIP))
    assert scaled.loads["1"].joints["B"][2] == -2e3
    for line in ("WINSHL   10.0  20.0", "CDM     1,00 0,600"):
        with pytest.raises(jk.InputError, match="sea:2"):
            jk.load(write(tmp_path, *PILE[1:]), write(tmp_path, PILE[0], line, *CASE, *CURRENT, name="sea"))


def test_labels_keep_their_columns(tmp_path):
    weight = card("WGTJT", c7="W", c11="12.0", c18="Fußweg", c29="B")
    case = [*CASE, "LOADLB   1a\ttab", card("INCWGT", c9="W"), card("ACCEL", c24="1.0", c75="N")]
    assert jk.load(write(tmp_path, *CANTILEVER, weight, *case)).loads["1"].joints["B"][2] == -12e3


def test_a_blank_card_after_its_header_is_a_zero_at_the_mudline(solve):
    """The square of a triangular profile has a third of the area."""
    results = solve(*PILE, *CASE, "CURR", "CURR", card("CURR", c9="20.0", c17="1.0"))
    assert applied(results)[0] == pytest.approx(drag(0.6, 0.7, 20) / 3)


def test_one_override_covers_a_whole_taper(solve):
    """The mean depth is 50 cm, so the mean area is 2 x 20 x 2 + 46 cm2."""
    sections = [
        card("SECT", c6=end, c16="WF", c50="20.", c56="2.", c61=d, c67="1.") for end, d in (("B", "40."), ("E", "60."))
    ]
    groups = [group("TUB", "", "", c9=end, c10=end) for end in "BE"]
    results = solve(OPTIONS, *sections, *groups, *CANTILEVER[2:], card("GRPOV", c16="TUB", c21="4.0"), *CASE, "DEAD")
    assert applied(results)[2] == pytest.approx(-4000 * GRAVITY * 0.0126 * 10)


def test_lcfac_reaches_repeated_cases_and_masses(tmp_path):
    top = [card("LCSEL", c7="DY", c17="1"), card("LCFAC", c7="DY", c11="0.5", c17="1")]
    top += [card("LCFAC", c7="ST", c11="4.0", c17="1"), card("LCFAC", c11="2.0", c17="2")]
    model = jk.load(write(tmp_path, *PILE, *top, *CASE, *CURRENT, card("LOADRP", c11="90.0", c17="1", c21="2")))
    assert applied(jk.analyse(model), "2")[1] == pytest.approx(2 * drag(0.6, 0.7, 20))
    assert model.dynamics.mass_loads == {"1": 0.5 / 4}


def test_a_movement_for_every_case_adds_to_a_case_s_own(tmp_path):
    moves = [card("JOINT", c7="A", c12=size, c55="PERSET", c69=case) for size, case in (("1.0", ""), ("2.0", "1"))]
    assert jk.load(write(tmp_path, *CANTILEVER, *moves, *CASE)).loads["1"].movements["A"][0] == pytest.approx(0.03)


def test_a_negative_factor_reverses_a_wind(solve):
    wind = card("WIND", c9="30.0", c25="20.0")
    results = solve(*PILE, *CASE, wind, card("LOADCN", c7="2", c12="-2.0"), wind)
    assert applied(results, "2") == pytest.approx(-2 * applied(results), abs=1e-6)


@pytest.mark.parametrize(
    ("on_group", "on_member", "bracing", "strength"),
    [
        ({}, {"c47": "L", "c52": "2.00", "c56": "2.00"}, 10, 345e6),
        ({"c46": "B", "c48": "6.00", "c60": "1.50", "c24": "23.5"}, {}, 6, 235e6),
    ],
)
def test_a_girder_s_flanges_and_web(tmp_path, on_group, on_member, bracing, strength):
    sect = card("SECT", c6="S", c16="PLG", c50="20.0", c56="2.0", c61="40.0", c67="1.0")
    girder = [sect, group("TUB", "", "", c10="S", **on_group), member("A", "B", **on_member)]
    model = jk.load(write(tmp_path, OPTIONS, *girder, *CANTILEVER[3:]))
    assert (model.members["A-B"].flange_bracing, model.materials["steel1"].yield_stress) == pytest.approx(
        (bracing, strength)
    )


@pytest.mark.parametrize(
    ("cards", "words"),
    [
        ([card("GRPOV", c16="TUB F"), card("GRPOV", c16="TUB", c53="1.4")], "more cards than segments"),
        ([card("MEMOV", c8="A   B", c20="F"), card("MEMOV", c8="A   B", c53="1.4")], "more cards than segments"),
        ([card("PGRUP", c7="P", c11=size) for size in ("1.0", "2.0")], "already defined differently"),
        ([card("LDOPT", c41="25.0", c53="MN")], "already defined differently"),
        ([joint("A", 0, 0, -20, "PINNED")], "already defined differently"),
        ([card("MGROV", c25="5.0")], "no top"),
        ([card("LCSEL", c7="XX", c17="1")], "'XX'"),
    ],
)
def test_a_card_that_another_would_hide_stops_the_run(tmp_path, cards, words):
    with pytest.raises(jk.InputError, match=f"deck.sacinp:{7 + len(cards)}: .*{words}"):
        jk.load(write(tmp_path, *PILE, *cards, *CASE, TIP))


@pytest.mark.parametrize(
    ("cards", "words"),
    [
        (["END", "LOADCN   2", TIP], "follow the first END"),
        ([card("LOADCN", c7="2", c19="0.0")], "written as zero"),
        ([card("LCSEL", c7="PD", c17="1")], "OPTIONS does not ask for P-delta"),
        ([wave(), card("DEAD", c11="-Z", c21="25.0")], "not that of its DEAD card"),
        ([card("WGTJT", c7="W", c11="1.0", c26="A", c30="2.7"), "INCWGT  W", card("ACCEL", c24="1.0")], "in air"),
        ([wave(), "LOADCN   2", card("WIND", c9="30.0"), card("LCOMB", c7="C", c12="1", c22="2")], "not turn them: 2"),
    ],
)
def test_what_may_surprise_is_warned_of(tmp_path, cards, words):
    assert words in " ".join(jk.load(write(tmp_path, *PILE, *CASE, *cards), sweep=True).source.warnings)

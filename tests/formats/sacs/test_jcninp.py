"""The joint can file, on one Y joint whose capacity is worked by hand from API RP 2A-WSD 7.3."""

import math

import pytest
from decks import OPTIONS, card, group, joint, member, write

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
SINE = math.sqrt(0.5)


def deck(folder, upper=("100.0", "3.000"), sect=""):
    """A leg of 1000 x 20 with a 30 mm can 0.8 m each way from J, and a brace of 500 x 20 that rises at 45 degrees."""
    can = {"c10": "GRT", "c18": "", "c24": ""} if sect else {}
    cards = [OPTIONS, sect, group("LOW", "100.0"), group("LOW", "100.0", "3.000", c77="0.80", **can)]
    cards += [group("UPP", *upper, c77="0.80", **can), group("UPP", "100.0"), group("BRC", "50.00")]
    cards += [member("A", "J", "LOW"), member("J", "B", "UPP"), member("J", "C", "BRC")]
    cards += [joint("A", 0, 0, -5, "111111"), joint("J", 0, 0, 0, "111111"), joint("B", 0, 0, 5, "111111")]
    cards += [joint("C", 4, 0, 4), "LOADCNPULL", card("LOAD", c8="C", c17="500.", c31="500.", c61="GLOB JOIN")]
    cards += ["LOADCNSIDE", card("LOAD", c8="C", c24="10.", c61="GLOB JOIN")]
    return write(folder, *cards)


def load(folder, *cards, changes=None, **options):
    first = card("JCNOPT", **{"c8": "API", "c12": "MN", "c51": "M"} | options)
    return jk.load(deck(folder, **changes or {}), write(folder, first, *cards, name="jcninp"))


MODELLED, LEAST = 2 * (0.8 - 0.5), 0.5 / SINE + 2 * 0.3048  # Lc; the footprint's centre is 0.5 m up the leg


def pulled(Lc=MODELLED, T=0.03, Tn=0.02, Tc=None, fy=345e6, FS=1.6):
    """The chord is held at the joint, so Qf = 1. Qu = 30 beta."""
    r = min(Lc / 2.5, 1)
    return 500e3 / SINE / (15 * fy * T**2 / (FS * SINE) * (r + (1 - r) * (Tn / (Tc or T)) ** 2))


ONLY_SIDE = card("LCSEL", c7="IN", c17="SIDE")
OUT_OF_PLANE = (2.5 + (4.5 + 0.2 * 50 / 3) * 0.5**2.6) * 345e6 * 0.03**2 * 0.5 / (1.6 * SINE)


@pytest.mark.parametrize(
    ("options", "cards", "expected"),
    [
        ({}, [], pulled()),
        ({"c51": ""}, [], pulled(LEAST)),
        ({"c51": "L", "c38": "A", "c39": "OD"}, [], pulled(LEAST)),
        ({}, [card("BRCOVR", c8="J", c13="C", c18="2.0", c25="1.5", c32="2.5")], pulled(2.0, Tn=0.015, Tc=0.025)),
        ({}, [card("TCHORD", c12="J", c16="4.0")], pulled(T=0.04)),
        ({"c14": "30."}, [], pulled(fy=300e6)),
        ({"c14": "30."}, [card("UMOD", c5="34.5", c11="31.")], pulled(fy=310e6)),
        ({}, [card("GMOD", c5="32.", c12="UPP"), card("UMOD", c5="34.5", c11="31.")], pulled(fy=320e6)),
        ({}, [card("JMOD", c5="33.", c12="J"), card("GMOD", c5="32.", c12="UPP")], pulled(fy=330e6)),
        ({}, ["AMOD", card("AMOD", c8="PULL", c13="1.25")], pulled(FS=1.6 / 1.25)),
        ({}, [card("LCOMB", c7="TWO", c12="PULL", c16="2.")], 2 * pulled()),
        ({}, [card("LCOMB", c7="PULL", c12="PULL", c16="2.")], 2 * pulled()),
        ({}, [ONLY_SIDE], 10e3 * 4 / SINE / OUT_OF_PLANE),
        ({}, [card("LCSEL", c7="EX", c17="PULL"), "RELIEF"], 10e3 * 3.5 / SINE / OUT_OF_PLANE),
        ({"c8": "NSR3"}, [], pulled(FS=1.15)),
        ({"c8": "NSR3"}, [card("GMFAC", c6="1.3")], pulled(FS=1.3)),
        ({"c8": "NSR3"}, [card("AMOD", c8="PULL", c13="1.4")], pulled(FS=1.4)),
        ({"c8": "IS"}, [card("RFISO", c6="1.2")], pulled(FS=1.2)),
        ({"c8": "IS"}, [card("AMOD", c8="PULL", c13="2.")], pulled(FS=1.0)),
    ],
)
def test_each_card_by_hand_and_through_toml(tmp_path, options, cards, expected):
    model = load(tmp_path, *cards, **options)
    jk.save(model, tmp_path / "model.toml")
    for one in (model, jk.load(tmp_path / "model.toml")):
        design = jk.check(one)
        assert design.joints["J"].utilisation == pytest.approx(expected, rel=1e-6)
        assert (design.cases, design.joints["J"].minimum_strength) == (("PULL", "SIDE"), None)


def test_the_chord_member_under_the_brace(tmp_path):
    thick = {"upper": ("100.0", "4.000")}
    leaning = jk.check(load(tmp_path, changes=thick))
    assert leaning.joints["J"].utilisation == pytest.approx(pulled(MODELLED, T=0.04))
    assert any("the other is thinner" in text for text in leaning.results.warnings)
    for angle in ("40.", "180."):
        both = jk.check(load(tmp_path, card("MAXANG", c11=angle), changes=thick))
        assert both.joints["J"].utilisation == pytest.approx(pulled())


def test_a_grouted_chord(tmp_path):
    sect = card("SECT", c6="GRT", c16="TUB", c50="100.0", c56="3.0", c61="85.0", c67="2.0")
    design = jk.check(load(tmp_path, changes={"sect": sect}))
    assert design.joints["J"].utilisation == pytest.approx(pulled() * 9 / 13)  # T² over T² + Tp²


def test_mixed_classes_and_gap_limits(tmp_path):
    def found(**options):
        more = [
            member("J", "D", "BRC"),
            joint("D", 4, 0, -4),
            card("LOAD", c8="D", c17="-250.", c31="250.", c61="GLOB JOIN"),
        ]
        text = deck(tmp_path).read_text().replace("LOADCNPULL", "\n".join([*more[:2], "LOADCNPULL", more[2]]))
        (tmp_path / "deck.sacinp").write_text(text)
        cans = write(tmp_path, card("JCNOPT", c8="API MN", c51="M", **options), name="jcninp")
        return jk.check(jk.load(tmp_path / "deck.sacinp", cans)).joints["J"].braces["J-C"]

    def as_k(gap):
        Qu = 36 * 0.5**1.2 * (1 + 0.2 * (1 - 2.8 * gap) ** 3)
        return 500e3 / (Qu * 345e6 * 0.03**2 / 1.6)

    gap = 1 - 0.5 / SINE
    assert found().utilisation == pytest.approx(2 / (1 / as_k(gap) + 1 / pulled()))
    assert found(c52="R").utilisation == pytest.approx((as_k(gap) + pulled()) / 2)
    assert found(c52="R", c26="10.").utilisation == pytest.approx((as_k(0.1) + pulled()) / 2)
    assert found(c20="35.").gap == pytest.approx(0.35)


@pytest.mark.parametrize(
    "cards", [[card("JMOD", c12="J")], [card("JSLC", c7="A")], [card("JSLC", c7="J"), card("JMOD", c5="0.", c12="J")]]
)
def test_joints_that_are_left_out_are_listed(tmp_path, command, cards):
    design = jk.check(load(tmp_path, *cards))
    assert (design.joints, design.excluded_joints, design.verdict) == ({}, ("J",), "pass")
    assert (
        "Joints left out, as the model asks: J"
        in command("check", tmp_path / "deck.sacinp", tmp_path / "jcninp", "--details")[1]
    )


def test_minimum_strength_fails_a_design_only_if_asked_for(tmp_path):
    unasked, asked = jk.check(load(tmp_path)), jk.check(load(tmp_path, c62="PT"))
    assert (unasked.verdict, asked.verdict) == ("pass", "fail")
    assert any("would not meet it: J" in text for text in unasked.results.warnings)


@pytest.mark.parametrize(("options", "words"), [({"c8": "AP21"}, "AP21"), ({"c68": "LT"}, "load transfer")])
def test_a_check_that_is_not_offered_is_named(tmp_path, options, words):
    design = jk.check(load(tmp_path, **options))
    assert design.verdict == "incomplete"
    assert words in design.not_checked[0].reason


def test_unknown_names(tmp_path):
    assert any(
        "joints that the model does not have: GONE" in w
        for w in load(tmp_path, card("JMOD", c12="GONE")).source.warnings
    )
    (tmp_path / "more.toml").write_text('[checks.joint_rules]\nleave_out = ["K"]\n')
    with pytest.raises(jk.InputError, match="leave_out: unknown joint 'K'"):
        jk.check(jk.load(deck(tmp_path), tmp_path / "more.toml"))


def test_a_stray_joint_card_does_not_make_it_a_model_file(tmp_path):
    plain, stray = (load(tmp_path, "RELIEF", *cards, ONLY_SIDE) for cards in ([], [joint("Z", 1, 1, 1)]))
    assert (stray.design_cases, stray.checks) == (plain.design_cases, plain.checks)

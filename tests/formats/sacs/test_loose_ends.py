"""Decks that leave something out, or say it in an unusual place: none may give a safer answer in silence."""

import pytest
from builders import tube
from decks import CANTILEVER, OPTIONS, card, group, joint, member, write

import jacket as jk
from jacket.model.model import design_cases

CASES = [
    "LOADCN   1",
    card("LOAD", c8="B", c31="-100.0", c61="GLOB JOIN"),
    "LOADCN   2",
    card("LOAD", c8="B", c31="-300.0", c61="GLOB JOIN"),
]
FIRST_ALONE = card("LCOMB", c7="C1", c12="1")
PILE_HEAD = [OPTIONS, group(), member("A", "B"), joint("A", 0, 0, 0, "PILEHD"), joint("B", 0, 0, 1), *CASES]


@pytest.fixture
def load(tmp_path):
    def read(*cards, **others):
        files = [write(tmp_path, *more, name=name) for name, more in others.items()]
        return jk.load(write(tmp_path, *cards), *files)

    return read


def says(model, words):
    return any(words in warning for warning in model.source.warnings)


def test_a_case_that_no_combination_holds_is_checked(load):
    """SACS checks every case if there is no LCSEL. API 6.2.3 for D/t = 30: Fb = (0.84 - 1.74 Fy D / E t) Fy."""
    model = load(*CANTILEVER, *CASES, FIRST_ALONE)
    assert design_cases(model) == ("C1", "2")
    assert says(model, "these cases that none holds: 2")
    allowed = (0.84 - 1.74 * 345e6 * 30 / 210e9) * 345e6
    stress = 3e6 * 0.3 / tube(0.6, 0.02)[1]
    assert jk.check(model).members["A-B"].utilisation == pytest.approx(stress / allowed, rel=0.01)
    for use, case in (("ST", "C1"), ("DY", "2")):
        assert design_cases(load(*CANTILEVER, card("LCSEL", c7=use, c17=case), *CASES, FIRST_ALONE)) == ("C1",)


def test_a_written_deck_keeps_an_unused_load_out_of_the_design_cases(load, tmp_path):
    model = load(*CANTILEVER, card("LCSEL", c7="DY", c17="2"), *CASES, FIRST_ALONE)
    jk.save(model, tmp_path / "again.sacinp")
    assert design_cases(jk.load(tmp_path / "again.sacinp")) == ("C1",)


def test_a_selection_that_the_seainp_ends_is_named(load):
    model = load(*CANTILEVER, card("LCSEL", c7="ST", c17="1"), seainp=CASES)
    assert design_cases(model) == ("1", "2")
    assert says(model, "LCSEL cards are left out")


def test_a_blank_ends_the_list_on_amod(load):
    model = load(*CANTILEVER, card("AMOD", c8="1", c13="1.33", c28="2", c33="1.33"), *CASES)
    assert [model.loads[name].allowable_increase for name in "12"] == [1.33, None]
    assert says(model, "get no factor: 2")


def test_under_eurocode_amod_does_not_double_the_allowable_stresses(load):
    amod = card("AMOD", c8="1", c13="1.33", c18="2", c23="2.0")
    model = load(card("OPTIONS", c14="MN", c25="E5"), amod, *CANTILEVER[1:], *CASES)
    assert [model.loads[name].allowable_increase or 1 for name in "12"] == [1, 1]


@pytest.mark.parametrize(
    ("first", "second", "k"),
    [({}, {"c52": "2.0", "c56": "2.0"}, 2.0), ({"c52": "0.8", "c56": "0.8"}, {}, 0.8), ({}, {"c52": ".8"}, 1.0)],
)
def test_a_member_takes_the_greatest_k_of_its_segments(load, first, second, k):
    model = load(OPTIONS, group(c77="1.5", **first), group(**second), *CANTILEVER[2:])
    assert model.members["A-B"].k == k
    assert says(model, "greatest K") == bool(second)


def test_segments_of_different_classes_are_named(load):
    assert says(load(OPTIONS, group(c77="1.5"), group(c47="7"), *CANTILEVER[2:]), "differ in class")


def test_a_member_s_weight_with_no_last_value_is_a_triangle_and_it_is_said(load):
    weight = card("WGTMEM", c7="W", c11="A", c15="B", c26="10.0", c59="GLOBUNIF")
    gravity = card("ACCEL", c24="1.0", c75="N CEN1")
    model = load(*CANTILEVER, weight, "CENTER CEN1", "LOADCN   1", "INCWGT  W", gravity)
    assert jk.analyse(model).cases["1"].applied[2] == pytest.approx(-10e3 * 10 / 2)
    assert says(model, "fall to zero")


def test_a_joint_can_file_that_fits_nothing_says_so(load):
    cans = [card("JCNOPT", c8="API MN"), card("UMOD", c5="35.5", c11="30.0"), card("JSLC", c7="GONE")]
    model = load(*CANTILEVER, *CASES, jcninp=cans)
    assert model.checks.joint_rules.only is None
    assert says(model, "every joint is checked")
    assert says(model, "no member has")


def psiinp(*strata, options="PSIOPT +ZMN", batter="0.0"):
    """A pile 50 m long, with t-z tables between those depths."""
    points = card("SOIL", c14="T-Z", c18="0.0", c24="0.0", c30=".005", c36="1.0")
    return [
        options,
        card("PLGRUP", c8="P", c20="100.0", c26="3.0", c50="50.0"),
        card("PILE", c7="A", c16="P", c21=batter, c41="4.0", c69="S"),
        card("SOIL TZAXIAL HEAD", c41="S"),
        *(one for top, bottom in strata for one in (card("SOIL", c14="SLOCSM", c25=top, c31=bottom), points)),
        card("SOIL LATERAL HEAD", c41="S"),
        card("SOIL API LAT SLOC CLAY", c25="0.0", c31="10.0", c45=".003", c51="0.7"),
        card("SOIL API LAT SLOC CLAY", c25="10.1", c31="60.0", c45=".005", c51="0.7"),
    ]


@pytest.mark.parametrize(
    ("bottom", "batter", "is_short"), [("45.0", "0.0", True), ("45.0", "3.0", False), ("", "0.0", False)]
)
def test_a_pile_that_goes_deeper_than_its_table_is_named(load, bottom, batter, is_short):
    """Battered 3 in 4, its tip is 40 m down."""
    model = load(*PILE_HEAD, psiinp=psiinp(("0.0", bottom), batter=batter))
    assert says(model, "hold down to the tip: A") == is_short


def test_gaps_between_strata_are_named(load):
    model = load(*PILE_HEAD, psiinp=psiinp(("0.0", "10.0"), ("40.0", "60.0")))
    assert says(model, "across a gap between two strata")
    assert says(model, "given to the lower one")
    assert [layer.bottom for layer in model.soils["S"].layers] == [10, 60]


def test_the_units_on_psiopt_may_stand_to_the_right_of_their_field(load):
    model = load(*PILE_HEAD, psiinp=psiinp(("0.0", "60.0"), options="PSIOPT +Z EN"))
    assert model.supports["A"].pile.penetration == pytest.approx(50 * 0.3048)

"""Tow files, and Seastate's ACCEL and MOTION: the Tow manual's printed totals, and Newton's law for a bar."""

import contextlib
import json
import random

import numpy as np
import pytest
from decks import CANTILEVER, card, write

import jacket as jk

pytestmark = pytest.mark.filterwarnings("ignore::jacket.errors.JacketWarning")
G, KIP, FOOT = 9.80665, 4448.2216152605, 0.3048
BAR = 7850 * np.pi * 0.58 * 0.02 * 10  # kg, from the origin to x = 10 m
TIP = ["LOADCNTIP", card("LOAD", c8="B", c31="-9.8067", c61="GLOB JOIN")]
RAMP = ["LOADCNRAMP", card("LOAD", c6="Z", c8="A", c12="B", c38="-9.8067", c61="GLOB UNIF")]
DOWN = card("ACCL", c61="1.0")
SIN, COS, ALPHA = np.sin(np.radians(20)), np.cos(np.radians(20)), np.radians(20) * (np.pi / 5) ** 2


@pytest.fixture
def tow(tmp_path):
    def made(*cards, deck=(*TIP, *RAMP), **options):
        (tmp_path / "towinp").write_text("\n".join([" A TITLE", card("TOWOPT", **{"c9": "MN"} | options), *cards]))
        return jk.load(write(tmp_path, *CANTILEVER, *deck), tmp_path / "towinp")

    return made


def applied(model, case="1"):
    return np.array(jk.analyse(model).cases[case].applied)


def test_sacs_tow_sample(shared, verify):
    values = json.loads((shared / "installation/installation_values.json").read_text())
    expected = values["cases"]["sacs_tow_sample"]["expected"]
    model = jk.load(*(shared / f"sacs/tow_sample_en.{kind}" for kind in ("sacinp", "towinp")))
    design, stage = jk.check(model), jk.install(model).stages["tow"]
    assert design.cases == tuple(stage.cases) == tuple(expected["totals"])
    for name, totals in expected["totals"].items():
        for case in (design.results.cases[name], stage.cases[name]):
            ours, exact, printed = np.reshape([case.applied, totals["recomputed"], totals["printed"]], (3, 2, 3))
            size = np.abs(printed).max(axis=1, keepdims=True)
            assert (np.abs(ours - exact) <= 1e-4 * size).all()
            floor = np.repeat(size, 3) + 50 * KIP  # 0.1 % of 50 kip is the rounding of the listing
            verify(f"Tow sample, {name}: load totals", "SACS Tow manual", printed, ours, 1e-3, floor)
    assert stage.mass * G / KIP == pytest.approx(577.51, abs=0.01)
    for name, in_g in {"P+H1": (0, 0.37, 1.44), "P+H2": (0, -0.37, 0.91), "R+H1": (-0.58, 0, 1.21)}.items():
        assert np.array(stage.findings.motions[name].at_joints["403"]) / G == pytest.approx(in_g, abs=0.005)


@pytest.mark.parametrize(
    ("letter", "sideways", "upwards"),
    [("", 0, 0.2), ("G", SIN, COS + 0.2), ("L", SIN, 0.2), ("H", 1.2 * SIN, 1.2 * COS), ("V", 1.2 * SIN, 0.2 * COS)],
)
def test_each_kind_of_gravity(tow, letter, sideways, upwards):
    model = tow(card("MOTION", c21="20.0", c26="10.0", c51="0.2", c70="-3.0", c77=letter))
    assert applied(model)[:3] == pytest.approx(-BAR * np.array([0, G * sideways + 3 * ALPHA, G * upwards]))


def test_the_four_ways_to_write_a_motion_agree(tow):
    y, z = f"{SIN:.5f}", f"{COS:.5f}"
    model = tow(
        card("MOTION", c11="20.0", c16="10.0", c77="G"),
        card("MOTN", c11="20.0", c18="10.0", c74="G"),
        card("ACCL", c11=f"{-np.degrees(ALPHA):.5f}", c51=y, c61=z),
        card("CENTER", c9="C", c27="-3.0"),
        card("CENTER", c9="D"),
        card("ACCEL", c17=y, c24=z, c31=f"{-ALPHA:.5f}".replace("0.", "."), c77="C"),
        c45="-3.0",
        c52="XYZ",
    )
    for name in "234":
        assert applied(model, name) == pytest.approx(applied(model), rel=1e-4)


def test_weights_stay_in_force_until_they_are_replaced(tow):
    model = tow(
        card("WEIGHT", c12="B", c21="2.0"),
        card("WEIGHT", c12="B", c17="A", c21="1.0", c31="100.0", c41="4.0", c61="2.0"),
        card("LCFAC", c11="3.0", c17="TIP"),
        DOWN,
        card("LCFAC", c17="RAMP"),
        DOWN,
        "WEIGHT",
        card("POSITION", c11="90.0"),
        DOWN,
        c56="1.1",
    )
    masses = 1.1 * BAR + np.array([3400 + 3000, 3400 + 5000, 5000])
    moment = 1.1 * BAR * 5 + 2000 * 10 + 1000 * 8 + 400 * 6 + 3000 * 10
    assert applied(model)[[2, 4]] == pytest.approx([-G * masses[0], G * moment], rel=1e-5)
    assert applied(model, "3")[:3] == pytest.approx([0, -G * masses[2], 0], rel=1e-5, abs=1e-6)
    assert [one.mass for one in jk.install(model).stages.values()] == pytest.approx(masses, rel=1e-5)
    assert "replaces the whole" in " ".join(model.source.warnings)


def test_a_tapering_weight_takes_the_acceleration_of_each_point(tow):
    model = tow(card("LCFAC", c17="RAMP"), card("ACCEL", c45="1.0"), c27="LO")
    assert applied(model)[[1, 5]] == pytest.approx([-100 * 10**3 / 3, -100 * 10**4 / 4], rel=1e-5)


def test_the_model_keeps_its_cases_only_with_al(tow):
    assert list(tow(DOWN).loads) == ["1"]
    model = tow(DOWN, card("AMOD", c8="3", c13="1.33"), c13="LD", c29="AL")
    assert (model.design_cases, model.loads["3"].allowable_increase) == (("TIP", "RAMP", "3"), 1.33)
    assert applied(model, "3")[2] == pytest.approx(-G * (BAR + 1000), rel=1e-5)


def test_cases_without_weight_cannot_pass(tow):
    model = tow(card("ACCL", c41="0.01"))
    assert "weight is missing" in " ".join(model.source.warnings)
    assert jk.install(model).stages["tow"].not_checked[0].name == "weight"


@pytest.mark.parametrize(
    "weight",
    [
        card("WGTJT", c7="W", c11="9.80665", c26="B"),
        card("WGTNS", c7="W", c11="9.80665", c49="B"),
        card("WGTMEM", c7="W", c11="A   B", c19="10.0", c26="9.80665", c59="MEMBCONC"),
    ],
)
def test_seastate_turns_the_structure_and_its_weights(tmp_path, weight):
    motion = card("ACCEL", c45="0.1", c66="0.5")
    deck = write(tmp_path, *CANTILEVER, weight, card("CENTER", c13="2.0"), "LOADCN   1", "INCWGT  W", motion)
    arm = BAR * 3 + 1000 * 8
    model = jk.load(deck)
    assert applied(model)[:3] == pytest.approx([0.25 * arm, -0.1 * arm, 0], abs=1e-6)
    jk.save(model, tmp_path / "again.sacinp")
    assert applied(jk.load(tmp_path / "again.sacinp")) == pytest.approx(applied(model), rel=1e-4, abs=1e-6)


def test_seastate_has_its_own_columns_for_a_motion(tmp_path):
    motion = card("MOTION", c11="20.0", c18="10.0", c67="0.2", c74="G")
    model = jk.load(write(tmp_path, *CANTILEVER, card("CENTER", c27="-3.0"), "LOADCN   1", motion))
    assert applied(model)[:3] == pytest.approx(-BAR * np.array([0, G * SIN + 3 * ALPHA, G * (COS + 0.2)]))


@pytest.mark.parametrize(
    ("cards", "options", "message"),
    [
        ([], {}, "makes no case"),
        ([DOWN, "RAO"], {}, "response operator"),
        ([DOWN], {"c25": "GR"}, "grout"),
        ([DOWN], {"c52": "XXZ"}, "once each"),
        ([DOWN], {"c9": "SI"}, "unknown units"),
        ([card("MOTION", c11="20.0")], {}, "needs its period"),
        ([card("LCFAC", c17="NONE"), DOWN], {}, "unknown load case"),
        ([card("WEIGHT", c12="Q", c21="1.0"), DOWN], {}, "unknown joint"),
        ([card("WEIGHT", c12="A", c17="B", c31="1.0", c41="11.0"), DOWN], {}, "reaches 11 m"),
        ([DOWN, card("WEIGHT", c12="B", c21="1.0")], {}, "none does"),
        ([card("ACCL", c7="A"), card("ACCL", c7="A")], {}, "defined twice"),
    ],
)
def test_what_is_wrong_or_not_supported_is_refused(tow, cards, options, message):
    with pytest.raises(jk.InputError, match=rf"(?s)towinp:\d.*{message}"):
        tow(*cards, **options)


def test_a_damaged_file_is_read_or_refused(tow):
    cards = [
        card("JTNUM", c11="B"),
        card("WEIGHT", c12="B", c17="A", c21="1.0", c31="100.0", c41="4.0", c61="2.0"),
        card("LCFAC", c11="3.0", c17="RAMP"),
        card("POSITION", c11="90.0"),
        card("MOTION", c11="20.0", c16="10.0", c51="0.2", c77="G"),
        card("ACCEL", c24="1.0", c52="0.1"),
        card("AMOD", c8="1", c13="1.33"),
    ]
    choose, read = random.Random(1), 0
    for _ in range(80):
        row, column = choose.randrange(len(cards)), choose.randrange(70)
        text = choose.choice(["-", "0", "9E99", "1E-99", " ", "\t", "X", ".", "     "])
        line = cards[row].ljust(80)
        with contextlib.suppress(jk.InputError):
            read += bool(tow(*cards[:row], line[:column] + text + line[column + len(text) :], *cards[row + 1 :]).stages)
    assert 0 < read < 80

"""Grouted connections of piles to their sleeves, through the whole program."""

import json
import math
from dataclasses import replace

import pytest
from builders import MODELS
from worked_examples import assert_formulae_hold

import jacket as jk
from jacket.analysis.design.resizing import _sizeable
from jacket.codes.pile_sleeves import Connection, iso_sleeve
from jacket.model.members import segments_of
from jacket.piles.inside_legs import with_sleeved_piles

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
ISO, API = "ISO 19902:2020 15.1, worked by hand", "API RP 2A-WSD 10.4.4, worked by hand"
TEXT = """
format = 1
units = { section = "mm", force = "MN", stress = "MPa" }
materials.steel = { E = 205e3, G = 79e3, density = 7850, yield = 355 }
sections.pile = { shape = "tube", diameter = 1829, thickness = 50 }
sections.sleeve = { shape = "tube", diameter = 2100, thickness = 30 }
joints.A = [0, 0, 0]
soils.site.layers = [{ bottom = 200, kind = "clay", submerged_weight = 9e3, strength = 0.3 }]
loads.load.joints.A = [0, 0, -30, 0, 0, 0]
combinations.storm = { factors = { load = 1 }, condition = "storm" }

[supports.A.pile]
section = "pile"
penetration = 80
soil = "site"

[supports.A.pile.sleeve]
section = "sleeve"
length = 10.6
effective_length = 10
grout_strength = 50
key_height = 12
key_width = 24
key_spacing = 300
"""
PLAIN = {"key_height": None, "key_width": None, "key_spacing": None}
PER_TORQUE = 2 / (math.pi * 1.829**2 * 10)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "sleeve.toml").write_text(TEXT)
    return tmp_path / "sleeve.toml"


@pytest.fixture
def checked(path):
    def check(code="iso19902", load=(0, 0, -30e6, 0, 0, 0), case=None, direction=None, **sleeve):
        model = jk.load(path)
        pile = model.supports["A"].pile
        pile = replace(pile, direction=direction, sleeve=replace(pile.sleeve, **sleeve))
        model = replace(model, supports={"A": jk.Support(pile=pile)}, checks=jk.Checks(code))
        cases = {"c": jk.Combination({"load": 1}, **case or {})}
        return jk.check(replace(model, loads={"load": jk.LoadCase(joints={"A": load})}, combinations=cases))

    return check


def test_worked_case(verify, command, path, checked):
    def worked(code):
        found = json.loads(command("check", path, "--json", "--code", code, "--explain", "A")[1])
        return found["checks"]["piles"]["A"]["sleeve"], found["explained"][-1]["steps"]

    sleeve, steps = worked("iso19902")
    ours = [sleeve["stress"], *(steps[key]["value"] for key in ("K", "fg,sliding", "fg,shear")), sleeve["utilisation"]]
    verify(
        "Keyed sleeve: stress, K, strengths, utilisation",
        ISO,
        [0.5221e6, 0.012256, 2.8557e6, 4.9073e6, 0.36566],
        ours,
        2e-4,
    )
    assert sleeve["axial"] == pytest.approx(-30e6)
    sleeve = worked("api-wsd")[0]
    ours = [checked("api-wsd").piles["A"].sleeve.allowable, sleeve["allowable"], sleeve["utilisation"]]
    verify("Keyed sleeve: both allowables, utilisation", API, [1.138e6, 1.524e6, 0.34259], ours, 2e-4)


@pytest.mark.parametrize(
    ("change", "ratio"),
    [
        ({"effective_length": None}, 1),
        ({"code": "iso19902-2020"}, 1),
        ({"code": "norsok"}, 1),
        ({"helix": True}, 1 / 0.75),
        ({"movement": 0.002}, 1 / (1 - 0.1 * 50 * 0.04)),
        ({"case": {"accidental": True}}, 0.5),
        ({"load": (0, 0, 15e6, 0, 0, 0)}, 0.5),
    ],
)
def test_what_changes_the_worked_case(checked, change, ratio):
    assert checked(**change).piles["A"].sleeve.utilisation == pytest.approx(0.36566 * ratio, rel=2e-4)


@pytest.mark.parametrize("code", ["api-wsd", "iso19902", "norsok"])
def test_the_printed_formulae_give_their_values(checked, code):
    design = checked(code, (1e6, 0, -30e6, 0, 0, 2e6), effective_length=None, movement=0.002, helix=True)
    assert assert_formulae_hold(design.explain("A")[-1:]) >= 8 and assert_formulae_hold(design.explain("A")) > 20


def test_a_small_pile():
    """By hand: Cp is 1.16 at 600 mm and counts only with keys, which here are so close that the grout shears."""
    K, plain = 1 / (24 + 40) + 0.08 / (18 * 0.76), Connection(0.6, 0.025, 0.8, 0.02, 40e6, 3.32)
    found = iso_sleeve(plain, 1e6, 0.0, 2.0).steps
    assert (found["Le"].value, found["Fa"].value) == pytest.approx((3, 1.2e6 * K**0.6 * 40**0.3))
    found = iso_sleeve(plain._replace(h=0.006, w=0.012, s=0.06), 1e6, 0.0, 2.0).steps
    assert found["fg,sliding"].value == pytest.approx((2.4 + 140 * 1.16 * 0.1**0.8) * K**0.6 * 40**0.3 * 1e6)
    assert found["Fa"].value == pytest.approx(0.61e6 * 40**0.5 / 2)


def test_torsion_about_a_battered_pile(checked):
    found = checked(load=(0, 0, 0, 0.6 * 5e6, 0, 0.8 * 5e6), direction=(0.6, 0, 0.8)).piles["A"].sleeve
    plain = (1.4 + 600 / 1829) * 0.012256**0.6 * 50**0.3 * 1e6
    assert (found.clause, found.utilisation) == (
        "ISO 15.1 grout, torsion",
        pytest.approx(1e7 * PER_TORQUE / plain, 1e-4),
    )


def test_plain_pipe_takes_both_together_and_fails_its_pile(checked):
    design = checked("api-wsd", (0, 0, -30e6, 0, 0, 5e6), **PLAIN)
    assert design.piles["A"].utilisation == pytest.approx(math.hypot(0.5221e6, 5e6 * PER_TORQUE) / 0.138e6, 1e-4)
    assert (design.verdict, design.piles["A"].clause) == ("fail", "API 10.4 grout bond")
    assert len(jk.plot_pile(design, "A").axes) >= 5  # at the position that governs the grout


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (PLAIN, "Dp in mm is 1829, over 1500"),
        ({"grout_strength": 90e6}, "fcu in MPa is 90, over 80"),
        ({"movement": 0.01}, "the movement"),
        ({"length": 0.5, "effective_length": None}, "Le/Dp"),
        ({"code": "api-wsd", "key_spacing": 0.2}, "Dp/s is 9.145, over 8"),
    ],
)
def test_outside_the_range_is_not_checked(checked, change, reason):
    design = checked(load=(0, 0, -1e6, 0, 0, 0), **change)
    assert design.piles["A"].sleeve is None and design.verdict == "incomplete"
    assert reason in design.not_checked[0].reason


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("key_width = 24", "", "need all of"), ("2100", "1850", "room for grout"), ('n = "sleeve"', 'n = "x"', "section")],
)
def test_bad_input(command, path, old, new, cause):
    path.write_text(TEXT.replace(old, new))
    status, _, error = command("check", path)
    assert status == 2 and cause in " ".join(error.split())


def grouted_in_leg(**changes):
    model = jk.load(MODELS / "piled_jacket.toml")
    supports = {**model.supports, "A0": jk.Support(pile=replace(model.supports["A0"].pile, grouted=True, **changes))}
    return replace(model, supports=supports, seas={}, combinations={})


def test_a_grouted_pile_with_no_sleeve_is_named():
    """Also once it is written out as the leg's inner tube, as it is in a resized model."""
    for model in (grouted_in_leg(), with_sleeved_piles(grouted_in_leg())):
        assert any("grout between" in line and line.endswith(": A0") for line in jk.check(model).scope)


def test_a_grouted_pile_does_not_take_the_yield_stress_of_its_leg():
    model = grouted_in_leg()
    top = segments_of(model.supports["A0"].pile)[0].section
    model = replace(
        model,
        materials={**model.materials, "plain": jk.Material(210e9, 81e9, 7850)},
        checks=jk.Checks(yield_stress=235e6),
        sections={**model.sections, top: replace(model.sections[top], material="plain")},
    )
    inner = [one.inner for one in with_sleeved_piles(model).sections.values() if getattr(one, "inner", None)]
    assert {one.yield_stress for one in inner} == {235e6}


def test_resizing_leaves_a_leg_that_is_a_sleeve_alone():
    leg = next(one for one in grouted_in_leg().members.values() if "A0" in one.joints and one.role == "leg")
    sleeve = jk.Sleeve(section=segments_of(leg)[0].section, length=10, grout_strength=50e6)
    model = with_sleeved_piles(grouted_in_leg(sleeve=sleeve))
    section = model.supports["A0"].pile.sleeve.section
    assert model.sections[section].inner and section not in set(_sizeable(model))

"""The cards that steer the design check, read and written. Expected values are the cards' own, or worked by hand."""

import re
from dataclasses import fields, replace

import numpy as np
import pytest
from builders import DATA, ROOT, tube
from decks import CANTILEVER, OPTIONS, card, group, joint, member, write

import jacket as jk
from jacket.model import members, piles, plates, sections, tube_details
from jacket.model.parts import Options

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")
KSI = 6.894757e6
LOAD = ["LOADCN   1", card("LOAD", c8="B", c17="-300.0", c31="-10.0", c61="GLOB JOIN")]
GIRDER = {"c6": "S", "c50": "30.0", "c56": "2.0", "c61": "120.0", "c67": "0.8"}
CONE = card("SECT", c6="S", c16="CON", c50="60.0", c56="2.0", c61="40.0")
DENTED = {"c6": "S", "c16": "DTB", "c50": "60.0", "c56": "2.0", "c61": "5.0", "c72": "3.0"}


def of_section(sect, options=OPTIONS, **more):
    return [options, sect, group("TUB", "", "", c10="S", **more), *CANTILEVER[2:], *LOAD]


def with_cone(strength=""):
    cards = [group(), group("TUB", "", strength, c10="S", c77="1.0"), group("TUB", "40.0", c77="2.0")]
    return [OPTIONS, CONE, *cards, *CANTILEVER[2:], *LOAD]


def braced(pull, other="C   D"):
    """A strut with K = 2, or 0.9 about z while a bar beside it is in tension."""
    return [
        OPTIONS,
        group(),
        member("A", "B", c16="A", c52="0.5", c56="2.0"),
        card("MEMB2", c15="X", c17=other),
        member("C", "D"),
        *CANTILEVER[3:],
        joint("C", 0, 5, 0, "111111"),
        joint("D", 10, 5, 0),
        "LOADCN   1",
        card("LOAD", c8="B", c17="-3000.", c61="GLOB JOIN"),
        card("LOAD", c8="D", c17=pull, c61="GLOB JOIN"),
    ]


@pytest.fixture
def load(tmp_path):
    return lambda *cards: jk.load(write(tmp_path, *cards))


@pytest.mark.parametrize(("pull", "other", "k"), [("9.0", "D   C", 0.9), ("-9.0", "C   D", 2), ("9.0", "C   Q", 2)])
def test_the_braced_length_holds_while_the_other_member_pulls(load, pull, other, k):
    """API 6.2.2.1."""
    area, inertia = tube(0.6, 0.02)[:2]
    x = k * 10 / np.sqrt(inertia / area) / np.sqrt(2 * np.pi**2 * 210e9 / 345e6)
    allowed = (1 - x**2 / 2) * 345e6 / (5 / 3 + 3 * x / 8 - x**3 / 8)
    found = jk.check(load(*braced(pull, other))).members["A-B"].utilisation
    assert found == pytest.approx(3e6 / area / allowed, rel=1e-6)


@pytest.mark.parametrize("name", ["A-B", "nobody"])
def test_a_crossing_must_name_another_member(load, name):
    model = load(*braced("9.0"))
    wrong = replace(model.members["A-B"], crossing=members.Crossing((name,), 2))
    with pytest.raises(jk.InputError, match=name):
        jk.check(replace(model, members={**model.members, "A-B": wrong}))


@pytest.mark.parametrize(("given", "fu"), [("", 60 * KSI), ("49.0", 490e6), ("2.0", 345e6)])
def test_only_the_cone_has_a_tensile_strength(load, given, fu):
    model = load(*with_cone(given))
    found = [model.materials[one.material].tensile_strength for one in model.sections.values()]
    assert found == [None, pytest.approx(fu), None]


def test_options_and_codes(load):
    model = load(*CANTILEVER)
    assert (model.checks.cb, model.checks.beam_code, model.options.pile_groups) == (1, "aisc9", "none")
    model = load(card("OPTIONS", c14="MN", c25="AA", c33="B", c35="P"), *CANTILEVER[1:])
    assert (model.checks.cb, model.checks.beam_code, model.checks.code_not_offered) == (None, "aisc360-asd", None)
    assert "plate panels" in model.checks.not_offered[0]
    assert "13th edition" in " ".join(model.source.warnings)
    assert load(card("OPTIONS", c14="MN", c25="AL"), *CANTILEVER[1:]).checks.code_not_offered == "AL"


LATER_ISO = [card("OPTIONS", c14="MN", c25="I2"), card("CODE", c7="IS", c11="4L", c27="1.3"), *CANTILEVER[1:], *LOAD]


def test_the_later_iso_edition_has_factors_of_its_own(tmp_path):
    cans = (
        card("JCNOPT", c8="I2  MN", c32="B", c62="PT"),
        card("RFISO", c6="1.1", c11="1.25"),
        card("AMOD", c8="1", c13="1.0"),
    )
    checks = jk.load(write(tmp_path, *LATER_ISO), write(tmp_path, *cans, name="jcninp")).checks
    assert (checks.code, checks.beam_code, checks.not_offered) == ("iso19902-2020", "aisc360-lrfd", ())
    assert checks.rules == {
        "iso2020_compression_factor": 1.3,
        "iso2020_joint_resistance_factor": 1.1,
        "iso_joint_margin": 1.25,
    }
    assert checks.joint_rules.resistance_factors == {"1": 1.1}


@pytest.mark.parametrize(("kind", "given", "spacing"), [("PLG", "1.5", 1.5), ("PLG", "", 10), ("WF", "1.5", None)])
def test_only_a_plate_girder_is_welded_and_stiffened(load, kind, given, spacing):
    model = load(*of_section(card("SECT", **GIRDER, c16=kind), c65=given))
    assert (model.sections["TUB"].rolled, model.members["A-B"].stiffener_spacing) == (kind == "WF", spacing)


def test_a_damaged_tube_is_read_and_its_grout_refused(load):
    damage = load(*of_section(card("SECT", **DENTED))).members["A-B"].damage
    assert (damage.dent, damage.bow) == pytest.approx((0.05, 0.03))
    with pytest.raises(jk.InputError, match="grout"):
        load(*of_section(card("SECT", **DENTED, c67="1.0")))


def test_a_prism_is_a_solid_bar(load):
    """AISC 360-16 F11: a square bar reaches its plastic moment, with a safety factor of 1.67."""
    cards = of_section(card("SECT", c6="S", c16="PRI", c50="20.0", c61="20.0"), card("OPTIONS", c14="MN", c25="5A"))
    design = jk.check(load(*cards[:-1], card("LOAD", c8="B", c31="-10.0", c61="GLOB JOIN")))
    assert design.members["A-B"].utilisation == pytest.approx(1e5 * 1.67 / (345e6 * 0.2**3 / 4), rel=1e-3)


def test_a_plate_marked_sk_stays_unchecked(load, tmp_path):
    plate = card("PLATE", c7="P", c12="A   B   C", c31="SK", c33="1.0")
    jk.save(load(*CANTILEVER, joint("C", 0, 5, 0, "111111"), plate), tmp_path / "again.sacinp")
    assert not jk.load(tmp_path / "again.sacinp").plates["P"].check


@pytest.mark.parametrize(
    "cards",
    [
        braced("9.0"),
        braced("-9.0"),
        with_cone("49.0"),
        LATER_ISO,
        of_section(card("SECT", **DENTED)),
        of_section(card("SECT", **GIRDER, c16="PLG"), c65="1.5"),
        of_section(card("SECT", **GIRDER, c16="PLG")),
        of_section(card("SECT", **GIRDER, c16="WF"), card("OPTIONS", c14="MN", c25="4A", c33="B")),
    ],
)
def test_a_deck_comes_back_through_toml(load, tmp_path, cards):
    model = load(*cards)
    jk.save(model, tmp_path / "a.toml")
    jk.save(jk.load(tmp_path / "a.toml"), tmp_path / "a.sacinp")
    again = jk.load(tmp_path / "a.sacinp")
    assert (again.checks, again.members) == (model.checks, model.members)
    before, after = (jk.check(one).members["A-B"].utilisation for one in (model, again))
    assert after == pytest.approx(before, rel=1e-4)


def test_what_has_no_card_is_named(tmp_path):
    model = jk.load(DATA / "everything.toml")
    strut = replace(model.members["i"], angle_strut="space", connected_leg="short")
    lost = " ".join(jk.save(replace(model, members={**model.members, "i": strut}), tmp_path / "a.sacinp"))
    words = "unequal flanges,rolled box,own Cb,Cb of 1.1,twist,tension field,angle strut,their size,their rings,"
    words += (
        "grout that fills,yield stress of the outer,150 lb,corrosion,direction,tensile_strength,sleeve,p_multiplier"
    )
    assert [word for word in words.split(",") if word not in lost] == []
    assert jk.load(tmp_path / "a.sacinp").checks.beam_code == "aisc360-asd"


def test_the_writer_knows_every_field():
    """A new field must be written or passed to `lose`, so its name must appear in the writer."""
    source = " ".join(path.read_text(encoding="utf-8") for path in (ROOT / "jacket/formats/sacs/writing").glob("*.py"))
    classes = [members.Member, members.Crossing, plates.Plate, plates.Stiffener, piles.Pile, Options, sections.Material]
    classes += [tube_details.InnerTube, tube_details.Damage, *sections.Section.__args__]
    unknown = {one.name for kind in classes for one in fields(kind) if not re.search(rf"\b{one.name}\b", source)}
    assert unknown == set()

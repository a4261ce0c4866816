"""The dyninp, against masses and frequencies worked by hand."""

from itertools import permutations
from math import pi, sqrt

import numpy as np
import pytest
from decks import CANTILEVER, OPTIONS, PILE, card, group, joint, member, write

import jacket as jk

AREA, INERTIA = pi * (0.6**2 - 0.56**2) / 4, pi * (0.6**4 - 0.56**4) / 64
STEEL, BORE, DISPLACED = 7850 * AREA, pi * 0.56**2 / 4, pi * 0.6**2 / 4  # per metre
STIFFNESS = 1 / (10**3 / (3 * 2.1e11 * INERTIA) + 10 / (8e10 * AREA / 2))  # at the cantilever's tip
ON_TIP = ["LOADCN   1", card("LOAD", c8="B", c17="20.0", c31="-98.066", c61="GLOB JOIN")]


def load(folder, model, *dyninp, **options):
    return jk.load(write(folder, *model), write(folder, "MODE SHAPES", *dyninp, name="dyninp"), **options)


def tip_mass(model):
    """The cantilever has one mass when it is lumped, so its first frequency gives that mass."""
    return STIFFNESS / (2 * pi * jk.modes(model, 1).frequencies[0]) ** 2


def test_by_default_mass_is_lumped_and_loads_are_not_mass(tmp_path):
    model = load(tmp_path, [card("LCSEL", c7="DY", c17="1"), *CANTILEVER, *ON_TIP], "DYNOPT")
    assert model.dynamics.modes == 10
    assert tip_mass(model) == pytest.approx(5 * STEEL, rel=1e-6)
    assert any("neither SA nor SO" in warning for warning in jk.modes(model, 1).warnings)


def test_consistent_mass_gives_the_cantilevers_own_frequency(tmp_path):
    model = load(tmp_path, [card("OPTIONS", c14="MN"), *CANTILEVER[1:]], card("DYNOPT", c12="  2CONS"))
    euler = 1.8751**2 / (2 * pi) * sqrt(2.1e11 * INERTIA / STEEL / 10**4)
    assert jk.modes(model).frequencies == pytest.approx([euler] * 2, rel=2e-3)


@pytest.mark.parametrize(
    ("words", "factors", "expected"),
    [
        ("SA-Z", {}, 5 * STEEL + 1e4),
        ("SO-Z", {}, 1e4),
        ("SA+X", {}, 5 * STEEL + 2e4 / 9.80665),
        ("SA-Z", {"c8": "1.1", "c14": "0.5"}, 5.5 * STEEL + 5e3),
    ],
)
def test_loads_as_mass(tmp_path, words, factors, expected):
    model = load(tmp_path, [*CANTILEVER, *ON_TIP], card("DYNOPT", c63=words), card("DYNOP2", **factors))
    assert tip_mass(model) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("units", "kg", "size"), [("", 1e3, 0.01), ("MS", 1e3, 0.01), ("EN", 453.59237, 0.0254)])
def test_a_joint_weight_in_each_direction_and_in_twist(tmp_path, units, kg, size):
    weight = card("JTWGT", c7="B", c11="1.0", c21="2.0", c31="3.0", c41="9000000.")
    found = jk.modes(load(tmp_path, CANTILEVER, card("DYNOPT", c10=units), weight), 4)
    assert found.mass == pytest.approx(10 * STEEL + kg * np.array([1, 2, 3]))
    twist = sqrt(8e10 * 2 * INERTIA / 10 / (9e6 * kg * size**2)) / (2 * pi)
    assert np.abs(found.frequencies / twist - 1).min() < 1e-6


@pytest.mark.parametrize(
    ("cards", "across", "along"),
    [
        (["DYNOPT"], 1025 * DISPLACED, 1025 * DISPLACED),  # FL changes nothing after Seastate
        ([card("DYNOPT", c15="CONS", c49="0.8")], 820 * DISPLACED, 0),
        ([card("DYNOPT", c15="CONS", c26="1.000", c40="10.0", c54="0.5")], 500 * DISPLACED, 250 * DISPLACED),
        ([card("DYNOPT", c15="CONS"), card("GROVR", c7="TUB F", c13="0.001")], 1025 * BORE, 1025 * BORE),
        ([card("DYNOPT", c15="CONS"), card("MBOVR", c7="NB   A", c16="120.0"), "GROVR TUB F"], 4100 * DISPLACED, 0),
    ],
)
def test_water_on_a_pile(tmp_path, cards, across, along):
    """It is 30 m long, with 20 m under water."""
    found = jk.modes(load(tmp_path, PILE, *cards), 1)
    assert found.mass == pytest.approx(30 * STEEL + 20 * np.array([across, across, along]), rel=1e-4)


def test_without_seastate_the_dyninp_gives_the_water_and_the_density_and_floods(tmp_path):
    frame = [OPTIONS, group(c71="     "), member("A", "B"), joint("A", 0, 0, -20, "FIXED"), joint("B", 0, 0, 10)]
    model = load(tmp_path, frame, card("DYNOPT", c15="CONS8.000", c26="1.025", c33="-20.0", c40="20.0"))
    assert jk.modes(model, 1).mass[0] == pytest.approx(30 * 8000 * AREA + 20 * 1025 * (BORE + DISPLACED))
    assert model.site is None


def test_a_plate_under_water(tmp_path):
    """A square of 2 m, and 1 cm thick. Lamb's disc of radius a carries 8/3 rho a³."""
    corners = [joint(name, x, y, -20) for name, x, y in (("C", 2, 0), ("D", 2, 2), ("E", 0, 2))]
    frame = [*PILE, *corners, card("PGRUP", c7="P", c11="1.0"), card("PLATE", c7="P1", c12="A   C   D   E", c28="P")]
    overrides = card("PGOVR", c7="P", c21="2.0", c31="0.5"), card("PLOVR", c7="****", c21="3.0")
    found, bare = jk.modes(load(tmp_path, frame, "DYNOPT", *overrides), 1), jk.modes(load(tmp_path, PILE, "DYNOPT"), 1)
    assert found.mass - bare.mass == pytest.approx([120, 120, 120 + 0.5 * 8 / 3 * 1025 * (4 / pi) ** 1.5])


def test_it_leaves_the_static_run_alone_and_stops_only_the_modes(tmp_path):
    frame = [*PILE, "LOADCN   1", card("DEAD", c11="-Z")]
    cards = card("DYNOPT", c8="+Y"), card("GROVR", c7="TUB F", c21="20.0"), "UNKNOWN   1.0"
    plain, model = jk.load(write(tmp_path, *frame)), load(tmp_path, frame, *cards)
    assert jk.analyse(model).to_dict()["cases"] == jk.analyse(plain).to_dict()["cases"]
    assert (model.source.warnings, model.source.unapplied) == (plain.source.warnings, ())
    with pytest.raises(jk.InputError, match=r"(?s)dyninp:4: UNKNOWN.*dyninp:2: DYNOPT columns 8-9"):
        jk.modes(model)
    allowed = jk.modes(load(tmp_path, frame, *cards, allow_unsupported=True), 1)
    assert any("not applied" in warning and "UNKNOWN" in warning for warning in allowed.warnings)


def test_any_order_and_a_conversion_keep_the_rules(tmp_path):
    cards = card("DYNOPT", c12="  3"), card("JTWGT", c7="B", c11="1.0", c41="5.0"), card("MBOVR", c7="FA   B")
    model = load(tmp_path, PILE, *cards)
    for files in permutations([tmp_path / "deck.sacinp", tmp_path / "dyninp"]):
        assert jk.load(*files) == model
    jk.save(model, tmp_path / "copy.toml")
    assert jk.modes(jk.load(tmp_path / "copy.toml")).frequencies == pytest.approx(jk.modes(model).frequencies)
    assert any("dynamics" in lost for lost in jk.save(model, tmp_path / "copy.sacinp"))
    with pytest.raises(jk.InputError, match="give the model's files"):
        jk.load(tmp_path / "dyninp")

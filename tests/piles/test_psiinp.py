"""The rules of the psiinp's API strata, LCSEL and PILSUP."""

from dataclasses import replace

import numpy as np
import pytest
from decks import card, write
from test_piles import PILE_CARDS, STUB, D

import jacket as jk
from jacket.piles import soil_profile as ground

WEIGHT, KSF = 9806.65, 47880.26


def head(table, **fields):
    return card("SOIL", c6=table, c14="HEAD", c41="SOL1", **fields)


def lateral(top, bottom, **fields):
    return card(
        "SOIL API LAT SLOC", **{"c19": "SANDCB", "c25": top, "c31": bottom, "c51": "1.0", "c57": ".02"} | fields
    )


def axial(top, bottom, **fields):
    return card("SOIL API AXL SLOC", **{"c19": top, "c25": bottom, "c32": "SAND", "c48": "1.0"} | fields)


AXIAL, LATERAL = (head("TZAPI"), axial("0.", "80.")), (head("LATERAL"), lateral("0.", "80."))
MORE_CASES = ["LOADCN   2", card("LOAD", c8="H", c17="300.", c31="-3000.", c61="GLOB JOIN")]
COMBINED = ["LCOMB", card("LCOMB", c7="BOTH", c12="1", c16="1.0", c22="2", c26="1.0")]


@pytest.fixture
def read(tmp_path):
    def load(*soil, options=(), frame=()):
        cards = PILE_CARDS[0], *options, *PILE_CARDS[1:], *(soil or AXIAL + LATERAL)
        return jk.load(write(tmp_path, *STUB, *MORE_CASES, *frame), write(tmp_path, *cards, name="psiinp"))

    return load


def said(model, words):
    return any(words in line for line in jk.analyse(model).warnings)


def varying(depth, diameter=D):
    sand = jk.Soil((jk.Layer(80, "sand", WEIGHT, friction_angle=35, modulus=2e7),), cyclic=True)
    return ground.p_y(sand, depth, diameter)


def test_a_stratum_has_its_middle_curve_for_the_reference_diameter(read):
    top = head("LATERAL", c24="YEXP", c28="75.", c34="3.0")
    model = read(*AXIAL, top, lateral("0.", "6.", c37="0.5", c70="0.8"), lateral("", "80."))
    for depth in (0.1, 5.9):
        assert ground.p_y(model.soils["SOL1"], depth, D) == pytest.approx(varying(3, 0.75) * [[2 * 3.0], [2 * 0.4]])
    assert ground.p_y(model.soils["SOL1"], 6.1, D) == pytest.approx(varying(43, 0.75) * [[2 * 3.0], [2]])
    assert said(model, "thick stratum")
    assert not said(read(*AXIAL, head("LATERAL"), *(lateral("", f"{z}.") for z in (2, 4, 6, 8, 80))), "thick stratum")


def test_strata_with_no_bottom_are_interpolated_and_the_last_holds(read):
    soil = read(*AXIAL, head("LATERAL"), lateral("0.", ""), lateral("4.", ""), lateral("12.", "")).soils["SOL1"]
    y = [0.001, 0.01, 0.1]
    expected = 0.75 * np.interp(y, *varying(4)) + 0.25 * np.interp(y, *varying(12))
    assert np.interp(y, *ground.p_y(soil, 6, D)) == pytest.approx(expected)
    assert ground.p_y(soil, 60, D) == pytest.approx(varying(12))


@pytest.mark.parametrize(("kind", "delta", "limit", "nq", "most"), [("GRAV", 35, 2.4, 50, 250), ("SILT", 15, 1, 8, 40)])
def test_blank_fields_take_the_sand_s_defaults(read, kind, delta, limit, nq, most):
    """The PSI manual's table."""
    soil = read(head("TZAPI", c28="0.5", c34="2.0"), axial("0.", "80.", c32=kind), *LATERAL).soils["SOL1"]
    depths = np.array([2.0, 60.0])
    friction = [2 * WEIGHT * np.tan(np.radians(delta)), limit * KSF]
    assert ground.unit_friction(soil, depths) == pytest.approx(0.5 * np.array(friction))
    assert ground.unit_bearing(soil, depths) == pytest.approx([2 * WEIGHT * nq, most * KSF])
    assert ground.t_z(soil, 2, D)[0, -1] == pytest.approx(2 * 0.00254)


@pytest.mark.parametrize("written", [".02", "2.0"])
def test_the_movement_at_peak_friction(read, written):
    soil = read(head("TZAPI"), axial("0.", "80.", c32="CLAY", c36=".005", c78=written), *LATERAL).soils["SOL1"]
    z, t = ground.t_z(soil, 10, D)
    assert z[t.argmax()] == pytest.approx(0.02 * D)


@pytest.mark.parametrize(
    ("cards", "cause"),
    [
        ((head("TZAPI", c73="K"), AXIAL[1], *LATERAL), "Kolk"),
        ((*AXIAL, head("LATERAL", c61="Y"), LATERAL[1]), "column 61"),
        ((head("AXIAL"), AXIAL[1], *LATERAL), "adhesion"),
        ((AXIAL[0], axial("0.", "80.", c32="ROCK"), *LATERAL), "ROCK"),
        ((*AXIAL, LATERAL[0], lateral("0.", "80.", c41="1.0")), "shift"),
        ((*AXIAL, LATERAL[0], LATERAL[1][:12] + "1" + LATERAL[1][13:]), "tenth edition"),
        ((*AXIAL, LATERAL[0], lateral("0.", "5."), lateral("6.", "80.")), "must start where"),
        ((AXIAL[0], LATERAL[1], *LATERAL), "belong under"),
    ],
)
def test_what_is_not_applied_stops_the_run(read, cards, cause):
    with pytest.raises(jk.InputError, match=cause):
        jk.analyse(read(*cards))


@pytest.mark.parametrize(
    ("use", "names", "frame", "checked", "governs", "warning"),
    [
        ("EX", "2", (), ("1", "2"), "1", None),
        ("IN", "1    NONE", (), ("1", "2"), "1", "does not have"),
        ("EX", "1    2", (), ("1", "2"), "2", "leaves no case"),
        ("IN", "NONE", (), ("1", "2"), "2", "does not have"),
        ("IN", "1", COMBINED, ("BOTH", "1"), "1", "become design cases"),
        ("IN", "2", [card("LCSEL ST", c17="1")], ("1",), "1", "the model's leaves out"),
    ],
)
def test_lcsel_chooses_the_cases_of_the_pile_checks(read, use, names, frame, checked, governs, warning):
    model = read(options=[card(f"LCSEL {use}", c17=names)], frame=frame)
    design = jk.check(model)
    assert (design.cases, design.piles["H"].case, design.piles["H"].stress.case) == (checked, governs, governs)
    assert warning is None or said(model, warning)


def test_pile_cases_in_a_native_model(read):
    model = replace(read(), design_cases=("1",))
    assert said(replace(model, checks=jk.Checks(pile_cases=("1", "2"))), "not design cases: 2")
    with pytest.raises(jk.InputError, match="pile_cases"):
        jk.check(replace(model, checks=jk.Checks(pile_cases=("3",))))


@pytest.mark.parametrize(
    ("fields", "case"), [({"c21": "2   1"}, "2"), ({"c12": "X", "c21": "1"}, "2"), ({}, "1"), ({"c21": "NONE"}, None)]
)
def test_pilsup_sets_the_load_level_for_dynamics(read, fields, case):
    model = read(options=[card("PILSUP AVG", **fields), "PLTLC 1", "PLTPL H", "PLTSZ  8.5"])
    assert model.dynamics.pile_case == case
    assert said(model, "for dynamics")


def test_conversion_keeps_the_answers(read, tmp_path):
    soil = head("TZAPI", c28="0.9", c34="2.0"), axial("0.", ""), axial("9.", "80.", c32="CLAY", c36=".01", c78=".02")
    soil += head("LATERAL", c28="100.", c34="1.5"), lateral("0.", ""), lateral("3.", "9."), lateral("9.01", "80.")
    model = read(*soil, options=[card("LCSEL IN", c17="1")])
    jk.save(model, tmp_path / "a.toml")
    jk.save(model, tmp_path / "a.sacinp")
    before = jk.check(model).piles["H"]
    for files, tolerance in ((["a.toml"], 1e-9), (["a.sacinp", "a.psiinp"], 0.01)):
        after = jk.check(jk.load(*(tmp_path / name for name in files))).piles["H"]
        assert after.case == "1"
        assert (after.compression.capacity, after.stress.utilisation) == pytest.approx(
            (before.compression.capacity, before.stress.utilisation), rel=tolerance
        )

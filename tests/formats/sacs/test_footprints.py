"""Footprints and weights between joints. The expected values are statics by hand."""

from itertools import pairwise, product

import numpy as np
import pytest
from decks import card, joint, member

import jacket as jk

XS, YS, LEVEL = (0, 4, 8, 12), (0, 6, 12), 10
HEAD = [
    card("OPTIONS", c14="MN"),
    card("GRUP", c6="GIR", c10="W24X131", c31="20.00", c36="8.000", c41="35.50"),
]


def grillage(drop=0.0):
    """Bays of 4 by 6 m, held at every joint. The beams along y may be offset down by `drop` cm."""
    cards = [joint(f"{x:X}{y:X}", x, y, LEVEL, "111111") for x, y in product(XS, YS)]
    for (a, b), y in product(pairwise(XS), YS):
        cards.append(member(f"{a:X}{y:X}", f"{b:X}{y:X}", "GIR"))
    for x, (a, b) in product(XS, pairwise(YS)):
        cards.append(member(f"{x:X}{a:X}", f"{x:X}{b:X}", "GIR", c7=1))
        cards.append(card("MEMBER OFFSETS", c48=f"{-drop:.1f}", c66=f"{-drop:.1f}"))
    return cards


def footprint(x, y, length, width, centre=(0, 0, 0), skids="", angle=0.0, origin="R"):
    places = dict(zip(("c30", "c36", "c42", "c49", "c55", "c61"), (x, y, LEVEL, *centre), strict=True))
    places |= {"c67": length, "c72": width}
    numbers = {column: f"{value:.2f}" for column, value in places.items()}
    return [card("WGTFP", c7="W", c11="200.", c48=origin, c77=skids, **numbers), card("WGTFP2", c49=f"{angle:.1f}")]


@pytest.fixture
def read(tmp_path):
    def read(*cards, groups="W"):
        """Cases X, Y and Z accelerate the weights along that axis."""
        cases = [
            line
            for name, column in zip("XYZ", ("c10", "c17", "c24"), strict=True)
            for line in (f"LOADCN{name}", card("INCWGT", c9=groups), card("ACCEL", **{column: "1.0"}, c75="N"))
        ]
        (tmp_path / "sacinp").write_text("\n".join([*HEAD, *cards, "LOAD", *cases, "END"]))
        return jk.load(tmp_path / "sacinp")

    return read


def loads_of(model, case):
    """Each load's place, and its six parts."""
    found = [(model.joints[name], load) for name, load in model.loads[case].joints.items()]
    for load in model.loads[case].point_loads:
        beam = model.members[load.member]
        a, b = np.array([model.joints[name] for name in beam.joints]) + (beam.offsets or 0)
        found.append((a + load.at * (b - a) / np.linalg.norm(b - a), (*load.force, *load.moment)))
    return map(np.array, zip(*found, strict=True))


def assert_in_balance(model, centre, weight=200e3):
    for case, force in zip("XYZ", -weight * np.eye(3), strict=True):
        places, loads = loads_of(model, case)
        moment = (np.cross(places - centre, loads[:, :3]) + loads[:, 3:]).sum(axis=0)
        assert [*loads[:, :3].sum(axis=0), *moment] == pytest.approx([*force, 0, 0, 0], abs=1e-3)


def by_line(model):
    """The weight in kN on each line x = constant."""
    places, loads = loads_of(model, "Z")
    lines = places[:, 0].round(2)
    return {x: total for x in set(lines) if abs(total := -loads[lines == x, 2].sum() / 1e3) > 1e-6}


@pytest.mark.parametrize(
    ("skid", "lines"),
    [
        (footprint(5, 3, 3, 2), {4: 150, 8: 50}),  # over one beam
        (footprint(4, 3, 3, 2), {4: 200}),  # and centred on it
        (footprint(3, 3, 3, 2), {0: 50, 4: 150}),
        (footprint(5, 3, 1, 1), {4: 150, 8: 50}),  # over none
        (footprint(13, 3, 3, 2), {8: -50, 12: 250}),  # over the edge of the deck
        (footprint(6, 3, 5, 2, (5, 3, 12), origin="G"), {4: 150, 8: 50}),
    ],
)
def test_beams_share_a_footprint_by_the_lever_rule(read, skid, lines):
    model = read(*grillage(), *skid)
    assert by_line(model) == pytest.approx(lines)
    for case in jk.analyse(model).cases.values():
        assert max(beam.torsion for beam in case.members.values()) < 1e-6


def test_any_footprint_is_balanced_by_moderate_forces(read):
    rng = np.random.default_rng(0)
    for _ in range(60):
        (x, y), size = rng.uniform(-0.5, 12.5, 2).round(2), rng.uniform(0.5, 7, 2).round(2)
        centre = (rng.uniform(-0.2, 0.2, 3) * size.min() + [0, 0, 0.5 * size.min()]).round(2)
        skid = footprint(x, y, *size, centre, rng.choice(["", " 1", " 3 2", "   2"]), rng.choice([0, 0.5, 30, 89]))
        model = read(*grillage(drop=20), *skid)
        assert_in_balance(model, centre + np.array([x, y, LEVEL]))
        for case in "XYZ":
            _, loads = loads_of(model, case)
            assert not loads[:, 3:].any()
            assert np.abs(loads).max() < 4 * 200e3
        assert np.abs(loads[:, :2]).max() < 1e-6  # gravity pushes nothing sideways


def test_crossings_that_are_nearly_in_line_take_no_opposing_forces(read):
    kinked = [joint("A", 2.0, 0, LEVEL), joint("B", 2.1, 3, LEVEL), joint("C", 2.0, 6, LEVEL)]
    model = read(
        *grillage(), *kinked, member("A", "B", "GIR"), member("B", "C", "GIR"), *footprint(2.5, 3, 2, 3, skids=" 3")
    )
    assert_in_balance(model, (2.5, 3, LEVEL))
    _, loads = loads_of(model, "Z")
    assert (loads[:, 2] < 0).all()


def test_a_lone_beam_hands_the_moment_to_its_ends_with_a_warning(read):
    ends = [joint("A", 0, 0, LEVEL, "111111"), joint("B", 0, 6, LEVEL, "111111")]
    model = read(*ends, member("A", "B", "GIR"), *footprint(1, 3, 3, 2, (0, 0, 1)))
    assert_in_balance(model, (1, 3, LEVEL + 1))
    assert any("only one line of members" in warning for warning in model.source.warnings)
    assert jk.analyse(model).cases["Z"].members["A-B"].torsion < 1e-6


def test_a_footprint_off_the_deck_is_refused(read):
    with pytest.raises(jk.InputError, match="no member lies under this footprint"):
        read(*grillage(), *footprint(20, 3, 3, 2))


def between(joints, x, y, z):
    return card("WGTNS", c7="W", c11="200.", c30="A", c31=f"{x:.2f}", c37=f"{y:.2f}", c43=f"{z:.2f}", c49=joints)


def test_a_weight_beside_joints_on_an_open_beam_does_not_twist_it(read):
    run = [joint("A", 2, 0, LEVEL, "111111"), joint("B", 2, 2, LEVEL), joint("C", 2, 4, LEVEL)]
    run += [joint("D", 2, 6, LEVEL, "111111"), *(member(a, b, "GIR") for a, b in pairwise("ABCD"))]
    model = read(*grillage(), *run, between("B   C", 2.5, 3, LEVEL + 1))
    assert_in_balance(model, (2.5, 3, LEVEL + 1))
    assert by_line(model) == pytest.approx({2: 150, 4: 50})
    assert jk.analyse(model).cases["X"].members["A-B"].torsion < 1e-6


def test_joints_that_are_nearly_in_line_take_a_moment_and_no_opposing_forces(read):
    points = [joint(name, x, y, LEVEL, "111111") for name, x, y in (("A", 0, 0), ("B", 0.15, 2), ("C", 0, 4))]
    model = read(*points, member("A", "B", "GIR"), member("B", "C", "GIR"), between("A   B   C", 1, 2, LEVEL))
    assert_in_balance(model, (1, 2, LEVEL))
    assert [load[2] for load in model.loads["Z"].joints.values()] == pytest.approx([-200e3 / 3] * 3)


def test_wtcmb_combines_groups(read):
    combined = [card("WTCMB", c7="HALF", c12="W", c16="0.5"), card("WTCMB", c7="ALL", c12="W", c22="HALF", c26="3.")]
    assert_in_balance(read(*grillage(), *footprint(6, 3, 5, 2), *combined, groups="ALL"), (6, 3, LEVEL), 500e3)
    with pytest.raises(jk.InputError, match="includes itself"):
        read(*grillage(), card("WTCMB", c7="ALL", c12="ALL"), groups="ALL")

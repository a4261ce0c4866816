"""Sections by name, the open shapes, and bending about principal axes."""

import csv
import math
from dataclasses import replace

import numpy as np
import pytest
from builders import INCH, E, assert_same_case, beam
from decks import card

import jacket as jk
from jacket.formats.catalogue import tables as shapes
from jacket.formats.catalogue.names import named_section, shapes_named
from jacket.model.sections import Angle, Channel, Tee, properties

HAND = "closed form"


def deck(folder, names, *more, units="MN"):
    """A cantilever of each section, in the groups G0, G1..."""
    cards = [card("OPTIONS", c14=units), *more]
    cards += [card("GRUP", c6=f"G{i}", c10=name) for i, name in enumerate(names)]
    cards += [card("MEMBER", c8="A", c12=f"B{i}", c17=f"G{i}") for i in range(len(names))]
    cards += [card("JOINT", c7=f"B{i}", c12="5.", c19=f"{i}.") for i in range(len(names))]
    cards += [card("JOINT", c7="A", c55="FIXED"), "LOADCN1", card("LOAD", c8="B0", c31="-1.", c61="GLOB JOIN"), "END"]
    (folder / "deck.sacinp").write_text("\n".join(cards))
    return folder / "deck.sacinp"


def test_rolled_outlines_give_the_published_properties(verify):
    published = {  # A, Iy, Iz and J in cm, from the makers' tables as the steelsnakes package gives them
        "IPE300": (53.8, 8360, 604, 19.9),
        "HEA200": (53.8, 3690, 1340, 21),
        "HEB300": (149, 25200, 8560, 189),
        "HEM1000": (444, 722000, 18500, 1710),
        "UPE240": (38.5, 3600, 311, 15.1),
        "UB457X191X67": (85.5, 29400, 1450, 37.1),
        "UC254X254X89": (113, 14300, 4860, 102),
        "L100X100X10": (19.2, 177, 177, 6.97),
        "L200X100X14": (40.3, 1650, 282, 28.1),
        "RHS200X100X8": (44.8, 2230, 739, 1800),
    }
    ours = [properties(named_section(name)) for name in published]
    found = [(p.area * 1e4, p.iy * 1e8, p.iz * 1e8, p.j * 1e8) for p in ours]
    verify("European shapes: A, Iy, Iz, J, in cm", "steelsnakes' tables", list(published.values()), found, 0.01)


def test_sloping_flanges(verify):
    """From the same tables. Our J is for parallel flanges of the nominal thickness, which is up to 2.3 % more."""
    published = np.array([(32.2, 1910, 148, 11.9), (91.5, 20400, 846, 81.6)])
    ours = [properties(named_section(name)) for name in ("UPN200", "UPN400")]
    found = [(p.area * 1e4, p.iy * 1e8, p.iz * 1e8) for p in ours]
    verify("UPN channels: A, Iy, Iz, in cm", "steelsnakes' tables", published[:, :3], found, 0.01)
    verify("UPN channels: J, cm⁴", "steelsnakes' tables", published[:, 3], [p.j * 1e8 for p in ours], 0.025)


def test_a_british_name_gives_its_own_mass():
    names = [name for name in shapes.metric_table() if name.startswith(("UB", "UC", "HD", "PFC"))]
    assert len(names) > 200
    for name in names:
        assert properties(named_section(name)).area * 7850 == pytest.approx(float(name.split("X")[-1]), 0.01, 0.6), name


def test_metric_h_sizes(shared):
    """The list's areas are mostly for the larger root radii of older editions, which add up to 3 %."""
    with open(shared / "codes" / "metric_h_sections.csv") as file:
        rows = [list(map(float, row.values())) for row in csv.DictReader(file)]
    assert len(rows) == 80
    for depth, width, web, flange, radius, area in rows:
        one = named_section(f"H{depth:g}{width:g}")
        sizes = one.depth, one.width, one.web_thickness, one.flange_thickness
        assert np.array(sizes) * 1e3 == pytest.approx((depth, width, web, flange))
        larger_fillets = (4 - math.pi) * (radius**2 - (one.fillet * 1e3) ** 2) / 100
        assert properties(one).area * 1e4 + larger_fillets == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize(("family", "tolerance"), [("W", 0.02), ("WT", 0.02), ("L", 0.04)])
def test_torsion_constants_with_fillets(verify, family, tolerance):
    """The tables print three figures for each size, and J goes with the cube of a thickness."""
    rolled = [shapes.aisc_section(family, row) for row in shapes.aisc_table(family).values()]
    ratios = [properties(replace(one, stiffness=None)).j / one.stiffness.j for one in rolled]
    verify(f"J of {family} shapes from their sizes, mean ratio", "AISC tables", 1.0, np.mean(ratios), tolerance)


def test_least_inertia_of_aisc_angles(verify):
    rows = list(shapes.aisc_table("L").values())
    angles = [shapes.aisc_section("L", row) for row in rows]
    least = [np.linalg.eigvalsh([[one.iy, one.iyz], [one.iyz, one.iz]])[0] / INCH**4 for one in angles]
    verify("least principal inertia of angles, in⁴", "AISC tables", [float(row["Iz"]) for row in rows], least, 0.04)


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("W24162", ["W24X162"]),
        ("w6x8.5", ["W6X8.5"]),
        ("C10X15", ["C10X15.3"]),
        ("WT6X13", ["WT6X13"]),
        ("L404008", ["L4X4X1/2"]),
        ("L3 1/2x3 1/2x1/4", ["L3-1/2X3-1/2X1/4"]),
        ("TS6X6X4", ["HSS6X6X1/4"]),
        ("HSS6.625X.28", ["HSS6.625X0.280"]),
        ("HE 300\xa0B", ["HEB300"]),
        ("UNP200", ["UPN200"]),
        ("457x191x67 UB", ["UB457X191X67"]),
        ("H400×200×8×13", ["H400X200"]),
        ("L100X10", ["L100X100X10"]),
        ("CHS168.3X8", ["CHS168.3X8"]),
        ("MC6X15", ["MC6X15.3", "MC6X15.1"]),
        ("L606006", ["L6X6X3/8", "L60X60X6"]),
        *((name, []) for name in ("H400X200X9X13", "H600300", "W14X87", "W310X39", "SHS100X100", "RHS100X5", "")),
    ],
)
def test_spellings(name, meant):
    assert [shape.name for shape in shapes_named(name)] == meant


def test_a_deck_says_once_what_its_names_were_taken_for(tmp_path):
    names = ["H400200", "HE300B", "W24162", "C10X15", "IPE200", "UPN200", "WT6X13"]
    model = jk.load(deck(tmp_path, names))
    (note,) = [warning for warning in model.source.warnings if "built-in" in warning]
    assert "H400200 = H400X200 (400 x 200 x 8 x 13 mm)" in note
    assert "7 in all" in note
    assert [entry.split()[0] for entry in jk.inspect(model).named_sections] == names


def test_a_name_with_two_meanings_is_settled_by_inches_or_refused(tmp_path):
    assert jk.load(deck(tmp_path, ["L606006"], units="EN")).sections["G0"].depth == pytest.approx(6 * INCH)
    with pytest.raises(jk.InputError, match=r"deck.sacinp:2.*L606006 \(it could be L6X6X3/8, L60X60X6\), X1;"):
        jk.load(deck(tmp_path, ["L606006", "X1"]))


def test_the_users_catalogues_win(tmp_path):
    (tmp_path / "mine.toml").write_text('[sections]\nipe200 = "IPE300"\nHEB300 = "HEB100"\n')
    (tmp_path / "cards").write_text(card("SECT", c6="HEB300", c16="WF", c50="30.", c56="2.", c61="58.8", c67="1.2"))
    model = jk.load(deck(tmp_path, ["IPE200", "HEB300", "IPE400"]), tmp_path / "mine.toml", tmp_path / "cards")
    assert [one.depth for one in model.sections.values()] == pytest.approx([0.3, 0.588, 0.4])


def test_names_in_a_model_file(tmp_path):
    path = tmp_path / "model.toml"
    jk.save(beam(), path)
    plain = path.read_text()
    entries = (
        'a = "HEB300"\nb = { name = "ipe200", material = "steel" }\n'
        'IPE200 = { shape = "angle", depth = 0.1, width = 0.08, thickness = 0.01 }\n'
    )
    path.write_text(plain.replace("[sections]\n", "[sections]\n" + entries))
    model = jk.load(path)
    assert (model.sections["a"], model.sections["b"]) == (named_section("HEB300"), Angle(0.1, 0.08, 0.01))
    path.write_text(plain.replace("[sections]\n", '[sections]\na = "HEB301"\n'))
    with pytest.raises(jk.InputError, match=r"model.toml:\d+.*sections.a.*HEB301"):
        jk.load(path)


def test_sect_sizes_are_used_or_refused(tmp_path):
    sizes = {"c6": "S", "c50": "10.", "c56": "0.75", "c61": "14.", "c67": "0.45"}
    plain, filleted = (
        properties(jk.load(deck(tmp_path, ["S"], card("SECT", c16="WF", c72=r, **sizes), units="EN")).sections["G0"])
        for r in ("", "0.6")
    )
    assert np.array([plain.j, filleted.j]) / INCH**4 == pytest.approx([3.117, 3.4416], rel=1e-3)  # SACS's, by hand
    with pytest.raises(jk.InputError, match="columns 72-76: not a size of a BOX"):
        jk.load(deck(tmp_path, ["S"], card("SECT", c16="BOX", c72="1.", **sizes)))
    for centroid, warned in (("1.68", False), ("3.", True)):
        angle = card("SECT", c6="S", c16="ANG", c50="6.", c56="6.", c61="0.5", c67=centroid)
        assert any("centroid" in text for text in jk.load(deck(tmp_path, ["S"], angle)).source.warnings) == warned


OPEN = [Angle(0.15, 0.09, 0.012), Channel(0.2, 0.08, 0.012, 0.008, fillet=0.01), Tee(0.15, 0.12, 0.012, 0.008)]
TIP = {"c": jk.LoadCase({"B": (2e3, 300, -500, 10, 0, 0)})}


@pytest.mark.parametrize("section", [*OPEN, jk.ISection(0.3, 0.15, 0.012, 0.008)])
@pytest.mark.parametrize("name", ["model.toml", "model.sacinp"])
def test_sections_survive_conversion(tmp_path, section, name):
    jk.save(beam(section=section, loads=TIP), tmp_path / name)
    (again,) = jk.load(tmp_path / name).sections.values()
    assert type(again) is type(section)
    assert properties(again) == pytest.approx(properties(section), rel=1e-4)


@pytest.mark.parametrize("section", OPEN)
def test_open_shapes_are_never_checked_as_tubes(section):
    design = jk.check(beam(section=section, loads=TIP))
    assert design.members["m"].clause.startswith("AISC")


def test_an_angle_keeps_the_least_second_moment_of_its_table(tmp_path):
    """AISC's table has 1.19 in⁴ for L4X4X1/4."""
    angle = named_section("L4X4X1/4")
    assert angle.iy + angle.iyz == pytest.approx(1.19 * INCH**4)
    jk.save(beam(section=angle, loads=TIP), tmp_path / "angle.toml")
    assert [one.iyz for one in jk.load(tmp_path / "angle.toml").sections.values()] == pytest.approx([angle.iyz])
    with pytest.raises(jk.InputError, match="below the second moments"):
        replace(angle, least_inertia=angle.iy)


def test_an_angle_cantilever(verify):
    """L 6 x 6 x 1/2 in with square corners: Iy = Iz = 19.908 and Iyz = -11.837 in⁴, and the centroid at 1.6848 in."""
    P, L, inertia, product, c = 1e3, 2.0, 19.908 * INCH**4, -11.837 * INCH**4, 1.6848 * INCH
    loads = {"c": jk.LoadCase({"B": (0, 0, -P, 0, 0, 0)})}
    model = beam(b=(L, 0, 0), section=Angle(6 * INCH, 6 * INCH, INCH / 2), loads=loads, options=jk.Options(False))
    case, determinant = jk.analyse(model).cases["c"], inertia**2 - product**2
    tip = P * L**3 / (3 * E * determinant) * np.array([product, -inertia])
    verify("angle cantilever: tip across and down", HAND, tip, case.displacements["B"].max[1:3], 2e-4)
    y, z = INCH / 2 - c, 6 * INCH - c  # the inner corner of the upright toe
    stress = P * L * (inertia * z - product * y) / determinant
    verify("angle cantilever: stress at the toe", HAND, stress, case.members["m"].stress, 2e-4)


@pytest.mark.parametrize("releases", [(), ("pinned", "pinned"), ("000000", "000011")])
def test_a_product_of_inertia_equals_a_roll_of_the_principal_axes(releases):
    major, minor, roll = 9e-6, 2e-6, math.radians(25)
    c, s = math.cos(roll), math.sin(roll)
    skew = jk.GeneralSection(
        3e-3, major * c * c + minor * s * s, major * s * s + minor * c * c, 1e-7, iyz=(minor - major) * s * c
    )
    loads = jk.LoadCase(
        {"B": (1e3, 200, -300, 0, 0, 0)},
        line_loads=[jk.LineLoad("m", (0, 100, -400), (50, -300, -100), 0.5, 3.0)],
    )
    rest = {"b": (4, 1, 1), "loads": {"c": loads}, "supports": {"A": "fixed", "B": jk.Support(springs=[2e5] * 6)}}
    one = jk.analyse(beam(section=skew, member={"releases": releases}, **rest))
    principal = jk.GeneralSection(3e-3, major, minor, 1e-7)
    other = jk.analyse(beam(section=principal, member={"releases": releases, "roll": 25.0}, **rest))
    assert_same_case(one.cases["c"], other.cases["c"])
    ours, theirs = one.member_forces("m", "c"), other.member_forces("m", "c")
    _, here, there = np.intersect1d(ours.position, theirs.position, return_indices=True)
    turned = np.array([[1, 0, 0], [0, c, -s], [0, s, c]]) @ theirs.deflection[:, there]
    assert len(here) > 200
    np.testing.assert_allclose(ours.deflection[:, here], turned, atol=1e-7 * np.abs(turned).max())
    frequencies = [jk.modes(results.model, 3).frequencies for results in (one, other)]
    assert frequencies[0] == pytest.approx(frequencies[1], rel=1e-3)


def test_impossible_sections_are_refused():
    for build in (
        lambda: jk.GeneralSection(1, 1, 1, 1, iyz=-1),
        lambda: Angle(0.1, 0.1, 10),
        lambda: Channel(0.1, 0.1, 0.05, 0.01),
        lambda: jk.ISection(0.3, 0.15, 0.012, 0.008, fillet=13),
        lambda: Tee(0.1, 0.1, 0.01, 0.01, fillet=-0.001),
    ):
        with pytest.raises(jk.InputError):
            build()

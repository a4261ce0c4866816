"""SubDyn files: OpenFAST's figures for its own models, and a small file of ours as people save and mistype it."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from builders import DATA

import jacket as jk

TRIPOD = DATA / "tripod.dat"
TEXT = re.sub(" +", " ", TRIPOD.read_text(encoding="utf-8"))  # single spaces, so that edits are short to write
OC4 = ("OC4_Jacket_SD_Input.dat", "OC4Jacket_SubDyn_v3.dat", "OC4Jacket_SubDyn_v1.01.dat")
GROWTH = (jk.Growth(top=-2, bottom=-40, thickness=0.1, density=1100),)
HISTORIES = (
    *("current_clean_0", "current_growth_0", "current_growth_45", "airy_clean_0", "airy_growth_0", "airy_growth_45"),
    *("airy_growth_0_drag_only", "airy_growth_0_inertia_only"),
    *("vertical_growth_0", "extrapolated_growth_0", "wheeler_growth_0"),
)


@pytest.fixture(scope="module")
def references(shared):
    return json.loads((shared / "openfast" / "reference_values.json").read_text())


@pytest.fixture(scope="module")
def oc4(shared):
    return jk.load(shared / "openfast" / OC4[0])


@pytest.fixture
def edited(tmp_path):
    """The tripod's file with pairs of old and new text."""

    def write(*edits):
        text = TEXT
        for old, new in zip(edits[::2], edits[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        (tmp_path / "edited.dat").write_text(text, encoding="utf-8")
        return tmp_path / "edited.dat"

    return write


def sway_forces(model):
    """OC4's member forces, by the reference's keys, with the interface moved 0.1 m along x and otherwise held."""
    joints = ("24", "28", "32", "36", "53", "54", "55", "56")
    supports = {**model.supports, **dict.fromkeys(joints, "fixed")}
    case = jk.LoadCase(movements=dict.fromkeys(joints, (0.1, 0, 0, 0, 0, 0)))
    results = jk.analyse(replace(model, supports=supports, loads={"sway": case}))
    forces = [results.member_forces(name, "sway") for name in model.members]
    return {
        "axial": [f.axial[0] for f in forces],
        "torsion_abs": [abs(f.torsion[0]) for f in forces],
        "shear_resultant": [np.hypot(f.shear_y[0], f.shear_z[0]) for f in forces],
        "bending_resultant_start": [np.hypot(f.moment_y[0], f.moment_z[0]) for f in forces],
        "bending_resultant_end": [np.hypot(f.moment_y[-1], f.moment_z[-1]) for f in forces],
    }


@pytest.fixture(scope="module")
def sway(oc4):
    return sway_forces(oc4)


@pytest.mark.parametrize(
    ("name", "entry", "origin"),
    [("OC4", "oc4_structure", "SubDyn 4.1.2"), ("one-bay jacket", "one_bay_jacket", "NREL, SubDyn 1.03"),
     ("OC3 monopile", "oc3_monopile", "NREL, SubDyn 1.03")],
)  # fmt: skip
def test_mass_and_its_centre(verify, shared, references, name, entry, origin):
    reference = references[entry]
    summary = jk.inspect(jk.load(shared / "openfast" / reference["input"])).summary
    verify(f"{name}: mass, kg", origin, reference["mass"], summary.mass, 1e-4)
    verify(f"{name}: centre of mass, m", origin, reference["centre_of_mass"], summary.centre_of_mass, 1e-4, floor=1)


@pytest.mark.parametrize("name", OC4[1:])
def test_every_layout_gives_the_same_oc4(shared, oc4, name):
    assert jk.load(shared / "openfast" / name) == oc4


@pytest.mark.parametrize(
    "key",
    [
        "axial",
        "torsion_abs",
        "shear_resultant",
        "bending_resultant_start",
        "bending_resultant_end",
    ],
)
def test_oc4_imposed_sway(verify, references, sway, key):
    expected = np.array([member[key] for member in references["oc4_imposed_sway"]["members"].values()])
    what = f"OC4 sway: {key.removesuffix('_abs').replace('_', ' ')}, floor 1 % of the largest"
    verify(what, "SubDyn 4.1.2", expected, sway[key], 2e-3, floor=0.01 * abs(expected).max())


def test_every_history_is_compared(shared):
    assert {path.stem for path in (shared / "openfast" / "histories").iterdir()} == set(HISTORIES)


@pytest.mark.parametrize("name", HISTORIES)
def test_oc4_morison_history(verify, shared, references, oc4, name):
    case = references["oc4_morison"]["cases"][name]
    history = np.loadtxt(shared / "openfast" / case["history"], delimiter=",", skiprows=1, ndmin=2)
    wave = jk.Wave(case["wave_height"], case["period"], "airy", case["stretching"]) if case["period"] else None
    current = jk.Current(((0, case["current"]),)) if case["current"] else None
    rule = jk.Morison(case["Cd"], case["Cm"])
    site = jk.Site(50, growth=GROWTH * case["marine_growth"], coefficients=jk.Coefficients(rule, rule))
    sea = jk.Sea(wave, current, headings=(case["heading_deg"],), phases=(0,))
    results = jk.analyse(replace(oc4, site=site, seas={"sea": sea}, loads={}))
    phases = 360 * history[:, 0] / (case["period"] or 1)
    ours = np.array([results.at("sea", case["heading_deg"], phase).applied for phase in phases]).reshape(-1, 6)
    for what, columns in (("forces, N", slice(0, 3)), ("moments, N m", slice(3, 6))):
        expected = history[:, 2:][:, columns]
        label = f"OC4 {name.replace('_', ' ')}: {what}, against the peak"
        verify(label, "HydroDyn 4.1.2", expected, ours[:, columns], 3e-3, floor=abs(expected).max())


def test_oc4_volumes(verify, references, oc4):
    flooded = {*range(1, 19), 21, 22, 25, 26, 29, 30, *range(105, 113)}
    members = {name: replace(member, flooded=int(name) in flooded) for name, member in oc4.members.items()}
    weights = jk.inspect(replace(oc4, members=members, site=jk.Site(50, growth=GROWTH))).summary.weights
    for key, part, density in (
        ("growth", "growth", 1100),
        ("flooded", "flooding", 1025),
        ("submerged_outer", "buoyancy", 1025),
    ):
        expected = references["oc4_volumes"][f"{key}_volume"]
        verify(
            f"OC4 {key.replace('_', ' ')} volume, m³",
            "NREL, HydroDyn 2.05",
            expected,
            weights[part].mass / density,
            1e-4,
        )


def test_tripod(verify):
    with pytest.warns(jk.JacketWarning, match=r"tripod.dat:23: no transition piece .* \(5\)"):
        model = jk.load(TRIPOD)
    assert model.title.startswith("Trépied")
    assert model.supports == {"1": "111111", "2": "111111", "3": "111001"}
    assert model.sections[model.members["4"].section] == jk.Cone((2.4, 1.8), (0.04, 0.03), "2")
    assert model.masses == {"5": jk.PointMass("5", 5e4, offset=(0.5, -0.25, 2), radii=(2, 3, 4))}
    assert model.materials["1"] == jk.Material(2.1e11, 8.1e10, 7850, yield_stress=None)
    assert model.options.shear_deformation
    column = 14 * (0.04 * 2.36 + 4 * 0.035 * 2.065 + 0.03 * 1.77) / 6  # Simpson's rule is exact for a taper
    mass = 7850 * np.pi * (3 * 20 * 0.025 * 1.175 + column) + 5e4
    verify(
        "tripod with a taper and a point mass: mass, kg", "volumes by hand", mass, jk.inspect(model).summary.mass, 1e-4
    )


def test_with_a_toml_file_in_either_order(command, tmp_path):
    site = tmp_path / "site.toml"
    site.write_text("[site]\ndepth = 20\n[seas.storm]\nwave = { height = 6, period = 9 }\nheadings = [0]\n")
    assert jk.load(TRIPOD, site) == jk.load(site, TRIPOD)
    status, out, _ = command("run", TRIPOD, site, "--json")
    assert status == 0
    assert set(json.loads(out)["cases"]) == {"dead", "storm"}


def test_femmod(edited, tmp_path):
    assert not jk.load(edited("3 FEMMod", "1 FEMMod")).options.shear_deformation
    options = tmp_path / "options.toml"
    options.write_text("[options]\nshear_deformation = false\n")
    assert not jk.load(TRIPOD, options).options.shear_deformation
    with pytest.warns(jk.JacketWarning, match="FEMMod replaces"):
        assert jk.load(options, TRIPOD).options.shear_deformation


def rows(change):
    """The tripod with each row of values changed."""
    return re.sub(r"(?m)^ \d+ [-\d][^!\n]*", lambda row: change(row[0].strip()), TEXT)


def oldest_layout():
    """No joint or member types, and a COSMID in the sixth column that could be taken for a cable's type."""
    text = TEXT.replace(" 1 0.0 0.0 0.0 0.0", "").replace("MType MSpin/", "").replace("1c 0", "2")
    return re.sub(r' JointType.*| SSIfile| ".*"', "", text)


SAVED = {
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "Windows-1252": TEXT.encode("cp1252"),
    "CRLF": TEXT.replace("\n", "\r\n"),
    "padded": TEXT.replace("\n", "   \t\n  "),
    "blank lines": TEXT.replace("\n", "\n\n"),
    "comment lines": TEXT.replace("\n", "\n! 3 NJoints\n"),
    "lower case": TEXT.lower(),
    "upper case": TEXT.upper(),
    "no final newline": TEXT.rstrip(),
    "Ctrl-Z": TEXT + "\x1a",
    "D exponents": TEXT.replace("e+", "D+").replace("5.0e4", "5.d4"),
    "tabs": rows(lambda row: row.replace(" ", "\t")),
    "commas": rows(lambda row: row.replace(" ", ",")),
    "commas and spaces": rows(lambda row: row.replace(" ", ", ") + ","),
    "comments": rows(lambda row: row + "! 1,5 or 2"),
    "bare comments": rows(lambda row: row + " see sheet 2"),
    "leading zeros": rows(lambda row: "0" + row),
    "numbered member types": TEXT.replace("1c 0", "1"),
    "oldest layout": oldest_layout(),
    "a table after END": TEXT + TEXT[TEXT.index(" 5 NJoints") : TEXT.index("----------- SUPPORTS")],
    "numbered transition pieces": TEXT.replace("IJointID", "IJointID TPID").replace(" 5 1 1 1", " 5 1 1 1 1"),
}


@pytest.mark.parametrize("name", SAVED)
def test_as_people_save_it(tmp_path, name):
    path, data = tmp_path / "saved.dat", SAVED[name]
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    model, expected = jk.load(path), jk.load(TRIPOD)
    assert model.title.lower() == expected.title.lower()
    assert replace(model, title=expected.title) == expected


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("5 NJoints", "6 NJoints", 7, "NJoints is 6, but the table has 5 rows"),
        ("1 NCmass", "0 NCmass", 53, "NCmass is 0, but the table has 1 row"),
        ("5 NJoints", "five NJoints", 7, "'five' in column 1"),
        ("1 NCablePropSets", "1 NReact", 48, "a second NReact table"),
        (TEXT[TEXT.index("----------- MASSES") :], "", 51, "NCmass; it may have been cut short"),
        ("3 FEMMod", "7 FEMMod", 4, "FEMMod is 7"),
        ("12.0", "12.O", 10, "'12.O' in column 2"),
        ("12.0", "nan", 10, "'nan' in column 2"),
        ("12.0", "1e999", 10, "'1e999' in column 2"),
        ("12.0", "12,5", 10, "decimals take a point"),
        ("1 12.0 0.0 -20.0 1 0.0 0.0 0.0 0.0", "1,12,5,0,0,-20,0", 10, "decimals take a point"),
        ("12.0", "12.0,,", 10, "a value is missing"),
        ("12.0 0.0", "12.0", 10, "the row has 8 values"),
        ("-4.0 1", "-4.0 9", 13, "unknown JointType 9"),
        ("3 -7.2", "2 -7.2", 12, "joint 2 is listed twice"),
        ("3 1 1 1 0 0 1", "8 1 1 1 0 0 1", 21, "unknown joint 8"),
        ("3 1 1 1 0 0 1", "3 1 1 1 0 0 2", 21, "six flags"),
        ("5 1 1 1 1 1 1", "6 1 1 1 1 1 1", 26, "unknown joint 6"),
        ("4 4 5 2 3", "4 4 6 2 3", 34, "unknown joint 6"),
        ("4 4 5 2 3", "4 4 5 2 7", 34, "unknown circular property set 7"),
        ("4 4 5 2 3", "3 4 5 2 3", 34, "member 3 is listed twice"),
        ("4 4 5 2 3", "4 4 5.5 2 3", 34, "whole number"),
        ("4 4 5 2 3", "4 4 4 2 3", 34, "zero-length"),
        ("2 3 1c 0", "2 3", 34, "the sixth is MType"),
        ("2 3 1c", "2 3 1x", 34, "unknown MType"),
        ("1.2 0.025", "1.2 25", 39, "thicker than the radius"),
        ("1 1 1c", "1 1 3", 31, "unknown rigid link property set 1"),
        ("5.0e4", "-5.0e4", 56, "must not be negative"),
        ("8.0e5 0.0", "8.0e5 none", 56, "'none' in column 6"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_give_the_line_and_the_cause(edited, old, new, line, cause):
    with pytest.raises(jk.InputError, match=rf"edited\.dat:{line}: .*{re.escape(cause)}"):
        jk.load(edited(old, new))


@pytest.mark.parametrize(
    ("old", "new", "what"),
    [
        ("1 1 1c", "1 1 1r", ":31: member 1 is a rectangular beam"),
        ("1 1 1c", "1 1 4", ":31: member 1 is a beam of arbitrary section"),
        ("1 1 1c", "1 1 5", ":31: member 1 is a spring"),
        ("-4.0 1", "-4.0 4", ":13: joint 4 is a spherical joint"),
        ('0 0 1 ""', '0 0 1 "soil #3.txt"', ":21: the soil springs of joint 3 in the SSI file soil #3.txt"),
        ("7850.0 1.8", "8500.0 1.8", ":34: member 4 has another material"),
    ],
)
def test_what_is_not_applied_stops_the_run(edited, old, new, what):
    path = edited(old, new)
    with pytest.raises(jk.InputError, match=what):
        jk.load(path)
    assert any(what in warning for warning in jk.analyse(jk.load(path, allow_unsupported=True)).warnings)


def test_masses_add_up_and_keep_their_products_of_inertia(edited):
    model = jk.load(edited("1 NCmass", "2 NCmass", "8.0e5 0.0", "8.0e5 3e4", "-0.25 2.0", "-0.25 2.0\n5 100 0 0 0"))
    assert model.masses["5"].inertia == (2e5, 4.5e5, 8e5, 3e4, 0, 0)
    assert jk.inspect(model).summary.weights["masses"].mass == pytest.approx(50100)


def test_a_joint_named_tp_is_not_tied_if_members_reach_it(tmp_path):
    (path := tmp_path / "tp.toml").write_text("[joints]\nTP = [0, 0, 14]\n")
    assert jk.load(TRIPOD, path).links == {"TP": ("5",)}
    path.write_text(path.read_text() + '[members]\nmast = { joints = ["5", "TP"], section = "1" }\n')
    assert not jk.load(TRIPOD, path).links


def test_the_transition_piece_gives_subdyns_stiffness(shared, references, tmp_path):
    (piece := tmp_path / "tp.toml").write_text("[joints]\nTP = [0, 0, 18.15]\n")
    model = jk.load(piece, shared / "openfast" / OC4[0])
    assert not model.source.warnings
    loads = {str(i): jk.LoadCase(joints={"TP": tuple(row)}) for i, row in enumerate(np.eye(6))}
    cases = jk.analyse(replace(model, loads=loads)).to_dict()["cases"]
    flexibility = np.array([cases[name]["displacements"]["TP"]["max"] for name in loads]).T
    stiffness = np.array(references["oc4_structure"]["KBBt"])
    assert np.linalg.inv(flexibility) == pytest.approx(stiffness, rel=1e-5, abs=100)

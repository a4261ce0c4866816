"""The native file: what it accepts, what it refuses, and what it warns of."""

import json

import pytest
from builders import FOOT, POUND, assert_same_case

import jacket as jk
from jacket.model.units import UnitWeight, parse_quantity

BASE = """format = 1
title = "Señal"
[units]
section = "mm"
force = "kN"
stress = "MPa"
[materials]
steel = { E = 210000, G = 80800, yield = 345, density = 7850 }
[sections]
pipe = { shape = "tube", diameter = 900, thickness = 25, material = "steel" }
[joints]
foot = [0, 0, -20]
head = [0, 0, 10]
[members]
post = { joints = ["foot", "head"], section = "pipe" }
[supports]
foot = "fixed"
[site]
depth = 20
[seas.storm]
wave = { theory = "stokes5", height = 5, period = 8 }
headings = [0]
[loads.push]
joints = { head = [4, 0, 0, 0, 0, 0] }
line_loads = [
  { member = "post", load = [1, 0, 0] },
  { member = "post", load = [0, 1, 0], start = 2, end = 9 },
]
[combinations.all]
factors = { dead = 1, push = 1, storm = 1 }
"""


@pytest.fixture
def edited(tmp_path):
    def write(old="", new="", name="model.toml"):
        assert old in BASE
        (tmp_path / name).write_text(BASE.replace(old, new, 1), encoding="utf-8")
        return tmp_path / name

    return write


REFUSALS = [
    ('foot = "fixed"', 'foot = "111011"', 13, ["mechanism", "joint head", "move along y"]),
    ('foot = "fixed"', "", 1, ["mechanism", "[supports]"]),
    ('section = "pipe" }', 'section = "pipe", releases = ["000100", "000100"] }', 15, ["mechanism", "turn about x"]),
    ("height = 5", "height = 13", 21, ["breaking", "11.2 m"]),
    ("diameter", "diamter", 10, ["unknown key 'diamter'", "'diameter'"]),
    ("[supports]", "[suports]", 16, ["unknown key", "'supports'"]),
    ('section = "pipe"', 'section = "pip"', 15, ["unknown section", "'pipe'"]),
    ('"foot", "head"', '"foot", "Head"', 15, ["unknown joint", "'head'"]),
    ('"stokes5"', '"stoke5"', 21, ["'stokes5'"]),
    ('"tube"', '"tub"', 10, ["unknown shape", "'tube'"]),
    ('"fixed"', '"fixd"', 17, ["'fixed'"]),
    ("push = 1,", "psuh = 1,", 30, ["unknown case", "'push'"]),
    ("push = 1,", "all = 1,", 29, ["contains itself"]),
    ("[0, 0, 10]", "[0, nan, 10]", 13, ["nan"]),
    ("depth = 20", "depth = inf", 19, ["finite"]),
    ("depth = 20", "depth = -20", 19, ["above zero"]),
    ("depth = 20", "depth = true", 19, ["expected a number"]),
    ("depth = 20", 'depth = "20 kg"', 19, ["not a unit of length"]),
    ("depth = 20", 'depth = "20 m**9**9**9"', 19, ["not a unit"]),
    ("depth = 20", 'depth = "20,5 m"', 19, ["comma"]),
    ("depth = 20", "depth = 20,5", 19, ["not valid TOML", "comma"]),
    ("depth = 20", "", 18, ["'depth' is missing"]),
    ("[site]\ndepth = 20", "", 19, ["needs a [site]"]),
    ("thickness = 25", "thickness = 451", 10, ["thicker than the radius"]),
    ("[0, 0, 10]", "[0, 0, -20]", 15, ["zero-length"]),
    ("[0, 0, 10]", "[0, 10]", 13, ["expected 3 values"]),
    ("end = 9", "end = 31", 27, ["reaches 31 m"]),
    ("head = [0, 0, 10]", "head = [0, 0, 10]\nhead = [0, 0, 9]", 14, ["defined twice"]),
    ('section = "pipe"', 'segments = [{ section = "pipe", length = 12 }]', 15, ["add up to 12 m"]),
    ('force = "kN"', 'force = "lb"', 5, ["lbf"]),
    ("format = 1", "format = 2", 1, ["format 1"]),
    ("height = 5,", 'height = 5, stretching = "wheeler",', 21, ["only Airy"]),
    ("headings = [0]", "headings = [0]\nphases = 1000000000", 20, ["coarser"]),
    ("headings = [0]", 'blockage = "api"', 22, ["3, 4, 6 or 8"]),
    ("[loads.push]", "[loads.storm]", 20, ["own"]),
    ("[site]", '[masses]\ncrane = { joint = "head", mass = "45 mt" }\n[site]', 19, ["misread", '"t"']),
    ("headings = [0]", "headings = 45", 22, ["expected a list"]),
]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"), REFUSALS, ids=[new[:30] or old[:20] for old, new, *_ in REFUSALS]
)
def test_refusal_names_file_line_and_cause(command, edited, old, new, line, words):
    status, out, err = command("run", edited(old, new), "--json")
    assert (status, out) == (2, "")
    assert err.startswith("error: ")
    assert line == 1 or f"model.toml:{line}:" in err
    assert all(word in err for word in words), err


WARNINGS = [
    ("diameter = 900", "diameter = 20000", "D/L"),
    ('"stokes5", height = 5', '"airy", height = 8', "out of its range"),
    ("height = 5, period = 8", "height = 11, period = 15", "out of its range"),
    ("[0, 0, -20]", "[0, 0, 40]", "loads nothing"),
    ("E = 210000", "E = 210", "modulus E"),
    ("density = 7850", "density = 7.85", "density"),
    ("depth = 20", "depth = 20\nwater_density = 64.2", "water density"),
    ("head = [0, 0, 10]", "head = [0, 0, 10]\nspare = [5, 5, 5]", "left out"),
    ("[supports]", 'twin = { joints = ["head", "foot"], section = "pipe" }\n[supports]', "both count"),
    ("[combinations.all]", "[loads.dead]\n[combinations.all]", "replaces the built-in"),
    (
        'shape = "tube", diameter = 900, thickness = 25',
        'shape = "general", area = 1e5, iy = 1e10, iz = 1e10, j = 1e10',
        "no wave load",
    ),
    ("headings = [0]", "current = { profile = [[0, 0.2], [20, 1]] }", "above still water"),
    ("headings = [0]", "headings = { step = 90 }", "only 4 headings"),
    (
        "headings = [0]",
        "headings = { step = 45 }\ncurrent = { profile = [[0, 2]], heading = 22.5 }",
        "under those at the critical heading",
    ),
    (
        "push = 1, storm = 1 }",
        "push = 1, storm = 1, flood = 1 }\n[seas.flood]\ntide = 2\ncurrent = { profile = [[0, 1]], heading = 0 }",
        "its buoyancy follows storm",
    ),
    ("head = [4,", "head = [4000,", "linear analysis"),
    ("[joints]", 'foil = { shape = "tube", diameter = 900, thickness = 0.025 }\n[joints]', "next to no wall"),
    ("[loads.push]", "[loads.push]\nwind = { speed = 30 }", "does not turn with the wave"),
    ("[site]", '[areas]\na = { area = [9, 9, 0], centre = [0, 0, -5], joints = ["head"] }\n[site]', "no wind"),
    (
        '"pipe" }\n[supports]\nfoot = "fixed"\n[site]\ndepth = 20',
        '"pipe", role = "leg" }\n[supports]\nfoot = "fixed"\n[site]\ndepth = 65',
        "45 m above the mudline",
    ),
]


@pytest.mark.parametrize(("old", "new", "words"), WARNINGS, ids=[words for *_, words in WARNINGS])
def test_warning_reaches_the_terminal_the_json_and_python(command, edited, old, new, words):
    status, out, err = command("run", edited(old, new), "--json")
    assert status == 0
    assert words in err
    assert any(words in warning for warning in json.loads(out)["warnings"])
    with pytest.warns(jk.JacketWarning, match=words):
        jk.analyse(jk.load(edited(old, new)))


def test_a_sound_model_gets_no_warning(command, edited):
    assert command("run", edited())[::2] == (0, "")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("diameter = 900", 'diameter = "0.9 m"'),
        ("depth = 20", 'depth = "65.61679790026247 ft"'),
        ("density = 7850", 'density = "7.85 t/m3"'),
        ("E = 210000", 'e = "210 kN/mm^2"'),
        ("[4, 0, 0, 0, 0, 0]", '["4000 N", 0, 0, "0 kip-ft", 0, 0]'),
        ('"stokes5"', '"Stokes5"'),
        ("[supports]", "[SUPPORTS]"),
        ('"fixed"', '{ held = "111111" }'),
    ],
)
def test_other_spellings_mean_the_same(edited, old, new):
    usual = jk.analyse(jk.load(edited())).cases["all"]
    assert_same_case(usual, jk.analyse(jk.load(edited(old, new))).cases["all"])


def test_temperature_changes_and_joined_units(edited):
    """By the definitions of the units: a change of 9 °F is one of 5 °C."""
    heat = 'thermal_loads = [{ member = "post", change = ["18 degF", "7 °C"], expansion = "5e-6 /degF" }]'
    load = jk.load(edited("[4, 0, 0, 0, 0, 0] }", f'[0, 0, 0, "2 kNm", "3 Nm", "4 MNm"] }}\n{heat}')).loads["push"]
    assert (*load.thermal_loads[0].change, load.thermal_loads[0].expansion) == pytest.approx((10, 7, 9e-6))
    assert load.joints["head"][3:] == pytest.approx((2e3, 3, 4e6))
    assert parse_quantity("60 pcf", UnitWeight.__metadata__[0]) == pytest.approx(60 * POUND / FOOT**3)


def test_quantities_with_units(edited):
    current = 'current = { profile = [["0 ft", "2 knot"]], heading = "0.5 rad" }'
    model = jk.load(edited("headings = [0]", current))
    assert model.seas["storm"].current.profile[0][1] == pytest.approx(2 * 1852 / 3600)
    assert model.seas["storm"].current.heading == pytest.approx(28.6479, abs=1e-4)
    assert jk.load(
        edited("depth = 20", 'depth = 20\nwater_density = "64.2 lb/ft^3"')
    ).site.water_density == pytest.approx(1028.385)


@pytest.mark.parametrize(
    "saved",
    [
        BASE.encode("utf-8-sig"),
        BASE.encode("utf-16"),
        BASE.encode("utf-16-be"),
        BASE.encode("cp1252"),
        BASE.replace("\n", "   \r\n\r\n").encode() + b"\x1a",
        BASE.rstrip().encode(),
    ],
    ids=["mark", "utf-16", "utf-16 unmarked", "windows-1252", "crlf, padding and ctrl-z", "no final newline"],
)
def test_files_as_people_save_them(edited, tmp_path, saved):
    (tmp_path / "saved.txt").write_bytes(saved)
    assert jk.load(tmp_path / "saved.txt") == jk.load(edited())


def test_later_files_add_to_earlier_ones(edited, tmp_path):
    (tmp_path / "more.toml").write_text("[site]\ngravity = 9.81\n[loads.extra.joints]\nhead = [0, 7, 0, 0, 0, 0]\n")
    with pytest.warns(jk.JacketWarning, match="bare numbers are SI"):
        model = jk.load(edited(), tmp_path / "more.toml")
    assert (model.site.depth, model.site.gravity, model.loads["extra"].joints["head"][1]) == (20, 9.81, 7)
    with pytest.raises(jk.InputError, match=r"other.toml:13.*already defined differently at .*model.toml:13"):
        jk.load(edited(), edited("[0, 0, 10]", "[0, 0, 11]", "other.toml"))


def test_a_model_built_in_code_is_checked_too():
    with pytest.raises(jk.InputError, match="nan"):
        jk.Tube(float("nan"), 0.02)
    with pytest.raises(jk.InputError, match="'leg'"):
        jk.Member(("a", "b"), "s", role="legs")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('foot = "fixed"', 'foot = "111110"', "turn about z"),
        ('section = "pipe" }', 'section = "pipe", releases = ["fixed", "000010"] }', "turn about x"),
    ],
)
def test_a_free_turn_is_a_mechanism_only_when_a_load_drives_it(command, edited, old, new, words):
    path = edited(old, new)
    assert command("run", path, "--json")[0] == 0
    path.write_text(path.read_text("utf-8").replace("[4, 0, 0, 0, 0, 0]", "[4, 0, 0, 1, 0, 1]"), "utf-8")
    status, _, said = command("run", path, "--json")
    assert (status, "mechanism" in said, words in " ".join(said.split())) == (2, True, True)

"""A model written as a Sesam file and read again gives the same results, but for what is said to be lost."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from builders import DATA, MODELS

import jacket as jk

FRAME = """
[materials.steel]
E = 2.05e11
G = 8e10
density = 7850
yield = 3.45e8
[sections]
leg = { shape = "tube", diameter = 1.0, thickness = 0.025 }
can = { shape = "tube", diameter = 1.0, thickness = 0.05, grout = { density = 2000, strength = 4e7 } }
cone = { shape = "cone", diameter = [1.0, 0.7], thickness = 0.025 }
beam = { shape = "i", depth = 0.6, width = 0.3, flange_thickness = 0.02, web_thickness = 0.012, bottom_width = 0.2 }
box = { shape = "box", depth = 0.5, width = 0.3, flange_thickness = 0.02, web_thickness = 0.012 }
channel = { shape = "channel", depth = 0.4, width = 0.2, flange_thickness = 0.02, web_thickness = 0.012 }
[joints]
1 = [0, 0, 0]
2 = [8, 0, 0]
3 = [1, 7, 0]
11 = [0, 0, 10]
12 = [7, 1, 10]
13 = [1, 6, 11]
14 = [3, 3, 13]
15 = [9, 1, 10]
21 = [-3, -2, 0]
22 = [-1, -1, 10.5]
[members]
2 = { joints = ["2", "12"], section = "box", roll = 25, group = "legs" }
3 = { joints = ["3", "13"], section = "TOP", group = "legs" }
4 = { joints = ["11", "12"], section = "beam", roll = -110, offsets = [[0.3, 0, 0.2], [-0.2, 0.1, 0.4]] }
5 = { joints = ["12", "13"], section = "channel", roll = 180, releases = ["pinned", "000010"] }
7 = { joints = ["12", "15"], section = "leg", role = "appurtenance", hangs_on = [] }
8 = { joints = ["21", "22"], section = "leg", role = "conductor" }
[members.1]
joints = ["1", "11"]
segments = [{ section = "can", length = 2 }, { section = "leg" }]
override = [{}, { density = 9000 }]
[members.6]
joints = ["13", "11"]
segments = [{ section = "box", length = 1 }, { section = "beam" }, { section = "box", length = 1.5 }]
offsets = [[0, -0.4, 0.1], [0.1, 0.5, 0]]
releases = ["000001", "000110"]
roll = 40
[supports]
1 = "fixed"
2 = { held = "111000", springs = [0, 0, 0, 1e7, 2e7, 3e7] }
3 = { springs = [1e8, 2e8, 3e9, 4e7, 5e7, 6e7], spring_axes = [[1, 1, 0], [0, 1, 2]] }
21 = "fixed"
[guides]
22 = "11"
[links]
13 = ["14"]
[masses]
crane = { joint = "14", mass = 5000, offset = [1, 0, 2], radii = [1, 2, 3] }
[loads.hung]
weight = { steel = 1.1, masses = 0.5 }
acceleration = [1, 2, 0]
[loads.settled]
movements = { 1 = [0.01, 0, -0.02, 0.1, 0, 0] }
[loads.applied]
joints = { 14 = [1e4, 2e4, -3e4, 4e3, 5e3, 6e3] }
line_loads = [
  { member = "6", load = [100, 2e3, 0], end_load = [0, -1e3, 4e3], start = 0.5, end = 4.5, axes = "local" },
  { member = "3", load = [1e3, 0, 0], moment = [0, 200, 300] },
]
[loads.points]
point_loads = [
  { member = "4", at = 2, force = [1e4, 2e4, 3e4], moment = [1e3, 0, 2e3], axes = "local" },
  { member = "6", at = 0, force = [0, 0, -1e4] },
]
"""


def again(model, folder):
    lost = jk.save(model, folder / "T1.FEM")
    return jk.load(folder / "T1.FEM", allow_unsupported=True), "\n".join(lost)


@pytest.mark.parametrize(
    ("top", "options", "tolerance"),
    [
        ("leg", "", 1e-5),  # a point load's strip has a width
        ("leg", "shear_deformation = false", 1e-5),
        ("cone", "", 1e-3),  # 16 steps against the solver's 64
    ],
)
def test_the_round_trip_keeps_the_results(tmp_path, top, options, tolerance):
    (tmp_path / "frame.toml").write_text(f"[options]\n{options}\n" + FRAME.replace("TOP", top))
    copy, lost = again(model := jk.load(tmp_path / "frame.toml"), tmp_path)
    assert not copy.source.unapplied
    assert ("cone" in copy.members["3"].section) == (top == "cone") == ("16 tubes" in lost)
    assert list(copy.loads) == list(model.loads)
    assert copy.members["2"] == model.members["2"]
    before, after = jk.analyse(model), jk.analyse(copy)
    for name, case in before.cases.items():
        for table in ("displacements", "reactions"):
            a, b = ([getattr(one, table)[j].max for j in getattr(case, table)] for one in (case, after.cases[name]))
            assert np.abs(np.subtract(a, b)).max() < tolerance * np.abs(a).max(), (name, table)
        assert after.cases[name].members["2"].bending == pytest.approx(case.members["2"].bending, rel=10 * tolerance)


def test_the_round_trip_keeps_the_data(tmp_path):
    copy, lost = again(model := jk.load(Path(__file__).with_name("tripod_T1.FEM")), tmp_path)
    assert not lost
    assert replace(copy, members=model.members) == model
    for name, member in model.members.items():
        assert replace(copy.members[name], roll=member.roll) == member
        assert copy.members[name].roll == pytest.approx(member.roll, abs=1e-5)


def test_what_is_lost_is_told(tmp_path):
    _, lost = again(jk.load(DATA / "everything.toml"), tmp_path)
    for words in ("plates", "seas", "piles", "buoyancy", "flooded", "given numbers"):
        assert words in lost


def test_a_jacket_keeps_its_mass(tmp_path):
    model = replace(jk.load(MODELS / "four_leg.toml"), site=None, seas={}, combinations={}, conditions=None)
    a, b = jk.analyse(model), jk.analyse(again(model, tmp_path)[0])
    assert b.cases["dead"].applied == pytest.approx(a.cases["dead"].applied, rel=1e-6, abs=1)

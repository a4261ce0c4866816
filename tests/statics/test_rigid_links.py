"""Rigid links and rotary inertia, against the closed forms of a cantilever."""

import math
from dataclasses import replace

import numpy as np
import pytest

import jacket
from jacket.errors import InputError
from jacket.model.supports import PointMass

E, G, L = 2e11, 8e10, 10.0
INERTIA = math.pi / 64 * (1 - 0.96**4)
COLUMN = """format = 1
[options]
shear_deformation = false
[materials]
steel = { E = 2e11, G = 8e10, density = 1e-3 }
[sections]
tube = { shape = "tube", diameter = 1, thickness = 0.02, material = "steel" }
[joints]
A = [0, 0, 0]
B = [0, 0, 10]
C = [0, 0, 13]
D = [2, 0, 13]
F = [4, 0, 0]
H = [4, 0, 10]
[members]
AB = { joints = ["A", "B"], section = "tube" }
"""
SECOND = 'FH = { joints = ["F", "H"], section = "tube" }\n'
PUSH = "[loads.push.joints]\nD = [1000, 0, -500, 0, 0, 0]\n"
pytestmark = pytest.mark.filterwarnings("ignore")


def column(tmp_path, links, supports='A = "fixed"', more=""):
    (path := tmp_path / "m.toml").write_text(f"{COLUMN}{more}[supports]\n{supports}\n[links]\n{links}\n{PUSH}")
    return jacket.load(path)


def pushed(model):
    case = jacket.analyse(model).to_dict()["cases"]["push"]
    return ({joint: np.array(one["max"]) for joint, one in case[key].items()} for key in ("displacements", "reactions"))


@pytest.mark.parametrize("links", ['B = ["C", "D"]', 'D = ["C"]\nC = ["B"]', 'B = ["C"]\nC = ["D"]\nD = ["B"]'])
def test_a_star_a_chain_and_a_loop_are_one_rigid_arm(tmp_path, links):
    moved, reactions = pushed(column(tmp_path, links))
    moment = 1000 * 3 + 500 * 2
    turn = (1000 * L**2 / 2 + moment * L) / (E * INERTIA)
    assert moved["D"][0] == pytest.approx((1000 * L**3 / 3 + moment * L**2 / 2) / (E * INERTIA) + 3 * turn)
    assert reactions["A"] == pytest.approx([-1000, 0, 500, 0, -14000, 0], abs=1e-4)


def test_a_support_may_stand_on_a_follower_with_no_member(tmp_path):
    _, reactions = pushed(column(tmp_path, 'A = ["F"]\nB = ["D"]', 'F = "fixed"'))
    assert reactions["F"] == pytest.approx([-1000, 0, 500, 0, -13000 + 500 * 2, 0], abs=1e-4)


@pytest.mark.parametrize("guide", ['H = "C"', 'B = "H"'])
def test_a_guide_acts_through_a_link(tmp_path, guide):
    more = f"{SECOND}[guides]\n{guide}\n"
    _, reactions = pushed(column(tmp_path, 'D = ["B", "C"]', 'A = "fixed"\nF = "fixed"', more))
    # Equal tips: (1000 - R) L³/3 + 4000 L²/2 = R L³/3.
    assert reactions["F"][0] == pytest.approx(-800)


@pytest.mark.parametrize(
    ("links", "supports", "more", "cause"),
    [
        ('A = ["F"]', 'A = "fixed"\nF = "pinned"', "", "how they share"),
        ('C = ["D"]', 'A = "fixed"', "", "none of these joints"),
        ('B = ["B"]', 'A = "fixed"', "", "other joints"),
        ('B = ["Z"]', 'A = "fixed"', "", "unknown joint"),
        ('B = ["H", "D"]', 'A = "fixed"', SECOND + '[guides]\nH = "B"\n', "the joint that it guides"),
    ],
)
def test_links_that_cannot_be_solved_are_refused(tmp_path, links, supports, more, cause):
    with pytest.raises(InputError, match=cause):
        jacket.analyse(column(tmp_path, links, supports, more))


def test_inertia_with_no_mass_vibrates_about_its_principal_axis(tmp_path):
    # A flywheel whose only inertia is about the axis (1, 0, 1): omega² = 1 / (I n·flexibility·n).
    wheel = PointMass("D", 0.0, inertia=(5e5, 0, 5e5, 0, 5e5, 0))
    model = replace(column(tmp_path, 'B = ["D"]'), masses={"wheel": wheel})
    flexibility = (L / (E * INERTIA) + L / (G * 2 * INERTIA)) / 2
    found = jacket.modes(model, count=1).frequencies[0]
    assert found == pytest.approx((1e6 * flexibility) ** -0.5 / (2 * math.pi), rel=1e-5)


@pytest.mark.parametrize("inertia", [(1, 2), (1, 1, -1), (1, 1, 1, 2, 0, 0)])
def test_an_impossible_inertia_is_refused(inertia):
    with pytest.raises(InputError, match="inertia"):
        PointMass("A", 1.0, inertia=inertia)

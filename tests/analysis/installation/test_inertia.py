"""The inertia load of a rigid motion, and loads that a stage counts as mass. Expected values are closed forms."""

from dataclasses import replace

import numpy as np
import pytest

import jacket
from jacket.analysis.installation.bare_frame import bare_frame, inertia_loads, still_weight
from jacket.errors import InputError
from jacket.loads.loadset import totals
from jacket.model.stages.base import Stage

G, LENGTH = 9.80665, 10.0
BAR = """
format = 1
[materials]
steel = { E = 210e9, density = 7850, G = 80e9, yield = 355e6 }
[sections]
pipe = { shape = "tube", diameter = 0.5, thickness = 0.02, material = "steel" }
[joints]
A = [0, 0, 0]
B = [10, 0, 0]
[members]
bar = { joints = ["A", "B"], section = "pipe" }
[supports]
A = "fixed"
[masses]
box = { joint = "B", mass = 500, offset = [0, 1, 2], inertia = [300, 400, 500, 20, -30, 40] }
[loads.kit]
joints = { B = [70, 0, -980.665, 0, 0, 0] }
point_loads = [{ member = "bar", at = 3, force = [0, 0, -1961.33] }]
line_loads = [{ member = "bar", load = [0, 0, 0], end_load = [0, 0, -980.665], start = 4 }]
[loads.turning]
acceleration = [1, 2, 3]
angular_acceleration = ["0.1 rad/s^2", "-0.2 rad/s^2", "0.3 rad/s^2"]
angular_velocity = ["0.5 rad/s", "0.4 rad/s", "-0.3 rad/s"]
centre = [1, -2, 4]
"""
STEEL = 7850 * np.pi * 0.48 * 0.02 * LENGTH
MOTION = np.array([[1, 2, 3], [0.1, -0.2, 0.3], [0.5, 0.4, -0.3], [1, -2, 4]])


@pytest.fixture
def bar(tmp_path):
    (tmp_path / "bar.toml").write_text(BAR)
    return jacket.load(tmp_path / "bar.toml")


def newton_euler(mass, at, inertia):
    a0, alpha, omega, centre = MOTION
    force = -mass * (a0 + np.cross(alpha, at - centre) + np.cross(omega, np.cross(omega, at - centre)))
    return np.concatenate([force, np.cross(at, force) - inertia @ alpha - np.cross(omega, inertia @ omega)])


def test_totals_are_those_of_newton_and_euler(bar):
    expected = newton_euler(STEEL, np.array([5, 0, 0]), STEEL * LENGTH**2 / 12 * np.diag([0, 1, 1]))
    expected += newton_euler(500, np.array([10, 1, 2]), np.array([[300, 20, -30], [20, 400, 40], [-30, 40, 500]]))
    assert jacket.analyse(bar).cases["turning"].applied == pytest.approx(expected)
    bare = bare_frame(bar, Stage(contingency=1.2))
    assert totals(bare.layout, inertia_loads(bare, *MOTION)) == pytest.approx(1.2 * expected)


def test_loads_count_as_mass_where_they_act(bar):
    bare = bare_frame(bar, Stage(contingency=1, mass_loads={"kit": 2}))
    mass, moment = STEEL + 500 + 2 * (100 + 200 + 300), STEEL * 5 + 5000 + 2 * (1000 + 600 + 300 * 8)
    assert (bare.mass, bare.centre[0]) == pytest.approx((mass, moment / mass))
    assert totals(bare.layout, still_weight(bare))[[0, 2, 4]] == pytest.approx([0, -G * mass, G * moment])


def test_a_load_that_presses_down_and_is_not_mass_is_named(bar):
    assert "not counted as mass: kit" in bare_frame(bar, Stage()).scope[0]
    assert "not counted" not in " ".join(bare_frame(bar, Stage(mass_loads={"kit": 1})).scope)


def test_what_cannot_be_mass_is_refused(bar):
    with pytest.raises(InputError, match="kit"):
        bare_frame(bar, Stage(mass_loads={"kitt": 1}))
    lifted = replace(bar, loads={"up": jacket.LoadCase(joints={"B": (0, 0, 100, 0, 0, 0)})})
    with pytest.raises(InputError, match="pulls upwards"):
        bare_frame(lifted, Stage(mass_loads={"up": 1}))

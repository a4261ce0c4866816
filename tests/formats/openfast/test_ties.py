"""SubDyn's rigid links, cables, inertias and less usual rows, against closed forms."""

import math
from dataclasses import replace

import pytest
from openfast_files import load, subdyn, table
from scipy.optimize import brentq

import jacket as jk

AREA, INERTIA = math.pi * 0.06 * 5.94, math.pi / 64 * (6**4 - 5.88**4)
JOINTS = ("1 0 0 -30", "2 0 0 10", "3 20 0 10")


def mass(model):
    return jk.inspect(model).summary.mass


def test_inertia_with_no_mass_twists_the_pile(tmp_path, verify):
    model = load(tmp_path, subdyn(joints=("1 0 0 -30", "2 0 0 15"), masses=("2 0 0 0 1e9",)))
    x = brentq(lambda x: x * math.tan(x) - 7850 * 2 * INERTIA * 45 / 1e9, 0, 1.5)  # a shaft with a flywheel
    expected = x / 45 * math.sqrt(8.08e10 / 7850) / (2 * math.pi)
    assert expected == pytest.approx(0.6699, abs=1e-4)
    verify(
        "SubDyn inertia on a pile: twist, Hz", "closed form", expected, jk.modes(model, count=1).frequencies[0], 1e-4
    )


@pytest.mark.parametrize("keyword", ["NPropSets", "NPropSetsRec"])
def test_the_second_table_of_property_sets_is_the_rectangles(tmp_path, keyword):
    more = table(keyword, "PropSetID YoungE ShearG MatDens XsecA XsecB XsecT", ())
    assert mass(load(tmp_path, subdyn(more=more))) == pytest.approx(351_574, abs=1)  # 7850 A L


@pytest.mark.parametrize("wall", [0, -1])
def test_no_wall_means_a_solid_bar(tmp_path, wall):
    model = load(tmp_path, subdyn(joints=("1 0 0 0", "2 0 0 10"), tubes=(f"1 2.1e11 8.08e10 7850 0.5 {wall}",)))
    assert mass(model) == pytest.approx(15_413, abs=1)  # 7850 pi D² L / 4


def test_a_reaction_joint_alone_is_fixed(tmp_path):
    model = load(tmp_path, subdyn(reactions=("1",)))
    assert (model.supports, mass(model)) == ({"1": "111111"}, pytest.approx(351_574, abs=1))


def test_a_rigid_link_carries_its_own_weight_and_a_mass(tmp_path):
    more = table("NRigidPropSets", "PropSetID MatDens", ("4 100",))
    model = load(tmp_path, subdyn(JOINTS, ("1 1 2 1 1 1c", "2 2 3 4 4 3"), masses=("3 500 0 0 0",), more=more))
    assert model.masses["link 2"].inertia == pytest.approx((0, 2000 * 20**2 / 12, 2000 * 20**2 / 12, 0, 0, 0))
    reaction = jk.analyse(model).cases["dead"].reactions["1"].max
    assert reaction[2] == pytest.approx(9.80665 * (7850 * AREA * 40 + 2500))
    assert reaction[4] == pytest.approx(-9.80665 * (2000 * 10 + 500 * 20))


def stayed(cable):
    more = table("NCablePropSets", "PropSetID EA MatDens T0 CtrlChannel", (cable,))
    return subdyn(JOINTS, ("1 1 2 1 1 1c", "2 2 3 4 4 2"), reactions=("1", "3"), more=more)


def test_a_pretensioned_cable_relaxes_as_the_pile_yields_to_it(tmp_path, verify):
    with pytest.warns(jk.JacketWarning, match="sideways stiffness T0/L"):
        model = load(tmp_path, stayed("4 4e8 18 2e6 0"))
    cable, pile = (4e8 + 2e6) / 20, 3 * 2.1e11 * INERTIA / 40**3  # two springs in series
    tension = jk.analyse(model).member_forces("2", "dead").axial
    verify(
        "SubDyn pretensioned cable: tension", "closed form", [2e6 * pile / (pile + cable)] * len(tension), tension, 1e-6
    )
    assert mass(model) == pytest.approx(7850 * AREA * 40 + 18 * 20)


def test_a_cable_stiffens_only_the_mode_along_it(tmp_path):
    alone = jk.modes(load(tmp_path, subdyn()), count=1).frequencies[0]
    across, along = jk.modes(load(tmp_path, stayed("4 4e8 0 0 0")), count=2).frequencies[:2]
    assert across == pytest.approx(alone, rel=1e-3)
    assert along > 1.1 * alone


def test_with_p_delta_a_cable_resists_sideways_by_its_tension_over_its_length(tmp_path):
    model = load(tmp_path, stayed("4 4e8 0 2e6 0"))
    case = replace(model.loads["dead"], weight=False, joints={"2": (0, 1000, 0, 0, 0, 0)})
    results = jk.analyse(replace(model, loads={"dead": case}, options=replace(model.options, p_delta=True)))
    stiffness = 3 * 2.1e11 * INERTIA / 40**3 + results.member_forces("2", "dead").axial[0] / 20
    moved = results.to_dict()["cases"]["dead"]["displacements"]["2"]["max"]
    assert moved[1] == pytest.approx(1000 / stiffness, rel=2e-4)


def test_a_controlled_cable_stops_the_run(tmp_path):
    with pytest.raises(jk.InputError, match="a controller changes the length of cable 2"):
        load(tmp_path, stayed("4 4e8 18 2e6 1"))


def test_a_heavy_link_and_a_mass_with_products_of_inertia_vibrate_as_in_subdyn(tmp_path, verify):
    """The frequencies and the mass are from the SubDyn driver of OpenFAST 5.0.0, with NDiv = 8."""
    text = subdyn(
        joints=("1 0 0 -30", "2 0 0 0", "3 0 0 10", "4 4 2 3", "5 9 2 3"),
        members=("1 1 2 1 1 1c", "2 2 3 1 1 1c", "3 2 4 1 1 3", "4 4 5 2 2 1c"),
        tubes=("1 2.1e11 8e10 7850 1.5 0.03", "2 2.1e11 8e10 7850 0.6 0.02"),
        masses=("5 5000 9000 12000 15000 2000 -1500 1000 0.5 -1 0.7",),
        more=table("NRigidPropSets", "PropSetID MatDens", ("1 500",)),
    )
    model = load(tmp_path, text.replace("1 FEMMod", "3 FEMMod"))
    expected = [0.7549755, 0.7614187, 2.947613, 3.773371, 5.759656, 6.704818]
    verify(
        "pile with a link, an offset mass and a cable: six frequencies, Hz",
        "SubDyn 5.0.0",
        expected,
        jk.modes(model, count=6).frequencies,
        2e-3,
    )
    verify("pile with a link, an offset mass and a cable: mass", "SubDyn 5.0.0", 52625.82, mass(model), 1e-6)

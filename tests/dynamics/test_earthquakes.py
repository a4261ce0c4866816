"""Earthquakes by response spectrum: closed forms, another program's figures, and laws."""

import math
from dataclasses import replace

import numpy as np
import pytest
from builders import DATA, GRAVITY, MODELS, E, G, beam, tube
from pytest import approx

import jacket as jk
from jacket.analysis.design.piles.governing import along_piles
from jacket.analysis.inplace.results import loaded_frame_of
from jacket.dynamics.response_spectrum import correlations
from jacket.model.earthquakes import spectral_acceleration
from jacket.statics.loaded_frame import quakes_of, response_at
from jacket.statics.shaken_piles import shaken_piles

pytestmark = pytest.mark.filterwarnings("ignore")
TABLE = ((0.04, 0.25), (0.125, 0.625), (0.5, 0.625), (5, 0.06))
API = {"spectrum": "api", "ground_acceleration": 0.2, "soil": "b"}
AREA, INERTIA = tube(0.6, 0.02)


def mast(quake, mass=20e3, density=0.0, section=None, member=None, **more):
    """An upright cantilever of 10 m with a mass on top."""
    masses = {"top": jk.PointMass("B", mass)} if mass else {}
    model = beam(b=(0, 0, 10), section=section, member=member, masses=masses, options=jk.Options(False))
    return replace(model, materials={"steel": jk.Material(E, G, density, 345e6)}, earthquakes={"q": quake}, **more)


def api_b(T):
    return 0.2 * min(max(1, 20 * T), 2.5, 1.2 / T)


def test_the_codes_shapes(verify):
    """By hand from the shapes' formulae."""
    T = np.array([0, 0.05, 0.1, 0.3, 2])
    verify(
        "API's spectrum, g", "by hand", [0.2, 0.2, 0.4, 0.5, 0.12], spectral_acceleration(jk.Earthquake(**API), T), 1e-6
    )
    assert spectral_acceleration(jk.Earthquake(**API, damping=0.02), T)[3] == approx(0.5 * math.log(50) / math.log(20))
    assert spectral_acceleration(jk.Earthquake(**API, damping=0.2), T)[0] == approx(0.2)
    assert spectral_acceleration(jk.Earthquake(**API, constants={"soil_b": 1.0}), T)[4] == approx(0.1)
    iso = jk.Earthquake("iso", short_period=1.0, one_second=0.5)
    verify(
        "ISO's spectrum, g",
        "by hand",
        [0.4, 0.7, 1, 0.25, 0.08],
        spectral_acceleration(iso, np.array([0, 0.1, 0.4, 2, 5])),
        1e-6,
    )
    table = jk.Earthquake(((1, 0.4), (4, 0.1)), damping=0.02)
    assert spectral_acceleration(table, np.array([0, 2, 9])) == approx([0.4, 0.2, 0.1])


def test_one_mass_with_gravity(verify):
    """F = m Sa(T), with T = 2 pi sqrt(m L³/3EI); and the check of API 6.3 with 70 % more."""
    model = mast(jk.Earthquake(**API, directions=(1, 0, 0)), loads={"dead": jk.LoadCase(weight=True)})
    k = 3 * E * INERTIA / 1e3
    T = 2 * math.pi * math.sqrt(20e3 / k)
    F, design = 20e3 * GRAVITY * api_b(T), jk.check(model)
    results = design.results
    verify("one mass: period", "closed form", T, results.earthquakes["q"].periods[0], 1e-6)
    assert results.earthquakes["q"].base_shear == approx((F, 0, 0), abs=1e-6 * F)
    moved = results.cases["q"].displacements["B"]
    assert (moved.min[0], moved.max[0]) == approx((-F / k, F / k))
    verify(
        "one mass: stress with gravity",
        "closed form",
        20e3 * GRAVITY / AREA + 10 * F * 0.3 / INERTIA,
        results.cases["q+gravity"].members["m"].stress,
        1e-6,
    )
    along = results.member_forces("m", "q")
    assert np.hypot(along.moment_y, along.moment_z) == approx(F * (10 - along.position), abs=1e-5 * F)
    assert np.linalg.norm(along.deflection[:, -1]) == approx(F / k, rel=1e-3)

    push = jk.LoadCase({"B": (F, 0, 0, 0, 0, 0)}, weight=True, allowable_increase=1.7)
    static = jk.check(replace(model, earthquakes={}, loads={"push": push}))
    assert design.members["m"].case == "q+gravity"
    assert design.members["m"].utilisation == approx(static.members["m"].utilisation)
    assert design.verdict == "incomplete"
    assert [one.name for one in design.not_checked if one.kind == "model"] == ["ductility"]


@pytest.mark.parametrize("rule", ["cqc", "srss"])
def test_close_modes_of_a_cantilever_on_skew_axes(rule, verify):
    """Each mode takes half of the mass along x, and their shears along y are opposed."""
    section = jk.GeneralSection(area=0.04, iy=1.5e-3, iz=1.65e-3, j=3e-3)
    model = mast(jk.Earthquake(**API, directions=(1, 0, 0), modes=rule), section=section, member={"roll": 45})
    T = [2 * math.pi * math.sqrt(20e3 * 1e3 / (3 * E * i)) for i in (1.5e-3, 1.65e-3)]
    a, b, r = *(10e3 * GRAVITY * api_b(one) for one in T), T[1] / T[0]
    rho = (rule == "cqc") * 0.02 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 0.01 * r * (1 + r) ** 2)
    results = jk.analyse(model)
    expected = [math.sqrt(a * a + b * b + sign * 2 * rho * a * b) for sign in (1, -1)]
    verify(
        "close modes on skew axes: base shears", "closed form", expected, results.earthquakes["q"].base_shear[:2], 1e-6
    )
    assert any("SRSS can err" in warning for warning in results.warnings) == (rule == "srss")


def test_a_rigid_body_is_all_missing_mass():
    model = mast(jk.Earthquake(TABLE, most_modes=3), mass=0, density=7850)
    results = jk.analyse(replace(model, materials={"steel": jk.Material(1e4 * E, 1e4 * G, 7850)}))
    F = 7850 * AREA * 10 * 0.25 * GRAVITY
    assert results.earthquakes["q"].base_shear == approx((F, F, F / 2))
    assert results.cases["q"].reactions["A"].max[:5] == approx((F, F, F / 2, 5 * F, 5 * F))
    assert any("short of 90 %" in warning for warning in results.warnings)


def test_added_mass_and_contained_water_count(verify):
    """A rigid, flooded tube under water moves its steel, its contents and the water that it displaces."""
    model = mast(jk.Earthquake(TABLE, most_modes=3), mass=0, member={"flooded": True})
    site = jk.Site(depth=20, still_water=20, added_mass=1.0)
    model = replace(model, site=site, materials={"steel": jk.Material(1e4 * E, 1e4 * G, 7850)})
    mass = 10 * (7850 * AREA + site.water_density * math.pi / 4 * (0.6**2 + 0.56**2))
    verify(
        "rigid flooded tube: base shear",
        "by hand",
        mass * 0.25 * GRAVITY,
        jk.analyse(model).earthquakes["q"].base_shear[0],
        1e-6,
    )


@pytest.fixture(scope="module")
def frame():
    return jk.load(DATA / "eccentric_deck.toml")


def test_an_eccentric_deck_against_opensees(frame, verify):
    """OpenSeesPy 3.7.1, with 8 Timoshenko elements a member, lumped mass, 120 modes and the missing mass."""
    found = jk.analyse(frame).to_dict()
    verify(
        "eccentric deck: periods",
        "OpenSeesPy 3.7.1",
        [1.1104, 1.0477, 0.9247],
        found["earthquakes"]["q"]["periods"][:3],
        0.005,
    )
    verify(
        "eccentric deck: base shears",
        "OpenSeesPy 3.7.1",
        [3547100, 3637900],
        found["earthquakes"]["q"]["base_shear"][:2],
        0.01,
    )
    verify(
        "eccentric deck: sway", "OpenSeesPy 3.7.1", 0.090001, found["cases"]["q"]["displacements"]["A3"]["max"][0], 0.01
    )
    for name, force in {"leg-B1": 6365300, "leg-B2": 4338600, "D2-A3": 3016400, "B1-C2": 1914100}.items():
        verify(
            "eccentric deck: axial forces",
            "OpenSeesPy 3.7.1",
            [-force, force],
            found["cases"]["q"]["members"][name]["axial"],
            0.01,
        )


def shaken(model, directions=(1, 0.4, 0.5)):
    return replace(model, earthquakes={"q": jk.Earthquake(TABLE, directions, most_modes=3)})


def test_turning_renumbering_and_splitting_change_nothing(frame):
    def outcome(model):
        design = jk.check(model)
        members = design.results.cases["q"].members
        return [*(members[name].axial[1] for name in ("leg-B1", "D2-A3")), members["leg-A2"].bending], design

    forces, design = outcome(shaken(frame))
    turned = replace(frame, joints={name: (-y, x, z) for name, (x, y, z) in frame.joints.items()})
    flipped = {name: replace(one, joints=one.joints[::-1]) for name, one in reversed(frame.members.items())}
    renumbered = replace(frame, joints=dict(reversed(frame.joints.items())), members=flipped)
    for model in (shaken(turned, (0.4, 1, 0.5)), shaken(renumbered)):
        again, other = outcome(model)
        assert again == approx(forces, rel=1e-5)
        assert other.members["D2-A3"].utilisation == approx(design.members["D2-A3"].utilisation, rel=1e-4)
        assert other.joints["B2"].utilisation == approx(design.joints["B2"].utilisation, rel=1e-4)
    leg, middle = frame.members["leg-C2"], tuple(np.add(frame.joints["C1"], frame.joints["C2"]) / 2)
    halves = {"leg-C2": replace(leg, joints=("C1", "M")), "upper": replace(leg, joints=("M", "C2"))}
    split = replace(frame, joints={**frame.joints, "M": middle}, members={**frame.members, **halves})
    assert outcome(shaken(split))[0] == approx(forces, rel=1e-3)


def test_no_joint_or_member_is_better_off_than_under_signed_loads(frame):
    """The inertia at the first mode's peak, as a static load either way, is among the states to be covered."""
    light = replace(frame, materials={"steel": replace(frame.materials["steel"], density=0.0)})
    light = replace(light, masses={"m": jk.PointMass("A3", 500e3)})
    design = jk.check(replace(light, earthquakes={"q": jk.Earthquake(((1, 0.3),), (1, 0, 0), damping=0.05)}))
    modes = jk.modes(light, 3)
    shapes, rho = modes.shapes["A3"][:, :3], correlations(modes.frequencies, 0.05, "cqc")[0]
    force = 0.3 * GRAVITY * 500e3 * (rho * shapes[:, 0] / (shapes**2).sum(axis=1)) @ shapes
    loads = {
        str(sign): jk.LoadCase({"A3": (*sign * force, 0, 0, 0)}, weight=True, allowable_increase=1.7)
        for sign in (1, -1)
    }
    signed = jk.check(replace(light, earthquakes={}, loads=loads))
    for kind in ("members", "joints"):
        ours, theirs = getattr(design, kind), getattr(signed, kind)
        assert [name for name, one in theirs.items() if ours[name].utilisation < one.utilisation] == []
    steps = [one.calculation.steps for one in design.explain("B2") if "minimum strength" in one.title]
    assert steps and all(one["share"].value == 1 for one in steps)


def test_piles_at_a_light_load_give_back_the_combined_peaks():
    model = jk.load(MODELS / "piled_jacket.toml")
    quake = jk.Earthquake(((1, 1e-5),), most_modes=3)
    model = replace(model, seas={}, loads={}, combinations={}, earthquakes={"q": quake}, design_cases=("q",))
    design = jk.check(replace(model, options=replace(model.options, pile_groups="none")))
    loaded = loaded_frame_of(design.results)
    case, foundation = loaded.cases["q"], loaded.foundation
    [(_, shaking)] = quakes = quakes_of(loaded, case)
    state = shaken_piles(foundation, loaded.responder.structure.frame, response_at(loaded, case, 0, 0), quakes)
    peaks = shaking.peak((foundation.axes @ shaking.responses.reactions[foundation.supports])[:, 0])
    assert along_piles(design._workings.governed.piles, state)[0, :, 0].max(axis=1) == approx(peaks, rel=0.01)
    assert design.piles["A0-pile"].tension.load == approx(peaks[0], rel=0.01)


def test_signs_of_factors_mean_nothing_and_bad_input_is_refused(tmp_path):
    both = {"one": jk.Combination({"q": -2}), "two": jk.Combination({"one": 1, "q": 1})}
    model = mast(jk.Earthquake(**API), combinations=both)
    cases = jk.analyse(model).cases
    assert cases["two"].members["m"].bending == approx(3 * cases["q"].members["m"].bending)
    jk.save(model, tmp_path / "mast.toml")
    assert jk.load(tmp_path / "mast.toml").earthquakes == model.earthquakes
    for name in ("sacinp.mast", "mast.fem"):
        assert any("earthquakes" in lost for lost in jk.save(model, tmp_path / name))
    with pytest.raises(jk.InputError, match="no sign"):
        replace(model, dynamics=jk.Dynamics(pile_case="two"))
    for bad, cause in (
        ({"spectrum": "api"}, "needs"),
        ({"spectrum": TABLE[::-1]}, "rise"),
        (API | {"damping": 5}, "share"),
    ):
        with pytest.raises(jk.InputError, match=cause):
            jk.Earthquake(**bad)


def test_ductility_is_deemed_met_only_while_every_condition_holds():
    model = jk.new_jacket(legs=8, depth=20, bays=1, conductors=0)
    stocky = {
        name: jk.Tube(0.9, 0.03)
        for name in {one.section for one in model.members.values() if one.role == "brace"} - {None}
    }
    model = replace(
        model, seas={}, combinations={}, sections={**model.sections, **stocky}, checks=jk.Checks(joints=False)
    )

    def lacks(model, g):
        design = jk.check(replace(model, earthquakes={"q": jk.Earthquake(((1, g),), most_modes=2)}))
        return " ".join(one.reason for one in design.not_checked if one.name == "ductility")

    assert lacks(model, 0.05) == ""
    assert "twice the earthquake" in lacks(model, 5)
    assert "D/t" in lacks(replace(model, sections=model.sections | dict.fromkeys(stocky, jk.Tube(0.9, 0.015))), 0.05)


def test_a_tie_that_would_slacken_is_not_passed_and_the_plot_shows_the_modes(frame):
    tie = replace(frame.members["A0-B1"], carries="tension")
    design = jk.check(shaken(replace(frame, members={**frame.members, "A0-B1": tie})))
    assert any("slacken or lift A0-B1" in one.reason for one in design.not_checked)
    ticks = jk.plot_earthquake(design.results).axes[0].lines[1]
    assert ticks.get_xdata() == approx(design.results.earthquakes["q"].periods)


def test_a_rigid_deck_is_checked_as_under_a_static_acceleration_either_way():
    model = jk.load(MODELS / "demo_platform.toml")
    rigid = {name: replace(one, E=1e7 * one.E, G=1e7 * one.G) for name, one in model.materials.items()}
    bare = replace(model, materials=rigid, site=None, seas={}, conditions=None, combinations={}, design_cases=())
    bare = replace(bare, supports=dict.fromkeys(model.supports, "fixed"), dynamics=jk.Dynamics())
    quake = jk.Earthquake(((1, 0.3),), (1, 0, 0), most_modes=1)
    design = jk.check(
        replace(bare, loads={"dead": jk.LoadCase(weight=True)}, earthquakes={"q": quake}, design_cases=("q",))
    )
    loads = {str(a): jk.LoadCase(acceleration=(a * GRAVITY, 0, 0), allowable_increase=1.7) for a in (0.3, -0.3)}
    static = jk.check(replace(bare, loads=loads))
    assert static.plates
    for name, plate in static.plates.items():  # the worst signs raise von Mises' stress by at most sqrt(3)
        assert 0.99 < design.plates[name].utilisation / plate.utilisation < 1.74


def test_the_vortex_screen_leaves_earthquakes_out():
    model = jk.load(MODELS / "tripod.toml")
    model = replace(model, seas={name: replace(sea, headings=(0,), phases=4) for name, sea in model.seas.items()})
    assert jk.vortex(shaken(model)).to_dict() == jk.vortex(model).to_dict()


def test_a_members_own_mode_that_is_left_out_is_named_or_allowed_for():
    """Beside a mast stands a light post, whose one mode is on the plateau: its moment is 2.5 G m L."""
    quake = jk.Earthquake(**API | {"soil": "B"}, directions=(1, 0, 0), most_modes=2)
    model = mast(quake)
    light = 3 * E * INERTIA / 1e3 * (0.14 / 2 / math.pi) ** 2
    model = replace(
        model,
        joints={**model.joints, "C": (5, 0, 0), "D": (5, 0, 10)},
        members={**model.members, "post": replace(model.members["m"], joints=("C", "D"))},
        supports={**model.supports, "C": "fixed"},
        masses={**model.masses, "light": jk.PointMass("D", light)},
    )
    assert any("as much as 150 %" in one and one.endswith(": post") for one in jk.analyse(model).warnings)
    for change in ({"missing_mass": "highest"}, {"most_modes": 6}):
        results = jk.analyse(replace(model, earthquakes={"q": replace(quake, **change)}))
        assert results.cases["q"].reactions["C"].max[4] == approx(0.5 * GRAVITY * light * 10)
        assert not any("left out" in one for one in results.warnings)


def test_gravity_holds_the_self_weight_though_no_case_does():
    results = jk.analyse(mast(jk.Earthquake(**API, directions=(1, 0, 0))))
    assert results.cases["q+gravity"].members["m"].axial == approx([-20e3 * GRAVITY] * 2)


def test_a_load_that_stands_in_the_earthquake_without_its_mass_is_named():
    loads = {name: jk.LoadCase({"B": (0, 0, -1e5, 0, 0, 0)}) for name in ("stores", "plant", "crane")}
    seismic = {"seismic": jk.Combination({"stores": 1, "plant": 1, "q": 1})}
    model = mast(
        jk.Earthquake(**API), loads=loads, combinations=seismic, dynamics=jk.Dynamics(mass_loads={"stores": 1})
    )
    assert any("not counted as mass: plant;" in one for one in jk.analyse(model).warnings)

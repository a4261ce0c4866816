"""Natural modes, and the amplification of regular waves."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builders import GRAVITY, MODELS, RHO, E, G, beam, fixed, pile, totals, tube
from decks import OPTIONS, card, group, joint, member, write

import jacket as jk

SLENDER = jk.Options(shear_deformation=False)
CANTILEVER = np.array([1.875104, 4.694091, 7.854757])  # Blevins, Formulas for Natural Frequency and Mode Shape
LIGHT = {"steel": jk.Material(E, G, 1e-6)}


@pytest.mark.parametrize(("key", "divisions"), [("oc4_structure", 2), ("one_bay_jacket", 1), ("oc3_monopile", 3)])
def test_against_subdyn(shared, verify, key, divisions):
    reference = json.loads((shared / "openfast" / "reference_values.json").read_text())[key]
    found = jk.modes(jk.load(shared / "openfast" / reference["input"]), 6, dry=True, divisions=divisions)
    verify(f"{key}: six frequencies, Hz", "SubDyn", reference["frequencies_top_free"][:6], found.frequencies, 0.005)


@pytest.mark.parametrize("dry", [True, False])
def test_a_drowned_cantilever(verify, dry):
    area, inertia = tube(0.6, 0.02)
    site = jk.Site(100, growth=(jk.Growth(0, -100, 0.05, 1400),), coefficients=fixed(1.0, 2.0))
    model = beam((0, 0, -100), (0, 0, -20), member={"flooded": True}, site=site, options=SLENDER)
    mass = RHO * area + (not dry) * np.pi / 4 * (1400 * (0.7**2 - 0.6**2) + 1025 * (0.56**2 + 0.7**2))
    found = jk.modes(model, 6, dry=dry)
    exact = CANTILEVER**2 / (2 * np.pi) * (E * inertia / mass / 80**4) ** 0.5
    verify(f"{'dry' if dry else 'drowned'} cantilever, Hz", "Blevins", exact.repeat(2), found.frequencies, 2e-3)
    assert found.participation[:2, 0].sum() == pytest.approx(0.6131, abs=1e-3)
    assert found.mass[0] == pytest.approx(80 * mass)


def test_released_ends_make_a_pinned_beam(verify):
    area, inertia = tube(0.6, 0.02)
    model = beam(
        b=(60, 0, 0), supports={"A": "fixed", "B": "fixed"}, member={"releases": ("pinned", "pinned")}, options=SLENDER
    )
    exact = np.array([1, 1, 4, 4]) * np.pi / 2 * (E * inertia / (RHO * area) / 60**4) ** 0.5
    verify("pinned beam, Hz", "closed form", exact, jk.modes(model, 4).frequencies, 2e-3)


def test_a_load_taken_as_mass_is_that_mass():
    loads = {"top": jk.LoadCase({"B": (0, 0, -4e4 * GRAVITY, 0, 0, 0)})}
    model = replace(beam(b=(0, 0, 10), loads=loads, options=SLENDER), materials=LIGHT)
    exact = (3 * E * tube(0.6, 0.02)[1] / 1e3 / 2e4) ** 0.5 / (2 * np.pi)
    assert jk.modes(replace(model, dynamics=jk.Dynamics(mass_loads={"top": 0.5})), 1).frequencies == pytest.approx(
        [exact]
    )
    assert "not counted as mass: top" in jk.modes(model, 1).warnings[0]


def test_sacs_mass_cards(tmp_path):
    frame = [
        OPTIONS,
        group("TUB", "60.0", "2.0"),
        member("A", "B"),
        joint("A", 0, 0, 0, "111111"),
        joint("B", 0, 0, 10),
    ]
    case = ["LOADCN   1", card("LOAD", c8="B", c31="-98.066", c61="GLOB JOIN")]
    bare = jk.modes(jk.load(write(tmp_path, *frame, *case)), 1).mass[0]
    weight = card("WGTJT", c7="TOP", c11="49.033", c26="B")
    found = jk.modes(
        jk.load(write(tmp_path, *frame, card("LCSEL", c7="DY", c17="1"), weight, card("DYNMAS", c9="TOP"), *case)), 1
    )
    assert found.mass[0] - bare == pytest.approx(15e3, rel=1e-3)


def test_modes_do_not_change_with_the_model_turned_or_its_members_reversed():
    model = jk.new_jacket(3, 30, conductors=0)
    turn = np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]])
    members = {name: replace(m, joints=m.joints[::-1], segments=m.segments[::-1]) for name, m in model.members.items()}
    other = replace(model, joints={name: turn @ xyz for name, xyz in model.joints.items()}, members=members)
    assert jk.modes(other).frequencies == pytest.approx(jk.modes(model).frequencies, rel=1e-6)
    assert jk.modes(model, divisions=16).frequencies == pytest.approx(jk.modes(model).frequencies, rel=1.5e-3)


def test_piles_under_load_lengthen_the_period():
    piled = jk.load(MODELS / "piled_jacket.toml")
    loaded = replace(piled, dynamics=jk.Dynamics(pile_case="extreme"))
    clamped = replace(piled, supports=dict.fromkeys(piled.supports, "fixed"))
    periods = [jk.modes(model, 1).periods[0] for model in (loaded, piled, clamped)]
    assert periods[0] > 1.05 * periods[1] > 1.05**2 * periods[2]


def oscillator(ratio, amplify=True, **sea):
    """A weightless pile without drag or added mass, whose head mass puts the 8 s wave at this share of resonance."""
    waves = jk.Sea(jk.Wave(1.0, 8.0, "airy", "none"), headings=(0,), **sea)
    model = replace(pile(waves, coefficients=fixed(0.0, 1.0)), materials=LIGHT, options=SLENDER)
    mass = 3 * E * tube(2.0, 2.0 / 30)[1] / 50**3 * (ratio * 8 / (2 * np.pi)) ** 2
    return replace(model, masses={"m": jk.PointMass("B", mass)}, dynamics=jk.Dynamics(amplify, 0.05, 3))


@pytest.mark.parametrize("ratio", [0.01, 0.6, 1.0, 2.0])
def test_amplification_is_that_of_a_single_degree(verify, ratio):
    static, dynamic = (jk.analyse(oscillator(ratio, amplify)) for amplify in (False, True))
    sway = [results.cases["s"].displacements["B"].max[0] for results in (static, dynamic)]
    exact = 1 / np.hypot(1 - ratio**2, 2 * 0.05 * ratio)
    verify(f"amplification at {ratio} of resonance", "closed form", exact, sway[1] / sway[0], 1e-3)
    assert any("natural period" in line for line in static.warnings) == (ratio > 0.3)
    assert dynamic.seas["s"].critical == static.seas["s"].critical
    assert dynamic.cases["s"].balance.error < 1e-8


def test_a_held_wave_and_the_diagrams_carry_the_inertia_too():
    heavy = {"materials": {"steel": jk.Material(E, G, RHO)}}
    swept, held = (jk.analyse(replace(oscillator(0.7, **sea), **heavy)) for sea in ({}, {"phases": (40,)}))
    assert np.array(held.cases["s"].applied) == pytest.approx(totals(swept, 0, 40), abs=1e-3)
    forces = swept.member_forces("m", "s", 0, 40)
    assert abs(forces.moment_z[-1]) < 1e-6 * abs(forces.moment_z[0])
    assert abs(forces.moment_z[0]) == pytest.approx(abs(totals(swept, 0, 40)[4]))


def test_the_commands(command, tmp_path):
    status, out, _ = command("modes", MODELS / "tripod.toml", "--count", 4, "--json", "--plot", tmp_path / "m.png")
    assert (status, len(json.loads(out)["frequencies"]), (tmp_path / "m.png").exists()) == (0, 4, True)
    assert command("modes", MODELS / "tripod.toml", "--count", 0)[0] == 2
    shear = [
        json.loads(command("check", MODELS / "tripod.toml", "--json", *more)[1])["cases"]["storm"]["balance"]["applied"]
        for more in ((), ("--amplify",))
    ]
    assert np.hypot(*shear[1][:2]) != pytest.approx(np.hypot(*shear[0][:2]), rel=1e-3)

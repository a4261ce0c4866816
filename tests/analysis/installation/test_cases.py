"""What the stages share: the bare frame, supports that push along any direction, and water at any attitude."""

import re
from dataclasses import replace

import numpy as np
import pytest
from builders import ROOT

import jacket as jk
from jacket.analysis.design.procedure import check_quietly
from jacket.analysis.installation.bare_frame import bare_frame, still_weight
from jacket.analysis.installation.cases import (
    IN_PLACE,
    checked,
    coded_cases,
    given_loads,
    merged,
    pushing,
    staged_model,
)
from jacket.errors import gathered
from jacket.loads.given import Surface
from jacket.loads.loadset import JointLoads, LoadSet, combine
from jacket.model.stages.afloat import Upending, UpendingStep
from jacket.model.stages.base import Stage


def beam(along, **more):
    return jk.Model(
        materials={"steel": jk.Material(E=210e9, G=80.8e9, density=7850.0, yield_stress=345e6)},
        sections={"tube": jk.Tube(1.2, 0.03)},
        joints={name: tuple(20.0 * i * along) for i, name in enumerate("ABC")},
        members={"AB": jk.Member(("A", "B"), "tube"), "BC": jk.Member(("B", "C"), "tube")},
        options=jk.Options(shear_deformation=False),
        **more,
    )


@pytest.mark.parametrize("lowered", [0.0, 0.025, 0.1])
def test_a_support_pushes_along_any_direction_and_never_pulls(lowered):
    """Two equal spans: R = 1.25 w L - 6 E I d / L³, and not below zero."""
    along, _, up = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
    bare = bare_frame(beam(along), Stage(up=tuple(up), contingency=1.0))
    supports = {"A": jk.Support(springs=(1e14,) * 4 + (0, 0), spring_axes=(tuple(along), tuple(up))), "C": "pinned"}
    drop = LoadSet(movements=JointLoads(np.array([1]), np.array([[*(-lowered * up), 0, 0, 0]])))
    cases = coded_cases(bare, "low", combine([(1.0, still_weight(bare)), (1.0, drop)]))
    found = checked(bare, supports | {"B": pushing(up, 1e14, along)}, cases).results.cases["low"].reactions["B"]
    w, inertia = 7850 * 9.80665 * np.pi * 1.17 * 0.03, np.pi * (1.2**4 - 1.14**4) / 64
    expected = max(1.25 * w * 20 - 6 * 210e9 * inertia * lowered / 20**3, 0.0)
    assert found.max[:3] == pytest.approx(expected * up, rel=1e-5, abs=1.0)


def test_pressure_follows_a_tilted_surface():
    """A tube along x under a surface that is square to y feels what it feels under a level one as high above it."""
    model, supports = beam(np.eye(3)[0], site=jk.Site(200.0)), {"A": "fixed"}
    found = []
    for up, level in (((0, 1, 0), 90.0), ((0, 0, 1), 90.0), ((0, 1, 0), -1.0)):
        bare = bare_frame(model, Stage(up=up))
        cases = coded_cases(bare, "deep", LoadSet(), surface=Surface(bare.up, level, np.zeros(2, dtype=bool)))
        found.append(checked(bare, supports, cases).members["AB"].utilisation)
    assert found[0] == pytest.approx(found[1])
    assert found[0] > 0.1
    assert found[2] == 0


FEET = 'supports = { A0 = "pinned", B0 = "pinned", C0 = "pinned" }'


@pytest.mark.parametrize(
    ("kind", "keys"),
    [("lift", 'points = ["A4", "B4", "C4"]'), ("transport", FEET), ("loadout", FEET)],
)
def test_conductors_that_slide_in_their_guides_are_named(tmp_path, kind, keys):
    (tmp_path / "stage.toml").write_text(f'[stages.one]\nkind = "{kind}"\n{keys}')
    with pytest.raises(jk.InputError, match=r'slide out: W1_0-W1_1.*leave_out = \["conductor"\]'):
        jk.install(jk.load(ROOT / "models/tripod.toml", tmp_path / "stage.toml"))


def test_warnings_of_one_subject_are_joined():
    found = merged([gathered("odd", "AB"), "plain", gathered("odd", "BC"), gathered("long", ["A (1)"])])
    assert found == ("odd: A, B, C", "plain", "long: A (1)")


def test_a_stage_says_nothing_of_the_least_strength_of_joints():
    model = jk.load(ROOT / "models/four_leg.toml")
    checks = replace(model.checks, code="iso19902-2020", joint_rules=jk.JointRules())
    bare = bare_frame(replace(model, checks=checks), Stage())
    supports, cases = dict.fromkeys(("A0", "B0", "C0"), "pinned"), coded_cases(bare, "still", still_weight(bare))
    plain = check_quietly(staged_model(bare, supports, cases), given_loads(bare, cases))
    staged = checked(bare, supports, cases)
    for words in IN_PLACE:
        assert [words in " ".join(one.unconfirmed + one.results.warnings) for one in (plain, staged)] == [True, False]


@pytest.mark.parametrize("stiffness", [628e6, {"A": 628e6, "C": 314e6}])
def test_a_force_or_a_table_of_forces_is_saved_in_the_models_unit(tmp_path, stiffness):
    stage = Upending(slings={"A": 30, "C": 30}, sling_stiffness=stiffness, steps=(UpendingStep(hook=10),))
    jk.save(beam(np.eye(3)[0], units=jk.Units(force="kN"), stages={"upend": stage}), tmp_path / "saved.toml")
    assert re.search(r"= 628000(\.0)?\b", (tmp_path / "saved.toml").read_text())
    assert jk.load(tmp_path / "saved.toml").stages["upend"].sling_stiffness == stiffness

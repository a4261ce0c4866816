"""What a pushover did not model never passes, and its words say what happened."""

from dataclasses import replace

import numpy as np
import pytest
from builders import ROOT

import jacket as jk
from jacket.analysis.pushover.heading import _ending
from jacket.report.pushover import words

pytestmark = pytest.mark.filterwarnings("ignore::jacket.JacketWarning")

TEE = 30 * 0.5 * 345 * 0.02**2  # MN: a T joint in tension with β = 0.5, by API RP 2A-WSD


def tee(pull=1e6, stress=345e6, releases=None, **settings):
    brace = jk.Member(("J", "T"), "brace", **({"releases": releases} if releases else {}))
    return jk.Model(
        materials={"steel": jk.Material(210e9, 80.8e9, 7850, stress)},
        sections={"chord": jk.Tube(1.0, 0.02), "brace": jk.Tube(0.5, 0.025)},
        joints={"L": (-0.1, 0, 0), "J": (0, 0, 0), "R": (0.1, 0, 0), "T": (0, 0, 3)},
        members={"c1": jk.Member(("L", "J"), "chord"), "c2": jk.Member(("J", "R"), "chord"), "b": brace},
        supports={"L": "fixed", "R": "011111", "T": "110111"},
        loads={"push": jk.LoadCase({"T": (0, 0, pull, 0, 0, 0)})},
        pushovers={"p": jk.Pushover({"push": 1}, **{"drift": 0.005} | settings)},
    )


def test_a_ratio_that_rests_on_a_joints_plateau_in_tension_is_undecided():
    found = jk.pushover(tee(drift=0.02))
    one = found["p"]
    (flag,) = [flag for flag in one.governing.flags if flag.kind == "joint tearing"]
    assert flag.member == "b at J" and 0.95 * TEE < flag.factor <= TEE  # from the step before
    ratios = 0.95 * TEE, (flag.factor + one.reserve_strength) / 2, 1.05 * TEE
    assert [replace(one, required=ratio).verdict for ratio in ratios] == ["pass", "undecided", "fail"]
    assert any('"plateau"' in line and '"tear"' in line for line in words.findings(found, "p"))


def test_steel_without_a_yield_stress_does_not_pass():
    found = jk.pushover(tee(stress=None, drift=0.001), required=1)
    assert found["p"].reserve_strength > 1 and found.passed is False
    assert words.headline(found).startswith("UNDECIDED against the required 1: some sections have no yield stress")


@pytest.mark.parametrize(("pull", "flagged"), [(-1e6, [0.5]), (1e6, [])])
def test_a_strut_that_cannot_buckle_is_flagged_at_half_its_squash_load(pull, flagged):
    found = jk.pushover(tee(pull, releases=("000000", "010000"), joints=False))["p"].governing
    squash = 345 * np.pi * 0.475 * 0.025
    assert [flag.factor / squash for flag in found.flags if flag.kind == "buckling"] == pytest.approx(flagged, rel=0.01)


def test_a_mechanism_is_not_a_stall():
    one = jk.pushover(tee(), remove=["b"], required=1)["p"]
    assert (one.governing.ended, one.reserve_strength, one.at_least, one.verdict) == ("mechanism", 0, False, "fail")


def test_a_leg_that_unloads_has_not_buckled():
    """Under gravity alone the legs have a quarter of their strength, and the push relieves the windward ones."""
    model = jk.load(ROOT / "tests/data/pushover/x_braced.toml")
    model = replace(model, pushovers={"p": replace(model.pushovers["p"], hold={"gravity": 3})})
    found = jk.pushover(model)["p"].governing
    buckled = [event for event in found.events if event.kind == "buckling"]
    assert buckled[0].factor > found.first_yield and not any(event.member.startswith("leg") for event in buckled)


def test_the_peak_is_only_said_to_be_at_the_drift_limit_if_it_is():
    notes = [_ending("drift", False, jk.Pushover({"push": 1}), share)[1] for share in (1.0, 0.995)]
    assert ["the peak is the load there" in note for note in notes] == [True, False]

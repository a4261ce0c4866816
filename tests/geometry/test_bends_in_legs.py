"""Legs that bend, and braces that meet across them. The expected lengths are sums of the members' own."""

import math
from dataclasses import replace

import pytest
from builders import MODELS, beam

import jacket as jk
from jacket.geometry.bracing import find_bracing
from jacket.geometry.layout import lay_out
from jacket.geometry.member_ends import member_ends
from jacket.geometry.modelling_slips import geometry_findings
from jacket.piles.inside_legs import with_sleeved_piles


def frame(joints, roles, **more):
    model = beam()
    members = {pair: replace(model.members["m"], joints=tuple(pair), role=role) for pair, role in roles.items()}
    return lay_out(replace(model, joints=joints, members=members, **more))


@pytest.mark.parametrize("bearing", range(0, 360, 15))
def test_a_leg_that_turns_upright_buckles_over_its_run_once(bearing):
    x, y = 0.2 * math.cos(math.radians(bearing)), 0.2 * math.sin(math.radians(bearing))
    joints = {"A": (x, y, 0), "B": (0, 0, 1), "C": (0, 0, 9)}
    layout = frame(joints, {"AB": "leg", "BC": "leg"}, supports={"A": "fixed", "C": "pinned"})
    assert find_bracing(layout, member_ends(layout)).bracing.length == pytest.approx(8 + math.hypot(1, 0.2))


@pytest.mark.parametrize(("rise", "role", "kinked"), [(10, "leg", False), (0, "leg", True), (10, "brace", True)])
def test_only_diagonals_that_end_on_a_leg_may_nearly_line_up(rise, role, kinked):
    joints = {"A": (0, 0, -10), "B": (0, 0, 0), "C": (0, 0, 10), "D": (-10, 0, -rise), "E": (10, 0, rise + 0.2)}
    layout = frame(joints, {"AB": role, "BC": role, "DB": "brace", "BE": "brace"})
    assert [one.kind for one in geometry_findings(layout)] == ["nearly collinear"] * kinked


@pytest.mark.parametrize(("given", "taken"), [(None, None), (1.8, 1.8), ((1.2, 2.0), 2.0), (0.7, 1.0)])
def test_a_pile_sways_with_its_leg(given, taken):
    model = jk.load(MODELS / "demo_platform.toml")
    model = replace(model, members={**model.members, "A0-A1": replace(model.members["A0-A1"], k=given)})
    assert with_sleeved_piles(model).members["A0-A1-pile"].k == taken

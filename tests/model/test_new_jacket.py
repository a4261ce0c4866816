"""A sample of the sweep in benchmarks/new_jackets.py."""

from dataclasses import replace

import pytest
from new_jackets import checked, peaks, sample

import jacket as jk

DEEP = [{"legs": 6, "depth": 200, "bracing": "diagonal"}, {"legs": 8, "depth": 180, "bracing": "x"}]


@pytest.mark.parametrize("options", DEEP + sample(4, seed=7, deepest=100), ids=lambda one: str(list(one.values())))
def test_a_new_jacket_passes_without_waste(options):
    design = checked(options)
    assert design.verdict == "pass"
    assert max(peaks(design)) > 0.4
    # API's joint formulae start at 30 degrees.
    assert min(brace.angle for joint in design.joints.values() for brace in joint.braces.values()) >= 30


def test_the_pass_does_not_rest_on_the_assumed_gaps():
    model = jk.new_jacket(4, 36, bracing="k")
    storm = replace(model.seas["storm"], headings=(0, 45, 90), phases=(0, 340))
    assert jk.check(replace(model, seas={"storm": storm}, checks=jk.Checks())).verdict == "pass"

"""The scripts of docs/examples, and the demo platform."""

import math
import runpy
from dataclasses import replace
from pathlib import Path

import pytest

import jacket as jk

ROOT = Path(__file__).parents[1]


def example(name):
    return runpy.run_path(str(ROOT / "docs" / "examples" / f"{name}.py"))["main"]()


def test_check_a_sacs_job(capsys):
    """By statics, the supports carry the whole of the load."""
    design = example("check_a_sacs_job")
    worst = max(design.members, key=lambda name: design.members[name].utilisation)
    assert capsys.readouterr().out.startswith(f"Verdict: pass\n{worst} ")
    balance = design.results.cases["STM2"].balance
    reactions = design.results.at("STM2", balance.heading, balance.phase).reactions
    assert sum(one.max[2] for one in reactions.values()) == pytest.approx(-balance.applied[2])


def test_size_a_new_jacket():
    first, final = example("size_a_new_jacket")
    assert (first.verdict, final.verdict) == ("pass", "pass")
    assert final.results.summary.weights["steel"].mass < 0.95 * first.results.summary.weights["steel"].mass


def test_study_one_parameter():
    """A coat of thickness t on a tube weighs ρ π t (D + t) a metre, so mass/t rises with t at ρ π times the length."""
    rows, model = example("study_one_parameter"), jk.new_jacket(4, 30)
    coated = 0.0
    for member in model.members.values():
        a, b = sorted((model.joints[joint] for joint in member.joints), key=lambda point: point[2])
        coated += math.dist(a, b) * (1 if b[2] <= 1 else 0 if a[2] >= 1 else (1 - a[2]) / (b[2] - a[2]))
    (t1, m1), (t2, m2) = ((row["thickness"], row["mass"]) for row in (rows[0], rows[-1]))
    assert (m2 / t2 - m1 / t1) / (t2 - t1) == pytest.approx(1400 * math.pi * coated, rel=1e-3)
    shears = [row["base_shear"] for row in rows]
    assert shears == sorted(set(shears))


def test_the_demo_platform_passes_at_about_four_fifths():
    model = jk.load(ROOT / "models" / "demo_platform.toml")
    near_the_crest = {name: replace(sea, headings=(45, 180, 270), phases=(350,)) for name, sea in model.seas.items()}
    design = jk.check(replace(model, seas=near_the_crest))
    assert (design.verdict, design.not_checked, design.results.warnings, design.advice) == ("pass", (), (), ())
    assert set(design.cases) == {"operating_max", "operating_min", "storm_max", "storm_min"}
    for table in ("members", "piles"):
        assert 0.7 < max(row["utilisation"] for row in design.records(table)) < 0.85
    gaps = [brace.gap for joint in design.joints.values() for brace in joint.braces.values() if brace.gap is not None]
    assert min(gaps) > 0.075
    assert {row["status"] for row in design.records("plates")} == {"pass"}
